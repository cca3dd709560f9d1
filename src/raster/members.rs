//! Takes a group's primitives through set-up and coverage on one tile.

use super::backlog::Backlog;
use super::coverage::{Candidates, Painter, paint};
use super::outlines::Outliner;
use super::shapes::{Sampling, Shapes};
use super::*;
use crate::fragment::{Kind, Tile};
use crate::limits::SAMPLES;
use crate::simd::*;

#[derive(Default)]
pub(super) struct Canvas {
    pub tile: Tile,
    shapes: Shapes,
    candidates: Candidates,
}

/// The primitives of a group. There is an index in the chunk for each, and the lanes past those are to be ignored.
pub(super) struct Members<'a, S: Simd> {
    pub kind: Kind,
    pub prims: PrimLanes<S>,
    pub indices: &'a [u32],
    pub chunk: &'a Chunk,
}

#[inline(always)]
pub(super) fn cover_group<S: Simd>(
    simd: S,
    band: &mut Band<'_>,
    x: usize,
    Members { kind, prims, indices, chunk }: Members<'_, S>,
    state: &RasterState,
    canvas: &mut Canvas,
    backlog: &mut Backlog<'_>,
) {
    let (Canvas { tile, shapes, candidates }, (group, survivors)) = (canvas, backlog.next());
    group.kind = kind;
    let fragment = &state.fragment;
    // A buffer can change between a draw and its rasterization only if another context redefines it.
    if (fragment.depth.is_some() && band.depth.is_none()) || (fragment.stencil.is_some() && band.stencil.is_none()) {
        return;
    }
    // Spare lanes repeat the first, so that what holds for all the lanes holds as often as it can.
    let is_member = lane_numbers(simd).simd_lt(indices.len() as u32);
    for (stored, vertices) in group.corners.iter_mut().chain([&mut group.provoking]).zip(prims.vertices) {
        stored.set(is_member.select(vertices, words(simd, vertices[0])));
    }
    (group.back, group.has_varyings) = (bits(is_member & (prims.tags & Tag::BACK).simd_gt(0)), false);

    let sampling = Sampling { origin: tile.origin, samples: tile.samples, multisample: fragment.multisample };
    let corners = setup::corners(simd, group, &chunk.rows);
    let area = setup::area(&corners);
    let edges = match group.kind {
        Kind::Triangle if !fragment.is_smooth(Kind::Triangle) => {
            setup::triangle_shapes(shapes, &corners, area, state, sampling);
            3
        }
        Kind::Line if !fragment.is_smooth(Kind::Line) && !fragment.multisample => {
            lines::line_shapes(simd, shapes, group, &corners, prims.measures, state, sampling);
            2
        }
        Kind::Point if !fragment.is_smooth(Kind::Point) && !fragment.multisample => {
            setup::point_shapes(shapes, corners[0], prims.measures, state, sampling);
            2
        }
        _ => {
            let prims = indices.iter().map(|&index| chunk.prims[index as usize]);
            Outliner { shapes, group, state, sampling }.outline(prims, &chunk.rows)
        }
    };
    let live = shapes.live(simd, edges, tile.samples) & bits(is_member);
    if live == 0 {
        return;
    }
    setup::planes(group, &corners, area, prims.depth_offsets, state, tile.origin);

    if state.watch.is_some() {
        band.prepare_colors(simd, x, tile);
    }
    if let (Some(plane), Some(test)) = (&mut band.depth, &fragment.depth) {
        plane.prepare(simd, x, &mut tile.depth, test.writes);
    }
    if let (Some(plane), Some(_)) = (&mut band.stencil, &fragment.stencil) {
        plane.prepare(simd, x, &mut tile.stencil, true);
    }
    let mut painter = Painter { shapes, group, survivors, tile, state };
    if let Some(watch) = &state.watch {
        watch.trace(simd, &mut painter, edges, chunk, indices[0] as usize);
        if watch.is_ghost {
            return;
        }
    }
    match (edges, band.samples) {
        (2, 1) => paint::<S, 2, 1>(simd, painter, candidates, live),
        (3, 1) => paint::<S, 3, 1>(simd, painter, candidates, live),
        (_, 1) => paint::<S, 4, 1>(simd, painter, candidates, live),
        (2, _) => paint::<S, 2, SAMPLES>(simd, painter, candidates, live),
        (3, _) => paint::<S, 3, SAMPLES>(simd, painter, candidates, live),
        _ => paint::<S, 4, SAMPLES>(simd, painter, candidates, live),
    }
}
