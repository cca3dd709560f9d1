//! Shows frames in a window. fixedgl draws them; the system's OpenGL only puts them on the screen.
//!
//! [`run`] opens a window for an [`App`](crate::app::App). A program with a window of its own uses a [`Presenter`].
#![allow(unsafe_code)]

mod input;
mod presenter;
mod runner;
mod screen;

pub use glow;
pub use presenter::Presenter;
pub use runner::run;

fn unavailable(what: &'static str, cause: impl std::fmt::Display) -> crate::Error {
    error!(Unavailable, what, "{cause}")
}
