//! Shares of the variance of a response: the first-order indices of Sobol (1993), from a study's own runs.
//!
//! A listed parameter or the record is crossed with all else, so its share is that of its means. Random parameters are
//! drawn together; theirs come from fitting the samples' means with a sum of one polynomial for each.

use nalgebra::{DMatrix, DVector};

const HIGHEST_DEGREE: usize = 3;
/// A polynomial has a degree only where each of its coefficients gets this many samples.
const SAMPLES_PER_TERM: usize = 5;
const MOST_TERMS: usize = 300;

/// The count and the sum of the values in one group.
type Group = (f64, f64);

/// Sums over runs, each of which is in one group of every factor. The last factor is the sample.
pub(crate) struct Sums {
    factors: Vec<Vec<Group>>,
    count: f64,
    /// Values are summed less the first, which keeps their digits.
    first: Option<f64>,
    squares: f64,
}

impl Sums {
    pub(crate) fn new(sizes: impl Iterator<Item = u64>) -> Self {
        Self {
            factors: sizes.map(|size| vec![(0.0, 0.0); size as usize]).collect(),
            count: 0.0,
            first: None,
            squares: 0.0,
        }
    }

    pub(crate) fn add(&mut self, groups: impl Iterator<Item = u64>, value: f64) {
        let value = value - *self.first.get_or_insert(value);
        for (factor, group) in self.factors.iter_mut().zip(groups) {
            let (count, sum) = &mut factor[group as usize];
            (*count, *sum) = (*count + 1.0, *sum + value);
        }
        (self.count, self.squares) = (self.count + 1.0, self.squares + value * value);
    }

    /// `scores` gives the random parameters of a sample.
    pub(crate) fn shares(&self, scores: impl Fn(u64) -> Vec<f64>) -> Shares {
        let (samples, crossed) = self.factors.split_last().expect("the sample is a factor");
        let mean = samples.iter().map(|group| group.1).sum::<f64>() / self.count;
        let between = |groups: &Vec<Group>| {
            let present = groups.iter().filter(|group| group.0 > 0.0);
            present.map(|(count, sum)| count * (sum / count - mean).powi(2)).sum::<f64>()
        };
        let crossed = Vec::from_iter(crossed.iter().map(between));
        let total = self.squares - self.count * mean * mean;
        let (random, explained) = polynomials(samples, mean, scores).unwrap_or_else(|| (Vec::new(), between(samples)));
        let rest = (total - crossed.iter().sum::<f64>() - explained).max(0.0);
        let together = if random.is_empty() { explained } else { 0.0 };
        // Chance correlation among the samples is left out of the whole, as it is out of the parts.
        let whole = crossed.iter().chain(&random).sum::<f64>() + together + rest;
        let share = |part: f64| if total > 1e-20 * self.count { part / whole } else { f64::NAN };
        Shares {
            crossed: crossed.into_iter().map(share).collect(),
            random: random.into_iter().map(share).collect(),
            together: share(together),
            interactions: share(rest),
            variance: total.max(0.0) / self.count,
        }
    }
}

/// The shares sum to 1, and are NaN if the response does not vary.
pub(crate) struct Shares {
    pub crossed: Vec<f64>,
    /// Empty if there are too few samples to tell the random parameters apart; their share is then `together`.
    pub random: Vec<f64>,
    pub together: f64,
    pub interactions: f64,
    pub variance: f64,
}

/// The sum of squares of each parameter's polynomial, and that of their sum.
fn polynomials(samples: &[Group], mean: f64, scores: impl Fn(u64) -> Vec<f64>) -> Option<(Vec<f64>, f64)> {
    let present = || (0..).zip(samples).filter(|(_, group)| group.0 > 0.0);
    let (parameters, count) = (scores(0).len(), present().count());
    if parameters < 2 || count < 2 * parameters + 2 || parameters > MOST_TERMS {
        return None;
    }
    let degree = ((count / SAMPLES_PER_TERM).min(MOST_TERMS) / parameters).clamp(1, HIGHEST_DEGREE);
    let terms = parameters * degree;
    let (mut products, mut sums, mut right) =
        (DMatrix::zeros(terms, terms), DVector::zeros(terms), DVector::zeros(terms));
    let mut runs = 0.0;
    for (sample, &(weight, sum)) in present() {
        let scores = scores(sample);
        let row = DVector::from_fn(terms, |term, _| scores[term / degree].powi(1 + (term % degree) as i32));
        products.ger(weight, &row, &row, 1.0);
        sums.axpy(weight, &row, 1.0);
        right.axpy(sum - weight * mean, &row, 1.0);
        runs += weight;
    }
    products.ger(-1.0 / runs, &sums, &sums, 1.0);
    let coefficients = products.clone().cholesky()?.solve(&right);
    let own = |parameter: usize| {
        let terms = parameter * degree..(parameter + 1) * degree;
        let row = |i: usize| terms.clone().map(|j| coefficients[i] * products[(i, j)] * coefficients[j]).sum::<f64>();
        terms.clone().map(row).sum::<f64>()
    };
    Some(((0..parameters).map(own).collect(), coefficients.dot(&right)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::input::sweep::sampling::{Method, Sampling};
    use crate::statistics::normal::quantile;

    /// With a and b at ±1 and c at -1, 0 and 1, `3a + 2b + 3c + ab` has the variances 9, 4, 6 and 1.
    #[test]
    fn crossed_parameters_have_the_shares_of_the_closed_form() {
        let mut sums = Sums::new([2, 2, 3, 1].into_iter());
        for run in 0..12 {
            let groups = [run / 6, run / 3 % 2, run % 3, 0];
            let [a, b, c] = [2.0 * groups[0] as f64 - 1.0, 2.0 * groups[1] as f64 - 1.0, groups[2] as f64 - 1.0];
            sums.add(groups.into_iter(), 3.0 * a + 2.0 * b + 3.0 * c + a * b - 4.0);
        }
        let shares = sums.shares(|_| Vec::new());
        let found = shares.crossed.iter().chain([&shares.interactions, &shares.variance]);
        assert!(found.zip([0.45, 0.2, 0.3, 0.05, 20.0]).all(|(found, exact)| (found - exact).abs() < 1e-12));
    }

    /// With x and y standard normal and r at ±1, `2x + y² + r + xy` has the variances 4, 2, 1 and 1. The limit is about
    /// four standard errors.
    #[test]
    fn random_parameters_have_the_shares_of_the_closed_form() {
        let sampling = Sampling { method: Method::MonteCarlo, count: 40_000, seed: 1 };
        let scores = |sample| ["x", "y"].map(|name| quantile(sampling.variate(name, sample)));
        let mut sums = Sums::new([2, sampling.count].into_iter());
        for (record, sample) in (0..sampling.count).flat_map(|sample| [(0, sample), (1, sample)]) {
            let [x, y] = scores(sample);
            sums.add([record, sample].into_iter(), 2.0 * x + y * y + 2.0 * record as f64 + x * y);
        }
        let shares = sums.shares(|sample| scores(sample).to_vec());
        let found = Vec::from_iter(shares.random.iter().chain(&shares.crossed).chain([&shares.interactions]));
        assert!(
            found.iter().zip([0.5, 0.25, 0.125, 0.125]).all(|(found, exact)| (*found - exact).abs() < 0.02),
            "{found:?}"
        );
    }
}
