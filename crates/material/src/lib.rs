//! Uniaxial stress-strain laws. Tension is positive and values are SI.
//!
//! A law is a pure function of its parameters, a committed state and a strain, so a discarded trial leaves no trace.
//! It is written once over a number type and serves both single fibres and vectors of them.

mod bilinear;
mod concrete;
mod curve;
mod hoops;
mod kent_park;
mod law;
mod mander;
mod material_point;
mod menegotto_pinto;
mod modifier;
mod nakatsuka;
mod pinched;
mod ramberg_osgood;
mod registry;
mod tendon;
mod tension;
mod wedging;

pub use bilinear::Bilinear;
pub use hoops::Hoops;
pub use kent_park::KentPark;
pub use law::{Family, MaterialError, Properties, Response};
#[doc(hidden)]
pub use law::{Law, LawUser, positive, require};
pub use mander::Mander;
pub use material_point::{MaterialPoint, Specimen};
pub use menegotto_pinto::MenegottoPinto;
pub use nakatsuka::{Nakatsuka, NakatsukaFigures};
pub use pinched::Pinched;
pub use ramberg_osgood::RambergOsgood;
pub use registry::Material;
pub use tendon::TendonSteel;
pub use tension::{KentParkWithTension, ManderWithTension, NakatsukaWithTension, WithTension};
pub use wedging::Wedging;
