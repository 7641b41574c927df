//! The settings of a time history.

use super::damping::{Damping, DampingModel};
use super::integrator::Integrator;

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

/// The companion of [`Dynamics`], for [`Frame::time_history_with`](crate::Frame::time_history_with). Start from the
/// default, which changes nothing.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct RunOptions<'a> {
    /// Whether most steps end after one pass over the fibres, which is faster. They may leave up to a hundred times the
    /// tolerance, and the next step makes up for it. It has no effect in Wilson's method, or where the damping's
    /// coefficient on stiffness is under a tenth of the step.
    pub one_pass: bool,
    /// For a sequence of earthquakes, when each pause between two of them starts and ends, in order. The result then has
    /// [`events`](crate::TimeHistory::events).
    pub pauses: Option<&'a [[f64; 2]]>,
    /// The frame's `damping_model`, worked out once for many runs. With it the dynamics are not checked again.
    #[doc(hidden)]
    pub damping_model: Option<&'a DampingModel>,
}
