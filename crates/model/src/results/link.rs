//! The keys of a link.

use serde::{Deserialize, Serialize};

/// What a link stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum LinkKind {
    /// A spring or a bearing under a column.
    Support,
    /// A device in a story.
    Brace,
    /// An unbonded tendon through a floor.
    FloorTendon,
    /// An unbonded tendon up a column line.
    ColumnTendon,
    /// The P-delta of one story of the leaning column.
    LeaningColumn,
}

/// A support, device, unbonded tendon or leaning column. Force and deformation are positive in tension, to the right
/// and upward. A support in rotation has a moment and a rotation instead.
#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
#[non_exhaustive]
pub struct LinkResult {
    /// Its name, such as "story 2 bay 1 brace".
    pub link: String,
    /// What it is.
    pub kind: LinkKind,
    /// Its name in `devices`, if it has one.
    pub device: Option<String>,
    /// Its story, or the floor of a tendon's upper anchor; 0 at the base.
    pub story: usize,
    /// Its bay or column line, if it has one.
    pub position: Option<usize>,
    /// Its force under the permanent loads.
    #[serde(rename = "force_initial_N")]
    pub force_initial_n: Option<f64>,
    /// The largest size of its force.
    #[serde(rename = "force_peak_N")]
    pub force_peak_n: Option<f64>,
    /// Its last force, which for a tendon shows the prestress that is left.
    #[serde(rename = "force_end_N")]
    pub force_end_n: Option<f64>,
    /// The largest size of its deformation. A tendon's counts from its anchoring.
    pub deformation_peak_m: Option<f64>,
    /// Its last deformation.
    pub deformation_end_m: Option<f64>,
    /// The largest size of its moment.
    #[serde(rename = "moment_peak_N_m")]
    pub moment_peak_n_m: Option<f64>,
    /// The largest size of its rotation.
    pub rotation_peak_rad: Option<f64>,
    /// For a tendon, its largest stress.
    #[serde(rename = "tendon_stress_peak_Pa")]
    pub tendon_stress_peak_pa: Option<f64>,
    /// The work done on it, beyond what its initial stiffness stores.
    #[serde(rename = "energy_J")]
    pub energy_j: f64,
}

/// A link at rest.
#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
#[non_exhaustive]
pub struct StaticLink {
    /// Its name.
    pub link: String,
    /// Its force.
    #[serde(rename = "force_N")]
    pub force_n: Option<f64>,
    /// Or its moment.
    #[serde(rename = "moment_N_m")]
    pub moment_n_m: Option<f64>,
}
