//! The event loop.

use super::input::{self, Pointer};
use super::screen::Screen;
use super::unavailable;
use crate::app::{App, Button, Control, Key, Mouse, Setup};
use crate::debug::DebugView;
use crate::limits::MAX_SIZE;
use crate::{Result, gl};
use std::time::Instant;
use winit::application::ApplicationHandler;
use winit::event::{ElementState, WindowEvent};
use winit::event_loop::{ActiveEventLoop, EventLoop};
use winit::window::WindowId;

/// Runs an app in a resizable window until it exits or the window is closed: `glutMainLoop`.
///
/// F9 steps through the debug views, and a click with Ctrl held prints that pixel's history.
///
/// Call it once, from the main thread. It fails with a clear error if there is no display.
pub fn run(setup: &Setup, app: &mut impl App) -> Result {
    let event_loop = EventLoop::new().map_err(|cause| match cause {
        winit::error::EventLoopError::RecreationAttempt => {
            error!(InvalidOperation, "window", "a program can run only one")
        }
        _ => unavailable(
            "display",
            "none could be opened; set DISPLAY or WAYLAND_DISPLAY, or draw to a file without a window",
        ),
    })?;
    let run = || {
        app.init();
        let mut runner = Runner {
            setup,
            app,
            screen: None,
            control: Control::default(),
            pointer: Pointer::default(),
            size: [0; 2],
            is_hidden: false,
            holds_ctrl: false,
            inspected: None,
            start: Instant::now(),
            outcome: Ok(()),
        };
        event_loop.run_app(&mut runner).map_err(|cause| unavailable("window", cause))?;
        runner.outcome
    };
    setup.with_context(run).map(drop)
}

struct Runner<'a> {
    setup: &'a Setup,
    app: &'a mut dyn App,
    screen: Option<Screen>,
    control: Control,
    pointer: Pointer,
    /// The size that the app was last told.
    size: [u32; 2],
    is_hidden: bool,
    holds_ctrl: bool,
    /// A position whose history the next frame is to print.
    inspected: Option<[f32; 2]>,
    start: Instant,
    outcome: Result,
}

impl Runner<'_> {
    /// The window's pixels, unless it is minimised.
    fn visible_size(&self) -> Option<[u32; 2]> {
        let size: [u32; 2] = self.screen.as_ref()?.window.inner_size().into();
        (!self.is_hidden && !size.contains(&0)).then(|| size.map(|side| side.min(MAX_SIZE)))
    }

    fn redraw(&mut self) -> Result {
        let Some(size @ [width, height]) = self.visible_size() else { return Ok(()) };
        if std::mem::replace(&mut self.size, size) != size {
            gl::with_current(|context| context.resize(width, height))?;
            self.app.reshape(width as i32, height as i32);
        }
        let watch =
            |[x, y]: [f32; 2]| gl::with_current(|context| context.watch_pixel(x as i32, height as i32 - 1 - y as i32));
        let is_watched = self.inspected.take().is_some_and(|position| watch(position).is_ok());
        self.app.display(&mut self.control);
        if is_watched {
            println!("{}", gl::with_current(crate::Context::take_pixel_history)?);
        }
        let frame = gl::with_current(|context| context.finish().map(|()| context.surface().clone()))?;
        self.screen.as_mut().map_or(Ok(()), |screen| screen.show(&frame))
    }

    fn handle(&mut self, event: WindowEvent) -> Result {
        match self.pointer.follow(&event) {
            Some(Mouse::Pressed(Button::Left)) if self.holds_ctrl => {
                (self.inspected, self.control.wants_display) = (Some(self.pointer.position), true)
            }
            Some(mouse) => self.app.mouse(mouse, self.pointer.position, &mut self.control),
            None => {}
        }
        match event {
            WindowEvent::RedrawRequested => self.redraw()?,
            WindowEvent::CloseRequested | WindowEvent::Destroyed => self.control.exit(),
            WindowEvent::Resized(_) | WindowEvent::ScaleFactorChanged { .. } => self.control.post_redisplay(),
            WindowEvent::ModifiersChanged(modifiers) => self.holds_ctrl = modifiers.state().control_key(),
            WindowEvent::Occluded(is_hidden) => (self.is_hidden, self.control.wants_display) = (is_hidden, true),
            WindowEvent::KeyboardInput { event, is_synthetic: false, .. } if event.state == ElementState::Pressed => {
                match input::key(&event.logical_key) {
                    Some(Key::Function(9)) => self.show_next_debug_view()?,
                    Some(key) => self.app.keyboard(key, &mut self.control),
                    None => {}
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn show_next_debug_view(&mut self) -> Result {
        let view = gl::with_current(|context| {
            context.set_debug_view(context.debug_view().next());
            Ok(context.debug_view())
        })?;
        let title =
            if view == DebugView::Off { self.setup.title.clone() } else { format!("{} ({view:?})", self.setup.title) };
        self.screen.iter().for_each(|screen| screen.window.set_title(&title));
        self.control.post_redisplay();
        Ok(())
    }

    fn stop_on_error(&mut self, result: Result) {
        if result.is_err() && self.outcome.is_ok() {
            self.outcome = result;
            self.control.exit();
        }
    }
}

impl ApplicationHandler for Runner<'_> {
    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        let opened = Screen::open(event_loop, self.setup).map(|screen| self.screen = Some(screen));
        self.stop_on_error(opened);
        self.control.post_redisplay();
    }

    fn suspended(&mut self, _: &ActiveEventLoop) {
        self.screen = None;
    }

    fn exiting(&mut self, _: &ActiveEventLoop) {
        self.screen = None;
    }

    fn window_event(&mut self, _: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        self.control.elapsed = self.start.elapsed();
        let handled = self.handle(event);
        self.stop_on_error(handled);
    }

    fn about_to_wait(&mut self, event_loop: &ActiveEventLoop) {
        // A window that nobody sees does not animate, and so uses no CPU.
        if let (Some(screen), Some(_)) = (&self.screen, self.visible_size()) {
            self.control.elapsed = self.start.elapsed();
            self.app.idle(&mut self.control);
            if std::mem::take(&mut self.control.wants_display) {
                screen.window.request_redraw();
            }
        }
        if self.control.wants_exit {
            event_loop.exit();
        }
    }
}
