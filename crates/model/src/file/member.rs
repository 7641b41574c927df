//! A story's `column` and `beam`.

use pcframe_units::{Force, Length, LineLoad, LineMass, Stress};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::hinge::HingesEntry;
use super::shorthand::{MainKey, OrText};

/// An elastic column or beam, in series with its hinges.
#[derive(Clone, Debug, Default, Deserialize, Serialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(rename = "Member")]
pub(crate) struct MemberEntry {
    /// The name of its section.
    pub section: Option<String>,
    /// The elastic modulus. Default: the initial modulus of the section's concrete.
    #[serde(rename = "E")]
    pub modulus: Option<Stress>,
    /// The shear modulus. Default E / 2.4.
    #[serde(rename = "G")]
    pub shear_modulus: Option<Stress>,
    /// A factor on the second moment of area, as for a slab. Default 1.
    pub stiffness_factor: Option<f64>,
    /// Whether it deforms in shear. Default true if the section has a shear area.
    pub shear_deformation: Option<bool>,
    /// The rigid lengths at its two ends, instead of those from the frame's rigid_zones.
    pub rigid_ends: Option<[Length; 2]>,
    /// Mass along it, besides the floor's. It moves with the member's joints and adds no load.
    pub mass: Option<LineMass>,
    /// A beam's downward load, besides the floor's weight. It adds no mass.
    pub load: Option<LineLoad>,
    /// The equal parts into which a beam is divided, with its mass at their joints. Default 1.
    pub segments: Option<usize>,
    /// A beam's tendon profile, which gives camber, shortening and secondary moments.
    pub drape: Option<DrapeEntry>,
    /// Default: none, so the member stays elastic.
    pub hinges: Option<OrText<HingesEntry>>,
    /// Whether the file left `hinges`, and `stiffness_factor`, to their defaults.
    #[serde(skip)]
    pub has_default_hinges: bool,
    #[serde(skip)]
    pub has_default_factor: bool,
}

impl MainKey for MemberEntry {
    const KEY: &'static str = "section";
}

/// A parabolic tendon of constant force. Depths are from the top face.
#[derive(Clone, Debug, Deserialize, Serialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(rename = "Drape")]
pub(crate) struct DrapeEntry {
    /// The effective force. Default: area × stress of the tendons of the beam's section.
    pub force: Option<Force>,
    /// The depth at both ends. Default: that of those tendons' resultant.
    pub end_depth: Option<Length>,
    /// The depth at the right end, where it differs.
    pub right_depth: Option<Length>,
    /// The depth at midspan.
    pub mid_depth: Length,
}
