//! From a JSON value to typed data. Unlike serde_json's own reader, this one keeps errors typed, so that they can
//! carry a place and a suggestion, and it takes what cannot be misread: 15.0 or "15" for 15, and a choice in any
//! letter case or width.

use serde::de::value::{MapAccessDeserializer, StrDeserializer};
use serde::de::{self, DeserializeOwned, DeserializeSeed, Deserializer, Error as _, MapAccess, SeqAccess, Visitor};
use serde_json::{Map, Value};
use unicode_normalization::UnicodeNormalization;

use crate::diagnostic::Diagnostic;

/// `value` as a `T`. A `$schema` key, which editors use, is passed over.
pub fn deserialize<T: DeserializeOwned>(value: &Value) -> Result<T, Diagnostic> {
    T::deserialize(Node(value))
}

#[derive(Clone, Copy)]
struct Node<'a>(&'a Value);

impl Node<'_> {
    fn number(self) -> Option<f64> {
        self.0.as_f64().or_else(|| self.0.as_str()?.trim().parse().ok().filter(|number: &f64| number.is_finite()))
    }
}

macro_rules! whole_numbers {
    ($($method:ident)*) => {$(
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Diagnostic> {
            match self.number() {
                Some(number) if number.fract() == 0.0 && number.abs() < 1e15 => visitor.visit_i64(number as i64),
                _ => self.deserialize_any(visitor),
            }
        }
    )*};
}

impl<'de> Deserializer<'de> for Node<'_> {
    type Error = Diagnostic;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Diagnostic> {
        match self.0 {
            Value::Null => visitor.visit_unit(),
            Value::Bool(value) => visitor.visit_bool(*value),
            Value::Number(number) => match (number.as_u64(), number.as_i64()) {
                (Some(whole), _) => visitor.visit_u64(whole),
                (_, Some(whole)) => visitor.visit_i64(whole),
                _ => visitor.visit_f64(number.as_f64().unwrap_or_default()),
            },
            Value::String(text) => visitor.visit_str(text),
            Value::Array(items) => {
                let mut rest = Items(items.iter().enumerate());
                let value = visitor.visit_seq(&mut rest)?;
                match rest.0.next() {
                    Some((wanted, _)) => Err(Diagnostic::new(format!("found {} entries; write {wanted}", items.len()))),
                    None => Ok(value),
                }
            }
            Value::Object(object) => visitor.visit_map(entries(object, None)),
        }
    }

    /// The first of `fields` is visited first, which lets a tag choose the type that reads the other keys.
    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Diagnostic> {
        match self.0 {
            Value::Object(object) => visitor.visit_map(entries(object, fields.first().copied())),
            Value::Array(_) => Err(Diagnostic::invalid_type(de::Unexpected::Seq, &visitor)),
            _ => self.deserialize_any(visitor),
        }
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: &'static str,
        variants: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Diagnostic> {
        match self.0 {
            Value::String(name) => {
                let plain = String::from_iter(name.trim().nfkc());
                let known = variants.iter().find(|variant| variant.eq_ignore_ascii_case(&plain));
                visitor.visit_enum(StrDeserializer::new(known.map_or(name, |variant| *variant)))
            }
            Value::Object(object) if object.len() == 1 => {
                visitor.visit_enum(MapAccessDeserializer::new(entries(object, None)))
            }
            _ => Err(Diagnostic::new(format!("write exactly one of \"{}\"", variants.join("\", \"")))),
        }
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Diagnostic> {
        if self.0.is_null() { visitor.visit_none() } else { visitor.visit_some(self) }
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(self, _: &'static str, visitor: V) -> Result<V::Value, Diagnostic> {
        visitor.visit_newtype_struct(self)
    }

    fn deserialize_f64<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Diagnostic> {
        match self.number() {
            Some(number) => visitor.visit_f64(number),
            None => self.deserialize_any(visitor),
        }
    }

    whole_numbers!(deserialize_u8 deserialize_u16 deserialize_u32 deserialize_u64 deserialize_i32 deserialize_i64);

    serde::forward_to_deserialize_any! {
        bool i8 i16 f32 char str string bytes byte_buf unit unit_struct seq tuple tuple_struct map identifier ignored_any
    }
}

struct Items<I>(I);

impl<'de, 'a, I: Iterator<Item = (usize, &'a Value)>> SeqAccess<'de> for Items<I> {
    type Error = Diagnostic;

    fn next_element_seed<T: DeserializeSeed<'de>>(&mut self, seed: T) -> Result<Option<T::Value>, Diagnostic> {
        self.0.next().map(|(index, item)| seed.deserialize(Node(item)).map_err(|fault| fault.within(index))).transpose()
    }
}

struct Entries<'a, I> {
    rest: I,
    current: Option<(&'a String, &'a Value)>,
}

fn entries<'a>(
    object: &'a Map<String, Value>,
    first: Option<&'static str>,
) -> Entries<'a, impl Iterator<Item = (&'a String, &'a Value)>> {
    let others = object.iter().filter(move |(key, _)| Some(key.as_str()) != first && *key != "$schema");
    Entries { rest: first.and_then(|key| object.get_key_value(key)).into_iter().chain(others), current: None }
}

impl<'de, 'a, I: Iterator<Item = (&'a String, &'a Value)>> MapAccess<'de> for Entries<'a, I> {
    type Error = Diagnostic;

    fn next_key_seed<K: DeserializeSeed<'de>>(&mut self, seed: K) -> Result<Option<K::Value>, Diagnostic> {
        self.current = self.rest.next();
        self.current.map(|(key, _)| seed.deserialize(StrDeserializer::new(key))).transpose()
    }

    fn next_value_seed<V: DeserializeSeed<'de>>(&mut self, seed: V) -> Result<V::Value, Diagnostic> {
        let (key, value) =
            self.current.take().ok_or_else(|| Diagnostic::new("a value was asked for before its key"))?;
        seed.deserialize(Node(value)).map_err(|fault| fault.within(key))
    }
}
