//! A member's `hinges`.

use pcframe_units::{Length, Moment, Ratio};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::shorthand::{MainKey, OrList, OrText};
use crate::laws::{Name, Written};

/// The hinges at the ends of a member. An end that is not named stays elastic.
#[derive(Clone, Debug, Default, Deserialize, Serialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(rename = "Hinges")]
pub(crate) struct HingesEntry {
    /// A hinge at each end; the keys of a named end override it.
    pub both: Option<OrText<HingeEntry>>,
    /// Of a column.
    pub bottom: Option<OrText<HingeEntry>>,
    /// Of a column.
    pub top: Option<OrText<HingeEntry>>,
    /// Of a beam.
    pub left: Option<OrText<HingeEntry>>,
    /// Of a beam.
    pub right: Option<OrText<HingeEntry>>,
}

impl MainKey for HingesEntry {
    const KEY: &'static str = "both";
}

/// A length at a member's end in which the inelastic deformation gathers.
#[derive(Clone, Debug, Default, PartialEq, Deserialize, Serialize, JsonSchema)]
#[schemars(rename = "Hinge", extend("additionalProperties" = false))]
pub(crate) struct HingeEntry {
    /// How its section behaves. Default fiber.
    pub model: Option<Name>,
    /// Its length over the depth of the member's section. Default 0.5 in columns and 0.75 in beams.
    pub length_ratio: Option<Ratio>,
    /// Its length, instead of length_ratio.
    pub length: Option<Length>,
    /// For fiber. Default coupled in columns and free in beams.
    pub axial: Option<Axial>,
    /// Its own section. Default: the member's.
    pub section: Option<String>,
    /// For elastic_plastic, flag and imk: one size, or the sizes for negative and for positive bending.
    pub yield_moment: Option<OrList<Moment>>,
    #[serde(flatten)]
    pub keys: Written<true>,
    /// The ultimate rotation of the Park-Ang index. Default: its rotation capacity.
    pub ultimate_rotation: Option<Ratio>,
    /// The weight of dissipated energy in the Park-Ang index. Default 0.05.
    pub park_ang_beta: Option<f64>,
}

impl MainKey for HingeEntry {
    const KEY: &'static str = "model";
}

/// Whether a fibre hinge takes part in the member's axial force and length.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Axial {
    /// It carries no axial force besides its tendons, and its lengthening does not reach the frame.
    Free,
    /// It carries the member's axial force, and lengthens the member.
    Coupled,
}
