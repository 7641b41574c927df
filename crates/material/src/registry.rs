//! The list of laws. A new law needs its file and its name in `laws!` below.

#![warn(clippy::wildcard_enum_match_arm)]

use std::mem::discriminant;

use pcframe_lanes::Real;

use crate::bilinear::Bilinear;
use crate::curve::Curve;
use crate::kent_park::KentPark;
use crate::law::{LawUser, MaterialError, Properties};
use crate::mander::Mander;
use crate::menegotto_pinto::MenegottoPinto;
use crate::nakatsuka::Nakatsuka;
use crate::pinched::Pinched;
use crate::ramberg_osgood::RambergOsgood;
use crate::tendon::TendonSteel;
use crate::tension::{KentParkWithTension, ManderWithTension, NakatsukaWithTension, Tension, WithTension};
use crate::wedging::{CrackClosure, Wedging};

macro_rules! laws {
    (plain: $($law:ident),+; modified: $($modified:ident),+;) => {
        /// Any of the laws, with its parameters.
        #[derive(Clone, Copy, Debug, PartialEq)]
        #[non_exhaustive]
        pub enum Material {
            $(#[doc = concat!("See [`", stringify!($law), "`].")] $law($law),)+
            $(#[doc = concat!("See [`", stringify!($modified), "`].")] $modified($modified),)+
        }

        laws!(from: $($law,)+ $($modified),+);

        impl Material {
            /// Modulus, strength and the strain at that strength.
            pub fn properties(&self) -> Properties {
                match self {
                    $(Self::$law(law) => law.properties(),)+
                    $(Self::$modified(law) => law.properties(),)+
                }
            }

            /// Hands `user` this law with the parameters of `lane(index)` in each lane.
            ///
            /// A lane that has no material, or one of another law, takes the parameters of `self`.
            #[doc(hidden)]
            pub fn in_lanes<T: Real, U: LawUser<T>>(
                &self,
                like: T,
                lane: &dyn Fn(usize) -> Option<Self>,
                user: U,
            ) -> U::Output {
                let lane = |index| lane(index).filter(|other| self.same_law(other));
                match *self {
                    $(Self::$law(first) => user.with($law::pack(like, |index| {
                        if let Some(Self::$law(law)) = lane(index) { law } else { first }
                    })),)+
                    $(Self::$modified(first) => <$modified>::in_lanes(like, &|index| {
                        if let Some(Self::$modified(law)) = lane(index) { law } else { first }
                    }, user),)+
                }
            }
        }
    };
    (from: $($law:ident),+) => {
        $(impl From<$law> for Material {
            fn from(law: $law) -> Self {
                Self::$law(law)
            }
        })+
    };
}

laws! {
    plain: Bilinear, KentPark, Mander, MenegottoPinto, Nakatsuka, RambergOsgood, TendonSteel;
    modified: KentParkWithTension, ManderWithTension, NakatsukaWithTension, Pinched, Wedging;
}

impl Material {
    /// The curve and the modifiers of this concrete. A steel is refused for being given `parameter`.
    fn split(&self, parameter: &'static str) -> Result<(Curve, Option<Tension>, Option<CrackClosure>), MaterialError> {
        Ok(match *self {
            Self::KentPark(law) => (law.into(), None, None),
            Self::Mander(law) => (law.into(), None, None),
            Self::Nakatsuka(law) => (law.into(), None, None),
            Self::KentParkWithTension(law) => (law.concrete.into(), Some(law.tension), None),
            Self::ManderWithTension(law) => (law.concrete.into(), Some(law.tension), None),
            Self::NakatsukaWithTension(law) => (law.concrete.into(), Some(law.tension), None),
            Self::Wedging(law) => (law.curve, law.tension, Some(law.closure)),
            Self::Bilinear(_)
            | Self::MenegottoPinto(_)
            | Self::RambergOsgood(_)
            | Self::TendonSteel(_)
            | Self::Pinched(_) => {
                return Err(MaterialError { parameter, requirement: "given for concrete only" });
            }
        })
    }

    /// The inverse of `split`.
    fn join(curve: Curve, tension: Option<Tension>, closure: Option<CrackClosure>) -> Self {
        match (curve, tension, closure) {
            (_, _, Some(closure)) => Wedging { curve, tension, closure }.into(),
            (Curve::KentPark(concrete), Some(tension), None) => WithTension { concrete, tension }.into(),
            (Curve::Mander(concrete), Some(tension), None) => WithTension { concrete, tension }.into(),
            (Curve::Nakatsuka(concrete), Some(tension), None) => WithTension { concrete, tension }.into(),
            (Curve::KentPark(law), None, None) => law.into(),
            (Curve::Mander(law), None, None) => law.into(),
            (Curve::Nakatsuka(law), None, None) => law.into(),
        }
    }

    /// This concrete with the tensile strength `ft`, all of it lost at the strain `eps_t`: by default ten times the
    /// cracking strain (assumed). It keeps its wedging.
    pub fn with_tension(&self, ft: f64, eps_t: Option<f64>) -> Result<Self, MaterialError> {
        let (curve, _, closure) = self.split("ft")?;
        Ok(Self::join(curve, Some(Tension::new(&self.properties(), ft, eps_t)?), closure))
    }

    /// This concrete with cracks that close early; see [`Wedging`]. It keeps its tension.
    pub fn with_wedging(&self, wedging: f64) -> Result<Self, MaterialError> {
        let (curve, tension, _) = self.split("wedging")?;
        Ok(Self::join(curve, tension, Some(CrackClosure::new(&self.properties(), wedging)?)))
    }

    /// This [`RambergOsgood`] steel with pinched loops; see [`Pinched`].
    pub fn with_pinching(&self, pinching: f64) -> Result<Self, MaterialError> {
        let Self::RambergOsgood(steel) = self.plain() else {
            return Err(MaterialError { parameter: "pinching", requirement: "given only for ramberg_osgood bars" });
        };
        Pinched::new(steel, pinching).map(Self::from)
    }

    /// This law without wedging or pinching. Its first loading is the same.
    pub fn plain(&self) -> Self {
        if let Self::Wedging(law) = *self {
            return Self::join(law.curve, law.tension, None);
        }
        if let Self::Pinched(law) = *self { law.steel.into() } else { *self }
    }

    /// Whether both follow one law, whatever their parameters.
    #[doc(hidden)]
    pub fn same_law(&self, other: &Self) -> bool {
        discriminant(self) == discriminant(other) && discriminant(&self.plain()) == discriminant(&other.plain())
    }
}
