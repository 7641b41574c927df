//! Bars that slip in their concrete, so that their loops are pinched.

use pcframe_lanes::{Real, lanewise};

use crate::law::{Law, LawUser, MaterialError, Properties, Response, require};
use crate::modifier::{Modified, Modifier};
use crate::ramberg_osgood::RambergOsgood;

/// [`RambergOsgood`] steel that takes up less stress the further it is from the extreme strain ahead (assumed).
/// [`Material::with_pinching`](crate::Material::with_pinching) makes it.
///
/// Its stress is that of the steel times `1 - pinching*(1 - 2*ey/range)*distance/range`, where `range` lies between the
/// extreme strains so far and `distance` runs to the one that the stress points at. First loading and the peaks of a
/// loop are thus those of the steel.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pinched<T = f64> {
    pub(crate) steel: RambergOsgood<T>,
    slip: Slip<T>,
}

impl Pinched {
    pub(crate) fn new(steel: RambergOsgood, pinching: f64) -> Result<Self, MaterialError> {
        require((0.0..=0.9).contains(&pinching), "pinching", "between 0 and 0.9")?;
        Ok(Self { steel, slip: Slip { yield_strain: steel.properties().strain_at_strength, pinching } })
    }

    pub(crate) fn properties(&self) -> Properties {
        self.steel.properties()
    }

    pub(crate) fn in_lanes<T: Real, U: LawUser<T>>(like: T, lane: &dyn Fn(usize) -> Self, user: U) -> U::Output {
        let steel = RambergOsgood::pack(like, |index| lane(index).steel);
        user.with(Modified(steel, Slip::pack(like, |index| lane(index).slip)))
    }
}

lanewise! {
    struct Slip { yield_strain, pinching }
}

/// The extreme strains (at least the yield strain), and the loss of stress a unit of distance.
#[derive(Clone, Copy)]
struct State<T> {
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

impl<T: Real, L: Law<T>> Modifier<T, L> for Slip<T> {
    type State = State<T>;

    fn at_rest(&self) -> State<T> {
        State { most: self.yield_strain, least: -self.yield_strain, rate: self.yield_strain.zero() }
    }

    #[inline(always)]
    fn respond(&self, law: &L, (steel, committed): &(L::State, State<T>), strain: T) -> Response<T> {
        let (zero, steel) = (strain.zero(), law.respond(steel, strain));
        let distance = committed.distance(strain, steel.stress);
        let share = -committed.rate * distance + 1.0;
        let regained = T::select(distance.above(zero), committed.rate * steel.stress.abs(), zero);
        Response { stress: share * steel.stress, tangent: share.mul_add(steel.tangent, regained) }
    }

    #[inline(always)]
    fn commit(&self, law: &L, (steel, state): &mut (L::State, State<T>), strain: T, stress: T) {
        let share = -state.rate * state.distance(strain, stress) + 1.0;
        law.commit(steel, strain, stress / share);
        (state.most, state.least) = (state.most.max(strain), state.least.min(strain));
        let range = state.most - state.least;
        state.rate = self.pinching * (range - self.yield_strain * 2.0) / (range * range);
    }
}
