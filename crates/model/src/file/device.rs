//! `devices`.

use std::borrow::Cow;

use pcframe_files::json;
use pcframe_units::{Force, LineLoad, Moment};
use schemars::{JsonSchema, Schema, SchemaGenerator};
use serde::de::{self, DeserializeOwned};
use serde::{Deserialize, Deserializer, Serialize};
use serde_json::Value;

use crate::laws::{Name, Written};

/// A brace, a damper or a bearing: force against deformation.
#[derive(Clone, Debug, Deserialize, Serialize, JsonSchema)]
#[schemars(rename = "Device", extend("additionalProperties" = false))]
pub(crate) struct DeviceEntry {
    /// How it behaves.
    pub law: Name,
    /// The initial stiffness, such as "60 kN/mm"; for viscous, that of the brace in series. For a base's rotation, a
    /// moment a radian.
    pub stiffness: OrMoment<LineLoad>,
    /// For bilinear, menegotto_pinto, flag and imk. For a base's rotation, a moment.
    pub yield_force: Option<OrMoment<Force>>,
    #[serde(flatten)]
    pub keys: Written<false>,
}

/// A quantity, or the moment that takes its place where the deformation is a rotation.
#[derive(Clone, Copy, Debug, Serialize)]
#[serde(untagged)]
pub(crate) enum OrMoment<T> {
    Along(T),
    About(Moment),
}

impl<'de, T: DeserializeOwned> Deserialize<'de> for OrMoment<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let value = Value::deserialize(deserializer)?;
        let about = json::deserialize(&value).map(Self::About);
        about.or_else(|_| json::deserialize(&value).map(Self::Along)).map_err(|error| de::Error::custom(error.message))
    }
}

impl<T: JsonSchema> JsonSchema for OrMoment<T> {
    fn schema_name() -> Cow<'static, str> {
        format!("{}OrMoment", T::schema_name()).into()
    }

    fn json_schema(generator: &mut SchemaGenerator) -> Schema {
        schemars::json_schema!({ "anyOf": [generator.subschema_for::<T>(), generator.subschema_for::<Moment>()] })
    }
}
