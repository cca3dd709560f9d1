//! Finds which triangles of a tree may make a fragment that matters.
//!
//! Branches and then clusters are dropped by their boxes. In a cluster that is left, positions are placed exactly as
//! `positions` does it, and each triangle is tested in whole subpixels. Those that pass are only marked: they are then
//! drawn in their own order, as any others are. So a test here may keep too much, but never too little.

use super::cluster_tree::{BRANCH, CLUSTER, ClusterTree, Corners};
use super::draw::Draw;
use super::grid_triangles::{GridTriangles, PIXEL, boxes_hold};
use super::outlook::{Outlook, Verdict};
use super::positions::to_subpixels;
use crate::limits::SAMPLES;
use crate::raster::{SUBPIXELS, WantedPixels, within};
use crate::simd::{GrowOnly, Ints, LANES, Lanes, Simd, floats, ints, kernel, prefetch, set_bits, transform};
use crate::tile::SAMPLE_OFFSETS;

/// In a cluster of up to this many pixels across, a coordinate fits 15 bits, and so an area fits 32.
const MOST_PIXELS_ACROSS: f32 = 126.0;

/// A cluster's triangles fill this many.
const VECTORS: usize = CLUSTER / LANES;

/// Testing a triangle against more spots than this costs about as much as drawing it.
const MOST_SPOTS: usize = 256;
/// From the pixel's corner.
const SAMPLES_IN_A_PIXEL: [[i32; 2]; SAMPLES] = {
    let (mut samples, mut index) = ([[0; 2]; SAMPLES], 0);
    while index < 2 * SAMPLES {
        samples[index / 2][index % 2] = ((SAMPLE_OFFSETS[index / 2][index % 2] + 0.5) * SUBPIXELS) as i32;
        index += 1;
    }
    samples
};

pub(super) struct Sieve {
    /// A bit for each triangle, in the order of drawing.
    pub kept: Vec<u64>,
    /// How many were dropped for lying behind the summary's depths, at least.
    pub hidden: usize,
    /// The numbers of the same triangles, in the order in which they were found.
    found: GrowOnly<u32>,
    /// A cluster's vertices, with x in the low half and y in the high one. They are counted from its corner.
    points: [u32; 1 << u8::BITS],
    /// Of its triangles that pass the first tests: the three points, and the number.
    candidates: [[u32; CLUSTER + LANES]; 4],
    /// The bits of the x and y of the wanted spots in its box.
    spots: [[u32; MOST_SPOTS]; 2],
}

impl Default for Sieve {
    fn default() -> Self {
        Self {
            kept: Vec::new(),
            hidden: 0,
            found: GrowOnly::default(),
            points: [0; 1 << u8::BITS],
            candidates: [[0; CLUSTER + LANES]; 4],
            spots: [[0; MOST_SPOTS]; 2],
        }
    }
}

/// What a cluster's points are measured in.
#[derive(Clone, Copy)]
struct Grid {
    /// The pixel that they are counted from.
    origin: [i32; 2],
    /// How many of the subpixels' low bits are dropped, so that a large cluster fits.
    lost_bits: u32,
}

impl Grid {
    /// `None` if its triangles may be clipped.
    #[inline(always)]
    fn of(Verdict { unclipped, corners: [low, high], .. }: &Verdict, lane: usize) -> Option<Self> {
        let across = (high[0].0[lane] - low[0].0[lane]).max(high[1].0[lane] - low[1].0[lane]);
        let lost_bits = u32::BITS - ((across / MOST_PIXELS_ACROSS) as u32).leading_zeros();
        let origin = [low[0].0[lane].floor() as i32, low[1].0[lane].floor() as i32];
        (unclipped >> lane & 1 != 0).then_some(Self { origin, lost_bits })
    }

    /// How many of its steps a pixel has.
    #[inline(always)]
    fn scale(self) -> f32 {
        SUBPIXELS / (1 << self.lost_bits) as f32
    }
}

/// One cluster, as one draw sees it.
#[derive(Clone, Copy)]
struct Cluster<'a> {
    draw: &'a Draw,
    outlook: &'a Outlook<'a>,
    /// These three are its parts of the tree's.
    positions: &'a [[Lanes<f32>; 3]],
    corners: &'a [Corners; VECTORS],
    numbers: &'a [[u16; LANES]; VECTORS],
    grid: Grid,
    /// See [`Verdict::nearest`].
    nearest: i32,
}

/// A bit for each of up to eight things from `first` on.
#[inline(always)]
fn existing(first: usize, count: usize) -> u8 {
    u8::MAX >> LANES.saturating_sub(count - first)
}

#[inline(always)]
fn widened<S: Simd>(numbers: &[u16; LANES]) -> Ints<S> {
    numbers.map(i32::from).into()
}

impl Sieve {
    pub fn run<S: Simd>(&mut self, simd: S, draw: &Draw, tree: &ClusterTree, outlook: &Outlook<'_>) {
        self.found.clear();
        self.hidden = 0;
        self.sift_tree(simd, draw, tree, outlook);
        self.kept.clear();
        self.kept.resize(tree.triangles.len().div_ceil(64), 0);
        let kept = &mut self.kept[..];
        for &number in self.found.iter() {
            prefetch(tree.triangles.as_ptr().wrapping_add(number as usize));
            kept[number as usize / 64] |= 1 << (number % 64);
        }
    }

    fn sift_tree<S: Simd>(&mut self, simd: S, draw: &Draw, tree: &ClusterTree, outlook: &Outlook<'_>) {
        kernel!(simd, {
            for (index, boxes) in tree.branches.iter().enumerate() {
                let (verdict, present) = (outlook.judge(simd, boxes), existing(index * LANES, tree.clusters.len()));
                self.hidden += (verdict.hidden & present).count_ones() as usize * BRANCH;
                for lane in set_bits(verdict.shown & present) {
                    self.sift_branch(simd, draw, tree, outlook, index * LANES + lane);
                }
            }
        })
    }

    fn sift_branch<S: Simd>(&mut self, simd: S, draw: &Draw, tree: &ClusterTree, outlook: &Outlook<'_>, branch: usize) {
        kernel!(simd, {
            let verdict = outlook.judge(simd, &tree.clusters[branch]);
            let present = existing(branch * LANES, tree.corners.len() / VECTORS);
            self.hidden += (verdict.hidden & present).count_ones() as usize * CLUSTER;
            for lane in set_bits(verdict.shown & present).map(|lane| lane % LANES) {
                let index = branch * LANES + lane;
                let numbers = &tree.numbers.as_chunks().0.as_chunks().0[index];
                let can_test = |grid: &Grid| {
                    grid.lost_bits == 0 || outlook.wanted.is_some() || outlook.pipeline.culls != [false; 2]
                };
                let Some(grid) = Grid::of(&verdict, lane).filter(can_test) else {
                    self.keep_all(numbers);
                    continue;
                };
                let positions =
                    &tree.positions[tree.first_positions[index] as usize..tree.first_positions[index + 1] as usize];
                let corners = &tree.corners.as_chunks().0[index];
                let cluster =
                    Cluster { draw, outlook, positions, corners, numbers, grid, nearest: verdict.nearest.0[lane] };
                if let Some(wanted) = outlook.wanted {
                    let [low, high] = &verdict.corners;
                    self.sift_for_spots(
                        simd,
                        cluster,
                        wanted,
                        [[low[0].0[lane], low[1].0[lane]], [high[0].0[lane], high[1].0[lane]]],
                    );
                } else if grid.lost_bits > 0 {
                    self.sift_for_facing(simd, cluster);
                } else if outlook.pipeline.raster.fragment.multisample {
                    self.sift_for_samples(simd, cluster, SAMPLES_IN_A_PIXEL);
                } else {
                    self.sift_for_samples(simd, cluster, [[PIXEL / 2; 2]]);
                }
            }
        })
    }

    /// For triangles that are too large to miss every sample.
    #[inline(always)]
    fn sift_for_facing<S: Simd>(&mut self, simd: S, cluster: Cluster<'_>) {
        self.place(simd, cluster);
        for (vector, numbers) in cluster.corners.iter().zip(cluster.numbers) {
            let facing = GridTriangles::<S>::of(self.points_of(vector)).may_be_drawn(cluster.outlook.pipeline, false);
            self.keep::<S>(widened(numbers), facing);
        }
    }

    #[inline(always)]
    fn sift_for_samples<S: Simd, const N: usize>(&mut self, simd: S, cluster: Cluster<'_>, samples: [[i32; 2]; N]) {
        self.place(simd, cluster);
        let count = self.find_candidates(simd, cluster, samples);
        self.confirm(simd, cluster, count, samples);
    }

    #[inline(always)]
    fn keep<S: Simd>(&mut self, numbers: Ints<S>, lanes: u8) {
        numbers.compress(lanes).store(self.found.room(LANES));
        self.found.advance(lanes.count_ones() as usize);
    }

    #[inline(always)]
    fn keep_all(&mut self, numbers: &[[u16; LANES]; VECTORS]) {
        for (room, &number) in self.found.room(CLUSTER).iter_mut().zip(numbers.as_flattened()) {
            *room = number.into();
        }
        self.found.advance(CLUSTER);
    }

    #[inline(always)]
    fn place<S: Simd>(
        &mut self,
        simd: S,
        Cluster { draw, positions, grid: Grid { origin, lost_bits }, .. }: Cluster<'_>,
    ) {
        let (matrix, view) = (draw.matrices.modelview_projection, draw.pipeline.view);
        for (out, [x, y, z]) in self.points.as_chunks_mut::<LANES>().0.iter_mut().zip(positions) {
            let clip = transform(&matrix, [x.get(simd), y.get(simd), z.get(simd), floats(simd, 1.0)]);
            let [x, y] = to_subpixels(clip, &view);
            ((x - origin[0] * PIXEL) >> lost_bits | (y - origin[1] * PIXEL) >> lost_bits << 16).store(out);
        }
    }

    #[inline(always)]
    fn points_at<S: Simd>(&self, places: &[u8; LANES]) -> Ints<S> {
        let point = |lane: usize| self.points[usize::from(places[lane])];
        Ints::from_halves([point(0), point(1), point(2), point(3)], [point(4), point(5), point(6), point(7)])
    }

    #[inline(always)]
    fn points_of<S: Simd>(&self, [a, b, c]: &Corners) -> [Ints<S>; 3] {
        [self.points_at(a), self.points_at(b), self.points_at(c)]
    }

    #[inline(always)]
    fn candidates_from<S: Simd>(&self, first: usize) -> [Ints<S>; 4] {
        let [a, b, c, numbers] = &self.candidates;
        [Ints::load(&a[first..]), Ints::load(&b[first..]), Ints::load(&c[first..]), Ints::load(&numbers[first..])]
    }

    /// Gives the new number of candidates.
    #[inline(always)]
    fn add_candidates<S: Simd>(&mut self, count: usize, fields: [Ints<S>; 4], lanes: u8) -> usize {
        // The limit changes nothing, and spares four checks of bounds.
        let count = count.min(CLUSTER);
        for (list, values) in self.candidates.iter_mut().zip(fields) {
            values.compress(lanes).store(&mut list[count..]);
        }
        count + lanes.count_ones() as usize
    }

    /// For a buffer of which few pixels are wanted: keeps the triangles that may hold one of those in the cluster's
    /// box.
    fn sift_for_spots<S: Simd>(
        &mut self,
        simd: S,
        cluster: Cluster<'_>,
        wanted: &WantedPixels,
        corners: [[f32; 2]; 2],
    ) {
        let Cluster { grid, outlook, numbers, .. } = cluster;
        kernel!(simd, {
            let [xs, ys] = &mut self.spots;
            let count = match wanted.list_between(simd, corners, [xs, ys]) {
                Some(0) => return,
                Some(count) => count,
                None => return self.keep_all(numbers),
            };
            for (list, origin) in self.spots.iter_mut().zip(grid.origin) {
                for vector in &mut list.as_chunks_mut::<LANES>().0[..count.div_ceil(LANES)] {
                    ((Ints::<S>::load(vector).bits_as_floats() - origin as f32) * grid.scale()).to_bits().store(vector);
                }
            }
            self.place(simd, cluster);
            // A step for the bits that are lost, and one for all the rounding here.
            let slack = wanted.reach * grid.scale() + 2.0;
            for (vector, numbers) in cluster.corners.iter().zip(numbers) {
                let triangles = GridTriangles::<S>::of(self.points_of(vector));
                let edges = triangles.edges(slack);
                let mut deepest = floats(simd, -1.0);
                for (&x, &y) in self.spots[0][..count].iter().zip(&self.spots[1]) {
                    let at = [floats(simd, f32::from_bits(x)), floats(simd, f32::from_bits(y))];
                    let mut inside = floats(simd, f32::INFINITY);
                    for [across, up, constant] in edges {
                        inside = inside.at_most(across * at[0] + up * at[1] + constant);
                    }
                    deepest = deepest.at_least(inside);
                }
                let facing = triangles.may_be_drawn(outlook.pipeline, grid.lost_bits == 0);
                self.keep::<S>(widened(numbers), facing & deepest.is_at_least(0.0).bits());
            }
        })
    }

    /// Lists the triangles that are not culled, and whose boxes hold a sample. Gives their number.
    #[inline(always)]
    fn find_candidates<S: Simd, const N: usize>(
        &mut self,
        _: S,
        Cluster { outlook, corners, numbers, .. }: Cluster<'_>,
        samples: [[i32; 2]; N],
    ) -> usize {
        let mut count = 0;
        for (vector, numbers) in corners.iter().zip(numbers) {
            let points @ [a, b, c] = self.points_of::<S>(vector);
            let facing = GridTriangles::of(points).may_be_drawn(outlook.pipeline, true);
            count =
                self.add_candidates(count, [a, b, c, widened(numbers)], facing & boxes_hold(points, samples).bits());
        }
        count
    }

    /// Keeps those of the candidates that pass the dearer tests.
    #[inline(always)]
    fn confirm<S: Simd, const N: usize>(
        &mut self,
        simd: S,
        Cluster { outlook, grid: Grid { origin, .. }, nearest, .. }: Cluster<'_>,
        count: usize,
        samples: [[i32; 2]; N],
    ) {
        let spread = samples.iter().map(|sample| sample[0] - PIXEL / 2).fold(0, i32::max);
        for first in (0..count).step_by(LANES) {
            let [a, b, c, numbers] = self.candidates_from::<S>(first);
            let triangles = GridTriangles::of([a, b, c]);
            let mut holding = 0;
            for sample in samples {
                holding |= triangles.may_hold(sample, if N == 1 { 2 } else { 1 }).bits();
            }
            let spans = [triangles.span(0, spread, origin[0]), triangles.span(1, spread, origin[1])];
            let (spans, is_needed) = within(spans, outlook.pipeline.raster.triangle_bounds);
            let mut passed = existing(first, count) & holding & is_needed.bits();
            if let Some(summary) = outlook.summary {
                let hidden = passed & (summary.hides(simd, spans, ints(simd, nearest)) & triangles.is_firm()).bits();
                self.hidden += hidden.count_ones() as usize;
                passed &= !hidden;
            }
            self.keep(numbers, passed);
        }
    }
}
