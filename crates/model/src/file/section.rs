//! `sections`.

use pcframe_fiber_section::Bond;
use pcframe_files::Diagnostic;
use pcframe_units::{Area, Length, Ratio, SecondMoment, Stress};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::bars::{BarArea, TendonArea};
use super::inherit;

/// A concrete section with its steel, or an elastic one given by A and I.
#[derive(Clone, Debug, Default, Deserialize, Serialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(rename = "Section")]
pub(crate) struct SectionEntry {
    /// Another section, which supplies every key that this one lacks.
    pub like: Option<String>,
    /// The width; of the web, if there are flanges.
    pub width: Option<Length>,
    /// The overall depth, in the plane of the frame.
    pub depth: Option<Length>,
    /// For a circular section, in place of width and depth.
    pub diameter: Option<Length>,
    /// The flange of a T or I section.
    pub top_flange: Option<Flange>,
    /// The lower flange of an I section.
    pub bottom_flange: Option<Flange>,
    /// The number of concrete layers in a fibre hinge. Default 15.
    pub layers: Option<usize>,
    /// The material outside the core. A section that no hinge uses can do without.
    pub concrete: Option<String>,
    /// The confined concrete.
    pub core: Option<CoreEntry>,
    /// The hoops. They give hinges a rotation capacity, and confine nakatsuka or mander concrete where there is no `core`.
    pub hoops: Option<HoopsEntry>,
    /// Layers of bars.
    pub bars: Option<Vec<BarEntry>>,
    /// Layers of prestressed tendons.
    pub tendons: Option<Vec<TendonEntry>>,
    /// The area of the elastic member. Default: that of the outline.
    #[serde(rename = "A")]
    pub area: Option<Area>,
    /// The second moment of area of the elastic member. Default: that of the outline.
    #[serde(rename = "I")]
    pub inertia: Option<SecondMoment>,
    /// The area that resists shear. Default width × depth / 1.2, or 0.9 of a circle; with neither there is no shear deformation.
    pub shear_area: Option<Area>,
}

impl SectionEntry {
    pub fn inherit(&mut self, other: &Self) {
        // A shape of its own replaces the other's.
        let is_circle = self.diameter.is_some();
        if self.width.is_none() && self.depth.is_none() {
            inherit!(self, other, diameter);
        }
        if !is_circle {
            inherit!(self, other, width, depth, top_flange, bottom_flange);
        }
        inherit!(self, other, layers, concrete, core, hoops, bars, tendons);
        inherit!(self, other, area, inertia, shear_area);
    }

    /// About how many fibres it has.
    pub fn size(&self) -> usize {
        let layers_of_entry = if self.diameter.is_some() { 13 } else { 1 };
        let steel =
            layers_of_entry * self.bars.as_ref().map_or(0, Vec::len) + self.tendons.as_ref().map_or(0, Vec::len);
        self.layers.unwrap_or(0).saturating_add(steel)
    }
}

/// A flange.
#[derive(Clone, Copy, Debug, Deserialize, Serialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct Flange {
    /// Its whole width, the web included.
    pub width: Length,
    /// Its thickness.
    pub thickness: Length,
}

/// The rectangle that lies `cover` in from the top, the bottom and both sides of the web; in a circle, a circle.
#[derive(Clone, Debug, Deserialize, Serialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(rename = "Core")]
pub(crate) struct CoreEntry {
    /// Its material.
    pub concrete: String,
    /// The thickness of concrete around it.
    pub cover: Length,
}

/// A rectangular hoop and its cross-ties, or in a circular section a circular hoop or spiral.
#[derive(Clone, Copy, Debug, Deserialize, Serialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(rename = "Hoops")]
pub(crate) struct HoopsEntry {
    /// One leg: a size such as "D13", or its area. An area of zero means no hoops.
    pub bar: BarArea,
    /// The spacing.
    pub pitch: Length,
    /// The cross-ties in one direction. Default 0.
    #[serde(default)]
    pub cross_ties: u32,
    /// The yield stress.
    pub fy: Stress,
    /// From the faces to the outside of the hoop. Default: the cover of `core`.
    pub cover: Option<Length>,
}

/// One layer of bars at `depth`, or two equal ones at `cover` from both faces. In a circular section `cover` makes a ring.
#[derive(Clone, Debug, Deserialize, Serialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(rename = "Bars")]
pub(crate) struct BarEntry {
    /// The steel.
    pub material: String,
    /// The area of one layer, or of the whole ring.
    pub area: BarArea,
    /// The diameter of one bar, for `rules` and imk hinges. Default: that of the size in `area`.
    pub diameter: Option<Length>,
    /// The number of bars in a ring. Default: that in `area`, or else 24.
    pub count: Option<u32>,
    /// From the top face (a column's left face) to the centre of the bars.
    pub depth: Option<Length>,
    /// From each face to the centre of its bars.
    pub cover: Option<Length>,
    /// The length over which the bars are debonded. Their strain is the section's times the hinge's length over it.
    pub unbonded_length: Option<Length>,
}

/// One layer of tendons.
#[derive(Clone, Debug, Deserialize, Serialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(rename = "Tendons")]
pub(crate) struct TendonEntry {
    /// The steel.
    pub material: String,
    /// The area of the layer.
    pub area: TendonArea,
    /// From the top face (a column's left face). Default: mid-depth.
    pub depth: Option<Length>,
    /// The effective stress after all losses, elastic shortening included.
    pub stress: Stress,
    /// The bond factor F, from 0 (constant force) to 1 (perfect bond, the default).
    pub bond: Option<BondEntry>,
}

/// A constant, or one of Kishimoto's two laws by which F falls with curvature: "eq_4.3-1" or "eq_4.3-2".
#[derive(Clone, Debug, Deserialize, Serialize, JsonSchema)]
#[serde(untagged, expecting = "write a bond factor from 0 to 1, \"eq_4.3-1\" or \"eq_4.3-2\"")]
#[schemars(rename = "Bond")]
pub(crate) enum BondEntry {
    Constant(Ratio),
    Law(String),
}

impl BondEntry {
    pub fn build(&self) -> Result<Bond, Diagnostic> {
        const LAWS: [(&str, Bond); 2] = [("eq_4.3-1", Bond::DECAY_TO_035), ("eq_4.3-2", Bond::DECAY_TO_052)];
        match self {
            Self::Constant(factor) => Ok(Bond::constant(factor.0)),
            Self::Law(name) => LAWS.iter().find(|law| law.0 == name).map(|law| law.1).ok_or_else(|| {
                Diagnostic::new("bond must be a number from 0 to 1, \"eq_4.3-1\" or \"eq_4.3-2\"").within("bond")
            }),
        }
    }
}
