//! Bases, devices, unbonded tendons, the leaning column and setbacks.

mod closed_forms;
mod reference;
mod refusals;
mod setbacks;

use serde_json::{Value, json};

use crate::support::{edited, number, repository_json};

fn system(name: &str) -> Value {
    repository_json(&format!("tests/data/systems/{name}.json"))
}

/// One story of 4 m and 1000 kN on two columns under a rigid beam, undamped and with no P-delta.
fn portal(edits: &[(&str, Value)]) -> Value {
    let column = json!({ "section": "C", "E": "30 GPa" });
    let story =
        json!({ "height": "4 m", "weight": "1000 kN", "column": column, "beam": { "section": "G", "E": "30 GPa" } });
    let model = json!({
        "materials": { "strand": { "law": "bilinear", "fy": "1500 MPa", "E": "200 GPa", "b": 0.02 } },
        "sections": { "C": { "A": "100 m2", "I": "0.001 m4" }, "G": { "A": "100 m2", "I": "1000 m4" } },
        "frame": { "spans": ["8 m"], "gravity": "joints", "stories": [story] },
        "analysis": { "duration": "8 s", "p_delta": false, "damping": { "ratio": 0 } },
    });
    edited(&model, edits)
}

/// The mass and the lateral stiffness of that portal.
const MASS: f64 = 1e6 / 9.80665;
const STIFFNESS: f64 = 2.0 * 12.0 * 30e9 * 0.001 / 64.0;

fn last(list: &Value) -> f64 {
    number(list.as_array().unwrap().last().unwrap())
}
