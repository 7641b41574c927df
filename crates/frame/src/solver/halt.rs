//! Why an analysis ends early, and how that is said.

use crate::response::{Status, Stop, StopReason};
use crate::structure::frame::Frame;

/// Why a step found no equilibrium.
#[derive(Clone, Copy, Debug)]
pub(crate) enum StepError {
    /// The matrix has no pivot at this degree of freedom.
    Singular(usize),
    /// The hinge at this end of this member stayed out of balance.
    Unbalanced(usize, usize),
    /// This link did.
    Link(usize),
    /// Going downhill in energy, this hinge went on shortening under its load or its tendons until it was crushed.
    Crushing(usize, usize),
}

/// Why a step did not lead on to the next.
pub(crate) enum Halt {
    Failed(StepError),
    /// The step was accepted, and this end of this column is crushed.
    Crushed(usize, usize),
    /// The step was accepted, and this story is past this drift limit.
    Drifted(usize, f64),
    /// The permanent loads are this many times the buckling load.
    Buckled(f64),
    /// The step of a pushover was accepted, and the frame has no strength left. This story drifts most.
    Exhausted(usize),
}

impl Halt {
    /// The status of an analysis that halted `at` a point described by `when`, such as "at 3.2 s".
    pub fn status(self, frame: &Frame, at: f64, when: &str) -> Status {
        let hinge = |member: usize, end| {
            let (own, end) = (&frame.layout.members[member], frame.elements[member].end_name(end));
            (own.story, format!("the {end} of {}", own.name))
        };
        let stop = |reason, story, message| Stop { reason, story, at, message };
        match self {
            Self::Drifted(story, limit) => {
                let message =
                    format!("story {} passed the drift limit of {} % {when}", story + 1, (limit * 1e8).round() / 1e6);
                Status::Collapsed(stop(StopReason::Drift, story, message))
            }
            Self::Buckled(overload) => {
                let message =
                    format!("the frame cannot stand: its permanent loads are {overload:.2} times its buckling load");
                Status::Collapsed(stop(StopReason::Buckling, 0, message))
            }
            Self::Exhausted(story) => {
                let message = format!("the frame has no lateral strength left {when}; story {} drifts most", story + 1);
                Status::Collapsed(stop(StopReason::NoStrength, story, message))
            }
            Self::Crushed(member, end) | Self::Failed(StepError::Crushing(member, end)) => {
                let (story, place) = hinge(member, end);
                let message = format!("{place} was crushed {when}: its hinge shortened by over 10 %");
                Status::Collapsed(stop(StopReason::Crushing, story, message))
            }
            Self::Failed(StepError::Unbalanced(member, end)) => {
                let (story, place) = hinge(member, end);
                let message = format!("no equilibrium was found {when}; the largest unbalance is at {place}");
                Status::NotConverged(stop(StopReason::NoEquilibrium, story, message))
            }
            Self::Failed(StepError::Link(link)) => {
                let element = &frame.link_elements[link];
                let message = format!("no equilibrium was found {when}; {} stays out of balance", element.link.name);
                Status::NotConverged(stop(
                    StopReason::NoEquilibrium,
                    element.shears.first().map_or(0, |own| own.0),
                    message,
                ))
            }
            Self::Failed(StepError::Singular(dof)) => {
                let member = frame.elements.iter().position(|element| element.dofs.contains(&dof));
                let message = format!("no equilibrium was found {when}; nothing resists {}", frame.describe(dof));
                let story = member.map_or(0, |member| frame.layout.members[member].story);
                Status::NotConverged(stop(StopReason::NoEquilibrium, story, message))
            }
        }
    }
}
