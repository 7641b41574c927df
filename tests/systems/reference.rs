//! The reference systems against their answers from OpenSees.

use pcframe_frame::Width;
use serde_json::json;

use super::system;
use crate::reference_frames::assert_agrees;
use crate::support::{Scratch, analyze, assert_close, edited, number, repository, repository_json};

#[test]
fn every_system_agrees_with_opensees() {
    for case in repository_json("tests/data/systems/expected.json").as_array().unwrap() {
        let model = repository("tests/data/systems").join(case["model"].as_str().unwrap());
        assert_agrees(case, &model, Width::chosen().unwrap());
    }
}

#[test]
fn the_resolved_file_is_the_same_model() {
    for name in ["hybrid_eccentric_two_bays", "isolated", "soil_springs", "tied_columns", "viscous_dampers"] {
        let scratch = Scratch::new();
        let resolved = scratch.write("a.json", system(name).to_string()).run(&["check", "a.json", "--resolved"]).json();
        let push = ["pushover", "--drift", "0.01", "--step", "0.001"];
        assert_eq!(analyze(&resolved, &push), analyze(&system(name), &push), "{name}");
    }
}

#[test]
fn every_integrator_steps_dampers_alike() {
    let run = |integrator| {
        let edits = [
            ("/analysis/duration", json!("3 s")),
            ("/analysis/integrator", integrator),
            ("/analysis/dt", json!("0.002 s")),
        ];
        let result =
            analyze(&edited(&system("viscous_dampers"), &edits), &["run", "--record", "el_centro_ns", "--scale", "2"]);
        assert!(number(&result["energy_error"]) < 0.005);
        number(&result["stories"][1]["drift_peak"])
    };
    let expected = run(json!("newmark"));
    for integrator in [json!("wilson"), json!("hht"), json!({ "kind": "newmark", "beta": "1/6" })] {
        assert_close(&integrator.to_string(), run(integrator), expected, 0.005);
    }
}
