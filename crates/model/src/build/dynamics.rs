//! The keys of `analysis` as the settings of a time history.

use pcframe_frame::{Anchor, Damper, Damping, Dynamics, Frame, Integrator};
use pcframe_units::{Ratio, Time};

use crate::document::fault::{Fault, Within};
use crate::file::analysis::{AnalysisEntry, DampingEntry, DampingKind, IntegratorEntry, IntegratorKind, Step};
use crate::file::check::{Warnings, positive, require};
use crate::file::shorthand::{OrList, OrText, spelling};

/// The default time step.
const STEP: f64 = 0.004;

impl AnalysisEntry {
    /// `period` is that of the first mode in which `frame` sways.
    pub fn resolve(&mut self, frame: &Frame, period: f64, warnings: &mut Warnings) -> Result<Dynamics, Fault> {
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
            damping: self.damping.get_or_insert_default().0.resolve(frame, period, warnings).within("damping")?,
            collapse_drift,
            tolerance,
        })
    }

    /// Warns of damping that would be far more than its ratio on an isolated frame (Ryan and Polanco 2008).
    pub fn doubt_on_bearings(&self, period: f64, warnings: &mut Warnings) {
        let Some(OrText(damping)) = &self.damping else { return };
        if damping.ratio.iter().flat_map(OrList::as_slice).all(|ratio| ratio.0 == 0.0) {
            return;
        }
        if !matches!(damping.kind, Some(DampingKind::InitialStiffness | DampingKind::TangentStiffness)) {
            warnings.add("this damping also resists the frame's motion on its bearings, which then move too little; use initial_stiffness");
        } else if damping.periods.is_none() && damping.modes.is_none() {
            warnings.add(format_args!(
                "damping is anchored at {period:.2} s, the period on the bearings, which overdamps the frame above them; \
                 give its period on fixed bases in \"periods\""
            ));
        }
    }

    /// Under vertical motion alone nothing sways, so the default anchors are the longest modes of any kind.
    pub fn vertical_damper(&self, frame: &Frame, dynamics: &Dynamics) -> Option<Damper> {
        let stated = self.damping.as_ref().is_some_and(|own| own.0.modes.is_some() || own.0.periods.is_some());
        let mut dynamics = dynamics.clone();
        match &mut dynamics.damping {
            Damping::Stiffness { at, .. } | Damping::Mass { at, .. } if !stated => *at = Anchor::Mode(1),
            Damping::Rayleigh { at, .. } if !stated => *at = [Anchor::Mode(1), Anchor::Mode(2)],
            _ => return None,
        }
        // Two modes that are alike cannot anchor Rayleigh damping, and are no reason to refuse horizontal runs.
        frame.damper(&dynamics).ok()
    }
}

impl DampingEntry {
    fn resolve(&mut self, frame: &Frame, period: f64, warnings: &mut Warnings) -> Result<Damping, Fault> {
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
            (None, None) if count == 1 => ("modes", vec![Anchor::Period(period)]),
            (None, None) => match frame.sway_periods(2)?[..] {
                [_, second] => ("modes", vec![Anchor::Period(period), Anchor::Period(second)]),
                _ => return Err(Fault::new("the frame has no second mode to anchor it; give two \"periods\"")),
            },
            (Some(modes), None) => ("modes", modes.as_slice().iter().copied().map(Anchor::Mode).collect()),
            (None, Some(times)) => ("periods", times.as_slice().iter().map(|time| Anchor::Period(time.si())).collect()),
            (Some(_), Some(_)) => return Err(Fault::new("give either \"modes\" or \"periods\", not both")),
        };
        require(at.len() == count, key, format_args!("{count} in number for {} damping", spelling(kind)))?;
        if at.contains(&Anchor::Mode(1)) && frame.period()? > period * (1.0 + 1e-6) {
            warnings.add(format_args!(
                "damping is anchored at mode 1, which does not sway; leave out \"modes\" to anchor it at {period:.3} s, which does"
            ));
        }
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
