//! The top of the model file.

use std::collections::BTreeMap;

use pcframe_files::{Diagnostic, json};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::device::DeviceEntry;
use super::rules::{Constants, Rules, with_laws};
use super::{analysis, frame, material, section};

/// A pcframe model: a plane frame, its sections and materials, and how it is stepped through time.
#[derive(Clone, Debug, Deserialize, Serialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(title = "pcframe model", extend("patternProperties" = { "^\\$schema$": { "type": "string" } }))]
pub(crate) struct ModelFile {
    /// The version of this file format: 1.
    pub format: Option<u32>,
    /// A title for tables and reports.
    pub name: Option<String>,
    /// Supplies every modelling choice that the file leaves out. Default: none, so members are uncracked and never fail.
    pub rules: Option<Rules>,
    /// What `export opensees` does with whatever OpenSees lacks. Default: exact.
    pub export: Option<Export>,
    /// Constants on trial, in place of the fitted ones.
    #[serde(skip)]
    pub constants: Option<Constants>,
    /// Stress-strain laws, by name.
    #[serde(default)]
    pub materials: BTreeMap<String, material::MaterialEntry>,
    /// Cross sections, by name.
    #[serde(default)]
    pub sections: BTreeMap<String, section::SectionEntry>,
    /// Braces, dampers and bearings, by name.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub devices: BTreeMap<String, DeviceEntry>,
    /// Bays, stories and members. Only `pcframe section` and `pcframe calc` can do without it.
    pub frame: Option<frame::FrameEntry>,
    /// Time stepping, damping and P-delta.
    #[serde(default)]
    pub analysis: analysis::AnalysisEntry,
}

/// How close an exported script must be to its model.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Export {
    /// Refuses what has no exact counterpart.
    Exact,
    /// Substitutes it and says so, as --nearest does.
    Nearest,
}

impl ModelFile {
    pub fn read(value: &Value) -> Result<Self, Diagnostic> {
        // These come first, since they explain every unknown key that would follow.
        if value
            .get("format")
            .and_then(|format| json::deserialize::<f64>(format).ok())
            .is_some_and(|format| format != 1.0)
        {
            return Err(
                Diagnostic::new("this pcframe reads format 1; correct the number or update pcframe").within("format")
            );
        }
        if value.get("frame").is_none() && value.get("models").is_some() {
            return Err(Diagnostic::new("this is a study, not a model; run it with `pcframe study`"));
        }
        Ok(Self { format: Some(1), ..json::deserialize(with_laws(value).as_ref().unwrap_or(value))? })
    }

    pub fn to_value(&self) -> Value {
        let mut value = serde_json::to_value(self).unwrap_or_default();
        drop_absent(&mut value);
        value
    }
}

fn drop_absent(value: &mut Value) {
    match value {
        Value::Object(object) => {
            object.retain(|_, child| !child.is_null());
            object.values_mut().for_each(drop_absent);
        }
        Value::Array(items) => items.iter_mut().for_each(drop_absent),
        _ => {}
    }
}
