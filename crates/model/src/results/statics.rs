//! The keys of the states of rest.

use serde::{Deserialize, Serialize};

use super::common::{MemberKind, Status};
use super::link::StaticLink;
use super::modes::JointMotion;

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
    /// Under the draped tendons, with their secondary forces and camber, and the unbonded ones.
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
    /// The force of each link.
    #[serde(default)]
    pub links: Vec<StaticLink>,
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
