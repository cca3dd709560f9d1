//! Derives the C exports from the Khronos registry.
//!
//! Each command of OpenGL 1.5 and of the extensions on offer calls the function of the same name in `fixedgl::gl`,
//! so a missing or mistyped one fails the build. Every other command becomes a stub, because many programs bind all
//! their symbols when they load.

use roxmltree::{Document, Node};
use std::collections::{BTreeMap, BTreeSet};
use std::error::Error;

const EXTENSIONS: &str = "../src/gl/extensions.txt";

fn children<'a, 'input>(node: Node<'a, 'input>, tag: &str) -> impl Iterator<Item = Node<'a, 'input>> {
    node.children().filter(move |child| child.has_tag_name(tag))
}

fn child_text<'a>(node: Node<'a, '_>, tag: &str) -> Option<&'a str> {
    children(node, tag).next()?.text()
}

/// The Rust type of a parameter or a result.
fn rust_type(node: Node<'_, '_>, command: &str) -> String {
    let depth: usize = node
        .children()
        .filter(Node::is_text)
        .filter_map(|text| text.text())
        .map(|text| text.matches('*').count())
        .sum();
    let is_const = node.text().is_some_and(|text| text.starts_with("const"));
    // The registry gives these pointers a type, though they may be offsets into a buffer object.
    let is_untyped =
        depth == 1 && (["glBitmap", "glEdgeFlagPointerEXT"].contains(&command) || command.ends_with("PolygonStipple"));
    match (child_text(node, "ptype").filter(|_| !is_untyped).map(|name| name.trim_end_matches("ARB")), depth) {
        (Some(name), 0) => name.to_owned(),
        (Some(name), _) => format!("Pointer<{name}>"),
        (None, 0) => "()".to_owned(),
        (None, 1) => "Pointer<Void>".to_owned(),
        (None, _) if is_const => "Pointer<Pointer<Void>>".to_owned(),
        (None, _) => "Pointer<usize>".to_owned(),
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let extensions = std::fs::read_to_string(EXTENSIONS)?;
    let registry = Document::parse(std::str::from_utf8(khronos_api::GL_XML)?)?;
    let is_offered = |name: &str| name.starts_with("GL_VERSION_1_") || extensions.lines().any(|line| line == name);
    let offered: BTreeSet<&str> = (registry.descendants())
        .filter(|node| {
            ["feature", "extension"].contains(&node.tag_name().name()) && node.attribute("name").is_some_and(is_offered)
        })
        .flat_map(|node| {
            children(node, "require").filter(|require| require.attribute("api").is_none_or(|api| api == "gl"))
        })
        .flat_map(|require| children(require, "command").filter_map(|command| command.attribute("name")))
        .collect();
    let prototypes: BTreeMap<&str, Node<'_, '_>> = (registry.descendants().filter(|node| node.has_tag_name("proto")))
        .filter_map(|proto| Some((child_text(proto, "name")?, proto)))
        // PyOpenGL takes this function's presence as proof of KHR_debug, and then fails.
        .filter(|(name, _)| !name.starts_with("glDebugMessageCallback"))
        .collect();

    let mut code = String::new();
    for (&name, &proto) in &prototypes {
        if offered.contains(name) {
            let params = proto.next_siblings().filter(|node| node.has_tag_name("param")).enumerate();
            let params: Vec<_> = params.map(|(index, param)| format!("p{index}: {}", rust_type(param, name))).collect();
            code += &format!("export!({name}({}) -> {});\n", params.join(", "), rust_type(proto, name));
        } else {
            code += &format!("stub!({name});\n");
        }
    }
    code += &format!("by_name!({});\n", prototypes.keys().copied().collect::<Vec<_>>().join(" "));
    std::fs::write(std::path::Path::new(&std::env::var("OUT_DIR")?).join("exports.rs"), code)?;

    println!("cargo::rerun-if-changed={EXTENSIONS}");
    if std::env::var("CARGO_CFG_TARGET_OS")? == "linux" {
        // GetProcAddress must give our own functions, whatever names the program defines. Worker threads outlive a
        // dlclose, so the code must too.
        println!("cargo::rustc-cdylib-link-arg=-Wl,-Bsymbolic,-z,nodelete");
    }
    Ok(())
}
