//! Plain and confined concrete after Nakatsuka, Sakai and Nakagawa (1998), as given by Kishimoto (2000, eqs A1-A3).

use pcframe_lanes::{Real, lanewise};

use crate::concrete::{Envelope, Landmarks, concrete_law};
use crate::hoops::{Hoops, MPA};
use crate::law::{MaterialError, Properties, Response, require};

impl Hoops {
    /// What the shape of the hoops leaves of a gain: `without + each*ties`, at most 1.
    fn efficiency(&self, without: f64, each: f64) -> f64 {
        self.cross_ties.map_or(1.0, |ties| (without + each * f64::from(ties)).min(1.0))
    }
}

/// The figures of a [`Nakatsuka`] envelope, positive in compression.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct NakatsukaFigures {
    /// `Fcf`, the peak stress.
    pub strength: f64,
    /// `ecf`, the strain there.
    pub peak_strain: f64,
    /// `n`, the order of the rise.
    pub exponent: f64,
    /// `Ecf`, the size of the falling slope.
    pub falling_modulus: f64,
    /// `CI`, the gain in strength that ideal hoops of this amount give, over the plain strength.
    pub confinement_index: f64,
    /// The extreme strain at which a compression block has its greatest mean stress.
    pub block_strain: f64,
    /// That mean stress over the peak stress.
    pub k1k3: f64,
    /// The depth of that block's resultant over the block's depth.
    pub k2: f64,
    /// Where the first hoop breaks (after Scott, Park and Priestley 1982); `None` for plain concrete.
    pub hoop_fracture_strain: Option<f64>,
}

lanewise! {
    /// A rise of order `n` to the peak and a straight fall to zero, with no tension. Unloads like [`KentPark`].
    ///
    /// [`KentPark`]: crate::KentPark
    pub struct Nakatsuka {
        strength,
        peak_strain,
        inverse_peak_strain,
        exponent,
        modulus,
        falling_modulus,
        crushing_strain,
        plain_strength,
        /// Zero for plain concrete.
        hoop_fracture_strain,
        hoop_yield_stress,
        confinement_index,
    }
}

impl Nakatsuka {
    /// Concrete of strength `fc` with no hoops.
    pub fn plain(fc: f64) -> Result<Self, MaterialError> {
        Self::confined(fc, &Hoops::NONE)
    }

    /// Concrete of plain strength `fc` inside `hoops`.
    pub fn confined(fc: f64, hoops: &Hoops) -> Result<Self, MaterialError> {
        require((10.0 * MPA..=200.0 * MPA).contains(&fc), "fc", "between 10 and 200 MPa")?;
        hoops.check()?;

        // The formulas were fitted in MPa. The constants of plain concrete are assumed.
        let (plain, hoop_yield, s) = (fc / MPA, hoops.yield_stress / MPA, hoops.pitch_ratio);
        let plain_peak_strain = 0.93e-3 * plain.sqrt().sqrt();
        let plain_modulus = 33_500.0 * (plain / 60.0).cbrt();
        // This fall gives the thesis's stress block of plain concrete, eqs 2.2-1(b) and 2.2-2(b). It is 5.2 Fc² from
        // 27.6 MPa up, and steeper below, where the rise is fuller than a parabola.
        let plain_fall = 1.3 * (plain_modulus * plain_peak_strain).max(2.0 * plain).powi(2);
        // Eq A3 eases Kent and Park's fall: from the flatter one, limit curvatures would be 80 % above eq 1.3-1.
        let fall_to_ease = plain * (14.5 * plain - 100.0);

        let pressure = hoops.ratio * hoop_yield;
        let high = plain.max(60.0);
        let (af2, ae, k_fall) = ((4.0 - high / 30.0).max(0.0), (12.5 - high / 10.0).max(0.0), 4.0 - 180.0 / high);
        // Infinite at the pole of the printed formula, which makes the factor 1.
        let af1 = ((hoop_yield / 200.0 - af2).powi(-2) + af2).min(f64::MAX);
        let [k_strength, k_strain] = [af1, ae].map(|rate| 1.0 - (-100.0 * hoops.ratio * rate).exp());

        let ideal_gain = 4.41 * pressure * (1.0 - 1.24 * s).max(0.0);
        let strength = plain + hoops.efficiency(0.5, 0.175) * k_strength * ideal_gain;
        let stretch = (10.0 / plain).powi(2) * 9.8 * pressure * (1.0 - 1.11 * s).max(0.0);
        let peak_strain = plain_peak_strain * (1.0 + hoops.efficiency(0.4, 0.2) * k_strain * stretch);
        let easing = (20.0 / plain).powi(2) * 9.8 * pressure / (1.0 + 2.0 * s);
        // A core never falls faster than its cover.
        let fall = (fall_to_ease / (1.0 + hoops.efficiency(0.3, 0.25) * k_fall * easing)).min(plain_fall);
        let exponent = (plain_modulus * peak_strain / strength).max(2.0);
        Ok(Self {
            strength: strength * MPA,
            peak_strain,
            inverse_peak_strain: 1.0 / peak_strain,
            exponent,
            modulus: exponent * strength * MPA / peak_strain,
            falling_modulus: fall * MPA,
            crushing_strain: peak_strain + strength / fall,
            plain_strength: fc,
            hoop_fracture_strain: hoops.fracture_strain().unwrap_or(0.0),
            hoop_yield_stress: hoops.yield_stress,
            confinement_index: ideal_gain / plain,
        })
    }

    /// Whether the strengths are those of the tests behind the formulas: `fc` from 15 (assumed) to 120 MPa, and hoops
    /// of up to 1300 MPa.
    pub fn in_range(&self) -> bool {
        (15.0 * MPA..=120.0 * MPA).contains(&self.plain_strength) && self.hoop_yield_stress <= 1300.0 * MPA
    }

    /// The figures of the envelope and of its best compression block.
    pub fn figures(&self) -> NakatsukaFigures {
        let (peak, n, fall) = (self.peak_strain, self.exponent, self.falling_modulus / self.strength);
        let block_strain = (peak * peak + 2.0 * peak / ((n + 1.0) * fall)).sqrt();
        let past = block_strain - peak;
        let k1k3 = 1.0 - fall * past;
        // The first moment about zero strain of the envelope over its peak: a full block less the two missing corners.
        let first_moment = block_strain.powi(2) / 2.0
            - peak * peak / ((n + 1.0) * (n + 2.0))
            - fall * past * past * (peak / 2.0 + past / 3.0);
        NakatsukaFigures {
            strength: self.strength,
            peak_strain: peak,
            exponent: n,
            falling_modulus: self.falling_modulus,
            confinement_index: self.confinement_index,
            block_strain,
            k1k3,
            k2: 1.0 - first_moment / (k1k3 * block_strain.powi(2)),
            hoop_fracture_strain: (self.hoop_fracture_strain > 0.0).then_some(self.hoop_fracture_strain),
        }
    }

    pub(crate) fn properties(&self) -> Properties {
        Properties { hoop_fracture_strain: self.figures().hoop_fracture_strain, ..Properties::concrete(self) }
    }
}

impl<T: Real> Envelope<T> for Nakatsuka<T> {
    #[inline(always)]
    fn envelope(&self, shortening: T) -> Response<T> {
        let (zero, past) = (shortening.zero(), shortening - self.peak_strain);
        let to_go = (-shortening).mul_add(self.inverse_peak_strain, zero + 1.0).max(zero);
        let power = to_go.powf(self.exponent - 1.0);
        let falling = (-self.falling_modulus).mul_add(past, self.strength);
        let (rising, standing) = (past.below(zero), falling.above(zero));
        Response {
            stress: T::select(rising, self.strength - self.strength * power * to_go, falling).max(zero),
            tangent: T::select(rising, self.modulus * power, T::select(standing, -self.falling_modulus, zero)),
        }
    }

    #[inline(always)]
    fn landmarks(&self) -> Landmarks<T> {
        Landmarks { modulus: self.modulus, peak_strain: self.peak_strain, crushing_strain: self.crushing_strain }
    }
}

concrete_law!(Nakatsuka);
