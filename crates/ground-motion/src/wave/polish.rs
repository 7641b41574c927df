//! The least change to a wave that puts the peaks of its oscillators on the target.

use super::oscillator::{Oscillator, Peak};

const SWEEPS: usize = 8;
/// Neighbouring oscillators ask for nearly the same change; this slack keeps their difference from being amplified.
const SLACK: f64 = 0.03;

/// A peak that should equal the target, or for a rival, not pass it.
struct Demand<'a> {
    influence: &'a [f64],
    first_sample: usize,
    change: f64,
    /// For a rival, the sign of its peak.
    rival: Option<f64>,
    norm: f64,
    multiplier: f64,
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    let ((a, a_rest), (b, b_rest)) = (a.as_chunks::<4>(), b.as_chunks::<4>());
    let mut sums = [0.0; 4];
    for (a, b) in a.iter().zip(b) {
        sums = [sums[0] + a[0] * b[0], sums[1] + a[1] * b[1], sums[2] + a[2] * b[2], sums[3] + a[3] * b[3]];
    }
    sums.iter().sum::<f64>() + a_rest.iter().zip(b_rest).map(|(a, b)| a * b).sum::<f64>()
}

/// The change, which at each sample is in proportion to its `weight`, by Hildreth's (1957) projections.
pub(super) fn change(oscillators: &[Oscillator], peaks: &[Vec<Peak>], weights: &[f64]) -> Vec<f64> {
    let mut demands = Vec::new();
    for (oscillator, peaks) in oscillators.iter().zip(peaks) {
        for (rank, peak) in
            peaks.iter().enumerate().filter(|(rank, peak)| *rank == 0 || peak.value.abs() > 0.97 * oscillator.target)
        {
            let (influence, sign) = (oscillator.influence(*peak), peak.value.signum());
            let first_sample = peak.sample + 1 - influence.len();
            let norm: f64 =
                influence.iter().zip(&weights[first_sample..]).map(|(part, weight)| part * part * weight).sum();
            let change = sign * oscillator.target - peak.value;
            let demand =
                Demand { influence, first_sample, change, rival: (rank > 0).then_some(sign), norm, multiplier: 0.0 };
            demands.extend((norm > 0.0).then_some(demand));
        }
    }
    let mut change = vec![0.0; weights.len()];
    for _ in 0..SWEEPS {
        for demand in &mut demands {
            let span = demand.first_sample..demand.first_sample + demand.influence.len();
            let lacking = (demand.change - dot(demand.influence, &change[span.clone()])) / demand.norm;
            let wanted = (demand.multiplier + lacking) / (1.0 + SLACK);
            let multiplier = if demand.rival.is_some_and(|sign| sign * wanted > 0.0) { 0.0 } else { wanted };
            let step = multiplier - std::mem::replace(&mut demand.multiplier, multiplier);
            if step != 0.0 {
                for ((value, weight), part) in change[span.clone()].iter_mut().zip(&weights[span]).zip(demand.influence)
                {
                    *value += step * weight * part;
                }
            }
        }
        demands.reverse();
    }
    change
}
