//! Trilinear envelopes, and the straight lines that the laws are made of.

use crate::error::HysteresisError;
use crate::law::Bending;

/// The third slope runs to the section's moment at this curvature times depth.
pub(crate) const REFERENCE_CURVATURE: f64 = 1.0 / 50.0;
/// The least third slope, over the first (assumed).
const LEAST_HARDENING: f64 = 0.001;
/// A cracking moment is held below this part of the yield moment, so that the second slope rises (assumed).
const LATEST_CRACKING: f64 = 0.9;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Point {
    pub curvature: f64,
    pub moment: f64,
}

impl Point {
    /// The same point, seen from the other direction of bending.
    pub fn mirrored(self) -> Self {
        Self { curvature: -self.curvature, moment: -self.moment }
    }

    pub fn slope_to(self, other: Self) -> f64 {
        (other.moment - self.moment) / (other.curvature - self.curvature)
    }

    /// The line through this point with the slope `tangent`, at `curvature`.
    pub fn along(self, tangent: f64, curvature: f64) -> Bending {
        Bending { moment: self.moment + tangent * (curvature - self.curvature), tangent }
    }
}

/// The envelope of one direction, in which curvature and moment are positive.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Envelope {
    pub cracking: Point,
    pub yielding: Point,
    pub slopes: [f64; 3],
}

impl Envelope {
    /// `reference` is the point that the third slope runs to, if the section gets there.
    pub fn new(
        stiffness: f64,
        cracking_moment: f64,
        yielding: Point,
        reference: Option<Point>,
    ) -> Result<Self, HysteresisError> {
        if !(yielding.moment > 1e-6 * stiffness * yielding.curvature && yielding.curvature > 0.0) {
            return Err(HysteresisError::NoStrength);
        }
        // A section of more steel than concrete could be stiffer at yield than its gross concrete is at rest.
        let yielding = Point { curvature: yielding.curvature.max(yielding.moment / stiffness), ..yielding };
        let moment = cracking_moment.min(LATEST_CRACKING * yielding.moment);
        let cracking = Point { curvature: moment / stiffness, moment };
        let second = cracking.slope_to(yielding);
        let ahead = reference.filter(|point| point.curvature > yielding.curvature);
        let third = ahead.map_or(0.0, |point| yielding.slope_to(point)).max(LEAST_HARDENING * stiffness);
        Ok(Self { cracking, yielding, slopes: [stiffness, second, third.min(second)] })
    }

    /// Without a `cracking` moment below that at yield, the first slope runs on to yield.
    pub fn stated(stiffness: f64, cracking: Option<f64>, yielding: Point, third: f64) -> Self {
        let cracking = cracking.map_or(yielding, |moment| Point { curvature: moment / stiffness, moment });
        let second = if cracking == yielding { stiffness } else { cracking.slope_to(yielding) };
        Self { cracking, yielding, slopes: [stiffness, second, third] }
    }

    #[inline]
    pub fn at(&self, curvature: f64) -> Bending {
        if curvature > self.yielding.curvature {
            self.yielding.along(self.slopes[2], curvature)
        } else if curvature > self.cracking.curvature {
            self.cracking.along(self.slopes[1], curvature)
        } else {
            Point::default().along(self.slopes[0], curvature)
        }
    }

    pub fn point(&self, curvature: f64) -> Point {
        Point { curvature, moment: self.at(curvature).moment }
    }

    /// The curvature at a `moment` below yield.
    pub fn curvature_at(&self, moment: f64) -> f64 {
        let cracked = (moment - self.cracking.moment).max(0.0);
        (moment - cracked) / self.slopes[0] + cracked / self.slopes[1]
    }
}

/// The sign of the direction at `index` of a pair, which holds the negative one first.
pub(crate) const SIGNS: [f64; 2] = [-1.0, 1.0];

impl Bending {
    /// An answer given in the positive terms of a direction, in the terms of the hinge.
    pub(crate) fn signed(self, sign: f64) -> Self {
        Self { moment: sign * self.moment, ..self }
    }
}
