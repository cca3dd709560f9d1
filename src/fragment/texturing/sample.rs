//! Samples a batch, one view at a time. Each view is filtered for the blocks that have a share in it, and blended in.
//!
//! The pixels of a batch are neighbours, and nearly always agree on their face and their levels. So a bilinear filter
//! takes one view, and a trilinear one two.

use super::super::batch::{BlockSet, Stream};
use super::super::state::TextureStage;
use super::coordinates::Coordinates;
use super::levels::{Extremes, LevelRule, Reach};
use super::{general, plain};
use crate::simd::{ALPHA_BITS, Colors, Simd, kernel, set_bits};
use crate::texture::{Decoding, Sampler};
use crate::types::{BaseFormat, TextureTarget};
use bytemuck::Zeroable;

#[derive(Zeroable)]
pub(super) struct Scratch {
    pub plain: plain::Scratch,
    /// On the ladder of [`LevelRule`].
    depths: Stream<i32>,
    /// The results of a block's second view, or of a later one.
    later: Stream<u32>,
}

pub(super) fn sample<S: Simd>(
    simd: S,
    stage: &TextureStage,
    blocks: BlockSet,
    coordinates: &Coordinates,
    scratch: &mut Scratch,
    out: &mut Stream<u32>,
) {
    let (sampler, Scratch { plain: scratch, depths, later }) = (&*stage.sampler, scratch);
    let mut filter = |view: u8, blocks: BlockSet, out: &mut Stream<u32>| {
        let view = &sampler.views[usize::from(view)];
        let unusual = match (sampler.is_plain, stage.seamless) {
            (false, _) => blocks,
            (true, true) if view.image.info.border[0] == 0 => plain::near_edges(simd, view, blocks, coordinates),
            (true, _) => 0,
        };
        if blocks != unusual {
            plain::filter(simd, sampler, view, blocks & !unusual, coordinates, scratch, out);
        }
        if unusual != 0 {
            general::filter(simd, stage, view, unusual, coordinates, out);
        }
    };
    let mut unsettled = blocks;
    for (step, settled) in coordinates.settled.by_step() {
        filter(step, settled, out);
        unsettled &= !settled;
    }
    if !sampler.needs_lod && sampler.target != TextureTarget::CubeMap {
        filter(LevelRule::ONLY_STEP, unsettled, out);
    } else if unsettled != 0 {
        let Reach { faces, steps, is_shared_by_all } = find_depths(simd, sampler, unsettled, coordinates, depths);
        let mut begun = 0;
        for face in faces[0]..faces[1] + 1 {
            for step in steps[0]..steps[1] + 1 {
                let view = LevelRule::view_index(sampler, face.into(), step);
                let wanted =
                    if is_shared_by_all { unsettled } else { blocks_with_a_share(simd, unsettled, view, depths) };
                filter(view, wanted & !begun, out);
                if wanted & begun != 0 {
                    filter(view, wanted & begun, later);
                    blend_in(simd, wanted & begun, view, depths, later, out);
                }
                begun |= wanted;
            }
        }
    }
    if matches!(sampler.decoding, Decoding::Depth(_) | Decoding::Shadow(..)) {
        spread_depths(simd, sampler, blocks, out);
    }
}

fn find_depths<S: Simd>(
    simd: S,
    sampler: &Sampler,
    blocks: BlockSet,
    coordinates: &Coordinates,
    out: &mut Stream<i32>,
) -> Reach {
    kernel!(simd, {
        let (rule, needs_lod, is_cube) =
            (LevelRule::of(sampler), sampler.needs_lod, sampler.target == TextureTarget::CubeMap);
        let mut extremes = Extremes::none(simd, is_cube);
        for block in set_bits(blocks) {
            let mut depths =
                if needs_lod { rule.depths(coordinates.lod[block].get(simd)) } else { LevelRule::only_depths() };
            extremes.add_depths(depths);
            if is_cube {
                extremes.add_faces(coordinates.faces[block].get(simd));
                depths = LevelRule::on_faces(sampler, depths, coordinates.faces[block].get(simd));
            }
            out[block].set(depths);
        }
        extremes.reach()
    })
}

fn blocks_with_a_share<S: Simd>(simd: S, blocks: BlockSet, view: u8, depths: &Stream<i32>) -> BlockSet {
    kernel!(simd, {
        let mut found = 0;
        for block in set_bits(blocks) {
            found |= BlockSet::from(LevelRule::has_share_in(depths[block].get(simd), view).bits() != 0) << block;
        }
        found
    })
}

fn blend_in<S: Simd>(
    simd: S,
    blocks: BlockSet,
    view: u8,
    depths: &Stream<i32>,
    texels: &Stream<u32>,
    out: &mut Stream<u32>,
) {
    kernel!(simd, {
        for block in set_bits(blocks) {
            let share = LevelRule::share_of(depths[block].get(simd), view);
            let blended = out[block].get(simd).lerp(texels[block].get(simd), share);
            out[block].set(blended);
        }
    })
}

/// A depth is filtered in all four channels, and then given those that `GL_DEPTH_TEXTURE_MODE` names.
fn spread_depths<S: Simd>(simd: S, sampler: &Sampler, blocks: BlockSet, texels: &mut Stream<u32>) {
    let (kept_bits, others) = match sampler.base {
        BaseFormat::Luminance => (!ALPHA_BITS, ALPHA_BITS),
        BaseFormat::Alpha => (ALPHA_BITS, 0),
        BaseFormat::Red => (0xff, ALPHA_BITS),
        _ => return,
    };
    kernel!(simd, {
        for block in set_bits(blocks) {
            let spread: Colors<S> = texels[block].get(simd).merge(kept_bits, others);
            texels[block].set(spread);
        }
    })
}
