//! The checks and defaults of a member's `hinges`.

use pcframe_files::{Diagnostic, Warnings, Within, require};
use pcframe_hysteresis::{PcTrilinear, Takeda, Trilinear};
use pcframe_units::{Moment, Ratio};

use super::hinge_sizes::doubt_sizes;
use super::parts::Parts;
use crate::file::check::{given, named, not_negative, positive};
use crate::file::hinge::{Axial, EnvelopeEntry, HingeEntry, HingeModel, HingesEntry, Loops, Unloading};
use crate::file::inherit;
use crate::file::shorthand::{OrList, OrText, spelling};
use crate::results::common::{End, MemberKind};

/// The share of its strength that a failed hinge keeps, unless stated (assumed).
pub(crate) const RESIDUAL_STRENGTH: Ratio = Ratio(0.2);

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
            if hinge.model.or(shared.0).unwrap_or(HingeModel::Fiber) == HingeModel::Fiber {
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
    /// Whether its law, or a part of it, comes from its section.
    pub fn needs_section(&self) -> bool {
        match self.model {
            Some(HingeModel::ElasticPlastic | HingeModel::Flag) => false,
            Some(HingeModel::Takeda) => self.envelope.is_none(),
            Some(HingeModel::Imk) => self.open_imk_key().is_some(),
            _ => true,
        }
    }

    /// The first key of an imk hinge that waits for its section, with an example of it.
    pub fn open_imk_key(&self) -> Option<(&'static str, &'static str)> {
        let keys = [
            (self.yield_moment.is_none(), ("yield_moment", "\"500 kN*m\"")),
            (self.plastic_rotation.is_none(), ("plastic_rotation", "0.04")),
            (self.post_capping_rotation.is_none(), ("post_capping_rotation", "0.1")),
            (self.capping_ratio.is_none(), ("capping_ratio", "1.13")),
            (self.lambda.is_none(), ("lambda", "1.0")),
        ];
        keys.into_iter().find(|key| key.0 && self.model == Some(HingeModel::Imk)).map(|key| key.1)
    }

    /// Whether it is an imk hinge that is rigid up to the yield moment of its section, so that its member must crack.
    pub fn takes_stiffness_from_section(&self) -> bool {
        self.model == Some(HingeModel::Imk) && self.yield_moment.is_none()
    }

    fn inherit(&mut self, other: &Self) {
        if self.length.is_none() && self.length_ratio.is_none() {
            inherit!(self, other, length, length_ratio);
        }
        inherit!(self, other, model, section, ultimate_rotation, park_ang_beta);
        if self.model.unwrap_or(HingeModel::Fiber) == other.model.unwrap_or(HingeModel::Fiber) {
            inherit!(self, other, axial, beta, unloading, unloading_exponent, yield_moment, hardening, envelope);
            inherit!(
                self,
                other,
                pinching,
                failure,
                plastic_rotation,
                post_capping_rotation,
                capping_ratio,
                residual_strength
            );
            inherit!(
                self,
                other,
                lambda,
                lambda_reloading,
                lambda_unloading,
                deterioration_exponent,
                loops,
                kappa_force
            );
            inherit!(self, other, kappa_deformation, strength_factor);
            if let (Some(own), Some(other)) = (&mut self.failure, &other.failure) {
                inherit!(
                    own,
                    other,
                    buckling_rotation,
                    shear_rotation,
                    hoop_fracture_strain,
                    fatigue,
                    softening,
                    residual_strength
                );
            }
        }
    }

    fn resolve(&mut self, kind: MemberKind, parts: &Parts, warnings: &mut Warnings) -> Result<(), Diagnostic> {
        let (model, is_column) = (*self.model.get_or_insert(HingeModel::Fiber), kind == MemberKind::Column);
        if let Some(length) = self.length {
            require(self.length_ratio.is_none(), "length", "left out where length_ratio is given")?;
            positive(length.si(), "length")?;
        } else if self.length_ratio.is_some()
            || parts.rules.is_none()
            || model == HingeModel::Imk
            || !self.needs_section()
        {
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
        self.ultimate_rotation.map(|rotation| positive(rotation.0, "ultimate_rotation")).transpose()?;
        self.park_ang_beta.map(|beta| not_negative(beta, "park_ang_beta")).transpose()?;
        self.drop_unused(model, &hinges(), warnings);
        doubt_sizes(self, warnings);
        if let Some(moments) = &self.yield_moment {
            by_direction(moments, "yield_moment", |moment| moment.si())?;
        }
        match model {
            HingeModel::Fiber => self.resolve_failure(parts),
            HingeModel::PcTrilinear => {
                self.unloading.get_or_insert(Unloading::Equilibrium);
                require((0.0..=1.0).contains(self.beta.get_or_insert(PcTrilinear::BETA)), "beta", "between 0 and 1")
            }
            HingeModel::Takeda => self.resolve_takeda(),
            HingeModel::Imk => self.resolve_imk(warnings),
            _ => self.resolve_bilinear(model),
        }
    }

    fn drop_unused(&mut self, model: HingeModel, kind: &str, warnings: &mut Warnings) {
        use HingeModel::{ElasticPlastic, Fiber, Flag, Imk, PcTrilinear, Takeda};
        macro_rules! only_for {
            ($($models:pat => $($key:ident),+;)+) => {$(
                if !matches!(model, $models) {
                    $(warnings.unused(&mut self.$key, stringify!($key), kind);)+
                }
            )+};
        }
        only_for! {
            PcTrilinear | Flag => beta;
            PcTrilinear => unloading;
            Takeda => unloading_exponent, envelope;
            ElasticPlastic | Flag | Imk => yield_moment;
            ElasticPlastic | Flag => hardening;
            Fiber => strength_factor, pinching, failure;
            Imk => plastic_rotation, post_capping_rotation, capping_ratio, residual_strength, loops, kappa_force;
            Imk => kappa_deformation, lambda, lambda_reloading, lambda_unloading, deterioration_exponent;
        }
    }

    fn resolve_bilinear(&mut self, model: HingeModel) -> Result<(), Diagnostic> {
        let moments = given(&self.yield_moment, "yield_moment", "\"500 kN*m\"")?;
        if model == HingeModel::Flag {
            require(moments.at(0) == moments.at(1), "yield_moment", "the same in both directions of a flag")?;
            given(&self.beta, "beta", "0.5 (the height of the flag over the yield moment)")?;
        }
        require((0.0..1.0).contains(&self.hardening.get_or_insert_default().0), "hardening", "at least 0 and below 1")
    }

    fn resolve_failure(&mut self, parts: &Parts) -> Result<(), Diagnostic> {
        require(self.pinching.is_none_or(|pinching| (0.0..=0.9).contains(&pinching)), "pinching", "between 0 and 0.9")?;
        require(
            self.strength_factor.is_none_or(|factor| (0.5..=2.0).contains(&factor)),
            "strength_factor",
            "between 0.5 and 2",
        )?;
        let Some(failure) = &mut self.failure else { return Ok(()) };
        let limits = [
            (failure.buckling_rotation, "buckling_rotation"),
            (failure.shear_rotation, "shear_rotation"),
            (failure.hoop_fracture_strain, "hoop_fracture_strain"),
        ];
        for (limit, key) in limits {
            require(
                limit.is_none_or(|limit| (1e-6..=1.0).contains(&limit.0)),
                key,
                "a ratio between 1e-6 and 1, such as 0.04",
            )
            .within("failure")?;
        }
        failure.residual_strength.get_or_insert(RESIDUAL_STRENGTH);
        if parts.rules.is_none() {
            let cure =
                "given a buckling_rotation, a shear_rotation or a hoop_fracture_strain, or the file needs \"rules\"";
            require(limits.iter().any(|limit| limit.0.is_some()), "failure", cure)?;
            failure.fatigue.get_or_insert(0.0);
            failure.softening.get_or_insert(0.5);
        }
        Ok(())
    }

    fn resolve_takeda(&mut self) -> Result<(), Diagnostic> {
        let mut exponent = Takeda::UNLOADING_EXPONENT;
        if let Some(envelope) = &mut self.envelope {
            envelope.hardening.get_or_insert(OrList::One(Ratio(0.001)));
            for side in envelope.sides().within("envelope")? {
                exponent = exponent.min((side.largest_exponent() * 100.0).floor() / 100.0);
            }
        }
        self.unloading_exponent.get_or_insert(exponent);
        Ok(())
    }

    fn resolve_imk(&mut self, warnings: &mut Warnings) -> Result<(), Diagnostic> {
        for (rotations, key) in
            [(&self.plastic_rotation, "plastic_rotation"), (&self.post_capping_rotation, "post_capping_rotation")]
        {
            rotations.as_ref().map(|rotations| by_direction(rotations, key, |rotation| rotation.0)).transpose()?;
        }
        self.lambda.map(|lambda| not_negative(lambda, "lambda")).transpose()?;
        not_negative(*self.lambda_reloading.get_or_insert(0.0), "lambda_reloading")?;
        not_negative(*self.lambda_unloading.get_or_insert(0.0), "lambda_unloading")?;
        self.deterioration_exponent.get_or_insert(1.0);
        self.residual_strength.get_or_insert(RESIDUAL_STRENGTH);
        let implied =
            if self.kappa_force.or(self.kappa_deformation).is_some() { Loops::Pinching } else { Loops::PeakOriented };
        let pinches = *self.loops.get_or_insert(implied) == Loops::Pinching;
        for (kappa, key) in [(&mut self.kappa_force, "kappa_force"), (&mut self.kappa_deformation, "kappa_deformation")]
        {
            if pinches {
                kappa.get_or_insert(0.5);
            } else {
                warnings.unused(kappa, key, "peak_oriented loops");
            }
        }
        Ok(())
    }
}

impl EnvelopeEntry {
    /// For negative and for positive bending.
    pub fn sides(&self) -> Result<[Trilinear; 2], Diagnostic> {
        let moments = |list: &OrList<Moment>, key| by_direction(list, key, |moment| moment.si());
        let cracking = self.cracking_moment.as_ref().map(|list| moments(list, "cracking_moment")).transpose()?;
        if cracking.is_some() {
            given(&self.yield_stiffness, "yield_stiffness", "0.3 (the secant to yield over the member's EI)")?;
        }
        let secants = self.yield_stiffness.as_ref().map(|list| by_direction(list, "yield_stiffness", |ratio| ratio.0));
        let (yielding, secants) =
            (moments(&self.yield_moment, "yield_moment")?, secants.transpose()?.unwrap_or([1.0; 2]));
        self.hardening.iter().try_for_each(|list| list.check_count(2, "direction of bending")).within("hardening")?;
        Ok([0, 1].map(|side| {
            let hardening = self.hardening.as_ref().map_or(0.0, |list| list.at(side).0);
            Trilinear::new(cracking.map(|both| both[side]), yielding[side], secants[side], hardening)
        }))
    }
}

/// The positive sizes for negative and for positive bending.
fn by_direction<T>(list: &OrList<T>, key: &str, size: impl Fn(&T) -> f64) -> Result<[f64; 2], Diagnostic> {
    list.check_count(2, "direction of bending").within(key)?;
    Ok([positive(size(list.at(0)), key)?, positive(size(list.at(1)), key)?])
}
