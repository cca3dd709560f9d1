//! Images in the caller's memory: where their rows lie, and their conversion to and from stored values
//! (sections 3.6.4 and 4.3.2).
//!
//! `unpack` and `pack` compose a `conversion` for an `encoding` and the `transfer` modes. Each of its steps reads
//! items in one `byte_order`, does some `arithmetic` on vectors of them, and writes them in another.

mod arithmetic;
mod byte_order;
mod components;
mod conversion;
mod encoding;
mod half;
mod layout;
mod pack;
mod scale;
mod transfer;
mod unpack;

#[cfg(feature = "reference")]
pub(crate) use arithmetic::Field;
pub(crate) use encoding::Encoding;
#[cfg(feature = "reference")]
pub(crate) use half::to_float as half_to_float;
pub(crate) use layout::Layout;
pub(crate) use pack::Packer;
pub(crate) use scale::scale_image;
pub(crate) use transfer::{PixelMaps, Transfer};
pub(crate) use unpack::{Unpacker, restating};

use crate::texture::DepthFormat;
use crate::types::{BaseFormat, PixelFormat, PixelType};

/// What the words of an image hold.
#[derive(Clone, Copy)]
pub(crate) enum Stored {
    /// Colours, reduced to the components of a format.
    Color(BaseFormat),
    Depth(DepthFormat),
    Stencil,
}

/// An image in the caller's memory, or in a bound buffer object. The pixel store modes say how its rows lie.
#[derive(Clone, Copy, Debug)]
pub struct Pixels<D> {
    pub(crate) format: PixelFormat,
    pub(crate) kind: PixelType,
    pub(crate) data: D,
}

impl<D> Pixels<D> {
    /// Pixels of any format and type. The bottom row comes first.
    pub fn new(format: PixelFormat, kind: PixelType, data: D) -> Self {
        Self { format, kind, data }
    }

    /// Pixels of four bytes: red, green, blue and alpha.
    pub fn rgba(data: D) -> Self {
        Self::new(PixelFormat::Rgba, PixelType::U8, data)
    }
}

/// Exchanges the lowest byte and the third.
#[doc(hidden)]
#[inline(always)]
pub fn swap_red_and_blue(color: u32) -> u32 {
    color & 0xff00_ff00 | (color & 0x00ff_00ff).rotate_left(16)
}
