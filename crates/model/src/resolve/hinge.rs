//! The checks and defaults of a member's `hinges`.

use std::sync::LazyLock;

use pcframe_files::{Code, Diagnostic, Warnings, Within, require};
use pcframe_units::Ratio;
use schemars::{Schema, schema_for};

use super::parts::Parts;
use crate::file::check::{given, named, not_negative, positive};
use crate::file::hinge::{Axial, HingeEntry, HingesEntry};
use crate::file::inherit;
use crate::file::shorthand::{OrText, spelling};
use crate::laws::{Checking, Name, Role, Strength, by_direction};
use crate::results::common::{End, MemberKind};

static SCHEMA: LazyLock<Schema> = LazyLock::new(|| schema_for!(HingeEntry));

impl HingesEntry {
    /// The same as [`ends`](Self::ends), to change.
    pub fn ends_mut(&mut self) -> [Option<&mut HingeEntry>; 2] {
        [(&mut self.bottom, &mut self.left), (&mut self.top, &mut self.right)]
            .map(|(a, b)| a.as_mut().or(b.as_mut()).map(|hinge| &mut hinge.0))
    }

    /// The hinges at the first and the second end, once resolved.
    pub fn ends(&self) -> [Option<&HingeEntry>; 2] {
        [(&self.bottom, &self.left), (&self.top, &self.right)]
            .map(|(a, b)| a.as_ref().or(b.as_ref()).map(|hinge| &hinge.0))
    }

    /// Makes `coupled` the default of its fibre hinges, as for a beam that an unbonded tendon presses on.
    pub fn couple(&mut self) {
        let shared = self.both.as_ref().map(|both| (both.0.model, both.0.axial)).unwrap_or_default();
        for OrText(hinge) in [&mut self.both, &mut self.left, &mut self.right].into_iter().flatten() {
            if hinge.model.or(shared.0).unwrap_or(Name::Fiber) == Name::Fiber {
                hinge.axial.get_or_insert(shared.1.unwrap_or(Axial::Coupled));
            }
        }
    }

    /// Spells out `both` and the defaults. It needs no section, so that an error has the place where it was written.
    pub fn resolve(&mut self, kind: MemberKind, parts: &Parts, warnings: &mut Warnings) -> Result<(), Diagnostic> {
        let both = self.both.take();
        let (upright, level) = ([&mut self.bottom, &mut self.top], [&mut self.left, &mut self.right]);
        let (own, foreign) = if kind == MemberKind::Column { (upright, level) } else { (level, upright) };
        let names = kind.ends().map(End::name);
        if foreign.iter().any(|hinge| hinge.is_some()) {
            return Err(Diagnostic::new(format!("the ends of a {kind} are \"{}\" and \"{}\"", names[0], names[1])));
        }
        if let Some(OrText(both)) = &both {
            // The ends may give what it lacks.
            let error = both.clone().read(&mut Warnings::default()).err().filter(|own| own.code != Code::MissingKey);
            error.map_or(Ok(()), Err).within("both")?;
        }
        for (slot, name) in own.into_iter().zip(names) {
            let place = if slot.is_some() { name } else { "both" };
            let Some(OrText(mut hinge)) = slot.take().or_else(|| both.clone()) else { continue };
            if let Some(OrText(both)) = &both {
                hinge.inherit(both);
            }
            hinge.read(warnings).within(place)?;
            if hinge.model != Some(Name::None) {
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
    /// Whether its law, or a part of it, comes from its section.
    pub fn needs_section(&self) -> bool {
        self.keys.law.needs_section() || self.takes_strength_from_section()
    }

    /// Such a hinge is rigid up to the yield moment of its section, so its member must crack.
    pub fn takes_strength_from_section(&self) -> bool {
        self.keys.law.strength() == Strength::OrFromSection && self.yield_moment.is_none()
    }

    /// Whether it is an imk hinge with a key that its section must supply.
    pub fn waits_for_keys(&self) -> bool {
        self.model == Some(Name::Imk) && self.needs_section()
    }

    fn inherit(&mut self, other: &Self) {
        if self.length.is_none() && self.length_ratio.is_none() {
            inherit!(self, other, length, length_ratio);
        }
        inherit!(self, other, model, section, ultimate_rotation, park_ang_beta);
        if self.model.unwrap_or(Name::Fiber) == other.model.unwrap_or(Name::Fiber) {
            inherit!(self, other, axial, yield_moment);
            self.keys.inherit(&other.keys);
        }
    }

    fn what(&self) -> String {
        format!("{} hinges", spelling(self.model))
    }

    fn read(&mut self, warnings: &mut Warnings) -> Result<(), Diagnostic> {
        let model = *self.model.get_or_insert(Name::Fiber);
        if model == Name::None {
            return self.keys.check_spelling(|| &SCHEMA);
        }
        self.keys.read((model, Role::Hinge), || &SCHEMA, &self.what(), warnings)
    }

    fn resolve(&mut self, kind: MemberKind, parts: &Parts, warnings: &mut Warnings) -> Result<(), Diagnostic> {
        let (is_column, has_rules, what) = (kind == MemberKind::Column, parts.rules.is_some(), self.what());
        if let Some(length) = self.length {
            require(self.length_ratio.is_none(), "length", "left out where length_ratio is given")?;
            positive(length.si(), "length")?;
        } else if self.length_ratio.is_some() || !has_rules || self.waits_for_keys() || !self.needs_section() {
            positive(self.length_ratio.get_or_insert(Ratio(if is_column { 0.5 } else { 0.75 })).0, "length_ratio")?;
        }
        if let Some(name) = &self.section {
            named(&parts.sections, "section", name).within("section")?;
        }
        if self.model == Some(Name::Fiber) {
            self.axial.get_or_insert(if is_column { Axial::Coupled } else { Axial::Free });
        } else {
            let requirement = format_args!("left out of {what}, which only bend; fiber hinges can be coupled");
            require(self.axial.take() != Some(Axial::Coupled), "axial", requirement)?;
        }
        match self.keys.law.strength() {
            Strength::Unused => warnings.unused(&mut self.yield_moment, "yield_moment", what),
            Strength::Required => _ = given(&self.yield_moment, "yield_moment", "\"500 kN*m\"")?,
            Strength::OrFromSection => {}
        }
        let strength =
            self.yield_moment.as_ref().map(|list| by_direction(list, "yield_moment", |own| own.si())).transpose()?;
        let mut checking = Checking { role: Role::Hinge, has_rules, strength, warnings };
        let ultimate = self.ultimate_rotation.map(|rotation| positive(rotation.0, "ultimate_rotation")).transpose()?;
        checking.usually("ultimate_rotation", ultimate, [0.001, 0.4], Checking::RADIANS);
        let beta = self.park_ang_beta.map(|beta| not_negative(beta, "park_ang_beta")).transpose()?;
        checking.usually("park_ang_beta", beta, [0.0, 0.9], Checking::SHARE);
        self.keys.law.check(&mut checking)
    }
}
