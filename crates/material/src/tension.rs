//! Tension for any concrete law: linear to cracking, then a straight fall to zero (assumed).

use pcframe_lanes::{Real, lanewise};

use crate::concrete::Concrete;
use crate::curve::Curve;
use crate::kent_park::KentPark;
use crate::law::{LawUser, MaterialError, Properties, Response, require};
use crate::mander::Mander;
use crate::modifier::{Modified, Modifier};
use crate::nakatsuka::Nakatsuka;

/// A concrete law that also takes tension. [`Material::with_tension`](crate::Material::with_tension) makes it.
///
/// Tension starts where the unloading line of compression reaches zero stress, and on that line's slope, so crushing
/// weakens it. A crack unloads towards that point.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct WithTension<Concrete, T = f64> {
    pub(crate) concrete: Concrete,
    pub(crate) tension: Tension<T>,
}

/// [`KentPark`] with tension.
pub type KentParkWithTension<T = f64> = WithTension<KentPark<T>, T>;
/// [`Mander`] with tension.
pub type ManderWithTension<T = f64> = WithTension<Mander<T>, T>;
/// [`Nakatsuka`] with tension.
pub type NakatsukaWithTension<T = f64> = WithTension<Nakatsuka<T>, T>;

impl<C: Copy + Into<Curve>> WithTension<C> {
    pub(crate) fn properties(&self) -> Properties {
        self.tension.added_to(self.concrete.into().properties())
    }

    pub(crate) fn in_lanes<T: Real, U: LawUser<T>>(like: T, lane: &dyn Fn(usize) -> Self, user: U) -> U::Output {
        let curve = Curve::pack(like, &|index| lane(index).concrete.into());
        user.with(Modified(curve, Tension::pack(like, |index| lane(index).tension)))
    }
}

lanewise! {
    /// The strain at which an open crack carries nothing, and the size of the falling slope over the rising one.
    pub(crate) struct Tension { open_strain, softening }
}

impl Tension {
    pub(crate) fn new(plain: &Properties, ft: f64, eps_t: Option<f64>) -> Result<Self, MaterialError> {
        require(ft > 0.0 && ft < plain.strength, "ft", "greater than zero and less than fc")?;
        let cracking_strain = ft / plain.modulus;
        let open_strain = eps_t.unwrap_or(10.0 * cracking_strain);
        let gradual = open_strain >= 2.0 * cracking_strain && open_strain < 0.1;
        require(gradual, "eps_t", "at least twice the cracking strain and below 0.1 (usually 0.001)")?;
        Ok(Self { open_strain, softening: cracking_strain / (open_strain - cracking_strain) })
    }

    pub(crate) fn added_to(&self, plain: Properties) -> Properties {
        let cracking_strain = self.open_strain * self.softening / (1.0 + self.softening);
        Properties { tensile_strength: Some(plain.modulus * cracking_strain), ..plain }
    }
}

impl<T: Real> Tension<T> {
    /// The stress on the falling line, where the unloading line, continued into tension, reads `line`.
    #[inline(always)]
    fn falling(&self, line: &Response<T>) -> T {
        (line.tangent.mul_add(self.open_strain, -line.stress) * self.softening).max(line.stress.zero())
    }
}

impl<T: Real, L: Concrete<T>> Modifier<T, L> for Tension<T> {
    /// The secant to the widest crack so far over the slope of unloading.
    type State = T;

    fn at_rest(&self) -> T {
        self.softening.splat(1.0)
    }

    #[inline(always)]
    fn respond(&self, law: &L, (compression, secant): &(L::State, T), strain: T) -> Response<T> {
        let (zero, line) = (strain.zero(), L::unloading(compression).line(strain));
        let (rising, falling) = (*secant * line.stress, self.falling(&line));
        let falling_slope = T::select(falling.above(zero), -self.softening, zero);
        let slope = line.tangent * T::select(falling.below(rising), falling_slope, *secant);
        let (pulled, pressed) = (line.stress.above(zero), law.respond(compression, strain));
        Response {
            stress: T::select(pulled, rising.min(falling), pressed.stress),
            tangent: T::select(pulled, slope, pressed.tangent),
        }
    }

    #[inline(always)]
    fn commit(&self, law: &L, (compression, secant): &mut (L::State, T), strain: T, stress: T) {
        // The secant is to the falling line and not to `stress`, which wedging may have lowered.
        let line = L::unloading(compression).line(strain);
        let falling = self.falling(&line);
        let widening = line.stress.above(strain.zero()) & falling.below(*secant * line.stress);
        *secant = T::select(widening, falling / line.stress, *secant);
        law.commit(compression, strain, stress);
    }
}
