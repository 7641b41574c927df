//! Scalar measures of a record's strength.

use std::f64::consts::PI;

use pcframe_units::GRAVITY;
use serde::Serialize;

use crate::record::Record;
use crate::series::{integral, peak};
use crate::spectrum;

/// Intensity measures. Integrals follow the trapezoid rule.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Measures {
    /// Peak ground acceleration.
    pub pga_m_s2: f64,
    /// When it first occurs.
    pub pga_time_s: f64,
    /// Peak ground velocity, as scaling uses it: see [`Record::pgv`].
    pub pgv_m_s: f64,
    /// Peak of the velocity integrated from rest, with no line removed.
    pub pgv_from_rest_m_s: f64,
    /// Peak of [`Record::displacement`].
    pub pgd_m: f64,
    /// Peak of the acceleration integrated twice from rest.
    pub pgd_from_rest_m: f64,
    /// π/(2g) ∫ a² dt (Arias 1970).
    pub arias_intensity_m_s: f64,
    /// Time from 5 % to 95 % of the Arias intensity (Trifunac and Brady 1975).
    pub significant_duration_s: f64,
    /// Time from 5 % to 75 % of it.
    pub significant_duration_5_75_s: f64,
    /// Cumulative absolute velocity, ∫ |a| dt.
    pub cav_m_s: f64,
    /// Integral of the 5 %-damped pseudo-velocity over periods from 0.1 to 2.5 s (Housner 1952).
    pub housner_intensity_m: f64,
}

impl Record {
    /// Peaks, energy and duration measures.
    pub fn measures(&self) -> Measures {
        Measures::of(self)
    }
}

impl Measures {
    fn of(record: &Record) -> Self {
        const PERIOD_STEP: f64 = 0.02;
        let (shaking, dt, pga) = (record.shaking(), record.dt, record.pga());
        let integral_of = |f: fn(f64) -> f64| integral(&shaking.iter().map(|a| f(*a)).collect::<Vec<_>>(), dt);
        let energy = integral_of(|a| a * a);
        let from_rest = integral(shaking, dt);
        let pseudo_velocity: Vec<f64> =
            (5..=125).map(|step| spectrum::ordinate(record, f64::from(step) * PERIOD_STEP, 0.05).psv_m_s).collect();
        Self {
            pga_m_s2: pga,
            pga_time_s: shaking.iter().position(|a| a.abs() == pga).unwrap_or(0) as f64 * dt,
            pgv_m_s: record.pgv(),
            pgv_from_rest_m_s: peak(&from_rest),
            pgd_m: peak(&record.displacement()),
            pgd_from_rest_m: peak(&integral(&from_rest, dt)),
            arias_intensity_m_s: PI / (2.0 * GRAVITY) * last(&energy),
            significant_duration_s: (steps_to(&energy, 0.95) - steps_to(&energy, 0.05)) * dt,
            significant_duration_5_75_s: (steps_to(&energy, 0.75) - steps_to(&energy, 0.05)) * dt,
            cav_m_s: last(&integral_of(f64::abs)),
            housner_intensity_m: last(&integral(&pseudo_velocity, PERIOD_STEP)),
        }
    }
}

fn last(values: &[f64]) -> f64 {
    values.last().copied().unwrap_or(0.0)
}

/// Where a rising curve reaches `share` of its end value, interpolated between samples.
fn steps_to(curve: &[f64], share: f64) -> f64 {
    let level = share * last(curve);
    match curve.partition_point(|value| *value < level) {
        0 => 0.0,
        after => after as f64 - (curve[after] - level) / (curve[after] - curve[after - 1]),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cosine_gives_its_closed_forms() {
        let (amplitude, omega, length) = (2.0, 2.0 * PI, 100.0);
        let samples = (0..=50_000).map(|step| amplitude * (omega * 0.002 * f64::from(step)).cos()).collect();
        let measures = Record::from_samples("cosine", 0.002, samples).unwrap().measures();
        for (found, exact) in [
            (measures.pgv_from_rest_m_s, amplitude / omega),
            (measures.pgd_from_rest_m, 2.0 * amplitude / omega.powi(2)),
            (measures.arias_intensity_m_s, PI / (2.0 * GRAVITY) * amplitude.powi(2) * length / 2.0),
            (measures.cav_m_s, 2.0 / PI * amplitude * length),
            (measures.significant_duration_s, 0.9 * length),
            (measures.significant_duration_5_75_s, 0.7 * length),
        ] {
            assert!((found / exact - 1.0).abs() < 1e-4, "{found} is not {exact}");
        }
    }

    #[test]
    fn a_constant_offset_of_acceleration_leaves_the_pgv_unchanged() {
        let wave = |offset: f64| (0..3000).map(|step| offset + (0.07 * f64::from(step)).sin()).collect();
        let [clean, offset] = [0.0, 0.05].map(|offset| Record::from_samples("wave", 0.01, wave(offset)).unwrap());
        assert!((clean.pgv() - offset.pgv()).abs() < 1e-12);
        assert!(offset.measures().pgv_from_rest_m_s > 5.0 * offset.pgv());
    }
}
