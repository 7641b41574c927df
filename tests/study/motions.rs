//! The ground motions of a study: cut records, targets, fitted waves, sequences and workbooks.

use serde_json::{Value, json};

use super::{cell, column, edit, study, table, workshop, write_study};
use crate::support::{Scratch, assert_close, number};

/// The frame of the workshop, shaken for as long as the record lasts.
fn whole_records() -> Scratch {
    let scratch = workshop();
    edit(&scratch, "frame.json", "frame.json", |frame| frame["analysis"]["duration"] = Value::Null);
    scratch
}

fn warnings(scratch: &Scratch, keys: Value) -> String {
    write_study(scratch, keys);
    scratch.run(&["check", "study.json"]).succeeds().stderr
}

fn runs(scratch: &Scratch, out: &str, keys: Value) -> Vec<super::Row> {
    write_study(scratch, keys);
    study(scratch, out, &[]).succeeds();
    table(scratch, &format!("{out}/runs.csv"))
}

fn sa(scratch: &Scratch, record: &str, periods: &[f64]) -> Vec<f64> {
    let periods = Vec::from_iter(periods.iter().map(f64::to_string)).join(",");
    let found = scratch.run(&["record", record, "--json", "--periods", &periods]).json();
    found["spectrum"].as_array().unwrap().iter().map(|row| number(&row["sa_m_s2"])).collect()
}

#[test]
fn a_window_of_noise_is_named_with_its_factor_in_few_lines() {
    let scratch = whole_records();
    let options = json!({ "window": ["0 s", "20 s"] });
    let said = warnings(
        &scratch,
        json!({ "records": ["p695_far_field"], "record_options": options, "intensity": { "pgv": "75 kine" } }),
    );
    for name in ["p695_19a", "p695_19b", "p695_20a", "p695_20b"] {
        let line = said.lines().find(|line| line.contains(&format!("{name}: scaled by an implausible factor of")));
        assert!(line.is_some_and(|line| line.contains("window from 0 s to 20 s leaves out over 99 %")), "{said}");
    }
    assert!(said.contains("more records: ") && said.matches("leaves out").count() == 8, "{said}");
}

#[test]
fn a_varied_duration_is_judged_and_whole_records_get_no_warning() {
    let scratch = whole_records();
    let mut keys = json!({ "records": ["p695_11b", "el_centro_ns"], "intensity": { "pgv": "75 kine" } });
    assert_eq!(warnings(&scratch, keys.clone()), "");
    keys["vary"] = json!({ "length": { "path": "/analysis/duration", "values": ["60 s", "15 s"] } });
    let said = warnings(&scratch, keys);
    assert!(
        said.contains("duration of 15 s leaves out") && said.contains("p695_11b") && !said.contains("60 s"),
        "{said}"
    );
}

#[test]
fn a_key_of_a_record_that_scales_nothing_is_warned_of() {
    let scratch = Scratch::new();
    scratch.copy("tests/data/mechanics/record_pgv.json", "given.json").copy("tests/data/mechanics/s3.json", "s3.json");
    let said = scratch.run(&["check", "given.json"]).succeeds().stderr;
    assert_eq!(["scales nothing", "\"intensity\""].map(|words| said.matches(words).count()), [2, 2], "{said}");

    let scratch = whole_records();
    let [by_pgv, by_scale] = [json!({ "pgv": "50 kine" }), json!({ "scale": 2 })];
    for (key, value, intensity, words) in [
        ("pgv", json!("33.5 kine"), &by_pgv, "scales nothing"),
        ("stated_pgv", json!("75 kine"), &by_pgv, "scales nothing"),
        ("stated_pgv", json!("75 kine"), &by_scale, "scales nothing"),
        ("stated_pgv", json!("33.5 kine"), &by_scale, "scales nothing"),
        ("stated_pgv", json!("33.5 kine"), &by_pgv, ""),
        ("factor", json!(2), &by_pgv, "has no effect"),
        ("factor", json!(-1), &by_pgv, ""),
        ("factor", json!(2), &by_scale, ""),
    ] {
        let said =
            warnings(&scratch, json!({ "records": [{ "file": "el_centro_ns", key: value }], "intensity": intensity }));
        assert!(said.contains(words) && said.lines().count() == usize::from(!words.is_empty()), "{key}: {said}");
    }
    let said = warnings(&scratch, json!({ "records": ["p695_far_field"], "record_options": { "pgv": "50 kine" } }));
    assert!(said.contains("and 43 more records") && said.matches("scales nothing").count() == 1, "{said}");
    write_study(&scratch, json!({ "records": [{ "file": "el_centro_ns", "pga": "0.4 g" }] }));
    study(&scratch, "out", &[]).refuses(&["/records/0/pga", "\"intensity\": { \"pga\""]);

    for command in [&["record", "el_centro_ns"][..], &["run", "frame.json", "--record", "el_centro_ns"]] {
        let said =
            |more: &[&str]| scratch.run(&[command, &["--stated-pgv", "33.5 kine"], more].concat()).succeeds().stderr;
        assert!(said(&[]).contains("--pgv") && !said(&["--pgv", "20 kine"]).contains("scales nothing"));
    }
}

#[test]
fn a_stated_period_gives_every_variant_the_same_motion() {
    let scratch = workshop();
    let vary = json!({ "weight": { "path": "/frame/weight", "values": ["500 kN", "900 kN"] } });
    let at = |period: &str| {
        runs(&scratch, "out", json!({ "vary": vary, "intensity": { "sa": "2 m/s2", "period": period } }))
    };
    for (period, seconds) in [("1 s", 1.0), ("0.5 s", 0.5)] {
        let (rows, expected) = (at(period), 2.0 / sa(&scratch, "el_centro_ns", &[seconds])[0]);
        assert_ne!(rows[0]["period_s"], rows[1]["period_s"]);
        rows.iter().for_each(|row| assert_close(period, cell(row, "scale"), expected, 1e-12));
    }
    assert!(scratch.read("out/report.html").contains("Sa(0.5 s)"));
}

#[test]
fn records_are_scaled_to_a_target_each_or_as_a_set() {
    let (scratch, names) = (workshop(), ["el_centro_ns", "p695_07a"]);
    let periods = Vec::from_iter((0..50).map(|step| 0.7 * 3f64.powf(f64::from(step) / 49.0)));
    // Beyond 0.64 s the target is 5.12/T.
    let ratios = names.map(|name| {
        Vec::from_iter(sa(&scratch, name, &periods).iter().zip(&periods).map(|(sa, period)| sa * period / 5.12))
    });
    let typical = |ratios: &[f64]| (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / 50.0).exp();
    let mean = Vec::from_iter(ratios[0].iter().zip(&ratios[1]).map(|(a, b)| a.midpoint(*b)));
    let least = mean.iter().copied().fold(f64::MAX, f64::min);
    let mut target = json!({ "spectrum": "kokuji", "level": "very-rare", "periods": ["0.7 s", "2.1 s"] });
    for (scale, at_least, expected) in [
        ("each", Value::Null, ratios.each_ref().map(|ratios| 1.0 / typical(ratios))),
        ("set", Value::Null, [1.0 / typical(&mean); 2]),
        ("set", json!("90 %"), [0.9 / least; 2]),
    ] {
        (target["scale"], target["at_least"]) = (json!(scale), at_least);
        let rows = runs(&scratch, "out", json!({ "records": names, "target": target, "intensity": { "scale": 0.5 } }));
        rows.iter().zip(expected).for_each(|(row, factor)| assert_close(scale, cell(row, "scale"), 0.5 * factor, 1e-9));
    }
    let page = scratch.read("out/report.html");
    assert!(page.contains("The records against the target") && page.contains("the mean is 0.900 to"));
    scratch.run(&["rerun", "out", "2"]).succeeds();

    write_study(&scratch, json!({ "target": target, "intensity": { "pgv": "50 kine" } }));
    study(&scratch, "other", &[]).refuses(&["/target", "would undo"]);
}

#[test]
fn one_line_gives_several_waves_and_each_is_that_of_the_command() {
    let scratch = workshop();
    let rows = runs(
        &scratch,
        "out",
        json!({ "records": [{ "wave": "kokuji", "level": "rare", "soil": 2, "count": 2, "seed": 7 }] }),
    );
    assert_eq!(column(&rows, "record"), ["kokuji rare soil 2 seed 7", "kokuji rare soil 2 seed 8"]);
    scratch.run(&["wave", "kokuji", "--level", "rare", "--soil", "2", "--seed", "8", "--out", "w.csv"]).succeeds();
    let manifest: Value = serde_json::from_str(&scratch.read("out/manifest.json")).unwrap();
    assert_eq!(
        manifest["records"][1]["sha256"],
        scratch.run(&["record", "w.csv", "--json", "--periods", "1"]).json()["hash"]
    );
    assert_ne!(manifest["records"][0]["sha256"], manifest["records"][1]["sha256"]);
    assert!(scratch.read("out/report.html").contains("The records against the target"));
}

fn part(file: &str, factor: f64) -> Value {
    json!({ "file": file, "window": ["0 s", "10 s"], "factor": factor })
}

#[test]
fn in_an_elastic_frame_each_event_is_that_record_alone() {
    let scratch = Scratch::new();
    let story = json!({ "height": "4 m", "weight": "500 kN", "column": { "section": "C", "E": "25 GPa" }, "beam": { "section": "C", "E": "25 GPa" } });
    let frame = json!({
        "sections": { "C": { "width": "50 cm", "depth": "50 cm" } }, "frame": { "spans": ["6 m"], "stories": [story, story] },
        "analysis": { "dt": "0.005 s", "damping": { "ratio": 0.05 } },
    });
    scratch.write("frame.json", frame.to_string());
    let parts = [part("el_centro_ns", 1.0), part("el_centro_chopra", 0.3), part("p695_07a", -0.5)];
    let records = [&[json!({ "sequence": parts, "gap": "30 s" })], &parts[..]].concat();
    let rows = runs(&scratch, "out", json!({ "records": records, "record_options": { "tail": "5 s" } }));
    let events = table(&scratch, "out/events.csv");
    assert_eq!((column(&events, "run"), column(&events, "event")), (vec!["1"; 3], vec!["1", "2", "3"]));
    assert_eq!(column(&events, "record"), ["el_centro_ns", "el_centro_chopra", "p695_07a"]);
    for (event, alone) in events.iter().zip(&rows[1..]) {
        // A record that starts at time zero lacks the ramp to its first sample.
        assert_close("peak", cell(event, "drift_peak"), cell(alone, "drift_peak"), 1e-4);
        assert!(cell(event, "drift_residual") < 1e-3 * cell(event, "drift_peak"));
    }
}

#[test]
fn a_sequence_is_the_joined_record_and_its_first_event_is_that_record_alone() {
    let scratch = whole_records();
    let samples = |name: &str, factor: f64| {
        scratch.run(&["record", name, "--window", "0s,10s", "--periods", "1", "--out", name]).succeeds();
        Vec::from_iter(
            table(&scratch, &format!("{name}/history.csv")).iter().map(|row| factor * cell(row, "acceleration_m_s2")),
        )
    };
    let joined = [samples("el_centro_ns", 5.0), vec![0.0; 2000], samples("p695_07a", 1.2)].concat();
    scratch.write("joined.txt", String::from_iter(joined.iter().map(|value| format!("{value:?}\n"))));
    let records = json!([
        { "sequence": [part("el_centro_ns", 5.0), part("p695_07a", 1.2)], "gap": "20 s" },
        { "file": "joined.txt", "dt": "0.01 s", "unit": "m/s2", "tail": "20 s" },
        { "file": "el_centro_ns", "window": ["0 s", "10 s"], "factor": 5, "tail": "20 s" },
    ]);
    let (rows, events) = (runs(&scratch, "out", json!({ "records": records })), table(&scratch, "out/events.csv"));
    for key in ["drift_peak", "drift_residual", "hinge_rotation_peak_rad", "base_shear_peak_N"] {
        assert_eq!(rows[0][key], rows[1][key], "{key}");
    }
    assert_eq!(events[0]["drift_peak"], rows[2]["drift_peak"]);
    assert!(cell(&events[0], "drift_residual") > 1e-4, "the frame yields");
    assert_close("residual", cell(&events[0], "drift_residual"), cell(&rows[2], "drift_residual"), 0.02);
    assert!(scratch.run(&["rerun", "out", "1"]).succeeds().stdout.contains("peak drift (%)"));
    assert_eq!(column(&table(&scratch, "out/run-1/events.csv"), "drift_peak"), column(&events, "drift_peak"));
    assert_eq!(events[1]["drift_residual"], rows[0]["drift_residual"]);
    assert_eq!(cell(&events[0], "drift_peak").max(cell(&events[1], "drift_peak")), cell(&rows[0], "drift_peak"));
}

#[test]
fn mistakes_in_waves_sequences_and_targets_are_placed() {
    let scratch = workshop();
    for (keys, words) in [
        (json!({ "records": [{ "wave": "kokuji", "levle": "rare" }] }), ["/records/0/levle", "\"level\""]),
        (json!({ "records": [{ "wave": "kokuji", "level": "rare", "count": 5000 }] }), ["/records/0/count", "1000"]),
        (json!({ "records": [{ "sequence": ["el_centro_ns"], "gpa": "1 s" }] }), ["/records/0/gpa", "unknown key"]),
        (
            json!({ "records": [{ "sequence": ["el_centro_ns", { "file": "a", "factr": 2 }] }] }),
            ["/records/0/sequence/1/factr", "\"factor\""],
        ),
        (json!({ "records": [{ "sequence": [] }] }), ["sequence", "1 to 100"]),
        (json!({ "records": [{ "sequence": ["el_centro_ns"], "gap": "1e9 s" }] }), ["limit", "samples"]),
        (json!({ "target": { "spectrum": "kokuji", "level": "rare" } }), ["/target", "periods"]),
        (json!({ "intensity": { "pgv": "50 kine", "period": "1 s" } }), ["/intensity/period", "\"sa\""]),
    ] {
        write_study(&scratch, keys);
        study(&scratch, "out", &[]).refuses(&words);
    }
    let hurried = json!({ "records": [{ "sequence": ["el_centro_ns", "el_centro_ew"], "gap": "1 s" }] });
    assert!(warnings(&scratch, hurried).contains("lengthen the gap"));
}

/// The workbook was written by openpyxl; its second bond is formatted as a percentage.
#[test]
fn a_table_of_cases_may_be_a_sheet() {
    let scratch = workshop();
    scratch.copy("tests/data/cases.xlsx", "cases.xlsx");
    let vary = json!({ "bond": { "path": super::BOND }, "height": { "path": "/frame/stories/0/height" } });
    for cases in ["cases.xlsx", "cases.xlsx/Cases"] {
        let rows = runs(&scratch, "out", json!({ "vary": vary, "cases": cases }));
        assert_eq!(
            [column(&rows, "case"), column(&rows, "bond"), column(&rows, "height")],
            [["low & weak", "高い"], ["0.2", "0.8"], ["3.5 m", "4 m"]]
        );
    }
    write_study(&scratch, json!({ "vary": vary, "cases": "cases.xlsx/Case" }));
    study(&scratch, "out", &[]).refuses(&["no sheet", "Notes, Cases"]);
}
