//! Models and their analyses. Each analysis gives the JSON document and the table of its command.

use std::path::PathBuf;
use std::sync::Arc;

use pcframe_model::{Building, Document, LoadPattern, Parts, Pushover, SectionAnalysis, SectionOptions};
use pcframe_report::{modes_files, modes_table, pushover_report, pushover_table, section_report, section_table};
use pcframe_units::{Force, Ratio};
use pyo3::prelude::*;
use serde::Deserialize;

use crate::convert::{Figures, figures, input, json, options};
use crate::run::{Answer, Motion, Records, Run};
use crate::worker;

#[pyclass(frozen, module = "pcframe._native")]
pub(crate) struct Model {
    model: Arc<pcframe_model::Model>,
}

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

    fn run<'py>(
        &self,
        py: Python<'py>,
        records: Records<'py>,
        scaling: &str,
        vertical_scale: Option<f64>,
        keep_history: bool,
        draw: bool,
    ) -> PyResult<Answer<'py>> {
        let (model, motion) = (Arc::clone(&self.model), Motion::new("run", records, scaling, vertical_scale)?);
        let run = worker::run(py, move |cancel| {
            let (mut shaking, scaled) = motion.shaking(&model)?;
            (shaking.keep_history, shaking.cancel) = (keep_history, Some(cancel));
            Run::new(&model, &shaking, scaled.name(), draw, |_| motion.warning())
        })?;
        run.answer(py)
    }

    /// The script for OpenSeesPy, and its warnings and substitutions.
    fn export<'py>(
        &self,
        py: Python<'py>,
        records: Records<'py>,
        scaling: &str,
        vertical_scale: Option<f64>,
        nearest: bool,
    ) -> PyResult<(String, Vec<String>)> {
        let (model, motion) = (Arc::clone(&self.model), Motion::new("export", records, scaling, vertical_scale)?);
        worker::run(py, move |_| {
            let (shaking, scaled) = motion.shaking(&model)?;
            let mut warnings = Vec::from_iter(
                scaled.scale_warning(shaking.scale).into_iter().chain(motion.warning()).chain(model.doubts(&shaking)),
            );
            warnings.extend(model.export_warning(&shaking));
            if !nearest && !model.exports_nearest() {
                return Ok((model.opensees_script(&shaking).map_err(input)?, warnings));
            }
            let export = model.nearest_opensees_script(&shaking).map_err(input)?;
            warnings.extend(export.substitutions.iter().map(|note| format!("substituted: {note}")));
            Ok((export.script, warnings))
        })
    }

    fn modes(&self, py: Python<'_>, count: Option<usize>, draw: bool) -> PyResult<(String, String, Figures)> {
        let model = Arc::clone(&self.model);
        worker::run(py, move |_| {
            let result = model.modes(count).map_err(input)?;
            Ok((json(&result)?, modes_table(&result), figures(draw, || Ok(modes_files(&result)))?))
        })
    }

    fn pushover(&self, py: Python<'_>, keywords: &str, draw: bool) -> PyResult<(String, String, Figures)> {
        let (model, pushover) = (Arc::clone(&self.model), options::<PushoverKeywords>("pushover", keywords)?.into());
        worker::run(py, move |_| {
            let result = model.pushover(&pushover).map_err(input)?;
            Ok((json(&result)?, pushover_table(&model, &result), figures(draw, || pushover_report(&model, &result))?))
        })
    }
}

/// The resolved model of the text of a model or building with the paths of `set` applied, and the warnings of its design.
#[pyfunction]
pub(crate) fn edited(py: Python<'_>, name: String, text: String, set: &str) -> PyResult<(String, Vec<String>)> {
    let set = options("set", set)?;
    worker::run(py, move |_| {
        let (model, warnings) =
            pcframe_study::edited_model(&Document::parse(name, &text).map_err(input)?, &set).map_err(input)?;
        Ok((json(&model.resolved())?, warnings.iter().map(ToString::to_string).collect()))
    })
}

/// Analyses a section of the text of a model, which needs no frame.
#[pyfunction]
pub(crate) fn section(
    py: Python<'_>,
    file: String,
    text: String,
    name: String,
    keywords: &str,
    draw: bool,
) -> PyResult<(String, String, Vec<String>, Figures)> {
    let mut settings: SectionOptions = options::<SectionKeywords>("section", keywords)?.into();
    worker::run(py, move |_| {
        let parts = Document::parse(&file, &text)
            .and_then(|document| Parts::from_model_or_building(&document))
            .map_err(input)?;
        settings.unbonded_lengths = parts.unbonded_lengths(&name).to_vec();
        let analysis = SectionAnalysis::new(&name, parts.section(&name).map_err(input)?.section(), &settings);
        let analysis = analysis.map_err(|error| input(format!("{file}: {error}")))?;
        Ok((
            json(&analysis)?,
            section_table(&analysis),
            parts.warnings().to_vec(),
            figures(draw, || section_report(&analysis))?,
        ))
    })
}

/// A model, building or study file as plain JSON, without its comments.
#[pyfunction]
pub(crate) fn read_document(path: PathBuf) -> PyResult<String> {
    json(Document::read(path).map_err(input)?.value())
}

/// The summary of a building's design, its model file, its tables and its warnings.
#[pyfunction]
pub(crate) fn design(py: Python<'_>, name: String, text: String) -> PyResult<(String, String, String, Vec<String>)> {
    worker::run(py, move |_| {
        let building = Document::parse(name, &text).and_then(|document| Building::design(&document)).map_err(input)?;
        let (model, mut summary) = (building.model().map_err(input)?, building.summary());
        let warnings = [building.warnings(), model.warnings()].concat();
        (summary["period_s"], summary["warnings"]) = (model.period().into(), warnings.clone().into());
        Ok((json(&summary)?, json(building.model_file())?, pcframe_report::design_table(&building, &model), warnings))
    })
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
