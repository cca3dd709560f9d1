//! One window of the desktop: what it tells the program, and what the program may ask of it.

use super::full_screen::FullScreen;
use super::input::Devices;
use super::output::{Output, Preference};
use crate::Result;
use crate::host::program::{Cursor, Event, Opening, Request};
use crate::host::scene::Picture;
use crate::limits::MAX_SIZE;
use std::num::NonZeroU32;
use std::time::Duration;
use winit::dpi::{LogicalSize, PhysicalPosition, PhysicalSize, Size};
use winit::event::WindowEvent;
use winit::event_loop::ActiveEventLoop;
use winit::window::{CursorIcon, Window};

pub(super) struct Pane {
    output: Output,
    devices: Devices,
    full_screen: FullScreen,
    size: [u32; 2],
    is_shown: bool,
    is_occluded: bool,
    /// Whether the window system has ever asked for its picture. One that is given sooner would be lost.
    has_been_exposed: bool,
    needs_drawing: bool,
    told_size: Option<[u32; 2]>,
    told_visible: Option<bool>,
}

fn icon(cursor: Cursor) -> CursorIcon {
    match cursor {
        Cursor::Arrow | Cursor::Hidden => CursorIcon::Default,
        Cursor::Hand => CursorIcon::Pointer,
        Cursor::Help => CursorIcon::Help,
        Cursor::Wait => CursorIcon::Wait,
        Cursor::Text => CursorIcon::Text,
        Cursor::Crosshair => CursorIcon::Crosshair,
        Cursor::Forbidden => CursorIcon::NotAllowed,
        Cursor::Move => CursorIcon::Move,
        Cursor::UpDown => CursorIcon::NsResize,
        Cursor::LeftRight => CursorIcon::EwResize,
        Cursor::Falling => CursorIcon::NwseResize,
        Cursor::Rising => CursorIcon::NeswResize,
    }
}

impl Pane {
    /// `requests` are those that the program has made meanwhile.
    pub fn open(
        event_loop: &ActiveEventLoop,
        opening: Opening,
        requests: Vec<Request>,
        preference: Preference,
    ) -> Result<Self> {
        let size = opening.size.map(|side| side.max(1));
        let mut size: Size = if opening.is_scaled {
            LogicalSize::<u32>::from(size).into()
        } else {
            PhysicalSize::<u32>::from(size).into()
        };
        let mut attributes = Window::default_attributes().with_title(opening.title);
        let mut is_shown = true;
        let mut later = Vec::new();
        for request in requests {
            match request {
                Request::Size(pixels) => size = PhysicalSize::<u32>::from(pixels).into(),
                Request::Position(place) => attributes.position = Some(PhysicalPosition::<i32>::from(place).into()),
                Request::Decorated(is_on) => attributes.decorations = is_on,
                Request::Shown(is_on) => is_shown = is_on,
                other => later.push(other),
            }
        }
        let output = Output::open(event_loop, attributes.with_inner_size(size), preference)?;
        output.window().set_visible(is_shown);
        let mut pane = Self {
            size: output.window().inner_size().into(),
            output,
            devices: Devices::default(),
            full_screen: FullScreen::default(),
            is_shown,
            is_occluded: false,
            has_been_exposed: false,
            needs_drawing: true,
            told_size: None,
            told_visible: None,
        };
        later.into_iter().for_each(|request| pane.grant(request));
        Ok(pane)
    }

    pub fn window(&self) -> &Window {
        self.output.window()
    }

    pub fn is_appearing(&self) -> bool {
        self.is_shown && !self.has_been_exposed
    }

    /// It gives the time until it must be called again.
    pub fn enforce_full_screen(&mut self) -> Option<Duration> {
        self.full_screen.enforce(self.output.window())
    }

    pub fn follow(&mut self, event: &WindowEvent) -> Option<Event> {
        match *event {
            WindowEvent::CloseRequested | WindowEvent::Destroyed => return Some(Event::CloseRequested),
            WindowEvent::Moved(place) => return Some(Event::Moved(place.into())),
            WindowEvent::CursorEntered { .. } => return Some(Event::PointerInside(true)),
            WindowEvent::CursorLeft { .. } => return Some(Event::PointerInside(false)),
            WindowEvent::Resized(size) => self.size = size.into(),
            WindowEvent::Occluded(is_occluded) => self.is_occluded = is_occluded,
            WindowEvent::RedrawRequested => {
                self.has_been_exposed = true;
                self.needs_drawing = true;
            }
            _ => return self.devices.follow(event, self.size).map(Event::Input),
        }
        None
    }

    /// On Windows, a minimised window has no pixels.
    fn is_visible(&self) -> bool {
        !self.size.contains(&0) && self.is_shown && !self.is_occluded
    }

    fn new_size(&self) -> Option<[u32; 2]> {
        Some(self.size.map(|side| side.min(MAX_SIZE)))
            .filter(|&size| !size.contains(&0) && self.told_size != Some(size))
    }

    pub fn has_changes(&self) -> bool {
        self.needs_drawing || self.new_size().is_some() || self.told_visible != Some(self.is_visible())
    }

    /// What has changed since the last call. A burst of resizing so becomes one event.
    pub fn take_changes(&mut self) -> Vec<Event> {
        let mut events = Vec::new();
        if let Some(size) = self.new_size() {
            self.told_size = Some(size);
            events.push(Event::Resized(size));
        }
        let is_visible = self.is_visible();
        if self.told_visible.replace(is_visible) != Some(is_visible) {
            events.push(Event::Visible(is_visible));
        }
        if std::mem::take(&mut self.needs_drawing) || !events.is_empty() {
            events.push(Event::Exposed);
        }
        events
    }

    pub fn grant(&mut self, request: Request) {
        let window = self.output.window();
        match request {
            Request::Size(size) => {
                self.full_screen.leave(window);
                if let Some(size) = window.request_inner_size(PhysicalSize::<u32>::from(size)) {
                    self.size = size.into();
                }
            }
            Request::Position(place) => window.set_outer_position(PhysicalPosition::<i32>::from(place)),
            Request::Title(title) => window.set_title(&title),
            Request::FullScreen(true) => self.full_screen.enter(window),
            Request::FullScreen(false) => self.full_screen.leave(window),
            Request::Decorated(is_on) => window.set_decorations(is_on),
            Request::Shown(is_on) => {
                window.set_visible(is_on);
                if is_on && window.is_minimized() == Some(true) {
                    window.set_minimized(false);
                }
                self.is_shown = is_on;
            }
            Request::Iconify => window.set_minimized(true),
            Request::Raise => window.focus_window(),
            Request::Cursor(cursor) => {
                window.set_cursor_visible(cursor != Cursor::Hidden);
                window.set_cursor(icon(cursor));
            }
            Request::Pointer(place) => _ = window.set_cursor_position(PhysicalPosition::<i32>::from(place)),
        }
    }

    pub fn show(&mut self, picture: &Picture, is_paced: bool) -> Result {
        match self.size.map(NonZeroU32::new) {
            [Some(width), Some(height)] if self.is_shown => self.output.show(picture, [width, height], is_paced),
            _ => Ok(()),
        }
    }
}
