//! The laws of force against deformation, which serve as hinges and as devices.
//!
//! A law is one file: its keys, their checks, what it builds, and its counterpart in OpenSees. To add one, implement
//! [`Keys`], and give it a `mod` line and a line in `laws!`. Stiffness and strength are not among its keys: they come
//! from the [`Site`] where it stands.

mod bilinear;
mod elastic;
pub(crate) mod fiber;
mod flag;
pub(crate) mod imk;
mod keys;
mod menegotto_pinto;
mod pc_trilinear;
mod takeda;
mod viscous;
mod written;

use std::sync::LazyLock;

use pcframe_files::{Diagnostic, Warnings, json};
use schemars::{JsonSchema, Schema, SchemaGenerator, schema_for};
use serde::{Deserialize, Serialize};
use serde_json::Value;

pub(crate) use keys::{Built, Checking, Counterpart, Keys, OfSection, Role, Site, Strength, by_direction};
pub(crate) use written::Written;

macro_rules! laws {
    ($($(#[$about:meta])* $law:ident($keys:ty)),+ $(,)?) => {
        /// How it behaves.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize, JsonSchema)]
        #[serde(rename_all = "snake_case")]
        #[schemars(rename = "Law")]
        pub(crate) enum Name {
            $($(#[$about])* $law,)+
            /// No hinge.
            None,
        }

        /// A law with its own keys.
        #[derive(Clone, Debug, PartialEq, Serialize)]
        #[serde(untagged)]
        pub(crate) enum Law {
            $($law($keys)),+
        }

        const KINDS: &[Kind] = &[$(Kind {
            name: Name::$law,
            roles: <$keys>::ROLES,
            strength: <$keys>::STRENGTH,
            read: |keys| json::deserialize(keys).map(Law::$law),
            schema_in: <$keys>::json_schema,
            schema: || {
                static SCHEMA: LazyLock<Schema> = LazyLock::new(|| schema_for!($keys));
                &SCHEMA
            },
        }),+];

        impl Law {
            pub fn name(&self) -> Name {
                match self { $(Self::$law(_) => Name::$law),+ }
            }

            pub fn check(&mut self, checking: &mut Checking) -> Result<(), Diagnostic> {
                match self { $(Self::$law(keys) => keys.check(checking)),+ }
            }

            pub fn needs_section(&self) -> bool {
                match self { $(Self::$law(keys) => keys.needs_section()),+ }
            }

            pub fn build(&self, site: &Site, warnings: &mut Warnings) -> Result<Built, Diagnostic> {
                match self { $(Self::$law(keys) => keys.build(site, warnings)),+ }
            }

            pub fn counterpart(&self, site: &Site) -> Result<Counterpart, Diagnostic> {
                match self { $(Self::$law(keys) => keys.counterpart(site)),+ }
            }

            pub fn nearest(&self, notes: &mut Vec<String>) -> Option<Self> {
                match self { $(Self::$law(keys) => keys.nearest(notes)),+ }
            }
        }
    };
}

laws! {
    /// For hinges: layers of concrete, bars and tendons, each with its stress-strain law.
    Fiber(fiber::Fiber),
    /// For hinges: Kishimoto's moment-curvature law for PC beams, computed from the section.
    PcTrilinear(pc_trilinear::PcTrilinear),
    /// For bending: Takeda's law, with its envelope from the section or stated.
    Takeda(takeda::Takeda),
    /// The same as bilinear. A hinge is rigid until it yields.
    ElasticPlastic(bilinear::Bilinear),
    /// For bending: the deteriorating law of Ibarra, Medina and Krawinkler (2005), stated or from the section.
    Imk(imk::Imk),
    /// A flag-shaped loop that returns to the origin.
    Flag(flag::Flag),
    /// For devices: a spring.
    Elastic(elastic::Elastic),
    /// With kinematic hardening: yielding steel, friction, or a lead-rubber bearing.
    Bilinear(bilinear::Bilinear),
    /// For devices: bilinear with rounded corners.
    MenegottoPinto(menegotto_pinto::MenegottoPinto),
    /// For devices: a viscous or oil damper behind its brace.
    Viscous(viscous::Viscous),
}

/// What is known of a law before its keys are read.
struct Kind {
    name: Name,
    roles: &'static [Role],
    strength: Strength,
    read: fn(&Value) -> Result<Law, Diagnostic>,
    schema_in: fn(&mut SchemaGenerator) -> Schema,
    schema: fn() -> &'static Schema,
}

impl Law {
    pub fn strength(&self) -> Strength {
        KINDS.iter().find(|kind| kind.name == self.name()).map_or(Strength::Unused, |kind| kind.strength)
    }
}

impl Default for Law {
    fn default() -> Self {
        Self::Fiber(fiber::Fiber::default())
    }
}
