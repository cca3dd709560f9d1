//! Lists the blocks that each primitive of a group covers, with their samples.
//!
//! A large primitive is taken a strip of eight rows at a time, with a row in each lane. If all the primitives are
//! small, they are taken together, with a primitive in each lane.

use super::block_list::{BlockList, Room};
use super::shapes::Shapes;
use super::spans::{BLOCK_WIDTH, BlockSpans, EACH_BYTE, Spans};
use super::wanted::WantedBlocks;
use crate::limits::SAMPLES;
use crate::simd::{Ints, LANES, Mask, Simd, ints, kernel, lane_numbers, set_bits};
use crate::tile::{BLOCK_SIZE, BLOCKS_A_TILE, Block, Coverage};

/// The lower rows of a strip's four blocks, and then the upper ones.
const STRIP_ROWS: [i32; LANES] = [0, 2, 4, 6, 1, 3, 5, 7];
/// In a box of more pixels across than this, it pays to find which columns each strip touches.
const NARROW: i32 = 4 * BLOCK_WIDTH;
/// A patch is two blocks by two. A small primitive lies on one, or on two that are one above the other.
const PATCH_SIZE: [i32; 2] = [2 * BLOCK_WIDTH, 2 * BLOCK_SIZE[1] as i32];
/// With fewer primitives than this, too many lanes would be idle.
const WORTH_PATCHES: u32 = 3;

/// The tile has `samples` of each pixel.
#[inline(always)]
pub(super) fn list_blocks<S: Simd>(simd: S, shapes: &Shapes, group: u8, samples: usize, list: &mut BlockList) {
    let start = list.len();
    match (patches_needed(simd, shapes), shapes.sampling.multisample) {
        (Some(patches), false) => list_patches::<S, 1>(simd, shapes, group, patches, list),
        (Some(patches), true) => list_patches::<S, SAMPLES>(simd, shapes, group, patches, list),
        (None, false) => list_strips::<S, 1>(simd, shapes, group, list),
        (None, true) => list_strips::<S, SAMPLES>(simd, shapes, group, list),
    }
    if samples > 1 && !shapes.sampling.multisample {
        let (_, coverage) = list.get_mut(start..list.len());
        coverage.iter_mut().for_each(|coverage| *coverage = Coverage::of_lanes(coverage.0 as u8));
    }
}

/// Like [`list_blocks`], for a tile with one sample. A vector holds eight of the wanted blocks.
pub(super) fn list_wanted<S: Simd>(simd: S, shapes: &Shapes, group: u8, wanted: &WantedBlocks, list: &mut BlockList) {
    kernel!(simd, {
        let mut room = list.room(shapes.live.count_ones() as usize * wanted.blocks().len());
        for lane in set_bits(shapes.live).map(|lane| lane % LANES) {
            let [left, bottom] = [shapes.start[0].0[lane], shapes.start[1].0[lane]];
            let [right, top] = [shapes.end[0].0[lane], shapes.end[1].0[lane]];
            let edges = if shapes.cut >> lane & 1 != 0 { shapes.edges() } else { &[] };
            let primitive = Block { lane: lane as u8, group, ..Block::default() }.to_word();
            for vector in wanted.vectors_over([bottom, top]) {
                let blocks = Ints::<S>::load(vector);
                let x = (blocks & (Block::NEXT_ROW - 1)) << BLOCK_WIDTH.ilog2();
                let y = blocks >> Block::NEXT_ROW.ilog2() << BLOCK_SIZE[1].ilog2();
                let mut bytes = ints(simd, 0);
                for (rows, shift) in [(y, 0), (y + 1, 8)] {
                    let is_in_box = rows.is_below(top).and_not(rows.is_below(bottom));
                    let mut spans = Spans { first: ints(simd, left), end: is_in_box.to_ints() & right };
                    for edge in edges {
                        let at_left = rows * edge.y.spread(simd, lane) + edge.corner[0].spread(simd, lane);
                        spans.cut(edge.x.spread(simd, lane), at_left, edge.columns_a_unit.spread(simd, lane));
                    }
                    bytes |= spans.to_bytes() << shift;
                }
                room.append(blocks | primitive, BlockSpans(bytes).moved(x * EACH_BYTE).coverage(0));
            }
        }
        let used = room.used;
        list.advance(used);
    })
}

/// The first pixel of the first block of each box.
#[inline(always)]
fn patch_corners<S: Simd>(simd: S, shapes: &Shapes) -> [Ints<S>; 2] {
    [shapes.start[0].get(simd) & -BLOCK_WIDTH, shapes.start[1].get(simd) & -(BLOCK_SIZE[1] as i32)]
}

#[inline(always)]
fn patches_needed<S: Simd>(simd: S, shapes: &Shapes) -> Option<usize> {
    let [x, y] = patch_corners(simd, shapes);
    let (width, height) = (shapes.end[0].get(simd) - x, shapes.end[1].get(simd) - y);
    let is_large = width.is_above(PATCH_SIZE[0]) | height.is_above(2 * PATCH_SIZE[1]);
    let is_any_tall = height.is_above(PATCH_SIZE[1]).bits() & shapes.live != 0;
    (is_large.bits() & shapes.live == 0 && shapes.live.count_ones() >= WORTH_PATCHES)
        .then_some(1 + usize::from(is_any_tall))
}

/// Each pixel is sampled at `N` places.
fn list_patches<S: Simd, const N: usize>(simd: S, shapes: &Shapes, group: u8, patches: usize, list: &mut BlockList) {
    kernel!(simd, {
        let [x, mut y] = patch_corners(simd, shapes);
        let first = Block { group, ..Block::default() }.to_word();
        let mut blocks =
            lane_numbers(simd) * Block::NEXT_LANE + (y >> 1) * Block::NEXT_ROW + (x >> BLOCK_WIDTH.ilog2()) + first;
        let mut room = list.room(4 * patches * LANES);
        for patch in 0..patches {
            let mut coverage = [ints(simd, 0); 4];
            for pair in coverage.as_chunks_mut::<2>().0 {
                let (lower, upper) = (row_of_each::<S, N>(simd, shapes, y), row_of_each::<S, N>(simd, shapes, y + 1));
                for sample in 0..N {
                    let left =
                        BlockSpans(lower[sample].to_bytes() | upper[sample].to_bytes() << 8).moved(x * EACH_BYTE);
                    pair[0] |= left.coverage(sample);
                    pair[1] |= left.moved(BLOCK_WIDTH * EACH_BYTE).coverage(sample);
                }
                y += BLOCK_SIZE[1] as i32;
            }
            let above = blocks + Block::NEXT_ROW;
            room.set_fours([blocks, blocks + 1, above, above + 1], coverage, patch, patches);
            blocks = above + Block::NEXT_ROW;
        }
        for start in (0..4 * patches * LANES).step_by(LANES) {
            room.append_own::<S>(start);
        }
        let used = room.used;
        list.advance(used);
    })
}

/// One row of each primitive, for each sample.
#[inline(always)]
fn row_of_each<S: Simd, const N: usize>(simd: S, shapes: &Shapes, y: Ints<S>) -> [Spans<S>; N] {
    let is_in_box = y.is_below(shapes.end[1].get(simd)).and_not(y.is_below(shapes.start[1].get(simd)));
    let counts = (is_in_box & Mask::from_bits(simd, shapes.live.into(), 0)).to_ints();
    let mut spans = [Spans { first: shapes.start[0].get(simd) & counts, end: shapes.end[0].get(simd) & counts }; N];
    for edge in shapes.edges() {
        let rise = y * edge.y.get(simd);
        for (spans, corner) in spans.iter_mut().zip(&edge.corner) {
            spans.cut(edge.x.get(simd), rise + corner.get(simd), edge.columns_a_unit.get(simd));
        }
    }
    spans
}

fn list_strips<S: Simd, const N: usize>(simd: S, shapes: &Shapes, group: u8, list: &mut BlockList) {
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
                let mut spans = [Spans { first: ints(simd, left), end: is_in_box.to_ints() & right }; N];
                for edge in edges {
                    let (slope, rise) = (edge.x.spread(simd, lane), rows * edge.y.spread(simd, lane));
                    for (spans, corner) in spans.iter_mut().zip(&edge.corner) {
                        spans.cut(slope, rise + corner.spread(simd, lane), edge.columns_a_unit.spread(simd, lane));
                    }
                }
                let columns = if right - left > NARROW { touched_columns(simd, &spans) } else { [left, right] };
                let first = Block { column: 0, row: (y / 2) as u8, lane: lane as u8, group };
                append_strip(simd, &spans, columns, first, &mut room);
                y += LANES as i32;
            }
        }
        let used = room.used;
        list.advance(used);
    })
}

/// The first column of any span, and one past the last.
#[inline(always)]
fn touched_columns<S: Simd, const N: usize>(simd: S, spans: &[Spans<S>; N]) -> [i32; 2] {
    let mut extremes = ints(simd, 0);
    for &Spans { first, end } in spans {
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
    room: &mut Room<'_>,
) {
    let is_high_half = Mask::from_bits(simd, 0xf0, 0);
    let column = left >> BLOCK_WIDTH.ilog2();
    let mut x = column * BLOCK_WIDTH;
    let own_x = (is_high_half.to_ints() & (BLOCK_WIDTH * EACH_BYTE)) + x.wrapping_mul(EACH_BYTE);
    let mut of_blocks = [BlockSpans(own_x); N];
    for (of_blocks, spans) in of_blocks.iter_mut().zip(spans) {
        let placed = is_high_half.select(spans.to_bytes() << 8, spans.to_bytes());
        *of_blocks = BlockSpans(placed | placed.swap_halves()).moved(own_x);
    }
    let places = std::array::from_fn(|lane| lane as i32 % 4 * Block::NEXT_ROW + lane as i32 / 4);
    let mut blocks = Ints::<S>::from(places) + (first_block.to_word() + column);
    while x < right {
        let mut coverage = ints(simd, 0);
        for (sample, spans) in of_blocks.iter_mut().enumerate() {
            coverage |= spans.coverage(sample);
            *spans = spans.moved(2 * BLOCK_WIDTH * EACH_BYTE);
        }
        room.append(blocks, coverage);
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
    use crate::tile::TILE_SIZE;
    use crate::types::Rect;

    fn random_shapes<S: Simd>(simd: S, dice: &mut fastrand::Rng) -> Shapes {
        let sampling = Sampling { origin: [0; 2], size: [TILE_SIZE as i32; 2], multisample: dice.bool() };
        let (mut shapes, side) = (Shapes::default(), [4, 6, 80][dice.usize(0..3)]);
        shapes.begin(sampling, dice.usize(0..=4));
        for lane in 0..LANES {
            shapes.set_box(lane, Rect::new(dice.i32(-9..60), dice.i32(-9..60), dice.u32(0..side), dice.u32(0..side)));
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
        for _ in 0..120 {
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
