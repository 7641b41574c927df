//! Bars that slip in their concrete, so that their loops are pinched.

use pcframe_lanes::Real;

use crate::law::{Law, MaterialError, Properties, Response, require};
use crate::ramberg_osgood::{self, RambergOsgood};

/// [`RambergOsgood`] steel that takes up less stress the further it is from the extreme strain ahead (assumed).
/// [`Material::with_pinching`](crate::Material::with_pinching) makes it.
///
/// Its stress is that of the steel times `1 - pinching*(1 - 2*ey/range)*distance/range`, where `range` lies between the
/// extreme strains so far and `distance` runs to the one that the stress points at. First loading and the peaks of a
/// loop are thus those of the steel.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pinched<T = f64> {
    pub(crate) steel: RambergOsgood<T>,
    yield_strain: T,
    pinching: T,
}

impl Pinched {
    pub(crate) fn new(steel: RambergOsgood, pinching: f64) -> Result<Self, MaterialError> {
        require((0.0..=0.9).contains(&pinching), "pinching", "between 0 and 0.9")?;
        Ok(Self { steel, yield_strain: steel.properties().strain_at_strength, pinching })
    }

    pub(crate) fn properties(&self) -> Properties {
        self.steel.properties()
    }
}

/// The history of the steel, its extreme strains (at least the yield strain), and the loss of stress a unit of distance.
#[derive(Clone, Copy)]
pub struct State<T> {
    steel: ramberg_osgood::State<T>,
    most: T,
    least: T,
    rate: T,
}

impl<T: Real> State<T> {
    #[inline(always)]
    fn distance(&self, strain: T, stress: T) -> T {
        T::select(stress.above(stress.zero()), self.most - strain, strain - self.least).max(strain.zero())
    }
}

impl<T: Real> Pinched<T> {
    pub(crate) fn pack(like: T, lane: impl Fn(usize) -> Pinched) -> Self {
        Self {
            steel: RambergOsgood::pack(like, |index| lane(index).steel),
            yield_strain: like.gather_slowly(&|index| lane(index).yield_strain),
            pinching: like.gather_slowly(&|index| lane(index).pinching),
        }
    }
}

impl<T: Real> Law<T> for Pinched<T> {
    type State = State<T>;

    fn at_rest(&self) -> State<T> {
        let (most, least) = (self.yield_strain, -self.yield_strain);
        State { steel: self.steel.at_rest(), most, least, rate: most.zero() }
    }

    #[inline(always)]
    fn respond(&self, committed: &State<T>, strain: T) -> Response<T> {
        let (zero, steel) = (strain.zero(), self.steel.respond(&committed.steel, strain));
        let distance = committed.distance(strain, steel.stress);
        let share = -committed.rate * distance + 1.0;
        let regained = T::select(distance.above(zero), committed.rate * steel.stress.abs(), zero);
        Response { stress: share * steel.stress, tangent: share.mul_add(steel.tangent, regained) }
    }

    #[inline(always)]
    fn commit(&self, state: &mut State<T>, strain: T, stress: T) {
        let share = -state.rate * state.distance(strain, stress) + 1.0;
        self.steel.commit(&mut state.steel, strain, stress / share);
        (state.most, state.least) = (state.most.max(strain), state.least.min(strain));
        let range = state.most - state.least;
        state.rate = self.pinching * (range - self.yield_strain * 2.0) / (range * range);
    }
}
