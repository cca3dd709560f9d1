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
    let indices = std::hint::black_box(&indices);
    let mut found = [0_u64; LANES];
    for (pair, &at) in found.iter_mut().zip(&indices.0) {
        // SAFETY: `limit` keeps `at + 1` below the length, and the read allows any alignment.
        *pair = unsafe { texels.as_ptr().add(at as usize).cast::<u64>().read_unaligned() };
    }
    let [low, high]: [[u32; LANES]; 2] = bytemuck::cast(found);
    Words::load_array(index.simd, low).deinterleave(Words::load_array(index.simd, high))
}
