//! The keys of a pushover.

use serde::{Deserialize, Serialize};

use super::common::{Status, Work};
use super::hinge::HingeResult;
use super::link::LinkResult;

/// The result of a pushover. Each curve starts under the permanent loads and has one value a step.
#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
#[non_exhaustive]
pub struct PushoverResult {
    /// The version of these keys.
    pub format: u32,
    /// How it ended.
    pub status: Status,
    /// Where and why, unless it completed.
    pub cause: Option<String>,
    /// The largest base shear in the direction in which the roof has been pushed, as a size.
    #[serde(rename = "base_shear_peak_N")]
    pub base_shear_peak_n: f64,
    /// The roof drift there.
    pub roof_drift_at_peak: f64,
    /// The size of the base shear of plastic collapse in the direction of the first push, by the mechanism method, if the hinges allow a mechanism.
    #[serde(rename = "mechanism_base_shear_N")]
    pub mechanism_base_shear_n: Option<f64>,
    /// The floors' horizontal mass times g.
    #[serde(rename = "weight_N")]
    pub weight_n: f64,
    /// The roof displacement over the height.
    pub roof_drift: Vec<f64>,
    /// The sum of the lateral loads.
    #[serde(rename = "base_shear_N")]
    pub base_shear_n: Vec<f64>,
    /// From the ground up.
    pub stories: Vec<PushoverStory>,
    /// The hinges that yielded, the earliest first.
    pub hinge_order: Vec<HingeFormation>,
    /// Every hinge.
    pub hinges: Vec<HingeResult>,
    /// The supports that give, the devices, the unbonded tendons and the leaning column.
    #[serde(default)]
    pub links: Vec<LinkResult>,
    /// The work that it took.
    pub work: Work,
}

/// The curve of one story.
#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
#[non_exhaustive]
pub struct PushoverStory {
    /// From 1 at the ground.
    pub story: usize,
    /// The share of the base shear that acts on the floor above it.
    pub load_share: f64,
    /// Its drift.
    pub drift: Vec<f64>,
    /// Its columns' restoring forces, with P-delta.
    #[serde(rename = "shear_N")]
    pub shear_n: Vec<f64>,
}

/// The state in which a hinge first yields, interpolated within its step.
#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
#[non_exhaustive]
pub struct HingeFormation {
    /// The name of the hinge.
    pub hinge: String,
    /// Its story.
    pub story: usize,
    /// The roof drift then.
    pub roof_drift: f64,
    /// The base shear then.
    #[serde(rename = "base_shear_N")]
    pub base_shear_n: f64,
}
