//! Lognormal fragility `P(x) = Phi(ln(x / median) / beta)` by maximum likelihood.
//!
//! One likelihood serves both designs of Baker (2015). An IDA curve gives a capacity, or bounds on it; a run of a
//! stripe says only that the capacity lies below or above the stripe, which is the binomial likelihood.

use super::normal::{density, probability, quantile, student_quantile};

/// `count` capacities known to lie between two intensities. Equal bounds are an exact value; zero and infinity are
/// open ends.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Observation {
    pub lower: f64,
    pub upper: f64,
    pub count: f64,
}

/// Why the likelihood has no maximum.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
pub(crate) enum NoFit {
    #[error("the limit is never reached: add higher intensities")]
    NeverReached,
    #[error("the limit is always reached: add lower intensities")]
    AlwaysReached,
    #[error("one intensity separates all outcomes, so the dispersion is unknown: add records or intensities near it")]
    NoScatter,
    #[error("the share that reaches the limit does not rise with the intensity")]
    NotRising,
    #[error("the demand does not rise with the intensity")]
    NoTrend,
    #[error("every run has the same intensity, as where sequences share their strongest event, so there is no cloud")]
    OneIntensity,
    #[error("fewer than four runs give a demand near the limit")]
    TooFew,
    #[error("no run gives this demand")]
    NoValues,
    #[error("every record reaches the limit at one intensity, within 1 %, so there is no dispersion to fit")]
    Identical,
    #[error(
        "one earthquake governs every record, so they are one observation: vary the event that drifts the frame most"
    )]
    OneEvent,
}

/// A dispersion under this is that of rounding or of the search, and not of earthquakes.
const LEAST_BETA: f64 = 0.01;

/// The curve `Phi(intercept + slope * (ln x - centre))`, a form in which the log-likelihood is concave.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Fit {
    pub(super) centre: f64,
    pub(super) intercept: f64,
    pub(super) slope: f64,
    /// Inverse of the observed information: intercept, cross term, slope.
    pub(super) covariance: [f64; 3],
    /// The degrees of freedom of a regression, whose bounds are Student's.
    pub(super) freedom: Option<f64>,
}

#[derive(Default)]
struct Likelihood {
    logarithm: f64,
    gradient: [f64; 2],
    information: [f64; 3],
}

impl Fit {
    pub(crate) fn new(observations: &[Observation]) -> Result<Self, NoFit> {
        let least_upper = observations.iter().map(|o| o.upper).fold(f64::INFINITY, f64::min);
        let greatest_lower = observations.iter().map(|o| o.lower).fold(0.0, f64::max);
        if observations.is_empty() {
            return Err(NoFit::NoValues);
        } else if least_upper.is_infinite() {
            return Err(NoFit::NeverReached);
        } else if greatest_lower == 0.0 {
            return Err(NoFit::AlwaysReached);
        } else if greatest_lower <= least_upper {
            return Err(NoFit::NoScatter);
        } else if greatest_lower < least_upper * (1.0 + 1e-6) {
            return Err(NoFit::Identical);
        }
        let mut fit = Self {
            centre: 0.5 * (least_upper * greatest_lower).ln(),
            intercept: 0.0,
            slope: (greatest_lower / least_upper).ln().max(1.0).recip(),
            covariance: [0.0; 3],
            freedom: None,
        };
        for _ in 0..200 {
            let here = fit.likelihood(observations);
            let [aa, ab, bb] = here.information;
            fit.covariance = [bb, -ab, aa].map(|term| term / (aa * bb - ab * ab));
            let ([aa, ab, bb], [ga, gb]) = (fit.covariance, here.gradient);
            let step = [aa * ga + ab * gb, ab * ga + bb * gb];
            let moved = |share: f64| Self {
                intercept: fit.intercept + share * step[0],
                slope: fit.slope + share * step[1],
                ..fit
            };
            if step[0] * ga + step[1] * gb < 1e-11 * (1.0 + here.logarithm.abs()) {
                let best = moved(1.0);
                return if best.slope > 1e-3 { best.with_scatter() } else { Err(NoFit::NotRising) };
            }
            fit = (0..40)
                .map(|halvings| moved(0.5_f64.powi(halvings)))
                .find(|trial| trial.likelihood(observations).logarithm >= here.logarithm)
                .ok_or(NoFit::NotRising)?;
        }
        Err(NoFit::NotRising)
    }

    pub(super) fn with_scatter(self) -> Result<Self, NoFit> {
        if self.slope.recip() < LEAST_BETA { Err(NoFit::Identical) } else { Ok(self) }
    }

    fn likelihood(&self, observations: &[Observation]) -> Likelihood {
        let mut sum = Likelihood::default();
        for observation in observations.iter().filter(|o| o.count > 0.0) {
            let term = self.term(observation);
            sum.logarithm += observation.count * term.logarithm;
            let totals = sum.gradient.iter_mut().chain(&mut sum.information);
            for (total, part) in totals.zip(term.gradient.iter().chain(&term.information)) {
                *total += observation.count * part;
            }
        }
        sum
    }

    fn term(&self, observation: &Observation) -> Likelihood {
        let [lower, upper] = [observation.lower, observation.upper].map(|x| x.ln() - self.centre);
        let score = |u: f64| if u.is_finite() { self.intercept + self.slope * u } else { u };
        if lower == upper {
            let z = score(lower);
            return Likelihood {
                logarithm: self.slope.ln() - 0.5 * z * z,
                gradient: [-z, self.slope.recip() - z * lower],
                information: [1.0, lower, lower * lower + self.slope.powi(-2)],
            };
        }
        // Subtract in the nearer tail, where the probabilities keep their digits.
        let mass = if score(lower) > 0.0 {
            probability(-score(lower)) - probability(-score(upper))
        } else {
            probability(score(upper)) - probability(score(lower))
        };
        let (mut first, mut second) = ([0.0; 2], [0.0; 3]);
        for (u, sign) in [(lower, -1.0), (upper, 1.0)] {
            if u.is_finite() {
                let weight = sign * density(score(u)) / mass;
                first = [first[0] + weight, first[1] + weight * u];
                let weight = weight * score(u);
                second = [second[0] + weight, second[1] + weight * u, second[2] + weight * u * u];
            }
        }
        let [a, b] = first;
        Likelihood {
            logarithm: mass.ln(),
            gradient: first,
            information: [second[0] + a * a, second[1] + a * b, second[2] + b * b],
        }
    }

    /// Half the width of the two-sided Wald interval of a quantity with the given derivatives by intercept and slope.
    pub(super) fn margin(&self, [a, b]: [f64; 2], confidence: f64) -> f64 {
        let [aa, ab, bb] = self.covariance;
        let level = 0.5 + 0.5 * confidence;
        let score = self.freedom.map_or_else(|| quantile(level), |freedom| student_quantile(level, freedom));
        score * (aa * a * a + 2.0 * ab * a * b + bb * b * b).sqrt()
    }

    /// The estimate with its lower and upper bound, which are symmetric in the logarithm.
    pub(crate) fn median(&self, confidence: f64) -> [f64; 3] {
        let offset = -self.intercept / self.slope;
        let margin = self.margin([1.0 / self.slope, offset / self.slope], confidence);
        [0.0, -margin, margin].map(|shift| (self.centre + offset + shift).exp())
    }

    /// The dispersion with its bounds, symmetric in the logarithm.
    pub(crate) fn beta(&self, confidence: f64) -> [f64; 3] {
        let margin = self.margin([0.0, 1.0 / self.slope], confidence);
        [0.0, -margin, margin].map(|shift| shift.exp() / self.slope)
    }

    /// The probability at an intensity with its pointwise bounds, symmetric in the normal score.
    pub(crate) fn probability(&self, intensity: f64, confidence: f64) -> [f64; 3] {
        let u = intensity.ln() - self.centre;
        let margin = self.margin([1.0, u], confidence);
        [0.0, -margin, margin].map(|shift| probability(self.intercept + self.slope * u + shift))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn between(lower: f64, upper: f64, count: f64) -> Observation {
        Observation { lower, upper, count }
    }

    fn stripes(rows: &[(f64, f64)], runs: f64) -> Vec<Observation> {
        let both = |&(x, exceeded)| [between(0.0, x, exceeded), between(x, f64::INFINITY, runs - exceeded)];
        rows.iter().flat_map(both).filter(|o| o.count > 0.0).collect()
    }

    fn assert_close(found: f64, expected: f64) {
        assert!((found / expected - 1.0).abs() < 1e-5, "{found} is not {expected}");
    }

    #[test]
    fn exact_capacities_give_the_moments_of_their_logarithms() {
        let capacities = [-1.0_f64, 0.0, 0.5, 2.5].map(|u| between(u.exp(), u.exp(), 1.0));
        let fit = Fit::new(&capacities).unwrap();
        let beta = 1.625_f64.sqrt();
        assert_close(fit.median(0.95)[0], 0.5_f64.exp());
        assert_close(fit.beta(0.95)[0], beta);
        assert_close(fit.median(0.95)[2], (0.5 + 1.959964 * beta / 2.0).exp());
        assert_close(fit.beta(0.95)[1], beta * (-1.959964 / 8.0_f64.sqrt()).exp());
    }

    #[test]
    fn two_stripes_are_met_exactly_with_binomial_bounds() {
        let fit = Fit::new(&stripes(&[(1.0, 20.0), (2.0, 36.0)], 40.0)).unwrap();
        assert_close(fit.median(0.9)[0], 1.0);
        assert_close(fit.probability(2.0, 0.9)[0], 0.9);
        let score_error = (0.25_f64 / 40.0).sqrt() / density(0.0);
        assert_close(fit.probability(1.0, 0.9)[2], probability(1.644854 * score_error));
    }

    /// `scipy.stats.lognorm.fit(CensoredData(uncensored=[0.8, 1.1, 1.9], right=[2.5], left=[0.7], interval=[[1, 1.6]]), floc=0)`.
    #[test]
    fn censored_capacities_agree_with_scipy() {
        let bounds = [(0.8, 0.8), (1.1, 1.1), (1.9, 1.9), (2.5, f64::INFINITY), (0.0, 0.7), (1.0, 1.6)];
        let fit = Fit::new(&bounds.map(|(lower, upper)| between(lower, upper, 1.0))).unwrap();
        assert_close(fit.median(0.9)[0], 1.2380274);
        assert_close(fit.beta(0.9)[0], 0.6434915);
    }

    #[test]
    fn capacities_that_hardly_differ_get_no_fit() {
        for spread in [1e-15, 1e-9, 1e-4, 5e-3] {
            let capacities = [1.0, 1.0 + spread, 1.0 + 2.0 * spread].map(|x| between(x, x, 1.0));
            assert_eq!(Fit::new(&capacities).unwrap_err(), NoFit::Identical, "{spread}");
        }
    }

    #[test]
    fn data_without_a_maximum_say_why() {
        let cases = [
            ([(1.0, 0.0), (2.0, 0.0)], NoFit::NeverReached),
            ([(1.0, 9.0), (2.0, 9.0)], NoFit::AlwaysReached),
            ([(1.0, 0.0), (2.0, 4.0)], NoFit::NoScatter),
            ([(1.0, 6.0), (2.0, 2.0)], NoFit::NotRising),
            ([(1.0, 9.0), (2.0, 0.0)], NoFit::NotRising),
        ];
        for (rows, reason) in cases {
            assert_eq!(Fit::new(&stripes(&rows, 9.0)).unwrap_err(), reason);
        }
    }
}
