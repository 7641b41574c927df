//! A member's `hinges`.

use pcframe_hysteresis::{PcTrilinear, Takeda};
use pcframe_units::{Length, Moment, Ratio};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::check::{Warnings, given, named, positive, require};
use super::inherit;
use super::shorthand::{MainKey, OrList, OrText, spelling};
use crate::Parts;
use crate::document::{Fault, Within};
use crate::results::{End, MemberKind};

/// The hinges at the ends of a member. An end that is not named stays elastic.
#[derive(Clone, Debug, Default, Deserialize, Serialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(rename = "Hinges")]
pub(crate) struct HingesEntry {
    /// A hinge at each end; the keys of a named end override it.
    both: Option<OrText<HingeEntry>>,
    /// Of a column.
    bottom: Option<OrText<HingeEntry>>,
    /// Of a column.
    top: Option<OrText<HingeEntry>>,
    /// Of a beam.
    left: Option<OrText<HingeEntry>>,
    /// Of a beam.
    right: Option<OrText<HingeEntry>>,
}

impl MainKey for HingesEntry {
    const KEY: &'static str = "both";
}

/// A length at a member's end in which the inelastic deformation gathers.
#[derive(Clone, Debug, Default, PartialEq, Deserialize, Serialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(rename = "Hinge")]
pub(crate) struct HingeEntry {
    /// How its section behaves. Default fiber.
    pub model: Option<HingeModel>,
    /// Its length over the depth of the member's section. Default 0.5 in columns and 0.75 in beams.
    pub length_ratio: Option<Ratio>,
    /// Its length, instead of length_ratio.
    pub length: Option<Length>,
    /// For fiber. Default coupled in columns and free in beams.
    pub axial: Option<Axial>,
    /// Its own section. Default: the member's.
    pub section: Option<String>,
    /// For pc_trilinear, the Bauschinger factor; 1 keeps the bars elastic-plastic. Default 0.5.
    pub beta: Option<f64>,
    /// For pc_trilinear. Default equilibrium.
    pub unloading: Option<Unloading>,
    /// For takeda, the power of ductility by which unloading softens. Default 0.4.
    pub unloading_exponent: Option<f64>,
    /// For elastic_plastic: one size, or the sizes for negative and for positive bending.
    pub yield_moment: Option<OrList<Moment>>,
    /// For elastic_plastic, the slope after yield over the member's EI. Default 0.
    pub hardening: Option<Ratio>,
}

impl MainKey for HingeEntry {
    const KEY: &'static str = "model";
}

/// The behaviour of a hinge.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum HingeModel {
    /// Layers of concrete, bars and tendons, each with its stress-strain law.
    Fiber,
    /// Kishimoto's moment-curvature law for PC beams, computed from the section.
    PcTrilinear,
    /// Takeda's moment-curvature law, with its envelope from the section.
    Takeda,
    /// Rigid until a given yield moment.
    ElasticPlastic,
    /// No hinge.
    None,
}

/// Whether a fibre hinge takes part in the member's axial force and length.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Axial {
    /// It carries no axial force besides its tendons, and its lengthening does not reach the frame.
    Free,
    /// It carries the member's axial force, and lengthens the member.
    Coupled,
}

/// How pc_trilinear finds the first corner after a peak.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Unloading {
    /// The concrete force comes from axial balance, which is closer to the fibre section.
    Equilibrium,
    /// As Kishimoto published it.
    Published,
}

impl HingesEntry {
    /// The hinges at the first and the second end, once resolved.
    pub fn ends(&self) -> [Option<&HingeEntry>; 2] {
        [(&self.bottom, &self.left), (&self.top, &self.right)]
            .map(|(a, b)| a.as_ref().or(b.as_ref()).map(|hinge| &hinge.0))
    }

    /// Spells out `both` and the defaults. It needs no section, so that an error has the place where it was written.
    pub fn resolve(&mut self, kind: MemberKind, parts: &Parts, warnings: &mut Warnings) -> Result<(), Fault> {
        let both = self.both.take();
        let (upright, level) = ([&mut self.bottom, &mut self.top], [&mut self.left, &mut self.right]);
        let (own, foreign) = if kind == MemberKind::Column { (upright, level) } else { (level, upright) };
        let names = kind.ends().map(End::name);
        if foreign.iter().any(|hinge| hinge.is_some()) {
            return Err(Fault::new(format!("the ends of a {kind} are \"{}\" and \"{}\"", names[0], names[1])));
        }
        for (slot, name) in own.into_iter().zip(names) {
            let place = if slot.is_some() { name } else { "both" };
            let Some(OrText(mut hinge)) = slot.take().or_else(|| both.clone()) else { continue };
            if let Some(OrText(both)) = &both {
                hinge.inherit(both);
            }
            if hinge.model != Some(HingeModel::None) {
                hinge.resolve(kind, parts, warnings).within(place)?;
                *slot = Some(OrText(hinge));
            }
        }
        match self.ends().map(|hinge| hinge.and_then(|hinge| hinge.axial)) {
            [Some(first), Some(second)] if first != second => {
                require(false, "axial", "the same at both ends of a member").within(names[1])
            }
            _ => Ok(()),
        }
    }
}

impl HingeEntry {
    fn inherit(&mut self, other: &Self) {
        if self.length.is_none() && self.length_ratio.is_none() {
            inherit!(self, other, length, length_ratio);
        }
        inherit!(self, other, model, section);
        if self.model.unwrap_or(HingeModel::Fiber) == other.model.unwrap_or(HingeModel::Fiber) {
            inherit!(self, other, axial, beta, unloading, unloading_exponent, yield_moment, hardening);
        }
    }

    fn resolve(&mut self, kind: MemberKind, parts: &Parts, warnings: &mut Warnings) -> Result<(), Fault> {
        let (model, is_column) = (*self.model.get_or_insert(HingeModel::Fiber), kind == MemberKind::Column);
        if let Some(length) = self.length {
            require(self.length_ratio.is_none(), "length", "left out where length_ratio is given")?;
            positive(length.si(), "length")?;
        } else {
            positive(self.length_ratio.get_or_insert(Ratio(if is_column { 0.5 } else { 0.75 })).0, "length_ratio")?;
        }
        if let Some(name) = &self.section {
            named(&parts.sections, "section", name).within("section")?;
        }
        let hinges = || format!("{} hinges", spelling(model));
        if model == HingeModel::Fiber {
            self.axial.get_or_insert(if is_column { Axial::Coupled } else { Axial::Free });
        } else if self.axial.take() == Some(Axial::Coupled) {
            require(
                false,
                "axial",
                format_args!("left out of {}, which only bend; fiber hinges can be coupled", hinges()),
            )?;
        }
        if model == HingeModel::PcTrilinear {
            require((0.0..=1.0).contains(self.beta.get_or_insert(PcTrilinear::BETA)), "beta", "between 0 and 1")?;
            self.unloading.get_or_insert(Unloading::Equilibrium);
        } else if self.beta.is_some() || self.unloading.is_some() {
            warnings.unused(&mut self.beta, "beta", hinges());
            warnings.unused(&mut self.unloading, "unloading", hinges());
        }
        if model == HingeModel::Takeda {
            self.unloading_exponent.get_or_insert(Takeda::UNLOADING_EXPONENT);
        } else {
            warnings.unused(&mut self.unloading_exponent, "unloading_exponent", hinges());
        }
        if model == HingeModel::ElasticPlastic {
            let moments = given(&self.yield_moment, "yield_moment", "\"500 kN*m\"")?;
            moments.check_count(2, "direction of bending").within("yield_moment")?;
            moments.as_slice().iter().try_for_each(|moment| positive(moment.si(), "yield_moment").map(drop))?;
            require(
                (0.0..1.0).contains(&self.hardening.get_or_insert_default().0),
                "hardening",
                "at least 0 and below 1",
            )?;
        } else if self.yield_moment.is_some() || self.hardening.is_some() {
            warnings.unused(&mut self.yield_moment, "yield_moment", hinges());
            warnings.unused(&mut self.hardening, "hardening", hinges());
        }
        Ok(())
    }
}
