//! The laws of force against deformation, which serve as hinges and as devices.
//!
//! A law is one file: its keys, their checks, what it builds, and its counterpart in OpenSees. To add one, implement
//! `Keys`, and give it a `mod` line here and a line in `list.rs`. Stiffness and strength are not among its keys: they come
//! from the [`Site`] where it stands.

mod bilinear;
mod elastic;
pub(crate) mod fiber;
mod flag;
pub(crate) mod imk;
mod keys;
mod list;
mod menegotto_pinto;
mod pc_trilinear;
mod takeda;
mod viscous;
mod written;

pub(crate) use keys::{Built, Checking, Counterpart, OfSection, Role, Site, Strength, by_direction};
pub(crate) use list::{Law, Name};
pub(crate) use written::Written;
