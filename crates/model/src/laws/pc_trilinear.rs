//! Kishimoto's moment-curvature law for PC beams.

use pcframe_files::{Code, Diagnostic, Warnings, require};
use pcframe_hysteresis as hysteresis;
use pcframe_units::Ratio;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::keys::{Built, Checking, Counterpart, Keys, Nearest, Role, Site, Strength};

#[derive(Clone, Debug, PartialEq, Deserialize, Serialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct PcTrilinear {
    /// The Bauschinger factor; 1 keeps the bars elastic-plastic. Default 0.5.
    beta: Ratio,
    /// Default equilibrium.
    unloading: Unloading,
}

/// How pc_trilinear finds the first corner after a peak.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
enum Unloading {
    /// The concrete force comes from axial balance, which is closer to the fibre section.
    Equilibrium,
    /// As Kishimoto published it.
    Published,
}

impl Default for PcTrilinear {
    fn default() -> Self {
        Self { beta: Ratio(hysteresis::PcTrilinear::BETA), unloading: Unloading::Equilibrium }
    }
}

impl Keys for PcTrilinear {
    const ROLES: &'static [Role] = &[Role::Hinge];
    const STRENGTH: Strength = Strength::Unused;

    fn check(&mut self, _: &mut Checking) -> Result<(), Diagnostic> {
        require((0.0..=1.0).contains(&self.beta.0), "beta", "between 0 and 1")
    }

    fn needs_section(&self) -> bool {
        true
    }

    fn build(&self, site: &Site, warnings: &mut Warnings) -> Result<Built, Diagnostic> {
        let unloading = match self.unloading {
            Unloading::Published => hysteresis::Unloading::Published,
            Unloading::Equilibrium => hysteresis::Unloading::Equilibrium,
        };
        let (section, fibers) = site.fibers()?;
        let law = hysteresis::PcTrilinear::new(fibers.section(), self.beta.0, unloading)
            .map_err(|error| site.refuse(error))?;
        if section.part.unbonded.iter().any(Option::is_some) {
            warnings.add(
                Code::Modelling,
                "pc_trilinear takes its bars as bonded and ignores their unbonded_length; use fiber hinges",
            );
        }
        law.warnings().iter().for_each(|warning| warnings.add(Code::OutsideRange, warning));
        Ok(Built::hysteretic(law))
    }

    fn counterpart(&self, _: &Site) -> Result<Counterpart, Diagnostic> {
        Ok(Counterpart::Lacking("pc_trilinear hinges computed from their section"))
    }

    fn nearest(&self, notes: &mut Vec<String>) -> Option<Nearest<Self>> {
        notes.push("pc_trilinear hinges become fiber hinges of the same section".into());
        Some(Nearest::Fibers)
    }
}
