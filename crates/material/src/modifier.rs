//! The one way to modify a law. A modified law is a law, so modifiers stack.

use pcframe_lanes::Real;

use crate::concrete::{Concrete, Unloading};
use crate::law::{Law, Response};

/// A change to the law `L`. Its methods mean what those of [`Law`] do, on the pair of the law's state and its own.
pub(crate) trait Modifier<T: Real, L: Law<T>>: Copy + Send + Sync + 'static {
    type State: Copy + Send + Sync;

    fn at_rest(&self) -> Self::State;
    fn respond(&self, law: &L, committed: &(L::State, Self::State), strain: T) -> Response<T>;
    fn commit(&self, law: &L, state: &mut (L::State, Self::State), strain: T, stress: T);
}

#[derive(Clone, Copy)]
pub(crate) struct Modified<L, M>(pub L, pub M);

impl<T: Real, L: Law<T>, M: Modifier<T, L>> Law<T> for Modified<L, M> {
    type State = (L::State, M::State);

    fn at_rest(&self) -> Self::State {
        (self.0.at_rest(), self.1.at_rest())
    }

    #[inline(always)]
    fn respond(&self, committed: &Self::State, strain: T) -> Response<T> {
        self.1.respond(&self.0, committed, strain)
    }

    #[inline(always)]
    fn commit(&self, state: &mut Self::State, strain: T, stress: T) {
        self.1.commit(&self.0, state, strain, stress);
    }

    #[inline(always)]
    fn residual_strength(&self, state: &Self::State) -> Option<T> {
        self.0.residual_strength(&state.0)
    }
}

impl<T: Real, L: Concrete<T>, M: Modifier<T, L>> Concrete<T> for Modified<L, M> {
    #[inline(always)]
    fn unloading(state: &Self::State) -> &Unloading<T> {
        L::unloading(&state.0)
    }
}
