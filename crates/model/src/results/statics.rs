//! A model at rest.

use pcframe_frame::{FrameError, LoadCase, Statics};
use serde::{Deserialize, Serialize};

use super::{FORMAT, JointMotion, MemberKind, Status};
use crate::assemble::Placed;
use crate::{Error, Model};

/// The frame under each load case. All but `initial` are elastic, with rigid hinges and no P-delta.
#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
#[non_exhaustive]
pub struct StaticsResult {
    /// The version of these keys.
    pub format: u32,
    /// Whether the frame with its hinges carries the permanent loads.
    pub status: Status,
    /// Where and why it does not.
    pub cause: Option<String>,
    /// Under the loads on joints and beams.
    pub gravity: StaticCase,
    /// Under the draped tendons: the secondary forces, and the camber.
    pub prestress: StaticCase,
    /// Under both, with hinges and P-delta: where every run and pushover starts.
    pub initial: Option<StaticCase>,
    /// Under the given horizontal floor loads alone.
    pub lateral: Option<StaticCase>,
}

/// One state of rest.
#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
#[non_exhaustive]
pub struct StaticCase {
    /// Of each story, from the ground up.
    pub drifts: Vec<f64>,
    /// Story by story, columns before beams, from the left.
    pub members: Vec<StaticMember>,
    /// From the left.
    pub reactions: Vec<Reaction>,
    /// The displacement of every joint.
    pub joints: Vec<JointMotion>,
}

/// The forces of a column or beam. A moment is positive when it stretches a beam's bottom or a column's right face.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize, Serialize)]
#[non_exhaustive]
pub struct StaticMember {
    /// Its kind.
    pub member: MemberKind,
    /// The story that the column stands in or the beam tops.
    pub story: usize,
    /// The column line or the bay.
    pub position: usize,
    /// Positive in tension.
    #[serde(rename = "axial_N")]
    pub axial_n: f64,
    /// At its bottom or left face, its middle, and its top or right face.
    #[serde(rename = "moments_N_m")]
    pub moments_n_m: [f64; 3],
    /// The slope of the moment at the two faces.
    #[serde(rename = "shears_N")]
    pub shears_n: [f64; 2],
    /// How far its middle lies from the line between its joints: upward for a beam, to the left for a column.
    pub camber_m: f64,
}

/// What the ground exerts on the base of a column.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize, Serialize)]
#[non_exhaustive]
pub struct Reaction {
    /// The column line.
    pub position: usize,
    /// To the right.
    #[serde(rename = "horizontal_N")]
    pub horizontal_n: f64,
    /// Upward.
    #[serde(rename = "vertical_N")]
    pub vertical_n: f64,
    /// Counterclockwise.
    #[serde(rename = "moment_N_m")]
    pub moment_n_m: f64,
}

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
        let bases = rest.reactions.iter().take(self.spans().len() + 1).zip(1..);
        let reactions = bases.map(|(&[horizontal_n, vertical_n, moment_n_m], position)| Reaction {
            position,
            horizontal_n,
            vertical_n,
            moment_n_m,
        });
        StaticCase {
            members: self.placed.iter().map(|placed| self.static_member(placed, &rest)).collect(),
            reactions: reactions.collect(),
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
            story: placed.story + 1,
            position: placed.position + 1,
            axial_n: forces.axial,
            moments_n_m: [rest.members[first].end_moments[0], moment, rest.members[last].end_moments[1]],
            shears_n: [rest.members[first].end_shears[0], rest.members[last].end_shears[1]],
            camber_m: displacement - (across(first, 0) + across(last, 1)) / 2.0,
        }
    }
}
