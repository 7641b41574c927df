//! The least change to a wave that puts the peaks of its oscillators on the target.

use super::oscillator::{Oscillator, Peaks};

const SWEEPS: usize = 8;
/// Neighbouring oscillators ask for nearly the same change; this slack keeps their difference from being amplified.
const SLACK: f64 = 0.3;

/// The share of the target that the response must reach on a sample. Asking for all of it would put spikes in the wave.
const ON_A_SAMPLE: f64 = 0.95;

struct Demand<'a> {
    influence: &'a [f64],
    first_sample: usize,
    change: f64,
    /// The sign that the multiplier may not take, where the demand is only a bound; otherwise zero.
    barred: f64,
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
pub(super) fn change(oscillators: &[Oscillator], peaks: &[Peaks], weights: &[f64]) -> Vec<f64> {
    let mut demands = Vec::new();
    for (oscillator, peaks) in oscillators.iter().zip(peaks) {
        let rivals = peaks.anywhere[1..].iter().filter(|peak| peak.value.abs() > 0.97 * oscillator.target);
        let highest = [(peaks.anywhere[0], 1.0, 0.0), (peaks.on_a_sample, ON_A_SAMPLE, -1.0)];
        for (peak, share, barred) in highest.into_iter().chain(rivals.map(|peak| (*peak, 1.0, 1.0))) {
            let ((first_sample, influence), sign) = (oscillator.influence(peak), peak.value.signum());
            let norm: f64 =
                influence.iter().zip(&weights[first_sample..]).map(|(part, weight)| part * part * weight).sum();
            let change = sign * share * oscillator.target - peak.value;
            let demand = Demand { influence, first_sample, change, barred: sign * barred, norm, multiplier: 0.0 };
            demands.extend((norm > 0.0).then_some(demand));
        }
    }
    let mut change = vec![0.0; weights.len()];
    for _ in 0..SWEEPS {
        for demand in &mut demands {
            let span = demand.first_sample..demand.first_sample + demand.influence.len();
            let lacking = (demand.change - dot(demand.influence, &change[span.clone()])) / demand.norm;
            let wanted = (demand.multiplier + lacking) / (1.0 + SLACK);
            let multiplier = if demand.barred * wanted > 0.0 { 0.0 } else { wanted };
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
