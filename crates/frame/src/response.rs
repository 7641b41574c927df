//! Results that pushover and time history share.

use std::fmt;

use pcframe_fiber_section::{Condition, FiberDamage, Shares};

/// How an analysis ended.
#[derive(Clone, Debug, PartialEq)]
pub enum Status {
    /// It reached its end.
    Completed,
    /// A state in equilibrium passed a limit. Results run up to that state.
    Collapsed(Stop),
    /// No equilibrium was found, which says nothing about collapse. Results run up to the last state that had one.
    NotConverged(Stop),
}

/// Where and why an analysis ended early. It displays as one sentence.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Stop {
    /// The cause.
    pub reason: StopReason,
    /// The story concerned, from 0.
    pub story: usize,
    /// The time, or the roof drift of a pushover; zero under the permanent loads.
    pub at: f64,
    pub(crate) message: String,
}

/// The causes of an early end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum StopReason {
    /// A story passed the drift limit.
    Drift,
    /// A hinge shortened by more than a tenth of its length: its concrete no longer carries its column's load, or the
    /// force of a tendon that has no bond to relax through.
    Crushing,
    /// The iteration and every recovery failed.
    NoEquilibrium,
    /// The permanent loads are above the buckling load of the elastic frame.
    Buckling,
    /// In a pushover, the frame no longer resists being pushed further.
    NoStrength,
}

impl fmt::Display for Stop {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.message)
    }
}

/// The work that an analysis took. The counts do not depend on the speed of the machine.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Work {
    /// Accepted steps, those of the permanent loads and halved ones included.
    pub steps: u64,
    /// Evaluations of all the hinges.
    pub passes: u64,
    /// Factorisations of the stiffness matrix.
    pub factorizations: u64,
    /// Attempts at a step with line search, after plain Newton iteration had failed.
    pub line_searches: u64,
    /// Steps that were split in two.
    pub halvings: u64,
}

/// The course of one quantity over an analysis.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Range {
    /// Its value under the permanent loads.
    pub initial: f64,
    /// Its least value.
    pub min: f64,
    /// Its greatest value.
    pub max: f64,
    /// Its last value.
    pub end: f64,
}

impl Range {
    /// Its greatest magnitude.
    pub fn peak(&self) -> f64 {
        self.max.abs().max(self.min.abs())
    }

    pub(crate) fn starting_at(value: f64) -> Self {
        Self { initial: value, min: value, max: value, end: value }
    }

    #[inline]
    pub(crate) fn extend(&mut self, value: f64) {
        self.min = if value < self.min { value } else { self.min };
        self.max = if value > self.max { value } else { self.max };
        self.end = value;
    }

    /// The course of `scale*quantity + shift`, for a positive `scale`.
    pub(crate) fn mapped(self, scale: f64, shift: f64) -> Self {
        let [initial, min, max, end] = [self.initial, self.min, self.max, self.end].map(|value| scale * value + shift);
        Self { initial, min, max, end }
    }
}

/// The forces that the hinges of a member carry: they include damping only where it is on the elastic parts alone, and
/// secondary but not primary effects of prestress.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct MemberResponse {
    /// The axial force.
    pub axial: Range,
    /// The moments at its two ends.
    pub end_moments: [Range; 2],
    /// The moment at its middle.
    pub middle_moment: Range,
}

/// What happened to one hinge.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct HingeResponse {
    /// The member, by its place in the layout.
    pub member: usize,
    /// 0 for the bottom or left end, 1 for the top or right.
    pub end: usize,
    /// The hinge length times the curvature.
    pub rotation: Range,
    /// The sum of the absolute changes of rotation since the permanent loads.
    pub cumulative_rotation: f64,
    /// The rotation at first yield in each direction, with its sign; `None` where the axial force alone yields it.
    pub yield_rotation: [Option<f64>; 2],
    /// The moments at those rotations.
    pub yield_moment: [Option<f64>; 2],
    /// For a hinge that can fail, how near it came, or how it failed.
    pub condition: Option<Condition>,
    /// The end of the step in which it failed, on the scale of `yielded_at`.
    pub failed_at: Option<f64>,
    /// The largest rotation over the yield rotation of its direction.
    pub ductility: Option<f64>,
    /// When it first reached a yield rotation: the time, or in a pushover the index of the point, with a fraction.
    pub yielded_at: Option<f64>,
    /// The work done on it since the permanent loads, beyond what its initial stiffness stores.
    pub energy: f64,
    /// The largest stress of its tendons, for fibres that have any.
    pub tendon_stress: Option<f64>,
    /// For fibres, the forces of concrete, bars and tendons at the end.
    pub shares: Option<Shares>,
    /// For fibres, what is left of each concrete fibre.
    pub damage: Vec<FiberDamage>,
}

/// What happened to one link.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct LinkResponse {
    /// Its force, positive where it resists a positive deformation.
    pub force: Range,
    /// Its deformation, counted from the unloaded frame.
    pub deformation: Range,
    /// The work done on it since the permanent loads, beyond what its initial stiffness stores.
    pub energy: f64,
}
