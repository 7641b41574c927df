//! The period of a frame whose beams bounce more slowly than it sways.

use std::f64::consts::PI;

use serde_json::{Value, json};

use crate::support::{Scratch, analyze, assert_close, edited, number};

fn hall(bays: usize) -> Value {
    let beam = json!({ "section": "G", "E": "28 GPa", "segments": 6 });
    json!({
        "sections": { "C": { "width": "1 m", "depth": "1 m" }, "G": { "width": "60 cm", "depth": "1 m" } },
        "frame": {
            "spans": vec!["25 m"; bays],
            "stories": [{ "height": "4 m", "weight": format!("{} kN", 1000 * bays), "column": { "section": "C", "E": "28 GPa" }, "beam": beam }],
        },
        "analysis": { "duration": "3 s" },
    })
}

fn by_horizontal_mass(model: &Value) -> f64 {
    let modes = analyze(model, &["modes", "--count", "60"]);
    let most = modes["modes"].as_array().unwrap().iter().find(|mode| number(&mode["mass_ratio"]) > 0.5).unwrap();
    assert!(most["mode"] != 1);
    number(&most["period_s"])
}

#[test]
fn scaling_and_damping_use_the_mode_that_sways() {
    for bays in [1, 7] {
        let (model, run) = (hall(bays), ["run", "--record", "el_centro_ns", "--sa", "1g"]);
        let (period, result) = (by_horizontal_mass(&model), analyze(&model, &run));
        assert_close("period", number(&result["period_s"]), period, 1e-6);
        assert_close("damping", number(&result["damping"]["stiffness_coefficient_s"]), 0.03 * period / PI, 1e-6);
        let scaled =
            Scratch::new().run(&["record", "el_centro_ns", "--sa", "1g", "--t1", &format!("{period} s"), "--json"]);
        assert_close("scale", number(&result["scale"]), number(&scaled.json()["scale"]), 1e-5);
    }
}

#[test]
fn vertical_motion_alone_is_damped_at_the_longest_mode() {
    let longest = number(&analyze(&hall(1), &["modes"])["periods_s"][0]);
    let result = analyze(&hall(1), &["run", "--vertical", "el_centro_ud"]);
    assert_close("damping", number(&result["damping"]["stiffness_coefficient_s"]), 0.03 * longest / PI, 1e-6);
}

#[test]
fn damping_that_is_anchored_by_number_at_a_bouncing_mode_is_warned_of() {
    let model = edited(&hall(1), &[("/analysis/damping", json!({ "modes": 1 }))]);
    let outcome = Scratch::new().write("a.json", model.to_string()).run(&["check", "a.json"]);
    assert!(outcome.stderr.contains("mode 1, which does not sway"), "{outcome:?}");
}

#[test]
fn the_designed_hall_takes_its_sway_period() {
    let hall = crate::support::repository_json("tests/data/cases/hall8.json");
    assert_close("period", number(&analyze(&hall, &["run", "--record", "el_centro_ns"])["period_s"]), 0.265, 0.002);
}
