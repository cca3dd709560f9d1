//! Replaces fragments' colours with what a [`DebugView`] shows. Alpha stays, so the alpha test still cuts shapes out.

use super::interpolate::Reader;
use super::{Batch, FragmentState, Group};
use crate::debug::DebugView;
use crate::simd::*;

const LEVEL_COLORS: [u32; 6] = [0x00_00ff, 0x00_ffff, 0x00_ff00, 0xff_ff00, 0xff_0000, 0xff_00ff];
const UNTEXTURED: u32 = 0x40_4040;
/// Added for each fragment: from dark red through orange to white.
const OVERDRAW_STEP: u32 = 0x08_1840;

/// It runs after the first texture's coordinates have been computed again.
#[simd]
pub(super) fn apply<S: Simd>(simd: S, batch: &mut Batch, group: &Group, state: &FragmentState) {
    let (coordinates, sampler) = (&batch.coordinates, state.textures.first().map(|stage| &stage.sampler));
    for vector in 0..batch.places.vectors {
        let shown = match (state.view, sampler) {
            (DebugView::Overdraw, _) => words(simd, OVERDRAW_STEP),
            (DebugView::Depth, _) => {
                // Perspective crowds depths near 1, and the roots spread them out again.
                let reader = Reader::new(simd, &batch.places, vector);
                spread_byte(to_bytes(
                    at_least(-reader.evaluate(&group.depth, reader.offset(group)) + 1.0, 0.0).sqrt().sqrt(),
                ))
            }
            (DebugView::TexCoords, Some(_)) => {
                let (s, t) = (coordinates.s.get(simd, vector), coordinates.t.get(simd, vector));
                to_bytes(s - s.floor()) | to_bytes(t - t.floor()) << 8
            }
            (_, Some(sampler)) => {
                let last = (sampler.images.len() / sampler.target.faces() - 1) as f32;
                let levels = truncate(clamp(coordinates.lod.get(simd, vector), 0.0, last) + 0.5).to_array();
                Words::load_array(simd, levels.map(|level| LEVEL_COLORS[level as usize % LEVEL_COLORS.len()]))
            }
            (_, None) => words(simd, UNTEXTURED),
        };
        batch.color.set(vector, merge(RGB_BITS, shown, batch.color.get(simd, vector)));
    }
}
