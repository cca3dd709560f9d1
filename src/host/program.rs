//! What passes between a host and the program that it runs: an `App`, or GLUT's callbacks.
#![cfg_attr(not(feature = "window"), allow(dead_code, reason = "only a desktop has a use for some"))]

use super::input::Input;
use crate::{Context, Result, gl};
use std::time::Duration;

/// The program's own number for a top-level window.
pub(crate) type WindowId = i32;

pub(crate) trait Program {
    fn handle(&mut self, window: WindowId, event: Event) -> Result;

    /// When its next timer is due.
    fn next_timer(&self) -> Option<Duration> {
        None
    }

    /// Runs the timers that are due by this time.
    fn run_timers(&mut self, _time: Duration) -> Result {
        Ok(())
    }

    fn wants_idle(&self) -> bool;

    fn idle(&mut self) -> Result;

    fn wants_display(&self) -> bool;

    /// Draws each window that wants it.
    fn display(&mut self) -> Result;

    /// Draws what is queued, and brings the windows' layers up to date.
    fn settle(&mut self) -> Result;

    fn wants_exit(&self) -> bool;
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Event {
    /// The first event of each window. Neither side is zero.
    Resized([u32; 2]),
    /// It must be drawn again.
    Exposed,
    Visible(bool),
    Moved([i32; 2]),
    CloseRequested,
    Input(Input),
    PointerInside(bool),
    /// A script chooses a menu's entry by its labels, as in `Colour > Red`.
    Menu {
        labels: String,
        pointer: [f32; 2],
        /// Its line, for an error.
        line: usize,
    },
}

pub(crate) struct Opening {
    pub title: String,
    pub size: [u32; 2],
    /// Whether it has more pixels than its size on a HiDPI screen.
    pub is_scaled: bool,
}

/// A change to a window. A window system may decline any of them.
#[derive(Debug)]
pub(crate) enum Request {
    Size([u32; 2]),
    Position([i32; 2]),
    Title(String),
    FullScreen(bool),
    Decorated(bool),
    Shown(bool),
    Iconify,
    Raise,
    Cursor(Cursor),
    Pointer([i32; 2]),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Cursor {
    Arrow,
    Hidden,
    Hand,
    Help,
    Wait,
    Text,
    Crosshair,
    Forbidden,
    Move,
    UpDown,
    LeftRight,
    /// From the top left to the bottom right.
    Falling,
    Rising,
}

/// Whether the caller is within `with_current`, where no other context can be made current.
pub(crate) fn is_context_lent() -> bool {
    gl::with_current_slot(|slot| slot.try_borrow_mut().is_err()) == Some(true)
}

/// Swaps as a call of `gl` would: it raises an error, or reports that there is no context within reach.
#[track_caller]
pub(crate) fn swap_current(call: &'static str) {
    gl::report_absent_context(call);
    if let Ok(Err(error)) = gl::with_current(|context| Ok(context.swap_buffers())) {
        gl::set_error(error.kind());
    }
}

/// Makes a context current for as long as `run` lasts, and gives it back afterwards.
pub(crate) fn while_current<R>(context: Context, run: impl FnOnce() -> Result<R>) -> Result<(Context, R)> {
    ensure!(!is_context_lent(), InvalidOperation, "app", "it cannot run within with_current, which keeps the context");
    let previous = gl::make_current(context);
    let result = run();
    let context = gl::release_current();
    previous.and_then(gl::make_current);
    let value = result?;
    Ok((context.ok_or_else(|| error!(InvalidOperation, "app", "it has taken the current context away"))?, value))
}
