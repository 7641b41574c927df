//! Closed-form section methods and the trial design of prestressed-concrete frames, in SI units.
//!
//! Compression is positive in concrete and in axial forces; tension is positive in tendons.

pub mod calc;
mod capacity;
mod kgf;
mod methods;
mod roots;
mod strength;
pub mod trial;

pub use capacity::{HoopedSection, RotationCapacity};
