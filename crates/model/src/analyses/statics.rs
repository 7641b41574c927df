//! A model at rest.

use pcframe_frame::{FrameError, LoadCase, Statics};

use crate::error::Error;
use crate::model::Model;
use crate::resolve::placed::Placed;
use crate::results::common::{FORMAT, MemberKind, Status};
use crate::results::statics::{Reaction, StaticCase, StaticMember, StaticsResult};

impl Model {
    /// The load cases, with a `lateral` force in newtons on each floor, from the first up, as a further one.
    pub fn statics(&self, lateral: Option<&[f64]>) -> Result<StaticsResult, Error> {
        let elastic =
            |case| self.frame.statics(case).map(|rest| self.static_case(rest)).map_err(|cause| self.failed(cause));
        let (status, cause, initial) = match self.frame.initial_state() {
            Ok(rest) => (Status::Completed, None, Some(self.static_case(rest))),
            Err(FrameError::Gravity(stop)) => {
                let unsolved = stop.reason == pcframe_frame::StopReason::NoEquilibrium;
                (if unsolved { Status::NotConverged } else { Status::Collapsed }, Some(stop.to_string()), None)
            }
            Err(cause) => return Err(self.failed(cause)),
        };
        Ok(StaticsResult {
            format: FORMAT,
            status,
            cause,
            gravity: elastic(LoadCase::Gravity)?,
            prestress: elastic(LoadCase::Prestress)?,
            initial,
            lateral: lateral.map(|forces| elastic(LoadCase::Lateral(forces))).transpose()?,
        })
    }

    fn static_case(&self, rest: Statics) -> StaticCase {
        let held = |joint: Option<usize>| joint.filter(|&joint| self.frame.layout().joints[joint].fixed);
        let bases =
            self.joints[0].iter().zip(1..).filter_map(|(&joint, line)| Some((rest.reactions[held(joint)?], line)));
        let reactions = bases.map(|([horizontal_n, vertical_n, moment_n_m], position)| Reaction {
            position,
            horizontal_n,
            vertical_n,
            moment_n_m,
        });
        StaticCase {
            members: self.placed.iter().map(|placed| self.static_member(placed, &rest)).collect(),
            reactions: reactions.collect(),
            links: self.static_links(&rest.links),
            joints: self.joint_motions(&rest.displacements),
            drifts: rest.drifts,
        }
    }

    fn static_member(&self, placed: &Placed, rest: &Statics) -> StaticMember {
        let across = |member: usize, end: usize| {
            let [x, y, _] = rest.displacements[self.frame.layout().members[member].joints[end]];
            if placed.kind == MemberKind::Beam { y } else { -x }
        };
        let [first, last] = [0, 1].map(|end| placed.member_at(end));
        let (middle, at_joint) = placed.middle();
        let forces = &rest.members[middle];
        let (moment, displacement) = if at_joint {
            (forces.end_moments[0], across(middle, 0))
        } else {
            (forces.middle_moment, forces.middle_displacement)
        };
        StaticMember {
            member: placed.kind,
            story: placed.story,
            position: placed.position + 1,
            axial_n: forces.axial,
            moments_n_m: [rest.members[first].end_moments[0], moment, rest.members[last].end_moments[1]],
            shears_n: [rest.members[first].end_shears[0], rest.members[last].end_shears[1]],
            camber_m: displacement - (across(first, 0) + across(last, 1)) / 2.0,
        }
    }
}
