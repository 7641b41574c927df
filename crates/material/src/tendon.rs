//! Prestressing steel, trilinear in tension. The shape is assumed; it fits table 4.3-1 of Kishimoto (2000).

use pcframe_lanes::{Real, lanewise};

use crate::law::{Law, MaterialError, Properties, Response, check_steel, require};

/// The end of the linear range, over the yield stress.
const PROPORTIONAL_LIMIT: f64 = 0.85;
/// The permanent strain that defines the yield stress.
const OFFSET: f64 = 0.002;
/// Stands for "never" and keeps the arithmetic finite.
const NO_RUPTURE: f64 = 1e100;

lanewise! {
    /// Linear to `0.85*fy`, straight to `fy` at `fy/E + 0.002`, then hardening.
    ///
    /// It unloads elastically and goes slack: it takes no compression.
    pub struct TendonSteel {
        yield_stress,
        yield_strain,
        modulus,
        knee_modulus,
        hardening_modulus,
        /// The strain at which a ruptured tendon has lost all its stress.
        parting_strain,
    }
}

impl TendonSteel {
    /// A hardening ratio that takes common strand from its yield stress to about 1.1 times that at 3.5 % (assumed).
    pub const HARDENING: f64 = 0.03;

    /// From the 0.2 % proof stress `fy`, the modulus `E` and the hardening ratio `b`.
    pub fn new(fy: f64, modulus: f64, b: f64) -> Result<Self, MaterialError> {
        check_steel(fy, modulus, b)?;
        let rise = (1.0 - PROPORTIONAL_LIMIT) * fy;
        let knee_modulus = rise / (rise / modulus + OFFSET);
        require(b * modulus <= knee_modulus, "b", "no steeper than the slope that leads to fy (usually 0 to 0.05)")?;
        Ok(Self {
            yield_stress: fy,
            yield_strain: fy / modulus + OFFSET,
            modulus,
            knee_modulus,
            hardening_modulus: b * modulus,
            parting_strain: NO_RUPTURE,
        })
    }

    /// Breaks at the total strain `eps_u`. The stress then falls on the slope `-E`, so that it stays continuous.
    pub fn with_rupture(self, eps_u: f64) -> Result<Self, MaterialError> {
        require(eps_u >= self.yield_strain && eps_u <= 1.0, "eps_u", "between fy/E + 0.002 and 1 (usually 0.035)")?;
        let strength = self.yield_stress + self.hardening_modulus * (eps_u - self.yield_strain);
        Ok(Self { parting_strain: eps_u + strength / self.modulus, ..self })
    }

    pub(crate) fn properties(&self) -> Properties {
        Properties { strain_at_strength: self.yield_strain, ..Properties::steel(self.modulus, self.yield_stress) }
    }
}

/// The strain at which the tendon is just taut.
#[derive(Clone, Copy)]
pub struct State<T> {
    permanent_strain: T,
}

impl<T: Real> TendonSteel<T> {
    /// The most stress that `strain` allows.
    #[inline(always)]
    fn limit(&self, strain: T) -> Response<T> {
        let excess = strain - self.yield_strain;
        let slope = T::select(excess.below(strain.zero()), self.knee_modulus, self.hardening_modulus);
        let (whole, torn) = (slope.mul_add(excess, self.yield_stress), self.modulus * (self.parting_strain - strain));
        Response { stress: whole.min(torn), tangent: T::select(torn.below(whole), -self.modulus, slope) }
    }
}

impl<T: Real> Law<T> for TendonSteel<T> {
    type State = State<T>;

    fn at_rest(&self) -> State<T> {
        State { permanent_strain: self.modulus.zero() }
    }

    #[inline(always)]
    fn respond(&self, committed: &State<T>, strain: T) -> Response<T> {
        let (zero, limit) = (strain.zero(), self.limit(strain));
        let elastic = self.modulus * (strain - committed.permanent_strain);
        let stress = elastic.min(limit.stress);
        let tangent = T::select(limit.stress.below(elastic), limit.tangent, self.modulus);
        Response { stress: stress.max(zero), tangent: T::select(stress.below(zero), zero, tangent) }
    }

    #[inline(always)]
    fn commit(&self, state: &mut State<T>, strain: T, stress: T) {
        let yielding = self.limit(strain).stress.below(self.modulus * (strain - state.permanent_strain));
        let reached = state.permanent_strain.max(strain - stress / self.modulus);
        state.permanent_strain = T::select(yielding, reached, state.permanent_strain);
    }
}
