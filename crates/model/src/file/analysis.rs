//! `analysis`.

use pcframe_frame::{Anchor, Damping, Dynamics, Integrator};
use pcframe_units::{Ratio, Time};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::check::{Warnings, positive, require};
use super::shorthand::{MainKey, OrList, OrText, spelling};
use crate::document::{Fault, Within};

/// How the frame is stepped through time.
#[derive(Clone, Debug, Default, Deserialize, Serialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(rename = "Analysis")]
pub(crate) struct AnalysisEntry {
    /// The time step. Default 0.004 s.
    dt: Option<Time>,
    /// How long the ground shakes. Default: as long as the record.
    pub duration: Option<Time>,
    /// Default: 3 % on initial stiffness.
    damping: Option<OrText<DampingEntry>>,
    /// Default: Newmark's average acceleration.
    integrator: Option<OrText<IntegratorEntry>>,
    /// Whether each column's axial force acts on its sway. Default true.
    pub p_delta: Option<bool>,
    /// The story drift at which a run ends as collapsed. Default 0.1.
    collapse_drift: Option<Ratio>,
    /// The largest unbalance of a hinge in an accepted step, over its strength: 1e-10 to 0.001. Default 0.0001.
    tolerance: Option<f64>,
}

/// Viscous damping. Its coefficients come from the periods of the elastic frame.
#[derive(Clone, Debug, Default, Deserialize, Serialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(rename = "Damping")]
struct DampingEntry {
    /// Default initial_stiffness.
    kind: Option<DampingKind>,
    /// Of critical damping. Default 0.03. A list gives one for each anchor (rayleigh) or mode (modal).
    ratio: Option<OrList<Ratio>>,
    /// The mode at which the ratio holds (default 1), or the two for rayleigh (default 1 and 2).
    modes: Option<OrList<usize>>,
    /// The period or periods at which the ratio holds, instead of modes.
    periods: Option<OrList<Time>>,
}

impl MainKey for DampingEntry {
    const KEY: &'static str = "kind";
}

/// What the damping matrix is in proportion to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
enum DampingKind {
    /// The stiffness of the elastic frame with rigid hinges.
    InitialStiffness,
    /// The members' tangent stiffness at the start of each step.
    TangentStiffness,
    /// The mass.
    Mass,
    /// Mass and initial stiffness.
    Rayleigh,
    /// Mass and tangent stiffness.
    RayleighTangent,
    /// A ratio in each mode; the last of a list holds for all further modes.
    Modal,
}

/// The rule of time integration.
#[derive(Clone, Debug, Default, Deserialize, Serialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(rename = "Integrator")]
struct IntegratorEntry {
    /// Default newmark.
    kind: Option<IntegratorKind>,
    /// For newmark: 0.25 (the default) is average acceleration, "1/6" linear acceleration.
    beta: Option<Ratio>,
    /// For newmark. Default 0.5.
    gamma: Option<Ratio>,
    /// For wilson. Default 1.4.
    theta: Option<Ratio>,
    /// For hht, from "-1/3" to 0; this is OpenSees's alpha less 1. Default -0.1.
    alpha: Option<Ratio>,
}

impl MainKey for IntegratorEntry {
    const KEY: &'static str = "kind";
}

/// A family of integration rules.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
enum IntegratorKind {
    /// Newmark (1959).
    Newmark,
    /// Wilson's theta method.
    #[serde(alias = "wilson_theta")]
    Wilson,
    /// Hilber, Hughes and Taylor (1977).
    Hht,
}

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
