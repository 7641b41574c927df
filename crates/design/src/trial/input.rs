//! What the designer is told. Values are SI; lists run from the ground up and from the left.
//!
//! Each `Input` was released as a `Brief`, and is defined under that name so that both work.

use super::outcome::Moments;

pub use {
    BeamBrief as BeamInput, Brief as DesignInput, ColumnBrief as ColumnInput, HoopBrief as HoopInput,
    StoryBrief as StoryInput,
};

/// A regular frame to be designed.
#[derive(Clone, Debug, PartialEq)]
pub struct Brief {
    /// One entry a story.
    pub stories: Vec<StoryInput>,
    /// One entry a bay.
    pub spans: Vec<f64>,
    /// The coefficient `C_B`: design base shear over weight.
    pub base_shear: f64,
    /// Whether gravity and secondary moments are left out of the design moments.
    pub seismic_only: bool,
    /// How much of each joint is rigid, from 0 (centre lines) to 1 (up to the faces). Moments are taken at its edge.
    pub rigid_zones: f64,
    /// Yield strength of the bars.
    pub bar_yield: f64,
    /// Yield strength of the hoops.
    pub hoop_yield: f64,
    /// Distance from a face to the centre of the bars.
    pub bar_inset: f64,
    /// Distance from a face to the outside of the hoops.
    pub cover: f64,
    /// The beams.
    pub beams: BeamInput,
    /// The columns.
    pub columns: ColumnInput,
}

impl DesignInput {
    /// The part of the design moment that does not come from the earthquake.
    pub(super) fn long_term(&self, moments: Moments) -> f64 {
        if self.seismic_only { 0.0 } else { moments.gravity + moments.secondary }
    }
}

/// What a frame has beyond its [`DesignInput`]. Start from the default, which adds nothing.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Additions {
    /// Width and depth of a beam of the columns' concrete between the bases, which are then pinned.
    pub foundation_beam: Option<[f64; 2]>,
    /// For each floor, a weight whose inertia the frame resists but which it does not carry.
    pub leaning_weights: Vec<f64>,
    /// For each floor, the area of the bars on each face of its beams, if they are given and not to be designed.
    pub beam_bars: Vec<f64>,
    /// The share of the beams' strength that comes from straight unbonded tendons at mid-depth. It replaces `q`, the
    /// tendon profile, the least bars and `beam_bars`.
    pub unbonded_share: Option<f64>,
}

impl Additions {
    pub(super) fn leaning_weight(&self, floor: usize) -> f64 {
        self.leaning_weights.get(floor).copied().unwrap_or(0.0)
    }
}

/// A story and the floor at its top. A size that is not given is chosen.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct StoryBrief {
    /// Between the beams' centre lines.
    pub height: f64,
    /// Of the floor, spread evenly over the beams.
    pub weight: f64,
    /// Side of the square columns.
    pub column_side: Option<f64>,
    /// Width of the beams.
    pub beam_width: Option<f64>,
    /// Depth of the beams.
    pub beam_depth: Option<f64>,
    /// Tendon yield force over `b D Fc`. Without it the bottom fibre at midspan gets zero long-term stress.
    pub q: Option<f64>,
}

/// Materials and rules of the PC beams.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct BeamBrief {
    /// Concrete strength.
    pub fc: f64,
    /// Concrete modulus.
    pub modulus: f64,
    /// Factor on the second moment of area, for the slab.
    pub stiffness_factor: f64,
    /// Yield strength of the tendons.
    pub tendon_yield: f64,
    /// Their effective stress.
    pub prestress: f64,
    /// Depth of the tendons at the ends, over the beam's depth.
    pub end_depth_ratio: f64,
    /// The same at midspan. Without it they lie 120 mm above the bottom, and no higher than mid-depth.
    pub mid_depth_ratio: Option<f64>,
    /// Least area of the bars on each face, over `b D`.
    pub minimum_bars: f64,
    /// The hoops.
    pub hoops: Option<HoopInput>,
}

/// Materials and rules of the RC columns.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ColumnBrief {
    /// Concrete strength.
    pub fc: f64,
    /// Concrete modulus.
    pub modulus: f64,
    /// Least area of the bars on each face, over `b D`.
    pub minimum_bars: f64,
    /// Least strength of the columns at a joint over that of its beams, below the roof.
    pub overstrength: Option<f64>,
    /// Factor on the design moments at the base.
    pub base_strength: f64,
    /// Further long-term load on the first story's columns, as a share of the building's weight. It has no mass.
    pub added_axial: f64,
    /// The hoops.
    pub hoops: Option<HoopInput>,
}

/// Hoops as given, or to be sized.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct HoopBrief {
    /// Area of one leg.
    pub leg_area: f64,
    /// Chosen if not given.
    pub pitch: Option<f64>,
    /// Chosen if not given.
    pub cross_ties: Option<u32>,
    /// The hinge rotation that they must allow.
    pub rotation: Option<f64>,
}
