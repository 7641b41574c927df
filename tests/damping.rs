//! Damping on the elastic parts, the damping that a mode really has, and the warnings about damping.

use std::f64::consts::TAU;

use serde_json::{Value, json};

use crate::support::{
    Outcome, Scratch, analyze, assert_close, case, edited, number, peak_drift, repository, repository_json, shake,
};

fn damped(model: &Value, damping: Value) -> Value {
    let mut model = model.clone();
    model["analysis"]["damping"] = damping;
    model
}

fn on(model: &Value, command: &[&str]) -> Outcome {
    Scratch::new().write("m.json", model.to_string()).run(&[command, &["m.json"]].concat()).succeeds()
}

/// OpenSees had undamped springs 200 times as stiff as the members, which lengthen its period by 0.2 %.
#[test]
fn elastic_parts_agree_with_undamped_springs_in_opensees() {
    for expected in repository_json("tests/data/springs/expected.json").as_array().unwrap() {
        let model = repository_json(&format!("tests/data/springs/{}", expected["model"].as_str().unwrap()));
        let result = analyze(&model, &["run", "--record", "el_centro_ns", "--scale", &expected["scale"].to_string()]);
        assert_close("period", number(&result["period_s"]), number(&expected["period_s"]), 0.004);
        for (ours, theirs) in result["stories"].as_array().unwrap().iter().zip(expected["stories"].as_array().unwrap())
        {
            for key in ["drift_max", "drift_min", "drift_end"] {
                assert!(
                    (number(&ours[key]) - number(&theirs[key])).abs() < 0.02 * number(&theirs["drift_peak"]),
                    "{ours}"
                );
            }
        }
    }
}

#[test]
fn an_elastic_frame_cannot_tell_elastic_parts_from_initial_stiffness() {
    let frame = edited(&case("damping_brace"), &[("/analysis/duration", json!("6 s"))]);
    for pair in [["initial_stiffness", "elastic_parts"], ["rayleigh", "rayleigh_elastic_parts"]] {
        let [across, parts] = pair.map(|kind| shake(&damped(&frame, json!(kind)), &[]));
        assert_close(pair[1], peak_drift(&parts), peak_drift(&across), 1e-9);
        assert_close(pair[1], number(&parts["base_shear_peak_N"]), number(&across["base_shear_peak_N"]), 1e-9);
    }
}

/// Two hinges of 300 kN m over a story of 4 m carry 150 kN, which gives 1000 kN of weight 0.15 g.
#[test]
fn damping_on_elastic_parts_cannot_lift_a_story_above_its_mechanism_load() {
    let portal = edited(&case("segments_1"), &[("/analysis", json!({ "p_delta": false, "duration": "6 s" }))]);
    let acceleration = |result: &Value| number(&result["stories"][0]["floor_acceleration_abs_peak_m_s2"]) / 9.80665;
    let [across, parts] = ["initial_stiffness", "elastic_parts"].map(|kind| shake(&damped(&portal, json!(kind)), &[]));
    assert_close("acceleration", acceleration(&parts), 0.15, 0.003);
    assert!(number(&parts["energy_error"]) < 1e-3 && parts["energy"]["damping_in_hinges_J"] == 0.0);
    assert!(acceleration(&across) > 0.16);
}

#[test]
fn under_rules_the_default_damping_draws_nothing_from_hinges() {
    let kind = |model: &Value| on(model, &["check", "--resolved"]).json()["analysis"]["damping"]["kind"].clone();
    let frame = case("non_ductile");
    assert_eq!(kind(&frame), "rayleigh_elastic_parts");
    assert_eq!(kind(&damped(&frame, json!({ "ratio": 0.05 }))), "rayleigh_elastic_parts");
    assert_eq!(kind(&damped(&frame, json!({ "periods": "0.5 s" }))), "elastic_parts");
    assert_eq!(kind(&case("slow_column_tendons")), "elastic_parts");
    assert_eq!(kind(&case("dry_joints")), "initial_stiffness");
    // A frame with one mode has no second to anchor it.
    let result = shake(&edited(&case("shear_critical"), &[("/frame/vertical_mass", json!(false))]), &[]);
    assert_close("ratio", number(&result["damping"]["first_mode_ratio"]), 0.03, 1e-9);
    assert_eq!(result["energy"]["damping_in_hinges_J"], 0.0);
}

/// The damping ratio from the decay of the roof's peaks after a pulse.
fn measured_ratio(model: &Value) -> f64 {
    let scratch = Scratch::new();
    scratch.copy("tests/data/mechanics/pulse.txt", "pulse.txt").write("m.json", model.to_string());
    scratch
        .run(&["run", "m.json", "--record", "pulse.txt", "--dt", "0.01s", "--unit", "m/s2", "--out", "out"])
        .succeeds();
    let drifts =
        Vec::from_iter(scratch.table("out/history.csv").iter().map(|row| row["story_2_drift"].parse::<f64>().unwrap()));
    let swings = drifts[500..].split(|drift| *drift < drifts[0]).filter(|swing| !swing.is_empty());
    let peaks = Vec::from_iter(swings.map(|swing| swing.iter().map(|drift| drift - drifts[0]).fold(0.0, f64::max)));
    (peaks[2] / peaks[10]).ln() / (8.0 * TAU)
}

#[test]
fn a_mode_reports_the_damping_that_it_has_and_the_warning_gives_the_cure() {
    for name in ["damping_brace", "damping_soil"] {
        let (model, modes) = (case(name), on(&case(name), &["modes", "--json"]));
        assert!(modes.stderr.contains("% of damping, not 3.0 %"), "{}", modes.stderr);
        let cure = modes.stderr.rsplit('"').nth(1).unwrap().to_owned();
        let reported = number(&modes.json()["modes"][0]["damping_ratio"]);
        assert_close(name, reported, measured_ratio(&model), 0.02);
        assert_close(name, number(&shake(&model, &[])["damping"]["first_mode_ratio"]), reported, 1e-9);
        for cured in [json!("modal"), json!({ "periods": cure })].map(|damping| damped(&model, damping)) {
            assert_eq!(on(&cured, &["check"]).stderr, "");
            assert_close(name, measured_ratio(&cured), 0.03, 0.02);
        }
    }
}

#[test]
fn braces_that_slip_get_a_warning_and_with_its_cure_change_nothing() {
    for kind in ["initial_stiffness", "mass", "modal", "rayleigh_tangent", "rayleigh_elastic_parts"] {
        let warning = on(&damped(&case("vanishing_brace"), json!(kind)), &["check"]).stderr;
        assert!(warning.contains("devices that can yield") && warning.contains("without the devices"), "{warning}");
    }
    let period = format!("{} s", analyze(&case("non_ductile"), &["modes"])["sway_period_s"]);
    let [bare, braced] = ["non_ductile", "vanishing_brace"].map(|name| {
        let model = damped(&case(name), json!({ "kind": "elastic_parts", "periods": period }));
        assert_eq!(on(&model, &["check"]).stderr, "");
        peak_drift(&analyze(&model, &["run", "--record", "el_centro_ns", "--pgv", "30 kine"]))
    });
    assert_close("drift", braced, bare, 0.005);
}

#[test]
fn a_dry_frame_says_what_damping_took_and_what_prestress_is_left() {
    let run = ["run", "--record", "p695_01a", "--pgv", "100 kine", "--json"];
    let outcome = on(&case("dry_joints"), &run);
    for words in ["damping takes 78 % of the input energy", "story 2 tendon falls from 2930 to 1"] {
        assert!(outcome.stderr.contains(words), "{}", outcome.stderr);
    }
    // The tendon ends at 113 kN, with the frame not quite at rest.
    assert!((number(&outcome.json()["prestress_left"]) - 113.0 / 2930.0).abs() < 0.003);
    assert!(!on(&damped(&case("dry_joints"), json!("rayleigh_elastic_parts")), &run).stderr.contains("damping takes"));
}

#[test]
fn a_study_warns_where_damping_favours_a_variant_and_fits_the_prestress_left() {
    let scratch = Scratch::new();
    let study = json!({
        "models": [case("dry_joints")],
        "vary": { "system": { "path": "/beams/unbonded", "values": [null, { "moment_share": 1 }], "labels": ["bonded", "dry"] } },
        "records": ["p695_01a"],
        "intensity": { "pgv": ["50 kine", "100 kine"] },
        "fragility": { "limits": { "prestress_left": ["40 %"] } },
    });
    scratch.write("s.json", study.to_string());
    let warnings = scratch.run(&["study", "s.json", "--out", "out"]).succeeds().stderr;
    for words in
        ["with system dry but", "may hang on the kind of damping", "in 1 of the completed runs an unbonded tendon"]
    {
        assert!(warnings.contains(words) && scratch.read("out/report.html").contains(words), "{warnings}");
    }
    let left =
        Vec::from_iter(scratch.table("out/runs.csv").iter().map(|row| row["prestress_left"].parse::<f64>().ok()));
    assert!(left[..2] == [None; 2] && left[2] > Some(0.8) && left[3] < Some(0.05), "{left:?}");
    let fits = scratch.table("out/fragility.csv");
    let fit = fits.iter().find(|row| row["variant"] == "2" && row["demand"] == "prestress_left").unwrap();
    assert_eq!(
        [&fit["threshold"][..], &fit["observations"], &fit["exceeded"]].map(|cell| cell.parse()),
        [Ok(0.4), Ok(2.0), Ok(1.0)]
    );

    let cured = scratch.run(&[
        "study",
        "s.json",
        "--out",
        "cured",
        "--set",
        "/analysis={\"damping\":\"rayleigh_elastic_parts\"}",
    ]);
    assert!(!cured.succeeds().stderr.contains("viscous"));
}

#[test]
fn the_study_of_the_readme_prints_no_warning() {
    let study = repository("models/five_story/study.json");
    let outcome = Scratch::new().run(&["study", study.to_str().unwrap(), "--out", "results"]).succeeds();
    assert!(!outcome.stderr.contains("warning") && !outcome.stdout.contains("Note:"), "{outcome:?}");
}

#[test]
fn a_dry_frame_warns_sooner() {
    let run = on(&case("leaning_dry"), &["run", "--record", "el_centro_ns", "--pgv", "30 kine"]);
    assert!(run.stderr.contains("viscous forces on the hinges' rotation"), "{}", run.stderr);
}

#[test]
fn an_elastic_device_under_the_base_is_the_same_as_a_spring() {
    let short = [("/analysis", json!({ "duration": "4 s" })), ("/frame/base", json!({ "horizontal": "2 kN/mm" }))];
    let spring = edited(&case("rules_base_spring"), &short);
    let devices = json!({ "pad": { "law": "elastic", "stiffness": "2 kN/mm" } });
    let device = edited(&spring, &[("/devices", devices), ("/frame/base/horizontal", json!("pad"))]);
    assert_close("drift", peak_drift(&shake(&device, &[])), peak_drift(&shake(&spring, &[])), 1e-12);
}

#[test]
fn a_rigid_floor_where_there_is_no_floor_gets_a_warning() {
    let column = json!({ "width": "50 cm", "depth": "50 cm", "concrete": "c" });
    let stories = json!([{ "beam": [null], "weight": "0 kN" }, { "beam": "C", "weight": "500 kN" }]);
    for rigid in [true, false] {
        let frame =
            json!({ "spans": ["6 m"], "height": "2 m", "column": "C", "rigid_floors": rigid, "stories": stories });
        let check = on(
            &json!({ "materials": { "c": { "law": "mander", "fc": "30 MPa" } }, "sections": { "C": column }, "frame": frame }),
            &["check"],
        );
        assert_eq!(check.stderr.contains("no beam and no mass"), rigid, "{}", check.stderr);
    }
}
