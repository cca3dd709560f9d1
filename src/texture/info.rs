//! What describes an image, apart from its texels.

use super::compressed::BlockFormat;
use super::format::DepthFormat;
use crate::types::{BaseFormat, InternalFormat};

/// The shape and format of a texture image or renderbuffer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ImageInfo {
    /// The internal format.
    pub format: InternalFormat,
    /// Width, height and depth, with the border.
    pub size: [u32; 3],
    /// The width of the border, 0 or 1, along each axis.
    pub border: [u32; 3],
    /// The samples a pixel: 1, or 4 if it is multisampled.
    pub samples: u32,
    /// Whether `format` stands in for a generic compressed sRGB one.
    pub(crate) is_generic_srgb: bool,
}

impl ImageInfo {
    pub(crate) fn flat(format: InternalFormat, width: u32, height: u32, samples: u32) -> Self {
        Self { format, size: [width, height, 1], border: [0; 3], samples, is_generic_srgb: false }
    }

    /// What a query reports. A generic format that stays uncompressed gives way to its base format (section 3.8.1).
    pub(crate) fn reported_format(&self) -> InternalFormat {
        match self.format {
            format if !self.is_generic_srgb => format,
            InternalFormat::Sluminance => InternalFormat::Luminance,
            InternalFormat::SluminanceAlpha => InternalFormat::LuminanceAlpha,
            InternalFormat::Srgb => InternalFormat::Rgb,
            _ => InternalFormat::Rgba,
        }
    }

    /// The size without the border.
    #[inline]
    pub(crate) fn inner_size(&self) -> [u32; 3] {
        [0, 1, 2].map(|axis| self.size[axis] - 2 * self.border[axis])
    }

    pub(crate) fn texel_count(&self) -> u64 {
        self.size.iter().fold(self.samples.into(), |count, &side| count.saturating_mul(side.into()))
    }

    /// The next smaller mip level.
    pub(crate) fn halved(&self) -> Self {
        let inner = self.inner_size();
        Self { size: [0, 1, 2].map(|axis| (inner[axis] / 2).max(1) + 2 * self.border[axis]), ..*self }
    }

    /// The bits kept for red, green, blue and alpha.
    pub fn color_bits(&self) -> [u32; 4] {
        use InternalFormat::*;
        match self.format.base() {
            _ if matches!(self.format, RgbDxt1 | SrgbDxt1) => [5, 6, 5, 0],
            _ if matches!(self.format, RgbaDxt1 | SrgbAlphaDxt1) => [5, 6, 5, 1],
            _ if self.compressed_size().is_some() => [5, 6, 5, 4],
            BaseFormat::Rgba => [8; 4],
            BaseFormat::Rgb => [8, 8, 8, 0],
            BaseFormat::Rg => [8, 8, 0, 0],
            BaseFormat::Red => [8, 0, 0, 0],
            BaseFormat::Alpha | BaseFormat::LuminanceAlpha => [0, 0, 0, 8],
            _ => [0; 4],
        }
    }

    /// The bits kept for depth.
    pub fn depth_bits(&self) -> u32 {
        if self.format.base().has_depth() { DepthFormat::of(self.format).bits() } else { 0 }
    }

    /// The bits kept for stencil.
    pub fn stencil_bits(&self) -> u32 {
        if self.format.base().has_stencil() { 8 } else { 0 }
    }

    /// The length of the compressed data, if the format is compressed.
    pub fn compressed_size(&self) -> Option<usize> {
        BlockFormat::of(self.format).map(|blocks| blocks.bytes(self.size[0], self.size[1]))
    }
}
