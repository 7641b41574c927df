//! Section methods and fitted waves, whose keywords are the flags of their commands.

use std::ffi::OsString;
use std::sync::Arc;

use pcframe::bindings::{self, CommandError};
use pyo3::exceptions::PyOSError;
use pyo3::prelude::*;

use crate::convert::{Figures, input, json};
use crate::record::Record;
use crate::worker;

fn raise(error: CommandError) -> PyErr {
    if matches!(error, CommandError::BadInput(_)) { input(error) } else { PyOSError::new_err(error.to_string()) }
}

/// The document, the table, the warnings and the figures. `model` is the text of the file that the flags name.
#[pyfunction]
pub(crate) fn calculate(
    py: Python<'_>,
    flags: Vec<OsString>,
    model: Option<String>,
) -> PyResult<(String, String, Vec<String>, Figures)> {
    worker::run(py, move |_| {
        let mut warnings = Vec::new();
        let found = bindings::calculate(flags, model.as_deref(), &mut |warning| warnings.push(warning.to_owned()));
        let found = found.map_err(raise)?;
        let figures = found.figures.iter().map(|(name, figure)| (name.to_string(), figure.svg())).collect();
        Ok((json(&found.document)?, found.table, warnings, figures))
    })
}

/// The wave, and how well it fits.
#[pyfunction]
pub(crate) fn fit_wave(py: Python<'_>, flags: Vec<OsString>) -> PyResult<(Record, String)> {
    worker::run(py, move |_| {
        let wave = bindings::fit_wave(flags).map_err(raise)?;
        Ok((Record(Arc::new(wave.record)), json(&wave.fit)?))
    })
}
