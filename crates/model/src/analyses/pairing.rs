//! What may mislead in a pairing of model and record.

use pcframe_files::{Code, Diagnostic, Warnings};

use super::shaking::Shaking;
use crate::model::Model;

impl Model {
    /// What may make a run under `shaking` mislead; [`RunResult::warnings`](crate::RunResult::warnings) holds the same.
    pub fn doubts(&self, shaking: &Shaking) -> Vec<String> {
        self.pairing_warnings(shaking, true).lines().to_vec()
    }

    /// The same as diagnostics. Unless `by_name`, a record that is cut short goes by its direction: equal samples give equal
    /// results under any name.
    #[doc(hidden)]
    pub fn pairing_warnings(&self, shaking: &Shaking, by_name: bool) -> Warnings {
        let mut warnings = Warnings::new(&self.parts.file);
        let step = if self.finds_its_step() { 0.0 } else { self.dynamics.step };
        let period = self.period_under(shaking.horizontal.is_some());
        if step > period / 10.0 {
            warnings.add(Code::TimeStep, format!("dt is over a tenth of the period of {period:.3} s; shorten it"));
        }
        if shaking.vertical.is_some() && self.frame.layout().joints.iter().all(|joint| joint.mass[1] == 0.0) {
            warnings.add(Code::Record, "the frame has no vertical mass, so the vertical record does nothing");
        }
        if let Some(record) = shaking.horizontal.filter(|record| record.is_vertical() == Some(true)) {
            warnings.push(Diagnostic::warning(
                Code::Record,
                record.name(),
                "this is a vertical component, but it is applied horizontally",
            ));
        }
        if let Some(record) = shaking.vertical.filter(|record| record.is_vertical() == Some(false)) {
            warnings.push(Diagnostic::warning(
                Code::Record,
                record.name(),
                "this is a horizontal component, but it is applied vertically",
            ));
        }
        for record in shaking.records() {
            let name = record.name();
            if step > 2.01 * record.dt() {
                warnings.add(
                    Code::TimeStep,
                    format!("dt = {step} s skips most samples of {name}, at {} s; shorten it", record.dt()),
                );
            }
            let is_horizontal = shaking.horizontal.is_some_and(|own| std::ptr::eq(own, record));
            let role = if is_horizontal { "the horizontal record" } else { "the vertical record" };
            let called = if by_name { name } else { role };
            let cut_short = self.duration().and_then(|duration| record.duration_warning(duration, called));
            cut_short.into_iter().for_each(|warning| warnings.add(Code::Duration, warning));
        }
        shaking.warn_of_sequence(self.period(), &mut warnings);
        warnings
    }
}
