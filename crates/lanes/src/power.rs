//! `exp2` and `log2` from arithmetic alone.
//!
//! The system's mathematics library has no vector form and differs between machines, so scalars use these too.
//! The series are summed in Estrin's order, because the bar laws wait on their latency.

use std::f64::consts::{FRAC_1_SQRT_2, LN_2, LOG2_E};

use crate::Real;
use crate::real::inlined;

/// Integer operations on the bit patterns of the lanes.
pub(crate) trait Bits: Real {
    fn shift_left(self, places: u32) -> Self;
    fn shift_right(self, places: u32) -> Self;
    fn add_bits(self, term: u64) -> Self;
    fn and_bits(self, mask: u64) -> Self;
}

impl Bits for f64 {
    inlined! {
        fn shift_left(self: Self, places: u32) -> Self = f64::from_bits(self.to_bits() << places);
        fn shift_right(self: Self, places: u32) -> Self = f64::from_bits(self.to_bits() >> places);
        fn add_bits(self: Self, term: u64) -> Self = f64::from_bits(self.to_bits().wrapping_add(term));
        fn and_bits(self: Self, mask: u64) -> Self = f64::from_bits(self.to_bits() & mask);
    }
}

const MANTISSA_BITS: u32 = 52;
/// Numbers from here to twice this are whole, and their low bits count units.
const WHOLE: f64 = (1u64 << MANTISSA_BITS) as f64;
const BIAS: f64 = 1023.0;
/// Far enough from the ends of the range that products of results stay normal numbers, which are much faster.
const FURTHEST: f64 = 500.0;

/// Taylor coefficients of `2^x`.
const EXP2: [f64; 10] = {
    let mut terms = [1.0; 10];
    let mut order = 1;
    while order < terms.len() {
        terms[order] = terms[order - 1] * LN_2 / order as f64;
        order += 1;
    }
    terms
};

#[inline(always)]
fn line<T: Real>(x: T, constant: f64, slope: f64) -> T {
    x.mul_add(x.splat(slope), x.splat(constant))
}

#[inline(always)]
pub(crate) fn exp2<T: Bits>(x: T) -> T {
    let x = x.max(x.splat(-FURTHEST)).min(x.splat(FURTHEST));
    let rounded = x + (WHOLE + BIAS);
    let f = x - (rounded - (WHOLE + BIAS));
    let (f2, c) = (f * f, EXP2);
    let f4 = f2 * f2;
    let low = line(f, c[2], c[3]).mul_add(f2, line(f, c[0], c[1]));
    let high = line(f, c[6], c[7]).mul_add(f2, line(f, c[4], c[5]));
    line(f, c[8], c[9]).mul_add(f4, high).mul_add(f4, low) * rounded.shift_left(MANTISSA_BITS)
}

#[inline(always)]
pub(crate) fn log2<T: Bits>(x: T) -> T {
    // Split x into 2^exponent * mantissa, with the mantissa between sqrt(1/2) and sqrt(2).
    let shifted = x.add_bits(1f64.to_bits() - FRAC_1_SQRT_2.to_bits());
    let exponent = shifted.shift_right(MANTISSA_BITS).add_bits(WHOLE.to_bits()) - (WHOLE + BIAS);
    let mantissa = shifted.and_bits((1 << MANTISSA_BITS) - 1).add_bits(FRAC_1_SQRT_2.to_bits());
    // ln(mantissa) = 2 atanh(s).
    let s = (mantissa - 1.0) / (mantissa + 1.0);
    let (z, c) = (s * s, 2.0 * LOG2_E);
    let z2 = z * z;
    let low = line(z, c / 5.0, c / 7.0).mul_add(z2, line(z, c, c / 3.0));
    let high = z2.mul_add(z.splat(c / 13.0), line(z, c / 9.0, c / 11.0));
    high.mul_add(z2 * z2, low).mul_add(s, exponent)
}

#[cfg(test)]
mod tests {
    use crate::{Job, Real, Width};

    struct AgainstTheSystemLibrary;

    impl Job for AgainstTheSystemLibrary {
        type Output = ();

        fn run<T: Real>(self, like: T) {
            for step in -1500..1500 {
                let x = like.gather(|lane| f64::from(step) * 0.317 + lane as f64 * 0.01);
                let (power, back) = (x.exp2(), x.exp2().log2());
                for lane in 0..T::LANES {
                    assert!((power.lanes()[lane] / x.lanes()[lane].exp2() - 1.0).abs() < 1e-11);
                    assert!((back.lanes()[lane] - power.lanes()[lane].log2()).abs() < 1e-11);
                }
            }
            assert!(like.zero().powf(like.splat(1.5)).lanes()[0] < 1e-150);
            assert_eq!(like.splat(1.0).powf(like.splat(18.0)).lanes()[0], 1.0);
        }
    }

    #[test]
    fn powers_match_the_system_library_at_every_width() {
        for width in Width::available() {
            width.run(AgainstTheSystemLibrary);
        }
    }
}
