//! Ground motions.

use std::path::Path;
use std::sync::Arc;

use pcframe_ground_motion::{
    self as ground_motion, RecordRequest, TargetRequest, spectrum_of, standard_periods, structural_periods,
};
use pcframe_units::{Ratio, Time};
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

    /// Joins records, with `gap` of quiet after each.
    #[staticmethod]
    fn sequence(parts: Vec<PyRef<'_, Self>>, gap: &str, name: Option<&str>) -> PyResult<Self> {
        let parts = Vec::from_iter(parts.iter().map(|part| (*part.0).clone()));
        let whole = ground_motion::Record::sequence(&parts, options::<Time>("gap", gap)?.si()).map_err(input)?;
        Ok(Self(Arc::new(if let Some(name) = name { whole.named(name) } else { whole })))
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

    fn ductility_spectrum(
        &self,
        py: Python<'_>,
        ductilities: Vec<f64>,
        periods: Option<Vec<f64>>,
        ratios: &str,
    ) -> PyResult<String> {
        let (record, [Ratio(damping), Ratio(hardening)]) =
            (Arc::clone(&self.0), options("damping and hardening", ratios)?);
        worker::run(py, move |_| {
            let periods = periods.unwrap_or_else(structural_periods);
            json(&record.ductility_spectrum(&periods, &ductilities, damping, hardening).map_err(input)?)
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
            let mut summary =
                record.summary(factor, &periods.unwrap_or_else(standard_periods), damping).map_err(input)?;
            summary.warnings.extend(intensity.warning(&record, false));
            let figures = figures(draw, || pcframe_report::record_report(&record.scaled(factor), &summary))?;
            Ok((json(&summary)?, pcframe_report::record_table(&summary), figures))
        })
    }
}

#[pyfunction]
pub(crate) fn catalogue() -> PyResult<String> {
    json(&ground_motion::catalogue())
}

/// The spectra of one floor's history.
#[pyfunction]
pub(crate) fn floor_spectrum(
    py: Python<'_>,
    times: Vec<f64>,
    values: Vec<f64>,
    periods: Option<Vec<f64>>,
    damping: &str,
) -> PyResult<String> {
    let Ratio(damping) = options("damping", damping)?;
    worker::run(py, move |_| {
        json(&spectrum_of(&times, &values, &periods.unwrap_or_else(structural_periods), damping).map_err(input)?)
    })
}

/// The periods, and a target's Sa at each.
#[pyfunction]
pub(crate) fn target_spectrum(request: &str, periods: Option<Vec<f64>>) -> PyResult<(Vec<f64>, Vec<f64>)> {
    let target = options::<TargetRequest>("target_spectrum", request)?.load(Path::new(".")).map_err(input)?;
    let [from, to] = target.span();
    let is_defined = |period: &f64| period.is_finite() && (from..=to).contains(period);
    let periods = periods.unwrap_or_else(|| standard_periods().into_iter().filter(is_defined).collect());
    if let Some(period) = periods.iter().find(|period| !is_defined(period)) {
        return Err(input(format!(
            "{}: it has no value at {period} s; take periods from {from} s to {to} s",
            target.name()
        )));
    }
    Ok(periods.iter().map(|period| (*period, target.sa(*period))).unzip())
}
