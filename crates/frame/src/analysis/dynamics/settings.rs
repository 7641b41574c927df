//! The settings of a time history.

use super::damping::Damping;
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
