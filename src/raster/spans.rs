//! The columns that a primitive covers in a row of pixels, with a row in each lane.
//!
//! Each edge gives the exact column at which it crosses a row, and those columns give the masks of blocks. So no pixel
//! is tested against an edge, and a primitive's inside costs no more than its rim.

use crate::simd::{Floats, Ints, Simd};
use crate::tile::{BLOCK_SIZE, Coverage, TILE_SIZE};

pub(super) const BLOCK_WIDTH: i32 = BLOCK_SIZE[0] as i32;
pub(super) const EACH_BYTE: i32 = 0x0101_0101;

/// Both are from 0 to just past the tile. It is empty unless `first` is the less.
#[derive(Clone, Copy)]
pub(super) struct Spans<S: Simd> {
    pub first: Ints<S>,
    /// One past the last.
    pub end: Ints<S>,
}

impl<S: Simd> Spans<S> {
    /// Keeps the columns `x` for which `x * slope + at_left` is not negative. Floats find the column nearest to the
    /// crossing, and integers then tell which side that is on.
    #[inline(always)]
    pub fn cut(&mut self, slope: Ints<S>, at_left: Ints<S>, columns_a_unit: Floats<S>) {
        let nearest = (at_left.to_floats() * columns_a_unit).clamp(0.0, TILE_SIZE as f32).round();
        let bound = nearest + ((nearest * slope + at_left) ^ slope).shift_right_unsigned(31);
        let bounds_the_right = slope >> 31;
        self.first = self.first.max(bound.and_not(bounds_the_right));
        self.end = self.end.min_unsigned(bound | (bounds_the_right ^ -1));
    }

    /// As the lower rows of [`BlockSpans`]. A byte higher, they are the upper rows.
    #[inline(always)]
    pub fn to_bytes(self) -> Ints<S> {
        self.first | self.end << 16
    }
}

/// A block's two rows in each lane, from the block's left side. The bytes are where the lower and the upper row start,
/// and then where they end.
#[derive(Clone, Copy)]
pub(super) struct BlockSpans<S: Simd>(pub Ints<S>);

impl<S: Simd> BlockSpans<S> {
    /// The same rows from further right. Each byte of `columns` says by how far.
    #[inline(always)]
    pub fn moved(self, columns: impl Into<Ints<S>>) -> Self {
        Self(self.0.saturating_sub_bytes(columns))
    }

    /// The words of each block's [`Coverage`].
    #[inline(always)]
    pub fn coverage(self, sample: usize) -> Ints<S> {
        let before = self.0.low_bits_set();
        let rows = before.shift_right_unsigned(16).and_not(before);
        Coverage::words_of_one_sample(sample, (rows | rows >> BLOCK_WIDTH as u32) & 0xff)
    }
}
