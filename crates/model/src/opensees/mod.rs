//! The export to OpenSees.

mod bending;
mod export;
mod nearest;
mod python;

pub use nearest::NearestExport;
