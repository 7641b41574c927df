//! A building file and the model that its design gives.

use pcframe_design::trial::{Design, DesignError, MemberName};
use pcframe_files::{Diagnostic, Warnings};
use serde_json::{Value, json};

use super::file::BuildingFile;
use super::{laws, model_file, summary, warnings};
use crate::document::Document;
use crate::error::Error;
use crate::model::Model;

/// A designed building.
#[derive(Clone, Debug)]
pub struct Building {
    design: Design,
    pub(super) model: Document,
    pub(super) warnings: Warnings,
    /// For each story, the entries of the file's `braces` that stand in it.
    braces: Vec<Vec<usize>>,
}

impl Building {
    /// Whether `value` is meant as a building, rather than as a model or a study.
    pub fn describes(value: &Value) -> bool {
        let has = |keys: &[&str]| keys.iter().any(|key| value.get(key).is_some());
        has(&["stories", "span", "spans", "base_shear"]) && !has(&["frame", "sections", "models"])
    }

    /// The JSON Schema of the building file.
    pub fn schema() -> Value {
        schemars::schema_for!(BuildingFile).into()
    }

    /// Designs the building of `document`. An error names the wrong key, or the member for which no design exists.
    pub fn design(document: &Document) -> Result<Self, Error> {
        Self::as_built(document, document)
    }

    /// The members that are designed for `document`, with the strengths, loads and options of the building `built`.
    /// Tendons keep the stress that was specified, unless `built` has another `prestress_ratio`.
    pub fn as_built(document: &Document, built: &Document) -> Result<Self, Error> {
        let name = document.name();
        if document.value().get("frame").is_some() {
            return Err(Error::invalid(name, "", "this is a model, which needs no design; run it as it is"));
        }
        let file: BuildingFile = document.deserialize()?;
        let brief = file.brief().map_err(|error| error.in_file(name))?;
        let added = file.additions().map_err(|error| error.in_file(name))?;
        let design = brief.design_with(&added).map_err(|error| {
            let pointer = match error {
                DesignError::Member { member: MemberName::Beam(..), .. } => "/beams",
                DesignError::Member { .. } => "/columns",
                _ => "",
            };
            Error::invalid(name, pointer, error.to_string())
        })?;
        let file: BuildingFile = built.deserialize()?;
        let mut actual = file.brief().map_err(|error| error.in_file(name))?;
        if (actual.stories.len(), actual.spans.len()) != (brief.stories.len(), brief.spans.len()) {
            return Err(Error::invalid(
                name,
                "",
                "as built, a frame keeps the stories and bays that it was designed with",
            ));
        }
        actual.beams.prestress *= brief.beams.tendon_yield / actual.beams.tendon_yield;
        let added = file.additions().map_err(|error| error.in_file(name))?;
        let written = model_file::write(&file, &actual, &added, &design).map_err(|error| error.in_file(name))?;
        let mut model = Document::new(name, written);
        model.warning.clone_from(&document.warning);
        let braces = file.braces.iter().flatten().enumerate();
        let placed = |story| braces.clone().filter(|(_, brace)| brace.stands_in(story)).map(|(at, _)| at).collect();
        let braces = (1..=file.stories).map(placed).collect();
        Ok(Self { warnings: warnings::of(&file, &brief, &design), design, model, braces })
    }

    /// Sizes, steel and design moments.
    pub fn members(&self) -> &Design {
        &self.design
    }

    /// The contents of the model file.
    pub fn model_file(&self) -> &Value {
        self.model.value()
    }

    /// The model, ready to run. The keys that are passed through to it are checked here.
    pub fn model(&self) -> Result<Model, Error> {
        Model::from_document(&self.model).map_err(|mut error| {
            if let Error::Invalid { pointer, message, .. } = &mut error {
                match self.place_of_brace(pointer).or_else(|| place_in_building(pointer)) {
                    Some(place) => *pointer = place,
                    None => *message = format!("in the designed model, at {}: {message}", std::mem::take(pointer)),
                }
            }
            error
        })
    }

    fn place_of_brace(&self, pointer: &str) -> Option<String> {
        let (story, rest) = pointer.strip_prefix("/frame/stories/")?.split_once("/braces/")?;
        let (brace, key) = rest.split_at(rest.find('/').unwrap_or(rest.len()));
        let entry = self.braces.get(story.parse::<usize>().ok()?)?.get(brace.parse::<usize>().ok()?)?;
        Some(format!("/braces/{entry}{key}"))
    }

    /// What the design leaves doubtful.
    pub fn warnings(&self) -> &[String] {
        self.warnings.lines()
    }

    /// The same, each with its code and with the name of the file.
    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        self.warnings.list().iter().map(|warning| warning.clone().in_file(self.model.name())).collect()
    }

    /// The design in SI units, as `pcframe design --json` prints it.
    pub fn summary(&self) -> Value {
        json!({
            "format": 1,
            "name": self.model_file()["name"],
            "stories": summary::stories(&self.design),
            "shortening_counted": self.design.shortening_counted,
            "warnings": self.warnings(),
        })
    }
}

/// Where the building file holds what was passed through to this `pointer` of the model.
fn place_in_building(pointer: &str) -> Option<String> {
    if pointer.starts_with("/analysis") || pointer.starts_with("/devices") {
        Some(pointer.to_owned())
    } else if pointer.starts_with("/materials") {
        laws::place(pointer)
    } else if pointer.ends_with("/bars/0/diameter") {
        Some("/materials/bar_diameter".to_owned())
    } else if pointer.ends_with("/bond") {
        Some("/beams/bond".to_owned())
    } else {
        pointer.strip_prefix("/frame/beam/").map(|key| format!("/beams/{}", key.replace("/both", "")))
    }
}
