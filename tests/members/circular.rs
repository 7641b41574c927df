//! Circular sections against closed forms.

use std::f64::consts::PI;

use serde_json::{Value, json};

use super::column;
use crate::support::{Scratch, analyze, assert_close, edited, number};

fn round() -> Value {
    let section = json!({
        "diameter": "600 mm", "concrete": "concrete",
        "bars": [{ "material": "bar", "area": "12-R20", "cover": "50 mm" }],
        "hoops": { "bar": "R10", "pitch": "60 mm", "fy": "400 MPa", "cover": "30 mm" },
    });
    edited(&column(), &[("/sections/C", section)])
}

#[test]
fn the_period_is_that_of_a_round_cantilever_with_shear() {
    let model = edited(&round(), &[("/frame/stories/0/column/E", json!("30 GPa"))]);
    let (area, inertia) = (PI * 0.09, PI * 0.3_f64.powi(4) / 4.0);
    let flexibility = 8.0 / (3.0 * 30e9 * inertia) + 2.0 / (12.5e9 * 0.9 * area);
    let period = 2.0 * PI * (1.5e6 / 9.80665 * flexibility).sqrt();
    assert_close("period", number(&analyze(&model, &["modes"])["modes"][0]["period_s"]), period, 1e-9);
}

/// With the neutral axis through the centre, the concrete is a half disc and the bars are all yielded but those on it.
#[test]
fn the_plastic_moment_is_that_of_a_half_disc_and_a_ring() {
    for count in [12, 9] {
        let edits = [
            ("/materials/concrete", json!({ "law": "kent_park", "fc": "30 MPa", "eps0": 1e-5, "fcu": "30 MPa" })),
            ("/materials/bar", json!({ "law": "bilinear", "fy": "400 MPa", "b": 0 })),
            ("/sections/C/hoops", Value::Null),
            ("/sections/C/layers", json!(200)),
            ("/sections/C/bars/0/area", json!(format!("{count}-R20"))),
        ];
        let scratch = Scratch::new();
        scratch.write("a.json", edited(&round(), &edits).to_string());
        let axial = format!("{} N", 30e6 * PI * 0.09 / 2.0);
        let result = scratch.run(&["section", "a.json", "C", "--axial", &axial, "--json"]).json();
        let arms: f64 = (0..count).map(|bar| 0.25 * (2.0 * PI * f64::from(bar) / f64::from(count)).sin().abs()).sum();
        let moment = 30e6 * 2.0 / 3.0 * 0.027 + 400e6 * PI * 1e-4 * arms;
        assert_close("moment", number(&result["positive"]["moment_max_N_m"]), moment, 2e-3);
        assert_close("moment", number(&result["negative"]["moment_max_N_m"]), -moment, 2e-3);
    }
}

#[test]
fn hoops_confine_a_round_core_as_the_same_confinement_stated_does() {
    let confinement = json!({
        "ratio": 2.0 * PI * 25.0 / (60.0 * 540.0), "fy": "400 MPa", "pitch": "60 mm", "core_width": "540 mm", "circular": true,
    });
    let edits = [
        ("/materials/core", json!({ "law": "mander", "fc": "30 MPa", "confinement": confinement })),
        ("/sections/C/hoops", Value::Null),
        ("/sections/C/core", json!({ "concrete": "core", "cover": "30 mm" })),
    ];
    let last = |model: &Value| super::shear_at(&analyze(model, &["pushover"]), 0.04);
    assert_close("shear", last(&round()), last(&edited(&round(), &edits)), 1e-6);
}

#[test]
fn the_formulas_take_the_square_of_the_same_area_and_say_so() {
    let scratch = Scratch::new();
    let outcome =
        scratch.write("a.json", round().to_string()).run(&["calc", "whitney", "--model", "a.json", "--section", "C"]);
    let outcome = outcome.succeeds();
    assert!((outcome.stdout + &outcome.stderr).contains("square of the same area"));
}

#[test]
fn keys_of_rectangles_are_refused() {
    for (pointer, value, word) in [
        ("/sections/C/width", json!("1 m"), "diameter"),
        ("/sections/C/hoops/cross_ties", json!(1), "cross_ties"),
        ("/sections/C/bars/0/area", json!("R20"), "all its bars"),
        ("/sections/C/diameter", json!("-1 m"), "diameter"),
    ] {
        Scratch::new()
            .write("a.json", edited(&round(), &[(pointer, value)]).to_string())
            .run(&["check", "a.json"])
            .refuses(&[word]);
    }
}
