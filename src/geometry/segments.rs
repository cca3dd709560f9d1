//! Sorts points and lines 16 at a time into the plain and those that need more work.

use super::assemble::flag;
use super::emit::Emitter;
use crate::fragment::Kind;
use crate::raster::{PrimLanes, Tag};
use crate::simd::*;

/// Its two ends, which are the same in a point, and the bits of [`flag`] with [`Tag::BACK`].
pub(super) type Segment = [u32; 4];

#[simd]
pub(super) fn emit<S: Simd>(simd: S, emitter: &mut Emitter<'_>, kind: Kind, segments: &[Segment]) {
    let Some(size) = emitter.plain_size(kind) else { return one_by_one(emitter, kind, segments) };
    let (bounds, tag) = (emitter.pipeline.raster.bounds, Tag::new(emitter.pass, kind, 0));
    let (measures, depth_offsets) = (floats(simd, if kind == Kind::Point { size } else { 0.0 }), floats(simd, 0.0));
    for segments in segments.chunks(LANES) {
        let ([from, to, flags, _], present) = load_rows(simd, segments);
        let (a, b) = (gather_rows(emitter.screen, from), gather_rows(emitter.screen, to));
        if bits((a[2].bitcast::<Words<S>>() | b[2].bitcast::<Words<S>>()).simd_gt(0)) & present != 0 {
            one_by_one(emitter, kind, segments);
            continue;
        }
        let mut spans = [[ints(simd, 0); 2]; 2];
        for (axis, span) in spans.iter_mut().enumerate() {
            let reach = size / 2.0 + 1.0;
            *span = [truncate(a[axis].min(b[axis]) - reach), truncate(a[axis].max(b[axis]) + (reach + 1.0))];
        }
        let (from, to, provoking) =
            (emitter.rows_of(from), emitter.rows_of(to), emitter.rows_of(flags >> flag::PROVOKING_SHIFT));
        let tags = flags & Tag::BACK | tag.0;
        let prims = PrimLanes { vertices: [from, to, from, provoking], tags, measures, depth_offsets };
        emitter.chunk.push_lanes(prims, spans, bounds, present);
    }
}

/// The plain edges of polygons need no clipping, and so never come this way.
fn one_by_one(emitter: &mut Emitter<'_>, kind: Kind, segments: &[Segment]) {
    for &[from, to, flags, _] in segments {
        if flags & flag::RESTARTS != 0 {
            emitter.restart_stipple();
        }
        if kind == Kind::Point { emitter.point(from) } else { emitter.line([from, to]) }
    }
}
