//! What `--out` writes, and what it leaves alone.

use serde_json::{Value, json};

use crate::support::{Outcome, Scratch, edited, number, repository_json};

fn scratch() -> Scratch {
    let scratch = Scratch::new();
    let edits = [("/analysis/duration", json!("3 s")), ("/analysis/dt", json!("0.01 s"))];
    scratch.write("a.json", edited(&repository_json("models/five_story/q01.json"), &edits).to_string());
    scratch
}

fn run(scratch: &Scratch, more: &[&str]) -> Outcome {
    scratch.run(&[&["run", "a.json", "--record", "el_centro_ns", "--out", "out", "--json"], more].concat())
}

fn column(text: &str, name: &str) -> Vec<f64> {
    let mut table = csv::Reader::from_reader(text.as_bytes());
    let index = table.headers().unwrap().iter().position(|title| title == name).unwrap();
    table.records().map(|row| row.unwrap()[index].parse().unwrap()).collect()
}

#[test]
fn the_files_of_a_run_hold_what_it_printed_and_what_it_was_given() {
    let scratch = scratch();
    let printed = run(&scratch, &["--pgv", "75 kine"]).json();
    let most = |file, name| column(&scratch.read(file), name).into_iter().fold(f64::MIN, f64::max);
    assert_eq!(column(&scratch.read("out/history.csv"), "time_s").len(), 301);
    assert_eq!(most("out/history.csv", "story_2_drift"), number(&printed["stories"][1]["drift_max"]));
    assert_eq!(
        most("out/hinge_loops.csv", "story_1_column_1_bottom_rotation_rad"),
        number(&printed["hinges"][0]["rotation_max_rad"])
    );
    assert_eq!(column(&scratch.read("out/stories.csv"), "drift_peak")[4], number(&printed["stories"][4]["drift_peak"]));

    let kept: Value = serde_json::from_str(&scratch.read("out/result.json")).unwrap();
    assert_eq!((&kept["stories"], &kept["version"]), (&printed["stories"], &json!(env!("CARGO_PKG_VERSION"))));
    assert_eq!(kept["inputs"]["records"]["horizontal"]["sha256"].as_str().unwrap().len(), 64);
    let again =
        scratch.run(&["run", "out/model.resolved.json", "--record", "el_centro_ns", "--pgv", "75 kine", "--json"]);
    assert_eq!(again.json()["hinges"], printed["hinges"]);
}

#[test]
fn only_unchanged_results_of_the_same_command_are_replaced() {
    let scratch = scratch();
    scratch.write("out/notes.txt", "mine");
    run(&scratch, &[]).succeeds();
    run(&scratch, &["--scale", "2"]).succeeds();
    let result = scratch.read("out/result.json");
    scratch.run(&["modes", "a.json", "--out", "out"]).refuses(&["--force"]);

    scratch.write("out/stories.csv", "edited");
    run(&scratch, &["--scale", "3"]).refuses(&["stories.csv", "--force"]);
    assert_eq!((scratch.read("out/stories.csv"), scratch.read("out/result.json")), ("edited".to_owned(), result));
    run(&scratch, &["--force"]).succeeds();
    assert_eq!(scratch.read("out/notes.txt"), "mine");
    scratch.run(&["modes", "a.json", "--out", "a.json"]).refuses(&["a.json", "in the way"]);
}

#[test]
fn a_duration_that_misses_the_peak_of_the_record_is_warned_of() {
    let outcome = scratch().run(&["run", "a.json", "--record", "kobe_shin_osaka_ns"]).succeeds();
    assert!(outcome.stderr.contains("ends before the peak of kobe_shin_osaka_ns"), "{}", outcome.stderr);
}

#[test]
fn every_key_of_the_schemas_has_a_description() {
    fn assert_described(schema: &Value) {
        for (key, property) in schema.get("properties").and_then(Value::as_object).into_iter().flatten() {
            assert!(property.get("description").or(property.get("const")).is_some(), "{key} has no description");
        }
        schema.as_object().into_iter().flat_map(|object| object.values()).for_each(assert_described);
        schema.as_array().into_iter().flatten().for_each(assert_described);
    }
    for kind in ["model", "study", "building"] {
        let schema = Scratch::new().run(&["schema", kind]).json();
        assert!(schema["properties"]["format"].is_object());
        assert_described(&schema);
    }
}
