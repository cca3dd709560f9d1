//! One image: a mip level of a texture, a renderbuffer, or a buffer of a window.

use super::{BlockFormat, DepthFormat, conform_texel};
use crate::error::Result;
use crate::limits::MAX_IMAGE_TEXELS;
use crate::memory::{Charge, allocate_charged};
use crate::types::{BaseFormat, InternalFormat};
use std::sync::Arc;

/// Memory that its owner lends to a [`Surface`](crate::Surface) as a colour buffer.
///
/// A pixel has red in its lowest byte, and the bottom row comes first. Both methods must give the same memory
/// every time.
pub trait ColorMemory: Send + Sync {
    /// The pixels, for reading.
    fn pixels(&self) -> &[u32];
    /// The pixels, for drawing.
    fn pixels_mut(&mut self) -> &mut [u32];
}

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

enum Texels {
    Own(Vec<u32>),
    Lent(Box<dyn ColorMemory>),
}

impl Clone for Texels {
    fn clone(&self) -> Self {
        Self::Own(match self {
            Self::Own(texels) => texels.clone(),
            Self::Lent(memory) => memory.pixels().to_vec(),
        })
    }
}

/// One of an image's two arrays of texels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Plane {
    /// Colour or depth.
    Main,
    Stencil,
}

/// Rows run from the bottom. Layers, or a multisampled image's samples, follow one another.
#[derive(Clone)]
pub(crate) struct Image {
    pub info: ImageInfo,
    /// Texels from one row to the next.
    pub stride: usize,
    texels: Texels,
    stencil: Vec<u32>,
    /// A compressed image keeps its blocks beside the texels that they decode to.
    pub blocks: Vec<u8>,
    _charge: Charge,
}

impl Image {
    pub fn new(info: ImageInfo) -> Result<Self> {
        let (count, base) = (info.texel_count(), info.format.base());
        ensure!(count <= MAX_IMAGE_TEXELS, OutOfMemory, "size", "{count} texels are more than {MAX_IMAGE_TEXELS}");
        // Twice, for the records that a sampler keeps of it.
        let mut charge = Charge::of(2 * size_of::<Self>())?;
        // The spare texel lets sampling read any texel together with its neighbour.
        let mut texels = allocate_charged(if base == BaseFormat::Stencil { 0 } else { count + 1 }, &mut charge)?;
        let blank = conform_texel(base, 0);
        if blank != 0 {
            texels.fill(blank);
        }
        Ok(Self {
            info,
            stride: info.size[0] as usize,
            texels: Texels::Own(texels),
            stencil: allocate_charged(if base.has_stencil() { count } else { 0 }, &mut charge)?,
            blocks: allocate_charged(info.compressed_size().unwrap_or(0) as u64, &mut charge)?,
            _charge: charge,
        })
    }

    pub fn lent(info: ImageInfo, memory: Box<dyn ColorMemory>, stride: usize) -> Self {
        Self {
            info,
            stride,
            texels: Texels::Lent(memory),
            stencil: Vec::new(),
            blocks: Vec::new(),
            _charge: Charge::default(),
        }
    }

    #[inline]
    pub fn plane(&self, plane: Plane) -> &[u32] {
        match (plane, &self.texels) {
            (Plane::Main, Texels::Own(texels)) => texels,
            (Plane::Main, Texels::Lent(memory)) => memory.pixels(),
            (Plane::Stencil, _) => &self.stencil,
        }
    }

    /// Both planes, in the order of [`Plane`].
    pub fn planes_mut(&mut self) -> [&mut [u32]; 2] {
        match &mut self.texels {
            Texels::Own(texels) => [texels, &mut self.stencil],
            Texels::Lent(memory) => [memory.pixels_mut(), &mut self.stencil],
        }
    }

    /// Its size if anything else holds it, as a queued draw does.
    pub fn bytes_if_shared(self: &Arc<Self>) -> usize {
        if Arc::strong_count(self) > 1 { size_of_val(self.plane(Plane::Main)) } else { 0 }
    }

    pub fn layer_stride(&self) -> usize {
        self.stride * self.info.size[1] as usize
    }

    fn span(&self, [x, y, layer]: [usize; 3], width: usize) -> std::ops::Range<usize> {
        let start = layer * self.layer_stride() + y * self.stride + x;
        start..start + width
    }

    pub fn row(&self, plane: Plane, at: [usize; 3], width: usize) -> &[u32] {
        &self.plane(plane)[self.span(at, width)]
    }

    pub fn row_mut(&mut self, plane: Plane, at: [usize; 3], width: usize) -> &mut [u32] {
        let span = self.span(at, width);
        let [main, stencil] = self.planes_mut();
        &mut (if plane == Plane::Main { main } else { stencil })[span]
    }
}
