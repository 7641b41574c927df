//! The export to OpenSees.

mod export;
mod python;
