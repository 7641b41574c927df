//! What the tables hold.

use super::*;
use crate::support::{assert_close, number};

#[test]
fn a_run_in_a_study_equals_that_run_alone_with_sa_at_its_own_period() {
    let scratch = workshop();
    let weight = json!({ "path": "/frame/weight", "values": ["500 kN", "900 kN"] });
    write_study(&scratch, json!({ "vary": { "weight": weight }, "intensity": { "sa": ["0.3 g", "0.9 g"] } }));
    study(&scratch, "out", &[]).succeeds();
    let (runs, stories) = (table(&scratch, "out/runs.csv"), table(&scratch, "out/stories.csv"));
    assert_eq!(column(&runs, "weight"), ["500 kN", "500 kN", "900 kN", "900 kN"]);
    assert_close("period", cell(&runs[3], "period_s") / cell(&runs[0], "period_s"), 1.8_f64.sqrt(), 1e-9);

    edit(&scratch, "frame.json", "heavy.json", |frame| frame["frame"]["weight"] = json!("900 kN"));
    for model in ["heavy.json", "out/inputs/variant-2.json"] {
        let alone = scratch.run(&["run", model, "--record", "el_centro_ns", "--sa", "0.9 g", "--json"]).json();
        for key in ["scale", "period_s", "base_shear_peak_N", "energy_error"] {
            assert_eq!(cell(&runs[3], key), number(&alone[key]), "{key}");
        }
        for (row, story) in stories[9..].iter().zip(alone["stories"].as_array().unwrap()) {
            for key in ["story", "drift_max", "drift_min", "drift_peak", "drift_mean", "drift_end"] {
                assert_eq!(cell(row, key), number(&story[key]), "{key}");
            }
        }
    }
}

#[test]
fn ratios_and_percentiles_follow_from_the_rows() {
    let scratch = workshop();
    let records = json!(["el_centro_ns", "el_centro_ew", "el_centro_chopra"]);
    let vary = json!({ "tendon": { "path": "/sections/beam/tendons/0/area", "values": ["5 cm2", "15 cm2"] } });
    let keys = json!({ "vary": vary, "records": records, "intensity": { "pgv": "60 kine" }, "baseline": { "tendon": "15.0cm2" } });
    write_study(&scratch, keys);
    assert!(study(&scratch, "out", &[]).succeeds().stdout.contains("5 cm2"));
    for (name, size, ratio) in [
        ("runs", "drift_peak", "drift_peak_ratio"),
        ("stories", "drift_mean", "drift_mean_ratio"),
        ("hinges", "rotation_cumulative_rad", "rotation_cumulative_ratio"),
    ] {
        let rows = table(&scratch, &format!("out/{name}.csv"));
        let (varied, baseline) = rows.split_at(rows.len() / 2);
        for (row, other) in varied.iter().zip(baseline) {
            assert_eq!((cell(row, ratio), cell(other, ratio)), (cell(row, size) / cell(other, size), 1.0));
        }
    }
    let stories = table(&scratch, "out/stories.csv");
    let mut drifts = [1, 4, 7].map(|row| cell(&stories[row], "drift_peak"));
    drifts.sort_by(f64::total_cmp);
    let second_story = &table(&scratch, "out/statistics.csv")[2];
    assert_eq!((cell(second_story, "story"), cell(second_story, "drift_peak_median")), (2.0, drifts[1]));
    assert_close("84 %", cell(second_story, "drift_peak_p84"), 0.32 * drifts[1] + 0.68 * drifts[2], 1e-12);
}

#[test]
fn records_come_from_patterns_and_pairs_with_shared_options() {
    let scratch = workshop();
    scratch.write("waves/b.txt", "0\n100\n-200\n0\n").write("waves/a.txt", "0\n50\n0\n0\n");
    let pair = json!({ "file": "waves/a.txt", "vertical": "waves/b.txt", "name": "=1+1" });
    let records = json!(["waves/*.txt", pair, { "vertical": "waves/b.txt" }]);
    let options = json!({ "dt": "0.1 s", "unit": "gal" });
    write_study(&scratch, json!({ "records": records, "record_options": options, "intensity": { "pga": "100 gal" } }));
    study(&scratch, "out", &[]).succeeds();
    let runs = table(&scratch, "out/runs.csv");
    assert_eq!(column(&runs, "scale"), ["2", "0.5", "2", "0.5"]);
    assert_eq!(runs[2]["record"], "'=1+1");
    assert!(cell(&runs[3], "drift_peak") < 1e-6 * cell(&runs[1], "drift_peak"));
}

#[test]
fn one_run_that_cannot_start_does_not_stop_the_study() {
    let scratch = workshop();
    // Too many variants to build them all first; the second is not among those that stand for the rest.
    let mut bonds = vec![json!(0.5); 2500];
    bonds[1] = json!(-1);
    write_study(&scratch, json!({ "vary": { "bond": { "path": BOND, "values": bonds } } }));
    let outcome = study(&scratch, "out", &["--shard", "1/1000"]);
    assert!(outcome.status == Some(1) && outcome.stderr.contains("1 of 3 runs could not start"), "{outcome:?}");
    let runs = table(&scratch, "out/runs.csv");
    assert_eq!(column(&runs, "run"), ["2", "1002", "2002"]);
    assert_eq!(column(&runs, "status"), ["failed", "completed", "completed"]);
    assert!(runs[0]["cause"].contains("bond"));
}
