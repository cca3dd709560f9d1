//! One image: a mip level of a texture, a renderbuffer, or a buffer of a window.

use super::format::conform_texel;
use super::info::ImageInfo;
use super::known_tiles::KnownTiles;
use super::storage::{Anything, Debt, LINE, Storage, TexelArray};
use crate::crew::Rows;
use crate::error::Result;
use crate::limits::MAX_IMAGE_TEXELS;
use crate::memory::{self, Charge, allocate_charged};
use crate::types::{BaseFormat, Rect};
use parking_lot::Mutex;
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

/// One of an image's two arrays of texels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Plane {
    /// Colour or depth.
    Main,
    Stencil,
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
    /// Holds every texel that has changed since [`Self::take_changed_area`].
    changed: Mutex<Rect>,
    /// A compressed image keeps its blocks beside the texels that they decode to.
    pub blocks: Vec<u8>,
    charge: Charge,
}

impl Image {
    pub fn new(info: ImageInfo) -> Result<Self> {
        let (count, base) = (info.texel_count(), info.format.base());
        ensure!(count <= MAX_IMAGE_TEXELS, OutOfMemory, "size", "{count} texels are more than {MAX_IMAGE_TEXELS}");
        let [_, height, depth] = info.size;
        let mut image = Self::with_planes(info, Default::default());
        let padded = image.stride as u64 * (u64::from(height) + 1) * u64::from(depth) * u64::from(info.samples);
        // Twice, for the records that a sampler keeps of it.
        let mut charge = Charge::of(2 * size_of::<Self>())?;
        let mut texels = TexelArray::zeroed(if base == BaseFormat::Stencil { 0 } else { padded }, &mut charge)?;
        let blank = conform_texel(base, 0);
        if blank != 0 {
            texels.as_mut_slice().fill(blank);
        }
        let stencils = TexelArray::zeroed(if base.has_stencil() { padded } else { 0 }, &mut charge)?;
        image.planes = [texels.into(), stencils.into()];
        image.blocks = allocate_charged(info.compressed_size().unwrap_or(0) as u64, &mut charge)?;
        image.charge = charge;
        Ok(image)
    }

    /// Each plane is empty, or has as many texels as that of a new image. They are not charged for.
    pub fn with_planes(info: ImageInfo, planes: [TexelArray; 2]) -> Self {
        let width = info.size[0] as usize;
        Self {
            info,
            stride: (width + 1).next_multiple_of(if width < 64 { 4 } else { LINE }),
            is_padded: true,
            planes: planes.map(Storage::from),
            lent: None,
            open: Default::default(),
            changed: Mutex::default(),
            blocks: Vec::new(),
            charge: Charge::default(),
        }
    }

    pub fn take_plane(&mut self, plane: Plane) -> TexelArray {
        std::mem::take(std::mem::take(&mut self.planes[plane as usize]).get_mut())
    }

    pub fn lent(info: ImageInfo, memory: Box<dyn ColorMemory>, stride: usize) -> Self {
        Self { stride, is_padded: false, lent: Some(memory), ..Self::with_planes(info, Default::default()) }
    }

    /// The image, for changing it. It is copied first if anything else holds it, as a queued draw does.
    pub fn unshare(image: &mut Arc<Self>) -> Result<&mut Self> {
        Self::unshare_to_replace(image, [false; 2])
    }

    /// Like [`Self::unshare`]. The planes that are `replaced` are neither copied nor paid for, and may hold anything.
    pub fn unshare_to_replace(image: &mut Arc<Self>, replaced: [bool; 2]) -> Result<&mut Self> {
        if Arc::get_mut(image).is_none() {
            *image = Arc::new(image.copy(replaced)?);
        }
        let image = Arc::get_mut(image).expect("nothing else holds it");
        for (storage, is_replaced) in image.planes.iter_mut().zip(replaced) {
            if is_replaced && storage.is_owed() {
                storage.owe(Arc::new(Anything));
            }
        }
        Ok(image)
    }

    /// A copy of lent memory is the image's own.
    fn copy(&self, left_out: [bool; 2]) -> Result<Self> {
        let storage = |plane: Plane| -> Result<Storage> {
            if !left_out[plane as usize] {
                return Ok(TexelArray::copy_of(self.plane(plane))?.into());
            }
            let mut storage = Storage::from(TexelArray::reserved(self.plane_len(plane))?);
            storage.owe(Arc::new(Anything));
            Ok(storage)
        };
        Ok(Self {
            planes: [storage(Plane::Main)?, storage(Plane::Stencil)?],
            lent: None,
            open: self.open.clone(),
            changed: Mutex::new(*self.changed.lock()),
            blocks: memory::copy(&self.blocks)?,
            charge: self.charge.for_copy(),
            ..*self
        })
    }

    pub fn is_lent(&self) -> bool {
        self.lent.is_some()
    }

    /// Puts off giving a plane its contents until they are used. If they are sampled, the debt must close the seams.
    pub fn owe(&mut self, plane: Plane, debt: Arc<dyn Debt>) {
        self.planes[plane as usize].owe(debt);
        if plane == Plane::Main {
            self.open = Default::default();
        }
        self.note_change(self.area());
    }

    /// What its colours or depths are owed.
    pub fn debt(&self) -> Option<Arc<dyn Debt>> {
        self.planes[Plane::Main as usize].debt()
    }

    #[inline]
    pub fn is_owed(&self) -> bool {
        self.planes[Plane::Main as usize].is_owed()
    }

    /// Any use would pay too, but on a worker it could not share out the work.
    pub fn pay(&self, plane: Plane) {
        self.planes[plane as usize].get();
    }

    pub fn area(&self) -> Rect {
        Rect::sized(self.info.size[0], self.info.size[1])
    }

    pub fn note_change(&self, area: Rect) {
        let mut changed = self.changed.lock();
        *changed = changed.union(area);
    }

    pub fn take_changed_area(&self) -> Option<Rect> {
        self.part_of(Plane::Main, std::mem::take(&mut self.changed.lock()))
    }

    pub fn plane_len(&self, plane: Plane) -> usize {
        match (plane, &self.lent) {
            (Plane::Main, Some(memory)) => memory.pixels().len(),
            _ => self.planes[plane as usize].len(),
        }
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
        self.planes[plane as usize].get().as_slice()
    }

    /// Both planes for drawing within `area`, in the order of [`Plane`]. Nothing is known of the tiles of lent memory,
    /// which its owner may change, or of an image with layers.
    pub fn planes_for_drawing(&mut self, area: Rect) -> [(&mut [u32], Option<&KnownTiles>); 2] {
        let [width, height, depth] = self.info.size;
        self.open = [0..height as usize, 0..depth as usize];
        *self.changed.get_mut() = self.changed.get_mut().union(area);
        let mut planes = self.planes.each_mut().map(|storage| match depth {
            1 => storage.get_mut().for_tiles([width, height]),
            _ => (storage.get_mut().as_mut_slice(), None),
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
        let from_first = self.planes[0].get_mut().for_spare_texels().chunks_mut(layer_stride).skip(layers.start);
        for texels in from_first.take(layers.len()) {
            for y in rows.clone() {
                texels[y * self.stride + width] = texels[y * self.stride];
            }
            texels.copy_within(..=width, height * self.stride);
        }
    }

    /// Its size if anything else holds it, as a queued draw does.
    pub fn bytes_if_shared(self: &Arc<Self>) -> usize {
        if Arc::strong_count(self) > 1 { self.plane_len(Plane::Main) * size_of::<u32>() } else { 0 }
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
        let part = area.intersect(self.area());
        (!part.is_empty() && self.plane_len(plane) > 0).then_some(part)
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
        let area = Rect::new(at[0] as i32, at[1] as i32, width as u32, height as u32);
        *self.changed.get_mut() = self.changed.get_mut().union(area);
        match (plane, &mut self.lent) {
            (Plane::Main, Some(memory)) => &mut memory.pixels_mut()[span],
            _ => &mut self.planes[plane as usize].get_mut().as_mut_slice()[span],
        }
    }
}
