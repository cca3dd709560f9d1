//! The texture units of one batch.

use super::super::batch::{Batch, Offsets, Stream};
use super::super::state::TextureStage;
use super::combiner::{self, Sources};
use super::coordinates::Coordinates;
use super::levels::LevelRule;
use super::sample::{self, Scratch};
use super::{anisotropy, environment, general};
use crate::debug::UnitTrace;
use crate::limits::TEXTURE_UNITS;
use crate::simd::{Simd, floats, ints, kernel};
use crate::tile::Coverage;
use crate::types::{Swizzle, TextureTarget};
use bytemuck::Zeroable;

#[derive(Zeroable)]
pub(in super::super) struct Texturing {
    /// Those of the unit that was sampled last.
    pub coordinates: Coordinates,
    scratch: Scratch,
    /// By unit.
    texels: [Stream<u32>; TEXTURE_UNITS],
    /// The colours from before texturing, which only combiners read.
    primary: Stream<u32>,
}

fn has_combiner(stages: &[TextureStage]) -> bool {
    stages.iter().any(|stage| stage.environment.mode.is_combiner())
}

impl Texturing {
    /// Whether the first unit's result is its texel alone, so that the primary colour is not needed.
    pub fn replaces_primary(batch: Batch<'_>, stages: &[TextureStage]) -> bool {
        stages.first().is_some_and(|first| environment::gives_texel(first, batch.traits.is_white))
            && !has_combiner(stages)
    }

    /// `index` counts the enabled units. The texels go to `colors`, if they are given.
    pub fn sample<S: Simd>(
        &mut self,
        simd: S,
        batch: Batch<'_>,
        offsets: &Offsets,
        index: usize,
        stage: &TextureStage,
        colors: Option<&mut Stream<u32>>,
    ) {
        self.coordinates.compute(simd, batch, offsets, index, stage);
        let texels = colors.unwrap_or(&mut self.texels[stage.unit]);
        if stage.sampler.is_anisotropic() {
            anisotropy::sample(simd, stage, batch, &mut self.coordinates, &mut self.scratch, texels);
        } else {
            sample::sample(simd, stage, batch.all(), &self.coordinates, &mut self.scratch, texels);
        }
        if stage.sampler.parameters.swizzle != Swizzle::IDENTITY {
            swizzle(simd, batch.len(), stage.sampler.parameters.swizzle, texels);
        }
    }

    /// Stand-ins have texels only for the lanes that are drawn.
    pub fn set_drawn_lanes(&mut self, coverage: &[Coverage]) {
        for (lanes, coverage) in self.scratch.plain.drawn_lanes.iter_mut().zip(coverage) {
            *lanes = coverage.lanes();
        }
    }

    /// Notes where the images that are owed would be read.
    pub fn scout<S: Simd>(&mut self, simd: S, batch: Batch<'_>, offsets: &Offsets, stages: &[TextureStage]) {
        for (index, stage) in stages.iter().enumerate().filter(|(_, stage)| stage.sampler.has_stand_ins) {
            self.sample(simd, batch, offsets, index, stage, None);
        }
    }

    pub fn apply_environment<S: Simd>(
        &mut self,
        simd: S,
        batch: Batch<'_>,
        stages: &[TextureStage],
        index: usize,
        colors: &mut Stream<u32>,
    ) {
        let stage = &stages[index];
        if index == 0 && has_combiner(stages) {
            self.primary.copy_from(colors, batch.len());
        }
        if !stage.environment.mode.is_combiner() {
            environment::apply_function(simd, stage, batch.len(), &self.texels[stage.unit], colors);
        } else if combiner::has_its_textures(stage, stages) {
            combiner::combine(
                simd,
                stage,
                batch.len(),
                Sources { texels: &self.texels, primary: &self.primary, stages },
                colors,
            );
        }
    }

    /// What the unit that was sampled last did for one lane of the first block.
    pub fn trace<S: Simd>(&self, simd: S, stage: &TextureStage, lane: usize) -> UnitTrace {
        let (sampler, coordinates) = (&*stage.sampler, &self.coordinates);
        let at = coordinates.places.each_ref().map(|stream| stream[0].0[lane]);
        let level_of_detail = sampler.needs_lod.then_some(coordinates.lod[0].0[lane]);
        let face = if sampler.target == TextureTarget::CubeMap { coordinates.faces[0].0[lane] as usize } else { 0 };
        let depth = LevelRule::of(sampler).depths(floats(simd, level_of_detail.unwrap_or(0.0)));
        let reads = LevelRule::steps_and_shares(depth.to_array()[lane]).flat_map(|(step, share)| {
            general::texels_read(simd, stage, LevelRule::view_index(sampler, face, step), at, share)
        });
        UnitTrace {
            unit: stage.unit,
            texture: sampler.name,
            coordinates: [at[0], at[1]],
            level_of_detail,
            texels: reads.collect(),
            filtered: self.texels[stage.unit][0].0[lane].to_le_bytes(),
            color: [0; 4],
        }
    }
}

fn swizzle<S: Simd>(simd: S, count: usize, sources: [Swizzle; 4], texels: &mut Stream<u32>) {
    kernel!(simd, {
        for index in 0..count {
            let (texel, mut result) = (texels[index].get(simd).to_ints(), ints(simd, 0));
            for (source, shift) in sources.into_iter().zip([0, 8, 16, 24]) {
                let channel = match source {
                    Swizzle::Zero => ints(simd, 0),
                    Swizzle::One => ints(simd, 0xff),
                    channel => texel >> (8 * channel as u32) & 0xff,
                };
                result |= channel << shift;
            }
            texels[index].set(result.into());
        }
    })
}
