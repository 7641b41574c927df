//! The commands `study`, `merge`, `slurm` and `init`.

mod cautions;
mod conclusions;
mod examples;
mod ida;
mod motions;
mod refusals;
mod results;
mod risk;
mod safety;
mod slurm;
mod sweeps;

use std::collections::BTreeMap;
use std::fs;

use serde_json::{Value, json};

use crate::support::{Outcome, Scratch};

type Row = BTreeMap<String, String>;

const BOND: &str = "/sections/*/tendons/*/bond";

/// A folder with the study of `pcframe init`, and a frame whose stiffness no rules change, shaken for three seconds only.
fn workshop() -> Scratch {
    let scratch = Scratch::new();
    scratch.run(&["init"]).succeeds();
    scratch.copy("tests/data/plain_frame.json", "frame.json");
    edit(&scratch, "frame.json", "frame.json", |frame| {
        frame["analysis"]["dt"] = json!("0.01 s");
        frame["analysis"]["duration"] = json!("3 s");
    });
    scratch
}

fn edit(scratch: &Scratch, from: &str, to: &str, change: impl FnOnce(&mut Value)) {
    let mut document = serde_json::from_str(&scratch.read(from)).unwrap();
    change(&mut document);
    scratch.write(to, document.to_string());
}

/// Writes `study.json`: the frame under El Centro, with the given keys added or replaced.
fn write_study(scratch: &Scratch, keys: Value) {
    let mut study = json!({ "format": 1, "models": ["frame.json"], "records": ["el_centro_ns"] });
    study.as_object_mut().unwrap().extend(keys.as_object().unwrap().clone());
    scratch.write("study.json", study.to_string());
}

fn study(scratch: &Scratch, out: &str, options: &[&str]) -> Outcome {
    scratch.run(&[&["study", "study.json", "--out", out], options].concat())
}

fn table(scratch: &Scratch, name: &str) -> Vec<Row> {
    scratch.table(name)
}

fn column<'a>(rows: &'a [Row], name: &str) -> Vec<&'a str> {
    rows.iter().map(|row| row[name].as_str()).collect()
}

fn cell(row: &Row, name: &str) -> f64 {
    row[name].parse().unwrap_or_else(|_| panic!("{name} is {:?}", row[name]))
}

/// The text of every table in a folder, by name.
fn tables(scratch: &Scratch, folder: &str) -> BTreeMap<String, String> {
    let names =
        fs::read_dir(scratch.path(folder)).unwrap().map(|entry| entry.unwrap().file_name().into_string().unwrap());
    let read = |name: String| (name.clone(), scratch.read(&format!("{folder}/{name}")));
    let tables: BTreeMap<_, _> = names.filter(|name| name.ends_with(".csv")).map(read).collect();
    assert!(tables.len() >= 5);
    tables
}
