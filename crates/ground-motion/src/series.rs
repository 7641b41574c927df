//! Arithmetic on evenly spaced samples.

pub(crate) fn peak(values: &[f64]) -> f64 {
    values.iter().fold(0.0, |peak, value| value.abs().max(peak))
}

/// The running trapezoid integral, from zero.
pub(crate) fn integral(values: &[f64], step: f64) -> Vec<f64> {
    let sums = values.windows(2).scan(0.0, |sum, pair| {
        *sum += 0.5 * step * (pair[0] + pair[1]);
        Some(*sum)
    });
    std::iter::once(0.0).chain(sums).collect()
}

pub(crate) fn velocity(acceleration: &[f64], dt: f64) -> Vec<f64> {
    let mut velocity = integral(acceleration, dt);
    remove_polynomial(&mut velocity, 1);
    velocity
}

/// Subtracts the least-squares polynomial, by projecting on the discrete Chebyshev polynomials of the samples.
pub(crate) fn remove_polynomial(values: &mut [f64], degree: usize) {
    let count = values.len() as f64;
    let polynomial = |order: usize, index: usize| {
        let x = index as f64 - (count - 1.0) / 2.0;
        match order {
            0 => 1.0,
            1 => x,
            2 => x * x - (count * count - 1.0) / 12.0,
            _ => x * (x * x - (3.0 * count * count - 7.0) / 20.0),
        }
    };
    for order in 0..(degree + 1).min(values.len()) {
        let (along, norm) = values.iter().enumerate().fold((0.0, 0.0), |(along, norm), (index, value)| {
            let shape = polynomial(order, index);
            (along + shape * value, norm + shape * shape)
        });
        let weight = along / norm;
        values.iter_mut().enumerate().for_each(|(index, value)| *value -= weight * polynomial(order, index));
    }
}

/// The share of the sum of squares, less any offset, that lies outside `kept`.
pub(crate) fn energy_outside(values: &[f64], kept: std::ops::Range<usize>) -> f64 {
    // A sensor's offset is no shaking. It shows at both ends, where the mean of a pulse does not.
    let mean = values.iter().sum::<f64>() / values.len() as f64;
    let is_offset = [values.first(), values.last()].into_iter().flatten().all(|end| (end - mean).abs() < end.abs());
    let mean = if is_offset && values.iter().any(|value| *value != values[0]) { mean } else { 0.0 };
    let energy = |values: &[f64]| values.iter().map(|value| (value - mean).powi(2)).sum::<f64>();
    let (start, end) = (kept.start.min(values.len()), kept.end.min(values.len()));
    let whole = energy(values);
    if whole > 0.0 { (energy(&values[..start]) + energy(&values[end..])) / whole } else { 0.0 }
}

/// `count` numbers from `first` to `last`, evenly spaced in their logarithm.
pub(crate) fn log_spaced(first: f64, last: f64, count: usize) -> Vec<f64> {
    let at = |index: usize| first * libm::pow(last / first, index as f64 / (count - 1) as f64);
    (0..count - 1).map(at).chain([last]).collect()
}

/// Values at a step of `from`, interpolated linearly at a step of `to`.
pub(crate) fn resample(values: &[f64], from: f64, to: f64) -> Vec<f64> {
    if from == to {
        return values.to_vec();
    }
    let at = |index: usize| {
        let place = index as f64 * to / from;
        let before = (place as usize).min(values.len() - 2);
        values[before] + (place - before as f64) * (values[before + 1] - values[before])
    };
    (0..=((values.len() - 1) as f64 * from / to + 1e-6) as usize).map(at).collect()
}
