//! What a type asks for beyond moving bytes: rescaling the fields of a word, or the number that it holds.

use crate::simd::{Ints, LANES, Simd, gather, ints, lane_numbers};
use crate::texture::DepthFormat;
use crate::types::PixelType;

const WIDEST_FIELD: u32 = 10;

/// Some bits of a word.
#[derive(Clone, Copy, Default)]
pub(crate) struct Field {
    pub shift: u32,
    pub largest: u32,
}

impl Field {
    pub fn byte(index: usize) -> Self {
        Self { shift: 8 * index as u32, largest: 0xff }
    }

    #[inline(always)]
    fn of<S: Simd>(self, words: Ints<S>) -> Ints<S> {
        words.shift_right_unsigned(self.shift) & self.largest as i32
    }
}

/// Makes a field of one byte of a colour.
#[derive(Clone, Copy, Default)]
pub(super) struct Reduction {
    ratio: f32,
    shift: u32,
}

impl Reduction {
    /// By channel. 255 is odd, so no result lies near enough to a half for a float to round it wrongly.
    pub fn of_all(fields: impl Iterator<Item = (usize, Field)>) -> [Self; 4] {
        let mut all = [Self::default(); 4];
        for (channel, Field { shift, largest }) in fields {
            all[channel] = Self { ratio: largest as f32 / 255.0, shift };
        }
        all
    }

    #[inline(always)]
    pub fn apply_all<S: Simd>(simd: S, all: [Self; 4], colors: Ints<S>) -> Ints<S> {
        let mut result = ints(simd, 0);
        for (channel, Self { ratio, shift }) in all.into_iter().enumerate() {
            result |= (Field::byte(channel).of(colors).to_floats() * ratio).round() << shift;
        }
        result
    }
}

/// Makes the bytes of a colour of the fields of a word, two at a time, in the halves of a lane.
#[derive(Clone, Copy, Default)]
pub(super) struct Expansion {
    /// For red and blue, and then for green and alpha.
    pairs: [FieldPair; 2],
}

#[derive(Clone, Copy, Default)]
struct FieldPair {
    /// The two bytes of the word that hold each field.
    sources: [u16; 2],
    /// The factor that shifts it to the top of its half. From there it goes down to where `bits` are.
    up: [u16; 2],
    bits: [u16; 2],
    fractions: [u16; 2],
}

impl Expansion {
    pub fn new(fields: impl Iterator<Item = (usize, Field)>) -> Self {
        let mut expansion = Self::default();
        for (channel, Field { shift, largest }) in fields {
            let (pair, half) = (&mut expansion.pairs[channel % 2], channel / 2);
            let (width, first_byte) = (largest.count_ones(), (shift / 8).min(2));
            let bits = largest << (WIDEST_FIELD - width);
            pair.sources[half] = u16::from_le_bytes([first_byte as u8, first_byte as u8 + 1]);
            pair.up[half] = 1 << (16 - width - (shift - 8 * first_byte));
            pair.bits[half] = bits as u16;
            pair.fractions[half] = ((255 * 32_768 + bits / 2) / bits) as u16;
        }
        expansion
    }

    #[inline(always)]
    pub fn apply<S: Simd>(self, simd: S, words: Ints<S>) -> Ints<S> {
        let lane_starts = (lane_numbers(simd) & 3) * 0x0404_0404;
        self.pairs[0].apply(words, lane_starts) | self.pairs[1].apply(words, lane_starts) << 8
    }
}

impl FieldPair {
    #[inline(always)]
    fn apply<S: Simd>(self, words: Ints<S>, lane_starts: Ints<S>) -> Ints<S> {
        let both = bytemuck::must_cast::<[u16; 2], i32>;
        let windows = words.shuffle_bytes(lane_starts + both(self.sources));
        let fields = windows.times_halves(both(self.up)) >> (16 - WIDEST_FIELD) & both(self.bits);
        fields.times_fractions(both(self.fractions))
    }
}

/// The bits that each value of a field gives.
pub(super) struct Table {
    from: Field,
    entries: Vec<u32>,
}

impl Table {
    pub fn new(from: Field, entry: impl Fn(u32) -> u32) -> Self {
        Self { from, entries: (0..=from.largest).map(entry).collect() }
    }

    #[inline(always)]
    pub fn apply_all<S: Simd>(simd: S, tables: &[Self], words: Ints<S>) -> Ints<S> {
        let mut result = ints(simd, 0);
        for Self { from, entries } in tables {
            result |= gather(entries, from.of(words));
        }
        result
    }
}

/// How the bits of a number stand for a fraction.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Number {
    Unsigned { bits: u32 },
    Signed { bits: u32 },
    Float,
}

impl Number {
    pub const BYTE: Self = Self::Unsigned { bits: 8 };

    /// Of a component or a depth. The type is not a packed colour or a half float.
    pub fn of(kind: PixelType) -> Self {
        match kind {
            PixelType::I8 => Self::Signed { bits: 8 },
            PixelType::I16 => Self::Signed { bits: 16 },
            PixelType::I32 => Self::Signed { bits: 32 },
            PixelType::U16 => Self::Unsigned { bits: 16 },
            PixelType::U32 => Self::Unsigned { bits: 32 },
            PixelType::Depth24Stencil8 => Self::Unsigned { bits: 24 },
            PixelType::F32 | PixelType::Depth32FStencil8 => Self::Float,
            _ => Self::BYTE,
        }
    }

    pub fn of_depths(format: DepthFormat) -> Self {
        if format == DepthFormat::Float { Self::Float } else { Self::Unsigned { bits: format.bits() } }
    }

    fn steps(self) -> f64 {
        match self {
            Self::Unsigned { bits } | Self::Signed { bits } => f64::from(u32::MAX >> (32 - bits)),
            Self::Float => 1.0,
        }
    }
}

/// Takes a number as a fraction, scales, biases and clamps that, and gives it as another number (tables 2.9 and 4.7).
/// Doubles keep all the bits of each type.
#[derive(Clone, Copy)]
pub(super) struct Rescale {
    pub reads_floats: bool,
    pub writes_floats: bool,
    /// Flipping these keeps the order of an integer that is then read as an `i32`.
    flipped_bits: i32,
    to_fraction: [f64; 2],
    from_fraction: [f64; 2],
}

impl Rescale {
    pub fn new(from: Number, to: Number, scale: f32, bias: f32) -> Self {
        const HALF_RANGE: f64 = 2_147_483_648.0;
        /// Makes rounding to the nearest round down, even from a whole number.
        const DOWNWARD: f64 = 1.0 / 1_048_576.0 - 0.5;
        let gain = f64::from(scale) / from.steps();
        // Table 2.9's (2c + 1) / steps is the unsigned fraction, doubled, less 1.
        let (flipped_bits, gain, offset) = match from {
            Number::Float => (0, gain, 0.0),
            Number::Unsigned { bits: 32 } => (i32::MIN, gain, gain * HALF_RANGE),
            Number::Unsigned { .. } => (0, gain, 0.0),
            Number::Signed { bits: 32 } => (0, 2.0 * gain, gain),
            Number::Signed { bits } => (1 << (bits - 1), 2.0 * gain, -f64::from(scale)),
        };
        Self {
            reads_floats: from == Number::Float,
            writes_floats: to == Number::Float,
            flipped_bits,
            to_fraction: [gain, offset + f64::from(bias)],
            from_fraction: if matches!(to, Number::Signed { .. }) {
                [to.steps() / 2.0, DOWNWARD]
            } else {
                [to.steps(), 0.0]
            },
        }
    }

    /// The compiler makes vectors of the loop. NaN becomes 0.
    #[inline(always)]
    pub fn apply<S: Simd, const READS_FLOATS: bool, const WRITES_FLOATS: bool>(self, words: Ints<S>) -> Ints<S> {
        /// Adding it leaves a whole number in the lowest bits.
        const ROUNDER: f64 = 6_755_399_441_055_744.0;
        let (words, mut results) = ((words ^ self.flipped_bits).to_array(), [0; LANES]);
        for lane in 0..LANES {
            let number = if READS_FLOATS { f32::from_bits(words[lane] as u32).into() } else { f64::from(words[lane]) };
            let fraction = number * self.to_fraction[0] + self.to_fraction[1];
            let above_zero = if fraction > 0.0 { fraction } else { 0.0 };
            let clamped = if above_zero < 1.0 { above_zero } else { 1.0 };
            results[lane] = if WRITES_FLOATS {
                (clamped as f32).to_bits() as i32
            } else {
                (clamped * self.from_fraction[0] + self.from_fraction[1] + ROUNDER).to_bits() as i32
            };
        }
        results.into()
    }
}
