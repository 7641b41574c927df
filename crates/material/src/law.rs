//! What every law provides.

use pcframe_lanes::Real;

/// A stress-strain law with memory.
pub trait Law<T: Real>: Copy + Send + Sync + 'static {
    /// What the law remembers of its past.
    type State: Copy + Send + Sync;

    /// Whether `respond` mostly waits on one long chain of arithmetic, so that it gains from more fibres at a time.
    const WAITS: bool = false;

    /// The state before any loading.
    fn at_rest(&self) -> Self::State;

    /// Stress and tangent at `strain`, reached in one move from `committed`.
    fn respond(&self, committed: &Self::State, strain: T) -> Response<T>;

    /// [`respond`](Law::respond) for `N` fibres. A law that [`WAITS`](Law::WAITS) works on them in turn.
    #[inline(always)]
    fn respond_each<const N: usize>(&self, committed: &[Self::State; N], strain: [T; N]) -> [Response<T>; N] {
        let mut responses = [Response { stress: strain[0], tangent: strain[0] }; N];
        for fiber in 0..N {
            responses[fiber] = self.respond(&committed[fiber], strain[fiber]);
        }
        responses
    }

    /// Whether accepting `strain` could change the state in any lane. Where it cannot, `commit` may be left out.
    #[inline(always)]
    fn would_change(&self, _committed: &Self::State, _strain: T) -> bool {
        true
    }

    /// Accepts the move to `strain`, for which [`respond`](Law::respond) gave `stress`.
    ///
    /// It is apart from `respond` so that the trials of a Newton iteration do not pay for updating the memory.
    fn commit(&self, state: &mut Self::State, strain: T, stress: T);

    /// For concrete, the envelope stress at the largest compression so far over the peak stress; 1 before the peak.
    fn residual_strength(&self, _state: &Self::State) -> Option<T> {
        None
    }
}

/// Code that is generic over the law, to be handed the one that a `Material` holds.
pub trait LawUser<T: Real> {
    /// What it makes of the law.
    type Output;
    /// Receives the law.
    fn with<L: Law<T>>(self, law: L) -> Self::Output;
}

/// A law's answer to a strain.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Response<T = f64> {
    /// The stress.
    pub stress: T,
    /// The slope of stress against strain.
    pub tangent: T,
}

/// What a law is meant for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Family {
    /// Concrete, whose strength is in compression.
    Concrete,
    /// Bars and tendons.
    Steel,
}

/// The figures of a law that section analyses need. All are positive.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Properties {
    /// What the law is meant for.
    pub family: Family,
    /// The initial modulus.
    pub modulus: f64,
    /// The peak stress of concrete, or the yield stress of steel.
    pub strength: f64,
    /// The strain at that stress.
    pub strain_at_strength: f64,
    /// The strain at which the stress of concrete has finished falling, if it ever does.
    pub crushing_strain: Option<f64>,
    /// The strain of confined concrete at which its first hoop breaks, where the law knows its hoops.
    pub hoop_fracture_strain: Option<f64>,
    /// The tensile strength of concrete that takes tension.
    pub tensile_strength: Option<f64>,
}

impl Properties {
    pub(crate) fn steel(modulus: f64, yield_stress: f64) -> Self {
        Self {
            family: Family::Steel,
            modulus,
            strength: yield_stress,
            strain_at_strength: yield_stress / modulus,
            crushing_strain: None,
            hoop_fracture_strain: None,
            tensile_strength: None,
        }
    }
}

/// A parameter that no real material has.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{parameter} must be {requirement}")]
#[non_exhaustive]
pub struct MaterialError {
    /// The parameter, by its name in the law's formulas and in model files.
    pub parameter: &'static str,
    /// What it must be, worded to follow "must be".
    pub requirement: &'static str,
}

/// The range check of every law, here and in the crates above.
#[doc(hidden)]
pub fn require(holds: bool, parameter: &'static str, requirement: &'static str) -> Result<(), MaterialError> {
    if holds { Ok(()) } else { Err(MaterialError { parameter, requirement }) }
}

#[doc(hidden)]
pub fn positive(value: f64, parameter: &'static str) -> Result<(), MaterialError> {
    require(value > 0.0 && value.is_finite(), parameter, "greater than zero")
}

/// Checks the three parameters that the steel laws share.
pub(crate) fn check_steel(fy: f64, modulus: f64, hardening: f64) -> Result<(), MaterialError> {
    positive(fy, "fy")?;
    positive(modulus, "E")?;
    require((0.0..1.0).contains(&hardening), "b", "at least 0 and below 1 (it is the hardening slope over E)")
}
