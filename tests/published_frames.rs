//! Published elastic problems, through the model files of `models/verification`.

use std::f64::consts::TAU;

use serde_json::{Value, json};

use crate::support::{Scratch, analyze, assert_close, number, repository_json};

const INCH: f64 = 0.0254;
const KIP: f64 = 4448.2216152605;

fn problem(name: &str) -> Value {
    repository_json(&format!("models/verification/{name}.json"))
}

#[track_caller]
fn assert_printed(actual: f64, printed: f64, last_digit: f64) {
    assert!((actual - printed).abs() <= 0.5 * last_digit, "{actual} does not round to {printed}");
}

fn roof_sway(case: &Value) -> f64 {
    number(&case["joints"].as_array().unwrap().last().unwrap()["horizontal_m"])
}

#[test]
fn sap2000_seven_story_frame() {
    let model = problem("sap2000_seven_story");
    let modes = analyze(&model, &["modes"]);
    for (mode, period) in [1.2732, 0.4313, 0.2420, 0.1602, 0.1190, 0.0951, 0.0795].into_iter().enumerate() {
        assert_printed(number(&modes["periods_s"][mode]), period, 1e-4);
    }
    let mass: f64 = modes["modes"].as_array().unwrap().iter().map(|mode| number(&mode["mass_ratio"])).sum();
    assert_close("the mass of all seven modes", mass, 1.0, 1e-9);

    let lateral = &analyze(&model, &["statics", "--loads", "2.5kip,5kip,7.5kip,10kip,12.5kip,15kip,20kip"])["lateral"];
    assert_printed(roof_sway(lateral) / INCH, 1.45076, 1e-5);
    assert_printed(number(&lateral["members"][0]["axial_N"]) / KIP, 69.99, 0.01);
    assert_printed(number(&lateral["reactions"][0]["moment_N_m"]) / KIP / INCH, 2324.68, 0.01);
}

#[test]
fn bathe_and_wilson_eigenvalues() {
    let modes = analyze(&problem("bathe_wilson"), &["modes", "--count", "3"]);
    for (mode, eigenvalue) in [0.589541, 5.52695, 16.5878].into_iter().enumerate() {
        assert_close("eigenvalue", (TAU / number(&modes["periods_s"][mode])).powi(2), eigenvalue, 1e-5);
    }
}

#[test]
fn second_order_cantilever() {
    let loaded = &analyze(&problem("second_order_cantilever"), &["statics"])["initial"];
    assert_close("tip", roof_sway(loaded) / INCH, 1.18793, 0.005);
    assert_close("base moment", number(&loaded["reactions"][0]["moment_N_m"]) / KIP / INCH, 5202.31, 0.005);
}

/// Chopra's peak deformations of five oscillators, here cantilevers of stiffness `3EI/L^3`.
#[test]
fn chopra_oscillators_under_el_centro() {
    let (height, mass, modulus) = (10.0_f64, 1000.0, 200e9);
    for (period, damping, inches) in
        [(0.5, 0.02, 2.67), (1.0, 0.02, 5.97), (2.0, 0.02, 7.47), (2.0, 0.0, 9.91), (2.0, 0.05, 5.37)]
    {
        let inertia = mass * (TAU / period).powi(2) * height.powi(3) / (3.0 * modulus);
        let column = json!({ "section": "C", "E": format!("{modulus} Pa") });
        let model = json!({
            "sections": { "C": { "A": "1 m2", "I": format!("{inertia} m4") } },
            "frame": { "spans": [], "stories": [{ "height": format!("{height} m"), "mass": format!("{mass} kg"), "column": column }] },
            "analysis": { "damping": { "ratio": damping } },
        });
        let scratch = Scratch::new();
        scratch.write("a.json", model.to_string()).copy("ground_motions/elcentro_chopra.csv", "record.csv");
        let result = scratch.run(&["run", "a.json", "--record", "record.csv", "--json"]).json();
        let peak = number(&result["stories"][0]["drift_peak"]) * height / INCH;
        assert!((peak - inches).abs() <= 0.03, "T = {period}, damping {damping}: {peak} in");
    }
}
