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
    /// Where hoops are given, the rotation that they allow (Kishimoto 2000), in the direction that governs.
    pub rotation_capacity_rad: Option<f64>,
    /// The rotation over that capacity.
    pub rotation_demand_ratio: Option<f64>,
    /// Whether the capacity comes from inside the range of its formula.
    pub capacity_in_range: Option<bool>,
    /// For fibres, the least residual strength of its concrete.
    pub residual_strength_min: Option<f64>,
    /// For fibres, the forces in the last state.
    pub shares: Option<ForceShares>,
    /// For fibres, each concrete fibre.
    pub fibers: Vec<FiberResult>,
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
