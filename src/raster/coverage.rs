//! Lists the blocks that each primitive of a group covers, with their samples.
//!
//! A primitive is taken a strip of eight rows at a time, with a row in each lane. Each edge then gives the exact column
//! at which it crosses each row, and those columns give the masks of eight blocks at a time. So no pixel is tested
//! against an edge, and a primitive's inside costs no more than its rim.

use super::block_list::{BlockList, Room};
use super::shapes::{Edges, Shapes};
use crate::limits::SAMPLES;
use crate::simd::{Ints, LANES, Mask, Simd, ints, kernel, set_bits};
use crate::tile::{BLOCK_SIZE, BLOCKS_A_TILE, Block, Coverage, TILE_SIZE};

/// The lower rows of a strip's four blocks, and then the upper ones.
const STRIP_ROWS: [i32; LANES] = [0, 2, 4, 6, 1, 3, 5, 7];
const BLOCK_WIDTH: i32 = BLOCK_SIZE[0] as i32;
const EACH_BYTE: i32 = 0x0101_0101;
/// In a box of more pixels across than this, it pays to find which columns each strip touches.
const NARROW: i32 = 4 * BLOCK_WIDTH;

/// For each row of a strip, the first column that is covered, and one past the last.
type Spans<S> = [Ints<S>; 2];

/// The tile has `samples` of each pixel.
pub(super) fn list_blocks<S: Simd>(simd: S, shapes: &Shapes, group: u8, samples: usize, list: &mut BlockList) {
    if shapes.sampling.multisample {
        list_samples::<S, SAMPLES>(simd, shapes, group, 1, list);
    } else {
        list_samples::<S, 1>(simd, shapes, group, if samples == 1 { 1 } else { EACH_BYTE }, list);
    }
}

/// Each pixel is sampled at `N` places. Its coverage is then multiplied by `copies`.
fn list_samples<S: Simd, const N: usize>(simd: S, shapes: &Shapes, group: u8, copies: i32, list: &mut BlockList) {
    kernel!(simd, {
        let mut room = list.room(shapes.live.count_ones() as usize * BLOCKS_A_TILE);
        for lane in set_bits(shapes.live).map(|lane| lane % LANES) {
            let [left, bottom] = [shapes.start[0].0[lane], shapes.start[1].0[lane]];
            let [right, top] = [shapes.end[0].0[lane], shapes.end[1].0[lane]];
            let edges = if shapes.cut >> lane & 1 != 0 { shapes.edges() } else { &[] };
            let mut y = bottom & !1;
            while y < top {
                let rows = Ints::<S>::from(STRIP_ROWS) + y;
                let is_in_box = rows.is_below(top).and_not(rows.is_below(bottom));
                let mut spans = [[ints(simd, left), is_in_box.to_ints() & right]; N];
                for edge in edges {
                    cut_spans(simd, edge, lane, rows, &mut spans);
                }
                let columns = if right - left > NARROW { touched_columns(simd, &spans) } else { [left, right] };
                let first = Block { column: 0, row: (y / 2) as u8, lane: lane as u8, group };
                append_strip(simd, &spans, columns, first, copies, &mut room);
                y += LANES as i32;
            }
        }
        let used = room.used;
        list.advance(used);
    })
}

#[inline(always)]
fn cut_spans<S: Simd, const N: usize>(simd: S, edge: &Edges, lane: usize, rows: Ints<S>, spans: &mut [Spans<S>; N]) {
    let (slope, rise) = (edge.x.spread(simd, lane), rows * edge.y.spread(simd, lane));
    let bounds_the_right = slope >> 31;
    for ([first, end], corner) in spans.iter_mut().zip(&edge.corner) {
        // Floats find the column nearest to the crossing, and integers then tell which side it is on.
        let at_left = rise + corner.spread(simd, lane);
        let nearest =
            (at_left.to_floats() * edge.columns_a_unit.spread(simd, lane)).clamp(0.0, TILE_SIZE as f32).round();
        let bound = nearest + ((nearest * slope + at_left) ^ slope).shift_right_unsigned(31);
        *first = first.max(bound.and_not(bounds_the_right));
        *end = end.min_unsigned(bound | (bounds_the_right ^ -1));
    }
}

/// The first column of any span, and one past the last.
#[inline(always)]
fn touched_columns<S: Simd, const N: usize>(simd: S, spans: &[Spans<S>; N]) -> [i32; 2] {
    let mut extremes = ints(simd, 0);
    for &[first, end] in spans {
        extremes = extremes.max_bytes(((first ^ 0xff) | end << 8) & first.is_below(end).to_ints());
    }
    let [inverted_first, end, ..] = extremes.greatest_bytes();
    [(!inverted_first).into(), end.into()]
}

/// A vector holds two columns of the strip's blocks, one in each half.
#[inline(always)]
fn append_strip<S: Simd, const N: usize>(
    simd: S,
    spans: &[Spans<S>; N],
    [left, right]: [i32; 2],
    first_block: Block,
    copies: i32,
    room: &mut Room<'_>,
) {
    let is_high_half = Mask::from_bits(simd, 0xf0, 0);
    let column = left >> BLOCK_WIDTH.ilog2();
    let mut x = column * BLOCK_WIDTH;
    let own_x = (is_high_half.to_ints() & BLOCK_WIDTH * EACH_BYTE) + x.wrapping_mul(EACH_BYTE);
    // From each block's left side: where its lower and upper rows start, and where they end.
    let mut ends = [own_x; N];
    for (ends, &[first, end]) in ends.iter_mut().zip(spans) {
        let row = first | end << 16;
        let placed = is_high_half.select(row << 8, row);
        *ends = (placed | placed.swap_halves()).saturating_sub_bytes(own_x);
    }
    let places = std::array::from_fn(|lane| lane as i32 % 4 * Block::NEXT_ROW + lane as i32 / 4);
    let mut blocks = Ints::<S>::from(places) + (first_block.to_word() + column);
    while x < right {
        let mut coverage = ints(simd, 0);
        for (sample, ends) in ends.iter_mut().enumerate() {
            let before = ends.low_bits_set();
            let rows = before.shift_right_unsigned(16).and_not(before);
            coverage |= Coverage::words_of_one_sample(sample, (rows | rows >> BLOCK_WIDTH as u32) & 0xff);
            *ends = ends.saturating_sub_bytes(2 * BLOCK_WIDTH * EACH_BYTE);
        }
        room.append(blocks, if copies == 1 { coverage } else { coverage * copies });
        blocks += 2;
        x += 2 * BLOCK_WIDTH;
    }
}

/// Section 3.5.2. The pattern divides a tile, so a block's place in the tile is enough.
pub(super) fn stipple_polygons(pattern: &[u32; 32], blocks: &[Block], coverage: &mut [Coverage]) {
    for (block, coverage) in blocks.iter().zip(coverage) {
        let [x, y] = [usize::from(block.column) * BLOCK_SIZE[0], usize::from(block.row) * BLOCK_SIZE[1]];
        let [lower, upper] = [y, y + 1].map(|y| (pattern[y % 32] >> (x % 32)) as u8 & 0xf);
        coverage.keep(Coverage::of_lanes(lower | upper << BLOCK_SIZE[0]));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::raster::shapes::Sampling;
    use crate::simd::at_every_level;
    use crate::types::Rect;

    fn random_shapes<S: Simd>(simd: S, dice: &mut fastrand::Rng) -> Shapes {
        let sampling = Sampling { origin: [0; 2], size: [TILE_SIZE as i32; 2], multisample: dice.bool() };
        let mut shapes = Shapes::default();
        shapes.begin(sampling, dice.usize(0..=4));
        for lane in 0..LANES {
            shapes.set_box(lane, Rect::new(dice.i32(-9..60), dice.i32(-9..60), dice.u32(0..80), dice.u32(0..80)));
            for edge in 0..4 {
                // Small normals and whole pixels make ties.
                let (limit, grid) = (1 << dice.u32(1..23), [1, 128][dice.usize(0..2)]);
                let normal = [(); 2].map(|()| dice.i64(-limit..limit));
                shapes.set_edge(lane, edge, normal, [(); 2].map(|()| dice.i64(-4096..20_000) / grid * grid), 0);
            }
        }
        shapes.finish(simd, u8::MAX);
        shapes
    }

    fn agrees_with_testing_each_sample<S: Simd>(simd: S) {
        let (mut dice, mut covered) = (fastrand::Rng::with_seed(3), 0);
        for _ in 0..60 {
            let (shapes, mut list) = (random_shapes(simd, &mut dice), BlockList::default());
            list_blocks(simd, &shapes, 0, SAMPLES, &mut list);
            let mut found = vec![[0; BLOCKS_A_TILE]; LANES];
            let (blocks, coverage) = list.get_mut(0..list.len());
            for (block, coverage) in blocks.iter().zip(coverage) {
                let cell = &mut found[usize::from(block.lane)][block.index_in_tile()];
                assert!(*cell == 0 && !coverage.is_empty(), "{block:?} is listed twice, or in vain");
                *cell = coverage.0;
            }
            for (lane, pixel) in (0..LANES).flat_map(|lane| (0..TILE_SIZE * TILE_SIZE).map(move |pixel| (lane, pixel)))
            {
                let place = [pixel % TILE_SIZE, pixel / TILE_SIZE];
                let (block, own_lane) = Block::of_pixel(place);
                let listed = found[lane][block.index_in_tile()] & Coverage::of_lanes(1 << own_lane).0;
                let expected =
                    Coverage::of_samples(shapes.covered_samples(lane, place)).0 & Coverage::of_lanes(1 << own_lane).0;
                assert_eq!(listed, expected, "lane {lane} at {place:?}");
                covered += expected.count_ones();
            }
        }
        assert!(covered > 100_000);
    }

    #[test]
    fn spans_cover_the_samples_that_pass_every_edge() {
        at_every_level!(agrees_with_testing_each_sample);
    }
}
