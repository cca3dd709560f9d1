//! Chooses how a window gets its pictures, and keeps them to the screen's rate.

use super::accelerated::Accelerated;
use super::direct::Direct;
use crate::Result;
use crate::environment;
use crate::host::scene::Picture;
use raw_window_handle::{HasDisplayHandle, RawDisplayHandle};
use std::num::NonZeroU32;
use std::path::Path;
use std::time::{Duration, Instant};
use winit::event_loop::ActiveEventLoop;
use winit::window::{Window, WindowAttributes};

/// For a screen that does not tell its rate.
const USUAL_MILLIHERTZ: u32 = 60_000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Preference {
    OpenGl,
    Direct,
    OpenGlOnGpu,
}

impl Preference {
    pub fn from_environment() -> Result<Self> {
        Ok(match environment::presents_with_opengl()? {
            Some(true) => Self::OpenGl,
            None if may_have_gpu() => Self::OpenGlOnGpu,
            Some(false) | None => Self::Direct,
        })
    }
}

/// On Linux, asking OpenGL would load Mesa's LLVM only to find that there is none. The devices tell sooner.
fn may_have_gpu() -> bool {
    let is_render_node = |entry: std::fs::DirEntry| entry.file_name().to_string_lossy().starts_with("renderD");
    !cfg!(target_os = "linux")
        || std::fs::read_dir("/dev/dri").is_ok_and(|entries| entries.flatten().any(is_render_node))
        || ["/dev/nvidiactl", "/dev/dxg"].iter().any(|device| Path::new(device).exists())
}

enum Route {
    Accelerated(Box<Accelerated>),
    Direct(Direct),
}

pub(super) struct Output {
    route: Route,
    /// On Wayland, a wait for the vertical blank lasts for as long as the window is hidden.
    can_wait_for_blank: bool,
    frame_time: Duration,
    /// When the next frame may be shown.
    next_frame: Instant,
}

impl Output {
    /// Its window is still hidden.
    pub fn open(event_loop: &ActiveEventLoop, attributes: WindowAttributes, preference: Preference) -> Result<Self> {
        let attributes = attributes.with_visible(false);
        let accelerated = match preference {
            Preference::OpenGl => Some(Accelerated::open(event_loop, attributes.clone())?),
            Preference::OpenGlOnGpu => {
                Accelerated::open(event_loop, attributes.clone()).ok().filter(|gl| !gl.is_software)
            }
            Preference::Direct => None,
        };
        let route = match accelerated {
            Some(accelerated) => Route::Accelerated(Box::new(accelerated)),
            None => Route::Direct(Direct::open(event_loop, attributes)?),
        };
        let display = event_loop.display_handle().map(|handle| handle.as_raw());
        let rates = event_loop.available_monitors().filter_map(|monitor| monitor.refresh_rate_millihertz());
        Ok(Self {
            route,
            can_wait_for_blank: !matches!(display, Ok(RawDisplayHandle::Wayland(_))),
            frame_time: Duration::from_secs(1000) / rates.max().filter(|&rate| rate > 0).unwrap_or(USUAL_MILLIHERTZ),
            next_frame: Instant::now(),
        })
    }

    pub fn window(&self) -> &Window {
        match &self.route {
            Route::Accelerated(accelerated) => &accelerated.window,
            Route::Direct(direct) => &direct.window,
        }
    }

    /// Many programs move by a step a frame, so a paced picture takes one of the screen's frames on either route.
    pub fn show(&mut self, picture: &Picture, window_size: [NonZeroU32; 2], is_paced: bool) -> Result {
        let has_waited = match &mut self.route {
            Route::Accelerated(gl) => gl.show(picture, window_size, is_paced && self.can_wait_for_blank)?,
            Route::Direct(direct) => direct.show(picture, window_size).map(|()| false)?,
        };
        if is_paced && !has_waited {
            let now = Instant::now();
            std::thread::sleep(self.next_frame.saturating_duration_since(now));
            self.next_frame = self.next_frame.max(now) + self.frame_time;
        }
        Ok(())
    }
}
