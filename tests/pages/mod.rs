//! The report pages of a study and of a run.

mod browser;
mod contents;
mod explorer;
mod in_chromium;

use serde_json::{Value, json};

use crate::support::{Outcome, Scratch};

const RECORDS: [&str; 3] = ["el_centro_ns", "el_centro_ew", "el_centro_chopra"];

/// Writes `study.json` for a small frame, briefly shaken, with `keys` added; and runs it into `out`.
fn study(scratch: &Scratch, keys: Value, options: &[&str]) -> Outcome {
    if !scratch.path("frame.json").exists() {
        scratch.copy("tests/data/plain_frame.json", "frame.json");
    }
    let short = json!({ "/analysis/dt": "0.02 s", "/analysis/duration": "3 s" });
    let mut study = json!({ "models": ["frame.json"], "records": RECORDS, "set": short });
    study.as_object_mut().unwrap().extend(keys.as_object().unwrap().clone());
    scratch.write("study.json", study.to_string()).run(&[&["study", "study.json", "--out"], options].concat())
}
