//! The keys of a building file. Their comments become the descriptions of the schema.

use pcframe_units::{Force, Length, LineLoad, Ratio, Stress};
use schemars::JsonSchema;
use serde::Deserialize;
use serde_json::{Map, Value};

use super::per_story::PerStory;
use crate::file::bars::BarArea;
use crate::file::rules::Rules;

/// A frame of RC columns and PC beams, to be designed by `pcframe design` or by a study.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(title = "pcframe building")]
pub(super) struct BuildingFile {
    /// The version of this format: 1.
    pub format: Option<u32>,
    /// A title for tables and figures.
    pub name: Option<String>,
    /// Passed to the model: its members then crack and can fail, and its concrete is mander unless stated. The design
    /// stays the same.
    pub rules: Option<Rules>,
    /// The number of stories, up to 60.
    pub stories: usize,
    /// The span of every bay. Give this or `spans`.
    pub span: Option<Length>,
    /// The number of bays of `span`, up to 10. Default: 1.
    pub bays: Option<usize>,
    /// The span of each bay, from the left.
    pub spans: Option<Vec<Length>>,
    /// The story height.
    pub height: PerStory<Length>,
    /// The height of the first story, where it differs.
    pub first_height: Option<Length>,
    /// The weight of a floor that this frame carries, members included. Give this or `line_load`.
    pub weight: Option<PerStory<Force>>,
    /// The same weight per length of beam, so that it follows the span.
    pub line_load: Option<PerStory<LineLoad>>,
    /// A further weight of each floor that leans on the frame: it adds to the design shears, the mass and P-delta.
    pub leaning_weight: Option<PerStory<Force>>,
    /// The coefficient C_B: base shear over weight at which the members reach their strength. Default: 0.3.
    pub base_shear: Option<Ratio>,
    /// The moments that the members are designed for.
    #[serde(default)]
    pub moments: DesignMoments,
    /// How much of each joint is rigid, from 0 (centre lines) to 1 (up to the faces). Default: 1.
    pub rigid_zones: Option<Ratio>,
    /// Strengths.
    #[serde(default)]
    pub materials: Materials,
    /// From a face to the outside of the hoops. Default: 5 cm.
    pub cover: Option<Length>,
    /// From a face to the centre of the bars. Default: 3 cm more than `cover`.
    pub bar_inset: Option<Length>,
    /// The PC beams.
    #[serde(default)]
    pub beams: Beams,
    /// The square RC columns.
    #[serde(default)]
    pub columns: Columns,
    /// An elastic beam of the columns' concrete between the bases, which are then pinned, in the design too.
    pub foundation_beam: Option<FoundationBeam>,
    /// Braces and dampers by name, as in a model file. The design does not count on them.
    pub devices: Option<Map<String, Value>>,
    /// Where they are.
    pub braces: Option<Vec<Brace>>,
    /// Passed to the model as it stands: see `analysis` in a model file.
    pub analysis: Option<Map<String, Value>>,
}

#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(super) struct FoundationBeam {
    /// Its width.
    pub width: Length,
    /// Its depth. The first story's height counts from its centre line.
    pub depth: Length,
}

/// A device in one bay of some stories.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(super) struct Brace {
    /// Its name in `devices`.
    pub device: String,
    /// From 1 at the left. Default: 1.
    pub bay: Option<usize>,
    /// "diagonal" (the default) or "shear", as in a model file.
    pub layout: Option<String>,
    /// A list of stories, from 1 at the ground. Default: all.
    pub stories: Option<Vec<usize>>,
}

impl Brace {
    pub fn stands_in(&self, story: usize) -> bool {
        self.stories.as_ref().is_none_or(|stories| stories.contains(&story))
    }
}

/// Straight unbonded tendons at mid-depth, through all bays of each floor.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(super) struct Unbonded {
    /// The share of the beams' strength that the tendons give, from 0.1 to 1; bars give the rest. Default: 1, dry joints.
    pub moment_share: Option<Ratio>,
    /// The length over which the bars are debonded at each end. Default: none, so they stretch over the hinge length.
    pub debonded_length: Option<Length>,
}

#[derive(Clone, Copy, Debug, Default, Deserialize, JsonSchema, PartialEq)]
#[serde(rename_all = "snake_case")]
pub(super) enum DesignMoments {
    /// Seismic, gravity and secondary moments. The default.
    #[default]
    All,
    /// Seismic moments alone. The model then has its weights on the joints and no tendon loads on the frame.
    Seismic,
}

/// The defaults are those of Kishimoto (2000).
#[derive(Debug, Default, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(super) struct Materials {
    /// Concrete strength of the columns. Default: 270 kgf/cm2.
    pub column_fc: Option<Stress>,
    /// Concrete strength of the beams. Default: 360 kgf/cm2.
    pub beam_fc: Option<Stress>,
    /// Yield strength of the bars. Default: 3500 kgf/cm2.
    pub bar_fy: Option<Stress>,
    /// Tensile strength of ramberg_osgood bars, for the model only. Default: they do not harden, or the rules assume one.
    pub bar_fu: Option<Stress>,
    /// The diameter of one bar, for `rules` and imk hinges. Default: they assume one.
    pub bar_diameter: Option<Length>,
    /// Yield strength of the hoops. Default: that of the bars.
    pub hoop_fy: Option<Stress>,
    /// Yield strength of the tendons. Default: 15000 kgf/cm2.
    pub tendon_fy: Option<Stress>,
    /// Effective prestress over the tendons' yield strength. Default: 0.68.
    pub prestress_ratio: Option<Ratio>,
    /// The law of all concrete: "nakatsuka" (the default), "mander" (the default with `rules`) or "kent_park"; or an object with `law` and further
    /// keys of a model's material.
    pub concrete_law: Option<Value>,
    /// The same for the bars: "ramberg_osgood" (the default), "menegotto_pinto" or "bilinear".
    pub bar_law: Option<Value>,
    /// The same for the tendons: "tendon" (the default), "menegotto_pinto" or "bilinear".
    pub tendon_law: Option<Value>,
}

#[derive(Debug, Default, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(super) struct Beams {
    /// Chosen if not given.
    pub width: Option<PerStory<Length>>,
    /// Chosen if not given.
    pub depth: Option<PerStory<Length>>,
    /// Tendon yield force over b D Fc, up to 0.5. Without it the bottom fibre at midspan gets zero long-term stress.
    pub q: Option<PerStory<Ratio>>,
    /// The bond factor F of the tendons, or a bond law, as in a model file. Default: 0.8.
    pub bond: Option<Value>,
    /// Depth of the tendons at the ends, over the beam's depth. Default: 1/3.
    pub end_depth_ratio: Option<Ratio>,
    /// The same at midspan. Default: 12 cm above the bottom.
    pub mid_depth_ratio: Option<Ratio>,
    /// Least bars on each face, over b D. Default: 0.4 %.
    pub minimum_bars: Option<Ratio>,
    /// The bars on each face, where they are given instead of designed.
    pub bars: Option<PerStory<BarArea>>,
    /// Unbonded or hybrid beams, in place of bonded ones.
    pub unbonded: Option<Unbonded>,
    /// Factor on the second moment of area, for the slab. Default: 2.
    pub stiffness_factor: Option<Ratio>,
    /// The hoops.
    #[serde(default)]
    pub hoops: Hoops,
    /// The hinges at both ends, as in a model file: "fiber" (the default), "pc_trilinear", "takeda" or an object with
    /// `model` and its options; or "none".
    pub hinges: Option<Value>,
    /// The number of parts into which a beam is divided, with masses between them, for vertical shaking.
    pub segments: Option<u32>,
}

#[derive(Debug, Default, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(super) struct Columns {
    /// The side. Chosen if not given.
    pub size: Option<PerStory<Length>>,
    /// Least strength of the columns at a joint over that of its beams, below the roof. Default: no such rule.
    pub overstrength: Option<Ratio>,
    /// Factor on the design moments at the base. Default: 1.
    pub base_strength: Option<Ratio>,
    /// Further long-term load without mass on the first story's columns, as a share of the building's weight.
    pub added_axial: Option<Ratio>,
    /// Least bars on each face, over b D. Default: 0.2 %.
    pub minimum_bars: Option<Ratio>,
    /// The hoops.
    #[serde(default)]
    pub hoops: Hoops,
    /// Where the model has fibre hinges; elsewhere the columns stay elastic.
    #[serde(default)]
    pub hinges: ColumnHinges,
}

#[derive(Clone, Copy, Debug, Default, Deserialize, JsonSchema, PartialEq)]
#[serde(rename_all = "snake_case")]
pub(super) enum ColumnHinges {
    /// At both ends in every story. The default.
    #[default]
    All,
    /// At the base of the first story.
    Base,
    /// Nowhere.
    None,
}

/// With a `pitch` and no `rotation` the hoops are as given. Otherwise what is left open is chosen for the rotation.
#[derive(Debug, Default, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(super) struct Hoops {
    /// False for plain concrete with no hoops. Default: true.
    pub confined: Option<bool>,
    /// The bar or its area. Default: D13.
    pub bar: Option<BarArea>,
    /// The spacing.
    pub pitch: Option<Length>,
    /// The cross-ties in one direction; 0 by default where the hoops are given.
    pub cross_ties: Option<u32>,
    /// The hinge rotation that they must allow. Default: 1/50, unless `pitch` is given.
    pub rotation: Option<Ratio>,
}
