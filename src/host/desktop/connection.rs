//! The process's one connection to the window system.

use super::unavailable;
use crate::Result;
use std::cell::RefCell;
use std::mem::ManuallyDrop;
use std::time::Duration;
use winit::application::ApplicationHandler;
use winit::error::EventLoopError;
use winit::event_loop::EventLoop;
use winit::platform::pump_events::{EventLoopExtPumpEvents, PumpStatus};

thread_local! {
    /// winit makes only one in a process, so it is kept for a later main loop, and so is the reason that there is none.
    static EVENT_LOOP: ManuallyDrop<RefCell<Option<Result<EventLoop<()>>>>> = const { ManuallyDrop::new(RefCell::new(None)) };
}

#[cfg(target_os = "linux")]
fn may_be_main_thread() -> bool {
    // SAFETY: these only read the caller's numbers.
    unsafe { libc::syscall(libc::SYS_gettid) == libc::getpid().into() }
}

#[cfg(not(target_os = "linux"))]
fn may_be_main_thread() -> bool {
    true
}

fn connect() -> Result<EventLoop<()>> {
    let wrong_thread = || error!(InvalidOperation, "window", "only the main thread can open one");
    // winit panics on another thread. Where that cannot be known beforehand, the panic becomes the error.
    let made = may_be_main_thread().then(|| std::panic::catch_unwind(EventLoop::new).ok()).flatten();
    made.ok_or_else(wrong_thread)?.map_err(|cause| match cause {
        EventLoopError::RecreationAttempt => error!(InvalidOperation, "window", "the program has a winit loop already"),
        _ => unavailable(
            "display",
            "none could be opened; set DISPLAY or WAYLAND_DISPLAY, or draw to a file with FIXEDGL_OUT=frame.png",
        ),
    })
}

/// Gives the handler the events that are waiting, or those that come within `timeout`.
pub(super) fn pump(timeout: Option<Duration>, handler: &mut impl ApplicationHandler) -> Result {
    EVENT_LOOP.with(|slot| {
        let mut slot = slot.borrow_mut();
        let event_loop = slot.get_or_insert_with(connect).as_mut().map_err(|error| error.clone())?;
        match event_loop.pump_app_events(timeout, handler) {
            PumpStatus::Continue => Ok(()),
            PumpStatus::Exit(_) => Err(unavailable("display", "the connection to it has been lost")),
        }
    })
}
