//! Two slopes, with kinematic hardening.

use pcframe_files::{Diagnostic, Warnings};
use pcframe_frame::LinkLaw;
use pcframe_hysteresis::ElasticPlastic;
use pcframe_units::Ratio;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::keys::{Built, Checking, Counterpart, Keys, Nearest, Role, Site};
use crate::file::check::of_material;

/// A force-based element of OpenSees inverts the tangent of its sections.
const LEAST_HARDENING: f64 = 1e-6;

#[derive(Clone, Debug, PartialEq, Deserialize, Serialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct Bilinear {
    /// The slope after yield over the first. Default 0.
    #[serde(default)]
    hardening: Ratio,
}

impl Keys for Bilinear {
    fn check(&mut self, checking: &mut Checking) -> Result<(), Diagnostic> {
        checking.hardening(self.hardening)
    }

    fn build(&self, site: &Site, _: &mut Warnings) -> Result<Built, Diagnostic> {
        let [negative, positive] = site.strength;
        if site.role == Role::Hinge {
            let law = ElasticPlastic::new(site.stiffness, negative, positive, self.hardening.0);
            return law.map(Built::hysteretic).ok_or_else(|| Diagnostic::new("the member's EI is out of range"));
        }
        let steel = pcframe_material::Bilinear::new(positive, site.stiffness, self.hardening.0).map_err(of_material)?;
        Ok(Built::Link(LinkLaw::Steel(steel.into())))
    }

    fn counterpart(&self, site: &Site) -> Result<Counterpart, Diagnostic> {
        Ok(if site.role != Role::Hinge {
            Counterpart::Uniaxial("Steel01", vec![site.strength[1], site.stiffness, self.hardening.0])
        } else if self.hardening.0 >= LEAST_HARDENING {
            Counterpart::Yielding { hardening: self.hardening.0 }
        } else {
            Counterpart::Lacking("elastic_plastic hinges with no hardening (give them a hardening of 1e-6)")
        })
    }

    fn nearest(&self, notes: &mut Vec<String>) -> Option<Nearest<Self>> {
        (self.hardening.0 < LEAST_HARDENING).then(|| {
            notes.push("elastic_plastic hinges gain a hardening of 1e-6".into());
            Nearest::Keys(Self { hardening: Ratio(LEAST_HARDENING) })
        })
    }
}
