//! Derives the exports, the constants and a header from the Khronos registry.

mod exports;
mod header;
mod names;
mod registry;

use roxmltree::Document;
use std::error::Error;
use std::path::PathBuf;

/// Those that are plain numbers of 32 bits.
fn constants(registry: &Document<'_>) -> String {
    let declare = |(name, value)| Some(format!("pub const {name}: i32 = {};\n", registry::number(value)?));
    registry::constants(registry).into_iter().filter_map(declare).collect()
}

fn main() -> Result<(), Box<dyn Error>> {
    let folder = PathBuf::from(std::env::var("OUT_DIR")?);
    let gl = Document::parse(str::from_utf8(khronos_api::GL_XML)?)?;
    std::fs::write(folder.join("exports.rs"), exports::gl_functions(&gl))?;
    std::fs::write(folder.join("gl.h"), header::gl_header(&gl)?)?;
    for (file, source) in [("glx.rs", khronos_api::GLX_XML), ("egl.rs", khronos_api::EGL_XML)] {
        let registry = Document::parse(str::from_utf8(source)?)?;
        std::fs::write(folder.join(file), constants(&registry) + &names::of_registry(&registry))?;
    }
    std::fs::write(folder.join("osmesa.rs"), names::of_osmesa(&gl))?;

    println!("cargo::rerun-if-changed=build");
    if std::env::var("CARGO_CFG_TARGET_OS")? == "linux" {
        // GetProcAddress must give our own functions, whatever names the program defines. Worker threads outlive a
        // dlclose, so the code must too.
        println!("cargo::rustc-cdylib-link-arg=-Wl,-Bsymbolic,-z,nodelete");
    }
    Ok(())
}
