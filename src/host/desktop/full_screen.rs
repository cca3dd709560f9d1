//! Filling the screen. On X that is a window manager's job, and a server for tests often has none.

use raw_window_handle::{HasDisplayHandle, RawDisplayHandle};
use std::time::{Duration, Instant};
use winit::dpi::{PhysicalPosition, PhysicalSize};
use winit::window::{Fullscreen, Window};

/// A window manager that has not acted by then is taken to be absent.
const PATIENCE: Duration = Duration::from_millis(500);

#[derive(Default)]
pub(super) struct FullScreen {
    /// When the window manager was asked, until the answer has been checked.
    asked: Option<Instant>,
    /// Where the window was before it was stretched without one.
    former_place: Option<(PhysicalPosition<i32>, PhysicalSize<u32>)>,
}

impl FullScreen {
    pub fn enter(&mut self, window: &Window) {
        window.set_fullscreen(Some(Fullscreen::Borderless(None)));
        let display = window.display_handle().map(|handle| handle.as_raw());
        self.asked = matches!(display, Ok(RawDisplayHandle::Xlib(_) | RawDisplayHandle::Xcb(_))).then(Instant::now);
    }

    pub fn leave(&mut self, window: &Window) {
        window.set_fullscreen(None);
        self.asked = None;
        if let Some((position, size)) = self.former_place.take() {
            window.set_outer_position(position);
            _ = window.request_inner_size(size);
        }
    }

    /// Stretches the window if nobody else has. It gives the time that is left until then.
    pub fn enforce(&mut self, window: &Window) -> Option<Duration> {
        if let Some(left) = PATIENCE.checked_sub(self.asked?.elapsed()) {
            return Some(left);
        }
        self.asked = None;
        let size = window.inner_size();
        let monitor = window.current_monitor().filter(|monitor| monitor.size() != size)?;
        self.former_place.get_or_insert((window.outer_position().unwrap_or_default(), size));
        window.set_outer_position(monitor.position());
        _ = window.request_inner_size(monitor.size());
        None
    }
}
