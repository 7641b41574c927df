//! Running the binary, finding data, and comparing numbers.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::{Value, json};

/// A path inside the repository.
pub fn repository(relative: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(relative)
}

/// A file that may not ship, under `PCFRAME_REFERENCE`. A test that reads one is ignored unless `cfg(has_reference)`.
pub fn reference(relative: &str) -> PathBuf {
    let folder = std::env::var_os("PCFRAME_REFERENCE").filter(|folder| !folder.is_empty());
    Path::new(&folder.expect("this test needs PCFRAME_REFERENCE")).join(relative)
}

/// Keeps what a comparison with measurements has made, in `target/tmp/experiments`.
pub fn save_experiment(name: &str, contents: &str) {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("experiments");
    fs::create_dir_all(&folder).unwrap();
    fs::write(folder.join(name), contents).unwrap();
}

/// A JSON file of the repository.
pub fn repository_json(relative: &str) -> Value {
    serde_json::from_str(&fs::read_to_string(repository(relative)).unwrap()).unwrap()
}

/// An invented frame of `tests/data/mechanics`.
pub fn case(name: &str) -> Value {
    repository_json(&format!("tests/data/mechanics/{name}.json"))
}

/// A temporary folder in which commands run.
pub struct Scratch(tempfile::TempDir);

impl Scratch {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> &Self {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, contents).unwrap();
        self
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap_or_else(|error| panic!("{name}: {error}"))
    }

    /// The rows of a CSV file, each by the names of its columns.
    pub fn table(&self, name: &str) -> Vec<BTreeMap<String, String>> {
        csv::Reader::from_path(self.path(name)).unwrap().deserialize().map(Result::unwrap).collect()
    }

    /// Copies a file or folder of the repository to `name`.
    pub fn copy(&self, relative: &str, name: &str) -> &Self {
        let source = repository(relative);
        if source.is_file() {
            return self.write(name, fs::read(source).unwrap());
        }
        for entry in fs::read_dir(source).unwrap() {
            let child = entry.unwrap().file_name().into_string().unwrap();
            self.copy(&format!("{relative}/{child}"), &format!("{name}/{child}"));
        }
        self
    }

    /// The binary with `arguments`, ready to start in this folder.
    pub fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_pcframe"));
        command.args(arguments).current_dir(self.0.path()).env_remove("PCFRAME_RECORDS");
        command
    }

    pub fn run(&self, arguments: &[&str]) -> Outcome {
        Outcome::of(&mut self.command(arguments))
    }
}

/// What a finished command left.
#[derive(Debug)]
pub struct Outcome {
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Outcome {
    pub fn of(command: &mut Command) -> Self {
        let output = command.output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Self { status: output.status.code(), stdout: text(output.stdout), stderr: text(output.stderr) }
    }

    #[track_caller]
    pub fn succeeds(self) -> Self {
        assert_eq!(self.status, Some(0), "{}", self.stderr);
        self
    }

    /// The one JSON document of a command that succeeded.
    #[track_caller]
    pub fn json(self) -> Value {
        serde_json::from_str(&self.succeeds().stdout).unwrap()
    }

    /// Asserts status 2, nothing on standard output, and a message that holds all the `words`.
    #[track_caller]
    pub fn refuses(self, words: &[&str]) {
        assert_eq!((self.status, self.stdout.as_str()), (Some(2), ""), "{}", self.stderr);
        for word in words {
            assert!(self.stderr.contains(word), "no {word:?} in: {}", self.stderr);
        }
    }
}

#[track_caller]
pub fn number(value: &Value) -> f64 {
    value.as_f64().unwrap_or_else(|| panic!("{value} is not a number"))
}

/// Asserts that `actual` is within the relative `tolerance` of `expected`.
#[track_caller]
pub fn assert_close(what: &str, actual: f64, expected: f64, tolerance: f64) {
    assert!((actual - expected).abs() <= tolerance * expected.abs(), "{what}: {actual}, expected {expected}");
}

/// The JSON result of a command, such as `["modes", "--count", "3"]`, on `model`.
#[track_caller]
pub fn analyze(model: &Value, command: &[&str]) -> Value {
    Scratch::new().write("model.json", model.to_string()).run(&[command, &["model.json", "--json"]].concat()).json()
}

/// The run of `model` under El Centro at 75 kine, with further `flags`.
#[track_caller]
pub fn shake(model: &Value, flags: &[&str]) -> Value {
    analyze(model, &[&["run", "--record", "el_centro_ns", "--pgv", "75 kine"], flags].concat())
}

/// The peak drift of any story in a run.
pub fn peak_drift(result: &Value) -> f64 {
    result["stories"].as_array().unwrap().iter().map(|story| number(&story["drift_peak"])).fold(0.0, f64::max)
}

/// `model` with each value put at its JSON pointer; the last key need not exist, and null removes it.
#[track_caller]
pub fn edited(model: &Value, edits: &[(&str, Value)]) -> Value {
    let mut model = model.clone();
    for (pointer, value) in edits {
        let (parent, key) = pointer.rsplit_once('/').unwrap();
        match model.pointer_mut(parent).unwrap() {
            Value::Array(items) => items[key.parse::<usize>().unwrap()] = value.clone(),
            Value::Object(object) if value.is_null() => drop(object.remove(key)),
            parent => parent[key] = value.clone(),
        }
    }
    model
}

/// A cantilever of 3 m with a strength of 100 kN m, and the path of its permanent horizontal load. Past 33 kN it has
/// no equilibrium.
pub fn overloadable_cantilever() -> (Value, &'static str) {
    let hinges = json!({ "bottom": { "model": "elastic_plastic", "yield_moment": "100 kN*m" } });
    let column = json!({ "section": "C", "E": "30 GPa", "hinges": hinges });
    let story =
        json!({ "height": "3 m", "weight": "100 kN", "column": column, "joints": { "horizontal_load": "0 kN" } });
    let model = json!({
        "sections": { "C": { "width": "1 m", "depth": "1 m" } },
        "frame": { "spans": [], "stories": [story] },
        "analysis": { "p_delta": false },
    });
    (model, "/frame/stories/0/joints/horizontal_load")
}
