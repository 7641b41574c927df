//! Shards, and a study's paths, ranges and amounts. The model and record are fixed, so that no file is opened.
#![no_main]

use pcframe_study::{Shard, Study};
use serde_json::{Value, json};

libfuzzer_sys::fuzz_target!(|text: &str| {
    if let Ok(shard) = text.parse::<Shard>() {
        assert_eq!(shard.to_string().parse::<Shard>().ok(), Some(shard));
    }
    let Ok(Value::Object(mut study)) = pcframe_model::Document::parse("input", text).map(|file| file.into_value()) else {
        return;
    };
    let member = json!({ "section": "C", "E": "25 GPa" });
    let story = json!({ "height": "4 m", "weight": "300 kN", "column": member, "beam": member });
    let sections = json!({ "C": { "width": "50 cm", "depth": "50 cm" } });
    study.insert("models".into(), json!([{ "sections": sections, "frame": { "spans": ["9 m"], "stories": [story] } }]));
    study.insert("records".into(), json!(["el_centro_chopra"]));
    study.retain(|key, _| key != "cases" && key != "record_options");
    if let Err(error) = Study::from_document(study.into(), "") {
        assert!(!error.to_string().is_empty());
    }
});
