//! One pass a step, and the step that a run finds for itself, against converged answers.

use serde_json::{Value, json};

use crate::support::{Scratch, analyze, assert_close, edited, number, repository_json};

fn frame(analysis: Value) -> Value {
    edited(&repository_json("models/buildings/05_15m.json"), &[("/analysis", analysis)])
}

fn assert_drifts_agree(result: &Value, expected: &Value, tolerance: f64) {
    for (story, expected) in result["stories"].as_array().unwrap().iter().zip(expected["stories"].as_array().unwrap()) {
        assert_close("drift", number(&story["drift_peak"]), number(&expected["drift_peak"]), tolerance);
    }
}

#[test]
fn one_pass_keeps_the_drifts_of_a_tight_tolerance_with_or_without_damping() {
    for (record, ratio) in [("p695_01a", 0.03), ("p695_16b", 0.03), ("el_centro_ns", 0.0)] {
        let (shake, damping) = (["run", "--record", record, "--pgv", "75 kine"], json!({ "ratio": ratio }));
        let quick = analyze(&frame(json!({ "damping": damping, "duration": "12 s" })), &shake);
        let tight = analyze(&frame(json!({ "damping": damping, "duration": "12 s", "tolerance": 1e-6 })), &shake);
        assert_drifts_agree(&quick, &tight, 0.001);
        assert!(ratio == 0.0 || number(&quick["work"]["iterations"]) < 0.75 * number(&tight["work"]["iterations"]));
    }
}

#[test]
fn an_automatic_step_is_reported_and_keeps_the_converged_drifts() {
    for record in ["p695_02a", "el_centro_ns"] {
        let shake = ["run", "--record", record, "--pgv", "75 kine"];
        let found = analyze(&frame(json!({ "dt": "auto", "duration": "12 s" })), &shake);
        assert_drifts_agree(&found, &analyze(&frame(json!({ "dt": "0.0005 s", "duration": "12 s" })), &shake), 0.005);
        let stated = analyze(&frame(json!({ "dt": format!("{} s", found["dt_s"]), "duration": "12 s" })), &shake);
        assert_eq!(found["stories"], stated["stories"]);
    }
}

#[test]
fn an_automatic_step_needs_a_rule_that_is_stable_at_any_step() {
    let model = frame(json!({ "dt": "auto", "integrator": { "beta": "1/6" } }));
    Scratch::new()
        .write("a.json", model.to_string())
        .run(&["check", "a.json"])
        .refuses(&["/analysis/dt", "stable only"]);
}
