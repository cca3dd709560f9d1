//! The parts of a buffer that are drawn, when only a few of its pixels will be read.

use super::pyramid::Pyramid;
use crate::simd::{GrowOnly, Ints, LANES, Mask, Simd, gather, ints, set_bits};
use crate::tile::{BLOCK_SIZE, BLOCKS_A_TILE, Block, TILE_SIZE};

/// Four pixels across is about the triangle of a dense mesh in a shadow map. A finer grid would not stay in the cache.
const CELL_BITS: u32 = 2;
const MOST_SIDE: usize = 1024;

/// One pixel, or two by two of one tile.
#[derive(Clone, Copy, Default)]
pub(crate) struct Spot {
    /// Of the lower left pixel.
    pub corner: [u16; 2],
    pub is_square: bool,
}

impl Spot {
    #[inline(always)]
    pub fn tile(self) -> [usize; 2] {
        self.corner.map(|at| usize::from(at) / TILE_SIZE)
    }

    /// The lower two, and then the upper two. They are all the same unless it is square.
    #[inline(always)]
    pub fn pixels(self) -> [[usize; 2]; 4] {
        let ([x, y], step) = (self.corner.map(usize::from), usize::from(self.is_square));
        [[x, y], [x + step, y], [x, y + step], [x + step, y + step]]
    }
}

/// For geometry: the spots that are wanted, in two forms.
pub(crate) struct WantedPixels {
    /// A bit for each cell that has any.
    pyramid: Pyramid,
    bits: Vec<u32>,
    /// Tile by tile, each one's middle in half pixels: x in the low half and y in the high. A vector of others follows.
    middles: Vec<u32>,
    /// Where each tile's start, and where the last one's end.
    starts: Vec<u32>,
    tile_columns: usize,
    /// How far from a middle the centre of a pixel can be.
    pub reach: f32,
}

impl WantedPixels {
    /// Also gives the items in the order of their tiles, row by row. Counting is several times as fast as comparing.
    pub fn of<T: Copy + Default>(size: [u32; 2], items: &[T], spot_of: impl Fn(&T) -> Spot) -> (Self, Vec<T>) {
        let [tile_columns, tile_rows] = size.map(|side| (side as usize).div_ceil(TILE_SIZE));
        let tile_of = |item: &T| spot_of(item).tile()[1] * tile_columns + spot_of(item).tile()[0];
        let mut starts = vec![0_u32; tile_columns * tile_rows + 1];
        items.iter().for_each(|item| starts[tile_of(item) + 1] += 1);
        starts.iter_mut().fold(0, |start, count| start + std::mem::replace(count, start));
        let mut sorted = vec![T::default(); items.len()];
        for item in items {
            // Each ends as the start of the next tile.
            let next = &mut starts[tile_of(item) + 1];
            sorted[*next as usize] = *item;
            *next += 1;
        }

        let pyramid = Pyramid::over(size, CELL_BITS, MOST_SIDE);
        let middle = |Spot { corner: [x, y], is_square }| {
            (u32::from(y) << 17 | u32::from(x) << 1) + (1 + u32::from(is_square)) * 0x1_0001
        };
        let middles = sorted.iter().map(|item| middle(spot_of(item))).chain([0; LANES]).collect();
        let reach = if items.iter().any(|item| spot_of(item).is_square) { 0.5 } else { 0.0 };
        let mut wanted =
            Self { pyramid, bits: vec![0; pyramid.len().div_ceil(32)], middles, starts, tile_columns, reach };
        wanted.mark_cells(sorted.iter().map(spot_of));
        (wanted, sorted)
    }

    fn mark_cells(&mut self, spots: impl Iterator<Item = Spot>) {
        let Pyramid { cell_bits, mut side } = self.pyramid;
        for spot in spots {
            for pixel in &spot.pixels()[..if self.reach > 0.0 { 4 } else { 1 }] {
                let index = Pyramid::index(side, pixel.map(|at| at >> cell_bits));
                self.bits[index / 32] |= 1 << (index % 32);
            }
        }
        while side > 1 {
            let (coarser, finer) = self.bits.split_at_mut(if side >= 64 { side * side / 32 } else { 0 });
            if side >= 64 {
                let rows = coarser[side * side / 128..].chunks_mut(side / 64);
                rows.zip(finer.chunks(side / 16)).for_each(|(out, pair)| halve_rows_of_bits(pair, out));
            } else {
                for [column, row] in (0..side * side).map(|cell| [cell % side, cell / side]) {
                    let [from, to] =
                        [Pyramid::index(side, [column, row]), Pyramid::index(side / 2, [column / 2, row / 2])];
                    finer[to / 32] |= (finer[from / 32] >> (from % 32) & 1) << (to % 32);
                }
            }
            side /= 2;
        }
    }

    /// Whether these columns and rows, which lie in the buffer, may have a wanted pixel.
    #[inline(always)]
    pub fn may_lie_in<S: Simd>(&self, simd: S, spans: [[Ints<S>; 2]; 2]) -> Mask<S> {
        let mut found = ints(simd, 0);
        for index in self.pyramid.cells_over(spans) {
            // A float with this exponent is the bit. 2^31 does not fit, and becomes the highest bit all the same.
            found |= gather(&self.bits, index >> 5) & (((index & 31) + 127) << 23).bits_as_floats().truncate();
        }
        !found.equals(0)
    }

    /// Lists the middles of the spots that may have a pixel's centre between two corners, as x and y in pixels. Gives
    /// their number, unless there are more than `out` has room for, with a vector to spare.
    #[inline(always)]
    pub fn list_between<S: Simd>(&self, _: S, [low, high]: [[f32; 2]; 2], [xs, ys]: [&mut [u32]; 2]) -> Option<usize> {
        let tiles = [self.tile_columns, (self.starts.len() - 1) / self.tile_columns];
        let first = [0, 1].map(|axis| (low[axis] as usize / TILE_SIZE).min(tiles[axis]));
        let end = [0, 1].map(|axis| (high[axis] as usize / TILE_SIZE + 1).min(tiles[axis]));
        let mut count = 0;
        for row in first[1]..end[1] {
            let [start, end] = [first[0], end[0]].map(|column| self.starts[row * self.tile_columns + column] as usize);
            for next in (start..end).step_by(LANES) {
                let middles = Ints::<S>::load(&self.middles[next..]);
                let [x, y] = [(middles & 0xffff).to_floats() * 0.5, middles.shift_right_unsigned(16).to_floats() * 0.5];
                let is_in_columns = x.is_at_least(low[0] - self.reach) & x.is_at_most(high[0] + self.reach);
                let is_in_rows = y.is_at_least(low[1] - self.reach) & y.is_at_most(high[1] + self.reach);
                let found = (is_in_columns & is_in_rows).bits() & u8::MAX >> LANES.saturating_sub(end - next);
                x.to_bits().compress(found).store(xs.get_mut(count..count + LANES)?);
                y.to_bits().compress(found).store(&mut ys[count..]);
                count += found.count_ones() as usize;
            }
        }
        Some(count)
    }
}

/// Gives a bit to each two by two of a `pair` of rows that has any.
fn halve_rows_of_bits(pair: &[u32], out: &mut [u32]) {
    let (lower, upper) = pair.split_at(pair.len() / 2);
    let halved = |bits: u32| {
        // Each step closes the gaps between runs that are twice as long as in the last.
        let steps = [(1, 0x3333_3333), (2, 0x0f0f_0f0f), (4, 0x00ff_00ff), (8, 0x0000_ffff)];
        steps.into_iter().fold((bits | bits >> 1) & 0x5555_5555, |bits, (gap, kept)| (bits | bits >> gap) & kept)
    };
    for ((out, &[a, b]), &[c, d]) in out.iter_mut().zip(lower.as_chunks().0).zip(upper.as_chunks().0) {
        *out = halved(a | c) | halved(b | d) << 16;
    }
}

/// The pixel rows whose blocks are the bits of one word.
const BAND: usize = 8;
const BANDS: usize = TILE_SIZE / BAND;

const _: () = assert!(BANDS * 64 == BLOCKS_A_TILE);

/// For the painter: those of one tile's blocks that have a wanted pixel, from the lowest row.
#[derive(Default)]
pub(crate) struct WantedBlocks {
    /// A vector of blocks that lie above the tile follows them.
    words: GrowOnly<u32>,
    /// Where each band's start, and where the last one's end.
    starts: [usize; BANDS + 1],
}

impl WantedBlocks {
    pub fn set(&mut self, spots: impl Iterator<Item = Spot>) {
        const ABOVE_THE_TILE: Block = Block { column: 0, row: 127, lane: 0, group: 0 };
        const COLUMNS: usize = TILE_SIZE / BLOCK_SIZE[0];
        let mut bands = [0_u64; BANDS];
        let mut add = |[x, y]: [usize; 2]| {
            let index = Block::of_pixel([x % TILE_SIZE, y % TILE_SIZE]).0.index_in_tile();
            bands[index / 64] |= 1 << (index % 64);
        };
        for spot in spots {
            if spot.is_square { spot.pixels().into_iter().for_each(&mut add) } else { add(spot.pixels()[0]) }
        }
        self.words.clear();
        let room = self.words.room(BLOCKS_A_TILE + LANES);
        let mut count = 0;
        for band in set_bits(bands.iter().rev().fold(0_u8, |used, &bits| used << 1 | u8::from(bits != 0))) {
            for index in set_bits(bands[band]).map(|bit| 64 * band + bit) {
                let block = Block { column: (index % COLUMNS) as u8, row: (index / COLUMNS) as u8, ..Block::default() };
                room[count] = block.to_word() as u32;
                count += 1;
            }
        }
        room[count..][..LANES].fill(ABOVE_THE_TILE.to_word() as u32);
        self.words.advance(count + LANES);
        for (band, bits) in bands.iter().enumerate() {
            self.starts[band + 1] = self.starts[band] + bits.count_ones() as usize;
        }
    }

    #[inline(always)]
    pub(super) fn blocks(&self) -> &[Block] {
        bytemuck::must_cast_slice(&self.words[..self.starts[BANDS]])
    }

    /// Vectors that hold each block in these rows of pixels once, among others.
    #[inline(always)]
    pub(super) fn vectors_over(&self, [bottom, top]: [i32; 2]) -> &[[u32; LANES]] {
        let [first, end] = [self.starts[bottom as usize / BAND], self.starts[(top as usize).div_ceil(BAND)]];
        self.words[first..end + LANES - 1].as_chunks().0
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::simd::at_every_level;

    fn misses_no_spot<S: Simd>(simd: S) {
        let (mut dice, mut empty_boxes) = (fastrand::Rng::with_seed(7), 0);
        for size in [[3, 2], [200, 70], [1000, 4096], [16_384, 9000]] {
            let spot = |_| {
                let corner = size.map(|side| dice.u16(..side as u16 - 1));
                Spot { corner, is_square: corner.iter().all(|at| at % 64 < 63) }
            };
            let (wanted, spots) = WantedPixels::of(size, &(0..200).map(spot).collect::<Vec<_>>(), |&spot| spot);
            assert!(spots.is_sorted_by_key(|spot| [spot.tile()[1], spot.tile()[0]]));
            for _ in 0..2000 {
                let spans =
                    size.map(|side| dice.u32(..side)).map(|low| [low, low + 1 + (dice.u32(..2000) >> dice.u32(..11))]);
                let spans = [0, 1].map(|axis| spans[axis].map(|end| end.min(size[axis]) as usize));
                let is_inside =
                    |pixel: &[usize; 2]| (0..2).all(|axis| (spans[axis][0]..spans[axis][1]).contains(&pixel[axis]));
                let inside = spots.iter().filter(|spot| spot.pixels().iter().any(is_inside)).count();
                let may_have_one =
                    wanted.may_lie_in(simd, spans.map(|span| span.map(|end| ints(simd, end as i32)))).all();
                let centres = [spans.map(|span| span[0] as f32 + 0.5), spans.map(|span| span[1] as f32 - 0.5)];
                let listed = wanted.list_between(simd, centres, [&mut [0; 256], &mut [0; 256]]);
                assert!((may_have_one || inside == 0) && listed >= Some(inside), "{size:?} {spans:?}");
                empty_boxes += u32::from(!may_have_one && listed == Some(0));
            }
        }
        assert!(empty_boxes > 2000);
    }

    #[test]
    fn a_box_that_holds_a_spot_is_never_called_empty() {
        at_every_level!(misses_no_spot);
    }
}
