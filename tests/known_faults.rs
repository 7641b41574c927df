//! Faults that users of other programs have reported, as far as they show at the command line.

use std::f64::consts::PI;

use serde_json::{Value, json};

use crate::support::{Scratch, analyze, assert_close, edited, number, repository_json};

const SHAKE: [&str; 5] = ["run", "--record", "el_centro_ns", "--scale", "2.425"];

fn frame(name: &str) -> Value {
    edited(&repository_json(&format!("tests/data/frames/{name}.json")), &[("/analysis/duration", json!("6 s"))])
}

fn list(value: &Value) -> impl Iterator<Item = &Value> {
    value.as_array().unwrap().iter()
}

/// Rewrites every quantity in units of force and length whose sizes in newtons and metres are given.
fn convert(value: &Value, force: (&str, f64), length: (&str, f64)) -> Value {
    let text = match value {
        Value::Object(object) => {
            return object.iter().map(|(key, child)| (key.clone(), convert(child, force, length))).collect();
        }
        Value::Array(items) => return items.iter().map(|item| convert(item, force, length)).collect(),
        other => other.as_str().unwrap_or_default(),
    };
    let (number, unit) = text.split_once(' ').unwrap_or_default();
    let stress = (format!("{}/{}2", force.0, length.0), force.1 / length.1.powi(2));
    let (si, (unit, size)) = match unit {
        "m" => (1.0, (length.0.to_owned(), length.1)),
        "cm" => (0.01, (length.0.to_owned(), length.1)),
        "cm2" => (1e-4, (format!("{}2", length.0), length.1.powi(2))),
        "tf" => (9806.65, (force.0.to_owned(), force.1)),
        "kgf/cm2" => (98066.5, stress),
        "GPa" => (1e9, stress),
        _ => return value.clone(),
    };
    json!(format!("{} {unit}", number.parse::<f64>().unwrap() * si / size))
}

#[test]
fn answers_do_not_depend_on_the_unit_system() {
    let systems =
        [(("kgf", 9.80665), ("cm", 0.01)), (("N", 1.0), ("mm", 0.001)), (("kip", 4448.2216152605), ("in", 0.0254))];
    let models = systems.map(|(force, length)| convert(&frame("three_bays"), force, length));
    assert!(models[2]["materials"]["rebar"]["E"].as_str().unwrap().ends_with(" kip/in2"));
    let [first, others @ ..] = models.map(|model| analyze(&model, &SHAKE));
    for (story, expected) in others.iter().flat_map(|other| list(&other["stories"]).zip(list(&first["stories"]))) {
        for key in ["drift_max", "drift_min"] {
            assert_close(key, number(&story[key]), number(&expected[key]), 1e-9);
        }
    }
}

#[test]
fn each_model_has_its_own_damping_coefficient_and_reports_the_share() {
    for weight in ["79 tf", "300 tf"] {
        let result = analyze(&edited(&frame("five_elastic"), &[("/frame/stories/4/weight", json!(weight))]), &SHAKE);
        let expected = 0.03 * number(&result["period_s"]) / PI;
        assert_close("coefficient", number(&result["damping"]["stiffness_coefficient_s"]), expected, 1e-12);
        // In harmonic motion at the first period the share is twice the ratio; higher modes add to it.
        assert!((0.04..0.12).contains(&number(&result["stories"][0]["damping_shear_share"])));
    }
}

#[test]
fn a_velocity_file_is_refused_before_the_run() {
    let velocity = "PEER NGA STRONG MOTION DATABASE RECORD\nA site\nVELOCITY TIME SERIES IN UNITS OF CM/S\nNPTS= 3, DT= .0100 SEC\n0 1 2\n";
    let scratch = Scratch::new();
    scratch.copy("models/portal.json", "a.json").write("site.AT2", velocity);
    scratch.run(&["run", "a.json", "--record", "site.AT2", "--out", "out"]).refuses(&["site.AT2", "velocity"]);
    assert!(!scratch.path("out").exists());
}

fn column(hinges: Value, joints: Value) -> Value {
    let column = json!({ "section": "C", "E": "30 GPa", "hinges": hinges });
    json!({
        "sections": { "C": { "width": "1 m", "depth": "1 m" } },
        "frame": { "spans": [], "stories": [{ "height": "3 m", "weight": "1000 kN", "column": column, "joints": joints }] },
    })
}

#[test]
fn a_rigid_frame_has_the_acceleration_of_the_ground() {
    let edits =
        [("/frame/stories/0/weight", json!("1 kN")), ("/analysis", json!({ "dt": "0.002 s", "duration": "5 s" }))];
    let result = analyze(
        &edited(&column(json!({}), json!({})), &edits),
        &["run", "--record", "el_centro_ns", "--pga", "4 m/s2"],
    );
    assert_close("acceleration", number(&result["stories"][0]["floor_acceleration_abs_peak_m_s2"]), 4.0, 0.005);
}

#[test]
fn collapse_is_a_result_and_non_convergence_is_a_failure_that_names_its_place() {
    let hinges = json!({ "bottom": { "model": "elastic_plastic", "yield_moment": "100 kN*m" } });
    let collapsed = analyze(&column(hinges.clone(), json!({})), &SHAKE);
    assert_eq!(collapsed["status"], "collapsed");
    assert!(collapsed["cause"].as_str().unwrap().starts_with("story 1 passed the drift limit of 10 % at "));

    // A permanent load of three times the strength has no equilibrium.
    let overloaded =
        edited(&column(hinges, json!({ "horizontal_load": "100 kN" })), &[("/analysis", json!({ "p_delta": false }))]);
    let outcome =
        Scratch::new().write("a.json", overloaded.to_string()).run(&[&SHAKE[..], &["a.json", "--json"]].concat());
    assert_eq!(outcome.status, Some(3), "{outcome:?}");
    assert_eq!(serde_json::from_str::<Value>(&outcome.stdout).unwrap()["status"], "not_converged");
    assert!(outcome.stderr.contains("story 1 column 1") && outcome.stderr.contains("gravity"), "{}", outcome.stderr);
}

#[test]
fn rigid_floors_strengthen_only_coupled_beams_and_show_their_axial_force() {
    let push = |name, rigid| {
        let model = edited(&frame(name), &[("/frame/rigid_floors", json!(rigid))]);
        number(&analyze(&model, &["pushover", "--drift", "1%"])["base_shear_peak_N"])
    };
    assert_close("free hinges", push("five_q01", true), push("five_q01", false), 1e-3);
    assert!(push("five_elongating", true) > 1.1 * push("five_elongating", false));
    let held = analyze(&edited(&frame("five_elongating"), &[("/frame/rigid_floors", json!(true))]), &SHAKE);
    assert!(number(&held["beams"][0]["axial_min_N"]) < -1e6, "{}", held["beams"][0]);
}

#[test]
fn the_shares_of_a_section_show_its_prestress_and_add_up() {
    let result = analyze(&frame("five_q01"), &["run", "--record", "el_centro_ns", "--scale", "0"]);
    let hinge = list(&result["hinges"]).find(|hinge| hinge["hinge"] == "story 1 beam 1 left").unwrap();
    let shares = Vec::from_iter(list(&hinge["shares"]["axial_N"]).map(number));
    assert_close("tendon force", shares[2], 12.96 * 10200.0 * 9.80665, 1e-6);
    assert_close("concrete and bars", shares[0] + shares[1], -shares[2], 1e-6);
}

#[test]
fn reactions_balance_the_loads_on_the_displaced_frame() {
    let sway = ("/frame/stories/3/joints", json!({ "horizontal_load": "200 kN" }));
    let model = edited(&frame("three_bays"), &[("/frame/gravity", json!("joints")), sway]);
    let rest = &analyze(&model, &["statics"])["initial"];
    let total = |key: &str| list(&rest["reactions"]).map(|base| number(&base[key])).sum::<f64>();
    let floors =
        list(&model["frame"]["stories"]).map(|story| story["weight"].as_str().unwrap().trim_end_matches(" tf"));
    assert_close(
        "vertical",
        total("vertical_N"),
        9806.65 * floors.map(|tf| tf.parse::<f64>().unwrap()).sum::<f64>(),
        1e-6,
    );
    assert_close("horizontal", total("horizontal_N"), -800e3, 1e-6);
}
