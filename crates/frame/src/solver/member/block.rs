//! As many members as a vector has lanes.

use pcframe_lanes::Real;

use super::arms::Arms;
use super::bypass::HingeShare;
use super::hinge::Hinges;
use super::interface::{Behavior, Part, Tangent, Viscosity};
use super::sections::Sections;
use super::viscous::{Path, Viscous};
use crate::solver::band::Shape;
use crate::structure::element::{Geometry, MOTIONS, Symmetric, plus};
use crate::structure::frame::Frame;
use crate::vectors::CHUNK;

/// The entries on and above the diagonal of a member's 6 x 6 stiffness matrix.
const ENTRIES: usize = 21;

/// A state of the members, or a change of it.
#[derive(Clone, Copy)]
pub(super) struct State<T> {
    pub deformation: [T; 3],
    /// Between the faces, where the member leans.
    pub sway: T,
    pub force: [T; 3],
    pub viscous_force: [T; 3],
}

/// Forces that the matrix did not foresee, since it is older than the linearisation and P-delta is not linear.
#[derive(Clone, Copy)]
struct Unforeseen<T> {
    force: [T; 3],
    lean_moment: T,
}

pub(super) struct Block<T> {
    /// The member in each lane that is in use.
    pub members: Vec<usize>,
    /// For each lane in use, the places of its `ENTRIES` in the matrix.
    places: Vec<[u32; ENTRIES]>,
    /// Spare lanes hang on the ground.
    freedoms: [[u32; 6]; CHUNK],
    pub geometry: Geometry<T>,
    pub elastic_flexibility: Symmetric<T>,
    /// The elastic flexibility less that of the hinge lengths at their initial stiffness.
    flexibility_without_hinges: Symmetric<T>,
    imposed: [T; 3],
    /// `1/L` over the force against which the unbalance of P-delta is measured.
    lean_scale: T,
    /// One over the square of the slack.
    strictness: f64,
    /// 1 in the lanes that are pieces of a column. They get no slack at their joints, which would show in their shear.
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
    /// What the joints do not balance, and how much of that the change is meant to redress.
    unforeseen: Unforeseen<T>,
    redressed: Unforeseen<T>,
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
            geometry.lean = like.zero();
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
        let mut freedoms = [[shape.size as u32; 6]; CHUNK];
        let mut places = Vec::new();
        for (lane, own) in members.iter().map(|&member| frame.elements[member].freedoms).enumerate() {
            freedoms[lane] = own.map(|freedom| freedom as u32);
            let mut pairs = (0..6).flat_map(|row| (row..6).map(move |column| (own[row], own[column])));
            let place =
                |entry| pairs.next().and_then(|(row, column)| shape.find(row, column)).unwrap_or(shape.spare(entry));
            places.push(std::array::from_fn(place).map(|place| place as u32));
        }
        let imposed =
            |part: usize| like.gather_slowly(&|lane| members.get(lane).map_or(0.0, |&m| behavior.imposed[m][part]));
        let is_piece = |lane: usize| f64::from(u8::from(element(lane).is_piece));
        let zero = like.zero();
        let rest = State { deformation: [zero; 3], sway: zero, force: [zero; 3], viscous_force: [zero; 3] };
        let nothing = Unforeseen { force: [zero; 3], lean_moment: zero };
        let mut block = Self {
            members: members.to_vec(),
            places,
            freedoms,
            geometry,
            elastic_flexibility,
            flexibility_without_hinges,
            imposed: [0, 1, 2].map(imposed),
            lean_scale: geometry.lean / weight,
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
            unforeseen: nothing,
            redressed: nothing,
            gap: [zero; 3],
            viscous: Viscous::new(like.gather_slowly(&is_piece), &elastic_flexibility),
        };
        like.vectorized(
            #[inline(always)]
            || block.linearize(Tangent::Current),
        );
        block
    }

    /// The four motions of each member under a vector over the freedoms.
    #[inline(always)]
    fn motions(&self, vector: &[f64]) -> [T; 4] {
        let mut motions = [self.lean_scale.zero(); 4];
        for (index, motion) in motions.iter_mut().enumerate() {
            *motion = motion.gather(
                #[inline(always)]
                |lane| {
                    let at = |freedom: usize| vector[self.freedoms[lane][freedom] as usize];
                    if index < 2 { at(2 * index + 1) - at(2 * index) } else { at(index + 2) }
                },
            );
        }
        motions
    }

    pub fn set_slack(&mut self, slack: f64) {
        self.strictness = slack.powi(-2);
        self.hinges.iter_mut().for_each(|end| end.set_slack(slack));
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
        self.start_viscous_force(self.viscous.matrix.times(self.geometry.deformations(self.motions(velocity))));
    }

    #[inline(always)]
    pub fn start_viscous_force(&mut self, force: [T; 3]) {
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
        let Symmetric { nn, ni, nj, ii, ij, jj } =
            self.stiffness.scaled(self.viscous.gain).plus(self.lean_scale.splat(velocity_slope), &self.viscous.matrix);
        let geometry = &self.geometry;
        let (axial, first, second) =
            (geometry.forces([nn, ni, nj]), geometry.forces([ni, ii, ij]), geometry.forces([nj, ij, jj]));
        // Each name holds the two motions that an entry joins: stretch, sway, and the first and second rotation.
        let [ee, ed, ea, eb] = geometry.forces([axial[0], first[0], second[0]]);
        let [_, dd, mut da, mut db] = geometry.forces([axial[1], first[1], second[1]]);
        let [.., mut aa, mut ab] = geometry.forces([axial[2], first[2], second[2]]);
        let [.., mut bb] = geometry.forces([axial[3], first[3], second[3]]);
        let dd = self.assembled_axial.mul_add(geometry.lean, dd);
        if let Some(arms) = &self.arms {
            arms.stiffen(self.assembled_axial, geometry.lean, [&mut da, &mut db, &mut aa, &mut ab, &mut bb]);
        }
        #[rustfmt::skip]
        let entries: [T; ENTRIES] = [
            ee, -ee,  ed, -ed, -ea, -eb,
                 ee, -ed,  ed,  ea,  eb,
                      dd, -dd, -da, -db,
                           dd,  da,  db,
                                aa,  ab,
                                     bb,
        ];
        for (lane, places) in self.places.iter().enumerate().take(T::LANES) {
            for (&place, entry) in places.iter().zip(&entries) {
                matrix[place as usize] += entry.lanes()[lane];
            }
        }
    }

    #[inline(always)]
    pub fn subtract_forces(&mut self, part: Part, load_share: f64, load: &mut [f64]) {
        let (trial, one) = (&self.trial, self.lean_scale.splat(1.0));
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
            Part::Whole => (whole, self.lean_shear(trial)),
            Part::Echoed => {
                let mut left = plus(self.unforeseen.force, self.viscous.gain, self.change.force);
                if through {
                    // The dashpots creep on from one step to the next, which is no unbalance.
                    let crept = plus(trial.viscous_force, -one, self.committed.viscous_force);
                    left = plus(left, -one, self.stiffness.times(self.elastic_flexibility.times(crept)));
                }
                (
                    plus(whole, one, left),
                    self.unforeseen.lean_moment.mul_add(self.geometry.lean, self.lean_shear(trial)),
                )
            }
            Part::Unbalanced => (self.unforeseen.force, self.unforeseen.lean_moment * self.geometry.lean),
        };
        if part != Part::Unbalanced {
            self.unforeseen = Unforeseen { force: [one.zero(); 3], lean_moment: one.zero() };
        }
        self.redressed = self.unforeseen;
        let mut forces = self.geometry.forces(plus(basic, self.viscous.gain, self.change.force));
        forces[1] += shear;
        if let Some(arms) = &mut self.arms {
            arms.add_moments((part != Part::Unbalanced).then_some(trial.force[0]), shear, &mut forces);
        }
        for (lane, freedoms) in self.freedoms[..T::LANES].iter().enumerate().take(self.places.len()) {
            for (&freedom, (motion, positive)) in freedoms.iter().zip(MOTIONS) {
                let value = forces[motion].lanes()[lane];
                load[freedom as usize] -= if positive { value } else { -value };
            }
        }
    }

    /// The shear that P-delta adds.
    #[inline(always)]
    pub fn lean_shear(&self, state: &State<T>) -> T {
        state.force[0] * state.sway * self.geometry.lean
    }

    /// Returns the largest change of strain in any fibre of each member.
    #[inline(always)]
    pub fn aim(&mut self, velocity_slope: f64, correction: &[f64]) -> T {
        let (motions, one) = (self.motions(correction), self.lean_scale.splat(1.0));
        let deformation = self.geometry.deformations(motions);
        let force = plus(self.change.force, one, self.stiffness.times(deformation));
        let viscous_force = plus([one.zero(); 3], one.splat(velocity_slope), self.viscous.matrix.times(deformation));
        let viscous_force = plus(viscous_force, self.viscous.slope, force);
        let sway = match &mut self.arms {
            Some(arms) => arms.aim(motions),
            None => motions[1],
        };
        self.change = State { deformation, sway, force, viscous_force };
        let aimed = plus(self.trial.force, one, force);
        let mut reach = one.zero();
        for end in &mut self.hinges {
            end.aim(&aimed);
            reach = reach.max(end.reach());
        }
        reach
    }

    /// Returns each member's largest unbalance over strength, squared.
    #[inline(always)]
    pub fn advance(&mut self, fraction: T) -> T {
        let (old, change) = (self.trial, &self.change);
        self.trial = State {
            deformation: plus(old.deformation, fraction, change.deformation),
            sway: fraction.mul_add(change.sway, old.sway),
            force: plus(old.force, fraction, change.force),
            viscous_force: plus(old.viscous_force, fraction, change.viscous_force),
        };
        let foreseen = self.assembled_axial.mul_add(self.trial.sway - old.sway, old.force[0] * old.sway);
        let missed = self.stiffness.plus(fraction.splat(-1.0), &self.assembled).times(change.deformation);
        let lean_moment = self.unforeseen.lean_moment - fraction * self.redressed.lean_moment
            + (self.trial.force[0] * self.trial.sway - foreseen);
        let unforeseen =
            plus(plus(self.unforeseen.force, -fraction, self.redressed.force), fraction * self.viscous.gain, missed);
        self.unforeseen = Unforeseen { force: unforeseen, lean_moment };
        let mut unbalance = finite_or_infinite((lean_moment * self.lean_scale) * (lean_moment * self.lean_scale));
        if let Some(arms) = &mut self.arms {
            let moment = arms.advance(fraction, [old.force[0], self.trial.force[0], self.assembled_axial]);
            unbalance = unbalance.max(finite_or_infinite((moment * self.lean_scale) * (moment * self.lean_scale)));
        }
        unbalance = unbalance * self.strictness;
        for end in &mut self.hinges {
            end.advance(fraction);
        }
        self.sections.respond(&mut self.hinges);
        for end in &self.hinges {
            let own = if self.strictness < 1.0 {
                end.slack_unbalance(
                    &self.trial.force,
                    &plus(self.trial.force, fraction.splat(-1.0), self.committed.force),
                )
            } else {
                end.unbalance(&self.trial.force)
            };
            let both = own + end.measure(&unforeseen) * self.joint_strictness(end);
            unbalance = unbalance.max(finite_or_infinite(both));
        }
        unbalance
    }

    /// The part of it that the matrix did not foresee.
    #[inline(always)]
    pub fn outdated(&self) -> T {
        let lean = self.unforeseen.lean_moment * self.lean_scale;
        let mut worst = lean * lean * self.strictness;
        for end in &self.hinges {
            worst = worst.max(end.measure(&self.unforeseen.force) * self.joint_strictness(end));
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
        let change = plus(self.restoring(&self.trial), self.lean_scale.splat(-1.0), self.restoring(&self.committed));
        self.elastic_flexibility.times(change)
    }

    /// What the hinges of the member in `lane` do to it.
    #[inline(always)]
    pub fn hinge_share(&self, lane: usize) -> HingeShare {
        let (mut flexibility, less) = (self.stiffness.scaled(self.lean_scale.zero()), self.lean_scale.splat(-1.0));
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
