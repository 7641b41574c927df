//! Incremental dynamic analysis and fragility curves.

use super::*;
use crate::support::{assert_close, overloadable_cantilever};

const RECORDS: [&str; 3] = ["el_centro_ns", "el_centro_ew", "el_centro_chopra"];

#[test]
fn an_ida_brackets_collapse_fits_its_capacities_and_merges() {
    let scratch = workshop();
    let set = json!({ "/analysis/collapse_drift": "3 %" });
    write_study(
        &scratch,
        json!({ "records": RECORDS, "set": set, "ida": {}, "fragility": { "drift_limits": ["1/100"] } }),
    );
    study(&scratch, "out", &[]).succeeds();
    let capacities = table(&scratch, "out/capacities.csv");
    let collapses: Vec<&Row> = capacities.iter().filter(|row| row["limit"] == "collapse").collect();
    for (bound, status) in [("lower", "completed"), ("upper", "collapsed")] {
        let sa = format!("{} m/s2", collapses[1][bound]);
        let alone = scratch.run(&["run", "out/inputs/variant-1.json", "--record", RECORDS[1], "--sa", &sa, "--json"]);
        assert_eq!(alone.json()["status"], status);
    }
    assert!(collapses.iter().all(|row| cell(row, "upper") <= 1.02 * cell(row, "lower")));

    let logarithms: Vec<f64> = collapses.iter().map(|row| cell(row, "capacity").ln()).collect();
    let mean = logarithms.iter().sum::<f64>() / 3.0;
    let variance = logarithms.iter().map(|value| (value - mean).powi(2)).sum::<f64>() / 3.0;
    let fits = table(&scratch, "out/fragility.csv");
    assert_eq!(column(&fits, "limit"), ["1/100", "collapse"]);
    assert_close("median", cell(&fits[1], "median"), mean.exp(), 1e-8);
    assert_close("beta", cell(&fits[1], "beta"), variance.sqrt(), 1e-8);

    study(&scratch, "a", &["--shard", "0/2"]).succeeds();
    study(&scratch, "b", &["--shard", "1/2"]).succeeds();
    scratch.run(&["merge", "a", "b", "--out", "merged"]).succeeds();
    assert_eq!(tables(&scratch, "merged"), tables(&scratch, "out"));
}

#[test]
fn stripes_count_the_runs_past_each_limit() {
    let scratch = workshop();
    let levels = json!({ "scale": { "from": 0.5, "to": 3, "step": 0.5 } });
    write_study(
        &scratch,
        json!({ "records": RECORDS, "intensity": levels, "fragility": { "drift_limits": ["0.5 %"] } }),
    );
    study(&scratch, "out", &[]).succeeds();
    let past = table(&scratch, "out/runs.csv").iter().filter(|run| cell(run, "drift_peak") >= 0.005).count();
    let fits = table(&scratch, "out/fragility.csv");
    assert_eq!((cell(&fits[0], "observations"), cell(&fits[0], "exceeded")), (18.0, past as f64));
    assert!(cell(&fits[0], "median_lower") < cell(&fits[0], "median"));
    assert!(fits[1]["median"].is_empty() && fits[1]["note"].contains("never reached"));
}

#[test]
fn runs_that_do_not_converge_are_counted_apart_and_stop_nothing() {
    let scratch = workshop();
    let (model, path) = overloadable_cantilever();
    let vary = json!({ "<script>": { "path": path, "values": ["100 kN", "1 kN"], "labels": ["=1+1", "@sound"] } });
    let keys = json!({ "models": [model], "records": RECORDS, "vary": vary, "intensity": { "scale": [1, 100] }, "fragility": {} });
    write_study(&scratch, keys);
    let outcome = study(&scratch, "out", &[]);
    assert!(outcome.status == Some(3) && outcome.stderr.contains("6 of 12 runs did not converge"), "{outcome:?}");
    let runs = table(&scratch, "out/runs.csv");
    assert_eq!([0, 6, 7].map(|run| runs[run]["status"].as_str()), ["not_converged", "completed", "collapsed"]);
    assert!(runs[0]["cause"].contains("no equilibrium") && runs[7]["cause"].contains("drift limit"));
    assert_eq!([0, 6].map(|run| runs[run]["<script>"].as_str()), ["'=1+1", "'@sound"]);
    let fits = table(&scratch, "out/fragility.csv");
    assert_eq!((column(&fits, "exceeded"), column(&fits, "unresolved")), (vec!["0", "3"], vec!["6", "0"]));
}
