//! Fragility on any demand, clouds, annual rates and the margins of FEMA P695.

use super::*;
use crate::support::{assert_close, overloadable_cantilever, reference};

const G: f64 = 9.80665;

/// A hazard of `0.001 (Sa / g)^-2.5`.
fn write_hazard(scratch: &Scratch) {
    let rows = [0.05, 0.3, 1.0, 4.0, 20.0].map(|sa: f64| format!("{sa},{}\n", 1e-3 * sa.powf(-2.5)));
    scratch.write("hazard.csv", format!("Sa (g),annual rate\n{}", rows.concat()));
}

fn assert_closed_form(fit: &Row) {
    let exact = 1e-3 * (cell(fit, "median") / G).powf(-2.5) * (0.5 * (2.5 * cell(fit, "beta")).powi(2)).exp();
    assert_close("annual rate", cell(fit, "annual_rate"), exact, 1e-6);
    assert!(cell(fit, "annual_rate_lower") < exact && exact < cell(fit, "annual_rate_upper"));
}

#[test]
fn a_cloud_is_the_regression_of_any_demand_and_needs_no_new_run() {
    let scratch = workshop();
    edit(&scratch, "frame.json", "frame.json", |frame| frame["analysis"]["duration"] = json!("16 s"));
    let records = ["el_centro_ns", "el_centro_ew", "p695_01a", "p695_02a", "p695_07a", "p695_12a", "p695_16a"];
    write_study(&scratch, json!({ "records": records }));
    study(&scratch, "out", &[]).succeeds();
    write_hazard(&scratch);
    let limits = json!({ "floor_acceleration": ["0.3 g"], "hinge_rotation": ["1/500"], "rotation_demand_ratio": [1] });
    write_study(
        &scratch,
        json!({ "records": records, "hazard": "hazard.csv", "fragility": { "drift_limits": ["0.3 %"], "limits": limits } }),
    );
    let outcome = study(&scratch, "out", &[]).succeeds();
    assert!(outcome.stderr.contains("0 computed") && outcome.stdout.contains("Annual rate"), "{outcome:?}");

    let (runs, fits) = (table(&scratch, "out/runs.csv"), table(&scratch, "out/fragility.csv"));
    let demands = [
        (0, "drift_peak", 0.003),
        (1, "hinge_rotation_peak_rad", 0.002),
        (3, "floor_acceleration_abs_peak_m_s2", 0.3 * G),
    ];
    for (row, demand, limit) in demands {
        let [x, y] = ["sa_m_s2", demand].map(|name| Vec::from_iter(runs.iter().map(|run| cell(run, name).ln())));
        let [x_mean, y_mean] = [&x, &y].map(|values| values.iter().sum::<f64>() / 7.0);
        let sum =
            |term: &dyn Fn(f64, f64) -> f64| x.iter().zip(&y).map(|(x, y)| term(x - x_mean, y - y_mean)).sum::<f64>();
        let slope = sum(&|x, y| x * y) / sum(&|x, _| x * x);
        assert_close(demand, cell(&fits[row], "median"), (x_mean + (f64::ln(limit) - y_mean) / slope).exp(), 1e-6);
        assert_close(
            demand,
            cell(&fits[row], "beta"),
            (sum(&|x, y| (y - slope * x).powi(2)) / 5.0).sqrt() / slope,
            1e-6,
        );
        // The error of an inverse prediction, with Student's 97.5 % point at five degrees of freedom.
        let offset = cell(&fits[row], "median").ln() - x_mean;
        let error = cell(&fits[row], "beta") * (1.0 / 7.0 + offset * offset / sum(&|x, _| x * x)).sqrt();
        assert_close(
            demand,
            (cell(&fits[row], "median_upper") / cell(&fits[row], "median")).ln(),
            2.570582 * error,
            1e-5,
        );
        assert_closed_form(&fits[row]);
    }
    assert_eq!(fits[2]["note"], "no run gives this demand");

    write_study(&scratch, json!({ "records": records, "intensity": { "sa": "1 g" }, "fragility": {} }));
    study(&scratch, "out", &[]).refuses(&["every run has the same sa"]);
    write_study(&scratch, json!({ "ida": { "measure": "pgv" }, "hazard": "hazard.csv" }));
    study(&scratch, "out", &[]).refuses(&["/hazard", "hazard.csv", "velocity"]);
}

/// An elastic-plastic cantilever of 3 m and 100 kN whose strength P-delta takes away, and a quick IDA of it.
fn cantilever_ida(scratch: &Scratch, keys: Value) -> Outcome {
    let mut model = overloadable_cantilever().0;
    model["sections"]["C"] = json!({ "width": "0.4 m", "depth": "0.4 m" });
    model["analysis"] = json!({ "dt": "0.01 s", "duration": "9 s", "collapse_drift": 0.08 });
    let mut all = json!({ "models": [model], "records": ["p695_01a", "p695_02a", "p695_07a"], "ida": { "start": "1 g", "fill": 2 } });
    all.as_object_mut().unwrap().extend(keys.as_object().unwrap().clone());
    write_study(scratch, all);
    study(scratch, "out", &[]).succeeds()
}

#[test]
fn an_ida_takes_other_demands_a_hazard_and_margins_without_a_new_run() {
    let scratch = Scratch::new();
    cantilever_ida(&scratch, json!({}));
    write_hazard(&scratch);
    let keys = json!({
        "hazard": "hazard.csv", "fragility": { "limits": { "drift_residual": ["1 %"] } },
        "p695": { "category": "Dmax", "ratings": ["good", "good", "fair"], "period": "0.8 s" },
    });
    let outcome = cantilever_ida(&scratch, keys);
    assert!(outcome.stderr.contains("0 computed") && outcome.stdout.contains("ACMR"), "{outcome:?}");
    assert_closed_form(&table(&scratch, "out/fragility.csv")[1]);
    let (runs, capacities) = (table(&scratch, "out/runs.csv"), table(&scratch, "out/capacities.csv"));
    let at = |row: &Row, bound: &str| {
        runs.iter().find(|run| run["record"] == row["record"] && run["intensity"] == row[bound])
    };
    for row in capacities.iter().filter(|row| row["limit"] == "drift_residual 1 %") {
        assert!(at(row, "lower").is_none_or(|run| cell(run, "drift_residual") < 0.01));
        assert!(
            at(row, "upper").is_some_and(|run| cell(run, "drift_residual") >= 0.01 || run["status"] == "collapsed")
        );
    }

    // The factors of table A-4D for these three records.
    let (mut factors, mut median_sa) = (Vec::new(), 1.0);
    for (row, normal) in capacities.iter().filter(|row| row["limit"] == "collapse").zip([0.65, 0.83, 1.03]) {
        let run = at(row, "upper").unwrap();
        factors.push(cell(row, "capacity") * cell(run, "scale") / cell(run, "intensity") / normal);
        let record = scratch.run(&["record", &row["record"], "--periods", "0.8", "--json"]).json();
        median_sa *= (normal * record["spectrum"][0]["psa_m_s2"].as_f64().unwrap()).cbrt();
    }
    factors.sort_by(f64::total_cmp);
    let margin = &table(&scratch, "out/p695.csv")[0];
    assert_close("CMR", cell(margin, "cmr"), factors[1] * median_sa / (0.9 / 0.8 * G), 1e-9);

    // The shear is (Mp - W d) / L past yield, so it falls to 0.8 of its peak where d = (Mp - 0.8 Vmax L) / W.
    let stiffness = 1e5 / G * (std::f64::consts::TAU / cell(margin, "period_s")).powi(2);
    let strength = (1e5 - 1e5 * (1e5 / 3.0 / stiffness)) / 3.0;
    let ultimate = ((1e5 - 0.8 * strength * 3.0) / 1e5).min(0.08 * 3.0);
    let ductility = ultimate / (strength / 1e5 * G * (0.8 / std::f64::consts::TAU).powi(2));
    assert_close("ductility", cell(margin, "ductility"), ductility, 0.005);
    let beta = (0.4_f64.powi(2) + 0.2 * 0.2 * 2.0 + 0.35 * 0.35).sqrt();
    assert_close("ACMR at 10 %", cell(margin, "acmr_10"), (1.2816 * beta).exp(), 1e-9);
    assert_close("ACMR", cell(margin, "acmr"), cell(margin, "cmr") * cell(margin, "ssf"), 1e-12);

    study(&scratch, "a", &["--shard", "0/2"]).succeeds();
    study(&scratch, "b", &["--shard", "1/2"]).succeeds();
    fs::remove_file(scratch.path("hazard.csv")).unwrap();
    scratch.run(&["merge", "a", "b", "--out", "merged"]).succeeds();
    assert_eq!(tables(&scratch, "merged"), tables(&scratch, "out"));
}

#[test]
#[cfg_attr(not(has_reference), ignore = "needs PCFRAME_REFERENCE")]
fn the_median_spectrum_is_that_of_table_a3_of_fema_p695() {
    let folder = reference("reference/p695");
    let read = |name: &str| -> Vec<Row> {
        csv::Reader::from_path(folder.join(name)).unwrap().deserialize().map(Result::unwrap).collect()
    };
    let scratch = Scratch::new();
    for row in read("snrt.csv").iter().step_by(4) {
        let p695 = json!({ "category": "Dmax", "ratings": ["good", "good", "good"], "period": format!("{} s", row["period_s"]), "ductility": 3 });
        cantilever_ida(&scratch, json!({ "records": ["p695_far_field"], "ida": { "max_runs": 2 }, "p695": p695 }));
        let found = cell(&table(&scratch, "out/p695.csv")[0], "s_nrt_m_s2") / G;
        println!("{} {found} {}", row["period_s"], row["far_field_g"]);
        assert_close(&row["period_s"], found, cell(row, "far_field_g"), 0.02);
    }
}

#[test]
fn aftershocks_of_one_mainshock_give_a_warning_and_no_fit() {
    let scratch = Scratch::new();
    scratch
        .copy("tests/data/mechanics/aftershock_ida.json", "study.json")
        .copy("tests/data/mechanics/s3.json", "s3.json");
    edit(&scratch, "study.json", "study.json", |study| study["records"].as_array_mut().unwrap().truncate(3));
    let said = study(&scratch, "out", &[]).succeeds().stderr;
    assert_eq!(said.matches("the mainshock too").count(), 1, "{said}");
    for fit in table(&scratch, "out/fragility.csv") {
        assert!(fit["beta"].is_empty() && fit["note"].contains("one earthquake governs"), "{fit:?}");
    }
}

/// Faint aftershocks change nothing, so the fit and its bounds must be those of the mainshocks alone.
#[test]
fn sequences_that_one_event_governs_count_once_in_idas_stripes_and_clouds() {
    let scratch = Scratch::new();
    let mut model = overloadable_cantilever().0;
    model["sections"]["C"] = json!({ "width": "0.4 m", "depth": "0.4 m" });
    model["analysis"] = json!({ "dt": "0.01 s", "collapse_drift": 0.08 });
    let mainshocks = ["p695_01a", "p695_02a", "p695_07a", "p695_18a", "el_centro_ns"];
    let alone = mainshocks.map(|name| json!({ "file": name, "window": ["0 s", "12 s"], "tail": "5 s" }));
    let sequences = Vec::from_iter([0, 0, 0, 1, 1, 2, 3, 4].into_iter().zip(1..).map(|(main, end)| {
        let faint = json!({ "file": "p695_21a", "window": ["0 s", format!("{end} s")], "factor": 0.001 });
        json!({ "sequence": [alone[main], faint], "gap": "1 s" })
    }));
    for (key, value) in [
        ("ida", json!({ "measure": "pga", "start": "0.5 g", "fill": 0, "tolerance": "10 %" })),
        ("intensity", json!({ "pga": ["0.35 g", "0.42 g", "0.5 g", "0.6 g"] })),
        ("intensity", json!({ "scale": 1 })),
    ] {
        let fit = |records: &[Value]| {
            let fragility = json!({ "drift_limits": ["1 %"] });
            write_study(&scratch, json!({ "models": [model], "records": records, key: value, "fragility": fragility }));
            study(&scratch, "out", &[]).succeeds();
            table(&scratch, "out/fragility.csv").remove(0)
        };
        let (expected, found, one) = (fit(&alone), fit(&sequences), fit(&[&sequences[..3], &sequences[..1]].concat()));
        for name in ["median", "median_upper", "beta", "beta_lower"] {
            assert_close(name, cell(&found, name), cell(&expected, name), 1e-4);
        }
        assert!(found["note"].contains("count once") && !expected["note"].contains("count once"), "{found:?}");
        assert!(one["beta"].is_empty() && one["note"].contains("one earthquake governs"), "{one:?}");
    }
}
