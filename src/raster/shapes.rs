//! The pixels that a group's primitives cover on one tile: for each, a box cut by up to four edges.

use super::extent::SUBPIXELS;
use crate::limits::SAMPLES;
use crate::simd::{Floats, Ints, LANES, Lanes, Simd, exact_cross, ints};
use crate::tile::{SAMPLE_OFFSETS, TILE_SIZE, Tile};
use crate::types::Rect;

/// An edge's value at the tile's corner is limited to this, which changes no sign within the tile.
const FAR_FROM_EDGE: i32 = 1 << 30;
/// If a triangle is within this many pixels of the tile's corner, its edges' values there fit 32 bits in subpixels.
const NEAR_TILE: i32 = 126;
/// Samples lie on a grid with this many steps to a pixel.
const SAMPLE_GRID: i32 = 8;

/// A pixel of the tile is inside if `x * self.x + y * self.y + self.corner[sample]` is not negative.
#[derive(Default)]
pub(super) struct Edges {
    pub x: Lanes<i32>,
    pub y: Lanes<i32>,
    pub corner: [Lanes<i32>; SAMPLES],
    /// A row's value at its first pixel, times this, is about the column where the edge crosses it.
    pub columns_a_unit: Lanes<f32>,
}

/// Where a tile's pixels are sampled.
#[derive(Clone, Copy, Default)]
pub(super) struct Sampling {
    pub origin: [i32; 2],
    /// The pixels that all its buffers have.
    pub size: [i32; 2],
    pub multisample: bool,
}

impl Sampling {
    /// At the pixels' centres.
    pub fn of(tile: &Tile<'_>) -> Self {
        let planes = tile.colors.iter().map(|color| &color.plane).chain(&tile.depth).chain(&tile.stencil);
        let size = planes.fold([TILE_SIZE; 2], |size, plane| [0, 1].map(|axis| size[axis].min(plane.size()[axis])));
        Self { origin: tile.origin(), size: size.map(|side| side as i32), multisample: false }
    }

    #[inline(always)]
    fn places(self) -> usize {
        if self.multisample { SAMPLES } else { 1 }
    }

    /// The centre of the first pixel.
    #[inline(always)]
    pub fn centre(self) -> [f32; 2] {
        [self.origin[0] as f32 + 0.5, self.origin[1] as f32 + 0.5]
    }

    /// A rectangle's part on the tile, in the tile's coordinates: its first pixel, and one past its last.
    #[inline(always)]
    pub fn on_tile(self, area: Rect) -> [[i32; 2]; 2] {
        let limit = |pixel: i32, axis: usize| pixel.saturating_sub(self.origin[axis]).min(self.size[axis]).max(0);
        [[limit(area.x, 0), limit(area.y, 1)], [limit(area.right(), 0), limit(area.top(), 1)]]
    }
}

#[derive(Default)]
pub(super) struct Shapes {
    pub sampling: Sampling,
    edges: [Edges; 4],
    edge_count: usize,
    /// The first column and row within the tile.
    pub start: [Lanes<i32>; 2],
    /// One past the last.
    pub end: [Lanes<i32>; 2],
    /// A bit for each primitive that may cover something.
    pub live: u8,
    /// A bit for each primitive whose box an edge crosses.
    pub cut: u8,
}

impl Shapes {
    /// Each lane's box and edges are set next, and then comes [`Self::finish`].
    #[inline(always)]
    pub fn begin(&mut self, sampling: Sampling, edge_count: usize) {
        // Field by field: a copy of the whole would read the flag together with its padding, and wait for the store.
        self.sampling.origin = sampling.origin;
        self.sampling.size = sampling.size;
        self.sampling.multisample = sampling.multisample;
        self.edge_count = edge_count;
    }

    #[inline(always)]
    pub fn edges(&self) -> &[Edges] {
        &self.edges[..self.edge_count]
    }

    pub fn set_box(&mut self, lane: usize, area: Rect) {
        [[self.start[0].0[lane], self.start[1].0[lane]], [self.end[0].0[lane], self.end[1].0[lane]]] =
            self.sampling.on_tile(area);
    }

    /// Sets every lane's box to the part of its window columns and rows that is within `bounds`.
    #[inline(always)]
    pub fn set_boxes<S: Simd>(&mut self, spans: [[Ints<S>; 2]; 2], bounds: Rect) {
        let [start, end] = self.sampling.on_tile(bounds);
        for (axis, [low, high]) in spans.into_iter().enumerate() {
            self.start[axis].set((low - self.sampling.origin[axis]).max(start[axis]));
            self.end[axis].set((high - self.sampling.origin[axis]).min(end[axis]));
        }
    }

    /// Keeps the points `p`, in subpixels, for which `normal · (p - through) + margin` is positive.
    ///
    /// A point on the edge belongs to the primitive on its right, or else to the one above it.
    pub fn set_edge(&mut self, lane: usize, edge: usize, normal: [i64; 2], through: [i64; 2], margin: i64) {
        let (edges, centre) = (&mut self.edges[edge], self.sampling.centre());
        (edges.x.0[lane], edges.y.0[lane]) = (normal[0] as i32, normal[1] as i32);
        let tie = i64::from(normal <= [0, 0]);
        for (sample, corner) in edges.corner[..self.sampling.places()].iter_mut().enumerate() {
            let offset = if self.sampling.multisample { SAMPLE_OFFSETS[sample] } else { [0.0; 2] };
            let [x, y] = [0, 1].map(|axis| subpixels(centre[axis] + offset[axis]) - through[axis]);
            let value = (normal[0] * x + normal[1] * y + margin - tie).div_euclid(SUBPIXELS as i64);
            corner.0[lane] = value.clamp((-FAR_FROM_EDGE).into(), FAR_FROM_EDGE.into()) as i32;
        }
    }

    /// Whether every lane's window columns and rows are within [`NEAR_TILE`].
    #[inline(always)]
    pub fn are_near<S: Simd>(&self, [[left, right], [bottom, top]]: [[Ints<S>; 2]; 2]) -> bool {
        let [x, y] = self.sampling.origin;
        ((left - x).min(bottom - y).is_above(-NEAR_TILE) & (right - x).max(top - y).is_below(NEAR_TILE)).all()
    }

    /// [`Self::set_edge`] for every lane. The normal is in subpixels, and the point in pixels. Doubles hold the
    /// products exactly, and so do integers if the edge's ends [are near](Self::are_near).
    #[inline(always)]
    pub fn set_edges<S: Simd>(&mut self, edge: usize, [x, y]: [Floats<S>; 2], through: [Floats<S>; 2], is_near: bool) {
        let (edge, centre, whole) = (&mut self.edges[edge], self.sampling.centre(), [x.truncate(), y.truncate()]);
        edge.x.set(whole[0]);
        edge.y.set(whole[1]);
        let keeps_ties = x.is_above(0.0) | (x.equals(0.0) & y.is_above(0.0));
        let [right, down] = [-through[0] + centre[0], through[1] - centre[1]];
        let (floors, subpixels) = if is_near {
            (0.into(), whole[0] * (right * SUBPIXELS).truncate() - whole[1] * (down * SUBPIXELS).truncate())
        } else {
            split_at_point::<S>(exact_cross([x, right, y, down]))
        };
        // Without its ties, an edge is one subpixel further in.
        let fraction = subpixels + (!keeps_ties).to_ints();
        if !self.sampling.multisample {
            return edge.corner[0].set(floors + (fraction >> (SUBPIXELS as i32).ilog2()));
        }
        let fraction = fraction >> (SUBPIXELS as i32 / SAMPLE_GRID).ilog2();
        for (corner, [right, up]) in edge.corner.iter_mut().zip(SAMPLE_OFFSETS) {
            let rise = whole[0] * (right * SAMPLE_GRID as f32) as i32 + whole[1] * (up * SAMPLE_GRID as f32) as i32;
            corner.set(floors + ((fraction + rise) >> SAMPLE_GRID.ilog2()));
        }
    }

    /// Finds which of the `members` are live, and which are cut.
    #[inline(always)]
    pub fn finish<S: Simd>(&mut self, simd: S, members: u8) {
        let (left, bottom) = (self.start[0].get(simd), self.start[1].get(simd));
        let (across, up) = (self.end[0].get(simd) - left - 1, self.end[1].get(simd) - bottom - 1);
        // Only the signs of these count.
        let (mut outside, mut crossed) = (across | up, ints(simd, 0));
        for edge in &mut self.edges[..self.edge_count] {
            let (x, y) = (edge.x.get(simd), edge.y.get(simd));
            let (mut highest, mut lowest) = (edge.corner[0].get(simd), edge.corner[0].get(simd));
            for corner in &edge.corner[1..self.sampling.places()] {
                (highest, lowest) = (highest.max(corner.get(simd)), lowest.min(corner.get(simd)));
            }
            let (to_box, over_box) = (x * left + y * bottom, [x * across, y * up]);
            outside |= highest + to_box + over_box[0].max(0) + over_box[1].max(0);
            crossed |= lowest + to_box + over_box[0].min(0) + over_box[1].min(0);
            // A level edge then crosses a row beyond one side of the tile or the other.
            let slope = x.equals(0).select(Floats::from(1.0 / TILE_SIZE as f32), x.to_floats());
            edge.columns_a_unit.set(-slope.recip());
        }
        (self.live, self.cut) = (members & !outside.is_below(0).bits(), crossed.is_below(0).bits());
    }

    /// A bit for each sample of a pixel that one primitive covers.
    pub fn covered_samples(&self, lane: usize, pixel: [usize; 2]) -> u8 {
        let [x, y] = pixel.map(|coordinate| coordinate as i32);
        let is_in_box = (0..2).all(|axis| (self.start[axis].0[lane]..self.end[axis].0[lane]).contains(&[x, y][axis]));
        let covers = |&sample: &usize| {
            let place = sample % self.sampling.places();
            let is_inside = |edge: &Edges| edge.x.0[lane] * x + edge.y.0[lane] * y + edge.corner[place].0[lane] >= 0;
            is_in_box && self.edges().iter().all(is_inside)
        };
        (0..SAMPLES).filter(covers).map(|sample| 1 << sample).sum()
    }
}

/// The floor of each value, within [`FAR_FROM_EDGE`], and the subpixels above that.
#[inline(always)]
fn split_at_point<S: Simd>(values: [f64; LANES]) -> (Ints<S>, Ints<S>) {
    // Adding this leaves the subpixels in a double's low bits, which is much cheaper than a conversion.
    const ALIGNER: f64 = (3_u64 << 51) as f64 / SUBPIXELS as f64;
    const FAR: f64 = FAR_FROM_EDGE as f64;
    let (mut low, mut high) = ([0; LANES], [0; LANES]);
    for (lane, value) in values.into_iter().enumerate() {
        let value = if value > -FAR { value } else { -FAR };
        let bits = (if value < FAR { value } else { FAR } + ALIGNER).to_bits();
        (low[lane], high[lane]) = (bits as i32, (bits >> 32) as i32);
    }
    let (low, high, bits) = (Ints::from(low), Ints::<S>::from(high), (SUBPIXELS as u32).ilog2());
    (high << (32 - bits) | low.shift_right_unsigned(bits), low & (SUBPIXELS as i32 - 1))
}

/// A snapped window coordinate as a whole number.
#[inline]
pub(super) fn subpixels(coordinate: f32) -> i64 {
    (coordinate * SUBPIXELS) as i64
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::raster::pixel_span;
    use crate::simd::at_every_level;

    fn agrees_with_the_integers<S: Simd>(_: S) {
        let mut dice = fastrand::Rng::with_seed(5);
        for _ in 0..500 {
            let sampling = Sampling { origin: [64, 128], size: [64; 2], multisample: dice.bool() };
            let (limit, grid) = (1 << dice.u32(1..23), [1, 32, 128][dice.usize(0..3)]);
            let numbers = [1, 1, grid, grid].map(|grid| [(); LANES].map(|()| dice.i64(-limit..limit) / grid * grid));
            let lanes = |index: usize, unit: f32| Floats::<S>::from(numbers[index].map(|number| number as f32 / unit));
            let (mut found, mut expected) = (Shapes::default(), Shapes::default());
            found.begin(sampling, 1);
            expected.begin(sampling, 1);
            found.set_edges(0, [lanes(0, 1.0), lanes(1, 1.0)], [lanes(2, SUBPIXELS), lanes(3, SUBPIXELS)], false);
            for lane in 0..LANES {
                let [x, y, through @ ..] = numbers.map(|numbers| numbers[lane]);
                expected.set_edge(lane, 0, [x, y], through, 0);
                let near = |shapes: &Shapes| {
                    let limit = FAR_FROM_EDGE - (1 << 24);
                    shapes.edges[0].corner.map(|corner| corner.0[lane].clamp(-limit, limit))
                };
                assert_eq!(near(&found), near(&expected));
            }
        }
    }

    fn near_edges_agree_with_doubles<S: Simd>(_: S) {
        let mut dice = fastrand::Rng::with_seed(6);
        let mut near_ones = 0;
        for _ in 0..4000 {
            let sampling = Sampling { origin: [64, 128], size: [64; 2], multisample: dice.bool() };
            // The far corners of the range give the largest values.
            let reach = dice.i32(120..136) * SUBPIXELS as i32;
            let mut place = |axis: usize| {
                let offset = [-reach, reach, dice.i32(-reach..reach)][dice.usize(0..3)] + dice.i32(0..256);
                Floats::<S>::from(sampling.origin[axis] as f32 + offset as f32 / SUBPIXELS)
            };
            let [from, to] = [[place(0), place(1)], [place(0), place(1)]];
            let [mut found, mut expected] = [Shapes::default(), Shapes::default()];
            found.begin(sampling, 1);
            expected.begin(sampling, 1);
            let span = |axis: usize| pixel_span([from[axis], to[axis], to[axis]], sampling.multisample);
            let is_near = found.are_near([span(0), span(1)]);
            let normal = [(from[1] - to[1]) * SUBPIXELS, (to[0] - from[0]) * SUBPIXELS];
            found.set_edges(0, normal, from, is_near);
            expected.set_edges(0, normal, from, false);
            assert_eq!(found.edges[0].corner.map(|corner| corner.0), expected.edges[0].corner.map(|corner| corner.0));
            near_ones += usize::from(is_near);
        }
        assert!(near_ones > 1000);
    }

    #[test]
    fn an_edge_near_the_tile_needs_no_doubles() {
        at_every_level!(near_edges_agree_with_doubles);
    }

    #[test]
    fn edges_in_doubles_equal_edges_in_integers() {
        at_every_level!(agrees_with_the_integers);
    }
}
