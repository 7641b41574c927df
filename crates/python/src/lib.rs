//! `pcframe._native`, which the package in `python/pcframe` wraps.
//!
//! Options and results cross as JSON text, written by the same code as the command line's, so the two agree to the
//! last bit. Series cross as bytes of native doubles, which NumPy takes without a copy.

mod calc;
mod convert;
mod model;
mod record;
mod run;
mod study;
mod worker;

use std::ffi::OsString;

use pyo3::prelude::*;

/// Runs the command line and returns its exit status.
#[pyfunction]
fn command_line(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
    py.detach(|| pcframe::main(arguments))
}

/// A cell of a table without the apostrophe that guards it against spreadsheets.
#[pyfunction]
fn plain_text(cell: &str) -> String {
    pcframe_units::plain_text(cell).to_owned()
}

#[pymodule]
mod _native {
    #[pymodule_export]
    use super::calc::{calculate, fit_wave};
    #[pymodule_export]
    use super::convert::InputError;
    #[pymodule_export]
    use super::model::{Model, design, edited, read_document, section};
    #[pymodule_export]
    use super::record::{Record, catalogue, floor_spectrum, target_spectrum};
    #[pymodule_export]
    use super::study::{Study, merge, rerun};
    #[pymodule_export]
    use super::{command_line, plain_text};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
