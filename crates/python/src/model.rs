//! Models and their analyses. Each analysis gives the JSON document and the table of its command.

use std::path::PathBuf;
use std::sync::Arc;

use pcframe_model::{
    Building, Document, History, LoadPattern, Parts, Pushover, SectionAnalysis, SectionOptions, Shaking,
};
use pcframe_report::{modes_table, pushover_table, run_table, section_table};
use pcframe_units::{Force, Ratio};
use pyo3::prelude::*;
use pyo3::types::PyByteArray;
use serde::Deserialize;

use crate::convert::{doubles, input, intensity, json, options};
use crate::record::Record;
use crate::worker;

#[pyclass(frozen, module = "pcframe._native")]
pub(crate) struct Model {
    model: Arc<pcframe_model::Model>,
}

/// The values of each history, step by step; one with a series for each story or hinge has those one after another.
type Histories<'py> = Vec<(&'static str, bool, Bound<'py, PyByteArray>)>;

#[pymethods]
impl Model {
    /// Checks the text of a model, or designs that of a building.
    #[new]
    fn new(py: Python<'_>, name: String, text: String) -> PyResult<Self> {
        worker::run(py, move |_| {
            let document = Document::parse(name, &text).map_err(input)?;
            Ok(Self { model: Arc::new(pcframe_model::Model::from_model_or_building(&document).map_err(input)?) })
        })
    }

    #[getter]
    fn name(&self) -> &str {
        self.model.name()
    }

    #[getter]
    fn period(&self) -> f64 {
        self.model.period()
    }

    #[getter]
    fn warnings(&self) -> Vec<String> {
        self.model.warnings().to_vec()
    }

    fn resolved(&self) -> PyResult<String> {
        json(&self.model.resolved())
    }

    /// Also gives the warnings about the scaling, and the histories if they are asked for.
    fn run<'py>(
        &self,
        py: Python<'py>,
        records: [Option<PyRef<'py, Record>>; 2],
        scaling: &str,
        vertical_scale: Option<f64>,
        keep_history: bool,
    ) -> PyResult<(String, String, Vec<String>, Histories<'py>)> {
        let (model, intensity) = (Arc::clone(&self.model), intensity("run", scaling)?);
        let [horizontal, vertical] = records.map(|record| record.map(|record| Arc::clone(&record.0)));
        let (result, table, warnings) = worker::run(py, move |cancel| {
            let mut shaking = Shaking::default();
            (shaking.horizontal, shaking.vertical) = (horizontal.as_deref(), vertical.as_deref());
            let scaled = shaking.horizontal.or(shaking.vertical).ok_or_else(|| input("run: give a record"))?;
            shaking.scale = intensity.factor(scaled, model.period()).map_err(input)?;
            (shaking.vertical_scale, shaking.keep_history, shaking.cancel) =
                (vertical_scale, keep_history, Some(cancel));
            let result = model.run(&shaking).map_err(input)?;
            let table = run_table(&model, scaled.name(), &result);
            Ok((result, table, Vec::from_iter(scaled.scale_warning(shaking.scale))))
        })?;
        let histories = result.history().map(|history| histories(py, history)).unwrap_or_default();
        Ok((json(&result)?, table, warnings, histories))
    }

    fn modes(&self, py: Python<'_>, count: Option<usize>) -> PyResult<(String, String)> {
        let model = Arc::clone(&self.model);
        worker::run(py, move |_| {
            let result = model.modes(count).map_err(input)?;
            Ok((json(&result)?, modes_table(&result)))
        })
    }

    fn pushover(&self, py: Python<'_>, keywords: &str) -> PyResult<(String, String)> {
        let (model, pushover) = (Arc::clone(&self.model), options::<PushoverKeywords>("pushover", keywords)?.into());
        worker::run(py, move |_| {
            let result = model.pushover(&pushover).map_err(input)?;
            Ok((json(&result)?, pushover_table(&model, &result)))
        })
    }
}

/// Analyses a section of the text of a model, which needs no frame.
#[pyfunction]
pub(crate) fn section(
    py: Python<'_>,
    file: String,
    text: String,
    name: String,
    keywords: &str,
) -> PyResult<(String, String, Vec<String>)> {
    let settings = options::<SectionKeywords>("section", keywords)?.into();
    worker::run(py, move |_| {
        let parts = Document::parse(&file, &text)
            .and_then(|document| Parts::from_model_or_building(&document))
            .map_err(input)?;
        let mut settings = settings;
        settings.unbonded_lengths = parts.unbonded_lengths(&name).to_vec();
        let analysis = SectionAnalysis::new(&name, parts.section(&name).map_err(input)?.section(), &settings);
        let analysis = analysis.map_err(|error| input(format!("{file}: {error}")))?;
        Ok((json(&analysis)?, section_table(&analysis), parts.warnings().to_vec()))
    })
}

/// A model, building or study file as plain JSON, without its comments.
#[pyfunction]
pub(crate) fn read_document(path: PathBuf) -> PyResult<String> {
    json(Document::read(path).map_err(input)?.value())
}

/// The summary of a building's design, its model file and its warnings.
#[pyfunction]
pub(crate) fn design(py: Python<'_>, name: String, text: String) -> PyResult<(String, String, Vec<String>)> {
    worker::run(py, move |_| {
        let building = Document::parse(name, &text).and_then(|document| Building::design(&document)).map_err(input)?;
        let (model, mut summary) = (building.model().map_err(input)?, building.summary());
        summary["period_s"] = model.period().into();
        Ok((json(&summary)?, json(building.model_file())?, [building.warnings(), model.warnings()].concat()))
    })
}

fn histories<'py>(py: Python<'py>, history: &History) -> Histories<'py> {
    let terms = Vec::from_iter(
        history.energy.iter().map(|now| [now.input, now.kinetic, now.damping, now.hinges, now.potential]),
    );
    let energies = ["energy_input_J", "energy_kinetic_J", "energy_damping_J", "energy_hinges_J", "energy_potential_J"];
    let energies =
        energies.into_iter().enumerate().map(|(term, name)| (name, Vec::from_iter(terms.iter().map(|now| now[term]))));
    let [horizontal, vertical] = history.ground_acceleration.clone();
    let single = [
        ("time_s", history.time.iter().map(|time| (time * 1e9).round() / 1e9).collect()),
        ("ground_acceleration_m_s2", horizontal),
        ("ground_vertical_acceleration_m_s2", vertical),
    ];
    let several = [
        ("drift", &history.drifts),
        ("shear_N", &history.shears),
        ("floor_acceleration_abs_m_s2", &history.floor_accelerations),
        ("hinge_rotation_rad", &history.hinge_rotations),
        ("hinge_moment_N_m", &history.hinge_moments),
    ];
    let single = single.into_iter().chain(energies).map(|(name, values)| (name, false, doubles(py, &values)));
    single.chain(several.map(|(name, series)| (name, true, doubles(py, &series.concat())))).collect()
}

#[derive(Deserialize)]
#[serde(rename_all = "snake_case")]
enum Pattern {
    Ai,
    Triangular,
    Uniform,
    #[serde(alias = "first-mode")]
    FirstMode,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct PushoverKeywords {
    pattern: Pattern,
    loads: Option<Vec<f64>>,
    drift: Option<Vec<Ratio>>,
    cycles: u8,
    step: Option<Ratio>,
}

fn ratios(ratios: Vec<Ratio>) -> Vec<f64> {
    ratios.into_iter().map(|Ratio(value)| value).collect()
}

impl From<PushoverKeywords> for Pushover {
    fn from(given: PushoverKeywords) -> Self {
        let mut pushover = Self::default();
        let named = match given.pattern {
            Pattern::Ai => LoadPattern::Ai,
            Pattern::Triangular => LoadPattern::Triangular,
            Pattern::Uniform => LoadPattern::Uniform,
            Pattern::FirstMode => LoadPattern::FirstMode,
        };
        pushover.pattern = given.loads.map_or(named, LoadPattern::Given);
        pushover.drifts = given.drift.map_or(pushover.drifts, ratios);
        (pushover.cycles, pushover.step) = (given.cycles, given.step.map(|Ratio(step)| step));
        pushover
    }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct SectionKeywords {
    axial: Option<Force>,
    curvature: Option<Ratio>,
    cycles: Option<Vec<Ratio>>,
    repeats: Option<usize>,
    length_ratio: Option<Ratio>,
    layers: Option<usize>,
    beta: Option<f64>,
}

impl From<SectionKeywords> for SectionOptions {
    fn from(given: SectionKeywords) -> Self {
        let mut options = Self::default();
        options.axial_compression = given.axial.unwrap_or_default().si();
        options.curvature = given.curvature.map_or(options.curvature, |Ratio(curvature)| curvature);
        options.cycles = given.cycles.map_or(options.cycles, ratios);
        options.repeats = given.repeats.unwrap_or(options.repeats);
        options.length_ratio = given.length_ratio.map_or(options.length_ratio, |Ratio(ratio)| ratio);
        (options.layers, options.beta) = (given.layers, given.beta.unwrap_or(options.beta));
        options
    }
}
