//! Factors that bring records to a target over a range of periods.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::spectrum::Target;
use crate::error::{Fault, RecordError, figure};
use crate::record::Record;
use crate::series::log_spaced;

const PERIODS: usize = 50;

/// Which records share a factor.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Scaling {
    /// Each record has its own factor.
    #[default]
    Each,
    /// One factor fits the mean spectrum of the set, whose records keep their relative strength.
    Set,
    /// The records stay as they are; the target is only drawn.
    None,
}

/// How records are brought to a target.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct TargetScaling {
    /// The spectrum.
    pub target: Target,
    /// The shortest and longest period that count, which may be the same.
    pub periods_s: [f64; 2],
    /// Which records share a factor.
    pub scaling: Scaling,
    /// If given, all factors are then multiplied by one more, with which the mean spectrum just touches this share of
    /// the target from above.
    pub at_least: Option<f64>,
}

impl TargetScaling {
    /// Each record to `target`, between two periods in seconds.
    pub fn new(target: Target, periods_s: [f64; 2]) -> Self {
        Self { target, periods_s, scaling: Scaling::Each, at_least: None }
    }

    /// The periods at which the fit is judged: 50, evenly spaced in their logarithm.
    pub fn periods(&self) -> Vec<f64> {
        let [from, to] = self.periods_s;
        if from == to { vec![from] } else { log_spaced(from, to, PERIODS) }
    }

    /// The factor on each record's [acceleration](Record::acceleration). A fit makes the geometric mean of Sa over the
    /// target 1, which is the least-squares fit of the logarithms.
    pub fn factors(&self, records: &[&Record]) -> Result<Vec<f64>, RecordError> {
        let refuse = |fault: Fault| RecordError::from(fault).within(self.target.name());
        let ([from, to], [shortest, longest]) = (self.periods_s, self.target.span());
        let [shortest, longest] = [shortest.max(0.001), longest.min(100.0)];
        if !(shortest <= from && from <= to && to <= longest) {
            let needs = format!("a shorter and a longer one from {} s to {} s", figure(shortest), figure(longest));
            return Err(refuse(Fault::option("periods", needs)));
        }
        if self.at_least.is_some_and(|share| !(0.1..=3.0).contains(&share) || self.scaling == Scaling::None) {
            return Err(refuse(Fault::option(
                "at_least",
                "a share from \"10 %\" to \"300 %\", of records that are scaled",
            )));
        }
        let mut factors: Vec<f64> = records.iter().map(|record| record.normalization).collect();
        if self.scaling == Scaling::None {
            return Ok(factors);
        }
        let periods = self.periods();
        let over_target = |record: &&Record| {
            let ratios =
                record.spectrum(&periods, 0.05)?.into_iter().map(|at| at.sa_m_s2 / self.target.sa(at.period_s));
            let ratios: Vec<f64> = ratios.collect();
            if ratios.iter().all(|ratio| *ratio > 1e-30) {
                Ok(ratios)
            } else {
                Err(record.error(Fault::CannotScale("spectrum")))
            }
        };
        let ratios: Vec<Vec<f64>> = records.iter().map(over_target).collect::<Result<_, _>>()?;
        let typical =
            |ratios: &[f64]| libm::exp(ratios.iter().map(|ratio| libm::log(*ratio)).sum::<f64>() / ratios.len() as f64);
        if self.scaling == Scaling::Each {
            factors = ratios.iter().map(|ratios| 1.0 / typical(ratios)).collect();
        }
        let mean_at = |at: usize| {
            ratios.iter().zip(&factors).map(|(ratios, factor)| factor * ratios[at]).sum::<f64>() / records.len() as f64
        };
        let mean: Vec<f64> = (0..periods.len()).map(mean_at).collect();
        let common = match (self.at_least, self.scaling) {
            (Some(share), _) => share / mean.iter().copied().fold(f64::INFINITY, f64::min),
            (None, Scaling::Set) => 1.0 / typical(&mean),
            (None, _) => 1.0,
        };
        Ok(factors.into_iter().map(|factor| factor * common).collect())
    }
}

impl Record {
    /// The same record, which a plain scale of 1 multiplies by `factor`.
    pub fn normalized(self, factor: f64) -> Self {
        Self { normalization: factor, ..self }
    }

    /// What a plain scale of 1 multiplies the acceleration by: a factor of FEMA P695, of PEER's list or of a target.
    pub fn normalization(&self) -> f64 {
        self.normalization
    }
}
