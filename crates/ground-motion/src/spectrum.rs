//! Elastic response spectra by the exact recurrence for piecewise-linear input (Nigam and Jennings 1969).

use std::array::from_fn;
use std::f64::consts::TAU;

use pcframe_units::round_to_digits;
use serde::Serialize;

use crate::error::{Fault, RecordError, figure};
use crate::limits;
use crate::record::Record;

/// Sampling a cycle this often misses its peak by at most 1 - cos(π/64), or 0.12 %. It also caps the sub-steps: an
/// oscillator stiffer than one record step follows the ground, whose peaks lie on samples.
const STEPS_PER_CYCLE: f64 = 64.0;

/// The peak responses of one linear oscillator that starts at rest, and swings freely once the record ends.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct SpectralOrdinate {
    /// Its undamped period.
    pub period_s: f64,
    /// Relative displacement.
    pub sd_m: f64,
    /// Relative velocity.
    pub sv_m_s: f64,
    /// Absolute acceleration.
    pub sa_m_s2: f64,
    /// Pseudo-velocity, ω Sd.
    pub psv_m_s: f64,
    /// Pseudo-acceleration, ω² Sd.
    pub psa_m_s2: f64,
}

/// 121 periods from 0.01 to 10 s, evenly spaced in their logarithm and rounded to three digits.
pub fn standard_periods() -> Vec<f64> {
    (0..=120).map(|step| round_to_digits(10f64.powf(f64::from(step) / 40.0 - 2.0), 3)).collect()
}

impl Record {
    /// Elastic response spectra at `periods` in seconds, for a `damping` ratio such as 0.05.
    pub fn spectrum(&self, periods: &[f64], damping: f64) -> Result<Vec<SpectralOrdinate>, RecordError> {
        check(periods, damping).map_err(|fault| self.error(fault))?;
        Ok(periods.iter().map(|period| ordinate(self, *period, damping)).collect())
    }
}

/// The spectra of an acceleration that an analysis gave at `times`, of which only the last step may be shorter.
#[doc(hidden)]
pub fn spectrum_of(
    times: &[f64],
    values: &[f64],
    periods: &[f64],
    damping: f64,
) -> Result<Vec<SpectralOrdinate>, RecordError> {
    let dt = times.get(1).copied().filter(|dt| *dt > 0.0).unwrap_or(1.0);
    let is_short = times.last().is_some_and(|last| *last < (times.len() as f64 - 1.001) * dt);
    let even = &values[..values.len().saturating_sub(usize::from(is_short))];
    Record::new("floor spectra".to_owned(), dt, even.to_vec()).spectrum(periods, damping)
}

/// 81 periods from 0.05 to 5 s, for the spectra that cost more or that a time step limits.
pub fn structural_periods() -> Vec<f64> {
    (0..=80).map(|step| round_to_digits(0.05 * libm::pow(10.0, f64::from(step) / 40.0), 3)).collect()
}

pub(crate) fn check(periods: &[f64], damping: f64) -> Result<(), Fault> {
    if periods.len() > limits::PERIODS {
        return Err(Fault::TooMany { what: "periods", limit: limits::PERIODS });
    }
    if let Some(period) = periods.iter().find(|period| **period != 0.0 && !(1e-6..=1e4).contains(*period)) {
        return Err(Fault::option("a period", format!("0 or between 1e-6 s and 10000 s, not {}", figure(*period))));
    }
    if !(0.0..1.0).contains(&damping) {
        return Err(Fault::option(
            "damping",
            format!("a ratio from 0 to below 1, such as 0.05 for 5 %, not {}", figure(damping)),
        ));
    }
    Ok(())
}

pub(crate) fn ordinate(record: &Record, period: f64, damping: f64) -> SpectralOrdinate {
    if period == 0.0 {
        let pga = record.pga();
        return SpectralOrdinate { period_s: 0.0, sd_m: 0.0, sv_m_s: 0.0, sa_m_s2: pga, psv_m_s: 0.0, psa_m_s2: pga };
    }
    let omega = TAU / period;
    let substeps = (STEPS_PER_CYCLE * record.dt / period).ceil().clamp(1.0, STEPS_PER_CYCLE);
    let [to_u, to_v, ..] = transition(omega * record.dt / substeps, damping);
    // The state is scaled to accelerations: u stands for ω² u and v for ω du/dt.
    let (mut u, mut v) = (0.0, 0.0);
    let mut peaks = [0.0; 3];
    for pair in record.shaking().windows(2) {
        let rise = (pair[1] - pair[0]) / substeps;
        let mut ground = pair[0];
        for _ in 0..substeps as u32 {
            let next = |row: &[f64; 4]| row[0] * u + row[1] * v + (row[2] * ground + row[3] * rise);
            (u, v) = (next(&to_u), next(&to_v));
            ground += rise;
            peaks = [u.abs().max(peaks[0]), v.abs().max(peaks[1]), (u + 2.0 * damping * v).abs().max(peaks[2])];
        }
        // Decay through a long run of zeros would end in subnormal numbers, which are a hundred times slower.
        if u.abs() + v.abs() < 1e-200 {
            (u, v) = (0.0, 0.0);
        }
    }
    let (pull, jerk) = (-u - 2.0 * damping * v, -v);
    let starts = [[u, v], [v, pull], [pull, jerk - 2.0 * damping * pull]];
    let peaks: [f64; 3] = from_fn(|kind| peaks[kind].max(free_peak(starts[kind], damping)));
    SpectralOrdinate {
        period_s: period,
        sd_m: peaks[0] / (omega * omega),
        sv_m_s: peaks[1] / omega,
        sa_m_s2: peaks[2],
        psv_m_s: peaks[0] / omega,
        psa_m_s2: peaks[0],
    }
}

/// The size of the first extreme of a free vibration with this value and rate per radian; later ones are smaller.
fn free_peak([value, rate]: [f64; 2], damping: f64) -> f64 {
    let root = (1.0 - damping * damping).sqrt();
    let turn = libm::atan2(root * rate, value + damping * rate).rem_euclid(TAU / 2.0);
    let swing = value * libm::cos(turn) + (rate + damping * value) / root * libm::sin(turn);
    (libm::exp(-damping * turn / root) * swing).abs()
}

pub(crate) type Matrix = [[f64; 4]; 4];

/// Advances (ω² u, ω du/dt, ground acceleration, its rise in a step) by one step of `angle` = ω h.
///
/// The rows are the Nigam-Jennings coefficients. They are summed as a matrix exponential, by scaling and squaring,
/// because the closed forms cancel to noise when the period is very long against the step.
pub(crate) fn transition(angle: f64, damping: f64) -> Matrix {
    let product = |a: &Matrix, b: &Matrix| from_fn(|i| from_fn(|j| (0..4).map(|k| a[i][k] * b[k][j]).sum()));
    let squarings = libm::log2(8.0 * angle).ceil().max(0.0) as i32;
    let part = 0.5f64.powi(squarings);
    let turn = angle * part;
    let rate = [[0.0, turn, 0.0, 0.0], [-turn, -2.0 * damping * turn, -turn, 0.0], [0.0, 0.0, 0.0, part], [0.0; 4]];
    let series = (1..=16).rev().fold([[0.0; 4]; 4], |sum, order| {
        let inner: Matrix = product(&rate, &sum);
        from_fn(|i| from_fn(|j| f64::from(u8::from(i == j)) + inner[i][j] / f64::from(order)))
    });
    (0..squarings).fold(series, |matrix, _| product(&matrix, &matrix))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_step_of_acceleration_overshoots_as_in_the_closed_form() {
        let step = Record::from_samples("step", 0.02, vec![1.0; 3000]).unwrap();
        for (period, damping) in [(0.03, 0.0), (0.5, 0.05), (2.0, 0.2), (100.0, 0.02f64)] {
            let exact = 1.0 + (-TAU / 2.0 * damping / (1.0 - damping * damping).sqrt()).exp();
            let found = ordinate(&step, period, damping).psa_m_s2;
            assert!((found / exact - 1.0).abs() < 1.2e-3, "{period} s: {found} is not {exact}");
        }
    }

    #[test]
    fn a_very_soft_oscillator_stays_where_it_was_while_the_ground_moves() {
        // Out and back to rest: the ground reaches 1/π m/s and moves 1/(2π) m.
        let cycle = (0..=10_000).map(|step| (TAU * 1e-4 * f64::from(step)).sin()).collect();
        let soft = ordinate(&Record::from_samples("cycle", 1e-4, cycle).unwrap(), 1e4, 0.0);
        assert!((soft.sd_m - 1.0 / TAU).abs() < 1e-7 && (soft.sv_m_s - 2.0 / TAU).abs() < 1e-7, "{soft:?}");
    }

    #[test]
    fn a_peak_after_the_record_ends_is_found() {
        // A rectangular pulse shorter than half the period: Chopra, Dynamics of Structures, section 4.7.
        let pulse = Record::from_samples("pulse", 0.01, vec![1.0; 51]).unwrap();
        assert!((ordinate(&pulse, 3.0, 0.0).psa_m_s2 - 2.0 * (TAU / 12.0).sin()).abs() < 1e-9);

        let half_sine = || (0..=100).map(|step| (TAU * f64::from(step) / 200.0).sin());
        let [short, long] = [0, 4000]
            .map(|zeros| Record::from_samples("", 0.005, half_sine().chain(vec![0.0; zeros]).collect()).unwrap());
        for (period, damping) in [(1.5, 0.05), (3.0, 0.05), (8.0, 0.3), (3.0, 0.9)] {
            let [closed, stepped] = [&short, &long].map(|record| ordinate(record, period, damping));
            for (a, b) in
                [(closed.sd_m, stepped.sd_m), (closed.sv_m_s, stepped.sv_m_s), (closed.sa_m_s2, stepped.sa_m_s2)]
            {
                assert!((a / b - 1.0).abs() < 1e-4, "{period} s: {a} is not {b}");
            }
        }
    }

    #[test]
    fn resonance_amplifies_by_one_over_twice_the_damping() {
        let sine = (0..20_000).map(|step| (TAU * 0.005 * f64::from(step)).sin()).collect();
        let resonant = ordinate(&Record::from_samples("sine", 0.005, sine).unwrap(), 1.0, 0.1);
        assert!((resonant.psa_m_s2 - 5.0).abs() < 0.005);
        assert!((resonant.sa_m_s2 - 5.0 * 1.04f64.sqrt()).abs() < 0.005);
    }
}
