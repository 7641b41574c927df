//! The geometric mean of paired ratios, with an interval that takes stations as the independent units.
//!
//! With equal numbers of pairs it is Student's interval on the stations' mean logarithms. With unequal numbers the variance
//! and the degrees of freedom are those of Bell and McCaffrey (2002).

use std::collections::BTreeMap;

use super::normal::student_quantile;

const CONFIDENCE: f64 = 0.95;
/// With fewer stations the interval holds the true ratio too seldom for a verdict, as `docs/comparison.md` measures.
pub const STATIONS_FOR_A_VERDICT: usize = 10;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Pair {
    pub station: usize,
    pub sample: u64,
    pub log_ratio: f64,
}

/// The variance of the mean over clusters, its degrees of freedom, and the number of clusters.
fn clustered(pairs: &[Pair], mean: f64, cluster: fn(&Pair) -> (usize, u64)) -> (f64, f64, usize) {
    let mut clusters: BTreeMap<_, (f64, f64)> = BTreeMap::new();
    for pair in pairs {
        let (size, residual) = clusters.entry(cluster(pair)).or_default();
        (*size, *residual) = (*size + 1.0, *residual + pair.log_ratio - mean);
    }
    let count = pairs.len() as f64;
    let sum =
        |term: &dyn Fn(f64, f64) -> f64| clusters.values().map(|&(size, residual)| term(size, residual)).sum::<f64>();
    let variance = sum(&|size, residual| residual * residual / (count - size)) / count;
    let weight = |size: f64| size * size / (count - size);
    let squares = sum(&|size, _| size * size - weight(size).powi(2)) + sum(&|size, _| weight(size)).powi(2);
    (variance, count * count / squares, clusters.len())
}

/// The ratio with its lower and upper bound, which are NaN with fewer than two stations; and the number of stations.
///
/// Every record meets the same samples. If they are `independent` draws, their own effect on the ratio does not average
/// out over the records, and its variance is added. A Latin hypercube removes nearly all of it (Stein 1987).
pub(crate) fn ratio(pairs: &[Pair], independent: bool) -> ([f64; 3], usize) {
    let mean = pairs.iter().map(|pair| pair.log_ratio).sum::<f64>() / pairs.len() as f64;
    let (mut variance, mut freedom, stations) = clustered(pairs, mean, |pair| (pair.station, 0));
    if stations < 2 {
        return ([mean.exp(), f64::NAN, f64::NAN], stations);
    }
    if independent {
        let (by_sample, sample_freedom, samples) = clustered(pairs, mean, |pair| (0, pair.sample));
        let added = by_sample - clustered(pairs, mean, |pair| (pair.station, pair.sample)).0;
        if samples > 1 && added > 0.0 {
            // Satterthwaite (1946).
            freedom = (variance + added).powi(2) / (variance.powi(2) / freedom + added.powi(2) / sample_freedom);
            variance += added;
        }
    }
    let score = student_quantile(0.5 + 0.5 * CONFIDENCE, freedom);
    ([0.0, -1.0, 1.0].map(|side| (mean + side * score * variance.sqrt()).exp()), stations)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::input::sweep::sampling::{Method, Sampling};
    use crate::statistics::normal::quantile;

    /// Stations' means of 0.1, 0.2 and 0.6 have a variance of 0.07, and Student's 97.5 % point at 2 is 4.302653.
    #[test]
    fn equal_stations_give_students_interval() {
        let logs = [(0, 0.0), (0, 0.2), (1, 0.1), (1, 0.3), (2, 0.9), (2, 0.3)];
        let ([ratio, lower, upper], stations) =
            ratio(&logs.map(|(station, log_ratio)| Pair { station, sample: 0, log_ratio }), false);
        let margin = 4.302653 * (0.07_f64 / 3.0).sqrt();
        assert!(
            (ratio.ln() - 0.3).abs() + (lower.ln() - 0.3 + margin).abs() + (upper.ln() - 0.3 - margin).abs() < 1e-6
        );
        assert_eq!(stations, 3);
    }

    /// The log ratio is 0.1 plus normal effects of the station, the component, the sample and the run.
    #[test]
    fn the_interval_covers_the_truth_in_93_to_97_percent_of_simulated_studies() {
        const STUDIES: u64 = 2000;
        let sampling = Sampling { method: Method::MonteCarlo, count: 20_011, seed: 3 };
        let scores = Vec::from_iter((0..sampling.count).map(|at| quantile(sampling.variate("scores", at))));
        // The components of each station, the samples, how they are drawn, and one in how many pairs is lost.
        let designs: [(&[usize], u64, Method, usize); 6] = [
            (&[1; 3], 1, Method::LatinHypercube, 0),
            (&[2; 22], 1, Method::LatinHypercube, 0),
            (&[2, 2, 1, 1, 2, 1, 1], 1, Method::LatinHypercube, 0),
            (&[2; 11], 1, Method::LatinHypercube, 4),
            (&[2; 5], 8, Method::LatinHypercube, 0),
            (&[1; 8], 10, Method::MonteCarlo, 0),
        ];
        let mut state = 1_u64;
        let mut next = || {
            state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
            (state >> 33) as usize
        };
        for (components, count, method, lost) in designs {
            let covers = |seed: &u64| {
                let sampling = Sampling { method, count, seed: *seed };
                let effect = |sample| if count > 1 { 0.15 * quantile(sampling.variate("", sample)) } else { 0.0 };
                let (samples, mut pairs) = (Vec::from_iter((0..count).map(effect)), Vec::new());
                for (station, &components) in components.iter().enumerate() {
                    let of_station = 0.1 + 0.15 * scores[next() % scores.len()];
                    for _ in 0..components {
                        let of_record = of_station + 0.1 * scores[next() % scores.len()];
                        for (sample, of_sample) in (0..).zip(&samples) {
                            let log_ratio = of_record + of_sample + 0.05 * scores[next() % scores.len()];
                            pairs.extend((lost == 0 || next() % lost > 0).then_some(Pair {
                                station,
                                sample,
                                log_ratio,
                            }));
                        }
                    }
                }
                let [_, lower, upper] = ratio(&pairs, matches!(method, Method::MonteCarlo)).0;
                (lower..=upper).contains(&0.1_f64.exp())
            };
            let share = (0..STUDIES).filter(covers).count() as f64 / STUDIES as f64;
            println!("{components:?} x {count} {method:?}: {share}");
            assert!((0.93..=0.97).contains(&share), "{components:?} x {count}: {share}");
        }
    }
}
