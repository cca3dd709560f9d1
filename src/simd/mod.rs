//! The vector vocabulary of every kernel.
//!
//! Kernels always work on 16 lanes, however wide the CPU's registers are, and use only exactly rounded operations.
//! That is why a picture does not depend on the CPU.

mod color;
mod fetch;
mod level;
mod math;
mod native;

pub(crate) use color::*;
pub(crate) use fearless_simd::prelude::*;
pub(crate) use fearless_simd_macros::simd;
pub(crate) use fetch::*;
pub use level::SimdLevel;
pub(crate) use math::*;
pub(crate) use native::{divide_by_255, lookup};

use crate::types::CompareFunc;
use fearless_simd::{f32x16, i32x16, mask32x16, u32x16};

pub(crate) const LANES: usize = 16;

/// Four floats: the unit in which vertices are stored.
pub(crate) type Row = [f32; 4];

pub(crate) type Floats<S> = f32x16<S>;
pub(crate) type Ints<S> = i32x16<S>;
pub(crate) type Words<S> = u32x16<S>;
pub(crate) type Mask<S> = mask32x16<S>;

/// One vector's worth of memory, on a cache line of its own.
#[derive(Clone, Copy, Debug, Default)]
#[repr(align(64))]
pub(crate) struct Lanes<T>(pub [T; LANES]);

macro_rules! lanes {
    ($($element:ty: $vector:ident),*) => {$(
        impl Lanes<$element> {
            #[inline(always)]
            pub fn get<S: Simd>(&self, simd: S) -> $vector<S> {
                $vector::load_array_ref(simd, &self.0)
            }

            #[inline(always)]
            pub fn set<S: Simd>(&mut self, value: $vector<S>) {
                value.store_array(&mut self.0);
            }
        }
    )*};
}

lanes!(f32: Floats, i32: Ints, u32: Words);

#[inline(always)]
pub(crate) fn floats<S: Simd>(simd: S, value: f32) -> Floats<S> {
    Floats::splat(simd, value)
}

#[inline(always)]
pub(crate) fn ints<S: Simd>(simd: S, value: i32) -> Ints<S> {
    Ints::splat(simd, value)
}

#[inline(always)]
pub(crate) fn words<S: Simd>(simd: S, value: u32) -> Words<S> {
    Words::splat(simd, value)
}

#[inline(always)]
pub(crate) fn mask<S: Simd>(simd: S, bits: u16) -> Mask<S> {
    Mask::from_bitmask(simd, bits.into())
}

#[inline(always)]
pub(crate) fn bits<S: Simd>(mask: Mask<S>) -> u16 {
    mask.to_bitmask() as u16
}

/// The indices of the set bits, from the lowest.
#[inline(always)]
pub(crate) fn set_bits(mut bits: u16) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lane = (bits != 0).then_some(bits.trailing_zeros() as usize % LANES);
        bits &= bits.wrapping_sub(1);
        lane
    })
}

/// A [`CompareFunc`] as the range in which the difference of its operands must lie, so that it needs no branch.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Comparison {
    lowest: i32,
    span: u32,
}

impl From<CompareFunc> for Comparison {
    fn from(func: CompareFunc) -> Self {
        let (lowest, highest) = match func {
            CompareFunc::Never => (i32::MIN, i32::MIN),
            CompareFunc::Less => (i32::MIN, -1),
            CompareFunc::LessEqual => (i32::MIN, 0),
            CompareFunc::Equal => (0, 0),
            CompareFunc::GreaterEqual => (0, i32::MAX),
            CompareFunc::Greater => (1, i32::MAX),
            CompareFunc::NotEqual => (1, -1),
            CompareFunc::Always => (i32::MIN, i32::MAX),
        };
        Self { lowest, span: highest.wrapping_sub(lowest) as u32 }
    }
}

impl Comparison {
    /// Neither operand may be negative.
    #[inline(always)]
    pub fn passes<S: Simd>(self, left: Ints<S>, right: Ints<S>) -> Mask<S> {
        (left - right - self.lowest).bitcast::<Words<S>>().simd_le(self.span)
    }
}

/// The same row in every lane.
#[inline(always)]
pub(crate) fn splat_row<S: Simd>(simd: S, row: Row) -> [Floats<S>; 4] {
    [floats(simd, row[0]), floats(simd, row[1]), floats(simd, row[2]), floats(simd, row[3])]
}

#[inline(always)]
pub(crate) fn lane_numbers<S: Simd>(simd: S) -> Words<S> {
    Words::load_array(simd, std::array::from_fn(|lane| lane as u32))
}

/// `table[index % 16]` in each lane.
#[inline(always)]
pub(crate) fn lookup_ints<S: Simd>(table: &Lanes<i32>, index: Ints<S>) -> Ints<S> {
    lookup(&Lanes(bytemuck::cast(table.0)), index).bitcast()
}

/// A vector for each component of 1 to 16 rows, and a bit for each row. The spare lanes repeat the last.
#[inline(always)]
pub(crate) fn load_rows<S: Simd>(simd: S, rows: &[[u32; 4]]) -> ([Words<S>; 4], u16) {
    let [x, y, z, w] = match rows.first_chunk::<LANES>() {
        Some(rows) => {
            let [a, b, c, d]: [[f32; LANES]; 4] = bytemuck::cast(*rows);
            components([a.simd_into(simd), b.simd_into(simd), c.simd_into(simd), d.simd_into(simd)])
        }
        None => gather_rows(bytemuck::cast_slice(rows), lane_numbers(simd)),
    };
    ([x.bitcast(), y.bitcast(), z.bitcast(), w.bitcast()], u16::MAX >> (LANES - rows.len()))
}

/// Turns 16 rows, four to a vector, into a vector for each component.
#[inline(always)]
fn components<S: Simd>([a, b, c, d]: [Floats<S>; 4]) -> [Floats<S>; 4] {
    let ((xz_low, yw_low), (xz_high, yw_high)) = (a.deinterleave(b), c.deinterleave(d));
    let ((x, z), (y, w)) = (xz_low.deinterleave(xz_high), yw_low.deinterleave(yw_high));
    [x, y, z, w]
}

/// Writes each lane's components as a row, `stride` rows apart.
#[inline(always)]
pub(crate) fn scatter_rows<S: Simd>([x, y, z, w]: [Floats<S>; 4], rows: &mut [Row], stride: usize) {
    let (xz_low, xz_high) = x.interleave(z);
    let (yw_low, yw_high) = y.interleave(w);
    let (first, second) = xz_low.interleave(yw_low);
    let (third, fourth) = xz_high.interleave(yw_high);
    let rows = &mut rows[..=(LANES - 1) * stride];
    for (quarter, four) in [first, second, third, fourth].iter().enumerate() {
        for (lane, row) in four.as_chunks::<4>().0.iter().enumerate() {
            rows[(quarter * 4 + lane) * stride] = *row;
        }
    }
}
