//! The list of laws. A new law needs its file and its name in `laws!` below.

use pcframe_lanes::Real;

use crate::bilinear::Bilinear;
use crate::kent_park::KentPark;
use crate::law::{Law, MaterialError, Properties};
use crate::mander::Mander;
use crate::menegotto_pinto::MenegottoPinto;
use crate::nakatsuka::Nakatsuka;
use crate::ramberg_osgood::RambergOsgood;
use crate::tendon::TendonSteel;
use crate::tension::{KentParkWithTension, ManderWithTension, NakatsukaWithTension, WithTension};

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
                        Some(Self::$law(law)) => law,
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
    TendonSteel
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
            _ => return Err(MaterialError { parameter: "ft", requirement: "given for concrete only" }),
        })
    }

    /// Whether both follow one law, whatever their parameters.
    #[doc(hidden)]
    pub fn same_law(&self, other: &Self) -> bool {
        std::mem::discriminant(self) == std::mem::discriminant(other)
    }
}
