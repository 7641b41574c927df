//! What a time history gives.

use super::damping::DampingCoefficients;
use super::events::EventResponse;
use crate::error::{FrameError, require};
use crate::response::{HingeResponse, LinkResponse, MemberResponse, Range, Status, Work};
use crate::structure::frame::Frame;

/// The most numbers that a history may hold.
const MOST_VALUES: usize = 50_000_000;

/// The result of shaking a frame. Extremes are taken over every accepted step, halved ones included.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct TimeHistory {
    /// How it ended.
    pub status: Status,
    /// The time of the last accepted step.
    pub end_time: f64,
    /// For each story, from the ground up. The shear of the first is the base shear.
    pub stories: Vec<StoryResponse>,
    /// For each member.
    pub members: Vec<MemberResponse>,
    /// For each hinge, in the order of the members.
    pub hinges: Vec<HingeResponse>,
    /// For each link.
    pub links: Vec<LinkResponse>,
    /// The mean horizontal displacement of the first story's feet.
    pub base_displacement: Range,
    /// For each joint, the peak absolute acceleration in `x` and `y`; zero in a direction in which it has no mass.
    pub joint_accelerations: Vec<[f64; 2]>,
    /// The energies at the end.
    pub energy: Energy,
    /// What they leave unexplained, over the largest input energy. It includes any damping by the integrator.
    pub energy_error: f64,
    /// The damping coefficients that were used.
    pub damping: DampingCoefficients,
    /// The work that it took.
    pub work: Work,
    /// Every step, if asked for.
    pub history: Option<History>,
    /// What the frame does afterwards, if the analysis completed. Nothing above includes it.
    pub rest: Option<Rest>,
    /// For each earthquake of a sequence that was reached; none for one earthquake.
    pub events: Vec<EventResponse>,
}

/// The free vibration from the end of an analysis until the frame is at rest.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Rest {
    /// The drift of each story at rest, if the frame gets there.
    pub drifts: Option<Vec<f64>>,
    /// The largest size of any story's drift on the way.
    pub drift_peak: f64,
    /// False if the frame collapsed or found no equilibrium.
    pub stands: bool,
    /// How long it was followed.
    pub time: f64,
    /// The least force of each link in the last few swings. For a tendon, that is the prestress which is left.
    pub link_forces: Vec<f64>,
}

/// The response of one story and of the floor above it.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct StoryResponse {
    /// The difference of the floors' mean horizontal displacements over the height, counted from the unloaded frame.
    pub drift: Range,
    /// The mean drift over the later half of the free vibration, if the analysis got there.
    pub residual_drift: Option<f64>,
    /// The horizontal forces of its columns, with P-delta and without damping, and of the links that cross it.
    pub shear: Range,
    /// The peak of the horizontal damping forces that cross the story or act on the floors above it.
    pub damping_shear: f64,
    /// The peak of the floor's mean absolute horizontal acceleration; NaN, which means no value, if it has no mass.
    pub floor_acceleration: f64,
}

/// The energies of the motion relative to the ground, since the permanent loads were applied.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Energy {
    /// The work of the effective earthquake forces.
    pub input: f64,
    /// The kinetic energy.
    pub kinetic: f64,
    /// Dissipated by viscous damping.
    pub damping: f64,
    /// The part of that which viscous forces drew from the hinges' deformation, beyond its elastic part.
    pub damping_in_hinges: f64,
    /// Taken up by the hinges beyond what their initial stiffness stores.
    pub hinges: f64,
    /// Taken up by the links, likewise.
    pub links: f64,
    /// Stored in the elastic members and the links, less the work of the permanent loads.
    pub potential: f64,
}

impl Energy {
    pub(super) fn unexplained(&self) -> f64 {
        self.input - self.kinetic - self.damping - self.hinges - self.links - self.potential
    }
}

/// One value a step, from time zero, in each inner vector.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct History {
    /// The time.
    pub time: Vec<f64>,
    /// The scaled horizontal and vertical ground acceleration.
    pub ground_acceleration: [Vec<f64>; 2],
    /// For each story.
    pub drifts: Vec<Vec<f64>>,
    /// For each story.
    pub shears: Vec<Vec<f64>>,
    /// For each floor, absolute; NaN if it has no mass.
    pub floor_accelerations: Vec<Vec<f64>>,
    /// For each hinge, in the order of [`TimeHistory::hinges`].
    pub hinge_rotations: Vec<Vec<f64>>,
    /// For each hinge.
    pub hinge_moments: Vec<Vec<f64>>,
    /// For each link.
    pub link_forces: Vec<Vec<f64>>,
    /// For each link.
    pub link_deformations: Vec<Vec<f64>>,
    /// The energies.
    pub energy: Vec<Energy>,
    /// For each floor, its mean horizontal displacement relative to the ground.
    pub floor_displacements: Vec<Vec<f64>>,
    /// For each member, positive in tension, besides the force of its own tendons.
    pub axial_forces: Vec<Vec<f64>>,
    /// For each hinge, the force of the tendons in its section; NaN unless it is made of fibres.
    pub hinge_tendon_forces: Vec<Vec<f64>>,
}

impl History {
    pub(super) fn with_room(frame: &Frame, rows: usize) -> Result<Self, FrameError> {
        let (stories, links) = (frame.stories.len(), frame.systems.links.len());
        let hinges = frame.layout.members.iter().flat_map(|member| member.hinges.iter().flatten()).count();
        let requirement =
            "hold at most 50 million numbers; shorten the duration, lengthen the step or ask for no histories";
        require(rows * (2 * links + 8 + 3 * stories + 2 * hinges) <= MOST_VALUES, "the histories", requirement)?;
        let columns = |count: usize| (0..count).map(|_| Vec::with_capacity(rows)).collect();
        Ok(Self {
            time: Vec::with_capacity(rows),
            ground_acceleration: [(); 2].map(|()| Vec::with_capacity(rows)),
            drifts: columns(stories),
            shears: columns(stories),
            floor_accelerations: columns(stories),
            hinge_rotations: columns(hinges),
            hinge_moments: columns(hinges),
            link_forces: columns(links),
            link_deformations: columns(links),
            energy: Vec::with_capacity(rows),
            floor_displacements: columns(stories),
            axial_forces: columns(frame.layout.members.len()),
            hinge_tendon_forces: columns(hinges),
        })
    }
}
