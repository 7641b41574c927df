//! The keys of a hinge.

use serde::{Deserialize, Serialize};

use super::common::{End, MemberKind};

/// One hinge. Rotation is its length times its curvature, positive when a beam's bottom or a column's right face
/// stretches.
#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
#[non_exhaustive]
pub struct HingeResult {
    /// Its name, such as "story 2 beam 1 left".
    pub hinge: String,
    /// The kind of its member.
    pub member: MemberKind,
    /// The story that the column stands in or the beam tops.
    pub story: usize,
    /// The column line or the bay, from the left.
    pub position: usize,
    /// Its end of the member.
    pub end: End,
    /// Its `model` in the model file.
    pub model: String,
    /// The greatest rotation.
    pub rotation_max_rad: f64,
    /// The least rotation.
    pub rotation_min_rad: f64,
    /// The larger size of those two.
    pub rotation_peak_rad: f64,
    /// The last rotation.
    pub rotation_end_rad: f64,
    /// The sum of the absolute changes of rotation.
    pub rotation_cumulative_rad: f64,
    /// The largest size of its moment.
    #[serde(rename = "moment_peak_N_m")]
    pub moment_peak_n_m: f64,
    /// The largest rotation over the yield rotation of its direction.
    pub ductility: Option<f64>,
    /// The work done on it, beyond what its initial stiffness stores.
    #[serde(rename = "energy_J")]
    pub energy_j: f64,
    /// For fibres, the largest tendon stress.
    #[serde(rename = "tendon_stress_peak_Pa")]
    pub tendon_stress_peak_pa: Option<f64>,
    /// The rotation at which it fails, if it can; or else that which its hoops allow (Kishimoto 2000).
    pub rotation_capacity_rad: Option<f64>,
    /// Its demand over its capacity. For a hinge that can fail, cycles count too, and it is above 1 once it has failed.
    pub rotation_demand_ratio: Option<f64>,
    /// For a capacity from the hoops, whether it comes from inside the range of its formula.
    pub capacity_in_range: Option<bool>,
    /// For fibres, the least residual strength of its concrete.
    pub residual_strength_min: Option<f64>,
    /// How it first failed, if it has.
    pub failure: Option<FailureMode>,
    /// In a time history, when it failed.
    pub failure_time_s: Option<f64>,
    /// In a pushover, the roof drift at which it failed.
    pub failure_roof_drift: Option<f64>,
    /// For a hinge that can fail, the share of its strength that failure has left it.
    pub strength_left: Option<f64>,
    /// The ultimate rotation of its Park-Ang index: its capacity, unless the model states another.
    pub rotation_ultimate_rad: Option<f64>,
    /// The damage index of Park and Ang (1985): `(rotation_peak + beta*energy/yield moment)/rotation_ultimate`.
    pub park_ang: Option<f64>,
    /// For fibres, the forces in the last state.
    pub shares: Option<ForceShares>,
    /// For fibres, each concrete fibre.
    pub fibers: Vec<FiberResult>,
}

/// How a hinge started to lose strength.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum FailureMode {
    /// Its bars buckled.
    Buckling,
    /// Its bars broke, more by the number of cycles than by the size of the largest.
    Fatigue,
    /// Its core burst the hoops.
    HoopFracture,
    /// Its member failed in shear.
    Shear,
    /// An `imk` hinge passed its cap.
    Capping,
    /// Cycles took a fifth of the strength of an `imk` hinge.
    Deterioration,
}

impl FailureMode {
    /// Its name in results.
    pub fn name(self) -> &'static str {
        match self {
            Self::Buckling => "buckling",
            Self::Fatigue => "fatigue",
            Self::HoopFracture => "hoop_fracture",
            Self::Shear => "shear",
            Self::Capping => "capping",
            Self::Deterioration => "deterioration",
        }
    }
}

/// The forces of concrete, bars and tendons, in that order. They include prestress and add up to the section's.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize, Serialize)]
#[non_exhaustive]
pub struct ForceShares {
    /// Positive in tension.
    #[serde(rename = "axial_N")]
    pub axial_n: [f64; 3],
    /// About the centroid of the outline.
    #[serde(rename = "moment_N_m")]
    pub moment_n_m: [f64; 3],
}

/// What is left of one concrete fibre.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize, Serialize)]
#[non_exhaustive]
pub struct FiberResult {
    /// Whether it is confined.
    pub core: bool,
    /// From the top face, or a column's left face.
    pub depth_m: f64,
    /// The envelope stress at its largest compression over the peak stress; 1 before the peak.
    pub residual_strength: f64,
}
