//! Newton's iteration for one step of any analysis.
//!
//! A step finds the increment `du` at which `load - springs*du` balances the members and links. Statics has no
//! springs; in dynamics they stand for inertia and for damping that is not in the members.

use nalgebra::DMatrix;
use pcframe_lanes::{Real, Width};

use super::band::{Band, Shape};
use super::far::Far;
use super::halt::{Halt, StepError};
use super::link::set::Links;
use super::member::interface::{Behavior, Members, Part, Shears, Tangent};
use super::member::set::members;
use crate::response::Work;
use crate::structure::frame::Frame;
use crate::vectors::{add_multiple, update};

/// The tolerance of static steps, which are few.
const STATIC_TOLERANCE: f64 = 1e-6;
/// In a time step, inertia and damping make up most of the matrix and do not change. So after a first pass that leaves
/// less unbalance than this, a second with the old factors usually ends the step.
const NEARLY_BALANCED: f64 = 0.01;
/// Where one pass is preferred, old factors serve a second pass if they cause less than this share of what is allowed.
const OUTDATED: f64 = 0.3;
/// Plain iteration usually needs two passes; past this many it is circling.
const MOST_PASSES: usize = 12;
/// Plain iteration may not strain a fibre further than this in one pass. A longer jump can land on an equilibrium of
/// crushed concrete that the section would never have reached.
const LONGEST_REACH: f64 = 0.02;

/// What fixes the displacements besides equilibrium.
pub(crate) enum Control {
    /// Nothing: the load is given.
    Load,
    /// The load grows in a pattern until the roof reaches a target.
    Roof(Roof),
    /// The whole increment is given, and only the hinges are to be found.
    Increment,
}

pub(crate) struct Roof {
    pub pattern: Vec<f64>,
    /// The displacement to reach, as the mean of the roof's joints.
    pub target: f64,
    /// The multiple of the pattern that acts: committed, trial, and the change that was solved for.
    pub factor: f64,
    trial_factor: f64,
    change: f64,
    /// A spring on the roof keeps the matrix positive at and past the peak. Its force is cancelled exactly.
    spring: f64,
    unit_response: Vec<f64>,
}

impl Roof {
    pub fn new(pattern: Vec<f64>, spring: f64) -> Self {
        Self {
            unit_response: pattern.clone(),
            pattern,
            target: 0.0,
            factor: 0.0,
            trial_factor: 0.0,
            change: 0.0,
            spring,
        }
    }
}

pub(crate) struct Equilibrium<'a> {
    pub frame: &'a Frame,
    pub width: Width,
    pub members: Box<dyn Members>,
    pub links: Links,
    pub matrix: Band,
    far: Far<'a>,
    /// The part of the matrix that changes only with the length of the step.
    constant: Vec<f64>,
    /// Whether `matrix` holds the factors of what the members last assembled.
    factored: bool,
    /// Whether the steps are time steps.
    dynamic: bool,
    /// The largest unbalance in an accepted step: of any hinge or link over its strength, and of P-delta over the frame's
    /// weight. What is left is carried into the next step, so it does not add up.
    pub tolerance: f64,
    /// Whether steps are to end after one pass where they can, and whether the next one carries the residual of the last.
    one_pass: bool,
    carries_residual: bool,
    pub control: Control,
    /// The load on the joints if they did not move in this step; the increment itself under `Control::Increment`.
    pub load: Vec<f64>,
    /// The committed displacements, and the trial increment.
    pub displacement: Vec<f64>,
    pub increment: Vec<f64>,
    correction: Vec<f64>,
    pub shears: Shears,
    pub work: Work,
}

impl<'a> Equilibrium<'a> {
    /// The frame at rest, with a matrix at least as wide as `bandwidth`.
    pub fn new(frame: &'a Frame, behavior: Behavior, bandwidth: usize, width: Width) -> Self {
        let shape = Shape::new(frame.numbering.count, bandwidth.max(frame.numbering.bandwidth));
        let by_story = vec![0.0; frame.stories.len()];
        let mut equilibrium = Self {
            frame,
            width,
            members: members(frame, behavior, shape, width),
            links: Links::new(frame, behavior.nonlinear, shape),
            matrix: Band::new(shape, width),
            far: Far::new(frame, width),
            constant: vec![0.0; shape.len()],
            factored: false,
            dynamic: false,
            tolerance: STATIC_TOLERANCE,
            one_pass: false,
            carries_residual: false,
            control: Control::Load,
            load: frame.zeros(),
            displacement: frame.zeros(),
            increment: frame.zeros(),
            correction: frame.zeros(),
            shears: Shears { restoring: by_story.clone(), viscous: by_story },
            work: Work::default(),
        };
        equilibrium.set_springs(0.0, 0.0, None);
        equilibrium
    }

    /// Sets the springs to `of_mass` times the mass, and the change of velocity with displacement, which multiplies
    /// the members' viscosity and the full `damping` matrix.
    pub fn set_springs(&mut self, of_mass: f64, velocity_slope: f64, damping: Option<&DMatrix<f64>>) {
        let shape = self.matrix.shape;
        self.dynamic = velocity_slope > 0.0;
        self.members.set_velocity_slope(velocity_slope);
        self.constant.fill(0.0);
        self.members.assemble_constant(&mut self.constant);
        for (dof, mass) in self.frame.mass[..shape.size].iter().enumerate() {
            self.constant[shape.place(dof, dof)] += of_mass * mass;
        }
        if let Some(matrix) = damping {
            for (row, column) in (0..shape.size).flat_map(|row| (0..=row).map(move |column| (row, column))) {
                self.constant[shape.place(row, column)] += velocity_slope * matrix[(row, column)];
            }
        }
        if let (Control::Roof(roof), Some(story)) = (&self.control, self.frame.stories.last()) {
            for (row, column) in story.tops.iter().flat_map(|&row| story.tops.iter().map(move |&column| (row, column)))
            {
                if row >= column {
                    self.constant[shape.place(row, column)] += roof.spring * story.share * story.share;
                }
            }
        }
        self.factored = false;
    }

    /// Lets time steps end with `factor` times the unbalance, and keeps that from mattering.
    ///
    /// Each step starts from the members' newest tangents, so what is left is of second order in its length. The next
    /// step takes that twice: once to get back into balance, and once for the impulse that was missed. The errors of
    /// force then sum to nothing over time, where otherwise they would act as damping.
    pub fn prefer_one_pass(&mut self, factor: f64) {
        self.one_pass = true;
        self.members.set_tolerance_factor(factor);
        self.links.set_tolerance_factor(factor);
    }

    /// The diagonal of the part of the matrix that does not vary.
    pub fn constant_diagonal(&self) -> Vec<f64> {
        (0..self.matrix.shape.size).map(|dof| self.constant[self.matrix.shape.place(dof, dof)]).collect()
    }

    /// Says that the members have been linearised anew, so that the factors no longer fit them.
    pub fn forget_factors(&mut self) {
        self.factored &= !(self.members.vary() || self.links.vary);
    }

    /// Puts the stiffness of an elastic frame in the matrix, in place of its factors.
    pub fn assemble_elastic(&mut self) {
        self.factored = false;
        self.matrix.set(&self.constant);
        self.links.assemble(Tangent::Current, self.matrix.entries());
    }

    /// Linearises the members at the trial state and factors the matrix.
    pub fn linearize(&mut self, tangent: Tangent) -> Result<(), StepError> {
        self.forget_factors();
        if self.factored {
            return Ok(());
        }
        self.matrix.set(&self.constant);
        self.members.assemble_varying(tangent, self.matrix.entries());
        self.links.assemble(tangent, self.matrix.entries());
        if !matches!(self.control, Control::Increment) {
            self.work.factorizations += 1;
            self.matrix.factor().map_err(StepError::Singular)?;
            self.far
                .factor(self.frame, &self.matrix, |link| self.links.assembled(link))
                .map_err(StepError::Singular)?;
            self.factored = true;
        }
        Ok(())
    }

    /// Solves the linearised equations for a correction, and returns its largest change of strain in any fibre.
    ///
    /// The first correction of a step must be made in full. It balances everything that is linear for good, so later
    /// ones only need what the other members leave unbalanced.
    #[inline(always)]
    pub fn solve_increment(&mut self, first: bool) -> f64 {
        let Self { correction, load, increment, .. } = self;
        update(correction, [load], |_, [load]| if first { load } else { 0.0 });
        let whole = if self.carries_residual { Part::WithResidual } else { Part::Whole };
        let part = if first { whole } else { Part::Unbalanced };
        self.members.subtract_forces(part, correction);
        if self.links.any() {
            self.links.subtract_forces(part, correction);
        }
        let mut solve = |vector: &mut [f64]| {
            self.matrix.solve(vector);
            if self.far.acts {
                self.far.restrain(vector);
            }
        };
        match (&mut self.control, self.frame.stories.last()) {
            (Control::Roof(roof), Some(story)) => {
                let gap = roof.target - story.mean(&self.displacement) - story.mean(increment);
                if first {
                    add_multiple(correction, roof.factor, &roof.pattern);
                }
                for &top in &story.tops {
                    correction[top] += roof.spring * gap * story.share;
                }
                roof.unit_response.copy_from_slice(&roof.pattern);
                solve(&mut roof.unit_response);
                solve(correction);
                roof.change = (gap - story.mean(correction)) / story.mean(&roof.unit_response);
                add_multiple(correction, roof.change, &roof.unit_response);
            }
            (Control::Increment, _) => {
                correction.copy_from_slice(load);
                add_multiple(correction, -1.0, increment);
            }
            _ => solve(correction),
        }
        if self.links.any() {
            self.links.solve_increment(correction);
        }
        self.members.solve_increment(correction)
    }

    /// State determination: goes `fraction` of the correction further, and returns the unbalance, squared.
    #[inline(always)]
    pub fn determine_state(&mut self, fraction: f64) -> f64 {
        self.work.passes += 1;
        add_multiple(&mut self.increment, fraction, &self.correction);
        if let Control::Roof(roof) = &mut self.control {
            roof.trial_factor += fraction * roof.change;
        }
        let unbalance = self.members.determine_state(fraction);
        if self.links.any() { Real::max(unbalance, self.links.determine_state(fraction)) } else { unbalance }
    }

    /// The slope of the step's potential energy along the correction, at the trial state.
    pub fn slope(&self) -> f64 {
        self.members.slope() + self.links.slope()
    }

    /// Plain Newton iteration. Its first pass reuses the linearisation that the step before ended with.
    #[inline(always)]
    pub fn iterate(&mut self) -> Result<(), StepError> {
        let mut unbalance = 0.0;
        for pass in 0..MOST_PASSES {
            let nearly_done = pass == 1 && self.dynamic && self.factors_will_do(unbalance);
            if !self.factored || (pass > 0 && !nearly_done) {
                self.linearize(Tangent::Current)?;
            } else if nearly_done || self.one_pass {
                self.members.linearize();
            }
            if self.solve_increment(pass == 0) > LONGEST_REACH {
                break;
            }
            unbalance = self.determine_state(1.0);
            if self.accepts(unbalance) {
                self.carries_residual = self.one_pass;
                return self.recover_linear_members();
            } else if unbalance.is_infinite() {
                break;
            }
        }
        Err(self.unbalanced())
    }

    /// Whether a second pass is likely to end a time step with the factors in hand, after a first that left `unbalance`.
    fn factors_will_do(&self, unbalance: f64) -> bool {
        if !self.one_pass {
            return unbalance < NEARLY_BALANCED.powi(2);
        }
        let links = self.links.least_balanced().map_or(0.0, |worst| worst.1);
        self.accepts(self.members.outdated().max(links) / OUTDATED.powi(2))
    }

    /// Ends an iteration by moving the linear members, which sat it out.
    pub fn recover_linear_members(&mut self) -> Result<(), StepError> {
        if self.members.recover_linear_members(&self.increment) { Ok(()) } else { Err(self.unbalanced()) }
    }

    pub fn accepts(&self, squared_unbalance: f64) -> bool {
        squared_unbalance <= self.tolerance * self.tolerance
    }

    pub fn unbalanced(&self) -> StepError {
        if let Some((link, _)) = self.links.least_balanced().filter(|worst| !self.accepts(worst.1)) {
            return StepError::Link(link);
        }
        let (member, end) = self.members.least_balanced();
        StepError::Unbalanced(member, end)
    }

    /// Accepts the trial state, reached between `from` and `to`. It halts there if a column is crushed.
    #[inline(always)]
    pub fn commit(&mut self, from: f64, to: f64) -> Result<(), Halt> {
        self.work.steps += 1;
        add_multiple(&mut self.displacement, 1.0, &self.increment);
        update(&mut self.increment, [], |_, []| 0.0);
        if let Control::Roof(roof) = &mut self.control {
            roof.factor = roof.trial_factor;
        }
        let crushed = self.members.commit(from, to, &mut self.shears);
        if self.links.any() {
            self.links.commit(self.frame, &mut self.shears.restoring);
        }
        crushed.map_or(Ok(()), |(member, end)| Err(Halt::Crushed(member, end)))
    }

    /// Returns to the start of the step, as if no trial had been made.
    pub fn revert(&mut self) {
        self.increment.fill(0.0);
        self.carries_residual = false;
        if let Control::Roof(roof) = &mut self.control {
            roof.trial_factor = roof.factor;
        }
        self.members.revert();
        self.links.revert();
        self.forget_factors();
    }
}
