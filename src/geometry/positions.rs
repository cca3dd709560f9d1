//! Takes vertices to the window, and finds the planes that each lies outside (sections 2.11 and 2.12).

use super::draw::Vertices;
use super::state::{Pipeline, View};
use crate::raster::{COORDINATE_RANGE, SUBPIXELS};
use crate::simd::{Floats, GrowOnly, Ints, LANES, Mask, Row, Simd, dot4, ints, kernel, scatter_rows, transform};

/// The bits of a vertex's clip code. The first six are for the view volume's planes.
pub(super) mod code {
    /// Left, right, bottom and top.
    pub const SIDES: u32 = 0xf;
    pub const FIRST_USER: u32 = 1 << 6;
    pub const PLANES: u32 = 0xfff;
    pub const BEYOND_GUARD: u32 = 1 << 12;
    pub const NOT_FINITE: u32 = 1 << 13;
}

/// A draw's vertices in the window.
#[derive(Default)]
pub(super) struct Placed {
    /// x, y, z and 1/w.
    pub windows: GrowOnly<Row>,
    pub codes: GrowOnly<u32>,
    /// The bits that all the codes have, and that any has.
    pub in_all: u32,
    pub in_any: u32,
}

pub(super) fn place<S: Simd>(simd: S, vertices: &Vertices<'_>, placed: &mut Placed) {
    kernel!(simd, {
        let (pipeline, matrices) = (&*vertices.draw.pipeline, &vertices.draw.matrices);
        let (view, padded) = (pipeline.view, vertices.count.next_multiple_of(LANES));
        let fits_window = view.inner == [[-1.0, 1.0]; 2];
        placed.windows.clear();
        placed.codes.clear();
        let (windows, all_codes) = (placed.windows.room(padded), placed.codes.room(padded));
        let (mut in_all, mut in_any) = (ints(simd, -1), ints(simd, 0));
        for (index, (windows, stored_codes)) in
            windows.chunks_exact_mut(LANES).zip(all_codes.chunks_exact_mut(LANES)).enumerate()
        {
            vertices.prefetch_after(index * LANES);
            let object = vertices.positions(vertices.starts_of(vertices.numbers_from(simd, index * LANES)));
            let clip = transform(&matrices.modelview_projection, object);
            let mut codes =
                if fits_window && is_in_view(clip, &view) { ints(simd, 0) } else { volume_codes(simd, clip, &view) };
            if !pipeline.clip_planes.is_empty() {
                codes |= user_codes(simd, transform(&matrices.modelview, object), pipeline);
            }
            scatter_rows(to_window(clip, &view), windows, 1);
            codes.store(stored_codes);
            (in_all, in_any) = (in_all & codes, in_any | codes);
        }
        placed.windows.advance(vertices.count);
        placed.codes.advance(vertices.count);
        (placed.in_all, placed.in_any) = (u32::MAX, 0);
        for (in_all, in_any) in in_all.to_array().into_iter().zip(in_any.to_array()) {
            (placed.in_all, placed.in_any) = (placed.in_all & in_all as u32, placed.in_any | in_any as u32);
        }
    })
}

/// A short way to tell that no lane has a code for the view volume.
#[inline(always)]
fn is_in_view<S: Simd>([x, y, z, w]: [Floats<S>; 4], view: &View) -> bool {
    let is_inside = x.abs().is_below(w) & y.abs().is_below(w) & z.is_below(w) & z.is_above(w * view.near);
    (is_inside & w.is_below(f32::INFINITY)).all()
}

/// Section 2.11.1, snapped to the subpixel grid.
#[inline(always)]
fn to_window<S: Simd>(clip: [Floats<S>; 4], view: &View) -> [Floats<S>; 4] {
    let inverse = clip[3].recip();
    let mut window = [inverse; 4];
    for axis in 0..3 {
        window[axis] = clip[axis] * inverse * view.scale[axis] + view.offset[axis];
    }
    if !view.is_exact {
        for (coordinate, subpixels) in window.iter_mut().zip(to_subpixels(clip, view)) {
            *coordinate = subpixels.to_floats() * (1.0 / SUBPIXELS);
        }
    }
    window
}

/// Window x and y.
#[inline(always)]
pub(super) fn to_subpixels<S: Simd>(clip: [Floats<S>; 4], view: &View) -> [Ints<S>; 2] {
    let inverse = clip[3].recip();
    let mut subpixels = [inverse.to_bits(); 2];
    for (axis, subpixels) in subpixels.iter_mut().enumerate() {
        let coordinate = clip[axis] * inverse * view.scale[axis] + view.offset[axis];
        *subpixels = (coordinate.clamp(COORDINATE_RANGE[0], COORDINATE_RANGE[1]) * SUBPIXELS).round();
    }
    subpixels
}

#[inline(always)]
fn code_where<S: Simd>(is_outside: Mask<S>, code: u32) -> Ints<S> {
    is_outside.to_ints() & code as i32
}

#[inline(always)]
fn volume_codes<S: Simd>(simd: S, [x, y, z, w]: [Floats<S>; 4], view: &View) -> Ints<S> {
    let mut codes = ints(simd, 0);
    let sides = [(x, view.inner[0]), (y, view.inner[1]), (z, [view.near, 1.0])];
    for (axis, (coordinate, [low, high])) in sides.into_iter().enumerate() {
        if axis == 2 && !view.clips_depth {
            break;
        }
        codes |= code_where(coordinate.is_below(w * low), 1 << (2 * axis));
        codes |= code_where(coordinate.is_above(w * high), 2 << (2 * axis));
    }
    let [across, up] = view.guard;
    let is_guarded = x.is_at_least(w * across[0])
        & x.is_at_most(w * across[1])
        & y.is_at_least(w * up[0])
        & y.is_at_most(w * up[1])
        & w.is_above(0.0);
    let is_finite = (x * 0.0 + y * 0.0 + z * 0.0 + w * 0.0).equals(0.0);
    codes | code_where(!is_guarded, code::BEYOND_GUARD) | code_where(!is_finite, code::NOT_FINITE)
}

#[inline(always)]
fn user_codes<S: Simd>(simd: S, eye: [Floats<S>; 4], pipeline: &Pipeline) -> Ints<S> {
    let mut codes = ints(simd, 0);
    for (index, plane) in pipeline.clip_planes.iter().enumerate() {
        codes |= code_where(dot4(eye, plane.to_array()).is_below(0.0), code::FIRST_USER << index);
    }
    codes
}
