//! The elastic frame under one load case, and the nonlinear frame under its permanent loads.

use pcframe_lanes::Width;

use crate::element::{Element, plus};
use crate::equilibrium::{Equilibrium, Failure};
use crate::member::{Behavior, Tangent};
use crate::recovery::{Halt, Stepper};
use crate::{Frame, FrameError, Status};

/// The permanent loads are applied to the nonlinear frame in this many steps.
const LOAD_STEPS: u32 = 10;
/// A pivot of the elastic frame that has lost this much of its diagonal has too few digits left.
const LEAST_PIVOT: f64 = 1e-13;

/// The loads of an elastic analysis.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum LoadCase<'a> {
    /// The loads on joints and beams.
    Gravity,
    /// The draped tendons, stressed as the layout says. The member forces are the secondary ones.
    Prestress,
    /// Gravity and prestress together.
    Permanent,
    /// A horizontal force on each floor, from the first up, spread over its joints by their mass.
    Lateral(&'a [f64]),
}

/// A state of rest.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Statics {
    /// For each joint: `x`, `y` and rotation.
    pub displacements: Vec<[f64; 3]>,
    /// For each joint, what the ground exerts on it: forces in `x` and `y`, and moment. Zero where it is not fixed.
    pub reactions: Vec<[f64; 3]>,
    /// For each member.
    pub members: Vec<MemberForces>,
    /// For each story.
    pub drifts: Vec<f64>,
}

/// The forces on a member's whole section, tendons included: of prestress, only the secondary part shows.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct MemberForces {
    /// The axial force.
    pub axial: f64,
    /// The moments at the faces of its two ends.
    pub end_moments: [f64; 2],
    /// The moment at the middle of its flexible length.
    pub middle_moment: f64,
    /// The slope of the moment along it, at the two faces.
    pub end_shears: [f64; 2],
    /// The displacement of that middle across the member: up for a beam (camber), to the left for a column.
    pub middle_displacement: f64,
}

/// Which permanent loads act.
#[derive(Clone, Copy)]
pub(crate) struct Acting {
    pub gravity: bool,
    pub prestress: bool,
}

impl Acting {
    pub const ALL: Self = Self { gravity: true, prestress: true };
}

impl Frame {
    /// The elastic frame, with rigid hinges and no P-delta, under `case`.
    pub fn statics(&self, case: LoadCase) -> Result<Statics, FrameError> {
        let acting = Acting {
            gravity: matches!(case, LoadCase::Gravity | LoadCase::Permanent),
            prestress: matches!(case, LoadCase::Prestress | LoadCase::Permanent),
        };
        let load = match case {
            LoadCase::Lateral(forces) => self.spread(forces)?,
            _ if acting.gravity => self.gravity_load(),
            _ => self.zeros(),
        };
        Ok(self.describe_rest(&self.solve_elastic(&self.imposed(acting), load)?, acting, false))
    }

    /// The frame with its hinges and P-delta under gravity and prestress: where every nonlinear analysis starts.
    pub fn initial_state(&self) -> Result<Statics, FrameError> {
        match self.load_permanently(0, Width::chosen()?)? {
            (equilibrium, Status::Completed) => Ok(self.describe_rest(&equilibrium, Acting::ALL, true)),
            (_, Status::Collapsed(stop) | Status::NotConverged(stop)) => Err(FrameError::Gravity(stop)),
        }
    }

    /// The elastic frame at rest with its stiffness factored.
    pub(crate) fn elastic(&self, imposed: &[[f64; 3]]) -> Result<Equilibrium<'_>, FrameError> {
        let mut equilibrium = Equilibrium::new(self, Behavior { nonlinear: false, imposed }, 0, Width::SCALAR);
        let diagonal = equilibrium.constant_diagonal();
        let singular = match equilibrium.linearize(Tangent::Current) {
            Err(Failure::Singular(freedom)) => Some(freedom),
            _ => equilibrium.matrix.pivots().zip(diagonal).position(|(pivot, whole)| pivot < LEAST_PIVOT * whole),
        };
        singular.map_or(Ok(equilibrium), |freedom| Err(FrameError::Unsupported { freedom: self.describe(freedom) }))
    }

    pub(crate) fn solve_elastic(&self, imposed: &[[f64; 3]], load: Vec<f64>) -> Result<Equilibrium<'_>, FrameError> {
        let mut equilibrium = self.elastic(imposed)?;
        equilibrium.load = load;
        equilibrium.members.set_load_share(1.0);
        // The second step recovers the digits that very stiff members cost the first.
        for _ in 0..2 {
            let carried = equilibrium.iterate().is_ok() && equilibrium.commit(0.0, 0.0).is_ok();
            crate::error::require(carried, "the loads", "be small enough for the frame to carry")?;
        }
        Ok(equilibrium)
    }

    /// The nonlinear frame under its permanent loads, with a fresh log, and whether it carried them.
    pub(crate) fn load_permanently(
        &self,
        bandwidth: usize,
        width: Width,
    ) -> Result<(Equilibrium<'_>, Status), FrameError> {
        let yield_points = self.yield_points()?;
        let behavior = Behavior { nonlinear: true, imposed: &self.imposed(Acting::ALL) };
        let mut loading =
            Loading { equilibrium: Equilibrium::new(self, behavior, bandwidth, width), load: self.gravity_load() };
        let length = 1.0 / f64::from(LOAD_STEPS);
        let result = (1..=LOAD_STEPS)
            .try_for_each(|step| loading.step_or_halve(f64::from(step) / f64::from(LOAD_STEPS), length, 0));
        let status = result.map_or_else(
            |(halt, share)| {
                halt.status(self, 0.0, &format!("under {:.0} % of the gravity load and prestress", 100.0 * share))
            },
            |()| Status::Completed,
        );
        loading.equilibrium.members.start_log(yield_points);
        Ok((loading.equilibrium, status))
    }

    /// The loads on the joints, with what the beams hand to them.
    pub(crate) fn gravity_load(&self) -> Vec<f64> {
        let mut load = self.zeros();
        for (joint, freedoms) in self.layout.joints.iter().zip(&self.numbering.freedoms) {
            freedoms.iter().zip(joint.load).for_each(|(&freedom, force)| load[freedom] += force);
        }
        for (member, element) in self.layout.members.iter().zip(&self.elements) {
            element
                .freedoms
                .iter()
                .zip(element.carried_load(member))
                .for_each(|(&freedom, force)| load[freedom] += force);
        }
        load[self.numbering.count] = 0.0;
        load
    }

    /// A force of the order of the frame's weight, even if gravity is left out.
    pub(crate) fn load_scale(&self) -> f64 {
        let loads: f64 = self.gravity_load().iter().map(|load| load.abs()).sum();
        loads.max(self.mass.iter().sum()).max(1.0)
    }

    fn imposed(&self, acting: Acting) -> Vec<[f64; 3]> {
        let members = self.layout.members.iter().zip(&self.elements).zip(&self.stressing);
        let sum = members.map(|((member, element), &stressing)| {
            let moment = if acting.gravity { element.free_moment(member) } else { 0.0 };
            plus(
                element.deformations_under(member, 0.0, [0.0, moment, 0.0]),
                f64::from(u8::from(acting.prestress)),
                stressing,
            )
        });
        sum.collect()
    }

    fn describe_rest(&self, equilibrium: &Equilibrium, acting: Acting, leaning: bool) -> Statics {
        let displacement = &equilibrium.displacement;
        let gravity = f64::from(u8::from(acting.gravity));
        let mut reactions: Vec<_> =
            self.layout.joints.iter().map(|joint| joint.load.map(|load| -gravity * load)).collect();
        let mut members = Vec::new();
        for (index, (member, element)) in self.layout.members.iter().zip(&self.elements).enumerate() {
            let [axial, first, second] = equilibrium.members.forces(index);
            let [_, sway, first_turn, second_turn] = element.motions(displacement);
            let mut forces = element.geometry.forces([axial, first, second]);
            forces[1] += if leaning { axial * sway * element.geometry.lean } else { 0.0 };
            let directions = if element.is_column { [1, 1, 0, 0, 2, 2] } else { [0, 0, 1, 1, 2, 2] };
            for (place, (force, carried)) in
                Element::joint_forces(forces).into_iter().zip(element.carried_load(member)).enumerate()
            {
                reactions[member.joints[place % 2]][directions[place]] += force - gravity * carried;
            }
            let middle_moment = 0.5 * (first + second) + gravity * element.free_moment(member);
            let primary = member.drape.filter(|_| acting.prestress).map_or([0.0; 3], |drape| drape.primary_moments());
            let across = (displacement[element.freedoms[2]] + 0.5 * sway) * element.geometry.chord.signum();
            let chord = across + 0.5 * (member.rigid_ends[0] * first_turn - member.rigid_ends[1] * second_turn);
            let (shear, carried) = ((second - first) / element.length, 0.5 * gravity * member.load * element.length);
            members.push(MemberForces {
                axial,
                end_moments: [first, second],
                middle_moment,
                end_shears: [shear + carried, shear - carried],
                middle_displacement: chord
                    - element.sag_under(member, plus([first, middle_moment, second], 1.0, primary)),
            });
        }
        for (reaction, _) in reactions.iter_mut().zip(&self.layout.joints).filter(|(_, joint)| !joint.fixed) {
            *reaction = [0.0; 3];
        }
        let displacements =
            self.numbering.freedoms.iter().map(|own| own.map(|freedom| displacement[freedom])).collect();
        Statics { displacements, reactions, members, drifts: self.drifts(displacement).collect() }
    }
}

/// The permanent loads, growing from nothing.
struct Loading<'a> {
    equilibrium: Equilibrium<'a>,
    load: Vec<f64>,
}

impl<'a> Stepper<'a> for Loading<'a> {
    fn equilibrium(&mut self) -> &mut Equilibrium<'a> {
        &mut self.equilibrium
    }

    fn step(&mut self, share: f64, _length: f64) -> Result<(), Halt> {
        self.equilibrium.members.set_load_share(share);
        self.equilibrium.load.iter_mut().zip(&self.load).for_each(|(acting, full)| *acting = share * full);
        self.equilibrium.solve().map_err(Halt::Failed)?;
        self.equilibrium.commit(0.0, 0.0)
    }
}
