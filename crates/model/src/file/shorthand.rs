//! Short ways to write a value.

use std::borrow::Cow;
use std::fmt;
use std::marker::PhantomData;

use pcframe_files::{Diagnostic, Within, json};
use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::de::value::{MapAccessDeserializer, SeqAccessDeserializer};
use serde::de::{self, DeserializeOwned, MapAccess, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize};
use serde_json::{Value, json};

/// An object that may be written as the text of its main key alone.
pub(crate) trait MainKey: DeserializeOwned {
    const KEY: &'static str;
}

/// `"x"` stands for `{ KEY: "x" }`.
#[derive(Clone, Debug, Default, Serialize)]
pub(crate) struct OrText<T>(pub T);

/// The same, or `null` for nothing.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[schemars(inline, bound = "T: MainKey + JsonSchema")]
pub(crate) struct OrNull<T>(pub Option<OrText<T>>);

/// One value for all places, or one for each.
#[derive(Clone, Debug, PartialEq, Serialize, JsonSchema)]
#[serde(untagged)]
#[schemars(inline)]
pub(crate) enum OrList<T> {
    One(T),
    Each(Vec<T>),
}

impl<T> OrList<T> {
    pub fn as_slice(&self) -> &[T] {
        match self {
            Self::One(one) => std::slice::from_ref(one),
            Self::Each(each) => each,
        }
    }

    /// The value at `index` of a list that has passed [`OrList::check_count`].
    pub fn at(&self, index: usize) -> &T {
        match self {
            Self::One(one) => one,
            Self::Each(each) => &each[index],
        }
    }

    pub fn check_count(&self, count: usize, place: &str) -> Result<(), Diagnostic> {
        match self {
            Self::Each(each) if each.len() != count => Err(Diagnostic::new(format!(
                "the list has {} entries; give {count}, one for each {place}, or a single one without [ ] for all",
                each.len()
            ))),
            _ => Ok(()),
        }
    }

    /// Visits each value as written; an error gains its place in the list.
    pub fn try_map<U>(
        &mut self,
        mut visit: impl FnMut(&mut T) -> Result<U, Diagnostic>,
    ) -> Result<OrList<U>, Diagnostic> {
        match self {
            Self::One(one) => visit(one).map(OrList::One),
            Self::Each(each) => {
                let visited = each.iter_mut().enumerate().map(|(index, one)| visit(one).within(index));
                visited.collect::<Result<_, _>>().map(OrList::Each)
            }
        }
    }
}

fn from_value<T: DeserializeOwned, E: de::Error>(value: Value) -> Result<T, E> {
    json::deserialize(&value).map_err(|error| E::custom(error.message))
}

struct Reader<T>(PhantomData<T>);

impl<'de, T: MainKey> Visitor<'de> for Reader<OrText<T>> {
    type Value = OrText<T>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a name in quotes, or an object in { }")
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Self::Value, E> {
        from_value(json!({ T::KEY: text })).map(OrText)
    }

    fn visit_map<A: MapAccess<'de>>(self, entries: A) -> Result<Self::Value, A::Error> {
        T::deserialize(MapAccessDeserializer::new(entries)).map(OrText)
    }
}

impl<'de, T: MainKey> Visitor<'de> for Reader<OrNull<T>> {
    type Value = OrNull<T>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Reader::<OrText<T>>(PhantomData).expecting(f)
    }

    fn visit_unit<E: de::Error>(self) -> Result<Self::Value, E> {
        Ok(OrNull(None))
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Self::Value, E> {
        Reader::<OrText<T>>(PhantomData).visit_str(text).map(|one| OrNull(Some(one)))
    }

    fn visit_map<A: MapAccess<'de>>(self, entries: A) -> Result<Self::Value, A::Error> {
        Reader::<OrText<T>>(PhantomData).visit_map(entries).map(|one| OrNull(Some(one)))
    }
}

macro_rules! single {
    ($($visit:ident: $type:ty),*) => {$(
        fn $visit<E: de::Error>(self, value: $type) -> Result<Self::Value, E> {
            from_value(value.into()).map(OrList::One)
        }
    )*};
}

impl<'de, T: DeserializeOwned> Visitor<'de> for Reader<OrList<T>> {
    type Value = OrList<T>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("one value, or a list in [ ]")
    }

    single!(visit_str: &str, visit_f64: f64, visit_u64: u64, visit_i64: i64);

    fn visit_map<A: MapAccess<'de>>(self, entries: A) -> Result<Self::Value, A::Error> {
        T::deserialize(MapAccessDeserializer::new(entries)).map(OrList::One)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, items: A) -> Result<Self::Value, A::Error> {
        Vec::deserialize(SeqAccessDeserializer::new(items)).map(OrList::Each)
    }
}

impl<'de, T: MainKey> Deserialize<'de> for OrText<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(Reader::<Self>(PhantomData))
    }
}

impl<'de, T: MainKey> Deserialize<'de> for OrNull<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(Reader::<Self>(PhantomData))
    }
}

impl<'de, T: DeserializeOwned> Deserialize<'de> for OrList<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(Reader::<Self>(PhantomData))
    }
}

impl<T: MainKey + JsonSchema> JsonSchema for OrText<T> {
    fn schema_name() -> Cow<'static, str> {
        format!("{}OrText", T::schema_name()).into()
    }

    fn json_schema(generator: &mut SchemaGenerator) -> Schema {
        let text = json!({ "type": "string", "description": format!("Short for an object with only \"{}\".", T::KEY) });
        json_schema!({ "anyOf": [text, generator.subschema_for::<T>()] })
    }
}

/// The name of an enum's choice in files and results.
pub(crate) fn spelling(choice: impl Serialize) -> String {
    serde_json::to_value(choice).ok().and_then(|value| value.as_str().map(str::to_owned)).unwrap_or_default()
}
