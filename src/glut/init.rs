//! The choices that the next window is made with.

use super::constants::*;
use super::state::{warn, with_state};
use crate::gl::GLenum;
use crate::limits::MAX_SIZE;
use crate::{Result, SurfaceOptions};

#[derive(Clone)]
pub(super) struct Options {
    pub mode: u32,
    pub size: [u32; 2],
    pub position: [i32; 2],
    pub context_version: [i32; 2],
    pub context_flags: i32,
    pub context_profile: i32,
    pub uses_current_context: bool,
    pub direct_rendering: i32,
    /// `None` until the program has chosen.
    pub action_on_close: Option<i32>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            mode: GLUT_DEPTH,
            size: [300; 2],
            position: [-1; 2],
            context_version: [1, 0],
            context_flags: 0,
            context_profile: 0,
            uses_current_context: false,
            direct_rendering: GLUT_TRY_DIRECT_CONTEXT,
            action_on_close: None,
        }
    }
}

impl Options {
    /// The buffers of the display mode, or why there are none.
    pub fn surface(&self) -> Result<SurfaceOptions> {
        let has = |bit: u32| self.mode & bit != 0;
        for (bit, name) in [(GLUT_INDEX, "GLUT_INDEX"), (GLUT_LUMINANCE, "GLUT_LUMINANCE")] {
            ensure!(!has(bit), Unavailable, "display mode", "{name} is not supported; use GLUT_RGB");
        }
        ensure!(!has(GLUT_STEREO), Unavailable, "display mode", "GLUT_STEREO is not supported");
        // Profiles came with version 3.2, and are ignored before it.
        ensure!(
            self.context_profile & GLUT_CORE_PROFILE == 0 || self.context_version < [3, 2],
            Unavailable,
            "GLUT_CORE_PROFILE",
            "it draws only with shaders, and fixedgl has none; for fixed function, use GLUT_COMPATIBILITY_PROFILE"
        );
        Ok(SurfaceOptions {
            alpha: has(GLUT_ALPHA),
            depth: has(GLUT_DEPTH),
            stencil: has(GLUT_STENCIL),
            accum: has(GLUT_ACCUM),
            double_buffered: has(GLUT_DOUBLE),
            multisample: has(GLUT_MULTISAMPLE),
            srgb: has(GLUT_SRGB),
            ..SurfaceOptions::default()
        })
    }
}

pub(super) fn checked_size(call: &str, size: [i32; 2]) -> Option<[u32; 2]> {
    let is_valid = size.iter().all(|side| (1..=MAX_SIZE as i32).contains(side));
    if !is_valid {
        warn(call, format_args!("{}x{} is ignored: a side must be from 1 to {MAX_SIZE}", size[0], size[1]));
    }
    is_valid.then(|| size.map(i32::unsigned_abs))
}

/// Starts GLUT's clock. The command line stays the program's own.
pub fn glutInit() {
    with_state(|_| {});
}

/// Chooses the window's buffers. The default is `GLUT_SINGLE | GLUT_RGB | GLUT_DEPTH`.
pub fn glutInitDisplayMode(mode: u32) {
    with_state(|state| state.options.mode = mode);
}

/// Like [`glutInitDisplayMode`], in words such as `"rgb double depth>=16 samples"`. A buffer has its one size, or with
/// `=0` is left out.
pub fn glutInitDisplayString(words: &str) {
    let mut mode = 0;
    for word in words.split_whitespace() {
        let (name, condition) = word.split_at(word.find(['=', '!', '<', '>', '~']).unwrap_or(word.len()));
        let bit = match name {
            "acc" | "acca" => GLUT_ACCUM,
            "alpha" => GLUT_ALPHA,
            "borderless" => GLUT_BORDERLESS,
            "depth" => GLUT_DEPTH,
            "double" => GLUT_DOUBLE,
            "index" => GLUT_INDEX,
            "luminance" => GLUT_LUMINANCE,
            "samples" => GLUT_MULTISAMPLE,
            "stencil" => GLUT_STENCIL,
            "stereo" => GLUT_STEREO,
            "rgb" | "rgba" | "red" | "green" | "blue" | "buffer" | "single" | "conformant" | "slow" | "num" => 0,
            _ => {
                warn("glutInitDisplayString", format_args!("{word:?} is not known, and is ignored"));
                0
            }
        };
        mode |= if matches!(condition, "=0" | "<=0" | "<1") { 0 } else { bit };
    }
    glutInitDisplayMode(mode);
}

/// Chooses the window's size in pixels. The default is 300 by 300.
pub fn glutInitWindowSize(width: i32, height: i32) {
    if let Some(size) = checked_size("glutInitWindowSize", [width, height]) {
        with_state(|state| state.options.size = size);
    }
}

/// Chooses where the window's top left corner is. A negative number leaves it to the window system.
pub fn glutInitWindowPosition(x: i32, y: i32) {
    with_state(|state| state.options.position = [x, y]);
}

/// Accepts any version, as programs ask for a late one and then use fixed function. The context still reports its own.
pub fn glutInitContextVersion(major: i32, minor: i32) {
    with_state(|state| state.options.context_version = [major, minor]);
}

/// Takes `GLUT_COMPATIBILITY_PROFILE`. `GLUT_CORE_PROFILE` needs shaders, so creating its window fails.
pub fn glutInitContextProfile(profile: i32) {
    with_state(|state| state.options.context_profile = profile);
}

/// `GLUT_DEBUG` makes a debug context. `GLUT_FORWARD_COMPATIBLE` takes nothing away.
pub fn glutInitContextFlags(flags: i32) {
    with_state(|state| state.options.context_flags = flags);
}

/// Sets one of freeglut's options, such as `GLUT_ACTION_ON_WINDOW_CLOSE` or `GLUT_RENDERING_CONTEXT`.
pub fn glutSetOption(option: GLenum, value: impl Into<i64>) {
    let value = value.into() as i32;
    let Options { size, position: [x, y], .. } = with_state(|state| state.options.clone());
    let [width, height] = size.map(|side| side as i32);
    match (option, value) {
        (GLUT_INIT_WINDOW_X, _) => glutInitWindowPosition(value, y),
        (GLUT_INIT_WINDOW_Y, _) => glutInitWindowPosition(x, value),
        (GLUT_INIT_WINDOW_WIDTH, _) => glutInitWindowSize(value, height),
        (GLUT_INIT_WINDOW_HEIGHT, _) => glutInitWindowSize(width, value),
        (GLUT_INIT_DISPLAY_MODE, _) => glutInitDisplayMode(value as u32),
        (GLUT_WINDOW_CURSOR, _) => super::glutSetCursor(value),
        (GLUT_ACTION_ON_WINDOW_CLOSE, GLUT_ACTION_EXIT..=GLUT_ACTION_CONTINUE_EXECUTION) => {
            with_state(|state| state.options.action_on_close = Some(value));
        }
        (GLUT_RENDERING_CONTEXT, GLUT_CREATE_NEW_CONTEXT | GLUT_USE_CURRENT_CONTEXT) => {
            with_state(|state| state.options.uses_current_context = value == GLUT_USE_CURRENT_CONTEXT);
        }
        (GLUT_DIRECT_RENDERING, GLUT_FORCE_INDIRECT_CONTEXT..=GLUT_FORCE_DIRECT_CONTEXT) => {
            with_state(|state| state.options.direct_rendering = value);
        }
        // It is a wish, and there is one count of samples.
        (GLUT_MULTISAMPLE, _) => {}
        (GLUT_ACTION_ON_WINDOW_CLOSE | GLUT_RENDERING_CONTEXT | GLUT_DIRECT_RENDERING, _) => {
            warn("glutSetOption", format_args!("the option {option} cannot be {value}"));
        }
        _ => warn("glutSetOption", format_args!("there is no option {option}")),
    }
}
