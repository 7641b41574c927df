//! Keys of the model file beyond those of the reference frames, against closed forms.

use std::f64::consts::TAU;

use serde_json::{Value, json};

use crate::support::{Scratch, analyze, assert_close, edited, number, repository_json};

const SPAN: f64 = 12.0;
/// Of the beam in `clamped_beam`.
const RIGIDITY: f64 = 30e9 * 0.5 * 0.9 * 0.9 * 0.9 / 12.0;

/// A beam of 50 x 90 cm and 60 kN/m between columns that hardly move.
fn clamped_beam() -> Value {
    json!({
        "sections": { "C": { "A": "1e6 m2", "I": "1e6 m4", "depth": "1 m" }, "G": { "width": "50 cm", "depth": "90 cm" } },
        "frame": {
            "spans": ["12 m"], "column": { "section": "C", "E": "30 GPa" },
            "beam": { "section": "G", "E": "30 GPa", "shear_deformation": false },
            "stories": [{ "height": "4 m", "weight": "720 kN" }],
        },
    })
}

fn beam_in(model: &Value, case: &str) -> Value {
    analyze(model, &["statics"])[case]["members"][2].clone()
}

#[test]
fn a_clamped_beam_has_its_textbook_moments_however_it_is_divided() {
    for (segments, zones, clear) in [(1, 0.0, SPAN), (4, 1.0, SPAN - 1.0), (5, 0.5, SPAN - 0.5)] {
        let model =
            edited(&clamped_beam(), &[("/frame/beam/segments", json!(segments)), ("/frame/rigid_zones", json!(zones))]);
        let (beam, load) = (beam_in(&model, "gravity"), 60e3);
        for (place, share) in [-12.0, 24.0, -12.0].into_iter().enumerate() {
            assert_close("moment", number(&beam["moments_N_m"][place]), load * clear * clear / share, 1e-5);
        }
        assert_close("sag", number(&beam["camber_m"]), -load * clear.powi(4) / (384.0 * RIGIDITY), 1e-5);
    }
}

#[test]
fn a_drape_lifts_a_clamped_beam_as_its_equivalent_load_does() {
    let drape = json!({ "force": "1000 kN", "end_depth": "25 cm", "mid_depth": "75 cm" });
    for segments in [1, 3, 8] {
        let edits = [("/frame/beam/segments", json!(segments)), ("/frame/beam/drape", drape.clone())];
        let (beam, lift) = (beam_in(&edited(&clamped_beam(), &edits), "prestress"), 8.0 * 1000e3 * 0.5 / (SPAN * SPAN));
        assert_close("camber", number(&beam["camber_m"]), lift * SPAN.powi(4) / (384.0 * RIGIDITY), 1e-4);
        // The end moment of that load, less the primary moment of a tendon 20 cm above the axis.
        assert_close(
            "secondary moment",
            number(&beam["moments_N_m"][0]),
            lift * SPAN * SPAN / 12.0 - 1000e3 * 0.2,
            1e-4,
        );
    }
}

#[test]
fn a_beam_divided_into_masses_has_the_period_of_the_continuous_one() {
    let modes = analyze(&edited(&clamped_beam(), &[("/frame/beam/segments", json!(10))]), &["modes"]);
    let frequency = 22.3733 * (RIGIDITY / (60e3 / 9.80665)).sqrt() / (SPAN * SPAN);
    assert_close("period", number(&modes["periods_s"][0]), TAU / frequency, 1e-3);
}

#[test]
fn vertical_shaking_alone_is_amplified_at_midspan_and_sways_nothing() {
    let edits = [
        ("/frame/beam/segments", json!(8)),
        ("/analysis", json!({ "dt": "0.002 s", "duration": "5 s", "integrator": "wilson" })),
    ];
    let result = analyze(&edited(&clamped_beam(), &edits), &["run", "--vertical", "el_centro_ud", "--pga", "50 gal"]);
    let beam = &result["beams"][0];
    assert_close("ends", number(&beam["end_vertical_acceleration_abs_peak_m_s2"]), 0.5, 0.03);
    assert!(number(&beam["midspan_vertical_acceleration_abs_peak_m_s2"]) > 1.0);
    assert!(number(&result["stories"][0]["drift_peak"]) < 1e-12);
}

#[test]
fn flanges_count_in_the_elastic_member() {
    let flange = json!({ "width": "150 cm", "thickness": "15 cm" });
    let edits = [("/sections/G/top_flange", flange.clone()), ("/sections/G/bottom_flange", flange)];
    let rigidity = 30e9 * (1.5 * 0.9_f64.powi(3) - 0.6_f64.powi(3)) / 12.0;
    let sag = number(&beam_in(&edited(&clamped_beam(), &edits), "gravity")["camber_m"]);
    assert_close("sag", sag, -60e3 * SPAN.powi(4) / (384.0 * rigidity), 1e-5);
}

#[test]
fn a_pushover_with_plastic_hinges_reaches_the_sway_mechanism_in_both_directions() {
    let plastic = |moment: &str| json!({ "both": { "model": "elastic_plastic", "yield_moment": moment } });
    let edits = [
        ("/sections/C", json!({ "width": "60 cm", "depth": "60 cm" })),
        ("/frame/gravity", json!("joints")),
        ("/frame/column/hinges", plastic("500 kN*m")),
        ("/frame/beam/hinges", plastic("300 kN*m")),
        ("/analysis", json!({ "p_delta": false })),
    ];
    let result = analyze(&edited(&clamped_beam(), &edits), &["pushover", "--drift", "1/50", "--cycles", "1"]);
    let shears = Vec::from_iter(result["base_shear_N"].as_array().unwrap().iter().map(number));
    for shear in [number(&result["mechanism_base_shear_N"]), shears[200], -shears[600]] {
        assert_close("mechanism", shear, (2.0 * 500e3 + 2.0 * 300e3) / 4.0, 1e-6);
    }
    let order =
        Vec::from_iter(result["hinge_order"].as_array().unwrap().iter().map(|hinge| hinge["hinge"].as_str().unwrap()));
    assert!(order.len() == 4 && order[..2].iter().all(|name| name.contains("beam")), "{order:?}");
}

#[test]
fn a_named_end_keeps_the_keys_of_both_when_only_it_spells_out_the_default_model() {
    let hinges = json!({ "both": { "axial": "coupled" }, "left": "fiber", "right": { "model": "fiber" } });
    let model = edited(&repository_json("models/portal.json"), &[("/frame/stories/0/beam/hinges", hinges)]);
    let resolved = Scratch::new().write("a.json", model.to_string()).run(&["check", "a.json", "--resolved"]).json();
    for end in ["left", "right"] {
        assert_eq!(resolved["frame"]["stories"][0]["beam"]["hinges"][end]["axial"], "coupled");
    }
}

/// Equation 3.5-1 of Kishimoto (2000) gives 0.5805 % of hoops for a rotation of 1/50 at q = 0.25.
#[test]
fn a_hinge_with_hoops_is_compared_with_its_capacity() {
    let edits = [
        ("/materials/fc36/fc", json!("300 kgf/cm2")),
        ("/materials/strand/fy", json!("15000 kgf/cm2")),
        ("/sections/G/tendons/0/area", json!("22.5 cm2")),
        (
            "/sections/G/hoops",
            json!({ "bar": "1.81406 cm2", "pitch": "12.5 cm", "fy": "3500 kgf/cm2", "cover": "4 cm" }),
        ),
    ];
    let result = analyze(&edited(&repository_json("models/portal.json"), &edits), &["pushover", "--drift", "1%"]);
    let hinge = result["hinges"].as_array().unwrap().last().unwrap();
    assert_close("capacity", number(&hinge["rotation_capacity_rad"]), 0.02, 1e-3);
    assert_close("ratio", number(&hinge["rotation_demand_ratio"]), number(&hinge["rotation_peak_rad"]) / 0.02, 1e-3);
}

#[test]
fn every_option_changes_the_result_and_survives_in_the_resolved_model() {
    let edits =
        [("/analysis", json!({ "dt": "0.005 s", "duration": "2.5 s" })), ("/frame/stories/0/beam/segments", json!(2))];
    let base = edited(&repository_json("models/portal.json"), &edits);
    let (beam, column) = ("/frame/stories/0/beam/hinges", "/frame/stories/0/column/hinges");
    let options = [
        ("/name", json!("unchanged")),
        ("/materials/fc30/law", json!("mander")),
        ("/materials/fc30/ft", json!("2 MPa")),
        ("/materials/SD345/n", json!(5)),
        ("/materials/SD345", json!({ "law": "ramberg_osgood", "fy": "345 MPa", "fu": "490 MPa", "eps_sh": 0.002 })),
        ("/sections/C/hoops/cross_ties", json!(0)),
        ("/sections/G/tendons/0/bond", json!("eq_4.3-1")),
        (beam, json!("pc_trilinear")),
        (beam, json!({ "both": "pc_trilinear", "right": "none" })),
        (beam, json!({ "both": { "axial": "coupled" } })),
        (beam, json!({ "left": { "length": "30 cm" } })),
        (column, json!("takeda")),
        (column, json!({ "both": { "model": "takeda", "unloading_exponent": 0.1 } })),
        ("/frame/stories/0/column", json!([{ "section": "C", "hinges": "fiber" }, "C"])),
        ("/frame/stories/0/added_load", json!("500 kN")),
        ("/frame/stories/0/repeat", json!(2)),
        ("/frame/rigid_floors", json!(true)),
        ("/analysis/p_delta", json!(false)),
        ("/analysis/integrator", json!("hht")),
        ("/analysis/integrator", json!({ "kind": "wilson", "theta": 1.5 })),
        ("/analysis/integrator", json!({ "beta": 0.3025, "gamma": 0.6 })),
        ("/analysis/damping", json!("tangent_stiffness")),
        ("/analysis/damping", json!("mass")),
        ("/analysis/damping", json!({ "kind": "rayleigh", "modes": [1, 3] })),
        ("/analysis/damping", json!({ "kind": "rayleigh_tangent", "periods": ["0.5 s", "0.1 s"] })),
        ("/analysis/damping", json!({ "kind": "modal", "ratio": ["2 %", "5 %"] })),
    ];
    let (scratch, mut drifts) = (Scratch::new(), Vec::new());
    for option in options {
        scratch.write("a.json", edited(&base, std::slice::from_ref(&option)).to_string());
        let resolved = scratch.run(&["check", "a.json", "--resolved"]).succeeds().stdout;
        assert_eq!(scratch.write("b.json", &resolved).run(&["check", "b.json", "--resolved"]).stdout, resolved);
        let [written, again] = ["a.json", "b.json"]
            .map(|file| scratch.run(&["run", file, "--record", "el_centro_ns", "--scale", "4", "--json"]).json());
        assert_eq!((&written["status"], &written["hinges"]), (&json!("completed"), &again["hinges"]), "{option:?}");
        assert!(!drifts.contains(&written["stories"]), "{option:?} changes nothing");
        drifts.push(written["stories"].clone());
    }
}
