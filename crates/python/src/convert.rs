//! Values on their way between Python and Rust.

use std::fmt::Display;

use pcframe_ground_motion::Intensity;
use pcframe_model::Document;
use pcframe_report::ReportError;
use pcframe_units::{Acceleration, Velocity};
use pyo3::exceptions::{PyRuntimeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::PyByteArray;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

pyo3::create_exception!(pcframe, InputError, PyValueError, "Bad input, where the command line would exit with 2.");

pub(crate) fn input(error: impl Display) -> PyErr {
    InputError::new_err(error.to_string())
}

/// Reads the options of `call` as the keys of a file are read, with the same messages.
pub(crate) fn options<T: DeserializeOwned>(call: &str, json: &str) -> PyResult<T> {
    Document::parse(call, json).and_then(|document| document.deserialize()).map_err(input)
}

pub(crate) fn json(value: &impl Serialize) -> PyResult<String> {
    serde_json::to_string(value).map_err(|error| PyRuntimeError::new_err(error.to_string()))
}

/// The names and the texts of the SVG figures among a command's files.
pub(crate) type Figures = Vec<(String, String)>;

/// The figures of `files` if they are `wanted`, since drawing takes longer than most analyses.
pub(crate) fn figures(
    wanted: bool,
    files: impl FnOnce() -> Result<Vec<(String, String)>, ReportError>,
) -> PyResult<Figures> {
    let files = wanted.then(files).transpose().map_err(|error| PyRuntimeError::new_err(error.to_string()))?;
    let figure = |(name, text): (String, String)| {
        Some((name.trim_start_matches("figures/").strip_suffix(".svg")?.to_owned(), text))
    };
    Ok(files.into_iter().flatten().filter_map(figure).collect())
}

pub(crate) fn doubles<'py>(py: Python<'py>, values: &[f64]) -> Bound<'py, PyByteArray> {
    PyByteArray::new(py, &Vec::from_iter(values.iter().flat_map(|value| value.to_ne_bytes())))
}

/// The scaling keywords, of which at most one may be given.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Scaling {
    scale: Option<f64>,
    pga: Option<Acceleration>,
    pgv: Option<Velocity>,
    sa: Option<Acceleration>,
    sa_avg: Option<Acceleration>,
}

pub(crate) fn intensity(call: &str, json: &str) -> PyResult<Intensity> {
    let Scaling { scale, pga, pgv, sa, sa_avg } = options(call, json)?;
    let given = [
        scale.map(Intensity::Scale),
        pga.map(Acceleration::si).map(Intensity::Pga),
        pgv.map(Velocity::si).map(Intensity::Pgv),
        sa.map(Acceleration::si).map(Intensity::Sa),
        sa_avg.map(Acceleration::si).map(Intensity::SaAverage),
    ];
    match Vec::from_iter(given.into_iter().flatten())[..] {
        [] => Ok(Intensity::Scale(1.0)),
        [one] => Ok(one),
        _ => Err(input(format!("{call}: give only one of scale, pga, pgv, sa and sa_avg"))),
    }
}
