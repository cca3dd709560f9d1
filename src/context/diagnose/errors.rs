//! Explains OpenGL's errors.

use crate::context::Context;
use crate::debug::{Audience, CallSite, Diagnostic, Message, Mistake};
use crate::error::{Error, ErrorKind};
use crate::types::{DebugSeverity, DebugSource, DebugType};

/// Constants that are often taken for others: the start of the call's name, how its refusal ends, and the cure.
const MIX_UPS: [(&str, &str, &str); 9] = [
    ("glBegin", "GL_LINE", "pass GL_LINES; GL_LINE is a polygon mode"),
    ("glBegin", "GL_POINT", "pass GL_POINTS; GL_POINT is a polygon mode"),
    ("glEnable", "GL_TEXTURE", "pass GL_TEXTURE_2D"),
    ("glEnable", "GL_DEPTH", "pass GL_DEPTH_TEST"),
    ("glEnable", "GL_ACCUM", "pass GL_DEPTH_TEST; GL_DEPTH_BUFFER_BIT has this value, and is for glClear"),
    ("glClear", "names no buffer", "pass GL_COLOR_BUFFER_BIT, GL_DEPTH_BUFFER_BIT or GL_STENCIL_BUFFER_BIT"),
    ("glTexParameter", "_MIPMAP_LINEAR", "magnify with GL_LINEAR; mipmaps are only for GL_TEXTURE_MIN_FILTER"),
    ("glTexParameter", "_MIPMAP_NEAREST", "magnify with GL_NEAREST; mipmaps are only for GL_TEXTURE_MIN_FILTER"),
    ("glMatrixMode", "_MATRIX", "pass GL_MODELVIEW or GL_PROJECTION; the names with _MATRIX are for glGet"),
];

fn cure_for<'a>(call: &str, error: &'a Error) -> &'a str {
    let mix_up = MIX_UPS.iter().find(|(name, end, _)| call.starts_with(name) && error.rule().ends_with(end));
    match (error.kind(), error.argument()) {
        _ if let Some(cure) = error.cure() => cure,
        _ if let Some((.., cure)) = mix_up => cure,
        (_, "call") if error.rule().contains("between glBegin") => "move it before glBegin or after glEnd",
        (_, "call") if error.rule().contains("without a glBegin") => "give each glBegin one glEnd",
        (_, "internalformat") => {
            "name the components to keep, such as GL_RGB8 or GL_RGBA8; an order such as GL_BGR belongs in the format argument"
        }
        (_, "cap") => "pass one capability at a time, of OpenGL 1.5 or an extension on offer",
        (_, "size") if error.rule().contains("above") => "scale the image down to GL_MAX_TEXTURE_SIZE",
        (_, "near, far") => "keep the near plane above 0, at 0.1 for example, and the far plane beyond it",
        (ErrorKind::TooShort { .. }, "data" | "buffer") if call.contains("Image") || call.contains("Pixels") => {
            "pass more data, or check the sizes and the pixel store modes"
        }
        (ErrorKind::TooShort { .. }, _) if call.starts_with("glMap1") || call.starts_with("glMap2") => {
            "pass all the points, as `points.as_flattened()` and not `&points[0]`, and check the strides and orders"
        }
        (ErrorKind::TooShort { given: 1, .. }, _) => {
            "pass the whole array, because `&values[0]` is only one value in Rust, or check the count that the call is given"
        }
        (ErrorKind::TooShort { .. }, _) => {
            "pass as much as the call needs, or check the count or size that it is given"
        }
        (ErrorKind::InvalidEnum, _) => "pass one of the constants that the call takes there",
        (ErrorKind::InvalidValue, _) => "pass a value within the range",
        (ErrorKind::StackOverflow | ErrorKind::StackUnderflow, _) => "give each push one pop, on the same stack",
        (ErrorKind::OutOfMemory, _) => "ask for less, or delete what is no longer needed",
        (ErrorKind::InvalidFramebufferOperation, _) => {
            "attach images until glCheckFramebufferStatus gives GL_FRAMEBUFFER_COMPLETE"
        }
        _ => "set up the state that the call needs first",
    }
}

impl Context {
    /// A refusal as a diagnostic. The outcome is what has become of the call, in words.
    pub(crate) fn explain(call: CallSite, outcome: &str, error: &Error) -> Diagnostic {
        let cause = match error.argument() {
            "call" => format!("{outcome}, because {}", error.rule()),
            argument => format!("{outcome}, because of its {argument}: {}", error.rule()),
        };
        Diagnostic::new(Mistake::Error(error.kind()), call, cause, cure_for(call.name, error))
    }

    /// Tells the debug output of an error, and gives what it said. The code is OpenGL's, with its name.
    pub(crate) fn send_error(&mut self, call: CallSite, (id, code): (u32, &str), error: &Error) -> Diagnostic {
        let refused = if call.name.starts_with("glCallList") && !["type", "n", "lists"].contains(&error.argument()) {
            "a command in the list"
        } else {
            "it"
        };
        let diagnostic = Self::explain(call, &format!("{refused} is ignored with {code}"), error);
        let text = diagnostic.to_string();
        self.debug_output.send(Message::new(DebugSource::Api, DebugType::Error, id, DebugSeverity::High, text));
        diagnostic
    }

    pub(crate) fn diagnose_error(&mut self, call: CallSite, code: (u32, &str), error: &Error) {
        let is_told_unasked = error.is_ours_alone() && !self.inspection.is_audience_chosen;
        if !is_told_unasked && self.inspection.diagnoser.is_none() && !self.debug_output.is_enabled {
            return;
        }
        let diagnostic = self.send_error(call, code, error);
        if is_told_unasked {
            Audience::StandardError.tell(&diagnostic);
        }
        // A short slice of tight rows has had a better message.
        let is_explained = matches!(error.kind(), ErrorKind::TooShort { .. })
            && std::mem::take(&mut self.inspection.has_explained_length);
        if !is_explained {
            self.report(diagnostic, None);
        }
    }
}
