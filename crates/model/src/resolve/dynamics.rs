//! The keys of `analysis` as the settings of a time history.

use pcframe_files::{Diagnostic, Warnings, Within, require};
use pcframe_frame::{Dynamics, Frame, Integrator};
use pcframe_units::{Ratio, Time};

use super::damping::Context;
use crate::file::analysis::{AnalysisEntry, IntegratorEntry, IntegratorKind, Step};
use crate::file::check::positive;
use crate::file::shorthand::spelling;

/// The default time step.
const STEP: f64 = 0.004;

impl AnalysisEntry {
    /// `period` is that of the first mode in which `frame` sways.
    pub fn resolve(
        &mut self,
        frame: &Frame,
        period: f64,
        context: Context,
        warnings: &mut Warnings,
    ) -> Result<Dynamics, Diagnostic> {
        warnings.subject = "analysis".to_owned();
        let step = match self.dt.get_or_insert(Step::Given(Time::from_si(STEP))) {
            Step::Given(step) => positive(step.si(), "dt")?,
            Step::Auto => STEP,
        };
        let integrator = self.integrator.get_or_insert_default().0.resolve(warnings);
        let limited = matches!(integrator, Integrator::Newmark { beta, gamma } if 2.0 * beta < gamma);
        let cure = "a time for this beta and gamma, which are stable only at short steps";
        require(!(limited && matches!(self.dt, Some(Step::Auto))), "dt", cure)?;
        self.one_pass.get_or_insert(self.tolerance.is_none());
        if let Some(duration) = self.duration {
            let steps = positive(duration.si(), "duration")? / step;
            require(steps >= 1.0, "dt", "no longer than the duration")?;
            require(steps <= 5e6, "duration", "within the limit of 5 million time steps; shorten it or lengthen dt")?;
        }
        let tolerance = *self.tolerance.get_or_insert(Dynamics::TOLERANCE);
        require((1e-10..=1e-3).contains(&tolerance), "tolerance", "between 1e-10 and 0.001")?;
        let collapse_drift = self.collapse_drift.get_or_insert(Ratio(0.1)).0;
        require(
            collapse_drift > 0.0 && collapse_drift <= 1.0,
            "collapse_drift",
            "above 0 and at most 1, such as \"10 %\"",
        )?;
        Ok(Dynamics {
            step,
            integrator,
            damping: self
                .damping
                .get_or_insert_default()
                .0
                .resolve(frame, period, context, warnings)
                .within("damping")?,
            collapse_drift,
            tolerance,
        })
    }
}

impl IntegratorEntry {
    fn resolve(&mut self, warnings: &mut Warnings) -> Integrator {
        use IntegratorKind::*;
        let kind = *self.kind.get_or_insert(Newmark);
        let keys = [
            (&mut self.beta, "beta", Newmark, 0.25),
            (&mut self.gamma, "gamma", Newmark, 0.5),
            (&mut self.theta, "theta", Wilson, 1.4),
            (&mut self.alpha, "alpha", Hht, -0.1),
        ];
        let [beta, gamma, theta, alpha] = keys.map(|(value, key, owner, default)| {
            if owner == kind {
                return value.get_or_insert(Ratio(default)).0;
            }
            warnings.unused(value, key, format_args!("the {} integrator", spelling(kind)));
            default
        });
        match kind {
            Newmark => Integrator::Newmark { beta, gamma },
            Wilson => Integrator::WilsonTheta { theta },
            Hht => Integrator::Hht { alpha },
        }
    }
}
