//! A frame that cannot stand, has no strength left or falls after its record has collapsed.

use serde_json::{Value, json};

use crate::support::{Scratch, analyze, assert_close, case, edited, number, shake};

/// The cantilever yields at 50 kN less P-delta: 3000 kN times a drift of 0.21 %, of which bending gives 0.2048 and shear
/// 0.0023. It has nothing left at 200/(3000 x 4) = 1/60.
#[test]
fn a_pushover_peaks_in_the_direction_pushed_and_ends_with_its_strength() {
    for (flags, sign) in [(&[][..], 1.0), (&["--drift=-0.04"], -1.0), (&["--drift", "0.02", "--cycles", "1"], 1.0)] {
        let result = analyze(&case("negative_peak"), &[&["pushover"], flags].concat());
        assert_close("peak", number(&result["base_shear_peak_N"]), 43.7e3, 0.002);
        assert_eq!(result["status"], "collapsed");
        assert!(result["cause"].as_str().unwrap().contains("no lateral strength left"));
        assert_close("end", number(result["roof_drift"].as_array().unwrap().last().unwrap()), sign / 60.0, 0.007);
    }
    let tall = analyze(&case("twelve_stories"), &["pushover"]);
    let shears = Vec::from_iter(tall["base_shear_N"].as_array().unwrap().iter().map(number));
    assert_eq!(
        (number(&tall["base_shear_peak_N"]), &tall["status"]),
        (shears.iter().copied().fold(0.0, f64::max), &json!("collapsed"))
    );
    assert_close("peak", number(&tall["base_shear_peak_N"]), 971e3, 0.005);
    assert!(shears[..shears.len() - 1].iter().all(|shear| *shear >= 0.0));
}

#[test]
fn unloading_through_zero_is_no_collapse() {
    for path in ["0.012,0.004,0.013", "0.012,-0.0001,0.002,-0.012"] {
        let result = analyze(&case("negative_peak"), &["pushover", "--drift", path, "--step", "0.00001"]);
        assert_eq!(result["status"], "completed", "{path}");
        // The shear of unloading, which P-delta adds to, is no strength.
        assert!(number(&result["base_shear_peak_N"]) < 50.001e3, "{path}");
    }
}

#[test]
fn a_frame_that_falls_after_its_record_has_collapsed_as_it_would_with_a_tail() {
    let frame = case("late_collapse");
    let run = ["run", "--record", "p695_12a", "--scale", "4.343168762141194"];
    let (plain, tailed) = (analyze(&frame, &run), analyze(&frame, &[&run[..], &["--tail", "30 s"]].concat()));
    assert_eq!(
        (&plain["status"], &plain["cause"], &plain["end_time_s"]),
        (&json!("collapsed"), &tailed["cause"], &tailed["end_time_s"])
    );
    let recorded = Scratch::new().run(&["record", "p695_12a", "--json"]).json();
    assert!(number(&plain["end_time_s"]) > number(&recorded["duration_s"]));

    let (scratch, study) = (
        Scratch::new(),
        json!({ "models": [frame], "records": ["p695_12a"], "intensity": { "scale": [4.343168762141194] } }),
    );
    scratch.write("s.json", study.to_string()).run(&["study", "s.json", "--out", "out"]).succeeds();
    assert_eq!(scratch.table("out/runs.csv")[0]["status"], "collapsed");
}

/// The cantilever resists 3EI/L^3 = 3984 kN/m, and 20,500 kN lean on it with 5125 kN/m.
#[test]
fn a_frame_past_its_buckling_load_cannot_stand() {
    let (scratch, frame) = (Scratch::new(), case("unstable"));
    scratch.write("m.json", frame.to_string()).run(&["check", "m.json"]).refuses(&[
        "m.json",
        "cannot stand",
        "1.29 times",
    ]);
    assert!(scratch.run(&["modes", "m.json"]).stderr.contains("cannot stand"));
    for result in [analyze(&frame, &["statics"]), analyze(&frame, &["pushover"]), shake(&frame, &[])] {
        assert!(
            result["status"] == "collapsed" && result["cause"].as_str().unwrap().contains("1.29 times"),
            "{}",
            result["cause"]
        );
    }
    let status = |edits: &[(&str, Value)]| analyze(&edited(&frame, edits), &["statics"])["status"].clone();
    let (leaning, own) = ("/frame/stories/0/leaning_weight", "/frame/stories/0/weight");
    assert_eq!(status(&[(leaning, Value::Null), (own, json!("15900 kN"))]), "completed");
    assert_eq!(status(&[(leaning, Value::Null), (own, json!("16000 kN"))]), "collapsed");
    assert_eq!(status(&[("/analysis", json!({ "p_delta": false }))]), "completed");
    // A tendon in its duct presses on the column but cannot buckle it.
    let tendon = json!([{ "material": "p", "area": "200 cm2", "stress": "1000 MPa" }]);
    let steel = json!({ "p": { "law": "tendon", "fy": "1580 MPa" } });
    assert_eq!(
        status(&[(leaning, Value::Null), ("/materials", steel), ("/frame/column_tendons", tendon)]),
        "completed"
    );
}

/// A push to the left alone shows that the column has strength there.
#[test]
fn a_failed_hinge_that_reloads_softly_has_not_lost_its_strength() {
    for path in ["-0.03", "0.02,-0.03"] {
        let result = analyze(&case("shear_critical"), &["pushover", &format!("--drift={path}")]);
        assert_eq!(result["status"], "completed", "{path}");
    }
}

#[test]
fn the_weight_under_which_a_frame_cannot_stand_is_what_matters_most() {
    let study = json!({
        "models": [case("unstable")],
        "vary": { "w": { "path": "/frame/stories/0/leaning_weight", "values": ["2000 kN", "20000 kN"] } },
        "records": ["el_centro_ns", "el_centro_ew"], "record_options": { "window": ["0 s", "5 s"] }
    });
    let scratch = Scratch::new();
    scratch.write("s.json", study.to_string()).run(&["study", "s.json", "--out", "out"]).succeeds();
    assert!(scratch.table("out/sensitivity.csv")[0]["share"].parse::<f64>().unwrap() > 0.9);
}
