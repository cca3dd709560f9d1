//! Showing drawables on an X server, with plain Xlib. The server needs no GLX extension.

mod connection;
mod errors;
mod image;
mod output;
mod visuals;

pub use connection::{Connection, ExtensionCodes};
pub use errors::{ErrorDelivery, XError};
pub use output::XOutput;
pub use visuals::Visuals;
