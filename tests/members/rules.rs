//! `"rules": "calibrated"` and the failure of fibre hinges.

use serde_json::{Value, json};

use super::{HINGE, column, shear_at};
use crate::support::{Outcome, Scratch, analyze, assert_close, edited, number, repository_json};

fn calibrated(edits: &[(&str, Value)]) -> Value {
    edited(&edited(&column(), &[("/rules", json!("calibrated"))]), edits)
}

fn check(model: &Value) -> Outcome {
    Scratch::new().write("a.json", model.to_string()).run(&["check", "a.json", "--resolved"]).succeeds()
}

fn office() -> Value {
    json!({
        "rules": "calibrated", "stories": 3, "spans": ["12 m", "9 m"], "height": "3.8 m", "line_load": "45 kN/m",
        "beams": { "q": 0.1 }, "materials": { "bar_fu": "490 MPa", "bar_diameter": "29 mm" },
    })
}

#[test]
fn the_keys_follow_the_formulas_of_the_manual() {
    let constants = repository_json("crates/model/src/file/rules.json");
    let (fitted, outcome) = (|name: &str| number(&constants[name]), check(&calibrated(&[])));
    assert_eq!(outcome.stderr, "");
    let member = &outcome.json()["frame"]["stories"][0]["column"];
    let (hinge, confinement) = (&member["hinges"]["bottom"], 0.02 * 400.0 / 30.0);
    let stiffness = fitted("stiffness")
        * (0.2 * fitted("stiffness_axial")).exp()
        * (4.0_f64 / 3.0).powf(fitted("stiffness_span"))
        * 1.1_f64.powf(fitted("stiffness_yield"));
    let buckling = 0.0325 * (1.0 + 40.0 * confinement * 25.0 / 500.0) * 0.8 * 1.4;
    assert_close("stiffness", number(&member["stiffness_factor"]), stiffness, 1e-3);
    assert_close("length", 500.0 * number(&hinge["length_ratio"]), fitted("hinge_length") * (160.0 + 220.0), 1e-3);
    assert_close("strength", number(&hinge["strength_factor"]), 1.0 + fitted("footing"), 1e-3);
    assert_close("buckling", number(&hinge["failure"]["buckling_rotation"]), fitted("buckling") * buckling, 1e-3);

    let manual = std::fs::read_to_string(crate::support::repository("docs/rules.md")).unwrap();
    for (name, value) in constants.as_object().unwrap() {
        assert!(manual.contains(&format!("| `{name}` | {value} |")), "{name}");
    }
}

#[test]
fn hoops_over_six_bar_diameters_apart_do_not_delay_buckling() {
    let fitted = number(&repository_json("crates/model/src/file/rules.json")["buckling"]);
    let buckling =
        |model: &Value| number(check(model).json().pointer(&format!("{HINGE}/failure/buckling_rotation")).unwrap());
    let wide = repository_json("tests/data/mechanics/fiber_wide.json");
    assert_close("eight diameters", buckling(&wide), fitted * 0.0325 * 0.9 * 1.4, 1e-3);
    for (pitch, k) in [(150.0, 40.0), (151.0, 0.0)] {
        let model = calibrated(&[("/sections/C/hoops/pitch", json!(format!("{pitch} mm")))]);
        let restraint = k * (2.0 * 400.0 / (pitch * 400.0)) * 400.0 / 30.0 * 25.0 / 500.0;
        assert_close("at the bound", buckling(&model), fitted * 0.0325 * (1.0 + restraint) * 0.8 * 1.4, 1e-3);
    }
}

#[test]
fn the_resolved_keys_give_the_same_results_with_or_without_the_rules() {
    let push =
        |model: &Value| analyze(model, &["pushover", "--drift", "0.02,0.06", "--cycles", "1", "--step", "0.001"]);
    for model in [calibrated(&[]), office()] {
        let resolved = check(&model).json();
        assert_eq!(check(&resolved).json(), resolved);
        let [first, second] = [&model, &edited(&resolved, &[("/rules", Value::Null)])].map(push);
        assert_close("shear", shear_at(&second, -0.02), shear_at(&first, -0.02), 1e-6);
    }
}

#[test]
fn stated_keys_win_and_the_rest_is_supplied() {
    let model = calibrated(&[
        ("/frame/stories/0/column/stiffness_factor", json!(0.5)),
        (HINGE, json!({ "length": "30 cm", "failure": { "buckling_rotation": 0.01 } })),
        ("/materials/concrete/wedging", json!(0)),
        ("/materials/bar/law", Value::Null),
    ]);
    let resolved = check(&model).json();
    let at = |pointer: &str| resolved.pointer(pointer).cloned().unwrap_or_default();
    assert_eq!(
        (at("/frame/stories/0/column/stiffness_factor"), at("/materials/concrete/wedging")),
        (json!(0.5), json!(0.0))
    );
    assert_eq!(
        (at(&format!("{HINGE}/failure/buckling_rotation")), at(&format!("{HINGE}/length"))),
        (json!(0.01), json!("30 cm"))
    );
    assert!(at(&format!("{HINGE}/failure/shear_rotation")).is_number());
    assert_eq!(at("/materials/bar/law"), "ramberg_osgood");
}

#[test]
fn prestress_counts_as_axial_load() {
    let tendons = json!([{ "material": "strand", "area": "1000 mm2", "stress": "1000 MPa" }]);
    let edits = [
        ("/materials/strand", json!({ "fy": "1500 MPa" })),
        ("/sections/C/tendons", tendons),
        ("/frame/stories/0/weight", json!("500 kN")),
    ];
    let [loaded, prestressed] = [calibrated(&[]), calibrated(&edits)].map(|model| check(&model).json());
    assert_eq!(prestressed["materials"]["strand"]["law"], "tendon");
    for pointer in ["/frame/stories/0/column/stiffness_factor".to_owned(), format!("{HINGE}/failure/buckling_rotation")]
    {
        assert_eq!(loaded.pointer(&pointer).unwrap(), prestressed.pointer(&pointer).unwrap());
    }
}

#[test]
fn missing_facts_and_members_unlike_the_tests_give_warnings() {
    for (pointer, value, words) in [
        ("/sections/C/bars/0/area", json!("2500 mm2"), "bars of unknown size"),
        ("/sections/C/hoops", Value::Null, "no hoops given"),
        ("/materials/bar/fu", Value::Null, "assumed to be 600 MPa"),
        ("/materials/concrete/fc", json!("150 MPa"), "concrete strength of 19 to 120 MPa"),
        ("/frame/stories/0/height", json!("6 m"), "shear span"),
        ("/materials/concrete/law", json!("nakatsuka"), "fitted with mander"),
        (HINGE, json!("takeda"), "never lose strength"),
    ] {
        let warnings = check(&calibrated(&[(pointer, value)])).stderr;
        assert!(warnings.contains(words), "{pointer}: {warnings}");
    }
    let vague = edited(&office(), &[("/materials/bar_diameter", Value::Null)]);
    assert_eq!(check(&vague).stderr.matches("bars of unknown size").count(), 1);
}

/// Elastic-plastic steel with no axial load has a flat strength, so what is lost shows alone.
#[test]
fn strength_falls_with_damage_to_its_residual() {
    let failure = json!({ "buckling_rotation": 0.02, "softening": 0.4, "residual_strength": 0.3 });
    let flat = edited(
        &column(),
        &[
            ("/materials/concrete", json!({ "law": "kent_park", "fc": "30 MPa", "fcu": "30 MPa" })),
            ("/materials/bar", json!({ "law": "bilinear", "fy": "400 MPa", "b": 0 })),
            ("/sections/C/hoops", Value::Null),
            ("/frame/stories/0/weight", json!("1 kN")),
        ],
    );
    let push = |model: &Value, drift: &str| analyze(model, &["pushover", "--drift", drift]);
    let failing = edited(&flat, &[(HINGE, json!({ "failure": failure }))]);
    let (whole, damaged, ruined) = (push(&flat, "0.04"), push(&failing, "0.04"), push(&failing, "0.1"));
    let hinge = &damaged["hinges"][0];
    let left = 1.0 - 0.4 * (number(&hinge["rotation_peak_rad"]) / 0.02 - 1.0);
    assert_close("reported", number(&hinge["strength_left"]), left, 1e-9);
    assert_close("damaged", shear_at(&damaged, 0.04), left * shear_at(&whole, 0.04), 0.01);
    assert_close("ruined", shear_at(&ruined, 0.1), 0.3 * shear_at(&whole, 0.04), 0.01);
    assert_eq!((&hinge["failure"], &whole["hinges"][0]["failure"]), (&json!("buckling"), &Value::Null));
    assert!((0.02..0.023).contains(&number(&hinge["failure_roof_drift"])));
}

#[test]
fn each_way_to_fail_is_named() {
    let squat = [("/frame/stories/0/height", json!("0.8 m")), ("/sections/C/hoops/bar", json!("30 mm2"))];
    let pressed = [
        ("/frame/stories/0/weight", json!("4000 kN")),
        ("/frame/stories/0/height", json!("3 m")),
        ("/sections/C/hoops/bar", json!("40 mm2")),
    ];
    for (edits, drift, cycles, mode) in [
        (&[][..], "0.1", "0", "buckling"),
        (&[], "0.03", "30", "fatigue"),
        (&squat, "0.03", "0", "shear"),
        (&pressed, "0.02", "3", "hoop_fracture"),
    ] {
        let mut command = vec!["pushover", "--drift", drift, "--step", "0.001"];
        command.extend(["--cycles", cycles].iter().filter(|_| cycles != "0"));
        assert_eq!(analyze(&calibrated(edits), &command)["hinges"][0]["failure"], mode);
    }
}

#[test]
fn a_frame_goes_on_after_its_first_failure_and_balances_its_energy() {
    let shake = ["run", "--record", "kobe_nishi_akashi_ns", "--window", "4s,14s", "--pgv", "400 kine"];
    let result = analyze(&office(), &shake);
    let failed = result["hinges"].as_array().unwrap().iter().filter(|hinge| !hinge["failure"].is_null());
    let times = Vec::from_iter(failed.map(|hinge| number(&hinge["failure_time_s"])));
    assert!(times.len() > 1 && times.iter().any(|&time| time < number(&result["end_time_s"]) - 0.1), "{times:?}");
    assert!(number(&result["energy_error"]) < 0.01);
}

#[test]
fn a_building_keeps_its_slab_and_the_ends_that_it_leaves_elastic() {
    let resolved = check(&edited(&office(), &[("/columns", json!({ "hinges": "base" }))])).json();
    let hinges = |story: usize| resolved["frame"]["stories"][story]["column"][0]["hinges"].as_object().unwrap().len();
    assert_eq!((hinges(0), hinges(1), &resolved["materials"]["beam"]["law"]), (1, 0, &json!("mander")));
    assert!(resolved["sections"]["G1"]["I"].is_string());
}

#[test]
fn the_frame_of_init_exports_without_a_flag_and_names_its_substitutions() {
    let scratch = Scratch::new();
    scratch.run(&["init", "own"]).succeeds();
    let outcome =
        scratch.run(&["export", "opensees", "own/frame.json", "--record", "el_centro_ns", "--window", "0s,3s"]);
    assert!(outcome.succeeds().stderr.contains("substituted: fiber hinges: failure is left out"));
}

#[test]
fn the_nearest_export_names_its_substitutions_and_gives_their_drifts() {
    let scratch = Scratch::new();
    scratch.write(
        "a.json",
        edited(&office(), &[("/beams/bond", json!("eq_4.3-2")), ("/analysis", json!({ "damping": "modal" }))])
            .to_string(),
    );
    let export = ["export", "opensees", "a.json", "--record", "el_centro_ns", "--window", "0s,3s"];
    scratch.run(&export).refuses(&["--nearest", "failure", "wedging"]);
    let outcome = scratch.run(&[&export[..], &["--nearest"]].concat()).succeeds();
    for words in [
        "mander with wedging becomes kent_park",
        "ramberg_osgood becomes",
        "hoops confine",
        "failure is left out",
        "bond that falls",
        "modal damping becomes rayleigh",
    ] {
        assert!(outcome.stderr.contains(words) && outcome.stdout.contains(words), "{words}");
    }
    assert!(outcome.stdout.contains(r#""substituted": {"status": "completed", "drift_peak": [0.00"#));
}

#[test]
fn a_study_varies_a_supplied_key_and_the_rules_follow_a_varied_fact() {
    let failure = "/frame/stories/0/column/0/hinges/bottom/failure";
    let vary = json!({
        "pitch": { "path": "/sections/*/hoops/pitch", "values": ["50 mm", "150 mm"] },
        "softening": { "path": "/frame/stories/*/column/*/hinges/*/failure/softening", "values": [0.9] },
    });
    let study = json!({ "models": ["a.json"], "vary": vary, "records": ["el_centro_ns"], "set": { "/analysis/duration": "0.1 s" } });
    let scratch = Scratch::new();
    scratch.write("a.json", office().to_string()).write("study.json", study.to_string());
    scratch.run(&["study", "study.json", "--out", "out"]).succeeds();
    let [close, wide] = [1, 2].map(|variant| {
        let model: Value = serde_json::from_str(&scratch.read(&format!("out/inputs/variant-{variant}.json"))).unwrap();
        model.pointer(failure).unwrap().clone()
    });
    assert!(number(&close["buckling_rotation"]) > 1.1 * number(&wide["buckling_rotation"]));
    assert_eq!((&close["softening"], &wide["softening"]), (&json!(0.9), &json!(0.9)));
}
