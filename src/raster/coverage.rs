//! Finds the blocks that each primitive of a group covers, tests their depth, and batches what survives.
//!
//! One vector holds the 16 pixels of a block, or the 16 blocks of a 16x16 region. So one test of the edges picks a
//! region's blocks, and one more picks each block's pixels.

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

#[simd]
pub(super) fn paint<S: Simd, const EDGES: usize, const N: usize>(simd: S, painter: Painter<'_>, live: u16) {
    let Painter { shapes, group, batch, tile, state, rows } = painter;
    let fragment = &state.fragment;
    let tests_late = fragment.tests_late(group.kind);
    let tests_now =
        !tests_late && (fragment.depth.is_some() || fragment.stencil.is_some() || fragment.samples_passed.is_some());
    let is_shaded = tests_late || (fragment.write_mask != 0 && !tile.colors.is_empty());
    let stipple = state.polygon_stipple.as_deref().filter(|_| group.kind == Kind::Triangle);
    let (lane_x, lane_y) = (LANE_X.get(simd), LANE_Y.get(simd));

    for slot in set_bits(live) {
        let (start, end) =
            ([shapes.start[0].0[slot], shapes.start[1].0[slot]], [shapes.end[0].0[slot], shapes.end[1].0[slot]]);
        // A bit for each column and each row of the tile that the box holds.
        let [columns, lines] =
            [0, 1].map(|axis| (u64::MAX << (start[axis] & 63)) & (u64::MAX >> ((64 - end[axis]) & 63)));
        let depth = DepthPlane::new(simd, group, slot);
        let mut steps = [lane_x; EDGES];
        for (step, edge) in steps.iter_mut().zip(&shapes.edges) {
            *step = lane_x * edge.x.0[slot] + lane_y * edge.y.0[slot];
        }

        let mut y = start[1] & !3;
        while y < end[1] {
            let mut x = start[0] & !3;
            while x < end[0] {
                // Each edge at each block's first pixel, less the sample's own term.
                let mut blocks = [Lanes::<i32>::default(); EDGES];
                let mut outside = ((end[0] - x - 1) - (lane_x << 2)) | ((end[1] - y - 1) - (lane_y << 2));
                for ((block, step), edge) in blocks.iter_mut().zip(steps).zip(&shapes.edges) {
                    let (along_x, along_y) = (edge.x.0[slot], edge.y.0[slot]);
                    let values = (step << 2) + (along_x * x + along_y * y);
                    let best_sample = edge.corner[..N].iter().fold(i32::MIN, |best, corner| best.max(corner.0[slot]));
                    outside |= values + (best_sample + 3 * (along_x.max(0) + along_y.max(0)));
                    block.set(values);
                }
                for lane in set_bits(bits(outside.simd_ge(0))) {
                    let (block_x, block_y) = (x as usize + lane % 4 * 4, y as usize + lane / 4 * 4);
                    let mut allowed = box_mask(columns >> (block_x % 64), lines >> (block_y % 64));
                    if let Some(pattern) = stipple {
                        allowed &= stipple_mask(pattern, block_x, block_y);
                    }
                    let mut block =
                        Block { index: (block_y * 4 + block_x / 4) as u8, slot: slot as u8, ..Block::default() };
                    for sample in 0..N {
                        let mut outside = ints(simd, 0);
                        for ((values, step), edge) in blocks.iter().zip(steps).zip(&shapes.edges) {
                            outside |= step + values.0[lane].wrapping_add(edge.corner[sample].0[slot]);
                        }
                        let is_masked = N > 1 && fragment.sample_mask >> sample & 1 == 0;
                        block.samples[sample] = if is_masked { 0 } else { bits(outside.simd_ge(0)) & allowed };
                        block.pixels |= block.samples[sample];
                    }
                    if tests_now {
                        test_block::<S, N>(simd, &mut block, &depth, fragment, tile);
                    }
                    if is_shaded {
                        batch.push(simd, block);
                    }
                }
                if batch.is_full() {
                    shade(simd, batch, group, fragment, rows, tile);
                }
                x += 16;
            }
            y += 16;
        }
    }
    shade(simd, batch, group, fragment, rows, tile);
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
