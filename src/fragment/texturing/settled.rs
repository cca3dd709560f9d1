//! Primitives that use one mip level throughout a tile.
//!
//! Most do: they are magnified, or small, or their filter takes the nearest level. Bounds on the level of detail show
//! that for a whole group at once, and their pixels then need no level of detail of their own.
//!
//! Under perspective, a coordinate's slope along x is a linear function of y alone, over the square of the divisor. The
//! same holds the other way round. So the corners of a box bound all that is within it.

use super::super::batch::{BATCH_BLOCKS, BlockSet};
use super::super::group::{Group, Linear};
use super::super::state::TextureStage;
use super::levels::{LevelRule, LodRule};
use crate::simd::{Floats, Lanes, Mask, Simd, kernel, set_bits};
use bytemuck::Zeroable;
use std::ops::Range;

/// Stands for the step of a primitive that may use several.
pub(super) const UNSETTLED: i32 = -1;

/// The bounds of a squared span are widened by this factor. It is far more than a pixel's own value can be out by, as
/// long as the divisor is within a factor of [`DIVISOR_RANGE`] from 1.
const MARGIN: f32 = 1.005;
const DIVISOR_RANGE: f32 = 64.0;

/// The least and the greatest of some values.
#[derive(Clone, Copy)]
struct Bounds<S: Simd> {
    low: Floats<S>,
    high: Floats<S>,
}

impl<S: Simd> Bounds<S> {
    /// Of `start + slope * place`.
    #[inline(always)]
    fn of_line(start: Floats<S>, slope: Floats<S>, places: Self) -> Self {
        let [a, b] = [start + slope * places.low, start + slope * places.high];
        Self { low: a.at_most(b), high: a.at_least(b) }
    }

    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        Self { low: self.low + other.low, high: self.high + other.high }
    }

    #[inline(always)]
    fn squared(self) -> Self {
        let nearest = self.low.at_least(-self.high).at_least(0.0);
        let farthest = self.high.at_least(-self.low);
        Self { low: nearest * nearest, high: farthest * farthest }
    }
}

/// Fills the group's table of steps. Each primitive's pixels lie from `start` to just before `end`, within the tile.
/// Gives whether any has a step.
pub(crate) fn settle_steps<S: Simd>(
    simd: S,
    group: &mut Group,
    [start, end]: [&[Lanes<i32>; 2]; 2],
    stages: &[TextureStage],
) -> bool {
    kernel!(simd, {
        let mut settled_lanes = 0;
        let mut offsets = [Bounds::<S> { low: 0.0.into(), high: 0.0.into() }; 2];
        for (axis, offsets) in offsets.iter_mut().enumerate() {
            offsets.low = start[axis].get(simd).to_floats() - group.origin[axis].get(simd);
            offsets.high = (end[axis].get(simd) - 1).to_floats() - group.origin[axis].get(simd);
        }
        let slopes = [group.divisor.x.get(simd), group.divisor.y.get(simd)];
        let divisor =
            Bounds::of_line(1.0.into(), slopes[0], offsets[0]).plus(Bounds::of_line(0.0.into(), slopes[1], offsets[1]));
        let is_exact_enough = divisor.low.is_above(1.0 / DIVISOR_RANGE) & divisor.high.is_below(DIVISOR_RANGE);
        for (unit, stage) in stages.iter().enumerate() {
            let Some(rule) = LodRule::of(stage).filter(|_| stage.sampler.is_planar) else { continue };
            let [s, t, ..] = &group.tex_coords[unit];
            let u = squared_slopes(simd, s, rule.scale[0], slopes, offsets);
            let v = squared_slopes(simd, t, rule.scale[1], slopes, offsets);
            let ([across, up], correction) = ([u[0].plus(v[0]), u[1].plus(v[1])], divisor.squared().squared());
            let least = across.low.at_least(up.low) / (correction.high * MARGIN);
            let greatest = across.high.at_least(up.high) * MARGIN / correction.low;
            let levels = LevelRule::of(&stage.sampler);
            let (step, is_alone) =
                LevelRule::only_step_of(levels.depths(rule.level(least)), levels.depths(rule.level(greatest)));
            let is_finite: Mask<S> = (across.high + up.high).is_below(f32::INFINITY);
            let is_settled = is_alone & is_exact_enough & is_finite;
            group.settled_steps[unit].set(is_settled.select(step, UNSETTLED));
            settled_lanes |= is_settled.bits();
        }
        settled_lanes != 0
    })
}

/// Of a coordinate along x and along y, in texels, before they are divided.
#[inline(always)]
fn squared_slopes<S: Simd>(
    simd: S,
    coordinate: &Linear,
    texels_a_unit: f32,
    divisor: [Floats<S>; 2],
    [x, y]: [Bounds<S>; 2],
) -> [Bounds<S>; 2] {
    let (across, up) = (coordinate.slopes.x.get(simd) * texels_a_unit, coordinate.slopes.y.get(simd) * texels_a_unit);
    let twist = across * divisor[1] - up * divisor[0];
    [Bounds::of_line(across, twist, y).squared(), Bounds::of_line(up, -twist, x).squared()]
}

/// The blocks of a batch whose primitives are settled.
#[derive(Zeroable)]
pub(super) struct SettledBlocks {
    /// A bit for each step that has any.
    steps: u32,
    by_step: [BlockSet; u32::BITS as usize],
}

impl SettledBlocks {
    #[inline]
    pub fn clear(&mut self) {
        set_bits(std::mem::take(&mut self.steps)).for_each(|step| self.by_step[step] = 0);
    }

    #[inline(always)]
    pub fn add(&mut self, step: i32, blocks: &Range<usize>) {
        let step = step as usize % self.by_step.len();
        self.steps |= 1 << step;
        self.by_step[step] |= BlockSet::MAX >> (BATCH_BLOCKS - blocks.len()) << blocks.start;
    }

    #[inline]
    pub fn by_step(&self) -> impl Iterator<Item = (u8, BlockSet)> {
        set_bits(self.steps).map(|step| (step as u8, self.by_step[step]))
    }
}
