//! Reading records through the public interface: the networks' formats, plain files, and lists of records.

mod bundles;
mod lists;
mod misreads;
mod networks;
mod plain;
mod targets;
mod world;

use pcframe_ground_motion::{Record, RecordRequest};
use proptest::test_runner::{Config, RngSeed};
use serde_json::Value;

/// The series in gal, at 0.01 s, that every file in `tests/data/records` holds.
const SERIES: [f64; 13] = [0.0, 12.5, -25.0, 100.0, -150.25, 75.0, -37.5, 18.75, -6.25, 3.5, -1.5, 0.5, 10.25];

fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1940), failure_persistence: None, ..Config::default() }
}

/// Reads `bytes` with the `options` of a study file; an error becomes its message.
fn read(bytes: impl AsRef<[u8]>, mut options: Value) -> Result<Record, String> {
    options["file"] = "sample".into();
    let request: RecordRequest = serde_json::from_value(options).unwrap();
    request.with_bytes(bytes.as_ref()).map_err(|error| error.to_string())
}

fn holds(record: &Record, gal: &[f64]) -> bool {
    let found = record.acceleration();
    found.len() == gal.len() && found.iter().zip(gal).all(|(found, gal)| (100.0 * found - gal).abs() < 1e-4)
}

#[track_caller]
fn assert_refused(outcome: Result<Record, String>, words: &str) {
    assert!(outcome.as_ref().is_err_and(|message| message.contains(words)), "no {words:?} in {outcome:?}");
}

#[track_caller]
fn assert_warns(record: &Record, words: &str) {
    assert!(record.warnings().iter().any(|warning| warning.contains(words)), "no {words:?} in {:?}", record.warnings());
}

fn bytes(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/../../tests/data/records/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

fn edited(name: &str, old: &str, new: &str) -> String {
    let text = pcframe_units::decode_text(&bytes(name));
    assert!(text.contains(old), "{name} has no {old:?}");
    text.replace(old, new)
}
