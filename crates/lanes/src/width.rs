//! The choice of vector width at run time.

use std::fmt;
use std::str::FromStr;

use crate::real::Real;
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
use {crate::vector::Vector, fearless_simd::Level};

/// Work that can be done at any width.
pub trait Job {
    /// What the work gives.
    type Output;
    /// Does the work; `like` is a value of the chosen type, from which others are made.
    fn run<T: Real>(self, like: T) -> Self::Output;
}

/// An instruction set that this processor has.
///
/// `avx512`, `avx2` and `neon` fuse multiplication with addition and give identical bits; `scalar` differs from them
/// by rounding.
#[derive(Clone, Copy, Debug)]
pub struct Width(Set);

#[derive(Clone, Copy, Debug)]
enum Set {
    #[cfg(target_arch = "x86_64")]
    Avx512(fearless_simd::x86::Avx512),
    #[cfg(target_arch = "x86_64")]
    Avx2(fearless_simd::x86::Avx2),
    #[cfg(target_arch = "aarch64")]
    Neon(fearless_simd::aarch64::Neon),
    Scalar,
}

/// A width was asked for that this processor does not have.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("PCFRAME_SIMD is \"{asked}\", which this processor does not offer; use one of {offered}, or unset it")]
pub struct WidthError {
    asked: String,
    offered: String,
}

impl Width {
    /// One lane, which every processor has.
    pub const SCALAR: Self = Self(Set::Scalar);

    /// Every width of this processor, the widest first.
    pub fn available() -> impl Iterator<Item = Self> {
        let sets = [
            #[cfg(target_arch = "x86_64")]
            Level::new().as_avx512().map(Set::Avx512),
            #[cfg(target_arch = "x86_64")]
            Level::new().as_avx2().map(Set::Avx2),
            #[cfg(target_arch = "aarch64")]
            Level::new().as_neon().map(Set::Neon),
            Some(Set::Scalar),
        ];
        sets.into_iter().flatten().map(Self)
    }

    /// The width named by the environment variable `PCFRAME_SIMD`, or else the widest.
    pub fn chosen() -> Result<Self, WidthError> {
        match std::env::var_os("PCFRAME_SIMD").filter(|name| !name.is_empty()) {
            Some(name) => name.to_string_lossy().parse(),
            None => Ok(Self::available().next().unwrap_or(Self::SCALAR)),
        }
    }

    /// Runs `work` compiled for this instruction set, so that the compiler can put its plain loops in vectors.
    #[doc(hidden)]
    #[inline(always)]
    pub fn vectorized<R>(self, work: impl FnOnce() -> R) -> R {
        struct Plain<F>(F);
        impl<R, F: FnOnce() -> R> Job for Plain<F> {
            type Output = R;
            #[inline(always)]
            fn run<T: Real>(self, like: T) -> R {
                like.vectorized(self.0)
            }
        }
        self.run(Plain(work))
    }

    /// Runs `job` at this width.
    #[doc(hidden)]
    #[inline(always)]
    pub fn run<J: Job>(self, job: J) -> J::Output {
        match self.0 {
            #[cfg(target_arch = "x86_64")]
            Set::Avx512(simd) => job.run(Vector::new(simd)),
            #[cfg(target_arch = "x86_64")]
            Set::Avx2(simd) => job.run(Vector::new(simd)),
            #[cfg(target_arch = "aarch64")]
            Set::Neon(simd) => job.run(Vector::new(simd)),
            Set::Scalar => job.run(0.0),
        }
    }
}

impl fmt::Display for Width {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(match self.0 {
            #[cfg(target_arch = "x86_64")]
            Set::Avx512(_) => "avx512",
            #[cfg(target_arch = "x86_64")]
            Set::Avx2(_) => "avx2",
            #[cfg(target_arch = "aarch64")]
            Set::Neon(_) => "neon",
            Set::Scalar => "scalar",
        })
    }
}

impl FromStr for Width {
    type Err = WidthError;

    fn from_str(name: &str) -> Result<Self, WidthError> {
        Self::available().find(|width| width.to_string().eq_ignore_ascii_case(name.trim())).ok_or_else(|| WidthError {
            asked: name.to_owned(),
            offered: Self::available().map(|width| width.to_string()).collect::<Vec<_>>().join(", "),
        })
    }
}
