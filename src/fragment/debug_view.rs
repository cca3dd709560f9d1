//! Replaces fragments' colours with what a [`DebugView`] shows. Alpha stays, so the alpha test still cuts shapes out.

use super::batch::{Batch, Stream};
use super::state::FragmentState;
use super::texturing::Coordinates;
use crate::debug::DebugView;
use crate::simd::{Colors, RGB_BITS, Simd, gather, kernel, to_bytes};

const LEVEL_COLORS: [u32; 6] = [0x00_00ff, 0x00_ffff, 0x00_ff00, 0xff_ff00, 0xff_0000, 0xff_00ff];
const UNTEXTURED: u32 = 0x40_4040;
/// Added for each fragment: from dark red through orange to white.
const OVERDRAW_STEP: u32 = 0x08_1840;

/// The coordinates are those of the first texture.
pub(super) fn apply<S: Simd>(
    simd: S,
    batch: Batch<'_>,
    state: &FragmentState,
    coordinates: &Coordinates,
    colors: &mut Stream<u32>,
) {
    let levels = state.textures.first().map(|stage| stage.sampler.levels());
    let level_colors: Vec<u32> = LEVEL_COLORS.into_iter().cycle().take(levels.unwrap_or(0)).collect();
    kernel!(simd, {
        for (primitive, run) in batch.runs(simd) {
            for index in run {
                let shown: Colors<S> = match (state.view, levels) {
                    (DebugView::Overdraw, _) => OVERDRAW_STEP.into(),
                    (DebugView::Depth, _) => {
                        let depth =
                            primitive.plane(&primitive.group.depth).at(primitive.origin().offsets(batch.blocks[index]));
                        // Perspective crowds depths near 1, and the roots spread them out again.
                        Colors::grey(to_bytes((-depth + 1.0).at_least(0.0).sqrt().sqrt()))
                    }
                    (DebugView::TexCoords, Some(_)) => {
                        let [s, t, _] = coordinates.get(simd, index);
                        (to_bytes(s - s.floor()) | to_bytes(t - t.floor()) << 8).into()
                    }
                    (_, Some(levels)) => {
                        let level = coordinates.lod[index].get(simd).clamp(0.0, (levels - 1) as f32);
                        gather(&level_colors, (level + 0.5).truncate()).into()
                    }
                    (_, None) => UNTEXTURED.into(),
                };
                let with_alpha = shown.merge(RGB_BITS, colors[index].get(simd));
                colors[index].set(with_alpha);
            }
        }
    })
}
