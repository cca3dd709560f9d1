//! A program in the shape that GLUT gives one, which runs in a window or draws pictures without one.
//!
//! Implement [`App`], then pass it to [`run`], [`render`], [`frames`] or [`save`]. Its methods are called with a context
//! current, so they can use [`crate::gl`], or [`gl::with_current`](crate::gl::with_current) for the typed API. For GLUT's
//! own spelling, see [`crate::glut`].
//!
//! ```
//! use fixedgl::app::{self, App, Control, Setup};
//! use fixedgl::gl::*;
//! use std::time::Duration;
//!
//! struct Dawn;
//!
//! impl App for Dawn {
//!     fn display(&mut self, control: &mut Control) {
//!         glClearColor(control.elapsed().as_secs_f32(), 0.0, 0.0, 1.0);
//!         glClear(GL_COLOR_BUFFER_BIT);
//!         control.post_redisplay();
//!     }
//! }
//!
//! let mut reds = Vec::new();
//! for frame in app::frames(&Setup::new("dawn", 8, 8), &mut Dawn, Duration::from_millis(200))?.take(3) {
//!     reds.push(frame?.get_pixel(0, 0)[0]);
//! }
//! assert_eq!(reds, [0, 51, 102]);
//! # Ok::<(), fixedgl::Error>(())
//! ```

mod callbacks;
mod control;
mod program;
mod setup;

pub use crate::host::{Button, Key, Mouse};
pub use callbacks::App;
pub use control::Control;
pub use setup::Setup;

use crate::host::{Host, Waiting, while_current};
use crate::{ColorBuffer, Context, FramebufferTarget, Result};
use image::RgbImage;
use program::{AppProgram, WINDOW};
use std::path::Path;
use std::time::Duration;

/// Runs an app as [`glutMainLoop`](crate::glut::glutMainLoop) does: in a window, or into a file if `FIXEDGL_OUT` or
/// `FIXEDGL_INPUT` names one, or the feature `window` is off.
pub fn run(setup: &Setup, app: &mut impl App) -> Result {
    run_on(Host::from_environment()?, setup, app)
}

pub(crate) fn run_on(host: Host, setup: &Setup, app: &mut dyn App) -> Result {
    while_current(setup.make_context()?, || host.run(&mut AppProgram::start(host.clone(), setup, app)?)).map(drop)
}

/// Draws an app's first frame without a window, and gives the context, set to read what a window would show.
pub fn render(setup: &Setup, app: &mut impl App) -> Result<Context> {
    let (mut context, ()) = while_current(setup.make_context()?, || {
        let [width, height] = setup.size.map(|side| side.max(1) as i32);
        app.init();
        app.reshape(width, height);
        app.display(&mut Control::default());
        Ok(())
    })?;
    context.bind_framebuffer(FramebufferTarget::Read, 0)?;
    context.read_buffer(ColorBuffer::Front)?;
    Ok(context)
}

/// Writes an app's first frame to a `.png` file, or so many frames to a `.gif` file, at 50 a second of simulated time.
pub fn save(setup: &Setup, app: &mut impl App, path: impl AsRef<Path>, frames: u32) -> Result {
    run_on(Host::filming(path.as_ref(), frames)?, setup, app)
}

/// What a window would show at each step of a simulated clock, until the app exits.
///
/// Before each frame but the first, [`App::idle`] is called once. [`App::display`] follows if it has been asked for.
pub fn frames<'a>(setup: &Setup, app: &'a mut impl App, interval: Duration) -> Result<Frames<'a>> {
    let host = Host::stepping(interval);
    let (context, program) = while_current(setup.make_context()?, || AppProgram::start(host.clone(), setup, app))?;
    Ok(Frames { context: Some(context), program, host })
}

/// The iterator that [`frames`] gives.
pub struct Frames<'a> {
    /// `None` after an error.
    context: Option<Context>,
    program: AppProgram<'a>,
    host: Host,
}

impl Iterator for Frames<'_> {
    type Item = Result<RgbImage>;

    fn next(&mut self) -> Option<Self::Item> {
        let outcome = while_current(self.context.take()?, || self.host.turn(&mut self.program, Waiting::ForWork));
        let keep_context = |(context, has_frame)| {
            self.context = Some(context);
            if has_frame { self.host.picture(WINDOW) } else { None }
        };
        outcome.map(keep_context).transpose()
    }
}

impl std::fmt::Debug for Frames<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Frames").field("context", &self.context).finish_non_exhaustive()
    }
}
