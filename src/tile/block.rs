//! A block is four pixels by two: the lower row in lanes 0 to 3, and the upper row in lanes 4 to 7.

use crate::limits::SAMPLES;
use crate::simd::{Floats, Ints, LANES, Lanes, Mask, Simd};
use crate::texture::TILE_SIZE;
use bytemuck::{Pod, Zeroable};

pub(crate) const BLOCK_SIZE: [usize; 2] = [4, 2];
const COLUMNS: usize = TILE_SIZE / BLOCK_SIZE[0];
const ROWS: usize = TILE_SIZE / BLOCK_SIZE[1];
pub(crate) const BLOCKS_A_TILE: usize = COLUMNS * ROWS;

/// The usual rotated grid, from the pixel's centre.
pub(crate) const SAMPLE_OFFSETS: [[f32; 2]; SAMPLES] =
    [[-0.125, -0.375], [0.375, -0.125], [-0.375, 0.125], [0.125, 0.375]];

/// Each lane's place along one axis of the tile, for each block along it.
const fn places<const N: usize>(axis: usize) -> [Lanes<f32>; N] {
    let (mut table, mut cell) = ([Lanes([0.0; LANES]); N], 0);
    while cell < N * LANES {
        let (block, lane) = (cell / LANES, cell % LANES);
        let within = if axis == 0 { lane % BLOCK_SIZE[0] } else { lane / BLOCK_SIZE[0] };
        table[block].0[lane] = (block * BLOCK_SIZE[axis] + within) as f32;
        cell += 1;
    }
    table
}

static PIXEL_COLUMNS: [Lanes<f32>; COLUMNS] = places(0);
static PIXEL_ROWS: [Lanes<f32>; ROWS] = places(1);

/// One primitive on one block of a tile.
#[derive(Clone, Copy, Debug, Default, Pod, Zeroable)]
#[repr(C, align(4))]
pub(crate) struct Block {
    /// Counted in blocks.
    pub column: u8,
    pub row: u8,
    /// The primitive is this lane of this group.
    pub lane: u8,
    pub group: u8,
}

impl Block {
    /// What the word of a block gains from one row to the next.
    pub const NEXT_ROW: i32 = 1 << 8;
    pub const NEXT_LANE: i32 = 1 << Self::PLACE_BITS;
    const PLACE_BITS: u32 = 16;

    /// The block of a pixel in the tile, and the pixel's lane in it.
    pub fn of_pixel([x, y]: [usize; 2]) -> (Self, usize) {
        let block = Self { column: (x / BLOCK_SIZE[0]) as u8, row: (y / BLOCK_SIZE[1]) as u8, ..Self::default() };
        (block, y % BLOCK_SIZE[1] * BLOCK_SIZE[0] + x % BLOCK_SIZE[0])
    }

    /// As vectors hold it. The next column's word is one greater.
    #[inline(always)]
    pub fn to_word(self) -> i32 {
        bytemuck::must_cast(self)
    }

    #[inline(always)]
    pub fn same_primitive(a: Self, b: Self) -> bool {
        (a.to_word() ^ b.to_word()) >> Self::PLACE_BITS == 0
    }

    /// [`Self::same_primitive`] for words.
    #[inline(always)]
    pub fn same_primitives<S: Simd>(a: Ints<S>, b: Ints<S>) -> Mask<S> {
        ((a ^ b) >> Self::PLACE_BITS).equals(0)
    }

    #[inline(always)]
    pub fn index_in_tile(self) -> usize {
        (usize::from(self.row) * COLUMNS + usize::from(self.column)) % BLOCKS_A_TILE
    }

    /// Each lane's column and row in the tile.
    #[inline(always)]
    pub fn pixels<S: Simd>(self, simd: S) -> [Floats<S>; 2] {
        [
            PIXEL_COLUMNS[usize::from(self.column) % COLUMNS].get(simd),
            PIXEL_ROWS[usize::from(self.row) % ROWS].get(simd),
        ]
    }
}

const _: () = assert!(cfg!(target_endian = "little"), "blocks and pixels are read both as bytes and as words");

/// The samples of a block that are drawn: a byte for each sample, with a bit for each lane.
#[derive(Clone, Copy, Debug, Default, PartialEq, Pod, Zeroable)]
#[repr(transparent)]
pub(crate) struct Coverage(pub u32);

impl Coverage {
    /// Every lane of the samples that have a bit in `samples`.
    #[inline(always)]
    pub fn of_samples(samples: u8) -> Self {
        Self(u32::from_le_bytes([0, 1, 2, 3].map(|sample| (samples >> sample & 1) * u8::MAX)))
    }

    /// Every sample of the lanes that have a bit in `lanes`.
    #[inline(always)]
    pub fn of_lanes(lanes: u8) -> Self {
        Self(u32::from_le_bytes([lanes; SAMPLES]))
    }

    #[inline(always)]
    pub fn of_one_sample(sample: usize, lanes: u8) -> Self {
        Self(u32::from(lanes) << (LANES * sample))
    }

    /// [`Self::of_one_sample`] for a block in each lane of a vector.
    #[inline(always)]
    pub fn words_of_one_sample<S: Simd>(sample: usize, lanes: Ints<S>) -> Ints<S> {
        lanes << (LANES * sample) as u32
    }

    #[inline(always)]
    pub fn mask<S: Simd>(self, simd: S, sample: usize) -> Mask<S> {
        Mask::from_bits(simd, self.0, (LANES * sample) as u32)
    }

    /// A bit for each lane that has any sample.
    #[inline(always)]
    pub fn lanes(self) -> u8 {
        self.0.to_le_bytes().into_iter().fold(0, |lanes, of_sample| lanes | of_sample)
    }

    #[inline(always)]
    pub fn keep(&mut self, kept: Self) {
        self.0 &= kept.0;
    }

    #[inline(always)]
    pub fn remove(&mut self, failed: Self) {
        self.0 &= !failed.0;
    }

    #[inline(always)]
    pub fn add(&mut self, more: Self) {
        self.0 |= more.0;
    }

    #[inline(always)]
    pub fn is_empty(self) -> bool {
        self.0 == 0
    }
}
