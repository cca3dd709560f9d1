//! What passes between a program and whatever runs it.

use crate::host::swap_current;
use std::time::Duration;

/// What an [`App`](super::App) asks of whatever runs it.
#[derive(Debug, Default)]
pub struct Control {
    pub(super) wants_display: bool,
    pub(super) wants_exit: bool,
    /// Whether the program has said that it needs no idle calls.
    pub(super) is_resting: bool,
    pub(super) elapsed: Duration,
}

impl Control {
    /// Asks for [`App::display`](super::App::display) to be called: `glutPostRedisplay`.
    pub fn post_redisplay(&mut self) {
        self.wants_display = true;
    }

    /// Makes the back buffer the one that is shown: `glutSwapBuffers`. With a single buffer it only finishes drawing.
    ///
    /// The frame is shown at once, and is one frame of a GIF file.
    #[track_caller]
    pub fn swap_buffers(&mut self) {
        swap_current("Control::swap_buffers");
    }

    /// Closes the window.
    pub fn exit(&mut self) {
        self.wants_exit = true;
    }

    /// The time since the window opened. Without a window it is simulated from zero, so that pictures are repeatable.
    pub fn elapsed(&self) -> Duration {
        self.elapsed
    }
}
