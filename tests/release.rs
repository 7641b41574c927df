//! Files that release 0.1.0 wrote open, and keep their keys and values. `scripts/check-compatibility` checks much more.

use std::collections::BTreeMap;
use std::fs;

use serde_json::Value;

use crate::support::{Scratch, repository_json};

fn released() -> Scratch {
    let scratch = Scratch::new();
    scratch.copy("tests/data/release", ".");
    scratch
}

fn written(name: &str) -> Value {
    repository_json(&format!("tests/data/release/written/{name}.json"))
}

/// Asserts that `now` holds every key of `then` with its value, to what the width of the vectors may change.
#[track_caller]
fn assert_kept(path: &str, then: &Value, now: Option<&Value>) {
    let now = now.unwrap_or_else(|| panic!("{path} is gone"));
    match then {
        // Of these only the key is promised. The residual drift of a frame that still swings was wrong.
        _ if ["/version", "/warnings", "/drift_residual", "/energy_error"].iter().any(|key| path.ends_with(key)) => {}
        Value::Number(_) if path.contains("/work/") => assert!(now.is_u64(), "{path}"),
        Value::Number(then) => {
            let (then, floor) = (then.as_f64().unwrap(), if path.contains("_N") { 1e-3 } else { 1e-9 });
            let kept = now.as_f64().is_some_and(|now| (now - then).abs() <= 1e-5 * then.abs() + floor);
            assert!(kept, "{path} was {then}, and is {now}");
        }
        Value::Array(items) => {
            assert_eq!(now.as_array().map(Vec::len), Some(items.len()), "{path}");
            items.iter().enumerate().for_each(|(at, item)| assert_kept(&format!("{path}/{at}"), item, now.get(at)));
        }
        Value::Object(keys) => {
            keys.iter().for_each(|(key, item)| assert_kept(&format!("{path}/{key}"), item, now.get(key)))
        }
        _ => assert_eq!(now, then, "{path}"),
    }
}

/// The cells of each column of each table in a folder.
fn columns(scratch: &Scratch, folder: &str) -> BTreeMap<String, Vec<String>> {
    let mut columns = BTreeMap::<_, Vec<_>>::new();
    for path in fs::read_dir(scratch.path(folder)).unwrap().map(|entry| entry.unwrap().path()) {
        if path.extension().is_some_and(|extension| extension == "csv") {
            for row in csv::Reader::from_path(&path).unwrap().deserialize::<BTreeMap<String, String>>() {
                for (column, cell) in row.unwrap() {
                    columns.entry(format!("{:?}: {column}", path.file_name().unwrap())).or_default().push(cell);
                }
            }
        }
    }
    assert!(columns.len() > 50);
    columns
}

#[test]
fn results_keep_their_keys_and_values() {
    let scratch = released();
    for (name, command) in [
        ("modes", "modes frame.json --count 1 --json"),
        ("statics", "statics frame.json --json"),
        ("pushover", "pushover frame.json --drift 1% --step 0.002 --json"),
        ("design", "design building.json --out designed.json --json"),
    ] {
        assert_kept(name, &written(name), Some(&scratch.run(&Vec::from_iter(command.split(' '))).json()));
    }
    assert_kept("designed", &written("designed"), Some(&serde_json::from_str(&scratch.read("designed.json")).unwrap()));
    scratch.run(&["check", "written/designed.json"]).succeeds();
}

#[test]
fn the_model_inside_a_result_file_gives_that_result_again() {
    let (scratch, result) = (Scratch::new(), written("run"));
    scratch.write("frame.json", result["inputs"]["model"].to_string());
    scratch.run(&["run", "frame.json", "--record", "el_centro_ns", "--scale", "1.5", "--out", "run"]).succeeds();
    assert_kept("run", &result, Some(&serde_json::from_str(&scratch.read("run/result.json")).unwrap()));
}

#[test]
fn shards_merge_to_the_tables_that_the_release_wrote() {
    let scratch = released();
    for name in ["study", "ida"] {
        scratch.run(&["merge", &format!("written/{name}-0"), &format!("written/{name}-1"), "--out", name]).succeeds();
        let merged = columns(&scratch, name);
        for (column, cells) in columns(&scratch, &format!("written/{name}")) {
            assert_eq!(merged.get(&column), Some(&cells), "{name}: {column}");
        }
        assert!(scratch.read(&format!("{name}/report.html")).contains("<svg"));
    }
}

#[test]
fn a_stored_folder_takes_its_study_again_and_hands_back_no_old_run() {
    let scratch = released();
    let before = columns(&scratch, "written/study");
    let outcome = scratch.run(&["study", "study.json", "--out", "written/study"]).succeeds();
    assert!(outcome.stderr.contains("4 computed") && outcome.stderr.contains("0 reused"), "{}", outcome.stderr);
    let after = columns(&scratch, "written/study");
    assert!(before.keys().all(|column| after.contains_key(column)));
}

#[test]
fn every_crate_carries_the_licences() {
    for folder in fs::read_dir(crate::support::repository("crates")).unwrap().map(|entry| entry.unwrap().path()) {
        let licensed = ["LICENSE-MIT", "LICENSE-APACHE"].iter().all(|name| folder.join(name).is_file());
        assert!(licensed, "link the two licence files into {}", folder.display());
    }
}
