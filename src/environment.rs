//! The `FIXEDGL_` variables. Each is parsed here and nowhere else, in any letter case, and a bad value is named.
//!
//! They are read when they are needed and are not kept, since a program may set one between two contexts.

use crate::debug::Level;
use crate::error::Result;
use crate::limits::THREADS;
use crate::simd::SimdLevel;
use std::io::Write;
use std::path::PathBuf;

/// An empty variable counts as unset. `parse` is given the value in lower case.
fn parsed<T>(name: &'static str, expected: &str, parse: impl FnOnce(&str) -> Option<T>) -> Result<Option<T>> {
    let value = std::env::var_os(name).unwrap_or_default();
    let text = value.to_string_lossy();
    if text.trim().is_empty() {
        return Ok(None);
    }
    let meaning = parse(&text.trim().to_ascii_lowercase());
    meaning.map(Some).ok_or_else(|| error!(InvalidValue, name, "{text:?} is not {expected}"))
}

fn path(name: &str) -> Option<PathBuf> {
    std::env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from)
}

/// The least sure diagnostics that `FIXEDGL_DEBUG` asks for, if any. Whoever sets it to something unknown wants some.
#[doc(hidden)]
pub fn debug_level() -> Option<Level> {
    static HAS_COMPLAINED: std::sync::Once = std::sync::Once::new();
    let level = parsed("FIXEDGL_DEBUG", "0, off, 1, on or hints", |text| match text {
        "0" | "off" | "false" | "no" | "none" => Some(None),
        "1" | "on" | "true" | "yes" => Some(Some(Level::Certain)),
        "hints" => Some(Some(Level::Hint)),
        _ => None,
    });
    level.map(Option::flatten).unwrap_or_else(|error| {
        // With standard error closed there is nobody to tell.
        HAS_COMPLAINED.call_once(|| _ = writeln!(std::io::stderr(), "fixedgl: {error}, so it counts as 1"));
        Some(Level::Certain)
    })
}

/// Each variable, after the first letters of a word that only its name has.
const NAMES_BY_STEM: [(&str, &str); 10] = [
    ("DEB", "FIXEDGL_DEBUG"),
    ("DEV", "FIXEDGL_EGL_DEVICES"),
    ("FRA", "FIXEDGL_FRAMES"),
    ("INP", "FIXEDGL_INPUT"),
    ("MEM", "FIXEDGL_MEMORY_MIB"),
    ("OUT", "FIXEDGL_OUT"),
    ("PRE", "FIXEDGL_PRESENTER"),
    ("SIM", "FIXEDGL_SIMD"),
    ("THR", "FIXEDGL_THREADS"),
    ("VER", "FIXEDGL_GL_VERSION"),
];

/// The variable that was probably meant. Other names with the prefix are left alone, since scripts have their own.
fn meant_by(name: &str) -> Option<&'static str> {
    let upper = name.to_ascii_uppercase();
    let words = upper.strip_prefix("FIXEDGL_")?.split('_');
    let (_, meant) = NAMES_BY_STEM.iter().find(|(stem, _)| words.clone().any(|word| word.starts_with(stem)))?;
    (*meant != name).then_some(meant)
}

/// A misspelt cap on memory or threads would otherwise seem to be in force. It is said once.
pub(crate) fn warn_of_misspelt_names() {
    static HAS_LOOKED: std::sync::Once = std::sync::Once::new();
    HAS_LOOKED.call_once(|| {
        // There is no environment there, and listing it panics.
        if cfg!(all(target_family = "wasm", target_os = "unknown")) {
            return;
        }
        for (name, _) in std::env::vars_os() {
            if let Some(meant) = name.to_str().and_then(meant_by) {
                writeln!(std::io::stderr(), "fixedgl: {} is ignored; the variable is {meant}", name.display()).ok();
            }
        }
    });
}

/// For `fixedgl run`, whose program may hide its standard error while it makes a context, as R's rgl does.
#[doc(hidden)]
pub fn warn_of_bad_variables() {
    warn_of_misspelt_names();
    debug_level();
    for error in [threads().err(), simd_ceiling().err(), gl_version().err(), budget_mebibytes().err()].iter().flatten()
    {
        writeln!(std::io::stderr(), "fixedgl: {error}, so no context can be made").ok();
    }
}

pub(crate) fn threads() -> Result<Option<usize>> {
    let expected = format!("a number of threads from 1 to {THREADS}");
    parsed("FIXEDGL_THREADS", &expected, |text| text.parse().ok().filter(|count| (1..=THREADS).contains(count)))
}

pub(crate) fn simd_ceiling() -> Result<Option<SimdLevel>> {
    parsed("FIXEDGL_SIMD", SimdLevel::NAMES, |text| text.parse().ok())
}

pub(crate) fn gl_version() -> Result<Option<[u32; 2]>> {
    parsed("FIXEDGL_GL_VERSION", "1.5, 2.0 or 2.1", |text| match text {
        "1.5" => Some([1, 5]),
        "2.0" => Some([2, 0]),
        "2.1" => Some([2, 1]),
        _ => None,
    })
}

pub(crate) fn budget_mebibytes() -> Result<Option<u32>> {
    parsed("FIXEDGL_MEMORY_MIB", "a number of MiB", |text| text.parse().ok())
}

pub(crate) fn frames() -> Result<Option<u32>> {
    parsed("FIXEDGL_FRAMES", "a number of frames", |text| text.parse().ok().filter(|&frames| frames > 0))
}

pub(crate) fn output_path() -> Option<PathBuf> {
    path("FIXEDGL_OUT")
}

pub(crate) fn input_path() -> Option<PathBuf> {
    path("FIXEDGL_INPUT")
}

/// Whether `FIXEDGL_PRESENTER` chooses OpenGL, if it chooses.
#[cfg(feature = "window")]
pub(crate) fn presents_with_opengl() -> Result<Option<bool>> {
    parsed("FIXEDGL_PRESENTER", "opengl or direct", |text| match text {
        "opengl" => Some(true),
        "direct" => Some(false),
        _ => None,
    })
}
