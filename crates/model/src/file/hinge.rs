//! A member's `hinges`.

use pcframe_units::{Length, Moment, Ratio};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::shorthand::{MainKey, OrList, OrText};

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
#[serde(deny_unknown_fields)]
#[schemars(rename = "Hinge")]
pub(crate) struct HingeEntry {
    /// How its section behaves. Default fiber.
    pub model: Option<HingeModel>,
    /// Its length over the depth of the member's section. Default 0.5 in columns and 0.75 in beams.
    pub length_ratio: Option<Ratio>,
    /// Its length, instead of length_ratio.
    pub length: Option<Length>,
    /// For fiber. Default coupled in columns and free in beams.
    pub axial: Option<Axial>,
    /// Its own section. Default: the member's.
    pub section: Option<String>,
    /// For pc_trilinear, the Bauschinger factor; 1 keeps the bars elastic-plastic. Default 0.5.
    pub beta: Option<f64>,
    /// For pc_trilinear. Default equilibrium.
    pub unloading: Option<Unloading>,
    /// For takeda, the power of ductility by which unloading softens. Default 0.4.
    pub unloading_exponent: Option<f64>,
    /// For elastic_plastic: one size, or the sizes for negative and for positive bending.
    pub yield_moment: Option<OrList<Moment>>,
    /// For elastic_plastic, the slope after yield over the member's EI. Default 0.
    pub hardening: Option<Ratio>,
}

impl MainKey for HingeEntry {
    const KEY: &'static str = "model";
}

/// The behaviour of a hinge.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum HingeModel {
    /// Layers of concrete, bars and tendons, each with its stress-strain law.
    Fiber,
    /// Kishimoto's moment-curvature law for PC beams, computed from the section.
    PcTrilinear,
    /// Takeda's moment-curvature law, with its envelope from the section.
    Takeda,
    /// Rigid until a given yield moment.
    ElasticPlastic,
    /// No hinge.
    None,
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

/// How pc_trilinear finds the first corner after a peak.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Unloading {
    /// The concrete force comes from axial balance, which is closer to the fibre section.
    Equilibrium,
    /// As Kishimoto published it.
    Published,
}
