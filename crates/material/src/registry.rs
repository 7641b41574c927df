//! The list of laws. A new law needs its file and its name in `laws!` below.

use std::mem::discriminant;

use pcframe_lanes::Real;

use crate::bilinear::Bilinear;
use crate::kent_park::KentPark;
use crate::law::{Law, MaterialError, Properties};
use crate::mander::Mander;
use crate::menegotto_pinto::MenegottoPinto;
use crate::nakatsuka::Nakatsuka;
use crate::pinched::Pinched;
use crate::ramberg_osgood::RambergOsgood;
use crate::tendon::TendonSteel;
use crate::tension::{KentParkWithTension, ManderWithTension, NakatsukaWithTension, WithTension};
use crate::wedging::{Curve, Wedging};

/// Code that is generic over the law, to be handed the one that a [`Material`] holds.
pub trait LawUser<T: Real> {
    /// What it makes of the law.
    type Output;
    /// Receives the law.
    fn with<L: Law<T>>(self, law: L) -> Self::Output;
}

macro_rules! laws {
    ($($law:ident),+ $(,)?) => {
        /// Any of the laws, with its parameters.
        #[derive(Clone, Copy, Debug, PartialEq)]
        #[non_exhaustive]
        pub enum Material {
            $(#[doc = concat!("See [`", stringify!($law), "`].")] $law($law)),+
        }

        $(impl From<$law> for Material {
            fn from(law: $law) -> Self {
                Self::$law(law)
            }
        })+

        impl Material {
            /// Modulus, strength and the strain at that strength.
            pub fn properties(&self) -> Properties {
                match self {
                    $(Self::$law(law) => law.properties()),+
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
                match self {
                    $(Self::$law(first) => user.with($law::pack(like, |index| match lane(index) {
                        Some(other @ Self::$law(law)) if self.same_law(&other) => law,
                        _ => *first,
                    }))),+
                }
            }
        }
    };
}

laws!(
    Bilinear,
    KentPark,
    KentParkWithTension,
    Mander,
    ManderWithTension,
    MenegottoPinto,
    Nakatsuka,
    NakatsukaWithTension,
    RambergOsgood,
    TendonSteel,
    Pinched,
    Wedging
);

impl Material {
    /// This concrete with the tensile strength `ft`, all of it lost at the strain `eps_t`: by default ten times the
    /// cracking strain (assumed).
    pub fn with_tension(&self, ft: f64, eps_t: Option<f64>) -> Result<Self, MaterialError> {
        let plain = self.properties();
        Ok(match *self {
            Self::KentPark(law) | Self::KentParkWithTension(WithTension { concrete: law, .. }) => {
                WithTension::new(law, &plain, ft, eps_t)?.into()
            }
            Self::Mander(law) | Self::ManderWithTension(WithTension { concrete: law, .. }) => {
                WithTension::new(law, &plain, ft, eps_t)?.into()
            }
            Self::Nakatsuka(law) | Self::NakatsukaWithTension(WithTension { concrete: law, .. }) => {
                WithTension::new(law, &plain, ft, eps_t)?.into()
            }
            Self::Wedging(_) => {
                return Err(MaterialError { parameter: "ft", requirement: "left out of a concrete with wedging" });
            }
            _ => return Err(MaterialError { parameter: "ft", requirement: "given for concrete only" }),
        })
    }

    /// This concrete, which must take no tension, with cracks that close early; see [`Wedging`].
    pub fn with_wedging(&self, wedging: f64) -> Result<Self, MaterialError> {
        let curve = match self.plain() {
            Self::KentPark(law) => Curve::KentPark(law),
            Self::Mander(law) => Curve::Mander(law),
            Self::Nakatsuka(law) => Curve::Nakatsuka(law),
            _ => return Err(MaterialError { parameter: "wedging", requirement: "given only for concrete with no ft" }),
        };
        Wedging::new(curve, wedging).map(Self::from)
    }

    /// This [`RambergOsgood`] steel with pinched loops; see [`Pinched`].
    pub fn with_pinching(&self, pinching: f64) -> Result<Self, MaterialError> {
        match self.plain() {
            Self::RambergOsgood(steel) => Pinched::new(steel, pinching).map(Self::from),
            _ => Err(MaterialError { parameter: "pinching", requirement: "given only for ramberg_osgood bars" }),
        }
    }

    /// This law without wedging or pinching. Its first loading is the same.
    pub fn plain(&self) -> Self {
        match *self {
            Self::Wedging(Wedging { curve: Curve::KentPark(law), .. }) => law.into(),
            Self::Wedging(Wedging { curve: Curve::Mander(law), .. }) => law.into(),
            Self::Wedging(Wedging { curve: Curve::Nakatsuka(law), .. }) => law.into(),
            Self::Pinched(Pinched { steel, .. }) => steel.into(),
            other => other,
        }
    }

    /// Whether both follow one law, whatever their parameters.
    #[doc(hidden)]
    pub fn same_law(&self, other: &Self) -> bool {
        discriminant(self) == discriminant(other) && discriminant(&self.plain()) == discriminant(&other.plain())
    }
}
