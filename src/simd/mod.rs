//! The vector vocabulary of every kernel.
//!
//! A vector has eight lanes of 32 bits on every CPU, and each operation has one exact result. That is why a picture
//! does not depend on the CPU. Kernels are generic over a [`Simd`] token, which names the instructions to use.

mod backend;
mod color;
mod comparison;
mod gather;
mod grow_only;
mod level;
mod math;
mod vectors;

pub(crate) use backend::{Baseline, Simd};
pub(crate) use color::{
    ALPHA_BITS, Colors, EVEN_BYTES, RGB_BITS, Shorts, TexelPairs, WEIGHT_BITS, pack_color, to_byte, to_bytes,
    unpack_color,
};
pub(crate) use comparison::Comparison;
pub(crate) use gather::{
    CACHE_LINE, IndexTable, PairReader, Row, copy_rows, gather, gather_rows, load_rows, prefetch, prefetch_far,
    scatter_rows,
};
pub(crate) use grow_only::GrowOnly;
pub use level::SimdLevel;
pub(crate) use level::{Kernels, dispatch};
pub(crate) use math::{
    add3, dot3, dot4, doubled_area, exact_cross, exp2, normalize3, power, rough_log2, scale3, splat_row, splat3,
    transform,
};
pub(crate) use vectors::{Floats, Ints, LANES, Lanes, Mask, floats, ints, lane_numbers, set_bits};

/// Compiles a function's body with a token's instructions. Whatever it calls with vectors must be inlined into it.
macro_rules! kernel {
    ($simd:expr, $body:expr) => {
        $simd.run(
            #[inline(always)]
            move || $body,
        )
    };
}
pub(crate) use kernel;

/// Runs a generic test at every level that this CPU has.
#[cfg(test)]
macro_rules! at_every_level {
    ($test:ident) => {
        $test($crate::simd::PORTABLE);
        for level in $crate::simd::SimdLevel::available() {
            $crate::simd::dispatch!($crate::simd::SimdLevel::choose(Some(level)).1, simd => $test(simd));
        }
    };
}
#[cfg(test)]
pub(crate) use at_every_level;
#[cfg(test)]
pub(crate) const PORTABLE: backend::Portable = backend::Portable;
