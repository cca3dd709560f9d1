#![doc = include_str!("../README.md")]

#[macro_use]
mod builders;
#[macro_use]
mod error;
pub mod app;
mod color;
mod constants;
mod context;
mod crew;
mod data;
pub mod debug;
mod environment;
mod fragment;
mod framebuffer;
mod geometry;
pub mod gl;
pub mod glu;
pub mod glut;
mod host;
mod image_file;
pub mod limits;
pub mod memory;
#[cfg(feature = "models")]
pub mod model;
mod pixels;
mod queue;
mod raster;
#[cfg(feature = "reference")]
pub mod reference;
#[doc(hidden)]
pub mod shortcuts;
mod simd;
pub mod state;
mod texture;
pub mod texturing;
mod tile;
mod types;
#[cfg(feature = "window")]
pub mod window;

pub use color::{IntoColor, rgba};
pub use context::*;
#[doc(hidden)]
pub use crew::fork;
pub use data::{Data, DataMut, Input, NULL, Offset, Output, ResultBuffer, SharedResults};
pub use error::{Error, ErrorKind, Result};
pub use framebuffer::{FrameLayout, Surface, SurfaceOptions};
pub use pixels::{Pixels, swap_red_and_blue};
pub use simd::SimdLevel;
pub use texture::{ColorMemory, ImageInfo};
pub use types::*;
pub use {glam, image};
