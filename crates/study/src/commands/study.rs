//! Reading a study and checking it before any run.

use std::collections::BTreeSet;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use pcframe_files::{Diagnostic, require_at};
use pcframe_ground_motion::Scaling;
use pcframe_model::Document;
use serde::Deserialize;
use serde_json::Value;

use crate::error::{Error, part};
use crate::input::file::StudyFile;
use crate::input::intensity::{Intensities, Schedule};
use crate::input::limits::Fragility;
use crate::input::measure::Measure;
use crate::input::motion::{self, Motion};
use crate::input::overrides::Overrides;
use crate::input::p695::settings::Settings;
use crate::input::pointer;
use crate::input::stations;
use crate::input::sweep::Sweep;
use crate::input::sweep::values::RUN_LIMIT;
use crate::key::hash;
use crate::plan::variants::{Inputs, Variants};
use crate::plan::{FORMAT, MECHANICS, Plan, Source, VERSION};
use crate::results::summary;
use crate::store::folder::Origin;

const THREAD_LIMIT: usize = 1024;

/// A study with its models and records read.
#[derive(Debug)]
pub struct Study {
    pub(crate) inputs: Inputs,
    pub(crate) file: Option<PathBuf>,
    pub(crate) origin: Origin,
    warnings: Vec<Diagnostic>,
    variants: OnceLock<Variants>,
}

pub(crate) fn pool(jobs: Option<NonZeroUsize>) -> Result<rayon::ThreadPool, Error> {
    let threads = jobs.map_or(0, NonZeroUsize::get).min(THREAD_LIMIT);
    rayon::ThreadPoolBuilder::new().num_threads(threads).build().map_err(|cause| Error::Threads(cause.to_string()))
}

impl Study {
    /// Reads a study file, and the models and records that it names.
    pub fn read(path: impl AsRef<Path>) -> Result<Self, Error> {
        Self::read_with(path, &[])
    }

    /// [`Study::read`], with paths and values that are added to the file's `set`.
    pub fn read_with(path: impl AsRef<Path>, set: &[(String, Value)]) -> Result<Self, Error> {
        let path = path.as_ref();
        let title = path.file_stem().unwrap_or_default().to_string_lossy();
        let study = Self::new(Document::read(path)?, &title, path.parent().unwrap_or(Path::new("")), set)?;
        Ok(Self { file: path.canonicalize().ok(), ..study })
    }

    /// Reads a study that a program built. Its paths are relative to `folder`.
    ///
    /// With no file to know it by, an output folder is taken to be this study's if their `name` is the same; or,
    /// where one has no name, if they share a model, or the name of a model and a record.
    pub fn from_document(document: Value, folder: impl AsRef<Path>) -> Result<Self, Error> {
        let title = format!("study {}", &hash(&document)[..8]);
        Self::new(Document::new("study", document), &title, folder.as_ref(), &[])
    }

    fn new(document: Document, title: &str, folder: &Path, set: &[(String, Value)]) -> Result<Self, Error> {
        let name = document.name().to_owned();
        Self::from_keys(document, title, folder, set).map_err(|error| error.in_study(&name))
    }

    fn from_keys(document: Document, title: &str, folder: &Path, set: &[(String, Value)]) -> Result<Self, Error> {
        let name = document.name().to_owned();
        let is_model = ["frame", "sections", "spans", "span"].iter().any(|key| document.value().get(key).is_some());
        require_at(!is_model, "", "this is a model or a building; name a study file that lists it under \"models\"")?;
        let known = document.value().get("format").and_then(Value::as_f64).is_none_or(|format| format == 1.0);
        require_at(known, "/format", "this release reads format 1; a later format needs a later pcframe")?;
        let mut file: StudyFile = document.deserialize()?;
        let order = document.value()["vary"].as_object().into_iter().flat_map(|vary| vary.keys());
        let vary: Vec<_> = order.filter_map(|key| file.vary.remove_entry(key)).collect();
        let mut warnings = Vec::from_iter(document.diagnostic());
        let mut document = document.into_value();
        document["models"] = Value::Array(Vec::new());
        let start = std::path::absolute(folder.join(".")).unwrap_or_default();
        let origin = Origin { folder: start.to_string_lossy().into_owned(), document };
        for (path, value) in set {
            file.set.shift_remove(path);
            file.set.insert(path.clone(), value.clone());
        }

        let (models, files): (Vec<_>, Vec<_>) =
            read_models(file.models, folder, &name, &mut warnings)?.into_iter().unzip();
        let names = models.iter().map(|model| model.name.as_str().into()).collect();
        let cases = file.cases.map(|table| folder.join(table));
        let sweep = Sweep::new(names, vary, cases.as_deref(), file.sampling, &mut warnings)?;
        let mut intensities = Intensities::new(file.intensity, file.ida.as_ref())?;
        let mut fragility = Fragility::new(file.fragility, file.hazard, &intensities, folder)?;
        if let (Schedule::Ida(search), Some(fragility)) = (&mut intensities.schedule, &fragility) {
            search.bracket_too(fragility.drift_limits(), file.ida.is_some_and(|ida| ida.max_runs.is_some()));
        }
        let (motions, target) = motion::read(file.records, &file.record_options, file.target, folder)?;
        warnings.extend(motion::warnings(&motions));
        let is_fitted = target.as_ref().is_some_and(|target| target.scale != Scaling::None);
        let undone = "another measure of intensity would undo the scaling to the target; give \"scale\" as the measure, or \
                      \"scale\": \"none\" here to draw the target only";
        require_at(!is_fitted || matches!(intensities.measure, Measure::Scale), "/target", undone)?;
        let is_rescaled = file.p695.is_some() && (is_fitted || intensities.period.is_some());
        require_at(
            !is_rescaled,
            "/p695",
            "P695 scales the records in its own way; remove \"target\" and the IDA's \"period\"",
        )?;
        let mut records: Vec<_> = motions.iter().map(|motion| motion.facts.clone()).collect();
        let measured = Vec::from_iter(motions.iter().map(|motion| &motion.measured));
        stations::assign(&mut records, &measured, &file.stations)?;
        if let Some(written) = file.p695 {
            let no_ida = "collapse margins come from an IDA; write \"ida\": {} in place of \"intensity\"";
            let fragility = fragility.as_mut().filter(|_| intensities.ida().is_some());
            let fragility = fragility.ok_or_else(|| Diagnostic::at("/p695", no_ida))?;
            fragility.p695 = Some(Settings::new(&written, &measured, &mut warnings)?);
        }
        let plan = Plan {
            format: file.format.unwrap_or(FORMAT),
            version: VERSION.to_owned(),
            layout: summary::layout(summary::widths()),
            widths: summary::widths(),
            mechanics: Some(MECHANICS.to_owned()),
            name: file.name.unwrap_or_else(|| title.to_owned()),
            models,
            set: file.set,
            records,
            target,
            baseline: file
                .baseline
                .filter(|wanted| !wanted.is_empty())
                .map(|wanted| sweep.baseline(&wanted))
                .transpose()?,
            fragility,
            sweep,
            intensities,
        };
        check_plan(&plan)?;
        let overrides = files.into_iter().enumerate().map(|(model, file)| overrides(&plan, model, file, &mut warnings));
        let overrides = overrides.collect::<Result<_, _>>()?;
        let inputs = Inputs { plan, document_name: name, overrides, motions };
        Ok(Self { inputs, file: None, origin, warnings, variants: OnceLock::new() })
    }

    /// Builds the variants and tries the scaling of each record, on `jobs` threads or on all cores, and returns the
    /// warnings. [`Study::run`] does this itself if it has not been done.
    pub fn check(&self, jobs: Option<NonZeroUsize>) -> Result<Vec<String>, Error> {
        Ok(self.diagnostics(jobs)?.iter().map(ToString::to_string).collect())
    }

    /// [`Study::check`], with the code of each warning.
    pub fn diagnostics(&self, jobs: Option<NonZeroUsize>) -> Result<Vec<Diagnostic>, Error> {
        Ok(self.warnings(pool(jobs)?.install(|| self.variants())?).cloned().collect())
    }

    pub(crate) fn warnings<'a>(&'a self, variants: &'a Variants) -> impl Iterator<Item = &'a Diagnostic> {
        self.warnings.iter().chain(&variants.warnings)
    }

    pub(crate) fn variants(&self) -> Result<&Variants, Error> {
        if let Some(variants) = self.variants.get() {
            return Ok(variants);
        }
        let variants = Variants::check(&self.inputs)?;
        Ok(self.variants.get_or_init(|| variants))
    }

    /// The number of runs, or of curves in an IDA.
    pub fn size(&self) -> u64 {
        self.inputs.plan.tasks()
    }

    /// Whether this is an incremental dynamic analysis.
    pub fn is_ida(&self) -> bool {
        self.inputs.plan.intensities.ida().is_some()
    }
}

impl std::fmt::Display for Study {
    /// The size in words, such as `6 variants x 3 records x 2 levels = 36 runs`.
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let Plan { sweep, records, intensities, .. } = &self.inputs.plan;
        let words = |(count, noun): (u64, &str)| format!("{count} {noun}{}", if count == 1 { "" } else { "s" });
        let factors = [
            (sweep.variants(), "variant"),
            (sweep.samples(), "sample"),
            (records.len() as u64, "record"),
            (intensities.tasks(), "level"),
        ];
        let shown = factors.into_iter().enumerate().filter(|(place, (count, _))| place % 2 == 0 || *count > 1);
        let product = Vec::from_iter(shown.map(|(_, factor)| words(factor))).join(" x ");
        write!(formatter, "{product} = {}", words((self.size(), if self.is_ida() { "IDA curve" } else { "run" })))
    }
}

/// The records of the study in `document`, as [`Study::read`] gives them.
pub(crate) fn read_motions(document: &Document, folder: &Path) -> Result<Vec<Motion>, Error> {
    let file: StudyFile = document.deserialize()?;
    let read = motion::read(file.records, &file.record_options, file.target, folder);
    Ok(read.map_err(|error| error.in_study(document.name()))?.0)
}

/// How the values of `plan` reach its `model`, which errors call `file`.
pub(crate) fn overrides(
    plan: &Plan,
    model: usize,
    file: String,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Overrides, Error> {
    let (document, choices) = (&plan.models[model].document, plan.sweep.choices(plan.sweep.first_of(model), 0));
    let edits = plan.edits(&choices);
    let overrides = Overrides::new(file, document, &edits)?;
    for (parameter, random) in plan.sweep.parameters() {
        if parameter.as_built.unwrap_or(random) {
            warnings.extend(overrides.check_stage(document, &edits, parameter)?);
        }
    }
    Ok(overrides)
}

fn check_plan(plan: &Plan) -> Result<(), Diagnostic> {
    let is_cloud = plan.fragility.as_ref().is_some_and(|fragility| fragility.cloud.is_some());
    let too_few =
        "a fragility curve needs \"ida\", two or more levels of \"intensity\", or a cloud of four records or more";
    require_at(!is_cloud || plan.records.len() >= 4, "/fragility", too_few)?;
    let too_large = format!("the study has more than {RUN_LIMIT} runs; vary fewer values, or sample them");
    require_at(plan.tasks() <= RUN_LIMIT, "", too_large)?;
    let compares = plan.baseline.is_some() && plan.intensities.ida().is_some();
    require_at(
        !compares,
        "/baseline",
        "an IDA runs each variant at its own intensities, so there are no ratios; remove this key",
    )?;
    plan.set.keys().try_for_each(|path| {
        let at = format!("/set/{}", pointer::escape(path));
        pointer::check(path, &at)?;
        let varied =
            plan.sweep.parameters().find(|(other, _)| other.paths.iter().any(|wide| pointer::covers(wide, path)));
        varied.map_or(Ok(()), |(other, _)| {
            Err(Diagnostic::at(at, format!("\"{}\" varies this; set it or vary it, not both", other.name)))
        })
    })
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct NamedModel {
    file: String,
    name: Option<String>,
}

/// The sources, each with the name by which errors refer to it.
fn read_models(
    entries: Vec<Value>,
    folder: &Path,
    study: &str,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Vec<(Source, String)>, Error> {
    require_at(!entries.is_empty(), "/models", "the list is empty; name at least one model")?;
    let (mut models, mut names) = (Vec::new(), BTreeSet::new());
    for (index, entry) in entries.into_iter().enumerate() {
        let at = format!("/models/{index}");
        let refuse = |message: String| Error::from(Diagnostic::at(&at, message));
        let read = |file: &str| {
            Document::read(folder.join(portable(file, folder))).map_err(|cause| match cause {
                pcframe_model::Error::Read(cause) => refuse(cause.to_string()),
                other => other.into(),
            })
        };
        let documents = match entry {
            Value::String(pattern) => {
                let files = expand(&pattern, folder).map_err(refuse)?;
                files.into_iter().map(|file| Ok((read(&file)?, file))).collect::<Result<_, Error>>()?
            }
            Value::Object(ref keys) if keys.contains_key("file") => {
                let NamedModel { file, name } = part(entry, &at)?;
                vec![(read(&file)?, name.unwrap_or(file))]
            }
            Value::Object(_) => {
                let name = entry["name"].as_str().map_or_else(|| format!("model {}", index + 1), str::to_owned);
                vec![(Document::new(format!("{study}: {at}"), entry), name)]
            }
            other => return Err(refuse(format!("found {other}; write the model's file name in quotes"))),
        };
        for (document, name) in documents {
            if !names.insert(name.clone()) {
                return Err(refuse(format!(
                    "\"{name}\" is listed twice; remove one, or name it with {{ \"name\": ..., \"file\": ... }}"
                )));
            }
            warnings.extend(document.diagnostic());
            let file = document.name().to_owned();
            models.push((Source { name, sha256: hash(document.value()), document: document.into_value() }, file));
        }
    }
    Ok(models)
}

/// A path that was written on Windows, for any system.
fn portable(file: &str, folder: &Path) -> String {
    if folder.join(file).exists() { file.to_owned() } else { file.replace('\\', "/") }
}

/// The files that a pattern matches, sorted and relative to `folder`. A name without `*` or `?` stands for itself.
fn expand(pattern: &str, folder: &Path) -> Result<Vec<String>, String> {
    if !pattern.contains(['*', '?']) || folder.join(pattern).exists() {
        return Ok(vec![pattern.to_owned()]);
    }
    let root = std::path::absolute(folder.join(".")).map_err(|cause| cause.to_string())?;
    let whole = Path::new(&glob::Pattern::escape(&root.to_string_lossy())).join(portable(pattern, folder));
    let found = glob::glob(&whole.to_string_lossy())
        .map_err(|cause| format!("\"{pattern}\" is not a pattern: {}", cause.msg))?;
    let relative = |path: PathBuf| path.strip_prefix(&root).unwrap_or(&path).to_string_lossy().replace('\\', "/");
    let files: Vec<String> = found.flatten().filter(|path| path.is_file()).map(relative).collect();
    if files.is_empty() {
        Err(format!("no file matches \"{pattern}\"; paths are relative to the study file"))
    } else {
        Ok(files)
    }
}

#[cfg(test)]
mod tests {
    use pcframe_files::Code;
    use serde_json::json;

    use super::*;

    #[test]
    fn warnings_come_with_their_codes() {
        let frame: Value = serde_json::from_str(crate::TEMPLATE[1].1).unwrap();
        let records = json!([{ "file": "el_centro_ns", "window": ["0 s", "5 s"] }]);
        let document = json!({ "models": [frame], "set": { "/analysis/duration": "1 s" }, "records": records });
        let found = Study::from_document(document, ".").unwrap().diagnostics(None).unwrap();
        assert_eq!(Vec::from_iter(found.iter().map(|warning| warning.code)), [Code::Window, Code::Duration]);
        assert_eq!(found[0].file, "el_centro_ns");
    }
}
