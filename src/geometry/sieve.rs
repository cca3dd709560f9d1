//! Finds which triangles of a section may make a fragment that matters.
//!
//! Branches and then clusters are dropped by their boxes. In a cluster that is left, positions are placed exactly as
//! `positions` does it, and each triangle is tested in whole subpixels. Those that pass are only marked: they are then
//! drawn in their own order, as any others are. So a test here may keep too much, but never too little.

use super::draw::Draw;
use super::outlook::{MOST_FIRM_THINNESS, Outlook, Verdict};
use super::positions::to_subpixels;
use super::section::{BRANCH, CLUSTER, Section};
use crate::raster::SUBPIXELS;
use crate::simd::{Ints, LANES, Mask, Simd, floats, gather, ints, kernel, lane_numbers, set_bits, transform};
use crate::tile::SAMPLE_OFFSETS;

const PIXEL: i32 = SUBPIXELS as i32;
/// In a cluster of up to this many pixels across, a coordinate fits 15 bits, and so an area fits 32.
const MOST_PIXELS_ACROSS: f32 = 126.0;

pub(super) struct Sieve {
    /// A bit for each triangle, in the order of drawing.
    pub kept: Vec<u64>,
    /// How many were dropped for lying behind the summary's depths, at least.
    pub hidden: usize,
    /// A cluster's vertices, with x in the low half and y in the high one. They are counted from its corner.
    points: [u32; 3 * CLUSTER],
    /// Of its triangles that pass the first tests: the three points, and the place in the cluster.
    candidates: [[u32; CLUSTER + LANES]; 4],
}

impl Default for Sieve {
    fn default() -> Self {
        Self { kept: Vec::new(), hidden: 0, points: [0; 3 * CLUSTER], candidates: [[0; CLUSTER + LANES]; 4] }
    }
}

/// A triangle in each lane, in subpixels.
struct Shapes<S: Simd> {
    /// x and y, each for the three corners.
    corners: [[Ints<S>; 3]; 2],
    /// Of its box.
    high: [Ints<S>; 2],
    size: [Ints<S>; 2],
    doubled_areas: Ints<S>,
}

impl<S: Simd> Shapes<S> {
    #[inline(always)]
    fn of([a, b, c]: [Ints<S>; 3]) -> Self {
        let x = [a & 0xffff, b & 0xffff, c & 0xffff];
        let y = [a >> 16, b >> 16, c >> 16];
        let high = [x[0].max(x[1]).max(x[2]), y[0].max(y[1]).max(y[2])];
        let size = [high[0] - x[0].min(x[1]).min(x[2]), high[1] - y[0].min(y[1]).min(y[2])];
        let doubled_areas = (x[1] - x[0]) * (y[2] - y[0]) - (x[2] - x[0]) * (y[1] - y[0]);
        Self { corners: [x, y], high, size, doubled_areas }
    }

    /// How far the last of the samples at this place in a pixel lies below the box's upper right corner.
    #[inline(always)]
    fn margins(&self, [x, y]: [i32; 2]) -> [Ints<S>; 2] {
        [(self.high[0] - x) & (PIXEL - 1), (self.high[1] - y) & (PIXEL - 1)]
    }

    /// Negative unless the box holds that sample.
    #[inline(always)]
    fn room_for(&self, [x, y]: [Ints<S>; 2]) -> Ints<S> {
        (self.size[0] - x) | (self.size[1] - y)
    }

    /// Where a box has only one sample at this place in a pixel, the triangle itself must hold that.
    #[inline(always)]
    fn may_hold(&self, sample: [i32; 2]) -> Mask<S> {
        let margins = self.margins(sample);
        let has_more = (self.size[0] - margins[0]).max(self.size[1] - margins[1]).is_above(PIXEL - 1);
        let (at, [x, y]) = ([self.high[0] - margins[0], self.high[1] - margins[1]], self.corners);
        let [x, y] = [[x[0] - at[0], x[1] - at[0], x[2] - at[0]], [y[0] - at[1], y[1] - at[1], y[2] - at[1]]];
        // The three areas that the sample makes with the edges. Ties are kept.
        let [first, second] = [x[0] * y[1] - x[1] * y[0], x[1] * y[2] - x[2] * y[1]];
        let third = self.doubled_areas - first - second;
        let is_outside = first.min(second).min(third).is_below(0) & first.max(second).max(third).is_above(0);
        (has_more | !is_outside).and_not(self.room_for(margins).is_below(0))
    }

    /// The columns or rows of pixels that its box may have samples in. The outermost are `spread` from a centre.
    #[inline(always)]
    fn span(&self, axis: usize, spread: i32, origin: i32) -> [Ints<S>; 2] {
        let low = self.high[axis] - self.size[axis] + (PIXEL / 2 - 1 - spread);
        let high = self.high[axis] + (PIXEL / 2 + spread);
        [(low >> PIXEL.ilog2()) + origin, (high >> PIXEL.ilog2()) + origin]
    }

    #[inline(always)]
    fn is_firm(&self) -> Mask<S> {
        let side = self.size[0].max(self.size[1]).to_floats();
        (side * (side + SUBPIXELS)).is_below(self.doubled_areas.to_floats().abs() * MOST_FIRM_THINNESS)
    }
}

/// A bit for each of up to eight things from `first` on.
#[inline(always)]
fn existing(first: usize, count: usize) -> u8 {
    u8::MAX >> LANES.saturating_sub(count - first)
}

impl Sieve {
    pub fn run<S: Simd>(&mut self, simd: S, draw: &Draw, section: &Section, outlook: &Outlook<'_>) {
        self.kept.clear();
        self.kept.resize(section.triangles.len().div_ceil(64), 0);
        self.hidden = 0;
        kernel!(simd, {
            for (index, boxes) in section.branches.iter().enumerate() {
                let (verdict, present) = (outlook.judge(simd, boxes), existing(index * LANES, section.clusters.len()));
                self.hidden += (verdict.hidden & present).count_ones() as usize * BRANCH;
                for lane in set_bits(verdict.shown & present) {
                    self.sift_branch(simd, draw, section, outlook, index * LANES + lane);
                }
            }
        })
    }

    fn sift_branch<S: Simd>(&mut self, simd: S, draw: &Draw, section: &Section, outlook: &Outlook<'_>, branch: usize) {
        kernel!(simd, {
            let verdict = outlook.judge(simd, &section.clusters[branch]);
            let present = existing(branch * LANES, section.corners.len() / CLUSTER);
            self.hidden += (verdict.hidden & present).count_ones() as usize * CLUSTER;
            for lane in set_bits(verdict.shown & present).map(|lane| lane % LANES) {
                let cluster = branch * LANES + lane;
                let numbers = &section.numbers[cluster * CLUSTER..][..CLUSTER];
                let Some(origin) = origin_of(&verdict, lane) else {
                    numbers.iter().for_each(|&number| self.keep(number));
                    continue;
                };
                self.place(simd, draw, section, cluster, origin);
                let (corners, nearest) = (&section.corners[cluster * CLUSTER..][..CLUSTER], verdict.nearest.0[lane]);
                if outlook.pipeline.raster.fragment.multisample {
                    let samples = SAMPLE_OFFSETS.map(|offset| offset.map(|at| ((at + 0.5) * SUBPIXELS) as i32));
                    let count = self.find_candidates(simd, outlook, corners, samples);
                    self.confirm(simd, outlook, count, samples, (origin, nearest), numbers);
                } else {
                    let count = self.find_candidates(simd, outlook, corners, [[PIXEL / 2; 2]]);
                    self.confirm(simd, outlook, count, [[PIXEL / 2; 2]], (origin, nearest), numbers);
                }
            }
        })
    }

    #[inline(always)]
    fn keep(&mut self, number: u16) {
        self.kept[usize::from(number / 64)] |= 1 << (number % 64);
    }

    #[inline(always)]
    fn place<S: Simd>(&mut self, simd: S, draw: &Draw, section: &Section, cluster: usize, origin: [i32; 2]) {
        let [start, end] = [cluster, cluster + 1].map(|cluster| section.first_positions[cluster] as usize);
        let (matrix, view) = (draw.matrices.modelview_projection, draw.pipeline.view);
        for (out, [x, y, z]) in self.points.as_chunks_mut::<LANES>().0.iter_mut().zip(&section.positions[start..end]) {
            let clip = transform(&matrix, [x.get(simd), y.get(simd), z.get(simd), floats(simd, 1.0)]);
            let [x, y] = to_subpixels(clip, &view);
            ((x - origin[0] * PIXEL) | (y - origin[1] * PIXEL) << 16).store(out);
        }
    }

    /// Lists the triangles that are not culled, and whose boxes hold a sample. Gives their number.
    #[inline(always)]
    fn find_candidates<S: Simd, const N: usize>(
        &mut self,
        simd: S,
        Outlook { pipeline, .. }: &Outlook<'_>,
        corners: &[u32],
        samples: [[i32; 2]; N],
    ) -> usize {
        let drawn = |is_positive: bool| {
            u8::from(!pipeline.culls[usize::from(is_positive != pipeline.positive_is_front)]).wrapping_neg()
        };
        let (if_positive, if_negative) = (drawn(true), drawn(false));
        let mut count = 0;
        for (index, vector) in corners.as_chunks::<LANES>().0.iter().enumerate() {
            let bytes = Ints::<S>::load(vector);
            let points = [
                gather(&self.points, bytes & 0xff),
                gather(&self.points, bytes >> 8 & 0xff),
                gather(&self.points, bytes >> 16),
            ];
            let shapes = Shapes::of(points);
            let mut misses = ints(simd, -1);
            for sample in samples {
                misses &= shapes.room_for(shapes.margins(sample));
            }
            let areas = shapes.doubled_areas;
            let facing = areas.is_above(0).bits() & if_positive | areas.is_below(0).bits() & if_negative;
            let passed = facing & !misses.is_below(0).bits();
            let [a, b, c] = points;
            for (list, values) in self.candidates.iter_mut().zip([a, b, c, lane_numbers(simd) + (index * LANES) as i32])
            {
                values.compress(passed).store(&mut list[count..]);
            }
            count += passed.count_ones() as usize;
        }
        count
    }

    /// Keeps those of the candidates that pass the dearer tests.
    #[inline(always)]
    fn confirm<S: Simd, const N: usize>(
        &mut self,
        simd: S,
        outlook: &Outlook<'_>,
        count: usize,
        samples: [[i32; 2]; N],
        (origin, nearest): ([i32; 2], i32),
        numbers: &[u16],
    ) {
        let spread = samples.iter().map(|sample| sample[0] - PIXEL / 2).fold(0, i32::max);
        for first in (0..count).step_by(LANES) {
            let [a, b, c, _] = &self.candidates;
            let shapes = Shapes::<S>::of([Ints::load(&a[first..]), Ints::load(&b[first..]), Ints::load(&c[first..])]);
            let mut holding = 0;
            for sample in samples {
                holding |= shapes.may_hold(sample).bits();
            }
            let spans = [shapes.span(0, spread, origin[0]), shapes.span(1, spread, origin[1])];
            let (spans, is_needed) = outlook.needed_part(simd, spans);
            let mut passed = existing(first, count) & holding & is_needed.bits();
            if let Some(summary) = outlook.summary {
                let hidden = passed & (summary.hides(simd, spans, ints(simd, nearest)) & shapes.is_firm()).bits();
                self.hidden += hidden.count_ones() as usize;
                passed &= !hidden;
            }
            for lane in set_bits(passed) {
                self.keep(numbers[self.candidates[3][first + lane] as usize]);
            }
        }
    }
}

/// The pixel that a cluster's points are counted from, if its triangles can be tested one by one.
#[inline(always)]
fn origin_of(Verdict { unclipped, corners: [low, high], .. }: &Verdict, lane: usize) -> Option<[i32; 2]> {
    let is_small = (0..2).all(|axis| high[axis].0[lane] - low[axis].0[lane] <= MOST_PIXELS_ACROSS);
    (unclipped >> lane & 1 != 0 && is_small).then(|| [0, 1].map(|axis| low[axis].0[lane].floor() as i32))
}
