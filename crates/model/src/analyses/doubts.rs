//! What may mislead in a pairing of model and record.

use super::shaking::Shaking;
use crate::model::Model;

impl Model {
    /// What may make a run under `shaking` mislead; [`RunResult::warnings`](crate::RunResult::warnings) holds the same doubts.
    pub fn doubts(&self, shaking: &Shaking) -> Vec<String> {
        self.doubts_of(shaking, true)
    }

    /// Unless `by_name`, a record that is cut short goes by its direction: equal samples give equal results under any name.
    pub(super) fn doubts_of(&self, shaking: &Shaking, by_name: bool) -> Vec<String> {
        let (file, step) = (&self.parts.file, if self.finds_its_step() { 0.0 } else { self.dynamics.step });
        let mut doubts = Vec::new();
        let period = self.period_under(shaking.horizontal.is_some());
        if step > period / 10.0 {
            doubts.push(format!("{file}: dt is over a tenth of the period of {period:.3} s; shorten it"));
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
            let is_horizontal = shaking.horizontal.is_some_and(|own| std::ptr::eq(own, record));
            let role = if is_horizontal { "the horizontal record" } else { "the vertical record" };
            let called = if by_name { name } else { role };
            let cut_short = self.duration().and_then(|duration| record.duration_warning(duration, called));
            doubts.extend(cut_short.map(|warning| format!("{file}: {warning}")));
        }
        doubts.extend(shaking.sequence_doubts(self.period()));
        doubts
    }
}
