//! A wrong value whose place grows as the error rises through the document.

use std::fmt::Display;

use serde::de::{self, Expected, Unexpected};

use crate::suggest::nearest;

/// A wrong value and its place.
#[derive(Debug, thiserror::Error)]
#[error("{message}")]
#[non_exhaustive]
pub struct Fault {
    /// The place, as a JSON pointer.
    pub pointer: String,
    /// The cause and the cure.
    pub message: String,
}

impl Fault {
    /// A fault of the value at hand.
    pub fn new(message: impl Into<String>) -> Self {
        Self { pointer: String::new(), message: message.into() }
    }

    /// `name` is not one of the `known` names of a `kind` of thing.
    pub fn unknown<'a>(kind: &str, name: &str, known: impl IntoIterator<Item = &'a str>) -> Self {
        let known: Vec<&str> = known.into_iter().collect();
        let cure = match nearest(name, known.iter().copied()) {
            Some(guess) => format!("did you mean {}?", quoted(guess)),
            None if known.is_empty() => format!("there is no {kind} to choose from here"),
            None => {
                format!("choose from {}", known.iter().take(30).map(|name| quoted(name)).collect::<Vec<_>>().join(", "))
            }
        };
        Self::new(format!("unknown {kind} {}; {cure}", quoted(name)))
    }

    /// The same fault, seen from the parent of `key`.
    pub fn within(mut self, key: impl Display) -> Self {
        let key: String = key.to_string().chars().take(100).collect();
        self.pointer.insert_str(0, &format!("/{}", key.replace('~', "~0").replace('/', "~1")));
        self
    }
}

/// A user's text in quotes, short enough for a message.
pub fn quoted(text: &str) -> String {
    format!("{:?}", text.chars().take(60).collect::<String>())
}

/// Serde's words for Rust types, as someone editing JSON would say them.
fn wanted(expected: &dyn Expected) -> String {
    let expected = expected.to_string();
    match expected.as_str() {
        "f64" => "a plain number, such as 1.5",
        "u8" | "u16" | "u32" | "u64" | "usize" => "a whole number, zero or more",
        "i32" | "i64" => "a whole number",
        "a boolean" => "true or false",
        "a string" => "text in quotes",
        "a sequence" => "a list in [ ]",
        other if other == "a map" || other.starts_with("struct ") || other.contains("tagged enum") => {
            "an object in { }"
        }
        other => other,
    }
    .to_owned()
}

impl de::Error for Fault {
    fn custom<T: Display>(message: T) -> Self {
        Self::new(message.to_string())
    }

    fn invalid_type(found: Unexpected<'_>, expected: &dyn Expected) -> Self {
        let found = match found {
            Unexpected::Bool(value) => value.to_string(),
            Unexpected::Unsigned(number) => format!("the number {number}"),
            Unexpected::Signed(number) => format!("the number {number}"),
            Unexpected::Float(number) => format!("the number {number:?}"),
            Unexpected::Str(text) => format!("the text {}", quoted(text)),
            Unexpected::Unit => "null".to_owned(),
            Unexpected::Seq => "a list".to_owned(),
            Unexpected::Map => "an object".to_owned(),
            other => other.to_string(),
        };
        Self::new(format!("found {found}; write {}", wanted(expected)))
    }

    fn invalid_value(found: Unexpected<'_>, expected: &dyn Expected) -> Self {
        Self::invalid_type(found, expected)
    }

    fn unknown_variant(name: &str, known: &'static [&'static str]) -> Self {
        Self::unknown("choice", name, known.iter().copied())
    }

    fn unknown_field(name: &str, known: &'static [&'static str]) -> Self {
        Self::unknown("key", name, known.iter().copied()).within(name)
    }

    fn missing_field(name: &'static str) -> Self {
        Self::new(format!("the key \"{name}\" is missing; add it"))
    }
}
