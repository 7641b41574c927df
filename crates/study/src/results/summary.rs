//! What a study keeps of a run. The tables of columns here decide both what is stored and what is written.
//!
//! Values are stored without their titles, so a new column goes at the end of its table: older runs then lack only it.

use pcframe_model::{BeamResult, EventResult, FailureMode, HingeResult, LinkResult, RunResult, StoryResult};
use serde::{Deserialize, Serialize};

use super::quantity::Quantity::{
    Acceleration, DriftMax, DriftMean, DriftMin, DriftPeak, MeanRatio, PeakRatio, Residual, Rotation,
};
use crate::key::hash;

// The columns that other code looks up, besides the quantities.
pub(crate) const ENERGY_ERROR: &str = "energy_error";
pub(crate) const END_TIME: &str = "end_time_s";
pub const AT_REST: &str = "at_rest";
pub const LATE_PEAK: &str = "drift_peak_after_end";
pub(crate) const PARK_ANG: &str = "park_ang";
pub(crate) const PRESTRESS_LEFT: &str = "prestress_left";
pub(crate) const HINGE_DAMPING: &str = "damping_hinge_share";
pub const DEMAND_RATIO: &str = "rotation_demand_ratio";
pub(crate) const STRENGTH_LEFT: &str = "strength_left";
pub(crate) const FAILURE_TIME: &str = "failure_time_s";
pub(crate) const PGA: &str = "pga_m_s2";
pub(crate) const PGV: &str = "pgv_m_s";
pub(crate) const SA: &str = "sa_m_s2";

#[derive(Clone, Copy, Debug, Default, Deserialize, PartialEq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Status {
    Completed,
    Collapsed,
    NotConverged,
    /// The run could not start.
    #[default]
    Failed,
}

impl Status {
    /// Whether the run gave no answer.
    pub fn is_unresolved(self) -> bool {
        matches!(self, Self::NotConverged | Self::Failed)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Completed => "completed",
            Self::Collapsed => "collapsed",
            Self::NotConverged => "not_converged",
            Self::Failed => "failed",
        }
    }
}

/// The factor on a record, and its measures once scaled.
pub(crate) struct ScaledMotion {
    pub scale: f64,
    pub pga: f64,
    pub pgv: f64,
    pub sa: f64,
}

/// A title, and the value for one part of a run.
type Column<Part> = (&'static str, fn(&Part, &RunResult) -> Option<f64>);

/// A title, and the text for one part.
type Label<Part> = (&'static str, fn(&Part) -> String);

/// The columns of a table with a row for each run and part of the frame.
pub(crate) struct Table<Part: 'static> {
    pub file: &'static str,
    /// Together they identify the part in any frame.
    labels: &'static [Label<Part>],
    values: &'static [Column<Part>],
    /// The values that are divided by the baseline's, each with the title of the ratio.
    pub compared: &'static [(&'static str, &'static str)],
}

fn largest(values: impl Iterator<Item = f64>) -> Option<f64> {
    values.reduce(f64::max)
}

fn floor_acceleration(story: &StoryResult) -> Option<f64> {
    Some(story.floor_acceleration_abs_peak_m_s2).filter(|peak| !peak.is_nan())
}

pub(crate) const RUN: &[Column<ScaledMotion>] = &[
    ("period_s", |_, run| Some(run.period_s)),
    ("drift_peak_story", |_, run| {
        Some(run.stories.iter().max_by(|a, b| a.drift_peak.total_cmp(&b.drift_peak))?.story as f64)
    }),
    (Residual.title(), |_, run| largest(run.stories.iter().map(|story| story.drift_residual.abs()))),
    (Rotation.title(), |_, run| largest(run.hinges.iter().map(|hinge| hinge.rotation_peak_rad))),
    (Acceleration.title(), |_, run| largest(run.stories.iter().filter_map(floor_acceleration))),
    ("base_shear_peak_N", |_, run| Some(run.base_shear_peak_n)),
    (PGA, |ground, _| Some(ground.pga)),
    (PGV, |ground, _| Some(ground.pgv)),
    (SA, |ground, _| Some(ground.sa)),
    ("damping_mass_coefficient_per_s", |_, run| Some(run.damping.mass_coefficient_per_s)),
    ("damping_stiffness_coefficient_s", |_, run| Some(run.damping.stiffness_coefficient_s)),
    (ENERGY_ERROR, |_, run| Some(run.energy_error)),
    (END_TIME, |_, run| Some(run.end_time_s)),
    ("steps", |_, run| Some(run.work.steps as f64)),
    ("iterations", |_, run| Some(run.work.iterations as f64)),
    ("factorizations", |_, run| Some(run.work.factorizations as f64)),
    ("line_searches", |_, run| Some(run.work.line_searches as f64)),
    ("halvings", |_, run| Some(run.work.halvings as f64)),
    (AT_REST, |_, run| run.at_rest.map(f64::from)),
    (LATE_PEAK, |_, run| run.drift_peak_after_end),
    (PARK_ANG, |_, run| largest(run.hinges.iter().filter_map(|hinge| hinge.park_ang))),
    ("hinges_failed", |_, run| Some(run.hinges.iter().filter(|hinge| hinge.failure.is_some()).count() as f64)),
    ("base_displacement_peak_m", |_, run| run.base_displacement_peak_m),
    ("dt_used_s", |_, run| run.dt_s),
    (PRESTRESS_LEFT, |_, run| run.prestress_left),
    ("damping_first_mode_ratio", |_, run| run.damping.first_mode_ratio),
    ("damping_energy_share", |_, run| Some(run.energy.damping_shares()?[0])),
    (HINGE_DAMPING, |_, run| Some(run.energy.damping_shares()?[1])),
];

pub(crate) const STORIES: Table<StoryResult> = Table {
    file: "stories.csv",
    labels: &[("story", |story| story.story.to_string())],
    values: &[
        (DriftMax.title(), |story, _| Some(story.drift_max)),
        (DriftMin.title(), |story, _| Some(story.drift_min)),
        (DriftPeak.title(), |story, _| Some(story.drift_peak)),
        (DriftMean.title(), |story, _| Some(story.drift_mean)),
        ("drift_end", |story, _| Some(story.drift_end)),
        (Residual.title(), |story, _| Some(story.drift_residual)),
        ("shear_peak_N", |story, _| Some(story.shear_peak_n)),
        ("damping_shear_peak_N", |story, _| Some(story.damping_shear_peak_n)),
        (Acceleration.title(), |story, _| floor_acceleration(story)),
        (Rotation.title(), |story, run| {
            largest(run.hinges.iter().filter(|hinge| hinge.story == story.story).map(|hinge| hinge.rotation_peak_rad))
        }),
    ],
    compared: &[
        (DriftMax.title(), "drift_max_ratio"),
        (DriftMin.title(), "drift_min_ratio"),
        (DriftPeak.title(), PeakRatio.title()),
        (DriftMean.title(), MeanRatio.title()),
    ],
};

pub(crate) const HINGES: Table<HingeResult> = Table {
    file: "hinges.csv",
    labels: &[
        ("hinge", |hinge| hinge.hinge.clone()),
        ("member", |hinge| hinge.member.to_string()),
        ("story", |hinge| hinge.story.to_string()),
        ("position", |hinge| hinge.position.to_string()),
        ("end", |hinge| hinge.end.to_string()),
    ],
    values: &[
        ("rotation_max_rad", |hinge, _| Some(hinge.rotation_max_rad)),
        ("rotation_min_rad", |hinge, _| Some(hinge.rotation_min_rad)),
        ("rotation_peak_rad", |hinge, _| Some(hinge.rotation_peak_rad)),
        ("rotation_cumulative_rad", |hinge, _| Some(hinge.rotation_cumulative_rad)),
        ("moment_peak_N_m", |hinge, _| Some(hinge.moment_peak_n_m)),
        ("ductility", |hinge, _| hinge.ductility),
        ("energy_J", |hinge, _| Some(hinge.energy_j)),
        ("tendon_stress_peak_Pa", |hinge, _| hinge.tendon_stress_peak_pa),
        ("residual_strength_min", |hinge, _| hinge.residual_strength_min),
        ("rotation_capacity_rad", |hinge, _| hinge.rotation_capacity_rad),
        (DEMAND_RATIO, |hinge, _| hinge.rotation_demand_ratio),
        (PARK_ANG, |hinge, _| hinge.park_ang),
        ("rotation_ultimate_rad", |hinge, _| hinge.rotation_ultimate_rad),
        (STRENGTH_LEFT, |hinge, _| hinge.strength_left),
        (FAILURE_TIME, |hinge, _| hinge.failure_time_s),
    ],
    compared: &[("rotation_peak_rad", "rotation_peak_ratio"), ("rotation_cumulative_rad", "rotation_cumulative_ratio")],
};

pub(crate) const BEAMS: Table<BeamResult> = Table {
    file: "beams.csv",
    labels: &[("story", |beam| beam.story.to_string()), ("position", |beam| beam.position.to_string())],
    values: &[
        ("axial_min_N", |beam, _| Some(beam.axial_min_n)),
        ("axial_max_N", |beam, _| Some(beam.axial_max_n)),
        ("midspan_moment_initial_N_m", |beam, _| Some(beam.midspan_moment_initial_n_m)),
        ("midspan_moment_change_peak_N_m", |beam, _| Some(beam.midspan_moment_change_peak_n_m)),
        ("end_vertical_acceleration_abs_peak_m_s2", |beam, _| beam.end_vertical_acceleration_abs_peak_m_s2),
        ("midspan_vertical_acceleration_abs_peak_m_s2", |beam, _| beam.midspan_vertical_acceleration_abs_peak_m_s2),
    ],
    compared: &[],
};

/// The names of the records are the plan's, as a stored run holds no names.
pub(crate) const EVENTS: Table<EventResult> = Table {
    file: "events.csv",
    labels: &[("event", |event| event.event.to_string())],
    values: &[
        (DriftPeak.title(), |event, _| Some(event.drift_peak)),
        (Residual.title(), |event, _| event.drift_residual),
        ("drift_peak_story", |event, _| Some(event.drift_peak_story as f64)),
        ("start_s", |event, _| Some(event.start_s)),
    ],
    compared: &[],
};

pub(crate) const LINKS: Table<LinkResult> = Table {
    file: "links.csv",
    labels: &[
        ("link", |link| link.link.clone()),
        ("device", |link| link.device.clone().unwrap_or_default()),
        ("story", |link| link.story.to_string()),
    ],
    values: &[
        ("force_initial_N", |link, _| link.force_initial_n),
        ("force_peak_N", |link, _| link.force_peak_n),
        ("force_end_N", |link, _| link.force_end_n),
        ("deformation_peak_m", |link, _| link.deformation_peak_m),
        ("moment_peak_N_m", |link, _| link.moment_peak_n_m),
        ("rotation_peak_rad", |link, _| link.rotation_peak_rad),
        ("tendon_stress_peak_Pa", |link, _| link.tendon_stress_peak_pa),
        ("energy_J", |link, _| Some(link.energy_j)),
    ],
    compared: &[],
};

impl<Part> Table<Part> {
    pub(crate) fn titles(&self) -> impl Iterator<Item = &'static str> {
        self.labels.iter().map(|label| label.0).chain(self.values.iter().map(|value| value.0))
    }

    pub(crate) fn width(&self) -> usize {
        self.values.len()
    }

    /// The place of a value in a [`Row`].
    pub(crate) fn position(&self, title: &str) -> usize {
        self.values.iter().position(|value| value.0 == title).expect("the title is one of the table's")
    }

    fn rows(&self, parts: &[Part], run: &RunResult) -> Vec<Row> {
        let row = |part| Row {
            labels: self.labels.iter().map(|(_, label)| label(part)).collect(),
            values: self.values.iter().map(|(_, value)| value(part, run)).collect(),
            failure: String::new(),
        };
        parts.iter().map(row).collect()
    }
}

/// The number of titles of [`RUN`], [`STORIES`], [`HINGES`] and [`BEAMS`].
pub(crate) type Widths = [usize; 4];
/// Those of version 0.1.0, whose plans do not state them.
pub(crate) const FIRST_WIDTHS: Widths = [18, 11, 16, 8];

pub(crate) fn widths() -> Widths {
    [RUN.len(), STORIES.titles().count(), HINGES.titles().count(), BEAMS.titles().count()]
}

/// A hash of so many of the titles, which changes whenever stored values would be read under other names.
pub(crate) fn layout([run, stories, hinges, beams]: Widths) -> String {
    let titles = RUN.iter().map(|column| column.0).take(run).chain(STORIES.titles().take(stories));
    let titles = titles.chain(HINGES.titles().take(hinges)).chain(BEAMS.titles().take(beams));
    hash(&Vec::from_iter(titles))[..16].to_owned()
}

#[derive(Debug, Deserialize, Serialize)]
pub(crate) struct Row {
    pub labels: Vec<String>,
    pub values: Vec<Option<f64>>,
    /// How a hinge failed.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub failure: String,
}

impl Row {
    pub(crate) fn value(&self, column: usize) -> Option<f64> {
        *self.values.get(column)?
    }

    pub(crate) fn ratio(&self, other: &Self, column: usize) -> Option<f64> {
        Some(self.value(column)? / other.value(column)?)
    }
}

#[derive(Debug, Default, Deserialize, Serialize)]
pub(crate) struct Summary {
    pub status: Status,
    pub cause: String,
    pub scale: Option<f64>,
    pub drift_peak: Option<f64>,
    /// Those of [`RUN`], or none if the run failed.
    pub values: Vec<Option<f64>>,
    pub stories: Vec<Row>,
    pub hinges: Vec<Row>,
    pub beams: Vec<Row>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub events: Vec<Row>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub links: Vec<Row>,
}

impl Summary {
    pub(crate) fn new(run: RunResult, ground: &ScaledMotion) -> Self {
        let mut hinges = HINGES.rows(&run.hinges, &run);
        for (row, hinge) in hinges.iter_mut().zip(&run.hinges) {
            row.failure.extend(hinge.failure.map(FailureMode::name));
        }
        Self {
            status: match run.status {
                pcframe_model::Status::Completed => Status::Completed,
                pcframe_model::Status::Collapsed => Status::Collapsed,
                pcframe_model::Status::NotConverged => Status::NotConverged,
            },
            scale: Some(ground.scale),
            drift_peak: largest(run.stories.iter().map(|story| story.drift_peak)),
            values: RUN.iter().map(|(_, value)| value(ground, &run)).collect(),
            stories: STORIES.rows(&run.stories, &run),
            hinges,
            beams: BEAMS.rows(&run.beams, &run),
            links: LINKS.rows(&run.links, &run),
            events: EVENTS.rows(&run.events, &run),
            cause: run.cause.unwrap_or_default(),
        }
    }

    pub(crate) fn failed(cause: String) -> Self {
        Self { status: Status::Failed, cause, ..Self::default() }
    }

    /// NaN if the run failed.
    pub(crate) fn drift_peak(&self) -> f64 {
        self.drift_peak.unwrap_or(f64::NAN)
    }

    pub(crate) fn period(&self) -> Option<f64> {
        *self.values.first()?
    }

    /// The value in the column `title` of [`RUN`], if this run was stored with one.
    pub(crate) fn value(&self, title: &str) -> Option<f64> {
        *self.values.get(RUN.iter().position(|column| column.0 == title)?)?
    }

    /// The largest value in the column `title` of [`HINGES`].
    pub(crate) fn worst_hinge(&self, title: &str) -> Option<f64> {
        let column = HINGES.position(title);
        largest(self.hinges.iter().filter_map(|hinge| hinge.value(column)))
    }

    /// Whether it completed with a hinge that is past its capacity and yet keeps its strength, so that the run misses a failure.
    pub(crate) fn is_past_capacity(&self) -> bool {
        let value = |hinge: &Row, title| hinge.value(HINGES.position(title));
        let is_missed = |hinge: &Row| {
            value(hinge, DEMAND_RATIO) > Some(1.0) && value(hinge, STRENGTH_LEFT).is_none_or(|left| left >= 1.0)
        };
        self.status == Status::Completed && self.hinges.iter().any(is_missed)
    }

    /// Whether it completed, but its residual drift is not that of a frame at rest.
    pub(crate) fn is_not_at_rest(&self) -> bool {
        self.status == Status::Completed && self.value(AT_REST) == Some(0.0)
    }

    /// The baseline, if both runs went to their end: the peak of a run that stopped early is only a lower bound.
    pub(crate) fn comparable<'a>(&self, baseline: Option<&'a Self>) -> Option<&'a Self> {
        baseline.filter(|baseline| self.status == Status::Completed && baseline.status == Status::Completed)
    }
}
