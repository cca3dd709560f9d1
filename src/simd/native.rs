//! Operations that x86 has an instruction for and `fearless_simd` has no name for.
//!
//! Each gives exactly the result of its portable form.

use super::*;
use fearless_simd::u16x32;

/// Runs the x86 form of an operation where there is one. The level is a constant, so the test costs nothing.
macro_rules! prefer_x86 {
    ($simd:expr, $avx512:ident, $avx2:ident, $($argument:expr),*) => {
        #[cfg(target_arch = "x86_64")]
        if let Some(token) = $simd.level().as_avx512() {
            return x86::$avx512(token, $($argument.to_array()),*).simd_into($simd);
        } else if let Some(token) = $simd.level().as_avx2() {
            return x86::$avx2(token, $($argument.to_array()),*).simd_into($simd);
        }
    };
}

/// `if a > b { a } else { b }`.
#[inline(always)]
pub(super) fn greater<S: Simd>(a: Floats<S>, b: Floats<S>) -> Floats<S> {
    prefer_x86!(a.simd, greater_avx512, greater_avx2, a, b);
    a.simd_gt(b).select(a, b)
}

/// `if a < b { a } else { b }`.
#[inline(always)]
pub(super) fn lesser<S: Simd>(a: Floats<S>, b: Floats<S>) -> Floats<S> {
    prefer_x86!(a.simd, lesser_avx512, lesser_avx2, a, b);
    a.simd_lt(b).select(a, b)
}

/// `table[index % 16]` in each lane.
#[inline(always)]
pub(crate) fn lookup<S: Simd>(table: &Lanes<f32>, index: Ints<S>) -> Floats<S> {
    prefer_x86!(index.simd, lookup_avx512, lookup_avx2, table.get(index.simd), index);
    let mut found = [0.0; LANES];
    for (value, index) in found.iter_mut().zip(index.to_array()) {
        *value = table.0[index as usize % LANES];
    }
    found.simd_into(index.simd)
}

/// Transposes the 4x4 matrix in each quarter of four vectors.
#[inline(always)]
pub(super) fn transpose_fours<S: Simd>(vectors: [Floats<S>; 4]) -> [Floats<S>; 4] {
    let [a, b, c, d] = vectors;
    let ((ac_low, ac_high), (bd_low, bd_high)) = ((zip_low(a, c), zip_high(a, c)), (zip_low(b, d), zip_high(b, d)));
    [zip_low(ac_low, bd_low), zip_high(ac_low, bd_low), zip_low(ac_high, bd_high), zip_high(ac_high, bd_high)]
}

/// Declares shuffles within each four lanes. The pattern counts the first vector's four, then the second's.
macro_rules! shuffles {
    ($($name:ident $avx512:ident $avx2:ident $pattern:expr;)*) => {$(
        #[inline(always)]
        fn $name<S: Simd>(a: Floats<S>, b: Floats<S>) -> Floats<S> {
            prefer_x86!(a.simd, $avx512, $avx2, a, b);
            let (sources, mut result) = ([a.to_array(), b.to_array()], [0.0; LANES]);
            for (lane, value) in result.iter_mut().enumerate() {
                let pick: usize = $pattern[lane % 4];
                *value = sources[pick / 4][lane / 4 * 4 + pick % 4];
            }
            result.simd_into(a.simd)
        }
    )*};
}

shuffles! {
    zip_low zip_low_avx512 zip_low_avx2 [0, 4, 1, 5];
    zip_high zip_high_avx512 zip_high_avx2 [2, 6, 3, 7];
}

/// `(difference * weight + 128) >> 8`, for a signed difference within ±255 and `weight << 7` with a weight below
/// 256. Only the low byte is meaningful.
#[inline(always)]
pub(super) fn weigh<S: Simd>(difference: u16x32<S>, shifted_weight: u16x32<S>) -> u16x32<S> {
    prefer_x86!(difference.simd, weigh_avx512, weigh_avx2, difference, shifted_weight);
    (difference * (shifted_weight >> 7) + 128) >> 8
}

/// Whether [`weigh`] gives all 16 bits.
#[inline(always)]
pub(super) fn weigh_is_signed<S: Simd>(_simd: S) -> bool {
    #[cfg(target_arch = "x86_64")]
    return _simd.level().as_avx2().is_some();
    #[cfg(not(target_arch = "x86_64"))]
    false
}

/// `product / 255`, rounded, for products up to 255 * 255.
#[inline(always)]
pub(crate) fn divide_by_255<S: Simd>(product: u16x32<S>) -> u16x32<S> {
    let biased = product + 128;
    prefer_x86!(product.simd, times_257_avx512, times_257_avx2, biased);
    (biased + (biased >> 8)) >> 8
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    use bytemuck::cast;
    use fearless_simd::kernel;
    use std::arch::x86_64::*;

    kernel!(
        #[inline(always)]
        pub fn lookup_avx512(_token: Avx512, table: [f32; 16], index: [i32; 16]) -> [f32; 16] {
            cast(_mm512_permutexvar_ps(cast(index), cast(table)))
        }
    );

    kernel!(
        #[inline(always)]
        pub fn lookup_avx2(_token: Avx2, table: [f32; 16], index: [i32; 16]) -> [f32; 16] {
            let ([low, high], index): ([__m256; 2], [__m256i; 2]) = (cast(table), cast(index));
            let half = |index| {
                let is_high = _mm256_castsi256_ps(_mm256_slli_epi32::<28>(index));
                _mm256_blendv_ps(_mm256_permutevar8x32_ps(low, index), _mm256_permutevar8x32_ps(high, index), is_high)
            };
            cast([half(index[0]), half(index[1])])
        }
    );

    /// An instruction of two operands, in both widths.
    macro_rules! binary {
        ($array:ty, $half:ty, $avx512:ident = $whole:ident, $avx2:ident = $halved:ident) => {
            kernel!(
                #[inline(always)]
                pub fn $avx512(_token: Avx512, a: $array, b: $array) -> $array {
                    cast($whole(cast(a), cast(b)))
                }
            );

            kernel!(
                #[inline(always)]
                pub fn $avx2(_token: Avx2, a: $array, b: $array) -> $array {
                    let (a, b): ([$half; 2], [$half; 2]) = (cast(a), cast(b));
                    cast([$halved(a[0], b[0]), $halved(a[1], b[1])])
                }
            );
        };
    }

    binary!([u16; 32], __m256i, weigh_avx512 = _mm512_mulhrs_epi16, weigh_avx2 = _mm256_mulhrs_epi16);
    binary!([f32; 16], __m256, zip_low_avx512 = _mm512_unpacklo_ps, zip_low_avx2 = _mm256_unpacklo_ps);
    binary!([f32; 16], __m256, zip_high_avx512 = _mm512_unpackhi_ps, zip_high_avx2 = _mm256_unpackhi_ps);
    binary!([f32; 16], __m256, greater_avx512 = _mm512_max_ps, greater_avx2 = _mm256_max_ps);
    binary!([f32; 16], __m256, lesser_avx512 = _mm512_min_ps, lesser_avx2 = _mm256_min_ps);

    kernel!(
        #[inline(always)]
        pub fn times_257_avx512(_token: Avx512, a: [u16; 32]) -> [u16; 32] {
            cast(_mm512_mulhi_epu16(cast(a), _mm512_set1_epi16(257)))
        }
    );

    kernel!(
        #[inline(always)]
        pub fn times_257_avx2(_token: Avx2, a: [u16; 32]) -> [u16; 32] {
            let (a, factor): ([__m256i; 2], _) = (cast(a), _mm256_set1_epi16(257));
            cast([_mm256_mulhi_epu16(a[0], factor), _mm256_mulhi_epu16(a[1], factor)])
        }
    );
}
