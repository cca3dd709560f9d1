//! Choosing configurations by a list of attributes (GLX 1.4, sections 3.3.3 and 3.4.1).
//!
//! The specification refuses a list that is not quite right. Mesa serves it, and programs have come to rely on that.

use super::configs::FbConfig;
use super::constants::*;
use crate::attributes::Attributes;
use crate::refusals::note_refusal;
use crate::x11::{Connection, Visuals};
use std::ffi::c_int;
use x11_dl::xlib;

#[derive(Clone, Copy, PartialEq)]
pub enum ListKind {
    /// Some attributes are flags, which have no value.
    OfVisual,
    OfConfig,
}

/// Whether this follows a flag as the next attribute, and not as its value.
fn starts_an_attribute(word: c_int) -> bool {
    word != xlib::True && FbConfig::is_attribute(word)
}

/// A configuration's list that has `GLX_RGBA` with no value was written for a visual, and is read as such.
///
/// # Safety
/// `list` must be null, or end with 0.
pub unsafe fn read_request(mut list: *const c_int, mut kind: ListKind) -> Attributes {
    // An empty request would give every configuration, and the first of those has two colour buffers.
    let mut request = if kind == ListKind::OfVisual { vec![(GLX_USE_GL, xlib::True)] } else { Vec::new() };
    // SAFETY: the caller's promise. A word that is not 0 has another after it.
    unsafe {
        while let Some(&name) = list.as_ref().filter(|&&name| name != 0) {
            let next = *list.add(1);
            if matches!(name, GLX_USE_GL | GLX_RGBA) && starts_an_attribute(next) {
                kind = ListKind::OfVisual;
            }
            let is_flag =
                kind == ListKind::OfVisual && matches!(name, GLX_USE_GL | GLX_RGBA | GLX_DOUBLEBUFFER | GLX_STEREO);
            request.push((name, if is_flag { xlib::True } else { next }));
            // Nothing meets this, and its 0 may be the list's end.
            if !is_flag && (name, next) == (GLX_RGBA, 0) {
                break;
            }
            list = list.add(if is_flag { 1 } else { 2 });
        }
    }
    Attributes(request)
}

/// Table 3.4.
fn meets(config: FbConfig, name: c_int, wanted: c_int) -> bool {
    let Some(actual) = config.attribute(name) else { return true };
    match name {
        // Here -1 is not GLX_DONT_CARE, but the first underlay.
        GLX_LEVEL => actual == wanted,
        _ if wanted == GLX_DONT_CARE => true,
        GLX_RGBA => wanted != 0,
        GLX_TRANSPARENT_TYPE => wanted == actual || wanted == 0,
        GLX_USE_GL
        | GLX_SCREEN
        | GLX_MAX_PBUFFER_WIDTH..=GLX_OPTIMAL_PBUFFER_HEIGHT_SGIX
        | GLX_TRANSPARENT_INDEX_VALUE..=GLX_TRANSPARENT_ALPHA_VALUE
        | GLX_SWAP_METHOD_OML
        | GLX_BIND_TO_TEXTURE_RGB_EXT..=GLX_Y_INVERTED_EXT => true,
        GLX_BUFFER_SIZE
        | GLX_AUX_BUFFERS..=GLX_ACCUM_ALPHA_SIZE
        | GLX_SAMPLE_BUFFERS
        | GLX_SAMPLES
        | GLX_FRAMEBUFFER_SRGB_CAPABLE_ARB => actual >= wanted,
        GLX_DRAWABLE_TYPE | GLX_RENDER_TYPE => actual & wanted == wanted,
        _ => actual == wanted,
    }
}

/// Whether another attribute of the request puts this one out of use.
fn is_overruled(request: &Attributes, name: c_int) -> bool {
    let is_by_id = request.get(GLX_FBCONFIG_ID).is_some_and(|id| id != GLX_DONT_CARE);
    let is_for_no_window = request.get(GLX_DRAWABLE_TYPE).is_some_and(|kinds| kinds & GLX_WINDOW_BIT == 0);
    if is_by_id { name != GLX_FBCONFIG_ID } else { name == GLX_X_VISUAL_TYPE && is_for_no_window }
}

/// The configurations that meet a request, in the specification's order. With none, it is all of them.
pub fn choose(call: &str, display: *mut xlib::Display, screen: c_int, request: &Attributes) -> Vec<FbConfig> {
    let Some(visuals) = Connection::of(display).and_then(|connection| Visuals::of(&connection, screen)) else {
        note_refusal(call, format_args!("there is no screen {screen} with a true-colour visual"));
        return Vec::new();
    };
    let mut configs: Vec<_> = visuals.configs().map(|config| FbConfig::new(screen, config)).collect();
    for &(name, _) in request.0.iter().filter(|pair| !is_overruled(request, pair.0)) {
        let wanted = request.get(name).unwrap_or(GLX_DONT_CARE);
        configs.retain(|&config| meets(config, name, wanted));
        if configs.is_empty() {
            note_refusal(call, format_args!("no configuration has {}", NAMES.pair(name, wanted)));
            break;
        }
    }
    if !request.0.is_empty() {
        configs.sort_by_key(|choice| choice.config.rank());
    }
    configs
}
