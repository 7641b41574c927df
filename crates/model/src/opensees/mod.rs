//! The export to OpenSees.

mod export;
mod links;
mod nearest;
mod python;

pub use nearest::NearestExport;
