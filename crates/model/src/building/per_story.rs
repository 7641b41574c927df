//! One value for all stories, or a list with one for each.

use std::fmt;
use std::marker::PhantomData;

use pcframe_files::Diagnostic;
use schemars::JsonSchema;
use serde::de::value::SeqAccessDeserializer;
use serde::de::{self, IntoDeserializer};
use serde::{Deserialize, Deserializer};

/// One value for all stories, or a list from the ground up.
#[derive(Clone, Debug, JsonSchema)]
#[schemars(untagged, inline)]
pub(super) enum PerStory<T> {
    All(T),
    Each(Vec<T>),
}

impl<T: Copy> PerStory<T> {
    /// The values as they are written.
    pub(super) fn written(&self) -> &[T] {
        match self {
            Self::All(value) => std::slice::from_ref(value),
            Self::Each(values) => values,
        }
    }

    /// The value of each story, passed through `check`.
    pub(super) fn resolve(
        &self,
        stories: usize,
        check: impl Fn(T) -> Result<f64, Diagnostic>,
    ) -> Result<Vec<f64>, Diagnostic> {
        match self {
            Self::All(value) => Ok(vec![check(*value)?; stories]),
            Self::Each(values) if values.len() == stories => values
                .iter()
                .enumerate()
                .map(|(index, value)| check(*value).map_err(|error| error.within(index)))
                .collect(),
            Self::Each(values) => Err(Diagnostic::new(format!(
                "found {} entries for {stories} stories; write one a story, or a single value for all",
                values.len()
            ))),
        }
    }
}

// Serde's untagged enums would hide the inner error, such as a missing unit.
impl<'de, T: Deserialize<'de>> Deserialize<'de> for PerStory<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct Visitor<T>(PhantomData<T>);

        impl<'de, T: Deserialize<'de>> de::Visitor<'de> for Visitor<T> {
            type Value = PerStory<T>;

            fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str("one value, or a list with one value a story")
            }

            fn visit_seq<A: de::SeqAccess<'de>>(self, items: A) -> Result<Self::Value, A::Error> {
                Vec::deserialize(SeqAccessDeserializer::new(items)).map(PerStory::Each)
            }

            fn visit_str<E: de::Error>(self, text: &str) -> Result<Self::Value, E> {
                T::deserialize(text.into_deserializer()).map(PerStory::All)
            }

            fn visit_f64<E: de::Error>(self, number: f64) -> Result<Self::Value, E> {
                T::deserialize(number.into_deserializer()).map(PerStory::All)
            }

            fn visit_u64<E: de::Error>(self, number: u64) -> Result<Self::Value, E> {
                self.visit_f64(number as f64)
            }

            fn visit_i64<E: de::Error>(self, number: i64) -> Result<Self::Value, E> {
                self.visit_f64(number as f64)
            }
        }

        deserializer.deserialize_any(Visitor(PhantomData))
    }
}
