//! A record as a user asks for it, in a study file or on the command line.

use std::fmt;
use std::path::{Path, PathBuf};

use pcframe_units::{Frequency, Time, Velocity, decode_text, read_text};
use schemars::{JsonSchema, Schema, json_schema};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use crate::channel::{Channel, Contents};
use crate::error::{Fault, RecordError};
use crate::{Baseline, Record, catalogue, formats, limits, processing};

/// A record and how to read it: a name or path alone, or an object with options.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(remote = "Self", deny_unknown_fields)]
#[schemars(!remote, transform = or_a_name)]
#[non_exhaustive]
pub struct RecordRequest {
    /// A path or a catalogue name. A study also takes a set (`p695_far_field`) or a pattern (`waves/*.AT2`).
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
    /// The unscaled record's peak velocity, used for scaling instead of the computed one.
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
    /// Time of free vibration after the record, from which residual drift is taken.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub tail: Option<Time>,
    /// Multiply a plain scale factor by the FEMA P695 normalisation factor of a record of that set.
    #[serde(default, alias = "normalise", skip_serializing_if = "std::ops::Not::not")]
    pub normalize: bool,
}

impl RecordRequest {
    /// A request for a path or catalogue name, with no options.
    pub fn new(file: &str) -> Self {
        Self { file: file.to_owned(), ..Self::default() }
    }

    /// Reads the one record asked for. A relative path starts in `folder`.
    pub fn load(&self, folder: &Path) -> Result<Record, RecordError> {
        if let Some(entry) = catalogue::find(&self.file) {
            return entry.load(self, folder);
        }
        let path = self.path(folder);
        if !path.exists() {
            let place = if self.file.contains(['/', '\\', '.']) { shown(&path) } else { self.file.clone() };
            return Err(RecordError::from(catalogue::why_unknown(&self.file)).within(&place));
        }
        let text = read_text(&path, limits::FILE_BYTES).map_err(Fault::Read)?;
        self.finish(self.read(&text), &shown(&path), None)
    }

    /// Reads the record from the bytes of a file; `file` serves only as its name.
    pub fn with_bytes(&self, bytes: &[u8]) -> Result<Record, RecordError> {
        self.finish(self.read(&decode_text(bytes)), &self.file, None)
    }

    /// Makes the record from values in the request's `unit` at its `dt`; `file` serves only as its name.
    pub fn with_values(&self, values: Vec<f64>) -> Result<Record, RecordError> {
        self.finish(Contents::single("array", Channel::new(values)).into_record(self), &self.file, None)
    }

    pub(crate) fn path(&self, folder: &Path) -> PathBuf {
        let path = folder.join(&self.file);
        // A study written on Windows may be run on a cluster.
        if path.exists() { path } else { folder.join(self.file.replace('\\', "/")) }
    }

    pub(crate) fn read(&self, text: &str) -> Result<Record, RecordError> {
        formats::read(text, self)?.into_record(self)
    }

    /// Applies the options to a record as read, and puts `source` in front of each message.
    pub(crate) fn finish(
        &self,
        record: Result<Record, RecordError>,
        source: &str,
        p695_factor: Option<f64>,
    ) -> Result<Record, RecordError> {
        let finished = record.and_then(|mut record| {
            record.name = self.name.clone().unwrap_or(record.name);
            record.stated_pgv = self.pgv.map(Velocity::si);
            if record.stated_pgv.is_some_and(|pgv| !(pgv > 0.0 && pgv < 100.0)) {
                return Err(Fault::option("the stated pgv", "above zero and below 100 m/s").into());
            }
            if self.normalize {
                let needs = "used only on the catalogue's P695 records, whose factors are known";
                record.normalization = p695_factor.ok_or(Fault::option("normalize", needs))?;
            }
            processing::apply(self, &mut record)?;
            record.acceleration.shrink_to_fit();
            record.warnings.iter_mut().for_each(|warning| *warning = format!("{source}: {warning}"));
            Ok(record)
        });
        finished.map_err(|error| error.within(source))
    }
}

pub(crate) fn shown(path: &Path) -> String {
    path.strip_prefix(".").unwrap_or(path).display().to_string()
}

impl Serialize for RecordRequest {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if *self == Self::new(&self.file) {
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
