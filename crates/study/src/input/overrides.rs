//! From a model or building and the values of a variant to a model that can run.
//!
//! A path is applied to the file as written, so that whatever follows from the value (a default, a design) follows.
//! Where it also reaches what the file leaves to defaults and shorthands, it is applied again to the resolved model.
//! A building is designed without the values that are "as built", and then takes them.

use std::collections::BTreeSet;

use pcframe_files::{Code, Diagnostic};
use pcframe_model::{Building, Document, Error as InputError, Model};
use serde_json::{Map, Value};

use crate::error::Error;
use crate::input::pointer;
use crate::input::sweep::{Parameter, amount};

/// A value to put into a model.
#[derive(Clone, Copy)]
pub(crate) struct Edit<'a> {
    pub path: &'a str,
    pub value: &'a Value,
    /// `None` for an entry of `set`.
    pub parameter: Option<&'a Parameter>,
}

impl Edit<'_> {
    pub(crate) fn is_as_built(&self) -> bool {
        self.parameter.is_some_and(|parameter| parameter.as_built == Some(true))
    }

    /// The pointer to it in the study file, with `key` if it is a parameter.
    fn place(&self, key: &str) -> String {
        match self.parameter {
            Some(parameter) => format!("/vary/{}/{key}", pointer::escape(&parameter.name)),
            None => format!("/set/{}", pointer::escape(self.path)),
        }
    }
}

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

/// A route for each path, in the order of the edits.
#[derive(Debug)]
pub(crate) struct Overrides {
    /// The name by which errors refer to the model.
    pub file: String,
    routes: Vec<Route>,
}

/// Reads a model, or designs a building; with the warnings of the design.
fn resolve(file: &str, document: Value) -> Result<(Model, Vec<Diagnostic>), InputError> {
    if !Building::describes(&document) {
        return Ok((Model::from_value(file, &document)?, Vec::new()));
    }
    finish(file, &Building::design(&Document::new(file, document))?)
}

fn finish(file: &str, building: &Building) -> Result<(Model, Vec<Diagnostic>), InputError> {
    let warnings = building.diagnostics().into_iter().map(|warning| warning.in_file(file)).collect();
    Ok((Model::from_value(file, building.model_file())?, warnings))
}

/// A file with the paths so far applied.
struct Router<'a> {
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
    let names_a_part =
        matches!(head[..], [_, "materials" | "sections" | "devices", _]) && !Building::describes(document);
    let mut trial = document.clone();
    if names_a_part && pointer::matches(document, &head.join("/")).is_empty()
        || !pointer::insert(&mut trial, path, value)
    {
        return Err(Refusal::NoPlace);
    }
    resolve(file, trial).map(drop).map_err(|cause| match cause {
        InputError::Invalid { code: Code::UnknownKey, .. } => Refusal::UnknownKey(cause),
        _ => Refusal::Other,
    })
}

impl Router<'_> {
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

impl Overrides {
    /// Finds where each path leads, from the `edits` of a model's first variant.
    pub(crate) fn new(file: String, document: &Value, edits: &[Edit]) -> Result<Self, Error> {
        let mut router = Router { file: &file, document: document.clone(), resolved: None };
        let mut routes = Vec::<Route>::new();
        for edit @ &Edit { path, value, .. } in edits {
            let mut route = router.route(path, value).map_err(|cause| match router.resolved.take() {
                Some(Err(unsound)) => unsound,
                _ => Diagnostic::at(edit.place("path"), format!("{path} matches nothing in {file}: {cause}")).into(),
            })?;
            // Where paths overlap, the later one must win in the resolved model too.
            if !Building::describes(&router.document) && routes.iter().any(|earlier| earlier.resolved.is_some()) {
                route.resolved.get_or_insert(Action::Replace);
            }
            route.written.apply(&mut router.document, path, value);
            if value.is_object() || value.is_array() || matches!(router.resolved, Some(Err(_))) {
                router.resolved = None;
            }
            routes.push(route);
        }
        Ok(Self { file, routes })
    }

    /// The file with those of the `edits` that are `wanted` and have a place in it, and which were placed.
    fn written(&self, document: &Value, edits: &[Edit], wanted: impl Fn(&Edit) -> bool) -> (Value, Vec<bool>) {
        let (mut document, is_building) = (document.clone(), Building::describes(document));
        let placed = edits.iter().zip(&self.routes).map(|(edit, route)| {
            let belongs = wanted(edit) && !(is_building && route.resolved.is_some());
            belongs && route.written.apply(&mut document, edit.path, edit.value)
        });
        let placed = placed.collect();
        (document, placed)
    }

    fn document(&self, value: Value) -> Document {
        Document::new(&self.file, value)
    }

    /// The model, and the warnings of its design.
    pub(crate) fn build(&self, document: &Value, edits: &[Edit]) -> Result<(Model, Vec<Diagnostic>), InputError> {
        let (written, mut placed) = self.written(document, edits, |_| true);
        let (mut model, warnings) = if Building::describes(document) && edits.iter().any(Edit::is_as_built) {
            let specified = self.written(document, edits, |edit| !edit.is_as_built()).0;
            finish(&self.file, &Building::as_built(&self.document(specified), &self.document(written))?)?
        } else {
            resolve(&self.file, written)?
        };
        if self.routes.iter().any(|route| route.resolved.is_some()) {
            // What rules derive from a fact must follow it. The keys that they supply to members have no place yet.
            if let Some(mut facts) = model.resolved_facts() {
                for (edit, action) in
                    edits.iter().zip(&self.routes).filter_map(|(edit, route)| Some((edit, route.resolved?)))
                {
                    let action = if edit.path.starts_with("/frame/") { Action::Replace } else { action };
                    action.apply(&mut facts, edit.path, edit.value);
                }
                model = Model::from_value(&self.file, &facts)?;
            }
            let mut document = model.resolved();
            for ((edit, route), placed) in edits.iter().zip(&self.routes).zip(&mut placed) {
                *placed |= route.resolved.is_some_and(|action| action.apply(&mut document, edit.path, edit.value));
            }
            model = Model::from_value(&self.file, &document)?;
        }
        match edits.iter().zip(placed).find(|(_, placed)| !placed) {
            Some((edit, _)) => Err(InputError::invalid(
                &self.file,
                edit.path,
                "the path matches nothing once the other values are set",
            )),
            None => Ok((model, warnings)),
        }
    }

    /// Refuses an as-built `parameter` that only steers the design, and warns of a random one that does not say which
    /// it is, where that matters.
    pub(crate) fn check_stage(
        &self,
        document: &Value,
        edits: &[Edit],
        parameter: &Parameter,
    ) -> Result<Option<Diagnostic>, Diagnostic> {
        let is_own = |edit: &Edit| edit.parameter.is_some_and(|other| other.name == parameter.name);
        let mut own = edits.iter().zip(&self.routes).filter(|(edit, route)| is_own(edit) && route.resolved.is_none());
        let Some((edit, _)) = own.next().filter(|_| Building::describes(document)) else { return Ok(None) };
        let Some((number, unit)) = amount::split(edit.value) else { return Ok(None) };
        let with = |value: &Value| {
            let edits =
                Vec::from_iter(edits.iter().map(|edit| if is_own(edit) { Edit { value, ..*edit } } else { *edit }));
            self.document(self.written(document, &edits, |_| true).0)
        };
        let (first, other) = (with(edit.value), with(&amount::join(0.98 * number, &unit)));
        let (Ok(designed), Ok(built), Ok(redesigned)) =
            (Building::design(&first), Building::as_built(&first, &other), Building::design(&other))
        else {
            return Ok(None);
        };
        let (name, file, path) = (&parameter.name, &self.file, edit.path);
        let reaches_the_frame = built.model_file() != designed.model_file();
        if edit.is_as_built() && !reaches_the_frame && number != 0.0 {
            let message = format!(
                "{path} only steers the design of {file}, so as built it changes nothing; remove this key, or give a path \
                 into the designed model, which `pcframe design --out` writes"
            );
            return Err(Diagnostic::at(edit.place("as_built"), message));
        }
        let is_unclear =
            parameter.as_built.is_none() && reaches_the_frame && built.model_file() != redesigned.model_file();
        Ok(is_unclear.then(|| {
            let message = format!(
                "each sample of \"{name}\" is designed anew, which makes up for most of its scatter; give it \
                 \"as_built\": true for the scatter of one design as built, or false if new designs are meant"
            );
            Diagnostic::warning(Code::Design, file, message)
        }))
    }
}

/// The model or building of `document` with the paths of `set` applied as a study would, and the warnings of its design.
#[doc(hidden)]
pub fn edited_model(document: &Document, set: &Map<String, Value>) -> Result<(Model, Vec<Diagnostic>), Error> {
    let edits = Vec::from_iter(set.iter().map(|(path, value)| Edit { path, value, parameter: None }));
    let name = document.name();
    edits
        .iter()
        .try_for_each(|edit| pointer::check(edit.path, &edit.place("")))
        .map_err(|error| error.in_file(name))?;
    let overrides = Overrides::new(name.to_owned(), document.value(), &edits).map_err(|error| error.in_study(name))?;
    Ok(overrides.build(document.value(), &edits)?)
}
