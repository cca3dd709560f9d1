//! Finding out why a picture is wrong: diagnostics, a pixel's history, and debug views.
//!
//! `FIXEDGL_DEBUG=1` prints diagnostics to standard error, for Rust and C programs alike, and `hints` adds the
//! less certain ones. See also
//! [`Context::set_diagnostics`](crate::Context::set_diagnostics),
//! [`Context::watch_pixel`](crate::Context::watch_pixel) and
//! [`Context::set_debug_view`](crate::Context::set_debug_view).
//!
//! ```
//! let mut context = fixedgl::Context::new(8, 8)?;
//! context.watch_pixel(4, 4)?;
//! fixedgl::glu::Shape::teapot(0.5).draw(&mut context)?;
//! println!("{}", context.take_pixel_history()?);
//! # Ok::<(), fixedgl::Error>(())
//! ```

mod audience;
mod diagnostic;
mod history;
mod message;
mod mistake;
mod reporter;

#[doc(hidden)]
pub use crate::environment::{debug_level, warn_of_bad_variables};
pub(crate) use audience::{Audience, is_in_callback, run_callback};
pub use diagnostic::{CallSite, Diagnostic, Sink, hide_locations};
pub use history::*;
pub use message::{Message, MessageCallback, MessageFilter};
pub use mistake::{Level, Mistake};
pub use reporter::print_held_diagnostics;
pub(crate) use reporter::{Doubt, Reporter};

/// What fragments show in place of their colours.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum DebugView {
    /// Their own colours.
    #[default]
    Off,
    /// The first texture's mip level: red for the base level, then yellow, green, cyan, blue, magenta, and again.
    MipLevel,
    /// The first texture's s as red and t as green, repeating.
    TexCoords,
    /// Brighter for each fragment that reaches the pixel, whether or not it is hidden.
    Overdraw,
    /// White at the near plane, and black at the far one.
    Depth,
}

impl DebugView {
    /// The next view, and after the last, none.
    pub fn next(self) -> Self {
        match self {
            Self::Off => Self::MipLevel,
            Self::MipLevel => Self::TexCoords,
            Self::TexCoords => Self::Overdraw,
            Self::Overdraw => Self::Depth,
            Self::Depth => Self::Off,
        }
    }
}
