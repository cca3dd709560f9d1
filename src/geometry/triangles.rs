//! Sorts triangles 16 at a time into the invisible, the plain, and those that need more work.

use super::assemble::flag;
use super::clip::code;
use super::emit::Emitter;
use super::segments::{self, Segment};
use crate::fragment::Kind;
use crate::raster::{PrimLanes, Tag, pixel_span};
use crate::simd::*;

use crate::types::PolygonMode;

/// `edges` is empty memory for the outlines of polygons.
#[simd]
pub(super) fn emit<S: Simd>(simd: S, emitter: &mut Emitter<'_>, triangles: &[[u32; 4]], edges: &mut Vec<Segment>) {
    let pipeline = emitter.pipeline;
    let (raster, fragment) = (&pipeline.raster, &pipeline.raster.fragment);
    let is_filled = pipeline.polygon.mode == [PolygonMode::Fill; 2];
    let is_plain_fill = is_filled && !pipeline.view.is_exact && !fragment.is_smooth(Kind::Triangle);
    let is_plain_outline = pipeline.polygon.mode == [PolygonMode::Line; 2]
        && emitter.plain_size(Kind::Line).is_some()
        && !pipeline.offsets[PolygonMode::Line as usize];
    let needs_clipping = if is_filled { !code::SIDES } else { u32::MAX };

    for triangles in triangles.chunks(LANES) {
        let ([first, second, third, flags], present) = load_rows(simd, triangles);
        let a = gather_rows(emitter.screen, first);
        let b = gather_rows(emitter.screen, second);
        let c = gather_rows(emitter.screen, third);
        let codes: [Words<S>; 3] = [a[2].bitcast(), b[2].bitcast(), c[2].bitcast()];
        let (all, any) = (codes[0] & codes[1] & codes[2], codes[0] | codes[1] | codes[2]);
        let candidates = present & bits(((all & code::PLANES) | (any & code::NOT_FINITE)).simd_eq(0));
        let mut clipped = candidates & !bits((any & needs_clipping).simd_eq(0));

        let area = doubled_area([a[0], b[0], c[0]], [a[1], b[1], c[1]]);
        let back = bits(area.simd_gt(0.0)) ^ if pipeline.positive_is_front { u16::MAX } else { 0 };
        let culled = (if pipeline.culls[0] { !back } else { 0 }) | (if pipeline.culls[1] { back } else { 0 });
        let mut whole = candidates & !clipped & !culled;
        if is_plain_outline && clipped == 0 {
            for lane in set_bits(whole) {
                push_edges(triangles[lane], emitter.outline_of(triangles[lane]), back >> lane & 1 != 0, edges);
            }
        } else if !is_plain_fill {
            segments::emit(simd, emitter, Kind::Line, edges);
            edges.clear();
            for lane in set_bits(whole | clipped) {
                emitter.triangle(triangles[lane], (whole >> lane & 1 != 0).then_some(back >> lane & 1 != 0));
            }
        } else {
            let tags = flags & flag::EDGES | Tag::new(emitter.pass, Kind::Triangle, 0).0;
            let provoking = emitter.rows_of(flags >> flag::PROVOKING_SHIFT);
            let prims = PrimLanes {
                vertices: [emitter.rows_of(first), emitter.rows_of(second), emitter.rows_of(third), provoking],
                tags: mask(simd, back).select(tags | Tag::BACK, tags),
                measures: floats(simd, 0.0),
                depth_offsets: floats(simd, 0.0),
            };
            let spans = [
                pixel_span([a[0], b[0], c[0]], fragment.multisample),
                pixel_span([a[1], b[1], c[1]], fragment.multisample),
            ];
            whole &= !bits(area.simd_eq(0.0));
            // In order: those before the next clipped one, and then that.
            while whole | clipped != 0 {
                let (before, start) = (!clipped & clipped.wrapping_sub(1), emitter.chunk.prims.len());
                emitter.chunk.push_lanes(prims, spans, raster.triangle_bounds, whole & before);
                if pipeline.offsets[PolygonMode::Fill as usize] {
                    for index in start..emitter.chunk.prims.len() {
                        emitter.chunk.prims[index].depth_offset =
                            emitter.depth_offset(emitter.chunk.prims[index].corners);
                    }
                }
                if let Some(lane) = set_bits(clipped).next() {
                    emitter.triangle(triangles[lane], None);
                }
                (whole, clipped) = (whole & !before, clipped & clipped.wrapping_sub(1));
            }
        }
    }
    segments::emit(simd, emitter, Kind::Line, edges);
}

#[inline(always)]
fn push_edges([a, b, c, flags]: [u32; 4], outline: u32, is_back: bool, edges: &mut Vec<Segment>) {
    let inherited = flags & !Tag::FLAGS | (u32::from(is_back) * Tag::BACK);
    for (edge, [from, to]) in [[a, b], [b, c], [c, a]].into_iter().enumerate() {
        if outline >> edge & 1 != 0 {
            edges.push([from, to, inherited, 0]);
        }
    }
}
