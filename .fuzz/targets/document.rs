//! JSON with comments and trailing commas, and the materials and sections of a model file.
#![no_main]

use pcframe_model::{Document, Parts};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    match Document::parse("input", &pcframe_units::decode_text(input)) {
        Ok(document) => {
            let again = Document::parse("again", &document.value().to_string()).expect("plain JSON reads");
            assert_eq!(again.value(), document.value());
            assert!(Parts::from_document(&document).err().is_none_or(|error| error.to_string().starts_with("input")));
        }
        Err(error) => assert!(error.to_string().starts_with("input")),
    }
});
