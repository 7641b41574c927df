//! A small file in each format, whole and damaged.

use proptest::prelude::*;
use proptest::sample::{Index, select};
use serde_json::{Value, json};

use crate::{SERIES, assert_refused, assert_warns, bytes, edited, holds, read, seeded};

/// The files whose headers give a count come first.
const FILES: [(&str, &str); 13] = [
    ("peer.AT2", "PEER AT2"),
    ("peer_old.AT2", "PEER AT2"),
    ("kiknet.EW2", "K-NET"),
    ("csmip.V2", "CSMIP"),
    ("cosmos.V2c", "COSMOS"),
    ("usgs.smc", "USGS SMC"),
    ("usgs_pairs.smc", "USGS SMC"),
    ("esm.ASC", "ESM"),
    ("itaca.acc", "ITACA"),
    ("peer_header_last.at2", "PEER AT2"),
    ("jma.csv", "JMA CSV"),
    ("columns.csv", "plain text"),
    ("wrapped.txt", "plain text"),
];
const COUNTED: usize = 9;

fn east(name: &str) -> Value {
    if name == "wrapped.txt" { json!({}) } else { json!({ "component": "EW" }) }
}

#[test]
fn every_format_gives_the_series_with_its_step_and_unit() {
    for (name, format) in FILES {
        let record = read(bytes(name), east(name)).unwrap();
        assert!(holds(&record, &SERIES) && record.dt() == 0.01, "{name}: {record:?}");
        assert_eq!(record.warnings().len(), usize::from(name == "usgs_pairs.smc"), "{name}: {:?}", record.warnings());
        assert_eq!(record.summary(1.0, &[], 0.05).unwrap().header["file_format"], format);
    }
}

#[test]
fn channels_are_chosen_by_number_direction_or_bearing_and_never_by_default() {
    let chosen =
        [(json!(1), 10, 3.005), (json!("360"), 10, 3.005), (json!("n-s"), 10, 3.005), (json!("up"), 12, 0.75125)];
    for (component, count, peak) in chosen {
        let record = read(bytes("csmip.V2"), json!({ "component": component })).unwrap();
        assert!(record.acceleration().len() == count && (record.pga() - peak).abs() < 1e-9, "{component}");
    }
    assert_refused(read(bytes("csmip.V2"), json!({})), "3 = 90 deg = EW");
    assert_refused(read(bytes("jma.csv"), json!({})), "--component");
    assert_refused(read(bytes("jma.csv"), json!({ "component": 4 })), "does not name");
    assert_refused(read(bytes("kiknet.EW2"), json!({ "component": "NS" })), "does not name");
}

#[test]
fn other_quantities_are_refused_by_name_even_when_a_unit_is_given() {
    for (name, old, new, quantity) in [
        ("peer.AT2", "ACCELERATION TIME SERIES IN UNITS OF G", "VELOCITY TIME SERIES IN UNITS OF CM/S", "velocity"),
        (
            "peer_header_last.at2",
            "ACCELERATION TIME SERIES IN UNITS OF G",
            "DISPLACEMENT IN UNITS OF CM",
            "displacement",
        ),
        ("esm.ASC", ": ACCELERATION", ": VELOCITY", "velocity"),
        ("esm.ASC", ": ACCELERATION", ": ACCELERATION RESPONSE SPECTRUM", "spectrum"),
        ("itaca.acc", "Acceleration time series in m/s/s", "Velocity time series in m/s", "velocity"),
        ("usgs.smc", "2 CORRECTED ACCELEROGRAM", "4 DISPLACEMENT", "displacement"),
        ("cosmos.V2c", "acceleration pts, approx    0 secs, units=cm/sec2", "raw pts, units=counts", "counts"),
        ("jma.csv", "gal(cm/s/s)", "kine(cm/s)", "velocity"),
        ("columns.csv", "cm/s²", "cm/s", "velocity"),
    ] {
        assert_refused(read(edited(name, old, new), json!({ "unit": "gal" })), quantity);
    }
}

#[test]
fn a_wrong_count_keeps_the_values_and_warns_with_both() {
    for stated in [9, 20] {
        let record = read(edited("peer.AT2", "NPTS=     13", &format!("npts = {stated}")), json!({})).unwrap();
        assert!(holds(&record, &SERIES));
        assert_warns(&record, &format!("states {stated} values, but 13"));
    }
}

#[test]
fn damaged_values_and_headers_are_refused_at_their_line() {
    assert_refused(read(edited("peer.AT2", " .7647872E-01", "NaN"), json!({})), "line 6: \"NaN\"");
    assert_refused(read(edited("peer.AT2", " .0000000E+00", "NaN"), json!({})), "line 5: \"NaN\"");
    assert_refused(read(edited("esm.ASC", "10.250000", "inf"), json!({})), "line 28: \"inf\"");
    assert_refused(read(edited("peer.AT2", ".0100 SEC", ".0000 SEC"), json!({})), "time step is 0 s");
    assert_refused(read(edited("kiknet.EW2", "/8000000", "/0"), json!({})), "Scale Factor");
    assert_refused(read(bytes("peer.AT2").repeat(2), json!({ "component": "NS" })), "does not name");
    assert_warns(&read(bytes("peer.AT2").repeat(2), json!({})).unwrap(), "are not read");
    assert_warns(&read(edited("kiknet.EW2", "2000(gal)", "4000(gal)"), json!({})).unwrap(), "header gives a peak");
}

#[test]
fn a_given_step_or_unit_overrides_the_files_with_a_warning() {
    let record = read(bytes("esm.ASC"), json!({ "dt": "20 ms", "unit": "mm/s²" })).unwrap();
    assert!(record.dt() == 0.02 && holds(&record, &SERIES.map(|gal| gal / 10.0)));
    assert_warns(&record, "states a step of 0.01 s");
    assert_warns(&record, "states the unit cm/s2");
    assert!(read(bytes("esm.ASC"), json!({ "dt": "0.01 s", "unit": "Gal" })).unwrap().warnings().is_empty());
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn a_file_cut_anywhere_is_refused_or_whole_or_warned_of((name, _) in select(&FILES[..COUNTED]), cut: Index) {
        let bytes = bytes(name);
        if let Ok(record) = read(&bytes[..bytes.len() - cut.index(bytes.len().min(900))], east(name)) {
            let warned = record.warnings().iter().any(|warning| warning.contains("truncated") || warning.contains("states 13 values"));
            prop_assert!(holds(&record, &SERIES) || warned, "{record:?}");
        }
    }

    #[test]
    fn an_edited_file_gives_an_error_or_a_usable_record(
        (name, _) in select(&FILES[..]),
        edits in prop::collection::vec((any::<Index>(), 0..12usize, "[-+0-9.,;:eED \t\n\"#(/)=a-z²−柱]{0,6}"), 1..6),
        layout in prop::option::weighted(0.2, "[0-9]{0,2}[FEIX][0-9]{0,2}(\\.[0-9])?|free"),
    ) {
        let mut bytes = bytes(name);
        for (place, removed, inserted) in edits {
            let start = place.index(bytes.len());
            bytes.splice(start..bytes.len().min(start + removed), inserted.bytes());
        }
        let mut options = east(name);
        options["layout"] = json!(layout);
        match read(bytes, options) {
            Ok(record) => prop_assert!(record.dt() > 0.0 && record.duration() > 0.0 && record.pgv().is_finite()),
            Err(message) => prop_assert!(message.starts_with("sample")),
        }
    }
}

#[test]
fn blank_lines_and_notes_that_editing_added_change_nothing() {
    for (name, _) in FILES {
        let record = read(edited(name, "\n", "\n\n"), east(name)).unwrap();
        assert!(holds(&record, &SERIES) && record.dt() == 0.01, "{name}: {record:?}");
    }
    let noted = [b"my copy\n\n", &bytes("usgs.smc")[..]].concat();
    assert!(holds(&read(noted, json!({})).unwrap(), &SERIES));
    let header = "PEER NGA RECORD\nSite, 90\nVELOCITY TIME SERIES IN UNITS OF CM/S\n\nNPTS= 3, DT= .01 SEC\n";
    assert_refused(read(format!("{header}.1 .2 -.1\n"), json!({})), "holds velocity");
    assert_refused(read("UNITS OF G\n\nNPTS= 4, DT= .01\n\n.1 .2\n\n.1 NaN\n\n", json!({})), "line 7");
}

#[test]
fn counts_are_scaled_whatever_one_key_is_called() {
    for (key, other) in [("Origin Time", "Origin Date"), ("Station Code", "Site Code"), ("Scale", "Scaling")] {
        assert!(holds(&read(edited("kiknet.EW2", key, other), json!({})).unwrap(), &SERIES), "{other}");
    }
}

#[test]
fn a_jma_file_cut_inside_a_row_warns_for_every_component() {
    let cut = [&bytes("jma.csv")[..], b"1.5,-2"].concat();
    assert_warns(&read(cut, json!({ "component": "NS" })).unwrap(), "truncated");
}
