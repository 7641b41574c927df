//! The list of the laws.

use std::sync::LazyLock;

use pcframe_files::{Diagnostic, Warnings, json};
use schemars::{JsonSchema, Schema, SchemaGenerator, schema_for};
use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::keys::{Built, Checking, Counterpart, Keys, Nearest, Role, Site, Strength};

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

        pub(super) const KINDS: &[Kind] = &[$(Kind {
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
                match self { $(Self::$law(keys) => keys.nearest(notes).map(|nearest| match nearest {
                    Nearest::Keys(keys) => Self::$law(keys),
                    Nearest::Fibers => Self::default(),
                })),+ }
            }
        }
    };
}

laws! {
    /// For hinges: layers of concrete, bars and tendons, each with its stress-strain law.
    Fiber(super::fiber::Fiber),
    /// For hinges: Kishimoto's moment-curvature law for PC beams, computed from the section.
    PcTrilinear(super::pc_trilinear::PcTrilinear),
    /// For bending: Takeda's law, with its envelope from the section or stated.
    Takeda(super::takeda::Takeda),
    /// The same as bilinear. A hinge is rigid until it yields.
    ElasticPlastic(super::bilinear::Bilinear),
    /// For bending: the deteriorating law of Ibarra, Medina and Krawinkler (2005), stated or from the section.
    Imk(super::imk::Imk),
    /// A flag-shaped loop that returns to the origin.
    Flag(super::flag::Flag),
    /// For devices: a spring.
    Elastic(super::elastic::Elastic),
    /// With kinematic hardening: yielding steel, friction, or a lead-rubber bearing.
    Bilinear(super::bilinear::Bilinear),
    /// For devices: bilinear with rounded corners.
    MenegottoPinto(super::menegotto_pinto::MenegottoPinto),
    /// For devices: a viscous or oil damper behind its brace.
    Viscous(super::viscous::Viscous),
}

/// What is known of a law before its keys are read.
pub(super) struct Kind {
    pub name: Name,
    pub roles: &'static [Role],
    pub strength: Strength,
    pub read: fn(&Value) -> Result<Law, Diagnostic>,
    pub schema_in: fn(&mut SchemaGenerator) -> Schema,
    pub schema: fn() -> &'static Schema,
}

impl Law {
    pub fn strength(&self) -> Strength {
        KINDS.iter().find(|kind| kind.name == self.name()).map_or(Strength::Unused, |kind| kind.strength)
    }
}

impl Default for Law {
    fn default() -> Self {
        Self::Fiber(Default::default())
    }
}
