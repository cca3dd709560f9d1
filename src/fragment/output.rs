//! Spreads a shaded batch back over its blocks, in order, and writes them to the tile.

use super::*;
use crate::limits::SAMPLES;
use crate::simd::*;

pub(super) fn write<S: Simd>(simd: S, batch: &mut Batch, group: &Group, state: &FragmentState, tile: &mut Tile) {
    if tile.samples == 1 {
        write_samples::<S, 1>(simd, batch, group, state, tile);
    } else {
        write_samples::<S, SAMPLES>(simd, batch, group, state, tile);
    }
}

#[simd]
fn write_samples<S: Simd, const N: usize>(
    simd: S,
    batch: &mut Batch,
    group: &Group,
    state: &FragmentState,
    tile: &mut Tile,
) {
    if state.tests_late(group.kind) {
        test_late::<S, N>(simd, batch, group, state, tile);
    }
    for (plane, channels) in &mut tile.colors {
        let channels = *channels & state.write_mask;
        match state.blend {
            _ if channels == 0 => {}
            // Naming the commonest blends lets the compiler build a loop for each.
            Blend::Replace => blend_blocks::<S, N>(simd, batch, &Blend::Replace, channels, plane),
            Blend::Over => blend_blocks::<S, N>(simd, batch, &Blend::Over, channels, plane),
            _ => blend_blocks::<S, N>(simd, batch, &state.blend, channels, plane),
        }
    }
}

/// Narrows each block's samples. Its pixels stay, since they say where its fragments lie in the batch.
#[inline(always)]
fn test_late<S: Simd, const N: usize>(
    simd: S,
    batch: &mut Batch,
    group: &Group,
    state: &FragmentState,
    tile: &mut Tile,
) {
    let has_own_depth = state.pixels.as_ref().is_some_and(|pixels| pixels.kind == PixelKind::Depth);
    let mut start = 0;
    for block in &mut batch.blocks[..batch.block_count] {
        let (kept, mut tested) = (batch.kept.expand(simd, start, block.pixels), *block);
        for (sample, covered) in tested.samples[..N].iter_mut().enumerate() {
            *covered &= bits((kept & 1 << sample).simd_gt(0));
        }
        let plane = DepthPlane::of_block(simd, group, block);
        if has_own_depth {
            let depths = plane.replaced(batch.source.expand(simd, start, block.pixels).bitcast());
            test_block::<S, N>(simd, &mut tested, &depths, state.tests(), tile);
        } else {
            test_block::<S, N>(simd, &mut tested, &plane, state.tests(), tile);
        }
        block.samples = tested.samples;
        start += block.pixels.count_ones() as usize;
    }
}

#[inline(always)]
fn blend_blocks<S: Simd, const N: usize>(
    simd: S,
    batch: &Batch,
    blend: &Blend,
    channels: u32,
    plane: &mut [Lanes<u32>],
) {
    let (mut start, plane) = (0, &mut plane[..BLOCKS * N]);
    for block in &batch.blocks[..batch.block_count] {
        let color = batch.color.expand(simd, start, block.pixels);
        start += block.pixels.count_ones() as usize;
        for (stored, covered) in plane[usize::from(block.index) * N..][..N].iter_mut().zip(block.samples) {
            let old = stored.get(simd);
            stored.set(mask(simd, covered).select(merge(channels, blend.apply(color, old), old), old));
        }
    }
}
