//! The sets of images that are drawn to and read from: a window's, and framebuffer objects.

mod attachment;
mod blit;
mod frame_copy;
mod object;
mod render;
mod role;
mod surface;

pub(crate) use attachment::Attachment;
pub(crate) use blit::Blit;
pub use frame_copy::FrameLayout;
pub(crate) use object::{Framebuffer, Targets};
pub(crate) use role::{Role, Roles};
pub use surface::{Surface, SurfaceOptions};
