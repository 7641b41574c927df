//! Concrete whose cracks close early once it has been crushed, because debris lies in them.

use pcframe_lanes::Real;

use crate::concrete::{Envelope, Landmarks, Unloading};
use crate::kent_park::KentPark;
use crate::law::{Law, MaterialError, Properties, Response, require};
use crate::mander::Mander;
use crate::nakatsuka::Nakatsuka;

/// A concrete law that reloads above its unloading line. [`Material::with_wedging`](crate::Material::with_wedging)
/// makes it.
///
/// Reloading aims at the largest compression so far from a strain that lies `wedging` times the permanent shortening
/// ahead of the unloading line's foot (assumed). Between the two lines the law is elastic. Concrete that was never
/// near its peak has hardly any permanent strain, and so hardly any loop.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Wedging<T = f64> {
    pub(crate) curve: Curve<T>,
    modulus: T,
    wedging: T,
}

/// The curve is chosen at run time: few trials reach it, and one law builds sooner than three.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Curve<T = f64> {
    KentPark(KentPark<T>),
    Mander(Mander<T>),
    Nakatsuka(Nakatsuka<T>),
}

macro_rules! of_curve {
    ($curve:expr, $law:ident => $work:expr) => {
        match $curve {
            Curve::KentPark($law) => $work,
            Curve::Mander($law) => $work,
            Curve::Nakatsuka($law) => $work,
        }
    };
}

impl<T: Real> Envelope<T> for Curve<T> {
    #[inline(always)]
    fn envelope(&self, shortening: T) -> Response<T> {
        of_curve!(self, law => law.envelope(shortening))
    }

    #[inline(always)]
    fn landmarks(&self) -> Landmarks<T> {
        of_curve!(self, law => law.landmarks())
    }
}

impl Wedging {
    pub(crate) fn new(curve: Curve, wedging: f64) -> Result<Self, MaterialError> {
        require((0.0..=20.0).contains(&wedging), "wedging", "between 0 and 20 (usually 0 to 5)")?;
        Ok(Self { curve, modulus: curve.landmarks().modulus, wedging })
    }

    pub(crate) fn properties(&self) -> Properties {
        of_curve!(&self.curve, law => law.properties())
    }
}

impl<T: Real> Wedging<T> {
    /// All lanes must have curves of one kind.
    pub(crate) fn pack(like: T, lane: impl Fn(usize) -> Wedging) -> Self {
        macro_rules! packed {
            ($law:ident, $first:ident) => {
                Curve::$law($law::pack(
                    like,
                    |index| if let Curve::$law(law) = lane(index).curve { law } else { $first },
                ))
            };
        }
        let curve = match lane(0).curve {
            Curve::KentPark(first) => packed!(KentPark, first),
            Curve::Mander(first) => packed!(Mander, first),
            Curve::Nakatsuka(first) => packed!(Nakatsuka, first),
        };
        Self { curve, modulus: curve.landmarks().modulus, wedging: like.gather_slowly(&|index| lane(index).wedging) }
    }
}

/// The unloading line, the reloading line, and the elastic line through the last accepted point.
#[derive(Clone, Copy)]
pub struct State<T> {
    unloading: Unloading<T>,
    reloading_slope: T,
    /// The stresses of two of the lines at zero strain.
    reloading_intercept: T,
    elastic_intercept: T,
}

impl<T: Real> Law<T> for Wedging<T> {
    type State = State<T>;

    fn at_rest(&self) -> State<T> {
        let (unloading, zero) = (Unloading::at_rest(&self.curve), self.modulus.zero());
        State { unloading, reloading_slope: self.modulus, reloading_intercept: zero, elastic_intercept: zero }
    }

    #[inline(always)]
    fn respond(&self, committed: &State<T>, strain: T) -> Response<T> {
        let plain = committed.unloading.respond(&self.curve, strain);
        let elastic = self.modulus.mul_add(strain, committed.elastic_intercept);
        let reloading = committed.reloading_slope.mul_add(strain, committed.reloading_intercept);
        let wedged = elastic.max(reloading);
        let slope = T::select(elastic.above(reloading), self.modulus, committed.reloading_slope);
        let as_plain = committed.unloading.is_exceeded(strain) | plain.stress.at_most(wedged);
        Response {
            stress: T::select(as_plain, plain.stress, wedged),
            tangent: T::select(as_plain, plain.tangent, slope),
        }
    }

    #[inline(always)]
    fn commit(&self, state: &mut State<T>, strain: T, stress: T) {
        state.elastic_intercept = (-self.modulus).mul_add(strain, stress);
        let loading = state.unloading.is_exceeded(strain);
        if !T::any(loading) {
            return;
        }
        state.unloading.commit(&self.curve, strain, stress);
        let (zero, slope) = (strain.zero(), state.unloading.line(strain).tangent);
        let foot = T::select(slope.above(zero), strain - stress / slope, zero);
        let slope = stress / (strain + (self.wedging - 1.0) * foot);
        state.reloading_slope = T::select(loading, slope, state.reloading_slope);
        state.reloading_intercept = T::select(loading, stress - slope * strain, state.reloading_intercept);
    }

    #[inline(always)]
    fn residual_strength(&self, state: &State<T>) -> Option<T> {
        Some(state.unloading.residual_strength(&self.curve))
    }
}
