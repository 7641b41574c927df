//! `frame`.

use pcframe_units::{Force, Length, Mass, Moment};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::member::MemberEntry;
use super::shorthand::{OrList, OrNull, OrText};
use super::systems::{BaseEntry, BraceEntry, UnbondedEntry};

/// A plane frame on a regular grid.
#[derive(Clone, Debug, Deserialize, Serialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(rename = "Frame")]
pub(crate) struct FrameEntry {
    /// The span of each bay, from the left, between column centres. An empty list gives a single column.
    pub spans: Vec<Length>,
    /// Where the floors' weight acts. Default beams; joints for a single column.
    pub gravity: Option<Gravity>,
    /// Whether the floors' mass also moves vertically. Default true.
    pub vertical_mass: Option<bool>,
    /// Whether all joints of a floor share one horizontal displacement. Default false.
    pub rigid_floors: Option<bool>,
    /// How much of each joint is rigid, from 0 or false (centre lines, the default) to 1 or true (up to the faces).
    pub rigid_zones: Option<Share>,
    /// When draped tendons are stressed. Default floor_by_floor.
    pub stressing: Option<Stressing>,
    /// "fixed" (the default), "pinned", or springs and bearings.
    pub base: Option<OrText<BaseEntry>>,
    /// A beam between the base joints: one for all bays, or a list with one for each. It takes no keys from `beam`.
    pub foundation_beam: Option<Members>,
    /// Unbonded tendons up the axis of every column line.
    pub column_tendons: Option<Vec<UnbondedEntry>>,
    /// The height of stories that give none.
    pub height: Option<Length>,
    /// The weight of floors that give none.
    pub weight: Option<Force>,
    /// Keys for every column that does not give them.
    pub column: Option<OrText<MemberEntry>>,
    /// Keys for every beam that does not give them.
    pub beam: Option<OrText<MemberEntry>>,
    /// From the ground up.
    pub stories: Vec<StoryEntry>,
}

/// Where the floors' weight acts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Gravity {
    /// On top of the columns, by tributary span.
    Joints,
    /// Uniformly along the beams.
    Beams,
    /// Nowhere: it gives mass only.
    None,
}

/// When draped tendons are stressed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Stressing {
    /// Each floor when it is the top of the frame built so far.
    FloorByFloor,
    /// All floors together, in the finished frame.
    AtOnce,
}

/// A number from 0 to 1; false and true stand for those.
#[derive(Clone, Copy, Debug, Deserialize, Serialize, JsonSchema)]
#[serde(untagged, expecting = "write true, false or a number from 0 to 1")]
pub(crate) enum Share {
    Whole(bool),
    Part(f64),
}

/// A story and the floor at its top.
#[derive(Clone, Debug, Deserialize, Serialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(rename = "Story")]
pub(crate) struct StoryEntry {
    /// How many equal stories this entry stands for. Default 1.
    pub repeat: Option<usize>,
    /// From floor to floor, between beam centres.
    pub height: Option<Length>,
    /// The weight of the floor.
    pub weight: Option<Force>,
    /// The mass of the floor. Default weight / g.
    pub mass: Option<Mass>,
    /// Further downward load with no mass, shared among the columns by tributary span.
    pub added_load: Option<Force>,
    /// Weight on a leaning column: it adds horizontal mass and P-delta, but no load on the members.
    pub leaning_weight: Option<Force>,
    /// One member for all column lines, or a list with one for each, from the left; null in it leaves one out.
    pub column: Option<Members>,
    /// One member for all bays, or a list with one for each, from the left; null in it leaves one out.
    pub beam: Option<Members>,
    /// Devices in the bays of this story.
    pub braces: Option<Vec<BraceEntry>>,
    /// Unbonded tendons through all bays of the floor.
    pub tendons: Option<Vec<UnbondedEntry>>,
    /// Further loads and masses on top of the columns: the same on all, or a list with one for each.
    pub joints: Option<OrList<JointEntry>>,
}

pub(crate) type Members = OrList<OrNull<MemberEntry>>;

/// Permanent loads and masses at one joint.
#[derive(Clone, Debug, Deserialize, Serialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(rename = "Joint")]
pub(crate) struct JointEntry {
    /// To the right.
    pub horizontal_load: Option<Force>,
    /// Downward.
    pub downward_load: Option<Force>,
    /// Counterclockwise.
    pub moment: Option<Moment>,
    /// Mass that moves horizontally.
    pub horizontal_mass: Option<Mass>,
    /// Mass that moves vertically.
    pub vertical_mass: Option<Mass>,
}
