//! Eight-bit colours. In memory a colour is a `u32` with red in the lowest byte.

use super::native::{weigh, weigh_is_signed};
use super::*;
use fearless_simd::u16x32;

pub(crate) const ALPHA_BITS: u32 = 0xff00_0000;
pub(crate) const RGB_BITS: u32 = !ALPHA_BITS;

/// Clamps to 0..1 and rounds. NaN becomes 0.
#[inline]
pub(crate) fn to_byte(value: f32) -> u8 {
    // Adding 2^23 leaves the whole part in the low bits. Unlike a cast, this vectorises on every CPU.
    let scaled = if value > 0.0 { if value < 1.0 { value * 255.0 + 0.5 } else { 255.0 } } else { 0.0 };
    let rounded = scaled + 8_388_608.0;
    (rounded.to_bits() - u32::from(rounded - 8_388_608.0 > scaled)) as u8
}

#[inline]
pub(crate) fn pack_color(color: impl Into<[f32; 4]>) -> u32 {
    u32::from_le_bytes(color.into().map(to_byte))
}

#[inline]
pub(crate) fn unpack_color(color: u32) -> [f32; 4] {
    color.to_le_bytes().map(|byte| f32::from(byte) / 255.0)
}

/// [`to_byte`] in each lane.
#[inline(always)]
pub(crate) fn to_bytes<S: Simd>(value: Floats<S>) -> Words<S> {
    truncate(clamp(value, 0.0, 1.0) * 255.0 + 0.5).bitcast()
}

#[inline(always)]
pub(crate) fn pack_colors<S: Simd>([r, g, b, a]: [Floats<S>; 4]) -> Words<S> {
    to_bytes(r) | to_bytes(g) << 8 | to_bytes(b) << 16 | to_bytes(a) << 24
}

/// Takes `bits` from the first and the rest from the second.
#[inline(always)]
pub(crate) fn merge<S: Simd>(bits: u32, first: Words<S>, second: Words<S>) -> Words<S> {
    (first & bits) | (second & !bits)
}

/// Each lane's lowest byte, in all four.
#[inline(always)]
pub(crate) fn spread_byte<S: Simd>(byte: Words<S>) -> Words<S> {
    let pair = byte | byte << 8;
    pair | pair << 16
}

/// Applies a method of byte vectors to each channel of two colours.
macro_rules! per_channel {
    ($method:ident, $a:expr, $b:expr) => {
        $a.to_bytes().$method($b.to_bytes()).bitcast::<Words<_>>()
    };
}
pub(crate) use per_channel;

/// A fraction in 256ths, below 1, ready for [`Colors::lerp`].
#[derive(Clone, Copy)]
pub(crate) struct Weights<S: Simd>(u16x32<S>);

impl<S: Simd> Weights<S> {
    #[inline(always)]
    pub fn new(fraction: Ints<S>) -> Self {
        Self((fraction << 7 | fraction << 23).bitcast())
    }
}

/// Sixteen colours with each channel widened to 16 bits, for arithmetic.
#[derive(Clone, Copy)]
pub(crate) struct Colors<S: Simd> {
    pub red_blue: u16x32<S>,
    pub green_alpha: u16x32<S>,
}

impl<S: Simd> Colors<S> {
    #[inline(always)]
    pub fn unpack(packed: Words<S>) -> Self {
        let pairs: u16x32<S> = packed.bitcast();
        Self { red_blue: pairs & 0xff, green_alpha: pairs >> 8 }
    }

    #[inline(always)]
    pub fn pack(self) -> Words<S> {
        (self.red_blue | self.green_alpha << 8).bitcast()
    }

    /// Each lane's value, up to 255, in every channel.
    #[inline(always)]
    pub fn grey(value: Words<S>) -> Self {
        let pairs = (value | value << 16).bitcast();
        Self { red_blue: pairs, green_alpha: pairs }
    }

    #[inline(always)]
    pub fn times(self, other: Self) -> Self {
        Self {
            red_blue: divide_by_255(self.red_blue * other.red_blue),
            green_alpha: divide_by_255(self.green_alpha * other.green_alpha),
        }
    }

    /// `self * (1 - share) + other * share`, where a share of 255 is 1.
    #[inline(always)]
    pub fn mix(self, other: Self, share: Self) -> Self {
        Self {
            red_blue: divide_by_255(self.red_blue * (share.red_blue ^ 255) + other.red_blue * share.red_blue),
            green_alpha: divide_by_255(
                self.green_alpha * (share.green_alpha ^ 255) + other.green_alpha * share.green_alpha,
            ),
        }
    }

    /// The filter's blend of two texels.
    #[inline(always)]
    pub fn lerp(self, other: Self, weights: Weights<S>) -> Self {
        let red_blue = self.red_blue + weigh(other.red_blue - self.red_blue, weights.0);
        let green_alpha = self.green_alpha + weigh(other.green_alpha - self.green_alpha, weights.0);
        if weigh_is_signed(red_blue.simd) {
            Self { red_blue, green_alpha }
        } else {
            Self { red_blue: red_blue & 0xff, green_alpha: green_alpha & 0xff }
        }
    }
}

/// The product of two packed colours.
#[inline(always)]
pub(crate) fn multiply<S: Simd>(a: Words<S>, b: Words<S>) -> Words<S> {
    Colors::unpack(a).times(Colors::unpack(b)).pack()
}
