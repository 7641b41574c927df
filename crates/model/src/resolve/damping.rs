//! The keys of `damping` as a damping model, and its warnings for the frame at hand.

use pcframe_files::{Code, Diagnostic, Warnings, Within, require};
use pcframe_frame::{Anchor, Damping, DampingModel, Dynamics, Frame, ModalDamping};
use pcframe_units::Ratio;

use crate::file::analysis::{DampingEntry, DampingKind};
use crate::file::shorthand::{OrList, spelling};

/// The second default anchor of `rayleigh_elastic_parts` lies between these shares of the first. So it does not hang on a
/// mode that a small mass or the division of a beam brings about.
const SECOND_ANCHOR: [f64; 2] = [0.2, 0.5];
/// A first mode with less than this share of the stated damping gets a warning.
const LEAST_SHARE: f64 = 0.7;
/// So does damping that is anchored on a period of which yielding devices give more than this share of the stiffness.
const MOST_YIELDING: f64 = 0.4;
/// An anchor within this share of a period stands for it.
const SAME_PERIOD: f64 = 0.1;

/// What decides the default kind.
#[derive(Clone, Copy)]
pub(crate) struct Context {
    pub has_rules: bool,
    pub is_isolated: bool,
}

impl DampingEntry {
    /// Under rules the hinges draw no damping. A part on mass would restrain bearings, and needs two anchors.
    fn default_kind(&self, Context { has_rules, is_isolated }: Context) -> DampingKind {
        let listed_ratios = self.ratio.as_ref().filter(|ratio| matches!(ratio, OrList::Each(_)));
        let counts = [
            self.modes.as_ref().map(|modes| modes.as_slice().len()),
            self.periods.as_ref().map(|periods| periods.as_slice().len()),
            listed_ratios.map(|ratios| ratios.as_slice().len()),
        ];
        match has_rules {
            false => DampingKind::InitialStiffness,
            true if is_isolated || counts.contains(&Some(1)) => DampingKind::ElasticParts,
            true => DampingKind::RayleighElasticParts,
        }
    }

    /// `period` is that of the first mode in which `frame` sways.
    pub fn resolve(
        &mut self,
        frame: &Frame,
        period: f64,
        context: Context,
        warnings: &mut Warnings,
    ) -> Result<Damping, Diagnostic> {
        use DampingKind::*;
        let kind = self.kind.unwrap_or(self.default_kind(context));
        self.kind = Some(kind);
        let ratios = self.ratio.get_or_insert(OrList::One(Ratio(0.03))).clone();
        let valid =
            !ratios.as_slice().is_empty() && ratios.as_slice().iter().all(|ratio| (0.0..1.0).contains(&ratio.0));
        require(valid, "ratio", "at least 0 and below 1; write 3 % as 0.03 or \"3 %\"")?;
        if kind == Modal {
            warnings.unused(&mut self.modes, "modes", "modal damping");
            warnings.unused(&mut self.periods, "periods", "modal damping");
            return Ok(Damping::Modal(ratios.as_slice().iter().map(|ratio| ratio.0).collect()));
        }
        let count = if matches!(kind, Rayleigh | RayleighTangent | RayleighElasticParts) { 2 } else { 1 };
        ratios.check_count(count, "anchor").within("ratio")?;
        // Default modes are not written back: they would not fit another kind that a study may put in.
        let (key, at): (_, Vec<Anchor>) = match (&self.modes, &self.periods) {
            (None, None) if count == 1 => ("modes", vec![Anchor::Period(period)]),
            (None, None) if kind == RayleighElasticParts => {
                let second = frame.swaying_modes(2).map_err(Diagnostic::new)?.get(1).map_or(0.0, |mode| mode.period);
                let second = second.clamp(SECOND_ANCHOR[0] * period, SECOND_ANCHOR[1] * period);
                ("modes", vec![Anchor::Period(period), Anchor::Period(second)])
            }
            (None, None) => match frame.sway_periods(2).map_err(Diagnostic::new)?[..] {
                [_, second] => ("modes", vec![Anchor::Period(period), Anchor::Period(second)]),
                _ => return Err(Diagnostic::new("the frame has no second mode to anchor it; give two \"periods\"")),
            },
            (Some(modes), None) => ("modes", modes.as_slice().iter().copied().map(Anchor::Mode).collect()),
            (None, Some(times)) => ("periods", times.as_slice().iter().map(|time| Anchor::Period(time.si())).collect()),
            (Some(_), Some(_)) => return Err(Diagnostic::new("give either \"modes\" or \"periods\", not both")),
        };
        require(at.len() == count, key, format_args!("{count} in number for {} damping", spelling(kind)))?;
        if at.contains(&Anchor::Mode(1)) && frame.period().map_err(Diagnostic::new)? > period * (1.0 + 1e-6) {
            warnings.add(Code::Damping, format_args!(
                "damping is anchored at mode 1, which does not sway; leave out \"modes\" to anchor it at {period:.3} s, which does"
            ));
        }
        let (ratio, on_tangent) = (ratios.at(0).0, matches!(kind, TangentStiffness | RayleighTangent));
        let pair = || ([ratio, ratios.at(1).0], [at[0], at[1]]);
        Ok(match kind {
            Rayleigh | RayleighTangent => Damping::Rayleigh { ratios: pair().0, at: pair().1, on_tangent },
            RayleighElasticParts => Damping::RayleighElasticParts { ratios: pair().0, at: pair().1 },
            Mass => Damping::Mass { ratio, at: at[0] },
            ElasticParts => Damping::ElasticParts { ratio, at: at[0] },
            InitialStiffness | TangentStiffness | Modal => Damping::Stiffness { ratio, at: at[0], on_tangent },
        })
    }

    /// Warns where links keep the first sway mode, of this `period`, from having the damping that the file means.
    pub fn warn(&self, first: ModalDamping, period: f64, context: Context, warnings: &mut Warnings) {
        use DampingKind::*;
        let on_stiffness_alone = matches!(self.kind, Some(InitialStiffness | TangentStiffness | ElasticParts));
        let stated = self.periods.iter().flat_map(OrList::as_slice).map(|time| time.si());
        let is_at_period =
            self.periods.is_none() || stated.into_iter().any(|own| (own / period - 1.0).abs() < SAME_PERIOD);
        let percent = |ratio: f64| format!("{:.1} %", 100.0 * ratio);
        if first.nominal == 0.0 {
            return;
        }
        if context.is_isolated {
            // Ryan and Polanco (2008).
            if !on_stiffness_alone {
                warnings.add(Code::Damping, "this damping also resists the frame's motion on its bearings, which then move too little; use elastic_parts or initial_stiffness");
            } else if self.periods.is_none() && self.modes.is_none() {
                warnings.add(Code::Damping, format_args!(
                    "damping is anchored at {period:.2} s, the period on the bearings, which overdamps the frame above them; \
                     give its period on fixed bases in \"periods\""
                ));
            }
        } else if is_at_period && first.yielding_share > MOST_YIELDING {
            warnings.add(Code::Damping, format_args!(
                "damping is anchored at {period:.2} s, where devices that can yield give {:.0} % of the stiffness. The first mode \
                 has {} until they do, and the damping is then {}; use elastic_parts or initial_stiffness, with the period of \
                 the frame without the devices in \"periods\"",
                100.0 * first.yielding_share,
                percent(first.ratio),
                if on_stiffness_alone { "too low" } else { "too high" },
            ));
        } else if is_at_period && first.ratio < LEAST_SHARE * first.nominal {
            let longer = format!(", or anchor it at \"periods\": \"{:.3} s\"", period * first.nominal / first.ratio);
            warnings.add(Code::Damping, format_args!(
                "the first mode has {} of damping, not {}, since springs and braces draw none on their stiffness; for {1}, use \
                 modal damping{}",
                percent(first.ratio),
                percent(first.nominal),
                if on_stiffness_alone && first.ratio > 0.01 * first.nominal { &longer } else { "" },
            ));
        }
    }

    /// Under vertical motion alone nothing sways, so the default anchors are the longest modes of any kind.
    pub fn vertical_damping_model(&self, frame: &Frame, dynamics: &Dynamics) -> Option<DampingModel> {
        if self.modes.is_some() || self.periods.is_some() {
            return None;
        }
        let mut dynamics = dynamics.clone();
        match &mut dynamics.damping {
            Damping::Stiffness { at, .. } | Damping::Mass { at, .. } | Damping::ElasticParts { at, .. } => {
                *at = Anchor::Mode(1)
            }
            Damping::Rayleigh { at, .. } => *at = [Anchor::Mode(1), Anchor::Mode(2)],
            Damping::RayleighElasticParts { at, .. } => {
                *at = [Anchor::Mode(1), Anchor::Period(SECOND_ANCHOR[0] * frame.period().ok()?)];
            }
            _ => return None,
        }
        // Two modes that are alike cannot anchor Rayleigh damping, and are no reason to refuse horizontal runs.
        frame.damping_model(&dynamics).ok()
    }
}
