//! Unloading and reloading of concrete after Karsan and Jirsa (1969), for any envelope.

use pcframe_lanes::Real;

use crate::law::{Family, Law, Properties, Response};

/// A crack counts as closed up to this stress on the unloading line, so that rounding does not decide the tangent of an
/// unloaded section, and with it the path of an iteration.
const ROUNDING_STRESS: f64 = 1e-3;

/// The curve of first loading in compression. Compression is positive here.
pub(crate) trait Envelope<T: Real> {
    /// Stress and slope at `shortening >= 0`.
    fn envelope(&self, shortening: T) -> Response<T>;
    fn landmarks(&self) -> Landmarks<T>;
}

/// A law that unloads by this rule, whatever modifies it.
pub(crate) trait Concrete<T: Real>: Law<T> {
    fn unloading(state: &Self::State) -> &Unloading<T>;
}

/// What the unloading rule needs to know of an envelope.
pub(crate) struct Landmarks<T> {
    pub modulus: T,
    pub peak_strain: T,
    /// The strain beyond which the unloading line's foot moves no further.
    pub crushing_strain: T,
}

impl Properties {
    pub(crate) fn concrete(law: &impl Envelope<f64>) -> Self {
        Self {
            family: Family::Concrete,
            modulus: law.landmarks().modulus,
            strength: law.envelope(law.landmarks().peak_strain).stress,
            strain_at_strength: law.landmarks().peak_strain,
            crushing_strain: Some(law.landmarks().crushing_strain),
            hoop_fracture_strain: None,
            tensile_strength: None,
        }
    }
}

/// The largest compression so far, and the line below it that unloading and reloading share. Tension is positive.
#[derive(Clone, Copy)]
pub struct Unloading<T> {
    least_strain: T,
    slope: T,
    /// The stress of the line at zero strain.
    intercept: T,
}

impl<T: Real> Unloading<T> {
    pub(crate) fn at_rest(law: &impl Envelope<T>) -> Self {
        let slope = law.landmarks().modulus;
        Self { least_strain: slope.zero(), slope, intercept: slope.zero() }
    }

    /// Where `strain` is a new extreme of compression.
    #[inline(always)]
    pub(crate) fn is_exceeded(&self, strain: T) -> T::Mask {
        strain.below(self.least_strain)
    }

    /// The unloading line, continued into tension.
    #[inline(always)]
    pub(crate) fn line(&self, strain: T) -> Response<T> {
        Response { stress: self.slope.mul_add(strain, self.intercept), tangent: self.slope }
    }

    #[inline(always)]
    pub(crate) fn respond(&self, law: &impl Envelope<T>, strain: T) -> Response<T> {
        let zero = strain.zero();
        let line = self.line(strain).stress;
        let closed = line.at_most(strain.splat(ROUNDING_STRESS));
        let inside = Response { stress: line.min(zero), tangent: T::select(closed, self.slope, zero) };
        let loading = self.is_exceeded(strain);
        // For most of an earthquake no fibre is at a new extreme.
        if !T::any(loading) {
            return inside;
        }
        let envelope = law.envelope((-strain).max(zero));
        Response {
            stress: T::select(loading, -envelope.stress, inside.stress),
            tangent: T::select(loading, envelope.tangent, inside.tangent),
        }
    }

    #[inline(always)]
    pub(crate) fn commit(&mut self, law: &impl Envelope<T>, strain: T, stress: T) {
        let loading = self.is_exceeded(strain);
        if !T::any(loading) {
            return;
        }
        let ratio = (-strain).min(law.landmarks().crushing_strain) / law.landmarks().peak_strain;
        let early = ratio * (ratio * 0.145 + 0.13);
        let late = (ratio - 2.0) * 0.707 + 0.834;
        let foot = law.landmarks().peak_strain * T::select(ratio.below(ratio.splat(2.0)), early, late);
        let slope = (stress / (strain + foot)).min(law.landmarks().modulus);
        self.least_strain = T::select(loading, strain, self.least_strain);
        self.slope = T::select(loading, slope, self.slope);
        self.intercept = T::select(loading, stress - slope * strain, self.intercept);
    }

    #[inline(always)]
    pub(crate) fn residual_strength(&self, law: &impl Envelope<T>) -> T {
        let peak = law.landmarks().peak_strain;
        law.envelope((-self.least_strain).max(peak)).stress / law.envelope(peak).stress
    }
}

/// Makes a law with no tension of an [`Envelope`].
macro_rules! concrete_law {
    ($law:ident) => {
        impl<T: Real> $crate::law::Law<T> for $law<T> {
            type State = $crate::concrete::Unloading<T>;

            fn at_rest(&self) -> Self::State {
                $crate::concrete::Unloading::at_rest(self)
            }

            #[inline(always)]
            fn respond(&self, committed: &Self::State, strain: T) -> Response<T> {
                committed.respond(self, strain)
            }

            #[inline(always)]
            fn would_change(&self, committed: &Self::State, strain: T) -> bool {
                T::any(committed.is_exceeded(strain))
            }

            #[inline(always)]
            fn commit(&self, state: &mut Self::State, strain: T, stress: T) {
                state.commit(self, strain, stress);
            }

            #[inline(always)]
            fn residual_strength(&self, state: &Self::State) -> Option<T> {
                Some(state.residual_strength(self))
            }
        }
    };
}
pub(crate) use concrete_law;
