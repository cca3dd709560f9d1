//! Every operation in plain Rust, which the compiler vectorises where it can.

use super::{Simd, compress_lanes};
use bytemuck::{Pod, cast};
use std::array::from_fn;

#[derive(Clone, Copy, Default)]
pub(crate) struct Portable;

type Vector = [u32; 8];

#[inline(always)]
fn each<T: Pod, R: Pod, const N: usize>(a: Vector, b: Vector, operation: impl Fn(T, T) -> R) -> Vector {
    let [a, b]: [[T; N]; 2] = cast([a, b]);
    cast::<[R; N], _>(from_fn(|lane| operation(a[lane], b[lane])))
}

/// Takes elements from the two vectors in turn, from the low or the high part of each half.
#[inline(always)]
fn zip<T: Pod, const N: usize>(a: Vector, b: Vector, part: usize) -> Vector {
    let (sources, half): ([[T; N]; 2], _) = (cast([a, b]), N / 2);
    cast::<[T; N], _>(from_fn(|lane| sources[lane % 2][lane / half * half + part * half / 2 + lane % half / 2]))
}

/// Each half gets the first vector's elements of that half, and then the second's.
#[inline(always)]
fn narrow<T: Pod, R: Pod, const N: usize, const TWICE: usize>(a: Vector, b: Vector, limit: impl Fn(T) -> R) -> Vector {
    let (sources, half): ([[T; N]; 2], _) = (cast([a, b]), N / 2);
    cast::<[R; TWICE], _>(from_fn(|lane| limit(sources[lane / half % 2][lane / N * half + lane % half])))
}

/// What does not fit, and NaN, becomes the lowest integer.
#[inline(always)]
fn to_int(whole: f32) -> i32 {
    if whole.abs() < 2_147_483_648.0 { whole as i32 } else { i32::MIN }
}

macro_rules! lanewise {
    ($($type:ty, $count:literal { $($name:ident: |$a:ident $(, $b:ident)?| $result:expr;)* })*) => {$($(
        #[inline(always)]
        fn $name($a: Vector $(, $b: Vector)?) -> Vector {
            each::<$type, _, $count>($a, [$($b,)? $a][0], |$a, _second| {
                $(let $b = _second;)?
                $result
            })
        }
    )*)*};
}

macro_rules! zips {
    ($($low:ident $high:ident: $type:ty, $count:literal;)*) => {$(
        #[inline(always)]
        fn $low(a: Vector, b: Vector) -> Vector {
            zip::<$type, $count>(a, b, 0)
        }

        #[inline(always)]
        fn $high(a: Vector, b: Vector) -> Vector {
            zip::<$type, $count>(a, b, 1)
        }
    )*};
}

macro_rules! shifts {
    ($($name:ident: $type:ty, $count:literal, $operator:tt;)*) => {$(
        #[inline(always)]
        fn $name(a: Vector, bits: u32) -> Vector {
            each::<$type, _, $count>(a, a, |a, _| a $operator bits)
        }
    )*};
}

impl Simd for Portable {
    type Vector = Vector;

    #[inline(always)]
    fn run<R>(self, kernel: impl FnOnce() -> R) -> R {
        kernel()
    }

    lanewise! {
        f32, 8 {
            sqrt: |a| a.sqrt();
            floor: |a| a.floor();
            truncate: |a| to_int(a);
            round: |a| to_int(a.round_ties_even());
            add_floats: |a, b| a + b;
            sub_floats: |a, b| a - b;
            mul_floats: |a, b| a * b;
            div_floats: |a, b| a / b;
            min_floats: |a, b| if a < b { a } else { b };
            max_floats: |a, b| if a > b { a } else { b };
            less_floats: |a, b| -i32::from(a < b);
            at_most_floats: |a, b| -i32::from(a <= b);
            equal_floats: |a, b| -i32::from(a == b);
        }
        i32, 8 {
            to_floats: |a| a as f32;
            and: |a, b| a & b;
            or: |a, b| a | b;
            xor: |a, b| a ^ b;
            and_not: |a, b| a & !b;
            add: |a, b| a.wrapping_add(b);
            sub: |a, b| a.wrapping_sub(b);
            mul: |a, b| a.wrapping_mul(b);
            min: |a, b| a.min(b);
            max: |a, b| a.max(b);
            equal: |a, b| -i32::from(a == b);
            greater: |a, b| -i32::from(a > b);
        }
        u32, 8 {
            min_unsigned: |a, b| a.min(b);
            spread_top_byte: |a| (a >> 24) * 0x0101_0101;
        }
        [i16; 2], 8 {
            dot_shorts: |a, b| (i32::from(a[0]) * i32::from(b[0])).wrapping_add(i32::from(a[1]) * i32::from(b[1]));
        }
        u16, 16 {
            add_shorts: |a, b| a.wrapping_add(b);
            sub_shorts: |a, b| a.wrapping_sub(b);
            mul_shorts: |a, b| a.wrapping_mul(b);
            mul_high_shorts: |a, b| ((u32::from(a) * u32::from(b)) >> 16) as u16;
            saturating_sub_shorts: |a, b| a.saturating_sub(b);
        }
        i16, 16 {
            mul_fraction_shorts: |a, b| ((i32::from(a) * i32::from(b) + (1 << 14)) >> 15) as i16;
        }
        u8, 32 {
            saturating_add_bytes: |a, b| a.saturating_add(b);
            saturating_sub_bytes: |a, b| a.saturating_sub(b);
            min_bytes: |a, b| a.min(b);
            max_bytes: |a, b| a.max(b);
            low_bits_set: |a| (1_u8 << a.min(4)) - 1;
        }
    }

    zips! {
        zip_low_bytes zip_high_bytes: u8, 32;
        zip_low_shorts zip_high_shorts: u16, 16;
        zip_low zip_high: u32, 8;
        zip_low_pairs zip_high_pairs: u64, 4;
    }

    shifts! {
        shift_left: u32, 8, <<;
        shift_right: i32, 8, >>;
        shift_right_unsigned: u32, 8, >>;
        shift_right_shorts: u16, 16, >>;
    }

    #[inline(always)]
    fn narrow_to_shorts(a: Vector, b: Vector) -> Vector {
        narrow::<i32, _, 8, 16>(a, b, |value| value.clamp(i16::MIN.into(), i16::MAX.into()) as i16)
    }

    #[inline(always)]
    fn narrow_to_bytes(a: Vector, b: Vector) -> Vector {
        narrow::<i16, _, 16, 32>(a, b, |value| value.clamp(0, 255) as u8)
    }

    /// Each channel of each pair of texels, times two signed bytes and summed. The sums must fit in 16 bits.
    #[inline(always)]
    fn weigh_texel_pairs(pairs: Vector, weights: Vector) -> Vector {
        let (pairs, weights): ([[[u8; 4]; 2]; 4], [[i8; 2]; 16]) = (cast(pairs), cast(weights));
        let term =
            |lane: usize, side: usize| i16::from(pairs[lane / 4][side][lane % 4]) * i16::from(weights[lane][side]);
        cast::<[i16; 16], _>(from_fn(|lane| term(lane, 0).wrapping_add(term(lane, 1))))
    }

    #[inline(always)]
    fn swap_halves(a: Vector) -> Vector {
        from_fn(|lane| a[lane ^ 4])
    }

    #[inline(always)]
    fn splat(value: i32) -> Vector {
        [value as u32; 8]
    }

    #[inline(always)]
    fn from_halves(low: [u32; 4], high: [u32; 4]) -> Vector {
        cast([low, high])
    }

    #[inline(always)]
    fn from_pairs(pairs: [f64; 4]) -> Vector {
        cast(pairs)
    }

    #[inline(always)]
    fn select(mask: Vector, then: Vector, otherwise: Vector) -> Vector {
        Self::or(Self::and(then, mask), Self::and_not(otherwise, mask))
    }

    #[inline(always)]
    fn sign_bits(a: Vector) -> u8 {
        a.iter().rev().fold(0, |bits, lane| bits << 1 | (lane >> 31) as u8)
    }

    #[inline(always)]
    fn compress(a: Vector, kept: u8) -> Vector {
        compress_lanes(a, kept)
    }
}
