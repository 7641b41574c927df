//! Residual drift is that of a frame at rest, or it is flagged.

use serde_json::{Value, json};

use crate::support::{Scratch, assert_close, edited, number, overloadable_cantilever};

fn drifts(result: &Value, key: &str) -> Vec<f64> {
    result["stories"].as_array().unwrap().iter().map(|story| number(&story[key])).collect()
}

/// After a minute of free vibration the last drift is the residual, whatever is done after the last step.
#[test]
fn a_frame_that_is_still_swinging_gets_the_residual_of_a_long_tail() {
    let scratch = Scratch::new();
    scratch.copy("models/buildings/05_15m.json", "building.json").copy("models/five_story/q03.json", "q03.json");
    for (model, record) in [("building.json", "kobe_shin_osaka_ns"), ("q03.json", "el_centro_ns")] {
        let run = ["run", model, "--record", record, "--window", "0s,20s", "--pgv", "75 kine", "--json"];
        let rested = drifts(&scratch.run(&[&run[..], &["--tail", "60s"]].concat()).json(), "drift_end");
        let tolerance = 1e-5 + 0.03 * rested.iter().fold(0.0, |most, drift| drift.abs().max(most));
        let error = |found: Vec<f64>| found.iter().zip(&rested).map(|(a, b)| (a - b).abs()).fold(0.0, f64::max);
        for tail in [&[][..], &["--tail", "0.2s"]] {
            let result = scratch.run(&[&run[..], tail].concat()).json();
            assert!(error(drifts(&result, "drift_end")) > 5.0 * tolerance, "{model} is still swinging");
            assert!(error(drifts(&result, "drift_residual")) < tolerance && result["at_rest"] == true, "{model}");
        }
    }
}

/// An undamped elastic-plastic cantilever that a blow of 0.4 m/s sets swinging.
fn struck(analysis: Value) -> Scratch {
    let scratch = Scratch::new();
    let mut model = edited(&overloadable_cantilever().0, &[("/analysis/dt", json!("0.0005 s"))]);
    model["analysis"]["damping"] = json!({ "ratio": 0 });
    model["analysis"].as_object_mut().unwrap().extend(analysis.as_object().unwrap().clone());
    scratch.write("model.json", model.to_string()).write("blow.csv", "time,acc (m/s2)\n0,0\n0.02,-20\n0.04,0\n");
    scratch
}

/// It keeps its furthest drift less the elastic part, about which it swings for ever.
#[test]
fn an_undamped_frame_rests_at_the_centre_of_its_swing() {
    let scratch = struck(json!({}));
    let result = scratch.run(&["run", "model.json", "--record", "blow.csv", "--tail", "1s", "--json"]).json();
    let (mass, strength) = (1e5 / 9.80665, 1e5 / 3.0);
    let stiffness = mass * (std::f64::consts::TAU / number(&result["period_s"])).powi(2);
    let expected = drifts(&result, "drift_peak")[0] - strength / stiffness / 3.0;
    assert_close("residual", drifts(&result, "drift_residual")[0].abs(), expected, 0.002);
    let cut = scratch.run(&["run", "model.json", "--record", "blow.csv", "--json"]);
    assert!(cut.stderr.contains("swings on to a drift of"), "{}", cut.stderr);
    assert_close("residual without a tail", drifts(&cut.json(), "drift_residual")[0].abs(), expected, 0.01);
}

/// Its damping makes it creep back with a time constant of 50 periods.
#[test]
fn a_frame_that_never_rests_is_flagged_on_the_terminal_in_the_tables_and_on_the_page() {
    let scratch = struck(json!({ "damping": { "ratio": 0.5, "periods": "12 s" } }));
    let elastic = edited(
        &serde_json::from_str(&scratch.read("model.json")).unwrap(),
        &[("/frame/stories/0/column/hinges", Value::Null)],
    );
    scratch.write("model.json", elastic.to_string());
    let run =
        scratch.run(&["run", "model.json", "--record", "blow.csv", "--scale", "10000", "--out", "run"]).succeeds();
    assert!(
        run.stderr.contains("does not come to rest") && run.stdout.contains("not that of a frame at rest"),
        "{run:?}"
    );
    assert!(scratch.read("run/report.html").contains("not that of a frame at rest"));
    assert!(scratch.read("run/result.json").contains("\"at_rest\": false"));

    scratch.write(
        "study.json",
        json!({ "models": ["model.json"], "records": ["blow.csv"], "intensity": { "scale": [10000] } }).to_string(),
    );
    let study = scratch.run(&["study", "study.json", "--out", "study"]).succeeds();
    for text in [study.stdout, scratch.read("study/report.html")] {
        assert!(text.contains("In 1 run the frame did not come to rest"), "{text}");
    }
    for (name, column, flag) in [("runs", "at_rest", "0"), ("statistics", "not_at_rest", "1")] {
        let mut table = csv::Reader::from_path(scratch.path(&format!("study/{name}.csv"))).unwrap();
        let row: std::collections::HashMap<String, String> = table.deserialize().next().unwrap().unwrap();
        assert_eq!(row[column], flag);
    }
}
