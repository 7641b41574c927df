//! JSON documents as people write them: models, studies and buildings.

use std::path::Path;

use pcframe_files::{Code, Diagnostic, json};
use serde::de::DeserializeOwned;
use serde_json::Value;

use crate::error::Error;

/// The largest file, in bytes: about ten times a frame of 100 stories and 10 bays written member by member.
const FILE_LIMIT: u64 = 8 << 20;

/// A JSON value and the name by which errors refer to it.
#[derive(Clone, Debug)]
pub struct Document {
    name: String,
    value: Value,
    pub(crate) warning: Option<String>,
}

impl Document {
    /// Reads a file in any common encoding; see [`Document::parse`].
    pub fn read(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        let (text, warning) = pcframe_files::read_text_with_warning(path, FILE_LIMIT)?;
        let document = Self::parse(path.display().to_string(), &text)?;
        Ok(Self { warning: warning.filter(|_| !document.value.to_string().is_ascii()), ..document })
    }

    /// Parses JSON that may hold comments (`//`, `/* */`, `#`) and trailing commas. A key given twice is refused.
    pub fn parse(name: impl Into<String>, text: &str) -> Result<Self, Error> {
        let name = name.into();
        let value = json::parse(text).map_err(|error| match error.place {
            Some((line, column)) => Error::Syntax { file: name.clone(), line, column, message: error.message },
            None => Error::invalid(&name, "", error.message),
        })?;
        Ok(Self { value, name, warning: None })
    }

    /// Wraps a value built by a program.
    pub fn new(name: impl Into<String>, value: Value) -> Self {
        Self { name: name.into(), value, warning: None }
    }

    /// The file's path, or the name given.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// That the file's encoding was guessed, if that can have changed a name in it.
    pub fn warning(&self) -> Option<&str> {
        self.warning.as_deref()
    }

    /// The same as a diagnostic. Its line names the file already.
    #[doc(hidden)]
    pub fn diagnostic(&self) -> Option<Diagnostic> {
        self.warning.as_ref().map(|line| Diagnostic::warning(Code::Encoding, "", line))
    }

    /// The contents.
    pub fn value(&self) -> &Value {
        &self.value
    }

    /// The contents, without a copy.
    pub fn into_value(self) -> Value {
        self.value
    }

    /// The contents as a `T`. An error gives the place, and the nearest valid key for an unknown one. A `$schema`
    /// key, which editors use, is passed over.
    pub fn deserialize<T: DeserializeOwned>(&self) -> Result<T, Error> {
        json::deserialize(&self.value).map_err(|error| error.in_file(&self.name).into())
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;
    use serde_json::json;

    use super::*;

    fn refusal(text: &str) -> String {
        Document::parse("a.json", text).unwrap_err().to_string()
    }

    #[test]
    fn comments_and_trailing_commas_are_not_content() {
        let text = "// 柱\n{ \"a\": [1, 2, /* 3, */ ], # note\n\u{3000}\"b\\\"\": \"x // y,]\", }";
        assert_eq!(Document::parse("", text).unwrap().value(), &json!({ "a": [1, 2], "b\"": "x // y,]" }));
    }

    #[test]
    fn syntax_errors_give_the_line_and_the_cure() {
        assert!(
            refusal("{\"a\": 1,\n \"a\": 2}").starts_with("a.json: line 2, column 4: the key \"a\" is given twice")
        );
        assert!(refusal("{\"柱\": 1 \"b\": 2}").starts_with("a.json: line 1, column 9: expected `,` or `}`"));
        assert!(refusal("{“a”: 1}").contains("straight double quotes"));
        assert!(refusal("{\"a\": [1,").contains("cut short"));
        assert!(refusal(" ").contains("empty"));
        assert!(refusal("{\"a\": 1} /* open").contains("trailing characters"));
        assert!(refusal("[,]").contains("expected value"));
        assert!(refusal(&"[".repeat(100_000)).contains("nested"));
    }

    #[test]
    fn typed_errors_give_the_place_and_the_nearest_key() {
        #[derive(Debug, serde::Deserialize)]
        #[serde(deny_unknown_fields)]
        struct Section {
            layers: u32,
        }
        let read = |value| Document::new("a.json", value).deserialize::<Vec<Section>>();
        assert!(read(json!([{ "layers": 15.0 }, { "layers": "15" }])).unwrap().iter().all(|read| read.layers == 15));
        assert_eq!(
            read(json!([{ "layers": 1 }, { "lyers": 1 }])).unwrap_err().to_string(),
            "a.json: /1/lyers: unknown key \"lyers\"; did you mean \"layers\"?"
        );
        assert_eq!(
            read(json!([{ "layers": 1.5 }])).unwrap_err().to_string(),
            "a.json: /0/layers: found the number 1.5; write a whole number, zero or more"
        );
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(2), failure_persistence: None, ..ProptestConfig::with_cases(2000) })]
        #[test]
        fn plain_json_reads_as_serde_json_reads_it(text in r#"([\[\]{},:1 "\\/*#\n柱]|"a/\*,\]"){0,12}"#) {
            let ours = Document::parse("", &text);
            if let Ok(theirs) = serde_json::from_str::<Value>(&text) {
                prop_assert_eq!(ours.unwrap().into_value(), theirs);
            }
        }
    }
}
