//! One image: a mip level of a texture, a renderbuffer, or a buffer of a window.

use super::compressed::BlockFormat;
use super::format::{DepthFormat, conform_texel};
use super::known_tiles::KnownTiles;
use crate::crew::Rows;
use crate::error::Result;
use crate::limits::MAX_IMAGE_TEXELS;
use crate::memory::{self, Charge, allocate_charged};
use crate::simd::CACHE_LINE;
use crate::types::{BaseFormat, InternalFormat, Rect};
use std::ops::Range;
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

/// One of an image's two arrays of texels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Plane {
    /// Colour or depth.
    Main,
    Stencil,
}

/// The texels of a cache line.
const LINE: usize = CACHE_LINE / size_of::<u32>();

/// An array of texels. In a large one, each row starts on a cache line.
#[derive(Default)]
struct Storage {
    words: Vec<u32>,
    start: usize,
    known_tiles: KnownTiles,
}

impl Storage {
    fn new(count: u64, charge: &mut Charge) -> Result<Self> {
        let slack = if count > 64 * LINE as u64 { LINE - 1 } else { 0 };
        let words: Vec<u32> = allocate_charged(count + slack as u64, charge)?;
        let start = words.as_ptr().align_offset(LINE * size_of::<u32>()).min(slack);
        Ok(Self { words, start, known_tiles: KnownTiles::default() })
    }

    fn holding(texels: &[u32]) -> Result<Self> {
        let slack = if texels.is_empty() { 0 } else { LINE - 1 };
        let mut words: Vec<u32> = Vec::new();
        memory::reserve(&mut words, texels.len() + slack)?;
        let start = words.as_ptr().align_offset(CACHE_LINE).min(slack);
        words.resize(start, 0);
        words.extend_from_slice(texels);
        Ok(Self { words, start, known_tiles: KnownTiles::default() })
    }
}

/// Rows run from the bottom. Layers, or a multisampled image's samples, follow one another.
///
/// Unless its memory is lent, each layer has a spare row on top, and each row at least one spare texel at its end. So
/// whole blocks can be drawn at its edges, and any texel can be read with its neighbours. [`Self::close_seams`] fills
/// them in for a texture that repeats.
pub(crate) struct Image {
    pub info: ImageInfo,
    /// Texels from one row to the next.
    pub stride: usize,
    is_padded: bool,
    /// In the order of [`Plane`].
    planes: [Storage; 2],
    lent: Option<Box<dyn ColorMemory>>,
    /// The rows and the layers that have changed since the seams were closed.
    open: [Range<usize>; 2],
    /// A compressed image keeps its blocks beside the texels that they decode to.
    pub blocks: Vec<u8>,
    charge: Charge,
}

impl Image {
    pub fn new(info: ImageInfo) -> Result<Self> {
        let (count, base) = (info.texel_count(), info.format.base());
        ensure!(count <= MAX_IMAGE_TEXELS, OutOfMemory, "size", "{count} texels are more than {MAX_IMAGE_TEXELS}");
        let [width, height, depth] = info.size;
        let stride = (width as usize + 1).next_multiple_of(if width < 64 { 4 } else { LINE });
        let padded = stride as u64 * (u64::from(height) + 1) * u64::from(depth) * u64::from(info.samples);
        // Twice, for the records that a sampler keeps of it.
        let mut charge = Charge::of(2 * size_of::<Self>())?;
        let mut texels = Storage::new(if base == BaseFormat::Stencil { 0 } else { padded }, &mut charge)?;
        let blank = conform_texel(base, 0);
        if blank != 0 {
            texels.words.fill(blank);
        }
        Ok(Self {
            info,
            stride,
            is_padded: true,
            planes: [texels, Storage::new(if base.has_stencil() { padded } else { 0 }, &mut charge)?],
            lent: None,
            open: Default::default(),
            blocks: allocate_charged(info.compressed_size().unwrap_or(0) as u64, &mut charge)?,
            charge,
        })
    }

    pub fn lent(info: ImageInfo, memory: Box<dyn ColorMemory>, stride: usize) -> Self {
        let (planes, lent) = (Default::default(), Some(memory));
        Self {
            info,
            stride,
            is_padded: false,
            planes,
            lent,
            open: Default::default(),
            blocks: Vec::new(),
            charge: Charge::default(),
        }
    }

    /// The image, for changing it. It is copied first if anything else holds it, as a queued draw does.
    pub fn unshare(image: &mut Arc<Self>) -> Result<&mut Self> {
        if Arc::get_mut(image).is_none() {
            *image = Arc::new(image.copy()?);
        }
        Ok(Arc::get_mut(image).expect("nothing else holds it"))
    }

    /// A copy of lent memory is the image's own.
    fn copy(&self) -> Result<Self> {
        let storage = |plane| Storage::holding(self.plane(plane));
        Ok(Self {
            planes: [storage(Plane::Main)?, storage(Plane::Stencil)?],
            lent: None,
            open: self.open.clone(),
            blocks: memory::copy(&self.blocks)?,
            charge: self.charge.for_copy(),
            ..*self
        })
    }

    pub fn is_lent(&self) -> bool {
        self.lent.is_some()
    }

    #[inline]
    pub fn plane(&self, plane: Plane) -> &[u32] {
        match (plane, &self.lent) {
            (Plane::Main, Some(memory)) => memory.pixels(),
            _ => self.own_plane(plane),
        }
    }

    /// For textures, whose memory is never lent.
    #[inline(always)]
    pub fn own_plane(&self, plane: Plane) -> &[u32] {
        let storage = &self.planes[plane as usize];
        &storage.words[storage.start..]
    }

    /// Both planes for drawing on, in the order of [`Plane`]. Nothing is known of the tiles of lent memory, which its
    /// owner may change, or of an image with layers.
    pub fn planes_for_drawing(&mut self) -> [(&mut [u32], Option<&KnownTiles>); 2] {
        let [width, height, depth] = self.info.size;
        self.open = [0..height as usize, 0..depth as usize];
        let mut planes = self.planes.each_mut().map(|Storage { words, start, known_tiles }| {
            let is_tracked = depth == 1 && !words.is_empty();
            (&mut words[*start..], is_tracked.then(|| known_tiles.covering([width, height])))
        });
        if let Some(memory) = &mut self.lent {
            planes[0] = (memory.pixels_mut(), None);
        }
        planes
    }

    /// The columns and rows that may be read and written back. They go past the image, unless it began as lent memory.
    pub fn padded_size(&self) -> [usize; 2] {
        let [width, height, _] = self.info.size.map(|side| side as usize);
        if self.is_padded { [self.stride, height + 1] } else { [width, height] }
    }

    pub fn has_open_seams(&self) -> bool {
        !self.open[0].is_empty()
    }

    /// Repeats each layer's first column after its last, and its first row above its last.
    pub fn close_seams(&mut self) {
        let ([width, height, _], layer_stride) = (self.info.size.map(|side| side as usize), self.layer_stride());
        let [rows, layers] = std::mem::take(&mut self.open);
        let from_first = self.planes[0].words[self.planes[0].start..].chunks_mut(layer_stride).skip(layers.start);
        for texels in from_first.take(layers.len()) {
            for y in rows.clone() {
                texels[y * self.stride + width] = texels[y * self.stride];
            }
            texels.copy_within(..=width, height * self.stride);
        }
    }

    /// From an image of the same shape. Neither is lent.
    pub(super) fn copy_colors_from(&mut self, source: &Self) {
        let (storage, colors) = (&mut self.planes[0], source.own_plane(Plane::Main));
        let count = colors.len().min(storage.words.len() - storage.start);
        storage.words[storage.start..][..count].copy_from_slice(&colors[..count]);
        storage.known_tiles = KnownTiles::default();
    }

    /// Its size if anything else holds it, as a queued draw does.
    pub fn bytes_if_shared(self: &Arc<Self>) -> usize {
        if Arc::strong_count(self) > 1 { size_of_val(self.plane(Plane::Main)) } else { 0 }
    }

    pub fn layer_stride(&self) -> usize {
        self.stride * (self.info.size[1] as usize + 1)
    }

    fn span(&self, [x, y, layer]: [usize; 3], width: usize) -> Range<usize> {
        let start = layer * self.layer_stride() + y * self.stride + x;
        start..start + width
    }

    pub fn row(&self, plane: Plane, at: [usize; 3], width: usize) -> &[u32] {
        &self.plane(plane)[self.span(at, width)]
    }

    /// The part of a rectangle that a plane has, if there is any.
    pub fn part_of(&self, plane: Plane, area: Rect) -> Option<Rect> {
        let part = area.intersect(Rect::sized(self.info.size[0], self.info.size[1]));
        (!part.is_empty() && !self.plane(plane).is_empty()).then_some(part)
    }

    pub fn row_mut(&mut self, plane: Plane, at: [usize; 3], width: usize) -> &mut [u32] {
        self.texels_mut(plane, at, [width, 1])
    }

    /// The rows of a rectangle that is not empty.
    pub fn rows_mut(&mut self, plane: Plane, at: [usize; 3], size: [usize; 2]) -> Rows<'_, u32> {
        let stride = self.stride;
        Rows::new(self.texels_mut(plane, at, size), size[0], stride)
    }

    /// From the first texel of a rectangle to its last.
    pub(super) fn texels_mut(&mut self, plane: Plane, at: [usize; 3], [width, height]: [usize; 2]) -> &mut [u32] {
        let span = self.span(at, (height - 1) * self.stride + width);
        for (open, changed) in self.open.iter_mut().zip([at[1]..at[1] + height, at[2]..at[2] + 1]) {
            *open =
                if open.start == open.end { changed } else { open.start.min(changed.start)..open.end.max(changed.end) };
        }
        let storage = &mut self.planes[plane as usize];
        storage.known_tiles.forget();
        match (plane, &mut self.lent) {
            (Plane::Main, Some(memory)) => &mut memory.pixels_mut()[span],
            _ => &mut storage.words[storage.start..][span],
        }
    }
}
