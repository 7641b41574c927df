//! Any of the concrete laws, chosen at run time, for modifiers to wrap.
//!
//! The laws differ only in their envelopes, which few trials reach. So one compiled fibre loop serves them all.

use pcframe_lanes::Real;

use crate::concrete::{Concrete, Envelope, Landmarks, Unloading, concrete_law};
use crate::kent_park::KentPark;
use crate::law::{Properties, Response};
use crate::mander::Mander;
use crate::nakatsuka::Nakatsuka;

macro_rules! curves {
    ($($law:ident),+) => {
        #[derive(Clone, Copy, Debug, PartialEq)]
        pub enum Curve<T = f64> {
            $($law($law<T>)),+
        }

        $(impl From<$law> for Curve {
            fn from(law: $law) -> Self {
                Self::$law(law)
            }
        })+

        impl Curve {
            pub(crate) fn properties(&self) -> Properties {
                match self { $(Self::$law(law) => law.properties()),+ }
            }

            /// All lanes must have curves of one kind.
            pub(crate) fn pack<T: Real>(like: T, lane: &dyn Fn(usize) -> Self) -> Curve<T> {
                match lane(0) {
                    $(Self::$law(first) => Curve::$law($law::pack(like, |index| {
                        if let Self::$law(law) = lane(index) { law } else { first }
                    }))),+
                }
            }
        }

        impl<T: Real> Envelope<T> for Curve<T> {
            #[inline(always)]
            fn envelope(&self, shortening: T) -> Response<T> {
                match self { $(Self::$law(law) => law.envelope(shortening)),+ }
            }

            #[inline(always)]
            fn landmarks(&self) -> Landmarks<T> {
                match self { $(Self::$law(law) => law.landmarks()),+ }
            }
        }
    };
}

curves!(KentPark, Mander, Nakatsuka);
concrete_law!(Curve);

impl<T: Real> Concrete<T> for Curve<T> {
    #[inline(always)]
    fn unloading(state: &Unloading<T>) -> &Unloading<T> {
        state
    }
}
