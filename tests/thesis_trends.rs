//! The robust findings of Kishimoto (2000), part II, on the records that ship.

use std::collections::BTreeMap;

use serde_json::{Value, json};

use crate::support::{Scratch, assert_close, repository_json};

type Row = BTreeMap<String, String>;

/// The results of a study in `models/kishimoto`.
struct Results(Scratch);

impl Results {
    /// Runs it under `records`, after `change`.
    fn of(name: &str, records: Value, change: impl FnOnce(&mut Value)) -> Self {
        let mut study = repository_json(&format!("models/kishimoto/{name}.json"));
        study["records"] = records;
        change(&mut study);
        let scratch = Scratch::new();
        scratch.copy("models/buildings", "buildings").write("kishimoto/study.json", study.to_string());
        scratch.run(&["study", "kishimoto/study.json", "--out", "out", "--jobs", "1"]).succeeds();
        Self(scratch)
    }

    /// The rows of a table that have the `wanted` values, in themselves or in their run.
    fn rows(&self, table: &str, wanted: &[(&str, &str)]) -> Vec<Row> {
        let read = |table: &str| -> Vec<Row> {
            csv::Reader::from_path(self.0.path(&format!("out/{table}.csv")))
                .unwrap()
                .deserialize()
                .map(Result::unwrap)
                .collect()
        };
        let runs = read("runs");
        let joined = read(table).into_iter().map(|row| -> Row {
            runs[row["run"].parse::<usize>().unwrap() - 1].clone().into_iter().chain(row).collect()
        });
        let rows: Vec<Row> = joined.filter(|row| wanted.iter().all(|(key, value)| row[*key] == *value)).collect();
        assert!(!rows.is_empty(), "no row of {table} has {wanted:?}");
        rows
    }

    fn numbers(&self, table: &str, column: &str, wanted: &[(&str, &str)]) -> Vec<f64> {
        self.rows(table, wanted).iter().map(|row| row[column].parse().unwrap()).collect()
    }

    fn mean(&self, table: &str, column: &str, wanted: &[(&str, &str)]) -> f64 {
        let numbers = self.numbers(table, column, wanted);
        numbers.iter().sum::<f64>() / numbers.len() as f64
    }
}

#[test]
fn more_tendon_gives_more_drift_and_rotation_in_the_lowest_floors_and_bond_matters_little() {
    let records = json!(["el_centro_ns", "el_centro_ew", "kobe_nishi_akashi_ew", "p695_01a", "p695_14a"]);
    let results = Results::of("chapter2_tendons", records, |_| {});
    for story in ["1", "2"] {
        let by_amount = |table, column, member: &[(&str, &str)]| {
            ["0.1", "0.2", "0.3"]
                .map(|q| results.mean(table, column, &[&[("q", q), ("story", story)], member].concat()))
        };
        // The thesis finds about 1.3 for the drift and 1.55 for the cumulative rotation at q = 0.3.
        let drift = by_amount("stories", "drift_mean_ratio", &[]);
        assert!(drift.is_sorted() && drift[2] > 1.1, "story {story}: {drift:?}");
        let rotation = by_amount("hinges", "rotation_cumulative_ratio", &[("member", "beam")]);
        assert!(rotation.is_sorted() && rotation[2] > 1.25, "floor {story}: {rotation:?}");

        let [weak, strong] =
            ["0.2", "0.8"].map(|bond| results.numbers("stories", "drift_peak", &[("bond", bond), ("story", story)]));
        weak.iter().zip(strong).for_each(|(&weak, strong)| assert_close("bond", weak, strong, 0.1));
    }
}

#[test]
fn a_base_without_hoops_crushes_and_the_least_hoops_suffice() {
    let results = Results::of("chapter3_base_hoops", json!(["el_centro_ns"]), |_| {});
    let left = |hoops| results.numbers("hinges", "residual_strength_min", &[("hoops", hoops), ("member", "column")]);
    assert!(left("C0").contains(&0.0));
    for hoops in ["C1", "C2", "C3"] {
        for ratio in results.numbers("stories", "drift_peak_ratio", &[("hoops", hoops), ("story", "1")]) {
            assert_close(hoops, ratio, 1.0, 0.1);
        }
    }
}

#[test]
fn the_weak_story_of_eight_is_the_fifth_and_column_overstrength_relieves_it() {
    let results = Results::of("chapter1_overstrength", json!(["el_centro_ns"]), |study| {
        study["models"] = json!(["../buildings/08_15m.json"])
    });
    let push = results.0.run(&["pushover", "out/inputs/variant-1.json", "--drift", "2 %", "--json"]).json();
    let last = |story: usize| push["stories"][story]["drift"].as_array().unwrap().last().unwrap().as_f64().unwrap();
    assert!((0..8).all(|story| last(story) <= last(4)));
    assert!(results.mean("stories", "drift_peak_ratio", &[("overstrength", "1.3"), ("story", "5")]) < 1.0);
}

#[test]
fn beams_have_the_published_periods_and_amplify_vertical_motion_at_midspan() {
    let vertical = json!([{ "vertical": "el_centro_ud" }]);
    let fixed = Results::of("chapter4_fixed_beams", vertical.clone(), |_| {});
    for (period, published) in fixed.numbers("runs", "period_s", &[]).into_iter().step_by(2).zip([0.11, 0.18]) {
        assert_close("period", period, published, 0.1);
    }
    let frame = Results::of("chapter4_vertical", vertical, |study| {
        study["models"] = json!(["../buildings/05_15m.json"]);
        study["vary"]["weight"]["values"] = json!(["90 tf"]);
        study["vary"]["damped_period"]["values"] = json!(["0.19 s"]);
    });
    let [ends, midspans] = ["end", "midspan"].map(|place| {
        let column = format!("{place}_vertical_acceleration_abs_peak_m_s2");
        ["1", "2", "3", "4", "5"].map(|floor| frame.mean("beams", &column, &[("story", floor)]))
    });
    // Published: up to 1.8 times the ground's 0.5 m/s² at the ends, and 2 to 4 times at a low floor's midspan.
    assert!(
        ends.iter().all(|peak| *peak < 1.8 * 0.5) && (2.0..4.0).contains(&(midspans[0] / 0.5)),
        "{ends:?} {midspans:?}"
    );
}

#[test]
fn every_variant_of_the_nine_buildings_has_a_design() {
    let outcome = Scratch::new().copy("models", "models").run(&["check", "models/nine_buildings.json"]).succeeds();
    assert!(outcome.stdout.replace(',', "").contains("1188 runs"), "{}", outcome.stdout);
}
