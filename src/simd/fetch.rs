//! Reading from a different place for each lane.
//!
//! All the indices are limited at once, with a vector minimum, which costs far less than 16 bounds checks.
#![allow(unsafe_code)]

use super::*;
use fearless_simd::f32x4;

/// An array with a value for each lane. Were the compiler to keep a loop, the values would pass through memory, and
/// a vector load from many recent stores stalls.
macro_rules! unrolled {
    (|$lane:ident| $value:expr) => {
        unrolled!($lane, $value, 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15)
    };
    ($lane:ident, $value:expr, $($number:literal)*) => {
        [$({ let $lane = $number; $value }),*]
    };
}

/// Limits the indices so that `count` items can be read at each.
#[inline(always)]
fn limit<S: Simd, T>(items: &[T], index: Ints<S>, count: usize) -> Lanes<u32> {
    let last = items.len().checked_sub(count).expect("nothing empty is read, and an image has a spare texel");
    Lanes(index.bitcast::<Words<S>>().min(last.min(i32::MAX as usize) as u32).to_array())
}

/// Asks for memory that will soon be needed. Any address will do, since nothing is read.
#[inline(always)]
pub(crate) fn prefetch(_address: usize) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: every x86-64 CPU has SSE, and a prefetch cannot fault.
    unsafe {
        std::arch::x86_64::_mm_prefetch::<{ std::arch::x86_64::_MM_HINT_T0 }>(std::ptr::without_provenance(_address));
    }
}

/// `rows[index]`, as a vector for each component. An index out of range reads the last row.
#[inline(always)]
pub(crate) fn gather_rows<S: Simd>(rows: &[Row], index: Words<S>) -> [Floats<S>; 4] {
    // An x86 address can scale an index by 8, and not by 16.
    let halves = Lanes((limit(rows, index.cast_signed(), 1).get(index.simd) << 1).to_array());
    // SAFETY: `limit` keeps each index below the length, so its two halves are in the slice.
    unsafe { read_rows(index.simd, bytemuck::cast_slice(rows), std::hint::black_box(&halves)) }
}

/// The four values in `pairs[index]` and `pairs[index + 1]`.
#[inline(always)]
pub(crate) fn gather_quads<S: Simd>(pairs: &[[u32; 2]], index: Ints<S>) -> [Words<S>; 4] {
    let indices = limit(pairs, index, 2);
    // SAFETY: the indices come from `limit`, for these pairs and a count of 2.
    let [a, b, c, d] = unsafe { read_rows(index.simd, pairs, std::hint::black_box(&indices)) };
    [a.bitcast(), b.bitcast(), c.bitcast(), d.bitcast()]
}

/// # Safety
///
/// Each index, plus 1, must be below the number of pairs.
#[inline(always)]
unsafe fn read_rows<S: Simd>(simd: S, pairs: &[[u32; 2]], indices: &Lanes<u32>) -> [Floats<S>; 4] {
    // SAFETY: both pairs are in the slice. A row has their size and alignment, and may hold any bits.
    let rows =
        unsafe { unrolled!(|lane| f32x4::load_array_ref(simd, &*pairs.as_ptr().add(indices.0[lane] as usize).cast())) };
    // Each vector takes every fourth row, so that the shuffles below stay within 128 bits.
    macro_rules! from {
        ($first:literal) => {
            rows[$first].combine(rows[$first + 4]).combine(rows[$first + 8].combine(rows[$first + 12]))
        };
    }
    native::transpose_fours([from!(0), from!(1), from!(2), from!(3)])
}

/// `texels[index]`. An index out of range reads the last texel.
#[inline(always)]
pub(crate) fn gather<S: Simd>(texels: &[u32], index: Ints<S>) -> Words<S> {
    let indices = limit(texels, index, 1);
    // Indices come back from memory faster than they are extracted from a register.
    let indices = std::hint::black_box(&indices);
    // SAFETY: `limit` keeps each index below the length.
    let found = unsafe { unrolled!(|lane| *texels.get_unchecked(indices.0[lane] as usize)) };
    found.simd_into(index.simd)
}

/// `texels[index]` and `texels[index + 1]`, with one load for both.
#[inline(always)]
pub(crate) fn gather_pairs<S: Simd>(texels: &[u32], index: Ints<S>) -> (Words<S>, Words<S>) {
    let indices = limit(texels, index, 2);
    // SAFETY: the indices come from `limit`, for these texels and a count of 2.
    unsafe { read_pairs(index.simd, texels, std::hint::black_box(&indices)) }
}

/// Two rows of pairs for each of several vectors. They are all located before any is read.
pub(crate) struct Pairs<'a> {
    texels: &'a [u32],
    /// The first `len` are limited for pairs of `texels`.
    indices: &'a mut [[Lanes<u32>; 2]],
    len: usize,
}

impl<'a> Pairs<'a> {
    #[inline(always)]
    pub fn new(texels: &'a [u32], room: &'a mut [[Lanes<u32>; 2]]) -> Self {
        Self { texels, indices: room, len: 0 }
    }

    #[inline(always)]
    pub fn push<S: Simd>(&mut self, [lower, upper]: [Ints<S>; 2]) {
        self.indices[self.len] = [limit(self.texels, lower, 2), limit(self.texels, upper, 2)];
        self.len += 1;
    }

    #[inline(always)]
    pub fn index<S: Simd>(&self, simd: S, place: usize, row: usize) -> Ints<S> {
        self.indices[place][row].get(simd).cast_signed()
    }

    #[inline(always)]
    pub fn read<S: Simd>(&self, simd: S, place: usize, row: usize) -> (Words<S>, Words<S>) {
        // SAFETY: `push` has limited these indices, for these texels and a count of 2.
        unsafe { read_pairs(simd, self.texels, &self.indices[..self.len][place][row]) }
    }
}

/// # Safety
///
/// Each index, plus 1, must be below the number of texels.
#[inline(always)]
unsafe fn read_pairs<S: Simd>(simd: S, texels: &[u32], indices: &Lanes<u32>) -> (Words<S>, Words<S>) {
    // SAFETY: both texels are in the slice, and the read allows any alignment.
    let found =
        unsafe { unrolled!(|lane| texels.as_ptr().add(indices.0[lane] as usize).cast::<u64>().read_unaligned()) };
    let [low, high]: [[u32; LANES]; 2] = bytemuck::cast(found);
    Words::load_array(simd, low).deinterleave(Words::load_array(simd, high))
}
