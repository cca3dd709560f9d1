//! Vectors of floats, integers and truth values, with operators. A scalar operand stands for itself in every lane.

use super::backend::Simd;
use bytemuck::{Zeroable, must_cast as cast};
use std::ops;

pub(crate) const LANES: usize = 8;

#[derive(Clone, Copy)]
pub(crate) struct Floats<S: Simd>(pub(super) S::Vector);

/// Arithmetic wraps.
#[derive(Clone, Copy)]
pub(crate) struct Ints<S: Simd>(pub(super) S::Vector);

#[derive(Clone, Copy)]
pub(crate) struct Mask<S: Simd>(pub(super) S::Vector);

/// One vector's worth of memory.
#[derive(Clone, Copy, Debug, Default, Zeroable)]
#[repr(align(32))]
pub(crate) struct Lanes<T>(pub [T; LANES]);

#[inline(always)]
pub(crate) fn floats<S: Simd>(_: S, value: f32) -> Floats<S> {
    value.into()
}

#[inline(always)]
pub(crate) fn ints<S: Simd>(_: S, value: i32) -> Ints<S> {
    value.into()
}

#[inline(always)]
pub(crate) fn lane_numbers<S: Simd>(_: S) -> Ints<S> {
    [0, 1, 2, 3, 4, 5, 6, 7].into()
}

/// The indices of the set bits, from the lowest.
#[inline(always)]
pub(crate) fn set_bits(bits: impl Into<u64>) -> impl Iterator<Item = usize> {
    let mut bits = bits.into();
    std::iter::from_fn(move || {
        let lowest = std::num::NonZero::new(bits)?.trailing_zeros();
        bits &= bits - 1;
        Some(lowest as usize)
    })
}

macro_rules! of_elements {
    ($($vector:ident: $element:ty),*) => {$(
        impl<S: Simd> From<$element> for $vector<S> {
            #[inline(always)]
            fn from(value: $element) -> Self {
                Self(S::splat(cast(value)))
            }
        }

        impl<S: Simd> From<[$element; LANES]> for $vector<S> {
            #[inline(always)]
            fn from(lanes: [$element; LANES]) -> Self {
                Self(cast(lanes))
            }
        }

        impl<S: Simd> $vector<S> {
            #[inline(always)]
            pub fn to_array(self) -> [$element; LANES] {
                cast(self.0)
            }
        }

        impl Lanes<$element> {
            #[inline(always)]
            pub fn get<S: Simd>(&self, _: S) -> $vector<S> {
                self.0.into()
            }

            /// One of its values in every lane.
            #[inline(always)]
            pub fn spread<S: Simd>(&self, _: S, lane: usize) -> $vector<S> {
                self.0[lane % LANES].into()
            }

            #[inline(always)]
            pub fn set<S: Simd>(&mut self, value: $vector<S>) {
                self.0 = value.to_array();
            }
        }
    )*};
}

of_elements!(Floats: f32, Ints: i32);

macro_rules! operators {
    ($($vector:ident { $($trait:ident $method:ident $assigning:ident $assign:ident = $operation:ident),* })*) => {$($(
        impl<S: Simd, R: Into<Self>> ops::$trait<R> for $vector<S> {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: R) -> Self {
                Self(S::$operation(self.0, other.into().0))
            }
        }

        impl<S: Simd, R: Into<Self>> ops::$assigning<R> for $vector<S> {
            #[inline(always)]
            fn $assign(&mut self, other: R) {
                self.0 = S::$operation(self.0, other.into().0);
            }
        }
    )*)*};
}

operators! {
    Floats {
        Add add AddAssign add_assign = add_floats, Sub sub SubAssign sub_assign = sub_floats,
        Mul mul MulAssign mul_assign = mul_floats, Div div DivAssign div_assign = div_floats
    }
    Ints {
        Add add AddAssign add_assign = add, Sub sub SubAssign sub_assign = sub, Mul mul MulAssign mul_assign = mul,
        BitAnd bitand BitAndAssign bitand_assign = and, BitOr bitor BitOrAssign bitor_assign = or,
        BitXor bitxor BitXorAssign bitxor_assign = xor
    }
    Mask {
        BitAnd bitand BitAndAssign bitand_assign = and, BitOr bitor BitOrAssign bitor_assign = or,
        BitXor bitxor BitXorAssign bitxor_assign = xor
    }
}

/// Declares methods as operations on the bits of `self` and of one more vector.
macro_rules! methods {
    ($($(#[$doc:meta])* $name:ident($a:ident $(, $b:ident)?) -> $result:ident = $bits:expr;)*) => {$(
        $(#[$doc])*
        #[inline(always)]
        pub fn $name(self $(, $b: impl Into<Self>)?) -> $result<S> {
            let $a = self.0;
            $(let $b = $b.into().0;)?
            $result($bits)
        }
    )*};
}
pub(super) use methods;

impl<S: Simd> Floats<S> {
    methods! {
        /// `other` if either is NaN.
        at_least(a, other) -> Floats = S::max_floats(a, other);
        /// `other` if either is NaN.
        at_most(a, other) -> Floats = S::min_floats(a, other);
        sqrt(a) -> Floats = S::sqrt(a);
        floor(a) -> Floats = S::floor(a);
        abs(a) -> Floats = S::and(a, S::splat(i32::MAX));
        with_sign_of(a, other) -> Floats = S::or(S::and(a, S::splat(i32::MAX)), S::and(other, S::splat(i32::MIN)));
        /// What does not fit, and NaN, becomes `i32::MIN`.
        truncate(a) -> Ints = S::truncate(a);
        /// To the nearest, with ties to even, and otherwise like [`Self::truncate`].
        round(a) -> Ints = S::round(a);
        to_bits(a) -> Ints = a;
        is_below(a, other) -> Mask = S::less_floats(a, other);
        is_above(a, other) -> Mask = S::less_floats(other, a);
        is_at_most(a, other) -> Mask = S::at_most_floats(a, other);
        is_at_least(a, other) -> Mask = S::at_most_floats(other, a);
        equals(a, other) -> Mask = S::equal_floats(a, other);
    }

    /// NaN becomes `low`.
    #[inline(always)]
    pub fn clamp(self, low: f32, high: f32) -> Self {
        self.at_least(low).at_most(high)
    }

    #[inline(always)]
    pub fn ceil(self) -> Self {
        -(-self).floor()
    }

    #[inline(always)]
    pub fn recip(self) -> Self {
        Self::from(1.0) / self
    }
}

impl<S: Simd> Ints<S> {
    methods! {
        min(a, other) -> Ints = S::min(a, other);
        max(a, other) -> Ints = S::max(a, other);
        min_unsigned(a, other) -> Ints = S::min_unsigned(a, other);
        and_not(a, other) -> Ints = S::and_not(a, other);
        /// The product, where both are from 0 to 32,767. It is cheaper than `*`.
        times_small(a, other) -> Ints = S::dot_shorts(a, other);
        /// These two multiply each half of a lane. This one keeps the low bits.
        times_halves(a, other) -> Ints = S::mul_shorts(a, other);
        /// Signed and rounded, where 32,768 would stand for 1.
        times_fractions(a, other) -> Ints = S::mul_fraction_shorts(a, other);
        /// The difference of each half of a lane.
        minus_halves(a, other) -> Ints = S::sub_shorts(a, other);
        /// The sum of the products of a lane's halves, which are signed.
        dot_halves(a, other) -> Ints = S::dot_shorts(a, other);
        min_bytes(a, other) -> Ints = S::min_bytes(a, other);
        max_bytes(a, other) -> Ints = S::max_bytes(a, other);
        saturating_sub_bytes(a, other) -> Ints = S::saturating_sub_bytes(a, other);
        /// Each byte gets as many of its lowest bits set as its value says, up to four.
        low_bits_set(a) -> Ints = S::low_bits_set(a);
        /// For each byte of `sources`, the byte of the same half that it names. One from 128 on gives 0.
        shuffle_bytes(a, sources) -> Ints = S::shuffle_bytes(a, sources);
        /// Lanes 4 to 7, and then lanes 0 to 3.
        swap_halves(a) -> Ints = S::swap_halves(a);
        to_floats(a) -> Floats = S::to_floats(a);
        bits_as_floats(a) -> Floats = a;
        is_below(a, other) -> Mask = S::greater(other, a);
        is_above(a, other) -> Mask = S::greater(a, other);
        equals(a, other) -> Mask = S::equal(a, other);
    }

    #[inline(always)]
    pub fn shift_right_unsigned(self, bits: u32) -> Self {
        Self(S::shift_right_unsigned(self.0, bits))
    }

    /// Each of its own bytes must be all ones, for `then`, or all zeros.
    #[inline(always)]
    pub fn select_bytes(self, then: Self, otherwise: Self) -> Self {
        Self(S::select_bytes(self.0, then.0, otherwise.0))
    }

    /// Moves the lanes that have a bit to the front, in order. What follows them is not defined.
    #[inline(always)]
    pub fn compress(self, kept: u8) -> Self {
        Self(S::compress(self.0, kept))
    }

    /// The greatest of each of the four bytes over all the lanes, from the lowest byte.
    #[inline(always)]
    pub fn greatest_bytes(self) -> [u8; 4] {
        let four = self.max_bytes(self.swap_halves());
        let two = four.max_bytes(Self(S::zip_high_pairs(four.0, four.0)));
        let doubled = S::zip_low(two.0, two.0);
        two.max_bytes(Self(S::zip_high_pairs(doubled, doubled))).to_array()[0].to_le_bytes()
    }

    #[inline(always)]
    pub fn from_halves(low: [u32; 4], high: [u32; 4]) -> Self {
        Self(S::from_halves(low, high))
    }

    #[inline(always)]
    pub fn load(words: &[u32]) -> Self {
        Self(cast(*words.first_chunk::<LANES>().expect("there is a value for each lane")))
    }

    #[inline(always)]
    pub fn store(self, words: &mut [u32]) {
        *words.first_chunk_mut::<LANES>().expect("there is room for each lane") = cast(self.0);
    }

    /// As many lanes as there is room for.
    #[inline(always)]
    pub fn store_some(self, words: &mut [u32]) {
        match words.first_chunk_mut::<LANES>() {
            Some(whole) => *whole = cast(self.0),
            None => words.copy_from_slice(&cast::<_, [u32; LANES]>(self.0)[..words.len()]),
        }
    }
}

/// A type whose lanes a [`Mask`] can choose between.
pub(crate) trait Selectable<S: Simd>: Sized {
    fn chosen(mask: Mask<S>, then: Self, otherwise: Self) -> Self;
}

macro_rules! selectable {
    ($($vector:ident),*) => {$(
        impl<S: Simd> $crate::simd::vectors::Selectable<S> for $vector<S> {
            #[inline(always)]
            fn chosen(mask: Mask<S>, then: Self, otherwise: Self) -> Self {
                Self(S::select(mask.0, then.0, otherwise.0))
            }
        }
    )*};
}
pub(super) use selectable;

selectable!(Floats, Ints);

impl<S: Simd> Mask<S> {
    methods! {
        and_not(a, other) -> Mask = S::and_not(a, other);
        /// -1 where it is true, and 0 elsewhere.
        to_ints(a) -> Ints = a;
    }

    /// From the eight bits of `bits` that start at bit `first`.
    #[inline(always)]
    pub fn from_bits(_: S, bits: u32, first: u32) -> Self {
        let own_bit = Ints::<S>::from([1, 2, 4, 8, 16, 32, 64, 128]) << first;
        (own_bit & bits as i32).equals(own_bit)
    }

    #[inline(always)]
    pub fn bits(self) -> u8 {
        S::sign_bits(self.0)
    }

    #[inline(always)]
    pub fn all(self) -> bool {
        self.bits() == u8::MAX
    }

    #[inline(always)]
    pub fn select<T: Selectable<S>>(self, then: T, otherwise: impl Into<T>) -> T {
        T::chosen(self, then, otherwise.into())
    }
}

impl<S: Simd> ops::Not for Mask<S> {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        Self(S::xor(self.0, S::splat(-1)))
    }
}

impl<S: Simd> ops::Neg for Floats<S> {
    type Output = Self;

    #[inline(always)]
    fn neg(self) -> Self {
        Self(S::xor(self.0, S::splat(i32::MIN)))
    }
}

impl<S: Simd> ops::Shl<u32> for Ints<S> {
    type Output = Self;

    #[inline(always)]
    fn shl(self, bits: u32) -> Self {
        Self(S::shift_left(self.0, bits))
    }
}

impl<S: Simd> ops::Shr<u32> for Ints<S> {
    type Output = Self;

    #[inline(always)]
    fn shr(self, bits: u32) -> Self {
        Self(S::shift_right(self.0, bits))
    }
}
