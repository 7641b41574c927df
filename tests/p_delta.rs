//! P-delta with rigid joint zones, against closed forms.

use serde_json::{Value, json};

use crate::support::{analyze, assert_close, edited, number, repository_json};

fn case(name: &str) -> Value {
    repository_json(&format!("tests/data/cases/{name}.json"))
}

fn shear_at(model: &Value, drift: &str) -> f64 {
    number(analyze(model, &["pushover", "--drift", drift])["base_shear_N"].as_array().unwrap().last().unwrap())
}

#[test]
fn a_sway_mechanism_leans_on_the_length_between_the_faces() {
    // (4 Mp - W d)/L, with Mp = 300 kN m, W = 4000 kN, L = 3 m and a story of 4 m.
    for (drift, expected) in [("0.02", 293.333e3), ("0.04", 186.667e3), ("0.075", 0.0)] {
        assert!((shear_at(&case("pdelta_rigid_zone"), drift) - expected).abs() < 50.0, "{drift}");
    }
    assert_close("OpenSees", shear_at(&case("pdelta_rigid_zones_true"), "0.04"), 556.3e3, 0.002);
}

#[test]
fn an_arm_that_turns_with_its_cantilever_leans_too() {
    // However the 4 m are shared between column and arm, the base moment is V h + W d.
    for arm in ["0 m", "1 m", "3 m"] {
        let hinges = json!({ "bottom": { "model": "elastic_plastic", "length": "0.3 m", "yield_moment": "300 kN*m" } });
        let column = json!({ "section": "C", "E": "30 GPa", "rigid_ends": ["0 m", arm], "hinges": hinges });
        let model = json!({
            "sections": { "C": { "A": "10 m2", "I": "0.5 m4" } },
            "frame": { "spans": [], "stories": [{ "height": "4 m", "weight": "1000 kN", "column": column }] },
        });
        assert_close(arm, shear_at(&model, "0.05"), (300e3 - 1000e3 * 0.2) / 4.0, 1e-4);
    }
}

#[test]
fn one_frame_written_with_and_without_zones_moves_alike() {
    let shake = ["run", "--record", "el_centro_ns", "--scale", "3"];
    let [zones, clear] = ["pdelta_ida_zones", "pdelta_ida_clear"].map(|name| analyze(&case(name), &shake));
    for key in ["drift_max", "drift_min", "drift_end"] {
        assert_close(key, 4.0 * number(&zones["stories"][0][key]), 3.0 * number(&clear["stories"][0][key]), 0.01);
    }
    assert!(number(&zones["energy_error"]) < 1e-3);
}

#[test]
fn the_reactions_of_a_leaning_frame_balance_its_displaced_loads() {
    let model = edited(
        &case("pdelta_rigid_zones_true"),
        &[("/frame/stories/0/joints", json!({ "horizontal_load": "200 kN" }))],
    );
    let rest = &analyze(&model, &["statics"])["initial"];
    let [left, right] = [0, 1].map(|line| &rest["reactions"][line]);
    let sway = number(&rest["drifts"][0]) * 3.7;
    let resisted =
        number(&left["moment_N_m"]) + number(&right["moment_N_m"]) + 8.0 * (number(&right["vertical_N"]) - 2e6);
    assert_close("overturning", resisted, 400e3 * 3.7 + 4e6 * sway, 1e-4);
}
