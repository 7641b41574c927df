//! The response of a frame to ground motion.

mod damping;
mod ground;
mod integrator;
mod massless;
mod recorder;
mod result;
mod stepping;

use std::sync::atomic::{AtomicBool, Ordering};

pub use damping::{Anchor, Damping, DampingCoefficients};
pub use ground::GroundMotion;
pub use integrator::Integrator;
use pcframe_lanes::Width;
pub use result::{Energy, History, StoryResponse, TimeHistory};

use self::damping::Damper;
use self::stepping::Stepping;
use crate::error::{positive, require};
use crate::recovery::Stepper;
use crate::{Frame, FrameError, Status};

/// The most steps of one analysis: over five hours at 0.004 s.
const MOST_STEPS: f64 = 5e6;

/// How a frame is stepped through time.
#[derive(Clone, Debug, PartialEq)]
pub struct Dynamics {
    /// The time step.
    pub step: f64,
    /// The integration rule.
    pub integrator: Integrator,
    /// The viscous damping.
    pub damping: Damping,
    /// The story drift at which the frame counts as collapsed and the analysis ends.
    pub collapse_drift: f64,
    /// The largest unbalance of any hinge in an accepted step, over its strength. Where the ground's peak acceleration
    /// is below 1 m/s2 it shrinks in proportion, so that weak shaking is solved as accurately as strong.
    pub tolerance: f64,
}

impl Dynamics {
    /// The usual tolerance. A hundredth of it moves peak drifts by about 0.001 %.
    pub const TOLERANCE: f64 = 1e-4;
}

/// What a frame is put through.
#[derive(Clone, Copy, Debug, Default)]
pub struct Shaking<'a> {
    /// The horizontal and the vertical ground motion.
    pub ground: [Option<GroundMotion<'a>>; 2],
    /// How long the ground shakes. Motion beyond it is cut off.
    pub duration: f64,
    /// How long the analysis goes on afterwards, with the ground at rest.
    pub free_vibration: f64,
    /// Whether to keep every step in a [`History`].
    pub keep_history: bool,
    /// Set this from another thread to end the analysis with [`FrameError::Cancelled`].
    pub cancel: Option<&'a AtomicBool>,
    /// The vector width; by default [`Width::chosen`].
    pub width: Option<Width>,
}

impl Frame {
    /// Checks that this frame can be stepped as `dynamics` says, and gives the coefficients of its damping.
    pub fn check_dynamics(&self, dynamics: &Dynamics) -> Result<DampingCoefficients, FrameError> {
        Ok(self.damper(dynamics)?.coefficients)
    }

    fn damper(&self, dynamics: &Dynamics) -> Result<Damper, FrameError> {
        require(positive(dynamics.step), "the time step", "be greater than zero")?;
        require(positive(dynamics.collapse_drift), "the collapse drift", "be greater than zero")?;
        require((1e-10..=1e-3).contains(&dynamics.tolerance), "the tolerance", "be between 1e-10 and 0.001")?;
        dynamics.integrator.check(self, dynamics.step)?;
        Damper::new(self, &dynamics.damping)
    }

    /// Applies the permanent loads, then shakes the frame. No memory is allocated from step to step.
    pub fn time_history(&self, dynamics: &Dynamics, shaking: &Shaking) -> Result<TimeHistory, FrameError> {
        let damper = self.damper(dynamics)?;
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

        let bandwidth = if damper.modal.is_some() { self.numbering.count - 1 } else { 0 };
        let (mut equilibrium, mut status) =
            self.load_permanently(bandwidth, shaking.width.map_or_else(Width::chosen, Ok)?)?;
        equilibrium.tolerance = (dynamics.tolerance * peak.min(1.0)).max(1e-10);
        let mut stepping = Stepping::new(equilibrium, dynamics, shaking, &damper, history)?;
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
        Ok(stepping.finish(status))
    }
}
