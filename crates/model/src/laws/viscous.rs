//! A dashpot in series with its brace.

use pcframe_files::{Diagnostic, Warnings, require};
use pcframe_frame::{Dashpot, LinkLaw};
use pcframe_units::{Force, Ratio, Velocity};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::keys::{Built, Checking, Counterpart, Keys, Role, Site, Strength};
use crate::file::check::{given, positive};

#[derive(Clone, Debug, PartialEq, Deserialize, Serialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct Viscous {
    /// It is the dashpot's force at "velocity", with any relief valve shut, such as "400 kN".
    force: Force,
    /// It is the velocity at which the dashpot has its "force", such as "0.2 m/s".
    velocity: Velocity,
    /// The power of velocity, from 0.05 to 2. Default 1.
    #[serde(default = "linear")]
    exponent: Ratio,
    /// With an exponent of 1, the force at which the valve of an oil damper opens.
    relief_force: Option<Force>,
    /// The slope of force against velocity past the relief force, over that before it.
    relief_slope: Option<Ratio>,
}

fn linear() -> Ratio {
    Ratio(1.0)
}

impl Viscous {
    fn relief(&self) -> Option<(f64, f64)> {
        Some((self.relief_force?.si(), self.relief_slope?.0))
    }
}

impl Keys for Viscous {
    const ROLES: &'static [Role] = &[Role::Along];
    const STRENGTH: Strength = Strength::Unused;

    fn check(&mut self, _: &mut Checking) -> Result<(), Diagnostic> {
        positive(self.force.si(), "force")?;
        positive(self.velocity.si(), "velocity")?;
        require((0.05..=2.0).contains(&self.exponent.0), "exponent", "between 0.05 and 2")?;
        if self.relief_force.is_some() || self.relief_slope.is_some() {
            require(self.exponent.0 == 1.0, "exponent", "1 in an oil damper, which is linear up to its relief_force")?;
            positive(given(&self.relief_force, "relief_force", "\"400 kN\"")?.si(), "relief_force")?;
            let slope = given(&self.relief_slope, "relief_slope", "0.07")?.0;
            require((0.0..=1.0).contains(&slope), "relief_slope", "between 0 and 1")?;
        }
        Ok(())
    }

    fn build(&self, site: &Site, _: &mut Warnings) -> Result<Built, Diagnostic> {
        let mut dashpot = Dashpot::new(site.stiffness, self.force.si(), self.velocity.si(), self.exponent.0);
        dashpot.relief = self.relief();
        Ok(Built::Link(LinkLaw::Viscous(dashpot)))
    }

    fn counterpart(&self, site: &Site) -> Result<Counterpart, Diagnostic> {
        let coefficient = self.force.si() / self.velocity.si().powf(self.exponent.0);
        Ok(match self.relief() {
            Some((force, slope)) => {
                Counterpart::Uniaxial("BilinearOilDamper", vec![site.stiffness, coefficient, force, slope])
            }
            None => Counterpart::Uniaxial("ViscousDamper", vec![site.stiffness, coefficient, self.exponent.0]),
        })
    }
}
