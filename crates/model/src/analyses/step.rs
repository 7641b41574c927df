//! The time history of a model at its stated step, or at one that is found for the run.

use pcframe_frame::{Dynamics, RunOptions, Status, TimeHistory};
use pcframe_ground_motion::Record;

use super::shaking::Shaking;
use crate::error::Error;
use crate::file::analysis::Step;
use crate::model::Model;

/// The first step tried is at most this long, and at most this share of the period.
const LONGEST: (f64, f64) = (0.02, 1.0 / 25.0);
/// A step is kept once doubling it moves no story's peak in either direction by more than this share of its peak drift.
/// A method of second order then errs by a third of that, which leaves a margin below the 0.5 % that is promised.
const AGREEMENT: f64 = 0.005;
const MOST_HALVINGS: u32 = 6;

pub(crate) struct Stepped {
    pub response: TimeHistory,
    pub step: f64,
    /// If the step was to be found and the drifts did not settle, how far they moved at the last halving.
    pub unsettled: Option<f64>,
}

impl Model {
    pub(crate) fn finds_its_step(&self) -> bool {
        matches!(self.resolved.analysis.dt, Some(Step::Auto))
    }

    pub(crate) fn stepped(&self, shaking: &Shaking) -> Result<Stepped, Error> {
        let (motion, one_pass) = (self.motion(shaking)?, self.resolved.analysis.one_pass == Some(true));
        let pauses = shaking.pauses();
        let mut options = RunOptions::default();
        (options.one_pass, options.pauses) = (one_pass, pauses.as_deref());
        options.damping_model = Some(self.damping_model_under(shaking));
        let at = |step: f64| {
            let dynamics = Dynamics { step, ..self.dynamics.clone() };
            let response = self.frame.time_history_with(&dynamics, &motion, &options);
            Ok(Stepped { response: response.map_err(|cause| self.failed(cause))?, step, unsettled: None })
        };
        if !self.finds_its_step() {
            return at(self.dynamics.step);
        }
        // Steps that are the record's times a power of two fall on its samples.
        let sampled = shaking.records().map(Record::dt).fold(f64::INFINITY, f64::min);
        let longest =
            LONGEST.0.min(LONGEST.1 * self.period_under(shaking.horizontal.is_some())).min(motion.duration / 50.0);
        let mut last = at(sampled * (longest / sampled * 1.001).log2().floor().exp2())?;
        for _ in 0..MOST_HALVINGS {
            let next = at(last.step / 2.0)?;
            let gap = gap(&last.response, &next.response);
            last = Stepped { unsettled: (gap > AGREEMENT).then_some(gap), ..next };
            if last.unsettled.is_none() {
                break;
            }
        }
        Ok(last)
    }
}

/// How far two runs differ in their drifts. Two collapses agree, and runs that end otherwise unalike do not.
fn gap(coarse: &TimeHistory, fine: &TimeHistory) -> f64 {
    let gaps = coarse.stories.iter().zip(&fine.stories).map(|(coarse, fine)| {
        let (coarse, fine) = (coarse.drift, fine.drift);
        (coarse.max - fine.max).abs().max((coarse.min - fine.min).abs()) / fine.peak().max(1e-9)
    });
    match (&coarse.status, &fine.status) {
        (Status::Completed, Status::Completed) => gaps.fold(0.0, f64::max),
        (Status::Collapsed(_), Status::Collapsed(_)) => 0.0,
        _ => 1.0,
    }
}
