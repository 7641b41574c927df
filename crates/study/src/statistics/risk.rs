//! The annual rate at which a limit is reached: a fragility curve integrated over a hazard curve.

use super::fragility::Fit;
use super::normal::{density, probability};

/// The rate with its lower and upper bound from the uncertainty of the fit, symmetric in the logarithm; and the share of
/// the rate that comes from intensities outside the `hazard` table.
pub(crate) fn annual_rate(fit: &Fit, hazard: &[(f64, f64)], confidence: f64) -> ([f64; 3], f64) {
    let rate = |intercept: f64, slope: f64| integral(hazard, fit.centre - intercept / slope, slope.recip());
    let (best, outside) = rate(fit.intercept, fit.slope);
    let (step, slope_step) = (1e-5, 1e-5 * fit.slope);
    let by_intercept = (rate(fit.intercept + step, fit.slope).0 / best).ln() / step;
    let by_slope = (rate(fit.intercept, fit.slope + slope_step).0 / best).ln() / slope_step;
    let margin = fit.margin([by_intercept, by_slope], confidence);
    ([0.0, -margin, margin].map(|shift| best * shift.exp()), outside / best)
}

/// `∫ H dP` for capacities whose logarithm has this `mean` and `beta`, and the part of it from outside the table.
///
/// H is a power law between neighbouring points and goes on past the ends, so each piece has a closed form.
fn integral(hazard: &[(f64, f64)], mean: f64, beta: f64) -> (f64, f64) {
    let piece = |pair: &[(f64, f64)], from: f64, to: f64| {
        let (start, rate) = (pair[0].0.ln(), pair[0].1);
        let k = (rate / pair[1].1).ln() / (pair[1].0.ln() - start);
        let shift = k * beta;
        // `exp(-shift z) φ(z)` integrated from z up, in a form that neither overflows nor cancels.
        let above = |u: f64| match (u - mean) / beta {
            f64::INFINITY => 0.0,
            z if z + shift > 30.0 => rate * (-k * (u - start)).exp() * density(z) / (z + shift),
            z => rate * (k * (start - mean) + 0.5 * shift * shift + probability(-z - shift).ln()).exp(),
        };
        let below = |u: f64| {
            rate * (k * (start - mean) + 0.5 * shift * shift + probability((u - mean) / beta + shift).ln()).exp()
        };
        if (to - mean) / beta + shift < 0.0 { below(to) - below(from) } else { above(from) - above(to) }
    };
    let (first, last) = (&hazard[..2], &hazard[hazard.len() - 2..]);
    let outside = piece(first, f64::NEG_INFINITY, first[0].0.ln()) + piece(last, last[1].0.ln(), f64::INFINITY);
    let inside: f64 = hazard.windows(2).map(|pair| piece(pair, pair[0].0.ln(), pair[1].0.ln())).sum();
    (inside + outside, outside)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_power_law_gives_the_closed_form_wherever_its_table_ends() {
        for (k, median, beta) in [(2.0, 5.0, 0.4), (3.5, 0.3, 0.6), (2.5, 80.0, 0.1)] {
            let hazard = [1.0, 2.0, 7.0, 20.0].map(|x: f64| (x, 0.01 * x.powf(-k)));
            let exact = 0.01 * f64::powf(median, -k) * f64::exp(k * k * beta * beta / 2.0);
            assert!((integral(&hazard, median.ln(), beta).0 / exact - 1.0).abs() < 1e-9);
        }
    }

    #[test]
    fn a_bent_curve_that_ends_in_a_cliff_agrees_with_quadrature() {
        let hazard = [(0.1, 0.5), (1.0, 0.02), (5.0, 4e-4), (10.0, 1e-5), (10.1, 1e-12)];
        let at = |u: f64| {
            let pair = hazard.windows(2).find(|pair| u < f64::ln(pair[1].0)).unwrap_or(&hazard[3..]);
            pair[0].1 * f64::powf(pair[1].1 / pair[0].1, (u - pair[0].0.ln()) / f64::ln(pair[1].0 / pair[0].0))
        };
        let sum: f64 =
            (-80_000..80_000).map(|step| f64::from(step) * 1e-4).map(|z| at(2.0 + 0.5 * z) * density(z)).sum();
        assert!((integral(&hazard, 2.0, 0.5).0 / (sum * 1e-4) - 1.0).abs() < 1e-6);
    }
}
