//! Which vector instructions the kernels use.

#[cfg(all(target_arch = "x86_64", optimized))]
use super::backend::{Avx2, Sse42};
use crate::error::Error;

/// A set of vector instructions. Every level draws the same bytes.
///
/// There are no kernels for `Avx512`, and that ceiling gives `Avx2`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SimdLevel {
    /// The x86-64 baseline.
    Sse2,
    /// x86-64-v2.
    Sse42,
    /// x86-64-v3.
    Avx2,
    /// AVX-512, as on Ice Lake, Zen 4 and later.
    Avx512,
    /// The 64-bit Arm baseline.
    Neon,
    /// What the compiler's target gives, on any other CPU.
    Portable,
    /// WebAssembly, built with `-C target-feature=+simd128`.
    Simd128,
}

/// The kernels of one level, with the proof that the CPU can run them.
#[derive(Clone, Copy)]
pub(crate) enum Kernels {
    Baseline,
    #[cfg(all(target_arch = "x86_64", optimized))]
    Sse42(Sse42),
    #[cfg(all(target_arch = "x86_64", optimized))]
    Avx2(Avx2),
}

/// Evaluates an expression with the token of some [`Kernels`].
macro_rules! dispatch {
    ($kernels:expr, $simd:ident => $call:expr) => {
        match $kernels {
            $crate::simd::Kernels::Baseline => {
                let $simd = <$crate::simd::Baseline as Default>::default();
                $call
            }
            #[cfg(all(target_arch = "x86_64", optimized))]
            $crate::simd::Kernels::Sse42($simd) => $call,
            #[cfg(all(target_arch = "x86_64", optimized))]
            $crate::simd::Kernels::Avx2($simd) => $call,
        }
    };
}
pub(crate) use dispatch;

impl SimdLevel {
    /// What can be parsed, for messages.
    pub(crate) const NAMES: &str = "sse2, sse4.2, avx2, avx512, neon, simd128 or portable";

    const BASELINE: Self = if cfg!(baseline = "sse2") {
        Self::Sse2
    } else if cfg!(baseline = "neon") {
        Self::Neon
    } else if cfg!(baseline = "simd128") {
        Self::Simd128
    } else {
        Self::Portable
    };

    /// The levels that this build has kernels for and this CPU can run, from the narrowest. An unoptimised build has
    /// only one.
    pub fn available() -> Vec<Self> {
        let mut levels = vec![Self::BASELINE, Self::choose(Some(Self::Sse42)).0, Self::choose(None).0];
        levels.dedup();
        levels
    }

    /// The widest available level up to the ceiling. A ceiling for another architecture limits nothing.
    pub(crate) fn choose(_ceiling: Option<Self>) -> (Self, Kernels) {
        #[cfg(all(target_arch = "x86_64", optimized))]
        if let Some(token) = Avx2::detect().filter(|_| !matches!(_ceiling, Some(Self::Sse2 | Self::Sse42))) {
            return (Self::Avx2, Kernels::Avx2(token));
        }
        #[cfg(all(target_arch = "x86_64", optimized))]
        if let Some(token) = Sse42::detect().filter(|_| _ceiling != Some(Self::Sse2)) {
            return (Self::Sse42, Kernels::Sse42(token));
        }
        (Self::BASELINE, Kernels::Baseline)
    }
}

impl std::str::FromStr for SimdLevel {
    type Err = Error;

    /// Reads the names that `FIXEDGL_SIMD` takes.
    fn from_str(name: &str) -> Result<Self, Error> {
        match name.trim().to_ascii_lowercase().as_str() {
            "sse2" => Ok(Self::Sse2),
            "sse4.2" => Ok(Self::Sse42),
            "avx2" => Ok(Self::Avx2),
            "avx512" => Ok(Self::Avx512),
            "neon" => Ok(Self::Neon),
            "simd128" => Ok(Self::Simd128),
            "portable" => Ok(Self::Portable),
            _ => Err(error!(InvalidValue, "FIXEDGL_SIMD", "{name:?} is not {}", Self::NAMES)),
        }
    }
}
