//! Float functions built from exactly rounded operations, with one answer for NaN on every CPU.

use super::backend::Simd;
use super::gather::Row;
use super::vectors::{Floats, Ints, LANES, floats};
use std::f32::consts::{LN_2, LOG2_E, SQRT_2};

const FRACTION_BITS: u32 = f32::MANTISSA_DIGITS - 1;
const EXPONENT_BIAS: i32 = 127;

/// Within 0.008, and exact at powers of two. For levels of detail. The value must not be negative.
#[inline(always)]
pub(crate) fn rough_log2<S: Simd>(value: Floats<S>) -> Floats<S> {
    // A float's bits are a piecewise linear logarithm, and a parabola bends each piece.
    let linear = (value.to_bits() - (EXPONENT_BIAS << FRACTION_BITS)).to_floats() * (1.0 / (1 << FRACTION_BITS) as f32);
    let mantissa = (value.to_bits() & ((1 << FRACTION_BITS) - 1) | EXPONENT_BIAS << FRACTION_BITS).bits_as_floats();
    linear - (mantissa - 1.0) * (mantissa - 2.0) * 0.346
}

/// For values that are not negative. Zero gives -127.
#[inline(always)]
fn log2<S: Simd>(value: Floats<S>) -> Floats<S> {
    let exponent = (value.to_bits() - (SQRT_2 / 2.0).to_bits() as i32) >> FRACTION_BITS;
    let near_one = (value.to_bits() - (exponent << FRACTION_BITS)).bits_as_floats();
    let t = (near_one - 1.0) / (near_one + 1.0);
    let tt = t * t;
    exponent.to_floats() + t * (2.0 * LOG2_E) * (((tt * (1.0 / 7.0) + 0.2) * tt + 1.0 / 3.0) * tt + 1.0)
}

/// Results stay above 2^-60, so that products of them are not denormal and slow.
#[inline(always)]
pub(crate) fn exp2<S: Simd>(value: Floats<S>) -> Floats<S> {
    let value = value.clamp(-60.0, 60.0);
    let whole = value.round();
    let x = (value - whole.to_floats()) * LN_2;
    let series = ((((x * (1.0 / 120.0) + 1.0 / 24.0) * x + 1.0 / 6.0) * x + 0.5) * x + 1.0) * x + 1.0;
    let scaled: Ints<S> = series.to_bits() + (whole << FRACTION_BITS);
    scaled.bits_as_floats()
}

/// Negative bases count as zero, and 0^0 is 1 (section 2.14.1).
#[inline(always)]
pub(crate) fn power<S: Simd>(base: Floats<S>, exponent: Floats<S>) -> Floats<S> {
    exp2(log2(base.at_least(0.0)) * exponent)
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

/// The same row in every lane.
#[inline(always)]
pub(crate) fn splat_row<S: Simd>(simd: S, row: &Row) -> [Floats<S>; 4] {
    [floats(simd, row[0]), floats(simd, row[1]), floats(simd, row[2]), floats(simd, row[3])]
}

/// The zero vector stays zero.
#[inline(always)]
pub(crate) fn normalize3<S: Simd>(v: [Floats<S>; 3]) -> [Floats<S>; 3] {
    scale3(v, dot3(v, v).at_least(f32::MIN_POSITIVE).sqrt().recip())
}

#[inline(always)]
pub(crate) fn dot4<S: Simd>(v: [Floats<S>; 4], plane: Row) -> Floats<S> {
    v[0] * plane[0] + v[1] * plane[1] + v[2] * plane[2] + v[3] * plane[3]
}

#[inline(always)]
pub(crate) fn transform<S: Simd>(matrix: &glam::Mat4, v: [Floats<S>; 4]) -> [Floats<S>; 4] {
    let m: &[f32; 16] = matrix.as_ref();
    [
        dot4(v, [m[0], m[4], m[8], m[12]]),
        dot4(v, [m[1], m[5], m[9], m[13]]),
        dot4(v, [m[2], m[6], m[10], m[14]]),
        dot4(v, [m[3], m[7], m[11], m[15]]),
    ]
}

/// `a * b - c * d` in double precision, where it is exact for snapped window coordinates.
#[inline(always)]
pub(crate) fn exact_cross<S: Simd>([a, b, c, d]: [Floats<S>; 4]) -> [f64; LANES] {
    let [a, b, c, d] = [a.to_array(), b.to_array(), c.to_array(), d.to_array()];
    let mut cross = [0.0; LANES];
    for (lane, cross) in cross.iter_mut().enumerate() {
        *cross = f64::from(a[lane]) * f64::from(b[lane]) - f64::from(c[lane]) * f64::from(d[lane]);
    }
    cross
}

/// Twice the signed area of triangles, positive if they run counter-clockwise. Its sign is exact.
#[inline(always)]
pub(crate) fn doubled_area<S: Simd>(x: [Floats<S>; 3], y: [Floats<S>; 3]) -> Floats<S> {
    let mut areas = [0.0; LANES];
    for (area, exact) in areas.iter_mut().zip(exact_cross([x[1] - x[0], y[2] - y[0], x[2] - x[0], y[1] - y[0]])) {
        *area = exact as f32;
    }
    areas.into()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::simd::at_every_level;

    fn stays_close<S: Simd>(simd: S) {
        for step in -400..400_i16 {
            let exponent = f32::from(step) / 20.0;
            let value = floats(simd, exponent.exp2());
            let allowed = if step % 20 == 0 { 0.0 } else { 0.008 };
            assert!((rough_log2(value).to_array()[0] - exponent).abs() <= allowed, "{exponent}");
            assert!((exp2(floats(simd, exponent)).to_array()[0] / exponent.exp2() - 1.0).abs() < 1e-5);
            assert!((power(value, floats(simd, 1.5)).to_array()[0] / (exponent * 1.5).exp2() - 1.0).abs() < 1e-4);
        }
        assert_eq!(power(floats(simd, 0.0), floats(simd, 0.0)).to_array()[0], 1.0);
    }

    #[test]
    fn logarithms_and_powers_stay_close_to_the_librarys() {
        at_every_level!(stays_close);
    }
}
