//! What the pages show is what the tables hold.

use std::collections::BTreeMap;
use std::fs;

use serde_json::{Value, json};

use super::{RECORDS, study};
use crate::support::{Scratch, assert_close, overloadable_cantilever};

type Row = BTreeMap<String, String>;

fn rows(scratch: &Scratch, name: &str) -> Vec<Row> {
    csv::Reader::from_path(scratch.path(name)).unwrap().deserialize().map(Result::unwrap).collect()
}

/// The numbers in `column` of the rows that have all the `wanted` cells.
fn numbers(rows: &[Row], wanted: &[(&str, &str)], column: &str) -> Vec<f64> {
    let matching = rows.iter().filter(|row| wanted.iter().all(|(name, cell)| row[*name] == *cell));
    matching.map(|row| row[column].parse().unwrap()).collect()
}

fn two_weights() -> Value {
    let vary = json!({ "weight": { "path": "/frame/weight", "values": ["700 kN", "900 kN"] } });
    json!({ "vary": vary, "intensity": { "scale": [2] }, "baseline": { "weight": "700 kN" } })
}

#[test]
fn figures_and_the_terminal_show_the_drifts_of_the_right_runs() {
    let scratch = Scratch::new();
    let printed = study(&scratch, two_weights(), &["out"]).succeeds().stdout;
    let (runs, stories) = (rows(&scratch, "out/runs.csv"), rows(&scratch, "out/stories.csv"));
    let by_record = rows(&scratch, "out/figures/drift-by-record.csv");
    for run in &runs {
        let name = format!("weight {}", run["weight"]);
        let shown = numbers(&by_record, &[("panel", &run["record"]), ("series", &name)], "Story drift (%)");
        let expected = ["drift_min", "drift_max"].map(|side| numbers(&stories, &[("run", &run["run"])], side)).concat();
        assert_eq!(shown.len(), 6);
        shown.iter().zip(expected).for_each(|(shown, drift)| assert_close(&name, *shown, 100.0 * drift, 1e-8));
    }

    // Runs 4 to 6 are the second weight; the median of three is the middle one.
    let peak = |run: &str, story: &str| numbers(&stories, &[("run", run), ("story", story)], "drift_peak")[0];
    let mut second_story = ["4", "5", "6"].map(|run| peak(run, "2"));
    second_story.sort_by(f64::total_cmp);
    let medians = rows(&scratch, "out/figures/drift-median.csv");
    let median = numbers(&medians, &[("series", "weight 900 kN"), ("Story", "2")], "Peak drift (%)")[0];
    assert_close("median", median, 100.0 * second_story[1], 1e-8);

    let [light, heavy] = ["700 kN", "900 kN"].map(|weight| numbers(&runs, &[("weight", weight)], "drift_peak"));
    let cells = (0..RECORDS.len()).map(|at| format!("{:.2} ({:.2})", 100.0 * heavy[at], heavy[at] / light[at]));
    let row = format!("weight 900 kN {}", cells.collect::<Vec<_>>().join(" "));
    assert!(printed.split_whitespace().collect::<Vec<_>>().join(" ").contains(&row), "no {row} in {printed}");
}

#[test]
fn the_page_does_not_depend_on_jobs_or_shards() {
    let scratch = Scratch::new();
    study(&scratch, two_weights(), &["whole", "--jobs", "1"]).succeeds();
    study(&scratch, two_weights(), &["a", "--shard", "0/2"]).succeeds();
    study(&scratch, two_weights(), &["b", "--shard", "1/2"]).succeeds();
    scratch.run(&["merge", "a", "b", "--out", "merged"]).succeeds();
    assert!(scratch.read("whole/report.html") == scratch.read("merged/report.html"));
}

#[test]
fn figures_of_an_earlier_study_go_and_the_users_files_stay() {
    let scratch = Scratch::new();
    study(&scratch, two_weights(), &["out"]).succeeds();
    assert!(scratch.path("out/figures/peak-ratio.svg").exists());
    scratch.write("out/figures/mine.svg", "kept");
    study(&scratch, json!({ "records": ["el_centro_ns"] }), &["out"]).succeeds();
    assert!(!scratch.path("out/figures/peak-ratio.svg").exists() && scratch.path("out/figures/spectra.svg").exists());
    assert_eq!(scratch.read("out/figures/mine.svg"), "kept");
}

#[test]
fn a_run_that_did_not_converge_is_listed_apart_from_collapses_and_not_drawn() {
    let scratch = Scratch::new();
    let (model, path) = overloadable_cantilever();
    let vary = json!({ "load": { "path": path, "values": ["100 kN", "1 kN"] } });
    let keys =
        json!({ "models": [model], "vary": vary, "records": ["el_centro_ns"], "intensity": { "scale": [1, 100] } });
    let outcome = study(&scratch, keys, &["out"]);
    assert!(outcome.status == Some(3) && outcome.stdout.matches("unresolved").count() == 2, "{outcome:?}");
    let page = scratch.read("out/report.html");
    assert!(page.contains("2 runs did not converge"));
    assert_eq!(["<td>not converged</td>", "<td>collapsed</td>"].map(|cell| page.matches(cell).count()), [2, 1]);
    assert!(rows(&scratch, "out/figures/drift-by-record.csv").iter().all(|row| row["series"] == "load 1 kN"));
}

#[test]
fn an_ida_of_one_record_prints_its_capacity_in_the_unit_named() {
    let scratch = Scratch::new();
    let ida = json!({ "start": "1 g", "growth": 2.5, "tolerance": 0.3, "fill": 0 });
    let printed = study(&scratch, json!({ "records": ["el_centro_ns"], "ida": ida }), &["out"]).succeeds().stdout;
    let capacity = numbers(&rows(&scratch, "out/capacities.csv"), &[("limit", "collapse")], "capacity")[0];
    let shown = printed.split_whitespace().skip_while(|word| *word != "el_centro_ns").nth(1).unwrap();
    assert!(printed.contains("(g)"), "{printed}");
    assert_close("capacity", shown.parse().unwrap(), capacity / 9.80665, 0.005);
}

/// The rows of a small Monte Carlo study are repeated, since only the size of the tables matters.
#[test]
fn the_page_of_ten_thousand_runs_is_small() {
    let scratch = Scratch::new();
    let weight = json!({ "path": "/frame/weight", "random": { "law": "uniform", "from": "700 kN", "to": "900 kN" } });
    let keys =
        json!({ "vary": { "weight": weight }, "sampling": { "count": 10, "seed": 1 }, "records": ["el_centro_ns"] });
    study(&scratch, keys, &["out"]).succeeds();
    for name in ["out/runs.csv", "out/stories.csv"] {
        let (rows, mut writer) = (rows(&scratch, name), csv::Writer::from_path(scratch.path(name)).unwrap());
        writer.write_record(rows[0].keys()).unwrap();
        for (copy, row) in (0..1000).flat_map(|copy| rows.iter().map(move |row| (copy, row))) {
            let cell = |(column, cell): (&String, &String)| match &column[..] {
                "run" | "sample" => (cell.parse::<u32>().unwrap() + 10 * copy).to_string(),
                _ => cell.clone(),
            };
            writer.write_record(row.iter().map(cell)).unwrap();
        }
    }
    let mut manifest: Value = serde_json::from_str(&scratch.read("out/manifest.json")).unwrap();
    (manifest["samples"], manifest["counts"]["completed"]) = (json!(10_000), json!(10_000));
    scratch.write("out/manifest.json", manifest.to_string());

    pcframe_report::write_study_report(&scratch.path("out")).unwrap();
    assert!(fs::metadata(scratch.path("out/report.html")).unwrap().len() < 300_000);
    assert!(scratch.read("out/report.html").contains("of the 10000 runs"));
    assert_eq!(scratch.read("out/explore.html").matches("\n[[").count(), 10_000);
}

#[test]
fn every_level_is_on_the_page_and_no_title_is_cut() {
    let scratch = Scratch::new();
    let weights = json!({ "path": "/frame/weight", "values": ["700 kN", "800 kN", "900 kN"] });
    let bonds = json!({ "path": "/sections/*/tendons/*/bond", "values": [0.2, 0.5, 0.8] });
    let vary =
        json!({ "the weight of each floor with its finishes": weights, "the bond of the grouted tendons": bonds });
    let keys = json!({ "vary": vary, "records": ["el_centro_ns"], "intensity": { "scale": [1, 2, 3, 4, 5] } });
    study(&scratch, keys, &["out"]).succeeds();
    let page = scratch.read("out/report.html");
    assert!(!page.contains('…'));
    let runs = rows(&scratch, "out/runs.csv");
    for level in ["2", "4"] {
        assert!(page.contains(&format!("<summary>scale {level}</summary>")));
        let drawn = rows(&scratch, &format!("out/figures/drift-median-level-{level}.csv"));
        let most = |values: Vec<f64>| values.into_iter().fold(0.0, f64::max);
        let expected = 100.0 * most(numbers(&runs, &[("level", level)], "drift_peak"));
        assert_close(level, most(numbers(&drawn, &[], "Peak drift (%)")), expected, 1e-8);
    }
}

#[test]
fn the_frame_drawing_puts_each_hinge_in_the_class_of_its_ductility() {
    let scratch = Scratch::new();
    scratch.copy("models/five_story/q01.json", "frame.json");
    let result = scratch.run(&["run", "frame.json", "--record", "el_centro_ns", "--json", "--out", "out"]).json();
    let drawn = rows(&scratch, "out/figures/frame.csv");
    let ductilities = || result["hinges"].as_array().unwrap().iter().map(|hinge| hinge["ductility"].as_f64().unwrap());
    for (class, range) in [("not yielded", 0.0..1.0), ("ductility 1 to 2", 1.0..2.0), ("2 to 4", 2.0..4.0)] {
        let expected = ductilities().filter(|ductility| range.contains(ductility)).count();
        assert_eq!(numbers(&drawn, &[("series", class)], "x (m)").len(), expected, "{class}");
    }
    assert!(ductilities().any(|ductility| ductility < 1.0) && ductilities().any(|ductility| ductility > 1.0));
}

#[test]
fn a_bad_cell_is_an_error_that_names_its_file_row_and_column() {
    let scratch = Scratch::new();
    study(&scratch, json!({}), &["out"]).succeeds();
    let table = scratch.read("out/runs.csv");
    for (cell, damaged, cause) in [
        ("\n2,", "\n2.5,", r#"row 3, column "run": "2.5" is not a whole number"#),
        (",completed,", ",done,", r#"row 2, column "status": "done" is not a status"#),
        (",completed,", ",completed,x", r#"row 2, column "drift_peak": "x0."#),
        ("energy_error", "error", r#"there is no column "energy_error""#),
    ] {
        scratch.write("out/runs.csv", table.replacen(cell, damaged, 1));
        let error = pcframe_report::study_table(&scratch.path("out")).unwrap_err().to_string();
        assert!(error.contains(&format!("runs.csv: cannot read: {cause}")), "{error}");
    }
}
