//! Loads and masses as vectors over the degrees of freedom.

use super::element::plus;
use super::frame::Frame;
use crate::error::{FrameError, require};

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
    /// The loads on the joints, with what the beams hand to them.
    pub(crate) fn gravity_load(&self) -> Vec<f64> {
        let mut load = self.zeros();
        for (joint, dofs) in self.layout.joints.iter().zip(&self.numbering.dofs) {
            dofs.iter().zip(joint.load).for_each(|(&dof, force)| load[dof] += force);
        }
        for (member, element) in self.layout.members.iter().zip(&self.elements) {
            element.dofs.iter().zip(element.carried_load(member)).for_each(|(&dof, force)| load[dof] += force);
        }
        load[self.numbering.count] = 0.0;
        load
    }

    /// A force of the order of the frame's weight, even if gravity is left out.
    pub(crate) fn load_scale(&self) -> f64 {
        let loads: f64 = self.gravity_load().iter().map(|load| load.abs()).sum();
        loads.max(self.mass.iter().sum()).max(1.0)
    }

    /// Each member's deformations under what acts.
    pub(crate) fn imposed(&self, acting: Acting) -> Vec<[f64; 3]> {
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

    /// Horizontal floor forces spread over the floors' joints in proportion to their mass, or evenly without any.
    pub(crate) fn spread(&self, forces: &[f64]) -> Result<Vec<f64>, FrameError> {
        let fits = forces.len() == self.stories.len() && forces.iter().all(|force| force.is_finite());
        require(fits, "the lateral loads", format_args!("be {} numbers, one a floor", self.stories.len()))?;
        let mut load = self.zeros();
        for ((story, force), total) in self.stories.iter().zip(forces).zip(self.floor_masses()) {
            for &joint in &story.joints {
                let even = 1.0 / story.joints.len() as f64;
                let share = if total > 0.0 { self.layout.joints[joint].mass[0] / total } else { even };
                load[self.numbering.dofs[joint][0]] += force * share;
            }
        }
        Ok(load)
    }

    /// For each degree of freedom: 0 if it is horizontal, 1 if vertical, 2 if a rotation or the ground.
    pub(crate) fn directions(&self) -> Vec<usize> {
        let mut directions = vec![2; self.numbering.room()];
        for dofs in &self.numbering.dofs {
            (directions[dofs[0]], directions[dofs[1]]) = (0, 1);
        }
        directions[self.numbering.count] = 2;
        directions
    }

    /// The degrees of freedom that have mass.
    pub(crate) fn massive(&self) -> Vec<usize> {
        (0..self.numbering.count).filter(|&dof| self.mass[dof] > 0.0).collect()
    }
}
