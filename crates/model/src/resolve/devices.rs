//! From the keys of a device to the law of a link.

use std::sync::LazyLock;

use pcframe_files::{Code, Diagnostic, Warnings, require};
use pcframe_frame::LinkLaw;
use schemars::{Schema, schema_for};

use crate::file::check::{given, positive};
use crate::file::device::{DeviceEntry, OrMoment};
use crate::file::shorthand::spelling;
use crate::laws::{Checking, Role, Site, Strength};

static SCHEMA: LazyLock<Schema> = LazyLock::new(|| schema_for!(DeviceEntry));

#[derive(Clone, Debug)]
pub(crate) struct Device {
    pub law: LinkLaw,
    /// Whether it is moment against rotation.
    pub turns: bool,
}

impl DeviceEntry {
    pub fn site(&self) -> Site<'static> {
        let (stiffness, role) = match self.stiffness {
            OrMoment::Along(stiffness) => (stiffness.si(), Role::Along),
            OrMoment::About(stiffness) => (stiffness.si(), Role::About),
        };
        let strength = self.yield_force.map_or(0.0, |force| match force {
            OrMoment::Along(force) => force.si(),
            OrMoment::About(moment) => moment.si(),
        });
        Site { role, stiffness, strength: [strength; 2], length: 1.0, section: None }
    }

    pub fn build(&mut self, warnings: &mut Warnings) -> Result<Device, Diagnostic> {
        let (site, what) = (self.site(), format!("the {} law", spelling(self.law)));
        let turns = site.role == Role::About;
        positive(site.stiffness, "stiffness")?;
        self.keys.read((self.law, site.role), || &SCHEMA, &what, warnings)?;
        if self.keys.law.strength() == Strength::Unused {
            warnings.unused(&mut self.yield_force, "yield_force", &what);
        } else {
            let is_moment = matches!(given(&self.yield_force, "yield_force", "\"350 kN\"")?, OrMoment::About(_));
            let like = if turns {
                "a moment, since the stiffness is one"
            } else {
                "a force, as the stiffness is a force per length"
            };
            require(is_moment == turns, "yield_force", like)?;
            let (at, unit) =
                (positive(site.strength[1], "yield_force")? / site.stiffness, if turns { "rad" } else { "m" });
            if at > 0.5 {
                let message =
                    format_args!("it yields only at {at:.1} {unit}; check the units of its stiffness and yield_force");
                warnings.add(Code::UnusualValue, message);
            }
        }
        self.keys.law.check(&mut Checking { role: site.role, has_rules: false, strength: None, warnings })?;
        Ok(Device { law: self.keys.law.build(&site, warnings)?.into_link()?, turns })
    }
}
