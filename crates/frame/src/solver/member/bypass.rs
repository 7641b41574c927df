//! The viscous forces across the hinges of a divided member.
//!
//! An undivided member has the viscous forces `t*Kd*v'`, where `t` is the damping's time, `Kd` its elastic or tangent
//! stiffness and `v'` the rate of its basic deformations. The pieces of a divided one have `t*q'` each, which for the whole
//! is `t*K*(v' - h')`, with `h` what its hinges add to `v`. The difference acts here, between the two real joints. So a
//! hinge draws the same damping however short its piece is, and the member's own vibration is damped as before.
//!
//! The tangent is exact where the inner joints carry no mass. Otherwise the iteration makes up for it, as for a link.

use super::hinge::strengths;
use super::interface::{Part, Shears, Viscosity};
use super::rate::{Past, Rate};
use crate::solver::band::Shape;
use crate::structure::element::{Element, Symmetric, dot, plus};
use crate::structure::frame::Frame;
use crate::structure::whole::{Divided, Piece};

/// What the hinges of one piece do to it.
#[derive(Clone, Copy)]
pub(super) struct HingeShare {
    /// Their flexibility at the last linearisation, beyond the initial one.
    pub flexibility: Symmetric,
    /// The basic deformations that the piece's forces have yet to follow.
    pub gap: [f64; 3],
    /// Their share of the change of the basic deformations in this step.
    pub moved: [f64; 3],
}

pub(super) type Shares<'a> = &'a dyn Fn(usize) -> HingeShare;

/// The damping's time times the rate of three deformations.
#[derive(Clone, Copy, Default)]
struct Rates {
    moved: [f64; 3],
    known: [f64; 3],
    past: Past<f64>,
    committed: [f64; 3],
}

impl Rates {
    fn trial(&self, rate: Rate) -> [f64; 3] {
        plus(self.known, rate.slope, self.moved)
    }
}

pub(super) struct Bypass {
    element: Element,
    hinged: Vec<Piece>,
    /// Those that it crosses, if it is a column.
    stories: Vec<usize>,
    shape: Shape,
    stiffness: Symmetric,
    /// `Kd`.
    damped: Symmetric,
    inverse_strength: [f64; 2],
    /// Whether its hinges are all of fibres, and one over the square of its tolerance factor.
    is_fibrous: bool,
    strictness: f64,
    rate: Rate,
    /// Of `v`, and of `v - h`.
    whole: Rates,
    elastic: Rates,
    assembled: Symmetric,
    committed: [f64; 3],
    force: [f64; 3],
    /// The force that the joints balance.
    carried: [f64; 3],
    /// The change that was solved for, of the deformations and of that force.
    change: [[f64; 3]; 2],
    /// The work that it has done: in all, and on the hinges' deformation.
    pub work: [f64; 2],
}

impl Bypass {
    pub fn new(frame: &Frame, Divided { element, pieces }: &Divided, shape: Shape) -> Self {
        let member = |piece: &Piece| &frame.layout.members[piece.member];
        let hinges = || pieces.iter().flat_map(|piece| member(piece).hinges.iter().flatten());
        let weakest = |part: usize| hinges().map(|hinge| 1.0 / strengths(hinge)[part]).fold(0.0, f64::max);
        let stiffness = element.flexibility.inverse();
        Self {
            element: element.clone(),
            hinged: pieces.iter().filter(|piece| member(piece).hinges.iter().any(Option::is_some)).copied().collect(),
            stories: pieces.iter().filter(|_| element.is_column).map(|piece| member(piece).story).collect(),
            shape,
            stiffness,
            damped: stiffness,
            inverse_strength: [0, 1].map(weakest),
            is_fibrous: hinges().all(|hinge| hinge.section().is_some()),
            strictness: 1.0,
            rate: Rate::NONE,
            whole: Rates::default(),
            elastic: Rates::default(),
            assembled: stiffness.scaled(0.0),
            committed: [0.0; 3],
            force: [0.0; 3],
            carried: [0.0; 3],
            change: [[0.0; 3]; 2],
            work: [0.0; 2],
        }
    }

    /// The tangent stiffness of the whole member, and the gap of its pieces.
    fn tangent(&self, shares: Shares) -> (Symmetric, [f64; 3]) {
        let (mut flexibility, mut gap) = (self.element.flexibility, [0.0; 3]);
        for piece in &self.hinged {
            let own = shares(piece.member);
            flexibility = flexibility.plus(1.0, &piece.flexibility(&own.flexibility));
            gap = plus(gap, 1.0, piece.deformations(own.gap));
        }
        (flexibility.inverse(), gap)
    }

    pub fn set_tolerance_factor(&mut self, factor: f64) {
        self.strictness = if self.is_fibrous { factor.powi(-2) } else { 1.0 };
    }

    pub fn set_viscosity(&mut self, viscosity: Viscosity, shares: Shares) {
        self.damped = if viscosity.on_tangent { self.tangent(shares).0 } else { self.stiffness };
    }

    /// `rate` includes the damping's time.
    pub fn set_rate(&mut self, rate: Rate) {
        for rates in [&mut self.whole, &mut self.elastic] {
            rates.past.ahead = rates.trial(self.rate);
        }
        self.rate = rate;
    }

    fn respond(&mut self) {
        let [whole, elastic] = [self.whole, self.elastic].map(|rates| rates.trial(self.rate));
        self.force = plus(self.damped.times(whole), -1.0, self.stiffness.times(elastic));
    }

    /// Starts a step, or starts it anew.
    pub fn start(&mut self) {
        for rates in [&mut self.whole, &mut self.elastic] {
            rates.known = rates.past.known(self.rate, rates.committed);
            rates.moved = [0.0; 3];
        }
        let left = plus(self.force, -1.0, self.carried);
        self.respond();
        self.carried = plus(self.force, -1.0, left);
    }

    pub fn assemble(&mut self, shares: Shares, matrix: &mut [f64]) {
        self.assembled = self.damped.plus(-1.0, &self.tangent(shares).0).scaled(self.rate.slope);
        for (row, column, entry) in self.element.entries(&self.assembled).filter(|(row, column, _)| row >= column) {
            if let Some(place) = self.shape.find(row, column) {
                matrix[place] += entry;
            }
        }
    }

    /// The pieces must have found their gaps.
    pub fn subtract_forces(&mut self, part: Part, shares: Shares, load: &mut [f64]) {
        let (tangent, gap) = self.tangent(shares);
        let predicted = plus([0.0; 3], -self.rate.slope, tangent.times(gap));
        let unbalance = plus(plus(self.force, -1.0, self.carried), 1.0, predicted);
        let acting = match part {
            Part::Whole => plus(self.force, 1.0, predicted),
            Part::WithResidual => plus(plus(self.force, 1.0, predicted), 1.0, unbalance),
            Part::Unbalanced => unbalance,
        };
        self.change[1] = unbalance;
        if part != Part::Unbalanced {
            (self.carried, self.change[1]) = (self.force, predicted);
        }
        let forces = Element::joint_forces(self.element.geometry.forces(acting));
        self.element.dofs.iter().zip(forces).for_each(|(&dof, force)| load[dof] -= force);
    }

    pub fn solve_increment(&mut self, correction: &[f64]) {
        let moved = self.element.geometry.deformations(self.element.motions(correction));
        self.change = [moved, plus(self.change[1], 1.0, self.assembled.times(moved))];
    }

    /// The states of the pieces must have been determined.
    pub fn determine_state(&mut self, fraction: f64, shares: Shares) -> f64 {
        self.whole.moved = plus(self.whole.moved, fraction, self.change[0]);
        let less = |moved, piece: &Piece| plus(moved, -1.0, piece.deformations(shares(piece.member).moved));
        self.elastic.moved = self.hinged.iter().fold(self.whole.moved, less);
        self.carried = plus(self.carried, fraction, self.change[1]);
        self.respond();
        self.unbalance()
    }

    /// Over the strength of its weakest hinge, squared; infinite if it is not finite.
    pub fn unbalance(&self) -> f64 {
        let ([axial, first, second], [along, about]) = (plus(self.force, -1.0, self.carried), self.inverse_strength);
        let size = ((axial * along).powi(2) + (first * first + second * second) * about * about) * self.strictness;
        if size < f64::INFINITY { size } else { f64::INFINITY }
    }

    pub fn slope(&self) -> f64 {
        dot(plus(self.force, -1.0, self.carried), self.change[0])
    }

    pub fn commit(&mut self, shears: &mut Shears) {
        let twice = plus(self.committed, 1.0, self.force);
        self.work[0] += 0.5 * dot(twice, self.whole.moved);
        self.work[1] += 0.5 * dot(twice, plus(self.whole.moved, -1.0, self.elastic.moved));
        for rates in [&mut self.whole, &mut self.elastic] {
            let new = rates.trial(self.rate);
            rates.past.commit(self.rate, rates.moved, [std::mem::replace(&mut rates.committed, new), new]);
        }
        self.committed = self.force;
        let shear = self.element.geometry.forces(self.force)[1];
        self.stories.iter().for_each(|&story| shears.viscous[story] += shear);
    }

    pub fn revert(&mut self) {
        self.start();
        self.carried = self.force;
    }
}
