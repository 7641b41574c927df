//! A spring.

use pcframe_files::{Diagnostic, Warnings};
use pcframe_frame::LinkLaw;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::keys::{Built, Checking, Counterpart, Keys, Role, Site, Strength};

#[derive(Clone, Debug, PartialEq, Deserialize, Serialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct Elastic {}

impl Keys for Elastic {
    const ROLES: &'static [Role] = &[Role::Along, Role::About];
    const STRENGTH: Strength = Strength::Unused;

    fn check(&mut self, _: &mut Checking) -> Result<(), Diagnostic> {
        Ok(())
    }

    fn build(&self, site: &Site, _: &mut Warnings) -> Result<Built, Diagnostic> {
        Ok(Built::Link(LinkLaw::Elastic(site.stiffness)))
    }

    fn counterpart(&self, site: &Site) -> Result<Counterpart, Diagnostic> {
        Ok(Counterpart::Uniaxial("Elastic", vec![site.stiffness]))
    }
}
