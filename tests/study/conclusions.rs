//! Ratios with intervals, shares of variance, and repeating one run.

use super::*;
use crate::support::{assert_close, number};

fn log_drifts(runs: &[Row]) -> Vec<f64> {
    runs.iter().map(|run| cell(run, "drift_peak").ln()).collect()
}

fn mean(values: impl IntoIterator<Item = f64>) -> f64 {
    let values = Vec::from_iter(values);
    values.iter().sum::<f64>() / values.len() as f64
}

#[test]
fn the_interval_is_students_over_stations_and_the_shares_are_those_of_the_means() {
    let scratch = workshop();
    let renamed = json!({ "file": "p695_07b", "name": "other" });
    let records = json!(["el_centro_ns", "el_centro_ew", "kobe_nishi_akashi_ns", renamed, "p695_02a", "p695_02b"]);
    let vary = json!({ "weight": { "path": "/frame/weight", "values": ["700 kN", "1100 kN"] } });
    write_study(&scratch, json!({ "records": records, "vary": vary, "baseline": { "weight": "700 kN" } }));
    let printed = study(&scratch, "out", &[]).succeeds().stdout;
    let logs = log_drifts(&table(&scratch, "out/runs.csv"));

    let stations = [0, 2, 4].map(|first| mean([first, first + 1].map(|record| logs[6 + record] - logs[record])));
    let centre = mean(stations);
    // Student's 97.5 % point at two degrees of freedom.
    let margin = 4.302653 * (mean(stations.map(|station| (station - centre).powi(2))) / 2.0).sqrt();
    let row = &table(&scratch, "out/comparison.csv")[1];
    for (name, shift) in [("ratio", 0.0), ("ratio_lower", -margin), ("ratio_upper", margin)] {
        assert_close(name, cell(row, name), (centre + shift).exp(), 1e-6);
    }
    assert_eq!(["pairs", "pairs_lost", "stations"].map(|name| cell(row, name)), [6.0, 0.0, 3.0]);
    let interval = format!("{:.2} to {:.2}", (centre - margin).exp(), (centre + margin).exp());
    assert!(printed.contains(&interval) && scratch.read("out/report.html").contains(&interval), "{printed}");

    let whole = mean(logs.iter().copied());
    let total = mean(logs.iter().map(|log| (log - whole).powi(2)));
    let weight = (centre / 2.0).powi(2) / total;
    let record = mean((0..6).map(|record| (mean([logs[record], logs[6 + record]]) - whole).powi(2))) / total;
    let shares = table(&scratch, "out/sensitivity.csv");
    assert_eq!(column(&shares, "parameter"), ["weight", "record", "interactions"]);
    for (row, expected) in shares.iter().zip([weight, record, 1.0 - weight - record]) {
        assert_close(&row["parameter"], cell(row, "share"), expected, 1e-9);
    }

    edit(&scratch, "study.json", "study.json", |study| {
        study["stations"] = json!([["el_centro_ns"], ["other", "p695_02a"]])
    });
    assert!(study(&scratch, "out", &[]).succeeds().stderr.contains("0 computed"));
    assert_eq!(table(&scratch, "out/comparison.csv")[1]["stations"], "5");
}

#[test]
fn any_run_is_repeated_with_its_histories_even_after_the_files_have_changed_or_moved() {
    let scratch = workshop();
    scratch.write(
        "in/wave.csv",
        String::from_iter(["time,acc (gal)\n".to_owned()].into_iter().chain(
            (0..200).map(|step| format!("{},{}\n", f64::from(step) / 100.0, 300.0 * (f64::from(step) / 9.0).sin())),
        )),
    );
    let weight = json!({ "path": "/frame/weight", "random": { "law": "uniform", "from": "700 kN", "to": "900 kN" } });
    let keys = json!({
        "models": ["../frame.json"], "records": ["el_centro_ns", "wave.csv"], "intensity": { "sa": ["0.2 g", "0.9 g"] },
        "vary": { "bond": { "path": BOND, "values": [0.2, 0.8] }, "weight": weight }, "sampling": { "count": 2 },
    });
    scratch.write("in/study.json", keys.to_string());
    for shard in ["0", "1"] {
        scratch
            .run(&[
                "study",
                "in/study.json",
                "--set=/analysis/p_delta=false",
                "--out",
                shard,
                "--shard",
                &format!("{shard}/2"),
            ])
            .succeeds();
    }
    scratch.run(&["merge", "0", "1", "--out", "out"]).succeeds();
    scratch.write("frame.json", "{}");

    let last = table(&scratch, "out/runs.csv").pop().unwrap();
    let result = scratch.run(&["rerun", "out", "16", "--json"]).json();
    assert_eq!(number(&result["base_shear_peak_N"]), cell(&last, "base_shear_peak_N"));
    let history = table(&scratch, "out/run-16/history.csv");
    let drifts = history.iter().map(|step| cell(step, &format!("story_{}_drift", last["drift_peak_story"])).abs());
    assert_eq!(drifts.fold(0.0, f64::max), cell(&last, "drift_peak"));
    assert!(scratch.read("out/run-16/report.html").contains("hinge-loops"));

    scratch.run(&["rerun", "out", "17"]).refuses(&["no run 17", "ends at 16"]);
    fs::rename(scratch.path("in"), scratch.path("moved")).unwrap();
    scratch.run(&["rerun", "out", "16"]).refuses(&["--study-folder"]);
    scratch.run(&["rerun", "out", "16", "--study-folder", "moved"]).succeeds();
    scratch.write("moved/wave.csv", scratch.read("moved/wave.csv") + "2,0\n");
    scratch.run(&["rerun", "out", "16", "--study-folder", "moved"]).refuses(&["has changed"]);
}

/// Three records give q = 0.2 an interval above 1, which the 44 far-field records do not bear out.
#[test]
fn few_stations_get_no_verdict_and_no_warning() {
    let scratch = Scratch::new();
    scratch.copy("tests/data/mechanics/three_records.json", "study.json");
    scratch.copy("tests/data/mechanics/office.json", "office.json");
    let outcome = study(&scratch, "out", &[]).succeeds();
    assert!(!outcome.stderr.contains("station"), "{outcome:?}");
    for said in [outcome.stdout, scratch.read("out/report.html")] {
        assert!(said.matches("too few stations").count() == 2 && said.contains("Add records"), "{said}");
        assert!(
            ["  more", "  less", ">more<", ">less<", "no clear difference"].iter().all(|word| !said.contains(word))
        );
    }
    let rows = table(&scratch, "out/comparison.csv");
    assert!(rows[0]["note"].is_empty() && rows[2]["note"].contains("too few stations"));
}

#[test]
fn a_verdict_takes_ten_stations_however_many_records() {
    let scratch = workshop();
    let vary = json!({ "weight": { "path": "/frame/weight", "values": ["300 kN", "1100 kN"] } });
    let nine = (1..=9).flat_map(|station| ["a", "b"].map(|side| format!("p695_0{station}{side}")));
    for (records, verdict) in
        [(Vec::from_iter(nine.clone()), "too few stations"), (nine.chain(["el_centro_ns".into()]).collect(), "more")]
    {
        write_study(&scratch, json!({ "records": records, "vary": vary, "baseline": { "weight": "300 kN" } }));
        let printed = study(&scratch, "out", &[]).succeeds().stdout;
        assert!(printed.lines().any(|line| line.ends_with(&format!("  {verdict}"))), "{printed}");
        assert_eq!(printed.contains("No verdict"), verdict != "more");
    }
}

#[test]
fn sequences_with_the_same_first_or_strongest_event_share_a_station_under_any_name() {
    let scratch = workshop();
    let sequence = |name: &str, first: &str, second: &str, factor: f64| json!({ "name": name, "sequence": [first, { "file": second, "factor": factor }] });
    let records = [
        sequence("a", "p695_01a", "el_centro_ns", 0.2),
        sequence("b", "p695_01a", "p695_02a", 0.2),
        sequence("c", "p695_04a", "el_centro_ns", 0.2),
        sequence("d", "p695_07a", "p695_18a", 3.0),
        sequence("e", "p695_21a", "p695_18a", 3.0),
    ];
    write_study(&scratch, json!({ "records": records }));
    study(&scratch, "out", &[]).succeeds();
    let manifest: Value = serde_json::from_str(&scratch.read("out/manifest.json")).unwrap();
    let stations = manifest["records"].as_array().unwrap().iter().map(|record| record["station"].as_str().unwrap());
    assert_eq!(String::from_iter(stations), "aacdd");
}

#[test]
fn rerun_notices_any_stored_value_that_it_does_not_repeat() {
    let scratch = workshop();
    let records = json!([{ "sequence": ["el_centro_ns", "el_centro_ew"], "window": ["0 s", "1 s"], "gap": "1 s" }]);
    write_study(&scratch, json!({ "records": records, "intensity": { "sa": "0.3 g" } }));
    study(&scratch, "out", &[]).succeeds();
    let rerun = || scratch.run(&["rerun", "out", "1"]).succeeds().stderr;
    assert!(!rerun().contains("does not repeat"));
    for (file, title, other) in [
        ("runs.csv", "status", "collapsed"),
        ("runs.csv", "base_shear_peak_N", "7"),
        ("runs.csv", "drift_residual", ""),
        ("stories.csv", "floor_acceleration_abs_peak_m_s2", "7"),
        ("hinges.csv", "failure", "shear"),
        ("beams.csv", "axial_max_N", "7"),
        ("events.csv", "drift_peak", "7"),
    ] {
        let path = format!("out/{file}");
        let (whole, mut rows) = (scratch.read(&path), table(&scratch, &path));
        rows[0].insert(title.to_owned(), other.to_owned());
        let mut edited = csv::Writer::from_path(scratch.path(&path)).unwrap();
        edited.write_record(rows[0].keys()).unwrap();
        rows.iter().for_each(|row| edited.write_record(row.values()).unwrap());
        drop(edited);
        let said = rerun();
        assert!(said.contains(&format!("tables: {title} was {other}")) && said.contains("edited"), "{said}");
        scratch.write(&path, whole);
    }
}
