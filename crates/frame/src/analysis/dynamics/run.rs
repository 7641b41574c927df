//! A time history from its checks to its result.

use std::sync::atomic::Ordering;

use pcframe_lanes::Width;

use super::damping::{DampingCoefficients, DampingModel};
use super::events::Events;
use super::ground::Shaking;
use super::integrator::Integrator;
use super::rest;
use super::result::{History, TimeHistory};
use super::settings::{Dynamics, RunOptions};
use super::stepping::Stepping;
use crate::error::{FrameError, positive, require};
use crate::response::Status;
use crate::solver::recovery::Stepper;
use crate::structure::frame::Frame;

/// The most steps of one analysis: over five hours at 0.004 s.
const MOST_STEPS: f64 = 5e6;
/// The least and the most tolerances by which a step may be out of balance, so as to end after one pass. What it leaves
/// shakes the highest modes, so the most is for damping on stiffness that stills them within a step.
const TOLERANCE_FACTORS: [f64; 2] = [10.0, 100.0];
/// How often the free vibration of one analysis may be lengthened.
const MOST_TAILS: usize = 4;

impl Frame {
    /// Checks that this frame can be stepped as `dynamics` says, and gives the coefficients of its damping.
    pub fn check_dynamics(&self, dynamics: &Dynamics) -> Result<DampingCoefficients, FrameError> {
        Ok(self.damping_model(dynamics)?.coefficients)
    }

    /// Checks `dynamics`, and works out its damping for any number of runs of this frame.
    #[doc(hidden)]
    pub fn damping_model(&self, dynamics: &Dynamics) -> Result<DampingModel, FrameError> {
        require(positive(dynamics.step), "the time step", "be greater than zero")?;
        require(positive(dynamics.collapse_drift), "the collapse drift", "be greater than zero")?;
        require((1e-10..=1e-3).contains(&dynamics.tolerance), "the tolerance", "be between 1e-10 and 0.001")?;
        dynamics.integrator.check(self, dynamics.step)?;
        DampingModel::new(self, &dynamics.damping)
    }

    /// Applies the permanent loads, then shakes the frame. A frame that collapses after the end of `shaking` has
    /// collapsed. No memory is allocated from step to step.
    pub fn time_history(&self, dynamics: &Dynamics, shaking: &Shaking) -> Result<TimeHistory, FrameError> {
        self.time_history_with(dynamics, shaking, &RunOptions::default())
    }

    /// The same with `options`.
    pub fn time_history_with(
        &self,
        dynamics: &Dynamics,
        shaking: &Shaking,
        options: &RunOptions,
    ) -> Result<TimeHistory, FrameError> {
        let damping = match options.damping_model {
            Some(model) => model,
            None => &self.damping_model(dynamics)?,
        };
        let mut shaking = *shaking;
        let mut response = self.follow(dynamics, damping, &shaking, options)?;
        // A frame that falls on its way to rest is followed there in ordinary steps, as if the record had a tail.
        for _ in 0..MOST_TAILS {
            let Some(rest) = response.rest.as_ref().filter(|rest| !rest.stands) else { break };
            shaking.free_vibration += 2.0 * rest.time + self.period()?;
            match self.follow(dynamics, damping, &shaking, options) {
                Err(FrameError::Invalid { .. }) => break,
                longer => response = longer?,
            }
        }
        Ok(response)
    }

    fn follow(
        &self,
        dynamics: &Dynamics,
        damping: &DampingModel,
        shaking: &Shaking,
        &RunOptions { one_pass, pauses, .. }: &RunOptions,
    ) -> Result<TimeHistory, FrameError> {
        require(positive(shaking.duration), "the duration", "be greater than zero")?;
        require(shaking.free_vibration >= 0.0, "the free vibration", "not be negative")?;
        let steps = ((shaking.duration + shaking.free_vibration) / dynamics.step).round().max(1.0);
        require(
            steps <= MOST_STEPS,
            "the analysis",
            "have at most 5 million steps; lengthen the time step or shorten the duration",
        )?;
        let peak = shaking
            .ground
            .iter()
            .flatten()
            .try_fold(0.0, |most, motion| motion.peak(shaking.duration).map(|peak| peak.max(most)))?;
        let history = shaking.keep_history.then(|| History::with_room(self, steps as usize + 1)).transpose()?;

        let bandwidth = if damping.modal.is_some() { self.numbering.count - 1 } else { 0 };
        let (mut equilibrium, mut status) =
            self.load_permanently(bandwidth, shaking.width.map_or_else(Width::chosen, Ok)?)?;
        equilibrium.tolerance = (dynamics.tolerance * peak.min(1.0)).max(1e-10);
        // Wilson's method solves twice a step, so what it leaves is not what the next step starts from.
        let factor = TOLERANCE_FACTORS[1] * (damping.coefficients.stiffness / dynamics.step).min(1.0);
        if one_pass && factor >= TOLERANCE_FACTORS[0] && !matches!(dynamics.integrator, Integrator::WilsonTheta { .. })
        {
            equilibrium.prefer_one_pass(factor);
        }
        let mut stepping = Stepping::new(equilibrium, dynamics, shaking, damping, history)?;
        stepping.recorder.events = pauses.map(|pauses| Events::new(pauses, self.stories.len()));
        for step in 1..=steps as u32 {
            if status != Status::Completed {
                break;
            }
            if shaking.cancel.is_some_and(|cancel| cancel.load(Ordering::Relaxed)) {
                return Err(FrameError::Cancelled);
            }
            if let Err((halt, time)) = stepping.step_or_halve(f64::from(step) * dynamics.step, dynamics.step, 0) {
                status = halt.status(self, time, &format!("at {time:.3} s"));
            }
            stepping.add_to_history();
        }
        let mut response = stepping.finish(status);
        if response.status == Status::Completed {
            response.rest =
                Some(rest::find(&mut stepping, &response, [dynamics.step, self.period()?], shaking.cancel)?);
        }
        Ok(response)
    }
}
