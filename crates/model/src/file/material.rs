//! `materials`. A new law needs its keys, a `build` function, and a line in `laws!`.

use std::fmt;

use pcframe_files::{Diagnostic, Warnings};
use pcframe_material::{Bilinear, Material, MenegottoPinto, RambergOsgood, TendonSteel};
use pcframe_units::{Ratio, Stress};
use schemars::JsonSchema;
use serde::de::value::MapAccessDeserializer;
use serde::de::{self, MapAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize};

use super::check::{of_material, positive, ratio, warn_unless_usual};
use super::concrete::{Confinable, ConfinableKeys, KentParkKeys, mander, nakatsuka};

macro_rules! laws {
    ($($(#[$about:meta])* $name:literal => $law:ident($keys:ident $(, $confinable:ident)?)),+ $(,)?) => {
        /// A stress-strain law and its parameters.
        #[derive(Clone, Debug, Serialize, JsonSchema)]
        #[serde(tag = "law")]
        #[schemars(rename = "Material")]
        pub(crate) enum MaterialEntry {
            $($(#[$about])* #[serde(rename = $name)] $law($keys)),+
        }

        impl MaterialEntry {
            pub fn build(&mut self, warnings: &mut Warnings) -> Result<Material, Diagnostic> {
                match self {
                    $(Self::$law(keys) => keys.build($($confinable,)? warnings)),+
                }
            }

            /// For a concrete that a section's hoops can confine.
            pub fn confinable(&self) -> Option<(&ConfinableKeys, Confinable)> {
                match self {
                    $($(Self::$law(keys) => Some((keys, $confinable)),)?)+
                    _ => None,
                }
            }
        }

        /// Serde's own tagged enums read from a copy, which loses the place of an error.
        impl<'de> Visitor<'de> for ByLaw {
            type Value = MaterialEntry;

            fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str("an object with a \"law\" and its parameters")
            }

            fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<MaterialEntry, A::Error> {
                #[derive(Deserialize)]
                enum Law {
                    $(#[serde(rename = $name)] $law),+
                }
                if entries.next_key::<String>()?.as_deref() != Some("law") {
                    let laws = [$($name),+].join(", ");
                    return Err(de::Error::custom(format!("the key \"law\" is missing; add it with one of {laws}")));
                }
                match entries.next_value()? {
                    $(Law::$law => $keys::deserialize(MapAccessDeserializer::new(entries)).map(MaterialEntry::$law)),+
                }
            }
        }
    };
}

laws! {
    "kent_park" => KentPark(KentParkKeys),
    /// Concrete after Nakatsuka, Sakai and Nakagawa (1998). A section's `hoops` confine its core.
    "nakatsuka" => Nakatsuka(ConfinableKeys, nakatsuka),
    /// Concrete after Mander, Priestley and Park (1988). A section's `hoops` confine its core.
    "mander" => Mander(ConfinableKeys, mander),
    "bilinear" => Bilinear(BilinearKeys),
    "menegotto_pinto" => MenegottoPinto(MenegottoPintoKeys),
    "ramberg_osgood" => RambergOsgood(RambergOsgoodKeys),
    "tendon" => Tendon(TendonKeys),
}

struct ByLaw;

impl<'de> Deserialize<'de> for MaterialEntry {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_struct("Material", &["law"], ByLaw)
    }
}

const BAR_MODULUS: f64 = 205e9;
const STRAND_MODULUS: f64 = 195e9;

/// The yield stress and the modulus.
fn steel(
    fy: Stress,
    modulus: &mut Option<Stress>,
    default: f64,
    warnings: &mut Warnings,
) -> Result<[f64; 2], Diagnostic> {
    let modulus = *modulus.get_or_insert(Stress::from_si(default));
    warn_unless_usual(warnings, "fy", fy, 100.0..=2500.0);
    warn_unless_usual(warnings, "E", modulus, 40e3..=300e3);
    Ok([positive(fy.si(), "fy")?, positive(modulus.si(), "E")?])
}

/// Steel with kinematic hardening.
#[derive(Clone, Debug, Deserialize, Serialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct BilinearKeys {
    /// The yield stress.
    pub fy: Stress,
    /// The elastic modulus. Default 205 GPa.
    #[serde(rename = "E")]
    pub modulus: Option<Stress>,
    /// The hardening slope over E. Default 0.01.
    pub b: Option<Ratio>,
}

impl BilinearKeys {
    fn build(&mut self, warnings: &mut Warnings) -> Result<Material, Diagnostic> {
        let [fy, modulus] = steel(self.fy, &mut self.modulus, BAR_MODULUS, warnings)?;
        Ok(Bilinear::new(fy, modulus, ratio(&mut self.b, 0.01)).map_err(of_material)?.into())
    }
}

/// Steel with smooth branches, after Menegotto and Pinto (1973).
#[derive(Clone, Debug, Deserialize, Serialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct MenegottoPintoKeys {
    /// The yield stress.
    pub fy: Stress,
    /// The elastic modulus. Default 205 GPa.
    #[serde(rename = "E")]
    pub modulus: Option<Stress>,
    /// The hardening slope over E. Default 0.01.
    pub b: Option<Ratio>,
    /// The sharpness of the first knee. Default 20.
    #[serde(rename = "R0")]
    pub r0: Option<f64>,
    /// The share of that sharpness that yielding can take away. Default 0.925.
    #[serde(rename = "cR1")]
    pub cr1: Option<f64>,
    /// The plastic excursion, in yield strains, that takes half of that share. Default 0.15.
    #[serde(rename = "cR2")]
    pub cr2: Option<f64>,
}

impl MenegottoPintoKeys {
    fn build(&mut self, warnings: &mut Warnings) -> Result<Material, Diagnostic> {
        let [fy, modulus] = steel(self.fy, &mut self.modulus, BAR_MODULUS, warnings)?;
        let (r0, cr1, cr2) = (self.r0.get_or_insert(20.0), self.cr1.get_or_insert(0.925), self.cr2.get_or_insert(0.15));
        Ok(MenegottoPinto::new(fy, modulus, ratio(&mut self.b, 0.01), *r0, *cr1, *cr2).map_err(of_material)?.into())
    }
}

/// Bars with a yield plateau, rounded branches, and memory of inner loops.
#[derive(Clone, Debug, Deserialize, Serialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct RambergOsgoodKeys {
    /// The yield stress.
    pub fy: Stress,
    /// The elastic modulus. Default 205 GPa.
    #[serde(rename = "E")]
    modulus: Option<Stress>,
    /// The exponent of the branches. Default 11.
    pub n: Option<f64>,
    /// The tensile strength. Default: the plateau never ends.
    pub fu: Option<Stress>,
    /// With fu, the strain at which the plateau ends. Default 0.012.
    eps_sh: Option<Ratio>,
    /// With fu, the strain at the tensile strength. Default 0.12.
    eps_u: Option<Ratio>,
}

impl RambergOsgoodKeys {
    fn build(&mut self, warnings: &mut Warnings) -> Result<Material, Diagnostic> {
        let [fy, modulus] = steel(self.fy, &mut self.modulus, BAR_MODULUS, warnings)?;
        let law =
            RambergOsgood::new(fy, modulus, *self.n.get_or_insert(RambergOsgood::EXPONENT)).map_err(of_material)?;
        let Some(fu) = self.fu else {
            warnings.unused(&mut self.eps_sh, "eps_sh", "no \"fu\"");
            warnings.unused(&mut self.eps_u, "eps_u", "no \"fu\"");
            return Ok(law.into());
        };
        let eps_sh = ratio(&mut self.eps_sh, RambergOsgood::HARDENING_STRAIN);
        Ok(law
            .with_hardening(fu.si(), eps_sh, ratio(&mut self.eps_u, RambergOsgood::ULTIMATE_STRAIN))
            .map_err(of_material)?
            .into())
    }
}

/// Prestressing steel: trilinear in tension, slack in compression.
#[derive(Clone, Debug, Deserialize, Serialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct TendonKeys {
    /// The 0.2 % proof stress.
    fy: Stress,
    /// The elastic modulus. Default 195 GPa.
    #[serde(rename = "E")]
    modulus: Option<Stress>,
    /// The slope beyond fy, over E. Default 0.03.
    b: Option<Ratio>,
    /// The strain at rupture. Default: it never breaks.
    eps_u: Option<Ratio>,
}

impl TendonKeys {
    fn build(&mut self, warnings: &mut Warnings) -> Result<Material, Diagnostic> {
        let [fy, modulus] = steel(self.fy, &mut self.modulus, STRAND_MODULUS, warnings)?;
        let law = TendonSteel::new(fy, modulus, ratio(&mut self.b, TendonSteel::HARDENING)).map_err(of_material)?;
        Ok(self.eps_u.map_or(Ok(law), |strain| law.with_rupture(strain.0)).map_err(of_material)?.into())
    }
}
