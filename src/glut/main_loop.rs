//! Running and stopping.

use super::constants::GLUT_ACTION_EXIT;
use super::contexts::{check_not_lent, enter};
use super::dispatch::Dispatcher;
use super::lifecycle;
use super::state::{fail, is_initialised, reset, warn, with_state};
use crate::Result;
use crate::host::{Program, Waiting};

/// Runs the callbacks, and returns when a window is closed or [`glutLeaveMainLoop`] is called.
///
/// If `FIXEDGL_OUT` names a file, it draws there instead, on a simulated clock: the first frame for `.png`, and for
/// `.gif` `FIXEDGL_FRAMES` frames (100 by default) at 50 a second. `FIXEDGL_INPUT` names a file of keys and clicks to
/// play meanwhile. Without the feature `window` it always draws to a file, and the default is a PNG file with the
/// program's name. The context stays current afterwards.
///
/// Some programs call it again in a callback, after making a new window. There it returns, and the running loop goes on.
pub fn glutMainLoop() {
    if with_state(|state| std::mem::replace(&mut state.is_in_main_loop, true)) {
        return;
    }
    check_windows();
    let host = with_state(|state| state.host.clone());
    let outcome = check_not_lent().and_then(|()| host.run(&mut Dispatcher)).and_then(|()| close_all());
    outcome.unwrap_or_else(|error| fail("glutMainLoop", error));
    if with_state(|state| state.options.action_on_close) == Some(GLUT_ACTION_EXIT) {
        std::process::exit(0);
    }
    reset();
}

fn check_windows() {
    let (count, blind) = with_state(|state| {
        (state.windows.all.len(), state.windows.matching(|_, window| window.habits.callbacks.display.is_none()))
    });
    if count == 0 {
        fail("glutMainLoop", "call glutCreateWindow first");
    } else if count == blind.len() {
        fail("glutMainLoop", "call glutDisplayFunc first");
    }
    for window in blind {
        warn("glutMainLoop", format_args!("window {window} stays black; call glutDisplayFunc while it is current"));
    }
}

/// Calls the close callbacks. The current window goes last, so that its context stays.
fn close_all() -> Result {
    let last = with_state(|state| state.windows.top_of(state.windows.current));
    for top in with_state(|state| state.windows.top_levels()).into_iter().filter(|&top| top != last) {
        lifecycle::destroy(top);
    }
    lifecycle::close_destroyed()?;
    if with_state(|state| state.windows.get(last).is_some()) {
        enter(last)?;
        lifecycle::destroy(last);
    }
    lifecycle::close_destroyed()
}

/// Handles the waiting events, timers and redisplays, for a program that has a loop of its own. It makes no idle call.
///
/// Without a window, each call is one frame. When a window is closed or the files are complete, the process ends, as
/// nothing else would end the program's loop. To go on instead, set `GLUT_ACTION_ON_WINDOW_CLOSE`, and leave the loop
/// when the close callback has been called.
pub fn glutMainLoopEvent() {
    let host = with_state(|state| state.host.clone());
    if with_state(|state| state.has_ended) {
        // A simulation has no user to stop a program that has not noticed.
        return if host.is_simulated() {
            std::process::exit(0)
        };
    } else if with_state(|state| state.windows.created == 0) {
        fail("glutMainLoopEvent", "call glutCreateWindow first");
    }
    let outcome = check_not_lent().and_then(|()| host.turn(&mut Dispatcher, Waiting::Never));
    outcome.unwrap_or_else(|error| fail("glutMainLoopEvent", error));
    if !with_state(|state| state.is_in_main_loop) && (Dispatcher.wants_exit() || host.is_over()) {
        host.finish().and_then(|()| close_all()).unwrap_or_else(|error| fail("glutMainLoopEvent", error));
        if with_state(|state| state.options.action_on_close).is_none_or(|action| action == GLUT_ACTION_EXIT) {
            std::process::exit(0);
        }
        with_state(|state| state.has_ended = true);
    }
}

/// Makes [`glutMainLoop`] return, once the running callback has.
pub fn glutLeaveMainLoop() {
    with_state(|state| state.wants_exit = true);
}

/// Closes the windows and the files and forgets everything, so that [`glutInit`](super::glutInit) can start again.
///
/// Within the main loop it is [`glutLeaveMainLoop`].
pub fn glutExit() {
    if !is_initialised() {
        return;
    } else if with_state(|state| state.is_in_main_loop) {
        return glutLeaveMainLoop();
    }
    let host = with_state(|state| state.host.clone());
    host.abandon().and_then(|()| close_all()).unwrap_or_else(|error| fail("glutExit", error));
    reset();
}
