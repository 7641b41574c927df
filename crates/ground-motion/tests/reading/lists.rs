//! The catalogue, named sets and patterns.

use std::fs;
use std::path::Path;

use pcframe_ground_motion::{Record, RecordRequest, catalogue, load_all};
use serde_json::{Value, json};

fn load(requests: Value, folder: &Path) -> Result<Vec<Record>, String> {
    let requests: Vec<RecordRequest> = serde_json::from_value(requests).map_err(|error| error.to_string())?;
    load_all(&requests, folder).map_err(|error| error.to_string())
}

#[test]
fn the_p695_set_agrees_with_its_index() {
    let records = load(json!(["p695_far_field"]), Path::new(".")).unwrap();
    let index = pcframe_records::text("p695/index.csv").unwrap();
    let rows: Vec<csv::StringRecord> =
        csv::Reader::from_reader(index.as_bytes()).records().map(Result::unwrap).collect();
    assert_eq!((records.len(), rows.len()), (44, 44));
    for (record, row) in records.iter().zip(rows) {
        let [npts, dt, pga, pgv] = [6, 7, 9, 10].map(|column| row[column].parse::<f64>().unwrap());
        assert_eq!((record.acceleration().len() as f64, record.dt()), (npts, dt), "{}", &row[0]);
        assert!((record.pga() - pga).abs() < 1e-4 && (record.pgv() / pgv - 1.0).abs() < 0.015, "{}", &row[0]);
        assert_eq!(record.warnings(), [""; 0]);
    }
}

#[test]
fn every_named_record_that_is_built_in_loads() {
    for entry in catalogue().iter().filter(|entry| entry.built_in && entry.set.is_none()) {
        let record = RecordRequest::new(&entry.name).load(Path::new(".")).unwrap();
        assert_eq!((record.name(), record.warnings().len()), (entry.name.as_str(), 0));
    }
}

#[test]
fn patterns_expand_in_order_and_every_record_gets_its_own_name() {
    let folder = tempfile::Builder::new().prefix("波 [1]").tempdir().unwrap();
    for (name, peak) in [("b/2.TXT", 30), ("a/1.txt", 10), ("b/1.txt", 20), ("b/.hidden.txt", 40)] {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, format!("t,a (gal)\n0,0\n0.01,{peak}\n0.02,0\n")).unwrap();
    }
    let requests = json!(["*/*.txt", { "file": "b\\2.TXT", "name": "x" }, "el_centro_ns", { "file": "el_centro_ns", "reverse": true }, "el_centro_ns"]);
    let records = load(requests, folder.path()).unwrap();
    let names: Vec<&str> = records.iter().map(Record::name).collect();
    assert_eq!(
        names,
        ["a/1.txt", "b/1.txt", "2.TXT", "x", "el_centro_ns", "el_centro_ns reversed", "el_centro_ns (2)"]
    );
    assert_eq!([0, 1, 2].map(|index| records[index].pga()), [0.1, 0.2, 0.3]);
    assert!(records[2].hash() == records[3].hash() && records[4].hash() != records[5].hash());
    assert!(load(json!(["c/*.AT2"]), folder.path()).unwrap_err().contains("no file matches"));
}

#[test]
fn a_request_is_written_as_it_was_read_and_refuses_unknown_keys() {
    let written = json!(["taft_ew", { "file": "a.txt", "dt": "0.5 s", "baseline": "linear", "reverse": true }]);
    let requests: Vec<RecordRequest> = serde_json::from_value(written.clone()).unwrap();
    assert_eq!(serde_json::to_value(requests).unwrap(), written);
    assert!(load(json!([{ "file": "a.txt", "units": "g" }]), Path::new(".")).unwrap_err().contains("units"));
    let schema = schemars::schema_for!(RecordRequest).to_value();
    assert_eq!((&schema["anyOf"][0]["type"], &schema["anyOf"][1]["required"]), (&json!("string"), &json!(["file"])));
}
