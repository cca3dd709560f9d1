//! Reading one texel for each lane.
//!
//! All the indices are limited at once, with a vector minimum, which costs far less than 16 bounds checks.
#![allow(unsafe_code)]

use crate::simd::*;

/// Limits the indices so that `count` texels can be read at each.
#[inline(always)]
fn limit<S: Simd>(texels: &[u32], index: Ints<S>, count: usize) -> Lanes<u32> {
    let last = texels.len().checked_sub(count).expect("a sampled image has a texel and a spare one");
    Lanes(index.bitcast::<Words<S>>().min(last.min(u32::MAX as usize) as u32).to_array())
}

/// `texels[index]`. An index out of range reads the last texel.
#[inline(always)]
pub(super) fn gather<S: Simd>(texels: &[u32], index: Ints<S>) -> Words<S> {
    let indices = limit(texels, index, 1);
    // Indices come back from memory faster than they are extracted from a register.
    let indices = std::hint::black_box(&indices);
    let mut found = [0; LANES];
    for (texel, &at) in found.iter_mut().zip(&indices.0) {
        // SAFETY: `limit` keeps `at` below the length.
        *texel = unsafe { *texels.get_unchecked(at as usize) };
    }
    found.simd_into(index.simd)
}

/// `texels[index]` and `texels[index + 1]`, with one load for both.
#[inline(always)]
pub(super) fn gather_pairs<S: Simd>(texels: &[u32], index: Ints<S>) -> (Words<S>, Words<S>) {
    let indices = limit(texels, index, 2);
    // SAFETY: the indices come from `limit`, for these texels and a count of 2.
    unsafe { read_pairs(index.simd, texels, std::hint::black_box(&indices)) }
}

/// Two rows of pairs for each of several vectors. They are all located before any is read.
pub(super) struct Pairs<'a> {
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
    let mut found = [0_u64; LANES];
    for (pair, &at) in found.iter_mut().zip(&indices.0) {
        // SAFETY: both texels are in the slice, and the read allows any alignment.
        *pair = unsafe { texels.as_ptr().add(at as usize).cast::<u64>().read_unaligned() };
    }
    let [low, high]: [[u32; LANES]; 2] = bytemuck::cast(found);
    Words::load_array(simd, low).deinterleave(Words::load_array(simd, high))
}
