//! The stencil and depth tests (sections 4.1.5 and 4.1.6).
//!
//! They run before shading, on all of a group's blocks, unless shading can discard a fragment. Every form computes a
//! depth in the same way, so it does not depend on which other stages are on.

use super::batch::{BATCH_BLOCKS, Batch, Stream};
use super::group::{Group, Plane, Traits};
use super::state::{DepthTest, FragmentState};
use super::stencil::StencilTest;
use crate::limits::SAMPLES;
use crate::simd::{Floats, Simd, ints, kernel};
use crate::state::StencilFace;
use crate::tile::{Block, Coverage, SAMPLE_OFFSETS, Tile, TilePlane};

#[derive(Clone, Copy)]
pub(crate) struct Tests<'a> {
    depth: Option<DepthTest>,
    stencil: Option<&'a [StencilFace; 2]>,
    /// Whether each sample has a depth of its own.
    multisample: bool,
    /// The bits of the floats that a pixel rectangle gives in place of the primitive's depths.
    given_depths: Option<&'a Stream<u32>>,
}

impl<'a> Tests<'a> {
    #[inline]
    pub fn of(state: &'a FragmentState) -> Self {
        Self { depth: state.depth, stencil: state.stencil.as_ref(), multisample: state.multisample, given_depths: None }
    }

    /// For blocks that must be shaded before they are tested: a test that changes no buffer, and removes only what the
    /// real one would.
    #[inline]
    pub fn foreseen(state: &'a FragmentState) -> Self {
        let can_tell = |test: &DepthTest| test.is_monotonic && state.stencil.is_none() && state.pixels.is_none();
        let depth = state.depth.filter(can_tell).map(|test| DepthTest { writes: false, ..test });
        Self { depth, stencil: None, ..Self::of(state) }
    }

    pub(super) fn without_depth(self) -> Self {
        Self { depth: None, ..self }
    }

    pub(super) fn with_given_depths(self, given_depths: Option<&'a Stream<u32>>) -> Self {
        Self { given_depths, ..self }
    }
}

/// What came of testing some blocks.
#[derive(Clone, Copy, Default)]
pub(crate) struct Outcome {
    /// Whether a block may have lost all its samples.
    pub may_have_emptied: bool,
    /// The batches that took a short stencil test.
    pub short_stencil_tests: usize,
}

/// Tests the samples of some blocks in order, updates the buffers, and removes the samples that fail.
pub(crate) fn test_blocks<S: Simd>(
    simd: S,
    tests: Tests<'_>,
    groups: &[Group],
    blocks: &[Block],
    coverage: &mut [Coverage],
    tile: &mut Tile<'_>,
) -> Outcome {
    let depth = tests.depth.filter(|_| tile.depth.is_some());
    let stencil = tests.stencil.filter(|_| tile.stencil.is_some()).map(|faces| faces.each_ref().map(StencilTest::new));
    if depth.is_none() && stencil.is_none() {
        return Outcome::default();
    }
    let mut outcome =
        Outcome { may_have_emptied: stencil.is_some() || tests.given_depths.is_some(), short_stencil_tests: 0 };
    for (blocks, coverage) in blocks.chunks(BATCH_BLOCKS).zip(coverage.chunks_mut(BATCH_BLOCKS)) {
        tile.depth.iter_mut().for_each(TilePlane::prefetch_next_tile);
        let batch = Batch::new(simd, blocks, groups, Traits::ALL);
        let face = stencil.as_ref().filter(|[front, back]| front.face == back.face).map(|[front, _]| front);
        match (face, tests.given_depths) {
            (_, None) if stencil.is_none() => {
                outcome.may_have_emptied |= test_depth_alone(simd, tests, batch, coverage, tile)
            }
            // Unless the stencil test reads what it writes, each buffer can have a short loop of its own.
            (Some(face), None) if !face.writes => {
                outcome.short_stencil_tests += 1;
                tile.stencil.iter_mut().for_each(|plane| face.compare(simd, blocks, coverage, tile.samples, plane));
                test_depth_alone(simd, tests, batch, coverage, tile);
            }
            (Some(face), None) if face.only_marks() => {
                outcome.short_stencil_tests += 1;
                test_depth_alone(simd, tests, batch, coverage, tile);
                tile.stencil.iter_mut().for_each(|plane| face.mark(simd, blocks, coverage, tile.samples, plane));
            }
            _ => test_both(simd, tests, stencil.as_ref(), batch, coverage, tile),
        }
    }
    outcome
}

/// Gives whether any block is left empty.
#[inline(always)]
fn test_depth_alone<S: Simd>(
    simd: S,
    tests: Tests<'_>,
    batch: Batch<'_>,
    coverage: &mut [Coverage],
    tile: &mut Tile<'_>,
) -> bool {
    let Some((test, plane)) = tests.depth.zip(tile.depth.as_mut()) else { return false };
    if tile.samples == 1 {
        test_depth::<S, 1>(simd, test, false, batch, coverage, plane)
    } else {
        test_depth::<S, SAMPLES>(simd, test, tests.multisample, batch, coverage, plane)
    }
}

/// How much deeper one of a pixel's samples is than its centre.
#[inline(always)]
fn sample_rise<S: Simd>(depths: Plane<S>, sample: usize, multisample: bool) -> Floats<S> {
    let [right, up] = if multisample { SAMPLE_OFFSETS[sample % SAMPLES] } else { [0.0; 2] };
    depths.slopes.rise([right.into(), up.into()])
}

fn test_depth<S: Simd, const N: usize>(
    simd: S,
    test: DepthTest,
    multisample: bool,
    batch: Batch<'_>,
    coverage: &mut [Coverage],
    plane: &mut TilePlane<'_>,
) -> bool {
    kernel!(simd, {
        let mut is_any_empty = false;
        let (mut plane, coverage) = (plane.open(test.writes), &mut coverage[..batch.blocks.len()]);
        for (primitive, run) in batch.runs(simd) {
            let (origin, depths) = (primitive.origin(), primitive.plane(&primitive.group.depth));
            let mut sample_rises = [depths.at_first_vertex; N];
            for (sample, rise) in sample_rises.iter_mut().enumerate() {
                *rise = sample_rise(depths, sample, multisample);
            }
            for index in run {
                let (block, covered, mut passed) = (batch.blocks[index], coverage[index], Coverage::default());
                let rise = depths.slopes.rise(origin.offsets(block));
                for (sample, &sample_rise) in sample_rises.iter().enumerate() {
                    let rise = if N == 1 { rise } else { rise + sample_rise };
                    let depth = test.format.encode_within(rise + depths.at_first_vertex, test.range);
                    let stored = plane.load(simd, block, sample);
                    let is_visible = covered.mask(simd, sample).and_not(test.comparison.fails(depth, stored));
                    plane.store(block, sample, is_visible.select(depth, stored));
                    passed.add(Coverage::of_one_sample(sample, is_visible.bits()));
                }
                coverage[index] = passed;
                is_any_empty |= passed.is_empty();
            }
        }
        is_any_empty
    })
}

fn test_both<S: Simd>(
    simd: S,
    tests: Tests<'_>,
    faces: Option<&[StencilTest; 2]>,
    batch: Batch<'_>,
    coverage: &mut [Coverage],
    tile: &mut Tile<'_>,
) {
    kernel!(simd, {
        let mut depth = tests.depth.zip(tile.depth.as_mut()).map(|(test, plane)| (test, plane.open(test.writes)));
        let writes_stencil = faces.is_some_and(|[front, back]| front.writes || back.writes);
        let mut stencil = faces.zip(tile.stencil.as_mut().map(|plane| plane.open(writes_stencil)));
        for sample in 0..tile.samples {
            for (primitive, run) in batch.runs(simd) {
                let (origin, depths) = (primitive.origin(), primitive.plane(&primitive.group.depth));
                let sample_rise = sample_rise(depths, sample, tests.multisample);
                let side = usize::from(primitive.group.is_back.0[primitive.lane] != 0);
                for index in run {
                    let (block, is_covered) = (batch.blocks[index], coverage[index].mask(simd, sample));
                    let (mut is_visible, mut new_depth, mut stored) = (is_covered, ints(simd, 0), ints(simd, 0));
                    if let Some((test, plane)) = &depth {
                        let depth = match tests.given_depths {
                            Some(given) => given[index].get(simd).to_ints().bits_as_floats(),
                            None => depths.slopes.rise(origin.offsets(block)) + sample_rise + depths.at_first_vertex,
                        };
                        new_depth = test.format.encode_within(depth, test.range);
                        stored = plane.load(simd, block, sample);
                        is_visible = is_covered.and_not(test.comparison.fails(new_depth, stored));
                    }
                    if let Some((faces, plane)) = &mut stencil {
                        is_visible = faces[side].apply(simd, plane, block, sample, is_covered, is_visible);
                    }
                    if let Some((_, plane)) = &mut depth {
                        plane.store(block, sample, is_visible.select(new_depth, stored));
                    }
                    coverage[index].remove(Coverage::of_one_sample(sample, !is_visible.bits()));
                }
            }
        }
    })
}
