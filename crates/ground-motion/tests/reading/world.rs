//! The networks of New Zealand, Iran, Chile, China, Taiwan, Turkey and Mexico, and SAC.

use proptest::prelude::*;
use proptest::sample::{Index, select};
use serde_json::{Value, json};

use crate::{assert_refused, assert_warns, bytes, edited, read, seeded};

const G: f64 = 980.665;

/// Each file has 200 samples: its format, its step, and the peaks of NS, EW and UD in gal.
const FILES: [(&str, &str, f64, [f64; 3]); 7] = [
    ("geonet.V2A", "GeoNet", 0.02, [250.0, 150.0, 50.0]),
    ("bhrc.V1", "BHRC", 0.01, [0.25 * G, 0.15 * G, 0.05 * G]),
    ("v1_pairs.v1", "volume 1", 0.01, [0.15 * G, 0.25 * G, 0.05 * G]),
    ("cwb.dat", "CWB", 0.02, [250.0, 150.0, 50.0]),
    ("afad.txt", "AFAD", 0.01, [50.0, 250.0, 150.0]),
    ("asa.001", "ASA", 0.004, [150.0, 250.0, 50.0]),
    ("stacked_plain.dat", "plain text", 0.02, [150.0, 250.0, 50.0]),
];

fn is(record: &pcframe_ground_motion::Record, dt: f64, gal: f64) -> bool {
    record.acceleration().len() == 200 && record.dt() == dt && (100.0 * record.pga() / gal - 1.0).abs() < 1e-6
}

#[test]
fn each_component_is_found_by_its_direction_with_no_other_option() {
    for (name, format, dt, peaks) in FILES {
        assert_refused(read(bytes(name), json!({})), "--component");
        for (axis, gal) in ["NS", "EW", "UD"].into_iter().zip(peaks) {
            let record = read(bytes(name), json!({ "component": axis })).unwrap();
            assert!(is(&record, dt, gal), "{name} {axis}: {} m/s2 at {} s", record.pga(), record.dt());
            assert_eq!(record.is_vertical().unwrap_or(false), axis == "UD", "{name} {axis}");
            assert_eq!(
                record.warnings().len(),
                usize::from(name == "bhrc.V1" && axis != "UD"),
                "{:?}",
                record.warnings()
            );
            assert_eq!(record.summary(1.0, &[], 0.05).unwrap().header["file_format"], format);
        }
    }
    assert!(is(&read(bytes("csmnc.dat"), json!({})).unwrap(), 0.005, 250.0));
    assert_refused(read(bytes("csmnc.dat"), json!({ "component": "NS" })), "does not name");
}

#[test]
fn a_skew_component_stands_for_the_nearer_axis() {
    let turned = edited("bhrc.V1", "COMP L1\ninvented", "COMP L1\nAzimuth L 54   T 144");
    let turned = turned.replace("COMP T3\ninvented", "COMP T3\nAzimuth L 54   T 144");
    let east = read(&turned, json!({ "component": "EW" })).unwrap();
    assert!(is(&east, 0.01, 0.25 * G));
    assert_warns(&east, "36 degrees off");
    assert!(is(&read(&turned, json!({ "component": "NS" })).unwrap(), 0.01, 0.15 * G));
    assert!(is(&read(bytes("geonet.V2A"), json!({ "component": "N10E" })).unwrap(), 0.02, 250.0));
}

#[test]
fn values_that_touch_are_parted_by_their_columns() {
    let peak = |name, old, new, axis| read(edited(name, old, new), json!({ "component": axis })).unwrap().pga();
    assert!((peak("geonet.V2A", "  2444.1  2500.0", "  2444.1123456.7", "NS") - 123.4567).abs() < 1e-9);
    assert!((peak("cwb.dat", "    50.000   250.000", "    50.000-11250.000", "NS") - 112.5).abs() < 1e-9);
}

#[test]
fn sac_is_read_as_text_and_in_either_byte_order_once_its_unit_is_given() {
    let little = bytes("binary.sac");
    let mut big = little.clone();
    big.chunks_mut(4).enumerate().filter(|(word, _)| !(110..158).contains(word)).for_each(|(_, word)| word.reverse());
    for file in [bytes("alpha.sac"), little.clone(), big] {
        assert_refused(read(&file, json!({})), "--unit");
        assert!(is(&read(&file, json!({ "unit": "gal" })).unwrap(), 0.01, 250.0));
    }
    let with = |word: usize, value: [u8; 4]| {
        let mut file = little.clone();
        file[4 * word..][..4].copy_from_slice(&value);
        read(file, json!({ "unit": "gal" }))
    };
    assert_refused(with(86, 7i32.to_le_bytes()), "velocity");
    assert_refused(with(79, 201i32.to_le_bytes()), "truncated");
    assert!(with(58, 180f32.to_le_bytes()).unwrap().acceleration()[0] < 0.0);
}

#[test]
fn miniseed_is_refused_with_what_to_do() {
    for start in [&b"000001D STA    HNENZ\x07\xE3\0\xBB"[..], b"MS\x03\0"] {
        assert_refused(read([start, &[0; 500]].concat(), json!({})), "remove the instrument response");
    }
}

fn options(name: &str) -> Value {
    match name {
        "csmnc.dat" => json!({}),
        "alpha.sac" | "binary.sac" => json!({ "unit": "gal" }),
        _ => json!({ "component": "UD" }),
    }
}

fn any_file() -> impl Strategy<Value = &'static str> {
    select([&FILES.map(|file| file.0)[..], &["csmnc.dat", "alpha.sac", "binary.sac", "workbook.xlsx"]].concat())
}

proptest! {
    #![proptest_config(seeded(250))]

    #[test]
    fn a_damaged_file_gives_a_sound_record_or_an_error(
        name in any_file(), place: Index, length in 0..200usize, junk in "[-0-9.E /&:#\n柱]{0,6}",
    ) {
        let mut file = bytes(name);
        let start = place.index(file.len());
        file.splice(start..(start + length).min(file.len()), junk.bytes());
        if let Ok(record) = read(file, options(name)) {
            prop_assert!(record.dt() > 0.0 && record.pgv().is_finite());
        }
    }

    #[test]
    fn a_file_that_states_its_count_is_never_cut_short_unnoticed(
        name in select(vec!["geonet.V2A", "bhrc.V1", "v1_pairs.v1", "csmnc.dat", "alpha.sac", "binary.sac"]), place: Index,
    ) {
        let file = bytes(name);
        let whole = read(&file, options(name)).unwrap();
        if let Ok(cut) = read(&file[..place.index(file.len() - 20)], options(name)) {
            prop_assert!(cut.acceleration() == whole.acceleration() || !cut.warnings().is_empty());
        }
    }
}
