//! A hinge of the section's fibres.

use std::sync::Arc;

use pcframe_fiber_section::{Failure, SectionError};
use pcframe_files::{Code, Diagnostic, Warnings, Within, require};
use pcframe_frame::HingeLaw;
use pcframe_units::Ratio;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::keys::{Built, Checking, Counterpart, Keys, Nearest, Role, Site, Strength};
use crate::file::check::of_material;

/// The share of its strength that a failed hinge keeps, unless stated (assumed).
pub(crate) const RESIDUAL_STRENGTH: Ratio = Ratio(0.2);

#[derive(Clone, Debug, Default, PartialEq, Deserialize, Serialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct Fiber {
    /// A factor on the lever arms of its fibres, and so on its moments. Default 1.
    pub strength_factor: Option<f64>,
    /// The share of their stress that ramberg_osgood bars lose at the far end of a loop. Default 0.
    pub pinching: Option<f64>,
    /// When it starts to lose strength, and how fast. Default: only as its fibres do.
    pub failure: Option<FailureKeys>,
}

/// The limits of a fibre hinge. Its damage is the largest of its demands over these, and it loses strength beyond 1.
#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize, Serialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(rename = "Failure")]
pub(crate) struct FailureKeys {
    /// The rotation at which its bars buckle. Default: never.
    pub buckling_rotation: Option<Ratio>,
    /// The rotation at which its member fails in shear. Default: never.
    pub shear_rotation: Option<Ratio>,
    /// The shortening of the core's edge at which hoops break. Default: never.
    pub hoop_fracture_strain: Option<Ratio>,
    /// The share of the cumulative plastic rotation that adds to the largest rotation. Default 0.
    pub fatigue: Option<f64>,
    /// The share of the strength lost for each unit of damage beyond 1. Default 0.5.
    pub softening: Option<f64>,
    /// The share of the strength that is never lost. Default 0.2.
    pub residual_strength: Option<Ratio>,
}

impl FailureKeys {
    fn check(&mut self, checking: &mut Checking) -> Result<(), Diagnostic> {
        // The rules put the shear limit of a strong member as far off as 1, and always give the hoops a limit with it.
        let most_shear = if self.hoop_fracture_strain.is_some() { 1.0 } else { 0.4 };
        let limits = [
            (self.buckling_rotation, "buckling_rotation", 0.4, Checking::RADIANS),
            (self.shear_rotation, "shear_rotation", most_shear, Checking::RADIANS),
            (self.hoop_fracture_strain, "hoop_fracture_strain", 0.2, Checking::SHARE),
        ];
        for (limit, key, most, cure) in limits {
            let holds = limit.is_none_or(|limit| (1e-6..=1.0).contains(&limit.0));
            require(holds, key, "a ratio between 1e-6 and 1, such as 0.04").within("failure")?;
            checking.usually(key, limit.map(|limit| limit.0), [0.001, most], cure);
        }
        checking.usually("fatigue", self.fatigue, [0.0, 0.5], Checking::SHARE);
        checking.usually("softening", self.softening, [0.0, 10.0], Checking::SHARE);
        self.residual_strength.get_or_insert(RESIDUAL_STRENGTH);
        if !checking.has_rules {
            let cure =
                "given a buckling_rotation, a shear_rotation or a hoop_fracture_strain, or the file needs \"rules\"";
            require(limits.iter().any(|limit| limit.0.is_some()), "failure", cure)?;
            self.fatigue.get_or_insert(0.0);
            self.softening.get_or_insert(0.5);
        }
        Ok(())
    }

    fn in_hinge_of(&self, length: f64) -> Failure {
        let limit = |key: Option<Ratio>| key.map_or(f64::INFINITY, |limit| limit.0);
        let mut failure = Failure::NEVER;
        failure.buckling_curvature = limit(self.buckling_rotation) / length;
        failure.shear_curvature = limit(self.shear_rotation) / length;
        failure.hoop_fracture_strain = limit(self.hoop_fracture_strain);
        (failure.fatigue, failure.softening) = (self.fatigue.unwrap_or_default(), self.softening.unwrap_or_default());
        failure.residual_strength = self.residual_strength.unwrap_or_default().0;
        failure
    }
}

impl Fiber {
    fn pinches(&self) -> bool {
        self.pinching.is_some_and(|pinching| pinching > 0.0)
    }
}

impl Keys for Fiber {
    const ROLES: &'static [Role] = &[Role::Hinge];
    const STRENGTH: Strength = Strength::Unused;

    fn check(&mut self, checking: &mut Checking) -> Result<(), Diagnostic> {
        require(self.pinching.is_none_or(|own| (0.0..=0.9).contains(&own)), "pinching", "between 0 and 0.9")?;
        require(
            self.strength_factor.is_none_or(|own| (0.5..=2.0).contains(&own)),
            "strength_factor",
            "between 0.5 and 2",
        )?;
        self.failure.as_mut().map_or(Ok(()), |failure| failure.check(checking))
    }

    fn needs_section(&self) -> bool {
        true
    }

    fn build(&self, site: &Site, warnings: &mut Warnings) -> Result<Built, Diagnostic> {
        let (section, mut fibers) = site.fibers()?;
        if let Some(factor) = self.strength_factor {
            fibers = Arc::new(fibers.with_lever_arms(factor));
        }
        match self.pinching.map(|pinching| fibers.with_pinching(pinching)).transpose().map_err(of_material)?.flatten() {
            Some(pinched) => fibers = Arc::new(pinched),
            None if self.pinches() => {
                warnings.add(Code::UnusedKey, "\"pinching\" has no effect without ramberg_osgood bars")
            }
            None => {}
        }
        if let Some(keys) = self.failure {
            fibers = Arc::new(Arc::unwrap_or_clone(fibers).with_failure(keys.in_hinge_of(site.length)).map_err(
                |error| {
                    let SectionError::Value { place, .. } = &error else { return Diagnostic::new(error) };
                    Diagnostic::new(&error).within(place).within("failure")
                },
            )?);
        }
        Ok(Built::Hinge(if section.is_coupled {
            HingeLaw::CoupledFibers(fibers)
        } else {
            HingeLaw::FreeFibers(fibers)
        }))
    }

    fn counterpart(&self, _: &Site) -> Result<Counterpart, Diagnostic> {
        let failure = self.failure.map(|_| "the failure of fiber hinges");
        let lacking = failure.into_iter().chain(self.pinches().then_some("the pinching of fiber hinges")).collect();
        Ok(Counterpart::Fibers { strength_factor: self.strength_factor.unwrap_or(1.0), lacking })
    }

    fn nearest(&self, notes: &mut Vec<String>) -> Option<Nearest<Self>> {
        notes.extend(
            self.failure
                .map(|_| "fiber hinges: failure is left out, so they lose strength only as their fibres do".into()),
        );
        notes.extend(self.pinches().then(|| "fiber hinges: pinching is left out".into()));
        Some(Nearest::Keys(Self { failure: None, pinching: None, ..*self }))
    }
}
