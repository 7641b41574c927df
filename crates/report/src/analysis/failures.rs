//! The hinges that failed.

use pcframe_model::HingeResult;

use super::cells::{fixed, percent};
use crate::table::Table;

/// The terminal shows this many of the first failures; files and pages hold all.
pub(super) const FAILURES_SHOWN: usize = 8;

/// The first `most` failures. `None` if there was none.
pub(crate) fn failure_table(hinges: &[HingeResult], most: usize) -> Option<Table> {
    let mut failed = Vec::from_iter(hinges.iter().filter_map(|hinge| Some((hinge.failure?, hinge))));
    // A cyclic pushover lists them by the size of the drift.
    let when = |hinge: &HingeResult| hinge.failure_time_s.or(hinge.failure_roof_drift).unwrap_or_default().abs();
    failed.sort_by(|a, b| when(a.1).total_cmp(&when(b.1)));
    let title = format!("failed hinges ({} of {})", failed.len(), hinges.len());
    let moment = if failed.first()?.1.failure_time_s.is_some() { "time (s)" } else { "roof drift (%)" };
    let mut table = Table::new([&title, "by", moment, "strength left", "Park-Ang"]);
    for (mode, hinge) in failed.into_iter().take(most) {
        let at = hinge.failure_time_s.map(|time| fixed(time, 2)).or(hinge.failure_roof_drift.map(percent));
        let figures =
            [hinge.strength_left, hinge.park_ang].map(|value| value.map_or("-".into(), |value| fixed(value, 2)));
        table.row(
            [hinge.hinge.clone(), mode.name().replace('_', " "), at.unwrap_or_default()].into_iter().chain(figures),
        );
    }
    Some(table)
}
