//! From a column of times to an even step.

use pcframe_units::round_to_digits;

use crate::error::{Fault, figure};
use crate::limits;

/// Printed times are rounded, but one missing row moves some time by at least a quarter of a step.
const ROUNDING_SHARE: f64 = 0.2;

/// The mean step and the largest distance of a time from its grid, if that is no more than rounding explains.
pub(crate) fn even_step(times: &[f64]) -> Option<(f64, f64)> {
    let (first, last) = (*times.first()?, *times.last()?);
    let step = (last - first) / (times.len() - 1) as f64;
    let mut distances = times.iter().enumerate().map(|(index, time)| (time - first - index as f64 * step).abs());
    let farthest = distances
        .try_fold(0.0, |farthest, distance| (distance <= ROUNDING_SHARE * step).then_some(distance.max(farthest)))?;
    // The shortest decimal that the rounding of the first and last time allows.
    let slack = (farthest / (times.len() - 1) as f64).max(1e-9 * step);
    let tidy = (1..10).map(|digits| round_to_digits(step, digits)).find(|tidy| (tidy - step).abs() <= slack);
    (step > 0.0 && step.is_finite()).then_some((tidy.unwrap_or(step), farthest))
}

/// The step of `values` taken at `times`. Uneven ones are interpolated linearly at `wanted` or at their median step.
pub(crate) fn regularise(
    times: &[f64],
    values: &mut Vec<f64>,
    wanted: Option<f64>,
    warnings: &mut Vec<String>,
) -> Result<f64, Fault> {
    if let Some(index) = times.windows(2).position(|pair| pair[1] < pair[0]) {
        return Err(Fault::TimeGoesBack { sample: index + 2, from: times[index], to: times[index + 1] });
    }
    if let Some((step, farthest)) = even_step(times) {
        if farthest > 0.02 * step {
            let (step, farthest) = (figure(step), figure(farthest));
            warnings.push(format!("the times are uneven by up to {farthest} s, taken as rounding of a {step} s step"));
        }
        return Ok(step);
    }
    let mut steps: Vec<f64> = times.windows(2).map(|pair| pair[1] - pair[0]).collect();
    steps.sort_unstable_by(f64::total_cmp);
    let [least, median, most] = [0, (steps.len() - 1) / 2, steps.len() - 1].map(|rank| steps[rank]);
    let step = wanted.unwrap_or(round_to_digits(median, 6));
    if !limits::STEP_S.contains(&step) {
        return Err(Fault::Step(step));
    }
    let count = ((times[times.len() - 1] - times[0]) / step + 1e-6).floor() + 1.0;
    if count > limits::SAMPLES as f64 {
        return Err(Fault::option(
            "dt",
            format!(
                "longer than {step} s for these uneven times, to stay within the limit of {} samples",
                limits::SAMPLES
            ),
        ));
    }
    let interpolate = |index: usize| {
        let time = times[0] + index as f64 * step;
        let after = times.partition_point(|known| *known <= time).clamp(1, times.len() - 1);
        let span = times[after] - times[after - 1];
        let share = if span > 0.0 { ((time - times[after - 1]) / span).min(1.0) } else { 1.0 };
        values[after - 1] * (1.0 - share) + values[after] * share
    };
    *values = (0..count as usize).map(interpolate).collect();
    let [least, most, shown] = [least, most, step].map(figure);
    warnings.push(format!("the time steps are uneven, from {least} s to {most} s; resampled linearly at {shown} s"));
    Ok(step)
}
