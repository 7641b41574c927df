//! Concrete whose cracks close early once it has been crushed, because debris lies in them.

use pcframe_lanes::{Real, lanewise};

use crate::concrete::Concrete;
use crate::curve::Curve;
use crate::law::{LawUser, MaterialError, Properties, Response, require};
use crate::modifier::{Modified, Modifier};
use crate::tension::Tension;

/// A concrete law that reloads above its unloading line. [`Material::with_wedging`](crate::Material::with_wedging)
/// makes it.
///
/// Reloading aims at the largest compression so far from a strain that lies `wedging` times the permanent shortening
/// ahead of the unloading line's foot (assumed). Between the two lines the law is elastic. Concrete that was never
/// near its peak has hardly any permanent strain, and so hardly any loop.
///
/// With tension, a crack opens as it would without wedging, and closes on the reloading line.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Wedging<T = f64> {
    pub(crate) curve: Curve<T>,
    pub(crate) tension: Option<Tension<T>>,
    pub(crate) closure: CrackClosure<T>,
}

impl Wedging {
    pub(crate) fn properties(&self) -> Properties {
        let plain = self.curve.properties();
        self.tension.map_or(plain, |tension| tension.added_to(plain))
    }

    /// All lanes must take tension, or none.
    pub(crate) fn in_lanes<T: Real, U: LawUser<T>>(like: T, lane: &dyn Fn(usize) -> Self, user: U) -> U::Output {
        let curve = Curve::pack(like, &|index| lane(index).curve);
        let closure = CrackClosure::pack(like, |index| lane(index).closure);
        let Some(first) = lane(0).tension else { return user.with(Modified(curve, closure)) };
        let tension = Tension::pack(like, |index| lane(index).tension.unwrap_or(first));
        user.with(Modified(Modified(curve, tension), closure))
    }
}

lanewise! {
    pub(crate) struct CrackClosure { modulus, wedging }
}

impl CrackClosure {
    pub(crate) fn new(plain: &Properties, wedging: f64) -> Result<Self, MaterialError> {
        require((0.0..=20.0).contains(&wedging), "wedging", "between 0 and 20 (usually 0 to 5)")?;
        Ok(Self { modulus: plain.modulus, wedging })
    }
}

/// The reloading line, and the elastic line through the last accepted point. An intercept is the stress at zero strain.
#[derive(Clone, Copy)]
pub(crate) struct Lines<T> {
    reloading_slope: T,
    reloading_intercept: T,
    elastic_intercept: T,
}

impl<T: Real, L: Concrete<T>> Modifier<T, L> for CrackClosure<T> {
    type State = Lines<T>;

    fn at_rest(&self) -> Lines<T> {
        let zero = self.modulus.zero();
        Lines { reloading_slope: self.modulus, reloading_intercept: zero, elastic_intercept: zero }
    }

    #[inline(always)]
    fn respond(&self, law: &L, (concrete, lines): &(L::State, Lines<T>), strain: T) -> Response<T> {
        let plain = law.respond(concrete, strain);
        let elastic = self.modulus.mul_add(strain, lines.elastic_intercept);
        let reloading = lines.reloading_slope.mul_add(strain, lines.reloading_intercept);
        let wedged = elastic.max(reloading);
        let slope = T::select(elastic.above(reloading), self.modulus, lines.reloading_slope);
        let as_plain = L::unloading(concrete).is_exceeded(strain) | plain.stress.at_most(wedged);
        Response {
            stress: T::select(as_plain, plain.stress, wedged),
            tangent: T::select(as_plain, plain.tangent, slope),
        }
    }

    #[inline(always)]
    fn commit(&self, law: &L, (concrete, lines): &mut (L::State, Lines<T>), strain: T, stress: T) {
        lines.elastic_intercept = (-self.modulus).mul_add(strain, stress);
        let loading = L::unloading(concrete).is_exceeded(strain);
        law.commit(concrete, strain, stress);
        if !T::any(loading) {
            return;
        }
        let (zero, slope) = (strain.zero(), L::unloading(concrete).line(strain).tangent);
        let foot = T::select(slope.above(zero), strain - stress / slope, zero);
        let slope = stress / (strain + (self.wedging - 1.0) * foot);
        lines.reloading_slope = T::select(loading, slope, lines.reloading_slope);
        lines.reloading_intercept = T::select(loading, stress - slope * strain, lines.reloading_intercept);
    }
}
