//! As many members as a vector has lanes.

use pcframe_lanes::Real;

use super::arms::Arms;
use super::bypass::HingeShare;
use super::connectivity::Connectivity;
use super::hinge::Hinges;
use super::interface::{Behavior, Part, Tangent, Viscosity};
use super::sections::Sections;
use super::viscous::{Path, Viscous};
use crate::solver::band::Shape;
use crate::structure::element::{Geometry, Symmetric, plus};
use crate::structure::frame::Frame;

/// A state of the members, or a change of it.
#[derive(Clone, Copy)]
pub(super) struct State<T> {
    pub deformation: [T; 3],
    /// Between the faces, where the member has P-delta.
    pub sway: T,
    pub force: [T; 3],
    pub viscous_force: [T; 3],
}

/// Forces that the joints do not balance, since the matrix is older than the linearisation and P-delta is not linear.
#[derive(Clone, Copy)]
struct Residual<T> {
    force: [T; 3],
    p_delta_moment: T,
}

pub(super) struct Block<T> {
    /// The member in each lane that is in use.
    pub members: Vec<usize>,
    connectivity: Connectivity,
    pub geometry: Geometry<T>,
    pub elastic_flexibility: Symmetric<T>,
    /// The elastic flexibility less that of the hinge lengths at their initial stiffness.
    flexibility_without_hinges: Symmetric<T>,
    imposed: [T; 3],
    /// `1/L` over the force against which the unbalance of P-delta is measured.
    p_delta_scale: T,
    /// One over the square of the tolerance factor.
    strictness: f64,
    /// 1 in the lanes that are pieces of a column. Their joints keep the plain tolerance, for the sake of their shear.
    column_pieces: T,
    pub arms: Option<Arms<T>>,
    pub hinges: Vec<Hinges<T>>,
    pub sections: Sections<T>,

    pub committed: State<T>,
    pub trial: State<T>,
    change: State<T>,
    /// The stiffness of the last linearisation.
    stiffness: Symmetric<T>,
    /// The stiffness and the axial force that are in the matrix, which may be older.
    assembled: Symmetric<T>,
    assembled_axial: T,
    /// The residual, and how much of it the change is meant to correct.
    residual: Residual<T>,
    corrected: Residual<T>,
    /// The basic deformations that the forces had yet to follow when they were last taken.
    gap: [T; 3],

    pub viscous: Viscous<T>,
}

impl<T: Real> Block<T> {
    pub fn new(like: T, frame: &Frame, members: &[usize], behavior: Behavior, shape: Shape, weight: f64) -> Self {
        // Spare lanes repeat the last member's constants, and never move.
        let element = |lane: usize| &frame.elements[members[lane.min(members.len() - 1)]];
        let mut geometry = Geometry::pack(like, |lane| element(lane).geometry);
        if !behavior.nonlinear {
            geometry.p_delta = like.zero();
        }
        let hinge = |lane: usize, end: usize| frame.layout.members[*members.get(lane)?].hinges[end].as_ref();
        let ends = (0..2).filter(|_| behavior.nonlinear).filter_map(|end| {
            let lanes: Vec<_> = (0..T::LANES).map(|lane| hinge(lane, end)).collect();
            Some((Hinges::new(like, end, &lanes)?, lanes))
        });
        let (hinges, lanes): (Vec<_>, Vec<_>) = ends.unzip();
        let elastic_flexibility = Symmetric::pack(like, |lane| element(lane).flexibility);
        let mut flexibility_without_hinges = elastic_flexibility;
        for end in &hinges {
            end.add_flexibility(-end.length, &end.initial_flexibility, &mut flexibility_without_hinges);
        }
        let imposed =
            |part: usize| like.gather_slowly(&|lane| members.get(lane).map_or(0.0, |&m| behavior.imposed[m][part]));
        let is_piece = |lane: usize| f64::from(u8::from(element(lane).is_piece));
        let zero = like.zero();
        let rest = State { deformation: [zero; 3], sway: zero, force: [zero; 3], viscous_force: [zero; 3] };
        let nothing = Residual { force: [zero; 3], p_delta_moment: zero };
        let mut block = Self {
            members: members.to_vec(),
            connectivity: Connectivity::new(frame, members, shape),
            geometry,
            elastic_flexibility,
            flexibility_without_hinges,
            imposed: [0, 1, 2].map(imposed),
            p_delta_scale: geometry.p_delta / weight,
            strictness: 1.0,
            column_pieces: like.gather_slowly(&|lane| is_piece(lane) * f64::from(u8::from(element(lane).is_column))),
            arms: Arms::new(like, frame, members).filter(|_| behavior.nonlinear),
            hinges,
            sections: Sections::new(like, &lanes),
            committed: rest,
            trial: rest,
            change: rest,
            stiffness: elastic_flexibility,
            assembled: elastic_flexibility,
            assembled_axial: zero,
            residual: nothing,
            corrected: nothing,
            gap: [zero; 3],
            viscous: Viscous::new(like.gather_slowly(&is_piece), &elastic_flexibility),
        };
        like.vectorized(
            #[inline(always)]
            || block.linearize(Tangent::Current),
        );
        block
    }

    pub fn set_tolerance_factor(&mut self, factor: f64) {
        self.strictness = factor.powi(-2);
        self.hinges.iter_mut().for_each(|end| end.set_tolerance_factor(factor));
    }

    #[inline(always)]
    pub fn set_viscosity(&mut self, viscosity: Viscosity) {
        let mut stiffness = self.elastic_flexibility.inverse();
        if viscosity.on_tangent {
            self.linearize(Tangent::Stiffened(0.0));
            stiffness = self.stiffness;
        }
        self.viscous.set(viscosity, &stiffness);
    }

    #[inline(always)]
    pub fn set_velocity(&mut self, velocity: &[f64]) {
        let motions = self.connectivity.motions(self.p_delta_scale, velocity);
        self.start_viscous_force(self.viscous.matrix.times(self.geometry.deformations(motions)));
    }

    #[inline(always)]
    pub fn scale_velocity(&mut self, factor: f64) {
        let zero = self.p_delta_scale.zero();
        self.start_viscous_force(plus([zero; 3], zero.splat(factor), self.committed.viscous_force));
    }

    #[inline(always)]
    fn start_viscous_force(&mut self, force: [T; 3]) {
        self.viscous.start(force, self.committed.viscous_force);
        self.trial.viscous_force = self.viscous.starting;
    }

    #[inline(always)]
    pub fn linearize(&mut self, tangent: Tangent) {
        let mut flexibility = self.flexibility_without_hinges;
        if self.viscous.path == Path::ThroughHinges {
            flexibility = flexibility.plus(-self.viscous.slope, &self.elastic_flexibility);
        }
        for end in &mut self.hinges {
            end.linearize(tangent, &mut flexibility);
        }
        self.stiffness = flexibility.inverse();
    }

    #[inline(always)]
    pub fn assemble(&mut self, velocity_slope: f64, matrix: &mut [f64]) {
        (self.assembled, self.assembled_axial) = (self.stiffness, self.trial.force[0]);
        let Symmetric { nn, ni, nj, ii, ij, jj } = self
            .stiffness
            .scaled(self.viscous.gain)
            .plus(self.p_delta_scale.splat(velocity_slope), &self.viscous.matrix);
        let geometry = &self.geometry;
        let (axial, first, second) =
            (geometry.forces([nn, ni, nj]), geometry.forces([ni, ii, ij]), geometry.forces([nj, ij, jj]));
        // Each name holds the two motions that an entry joins: stretch, sway, and the first and second rotation.
        let [ee, ed, ea, eb] = geometry.forces([axial[0], first[0], second[0]]);
        let [_, dd, mut da, mut db] = geometry.forces([axial[1], first[1], second[1]]);
        let [.., mut aa, mut ab] = geometry.forces([axial[2], first[2], second[2]]);
        let [.., mut bb] = geometry.forces([axial[3], first[3], second[3]]);
        let dd = self.assembled_axial.mul_add(geometry.p_delta, dd);
        if let Some(arms) = &self.arms {
            arms.stiffen(self.assembled_axial, geometry.p_delta, [&mut da, &mut db, &mut aa, &mut ab, &mut bb]);
        }
        self.connectivity.add_stiffness([ee, ed, ea, eb, dd, da, db, aa, ab, bb], matrix);
    }

    #[inline(always)]
    pub fn subtract_forces(&mut self, part: Part, load_share: f64, load: &mut [f64]) {
        let (trial, one) = (&self.trial, self.p_delta_scale.splat(1.0));
        let mut gap = plus(trial.deformation, one.splat(-load_share), self.imposed);
        gap = plus(gap, -one, self.flexibility_without_hinges.times(trial.force));
        for end in &self.hinges {
            end.subtract_deformation(&trial.force, &mut gap);
        }
        let (mut whole, through) = (trial.force, self.viscous.path == Path::ThroughHinges);
        if through {
            gap = plus(gap, one, self.elastic_flexibility.times(trial.viscous_force));
        } else {
            whole = plus(whole, one, trial.viscous_force);
        }
        (self.gap, self.change.force) = (gap, self.stiffness.times(gap));
        let (basic, shear) = match part {
            Part::Whole => (whole, self.p_delta_shear(trial)),
            Part::WithResidual => {
                let mut left = plus(self.residual.force, self.viscous.gain, self.change.force);
                if through {
                    // The dashpots creep on from one step to the next, which is no unbalance.
                    let crept = plus(trial.viscous_force, -one, self.committed.viscous_force);
                    left = plus(left, -one, self.stiffness.times(self.elastic_flexibility.times(crept)));
                }
                (
                    plus(whole, one, left),
                    self.residual.p_delta_moment.mul_add(self.geometry.p_delta, self.p_delta_shear(trial)),
                )
            }
            Part::Unbalanced => (self.residual.force, self.residual.p_delta_moment * self.geometry.p_delta),
        };
        if part != Part::Unbalanced {
            self.residual = Residual { force: [one.zero(); 3], p_delta_moment: one.zero() };
        }
        self.corrected = self.residual;
        let mut forces = self.geometry.forces(plus(basic, self.viscous.gain, self.change.force));
        forces[1] += shear;
        if let Some(arms) = &mut self.arms {
            arms.add_moments((part != Part::Unbalanced).then_some(trial.force[0]), shear, &mut forces);
        }
        self.connectivity.subtract_forces(&forces, load);
    }

    /// The shear that P-delta adds.
    #[inline(always)]
    pub fn p_delta_shear(&self, state: &State<T>) -> T {
        state.force[0] * state.sway * self.geometry.p_delta
    }

    /// Returns the largest change of strain in any fibre of each member.
    #[inline(always)]
    pub fn solve_increment(&mut self, velocity_slope: f64, correction: &[f64]) -> T {
        let one = self.p_delta_scale.splat(1.0);
        let motions = self.connectivity.motions(one, correction);
        let deformation = self.geometry.deformations(motions);
        let force = plus(self.change.force, one, self.stiffness.times(deformation));
        let viscous_force = plus([one.zero(); 3], one.splat(velocity_slope), self.viscous.matrix.times(deformation));
        let viscous_force = plus(viscous_force, self.viscous.slope, force);
        let sway = match &mut self.arms {
            Some(arms) => arms.solve_increment(motions),
            None => motions[1],
        };
        self.change = State { deformation, sway, force, viscous_force };
        let target = plus(self.trial.force, one, force);
        let mut reach = one.zero();
        for end in &mut self.hinges {
            end.solve_increment(&target);
            reach = reach.max(end.reach());
        }
        reach
    }

    /// Returns each member's largest unbalance over strength, squared.
    #[inline(always)]
    pub fn determine_state(&mut self, fraction: T) -> T {
        let (old, change) = (self.trial, &self.change);
        self.trial = State {
            deformation: plus(old.deformation, fraction, change.deformation),
            sway: fraction.mul_add(change.sway, old.sway),
            force: plus(old.force, fraction, change.force),
            viscous_force: plus(old.viscous_force, fraction, change.viscous_force),
        };
        let predicted = self.assembled_axial.mul_add(self.trial.sway - old.sway, old.force[0] * old.sway);
        let missed = self.stiffness.plus(fraction.splat(-1.0), &self.assembled).times(change.deformation);
        let p_delta_moment = self.residual.p_delta_moment - fraction * self.corrected.p_delta_moment
            + (self.trial.force[0] * self.trial.sway - predicted);
        let residual =
            plus(plus(self.residual.force, -fraction, self.corrected.force), fraction * self.viscous.gain, missed);
        self.residual = Residual { force: residual, p_delta_moment };
        let mut unbalance =
            finite_or_infinite((p_delta_moment * self.p_delta_scale) * (p_delta_moment * self.p_delta_scale));
        if let Some(arms) = &mut self.arms {
            let moment = arms.determine_state(fraction, [old.force[0], self.trial.force[0], self.assembled_axial]);
            unbalance =
                unbalance.max(finite_or_infinite((moment * self.p_delta_scale) * (moment * self.p_delta_scale)));
        }
        unbalance = unbalance * self.strictness;
        for end in &mut self.hinges {
            end.determine_state(fraction);
        }
        self.sections.respond(&mut self.hinges);
        for end in &self.hinges {
            let own = if self.strictness < 1.0 {
                end.relaxed_unbalance(
                    &self.trial.force,
                    &plus(self.trial.force, fraction.splat(-1.0), self.committed.force),
                )
            } else {
                end.unbalance(&self.trial.force)
            };
            let both = own + end.measure(&residual) * self.joint_strictness(end);
            unbalance = unbalance.max(finite_or_infinite(both));
        }
        unbalance
    }

    /// The residual's part of that unbalance.
    #[inline(always)]
    pub fn outdated(&self) -> T {
        let p_delta = self.residual.p_delta_moment * self.p_delta_scale;
        let mut worst = p_delta * p_delta * self.strictness;
        for end in &self.hinges {
            worst = worst.max(end.measure(&self.residual.force) * self.joint_strictness(end));
        }
        worst
    }

    /// For what old factors leave at the joints. Where no damping runs across the hinges, it is that of the hinges.
    #[inline(always)]
    fn joint_strictness(&self, end: &Hinges<T>) -> T {
        let is_bare = self.viscous.path == Path::ThroughHinges;
        self.column_pieces.max(if is_bare { end.strictness } else { end.strictness.splat(self.strictness) })
    }

    /// The forces of the elastic parts' springs in `state`.
    #[inline(always)]
    pub fn restoring(&self, state: &State<T>) -> [T; 3] {
        self.viscous.restoring(state.force, state.viscous_force)
    }

    /// The change of the elastic parts' deformations from the committed to the trial state.
    #[inline(always)]
    pub fn elastic_movement(&self) -> [T; 3] {
        let change = plus(self.restoring(&self.trial), self.p_delta_scale.splat(-1.0), self.restoring(&self.committed));
        self.elastic_flexibility.times(change)
    }

    /// What the hinges of the member in `lane` do to it.
    #[inline(always)]
    pub fn hinge_share(&self, lane: usize) -> HingeShare {
        let (mut flexibility, less) =
            (self.stiffness.scaled(self.p_delta_scale.zero()), self.p_delta_scale.splat(-1.0));
        for end in &self.hinges {
            end.add_inelastic_flexibility(&mut flexibility);
        }
        let moved = plus(plus(self.trial.deformation, less, self.committed.deformation), less, self.elastic_movement());
        let (Symmetric { nn, ni, nj, ii, ij, jj }, own) = (flexibility, |vector: T| vector.lanes()[lane]);
        let [nn, ni, nj, ii, ij, jj] = [nn, ni, nj, ii, ij, jj].map(own);
        HingeShare { flexibility: Symmetric { nn, ni, nj, ii, ij, jj }, gap: self.gap.map(own), moved: moved.map(own) }
    }

    #[inline(always)]
    pub fn commit(&mut self) {
        let (last, new) = (&self.committed, &self.trial);
        self.viscous.commit([last.force, new.force], [last.viscous_force, new.viscous_force]);
        self.committed = self.trial;
        if let Some(arms) = &mut self.arms {
            arms.commit();
        }
        self.sections.commit();
        for end in &mut self.hinges {
            end.commit();
        }
    }

    pub fn revert(&mut self) {
        self.trial = State { viscous_force: self.viscous.starting, ..self.committed };
        self.arms.iter_mut().for_each(Arms::revert);
        for end in &mut self.hinges {
            end.trial = end.committed;
        }
    }
}

/// NaN becomes infinity, which `max` does not lose.
#[inline(always)]
fn finite_or_infinite<T: Real>(value: T) -> T {
    let infinity = value.splat(f64::INFINITY);
    T::select(value.below(infinity), value, infinity)
}
