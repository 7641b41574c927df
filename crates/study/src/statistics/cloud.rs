//! Fragility from a cloud of runs: `ln demand = a + b ln x` with normal scatter (Cornell and others 2002).
//!
//! With every demand known this is least squares. A collapse says only that the demand is above some value, so the fit is
//! by maximum likelihood (Tobin 1958), in the parameters of Olsen (1978), in which the log-likelihood is concave.

use nalgebra::{Matrix3, Vector3};

use super::fragility::{Fit, NoFit};
use super::normal::{density, probability};

/// A demand this far under the limit, such as the residual drift of an elastic frame, is rounding noise. All that the fit
/// takes from it is that it is so small.
const NEGLIGIBLE: f64 = 1e-3;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Run {
    pub intensity: f64,
    pub demand: f64,
    pub collapsed: bool,
    /// 1, or its share of an observation that several runs make together.
    pub weight: f64,
}

/// The regressors of the normal score `θ ln(demand / limit) - intercept - slope u`, 1 if the demand is only known to be
/// lower, -1 if higher, or 0; and the weight.
type Term = (Vector3<f64>, f64, f64);

/// The log-likelihood, its gradient and the information.
fn likelihood(terms: &[Term], parameters: &Vector3<f64>) -> (f64, Vector3<f64>, Matrix3<f64>) {
    let (mut logarithm, mut gradient, mut information) = (0.0, Vector3::zeros(), Matrix3::zeros());
    for (regressors, side, weight) in terms {
        let z = regressors.dot(parameters);
        let (slope, curvature) = if *side == 0.0 {
            let theta = parameters[2];
            logarithm += weight * (theta.ln() - 0.5 * z * z);
            gradient[2] += weight / theta;
            information[(2, 2)] += weight * theta.powi(-2);
            (-z, 1.0)
        } else {
            let z = (side * z).max(-35.0);
            let ratio = density(z) / probability(z);
            logarithm += weight * probability(z).ln();
            (side * ratio, ratio * (z + ratio))
        };
        gradient += weight * slope * regressors;
        information += weight * curvature * regressors * regressors.transpose();
    }
    (logarithm, gradient, information)
}

/// The probability that the demand reaches `limit`. The scatter and the bounds have the usual n - 2 degrees of freedom.
pub(crate) fn fit(runs: &[Run], limit: f64) -> Result<Fit, NoFit> {
    let count: f64 = runs.iter().map(|run| run.weight).sum();
    let centre = runs.iter().map(|run| run.weight * run.intensity.ln()).sum::<f64>() / count;
    let term = |run: &Run| {
        let (ratio, side) = match run.demand / limit {
            ratio if run.collapsed => (ratio.max(1.0), -1.0),
            ratio if ratio < NEGLIGIBLE => (NEGLIGIBLE, 1.0),
            ratio => (ratio, 0.0),
        };
        (Vector3::new(-1.0, centre - run.intensity.ln(), ratio.ln()), side, run.weight)
    };
    let terms = Vec::from_iter(runs.iter().map(term));
    if terms.iter().filter(|term| term.1 == 0.0).map(|term| term.2).sum::<f64>() < 4.0 - 1e-9 {
        return Err(if runs.is_empty() { NoFit::NoValues } else { NoFit::TooFew });
    }
    if terms.iter().all(|term| term.0[1].abs() < 1e-3) {
        return Err(NoFit::OneIntensity);
    }
    let mut parameters = Vector3::new(0.0, 0.0, 1.0);
    for _ in 0..200 {
        let (here, gradient, information) = likelihood(&terms, &parameters);
        let covariance = information.try_inverse().ok_or(NoFit::Identical)?;
        let step = covariance * gradient;
        if step.dot(&gradient) < 1e-11 * (1.0 + here.abs()) {
            let best = (parameters + step) * ((count - 2.0) / count).sqrt();
            let covariance = [covariance[(0, 0)], covariance[(0, 1)], covariance[(1, 1)]];
            let fit = Fit { centre, intercept: best[0], slope: best[1], covariance, freedom: Some(count - 2.0) };
            return if fit.slope > 0.05 { fit.with_scatter() } else { Err(NoFit::NoTrend) };
        }
        let mut trials = (0..40).map(|halvings| parameters + step * 0.5_f64.powi(halvings));
        parameters = trials.find(|trial| likelihood(&terms, trial).0 >= here).ok_or(NoFit::Identical)?;
    }
    Err(NoFit::Identical)
}

#[cfg(test)]
mod tests {
    use super::*;

    const CLOUD: [(f64, f64); 8] =
        [(1.0, 0.004), (1.5, 0.0075), (2.0, 0.007), (3.0, 0.016), (4.0, 0.013), (5.0, 0.03), (6.5, 0.024), (8.0, 0.03)];

    fn fitted(collapsed: &[usize]) -> [f64; 2] {
        let run =
            |(at, &(intensity, demand))| Run { intensity, demand, collapsed: collapsed.contains(&at), weight: 1.0 };
        let fit = fit(&Vec::from_iter(CLOUD.iter().enumerate().map(run)), 0.02).unwrap();
        [fit.median(0.95)[0], fit.beta(0.95)[0]]
    }

    /// From `scipy.stats.linregress` on the logarithms, and from minimising the censored likelihood with SciPy.
    #[test]
    fn fits_agree_with_scipy() {
        for (collapsed, expected) in [(&[][..], [4.790622, 0.2454081]), (&[5, 7], [4.388658, 0.2647338])] {
            let found = fitted(collapsed);
            assert!(
                found.iter().zip(expected).all(|(found, expected)| (found / expected - 1.0).abs() < 1e-5),
                "{found:?}"
            );
        }
    }
}
