//! Choosing mip levels and filters (sections 3.8.8 and 3.8.9).
//!
//! A face's views form a ladder. Step 0 is the base level as it is magnified, and step `n` is level `n - 1` as it is
//! minified. Each pixel has a depth on that ladder, in 256ths of a step, and blends the steps on either side of it.
//! The ladders of a cube map's faces follow one another.

use crate::simd::{Floats, Ints, Mask, Simd, ints};
use crate::texture::Sampler;
use crate::types::Filter;
use std::ops::RangeInclusive;

const STEP_BITS: u32 = 8;
const STEP: i32 = 1 << STEP_BITS;

#[derive(Clone, Copy)]
pub(super) struct LevelRule {
    last_level: f32,
    blends_levels: bool,
    crossover: f32,
    /// Step 1 serves as well as step 0 if it has the same filter, and then a block seldom needs both.
    magnified_depth: i32,
}

impl LevelRule {
    /// The only step of a sampler whose level of detail does not matter.
    pub const ONLY_STEP: u8 = 1;

    #[inline]
    pub fn of(sampler: &Sampler) -> Self {
        let (within, between) = sampler.parameters.min_filter.parts();
        Self {
            last_level: (sampler.steps - 2) as f32,
            blends_levels: between == Some(Filter::Linear),
            crossover: sampler.crossover,
            magnified_depth: if within == sampler.parameters.mag_filter { STEP } else { 0 },
        }
    }

    #[inline(always)]
    pub fn view_index(sampler: &Sampler, face: usize, step: u8) -> u8 {
        (face * sampler.steps) as u8 + step
    }

    #[inline(always)]
    pub fn depths<S: Simd>(self, lod: Floats<S>) -> Ints<S> {
        let level = lod.clamp(0.0, self.last_level);
        let below_base = if self.blends_levels {
            (level * STEP as f32).round()
        } else {
            (level - 0.5).ceil().truncate() << STEP_BITS
        };
        lod.is_above(self.crossover).select(below_base + STEP, self.magnified_depth)
    }

    /// The depths of a sampler whose level of detail does not matter.
    #[inline(always)]
    pub fn only_depths<S: Simd>() -> Ints<S> {
        (i32::from(Self::ONLY_STEP) * STEP).into()
    }

    /// From depths on each lane's own face.
    #[inline(always)]
    pub fn on_faces<S: Simd>(sampler: &Sampler, depths: Ints<S>, faces: Ints<S>) -> Ints<S> {
        depths + faces.times_small(sampler.steps as i32 * STEP)
    }

    #[inline(always)]
    pub fn has_share_in<S: Simd>(depths: Ints<S>, step: u8) -> Mask<S> {
        depths.is_above((i32::from(step) - 1) * STEP) & depths.is_below((i32::from(step) + 1) * STEP)
    }

    /// How far a step takes over from all those before it, from 0 to 256.
    #[inline(always)]
    pub fn share_of<S: Simd>(depths: Ints<S>, step: u8) -> Ints<S> {
        (depths - (i32::from(step) - 1) * STEP).max(0).min(STEP)
    }

    /// The one or two steps of a single depth, each with its share in the result.
    pub fn steps_and_shares(depth: i32) -> impl Iterator<Item = (u8, f32)> {
        let (lower, upper_share) = ((depth >> STEP_BITS) as u8, (depth % STEP) as f32 / STEP as f32);
        [(lower, 1.0 - upper_share), (lower + 1, upper_share)].into_iter().filter(|&(_, share)| share > 0.0)
    }
}

/// The steps and faces that some lanes have a share in. Lower ends are inverted, so that one maximum finds them all.
pub(super) struct Extremes<S: Simd>(Ints<S>);

impl<S: Simd> Extremes<S> {
    #[inline(always)]
    pub fn none(simd: S) -> Self {
        Self(ints(simd, 0))
    }

    /// The second byte of a depth is its step.
    #[inline(always)]
    pub fn add_depths(&mut self, depths: Ints<S>) {
        self.0 = self.0.max_bytes(((depths + (STEP - 1)) | (depths ^ -1) << 16) & !0x00ff_00ff);
    }

    #[inline(always)]
    pub fn add_faces(&mut self, faces: Ints<S>) {
        self.0 = self.0.max_bytes(faces | (faces ^ 0xff) << 16);
    }

    /// The faces, and then the steps.
    #[inline(always)]
    pub fn ranges(self, is_cube: bool) -> [RangeInclusive<u8>; 2] {
        let [last_face, last_step, inverted_first_face, inverted_first_step] = self.0.greatest_bytes();
        [if is_cube { !inverted_first_face..=last_face } else { 0..=0 }, !inverted_first_step..=last_step]
    }
}
