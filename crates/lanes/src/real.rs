//! The arithmetic that scalars and vectors share.

use std::fmt::Debug;
use std::ops::{Add, AddAssign, BitAnd, BitOr, Div, Mul, Neg, Not, Sub, SubAssign};

/// One `f64`, or several in the lanes of a vector.
///
/// A vector can only be made from another one, which proves that the processor has its instructions: hence the
/// `self` of [`splat`](Real::splat) and [`gather`](Real::gather). Code over `Real` runs at vector speed only when it
/// is inlined into [`vectorized`](Real::vectorized), so hot functions and their closures are `#[inline(always)]`.
pub trait Real:
    Copy
    + Debug
    + Send
    + Sync
    + 'static
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + Add<f64, Output = Self>
    + Sub<f64, Output = Self>
    + Mul<f64, Output = Self>
    + Div<f64, Output = Self>
    + Neg<Output = Self>
    + AddAssign
    + SubAssign
{
    /// One truth value a lane.
    type Mask: Copy + BitAnd<Output = Self::Mask> + BitOr<Output = Self::Mask> + Not<Output = Self::Mask>;
    /// The number of lanes: 1, 2, 4 or 8.
    const LANES: usize;

    /// Runs `work` compiled for this type's instruction set.
    fn vectorized<R>(self, work: impl FnOnce() -> R) -> R;
    /// `value` in every lane.
    fn splat(self, value: f64) -> Self;
    /// `value(lane)` in each lane.
    fn gather(self, value: impl FnMut(usize) -> f64) -> Self;
    /// The lanes.
    fn lanes(&self) -> &[f64];
    /// The lanes, to write.
    fn lanes_mut(&mut self) -> &mut [f64];

    /// `self < other`; false for NaN.
    fn below(self, other: Self) -> Self::Mask;
    /// `self <= other`; false for NaN.
    fn at_most(self, other: Self) -> Self::Mask;
    /// `yes` in the lanes where `mask` holds, `no` in the others.
    fn select(mask: Self::Mask, yes: Self, no: Self) -> Self;
    /// Whether any lane holds. Skipping work on this test must not change what the other lanes compute.
    fn any(mask: Self::Mask) -> bool;

    /// The magnitude.
    fn abs(self) -> Self;
    /// The smaller; unspecified for NaN.
    fn min(self, other: Self) -> Self;
    /// The larger; unspecified for NaN.
    fn max(self, other: Self) -> Self;
    /// The largest of the lanes; unspecified for NaN.
    fn greatest(self) -> f64;
    /// The square root.
    fn sqrt(self) -> Self;
    /// The magnitude of `self` with the sign of `sign`.
    fn copysign(self, sign: Self) -> Self;
    /// `self * factor + term`, fused where the instruction set can.
    fn mul_add(self, factor: Self, term: Self) -> Self;
    /// The same for single numbers, rounded as this type's lanes are.
    fn fused(value: f64, factor: f64, term: f64) -> f64;
    /// `2^self` to a relative 1e-11, for `self` within 500 of zero; beyond that, and up to 1e15, it stays near `2^±500`.
    fn exp2(self) -> Self;
    /// The binary logarithm of `self >= 0` to 1e-11; zero gives -1023 or less.
    fn log2(self) -> Self;

    /// The first [`LANES`](Real::LANES) of `values`.
    #[inline(always)]
    fn load(mut self, values: &[f64]) -> Self {
        self.lanes_mut().copy_from_slice(&values[..Self::LANES]);
        self
    }

    /// Zero in every lane.
    #[inline(always)]
    fn zero(self) -> Self {
        self.splat(0.0)
    }

    /// `self > other`; false for NaN.
    #[inline(always)]
    fn above(self, other: Self) -> Self::Mask {
        other.below(self)
    }

    /// `1 / self`.
    #[inline(always)]
    fn recip(self) -> Self {
        self.splat(1.0) / self
    }

    /// `self^exponent` for `self >= 0`.
    #[inline(always)]
    fn powf(self, exponent: Self) -> Self {
        (self.log2() * exponent).exp2()
    }

    /// [`gather`](Real::gather) for set-up code, where one shared copy matters more than speed.
    #[inline(never)]
    fn gather_slowly(mut self, value: &dyn Fn(usize) -> f64) -> Self {
        for (index, lane) in self.lanes_mut().iter_mut().enumerate() {
            *lane = value(index);
        }
        self
    }
}

macro_rules! inlined {
    ($(fn $name:ident($($argument:ident: $kind:ty),*) -> $result:ty = $body:expr;)+) => {
        $(#[inline(always)] fn $name($($argument: $kind),*) -> $result { $body })+
    };
}
pub(crate) use inlined;
