//! Ground motions.

use std::path::Path;
use std::sync::Arc;

use pcframe_ground_motion::{self as ground_motion, RecordRequest, standard_periods};
use pcframe_units::Ratio;
use pyo3::prelude::*;
use pyo3::types::PyByteArray;

use crate::convert::{Figures, doubles, figures, input, intensity, json, options};
use crate::worker;

#[pyclass(frozen, module = "pcframe._native")]
pub(crate) struct Record(pub(crate) Arc<ground_motion::Record>);

#[pymethods]
impl Record {
    /// Restores a pickled record.
    #[new]
    fn new(state: &str) -> PyResult<Self> {
        Ok(Self(Arc::new(serde_json::from_str(state).map_err(input)?)))
    }

    fn __getnewargs__(&self) -> PyResult<(String,)> {
        Ok((json(&*self.0)?,))
    }

    /// Reads the request's file, or else takes `values` in its place.
    #[staticmethod]
    fn load(py: Python<'_>, request: &str, values: Option<&[u8]>) -> PyResult<Self> {
        let request: RecordRequest = options("record", request)?;
        let values = values.map(|bytes| Vec::from_iter(bytes.as_chunks().0.iter().copied().map(f64::from_ne_bytes)));
        worker::run(py, move |_| {
            let record = values.map_or_else(|| request.load(Path::new(".")), |values| request.with_values(values));
            Ok(Self(Arc::new(record.map_err(input)?)))
        })
    }

    #[getter]
    fn name(&self) -> &str {
        self.0.name()
    }

    #[getter]
    fn dt(&self) -> f64 {
        self.0.dt()
    }

    #[getter]
    fn pga(&self) -> f64 {
        self.0.pga()
    }

    #[getter]
    fn pgv(&self) -> f64 {
        self.0.pgv()
    }

    #[getter]
    fn warnings(&self) -> Vec<String> {
        self.0.warnings().to_vec()
    }

    fn acceleration<'py>(&self, py: Python<'py>) -> Bound<'py, PyByteArray> {
        doubles(py, self.0.acceleration())
    }

    fn velocity<'py>(&self, py: Python<'py>) -> Bound<'py, PyByteArray> {
        doubles(py, &self.0.velocity())
    }

    fn displacement<'py>(&self, py: Python<'py>) -> Bound<'py, PyByteArray> {
        doubles(py, &self.0.displacement())
    }

    fn spectrum(&self, py: Python<'_>, periods: Option<Vec<f64>>, damping: &str) -> PyResult<String> {
        let (record, Ratio(damping)) = (Arc::clone(&self.0), options("damping", damping)?);
        worker::run(py, move |_| {
            json(&record.spectrum(&periods.unwrap_or_else(standard_periods), damping).map_err(input)?)
        })
    }

    /// The JSON document and the table of `pcframe record`.
    fn summary(
        &self,
        py: Python<'_>,
        periods: Option<Vec<f64>>,
        damping: &str,
        scaling: &str,
        t1: Option<f64>,
        draw: bool,
    ) -> PyResult<(String, String, Figures)> {
        let (record, Ratio(damping)) = (Arc::clone(&self.0), options("damping", damping)?);
        let intensity = intensity("summary", scaling)?;
        if intensity.needs_period() && t1.is_none() {
            return Err(input("sa and sa_avg need the period to scale at; give t1, such as t1=0.7"));
        }
        worker::run(py, move |_| {
            let factor = intensity.factor(&record, t1.unwrap_or_default()).map_err(input)?;
            let summary = record.summary(factor, &periods.unwrap_or_else(standard_periods), damping).map_err(input)?;
            let figures = figures(draw, || pcframe_report::record_report(&record.scaled(factor), &summary))?;
            Ok((json(&summary)?, pcframe_report::record_table(&summary), figures))
        })
    }
}

#[pyfunction]
pub(crate) fn catalogue() -> PyResult<String> {
    json(&ground_motion::catalogue())
}
