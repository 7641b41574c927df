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

#[test]
fn a_study_varies_devices_and_bases_and_tabulates_the_links() {
    let model = edited(&system("isolated"), &[("/analysis/duration", json!("3 s"))]);
    let study = json!({
        "models": [model],
        "vary": {
            "strength": { "path": "/devices/bearing/yield_force", "range": { "from": "60 kN", "to": "120 kN", "count": 2 } },
            "soil": { "path": "/frame/base/vertical", "values": ["fixed", "900 kN/mm"] },
        },
        "records": ["el_centro_ns"],
    });
    let scratch = Scratch::new();
    scratch.write("s.json", study.to_string()).run(&["study", "s.json", "--out", "out"]).succeeds();
    let (table, alone) = (scratch.read("out/links.csv"), analyze(&model, &["run", "--record", "el_centro_ns"]));
    assert_eq!(table.lines().count(), 1 + 2 + 4 + 2 + 4);
    let row = table.lines().find(|line| line.starts_with("3,base 1 horizontal,bearing,0,")).unwrap();
    assert_eq!(row.split(',').nth(5).unwrap().parse::<f64>().unwrap(), number(&alone["links"][0]["force_peak_N"]));
}
