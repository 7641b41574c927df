//! Concrete after Kent and Park (1971), with no tension.

use pcframe_lanes::{Real, lanewise};

use crate::concrete::{Envelope, Landmarks, concrete_law};
use crate::law::{MaterialError, Properties, Response, positive, require};

lanewise! {
    /// A parabola to the peak, a straight fall to a residual stress, then flat.
    pub struct KentPark { strength, peak_strain, residual_stress, crushing_strain, modulus, bending, falling_slope }
}

impl KentPark {
    /// From the peak (`eps0`, `fc`) and the end of the fall (`epscu`, `fcu`), all positive in compression.
    pub fn new(fc: f64, eps0: f64, fcu: f64, epscu: f64) -> Result<Self, MaterialError> {
        positive(fc, "fc")?;
        require(
            eps0 > 0.0 && eps0 < 0.1,
            "eps0",
            "a strain between 0 and 0.1, such as 0.002 (compression is positive)",
        )?;
        require((0.0..=fc).contains(&fcu), "fcu", "between zero and fc")?;
        require(epscu > eps0 && epscu.is_finite(), "epscu", "greater than eps0")?;
        Ok(Self {
            strength: fc,
            peak_strain: eps0,
            residual_stress: fcu,
            crushing_strain: epscu,
            modulus: 2.0 * fc / eps0,
            bending: -fc / (eps0 * eps0),
            falling_slope: (fcu - fc) / (epscu - eps0),
        })
    }

    pub(crate) fn properties(&self) -> Properties {
        Properties::concrete(self)
    }
}

impl<T: Real> Envelope<T> for KentPark<T> {
    #[inline(always)]
    fn envelope(&self, shortening: T) -> Response<T> {
        let secant = self.bending.mul_add(shortening, self.modulus);
        let falling = self.falling_slope.mul_add(shortening - self.peak_strain, self.strength);
        let falling_slope = T::select(shortening.below(self.crushing_strain), self.falling_slope, shortening.zero());
        let rising = shortening.below(self.peak_strain);
        Response {
            stress: T::select(rising, secant * shortening, falling.max(self.residual_stress)),
            tangent: T::select(rising, self.bending.mul_add(shortening, secant), falling_slope),
        }
    }

    #[inline(always)]
    fn landmarks(&self) -> Landmarks<T> {
        Landmarks { modulus: self.modulus, peak_strain: self.peak_strain, crushing_strain: self.crushing_strain }
    }
}

concrete_law!(KentPark);
