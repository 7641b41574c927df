//! Bilinear steel with kinematic hardening.

use pcframe_lanes::{Real, lanewise};

use crate::law::{Law, MaterialError, Properties, Response, check_steel};

lanewise! {
    /// Elastic between the hardening lines `b*E*strain ± (1 - b)*fy`.
    pub struct Bilinear { yield_stress, modulus, hardening_modulus, intercept }
}

impl Bilinear {
    /// From the yield stress `fy`, the modulus `E` and the hardening ratio `b`.
    pub fn new(fy: f64, modulus: f64, b: f64) -> Result<Self, MaterialError> {
        check_steel(fy, modulus, b)?;
        Ok(Self { yield_stress: fy, modulus, hardening_modulus: b * modulus, intercept: (1.0 - b) * fy })
    }

    pub(crate) fn properties(&self) -> Properties {
        Properties::steel(self.modulus, self.yield_stress)
    }
}

/// The last accepted point.
#[derive(Clone, Copy)]
pub struct State<T> {
    strain: T,
    stress: T,
}

impl<T: Real> Law<T> for Bilinear<T> {
    type State = State<T>;

    fn at_rest(&self) -> State<T> {
        State { strain: self.modulus.zero(), stress: self.modulus.zero() }
    }

    #[inline(always)]
    fn respond(&self, committed: &State<T>, strain: T) -> Response<T> {
        let elastic = self.modulus.mul_add(strain - committed.strain, committed.stress);
        let middle = self.hardening_modulus * strain;
        let (upper, lower) = (middle + self.intercept, middle - self.intercept);
        let yielding = elastic.above(upper) | elastic.below(lower);
        Response {
            stress: elastic.min(upper).max(lower),
            tangent: T::select(yielding, self.hardening_modulus, self.modulus),
        }
    }

    #[inline(always)]
    fn commit(&self, state: &mut State<T>, strain: T, stress: T) {
        *state = State { strain, stress };
    }
}
