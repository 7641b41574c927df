//! Where a frame comes to rest once its analysis has ended.
//!
//! The frame swings on with its own damping, in long steps. Its drifts are averaged over one stretch of time after
//! another, with bell-shaped weights, which cancel a swing of any period well short of the stretch. A hysteretic frame shakes
//! down as its swing dies, so the averages move; it is at rest once they have stopped.

use std::sync::atomic::{AtomicBool, Ordering};

use super::result::{Rest, TimeHistory};
use super::stepping::Stepping;
use crate::error::FrameError;
use crate::solver::recovery::Stepper;

/// Drifts agree within this much, and this share of the largest.
const TOLERANCE: (f64, f64) = (5e-6, 0.01);
/// Under a swing of more tolerances than this, one agreement may be chance, and it takes two in a row.
const WIDE_SWING: f64 = 50.0;
/// The first stretch and all of them together, in first periods, and the ratio of each to the one before.
const FIRST_STRETCH: f64 = 2.5;
const LONGEST: f64 = 300.0;
const GROWTH: f64 = 1.15;
/// The steps a period in the first stretch, when the frame may still yield, and later.
const STEPS: [f64; 2] = [32.0, 14.0];

fn largest(values: impl Iterator<Item = f64>) -> f64 {
    values.fold(0.0, |most, value| value.abs().max(most))
}

/// Goes on from the end of `response`, which it leaves as it is. `step` is that of the analysis.
pub(super) fn find(
    stepping: &mut Stepping,
    response: &TimeHistory,
    [step, period]: [f64; 2],
    cancel: Option<&AtomicBool>,
) -> Result<Rest, FrameError> {
    let given = Vec::from_iter(response.stories.iter().map(|story| story.residual_drift.unwrap_or(story.drift.end)));
    let (mut before, mut means) = (given.clone(), given.clone());
    let (mut drift_peak, mut agreements) = (0.0, 0);
    let [mut length, later] = STEPS.map(|steps| step.max(period / steps));
    let mut time = response.end_time + step;
    stepping.step_stably();
    // The ground stops within one short step.
    let mut stands = stepping.step_or_halve(time, step, 0).is_ok();
    let mut link_forces = vec![f64::INFINITY; response.links.len()];
    let mut drifts = None;
    let mut stretch = FIRST_STRETCH * period;
    while stands && time - response.end_time < LONGEST * period {
        if cancel.is_some_and(|cancel| cancel.load(Ordering::Relaxed)) {
            return Err(FrameError::Cancelled);
        }
        let steps = (stretch / length).ceil().max(8.0);
        let bell = |at: u32| ((f64::from(at) + 0.5) * (steps - f64::from(at) - 0.5)).powi(2);
        let (total, mut swing) = ((0..steps as u32).map(bell).sum::<f64>(), 0.0_f64);
        means.fill(0.0);
        link_forces.fill(f64::INFINITY);
        for at in 0..steps as u32 {
            time += length;
            stands = stepping.step_or_halve(time, length, 0).is_ok();
            let weight = bell(at) / total;
            for ((mean, before), drift) in means.iter_mut().zip(&before).zip(stepping.drifts()) {
                *mean += weight * drift;
                (swing, drift_peak) = (swing.max((drift - before).abs()), drift.abs().max(drift_peak));
            }
            link_forces.iter_mut().zip(stepping.link_forces()).for_each(|(least, force)| *least = least.min(force));
            if !stands {
                break;
            }
        }
        let tolerance = TOLERANCE.0 + TOLERANCE.1 * largest(means.iter().copied());
        let agrees = |other: &[f64]| largest(means.iter().zip(other).map(|(a, b)| a - b)) <= tolerance;
        agreements = if agrees(&before) { agreements + 1 } else { 0 };
        if stands && (agreements > 1 || agreements == 1 && swing <= WIDE_SWING * tolerance) {
            drifts = Some(if agrees(&given) { given } else { means });
            break;
        }
        before.copy_from_slice(&means);
        (stretch, length) = (GROWTH * stretch, later);
    }
    Ok(Rest { drifts, drift_peak, stands, time: time - response.end_time, link_forces })
}
