//! Triangle edges and interpolation planes, for 16 primitives at once.

use super::shapes::{Edges, FAR_FROM_EDGE, Sampling, Shapes};
use super::{RasterState, SUBPIXELS};
use crate::fragment::{Group, Kind, Linear};
use crate::simd::*;
use crate::state::Row;

/// Window x, y, z and 1/w of each corner.
pub(super) type Corners<S> = [[Floats<S>; 4]; 3];

/// A line becomes a right triangle whose third corner has the first one's values. Its attributes are then constant
/// across it, as section 3.4.1 asks.
#[inline(always)]
pub(super) fn corners<S: Simd>(simd: S, group: &Group, rows: &[Row]) -> Corners<S> {
    let (first, second) =
        (gather_rows(rows, group.corners[0].get(simd)), gather_rows(rows, group.corners[1].get(simd)));
    let third = match group.kind {
        Kind::Triangle | Kind::Sprite => gather_rows(rows, group.corners[2].get(simd)),
        _ => [first[0] - (second[1] - first[1]), first[1] + (second[0] - first[0]), first[2], first[3]],
    };
    [first, second, third]
}

#[inline(always)]
pub(super) fn area<S: Simd>([a, b, c]: &Corners<S>) -> Floats<S> {
    doubled_area([a[0], b[0], c[0]], [a[1], b[1], c[1]])
}

/// The pixels along one axis that have a sample within `low..high`.
#[inline(always)]
pub(crate) fn pixel_span<S: Simd>([a, b, c]: [Floats<S>; 3], multisample: bool) -> [Ints<S>; 2] {
    let reach = if multisample { 0.375 } else { 0.0 };
    [truncate((a.min(b).min(c) - (0.5 + reach)).ceil()), truncate((a.max(b).max(c) - (0.5 - reach)).ceil())]
}

#[inline(always)]
pub(super) fn triangle_shapes<S: Simd>(
    shapes: &mut Shapes,
    corners: &Corners<S>,
    area: Floats<S>,
    state: &RasterState,
    sampling: Sampling,
) {
    let simd = area.simd;
    let [start, end] = sampling.on_tile(state.triangle_bounds);
    for axis in 0..2 {
        let [low, high] = pixel_span([corners[0][axis], corners[1][axis], corners[2][axis]], sampling.multisample);
        shapes.start[axis].set((low - sampling.origin[axis]).max(start[axis]));
        shapes.end[axis].set((high - sampling.origin[axis]).min(end[axis]));
    }
    let inward = floats(simd, SUBPIXELS).copysign(area);
    for (index, edge) in shapes.edges[..3].iter_mut().enumerate() {
        let (from, to) = (corners[index], corners[(index + 1) % 3]);
        set_edges(edge, [(from[1] - to[1]) * inward, (to[0] - from[0]) * inward], [from[0], from[1]], sampling);
    }
}

/// Aliased points are boxes, with no edges (section 3.3).
#[inline(always)]
pub(super) fn point_shapes<S: Simd>(
    shapes: &mut Shapes,
    centres: [Floats<S>; 4],
    sizes: Floats<S>,
    state: &RasterState,
    sampling: Sampling,
) {
    let [start, end] = sampling.on_tile(state.bounds);
    shapes.clear_edges(sampling.samples);
    for axis in 0..2 {
        let low = truncate((centres[axis] - sizes * 0.5 + 0.5).floor()) - sampling.origin[axis];
        shapes.start[axis].set(low.max(start[axis]));
        shapes.end[axis].set((low + truncate(sizes)).min(end[axis]));
    }
}

/// The same rule as [`Shapes::set_edge`], in doubles, which hold these products exactly. The normal is in subpixels.
#[inline(always)]
pub(super) fn set_edges<S: Simd>(
    edge: &mut Edges,
    [x, y]: [Floats<S>; 2],
    through: [Floats<S>; 2],
    sampling: Sampling,
) {
    edge.x.set(truncate(x));
    edge.y.set(truncate(y));
    let keeps_ties = x.simd_gt(0.0) | (x.simd_eq(0.0) & y.simd_gt(0.0));
    let tie = keeps_ties.select(floats(x.simd, 0.0), floats(x.simd, 1.0 / SUBPIXELS)).widen();
    for (sample, corner) in edge.corner[..sampling.samples].iter_mut().enumerate() {
        let point = sampling.point(sample);
        let [low, high] = exact_cross([x, -through[0] + point[0], y, through[1] - point[1]]);
        corner.set(floor_to_int(low - tie.0).unzip_low(floor_to_int(high - tie.1)));
    }
}

/// The result is in the even lanes. Adding 1.5 * 2^52 leaves a whole number in a double's low bits, which is much
/// cheaper than a conversion on CPUs before AVX-512.
#[inline(always)]
fn floor_to_int<S: Simd>(value: fearless_simd::f64x8<S>) -> Ints<S> {
    let far = f64::from(FAR_FROM_EDGE);
    // Values are multiples of 1/256, so this offset turns rounding to nearest into rounding down.
    (value.max(-far).min(far) - 255.0 / 512.0 + 6_755_399_441_055_744.0).bitcast()
}

#[inline(always)]
pub(super) fn planes<S: Simd>(
    group: &mut Group,
    [a, b, c]: &Corners<S>,
    area: Floats<S>,
    depth_offset: Floats<S>,
    state: &RasterState,
    origin: [i32; 2],
) {
    let simd = area.simd;
    let inverse = area.simd_eq(0.0).select(floats(simd, 0.0), area.recip());
    // The slopes of the second and third vertex's weights in window space.
    let second = [(c[1] - a[1]) * inverse, (a[0] - c[0]) * inverse];
    let third = [(a[1] - b[1]) * inverse, (b[0] - a[0]) * inverse];
    group.origin[0].set(a[0] - (origin[0] as f32 + 0.5));
    group.origin[1].set(a[1] - (origin[1] as f32 + 0.5));
    set_slopes(&mut group.depth, second, third, [b[2] - a[2], c[2] - a[2]]);
    group.depth.constant.set(a[2] + depth_offset);

    let ratios = if state.affine { [floats(simd, 1.0); 2] } else { [b[3] / a[3], c[3] / a[3]] };
    group.is_affine = (ratios[0].simd_eq(1.0) & ratios[1].simd_eq(1.0)).all_true();
    for (weight, (slopes, ratio)) in group.weights.iter_mut().zip([(second, ratios[0]), (third, ratios[1])]) {
        weight.x.set(slopes[0] * ratio);
        weight.y.set(slopes[1] * ratio);
    }
    set_slopes(&mut group.divisor, second, third, [ratios[0] - 1.0, ratios[1] - 1.0]);
}

#[inline(always)]
fn set_slopes<S: Simd>(function: &mut Linear, second: [Floats<S>; 2], third: [Floats<S>; 2], rises: [Floats<S>; 2]) {
    function.x.set(second[0] * rises[0] + third[0] * rises[1]);
    function.y.set(second[1] * rises[0] + third[1] * rises[1]);
}
