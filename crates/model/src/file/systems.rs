//! The keys of a frame's bases, braces and unbonded tendons.

use pcframe_units::{Force, Length, Stress};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::bars::TendonArea;
use super::shorthand::MainKey;

/// What holds each column of the first story. Each direction is "fixed" (the default), a stiffness, or a device's name.
#[derive(Clone, Debug, Default, Deserialize, Serialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(rename = "Base")]
pub(crate) struct BaseEntry {
    /// Such as "400 kN/mm". A device here is base isolation.
    pub horizontal: Option<String>,
    /// Such as "600 kN/mm".
    pub vertical: Option<String>,
    /// Such as "500000 kN*m" a radian; or "free", also called "pinned".
    pub rotation: Option<String>,
    /// The weight of a floor at this level.
    pub weight: Option<Force>,
}

impl MainKey for BaseEntry {
    const KEY: &'static str = "rotation";
}

/// A device in a story.
#[derive(Clone, Debug, Deserialize, Serialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(rename = "Brace")]
pub(crate) struct BraceEntry {
    /// Its name in `devices`.
    pub device: String,
    /// From 1 at the left.
    pub bay: usize,
    /// Default diagonal.
    pub layout: Option<BraceLayout>,
    /// Whether left and right change places in its layout. Default false.
    pub mirrored: Option<bool>,
}

/// How a device is fixed to its bay.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum BraceLayout {
    /// From the bottom left joint to the top right one.
    Diagonal,
    /// On the horizontal motion between the two left joints, with no vertical force.
    Shear,
}

/// A straight tendon that is held only at its two anchors.
#[derive(Clone, Debug, Deserialize, Serialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(rename = "UnbondedTendon")]
pub(crate) struct UnbondedEntry {
    /// The steel.
    pub material: String,
    /// The area; for columns, that in each.
    pub area: TendonArea,
    /// The effective stress under gravity, after all losses.
    pub stress: Stress,
    /// For a floor: from the highest top of its beams. Default: on their axis.
    pub depth: Option<Length>,
    /// For columns: the floor at which it is anchored. Default: the roof.
    pub stories: Option<usize>,
    /// The length that takes up its stretch. Default: the distance between its anchors.
    pub unbonded_length: Option<Length>,
}
