//! `analysis`.

use pcframe_files::json;
use pcframe_units::{Ratio, Time};
use schemars::JsonSchema;
use serde::{Deserialize, Deserializer, Serialize, de};
use serde_json::Value;

use super::shorthand::{MainKey, OrList, OrText};

/// How the frame is stepped through time.
#[derive(Clone, Debug, Default, Deserialize, Serialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(rename = "Analysis")]
pub(crate) struct AnalysisEntry {
    /// The time step, or "auto" to halve it for each run until the peak drifts settle within 0.5 %. Default 0.004 s.
    pub dt: Option<Step>,
    /// How long the ground shakes. Default: as long as the record.
    pub duration: Option<Time>,
    /// Default: 3 % of the default kind.
    pub damping: Option<OrText<DampingEntry>>,
    /// Default: Newmark's average acceleration.
    pub integrator: Option<OrText<IntegratorEntry>>,
    /// Whether each column's axial force acts on its sway. Default true.
    pub p_delta: Option<bool>,
    /// The story drift at which a run ends as collapsed. Default 0.1.
    pub collapse_drift: Option<Ratio>,
    /// The largest unbalance of a hinge in an accepted step, over its strength: 1e-10 to 0.001. Default 0.0001.
    pub tolerance: Option<f64>,
    /// Whether a step may leave more than that, which the next one makes up for. Default: true unless a tolerance is given.
    pub one_pass: Option<bool>,
}

/// A time step, or "auto".
#[derive(Clone, Copy, Debug, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Step {
    Auto,
    #[serde(untagged)]
    Given(Time),
}

impl<'de> Deserialize<'de> for Step {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match Value::deserialize(deserializer)? {
            Value::String(word) if word.trim().eq_ignore_ascii_case("auto") => Ok(Self::Auto),
            other => json::deserialize(&other).map(Self::Given).map_err(|error| de::Error::custom(error.message)),
        }
    }
}

/// Viscous damping. Its coefficients come from the periods of the elastic frame.
#[derive(Clone, Debug, Default, Deserialize, Serialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(rename = "Damping")]
pub(crate) struct DampingEntry {
    /// Default initial_stiffness. Under rules, rayleigh_elastic_parts; or elastic_parts on bearings or with one anchor.
    pub kind: Option<DampingKind>,
    /// Of critical damping. Default 0.03. A list gives one for each anchor (rayleigh) or mode (modal).
    pub ratio: Option<OrList<Ratio>>,
    /// The mode at which the ratio holds, or the two for rayleigh, as `pcframe modes` numbers them. Default: the first
    /// one or two that sway.
    pub modes: Option<OrList<usize>>,
    /// The period or periods at which the ratio holds, instead of modes.
    pub periods: Option<OrList<Time>>,
}

impl MainKey for DampingEntry {
    const KEY: &'static str = "kind";
}

/// What the damping matrix is in proportion to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum DampingKind {
    /// The stiffness of the elastic frame with rigid hinges.
    InitialStiffness,
    /// The members' tangent stiffness at the start of each step.
    TangentStiffness,
    /// The mass.
    Mass,
    /// Mass and initial stiffness.
    Rayleigh,
    /// Mass and tangent stiffness.
    RayleighTangent,
    /// A ratio in each mode; the last of a list holds for all further modes.
    Modal,
    /// The stiffness, on the deformation of the members' elastic parts alone, so that hinges draw no damping.
    ElasticParts,
    /// Mass, and that.
    RayleighElasticParts,
}

/// The rule of time integration.
#[derive(Clone, Debug, Default, Deserialize, Serialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(rename = "Integrator")]
pub(crate) struct IntegratorEntry {
    /// Default newmark.
    pub kind: Option<IntegratorKind>,
    /// For newmark: 0.25 (the default) is average acceleration, "1/6" linear acceleration.
    pub beta: Option<Ratio>,
    /// For newmark. Default 0.5.
    pub gamma: Option<Ratio>,
    /// For wilson. Default 1.4.
    pub theta: Option<Ratio>,
    /// For hht, from "-1/3" to 0; this is OpenSees's alpha less 1. Default -0.1.
    pub alpha: Option<Ratio>,
}

impl MainKey for IntegratorEntry {
    const KEY: &'static str = "kind";
}

/// A family of integration rules.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum IntegratorKind {
    /// Newmark (1959).
    Newmark,
    /// Wilson's theta method.
    #[serde(alias = "wilson_theta")]
    Wilson,
    /// Hilber, Hughes and Taylor (1977).
    Hht,
}
