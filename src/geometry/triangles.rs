//! Sorts triangles 16 at a time into the invisible, the plain, and those that need more work.

use super::assemble::flag;
use super::clip::code;
use super::emit::Emitter;
use crate::fragment::{Kind, TILE_SIZE};
use crate::raster::{Chunk, Prim, TileRange, pixel_span};
use crate::simd::*;
use crate::types::PolygonMode;

#[simd]
pub(super) fn emit<S: Simd>(simd: S, emitter: &mut Emitter<'_>, triangles: &[[u32; 4]]) {
    let pipeline = emitter.pipeline;
    let (raster, fragment) = (&pipeline.raster, &pipeline.raster.fragment);
    let is_filled = pipeline.polygon.mode == [PolygonMode::Fill; 2];
    let is_plain = is_filled && !pipeline.view.is_exact && !fragment.is_smooth(Kind::Triangle);
    let needs_clipping = if is_filled { !code::SIDES } else { u32::MAX };
    let limits = [
        [raster.triangle_bounds.x, raster.triangle_bounds.right()],
        [raster.triangle_bounds.y, raster.triangle_bounds.top()],
    ];
    let (mut extent, mut cost) = (words(simd, TileRange::EMPTY.0), floats(simd, 0.0));

    for triangles in triangles.chunks(LANES) {
        let mut indices = [[triangles[0][0]; LANES]; 3];
        for (lane, triangle) in triangles.iter().enumerate().take(LANES) {
            [indices[0][lane], indices[1][lane], indices[2][lane], _] = *triangle;
        }
        let a = gather_rows(simd, emitter.screen, &indices[0], 0);
        let b = gather_rows(simd, emitter.screen, &indices[1], 0);
        let c = gather_rows(simd, emitter.screen, &indices[2], 0);
        let codes: [Words<S>; 3] = [a[2].bitcast(), b[2].bitcast(), c[2].bitcast()];
        let (all, any) = (codes[0] & codes[1] & codes[2], codes[0] | codes[1] | codes[2]);
        let present = u16::MAX >> (LANES - triangles.len());
        let candidates = present & bits(((all & code::PLANES) | (any & code::NOT_FINITE)).simd_eq(0));
        let clipped = candidates & !bits((any & needs_clipping).simd_eq(0));

        let area = doubled_area([a[0], b[0], c[0]], [a[1], b[1], c[1]]);
        let back = bits(area.simd_gt(0.0)) ^ if pipeline.positive_is_front { u16::MAX } else { 0 };
        let culled = (if pipeline.culls[0] { !back } else { 0 }) | (if pipeline.culls[1] { back } else { 0 });
        let mut whole = candidates & !clipped & !culled;
        if !is_plain {
            for lane in set_bits(whole | clipped) {
                emitter.triangle(triangles[lane], (whole >> lane & 1 != 0).then_some(back >> lane & 1 != 0));
            }
            continue;
        }

        let (mut tiles, mut pixels) = (words(simd, 0), floats(simd, 1.0));
        for axis in 0..2 {
            let [low, high] = pixel_span([a[axis], b[axis], c[axis]], fragment.multisample);
            let (low, high) = (low.max(limits[axis][0]), high.min(limits[axis][1]));
            whole &= bits(low.simd_lt(high));
            let (first, last) =
                (low.cast_unsigned() >> TILE_SIZE.ilog2(), (high - 1).cast_unsigned() >> TILE_SIZE.ilog2());
            tiles |= (first | (!last & 0xff) << 16) << (8 * axis as u32);
            pixels *= to_floats(high - low);
        }
        whole &= !bits(area.simd_eq(0.0));
        extent = mask(simd, whole).select(per_channel!(min, extent, tiles), extent);
        cost = mask(simd, whole).select(cost + pixels * 0.5 + Chunk::PRIM_COST as f32, cost);

        let tiles = tiles.to_array();
        for lane in set_bits(whole | clipped) {
            let triangle = triangles[lane];
            if clipped >> lane & 1 != 0 {
                emitter.triangle(triangle, None);
                continue;
            }
            let corners = [emitter.row_of(triangle[0]), emitter.row_of(triangle[1]), emitter.row_of(triangle[2])];
            let flags = (triangle[3] & flag::EDGES) as u8 | ((back >> lane & 1) as u8 * Prim::BACK);
            let depth_offset =
                if pipeline.offsets[PolygonMode::Fill as usize] { emitter.depth_offset(corners) } else { 0.0 };
            emitter.chunk.prims.push(Prim {
                corners,
                provoking: emitter.row_of(triangle[3] >> flag::PROVOKING_SHIFT),
                pass: emitter.pass,
                kind: Kind::Triangle,
                flags,
                measure: 0.0,
                depth_offset,
            });
            emitter.chunk.tiles.push(tiles[lane]);
        }
    }
    emitter.chunk.extent = extent.to_array().into_iter().map(TileRange).fold(emitter.chunk.extent, TileRange::union);
    emitter.chunk.cost += cost.reduce_sum() as u64;
}
