//! Steel with rounded corners, after Menegotto and Pinto (1973).

use pcframe_files::{Diagnostic, Warnings};
use pcframe_frame::LinkLaw;
use pcframe_units::Ratio;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::keys::{Built, Checking, Counterpart, Keys, Role, Site};
use crate::file::check::of_material;

#[derive(Clone, Debug, PartialEq, Deserialize, Serialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct MenegottoPinto {
    /// The slope after yield over the first. Default 0.
    hardening: Ratio,
    /// The sharpness of the first knee. Default 20.
    #[serde(rename = "R0")]
    r0: f64,
    /// The share of that sharpness that yielding can take away. Default 0.925.
    #[serde(rename = "cR1")]
    cr1: f64,
    /// The plastic excursion, in yield deformations, that takes half of that share. Default 0.15.
    #[serde(rename = "cR2")]
    cr2: f64,
}

impl Default for MenegottoPinto {
    fn default() -> Self {
        Self { hardening: Ratio(0.0), r0: 20.0, cr1: 0.925, cr2: 0.15 }
    }
}

impl Keys for MenegottoPinto {
    const ROLES: &'static [Role] = &[Role::Along, Role::About];

    fn check(&mut self, checking: &mut Checking) -> Result<(), Diagnostic> {
        checking.hardening(self.hardening)
    }

    fn build(&self, site: &Site, _: &mut Warnings) -> Result<Built, Diagnostic> {
        let Self { hardening, r0, cr1, cr2 } = *self;
        let steel = pcframe_material::MenegottoPinto::new(site.strength[1], site.stiffness, hardening.0, r0, cr1, cr2);
        Ok(Built::Link(LinkLaw::Steel(steel.map_err(of_material)?.into())))
    }

    fn counterpart(&self, site: &Site) -> Result<Counterpart, Diagnostic> {
        let Self { hardening, r0, cr1, cr2 } = *self;
        Ok(Counterpart::Uniaxial("Steel02", vec![site.strength[1], site.stiffness, hardening.0, r0, cr1, cr2]))
    }
}
