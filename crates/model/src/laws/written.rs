//! The keys of a law among those of a hinge or a device. They wait as written until the law is known.

use std::borrow::Cow;

use pcframe_files::{Code, Diagnostic, Warnings};
use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_json::{Map, Value};

use super::keys::Role;
use super::list::{KINDS, Kind, Law, Name};
use crate::file::shorthand::spelling;

/// To be flattened into the entry of a hinge, or else of a device.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Written<const OF_HINGE: bool> {
    /// `None` once they are read.
    keys: Option<Map<String, Value>>,
    pub law: Law,
}

impl<const OF_HINGE: bool> Written<OF_HINGE> {
    /// Takes the keys that it lacks from `other`, those inside an object too.
    pub fn inherit(&mut self, other: &Self) {
        let (Some(own), Some(other)) = (&mut self.keys, &other.keys) else { return };
        for (key, value) in other {
            match (own.entry(key).or_insert_with(|| value.clone()), value) {
                // An envelope is one curve, and is never pieced together.
                (Value::Object(own), Value::Object(other)) if key != "envelope" => {
                    other.iter().for_each(|(key, value)| _ = own.entry(key).or_insert_with(|| value.clone()));
                }
                _ => {}
            }
        }
    }

    /// Refuses a key that the `entry`'s schema has for no law.
    pub fn check_spelling(&self, entry: fn() -> &'static Schema) -> Result<(), Diagnostic> {
        let known = || properties(entry()).map(|(key, _)| key.as_str());
        let unknown = self.keys.iter().flat_map(Map::keys).find(|key| known().all(|own| own != *key));
        unknown.map_or(Ok(()), |key| Err(Diagnostic::unknown_key(key, known())))
    }

    /// Reads them as the keys of the law `name`. Those of another law are dropped with a warning that names this one as `what`.
    pub fn read(
        &mut self,
        (name, role): (Name, Role),
        entry: fn() -> &'static Schema,
        what: &str,
        warnings: &mut Warnings,
    ) -> Result<(), Diagnostic> {
        let Some(keys) = &self.keys else { return Ok(()) };
        let kind = kind_for(name, role)?;
        self.law = match (kind.read)(&keys.clone().into()) {
            Ok(law) => law,
            Err(_) => {
                self.check_spelling(entry)?;
                let (mut own, schema) = (Map::new(), (kind.schema)());
                for (key, value) in keys {
                    if properties(schema).any(|(known, _)| known == key) {
                        own.insert(key.clone(), value.clone());
                    } else {
                        warnings.unused(&mut Some(()), key, what);
                    }
                }
                let required = schema.get("required").and_then(Value::as_array).into_iter().flatten();
                if let Some(key) = required.filter_map(Value::as_str).find(|key| !own.contains_key(*key)) {
                    let about = schema.as_value()["properties"][key]["description"].as_str().unwrap_or_default();
                    let message = format_args!("the key \"{key}\" is missing; add it. {}", about.trim_end_matches('.'));
                    return Err(Diagnostic::coded(Code::MissingKey, message));
                }
                (kind.read)(&own.into())?
            }
        };
        self.keys = None;
        Ok(())
    }
}

fn kind_for(name: Name, role: Role) -> Result<&'static Kind, Diagnostic> {
    let serving = || KINDS.iter().filter(move |kind| kind.roles.contains(&role));
    serving().find(|kind| kind.name == name).ok_or_else(|| {
        let (key, what) = match role {
            Role::Hinge => ("model", "a hinge"),
            Role::Along => ("law", "a device whose stiffness is a force per length"),
            Role::About => ("law", "a device whose stiffness is a moment"),
        };
        let choices = Vec::from_iter(serving().map(|kind| spelling(kind.name))).join(", ");
        Diagnostic::new(format_args!("{} cannot be {what}; choose from {choices}", spelling(name))).within(key)
    })
}

fn properties(schema: &Schema) -> impl Iterator<Item = (&String, &Value)> {
    schema.get("properties").and_then(Value::as_object).into_iter().flatten()
}

impl<const OF_HINGE: bool> Default for Written<OF_HINGE> {
    fn default() -> Self {
        Self { keys: Some(Map::new()), law: Law::default() }
    }
}

impl<'de, const OF_HINGE: bool> Deserialize<'de> for Written<OF_HINGE> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let mut keys = Map::deserialize(deserializer)?;
        keys.retain(|_, value| !value.is_null());
        keys.values_mut().filter_map(Value::as_object_mut).for_each(|inner| inner.retain(|_, value| !value.is_null()));
        Ok(Self { keys: Some(keys), ..Self::default() })
    }
}

impl<const OF_HINGE: bool> Serialize for Written<OF_HINGE> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.law.serialize(serializer)
    }
}

/// The keys of all laws that can serve, each described for every law that has it.
impl<const OF_HINGE: bool> JsonSchema for Written<OF_HINGE> {
    fn schema_name() -> Cow<'static, str> {
        "LawKeys".into()
    }

    fn json_schema(generator: &mut SchemaGenerator) -> Schema {
        let mut all = Map::new();
        for kind in KINDS.iter().filter(|kind| kind.roles.iter().any(|role| (*role == Role::Hinge) == OF_HINGE)) {
            for (key, own) in properties(&(kind.schema_in)(generator)) {
                let earlier =
                    all.get(key).and_then(|earlier: &Value| earlier["description"].as_str()).unwrap_or_default();
                let about = format!(
                    "{earlier}\nFor {}. {}",
                    spelling(kind.name),
                    own["description"].as_str().unwrap_or_default()
                );
                if let Some(merged) = all.entry(key).or_insert_with(|| own.clone()).as_object_mut() {
                    merged.remove("default");
                    merged.insert("description".into(), about.trim_start().into());
                }
            }
        }
        json_schema!({ "type": "object", "properties": all })
    }
}
