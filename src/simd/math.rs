//! Float functions built from exactly rounded operations, with one answer for NaN on every CPU.

use super::*;
use std::f32::consts::{LN_2, LOG2_E, SQRT_2};

/// The larger of the two, or `floor` if `value` is NaN.
#[inline(always)]
pub(crate) fn at_least<S: Simd>(value: Floats<S>, floor: impl SimdInto<Floats<S>, S>) -> Floats<S> {
    native::greater(value, floor.simd_into(value.simd))
}

/// The smaller of the two, or `ceiling` if `value` is NaN.
#[inline(always)]
pub(crate) fn at_most<S: Simd>(value: Floats<S>, ceiling: impl SimdInto<Floats<S>, S>) -> Floats<S> {
    native::lesser(value, ceiling.simd_into(value.simd))
}

/// NaN becomes `low`.
#[inline(always)]
pub(crate) fn clamp<S: Simd>(value: Floats<S>, low: f32, high: f32) -> Floats<S> {
    at_most(at_least(value, low), high)
}

/// The value must fit: CPUs disagree about those that do not.
#[inline(always)]
pub(crate) fn truncate<S: Simd>(value: Floats<S>) -> Ints<S> {
    value.to_int()
}

#[inline(always)]
pub(crate) fn to_floats<S: Simd>(value: Ints<S>) -> Floats<S> {
    value.to_float()
}

/// Within 0.001, and exact at powers of two. For levels of detail.
#[inline(always)]
pub(crate) fn rough_log2<S: Simd>(value: Floats<S>) -> Floats<S> {
    let pattern: Ints<S> = value.bitcast();
    let m = ((pattern & 0x7f_ffff) | 0x3f80_0000).bitcast::<Floats<S>>() - 1.0;
    to_floats((pattern >> 23) - 127) + m + (m - m * m) * (m * -0.1563 + 0.4229)
}

/// For values that are not negative. Zero gives -127.
#[inline(always)]
fn log2<S: Simd>(value: Floats<S>) -> Floats<S> {
    let pattern: Ints<S> = value.bitcast();
    let exponent = (pattern - (SQRT_2 / 2.0).to_bits() as i32) >> 23;
    let m: Floats<S> = (pattern - (exponent << 23)).bitcast();
    let t = (m - 1.0) / (m + 1.0);
    let tt = t * t;
    to_floats(exponent) + t * (2.0 * LOG2_E) * (((tt * (1.0 / 7.0) + 0.2) * tt + 1.0 / 3.0) * tt + 1.0)
}

/// Results stay above 2^-60, so that products of them are not denormal and slow.
#[inline(always)]
pub(crate) fn exp2<S: Simd>(value: Floats<S>) -> Floats<S> {
    let value = clamp(value, -60.0, 60.0);
    let whole = value.round_ties_even();
    let x = (value - whole) * LN_2;
    let series = ((((x * (1.0 / 120.0) + 1.0 / 24.0) * x + 1.0 / 6.0) * x + 0.5) * x + 1.0) * x + 1.0;
    series * ((truncate(whole) + 127) << 23).bitcast::<Floats<S>>()
}

/// Negative bases count as zero, and 0^0 is 1 (section 2.14.1).
#[inline(always)]
pub(crate) fn power<S: Simd>(base: Floats<S>, exponent: Floats<S>) -> Floats<S> {
    exp2(log2(at_least(base, 0.0)) * exponent)
}

#[inline(always)]
pub(crate) fn dot3<S: Simd>(a: [Floats<S>; 3], b: [Floats<S>; 3]) -> Floats<S> {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

#[inline(always)]
pub(crate) fn scale3<S: Simd>(v: [Floats<S>; 3], factor: Floats<S>) -> [Floats<S>; 3] {
    [v[0] * factor, v[1] * factor, v[2] * factor]
}

#[inline(always)]
pub(crate) fn add3<S: Simd>(a: [Floats<S>; 3], b: [Floats<S>; 3]) -> [Floats<S>; 3] {
    [a[0] + b[0], a[1] + b[1], a[2] + b[2]]
}

#[inline(always)]
pub(crate) fn splat3<S: Simd>(simd: S, v: glam::Vec3) -> [Floats<S>; 3] {
    [floats(simd, v.x), floats(simd, v.y), floats(simd, v.z)]
}

/// The zero vector stays zero.
#[inline(always)]
pub(crate) fn normalize3<S: Simd>(v: [Floats<S>; 3]) -> [Floats<S>; 3] {
    scale3(v, at_least(dot3(v, v), f32::MIN_POSITIVE).sqrt().recip())
}

#[inline(always)]
pub(crate) fn dot4<S: Simd>(v: [Floats<S>; 4], plane: glam::Vec4) -> Floats<S> {
    v[0] * plane.x + v[1] * plane.y + v[2] * plane.z + v[3] * plane.w
}

#[inline(always)]
pub(crate) fn transform<S: Simd>(m: &glam::Mat4, v: [Floats<S>; 4]) -> [Floats<S>; 4] {
    [dot4(v, m.row(0)), dot4(v, m.row(1)), dot4(v, m.row(2)), dot4(v, m.row(3))]
}

/// `a * b - c * d` in double precision, where it is exact for snapped window coordinates.
#[inline(always)]
pub(crate) fn exact_cross<S: Simd>([a, b, c, d]: [Floats<S>; 4]) -> [fearless_simd::f64x8<S>; 2] {
    let (a, b, c, d) = (a.widen(), b.widen(), c.widen(), d.widen());
    [a.0 * b.0 - c.0 * d.0, a.1 * b.1 - c.1 * d.1]
}

/// Twice the signed area of triangles, positive if they run counter-clockwise.
#[inline(always)]
pub(crate) fn doubled_area<S: Simd>(x: [Floats<S>; 3], y: [Floats<S>; 3]) -> Floats<S> {
    let [low, high] = exact_cross([x[1] - x[0], y[2] - y[0], x[2] - x[0], y[1] - y[0]]);
    low.narrow(high)
}
