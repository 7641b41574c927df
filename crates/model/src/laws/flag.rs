//! A flag-shaped loop, which returns to the origin.

use pcframe_files::{Diagnostic, Warnings, require};
use pcframe_units::Ratio;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::keys::{Built, Checking, Counterpart, Keys, Site};

#[derive(Clone, Debug, PartialEq, Deserialize, Serialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct Flag {
    /// The slope after yield over the first. Default 0.
    #[serde(default)]
    hardening: Ratio,
    /// It is the height of the flag over the force at yield, from 0 to 1, such as 0.5.
    beta: Ratio,
}

impl Keys for Flag {
    fn check(&mut self, checking: &mut Checking) -> Result<(), Diagnostic> {
        let is_symmetric = checking.strength.is_none_or(|[negative, positive]| negative == positive);
        require(is_symmetric, "yield_moment", "the same in both directions of a flag")?;
        require((0.0..=1.0).contains(&self.beta.0), "beta", "between 0 and 1")?;
        checking.hardening(self.hardening)
    }

    fn build(&self, site: &Site, _: &mut Warnings) -> Result<Built, Diagnostic> {
        let law = pcframe_hysteresis::Flag::new(site.stiffness, site.strength[1], self.hardening.0, self.beta.0);
        law.map(Built::hysteretic).map_err(|error| site.refuse(error))
    }

    fn counterpart(&self, site: &Site) -> Result<Counterpart, Diagnostic> {
        let arguments = vec![site.stiffness, self.hardening.0 * site.stiffness, site.strength[1], self.beta.0];
        Ok(Counterpart::Uniaxial("SelfCentering", arguments))
    }
}
