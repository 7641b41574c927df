//! One `f64` as a vector of one lane.

use crate::power::Bits;
use crate::real::{Real, inlined};

impl Real for f64 {
    type Mask = bool;
    const LANES: usize = 1;

    #[inline(always)]
    fn vectorized<R>(self, work: impl FnOnce() -> R) -> R {
        work()
    }

    #[inline(always)]
    fn gather(self, mut value: impl FnMut(usize) -> f64) -> Self {
        value(0)
    }

    inlined! {
        fn splat(self: Self, value: f64) -> Self = value;
        fn lanes(self: &Self) -> &[f64] = std::slice::from_ref(self);
        fn lanes_mut(self: &mut Self) -> &mut [f64] = std::slice::from_mut(self);
        fn below(self: Self, other: Self) -> bool = self < other;
        fn at_most(self: Self, other: Self) -> bool = self <= other;
        fn select(mask: bool, yes: Self, no: Self) -> Self = if mask { yes } else { no };
        fn any(mask: bool) -> bool = mask;
        fn abs(self: Self) -> Self = f64::abs(self);
        fn min(self: Self, other: Self) -> Self = if self < other { self } else { other };
        fn max(self: Self, other: Self) -> Self = if self > other { self } else { other };
        fn greatest(self: Self) -> f64 = self;
        fn sqrt(self: Self) -> Self = f64::sqrt(self);
        fn copysign(self: Self, sign: Self) -> Self = f64::copysign(self, sign);
        fn mul_add(self: Self, factor: Self, term: Self) -> Self = self * factor + term;
        fn fused(value: f64, factor: f64, term: f64) -> f64 = value * factor + term;
        fn exp2(self: Self) -> Self = crate::power::exp2(self);
        fn log2(self: Self) -> Self = crate::power::log2(self);
    }
}

impl Bits for f64 {
    inlined! {
        fn shift_left(self: Self, places: u32) -> Self = f64::from_bits(self.to_bits() << places);
        fn shift_right(self: Self, places: u32) -> Self = f64::from_bits(self.to_bits() >> places);
        fn add_bits(self: Self, term: u64) -> Self = f64::from_bits(self.to_bits().wrapping_add(term));
        fn and_bits(self: Self, mask: u64) -> Self = f64::from_bits(self.to_bits() & mask);
    }
}
