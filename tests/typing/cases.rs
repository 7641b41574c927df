//! Pairs of files that describe one frame.

use serde_json::{Value, json};

use super::assert_alike;
use crate::support::{Scratch, analyze, assert_close, case, edited, number, peak_drift, shake};

const KINDS: [&str; 5] = ["initial_stiffness", "tangent_stiffness", "rayleigh", "modal", "elastic_parts"];

fn short(model: &Value, damping: &str) -> Value {
    let mut model = model.clone();
    (model["analysis"]["damping"], model["analysis"]["duration"]) = (json!(damping), json!("6 s"));
    model
}

/// The undivided beam's 4.40 % is also that of OpenSees, through the export.
#[test]
fn the_segments_of_a_beam_do_not_damp_its_hinges() {
    let divided = |count: u32| edited(&case("segments_1"), &[("/frame/stories/0/beam/segments", json!(count))]);
    for count in [1, 8, 100] {
        assert_close("drift", peak_drift(&shake(&divided(count), &[])), 0.0440, 0.002);
    }
    for kind in &KINDS[1..] {
        let [whole, pieces] = [1, 8].map(|count| peak_drift(&shake(&short(&divided(count), kind), &[])));
        assert_close(kind, pieces, whole, 0.003);
    }
}

/// Its hinge of 3600 kN m lets a pier of 8 m carry 450 kN.
#[test]
fn a_pier_in_eight_levels_is_one_member_under_every_damping() {
    assert_close("shear", number(&shake(&case("pier_8"), &[])["base_shear_peak_N"]), 450e3, 1e-3);
    for kind in KINDS {
        let [whole, pieces] = ["pier_1", "pier_8"].map(|name| shake(&short(&case(name), kind), &[]));
        assert_alike(kind, &whole, &pieces, 0.003);
    }
}

#[test]
fn every_integrator_damps_a_divided_member_as_a_whole_one() {
    for integrator in [json!("wilson"), json!("hht"), json!({ "kind": "newmark", "beta": "1/6" })] {
        for kind in ["initial_stiffness", "elastic_parts"] {
            let rotation = |name, integrator: &Value| {
                let edits = [("/analysis/integrator", integrator.clone()), ("/analysis/dt", json!("0.002 s"))];
                number(&shake(&edited(&short(&case(name), kind), &edits), &[])["hinges"][0]["rotation_peak_rad"])
            };
            let expected = rotation("pier_1", &json!("newmark"));
            assert_close(&format!("{integrator} {kind}"), rotation("pier_8", &integrator), expected, 0.005);
        }
    }
}

#[test]
fn hinges_that_never_yield_inside_a_member_change_nothing_and_one_may_outreach_its_level() {
    let mut pier = short(&case("pier_8"), "initial_stiffness");
    let hinge = json!({ "model": "elastic_plastic", "yield_moment": "3600 kN*m", "length": "1.5 m" });
    for story in pier["frame"]["stories"].as_array_mut().unwrap() {
        story["column"]["hinges"] = json!({ "both": hinge });
    }
    let [whole, pieces] = [short(&case("pier_1"), "initial_stiffness"), pier].map(|model| shake(&model, &[]));
    assert_close("damping", number(&pieces["energy"]["damping_J"]), number(&whole["energy"]["damping_J"]), 0.002);
}

#[test]
fn the_rules_see_one_column_through_levels_with_no_beam() {
    let plain = |name| edited(&case(name), &[("/analysis", json!({ "p_delta": false, "duration": "6 s" }))]);
    let [whole, pieces] = ["rules_split_1", "rules_split_4"].map(|name| shake(&plain(name), &[]));
    assert_close("period", number(&pieces["period_s"]), 0.68, 0.01);
    assert_alike("split", &whole, &pieces, 0.003);
    assert!(pieces["hinges"].as_array().unwrap().iter().all(|hinge| hinge["failure"].is_null()));
}

#[test]
fn the_rules_see_one_beam_through_a_line_with_no_column() {
    let edits = [("/frame/gravity", json!("beams")), ("/frame/vertical_mass", json!(false))];
    let whole = edited(&short(&case("rules_split_1"), "initial_stiffness"), &edits);
    let edits = [("/frame/spans", json!(["2 m", "4 m"])), ("/frame/stories/0/column", json!(["C", null, "C"]))];
    assert_alike("two bays", &shake(&whole, &[]), &shake(&edited(&whole, &edits), &[]), 0.005);
}

#[test]
fn a_level_keeps_its_hinges_where_the_section_changes_or_loads_bend_the_member() {
    let hinges = |edits: &[(&str, Value)]| {
        analyze(&edited(&case("massless_floor"), edits), &["pushover", "--drift", "0.001"])["hinges"]
            .as_array()
            .unwrap()
            .len()
    };
    let thinner = edited(&case("massless_floor")["sections"]["C"], &[("/diameter", json!("90 cm"))]);
    assert_eq!(hinges(&[]), 2);
    assert_eq!(hinges(&[("/frame/stories/0/weight", json!("50 kN"))]), 2);
    assert_eq!(hinges(&[("/frame/stories/0/weight", json!("3000 kN"))]), 4);
    assert_eq!(hinges(&[("/sections/U", thinner), ("/frame/stories/1/column", json!("U"))]), 4);
}

#[test]
fn an_imk_hinge_cracks_its_whole_member() {
    let mut pier = edited(&case("massless_floor"), &[("/rules", Value::Null)]);
    (pier["materials"]["c"]["law"], pier["materials"]["s"]["law"]) = (json!("mander"), json!("ramberg_osgood"));
    pier["frame"]["stories"][0]["column"] = json!({ "section": "C", "hinges": { "bottom": "imk" } });
    let story = edited(&pier["frame"]["stories"][0], &[("/height", json!("8 m")), ("/weight", json!("3000 kN"))]);
    let whole = edited(&pier, &[("/frame/stories", json!([story]))]);
    let [whole, pieces] = [whole, pier].map(|model| number(&analyze(&model, &["modes"])["sway_period_s"]));
    assert_close("period", pieces, whole, 1e-9);
}

#[test]
fn a_spring_of_no_stiffness_is_a_pin() {
    let [pinned, sprung] = ["rules_base_pinned", "rules_base_spring"].map(|name| shake(&case(name), &[]));
    assert_alike("base", &pinned, &sprung, 1e-3);
}

#[test]
fn foundation_beams_and_leaning_weights_have_no_favoured_side() {
    let mirrored = shake(&case("foundation_b"), &["--reverse"]);
    assert_alike("foundation", &shake(&case("foundation_a"), &[]), &mirrored, 1e-4);
    let [ahead, reversed] = [&[][..], &["--reverse"]].map(|flags| shake(&case("leaning_dry"), flags));
    assert_close("leaning", peak_drift(&reversed), peak_drift(&ahead), 1e-3);
}

#[test]
fn the_leaning_column_passes_a_level_that_is_no_floor() {
    let lean = |name, top: usize| {
        let mut model = edited(&case(name), &[(&format!("/frame/stories/{top}/leaning_weight"), json!("3000 kN"))]);
        let story = &mut model["frame"]["stories"][top];
        (story["weight"], story["mass"]) = (json!("0 kN"), json!("300 t"));
        model["analysis"] = json!({ "duration": "6 s" });
        shake(&model, &[])
    };
    assert_alike("leaning", &lean("pier_1", 0), &lean("pier_8", 7), 0.002);
}

#[test]
fn a_level_with_no_mass_has_no_acceleration() {
    const KEY: &str = "floor_acceleration_abs_peak_m_s2";
    let scratch = Scratch::new();
    scratch.write("m.json", short(&case("massless_floor"), "modal").to_string());
    let run = ["run", "m.json", "--record", "el_centro_ns", "--pgv", "75 kine"];
    let result = scratch.run(&[&run[..], &["--json", "--out", "out"]].concat()).json();
    assert!(result["stories"][0][KEY].is_null());
    // Nothing but the pier and its damping pushes the one mass.
    let roof = number(&result["stories"][1][KEY]);
    assert_close("roof", roof, number(&result["base_shear_peak_N"]) * 9.80665 / 3000e3, 0.25);
    assert!(
        serde_json::from_value::<pcframe_model::RunResult>(result).unwrap().stories[0]
            .floor_acceleration_abs_peak_m_s2
            .is_nan()
    );
    let texts = [scratch.run(&run).stdout, scratch.read("out/history.csv"), scratch.read("out/report.html")];
    assert!(texts.iter().all(|text| !text.contains("NaN")));

    let study = json!({ "models": ["m.json"], "records": ["el_centro_ns"], "intensity": { "pgv": ["75 kine"] } });
    scratch.write("s.json", study.to_string()).run(&["study", "s.json", "--out", "study"]).succeeds();
    assert_close("study", scratch.table("study/runs.csv")[0][KEY].parse().unwrap(), roof, 1e-9);
    assert_eq!(scratch.table("study/stories.csv")[0][KEY], "");
}

/// The rules give each span its own stiffness, so the resolved foundation beam is a list.
#[test]
fn a_path_reaches_a_foundation_beam_of_unequal_spans() {
    let path = "/frame/foundation_beam/stiffness_factor";
    let study = json!({
        "models": [case("foundation_rules")], "vary": { "x": { "path": path, "values": [0.3, 1] } }, "records": ["el_centro_ns"]
    });
    let scratch = Scratch::new();
    scratch.write("s.json", study.to_string()).run(&["study", "s.json", "--out", "out"]).succeeds();
    let stated = analyze(
        &edited(
            &case("foundation_rules"),
            &[("/frame/foundation_beam", json!({ "section": "FG", "stiffness_factor": 1 }))],
        ),
        &["run", "--record", "el_centro_ns"],
    );
    assert_close(
        "period",
        scratch.table("out/runs.csv")[1]["period_s"].parse().unwrap(),
        number(&stated["period_s"]),
        1e-9,
    );
}
