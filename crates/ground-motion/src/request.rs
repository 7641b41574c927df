//! A record as a user asks for it, in a study file or on the command line.

use std::fmt;

use pcframe_units::{Frequency, Time, Velocity};
use schemars::{JsonSchema, Schema, json_schema};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

/// The least-squares polynomial that baseline correction takes out of the acceleration. From `linear` on, the ground
/// ends at rest and where it started.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Baseline {
    /// A constant.
    Mean = 0,
    /// A straight line.
    Linear = 1,
    /// A parabola.
    Quadratic = 2,
    /// A cubic.
    Cubic = 3,
}

/// A record and how to read it: a name or path alone, or an object with options.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(remote = "Self", deny_unknown_fields)]
#[schemars(!remote, transform = or_a_name)]
#[non_exhaustive]
pub struct RecordRequest {
    /// A path or a catalogue name. A study also takes a set (`p695_far_field`), a pattern (`waves/*.AT2`) or a whole
    /// zip archive. `archive.zip/NAME` is one file of an archive, and `book.xlsx/NAME` one sheet.
    pub file: String,
    /// The name in results, instead of the file's.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    /// The time step, for a file that does not state it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub dt: Option<Time>,
    /// The unit of acceleration (`g`, `gal`, `m/s2`, ...), for a file that does not state it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub unit: Option<String>,
    /// Which component of several: a direction (`NS`), a channel number or a column's name.
    #[serde(default, deserialize_with = "name_or_number", skip_serializing_if = "Option::is_none")]
    #[schemars(extend("type" = ["string", "integer", "null"]))]
    pub component: Option<String>,
    /// A Fortran format for fields of fixed width (`10F7.2`), or `free` to read every number in order.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub layout: Option<String>,
    /// The unscaled record's peak velocity, used for scaling instead of the computed one. It scales nothing itself.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub stated_pgv: Option<Velocity>,
    /// The former name of `stated_pgv`, which gets a warning. To scale, give `pgv` as the intensity.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub pgv: Option<Velocity>,
    /// The start and end of the part to keep.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub window: Option<[Time; 2]>,
    /// The polynomial to take out of the acceleration.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub baseline: Option<Baseline>,
    /// The low and high corners of a zero-phase Butterworth filter.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub band_pass: Option<[Frequency; 2]>,
    /// Reverse the polarity.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub reverse: bool,
    /// Time of free vibration after the record, as part of the run. Residual drift needs none.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub tail: Option<Time>,
    /// Multiply the acceleration by this, before any scaling to an intensity: the strength of one part of a sequence.
    #[serde(default, alias = "scale", skip_serializing_if = "Option::is_none")]
    pub factor: Option<f64>,
    /// Multiply a plain scale factor by the FEMA P695 normalisation factor of a record of that set, or by the factor in
    /// the `_SearchResults.csv` beside a PEER file.
    #[serde(default, alias = "normalise", skip_serializing_if = "std::ops::Not::not")]
    pub normalize: bool,
    /// Whether it will be applied vertically, which makes UD the component of a file that has several.
    #[serde(skip)]
    pub(crate) upright: bool,
}

impl RecordRequest {
    /// A request for a path or catalogue name, with no options.
    pub fn new(file: &str) -> Self {
        Self { file: file.to_owned(), ..Self::default() }
    }

    /// The same request for vertical shaking: of several components, and with none named, it takes the vertical one.
    pub fn vertical(self) -> Self {
        Self { upright: true, ..self }
    }
}

impl Serialize for RecordRequest {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if *self == (Self { upright: self.upright, ..Self::new(&self.file) }) {
            serializer.serialize_str(&self.file)
        } else {
            Self::serialize(self, serializer)
        }
    }
}

impl<'de> Deserialize<'de> for RecordRequest {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(NameOrObject)
    }
}

struct NameOrObject;

impl<'de> de::Visitor<'de> for NameOrObject {
    type Value = RecordRequest;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a record's name or path, or an object with \"file\"")
    }

    fn visit_str<E: de::Error>(self, file: &str) -> Result<RecordRequest, E> {
        Ok(RecordRequest::new(file))
    }

    fn visit_map<A: de::MapAccess<'de>>(self, map: A) -> Result<RecordRequest, A::Error> {
        RecordRequest::deserialize(de::value::MapAccessDeserializer::new(map))
    }
}

fn name_or_number<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Option<String>, D::Error> {
    #[derive(Deserialize)]
    #[serde(untagged, expecting = "expected a component's name or number")]
    enum Component {
        Name(String),
        Number(u32),
    }
    Ok(Option::deserialize(deserializer)?.map(|component| match component {
        Component::Name(name) => name,
        Component::Number(number) => number.to_string(),
    }))
}

fn or_a_name(schema: &mut Schema) {
    let name = json_schema!({ "type": "string", "description": "A path, a pattern, a catalogue name or a set." });
    *schema = json_schema!({ "description": "A ground motion.", "anyOf": [name, schema] });
}
