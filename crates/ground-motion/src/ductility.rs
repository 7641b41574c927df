//! Constant-ductility spectra: the strength that a bilinear oscillator needs (Chopra, Dynamics of Structures, 7.5).

use std::array::from_fn;
use std::f64::consts::TAU;

use pcframe_units::GRAVITY;
use serde::Serialize;

use crate::error::{Fault, RecordError};
use crate::record::Record;
use crate::spectrum;

/// Central differences at this many steps a cycle err by less than 0.1 % in period.
const STEPS_PER_CYCLE: f64 = 100.0;
/// Strengths that are tried side by side.
const LANES: usize = 8;
/// Ductility does not always grow as strength falls, so strengths are tried from the elastic one down, this far apart.
const SCAN_RATIO: f64 = 0.98;
const WORK_LIMIT: f64 = 3e8;

/// The strongest oscillator of one period that reaches a ductility.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct DuctilityOrdinate {
    /// Its elastic period.
    pub period_s: f64,
    /// Its peak displacement over that at yield.
    pub ductility: f64,
    /// Its yield force over its mass.
    pub yield_acceleration_m_s2: f64,
    /// Its yield force over its weight.
    pub yield_coefficient: f64,
    /// The elastic oscillator's peak force over its yield force.
    pub strength_reduction: f64,
    /// Its peak displacement.
    pub sd_m: f64,
}

impl Record {
    /// The strengths for each of `ductilities` at each of `periods`. The `damping` ratio is of the elastic oscillator,
    /// and `hardening` is the stiffness after yield over the elastic one, 0 for an elastic-plastic oscillator.
    pub fn ductility_spectrum(
        &self,
        periods: &[f64],
        ductilities: &[f64],
        damping: f64,
        hardening: f64,
    ) -> Result<Vec<DuctilityOrdinate>, RecordError> {
        spectrum::check(periods, damping).map_err(|fault| self.error(fault))?;
        let require = |holds: bool, option, needs: &str| {
            if holds { Ok(()) } else { Err(self.error(Fault::option(option, needs))) }
        };
        require(
            periods.iter().all(|period| (0.01..=100.0).contains(period)),
            "a period",
            "from 0.01 s to 100 s for a ductility",
        )?;
        require(ductilities.iter().all(|ductility| (1.0..=50.0).contains(ductility)), "a ductility", "from 1 to 50")?;
        require((0.0..=0.9).contains(&hardening), "hardening", "a ratio of stiffnesses from 0 to 0.9")?;
        let steps: f64 = periods
            .iter()
            .map(|period| self.substeps(*period) * (self.shaking().len() as f64 + period / self.dt))
            .sum();
        let fewer = "fewer or longer for so long a record, to stay within the limit of 300 million time steps";
        require(steps * ductilities.len() as f64 <= WORK_LIMIT, "the periods", fewer)?;
        let mut ordinates = Vec::new();
        for &period in periods {
            let peaks = |strengths| self.peaks(period, damping, hardening, strengths);
            let [elastic, ..] = peaks([f64::MAX; LANES]);
            if elastic < 1e-100 {
                return Err(self.error(Fault::CannotScale("spectrum")));
            }
            // Strengths with their ductilities, falling.
            let mut tried = vec![(elastic, 1.0)];
            let between = |upper: f64, ratio: f64| {
                let strengths: [f64; LANES] = from_fn(|lane| upper * ratio.powi(lane as i32 + 1));
                strengths.into_iter().zip(peaks(strengths)).map(|(strength, peak)| (strength, peak / strength))
            };
            for &ductility in ductilities {
                let reaches = |(_, reached): &(f64, f64)| *reached >= ductility;
                while !tried.iter().any(reaches) {
                    require(tried.len() < 1000, "a ductility", "one that some strength reaches under this record")?;
                    tried.extend(between(tried[tried.len() - 1].0, SCAN_RATIO));
                }
                let strength = match tried.iter().position(reaches).unwrap_or(0) {
                    0 => elastic,
                    at => {
                        let finer = between(tried[at - 1].0, libm::pow(SCAN_RATIO, 1.0 / (LANES + 1) as f64));
                        let finer = Vec::from_iter([tried[at - 1]].into_iter().chain(finer).chain([tried[at]]));
                        let at = finer.iter().position(reaches).unwrap_or(1);
                        let ((strong, low), (weak, high)) = (finer[at - 1], finer[at]);
                        strong + (weak - strong) * (ductility - low) / (high - low)
                    }
                };
                ordinates.push(DuctilityOrdinate {
                    period_s: period,
                    ductility,
                    yield_acceleration_m_s2: strength,
                    yield_coefficient: strength / GRAVITY,
                    strength_reduction: elastic / strength,
                    sd_m: ductility * strength * (period / TAU).powi(2),
                });
            }
        }
        ordinates.sort_by(|a, b| a.ductility.total_cmp(&b.ductility));
        Ok(ordinates)
    }

    /// At least two, so that the ground's own wiggles are followed however long the period.
    fn substeps(&self, period: f64) -> f64 {
        (STEPS_PER_CYCLE * self.dt / period).ceil().max(2.0)
    }

    /// The peak of ω² u for each yield force over mass, through the record and one more period.
    fn peaks(&self, period: f64, damping: f64, hardening: f64, strengths: [f64; LANES]) -> [f64; LANES] {
        let (shaking, substeps) = (self.shaking(), self.substeps(period));
        let angle = TAU * self.dt / (period * substeps);
        let (keep, push) = ((1.0 - damping * angle) / (1.0 + damping * angle), angle * angle / (1.0 + damping * angle));
        let [mut place, mut plastic, mut peaks] = [[0.0; LANES]; 3];
        let mut moved = [0.5 * angle * angle * shaking[0]; LANES];
        let quiet = std::iter::repeat_n(&[0.0; 2][..], (period / self.dt).ceil() as usize);
        for pair in shaking.windows(2).chain(quiet) {
            for step in 0..substeps as u32 {
                let ground = pair[0] + (pair[1] - pair[0]) * f64::from(step) / substeps;
                for lane in 0..LANES {
                    let force = hardening * place[lane] + (1.0 - hardening) * plastic[lane];
                    moved[lane] = keep * moved[lane] - push * (ground + force);
                    place[lane] += moved[lane];
                    plastic[lane] = (plastic[lane] + moved[lane]).min(strengths[lane]).max(-strengths[lane]);
                    peaks[lane] = place[lane].abs().max(peaks[lane]);
                }
            }
            // Decay through a long run of zeros would end in subnormal numbers, which are a hundred times slower.
            for value in moved.iter_mut().chain(&mut place).chain(&mut plastic).filter(|value| value.abs() < 1e-200) {
                *value = 0.0;
            }
        }
        peaks
    }
}
