//! Sorts points and lines, eight at a time, into the plain and those that need more work.

use super::assemble::{Segment, flag};
use super::emit::Emitter;
use crate::fragment::Kind;
use crate::raster::{PrimLanes, Tag, reach_span};
use crate::simd::{LANES, Simd, floats, gather, gather_rows, kernel, load_rows};

pub(super) fn emit<S: Simd>(simd: S, emitter: &mut Emitter<'_>, kind: Kind, segments: &[Segment]) {
    let Some(size) = emitter.plain_size(kind) else { return one_by_one(emitter, kind, segments) };
    let (vertices, bounds, tag) =
        (emitter.vertices, emitter.pipeline.raster.bounds, Tag::new(emitter.operation, kind, 0));
    kernel!(simd, {
        let (measures, depth_offsets) = (floats(simd, if kind == Kind::Point { size } else { 0.0 }), floats(simd, 0.0));
        for segments in segments.chunks(LANES) {
            let ([from, to, flags, _], present) = load_rows(simd, segments);
            let placed = emitter.placed;
            if placed.in_any != 0 && !(gather(&placed.codes, from) | gather(&placed.codes, to)).equals(0).all() {
                one_by_one(emitter, kind, segments);
                continue;
            }
            let (a, b) = (gather_rows(&placed.windows, from), gather_rows(&placed.windows, to));
            let spans = [reach_span([a[0], b[0]], size / 2.0), reach_span([a[1], b[1]], size / 2.0)];
            let (from, to) = (vertices.rows_of(from), vertices.rows_of(to));
            let provoking = vertices.rows_of(flags >> flag::PROVOKING_SHIFT);
            let tags = flags & Tag::BACK as i32 | tag.0 as i32;
            let prims = PrimLanes { vertices: [from, to, from, provoking], tags, measures, depth_offsets };
            emitter.chunk.push_lanes(simd, prims, spans, bounds, present);
        }
    })
}

/// The plain edges of polygons need no clipping, and so never come this way.
fn one_by_one(emitter: &mut Emitter<'_>, kind: Kind, segments: &[Segment]) {
    for &[from, to, flags, _] in segments {
        if flags & flag::RESTARTS != 0 {
            emitter.restart_stipple();
        }
        if kind == Kind::Point { emitter.point(from) } else { emitter.line([from, to], flags >> flag::PROVOKING_SHIFT) }
    }
}
