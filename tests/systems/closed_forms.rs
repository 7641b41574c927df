//! Links against closed forms.

use std::f64::consts::TAU;

use serde_json::{Value, json};

use super::{MASS, STIFFNESS, last, portal};
use crate::support::{Scratch, analyze, assert_close, edited, number};

const SHAKE: [&str; 3] = ["run", "--record", "el_centro_ns"];

fn braced(device: Value, layout: &str) -> Value {
    let braces = json!([{ "device": "d", "bay": 1, "layout": layout }]);
    portal(&[("/devices", json!({ "d": device })), ("/frame/stories/0/braces", braces)])
}

fn plastic(model: &Value) -> Value {
    let hinges = json!({ "both": { "model": "elastic_plastic", "length": "0.3 m", "yield_moment": "200 kN*m" } });
    edited(model, &[("/frame/stories/0/column/hinges", hinges)])
}

#[test]
fn a_linear_dashpot_adds_its_share_of_critical_damping() {
    let damped = portal(&[("/analysis/damping", json!({ "kind": "mass", "ratio": 0.15 }))]);
    let expected = analyze(&damped, &SHAKE);
    // On a diagonal of 8 by 4 m, the square of the cosine is 0.8.
    for (layout, share) in [("shear", 1.0), ("diagonal", 0.8)] {
        let force = format!("{} N", 2.0 * 0.15 * (STIFFNESS * MASS).sqrt() / share);
        let device = json!({ "law": "viscous", "stiffness": "1e6 kN/mm", "force": force, "velocity": "1 m/s" });
        let result = analyze(&braced(device, layout), &SHAKE);
        assert_close("period", number(&result["period_s"]), TAU * (MASS / STIFFNESS).sqrt(), 1e-4);
        assert_close(
            layout,
            number(&result["stories"][0]["drift_peak"]),
            number(&expected["stories"][0]["drift_peak"]),
            1e-3,
        );
        assert_close("energy", number(&result["links"][0]["energy_J"]), number(&expected["energy"]["damping_J"]), 2e-3);
        assert!(number(&result["energy_error"]) < 1e-6);
    }
}

#[test]
fn an_oil_damper_holds_its_relief_force() {
    let device = json!({
        "law": "viscous", "stiffness": "200 kN/mm", "force": "50 kN", "velocity": "0.02 m/s",
        "relief_force": "60 kN", "relief_slope": 0,
    });
    let result = analyze(&braced(device, "shear"), &SHAKE);
    assert_close("force", number(&result["links"][0]["force_peak_N"]), 60e3, 1e-9);
    assert!(number(&result["energy_error"]) < 1e-4);
}

fn block_on(bearing: Value) -> Value {
    let base = json!({ "horizontal": "bearing", "weight": "500 kN" });
    portal(&[("/sections/C/I", json!("1000 m4")), ("/devices", json!({ "bearing": bearing })), ("/frame/base", base)])
}

#[test]
fn a_rigid_block_on_springs_has_the_spectral_displacement_of_its_period() {
    let block = block_on(json!({ "law": "elastic", "stiffness": "3 kN/mm" }));
    let block = edited(
        &block,
        &[("/analysis/duration", Value::Null), ("/analysis/damping", json!({ "kind": "mass", "ratio": 0.05 }))],
    );
    let (result, period) = (analyze(&block, &SHAKE), TAU * (1.5 * MASS / 6e6).sqrt());
    assert_close("period", number(&result["period_s"]), period, 1e-5);
    let scaled =
        Scratch::new().run(&["record", "el_centro_ns", "--sa", "1 m/s2", "--t1", &format!("{period} s"), "--json"]);
    let displacement = (period / TAU).powi(2) / number(&scaled.json()["scale"]);
    assert_close("bearings", number(&result["base_displacement_peak_m"]), displacement, 0.01);
    assert!(number(&result["stories"][0]["drift_peak"]) < 1e-6);
}

#[test]
fn a_rigid_block_slides_as_far_as_newmark_found() {
    // A pulse of 3 m/s2 for 0.5 s on friction of 1 m/s2 slides it a*t^2*(a/f - 1)/2 (Newmark 1965).
    let friction = format!("{} N", 0.75 * MASS);
    let block = block_on(json!({ "law": "bilinear", "stiffness": "1e4 kN/mm", "yield_force": friction }));
    let pulse = String::from_iter((0..3000).map(|sample| if (1..=500).contains(&sample) { "3\n" } else { "0\n" }));
    let edits = [("/analysis/duration", json!("2.9 s")), ("/analysis/dt", json!("0.001 s"))];
    let scratch = Scratch::new();
    scratch.write("a.json", edited(&block, &edits).to_string()).write("pulse.txt", pulse);
    let result =
        scratch.run(&["run", "a.json", "--record", "pulse.txt", "--dt", "0.001 s", "--unit", "m/s2", "--json"]).json();
    assert_close("slip", number(&result["base_displacement_peak_m"]), 0.75, 0.003);
    assert_close("friction", number(&result["energy"]["links_J"]), 1.5 * MASS * 0.75, 0.003);
    assert!(number(&result["energy_error"]) < 0.005);
    assert_close("mechanism", number(&analyze(&block, &["pushover"])["mechanism_base_shear_N"]), 1.5 * MASS, 1e-6);
}

#[test]
fn a_leaning_column_takes_its_load_times_the_drift_from_the_strength() {
    let leaning = [("/frame/stories/0/leaning_weight", json!("2000 kN")), ("/analysis/p_delta", json!(true))];
    let model = plastic(&portal(&leaning));
    let result = analyze(&model, &["pushover", "--drift", "0.04"]);
    assert_close("shear", last(&result["base_shear_N"]), 4.0 * 200e3 / 4.0 - 3e6 * 0.04, 1e-4);
    assert_close("story shear", last(&result["stories"][0]["shear_N"]), last(&result["base_shear_N"]), 1e-5);
    assert_close(
        "period",
        number(&analyze(&model, &["modes"])["periods_s"][0]),
        TAU * (3.0 * MASS / STIFFNESS).sqrt(),
        1e-4,
    );
    assert_close(
        "gravity",
        number(&analyze(&model, &["statics"])["initial"]["reactions"][1]["vertical_N"]),
        0.5e6,
        1e-6,
    );
}

#[test]
fn a_brace_adds_its_yield_force_to_the_mechanism_and_a_flag_recentres() {
    let keys = json!({ "law": "flag", "stiffness": "50 kN/mm", "yield_force": "300 kN", "beta": 0.6 });
    let result = analyze(&plastic(&braced(keys.clone(), "diagonal")), &["pushover"]);
    let expected = 200e3 + 300e3 * 0.8_f64.sqrt();
    assert_close("mechanism", number(&result["mechanism_base_shear_N"]), expected, 1e-6);
    assert_close("pushover", last(&result["stories"][0]["shear_N"]), expected, 1e-4);
    // Each of two flags is beta*Fy high, and as long as the stroke beyond yield.
    let cycled = analyze(&braced(keys, "shear"), &["pushover", "--drift", "0.01", "--cycles", "1"]);
    assert_close("energy", number(&cycled["links"][0]["energy_J"]), 2.0 * 0.6 * 300e3 * (0.04 - 0.006), 1e-3);
    assert!(number(&cycled["links"][0]["force_end_N"]).abs() < 1.0);
}

#[test]
fn pins_and_springs_soften_a_frame_as_statics_says() {
    let period = |base: Value| number(&analyze(&portal(&[("/frame/base", base)]), &["modes"])["periods_s"][0]);
    assert_close("pinned", period(json!("pinned")), TAU * (4.0 * MASS / STIFFNESS).sqrt(), 1e-4);
    // A column that is held against turning at its top, and by the spring 2 EI/L at its foot, has half its stiffness.
    let springs = json!({ "horizontal": "5 kN/mm", "rotation": "15000 kN*m" });
    assert_close("springs", period(springs), TAU * (MASS * (2.0 / STIFFNESS + 1.0 / 1e7)).sqrt(), 1e-4);
}

/// A dry joint of nearly rigid concrete, which rocks on its outermost layer, 0.495 m from its axis.
fn rocking(edits: &[(&str, Value)]) -> Value {
    let section = json!({ "width": "1 m", "depth": "1 m", "layers": 100, "concrete": "rock" });
    let rock = json!({ "law": "kent_park", "fc": "1e6 MPa", "eps0": 0.002 });
    edited(&portal(&[("/sections/dry", section), ("/materials/rock", rock)]), edits)
}

fn rocking_column(stress: &str, p_delta: bool) -> Value {
    let column = json!({ "section": "dry", "hinges": { "bottom": "fiber" } });
    let tendons = json!([{ "material": "strand", "area": "10 cm2", "stress": stress }]);
    let frame = json!({ "spans": [], "column_tendons": tendons, "stories": [{ "height": "4 m", "weight": "100 kN", "column": column }] });
    rocking(&[("/frame", frame), ("/analysis/p_delta", json!(p_delta))])
}

#[test]
fn a_column_tendon_stretches_by_the_gap_and_adds_no_p_delta() {
    let result = analyze(&rocking_column("800 MPa", true), &["pushover", "--drift", "0.02"]);
    let force = 800e3 + 200e9 * 1e-3 / 4.0 * 0.495 * 0.02;
    assert_close("tendon", number(&result["links"][0]["force_end_N"]), force, 1e-3);
    assert_close("shear", last(&result["base_shear_N"]), ((force + 100e3) * 0.495 - 100e3 * 0.08) / 4.0, 1e-3);
    assert_close("mechanism", number(&result["mechanism_base_shear_N"]), 900e3 * 0.495 / 4.0, 1e-3);
}

#[test]
fn a_tendon_that_yields_loses_prestress_and_goes_slack() {
    let cycle =
        |drift| analyze(&rocking_column("1200 MPa", false), &["pushover", "--drift", &format!("{drift},0.0005")]);
    // It is stretched by 0.495/4 of the drift, yields 0.0015 further on, and unloads elastically.
    let stress = |drift: f64| 1500e6 + 4e9 * (0.12375 * drift - 0.0015) - 200e9 * 0.12375 * (drift - 0.0005);
    assert_close("prestress left", number(&cycle(0.03)["links"][0]["force_end_N"]), 1e-3 * stress(0.03), 2e-3);
    assert!(stress(0.08) < 0.0);
    assert_eq!(cycle(0.08)["links"][0]["force_end_N"], 0.0);
}

#[test]
fn a_floor_tendon_stretches_by_all_the_gaps_along_it() {
    let tendons = json!([{ "material": "strand", "area": "10 cm2", "stress": "800 MPa", "unbonded_length": "20 m" }]);
    let model = rocking(&[
        ("/sections/C/I", json!("1000 m4")),
        ("/frame/spans", json!(["8 m", "8 m"])),
        ("/frame/base", json!("pinned")),
        ("/frame/stories/0/beam", json!({ "section": "dry", "hinges": "fiber" })),
        ("/frame/stories/0/tendons", tendons),
    ]);
    let result = analyze(&model, &["pushover", "--drift", "0.02"]);
    let gaps: f64 =
        result["hinges"].as_array().unwrap().iter().map(|hinge| 0.495 * number(&hinge["rotation_peak_rad"])).sum();
    assert_close("gaps", gaps, 4.0 * 0.495 * 0.02, 0.01);
    assert_close("tendon", number(&result["links"][0]["force_end_N"]), 800e3 + 200e9 * 1e-3 / 20.0 * gaps, 1e-3);
}

#[test]
fn a_debonded_bar_spreads_the_gap_over_its_unbonded_length() {
    let bars = json!([{ "material": "strand", "area": "10 cm2", "depth": "50 cm", "unbonded_length": "2 m" }]);
    let model = edited(
        &rocking_column("0 MPa", false),
        &[("/frame/column_tendons", Value::Null), ("/sections/dry/bars", bars)],
    );
    let result = analyze(&model, &["pushover", "--drift", "0.01"]);
    assert_close("bars", number(&result["hinges"][0]["shares"]["axial_N"][1]), 200e9 * 1e-3 * 0.495 * 0.01 / 2.0, 3e-3);
}
