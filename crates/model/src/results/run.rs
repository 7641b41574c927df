//! A model under an earthquake.

use std::sync::atomic::AtomicBool;

use pcframe_frame::{GroundMotion, History, StoryResponse, TimeHistory};
use pcframe_ground_motion::Record;
use serde::{Deserialize, Serialize};

use super::{FORMAT, HingeResult, MemberKind, Status, Work, status_and_cause};
use crate::assemble::Placed;
use crate::{Error, Model};

/// What a model is put through.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Shaking<'a> {
    /// The horizontal ground motion.
    pub horizontal: Option<&'a Record>,
    /// The vertical ground motion, positive upward.
    pub vertical: Option<&'a Record>,
    /// The factor on both.
    pub scale: f64,
    /// Another factor for the vertical motion.
    pub vertical_scale: Option<f64>,
    /// Whether to keep every step in [`RunResult::history`].
    pub keep_history: bool,
    /// Set this from another thread to end the run with an error.
    pub cancel: Option<&'a AtomicBool>,
}

impl<'a> Shaking<'a> {
    /// Horizontal motion alone.
    pub fn new(record: &'a Record, scale: f64) -> Self {
        Self { horizontal: Some(record), scale, ..Self::default() }
    }

    /// Vertical motion alone.
    pub fn vertical_only(record: &'a Record, scale: f64) -> Self {
        Self { vertical: Some(record), scale, ..Self::default() }
    }

    pub(crate) fn records(&self) -> impl Iterator<Item = &'a Record> {
        self.horizontal.into_iter().chain(self.vertical)
    }
}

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
    /// The first period of the elastic frame.
    pub period_s: f64,
    /// The factor on the record.
    pub scale: f64,
    /// The factor on the vertical record, if there is one.
    pub vertical_scale: Option<f64>,
    /// The time of the last step.
    pub end_time_s: f64,
    /// The peak of the first story's shear.
    #[serde(rename = "base_shear_peak_N")]
    pub base_shear_peak_n: f64,
    /// The energy that the balance leaves unexplained, over the largest input energy.
    pub energy_error: f64,
    /// From the ground up.
    pub stories: Vec<StoryResult>,
    /// Story by story, columns before beams, from the left.
    pub hinges: Vec<HingeResult>,
    /// Story by story, from the left.
    pub columns: Vec<ColumnResult>,
    /// Floor by floor, from the left.
    pub beams: Vec<BeamResult>,
    /// The energies at the end.
    pub energy: EnergyResult,
    /// The coefficients that this model's periods gave.
    pub damping: DampingResult,
    /// The work that it took.
    pub work: Work,
    /// Doubts about this pairing of model and record.
    pub warnings: Vec<String>,
    #[serde(skip)]
    time_history: Option<TimeHistory>,
}

impl RunResult {
    /// Every step, if [`Shaking::keep_history`] was set. Its hinges are in the order of `hinges`.
    pub fn history(&self) -> Option<&History> {
        self.time_history()?.history.as_ref()
    }

    /// The frame's own response, if [`Shaking::keep_history`] was set.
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
    /// The mean drift over the later half of a tail of free vibration; without one, the last drift.
    pub drift_residual: f64,
    /// The peak of the columns' restoring forces, with P-delta and without damping.
    #[serde(rename = "shear_peak_N")]
    pub shear_peak_n: f64,
    /// The peak of the damping forces across the story.
    #[serde(rename = "damping_shear_peak_N")]
    pub damping_shear_peak_n: f64,
    /// That peak over `shear_peak_N`.
    pub damping_shear_share: f64,
    /// The peak of the floor's absolute horizontal acceleration.
    pub floor_acceleration_abs_peak_m_s2: f64,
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
    /// The story that it tops.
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
    /// Taken up by the hinges.
    #[serde(rename = "hinges_J")]
    pub hinges_j: f64,
    /// Stored in the elastic members, less the work of the permanent loads.
    #[serde(rename = "potential_J")]
    pub potential_j: f64,
}

/// The damping matrix as a sum of mass and stiffness. Both factors are zero for modal damping.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize, Serialize)]
#[non_exhaustive]
pub struct DampingResult {
    /// The factor on mass.
    pub mass_coefficient_per_s: f64,
    /// The factor on stiffness.
    pub stiffness_coefficient_s: f64,
}

impl Model {
    /// Applies gravity and prestress, then shakes the frame.
    pub fn run(&self, shaking: &Shaking) -> Result<RunResult, Error> {
        let motion = self.motion(shaking)?;
        let response = self.frame.time_history(&self.dynamics, &motion).map_err(|cause| self.failed(cause))?;
        Ok(self.summarize(shaking, response))
    }

    pub(crate) fn motion<'a>(&self, shaking: &Shaking<'a>) -> Result<pcframe_frame::Shaking<'a>, Error> {
        let longest = |time: fn(&Record) -> f64| shaking.records().map(time).reduce(f64::max);
        let recorded = longest(|record| record.duration() - record.tail())
            .ok_or_else(|| Error::invalid(&self.parts.file, "", "a run needs a horizontal or a vertical record"))?;
        if self.duration().is_none() && self.dynamics.step > recorded {
            let message = format!("dt is longer than the record, which lasts {recorded} s; check the units of both");
            return Err(Error::invalid(&self.parts.file, "/analysis/dt", message));
        }
        let ground = |record: Option<&'a Record>, scale| {
            record.map(|record| GroundMotion { acceleration: record.acceleration(), interval: record.dt(), scale })
        };
        let vertical_scale = shaking.vertical_scale.unwrap_or(shaking.scale);
        Ok(pcframe_frame::Shaking {
            ground: [ground(shaking.horizontal, shaking.scale), ground(shaking.vertical, vertical_scale)],
            duration: self.duration().unwrap_or(recorded),
            free_vibration: longest(Record::tail).unwrap_or(0.0),
            keep_history: shaking.keep_history,
            cancel: shaking.cancel,
            ..Default::default()
        })
    }

    fn summarize(&self, shaking: &Shaking, response: TimeHistory) -> RunResult {
        let (status, cause) = status_and_cause(&response.status);
        let stories: Vec<_> = response.stories.iter().enumerate().map(story_result).collect();
        let of_kind = |kind| self.placed.iter().filter(move |placed| placed.kind == kind);
        let column = |placed: &Placed| {
            let (axial, story, position) =
                (response.members[placed.members.start].axial, placed.story + 1, placed.position + 1);
            ColumnResult {
                story,
                position,
                axial_initial_n: axial.initial,
                axial_min_n: axial.min,
                axial_max_n: axial.max,
            }
        };
        RunResult {
            format: FORMAT,
            status,
            cause,
            period_s: self.period(),
            scale: shaking.scale,
            vertical_scale: shaking.vertical.map(|_| shaking.vertical_scale.unwrap_or(shaking.scale)),
            end_time_s: response.end_time,
            base_shear_peak_n: stories[0].shear_peak_n,
            energy_error: response.energy_error,
            stories,
            hinges: self.hinge_results(&response.hinges, &response.members),
            columns: of_kind(MemberKind::Column).map(column).collect(),
            beams: of_kind(MemberKind::Beam).map(|placed| self.beam_result(placed, &response)).collect(),
            energy: EnergyResult {
                input_j: response.energy.input,
                kinetic_j: response.energy.kinetic,
                damping_j: response.energy.damping,
                hinges_j: response.energy.hinges,
                potential_j: response.energy.potential,
            },
            damping: DampingResult {
                mass_coefficient_per_s: response.damping.mass,
                stiffness_coefficient_s: response.damping.stiffness,
            },
            work: Work::new(response.work),
            warnings: self.doubts(shaking),
            time_history: shaking.keep_history.then_some(response),
        }
    }

    fn beam_result(&self, placed: &Placed, response: &TimeHistory) -> BeamResult {
        let (layout, segments) = (self.frame.layout(), &response.members[placed.members.clone()]);
        let (middle, at_joint) = placed.middle();
        let moment =
            if at_joint { response.members[middle].end_moments[0] } else { response.members[middle].middle_moment };
        let vertical = |member: usize, end: usize| {
            let joint = layout.members[member].joints[end];
            (layout.joints[joint].mass[1] > 0.0).then(|| response.joint_accelerations[joint][1])
        };
        let ends = (0..2).filter_map(|end| vertical(placed.member_at(end), end));
        let inner = (0..if at_joint { 1 } else { 2 }).filter_map(|end| vertical(middle, end));
        BeamResult {
            story: placed.story + 1,
            position: placed.position + 1,
            axial_min_n: segments.iter().map(|segment| segment.axial.min).fold(f64::INFINITY, f64::min),
            axial_max_n: segments.iter().map(|segment| segment.axial.max).fold(f64::NEG_INFINITY, f64::max),
            midspan_moment_initial_n_m: moment.initial,
            midspan_moment_change_peak_n_m: (moment.max - moment.initial).max(moment.initial - moment.min),
            end_vertical_acceleration_abs_peak_m_s2: ends.reduce(f64::max),
            midspan_vertical_acceleration_abs_peak_m_s2: inner.reduce(f64::max).filter(|_| segments.len() > 1),
        }
    }

    /// What may make a run under `shaking` mislead; [`RunResult::warnings`] holds the same lines.
    pub fn doubts(&self, shaking: &Shaking) -> Vec<String> {
        let (file, step) = (&self.parts.file, self.dynamics.step);
        let mut doubts = Vec::new();
        if step > self.period() / 10.0 {
            doubts.push(format!("{file}: dt is over a tenth of the period of {:.3} s; shorten it", self.period()));
        }
        if shaking.vertical.is_some() && self.frame.layout().joints.iter().all(|joint| joint.mass[1] == 0.0) {
            doubts.push(format!("{file}: the frame has no vertical mass, so the vertical record does nothing"));
        }
        if let Some(record) = shaking.horizontal.filter(|record| record.is_vertical() == Some(true)) {
            doubts.push(format!("{}: this is a vertical component, but it is applied horizontally", record.name()));
        }
        if let Some(record) = shaking.vertical.filter(|record| record.is_vertical() == Some(false)) {
            doubts.push(format!("{}: this is a horizontal component, but it is applied vertically", record.name()));
        }
        for record in shaking.records() {
            let name = record.name();
            if step > 2.01 * record.dt() {
                doubts.push(format!(
                    "{file}: dt = {step} s skips most samples of {name}, at {} s; shorten it",
                    record.dt()
                ));
            }
            let Some(duration) = self.duration() else { continue };
            let used = record.acceleration().iter().take((duration / record.dt() + 1.5) as usize);
            if used.fold(0.0, |peak: f64, sample| peak.max(sample.abs())) < record.pga() {
                doubts.push(format!(
                    "{file}: the duration of {duration} s ends before the peak of {name}; lengthen or remove it"
                ));
            }
        }
        doubts
    }
}

fn story_result((index, story): (usize, &StoryResponse)) -> StoryResult {
    let (drift, shear) = (story.drift, story.shear.peak());
    StoryResult {
        story: index + 1,
        drift_max: drift.max,
        drift_min: drift.min,
        drift_peak: drift.peak(),
        drift_mean: (drift.max.abs() + drift.min.abs()) / 2.0,
        drift_end: drift.end,
        drift_residual: story.residual_drift.unwrap_or(drift.end),
        shear_peak_n: shear,
        damping_shear_peak_n: story.damping_shear,
        damping_shear_share: if shear > 0.0 { story.damping_shear / shear } else { 0.0 },
        floor_acceleration_abs_peak_m_s2: story.floor_acceleration,
    }
}
