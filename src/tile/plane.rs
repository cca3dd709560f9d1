//! One buffer's memory, whole and a tile at a time.
//!
//! The rows of neighbouring tiles interleave, so slices cannot describe a tile. These types hold pointers, and check
//! every access against the tile's own rectangle.
#![allow(unsafe_code)]

use super::block::{BLOCK_SIZE, Block};
use crate::simd::{CACHE_LINE, Ints, Simd, prefetch_far};
use crate::texture::{KnownTiles, KnownValue, TILE_SIZE};
use std::marker::PhantomData;
use std::ops::Range;

#[derive(Clone, Copy)]
pub(crate) struct PlaneLayout {
    /// The pixels that belong to the image.
    pub size: [usize; 2],
    /// The pixels that may be read and written back. It is no less than `size`.
    pub padded_size: [usize; 2],
    pub stride: usize,
    pub samples: usize,
    /// From a pixel to its next sample.
    pub sample_stride: usize,
}

/// A whole buffer, while it is drawn on.
pub(crate) struct CanvasPlane<'a> {
    first: *mut u32,
    layout: PlaneLayout,
    known_tiles: Option<&'a KnownTiles>,
    _memory: PhantomData<&'a mut [u32]>,
}

// SAFETY: its memory is reached only through `tile`, whose callers keep each tile to one thread.
unsafe impl Sync for CanvasPlane<'_> {}

impl<'a> CanvasPlane<'a> {
    /// `None` if the memory does not hold the layout.
    pub fn new(memory: &'a mut [u32], layout: PlaneLayout, known_tiles: Option<&'a KnownTiles>) -> Option<Self> {
        let [width, height] = layout.padded_size;
        let a_sample = height.checked_sub(1)? * layout.stride + width;
        let fits = (0..2).all(|axis| layout.size[axis] <= layout.padded_size[axis])
            && width <= layout.stride
            && (layout.samples == 1 || a_sample <= layout.sample_stride)
            && layout.samples.checked_sub(1)? * layout.sample_stride + a_sample <= memory.len();
        fits.then_some(Self { first: memory.as_mut_ptr(), layout, known_tiles, _memory: PhantomData })
    }

    /// # Safety
    /// No other view of this tile may be in use.
    pub(super) unsafe fn tile(&self, place: [usize; 2]) -> TilePlane<'_> {
        let corner = place.map(|tile| tile * TILE_SIZE);
        let part_of = |whole: [usize; 2]| [0, 1].map(|axis| whole[axis].saturating_sub(corner[axis]).min(TILE_SIZE));
        let padded = part_of(self.layout.padded_size);
        TilePlane {
            first: self.first.wrapping_add(corner[1] * self.layout.stride + corner[0]),
            stride: self.layout.stride,
            samples: self.layout.samples,
            sample_stride: self.layout.sample_stride,
            size: part_of(self.layout.size),
            blocks: [padded[0] / BLOCK_SIZE[0], padded[1] / BLOCK_SIZE[1]],
            next_rows: 0..0,
            known: self.known_tiles.map(|tiles| tiles.of_tile(place)),
            _memory: PhantomData,
        }
    }

    /// The only tile of a plane that is no larger.
    fn into_tile(self) -> TilePlane<'a> {
        // SAFETY: the plane is used up, so this is its only view.
        let TilePlane { first, stride, samples, sample_stride, size, blocks, .. } = unsafe { self.tile([0, 0]) };
        TilePlane {
            first,
            stride,
            samples,
            sample_stride,
            size,
            blocks,
            next_rows: 0..0,
            known: None,
            _memory: PhantomData,
        }
    }
}

/// One buffer's part of a tile. It alone may touch the pixels within `size` and the blocks within `blocks`.
pub(crate) struct TilePlane<'a> {
    first: *mut u32,
    stride: usize,
    samples: usize,
    sample_stride: usize,
    size: [usize; 2],
    blocks: [usize; 2],
    /// The rows of the tile on its right that have yet to be asked for.
    next_rows: Range<usize>,
    known: Option<&'a KnownValue>,
    _memory: PhantomData<&'a mut [u32]>,
}

impl<'a> TilePlane<'a> {
    /// A whole tile of one sample, which belongs to no image.
    pub fn alone(memory: &'a mut Vec<u32>) -> Self {
        Self::in_memory(memory, [TILE_SIZE; 2], 1)
    }

    fn in_memory(memory: &'a mut Vec<u32>, size: [usize; 2], samples: usize) -> Self {
        let sample_stride = TILE_SIZE * TILE_SIZE;
        memory.resize(samples * sample_stride, 0);
        let layout = PlaneLayout { size, padded_size: [TILE_SIZE; 2], stride: TILE_SIZE, samples, sample_stride };
        CanvasPlane::new(memory, layout, None).expect("the memory is sized for it").into_tile()
    }

    pub(super) fn reborrow(&mut self) -> TilePlane<'_> {
        TilePlane { next_rows: 0..0, ..*self }
    }

    /// The pixels of the image that lie on the tile.
    pub fn size(&self) -> [usize; 2] {
        self.size
    }

    /// The value that every pixel is known to have. Every way to change a pixel forgets it.
    pub fn known_value(&self) -> Option<u32> {
        self.known?.get()
    }

    /// For whoever has just given every pixel this value.
    pub fn note_filled_with(&mut self, value: u32) {
        self.known.inspect(|known| known.set(Some(value)));
    }

    #[inline(always)]
    fn forget_value(&mut self) {
        self.known.inspect(|known| known.set(None));
    }

    /// Its blocks, in a form that a loop can keep in registers.
    #[inline(always)]
    pub fn open(&mut self, is_writable: bool) -> OpenPlane<'_> {
        if is_writable {
            self.forget_value();
        }
        let Self { first, stride, samples, sample_stride, blocks, .. } = *self;
        OpenPlane { first, stride, samples, sample_stride, blocks, is_writable, _memory: PhantomData }
    }

    #[inline(always)]
    fn start_of_row(&self, y: usize, sample: usize) -> *mut u32 {
        assert!(y < self.size[1] && sample < self.samples, "the row is on the tile");
        self.first.wrapping_add(y * self.stride + sample * self.sample_stride)
    }

    #[inline(always)]
    pub fn row(&self, y: usize, sample: usize) -> &[u32] {
        // SAFETY: these pixels are this tile's, and within the memory that `CanvasPlane::new` checked.
        unsafe { std::slice::from_raw_parts(self.start_of_row(y, sample), self.size[0]) }
    }

    #[inline(always)]
    pub fn row_mut(&mut self, y: usize, sample: usize) -> &mut [u32] {
        self.forget_value();
        // SAFETY: as in `row`.
        unsafe { std::slice::from_raw_parts_mut(self.start_of_row(y, sample), self.size[0]) }
    }

    /// Says that this thread will draw the tile on the right next.
    pub(super) fn expect_next_tile(&mut self) {
        self.next_rows = 0..self.size[1];
    }

    /// Asks for as much of the next tile as one batch covers of this. A tile's rows lie too far apart for the CPU to
    /// fetch them early by itself, and a little at a time lets the fetching overlap the drawing.
    #[inline]
    pub fn prefetch_next_tile(&mut self) {
        const ROWS_A_TURN: usize = 8;
        const PIXELS_A_LINE: usize = CACHE_LINE / size_of::<u32>();
        for y in self.next_rows.by_ref().take(ROWS_A_TURN) {
            for sample in 0..self.samples {
                let start = self.first.wrapping_add(y * self.stride + sample * self.sample_stride + TILE_SIZE);
                (0..TILE_SIZE / PIXELS_A_LINE).for_each(|line| prefetch_far(start.wrapping_add(line * PIXELS_A_LINE)));
            }
        }
    }

    /// Whether some of its pixels are in no whole block, as at the edge of lent memory.
    pub fn is_ragged(&self) -> bool {
        (0..2).any(|axis| self.blocks[axis] * BLOCK_SIZE[axis] < self.size[axis])
    }

    /// A copy in `memory` that is never ragged.
    pub fn copy_in<'m>(&self, memory: &'m mut Vec<u32>) -> TilePlane<'m> {
        let mut copy = TilePlane::in_memory(memory, self.size, self.samples);
        copy.copy_from(self);
        copy
    }

    pub fn copy_from(&mut self, source: &TilePlane<'_>) {
        for sample in 0..self.samples {
            for y in 0..self.size[1] {
                self.row_mut(y, sample).copy_from_slice(source.row(y, sample));
            }
        }
    }
}

/// The whole blocks of a [`TilePlane`].
pub(crate) struct OpenPlane<'a> {
    first: *mut u32,
    stride: usize,
    samples: usize,
    sample_stride: usize,
    blocks: [usize; 2],
    is_writable: bool,
    _memory: PhantomData<&'a mut [u32]>,
}

impl OpenPlane<'_> {
    #[inline(always)]
    fn rows_of(&self, block: Block, sample: usize) -> [*mut [u32; 4]; 2] {
        let (column, row) = (usize::from(block.column), usize::from(block.row));
        assert!(column < self.blocks[0], "the column is on the tile");
        assert!(row < self.blocks[1], "the row is on the tile");
        assert!(sample < self.samples, "the tile has the sample");
        let offset = row * BLOCK_SIZE[1] * self.stride + column * BLOCK_SIZE[0] + sample * self.sample_stride;
        let lower = self.first.wrapping_add(offset);
        [lower.cast(), lower.wrapping_add(self.stride).cast()]
    }

    #[inline(always)]
    pub fn load<S: Simd>(&self, _: S, block: Block, sample: usize) -> Ints<S> {
        let [lower, upper] = self.rows_of(block, sample);
        // SAFETY: the block is this tile's, and within the memory that `CanvasPlane::new` checked.
        unsafe { Ints::from_halves(lower.read(), upper.read()) }
    }

    /// It does nothing unless the plane was opened for writing, as under `glDepthMask(GL_FALSE)`.
    #[inline(always)]
    pub fn store<S: Simd>(&mut self, block: Block, sample: usize, values: Ints<S>) {
        if !self.is_writable {
            return;
        }
        let [lower, upper] = self.rows_of(block, sample);
        let [lower_values, upper_values] = bytemuck::must_cast::<_, [[u32; 4]; 2]>(values.to_array());
        // SAFETY: as in `load`.
        unsafe {
            lower.write(lower_values);
            upper.write(upper_values);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::simd::{PORTABLE, ints};
    use crate::texture::{Image, ImageInfo};
    use crate::types::{InternalFormat, Rect};

    const LAYOUT: PlaneLayout =
        PlaneLayout { size: [70, 65], padded_size: [72, 66], stride: 80, samples: 2, sample_stride: 80 * 66 };
    const NEEDED: usize = 80 * 66 + 80 * 65 + 72;

    #[test]
    fn a_layout_must_fit_its_memory() {
        let fits = |words: usize, layout| CanvasPlane::new(&mut vec![0; words], layout, None).is_some();
        assert!(fits(NEEDED, LAYOUT) && !fits(NEEDED - 1, LAYOUT));
        assert!(!fits(NEEDED, PlaneLayout { stride: 71, ..LAYOUT }));
        assert!(!fits(NEEDED, PlaneLayout { sample_stride: 80 * 65, ..LAYOUT }));
        assert!(!fits(NEEDED, PlaneLayout { size: [73, 65], ..LAYOUT }));
        assert!(!fits(NEEDED, PlaneLayout { samples: 0, ..LAYOUT }));
    }

    #[test]
    fn a_block_is_stored_in_two_rows_of_its_own_tile_and_only_when_writable() {
        let mut memory = vec![0; NEEDED];
        let plane = CanvasPlane::new(&mut memory, LAYOUT, None).unwrap();
        // SAFETY: it is the only view.
        let mut tile = unsafe { plane.tile([1, 1]) };
        tile.open(false).store(Block::default(), 0, ints(PORTABLE, 9));
        tile.open(true).store(Block { column: 1, ..Block::default() }, 1, ints(PORTABLE, 7));
        let changed: Vec<_> = (0..NEEDED).filter(|&index| memory[index] != 0).collect();
        let first = 80 * 66 + 64 * 80 + 68;
        assert_eq!(changed, [0, 1, 2, 3, 80, 81, 82, 83].map(|offset| first + offset));
    }

    #[test]
    #[should_panic = "the column is on the tile"]
    fn a_block_past_the_padding_is_refused() {
        let mut memory = vec![0; NEEDED];
        let plane = CanvasPlane::new(&mut memory, LAYOUT, None).unwrap();
        // SAFETY: it is the only view.
        unsafe { plane.tile([1, 0]) }.open(false).load(PORTABLE, Block { column: 2, ..Block::default() }, 0);
    }

    #[test]
    fn every_way_to_write_forgets_the_known_value() {
        let mut image = Image::new(ImageInfo::flat(InternalFormat::Rgba8, 8, 8, 1)).unwrap();
        let layout = PlaneLayout {
            size: [8; 2],
            padded_size: image.padded_size(),
            stride: image.stride,
            samples: 1,
            sample_stride: 0,
        };
        let [(memory, known_tiles), _] = image.planes_for_drawing(Rect::default());
        let plane = CanvasPlane::new(memory, layout, known_tiles).unwrap();
        // SAFETY: it is the only view.
        let mut tile = unsafe { plane.tile([0, 0]) };
        let mut is_known_after = |use_it: fn(&mut TilePlane<'_>)| {
            tile.note_filled_with(5);
            use_it(&mut tile);
            tile.known_value() == Some(5)
        };
        assert!(is_known_after(|tile| _ = tile.open(false)) && is_known_after(|tile| _ = tile.row(0, 0)));
        assert!(!is_known_after(|tile| _ = tile.open(true)) && !is_known_after(|tile| _ = tile.row_mut(0, 0)));
    }
}
