//! A size such as "φ12.7" is read by where it stands.

use serde_json::{Value, json};

use crate::support::{Scratch, analyze, edited, repository_json};

/// π 12.7² / 4, and four of them.
const BAR: &str = "126.676870 mm2";
const FOUR_BARS: &str = "506.707479 mm2";

fn warnings(model: &Value) -> String {
    Scratch::new().write("model.json", model.to_string()).run(&["check", "model.json"]).succeeds().stderr
}

#[test]
fn bars_and_hoops_of_a_model_are_never_strands() {
    let model =
        edited(&repository_json("tests/data/mechanics/bar_127.json"), &[("/sections/C/hoops/bar", json!("φ12.7"))]);
    let [area, diameter, hoop] = ["/sections/C/bars/0/area", "/sections/C/bars/0/diameter", "/sections/C/hoops/bar"];
    let solid = edited(&model, &[(area, json!("4-R12.7")), (hoop, json!(BAR))]);
    assert_eq!(analyze(&model, &["pushover"]), analyze(&solid, &["pushover"]));
    let plain = edited(&model, &[(area, json!(FOUR_BARS)), (diameter, json!("12.7 mm"))]);
    assert_eq!(analyze(&model, &["modes"]), analyze(&plain, &["modes"]));
    assert!(!warnings(&model).contains("strand"));
    for key in [area, hoop] {
        assert!(warnings(&edited(&model, &[(key, json!("T12.7"))])).contains("names a strand"));
    }
}

#[test]
fn bars_and_hoops_of_a_building_are_never_strands() {
    let building = |bars: &str, hoop: &str| {
        let beams = json!({ "bars": bars, "hoops": { "bar": hoop } });
        json!({ "stories": 1, "span": "9 m", "height": "3.8 m", "line_load": "30 kN/m", "beams": beams })
    };
    assert_eq!(analyze(&building("4-φ12.7", "φ12.7"), &["design"]), analyze(&building(FOUR_BARS, BAR), &["design"]));
    assert!(warnings(&building("4T12.7", "D13")).contains("names a strand"));
}

#[test]
fn a_tendon_that_is_read_as_a_bar_but_may_be_a_strand_is_warned_of() {
    let [bonded, unbonded] =
        ["0.1.0", "0.2.0"].map(|release| repository_json(&format!("tests/data/release/{release}/frame.json")));
    for (model, key) in [(bonded, "/sections/G/tendons/0/area"), (unbonded, "/frame/stories/0/tendons/0/area")] {
        let with = |area: &str| edited(&model, &[(key, json!(area))]);
        assert!(warnings(&with("3-φ17.78")).contains("φ17.78 is read as a solid bar of 248 mm2"));
        // A strand of 15.7 mm has 150 mm² in EN 10138-3.
        for area in ["4T15.7", "4-φ15.7"] {
            assert!(!warnings(&with(area)).contains("strand"));
            assert_eq!(analyze(&with(area), &["statics"]), analyze(&with("600 mm2"), &["statics"]));
        }
    }
}

#[test]
fn calc_and_the_columns_of_a_study_tell_bars_from_tendons() {
    let scratch = Scratch::new();
    let calc = |tendons: &str| {
        let flags = "calc beam-moment --json --model frame.json --section beam --rotation 0.02 --tension-bars 4-φ12.7 --tendon-area";
        scratch.run(&Vec::from_iter(flags.split(' ').chain([tendons]))).json()
    };
    scratch.copy("tests/data/plain_frame.json", "frame.json");
    let is = |value: f64, mm2: f64| (value * 1e6 - mm2).abs() < 0.01;
    let inputs = &calc("4-φ12.7")["inputs"];
    assert!(is(inputs["tension_bars_m2"].as_f64().unwrap(), 506.71), "{inputs}");
    assert!(is(inputs["tendon_area_m2"].as_f64().unwrap(), 4.0 * 98.71), "{inputs}");
    assert!(calc("4-φ17.78")["warnings"].to_string().contains("--tendon-area: φ17.78"));

    let vary = |kind: &str| json!({ "path": format!("/sections/beam/{kind}/0/area"), "values": ["4φ12.7"] });
    let vary = json!({ "bars": vary("bars"), "tendons": vary("tendons") });
    let study = json!({ "models": ["frame.json"], "records": ["p695_18a"], "vary": vary });
    scratch.write("study.json", study.to_string()).run(&["study", "study.json", "--out", "out"]).succeeds();
    let variants = scratch.read("out/variants.csv");
    let last = Vec::from_iter(variants.trim_end().rsplit(',').take(2).map(|cell| cell.parse().unwrap()));
    assert!(is(last[1], 506.71) && is(last[0], 4.0 * 98.71), "{variants}");
}
