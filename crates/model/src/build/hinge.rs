//! The checks and defaults of a member's `hinges`.

use pcframe_hysteresis::{PcTrilinear, Takeda};
use pcframe_units::Ratio;

use super::parts::Parts;
use crate::document::fault::{Fault, Within};
use crate::file::check::{Warnings, given, named, positive, require};
use crate::file::hinge::{Axial, HingeEntry, HingeModel, HingesEntry, Unloading};
use crate::file::inherit;
use crate::file::shorthand::{OrText, spelling};
use crate::results::common::{End, MemberKind};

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
