//! The reference frames against their answers from OpenSees, on every vector width of this processor.

use std::path::Path;

use pcframe_frame::Width;
use serde_json::Value;

use crate::support::{Outcome, Scratch, assert_close, number, reference, repository, repository_json};

const SHIPPED: &str = "ground_motions/shippable/";

pub fn assert_agrees(case: &Value, model: &Path, width: Width) {
    // The systems have a wider stated tolerance, and their answers have no base shear.
    let is_system = model.parent().unwrap().ends_with("systems");
    let name = case["record"].as_str().unwrap();
    let record = match name.strip_prefix(SHIPPED) {
        Some(file) => repository("ground_motions").join(file),
        None => reference(name),
    };
    let scale = case["scale"].to_string();
    let arguments = ["run", model.to_str().unwrap(), "--record", record.to_str().unwrap(), "--scale", &scale, "--json"];
    let result = Outcome::of(Scratch::new().command(&arguments).env("PCFRAME_SIMD", width.to_string())).json();

    let what = |key: &str| format!("{} under {name} on {width}: {key}", case["model"]);
    assert_eq!(result["status"], "completed", "{}", what("status"));
    assert!(number(&result["energy_error"]) < 0.005, "{}", what("energy_error"));
    for (key, tolerance) in [("period_s", 0.001), ("base_shear_peak_N", 0.005)] {
        if key == "period_s" || !is_system {
            assert_close(&what(key), number(&result[key]), number(&case[key]), tolerance);
        }
    }
    let (stories, expected) = (result["stories"].as_array().unwrap(), case["stories"].as_array().unwrap());
    assert_eq!(stories.len(), expected.len());
    for (story, expected) in stories.iter().zip(expected) {
        assert_eq!(story["story"], expected["story"]);
        for key in ["drift_max", "drift_min", "drift_peak"] {
            assert_close(
                &what(key),
                number(&story[key]),
                number(&expected[key]),
                if is_system { 0.005 } else { 0.001 },
            );
        }
        let mean = (number(&expected["drift_max"]) - number(&expected["drift_min"])) / 2.0;
        assert_close(&what("drift_mean"), number(&story["drift_mean"]), mean, 0.005);
        let gap = number(&story["drift_end"]) - number(&expected["drift_end"]);
        assert!(gap.abs() <= 0.01 * number(&expected["drift_peak"]), "{}", what("drift_end"));
    }
}

fn assert_cases_agree(shipped: bool) {
    let cases = repository_json("tests/data/frames/expected.json");
    let is_chosen = |case: &&Value| case["record"].as_str().unwrap().starts_with(SHIPPED) == shipped;
    for case in cases.as_array().unwrap().iter().filter(is_chosen) {
        let model = repository("tests/data/frames").join(case["model"].as_str().unwrap());
        Width::available().for_each(|width| assert_agrees(case, &model, width));
    }
}

#[test]
fn every_case_under_a_shipped_record_agrees_on_every_vector_width() {
    assert_cases_agree(true);
}

#[test]
#[cfg_attr(not(has_reference), ignore = "needs PCFRAME_REFERENCE")]
fn every_case_under_another_record_agrees_on_every_vector_width() {
    assert_cases_agree(false);
}

#[test]
fn the_short_example_file_is_the_reference_frame() {
    let cases = repository_json("tests/data/frames/expected.json");
    assert_eq!(cases[0]["model"], "five_q01.json");
    assert_agrees(&cases[0], &repository("models/five_story/q01.json"), Width::chosen().unwrap());
}

#[test]
fn a_width_that_the_processor_lacks_is_bad_input() {
    let scratch = Scratch::new();
    scratch.copy("models/portal.json", "a.json");
    Outcome::of(scratch.command(&["run", "a.json", "--record", "el_centro_ns"]).env("PCFRAME_SIMD", "mmx"))
        .refuses(&["PCFRAME_SIMD", "scalar"]);
}
