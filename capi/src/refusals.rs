//! Requests that a program may well do without, and that are refused.

use crate::boundary::report;
use std::sync::LazyLock;

/// Says why a call was refused, if `FIXEDGL_DEBUG` asks. Programs try many things that they can do without.
pub fn note_refusal(name: &str, cause: impl std::fmt::Display) {
    static IS_WANTED: LazyLock<bool> =
        LazyLock::new(|| std::env::var("FIXEDGL_DEBUG").is_ok_and(|value| !["", "0"].contains(&value.trim())));
    if *IS_WANTED {
        report(name, format_args!("is refused: {cause}"));
    }
}
