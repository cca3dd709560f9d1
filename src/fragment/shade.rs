//! The order of the stages.

use super::batch::{BATCH_BLOCKS, Batch, Offsets, Stream};
use super::depth_stencil::{Tests, test_blocks};
use super::group::{Group, Traits};
use super::output::{self, Output};
use super::state::{FragmentState, Kind, PixelKind};
use super::texturing::{Texturing, is_planar};
use super::{debug_view, discard, fog, interpolate, pixel_rectangle};
use crate::debug::DebugView;
use crate::simd::Simd;
use crate::tile::{Block, Coverage, Tile};
use bytemuck::Zeroable;

/// What some blocks have in common.
#[derive(Clone, Copy)]
pub(crate) struct Shading<'a> {
    pub state: &'a FragmentState,
    pub kind: Kind,
    pub groups: &'a [Group],
    pub traits: Traits,
}

/// A point at which a pixel's history looks at the streams. The numbers count the enabled texture units.
#[derive(Clone, Copy)]
pub(super) enum Checkpoint {
    Primary,
    Sampled(usize),
    Textured(usize),
    Fogged,
}

pub(super) type Observer<'a> = Option<&'a mut dyn FnMut(Checkpoint, &Shader)>;

/// The streams, which one batch after another reuses. They are too large for a caller's stack.
#[derive(Zeroable)]
pub(crate) struct Shader {
    pub(super) offsets: Offsets,
    pub(super) colors: Stream<u32>,
    pub(super) texturing: Texturing,
    /// A pixel rectangle's depths.
    source: Stream<u32>,
}

impl Shader {
    /// Shades blocks into the tile. Where they are tested late, it leaves the coverage of what passed.
    pub fn shade<S: Simd>(
        &mut self,
        simd: S,
        shading: Shading<'_>,
        blocks: &[Block],
        coverage: &mut [Coverage],
        tile: &mut Tile<'_>,
    ) {
        for (blocks, coverage) in blocks.chunks(BATCH_BLOCKS).zip(coverage.chunks_mut(BATCH_BLOCKS)) {
            let batch = Batch::new(simd, blocks, shading.groups, shading.traits);
            if shading.state.textures.iter().any(|stage| stage.sampler.has_stand_ins) {
                self.texturing.set_drawn_lanes(coverage);
            }
            if shading.state.is_scouting {
                self.offsets.is_stored = true;
                interpolate::offsets(simd, batch, &mut self.offsets);
                self.texturing.scout(simd, batch, &self.offsets, &shading.state.textures);
                continue;
            }
            self.find_colors(simd, batch, shading.state, tile.origin(), None);
            self.discard(simd, batch, shading, coverage);
            self.finish(simd, batch, shading, coverage, tile);
        }
    }

    pub(super) fn find_colors<S: Simd>(
        &mut self,
        simd: S,
        mut batch: Batch<'_>,
        state: &FragmentState,
        tile_origin: [i32; 2],
        mut observer: Observer<'_>,
    ) {
        let is_observed = observer.is_some();
        let mut observe =
            |checkpoint, shader: &Self| observer.iter_mut().for_each(|observe| observe(checkpoint, shader));
        let is_cheap = |(index, stage)| batch.traits.is_affine && is_planar(batch, index, stage);
        self.offsets.is_stored = is_observed
            || !batch.traits.is_flat
            || state.layout.has_secondary
            || !state.textures.iter().enumerate().all(is_cheap);
        if self.offsets.is_stored {
            interpolate::offsets(simd, batch, &mut self.offsets);
        }
        batch.traits.is_white &= !state.draws_pixels_of(PixelKind::Color);
        let texel_is_color = !is_observed && Texturing::replaces_primary(batch, &state.textures);
        match &state.pixels {
            _ if texel_is_color => {}
            Some(pixels) if pixels.kind == PixelKind::Color => {
                pixel_rectangle::read(simd, batch, pixels, tile_origin, &mut self.colors)
            }
            _ if batch.traits.is_flat => interpolate::flat_colors(simd, batch, &mut self.colors),
            _ => interpolate::smooth_colors(simd, batch, &self.offsets, &mut self.colors),
        }
        if let Some(pixels) = state.pixels.as_ref().filter(|pixels| pixels.kind == PixelKind::Depth) {
            pixel_rectangle::read(simd, batch, pixels, tile_origin, &mut self.source);
        }
        observe(Checkpoint::Primary, self);

        // Any unit's environment may use any unit's texel, so all are sampled first.
        for (index, stage) in state.textures.iter().enumerate() {
            let colors = (index == 0 && texel_is_color).then_some(&mut self.colors);
            self.texturing.sample(simd, batch, &self.offsets, index, stage, colors);
            observe(Checkpoint::Sampled(index), self);
        }
        for index in usize::from(texel_is_color)..state.textures.len() {
            self.texturing.apply_environment(simd, batch, &state.textures, index, &mut self.colors);
            observe(Checkpoint::Textured(index), self);
        }

        if state.color_sum {
            fog::add_secondary(simd, batch, &self.offsets, &mut self.colors);
        }
        if let Some(fog) = state.fog {
            fog::apply(simd, batch, &self.offsets, fog, &mut self.colors);
        }
        observe(Checkpoint::Fogged, self);
        if state.view != DebugView::Off {
            if let Some(stage) = state.textures.first() {
                self.texturing.coordinates.compute(simd, batch, &self.offsets, 0, stage);
            }
            debug_view::apply(simd, batch, state, &self.texturing.coordinates, &mut self.colors);
        }
    }

    pub(super) fn discard<S: Simd>(
        &mut self,
        simd: S,
        batch: Batch<'_>,
        shading: Shading<'_>,
        coverage: &mut [Coverage],
    ) {
        let Shading { state, kind, .. } = shading;
        if state.antialiasing.applies_to(kind) {
            discard::antialias(simd, batch, kind, &mut self.colors, coverage);
        } else if kind == Kind::Point && state.multisample {
            discard::round_off(simd, batch, coverage);
        }
        if let Some((pattern, repeat)) = state.line_stipple.filter(|_| kind == Kind::Line) {
            discard::stipple_lines(simd, batch, pattern, repeat, coverage);
        }
        if state.alpha_to_coverage {
            discard::alpha_to_coverage(simd, &self.colors, coverage);
        }
        if state.alpha_to_one {
            discard::alpha_to_one(simd, batch.len(), &mut self.colors);
        }
        if let Some((comparison, reference)) = state.alpha_test {
            discard::test_alpha(simd, &self.colors, comparison, reference, coverage);
        }
    }

    /// Makes the tests that had to wait, and writes the colours.
    pub(super) fn finish<S: Simd>(
        &self,
        simd: S,
        Batch { blocks, groups, .. }: Batch<'_>,
        Shading { state, kind, .. }: Shading<'_>,
        coverage: &mut [Coverage],
        tile: &mut Tile<'_>,
    ) {
        if state.tests_late(kind) {
            let depths = state.draws_pixels_of(PixelKind::Depth).then_some(&self.source);
            test_blocks(simd, Tests::of(state).with_given_depths(depths), groups, blocks, coverage, tile);
            state.count_samples(coverage);
        }
        for buffer in &mut tile.colors {
            let channels = buffer.channels & buffer.with_grey(state.write_mask);
            let output = Output { blocks, coverage, colors: &self.colors, blend: &state.blend, channels };
            let encodes_srgb = state.encodes_srgb && buffer.is_srgb;
            match channels {
                0 => {}
                _ if encodes_srgb || buffer.grey != 0 => {
                    output::write_converted(simd, output, encodes_srgb, tile.samples, buffer)
                }
                _ => output::write(simd, output, tile.samples, &mut buffer.plane),
            }
        }
    }
}
