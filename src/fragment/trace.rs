//! Follows one fragment through the real stages, for a pixel's history.

use super::batch::{Stage, run_stages};
use super::depth_stencil::DepthSource;
use super::*;
use crate::debug::{Fragment, Rejection, UnitTrace};
use crate::limits::SAMPLES;
use crate::simd::*;
use crate::state::Row;

/// Shades the block's one pixel of the group's first primitive. The tile should be a copy: it is drawn on.
#[simd]
pub(crate) fn trace<S: Simd>(
    simd: S,
    mut block: Block,
    group: &mut Group,
    state: &FragmentState,
    rows: &[Row],
    tile: &mut Tile,
) -> Fragment {
    let (pixel, plane) = (block.pixels, DepthPlane::of_block(simd, group, &block));
    let passes = |state: &FragmentState, block: &mut Block, tile: &mut Tile| {
        if tile.samples == 1 {
            test_block::<S, 1>(simd, block, &plane, state.tests(), tile)
        } else {
            test_block::<S, SAMPLES>(simd, block, &plane, state.tests(), tile)
        }
        std::mem::replace(&mut block.pixels, pixel) != 0
    };
    let is_covered = block.samples != [0; SAMPLES];
    let passes_stencil = passes(&FragmentState { depth: None, ..state.clone() }, &mut block.clone(), &mut tile.clone());
    let mut fragment = Fragment { depth: plane.at([0.0; 2])[pixel.trailing_zeros() as usize], ..Fragment::default() };
    if !state.tests_late(group.kind) {
        passes(state, &mut block, tile);
    }

    let (mut batch, mut is_kept) = (Box::<Batch>::default(), true);
    batch.extend(simd, &[block]);
    let color = |batch: &Batch| batch.color.0[0].to_le_bytes();
    run_stages(simd, &mut batch, group, state, rows, tile, true, |stage, batch| match stage {
        Stage::Primary => {
            let (second, third) = (batch.weights.second.0[0], batch.weights.third.0[0]);
            (fragment.weights, fragment.primary_color) = ([1.0 - second - third, second, third], color(batch));
        }
        Stage::Sampled(index) => {
            let (stage, coordinates) = (&state.textures[index], &batch.coordinates);
            fragment.units.push(UnitTrace {
                unit: stage.unit,
                texture: stage.sampler.name,
                coordinates: [coordinates.s.0[0], coordinates.t.0[0]],
                level_of_detail: stage.sampler.needs_lod.then_some(coordinates.lod.0[0]),
                texels: sample::texels_read(simd, coordinates, stage),
                filtered: batch.texels[stage.unit].0[0].to_le_bytes(),
                color: [0; 4],
            });
        }
        Stage::Textured(index) => fragment.units[index].color = color(batch),
        Stage::Fogged => fragment.fogged_color = color(batch),
        Stage::Discarded => is_kept = batch.kept.0[0] != 0,
    });
    let fails_alpha = state.alpha_test.is_some_and(|(test, reference)| {
        test.passes(ints(simd, (batch.color.0[0] >> 24) as i32), ints(simd, reference.into())).all_false()
    });
    fragment.rejection = match () {
        () if batch.blocks[0].samples != [0; SAMPLES] => None,
        () if !is_covered || (!is_kept && !fails_alpha) => Some(Rejection::Coverage),
        () if !is_kept => Some(Rejection::Alpha),
        () if !passes_stencil => Some(Rejection::Stencil),
        () => Some(if state.depth.is_some() { Rejection::Depth } else { Rejection::Coverage }),
    };
    fragment.blend = state.blend.describe();
    fragment
}
