//! What the commands that analyse one model share: reading it and its records, and keeping the results.

use std::path::{Path, PathBuf};

use pcframe_ground_motion::{Record, RecordRequest};
use pcframe_model::{Document, Model, Shaking, Status};
use serde::Serialize;
use serde_json::{Map, Value, json};

use crate::error::CommandError;
use crate::record_flags::{IntensityFlags, RecordFlags};
use crate::{files, output};

/// Reads a model, or designs a building, and prints the warnings.
pub(crate) fn read_model(path: &Path) -> Result<Model, CommandError> {
    model_of(&Document::read(path).map_err(CommandError::input)?)
}

pub(crate) fn model_of(document: &Document) -> Result<Model, CommandError> {
    let model = Model::from_model_or_building(document);
    model.inspect(|model| model.warnings().iter().for_each(output::warn)).map_err(CommandError::input)
}

/// The exit of a command whose results have been printed.
pub(crate) fn conclude(status: Status, cause: Option<String>) -> Result<(), CommandError> {
    match status {
        Status::NotConverged => Err(CommandError::not_converged(format!(
            "{}; the results end there. Try a shorter step, or check the steel and loads of that member",
            cause.unwrap_or_default()
        ))),
        Status::Completed | Status::Collapsed => Ok(()),
    }
}

#[derive(clap::Args)]
pub(crate) struct MotionFlags {
    /// The horizontal ground motion: a file, or a catalogue name such as el_centro_ns
    #[arg(long, required_unless_present = "vertical")]
    record: Option<String>,
    /// The vertical ground motion. It takes the factor of --record; alone, it is the record that is scaled
    #[arg(long, value_name = "RECORD")]
    vertical: Option<String>,
    /// Another factor for the vertical record
    #[arg(long, value_name = "X", requires = "vertical", requires = "record", allow_negative_numbers = true)]
    vertical_scale: Option<f64>,
    #[command(flatten)]
    scaling: IntensityFlags,
    #[command(flatten)]
    reading: RecordFlags,
}

/// The horizontal and the vertical record, as asked for and as read, and their factors.
pub(crate) struct Motion {
    records: [Option<(RecordRequest, Record)>; 2],
    scale: f64,
    vertical_scale: Option<f64>,
    /// About the way in which they are scaled.
    warning: Option<String>,
}

impl MotionFlags {
    /// Reads and scales the records for `model`, and prints the warnings.
    pub(crate) fn load(&self, model: &Model) -> Result<Motion, CommandError> {
        let load = |request: Option<RecordRequest>| {
            let loaded = request.map(|request| request.load(Path::new(".")).map(|record| (request, record)));
            loaded.transpose().map_err(CommandError::input)
        };
        let horizontal = load(self.record.as_ref().map(|file| self.reading.request(file)))?;
        let vertical = load(self.vertical.as_ref().map(|file| match horizontal {
            Some(_) => self.reading.vertical(file),
            None => self.reading.request(file).vertical(),
        }))?;
        let (_, scaled) =
            horizontal.as_ref().or(vertical.as_ref()).ok_or_else(|| CommandError::input("give --record"))?;
        let scale = self
            .scaling
            .intensity()
            .factor(scaled, model.period_under(horizontal.is_some()))
            .map_err(CommandError::input)?;
        let warning = self.scaling.intensity().warning(scaled, horizontal.is_some() && vertical.is_some());
        let motion = Motion { records: [horizontal, vertical], scale, vertical_scale: self.vertical_scale, warning };
        motion.warnings().for_each(output::warn);
        model.doubts(&motion.shaking()).iter().for_each(output::warn);
        Ok(motion)
    }
}

impl Motion {
    fn each(&self) -> impl Iterator<Item = (&'static str, &RecordRequest, &Record, f64)> {
        let directions = [("horizontal", self.scale), ("vertical", self.vertical_scale.unwrap_or(self.scale))];
        self.records.iter().zip(directions).filter_map(|(read, (direction, factor))| {
            read.as_ref().map(|(request, record)| (direction, request, record, factor))
        })
    }

    /// What is doubtful in the records and their factors.
    pub(crate) fn warnings(&self) -> impl Iterator<Item = String> {
        self.each()
            .flat_map(|(_, _, record, factor)| record.warnings().iter().cloned().chain(record.scale_warning(factor)))
            .chain(self.warning.clone())
    }

    pub(crate) fn shaking(&self) -> Shaking<'_> {
        let mut shaking = Shaking::default();
        [shaking.horizontal, shaking.vertical] = self.records.each_ref().map(|read| read.as_ref().map(|read| &read.1));
        (shaking.scale, shaking.vertical_scale) = (self.scale, self.vertical_scale);
        shaking
    }

    pub(crate) fn name(&self) -> String {
        let names = self.each().map(|(direction, _, record, _)| match direction {
            "vertical" => format!("{} (vertical)", record.name()),
            _ => record.name().to_owned(),
        });
        Vec::from_iter(names).join(" with ")
    }

    /// All that identifies the records.
    pub(crate) fn facts(&self) -> Value {
        let facts = self.each().map(|(direction, request, record, scale)| {
            let (sha256, npts) = (record.hash(), record.acceleration().len());
            let facts = json!({
                "name": record.name(), "request": request, "sha256": sha256, "npts": npts, "dt_s": record.dt(),
                "pga_m_s2": record.pga(), "pgv_m_s": record.pgv(), "scale": scale,
            });
            (direction.to_owned(), facts)
        });
        Value::Object(facts.collect())
    }
}

#[derive(clap::Args)]
pub(crate) struct OutputFlags {
    /// Print one JSON document instead of tables
    #[arg(long)]
    json: bool,
    /// Also write the result, the resolved model, and any CSV tables and figures into this folder
    #[arg(long, value_name = "DIR")]
    pub(crate) out: Option<PathBuf>,
    /// Replace files in --out that this command did not write, or that were changed since
    #[arg(long, requires = "out")]
    force: bool,
}

/// What a command has found.
pub(crate) struct Findings<'a, R> {
    pub(crate) command: &'a str,
    pub(crate) model: &'a Model,
    /// The inputs besides the model, by name.
    pub(crate) settings: Value,
    pub(crate) result: &'a R,
}

impl OutputFlags {
    /// Writes `files` with `result.json` and the resolved model if a folder was named, then prints.
    pub(crate) fn deliver<R: Serialize>(
        &self,
        findings: Findings<R>,
        table: impl FnOnce() -> String,
        files: impl FnOnce() -> Result<Vec<(String, String)>, CommandError>,
    ) -> Result<(), CommandError> {
        let Findings { command, model, settings, result } = findings;
        if let Some(folder) = &self.out {
            let mut inputs = Map::from_iter([("model".to_owned(), model.resolved())]);
            inputs.extend(settings.as_object().into_iter().flatten().map(|(key, value)| (key.clone(), value.clone())));
            let mut document = serde_json::to_value(result).map_err(CommandError::other)?;
            document["version"] = env!("CARGO_PKG_VERSION").into();
            document["inputs"] = inputs.into();
            let mut written = files()?;
            written.push(("model.resolved.json".to_owned(), output::json_text(&document["inputs"]["model"])?));
            written.push(("result.json".to_owned(), output::json_text(&document)?));
            files::write_folder(folder, command, &written, self.force)?;
        }
        if self.json { output::json(result) } else { output::print(table()) }
    }
}
