//! Sorts triangles, eight at a time, into the invisible, the plain, and those that need more work.

use super::assemble::{Segment, Triangle, flag};
use super::draw::Vertices;
use super::emit::Emitter;
use super::positions::{Placed, code};
use super::segments;
use super::state::Pipeline;
use crate::fragment::Kind;
use crate::raster::{PrimLanes, Tag, boxes_hold_a_sample, pixel_span, within};
use crate::simd::{
    Floats, Ints, LANES, Mask, Simd, doubled_area, floats, gather, gather_rows, ints, kernel, load_rows, set_bits,
};
use crate::types::{PolygonMode, Rect};

/// A triangle in each lane.
struct Sorted<S: Simd> {
    /// The three vertices and the flags.
    fields: [Ints<S>; 4],
    /// Window x, y and z, each for the three corners.
    window: [[Floats<S>; 3]; 3],
    doubled_areas: Floats<S>,
    /// These three have a bit for each lane. A triangle that is neither whole nor clipped is invisible.
    back: u8,
    whole: u8,
    clipped: u8,
}

impl<S: Simd> Sorted<S> {
    #[inline(always)]
    fn new(simd: S, triangles: &[Triangle], placed: &Placed, pipeline: &Pipeline) -> Self {
        let (fields @ [first, second, third, _], mut candidates) = load_rows(simd, triangles);
        let (windows, mut clipped) = (&placed.windows, 0);
        // A filled triangle that lies beyond a side is dropped anyway, for having no pixel in the viewport.
        if placed.in_any & if is_plain_fill(pipeline) { codes_that_clip(pipeline) } else { u32::MAX } != 0 {
            let codes = [gather(&placed.codes, first), gather(&placed.codes, second), gather(&placed.codes, third)];
            let (in_all, in_any) = (codes[0] & codes[1] & codes[2], codes[0] | codes[1] | codes[2]);
            candidates &= ((in_all & code::PLANES as i32) | (in_any & code::NOT_FINITE as i32)).equals(0).bits();
            clipped = candidates & !(in_any & codes_that_clip(pipeline) as i32).equals(0).bits();
        }
        let [a, b, c] = [gather_rows(windows, first), gather_rows(windows, second), gather_rows(windows, third)];
        let window = [[a[0], b[0], c[0]], [a[1], b[1], c[1]], [a[2], b[2], c[2]]];
        let doubled_areas = doubled_area(window[0], window[1]);
        let all_if = |condition: bool| u8::from(condition).wrapping_neg();
        let back = doubled_areas.is_above(0.0).bits() ^ all_if(pipeline.positive_is_front);
        let culled = !back & all_if(pipeline.culls[0]) | back & all_if(pipeline.culls[1]);
        Self { fields, window, doubled_areas, back, whole: candidates & !clipped & !culled, clipped }
    }

    /// With no depth offset.
    #[inline(always)]
    fn to_prims(&self, simd: S, vertices: &Vertices<'_>, tag: Tag) -> PrimLanes<S> {
        let [a, b, c, flags] = self.fields;
        let provoking = vertices.rows_of(flags >> flag::PROVOKING_SHIFT);
        PrimLanes {
            vertices: [vertices.rows_of(a), vertices.rows_of(b), vertices.rows_of(c), provoking],
            tags: Mask::from_bits(simd, self.back.into(), 0).to_ints() & Tag::BACK as i32 | tag.0 as i32,
            measures: self.doubled_areas,
            depth_offsets: floats(simd, 0.0),
        }
    }

    /// Section 3.5.5.
    #[inline(always)]
    fn depth_offsets(&self, pipeline: &Pipeline) -> Floats<S> {
        let [x, y, z] = self.window;
        let across = (z[1] - z[0]) * (y[2] - y[0]) - (z[2] - z[0]) * (y[1] - y[0]);
        let up = (z[1] - z[0]) * (x[2] - x[0]) - (z[2] - z[0]) * (x[1] - x[0]);
        let slope = across.abs().at_least(up.abs()) / self.doubled_areas.abs();
        let resolution = pipeline.depth_format.resolution_lanes(z[0].at_least(z[1]).at_least(z[2]));
        slope * pipeline.polygon.offset_factor + resolution * pipeline.polygon.offset_units
    }
}

/// The rasterizer cuts filled triangles to the viewport by itself.
#[inline]
pub(super) fn codes_that_clip(pipeline: &Pipeline) -> u32 {
    if pipeline.is_filled() { !code::SIDES } else { u32::MAX }
}

/// Whether an unclipped triangle becomes a primitive with no need of its attributes.
#[inline]
pub(super) fn is_plain_fill(pipeline: &Pipeline) -> bool {
    pipeline.is_filled() && !pipeline.view.is_exact && !pipeline.raster.fragment.antialiasing.polygons
}

/// `edges` is empty memory for the outlines of polygons.
pub(super) fn emit<S: Simd>(simd: S, emitter: &mut Emitter<'_>, triangles: &[Triangle], edges: &mut Vec<Segment>) {
    if is_plain_fill(emitter.pipeline) {
        fill(simd, emitter, triangles)
    } else {
        emit_others(simd, emitter, triangles, edges)
    }
}

fn fill<S: Simd>(simd: S, emitter: &mut Emitter<'_>, triangles: &[Triangle]) {
    let (pipeline, vertices, tag) =
        (emitter.pipeline, emitter.vertices, Tag::new(emitter.operation, Kind::Triangle, 0));
    let (bounds, multisample) = (pipeline.raster.triangle_bounds, pipeline.raster.fragment.multisample);
    let is_offset = pipeline.offsets[PolygonMode::Fill as usize];
    kernel!(simd, {
        for triangles in triangles.chunks(LANES) {
            let sorted = Sorted::new(simd, triangles, emitter.placed, pipeline);
            let (mut whole, mut clipped) = (sorted.whole & !sorted.doubled_areas.equals(0.0).bits(), sorted.clipped);
            if multisample {
                whole &= boxes_hold_a_sample(sorted.window[0], sorted.window[1]).bits();
            }
            let spans = [pixel_span(sorted.window[0], multisample), pixel_span(sorted.window[1], multisample)];
            if let Some(wanted) = emitter.wanted.filter(|_| whole != 0) {
                whole &= wanted.may_lie_in(simd, within(spans, bounds).0).bits();
            }
            if whole | clipped == 0 {
                continue;
            }
            let mut prims = sorted.to_prims(simd, vertices, tag);
            if is_offset {
                prims.depth_offsets = sorted.depth_offsets(pipeline);
            }
            // In order: those before the next clipped one, and then that.
            loop {
                let before = !clipped & clipped.wrapping_sub(1);
                emitter.chunk.push_lanes(simd, prims, spans, bounds, whole & before);
                let Some(lane) = set_bits(clipped).next() else { break };
                emitter.triangle(triangles[lane], None);
                (whole, clipped) = (whole & !before, clipped & (clipped - 1));
            }
        }
    })
}

fn emit_others<S: Simd>(simd: S, emitter: &mut Emitter<'_>, triangles: &[Triangle], edges: &mut Vec<Segment>) {
    let pipeline = emitter.pipeline;
    let is_plain_outline = pipeline.polygon.mode == [PolygonMode::Line; 2]
        && emitter.plain_size(Kind::Line).is_some()
        && !pipeline.offsets[PolygonMode::Line as usize];
    kernel!(simd, {
        for triangles in triangles.chunks(LANES) {
            let sorted @ Sorted { back, whole, clipped, .. } = Sorted::new(simd, triangles, emitter.placed, pipeline);
            if pipeline.view.is_exact && pipeline.is_filled() && clipped == 0 {
                let prims = sorted.to_prims(simd, emitter.vertices, Tag::new(emitter.operation, Kind::Triangle, 0));
                emitter.chunk.push_lanes(simd, prims, [[ints(simd, 0), ints(simd, 1)]; 2], Rect::sized(1, 1), whole);
                continue;
            }
            let has = |bits: u8, lane: usize| bits >> lane & 1 != 0;
            if is_plain_outline && clipped == 0 {
                for lane in set_bits(whole) {
                    push_edges(triangles[lane], emitter.outline_of(triangles[lane]), has(back, lane), edges);
                }
                continue;
            }
            segments::emit(simd, emitter, Kind::Line, edges);
            edges.clear();
            for lane in set_bits(whole | clipped) {
                emitter.triangle(triangles[lane], has(whole, lane).then_some(has(back, lane)));
            }
        }
        segments::emit(simd, emitter, Kind::Line, edges);
    })
}

#[inline(always)]
fn push_edges([a, b, c, flags]: Triangle, outline: u32, is_back: bool, edges: &mut Vec<Segment>) {
    let inherited = flags & !Tag::FLAGS | (u32::from(is_back) * Tag::BACK);
    for (edge, [from, to]) in [[a, b], [b, c], [c, a]].into_iter().enumerate() {
        if outline >> edge & 1 != 0 {
            edges.push([from, to, inherited, 0]);
        }
    }
}
