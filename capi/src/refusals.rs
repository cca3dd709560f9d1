//! Requests that a program may well do without, and that are refused.

use crate::boundary::report;
use fixedgl::ErrorKind;

/// Says why a call was refused, if `FIXEDGL_DEBUG` asks. Programs try many things that they can do without.
pub fn note_refusal(name: &str, cause: impl std::fmt::Display) {
    if fixedgl::debug::debug_level().is_some() {
        report(name, format_args!("is refused: {cause}"));
    }
}

/// Why a window system's call was refused.
pub struct Cause {
    text: String,
    /// Real OpenGL would have served the call, so the program does not expect to do without it.
    is_ours_alone: bool,
}

impl Cause {
    pub fn new(text: impl Into<String>) -> Self {
        Self { text: text.into(), is_ours_alone: false }
    }

    pub fn tell(&self, call: &str) {
        if self.is_ours_alone {
            report(call, format_args!("is refused: {}", self.text));
        } else {
            note_refusal(call, &self.text);
        }
    }
}

impl std::fmt::Display for Cause {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.text)
    }
}

impl From<String> for Cause {
    fn from(text: String) -> Self {
        Self::new(text)
    }
}

impl From<fixedgl::Error> for Cause {
    fn from(error: fixedgl::Error) -> Self {
        let is_ours_alone = error.kind() == ErrorKind::OutOfMemory || error.argument().starts_with("FIXEDGL_");
        Self { text: error.to_string(), is_ours_alone }
    }
}
