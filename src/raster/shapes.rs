//! The pixels that a group's primitives cover on one tile: a box cut by up to four edges.

use crate::fragment::{SAMPLE_OFFSETS, TILE_SIZE};
use crate::limits::SAMPLES;
use crate::simd::*;
use crate::types::Rect;

/// An edge's value at the tile's corner is limited to this, which changes no sign within the tile.
pub(super) const FAR_FROM_EDGE: i32 = 1 << 30;

/// A pixel of the tile is inside if `x * self.x + y * self.y + self.corner[sample]` is not negative.
#[derive(Default)]
pub(super) struct Edges {
    pub x: Lanes<i32>,
    pub y: Lanes<i32>,
    pub corner: [Lanes<i32>; SAMPLES],
}

#[derive(Default)]
pub(super) struct Shapes {
    pub edges: [Edges; 4],
    /// The first column and row within the tile.
    pub start: [Lanes<i32>; 2],
    /// One past the last.
    pub end: [Lanes<i32>; 2],
}

/// Where a tile's first pixel is sampled.
#[derive(Clone, Copy)]
pub(super) struct Sampling {
    pub origin: [i32; 2],
    pub samples: usize,
    pub multisample: bool,
}

impl Sampling {
    #[inline(always)]
    pub fn point(self, sample: usize) -> [f32; 2] {
        let offset = if self.multisample { SAMPLE_OFFSETS[sample] } else { [0.0; 2] };
        [self.origin[0] as f32 + 0.5 + offset[0], self.origin[1] as f32 + 0.5 + offset[1]]
    }

    /// A rectangle's part on the tile, in the tile's coordinates.
    #[inline(always)]
    pub fn on_tile(self, area: Rect) -> [[i32; 2]; 2] {
        let limit = |pixel: i32, axis: usize| pixel.saturating_sub(self.origin[axis]).clamp(0, TILE_SIZE as i32);
        [[limit(area.x, 0), limit(area.y, 1)], [limit(area.right(), 0), limit(area.top(), 1)]]
    }
}

impl Shapes {
    pub fn set_box(&mut self, slot: usize, area: Rect, sampling: Sampling) {
        [[self.start[0].0[slot], self.start[1].0[slot]], [self.end[0].0[slot], self.end[1].0[slot]]] =
            sampling.on_tile(area);
    }

    /// Makes every edge of every primitive keep all pixels.
    pub fn clear_edges(&mut self, samples: usize) {
        for edges in &mut self.edges {
            (edges.x, edges.y) = Default::default();
            edges.corner[..samples].fill(Lanes::default());
        }
    }

    /// Keeps the points `p`, in subpixels, for which `normal · (p - through) + margin` is positive.
    ///
    /// A point on the edge belongs to the primitive on its right, or else to the one above it.
    pub fn set_edge(
        &mut self,
        slot: usize,
        edge: usize,
        normal: [i64; 2],
        through: [i64; 2],
        margin: i64,
        sampling: Sampling,
    ) {
        let edges = &mut self.edges[edge];
        (edges.x.0[slot], edges.y.0[slot]) = (normal[0] as i32, normal[1] as i32);
        let tie = i64::from(normal <= [0, 0]);
        for (sample, corner) in edges.corner[..sampling.samples].iter_mut().enumerate() {
            let [x, y] = sampling.point(sample).map(subpixels);
            let value = normal[0] * (x - through[0]) + normal[1] * (y - through[1]) + margin - tie;
            corner.0[slot] = (value >> 8).clamp((-FAR_FROM_EDGE).into(), FAR_FROM_EDGE.into()) as i32;
        }
    }

    /// The primitives that may cover something on the tile.
    #[inline(always)]
    pub fn live<S: Simd>(&self, simd: S, edges: usize, samples: usize) -> u16 {
        let (start, end) =
            ([self.start[0].get(simd), self.start[1].get(simd)], [self.end[0].get(simd), self.end[1].get(simd)]);
        let mut live = start[0].simd_lt(end[0]) & start[1].simd_lt(end[1]);
        for edge in &self.edges[..edges] {
            let (x, y) = (edge.x.get(simd), edge.y.get(simd));
            let mut best = edge.corner[0].get(simd);
            for corner in &edge.corner[1..samples] {
                best = best.max(corner.get(simd));
            }
            live &=
                (best + x * x.simd_gt(0).select(end[0] - 1, start[0]) + y * y.simd_gt(0).select(end[1] - 1, start[1]))
                    .simd_ge(0);
        }
        bits(live)
    }
}

/// A snapped window coordinate as a whole number.
#[inline]
pub(super) fn subpixels(coordinate: f32) -> i64 {
    (coordinate * super::SUBPIXELS) as i64
}
