//! Gives vertices their colours, fog distances and texture coordinates (sections 2.11 to 2.14).

use super::draw::{Draw, Vertices};
use super::state::{NormalScale, TexCoordState};
use super::vertex_lanes::VertexLanes;
use super::{lighting, tex_coords};
use crate::fragment::VaryingLayout;
use crate::simd::{
    Floats, GrowOnly, LANES, Row, Simd, copy_rows, dot3, floats, gather, kernel, normalize3, scatter_rows, splat3,
    transform,
};
use crate::state::row;
use crate::types::FogDistance;
use glam::{DMat3, Mat3};

impl Draw {
    /// Whether it lights its vertices or generates coordinates, which is most of what a vertex can cost.
    pub(super) fn uses_normals(&self) -> bool {
        self.lighting.is_some() || self.pipeline.tex_coords.iter().any(TexCoordState::generates)
    }
}

/// Appends the transformed vertices to `rows`: all of them, or the `chosen` ones.
pub(super) fn shade<S: Simd>(
    simd: S,
    vertices: &Vertices<'_>,
    windows: &[Row],
    chosen: Option<&[u32]>,
    rows: &mut GrowOnly<Row>,
) {
    let (draw, pipeline, stride) = (vertices.draw, &*vertices.draw.pipeline, vertices.stride);
    let (layout, uses_normals) = (pipeline.raster.fragment.layout, draw.uses_normals());
    if !layout.has_color {
        return rows.extend_from_slice(windows);
    }
    let count = chosen.map_or(vertices.count, <[u32]>::len);
    let normal_matrix = if uses_normals { normal_matrix(draw) } else { Mat3::IDENTITY };
    let uses_positions = layout.has_secondary
        || draw.lighting.as_ref().is_some_and(|state| state.uses_positions())
        || pipeline.tex_coords.iter().any(TexCoordState::generates);
    let room = rows.room(count.next_multiple_of(LANES) * stride);
    kernel!(simd, {
        for (index, out) in room.chunks_exact_mut(LANES * stride).enumerate() {
            let mut numbers = vertices.numbers_from(simd, index * LANES);
            if let Some(chosen) = chosen {
                numbers = gather(chosen, numbers);
            }
            copy_rows(windows, numbers, out, stride as u8);
            let (starts, zero) = (vertices.starts_of(numbers), floats(simd, 0.0));
            let mut lanes =
                VertexLanes { simd, vertices, starts, object: [zero; 4], eye: [zero; 4], normal: [zero; 3] };
            if uses_positions {
                lanes.object = vertices.positions(starts);
                lanes.eye = transform(&draw.matrices.modelview, lanes.object);
            }
            if uses_normals {
                lanes.normal = eye_normals(&lanes, &normal_matrix, pipeline.normal_scale);
            }
            for side in 0..1 + usize::from(layout.two_sided) {
                store_colors(&lanes, side, &mut out[VaryingLayout::COLOR + side * layout.back_shift()..]);
            }
            for (index, stage) in pipeline.tex_coords.iter().enumerate() {
                let (out, source) = (&mut out[layout.texture_row(index)..], row::tex_coord(stage.unit));
                if stage.matrix.is_none() && !uses_normals && vertices.set.contains(source) {
                    vertices.copy(starts, source, out);
                } else {
                    scatter_rows(tex_coords::compute(&lanes, stage), out, stride as u8);
                }
            }
        }
    });
    rows.advance(count * stride);
}

/// Section 2.11.3. A singular matrix has no inverse, and then normals stay as they are.
fn normal_matrix(draw: &Draw) -> Mat3 {
    let linear = Mat3::from_mat4(draw.matrices.modelview).as_dmat3();
    let inverse = if linear.determinant() == 0.0 { DMat3::IDENTITY } else { linear.inverse() };
    let scale = if draw.pipeline.normal_scale == NormalScale::Rescaled { inverse.row(2).length_recip() } else { 1.0 };
    (inverse.transpose() * scale).as_mat3()
}

#[inline(always)]
fn eye_normals<S: Simd>(lanes: &VertexLanes<'_, S>, matrix: &Mat3, scale: NormalScale) -> [Floats<S>; 3] {
    let [x, y, z, _] = lanes.attribute(row::NORMAL);
    let mut normal = [x; 3];
    for (axis, component) in normal.iter_mut().enumerate() {
        *component = dot3([x, y, z], splat3(lanes.simd, matrix.row(axis)));
    }
    if scale == NormalScale::Normalized { normalize3(normal) } else { normal }
}

#[inline(always)]
fn store_colors<S: Simd>(lanes: &VertexLanes<'_, S>, side: usize, out: &mut [Row]) {
    let (draw, pipeline) = (lanes.vertices.draw, &lanes.vertices.draw.pipeline);
    let has_secondary = pipeline.raster.fragment.layout.has_secondary;
    let [primary, secondary] = match &draw.lighting {
        Some(state) => lighting::shade(lanes, state, side),
        None => [lanes.attribute(row::COLOR), if has_secondary { lanes.attribute(row::SECONDARY) } else { lanes.eye }],
    };
    scatter_rows(clamp_color(primary), out, lanes.vertices.stride as u8);
    if has_secondary {
        let [red, green, blue, _] = clamp_color(secondary);
        let [x, y, z, _] = lanes.eye;
        let fog = match pipeline.fog_distance {
            None => lanes.attribute(row::FOG)[0],
            // The sign is dropped at each fragment.
            Some(FogDistance::AbsoluteZ) => -z,
            Some(FogDistance::SignedZ) => z,
            Some(FogDistance::Radial) => dot3([x, y, z], [x, y, z]).sqrt(),
        };
        scatter_rows([red, green, blue, fog], &mut out[1..], lanes.vertices.stride as u8);
    }
}

#[inline(always)]
fn clamp_color<S: Simd>([red, green, blue, alpha]: [Floats<S>; 4]) -> [Floats<S>; 4] {
    [red.clamp(0.0, 1.0), green.clamp(0.0, 1.0), blue.clamp(0.0, 1.0), alpha.clamp(0.0, 1.0)]
}
