//! A program in the shape that GLUT gives one, which runs in a window or draws a picture without one.
//!
//! Implement [`App`], then pass it to [`render`], or with the feature `window` to `window::run`. Its methods are
//! called with a context current, so they can use [`crate::gl`], or [`gl::with_current`] for the typed API.

use crate::{Context, ContextOptions, Result, Surface, SurfaceOptions, gl};
use std::time::Duration;

/// A key that was pressed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Key {
    /// A key that types something, with Shift applied. Enter is `'\r'`.
    Char(char),
    /// Escape.
    Escape,
    /// The left arrow.
    Left,
    /// The right arrow.
    Right,
    /// The up arrow.
    Up,
    /// The down arrow.
    Down,
    /// Page Up.
    PageUp,
    /// Page Down.
    PageDown,
    /// Home.
    Home,
    /// End.
    End,
    /// F1 to F12.
    Function(u8),
}

/// A mouse button.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Button {
    /// The left button.
    Left,
    /// The middle button.
    Middle,
    /// The right button.
    Right,
}

/// What the mouse did.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Mouse {
    /// A button went down.
    Pressed(Button),
    /// A button came up.
    Released(Button),
    /// It moved by this many pixels, to the right and down, with a button held.
    Dragged(Button, [f32; 2]),
    /// It moved with no button held.
    Moved,
    /// The wheel turned by this many steps away from the user.
    Scrolled(f32),
}

/// What an [`App`] asks of whatever runs it.
#[derive(Debug, Default)]
pub struct Control {
    pub(crate) wants_display: bool,
    pub(crate) wants_exit: bool,
    pub(crate) elapsed: Duration,
}

impl Control {
    /// Asks for [`App::display`] to be called: `glutPostRedisplay`.
    pub fn post_redisplay(&mut self) {
        self.wants_display = true;
    }

    /// Makes the back buffer the one that is shown: `glutSwapBuffers`. With a single buffer it only finishes drawing.
    pub fn swap_buffers(&mut self) {
        gl::with_current(Context::swap_buffers).map_err(|error| gl::set_error(error.kind())).ok();
    }

    /// Closes the window.
    pub fn exit(&mut self) {
        self.wants_exit = true;
    }

    /// The time since the window opened. Without a window it is zero, so that a picture is repeatable.
    pub fn elapsed(&self) -> Duration {
        self.elapsed
    }
}

/// GLUT's callbacks. Sizes and positions are in the framebuffer's pixels, also on a HiDPI screen.
pub trait App {
    /// Called once, before all else.
    fn init(&mut self) {}

    /// Draws a frame. The front buffer is shown when it returns.
    fn display(&mut self, control: &mut Control);

    /// Called before the first frame, and whenever the size changes. Neither side is zero.
    fn reshape(&mut self, width: i32, height: i32) {
        gl::glViewport(0, 0, width, height);
    }

    /// A key was pressed. By default, Escape closes the window.
    fn keyboard(&mut self, key: Key, control: &mut Control) {
        if key == Key::Escape {
            control.exit();
        }
    }

    /// The mouse did something at a position, which counts from the top left as in GLUT.
    fn mouse(&mut self, _event: Mouse, _position: [f32; 2], _control: &mut Control) {}

    /// Called when no event is waiting. To animate, call [`Control::post_redisplay`] here.
    fn idle(&mut self, _control: &mut Control) {}
}

/// What an [`App`] runs on.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Setup {
    /// The window's title.
    pub title: String,
    /// Width and height. A window on a HiDPI screen has more pixels than this.
    pub size: [u32; 2],
    /// The buffers.
    pub surface: SurfaceOptions,
    /// The context's options.
    pub context: ContextOptions,
}

impl Setup {
    /// A single-buffered surface of this size.
    pub fn new(title: impl Into<String>, width: u32, height: u32) -> Self {
        Self {
            title: title.into(),
            size: [width, height],
            surface: SurfaceOptions::default(),
            context: ContextOptions::default(),
        }
    }

    /// Makes a context current for as long as `run` lasts, and gives it afterwards.
    pub(crate) fn with_context(&self, run: impl FnOnce() -> Result) -> Result<Context> {
        let context =
            Context::with_options(Surface::new(self.size[0], self.size[1], self.surface)?, self.context.clone())?;
        let previous = gl::make_current(context);
        let result = run();
        let context = gl::release_current();
        previous.and_then(gl::make_current);
        result.and(context.ok_or_else(|| error!(InvalidOperation, "app", "it has taken the current context away")))
    }
}

/// Draws an app's first frame without a window, and gives the context, set to read what a window would show.
pub fn render(setup: &Setup, app: &mut impl App) -> Result<Context> {
    let mut context = setup.with_context(|| {
        app.init();
        app.reshape(setup.size[0].max(1) as i32, setup.size[1].max(1) as i32);
        app.display(&mut Control::default());
        Ok(())
    })?;
    context.bind_framebuffer(crate::FramebufferTarget::Read, 0)?;
    context.read_buffer(crate::ColorBuffer::Front)?;
    Ok(context)
}
