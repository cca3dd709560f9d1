//! Floats of 16 bits: a sign, 5 bits of exponent and 10 of mantissa (ARB_half_float_pixel).

const SIGN: u32 = 0x8000;
const INFINITY: u32 = 0x7c00;
const NOT_A_NUMBER: u32 = 0x7e00;
/// What a float's mantissa has beyond a half's.
const EXTRA_BITS: u32 = 13;
/// The difference between the two exponents' biases, in the place of a half's exponent.
const REBIAS: u32 = (127 - 15) << 10;
/// The value of a subnormal half's lowest bit.
const LEAST: f32 = 1.0 / (1 << 24) as f32;

pub(crate) fn to_float(half: u32) -> f32 {
    let magnitude = match half & !SIGN {
        subnormal @ ..0x400 => subnormal as f32 * LEAST,
        normal @ ..INFINITY => f32::from_bits((normal + REBIAS) << EXTRA_BITS),
        INFINITY => f32::INFINITY,
        _ => f32::NAN,
    };
    if half & SIGN == 0 { magnitude } else { -magnitude }
}

/// The nearest half, or the even one of two.
pub(super) fn from_float(value: f32) -> u32 {
    let magnitude = value.abs();
    let half = if value.is_nan() {
        NOT_A_NUMBER
    } else if magnitude < 1024.0 * LEAST {
        (magnitude / LEAST).round_ties_even() as u32
    } else {
        let bits = magnitude.to_bits();
        let below_half = (1 << (EXTRA_BITS - 1)) - 1;
        let rounded = (bits + below_half + (bits >> EXTRA_BITS & 1)) >> EXTRA_BITS;
        (rounded - REBIAS).min(INFINITY)
    };
    if value.is_sign_negative() { half | SIGN } else { half }
}
