//! What the iteration asks of the members.

use super::rate;
use crate::response::{HingeResponse, MemberResponse};
use crate::structure::frame::{Frame, YieldPoints};

/// The share of its initial stiffness that every tangent gains, so that an open crack or a flat yield line can be
/// inverted. Resisting forces do not gain it.
pub(crate) const LEAST_STIFFNESS: f64 = 1e-7;

/// Which stiffness of the sections a linearisation uses. It changes the path of an iteration, never its answer.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Tangent {
    /// The true tangent, which may be negative.
    Current,
    /// The true tangent plus enough of the initial stiffness to be positive, and this share of it more.
    Stiffened(f64),
}

/// How much of the members' forces is wanted.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Part {
    /// All of them, to be set against the loads.
    Whole,
    /// The same, and once more the residual of the last step, to make up for the impulse that it missed.
    WithResidual,
    /// After a full correction, only what that left unbalanced at the joints.
    Unbalanced,
}

/// What the members are to model.
#[derive(Clone, Copy)]
pub(crate) struct Behavior<'a> {
    /// Whether hinges and P-delta act; without them the frame is linear.
    pub nonlinear: bool,
    /// Each member's deformations under its full load and prestress.
    pub imposed: &'a [[f64; 3]],
}

/// Viscous forces in proportion to the members' stiffness.
#[derive(Clone, Copy, Default)]
pub(crate) struct Viscosity {
    /// The damping matrix over the stiffness matrix.
    pub time: f64,
    /// Whether that stiffness is the tangent at the start of each step, kept positive, rather than the elastic one.
    pub on_tangent: bool,
    /// Whether it acts on the deformation of the elastic parts alone, rather than across the hinges too.
    pub elastic_parts: bool,
}

/// Sums over the columns of each story.
#[derive(Clone)]
pub(crate) struct Shears {
    pub restoring: Vec<f64>,
    pub viscous: Vec<f64>,
}

/// The work done on all members since their log was started.
#[derive(Clone, Copy, Default)]
pub(crate) struct MemberWork {
    /// Stored in the elastic members, less what gravity gained through P-delta.
    pub elastic: f64,
    pub hinges: f64,
    pub viscous: f64,
    /// The part of that which viscous forces did on the hinges' deformation.
    pub viscous_in_hinges: f64,
}

/// All members, whatever the vector width. Vectors over the degrees of freedom have a spare last entry for the ground.
pub(crate) trait Members {
    /// Whether the stiffness can change at all.
    fn vary(&self) -> bool;
    /// Lets fibre hinges, P-delta and what old factors leave at the joints be out of balance by `factor` tolerances.
    /// Some fibre passes a corner of its law in nearly every step. Other hinges seldom do, and keep the plain tolerance.
    fn set_tolerance_factor(&mut self, factor: f64);
    fn set_viscosity(&mut self, viscosity: Viscosity);
    /// Sets the change of velocity with displacement within a step.
    fn set_velocity_slope(&mut self, slope: f64);
    /// Sets the rule for the rates inside the members. The matrix must be assembled anew.
    fn set_rate(&mut self, rule: rate::Rule);
    /// Sets the share of the imposed deformations that acts.
    fn set_load_share(&mut self, share: f64);
    /// Sets the velocity that the joints would have if they did not move in this step.
    fn set_velocity(&mut self, velocity: &[f64]);

    /// The same where that velocity is `factor` times the last one, which the members know already.
    fn scale_velocity(&mut self, factor: f64);

    /// Adds the stiffness of the members that never change.
    fn assemble_constant(&mut self, matrix: &mut [f64]);
    /// Linearises the other members at the trial state and adds their stiffness.
    fn assemble_varying(&mut self, tangent: Tangent, matrix: &mut [f64]);
    /// Linearises them anew, but for a matrix that stays as it was assembled.
    fn linearize(&mut self);
    /// Subtracts the forces that the linearised members would exert if the joints stayed where they are.
    fn subtract_forces(&mut self, part: Part, load: &mut [f64]);
    /// Finds the change of forces and hinge deformations that goes with `correction` of the displacements.
    /// Returns the largest change of strain in any fibre.
    fn solve_increment(&mut self, correction: &[f64]) -> f64;
    /// Goes `fraction` of that change further and evaluates the hinges. Returns the largest unbalance over strength,
    /// squared; infinite if anything is not finite.
    fn determine_state(&mut self, fraction: f64) -> f64;
    /// The part of that unbalance, squared, which is due to a matrix that is older than the linearisation.
    fn outdated(&self) -> f64;
    /// The slope of the step's potential energy along the change, at the trial state.
    fn slope(&self) -> f64;
    /// The members that never change sit out the iteration. This moves them by all the `movement` since their whole
    /// forces were last taken, and says whether they stayed finite.
    fn recover_linear_members(&mut self, movement: &[f64]) -> bool;
    /// The member and end with the largest unbalance.
    fn least_balanced(&self) -> (usize, usize);
    /// A member and end whose hinge is crushed at the trial state, and whose fibres still cannot carry its
    /// axial force or its tendons.
    fn still_crushing(&self) -> Option<(usize, usize)>;

    /// Accepts the trial state, which was reached between `from` and `to` on the analysis's own scale of progress.
    /// Returns a column and end whose hinge is crushed.
    fn commit(&mut self, from: f64, to: f64, shears: &mut Shears) -> Option<(usize, usize)>;
    /// Returns to the committed state.
    fn revert(&mut self);

    /// Starts the log of extremes and work afresh at the committed state.
    fn start_log(&mut self, yield_points: &[YieldPoints]);
    fn work(&self) -> MemberWork;
    /// A member's committed basic forces.
    fn forces(&self, member: usize) -> [f64; 3];
    /// A hinge's committed rotation.
    fn rotation(&self, member: usize, end: usize) -> f64;
    /// The force of the tendons in a hinge at the last trial; NaN unless it is made of fibres.
    fn tendon_force(&self, member: usize, end: usize) -> f64;
    fn responses(&mut self, frame: &Frame) -> (Vec<MemberResponse>, Vec<HingeResponse>);
}
