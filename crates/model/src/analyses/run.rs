//! A model under an earthquake.

use pcframe_files::Code;
use pcframe_frame::{StoryResponse, TimeHistory};

use super::shaking::Shaking;
use super::step::Stepped;
use crate::error::Error;
use crate::model::Model;
use crate::resolve::placed::Placed;
use crate::results::common::{FORMAT, MemberKind, Work, status_and_cause};
use crate::results::run::{BeamResult, ColumnResult, DampingResult, EnergyResult, RunResult, StoryResult};

/// A drift after the end of a run is pointed out if it is this many times the peak of the run.
const LATE_PEAK: f64 = 1.02;

impl Model {
    /// Applies gravity and prestress, then shakes the frame.
    pub fn run(&self, shaking: &Shaking) -> Result<RunResult, Error> {
        let Stepped { response, step, unsettled } = self.stepped(shaking)?;
        let mut warnings = self.pairing_warnings(shaking, false);
        let result = self.summarize(shaking, &response);
        self.warn_of_result(&response, &result, &mut warnings);
        if let Some(gap) = unsettled.map(|gap| 100.0 * gap) {
            let message = format_args!(
                "the peak drifts do not settle as dt is halved: at {step} s they still move by {gap:.1} %, so this response is \
                 sensitive to the smallest change"
            );
            warnings.add(Code::TimeStep, message);
        }
        let (warnings, time_history) = (warnings.lines().to_vec(), shaking.keep_history.then_some(response));
        Ok(RunResult { dt_s: Some(step), warnings, time_history, ..result })
    }

    fn summarize(&self, shaking: &Shaking, response: &TimeHistory) -> RunResult {
        let (status, cause) = status_and_cause(&response.status);
        let mut stories: Vec<_> = response.stories.iter().enumerate().map(story_result).collect();
        let rest = response.rest.as_ref();
        let at_rest = rest.and_then(|rest| rest.drifts.as_ref());
        stories.iter_mut().zip(at_rest.into_iter().flatten()).for_each(|(story, drift)| story.drift_residual = *drift);
        let peak = stories.iter().map(|story| story.drift_peak).fold(0.0, f64::max);
        let late_peak = rest.map(|rest| rest.drift_peak).filter(|late| *late > LATE_PEAK * peak + 1e-9);
        let of_kind = |kind| self.placed.iter().filter(move |placed| placed.kind == kind);
        let column = |placed: &Placed| {
            let (axial, story, position) =
                (response.members[placed.members.start].axial, placed.story, placed.position + 1);
            ColumnResult {
                story,
                position,
                axial_initial_n: axial.initial,
                axial_min_n: axial.min,
                axial_max_n: axial.max,
            }
        };
        let slides = self.frame.systems().releases.iter().any(|(_, free)| free[0]);
        RunResult {
            format: FORMAT,
            status,
            cause,
            period_s: self.period_under(shaking.horizontal.is_some()),
            scale: shaking.scale,
            vertical_scale: shaking.vertical.map(|_| shaking.vertical_scale.unwrap_or(shaking.scale)),
            dt_s: None,
            end_time_s: response.end_time,
            base_shear_peak_n: stories[0].shear_peak_n,
            energy_error: response.energy_error,
            at_rest: Some(at_rest.is_some()),
            drift_peak_after_end: late_peak,
            events: shaking.event_results(response, &stories),
            stories,
            hinges: self.hinge_results(&response.hinges, &response.members),
            columns: of_kind(MemberKind::Column).map(column).collect(),
            beams: of_kind(MemberKind::Beam).map(|placed| self.beam_result(placed, response)).collect(),
            links: self.link_results(&response.links),
            base_displacement_peak_m: slides.then(|| response.base_displacement.peak()),
            prestress_left: self.slackest_tendon(response).map(|(_, first, last)| last / first),
            energy: EnergyResult {
                input_j: response.energy.input,
                kinetic_j: response.energy.kinetic,
                damping_j: response.energy.damping,
                damping_in_hinges_j: Some(response.energy.damping_in_hinges),
                hinges_j: response.energy.hinges,
                links_j: response.energy.links,
                potential_j: response.energy.potential,
            },
            damping: DampingResult {
                mass_coefficient_per_s: response.damping.mass,
                stiffness_coefficient_s: response.damping.stiffness,
                first_mode_ratio: shaking.horizontal.map(|_| self.first_damping.ratio),
            },
            work: Work::new(response.work),
            warnings: Vec::new(),
            column_members: of_kind(MemberKind::Column)
                .filter(|_| shaking.keep_history)
                .map(|placed| placed.members.start)
                .collect(),
            time_history: None,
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
            story: placed.story,
            position: placed.position + 1,
            axial_min_n: segments.iter().map(|segment| segment.axial.min).fold(f64::INFINITY, f64::min),
            axial_max_n: segments.iter().map(|segment| segment.axial.max).fold(f64::NEG_INFINITY, f64::max),
            midspan_moment_initial_n_m: moment.initial,
            midspan_moment_change_peak_n_m: (moment.max - moment.initial).max(moment.initial - moment.min),
            end_vertical_acceleration_abs_peak_m_s2: ends.reduce(f64::max),
            midspan_vertical_acceleration_abs_peak_m_s2: inner.reduce(f64::max).filter(|_| segments.len() > 1),
        }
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
