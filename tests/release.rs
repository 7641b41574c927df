//! Files that the releases wrote open, and keep their keys and values. `scripts/check-compatibility` checks much more.

use std::collections::BTreeMap;
use std::fs;

use serde_json::Value;

use crate::support::{Scratch, repository_json};

const RELEASES: [&str; 2] = ["0.1.0", "0.2.0"];

fn released(release: &str) -> Scratch {
    let scratch = Scratch::new();
    scratch.copy(&format!("tests/data/release/{release}"), ".");
    scratch
}

fn written(release: &str, name: &str) -> Value {
    repository_json(&format!("tests/data/release/{release}/written/{name}.json"))
}

/// Whether `name` fits a `pattern` in which `*` stands for any text.
fn fits(pattern: &str, name: &str) -> bool {
    let Some((start, rest)) = pattern.split_once('*') else { return pattern == name };
    name.strip_prefix(start)
        .is_some_and(|name| (0..=name.len()).any(|at| name.get(at..).is_some_and(|end| fits(rest, end))))
}

fn is_corrected(name: &str) -> bool {
    include_str!("data/release/corrected.txt").lines().any(|line| !line.starts_with('#') && fits(line.trim(), name))
}

/// Asserts that `now` holds every key of `then` with its value, to what the width of the vectors may change.
#[track_caller]
fn assert_kept(path: &str, then: &Value, now: Option<&Value>) {
    let now = now.unwrap_or_else(|| panic!("{path} is gone"));
    match then {
        // Of these only the key is promised.
        _ if ["/version", "/warnings", "/energy_error"].iter().any(|key| path.ends_with(key)) => {}
        Value::Array(items) if is_corrected(path) => {
            let both = items.iter().zip(now.as_array().unwrap_or_else(|| panic!("{path} is no list")));
            both.enumerate().for_each(|(at, (then, now))| assert_kept(&format!("{path}/{at}"), then, Some(now)));
        }
        _ if !then.is_object() && is_corrected(path) => {}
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
                    columns.entry(format!("{}/{column}", path.file_name().unwrap().display())).or_default().push(cell);
                }
            }
        }
    }
    assert!(columns.len() > 50);
    columns
}

#[test]
fn results_keep_their_keys_and_values() {
    for release in RELEASES {
        let scratch = released(release);
        let commands = [
            ("modes", "modes frame.json --count 1 --json"),
            ("statics", "statics frame.json --json"),
            ("pushover", "pushover frame.json --drift 1% --step 0.002 --json"),
            ("design", "design building.json --out designed.json --json"),
        ];
        let with_rules =
            (release != "0.1.0").then_some(("rules", "pushover column.json --drift 2% --step 0.004 --json"));
        for (name, command) in commands.into_iter().chain(with_rules) {
            let now = scratch.run(&Vec::from_iter(command.split(' '))).json();
            assert_kept(&format!("{release}/{name}"), &written(release, name), Some(&now));
        }
        let designed = serde_json::from_str(&scratch.read("designed.json")).unwrap();
        assert_kept(&format!("{release}/designed"), &written(release, "designed"), Some(&designed));
        scratch.run(&["check", "written/designed.json"]).succeeds();
    }
}

#[test]
fn the_model_inside_a_result_file_gives_that_result_again() {
    for release in RELEASES {
        let (scratch, result) = (Scratch::new(), written(release, "run"));
        scratch.write("frame.json", result["inputs"]["model"].to_string());
        scratch.run(&["run", "frame.json", "--record", "el_centro_ns", "--scale", "1.5", "--out", "run"]).succeeds();
        let now = serde_json::from_str(&scratch.read("run/result.json")).unwrap();
        assert_kept(&format!("{release}/run"), &result, Some(&now));
    }
}

#[test]
fn shards_and_whole_folders_merge_to_the_tables_that_the_release_wrote() {
    for (release, name, folders) in [
        ("0.1.0", "study", "written/study-0 written/study-1"),
        ("0.1.0", "ida", "written/ida-0 written/ida-1"),
        ("0.2.0", "study", "written/study-0 written/study-1"),
        ("0.2.0", "ida", "written/ida"),
        ("0.2.0", "cloud", "written/cloud"),
    ] {
        let scratch = released(release);
        scratch.run(&Vec::from_iter(["merge", "--out", name].into_iter().chain(folders.split(' ')))).succeeds();
        let merged = columns(&scratch, name);
        for (column, cells) in columns(&scratch, &format!("written/{name}")) {
            let place = format!("{release}/merged/{name}/{column}");
            let now = merged.get(&column).unwrap_or_else(|| panic!("{place} is gone"));
            assert!(*now == cells || is_corrected(&place), "{place} was {cells:?}, and is {now:?}");
        }
        assert!(scratch.read(&format!("{name}/report.html")).contains("<svg"));
    }
}

#[test]
fn a_stored_folder_takes_its_study_again_and_hands_back_no_old_run() {
    for (release, name) in [("0.1.0", "study"), ("0.2.0", "study"), ("0.2.0", "ida"), ("0.2.0", "cloud")] {
        let (scratch, folder) = (released(release), format!("written/{name}"));
        let before = columns(&scratch, &folder);
        let outcome = scratch.run(&["study", &format!("{name}.json"), "--out", &folder]).succeeds();
        let computed = format!("{} computed", columns(&scratch, &folder)["runs.csv/run"].len());
        assert!(outcome.stderr.contains(&computed) && outcome.stderr.contains(" 0 reused"), "{}", outcome.stderr);
        let after = columns(&scratch, &folder);
        assert!(before.keys().all(|column| after.contains_key(column)));
    }
}

/// Version 0.2.0 read the bars of this study as strands.
#[test]
fn rerun_says_when_a_corrected_result_is_not_the_stored_one() {
    let scratch = released("0.2.0");
    let outcome = scratch.run(&["rerun", "written/cloud", "3", "--json", "--out", "again"]).succeeds();
    let stored = format!("drift_peak was {} and is", columns(&scratch, "written/cloud")["runs.csv/drift_peak"][2]);
    for said in [outcome.stderr, outcome.stdout, scratch.read("again/result.json"), scratch.read("again/report.html")] {
        assert!(
            [&stored[..], "pcframe 0.2.0 made them", "upgrading.md"].iter().all(|words| said.contains(words)),
            "{said}"
        );
    }
}

#[test]
fn every_crate_carries_the_licences() {
    for folder in fs::read_dir(crate::support::repository("crates")).unwrap().map(|entry| entry.unwrap().path()) {
        let licensed = ["LICENSE-MIT", "LICENSE-APACHE"].iter().all(|name| folder.join(name).is_file());
        assert!(licensed, "link the two licence files into {}", folder.display());
    }
}
