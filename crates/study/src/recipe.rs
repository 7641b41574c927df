//! From a model or building and the values of a variant to a model that can run.
//!
//! A path is applied to the file as written, so that whatever follows from the value (a default, a design) follows.
//! Where it also reaches what the file leaves to defaults and shorthands, it is applied again to the resolved model.

use std::collections::BTreeSet;

use pcframe_model::{Building, Document, Error as InputError, Model};
use serde_json::Value;

use crate::error::{Error, Mistake};
use crate::plan::Plan;
use crate::pointer;

#[derive(Clone, Copy, Debug)]
enum Action {
    /// Set what the path matches.
    Replace,
    /// Add the last key of the path. The reader refuses a key that the format lacks, which catches misspellings.
    Insert,
}

impl Action {
    /// Returns whether anything was set.
    fn apply(self, document: &mut Value, path: &str, value: &Value) -> bool {
        match self {
            Self::Replace => pointer::replace(document, path, value),
            Self::Insert => pointer::insert(document, path, value),
        }
    }
}

/// How one path takes effect.
#[derive(Clone, Copy, Debug)]
struct Route {
    written: Action,
    resolved: Option<Action>,
}

/// A route for each path, in the order of [`Plan::edits`].
#[derive(Debug)]
pub(crate) struct Recipe {
    /// The name by which errors refer to the model.
    pub file: String,
    routes: Vec<Route>,
}

/// Reads a model, or designs a building; with the warnings of the design.
fn resolve(file: &str, document: Value) -> Result<(Model, Vec<String>), InputError> {
    if !Building::describes(&document) {
        return Ok((Model::from_value(file, &document)?, Vec::new()));
    }
    let building = Building::design(&Document::new(file, document))?;
    let warnings = building.warnings().iter().map(|warning| format!("{file}: {warning}")).collect();
    Ok((Model::from_value(file, building.model_file())?, warnings))
}

/// A file with the paths so far applied.
struct Survey<'a> {
    file: &'a str,
    document: Value,
    /// The resolved model, found again only after its shape may have changed.
    resolved: Option<Result<Value, InputError>>,
}

/// Why a key could not be added.
enum Refusal {
    NoPlace,
    UnknownKey(InputError),
    /// The key exists, but its value is wrong or needs another that a later path sets.
    Other,
}

fn try_insert(file: &str, document: &Value, path: &str, value: &Value) -> Result<(), Refusal> {
    // A new material or section would be accepted under any name, and change nothing.
    let head: Vec<&str> = path.split('/').take(3).collect();
    let names_a_part = matches!(head[..], [_, "materials" | "sections", _]) && !Building::describes(document);
    let mut trial = document.clone();
    if names_a_part && pointer::matches(document, &head.join("/")).is_empty()
        || !pointer::insert(&mut trial, path, value)
    {
        return Err(Refusal::NoPlace);
    }
    resolve(file, trial).map(drop).map_err(|cause| match &cause {
        InputError::Invalid { message, .. } if message.starts_with("unknown key") => Refusal::UnknownKey(cause),
        _ => Refusal::Other,
    })
}

impl Survey<'_> {
    /// The route of a path, or why it has none.
    fn route(&mut self, path: &str, value: &Value) -> Result<Route, String> {
        let (file, document) = (self.file, &self.document);
        let is_written = !pointer::matches(document, path).is_empty();
        let insertion = if is_written { Err(Refusal::NoPlace) } else { try_insert(file, document, path, value) };
        let written = if insertion.is_ok() { Action::Insert } else { Action::Replace };
        let is_building = Building::describes(document);
        if is_building && (is_written || insertion.is_ok()) {
            return Ok(Route { written, resolved: None });
        }

        let base =
            self.resolved.get_or_insert_with(|| resolve(file, document.clone()).map(|(model, _)| model.resolved()));
        let base = base.as_ref().unwrap_or(&Value::Null);
        let reaches_further = |path: &str| {
            let known = BTreeSet::from_iter(pointer::matches(document, path));
            pointer::matches(base, path).iter().any(|place| is_building || !known.contains(place))
        };
        if is_written || reaches_further(path) {
            return Ok(Route { written, resolved: reaches_further(path).then_some(Action::Replace) });
        }
        let parent = path.rsplit_once('/').unwrap_or_default().0;
        let later = reaches_further(parent).then(|| try_insert(file, base, path, value));
        let fits_later = matches!(later, Some(Ok(()) | Err(Refusal::Other)));
        match (insertion, later) {
            (Ok(()) | Err(Refusal::Other), _) => {
                Ok(Route { written: Action::Insert, resolved: (fits_later && !is_building).then_some(Action::Insert) })
            }
            _ if fits_later => Ok(Route { written, resolved: Some(Action::Insert) }),
            (Err(Refusal::UnknownKey(cause)), _) | (_, Some(Err(Refusal::UnknownKey(cause)))) => {
                Err(format!("adding it gives {cause}"))
            }
            _ => Err(pointer::dead_end(document, path)),
        }
    }
}

impl Recipe {
    /// Finds where each path leads in the model's first variant.
    pub(crate) fn new(plan: &Plan, model: usize, file: String, study_file: &str) -> Result<Self, Error> {
        let choices = plan.sweep.choices(plan.sweep.first_of(model), 0);
        let varied = choices.iter().flat_map(|choice| {
            let place = format!("/vary/{}/path", pointer::escape(&choice.parameter.name));
            std::iter::repeat_n(place, choice.parameter.paths.len())
        });
        let places = plan.set.keys().map(|path| format!("/set/{}", pointer::escape(path))).chain(varied);
        let mut survey = Survey { file: &file, document: plan.models[model].document.clone(), resolved: None };
        let mut routes = Vec::<Route>::new();
        for ((path, value), place) in plan.edits(&choices).zip(places) {
            let mut route = survey.route(path, value).map_err(|cause| match survey.resolved.take() {
                Some(Err(unsound)) => unsound.into(),
                _ => Mistake::at(place, format!("{path} matches nothing in {file}: {cause}")).in_file(study_file),
            })?;
            // Where paths overlap, the later one must win in the resolved model too.
            if !Building::describes(&survey.document) && routes.iter().any(|earlier| earlier.resolved.is_some()) {
                route.resolved.get_or_insert(Action::Replace);
            }
            route.written.apply(&mut survey.document, path, value);
            if value.is_object() || value.is_array() || matches!(survey.resolved, Some(Err(_))) {
                survey.resolved = None;
            }
            routes.push(route);
        }
        Ok(Self { file, routes })
    }

    /// The model, and the warnings of its design.
    pub(crate) fn build(&self, plan: &Plan, variant: u64, sample: u64) -> Result<(Model, Vec<String>), InputError> {
        let choices = plan.sweep.choices(variant, sample);
        let edits = || plan.edits(&choices).zip(&self.routes);
        let mut document = plan.models[plan.sweep.model(variant)].document.clone();
        let is_building = Building::describes(&document);
        let mut placed: Vec<bool> = edits()
            .map(|((path, value), route)| {
                !(is_building && route.resolved.is_some()) && route.written.apply(&mut document, path, value)
            })
            .collect();
        let (mut model, warnings) = resolve(&self.file, document)?;
        if self.routes.iter().any(|route| route.resolved.is_some()) {
            let mut document = model.resolved();
            for (((path, value), route), placed) in edits().zip(&mut placed) {
                *placed |= route.resolved.is_some_and(|action| action.apply(&mut document, path, value));
            }
            model = Model::from_value(&self.file, &document)?;
        }
        match edits().zip(placed).find(|(_, placed)| !placed) {
            Some((((path, _), _), _)) => {
                Err(InputError::invalid(&self.file, path, "the path matches nothing once the other values are set"))
            }
            None => Ok((model, warnings)),
        }
    }
}
