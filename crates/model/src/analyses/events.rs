//! The results of each earthquake of a sequence.

use pcframe_files::{Code, Diagnostic, Warnings};
use pcframe_frame::TimeHistory;
use pcframe_ground_motion::Event;

use super::shaking::Shaking;
use crate::results::event::EventResult;
use crate::results::run::StoryResult;

/// The swing of a frame with 3 % damping falls to 15 % in so many periods.
const PERIODS_TO_REST: f64 = 10.0;

impl<'a> Shaking<'a> {
    fn events(&self) -> &'a [Event] {
        self.records().map(|record| record.events()).find(|events| !events.is_empty()).unwrap_or_default()
    }

    /// The spells of quiet between the earthquakes, if this is a sequence.
    pub(crate) fn pauses(&self) -> Option<Vec<[f64; 2]>> {
        let events = self.events();
        (!events.is_empty()).then(|| events.windows(2).map(|pair| [pair[0].end_s, pair[1].start_s]).collect())
    }

    pub(crate) fn warn_of_sequence(&self, period: f64, warnings: &mut Warnings) {
        let Some(record) = self.records().find(|record| !record.events().is_empty()) else { return };
        let mut warn = |message: &str| warnings.push(Diagnostic::warning(Code::Record, record.name(), message));
        if self.pauses().unwrap_or_default().iter().any(|[start, end]| end - start < PERIODS_TO_REST * period) {
            warn(&format!(
                "the gap is under ten periods of {period:.3} s, so the frame may still swing when the next \
                 earthquake starts and its residual drift is taken; lengthen the gap"
            ));
        }
        if let (Some(horizontal), Some(vertical)) = (self.horizontal, self.vertical) {
            let mut pairs = horizontal.events().iter().zip(vertical.events());
            if horizontal.events().len() != vertical.events().len()
                || pairs.any(|(a, b)| (a.start_s - b.start_s).abs() > 0.5)
            {
                warn(
                    "the vertical earthquakes do not start with the horizontal ones; give both the same parts and lengths",
                );
            }
        }
    }

    /// The last earthquake's residual drifts are those of the run, in `stories`.
    pub(crate) fn event_results(&self, response: &TimeHistory, stories: &[StoryResult]) -> Vec<EventResult> {
        let largest = |drifts: &[f64]| {
            drifts
                .iter()
                .map(|drift| drift.abs())
                .zip(1..)
                .fold((0.0, 1), |most, own| if own.0 > most.0 { own } else { most })
        };
        let at_end = (response.status == pcframe_frame::Status::Completed)
            .then(|| Vec::from_iter(stories.iter().map(|story| story.drift_residual)));
        let each = self.events().iter().zip(&response.events).zip(1..).map(|((event, own), number)| {
            let (drift_peak, drift_peak_story) = largest(&own.drift_peaks);
            let residuals = own.residual_drifts.clone().or(at_end.clone());
            EventResult {
                event: number,
                record: event.record.clone(),
                start_s: event.start_s,
                drift_peak,
                drift_peak_story,
                drift_residual: residuals.as_deref().map(|drifts| largest(drifts).0),
                story_drift_peaks: own.drift_peaks.clone(),
                story_drift_residuals: residuals,
            }
        });
        each.collect()
    }
}
