//! Seeded random samples, each computed from its number alone: no table is kept and any shard can draw any sample.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

use crate::statistics::normal;

/// How the random parameters are drawn.
#[derive(Clone, Copy, Debug, Deserialize, JsonSchema, Serialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Sampling {
    /// `latin_hypercube` (the default) or `monte_carlo`.
    #[serde(default)]
    pub method: Method,
    /// The number of samples.
    pub count: u64,
    /// The same seed gives the same samples on every machine.
    #[serde(default)]
    pub seed: u64,
}

/// A way to draw samples.
#[derive(Clone, Copy, Debug, Default, Deserialize, JsonSchema, Serialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Method {
    /// One sample in each of `count` equally likely slices of every parameter (McKay, Beckman and Conover 1979).
    #[default]
    LatinHypercube,
    /// Independent samples; raising `count` keeps the earlier ones.
    MonteCarlo,
}

#[derive(Clone, Copy, Debug, Deserialize, Serialize)]
pub(crate) enum Distribution {
    Normal { mean: f64, deviation: f64 },
    Lognormal { median: f64, beta: f64 },
    Uniform { from: f64, to: f64 },
}

impl Distribution {
    /// The value at quantile `p`, or its logarithm if that is normal, with a mean of 0 and a variance of 1.
    pub(crate) fn score(&self, p: f64) -> f64 {
        if matches!(self, Self::Uniform { .. }) { 12_f64.sqrt() * (p - 0.5) } else { normal::quantile(p) }
    }

    pub(crate) fn quantile(&self, p: f64) -> f64 {
        match *self {
            Self::Normal { mean, deviation } => mean + deviation * normal::quantile(p),
            Self::Lognormal { median, beta } => median * libm::exp(beta * normal::quantile(p)),
            Self::Uniform { from, to } => from + (to - from) * p,
        }
    }
}

impl Sampling {
    /// A uniform variate strictly inside (0, 1). A stream depends on its name, not on what else the study samples.
    pub(crate) fn variate(&self, stream: &str, sample: u64) -> f64 {
        let unit = ((self.bits(stream, 0, sample) >> 32) as f64 + 0.5) / 2.0_f64.powi(32);
        match self.method {
            Method::MonteCarlo => unit,
            Method::LatinHypercube => {
                ((self.slice(stream, sample) as f64 + unit) / self.count as f64).min(1.0 - f64::EPSILON)
            }
        }
    }

    /// SHA-256 as a counter-based generator: slow beside others, nothing beside a run, and fixed for ever.
    fn bits(&self, stream: &str, round: u64, counter: u64) -> u64 {
        let numbers = [self.seed, round, counter].map(u64::to_le_bytes);
        let digest = Sha256::new().chain_update(numbers.as_flattened()).chain_update(stream).finalize();
        u64::from_le_bytes(std::array::from_fn(|byte| digest[byte]))
    }

    /// A random permutation of `0..count`: a Feistel network, walked until it lands in range (Black and Rogaway 2002).
    fn slice(&self, stream: &str, mut index: u64) -> u64 {
        let half = (self.count.ilog2() / 2 + 1).max(2);
        let mask = (1 << half) - 1;
        loop {
            for round in 1..=6 {
                let (left, right) = (index >> half, index & mask);
                index = (right << half) | (left ^ (self.bits(stream, round, right) & mask));
            }
            if index < self.count {
                return index;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn draw(method: Method, count: u64, stream: &str) -> Vec<f64> {
        let sampling = Sampling { method, count, seed: 7 };
        (0..count).map(|sample| sampling.variate(stream, sample)).collect()
    }

    #[test]
    fn a_latin_hypercube_has_one_sample_in_each_slice() {
        for count in [1, 2, 3, 16, 17, 100] {
            let variates = draw(Method::LatinHypercube, count, "fc");
            let mut slices: Vec<_> = variates.iter().map(|p| (p * count as f64) as u64).collect();
            slices.sort_unstable();
            assert_eq!(slices, Vec::from_iter(0..count));
        }
    }

    /// The limits are four standard errors.
    #[test]
    fn samples_have_the_moments_of_their_law_and_streams_are_uncorrelated() {
        const COUNT: f64 = 900.0;
        for method in [Method::MonteCarlo, Method::LatinHypercube] {
            let law = Distribution::Lognormal { median: 3.0, beta: 0.5 };
            let scores =
                |stream| draw(method, COUNT as u64, stream).into_iter().map(|p| (law.quantile(p) / 3.0).ln() / 0.5);
            let pairs: Vec<_> = scores("a").zip(scores("b")).collect();
            let mean = |term: fn(&(f64, f64)) -> f64| pairs.iter().map(term).sum::<f64>() / COUNT;
            assert!(mean(|(a, _)| *a).abs() < 4.0 / COUNT.sqrt());
            assert!((mean(|(a, _)| a * a) - 1.0).abs() < 4.0 * (2.0 / COUNT).sqrt());
            assert!(mean(|(a, b)| a * b).abs() < 4.0 / COUNT.sqrt());
        }
    }
}
