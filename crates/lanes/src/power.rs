//! `exp2` and `log2` from arithmetic alone.
//!
//! The system's mathematics library has no vector form and differs between machines, so scalars use these too.
//! The polynomials are summed in Estrin's order, because the bar laws wait on their latency.

use std::f64::consts::FRAC_1_SQRT_2;

use crate::real::Real;

/// Integer operations on the bit patterns of the lanes.
pub(crate) trait Bits: Real {
    fn shift_left(self, places: u32) -> Self;
    fn shift_right(self, places: u32) -> Self;
    fn add_bits(self, term: u64) -> Self;
    fn and_bits(self, mask: u64) -> Self;
}

const MANTISSA_BITS: u32 = 52;
/// Numbers from here to twice this are whole, and their low bits count units.
const WHOLE: f64 = (1u64 << MANTISSA_BITS) as f64;
const BIAS: f64 = 1023.0;
/// Far enough from the ends of the range that products of results stay normal numbers, which are much faster.
const FURTHEST: f64 = 500.0;

/// `2^x` on -1/2 to 1/2, and `log2(1 + x)/x` on `sqrt(1/2) - 1` to `sqrt(2) - 1`: least-squares fits at
/// Chebyshev nodes, lowest order first.
#[rustfmt::skip]
#[allow(clippy::approx_constant, reason = "fitted values, not the constants that they come near")]
const EXP2: [f64; 9] = [
    1.0, 0.6931471805568321, 0.24022650695812967, 0.05550410906332073,
    0.009618129159414566, 0.0013333478466900166, 0.00015403455839824062, 1.5303702551050056e-5,
    1.3255228244330387e-6,
];
#[rustfmt::skip]
#[allow(clippy::approx_constant, reason = "fitted values, not the constants that they come near")]
const LOG2: [f64; 13] = [
    1.4426950408685886, -0.721347520860329, 0.4808983614640481, -0.36067367650738363,
    0.2885372878398636, -0.24045306865020682, 0.20617548789738616, -0.18030295908946634,
    0.15876962239877174, -0.14313070323258606, 0.14472831157995286, -0.14294371833089606,
    0.07751560865323609,
];

/// `c[0] + c[1]*x + c[2]*x^2 + c[3]*x^3`.
#[inline(always)]
fn cubic<T: Real>(x: T, square: T, c: &[f64]) -> T {
    x.mul_add(x.splat(c[3]), x.splat(c[2])).mul_add(square, x.mul_add(x.splat(c[1]), x.splat(c[0])))
}

#[inline(always)]
pub(crate) fn exp2<T: Bits>(x: T) -> T {
    let rounded = x + (WHOLE + BIAS);
    let rest = x - (rounded - (WHOLE + BIAS));
    let whole = rounded.max(x.splat(WHOLE + BIAS - FURTHEST)).min(x.splat(WHOLE + BIAS + FURTHEST));
    let square = rest * rest;
    let fourth = square * square;
    let high = fourth.mul_add(x.splat(EXP2[8]), cubic(rest, square, &EXP2[4..]));
    high.mul_add(fourth, cubic(rest, square, &EXP2)) * whole.shift_left(MANTISSA_BITS)
}

#[inline(always)]
pub(crate) fn log2<T: Bits>(x: T) -> T {
    // Split x into 2^exponent * (1 + rest), with 1 + rest between sqrt(1/2) and sqrt(2).
    let shifted = x.add_bits(1f64.to_bits() - FRAC_1_SQRT_2.to_bits());
    let exponent = shifted.shift_right(MANTISSA_BITS).add_bits(WHOLE.to_bits()) - (WHOLE + BIAS);
    let rest = shifted.and_bits((1 << MANTISSA_BITS) - 1).add_bits(FRAC_1_SQRT_2.to_bits()) - 1.0;
    let square = rest * rest;
    let fourth = square * square;
    let low = cubic(rest, square, &LOG2[4..]).mul_add(fourth, cubic(rest, square, &LOG2));
    let high = fourth.mul_add(x.splat(LOG2[12]), cubic(rest, square, &LOG2[8..]));
    high.mul_add(fourth * fourth, low).mul_add(rest, exponent)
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
