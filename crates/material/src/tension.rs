//! Tension for any concrete law: linear to cracking, then a straight fall to zero (assumed).

use pcframe_lanes::Real;

use crate::concrete::{Envelope, Unloading};
use crate::kent_park::KentPark;
use crate::law::{Law, MaterialError, Properties, Response, require};
use crate::mander::Mander;
use crate::nakatsuka::Nakatsuka;

/// A concrete law that also takes tension. [`Material::with_tension`](crate::Material::with_tension) makes it.
///
/// Tension starts where the unloading line of compression reaches zero stress, and on that line's slope, so crushing
/// weakens it. A crack unloads towards that point.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct WithTension<Concrete, T = f64> {
    pub(crate) concrete: Concrete,
    /// The strain at which an open crack carries nothing.
    open_strain: T,
    /// The size of the falling slope over the rising one.
    softening: T,
}

impl<Concrete> WithTension<Concrete> {
    /// `plain` describes `concrete`.
    pub(crate) fn new(
        concrete: Concrete,
        plain: &Properties,
        ft: f64,
        eps_t: Option<f64>,
    ) -> Result<Self, MaterialError> {
        require(ft > 0.0 && ft < plain.strength, "ft", "greater than zero and less than fc")?;
        let cracking_strain = ft / plain.modulus;
        let open_strain = eps_t.unwrap_or(10.0 * cracking_strain);
        let gradual = open_strain >= 2.0 * cracking_strain && open_strain < 0.1;
        require(gradual, "eps_t", "at least twice the cracking strain and below 0.1 (usually 0.001)")?;
        Ok(Self { concrete, open_strain, softening: cracking_strain / (open_strain - cracking_strain) })
    }
}

macro_rules! with_tension {
    ($($name:ident: $law:ident),+) => {
        $(
            #[doc = concat!("[`", stringify!($law), "`] with tension.")]
            pub type $name<T = f64> = WithTension<$law<T>, T>;

            impl<T: Real> $name<T> {
                pub(crate) fn pack(like: T, lane: impl Fn(usize) -> $name) -> Self {
                    Self {
                        concrete: $law::pack(like, |index| lane(index).concrete),
                        open_strain: like.gather_slowly(&|index| lane(index).open_strain),
                        softening: like.gather_slowly(&|index| lane(index).softening),
                    }
                }
            }

            impl $name {
                pub(crate) fn properties(&self) -> Properties {
                    let cracking_strain = self.open_strain * self.softening / (1.0 + self.softening);
                    let plain = self.concrete.properties();
                    Properties { tensile_strength: Some(plain.modulus * cracking_strain), ..plain }
                }
            }
        )+
    };
}

with_tension!(KentParkWithTension: KentPark, ManderWithTension: Mander, NakatsukaWithTension: Nakatsuka);

/// The history in compression, and the secant to the widest crack so far over the slope of unloading.
#[derive(Clone, Copy)]
pub struct State<T> {
    compression: Unloading<T>,
    secant: T,
}

impl<C, T: Real> WithTension<C, T> {
    /// The stress on the falling line, where the unloading line, continued into tension, reads `line`.
    #[inline(always)]
    fn falling(&self, line: &Response<T>) -> T {
        (line.tangent.mul_add(self.open_strain, -line.stress) * self.softening).max(line.stress.zero())
    }
}

impl<T: Real, C: Envelope<T> + Copy + Send + Sync + 'static> Law<T> for WithTension<C, T> {
    type State = State<T>;

    fn at_rest(&self) -> State<T> {
        State { compression: Unloading::at_rest(&self.concrete), secant: self.softening.splat(1.0) }
    }

    #[inline(always)]
    fn respond(&self, committed: &State<T>, strain: T) -> Response<T> {
        let (zero, line) = (strain.zero(), committed.compression.line(strain));
        let (rising, falling) = (committed.secant * line.stress, self.falling(&line));
        let falling_slope = T::select(falling.above(zero), -self.softening, zero);
        let slope = line.tangent * T::select(falling.below(rising), falling_slope, committed.secant);
        let (pulled, pressed) = (line.stress.above(zero), committed.compression.respond(&self.concrete, strain));
        Response {
            stress: T::select(pulled, rising.min(falling), pressed.stress),
            tangent: T::select(pulled, slope, pressed.tangent),
        }
    }

    #[inline(always)]
    fn commit(&self, state: &mut State<T>, strain: T, stress: T) {
        let line = state.compression.line(strain);
        let widening = line.stress.above(strain.zero()) & self.falling(&line).below(state.secant * line.stress);
        state.secant = T::select(widening, stress / line.stress, state.secant);
        state.compression.commit(&self.concrete, strain, stress);
    }

    #[inline(always)]
    fn residual_strength(&self, state: &State<T>) -> Option<T> {
        Some(state.compression.residual_strength(&self.concrete))
    }
}
