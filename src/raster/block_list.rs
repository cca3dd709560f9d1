//! A list of blocks with their coverage, which vectors append to and thin out.

use crate::simd::{GrowOnly, Ints, LANES, Simd, kernel, scatter_rows};
use crate::tile::{Block, Coverage};
use bytemuck::must_cast_slice_mut as as_words;
use std::ops::Range;

#[derive(Default)]
pub(super) struct BlockList {
    blocks: GrowOnly<Block>,
    coverage: GrowOnly<Coverage>,
}

/// The end of a list, while blocks are appended.
pub(super) struct Room<'a> {
    blocks: &'a mut [u32],
    coverage: &'a mut [u32],
    pub used: usize,
}

impl Room<'_> {
    /// Appends the lanes that cover anything.
    #[inline(always)]
    pub fn append<S: Simd>(&mut self, blocks: Ints<S>, coverage: Ints<S>) {
        let kept = !coverage.equals(0).bits();
        blocks.compress(kept).store(&mut self.blocks[self.used..]);
        coverage.compress(kept).store(&mut self.coverage[self.used..]);
        self.used += kept.count_ones() as usize;
    }

    /// [`Self::append`] for blocks that are further on in the room.
    #[inline(always)]
    pub fn append_own<S: Simd>(&mut self, start: usize) {
        self.append::<S>(Ints::load(&self.blocks[start..]), Ints::load(&self.coverage[start..]));
    }

    /// Writes four blocks for each lane. A lane has `count` such fours in a row, and `index` says which this is.
    #[inline(always)]
    pub fn set_fours<S: Simd>(&mut self, blocks: [Ints<S>; 4], coverage: [Ints<S>; 4], index: usize, count: usize) {
        for (words, [a, b, c, d]) in [(&mut *self.blocks, blocks), (&mut *self.coverage, coverage)] {
            let fours = [a.bits_as_floats(), b.bits_as_floats(), c.bits_as_floats(), d.bits_as_floats()];
            scatter_rows(fours, bytemuck::must_cast_slice_mut(&mut words.as_chunks_mut::<4>().0[index..]), count as u8);
        }
    }
}

impl BlockList {
    #[inline(always)]
    pub fn len(&self) -> usize {
        self.blocks.len()
    }

    #[inline(always)]
    pub fn get_mut(&mut self, range: Range<usize>) -> (&[Block], &mut [Coverage]) {
        (&self.blocks[range.clone()], &mut self.coverage[range])
    }

    #[inline(always)]
    pub fn truncate(&mut self, len: usize) {
        self.blocks.truncate(len);
        self.coverage.truncate(len);
    }

    /// Room for `most` more blocks. [`Self::advance`] then takes the number that were appended.
    #[inline(always)]
    pub fn room(&mut self, most: usize) -> Room<'_> {
        let (blocks, coverage) = (self.blocks.room(most + LANES), self.coverage.room(most + LANES));
        Room { blocks: as_words(blocks), coverage: as_words(coverage), used: 0 }
    }

    #[inline(always)]
    pub fn advance(&mut self, count: usize) {
        self.blocks.advance(count);
        self.coverage.advance(count);
    }

    /// Moves the blocks of a range that cover anything to its front, and gives where they end. The rest of the list
    /// stays as it is.
    pub fn drop_empty<S: Simd>(&mut self, simd: S, range: Range<usize>) -> usize {
        kernel!(simd, {
            let (blocks, coverage) = (&mut self.blocks[range.clone()], &mut self.coverage[range.clone()]);
            let mut room = Room { blocks: as_words(blocks), coverage: as_words(coverage), used: 0 };
            let in_vectors = range.len() / LANES * LANES;
            for start in (0..in_vectors).step_by(LANES) {
                room.append_own::<S>(start);
            }
            for index in in_vectors..range.len() {
                (room.blocks[room.used], room.coverage[room.used]) = (room.blocks[index], room.coverage[index]);
                room.used += usize::from(room.coverage[index] != 0);
            }
            range.start + room.used
        })
    }
}
