//! Shows frames in a window. fixedgl draws them, and the system only puts them on the screen.
//!
//! [`run`] opens a window for an [`App`]. A program with a window of its own uses a [`Presenter`].
//!
//! ```no_run
//! use fixedgl::app::{App, Control, Setup};
//!
//! struct Teapot;
//!
//! impl App for Teapot {
//!     fn display(&mut self, _: &mut Control) {
//!         fixedgl::gl::glClear(fixedgl::gl::GL_COLOR_BUFFER_BIT);
//!         fixedgl::glu::glutWireTeapot(0.5);
//!     }
//! }
//!
//! fixedgl::window::run(&Setup::new("teapot", 400, 400), &mut Teapot)?;
//! # Ok::<(), fixedgl::Error>(())
//! ```

pub use crate::host::Presenter;
pub use glow;

use crate::Result;
use crate::app::{self, App, Setup};
use crate::host::Host;

/// Runs an app in a resizable window until it exits or the window is closed: `glutMainLoop`.
///
/// F9 steps through the debug views, and a click with Ctrl held prints that pixel's history. With a GPU, the system's
/// OpenGL shows the frames. Without one they go to the window system directly, and no driver is needed.
///
/// # Errors
/// It fails if there is no display, or if this is not the main thread.
pub fn run(setup: &Setup, app: &mut impl App) -> Result {
    app::run_on(Host::desktop()?, setup, app)
}
