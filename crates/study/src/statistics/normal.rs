//! The standard normal law, and Student's. `libm` gives the same bits on every platform, so the shards of a study draw the same samples.

use std::f64::consts::{SQRT_2, TAU};

use statrs::distribution::{ContinuousCDF, StudentsT};

pub(crate) fn density(z: f64) -> f64 {
    libm::exp(-0.5 * z * z) / TAU.sqrt()
}

pub(crate) fn probability(z: f64) -> f64 {
    0.5 * libm::erfc(-z / SQRT_2)
}

/// Inverse of [`probability`] on (0, 1), by Newton's method on its logarithm. That is concave and the start lies
/// left of the root, so the iterates rise to it without overshoot.
pub(crate) fn quantile(p: f64) -> f64 {
    if p > 0.5 {
        return -quantile(1.0 - p);
    }
    let target = libm::log(p);
    let mut z = -(-2.0 * target).sqrt();
    for _ in 0..8 {
        let reached = probability(z);
        z += (target - libm::log(reached)) * reached / density(z);
    }
    z
}

/// NaN unless `freedom` is above zero.
pub(crate) fn student_quantile(p: f64, freedom: f64) -> f64 {
    StudentsT::new(0.0, 1.0, freedom).map_or(f64::NAN, |law| law.inverse_cdf(p))
}

#[cfg(test)]
mod tests {
    #[test]
    fn quantiles_are_the_tabulated_ones() {
        let table = [(0.5, 0.0), (0.95, 1.644853626951), (0.025, -1.959963984540), (1e-9, -5.997807015008)];
        for (p, z) in table {
            assert!((super::quantile(p) - z).abs() < 1e-10, "{p}");
        }
    }
}
