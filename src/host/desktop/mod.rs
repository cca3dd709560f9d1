//! A stage of real windows. fixedgl draws the pictures, and the system only puts them on the screen.
//!
//! winit is pumped, and does not own the loop, because a program's callback may swap many times before it returns.
#![allow(unsafe_code)]

mod accelerated;
mod connection;
mod direct;
mod full_screen;
mod input;
mod output;
mod pane;
mod panes;
mod presenter;

pub use presenter::Presenter;

use super::clock::Clock;
use super::program::{Event, Opening, Request, WindowId};
use super::scene::{Picture, Scene};
use super::stage::{Showing, Stage};
use crate::Result;
use output::Preference;
use pane::Pane;
use panes::Panes;
use std::time::{Duration, Instant};

/// How long a new window is waited for. A window manager may never show it, as on another workspace.
const APPEARING_TIME: Duration = Duration::from_secs(1);

fn unavailable(what: &'static str, cause: impl std::fmt::Display) -> crate::Error {
    error!(Unavailable, what, "{cause}")
}

pub(super) struct Desktop {
    clock: Clock,
    panes: Panes,
}

impl Desktop {
    /// It connects to the window system only when it must.
    pub fn new() -> Result<Self> {
        Ok(Self { clock: Clock::Real(Instant::now()), panes: Panes::new(Preference::from_environment()?) })
    }

    fn pump(&mut self, timeout: Option<Duration>) -> Result {
        connection::pump(timeout, &mut self.panes)?;
        self.panes.take_failure()
    }

    fn open_waiting_windows(&mut self) -> Result {
        if self.panes.waiting.is_empty() {
            return Ok(());
        }
        self.pump(Some(Duration::ZERO))?;
        let start = Instant::now();
        while self.panes.open.values().any(Pane::is_appearing) && start.elapsed() < APPEARING_TIME {
            self.pump(Some(APPEARING_TIME.saturating_sub(start.elapsed())))?;
        }
        Ok(())
    }
}

impl Stage for Desktop {
    fn clock(&mut self) -> &mut Clock {
        &mut self.clock
    }

    fn screen_size(&mut self) -> Option<[u32; 2]> {
        if self.panes.screen_size.is_none() {
            // A program that asks is about to size or place its window, which must not appear before that.
            let waiting = std::mem::take(&mut self.panes.waiting);
            // The main loop meets the same error, and reports it.
            self.pump(Some(Duration::ZERO)).ok();
            self.panes.waiting = waiting;
        }
        self.panes.screen_size
    }

    fn open(&mut self, window: WindowId, opening: Opening) {
        self.panes.waiting.insert(window, (opening, Vec::new()));
    }

    fn close(&mut self, window: WindowId, _last_picture: Option<Picture>) {
        self.panes.waiting.remove(&window);
        self.panes.open.remove(&window);
    }

    fn grant(&mut self, window: WindowId, request: Request) {
        if let Some(pane) = self.panes.open.get_mut(&window) {
            pane.grant(request);
        } else if let Some((_, requests)) = self.panes.waiting.get_mut(&window) {
            requests.push(request);
        }
    }

    fn begin_turn(&mut self, wake_at: Option<Duration>) -> Result<Duration> {
        self.open_waiting_windows()?;
        let wake_at = if self.panes.has_events() { Some(Duration::ZERO) } else { wake_at };
        let now = self.clock.read();
        let waits = self.panes.open.values_mut().filter_map(Pane::enforce_full_screen);
        let timeout = waits.chain(wake_at.map(|time| time.saturating_sub(now))).min();
        self.pump(timeout)?;
        Ok(self.clock.read())
    }

    fn take_events(&mut self) -> Vec<(WindowId, Event)> {
        self.panes.take_events()
    }

    fn end_frame_early(&mut self, _scene: &Scene) -> Result {
        // A window system takes a program that does not read its events for dead.
        self.pump(Some(Duration::ZERO))
    }

    fn show(&mut self, scene: &Scene, window: WindowId, showing: Showing) -> Result {
        self.open_waiting_windows()?;
        match (self.panes.open.get_mut(&window), scene.picture(window)) {
            (Some(pane), Some(picture)) => pane.show(picture, showing.is_paced),
            _ => Ok(()),
        }
    }

    fn finish(&mut self, _scene: &Scene) -> Result {
        self.panes.waiting.clear();
        if !std::mem::take(&mut self.panes.open).is_empty() {
            // The windows go only when winit next runs.
            self.pump(Some(Duration::ZERO))?;
        }
        Ok(())
    }
}
