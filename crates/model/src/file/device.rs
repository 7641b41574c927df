//! `devices`.

use std::borrow::Cow;

use pcframe_files::json;
use pcframe_units::{Force, LineLoad, Moment, Ratio, Velocity};
use schemars::{JsonSchema, Schema, SchemaGenerator};
use serde::de::{self, DeserializeOwned};
use serde::{Deserialize, Deserializer, Serialize};
use serde_json::Value;

/// A brace, a damper or a bearing: force against deformation.
#[derive(Clone, Debug, Deserialize, Serialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(rename = "Device")]
pub(crate) struct DeviceEntry {
    /// How it behaves.
    pub law: DeviceLaw,
    /// The initial stiffness, such as "60 kN/mm"; for viscous, that of the brace in series. For a base's rotation, a
    /// moment a radian.
    pub stiffness: OrMoment<LineLoad>,
    /// For bilinear, menegotto_pinto and flag. For a base's rotation, a moment.
    pub yield_force: Option<OrMoment<Force>>,
    /// For those, the slope after yield over the stiffness. Default 0.
    pub hardening: Option<Ratio>,
    /// For menegotto_pinto, the sharpness of the first knee. Default 20.
    #[serde(rename = "R0")]
    pub r0: Option<f64>,
    /// For menegotto_pinto. Default 0.925.
    #[serde(rename = "cR1")]
    pub cr1: Option<f64>,
    /// For menegotto_pinto. Default 0.15.
    #[serde(rename = "cR2")]
    pub cr2: Option<f64>,
    /// For flag, its height over the yield force, from 0 to 1.
    pub beta: Option<Ratio>,
    /// For viscous, the dashpot's force at `velocity`, with any relief valve shut.
    pub force: Option<Force>,
    /// For viscous.
    pub velocity: Option<Velocity>,
    /// For viscous, the power of velocity, from 0.05 to 2. Default 1.
    pub exponent: Option<Ratio>,
    /// For viscous with an exponent of 1: the force at which the valve of an oil damper opens.
    pub relief_force: Option<Force>,
    /// The slope of force against velocity past the relief force, over that before it.
    pub relief_slope: Option<Ratio>,
}

/// The behaviour of a device.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum DeviceLaw {
    /// A spring.
    Elastic,
    /// With kinematic hardening: yielding steel, friction, or a lead-rubber bearing.
    Bilinear,
    /// The same with rounded corners.
    MenegottoPinto,
    /// Self-centring.
    Flag,
    /// A viscous or oil damper behind its brace.
    Viscous,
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
