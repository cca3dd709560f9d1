//! All of a program's windows. It opens them and gathers their events, whenever winit is given a moment.

use super::output::Preference;
use super::pane::Pane;
use crate::host::input::{Action, Input, Mouse};
use crate::host::program::{Event, Opening, Request, WindowId};
use crate::{Error, Result};
use raw_window_handle::{HasDisplayHandle, RawDisplayHandle};
use std::collections::BTreeMap;
use winit::application::ApplicationHandler;
use winit::event::{DeviceEvent, DeviceId, WindowEvent};
use winit::event_loop::{ActiveEventLoop, DeviceEvents};

/// Beyond this many unread events, as in a callback that never returns, the pointer's movements are dropped.
const MOST_EVENTS: usize = 10_000;
/// X's numbers for the wheel's four directions.
const WHEEL_BUTTONS: std::ops::RangeInclusive<u32> = 4..=7;

pub(super) struct Panes {
    preference: Preference,
    /// Those that are not open yet, with what has been asked of them.
    pub waiting: BTreeMap<WindowId, (Opening, Vec<Request>)>,
    pub open: BTreeMap<WindowId, Pane>,
    events: Vec<(WindowId, Event)>,
    pub screen_size: Option<[u32; 2]>,
    failure: Option<Error>,
    /// `None` until winit has been heard from.
    is_x11: Option<bool>,
    /// On X, winit reports both the press and the release of a wheel's button as a step. The device's own event comes
    /// first, and tells which it is.
    is_wheel_release_next: bool,
}

impl Panes {
    pub fn new(preference: Preference) -> Self {
        Self {
            preference,
            waiting: BTreeMap::new(),
            open: BTreeMap::new(),
            events: Vec::new(),
            screen_size: None,
            failure: None,
            is_x11: None,
            is_wheel_release_next: false,
        }
    }

    pub fn take_failure(&mut self) -> Result {
        self.failure.take().map_or(Ok(()), Err)
    }

    /// A window's first event must be its size, so the changes go before the input that came with them.
    pub fn take_events(&mut self) -> Vec<(WindowId, Event)> {
        let mut events = Vec::new();
        for (&window, pane) in &mut self.open {
            events.extend(pane.take_changes().into_iter().map(|event| (window, event)));
        }
        events.append(&mut self.events);
        events
    }

    pub fn has_events(&self) -> bool {
        !self.events.is_empty() || self.open.values().any(Pane::has_changes)
    }

    fn meet(&mut self, event_loop: &ActiveEventLoop) {
        let display = event_loop.display_handle().map(|handle| handle.as_raw());
        let is_x11 = matches!(display, Ok(RawDisplayHandle::Xlib(_) | RawDisplayHandle::Xcb(_)));
        if is_x11 {
            // A wheel can turn over a window that does not have the focus.
            event_loop.listen_device_events(DeviceEvents::Always);
        }
        self.is_x11 = Some(is_x11);
        let monitor = event_loop.primary_monitor().or_else(|| event_loop.available_monitors().next());
        self.screen_size = monitor.map(|monitor| monitor.size().into()).filter(|size: &[u32; 2]| !size.contains(&0));
    }
}

impl ApplicationHandler for Panes {
    fn resumed(&mut self, _: &ActiveEventLoop) {}

    fn window_event(&mut self, _: &ActiveEventLoop, id: winit::window::WindowId, event: WindowEvent) {
        if matches!(event, WindowEvent::MouseWheel { .. }) && std::mem::take(&mut self.is_wheel_release_next) {
            return;
        }
        let Some((&window, pane)) = self.open.iter_mut().find(|(_, pane)| pane.window().id() == id) else { return };
        let Some(event) = pane.follow(&event) else { return };
        let is_movement =
            matches!(event, Event::Input(Input { action: Action::Mouse(Mouse::Moved | Mouse::Dragged(..)), .. }));
        if !is_movement || self.events.len() < MOST_EVENTS {
            self.events.push((window, event));
        }
    }

    fn device_event(&mut self, _: &ActiveEventLoop, _: DeviceId, event: DeviceEvent) {
        if let (DeviceEvent::Button { button, state }, Some(true)) = (event, self.is_x11) {
            self.is_wheel_release_next = WHEEL_BUTTONS.contains(&button) && !state.is_pressed();
        }
    }

    fn about_to_wait(&mut self, event_loop: &ActiveEventLoop) {
        if self.is_x11.is_none() {
            self.meet(event_loop);
        }
        for (window, (opening, requests)) in std::mem::take(&mut self.waiting) {
            match Pane::open(event_loop, opening, requests, self.preference) {
                Ok(pane) => _ = self.open.insert(window, pane),
                Err(error) => self.failure = Some(error),
            }
        }
    }
}
