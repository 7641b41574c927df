//! A wave as a user asks for it, its making, and the check of its fit.

use std::f64::consts::PI;
use std::fmt;
use std::path::Path;

use pcframe_units::round_to_digits;
use serde::Serialize;

use super::fourier::Fourier;
use super::oscillator::{DAMPING, Oscillator, Peaks};
use super::polish;
use crate::error::{Fault, RecordError, figure};
use crate::record::Record;
use crate::request::RecordRequest;
use crate::series::{integral, log_spaced, resample};
use crate::target::request::{Level, TargetRequest};
use crate::target::spectrum::Target;

const DT: f64 = 0.01;
const SPAN_S: [f64; 2] = [0.02, 5.0];
const PERIODS: usize = 300;
const LONGEST_S: f64 = 700.0;
const AMPLITUDE_ROUNDS: usize = 6;
const POLISH_ROUNDS: usize = 20;

/// A wave to be fitted to a target.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct WaveRequest {
    /// The spectrum to fit.
    pub target: TargetRequest,
    /// Chooses the random phases; 1 by default.
    pub seed: Option<u64>,
    /// A record whose phases and length are taken instead.
    pub phase: Option<RecordRequest>,
    /// The level whose envelope shapes random phases: by default the target's own, or else the rare one of 60 s.
    pub envelope: Option<Level>,
}

/// Sa over the target, on 300 periods from 0.02 to 5 s, or on as much of that as a table covers.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Fit {
    /// The least ratio; at least 0.85.
    pub least: f64,
    /// The root mean square of the ratio less 1; at most 0.05.
    pub rms_error: f64,
    /// The mean ratio; within 0.02 of 1.
    pub mean: f64,
    /// The shortest and longest period.
    pub periods_s: [f64; 2],
}

/// A wave that meets its target. The ground starts and ends at rest, and ends where it started.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Wave {
    /// The wave, at a step of 0.01 s.
    pub record: Record,
    /// How well it fits.
    pub fit: Fit,
}

impl Fit {
    fn of(ratios: &[f64], periods_s: [f64; 2]) -> Self {
        let mean_of = |f: fn(&f64) -> f64| ratios.iter().map(f).sum::<f64>() / ratios.len() as f64;
        let least = ratios.iter().copied().fold(f64::INFINITY, f64::min);
        Self {
            least,
            rms_error: mean_of(|ratio| (ratio - 1.0).powi(2)).sqrt(),
            mean: mean_of(|ratio| *ratio),
            periods_s,
        }
    }

    /// The largest share of its allowance that any of the three takes.
    fn strain(&self) -> f64 {
        let strain = ((1.0 - self.least) / 0.15).max(self.rms_error / 0.05).max((self.mean - 1.0).abs() / 0.02);
        if self.mean.is_finite() { strain } else { f64::INFINITY }
    }
}

impl fmt::Display for Fit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (Self { least, rms_error, mean, .. }, [from, to]) = (self, self.periods_s.map(figure));
        write!(
            f,
            "from {from} to {to} s, Sa over the target is at least {least:.3} and {mean:.3} on average, with an rms error of {rms_error:.3}"
        )
    }
}

impl Wave {
    /// The text of a file that reads back as the same record.
    pub fn csv(&self) -> String {
        let samples = self.record.acceleration().iter().enumerate();
        pcframe_files::sheet::text(["time_s", "acceleration_m_s2"], samples, |row, (sample, value)| {
            row.digits(&format!("{}.{:02}", sample / 100, sample % 100)).floats([*value])
        })
    }
}

impl WaveRequest {
    /// Random phases from seed 1.
    pub fn new(target: TargetRequest) -> Self {
        Self { target, seed: None, phase: None, envelope: None }
    }

    /// Makes the wave, or says how far it stays from the fit. Relative paths start in `folder`.
    pub fn generate(&self, folder: &Path) -> Result<Wave, RecordError> {
        self.generate_with(self.phase.as_ref().map(|phase| phase.load(folder)).transpose()?.as_ref(), folder)
    }

    /// [`Self::generate`], with the phases of a record that is at hand.
    pub fn generate_with(&self, phase: Option<&Record>, folder: &Path) -> Result<Wave, RecordError> {
        let target = self.target.load(folder)?;
        let seed = self.seed.unwrap_or(1);
        let name = format!(
            "{} {}",
            target.name,
            phase.map_or(format!("seed {seed}"), |record| format!("phase {}", record.name))
        );
        let refuse = |fault: Fault| RecordError::from(fault).within(&name);
        let span = [SPAN_S[0].max(target.span()[0]), SPAN_S[1].min(target.span()[1])];
        if span[0] >= span[1] {
            return Err(refuse(Fault::option("the target", "defined at some periods from 0.02 s to 5 s")));
        }
        let source = match phase {
            Some(_) if self.seed.is_some() || self.envelope.is_some() => {
                return Err(refuse(Fault::option("seed and envelope", "left out where a record gives the phases")));
            }
            Some(record)
                if !(2.0..=LONGEST_S).contains(&(record.duration() - record.tail())) || record.pga() == 0.0 =>
            {
                return Err(refuse(Fault::option(
                    "the record of the phases",
                    format!("from 2 s to {LONGEST_S} s of shaking"),
                )));
            }
            Some(record) => Source::Record(resample(record.scaled(1.0 / record.pga()).shaking(), record.dt, DT)),
            None => Source::Random(seed, envelope(self.envelope.or(self.target.level).unwrap_or(Level::Rare))),
        };
        let periods = log_spaced(span[0], span[1], PERIODS);
        // Seven digits keep files small, and the ground at rest.
        let values = fitted(&target, &periods, &source).into_iter().map(|value| round_to_digits(value, 7) + 0.0);
        let mut record = Record::new(name.clone(), DT, values.collect());
        let spectrum = record.spectrum(&periods, DAMPING)?;
        let fit = Fit::of(&Vec::from_iter(spectrum.iter().map(|at| at.sa_m_s2 / target.sa(at.period_s))), span);
        if fit.strain() > 1.0 || !record.acceleration.iter().all(|value| value.is_finite()) {
            let cure = if phase.is_some() { "a longer record for the phases" } else { "another seed" };
            return Err(refuse(Fault::Unfitted { fit: fit.to_string(), cure }));
        }
        record.facts = vec![("title".to_owned(), name), ("fit".to_owned(), fit.to_string())];
        record.warnings.extend(phase.into_iter().flat_map(|record| record.warnings.iter().cloned()));
        Ok(Wave { record, fit })
    }
}

enum Source {
    /// A seed and an envelope.
    Random(u64, Vec<f64>),
    Record(Vec<f64>),
}

/// The envelopes of Japanese practice, of the form of Jennings, Housner and Tsai (1968).
fn envelope(level: Level) -> Vec<f64> {
    let (flat_until, decay, length) = match level {
        Level::Rare => (25.0, 0.066, 60.0),
        Level::VeryRare => (35.0, 0.027, 120.0),
    };
    let at = |time: f64| (time / 5.0).powi(2).min(1.0) * libm::exp(-decay * (time - flat_until).max(0.0));
    (0..=(length / DT).round() as usize).map(|sample| at(sample as f64 * DT)).collect()
}

/// The root mean square over the two seconds on either side.
fn strength(wave: &[f64]) -> Vec<f64> {
    let (energy, reach) = (integral(&Vec::from_iter(wave.iter().map(|value| value * value)), 1.0), (2.0 / DT) as usize);
    (0..wave.len())
        .map(|at| (energy[(at + reach).min(wave.len() - 1)] - energy[at.saturating_sub(reach)]).sqrt())
        .collect()
}

fn fitted(target: &Target, periods: &[f64], source: &Source) -> Vec<f64> {
    let (Source::Random(_, given) | Source::Record(given)) = source;
    let (fourier, last) = (Fourier::new(given.len(), DT), given.len() - 1);
    let oscillators: Vec<Oscillator> =
        periods.iter().map(|period| Oscillator::new(*period, target.sa(*period), DT)).collect();
    let respond = |wave: &[f64]| -> (Vec<Peaks>, [Vec<f64>; 2]) {
        let peaks: Vec<Peaks> = oscillators.iter().map(|oscillator| oscillator.peaks(wave)).collect();
        let each = peaks.iter().zip(&oscillators);
        let ratios = each.map(|(peaks, own)| {
            [peaks.anywhere[0], peaks.on_a_sample].map(|peak| peak.value.abs() / own.target).into()
        });
        let ratios: (Vec<f64>, Vec<f64>) = ratios.collect::<Vec<(f64, f64)>>().into_iter().unzip();
        (peaks, ratios.into())
    };
    // The first and last fifth of a second fade, so that the acceleration starts and ends at zero.
    let fade = |values: &mut [f64]| {
        (0..20).for_each(|edge| [edge, last - edge].into_iter().for_each(|at| values[at] *= edge as f64 / 20.0))
    };

    let mut terms = match source {
        Source::Random(seed, _) => fourier.random_phases(*seed),
        Source::Record(values) => fourier.phases_of(values),
    };
    for (term, frequency) in terms.iter_mut().zip(fourier.frequencies()) {
        // Sa of a broad-band wave grows with the root of the frequency, until it is all the ground's own peak.
        let (frequency, longest) = (frequency.max(0.01), periods[periods.len() - 1]);
        let sa = target.sa(longest.min(1.0 / frequency)) * (frequency * longest).min(1.0);
        *term *= sa / frequency.sqrt() * libm::cos(PI * frequency * DT);
    }
    let mut wave = Vec::new();
    for round in 0..=AMPLITUDE_ROUNDS {
        wave = fourier.values(&terms);
        if let Source::Random(_, envelope) = source {
            wave =
                fourier.without_drift(&Vec::from_iter(wave.iter().zip(envelope).map(|(value, share)| value * share)));
        }
        if round < AMPLITUDE_ROUNDS {
            let (_, [ratios, _]) = respond(&wave);
            for (term, frequency) in terms.iter_mut().zip(fourier.frequencies()) {
                *term /= ratios[oscillators
                    .partition_point(|oscillator| oscillator.period * frequency < 1.0)
                    .min(ratios.len() - 1)];
            }
        }
    }

    let mut weights = if let Source::Random(..) = source { given.clone() } else { strength(&wave) };
    fade(&mut weights);
    fade(&mut wave);
    let mut best = (f64::INFINITY, wave.clone());
    for round in 0..POLISH_ROUNDS {
        bring_to_rest(&mut wave, &weights);
        let (peaks, ratios) = respond(&wave);
        let factor = 2.0 / ratios.iter().map(|ratios| Fit::of(ratios, SPAN_S).mean).sum::<f64>();
        let centred =
            |ratios: &Vec<f64>| Fit::of(&Vec::from_iter(ratios.iter().map(|ratio| factor * ratio)), SPAN_S).strain();
        let strain = ratios.iter().map(centred).fold(0.0, f64::max);
        if strain < best.0 {
            best = (strain, wave.iter().map(|value| factor * value).collect());
        }
        // The rest of the allowance is for programs that integrate otherwise, or give pseudo-acceleration.
        if best.0 < if round < POLISH_ROUNDS / 3 { 0.42 } else { 0.7 } {
            break;
        }
        let mut change = fourier.without_drift(&polish::change(&oscillators, &peaks, &weights));
        fade(&mut change);
        wave.iter_mut().zip(change).for_each(|(value, change)| *value += change);
    }
    best.1
}

/// Subtracts `weights` times the straight line with which velocity and displacement end at zero.
fn bring_to_rest(wave: &mut [f64], weights: &[f64]) {
    let moment = |values: &[f64], power: i32| {
        values.iter().enumerate().map(|(at, value)| value * (at as f64).powi(power)).sum::<f64>()
    };
    let ([m0, m1, m2], [sum, lever]) =
        ([0, 1, 2].map(|power| moment(weights, power)), [0, 1].map(|power| moment(wave, power)));
    let slope = (lever * m0 - sum * m1) / (m0 * m2 - m1 * m1);
    let offset = (sum - slope * m1) / m0;
    wave.iter_mut()
        .zip(weights)
        .enumerate()
        .for_each(|(at, (value, weight))| *value -= weight * (offset + slope * at as f64));
}
