//! States of rest: the forces, displacements and reactions of one load case.

use pcframe_lanes::Width;

use crate::error::FrameError;
use crate::response::Status;
use crate::solver::equilibrium::Equilibrium;
use crate::structure::element::{Element, plus};
use crate::structure::frame::Frame;
use crate::structure::loads::Acting;
use crate::vectors::dot;

/// The loads of an elastic analysis.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum LoadCase<'a> {
    /// The loads on joints and beams.
    Gravity,
    /// The draped tendons, stressed as the layout says, of which the members show the secondary forces; and the
    /// unbonded tendons.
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
    /// For each link, its force and its deformation.
    pub links: Vec<(f64, f64)>,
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
        Ok(self.describe_rest(&self.solve_elastic(&self.imposed(acting), load, acting.prestress)?, acting, false))
    }

    /// The frame with its hinges and P-delta under gravity and prestress: where every nonlinear analysis starts.
    pub fn initial_state(&self) -> Result<Statics, FrameError> {
        match self.load_permanently(0, Width::chosen()?)? {
            (equilibrium, Status::Completed) => Ok(self.describe_rest(&equilibrium, Acting::ALL, true)),
            (_, Status::Collapsed(stop) | Status::NotConverged(stop)) => Err(FrameError::Gravity(stop)),
        }
    }

    fn describe_rest(&self, equilibrium: &Equilibrium, acting: Acting, p_delta: bool) -> Statics {
        let displacement = &equilibrium.displacement;
        let gravity = f64::from(u8::from(acting.gravity));
        let mut reactions: Vec<_> =
            self.layout.joints.iter().map(|joint| joint.load.map(|load| -gravity * load)).collect();
        let mut members = Vec::new();
        for (index, (member, element)) in self.layout.members.iter().zip(&self.elements).enumerate() {
            let [axial, first, second] = equilibrium.members.forces(index);
            let motions @ [_, sway, first_turn, second_turn] = element.motions(displacement);
            let mut forces = element.geometry.forces([axial, first, second]);
            for (shares, factor) in element.tilts(member).filter(|_| p_delta) {
                let force = axial * dot(&shares, &motions) * factor;
                forces.iter_mut().zip(shares).for_each(|(sum, share)| *sum += force * share);
            }
            let directions = if element.is_column { [1, 1, 0, 0, 2, 2] } else { [0, 0, 1, 1, 2, 2] };
            for (place, (force, carried)) in
                Element::joint_forces(forces).into_iter().zip(element.carried_load(member)).enumerate()
            {
                reactions[member.joints[place % 2]][directions[place]] += force - gravity * carried;
            }
            let middle_moment = 0.5 * (first + second) + gravity * element.free_moment(member);
            let primary = member.drape.filter(|_| acting.prestress).map_or([0.0; 3], |drape| drape.primary_moments());
            let across = (displacement[element.dofs[2]] + 0.5 * sway) * element.geometry.chord.signum();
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
        for (element, (force, _)) in
            self.link_elements.iter().zip(equilibrium.links.states()).filter(|own| !own.0.link.is_support())
        {
            element
                .link
                .terms
                .iter()
                .for_each(|&(joint, direction, factor)| reactions[joint][direction] += factor * force);
        }
        for (reaction, _) in reactions.iter_mut().zip(&self.layout.joints).filter(|(_, joint)| !joint.fixed) {
            *reaction = [0.0; 3];
        }
        let displacements = self.numbering.dofs.iter().map(|own| own.map(|dof| displacement[dof])).collect();
        let links = equilibrium.links.states().take(self.systems.links.len()).collect();
        Statics { displacements, reactions, members, links, drifts: self.drifts(displacement).collect() }
    }
}
