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
    /// For pc_trilinear, the Bauschinger factor; 1 keeps the bars elastic-plastic. Default 0.5. For flag, the height of
    /// the flag over the yield moment.
    pub beta: Option<f64>,
    /// For pc_trilinear. Default equilibrium.
    pub unloading: Option<Unloading>,
    /// For takeda, the power of ductility by which unloading softens. Default 0.4.
    pub unloading_exponent: Option<f64>,
    /// For elastic_plastic, flag and imk: one size, or the sizes for negative and for positive bending.
    pub yield_moment: Option<OrList<Moment>>,
    /// For elastic_plastic and flag, the slope after yield over the member's EI. Default 0.
    pub hardening: Option<Ratio>,
    /// For takeda, an envelope in place of the section's.
    pub envelope: Option<EnvelopeEntry>,
    /// For fiber, a factor on the lever arms of its fibres, and so on its moments. Default 1.
    pub strength_factor: Option<f64>,
    /// For fiber, the share of their stress that ramberg_osgood bars lose at the far end of a loop. Default 0.
    pub pinching: Option<f64>,
    /// For fiber, when it starts to lose strength, and how fast. Default: only as its fibres do.
    pub failure: Option<FailureEntry>,
    /// For imk, the rotation from yield to the cap; one, or one for each direction. Default: from the section.
    pub plastic_rotation: Option<OrList<Ratio>>,
    /// For imk, the rotation from the cap to zero moment; one, or one for each direction. Default: from the section.
    pub post_capping_rotation: Option<OrList<Ratio>>,
    /// For imk, the moment at the cap over that at yield. Default: from the section.
    pub capping_ratio: Option<f64>,
    /// For imk, the moment at which the fall ends, over that at yield. Default 0.2.
    pub residual_strength: Option<Ratio>,
    /// For imk, the energy that exhausts its strength, over the positive yield moment, in radians; 0 for no cyclic
    /// deterioration. Default: from the section.
    pub lambda: Option<f64>,
    /// For imk, the same for accelerated reloading. Default 0.
    pub lambda_reloading: Option<f64>,
    /// For imk, the same for the unloading stiffness. Default 0.
    pub lambda_unloading: Option<f64>,
    /// For imk, the exponent of cyclic deterioration. Default 1.
    pub deterioration_exponent: Option<f64>,
    /// For imk, the shape of its loops. Default peak_oriented, or pinching where a kappa is given.
    pub loops: Option<Loops>,
    /// For imk with pinching, the moment of the pinching point over that of the peak-oriented loop. Default 0.5.
    pub kappa_force: Option<f64>,
    /// For imk with pinching, the share of the permanent rotation that the pinching point falls short of. Default 0.5.
    pub kappa_deformation: Option<f64>,
    /// The ultimate rotation of the Park-Ang index. Default: its rotation capacity.
    pub ultimate_rotation: Option<Ratio>,
    /// The weight of dissipated energy in the Park-Ang index. Default 0.05.
    pub park_ang_beta: Option<f64>,
}

/// A trilinear envelope on the member's EI. Each value is one for both directions, or one for negative and one for
/// positive bending.
#[derive(Clone, Debug, PartialEq, Deserialize, Serialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(rename = "Envelope")]
pub(crate) struct EnvelopeEntry {
    /// The moment at the first corner. Default: none, so the envelope is straight up to yield.
    pub cracking_moment: Option<OrList<Moment>>,
    /// The moment at yield.
    pub yield_moment: OrList<Moment>,
    /// With a cracking moment, the secant to yield over the member's EI.
    pub yield_stiffness: Option<OrList<Ratio>>,
    /// The slope after yield over the member's EI. Default 0.001.
    pub hardening: Option<OrList<Ratio>>,
}

/// The limits of a fibre hinge. Its damage is the largest of its demands over these, and it loses strength beyond 1.
#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize, Serialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(rename = "Failure")]
pub(crate) struct FailureEntry {
    /// The rotation at which its bars buckle. Default: never.
    pub buckling_rotation: Option<Ratio>,
    /// The rotation at which its member fails in shear. Default: never.
    pub shear_rotation: Option<Ratio>,
    /// The shortening of the core's edge at which hoops break. Default: never.
    pub hoop_fracture_strain: Option<Ratio>,
    /// The share of the cumulative plastic rotation that adds to the largest rotation. Default 0.
    pub fatigue: Option<f64>,
    /// The share of the strength lost for each unit of damage beyond 1. Default 0.5.
    pub softening: Option<f64>,
    /// The share of the strength that is never lost. Default 0.2.
    pub residual_strength: Option<Ratio>,
}

/// The loops of an imk hinge.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Loops {
    /// Reloading aims at the largest rotation so far.
    PeakOriented,
    /// Reloading first aims at a lower point.
    Pinching,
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
    /// Takeda's moment-curvature law, with its envelope from the section or stated.
    Takeda,
    /// Rigid until a given yield moment.
    ElasticPlastic,
    /// The deteriorating law of Ibarra, Medina and Krawinkler (2005), stated or from the section.
    Imk,
    /// Rigid until a given moment, then a flag-shaped loop that returns to the origin.
    Flag,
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
