//! Members that crack, degrade and fail: the rules, circular sections, and hinges from stated numbers.

mod capacity;
mod circular;
mod measured;
mod rules;
mod stated;

use serde_json::{Value, json};

use crate::support::number;

const HINGE: &str = "/frame/stories/0/column/hinges/bottom";

/// A cantilever of 2 m in plain facts, at an axial ratio of 0.2.
fn column() -> Value {
    json!({
        "materials": {
            "concrete": { "law": "mander", "fc": "30 MPa" },
            "bar": { "law": "ramberg_osgood", "fy": "400 MPa", "fu": "600 MPa", "E": "200 GPa" },
        },
        "sections": { "C": {
            "width": "500 mm", "depth": "500 mm", "concrete": "concrete",
            "bars": [{ "material": "bar", "area": "5-R25", "cover": "60 mm" }],
            "hoops": { "bar": "100 mm2", "pitch": "100 mm", "cross_ties": 2, "fy": "400 MPa", "cover": "50 mm" },
        } },
        "frame": { "spans": [], "stories": [
            { "height": "2 m", "weight": "1500 kN", "column": { "section": "C", "hinges": { "bottom": {} } } },
        ] },
        "analysis": { "p_delta": false },
    })
}

/// The base shear where a pushover is last at `drift`.
fn shear_at(pushover: &Value, drift: f64) -> f64 {
    let drifts = pushover["roof_drift"].as_array().unwrap();
    number(&pushover["base_shear_N"][drifts.iter().rposition(|own| (number(own) - drift).abs() < 1e-8).unwrap()])
}
