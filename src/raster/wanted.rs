//! The parts of a buffer that are drawn, when only a few of its pixels will be read.

use super::pyramid::Pyramid;
use crate::simd::{GrowOnly, Ints, LANES, Mask, Simd, gather, ints};
use crate::tile::{BLOCKS_A_TILE, Block};

/// Four pixels across is about the triangle of a dense mesh in a shadow map. A finer grid would not stay in the cache.
const CELL_BITS: u32 = 2;
const MOST_SIDE: usize = 1024;

/// For geometry: a bit for each cell that has a wanted pixel.
pub(crate) struct WantedCells {
    pyramid: Pyramid,
    bits: Vec<u32>,
}

impl WantedCells {
    pub fn none(size: [u32; 2]) -> Self {
        let pyramid = Pyramid::over(size, CELL_BITS, MOST_SIDE);
        Self { pyramid, bits: vec![0; pyramid.len().div_ceil(32)] }
    }

    /// The pixels from one corner to another that is at most one further.
    #[inline]
    pub fn add(&mut self, corners: [[u32; 2]; 2]) {
        let [[left, bottom], [right, top]] =
            corners.map(|pixel| pixel.map(|at| (at >> self.pyramid.cell_bits) as usize));
        self.add_cell([left, bottom]);
        if [left, bottom] != [right, top] {
            [[right, bottom], [left, top], [right, top]].into_iter().for_each(|cell| self.add_cell(cell));
        }
    }

    #[inline]
    fn add_cell(&mut self, mut cell: [usize; 2]) {
        let mut side = self.pyramid.side;
        while side > 0 {
            let index = Pyramid::index(side, cell);
            let (word, bit) = (&mut self.bits[index / 32], 1 << (index % 32));
            if *word & bit != 0 {
                return;
            }
            *word |= bit;
            side /= 2;
            cell = cell.map(|at| at / 2);
        }
    }

    /// Whether these columns and rows, which lie in the buffer, may have a wanted pixel.
    #[inline(always)]
    pub fn may_lie_in<S: Simd>(&self, simd: S, spans: [[Ints<S>; 2]; 2]) -> Mask<S> {
        let mut found = ints(simd, 0);
        for index in self.pyramid.cells_over(spans) {
            // A float with this exponent is the bit. 2^31 does not fit, and becomes the highest bit all the same.
            let bit = (((index & 31) + 127) << 23).bits_as_floats().truncate();
            found |= gather(&self.bits, index >> 5) & bit;
        }
        !found.equals(0)
    }
}

/// For the painter: those of one tile's blocks that have a wanted pixel.
#[derive(Default)]
pub(crate) struct WantedBlocks {
    /// Blocks that lie above the tile fill the last vector.
    words: GrowOnly<u32>,
    count: usize,
}

impl WantedBlocks {
    /// The pixels are counted within the tile.
    pub fn set(&mut self, pixels: impl Iterator<Item = [usize; 2]>) {
        const ABOVE_THE_TILE: Block = Block { column: 0, row: 127, lane: 0, group: 0 };
        let mut seen = [0_u64; BLOCKS_A_TILE / 64];
        self.words.clear();
        let room = self.words.room(BLOCKS_A_TILE + LANES);
        let mut count = 0;
        pixels.for_each(|pixel| {
            let (block, _) = Block::of_pixel(pixel);
            let (word, bit) = (&mut seen[block.index_in_tile() / 64], 1 << (block.index_in_tile() % 64));
            room[count] = block.to_word() as u32;
            count += usize::from(*word & bit == 0);
            *word |= bit;
        });
        room[count..][..LANES].fill(ABOVE_THE_TILE.to_word() as u32);
        self.words.advance(count.next_multiple_of(LANES));
        self.count = count;
    }

    #[inline(always)]
    pub(super) fn blocks(&self) -> &[Block] {
        bytemuck::must_cast_slice(&self.words[..self.count])
    }

    #[inline(always)]
    pub(super) fn vectors(&self) -> &[[u32; LANES]] {
        self.words.as_chunks().0
    }
}
