//! Finds the blocks that each primitive of a group covers, tests their depth, and batches what survives.
//!
//! One vector holds the 16 pixels of a block, or the 16 blocks of a 16x16 region. So one test of the edges picks a
//! region's blocks, and one more picks each block's pixels. The blocks are listed between the two, so that neither
//! loop has a branch that depends on a primitive's shape.

use super::RasterState;
use super::shapes::Shapes;
use crate::fragment::*;
use crate::simd::*;
use crate::state::Row;

pub(super) struct Painter<'a> {
    pub shapes: &'a Shapes,
    pub group: &'a mut Group,
    pub batch: &'a mut Batch,
    pub tile: &'a mut Tile,
    pub state: &'a RasterState,
    pub rows: &'a [Row],
}

/// The blocks that may be covered.
pub(super) struct Candidates {
    /// Each is a slot, and below it a byte for the block's place in the tile.
    list: [i32; 2 * BLOCKS + LANES],
    /// For each slot, how each edge changes across a block.
    steps: [[Lanes<i32>; 4]; LANES],
    /// For each slot, a bit for each column and each row of the tile that its box holds.
    boxes: [[u64; 2]; LANES],
}

impl Default for Candidates {
    fn default() -> Self {
        Self { list: [0; _], steps: Default::default(), boxes: Default::default() }
    }
}

pub(super) fn paint<S: Simd, const EDGES: usize, const N: usize>(
    simd: S,
    mut painter: Painter<'_>,
    candidates: &mut Candidates,
    mut live: u16,
) {
    let (state, fragment) = (painter.state, &painter.state.fragment);
    let is_common = state.polygon_stipple.is_none() && fragment.stencil.is_none() && fragment.samples_passed.is_none();
    while live != 0 {
        let count = list_blocks::<S, EDGES, N>(simd, painter.shapes, candidates, &mut live);
        if is_common {
            cover_blocks::<S, EDGES, N, true>(simd, &mut painter, candidates, count);
        } else {
            cover_blocks::<S, EDGES, N, false>(simd, &mut painter, candidates, count);
        }
    }
    shade(simd, painter.batch, painter.group, fragment, painter.rows, painter.tile);
}

/// Takes primitives from `live` for as long as the list has room for a whole tile more. Gives the list's length.
#[simd]
fn list_blocks<S: Simd, const EDGES: usize, const N: usize>(
    simd: S,
    shapes: &Shapes,
    candidates: &mut Candidates,
    live: &mut u16,
) -> usize {
    let (lane_x, lane_y, mut count) = (LANE_X.get(simd), LANE_Y.get(simd), 0);
    let (places, mut left) = (lane_x + lane_y * BLOCKS_A_ROW as i32, *live);
    while left != 0 && count <= BLOCKS {
        let slot = left.trailing_zeros() as usize % LANES;
        left &= left - 1;
        let (start, end) =
            ([shapes.start[0].0[slot], shapes.start[1].0[slot]], [shapes.end[0].0[slot], shapes.end[1].0[slot]]);
        candidates.boxes[slot] =
            [0, 1].map(|axis| (u64::MAX << (start[axis] & 63)) & (u64::MAX >> ((64 - end[axis]) & 63)));
        // Each edge at the sample of each block that lies farthest inside it, for a region at the tile's corner.
        let mut best = [lane_x; EDGES];
        for ((best, stored), edge) in best.iter_mut().zip(&mut candidates.steps[slot]).zip(&shapes.edges) {
            let (along_x, along_y) = (edge.x.0[slot], edge.y.0[slot]);
            let step = lane_x * along_x + lane_y * along_y;
            let best_sample = edge.corner[..N].iter().fold(i32::MIN, |best, corner| best.max(corner.0[slot]));
            *best = (step << 2) + (best_sample + 3 * (along_x.max(0) + along_y.max(0)));
            stored.set(step);
        }
        let mut y = start[1] & !3;
        while y < end[1] {
            let mut x = start[0] & !3;
            while x < end[0] {
                let mut outside = ((end[0] - x - 1) - (lane_x << 2)) | ((end[1] - y - 1) - (lane_y << 2));
                for (&best, edge) in best.iter().zip(&shapes.edges) {
                    outside |= best + (edge.x.0[slot] * x + edge.y.0[slot] * y);
                }
                let (blocks, inside) = (places + ((slot as i32) << 8 | (y * 4 + x / 4)), outside.simd_ge(0));
                blocks.compress(inside).store_slice(&mut candidates.list[count..count + LANES]);
                count += bits(inside).count_ones() as usize;
                x += 16;
            }
            y += 16;
        }
    }
    *live = left;
    count
}

/// `COMMON` promises that there is no stipple, stencil test or occlusion query.
#[simd]
fn cover_blocks<S: Simd, const EDGES: usize, const N: usize, const COMMON: bool>(
    simd: S,
    painter: &mut Painter<'_>,
    candidates: &Candidates,
    count: usize,
) {
    let (shapes, state, rows) = (painter.shapes, painter.state, painter.rows);
    let (group, batch, tile, fragment) =
        (&mut *painter.group, &mut *painter.batch, &mut *painter.tile, &state.fragment);
    let tests = if COMMON { Tests { stencil: None, counts: false, ..fragment.tests() } } else { fragment.tests() };
    let tests_late = fragment.tests_late(group.kind);
    let tests_now = !tests_late && (tests.depth.is_some() || tests.stencil.is_some() || tests.counts);
    let is_shaded = tests_late || (fragment.write_mask != 0 && !tile.colors.is_empty());
    let stipple = state.polygon_stipple.as_deref().filter(|_| !COMMON && group.kind == Kind::Triangle);
    let sample_mask = fragment.sample_mask;

    for run in candidates.list[..count].chunks(LANES) {
        for &candidate in run {
            let (slot, index) = ((candidate >> 8) as usize % LANES, candidate as u8);
            let (x, y) = (i32::from(index % 16 * 4), i32::from(index / 16 * 4));
            let mut allowed = box_mask(candidates.boxes[slot][0] >> x, candidates.boxes[slot][1] >> y);
            if let Some(pattern) = stipple {
                allowed &= stipple_mask(pattern, x as usize, y as usize);
            }
            let mut block = Block { index, slot: slot as u8, ..Block::default() };
            for sample in 0..N {
                let mut outside = ints(simd, 0);
                for (step, edge) in candidates.steps[slot].iter().zip(&shapes.edges[..EDGES]) {
                    let first = edge.x.0[slot] * x + edge.y.0[slot] * y;
                    outside |= step.get(simd) + first.wrapping_add(edge.corner[sample].0[slot]);
                }
                let is_masked = N > 1 && sample_mask >> sample & 1 == 0;
                block.samples[sample] = if is_masked { 0 } else { bits(outside.simd_ge(0)) & allowed };
                block.pixels |= block.samples[sample];
            }
            if tests_now {
                test_block::<S, N>(simd, &mut block, &DepthPlane::new(simd, group, slot), tests, tile);
            }
            if is_shaded {
                batch.push(simd, block);
            }
        }
        if batch.is_full() {
            shade(simd, batch, group, fragment, rows, tile);
        }
    }
}

/// A block's pixels in the columns and rows that the low four bits of each name.
#[inline(always)]
fn box_mask(columns: u64, rows: u64) -> u16 {
    const ROW_STARTS: [u16; 16] = [
        0, 0x1, 0x10, 0x11, 0x100, 0x101, 0x110, 0x111, 0x1000, 0x1001, 0x1010, 0x1011, 0x1100, 0x1101, 0x1110, 0x1111,
    ];
    (columns & 15) as u16 * ROW_STARTS[rows as usize & 15]
}

#[inline(always)]
fn stipple_mask(pattern: &[u32; 32], x: usize, y: usize) -> u16 {
    (0..4).fold(0, |mask, row| mask | ((pattern[(y + row) % 32] >> (x % 32) & 15) as u16) << (4 * row))
}
