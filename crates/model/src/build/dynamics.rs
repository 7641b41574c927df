//! The keys of `analysis` as the settings of a time history.

use pcframe_frame::{Anchor, Damping, Dynamics, Integrator};
use pcframe_units::{Ratio, Time};

use crate::document::fault::{Fault, Within};
use crate::file::analysis::{AnalysisEntry, DampingEntry, DampingKind, IntegratorEntry, IntegratorKind};
use crate::file::check::{Warnings, positive, require};
use crate::file::shorthand::{OrList, spelling};

impl AnalysisEntry {
    pub fn resolve(&mut self, warnings: &mut Warnings) -> Result<Dynamics, Fault> {
        warnings.subject = "analysis".to_owned();
        let step = positive(self.dt.get_or_insert(Time::from_si(0.004)).si(), "dt")?;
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
            integrator: self.integrator.get_or_insert_default().0.resolve(warnings),
            damping: self.damping.get_or_insert_default().0.resolve(warnings).within("damping")?,
            collapse_drift,
            tolerance,
        })
    }
}

impl DampingEntry {
    fn resolve(&mut self, warnings: &mut Warnings) -> Result<Damping, Fault> {
        use DampingKind::*;
        let kind = *self.kind.get_or_insert(InitialStiffness);
        let ratios = self.ratio.get_or_insert(OrList::One(Ratio(0.03))).clone();
        let valid =
            !ratios.as_slice().is_empty() && ratios.as_slice().iter().all(|ratio| (0.0..1.0).contains(&ratio.0));
        require(valid, "ratio", "at least 0 and below 1; write 3 % as 0.03 or \"3 %\"")?;
        if kind == Modal {
            warnings.unused(&mut self.modes, "modes", "modal damping");
            warnings.unused(&mut self.periods, "periods", "modal damping");
            return Ok(Damping::Modal(ratios.as_slice().iter().map(|ratio| ratio.0).collect()));
        }
        let count = if matches!(kind, Rayleigh | RayleighTangent) { 2 } else { 1 };
        ratios.check_count(count, "anchor").within("ratio")?;
        // Default modes are not written back: they would not fit another kind that a study may put in.
        let (key, at): (_, Vec<Anchor>) = match (&self.modes, &self.periods) {
            (None, None) => ("modes", (1..=count).map(Anchor::Mode).collect()),
            (Some(modes), None) => ("modes", modes.as_slice().iter().copied().map(Anchor::Mode).collect()),
            (None, Some(times)) => ("periods", times.as_slice().iter().map(|time| Anchor::Period(time.si())).collect()),
            (Some(_), Some(_)) => return Err(Fault::new("give either \"modes\" or \"periods\", not both")),
        };
        require(at.len() == count, key, format_args!("{count} in number for {} damping", spelling(kind)))?;
        let (ratio, on_tangent) = (ratios.at(0).0, matches!(kind, TangentStiffness | RayleighTangent));
        Ok(match kind {
            Rayleigh | RayleighTangent => {
                Damping::Rayleigh { ratios: [ratio, ratios.at(1).0], at: [at[0], at[1]], on_tangent }
            }
            Mass => Damping::Mass { ratio, at: at[0] },
            _ => Damping::Stiffness { ratio, at: at[0], on_tangent },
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
