//! Plain and confined concrete after Mander, Priestley and Park (1988), on the curve of Popovics (1973).

use pcframe_lanes::{Real, lanewise};

use crate::concrete::{Envelope, Landmarks, concrete_law};
use crate::hoops::{Hoops, MPA};
use crate::law::{MaterialError, Properties, Response, require};

/// Where cover has spalled, over its strain at peak stress (assumed).
const SPALLING: f64 = 3.0;
/// Stands for "never" as the strain at which confined concrete has lost all stress.
const NO_SPALLING: f64 = 1e100;

lanewise! {
    /// One smooth curve, `fcc*x*r/(r - 1 + x^r)` with `x` the strain over that at the peak, and no tension.
    ///
    /// Plain concrete leaves it at twice the peak strain, straight to zero. Unloads like [`KentPark`](crate::KentPark).
    pub struct Mander {
        peak_strain,
        inverse_peak_strain,
        modulus,
        exponent,
        /// Where the straight fall starts and ends, and the size of its slope.
        falling_strain,
        spalling_strain,
        falling_modulus,
        /// Zero for plain concrete.
        hoop_fracture_strain,
    }
}

impl Mander {
    /// Concrete of strength `fc` with no hoops.
    pub fn plain(fc: f64) -> Result<Self, MaterialError> {
        let curve = Self::confined(fc, &Hoops::NONE)?;
        let (falling_strain, spalling_strain) = (2.0 * curve.peak_strain, SPALLING * curve.peak_strain);
        let falling_modulus = curve.envelope(falling_strain).stress / (spalling_strain - falling_strain);
        Ok(Self { falling_strain, spalling_strain, falling_modulus, ..curve })
    }

    /// Concrete of plain strength `fc` inside `hoops`, whose legs are taken as evenly spaced around a square core.
    pub fn confined(fc: f64, hoops: &Hoops) -> Result<Self, MaterialError> {
        require((10.0 * MPA..=200.0 * MPA).contains(&fc), "fc", "between 10 and 200 MPa")?;
        hoops.check()?;
        let modulus = 5000.0 * (fc * MPA).sqrt();
        // The source's 0.002 would let strong concrete fall more steeply than it rises (the floor is assumed).
        let plain_peak_strain = f64::max(0.002, 1.5 * fc / modulus);
        // Arches between the legs, and between the hoops, leave this part of the core confined.
        let in_plan = hoops.cross_ties.map_or(1.0, |ties| 1.0 - 2.0 / (3.0 * (f64::from(ties) + 1.0)));
        let effectiveness = in_plan * (1.0 - 0.5 * hoops.pitch_ratio).max(0.0).powi(2);
        // The failure surface was drawn up to a pressure of 0.3 fc.
        let pressure = (effectiveness * hoops.ratio * hoops.yield_stress / fc).min(0.3);
        let gain = 2.254 * ((1.0 + 7.94 * pressure).sqrt() - 1.0) - 2.0 * pressure;
        let peak_strain = plain_peak_strain * (1.0 + 5.0 * gain);
        Ok(Self {
            peak_strain,
            inverse_peak_strain: 1.0 / peak_strain,
            modulus,
            exponent: modulus / (modulus - fc * (1.0 + gain) / peak_strain),
            falling_strain: NO_SPALLING,
            spalling_strain: NO_SPALLING,
            falling_modulus: 0.0,
            hoop_fracture_strain: hoops.fracture_strain().unwrap_or(0.0),
        })
    }

    pub(crate) fn properties(&self) -> Properties {
        let hoop_fracture_strain = (self.hoop_fracture_strain > 0.0).then_some(self.hoop_fracture_strain);
        let crushing_strain = (self.spalling_strain < NO_SPALLING).then_some(self.spalling_strain);
        Properties { crushing_strain, hoop_fracture_strain, ..Properties::concrete(self) }
    }
}

impl<T: Real> Envelope<T> for Mander<T> {
    #[inline(always)]
    fn envelope(&self, shortening: T) -> Response<T> {
        let (zero, order) = (shortening.zero(), self.exponent - 1.0);
        let power = (shortening * self.inverse_peak_strain).powf(self.exponent);
        let secant = order / (order + power);
        let (left, falling) = (self.spalling_strain - shortening, shortening.above(self.falling_strain));
        let fall = T::select(left.above(zero), -self.falling_modulus, zero);
        Response {
            stress: T::select(falling, self.falling_modulus * left.max(zero), self.modulus * secant * shortening),
            tangent: T::select(falling, fall, self.modulus * secant * secant * (-power + 1.0)),
        }
    }

    #[inline(always)]
    fn landmarks(&self) -> Landmarks<T> {
        Landmarks { modulus: self.modulus, peak_strain: self.peak_strain, crushing_strain: self.spalling_strain }
    }
}

concrete_law!(Mander);
