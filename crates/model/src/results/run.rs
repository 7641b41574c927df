//! The keys of a run.

use pcframe_frame::{History, TimeHistory};
use serde::{Deserialize, Deserializer, Serialize};

use super::common::{Status, Work};
use super::event::EventResult;
use super::hinge::HingeResult;
use super::link::LinkResult;

/// The result of one run. A run that ended early has its values up to that time.
#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
#[non_exhaustive]
pub struct RunResult {
    /// The version of these keys.
    pub format: u32,
    /// How it ended.
    pub status: Status,
    /// Where and why, unless it completed.
    pub cause: Option<String>,
    /// The period of the first mode in which the elastic frame sways; under vertical motion alone, the longest.
    pub period_s: f64,
    /// The factor on the record.
    pub scale: f64,
    /// The factor on the vertical record, if there is one.
    pub vertical_scale: Option<f64>,
    /// The time step, as stated or as `"dt": "auto"` found it.
    pub dt_s: Option<f64>,
    /// The time of the last step.
    pub end_time_s: f64,
    /// The peak of the first story's shear.
    #[serde(rename = "base_shear_peak_N")]
    pub base_shear_peak_n: f64,
    /// The energy that the balance leaves unexplained, over the largest input energy.
    pub energy_error: f64,
    /// Whether the residual drifts are those of the frame at rest. Results of version 0.1.0 do not say.
    #[serde(default)]
    pub at_rest: Option<bool>,
    /// The peak story drift as the frame swings on after the last step, if that passes the peak of the run.
    #[serde(default)]
    pub drift_peak_after_end: Option<f64>,
    /// From the ground up.
    pub stories: Vec<StoryResult>,
    /// Story by story, columns before beams, from the left.
    pub hinges: Vec<HingeResult>,
    /// Story by story, from the left.
    pub columns: Vec<ColumnResult>,
    /// Floor by floor, from the left.
    pub beams: Vec<BeamResult>,
    /// The supports that give, the devices, the unbonded tendons and the leaning column.
    #[serde(default)]
    pub links: Vec<LinkResult>,
    /// Where the base can move horizontally, the peak of its mean displacement: that of the bearings, if it is isolated.
    pub base_displacement_peak_m: Option<f64>,
    /// The least share of its force under the permanent loads that any unbonded tendon keeps at rest.
    pub prestress_left: Option<f64>,
    /// Each earthquake that the run reached, if the record is a sequence.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub events: Vec<EventResult>,
    /// The energies at the end.
    pub energy: EnergyResult,
    /// The coefficients that this model's periods gave.
    pub damping: DampingResult,
    /// The work that it took.
    pub work: Work,
    /// Warnings about this pairing of model and record.
    pub warnings: Vec<String>,
    #[serde(skip)]
    pub(crate) time_history: Option<TimeHistory>,
    /// With it, the member of the frame for each of `columns`.
    #[serde(skip)]
    pub(crate) column_members: Vec<usize>,
}

impl RunResult {
    /// Every step, if [`Shaking::keep_history`](crate::Shaking::keep_history) was set. Its hinges are in the order of `hinges`.
    pub fn history(&self) -> Option<&History> {
        self.time_history()?.history.as_ref()
    }

    /// The axial force of each of `columns` at every step, if [`Shaking::keep_history`](crate::Shaking::keep_history) was set.
    pub fn column_axial_histories(&self) -> impl Iterator<Item = &[f64]> {
        self.column_members.iter().filter_map(|member| Some(&self.history()?.axial_forces[*member][..]))
    }

    /// The name and the force at every step of each tendon: those in the sections of fibre hinges, then the unbonded ones.
    pub fn tendon_histories(&self) -> impl Iterator<Item = (&str, &[f64])> {
        self.history().into_iter().flat_map(|history| {
            let hinges = self.hinges.iter().zip(&history.hinge_tendon_forces);
            let bonded = hinges.filter(|(hinge, _)| hinge.tendon_stress_peak_pa.is_some());
            let unbonded =
                self.links.iter().zip(&history.link_forces).filter(|(link, _)| link.tendon_stress_peak_pa.is_some());
            let bonded = bonded.map(|(hinge, forces)| (&hinge.hinge[..], &forces[..]));
            bonded.chain(unbonded.map(|(link, forces)| (&link.link[..], &forces[..])))
        })
    }

    /// The frame's own response, if [`Shaking::keep_history`](crate::Shaking::keep_history) was set.
    pub fn time_history(&self) -> Option<&TimeHistory> {
        self.time_history.as_ref()
    }
}

/// A story and the floor above it. Drifts are ratios, counted from the unloaded frame.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize, Serialize)]
#[non_exhaustive]
pub struct StoryResult {
    /// From 1 at the ground.
    pub story: usize,
    /// The greatest drift.
    pub drift_max: f64,
    /// The least drift.
    pub drift_min: f64,
    /// The larger size of those two.
    pub drift_peak: f64,
    /// The mean of their sizes.
    pub drift_mean: f64,
    /// The last drift.
    pub drift_end: f64,
    /// The drift at which the frame comes to rest; see [`RunResult::at_rest`].
    pub drift_residual: f64,
    /// The peak of the forces of its columns, with P-delta and without damping, and of the links that cross it.
    #[serde(rename = "shear_peak_N")]
    pub shear_peak_n: f64,
    /// The peak of the damping forces across the story.
    #[serde(rename = "damping_shear_peak_N")]
    pub damping_shear_peak_n: f64,
    /// That peak over `shear_peak_N`.
    pub damping_shear_share: f64,
    /// The peak of the floor's absolute horizontal acceleration. A floor with no mass has no value: NaN here, and `null` in JSON.
    #[serde(deserialize_with = "null_as_nan")]
    pub floor_acceleration_abs_peak_m_s2: f64,
}

fn null_as_nan<'de, D: Deserializer<'de>>(deserializer: D) -> Result<f64, D::Error> {
    Ok(Option::deserialize(deserializer)?.unwrap_or(f64::NAN))
}

/// A column's axial force, positive in tension.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize, Serialize)]
#[non_exhaustive]
pub struct ColumnResult {
    /// The story that it stands in.
    pub story: usize,
    /// Its column line.
    pub position: usize,
    /// Under the permanent loads.
    #[serde(rename = "axial_initial_N")]
    pub axial_initial_n: f64,
    /// The least.
    #[serde(rename = "axial_min_N")]
    pub axial_min_n: f64,
    /// The greatest.
    #[serde(rename = "axial_max_N")]
    pub axial_max_n: f64,
}

/// A beam's axial force, and its response to vertical motion.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize, Serialize)]
#[non_exhaustive]
pub struct BeamResult {
    /// The story that it tops; 0 for a foundation beam.
    pub story: usize,
    /// Its bay.
    pub position: usize,
    /// The least axial force, positive in tension, besides that of its own tendons.
    #[serde(rename = "axial_min_N")]
    pub axial_min_n: f64,
    /// The greatest.
    #[serde(rename = "axial_max_N")]
    pub axial_max_n: f64,
    /// The midspan moment under the permanent loads.
    #[serde(rename = "midspan_moment_initial_N_m")]
    pub midspan_moment_initial_n_m: f64,
    /// The largest departure from it.
    #[serde(rename = "midspan_moment_change_peak_N_m")]
    pub midspan_moment_change_peak_n_m: f64,
    /// The larger peak absolute vertical acceleration of its two ends, if they have vertical mass.
    pub end_vertical_acceleration_abs_peak_m_s2: Option<f64>,
    /// That of the joint nearest to midspan, if the beam is divided.
    pub midspan_vertical_acceleration_abs_peak_m_s2: Option<f64>,
}

/// Energies of the motion relative to the ground.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize, Serialize)]
#[non_exhaustive]
pub struct EnergyResult {
    /// The work of the effective earthquake forces.
    #[serde(rename = "input_J")]
    pub input_j: f64,
    /// The kinetic energy.
    #[serde(rename = "kinetic_J")]
    pub kinetic_j: f64,
    /// Dissipated by viscous damping.
    #[serde(rename = "damping_J")]
    pub damping_j: f64,
    /// The part of that which viscous forces drew from the hinges' rotation and opening.
    #[serde(rename = "damping_in_hinges_J")]
    pub damping_in_hinges_j: Option<f64>,
    /// Taken up by the hinges.
    #[serde(rename = "hinges_J")]
    pub hinges_j: f64,
    /// Taken up by the links.
    #[serde(rename = "links_J", default)]
    pub links_j: f64,
    /// Stored in the elastic members and the links, less the work of the permanent loads.
    #[serde(rename = "potential_J")]
    pub potential_j: f64,
}

impl EnergyResult {
    /// The shares of the input that damping took: in all, and through the hinges.
    #[doc(hidden)]
    pub fn damping_shares(&self) -> Option<[f64; 2]> {
        let in_hinges = self.damping_in_hinges_j.filter(|_| self.input_j > 0.0)?;
        Some([self.damping_j, in_hinges].map(|energy| energy / self.input_j))
    }
}

/// The damping matrix as a sum of mass and stiffness. Both factors are zero for modal damping.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize, Serialize)]
#[non_exhaustive]
pub struct DampingResult {
    /// The factor on mass.
    pub mass_coefficient_per_s: f64,
    /// The factor on stiffness.
    pub stiffness_coefficient_s: f64,
    /// The ratio that the first sway mode of the elastic frame has with them. Links draw none on their stiffness.
    pub first_mode_ratio: Option<f64>,
}
