//! What a study must say, or do, so that its numbers do not mislead.

use std::sync::atomic::AtomicBool;

use pcframe_study::{RunOptions, Study};

use super::*;
use crate::support::{assert_close, repository};

fn office() -> Scratch {
    let scratch = Scratch::new();
    let office = json!({
        "stories": 2, "span": "15 m", "height": "3.8 m", "line_load": "45 kN/m", "base_shear": 0.35,
        "beams": { "q": 0.1 }, "analysis": { "dt": "0.01 s" },
    });
    scratch.write("frame.json", office.to_string());
    scratch
}

fn resolved(scratch: &Scratch, name: &str) -> Value {
    serde_json::from_str(&scratch.read(name)).unwrap()
}

#[test]
fn a_random_strength_is_designed_for_or_put_into_one_design_and_the_file_must_say_which() {
    let scratch = office();
    let run = |path: &str, law: Value, as_built: Value| {
        let vary = json!({ "fy": { "path": path, "random": law, "as_built": as_built } });
        let keys = json!({
            "vary": vary, "sampling": { "count": 6, "seed": 1 },
            "record_options": { "window": ["0 s", "6 s"] }, "intensity": { "pgv": "75 kine" },
        });
        write_study(&scratch, keys);
        study(&scratch, "out", &[])
    };
    let law = json!({ "law": "lognormal", "mean": "345 MPa", "cov": 0.15 });
    assert!(run("/materials/bar_fy", law.clone(), Value::Null).succeeds().stderr.contains("designed anew"));
    assert!(!run("/materials/bar_fy", law.clone(), json!(false)).succeeds().stderr.contains("designed anew"));
    let redesigned = table(&scratch, "out/runs.csv");
    assert!(!run("/materials/bar_fy", law.clone(), json!(true)).succeeds().stderr.contains("designed anew"));
    let built = table(&scratch, "out/runs.csv");
    assert_ne!(column(&built, "drift_peak"), column(&redesigned, "drift_peak"));

    // As built, only the yield strengths differ from those of the one design.
    scratch.run(&["design", "frame.json", "--out", "designed.json"]).succeeds();
    let hoops = "/sections/*/hoops/fy";
    let vary = json!({ "fy": { "path": ["/materials/bar/fy", hoops], "values": column(&built, "fy") } });
    edit(&scratch, "study.json", "study.json", |study| {
        (study["models"], study["vary"], study["sampling"]) = (json!(["designed.json"]), vary, Value::Null);
    });
    study(&scratch, "by-hand", &[]).succeeds();
    assert_eq!(column(&table(&scratch, "by-hand/runs.csv"), "base_shear_peak_N"), column(&built, "base_shear_peak_N"));
    assert_eq!(resolved(&scratch, "out/manifest.json")["parameters"][0]["as_built"], true);

    let law = json!({ "law": "uniform", "from": 0.3, "to": 0.4 });
    assert!(!run("/base_shear", law.clone(), Value::Null).succeeds().stderr.contains("designed anew"));
    run("/base_shear", law, json!(true)).refuses(&["/vary/fy/as_built", "only steers the design"]);
}

#[test]
fn pairs_lost_to_collapse_are_shown_wherever_the_ratio_is() {
    let scratch = workshop();
    let records = ["el_centro_ns", "p695_01a", "p695_02a", "p695_07a", "p695_12a", "p695_16a"];
    let vary = json!({ "limit": { "path": "/analysis/collapse_drift", "values": [0.1, 0.004] } });
    let keys =
        json!({ "records": records, "vary": vary, "intensity": { "pga": "0.4 g" }, "baseline": { "limit": 0.1 } });
    write_study(&scratch, keys);
    let printed = study(&scratch, "out", &[]).succeeds().stdout;
    let lost = table(&scratch, "out/runs.csv")[..6].iter().filter(|run| cell(run, "drift_peak") >= 0.004).count();
    assert!((1..5).contains(&lost));
    let comparison = &table(&scratch, "out/comparison.csv")[1];
    let statistics = table(&scratch, "out/statistics.csv").into_iter().find(|row| row["variant"] == "2").unwrap();
    for row in [comparison, &statistics] {
        assert_eq!([cell(row, "pairs"), cell(row, "pairs_lost")], [6.0 - lost as f64, lost as f64]);
    }
    assert!(printed.matches("Pairs lost").count() == 2 && printed.contains(&format!("{lost} of 6")), "{printed}");
    assert!(scratch.read("out/figures/peak-ratio.csv").contains(&format!("limit 0.004: {lost} of 6 pairs lost")));
    assert_eq!(scratch.read("out/report.html").matches("Pairs lost").count(), 2);
}

#[test]
fn an_ida_brackets_each_drift_limit_and_counts_the_runs_past_rotation_capacity() {
    let scratch = office();
    let keys = json!({
        "record_options": { "window": ["0 s", "6 s"] }, "ida": {}, "fragility": { "drift_limits": ["1/400", "1/100", "1/30"] },
    });
    write_study(&scratch, keys);
    let printed = study(&scratch, "out", &[]).succeeds().stdout;
    let (runs, capacities) = (table(&scratch, "out/runs.csv"), table(&scratch, "out/capacities.csv"));
    for row in &capacities[..3] {
        let drift = |bound: &str| cell(runs.iter().find(|run| run["intensity"] == row[bound]).unwrap(), "drift_peak");
        assert!(drift("lower") < cell(row, "drift_limit") && cell(row, "drift_limit") <= drift("upper"));
        assert!(cell(row, "upper") <= 1.02 * cell(row, "lower"));
    }
    let hinges = table(&scratch, "out/hinges.csv");
    let is_past = |run: &&Row| {
        let mut own = hinges.iter().filter(|hinge| hinge["run"] == run["run"]);
        run["status"] == "completed"
            && own.any(|hinge| hinge["rotation_demand_ratio"].parse().is_ok_and(|ratio: f64| ratio > 1.0))
    };
    let past = runs.iter().filter(is_past).count();
    let before_collapse = runs.iter().take_while(|run| run["status"] != "collapsed").filter(is_past).count();
    assert!(past > 0 && cell(&capacities[3], "past_capacity") == before_collapse as f64);
    for text in [printed, scratch.read("out/report.html")] {
        assert!(text.contains(&format!("In {past} of the")) && text.contains("Runs past capacity"), "{text}");
    }
}

#[test]
fn a_failure_that_the_run_follows_is_no_cause_for_a_warning() {
    let scratch = Scratch::new();
    scratch.copy("tests/data/mechanics/s3.json", "frame.json");
    write_study(
        &scratch,
        json!({ "record_options": { "window": ["0 s", "6 s"] }, "intensity": { "pgv": ["100 kine"] } }),
    );
    let limit = "/frame/stories/*/beam/hinges/*/failure";
    for (softening, warns) in [(0.4, false), (0.0, true)] {
        let keys = [format!("{limit}/buckling_rotation=0.01"), format!("{limit}/softening={softening}")];
        let printed = study(&scratch, "out", &["--set", &keys[0], "--set", &keys[1]]).succeeds().stdout;
        let run = &table(&scratch, "out/runs.csv")[0];
        assert!(
            run["status"] == "completed"
                && cell(run, "rotation_demand_ratio") > 1.0
                && cell(run, "hinges_failed") > 0.0
        );
        assert_eq!(printed.contains("passes its rotation capacity"), warns, "{printed}");
    }
}

#[test]
fn an_unnamed_study_resumes_when_it_is_edited_and_a_stranger_is_refused() {
    let scratch = workshop();
    let computed = |document: Value| {
        let study = Study::from_document(document, scratch.path("")).unwrap();
        study
            .run(scratch.path("out"), &RunOptions::default(), &|_| {}, &AtomicBool::new(false))
            .map(|outcome| outcome.computed)
    };
    assert_eq!(computed(json!({ "models": ["frame.json"], "records": ["el_centro_ns"] })).unwrap(), 1);
    let longer = json!({ "models": ["frame.json"], "records": ["el_centro_ns", "el_centro_ew"] });
    assert_eq!(computed(longer.clone()).unwrap(), 1);
    edit(&scratch, "frame.json", "frame.json", |frame| frame["frame"]["weight"] = json!("800 kN"));
    assert_eq!(computed(longer).unwrap(), 2);
    edit(&scratch, "frame.json", "other.json", |frame| frame["frame"]["weight"] = json!("900 kN"));
    let stranger = computed(json!({ "models": ["other.json"], "records": ["el_centro_ns"] }));
    assert!(stranger.unwrap_err().to_string().contains("another study"));
}

#[test]
fn warnings_name_their_variant_and_the_page_states_damping_p_delta_and_unequal_motions() {
    let scratch = office();
    let vary = json!({ "q": { "path": "/beams/q", "values": [0.02, 0.2] }, "load": { "path": "/line_load", "values": ["45 kN/m"] } });
    let keys = json!({ "vary": vary, "record_options": { "window": ["0 s", "6 s"] }, "intensity": { "sa": "0.3 g" } });
    write_study(&scratch, keys);
    let outcome =
        study(&scratch, "out", &["--set", "/analysis/p_delta=false", "--set", "/analysis/damping/ratio=0.05"])
            .succeeds();
    let cracking = Vec::from_iter(outcome.stderr.lines().filter(|line| line.contains("cracks the midspan")));
    assert!(cracking.len() == 1 && cracking[0].ends_with("(with q 0.02, load 45 kN/m)"), "{}", outcome.stderr);
    let page = scratch.read("out/report.html");
    assert!(page.contains("initial stiffness, 5 % of critical") && page.contains("<dt>P-delta</dt><dd>left out</dd>"));
    assert!([&page, &outcome.stdout].iter().all(|text| text.contains("compare different motions")));

    edit(&scratch, "study.json", "study.json", |study| study["intensity"] = json!({ "pgv": "20 kine" }));
    assert!(!study(&scratch, "out", &[]).succeeds().stdout.contains("different motions"));
}

#[test]
fn tables_get_a_byte_order_mark_for_excel_only_on_request() {
    let scratch = workshop();
    let vary = json!({ "重さ": { "path": "/frame/weight", "values": ["80 tf"], "labels": ["標準"] } });
    write_study(&scratch, json!({ "vary": vary, "records": [{ "file": "el_centro_ns", "name": "エルセントロ" }] }));
    assert!(study(&scratch, "out", &[]).succeeds().stderr.contains("--excel"));
    let plain = tables(&scratch, "out");
    assert!(plain["runs.csv"].starts_with("run,"));
    assert_close("80 tf", cell(&table(&scratch, "out/runs.csv")[0], "重さ_si"), 784_532.0, 1e-12);
    study(&scratch, "out", &["--excel"]).succeeds();
    assert!(tables(&scratch, "out").iter().all(|(name, text)| *text == format!("\u{feff}{}", plain[name])));
    assert!(scratch.read("out/figures/spectra.csv").starts_with('\u{feff}'));
    scratch.run(&["rerun", "out", "1"]).succeeds();
}

/// A crate without these two would change results without changing the key of a stored run.
#[test]
fn every_crate_under_a_study_hands_up_the_fingerprint_of_its_sources() {
    let mut pending = vec!["study".to_owned()];
    while let Some(name) = pending.pop() {
        let read = |file: &str| fs::read_to_string(repository(&format!("crates/{name}/{file}"))).unwrap_or_default();
        let manifest = read("Cargo.toml");
        assert!(manifest.contains(&format!("links = \"pcframe-{name}\"")), "{name} has no links key");
        assert!(read("build.rs").contains("pcframe_fingerprint::emit()"), "{name} has no build script");
        let used = manifest.lines().filter_map(|line| line.strip_prefix("pcframe-")?.split(['.', ' ']).next());
        // The samples of the built-in records are hashed as those of any record are.
        pending.extend(used.filter(|name| !["fingerprint", "records"].contains(name)).map(str::to_owned));
    }
}
