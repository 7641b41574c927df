//! The transverse steel that confines a core.

use crate::law::{MaterialError, positive, require};

pub(crate) const MPA: f64 = 1e6;

/// The hoops around a core.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Hoops {
    /// `pc`: the area of all legs in one direction within one pitch, over pitch times core width.
    pub ratio: f64,
    /// Their yield stress.
    pub yield_stress: f64,
    /// `s`: the pitch over the core width.
    pub pitch_ratio: f64,
    /// The cross-ties in one direction; `None` for circular hoops.
    pub cross_ties: Option<u32>,
}

impl Hoops {
    pub(crate) const NONE: Self = Self { ratio: 0.0, yield_stress: MPA, pitch_ratio: 1.0, cross_ties: None };

    /// A rectangular hoop and `cross_ties` more legs, all of `bar_area`. `core_width` runs to the outside of the hoop,
    /// along the shorter side of an oblong core (assumed).
    pub fn rectangular(bar_area: f64, pitch: f64, cross_ties: u32, yield_stress: f64, core_width: f64) -> Self {
        let ratio = (2.0 + f64::from(cross_ties)) * bar_area / (pitch * core_width);
        Self { ratio, yield_stress, pitch_ratio: pitch / core_width, cross_ties: Some(cross_ties) }
    }

    /// A circular hoop or spiral of `bar_area`. `core_diameter` runs to its outside.
    pub fn circular(bar_area: f64, pitch: f64, yield_stress: f64, core_diameter: f64) -> Self {
        Self { cross_ties: None, ..Self::rectangular(bar_area, pitch, 0, yield_stress, core_diameter) }
    }

    pub(crate) fn check(&self) -> Result<(), MaterialError> {
        require((0.0..0.2).contains(&self.ratio), "hoops", "less than 20 % of the core; check their bar and pitch")?;
        require(self.yield_stress > 0.0 && self.yield_stress <= 3000.0 * MPA, "fy", "above 0 and at most 3000 MPa")?;
        positive(self.pitch_ratio, "pitch")
    }

    /// The strain of the core at which the first hoop breaks, after Scott, Park and Priestley (1982).
    pub(crate) fn fracture_strain(&self) -> Option<f64> {
        let volumetric_ratio = 2.0 * self.ratio;
        (self.ratio > 0.0).then(|| 0.004 + 0.9 * volumetric_ratio * self.yield_stress / (300.0 * MPA))
    }
}
