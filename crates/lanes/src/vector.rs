//! [`Real`] for the native vector of one instruction set.

use std::mem::MaybeUninit;
use std::ops::{Add, AddAssign, Div, Mul, Neg, Sub, SubAssign};

use fearless_simd::prelude::*;

use crate::power::Bits;
use crate::real::{Real, inlined};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Vector<S: Simd>(S::f64s);

impl<S: Simd> Vector<S> {
    pub(crate) fn new(simd: S) -> Self {
        Self(S::f64s::splat(simd, 0.0))
    }
}

macro_rules! operators {
    ($($operator:ident $method:ident),+) => {$(
        impl<S: Simd> $operator for Vector<S> {
            type Output = Self;
            inlined! { fn $method(self: Self, other: Self) -> Self = Self(self.0.$method(other.0)); }
        }

        impl<S: Simd> $operator<f64> for Vector<S> {
            type Output = Self;
            inlined! { fn $method(self: Self, other: f64) -> Self = Self(self.0.$method(other)); }
        }
    )+};
}
operators!(Add add, Sub sub, Mul mul, Div div);

impl<S: Simd> Neg for Vector<S> {
    type Output = Self;
    inlined! { fn neg(self: Self) -> Self = Self(-self.0); }
}

impl<S: Simd> AddAssign for Vector<S> {
    inlined! { fn add_assign(self: &mut Self, other: Self) -> () = self.0 += other.0; }
}

impl<S: Simd> SubAssign for Vector<S> {
    inlined! { fn sub_assign(self: &mut Self, other: Self) -> () = self.0 -= other.0; }
}

impl<S: Simd> Bits for Vector<S> {
    inlined! {
        fn shift_left(self: Self, places: u32) -> Self = Self(S::f64s::from_bits(self.0.to_bits() << places));
        fn shift_right(self: Self, places: u32) -> Self = Self(S::f64s::from_bits(self.0.to_bits() >> places));
        fn add_bits(self: Self, term: u64) -> Self = Self(S::f64s::from_bits(self.0.to_bits() + term));
        fn and_bits(self: Self, mask: u64) -> Self = Self(S::f64s::from_bits(self.0.to_bits() & mask));
    }
}

impl<S: Simd> Real for Vector<S> {
    type Mask = S::mask64s;
    const LANES: usize = <S::f64s as SimdBase<S>>::LEN;

    #[inline(always)]
    fn vectorized<R>(self, work: impl FnOnce() -> R) -> R {
        self.0.token().vectorize(
            #[inline(always)]
            || {
                // The compiler aligns the stack only for a variable that needs it. Without one, spilled vectors straddle
                // cache lines, and in some processes a page, which slows a whole run by up to half.
                std::hint::black_box(&mut MaybeUninit::<Self>::uninit());
                work()
            },
        )
    }

    #[inline(always)]
    fn gather(self, value: impl FnMut(usize) -> f64) -> Self {
        Self(S::f64s::from_fn(self.0.token(), value))
    }

    inlined! {
        fn splat(self: Self, value: f64) -> Self = Self(S::f64s::splat(self.0.token(), value));
        fn lanes(self: &Self) -> &[f64] = self.0.as_slice();
        fn lanes_mut(self: &mut Self) -> &mut [f64] = self.0.as_mut_slice();
        fn below(self: Self, other: Self) -> Self::Mask = self.0.simd_lt(other.0);
        fn at_most(self: Self, other: Self) -> Self::Mask = self.0.simd_le(other.0);
        fn select(mask: Self::Mask, yes: Self, no: Self) -> Self = Self(mask.select(yes.0, no.0));
        fn any(mask: Self::Mask) -> bool = mask.any_true();
        fn abs(self: Self) -> Self = Self(self.0.abs());
        fn min(self: Self, other: Self) -> Self = Self(self.0.min(other.0));
        fn max(self: Self, other: Self) -> Self = Self(self.0.max(other.0));
        fn greatest(self: Self) -> f64 = self.0.reduce_max();
        fn sqrt(self: Self) -> Self = Self(self.0.sqrt());
        fn copysign(self: Self, sign: Self) -> Self = Self(self.0.copysign(sign.0));
        fn mul_add(self: Self, factor: Self, term: Self) -> Self = Self(self.0.mul_add(factor.0, term.0));
        fn fused(value: f64, factor: f64, term: f64) -> f64 = f64::mul_add(value, factor, term);
        fn exp2(self: Self) -> Self = crate::power::exp2(self);
        fn log2(self: Self) -> Self = crate::power::log2(self);
    }
}
