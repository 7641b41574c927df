//! From the keys of a device to the law of a link.

use std::sync::Arc;

use pcframe_files::{Code, Diagnostic, Warnings, require};
use pcframe_frame::{Dashpot, LinkLaw};
use pcframe_hysteresis::Flag;
use pcframe_material::{Bilinear, MenegottoPinto};

use crate::file::check::{given, of_material, positive, ratio};
use crate::file::device::{DeviceEntry, DeviceLaw, OrMoment};
use crate::file::shorthand::spelling;

#[derive(Clone, Debug)]
pub(crate) struct Device {
    pub law: LinkLaw,
    /// Whether it is moment against rotation.
    pub turns: bool,
}

impl DeviceEntry {
    pub fn build(&mut self, warnings: &mut Warnings) -> Result<Device, Diagnostic> {
        use DeviceLaw::*;
        let (stiffness, turns) = match self.stiffness {
            OrMoment::Along(stiffness) => (stiffness.si(), false),
            OrMoment::About(stiffness) => (stiffness.si(), true),
        };
        positive(stiffness, "stiffness")?;
        let kind = format!("the {} law", spelling(self.law));
        macro_rules! only_for {
            ($laws:pat => $($key:ident = $name:literal),+) => {
                if !matches!(self.law, $laws) {
                    $(warnings.unused(&mut self.$key, $name, &kind);)+
                }
            };
        }
        only_for!(Bilinear | MenegottoPinto | Flag => yield_force = "yield_force", hardening = "hardening");
        only_for!(MenegottoPinto => r0 = "R0", cr1 = "cR1", cr2 = "cR2");
        only_for!(Flag => beta = "beta");
        only_for!(Viscous => force = "force", velocity = "velocity", exponent = "exponent");
        only_for!(Viscous => relief_force = "relief_force", relief_slope = "relief_slope");
        let law = match self.law {
            Elastic => LinkLaw::Elastic(stiffness),
            Viscous => {
                require(
                    !turns,
                    "stiffness",
                    "a force per length, such as \"150 kN/mm\"; a viscous device cannot turn",
                )?;
                LinkLaw::Viscous(self.dashpot(stiffness)?)
            }
            _ => self.yielding(stiffness, turns, warnings)?,
        };
        Ok(Device { law, turns })
    }

    fn yielding(&mut self, stiffness: f64, turns: bool, warnings: &mut Warnings) -> Result<LinkLaw, Diagnostic> {
        let force = match (given(&self.yield_force, "yield_force", "\"350 kN\"")?, turns) {
            (OrMoment::Along(force), false) => Some(force.si()),
            (OrMoment::About(moment), true) => Some(moment.si()),
            _ => None,
        };
        let like = if turns {
            "a moment, since the stiffness is one"
        } else {
            "a force, as the stiffness is a force per length"
        };
        require(force.is_some(), "yield_force", like)?;
        let (force, hardening) = (positive(force.unwrap_or_default(), "yield_force")?, ratio(&mut self.hardening, 0.0));
        require((0.0..1.0).contains(&hardening), "hardening", "at least 0 and below 1")?;
        if force / stiffness > 0.5 {
            let (at, unit) = (force / stiffness, if turns { "rad" } else { "m" });
            warnings.add(
                Code::UnusualValue,
                format_args!("it yields only at {at:.1} {unit}; check the units of its stiffness and yield_force"),
            );
        }
        Ok(match self.law {
            DeviceLaw::Flag => {
                let beta = given(&self.beta, "beta", "0.7")?.0;
                require((0.0..=1.0).contains(&beta), "beta", "between 0 and 1")?;
                let flag = Flag::new(stiffness, force, hardening, beta).map_err(Diagnostic::new)?;
                LinkLaw::Hysteretic(Arc::new(flag))
            }
            DeviceLaw::MenegottoPinto => {
                let (r0, cr1, cr2) =
                    (self.r0.get_or_insert(20.0), self.cr1.get_or_insert(0.925), self.cr2.get_or_insert(0.15));
                LinkLaw::Steel(
                    MenegottoPinto::new(force, stiffness, hardening, *r0, *cr1, *cr2).map_err(of_material)?.into(),
                )
            }
            _ => LinkLaw::Steel(Bilinear::new(force, stiffness, hardening).map_err(of_material)?.into()),
        })
    }

    fn dashpot(&mut self, stiffness: f64) -> Result<Dashpot, Diagnostic> {
        let force = positive(given(&self.force, "force", "\"400 kN\"")?.si(), "force")?;
        let velocity = positive(given(&self.velocity, "velocity", "\"0.2 m/s\"")?.si(), "velocity")?;
        let exponent = ratio(&mut self.exponent, 1.0);
        require((0.05..=2.0).contains(&exponent), "exponent", "between 0.05 and 2")?;
        let mut dashpot = Dashpot::new(stiffness, force, velocity, exponent);
        if self.relief_force.is_some() || self.relief_slope.is_some() {
            require(exponent == 1.0, "exponent", "1 in an oil damper, which is linear up to its relief_force")?;
            let opening = positive(given(&self.relief_force, "relief_force", "\"400 kN\"")?.si(), "relief_force")?;
            let slope = given(&self.relief_slope, "relief_slope", "0.07")?.0;
            require((0.0..=1.0).contains(&slope), "relief_slope", "between 0 and 1")?;
            dashpot.relief = Some((opening, slope));
        }
        Ok(dashpot)
    }
}
