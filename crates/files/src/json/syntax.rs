//! From text to a JSON value. Comments and trailing commas are blanked, so that serde_json's positions stay true.

use std::cell::Cell;
use std::fmt;

use serde::de::{self, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};
use serde_json::{Map, Value};

use crate::diagnostic::quoted;

const NESTING_LIMIT: usize = 64;
const VALUE_LIMIT: usize = 500_000;

/// Why a text is not JSON.
#[derive(Debug)]
#[non_exhaustive]
pub struct SyntaxError {
    /// The line and column, from 1; an empty file has none.
    pub place: Option<(usize, usize)>,
    /// The cause and the cure.
    pub message: String,
}

/// Parses JSON that may hold comments (`//`, `/* */`, `#`) and trailing commas. A key given twice is refused.
pub fn parse(text: &str) -> Result<Value, SyntaxError> {
    let text = text.trim_start_matches('\u{FEFF}');
    let plain = blank_extensions(text);
    if plain.trim_ascii().is_empty() {
        let message = "the file is empty; `pcframe init` writes a working example".to_owned();
        return Err(SyntaxError { place: None, message });
    }
    let mut reader = serde_json::Deserializer::from_slice(&plain);
    let value = Strict { depth: 0, count: &Cell::new(0) }.deserialize(&mut reader);
    value.and_then(|value| reader.end().map(|()| value)).map_err(|error| explain(text, &error))
}

fn blank_extensions(text: &str) -> Vec<u8> {
    let mut plain = text.as_bytes().to_vec();
    let (mut at, mut last_comma, mut after_value) = (0, None, false);
    while let Some(letter) = text[at..].chars().next() {
        let rest = &text[at..];
        let blank = if letter == '#' || rest.starts_with("//") {
            Some(rest.find('\n').unwrap_or(rest.len()))
        } else if let Some(comment) = rest.strip_prefix("/*") {
            comment.find("*/").map(|end| end + 4)
        } else {
            letter.is_whitespace().then_some(letter.len_utf8())
        };
        if let Some(length) = blank {
            plain[at..at + length].iter_mut().filter(|byte| **byte != b'\n').for_each(|byte| *byte = b' ');
            at += length;
            continue;
        }
        if rest.starts_with("/*") {
            break;
        }
        if let (Some(comma), ']' | '}') = (last_comma, letter) {
            plain[comma] = b' ';
        }
        last_comma = (letter == ',' && after_value).then_some(at);
        after_value = !matches!(letter, ',' | ':' | '[' | '{');
        at += if letter == '"' { string_length(rest) } else { letter.len_utf8() };
    }
    plain
}

fn string_length(text: &str) -> usize {
    let mut escaped = false;
    let closing = text.bytes().skip(1).position(|byte| {
        let closes = byte == b'"' && !escaped;
        escaped = byte == b'\\' && !escaped;
        closes
    });
    closing.map_or(text.len(), |at| at + 2)
}

fn explain(text: &str, error: &serde_json::Error) -> SyntaxError {
    let full = error.to_string();
    let cause = full.rsplit_once(" at line ").map_or(full.as_str(), |(cause, _)| cause);
    let line = text.split('\n').nth(error.line().saturating_sub(1)).unwrap_or("");
    let read = || line.char_indices().take_while(|(at, _)| *at < error.column());
    let cure = match read().last().map(|(_, letter)| letter) {
        _ if error.is_data() => "",
        _ if error.is_eof() => "; the file is cut short, or a bracket or quote is not closed",
        _ if cause.contains("escape") => "; write a path with / or \\\\ between its folders",
        _ if cause.contains("control character") => "; close the text with a quote on the line where it starts",
        Some('“' | '”' | '‘' | '’' | '\'' | '＂') => "; put keys and text in straight double quotes",
        Some('`') => "; remove the Markdown fence around the JSON",
        Some('N' | 'I') if line.contains("NaN") || line.contains("Infinity") => {
            "; NaN and Infinity are not usable numbers"
        }
        Some('！'..='～' | '、') => "; a full-width character stands outside quotes, so retype it in ASCII",
        Some('"' | '{' | '[') if cause.starts_with("expected `,`") => "; a comma or a closing bracket is missing",
        _ => "; keys, text and quantities go in double quotes, as in \"width\": \"70 cm\", and numbers look like 0.5",
    };
    SyntaxError { place: Some((error.line(), read().count().max(1))), message: format!("{cause}{cure}") }
}

/// Builds a value, refusing repeated keys and documents past the limits.
#[derive(Clone, Copy)]
struct Strict<'a> {
    depth: usize,
    count: &'a Cell<usize>,
}

impl Strict<'_> {
    fn child(self) -> Self {
        Self { depth: self.depth + 1, ..self }
    }
}

impl<'de> DeserializeSeed<'de> for Strict<'_> {
    type Value = Value;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Value, D::Error> {
        self.count.set(self.count.get() + 1);
        if self.depth > NESTING_LIMIT {
            Err(de::Error::custom(format!("brackets are nested past the limit of {NESTING_LIMIT} levels")))
        } else if self.count.get() > VALUE_LIMIT {
            Err(de::Error::custom(format!("the file holds more than the limit of {VALUE_LIMIT} values")))
        } else {
            deserializer.deserialize_any(self)
        }
    }
}

macro_rules! scalars {
    ($($visit:ident: $type:ty),*) => {$(
        fn $visit<E>(self, value: $type) -> Result<Value, E> {
            Ok(value.into())
        }
    )*};
}

impl<'de> Visitor<'de> for Strict<'_> {
    type Value = Value;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a JSON value")
    }

    scalars!(visit_bool: bool, visit_i64: i64, visit_u64: u64, visit_f64: f64, visit_str: &str);

    fn visit_unit<E>(self) -> Result<Value, E> {
        Ok(Value::Null)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Value, A::Error> {
        std::iter::from_fn(|| items.next_element_seed(self.child()).transpose()).collect()
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<Value, A::Error> {
        let mut object = Map::new();
        while let Some(key) = entries.next_key::<String>()? {
            if object.contains_key(&key) {
                let key = quoted(&key);
                return Err(de::Error::custom(format!("the key {key} is given twice; remove or rename one")));
            }
            object.insert(key, entries.next_value_seed(self.child())?);
        }
        Ok(Value::Object(object))
    }
}
