//! Who hears of a refusal that real OpenGL would not make. No port checks for one, so it is told unasked.

use super::{Diagnostic, Level, Reporter, Sink};
use std::cell::Cell;
use std::sync::{Arc, LazyLock};

thread_local! {
    static IS_IN_CALLBACK: Cell<bool> = const { Cell::new(false) };
}

#[derive(Clone, Default)]
pub(crate) enum Audience {
    /// Neither the program nor `FIXEDGL_DEBUG` has said where diagnostics go.
    #[default]
    StandardError,
    /// `None` if they are turned off.
    Chosen(Option<Arc<Reporter>>),
}

impl Audience {
    /// Sends a diagnostic, unless it has been sent before.
    pub fn tell(&self, diagnostic: &Diagnostic) {
        static PRINTER: LazyLock<Arc<Reporter>> = LazyLock::new(|| Reporter::new(Some(Sink::Stderr), Level::Certain));
        match self {
            Self::StandardError => _ = PRINTER.send(diagnostic),
            Self::Chosen(Some(reporter)) => _ = reporter.send(diagnostic),
            Self::Chosen(None) => {}
        }
    }
}

/// Runs a program's receiver of messages, whose own OpenGL calls are promised to do nothing.
pub(crate) fn run_callback(callback: impl FnOnce()) {
    struct Restore(bool);
    impl Drop for Restore {
        fn drop(&mut self) {
            IS_IN_CALLBACK.set(self.0);
        }
    }
    let _restore = Restore(IS_IN_CALLBACK.replace(true));
    callback();
}

pub(crate) fn is_in_callback() -> bool {
    IS_IN_CALLBACK.get()
}
