//! The per-vertex stages, 16 vertices at a time (sections 2.11 to 2.14).

use super::clip::code;
use super::{Draw, NormalScale, RowSet, lighting, tex_coords};
use crate::fragment::VaryingLayout;
use crate::raster::{COORDINATE_RANGE, SUBPIXELS};
use crate::simd::*;
use crate::state::{Row, row};
use crate::types::FogSource;
use glam::{Mat3, Vec4};

/// A draw's untransformed vertices.
#[derive(Clone, Copy)]
pub(super) struct Vertices<'a> {
    pub rows: &'a [Row],
    pub set: RowSet,
    pub constants: &'a [Row; row::ATTRIBUTES],
}

impl Vertices<'_> {
    pub fn attribute(&self, vertex: u32, row: usize) -> Row {
        if self.set.contains(row) {
            self.rows[vertex as usize * self.set.len() + self.set.offset(row)]
        } else {
            self.constants[row]
        }
    }
}

/// Sixteen vertices on their way through.
pub(super) struct VertexLanes<'a, S: Simd> {
    pub vertices: Vertices<'a>,
    /// Each vertex's first row.
    starts: Words<S>,
    pub object: [Floats<S>; 4],
    pub eye: [Floats<S>; 4],
    pub normal: [Floats<S>; 3],
}

impl<S: Simd> VertexLanes<'_, S> {
    /// A row, or `fallback` if the vertices do not carry it.
    #[inline(always)]
    pub fn row_or(&self, row: usize, fallback: Row) -> [Floats<S>; 4] {
        let (simd, Vertices { rows, set, .. }) = (self.object[0].simd, self.vertices);
        if set.contains(row) {
            gather_rows(rows, self.starts + set.offset(row) as u32)
        } else {
            splat_row(simd, fallback)
        }
    }

    #[inline(always)]
    pub fn attribute(&self, row: usize) -> [Floats<S>; 4] {
        self.row_or(row, self.vertices.constants[row])
    }
}

/// Appends the transformed vertices to `out`, and fills `screen`.
#[simd]
pub(super) fn process<S: Simd>(
    simd: S,
    vertices: Vertices<'_>,
    draw: &Draw,
    out: &mut Vec<Row>,
    screen: &mut Vec<Row>,
) {
    let (pipeline, matrices) = (&*draw.pipeline, &draw.matrices);
    let layout = pipeline.raster.fragment.layout;
    let (stride, count, first_row) = (layout.rows(), draw.part.vertices(), out.len());
    let padded = count.next_multiple_of(LANES);
    if screen.len() < padded {
        screen.resize(padded, Row::default());
    }
    let generates = pipeline.tex_coords.iter().any(|stage| stage.generation != [None; 4]);
    let needs_normal = draw.lighting.is_some() || generates;
    let needs_eye = needs_normal || layout.has_secondary || !pipeline.clip_planes.is_empty();
    let normal_matrix = if needs_normal { normal_matrix(draw) } else { Mat3::IDENTITY };

    for first in (0..count).step_by(LANES) {
        out.resize(first_row + (first + LANES) * stride, Row::default());
        let out = &mut out[first_row + first * stride..];
        let starts = (lane_numbers(simd) + first as u32).min(count as u32 - 1) * vertices.set.len() as u32;
        let object = gather_rows(vertices.rows, starts);
        let mut lanes = VertexLanes { vertices, starts, object, eye: object, normal: [object[0]; 3] };
        if needs_eye {
            lanes.eye = transform(&matrices.modelview, object);
        }
        if needs_normal {
            let [x, y, z, _] = lanes.attribute(row::NORMAL);
            for (axis, component) in lanes.normal.iter_mut().enumerate() {
                *component = dot3([x, y, z], splat3(simd, normal_matrix.row(axis)));
            }
            if pipeline.normal_scale == NormalScale::Normalized {
                lanes.normal = normalize3(lanes.normal);
            }
        }

        let clip = transform(&matrices.modelview_projection, object);
        let window = to_window(clip, draw);
        scatter_rows(window, out, stride);
        let codes = clip_codes(clip, lanes.eye, draw).bitcast();
        scatter_rows([window[0], window[1], codes, codes], &mut screen[first..], 1);

        let fog = match pipeline.fog_source {
            FogSource::FogCoord if layout.has_secondary => lanes.attribute(row::FOG)[0],
            _ => -lanes.eye[2],
        };
        for side in 0..=usize::from(layout.two_sided) {
            let [primary, secondary] = match &draw.lighting {
                Some(state) => lighting::shade(&lanes, state, side),
                None if layout.has_secondary => [lanes.attribute(row::COLOR), lanes.attribute(row::SECONDARY)],
                None => [lanes.attribute(row::COLOR); 2],
            };
            let out = &mut out[VaryingLayout::COLOR + side * layout.back_shift()..];
            scatter_rows(clamp_color(primary), out, stride);
            if layout.has_secondary {
                let [r, g, b, _] = clamp_color(secondary);
                scatter_rows([r, g, b, fog], &mut out[1..], stride);
            }
        }
        for (index, stage) in pipeline.tex_coords.iter().enumerate() {
            scatter_rows(tex_coords::compute(&lanes, stage), &mut out[layout.texture_row(index)..], stride);
        }
    }
    out.truncate(first_row + count * stride);
}

/// Section 2.11.3. A singular matrix has no inverse, and then normals stay as they are.
fn normal_matrix(draw: &Draw) -> Mat3 {
    let linear = Mat3::from_mat4(draw.matrices.modelview).as_dmat3();
    let inverse = if linear.determinant() == 0.0 { glam::DMat3::IDENTITY } else { linear.inverse() };
    let scale = if draw.pipeline.normal_scale == NormalScale::Rescaled { inverse.row(2).length_recip() } else { 1.0 };
    (inverse.transpose() * scale).as_mat3()
}

#[inline(always)]
fn clamp_color<S: Simd>([r, g, b, a]: [Floats<S>; 4]) -> [Floats<S>; 4] {
    [clamp(r, 0.0, 1.0), clamp(g, 0.0, 1.0), clamp(b, 0.0, 1.0), clamp(a, 0.0, 1.0)]
}

/// Section 2.11.1, snapped to the subpixel grid.
#[inline(always)]
fn to_window<S: Simd>(clip: [Floats<S>; 4], draw: &Draw) -> [Floats<S>; 4] {
    let (view, inverse) = (&draw.pipeline.view, clip[3].recip());
    let mut window = [inverse; 4];
    for axis in 0..3 {
        window[axis] = clip[axis] * inverse * view.scale[axis] + view.offset[axis];
    }
    if !view.is_exact {
        for coordinate in &mut window[..2] {
            *coordinate = (clamp(*coordinate, COORDINATE_RANGE[0], COORDINATE_RANGE[1]) * SUBPIXELS).round_ties_even()
                * (1.0 / SUBPIXELS);
        }
    }
    window
}

#[inline(always)]
fn clip_codes<S: Simd>([x, y, z, w]: [Floats<S>; 4], eye: [Floats<S>; 4], draw: &Draw) -> Words<S> {
    let (simd, view) = (x.simd, &draw.pipeline.view);
    let mut codes = words(simd, 0);
    let sides = [(x, view.inner[0]), (y, view.inner[1]), (z, [view.near, 1.0])];
    for (axis, (coordinate, [low, high])) in sides.into_iter().enumerate() {
        codes = coordinate.simd_lt(w * low).select(codes | 1 << (2 * axis), codes);
        codes = coordinate.simd_gt(w * high).select(codes | 2 << (2 * axis), codes);
    }
    let planes: &[Vec4] = &draw.pipeline.clip_planes;
    for (index, &plane) in planes.iter().enumerate() {
        codes = dot4(eye, plane).simd_lt(0.0).select(codes | code::FIRST_USER << index, codes);
    }
    let [across, up] = view.guard;
    let is_guarded = x.simd_ge(w * across[0])
        & x.simd_le(w * across[1])
        & y.simd_ge(w * up[0])
        & y.simd_le(w * up[1])
        & w.simd_gt(0.0);
    codes = is_guarded.select(codes, codes | code::BEYOND_GUARD);
    (x * 0.0 + y * 0.0 + z * 0.0 + w * 0.0).simd_eq(0.0).select(codes, codes | code::NOT_FINITE)
}
