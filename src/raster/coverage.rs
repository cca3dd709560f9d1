//! Finds the blocks that each primitive of a group covers, tests their depth, and lists what survives.
//!
//! The blocks under the primitives' boxes are listed first. One vector then holds 16 of them, of any primitives, to
//! find those that lie inside the edges; and then the 16 pixels of each that does. So no loop depends on a
//! primitive's shape, and small ones cost little.

use super::RasterState;
use super::backlog::Blocks;
use super::shapes::Shapes;
use crate::fragment::*;
use crate::simd::*;

pub(super) struct Painter<'a> {
    pub shapes: &'a Shapes,
    pub group: &'a mut Group,
    pub survivors: &'a mut Blocks,
    pub tile: &'a mut Tile,
    pub state: &'a RasterState,
}

/// The blocks that may be covered.
pub(super) struct Candidates {
    /// The place of each block's first pixel: its slot, row and column, a byte each.
    list: [i32; 2 * BLOCKS + 2 * LANES],
    /// For each slot, how each edge changes across a block.
    steps: [[Lanes<i32>; 4]; LANES],
}

impl Default for Candidates {
    fn default() -> Self {
        Self { list: [0; _], steps: Default::default() }
    }
}

/// For a box of each width in blocks, less one: its first blocks' places, and how many whole rows those make.
static FIRST_BLOCKS: [(Lanes<i32>, i32); BLOCKS_A_ROW] = {
    let mut table = [(Lanes([0; LANES]), 0); BLOCKS_A_ROW];
    let mut cell = 0;
    while cell < BLOCKS_A_ROW * LANES {
        let (width, lane) = (cell / LANES + 1, cell % LANES);
        table[width - 1].0.0[lane] = (((lane / width) << 8 | (lane % width)) * 4) as i32;
        table[width - 1].1 = (LANES / width) as i32;
        cell += 1;
    }
    table
};

pub(super) fn paint<S: Simd, const EDGES: usize, const N: usize>(
    simd: S,
    mut painter: Painter<'_>,
    candidates: &mut Candidates,
    mut live: u16,
) {
    let (state, fragment) = (painter.state, &painter.state.fragment);
    let is_common = state.polygon_stipple.is_none() && fragment.stencil.is_none() && fragment.samples_passed.is_none();
    while live != 0 {
        let count = list_blocks::<S, EDGES>(simd, painter.shapes, candidates, &mut live);
        if is_common {
            cover_blocks::<S, EDGES, N, true>(simd, &mut painter, candidates, count);
        } else {
            cover_blocks::<S, EDGES, N, false>(simd, &mut painter, candidates, count);
        }
    }
}

/// Takes primitives from `live` for as long as the list has room for a whole tile more. Gives the list's length.
#[simd]
fn list_blocks<S: Simd, const EDGES: usize>(
    simd: S,
    shapes: &Shapes,
    candidates: &mut Candidates,
    live: &mut u16,
) -> usize {
    let (x, y) = (shapes.start[0].get(simd) & !3, shapes.start[1].get(simd) & !3);
    let firsts = (lane_numbers(simd).cast_signed() << 16 | y << 8 | x).to_array();
    let widths = ((shapes.end[0].get(simd) - x + 3) >> 2).to_array();
    let heights = ((shapes.end[1].get(simd) - y + 3) >> 2).to_array();
    let (lane_x, lane_y, mut count, mut left) = (LANE_X.get(simd), LANE_Y.get(simd), 0, *live);
    while left != 0 && count <= BLOCKS {
        let slot = left.trailing_zeros() as usize % LANES;
        left &= left - 1;
        for (step, edge) in candidates.steps[slot].iter_mut().zip(&shapes.edges[..EDGES]) {
            step.set(lane_x * edge.x.0[slot] + lane_y * edge.y.0[slot]);
        }
        let (places, rows) = &FIRST_BLOCKS[(widths[slot] - 1) as usize % BLOCKS_A_ROW];
        let (mut places, mut height) = (places.get(simd) + firsts[slot], heights[slot]);
        while height > 0 {
            places.store_slice(&mut candidates.list[count..count + LANES]);
            count += (widths[slot] * height.min(*rows)) as usize;
            (places, height) = (places + (rows << 10), height - rows);
        }
    }
    *live = left;
    count
}

/// What the blocks' tests need of each primitive.
struct Bounds<const EDGES: usize> {
    /// How far the box is from the tile's left, bottom, right and top, a byte each.
    margins: Lanes<i32>,
    /// Each edge at the samples of the tile's first block that lie farthest inside it, and farthest outside it.
    extremes: [[Lanes<i32>; 2]; EDGES],
}

impl<const EDGES: usize> Bounds<EDGES> {
    #[inline(always)]
    fn new<S: Simd>(simd: S, shapes: &Shapes, samples: usize) -> Self {
        let mut bounds = Self { margins: Lanes::default(), extremes: [Default::default(); EDGES] };
        let ([left, bottom], [right, top], side) = (&shapes.start, &shapes.end, ints(simd, TILE_SIZE as i32));
        bounds.margins.set(
            left.get(simd) | bottom.get(simd) << 8 | (side - right.get(simd)) << 16 | (side - top.get(simd)) << 24,
        );
        for ([best, worst], edge) in bounds.extremes.iter_mut().zip(&shapes.edges) {
            let (x, y, first) = (edge.x.get(simd), edge.y.get(simd), edge.corner[0].get(simd));
            let (mut highest, mut lowest) = (first, first);
            for corner in &edge.corner[1..samples] {
                (highest, lowest) = (highest.max(corner.get(simd)), lowest.min(corner.get(simd)));
            }
            best.set(highest + (x.max(0) + y.max(0)) * 3);
            worst.set(lowest + (x.min(0) + y.min(0)) * 3);
        }
        bounds
    }

    /// The pixels of each block that lie in its primitive's box.
    #[inline(always)]
    fn boxed<S: Simd>(&self, places: Ints<S>) -> Words<S> {
        let (simd, near) = (places.simd, places & 0xffff);
        let own = near | (ints(simd, (TILE_SIZE as i32 - 4) * 0x101) - near) << 16;
        let cut = per_channel!(saturating_sub, lookup_ints(&self.margins, places >> 16), own);
        let (row, all) = (words(simd, 15), words(simd, 0xffff));
        let columns = row << (cut & 3) & row >> (cut >> 16 & 3);
        (columns * 0x1111) & all << (cut >> 6 & 12) & all >> (cut >> 22 & 12)
    }
}

/// `COMMON` promises that there is no stipple, stencil test or occlusion query.
#[simd]
fn cover_blocks<S: Simd, const EDGES: usize, const N: usize, const COMMON: bool>(
    simd: S,
    painter: &mut Painter<'_>,
    candidates: &Candidates,
    count: usize,
) {
    let (shapes, state, group, tile) = (painter.shapes, painter.state, &*painter.group, &mut *painter.tile);
    let (fragment, Blocks { list, len }) = (&state.fragment, &mut *painter.survivors);
    if list.len() < *len + count {
        list.resize(*len + count, Block::default());
    }
    let (survivors, mut survived) = (&mut list[*len..], 0);
    let mut tests = if COMMON { Tests { stencil: None, counts: false, ..fragment.tests() } } else { fragment.tests() };
    let tests_late = fragment.tests_late(group.kind);
    if tests_late {
        // What is hidden already need not be shaded to find that out.
        let can_tell = |test: &DepthTest| test.is_monotonic && tests.stencil.is_none() && group.kind != Kind::Rectangle;
        let depth = tests.depth.filter(can_tell).map(|test| DepthTest { writes: false, ..test });
        tests = Tests { depth, stencil: None, counts: false, ..tests };
    }
    let tests_now = tests.depth.is_some() || tests.stencil.is_some() || tests.counts;
    let is_shaded = tests_late || (fragment.write_mask != 0 && !tile.colors.is_empty());
    let stipple = state.polygon_stipple.as_deref().filter(|_| !COMMON && group.kind == Kind::Triangle);
    let (bounds, sample_mask) = (Bounds::<EDGES>::new(simd, shapes, N), fragment.sample_mask);

    for start in (0..count).step_by(LANES) {
        let places = Ints::from_slice(simd, &candidates.list[start..start + LANES]);
        let (slots, x, y) = (places >> 16, places & 0xff, places >> 8 & 0xff);
        let (mut rises, mut outside, mut crossed) = ([Lanes::<i32>::default(); EDGES], ints(simd, 0), ints(simd, 0));
        for ((stored, edge), [best, worst]) in rises.iter_mut().zip(&shapes.edges).zip(&bounds.extremes) {
            let rise = lookup_ints(&edge.x, slots) * x + lookup_ints(&edge.y, slots) * y;
            outside |= rise + lookup_ints(best, slots);
            crossed |= rise + lookup_ints(worst, slots);
            stored.set(if N == 1 { rise + lookup_ints(&edge.corner[0], slots) } else { rise });
        }
        let touched = bits(outside.simd_ge(0)) & (u16::MAX >> (start + LANES).saturating_sub(count));
        if touched == 0 {
            continue;
        }
        // A branch for each block pays only if it is predictable, or saves much.
        let whole = Some(bits(crossed.simd_ge(0))).filter(|whole| N > 1 || whole & touched == touched).unwrap_or(0);
        let (boxed, indices) = (bounds.boxed(places).to_array(), (y << 2 | x >> 2).to_array());
        let mut offsets = [Lanes::<f32>::default(); 2];
        if tests_now {
            offsets[0].set(to_floats(x) - lookup(&group.origin[0], slots));
            offsets[1].set(to_floats(y) - lookup(&group.origin[1], slots));
        }

        for lane in set_bits(touched) {
            let place = candidates.list[start..start + LANES][lane];
            let (slot, mut allowed) = ((place >> 16) as usize % LANES, boxed[lane] as u16);
            if let Some(pattern) = stipple {
                allowed &= stipple_mask(pattern, place as usize & 0xff, place as usize >> 8 & 0xff);
            }
            let mut block = Block { index: indices[lane] as u8, slot: slot as u8, ..Block::default() };
            for sample in 0..N {
                let mut covered = if N > 1 && sample_mask >> sample & 1 == 0 { 0 } else { allowed };
                if whole >> lane & 1 == 0 {
                    let mut outside = ints(simd, 0);
                    for ((step, edge), rise) in candidates.steps[slot].iter().zip(&shapes.edges).zip(&rises) {
                        let corner = if N == 1 { 0 } else { edge.corner[sample].0[slot] };
                        outside |= step.get(simd) + rise.0[lane].wrapping_add(corner);
                    }
                    covered &= bits(outside.simd_ge(0));
                }
                block.samples[sample] = covered;
                block.pixels |= covered;
            }
            if tests_now {
                let plane = DepthPlane::new(simd, group, slot, [offsets[0].0[lane], offsets[1].0[lane]]);
                test_block::<S, N>(simd, &mut block, &plane, tests, tile);
            }
            survivors[survived] = block;
            survived += usize::from(block.pixels != 0);
        }
    }
    if is_shaded {
        *len += survived;
    }
}

#[inline(always)]
fn stipple_mask(pattern: &[u32; 32], x: usize, y: usize) -> u16 {
    (0..4).fold(0, |mask, row| mask | ((pattern[(y + row) % 32] >> (x % 32) & 15) as u16) << (4 * row))
}
