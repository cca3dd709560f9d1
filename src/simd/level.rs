//! Which vector instructions the kernels use.

use crate::error::Error;
use fearless_simd::Level;

/// A set of vector instructions. Every level draws the same bytes.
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
}

impl SimdLevel {
    /// The levels that this CPU can run, from the narrowest.
    pub fn available() -> Vec<Self> {
        Self::detect().into_iter().map(|(name, _)| name).collect()
    }

    /// The widest available level up to the ceiling. A ceiling for another architecture limits nothing.
    pub(crate) fn choose(ceiling: Option<Self>) -> (Self, Level) {
        let levels = Self::detect();
        levels.iter().copied().find(|(name, _)| Some(*name) == ceiling).unwrap_or(levels[levels.len() - 1])
    }

    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    fn detect() -> Vec<(Self, Level)> {
        let best = Level::new();
        let wider = [
            best.as_sse4_2().map(|token| (Self::Sse42, Level::Sse4_2(token))),
            best.as_avx2().map(|token| (Self::Avx2, Level::Avx2(token))),
            best.as_avx512().map(|token| (Self::Avx512, Level::Avx512(token))),
        ];
        let baseline = best.as_sse2().map_or((Self::Portable, best), |token| (Self::Sse2, Level::Sse2(token)));
        std::iter::once(baseline).chain(wider.into_iter().flatten()).collect()
    }

    #[cfg(not(any(target_arch = "x86", target_arch = "x86_64")))]
    fn detect() -> Vec<(Self, Level)> {
        vec![(if cfg!(target_arch = "aarch64") { Self::Neon } else { Self::Portable }, Level::new())]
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
            _ => Err(error!(InvalidValue, "FIXEDGL_SIMD", "{name:?} is not sse2, sse4.2, avx2, avx512 or neon")),
        }
    }
}
