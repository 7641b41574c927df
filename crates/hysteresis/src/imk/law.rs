//! The constants of the law.

use pcframe_material::{positive, require};

use crate::error::HysteresisError;

/// First loading in one direction. All values are positive.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Backbone {
    /// The moment at the end of the elastic line.
    pub yield_moment: f64,
    /// The curvature from yield to the cap.
    pub plastic_curvature: f64,
    /// The moment at the cap over that at yield.
    pub capping_ratio: f64,
    /// The curvature from the cap to where its falling line reaches zero moment.
    pub post_capping_curvature: f64,
    /// The moment at which the fall ends, over that at yield.
    pub residual_strength: f64,
}

impl Backbone {
    /// From its fields, in their order.
    pub fn new(
        yield_moment: f64,
        plastic_curvature: f64,
        capping_ratio: f64,
        post_capping_curvature: f64,
        residual_strength: f64,
    ) -> Self {
        Self { yield_moment, plastic_curvature, capping_ratio, post_capping_curvature, residual_strength }
    }

    pub(super) fn hardening(&self) -> f64 {
        (self.capping_ratio - 1.0) * self.yield_moment / self.plastic_curvature
    }

    /// The size of the falling slope.
    pub(super) fn softening(&self) -> f64 {
        self.capping_ratio * self.yield_moment / self.post_capping_curvature
    }
}

/// The energy that exhausts each mode of cyclic deterioration, over the positive yield moment: a curvature, which is
/// infinite for none. A half cycle takes the share `(its energy / what is left of that)^exponent`.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Deterioration {
    /// The yield moment and the hardening slope fall, and the falling line moves in.
    pub strength: f64,
    /// Reloading aims further out.
    pub reloading: f64,
    /// Unloading softens.
    pub unloading: f64,
    /// Between 1 and 2.
    pub exponent: f64,
}

impl Deterioration {
    /// Cycles do no harm.
    pub const NONE: Self =
        Self { strength: f64::INFINITY, reloading: f64::INFINITY, unloading: f64::INFINITY, exponent: 1.0 };
}

/// A backbone with a cap, a fall and a residual strength, and loops that deteriorate with the energy dissipated.
///
/// From zero moment it aims at the pinching point, if any; then at the last turning point of the side ahead, if that
/// lies above the line to the peak; then at the peak. With its energy or its strength exhausted it carries nothing.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Imk {
    pub(super) stiffness: f64,
    pub(super) backbones: [Backbone; 2],
    pub(super) deterioration: Deterioration,
    /// The factors on the moment and on the curvature of the pinching point.
    pub(super) pinching: Option<[f64; 2]>,
}

impl Imk {
    /// The peak-oriented law with the elastic `stiffness` and the `backbones` of negative and positive bending.
    pub fn new(
        stiffness: f64,
        backbones: [Backbone; 2],
        deterioration: Deterioration,
    ) -> Result<Self, HysteresisError> {
        positive(stiffness, "EI")?;
        for backbone in &backbones {
            positive(backbone.yield_moment, "yield_moment")?;
            positive(backbone.plastic_curvature, "plastic_rotation")?;
            positive(backbone.post_capping_curvature, "post_capping_rotation")?;
            require((1.0..=3.0).contains(&backbone.capping_ratio), "capping_ratio", "between 1 and 3 (usually 1.13)")?;
            require((0.0..=1.0).contains(&backbone.residual_strength), "residual_strength", "between 0 and 1")?;
            let requirement = "so long that the hinge is softer after yield than before";
            require(backbone.hardening() < stiffness, "plastic_rotation", requirement)?;
        }
        let Deterioration { strength, reloading, unloading, exponent } = deterioration;
        for (value, key) in [(strength, "lambda"), (reloading, "lambda_reloading"), (unloading, "lambda_unloading")] {
            require(value > 0.0, key, "greater than zero")?;
        }
        require((1.0..=2.0).contains(&exponent), "deterioration_exponent", "between 1 and 2")?;
        Ok(Self { stiffness, backbones, deterioration, pinching: None })
    }

    /// The pinching law. Reloading first aims at `1 - deformation` times the permanent curvature of the peak ahead,
    /// and there at `force` times the moment of the peak-oriented law.
    pub fn with_pinching(self, force: f64, deformation: f64) -> Result<Self, HysteresisError> {
        require(force > 0.0 && force <= 1.0, "kappa_force", "above 0 and at most 1")?;
        require((0.0..=1.0).contains(&deformation), "kappa_deformation", "between 0 and 1")?;
        Ok(Self { pinching: Some([force, deformation]), ..self })
    }
}
