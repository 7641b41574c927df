//! Files that look like one series of samples and are something else.

use proptest::prelude::*;
use serde_json::json;

use crate::{assert_refused, assert_warns, bytes, edited, holds, read, seeded};

fn wave(count: usize, amplitude: f64) -> Vec<f64> {
    (0..count).map(|step| (amplitude * (0.21 * step as f64 + 0.4).sin() * 1000.0).round() / 1000.0).collect()
}

/// The values, `width` a line, each line with what `around` puts before and after it.
fn lines(values: &[f64], width: usize, around: impl Fn(usize) -> (String, String)) -> String {
    let line = |(row, values): (usize, &[f64])| {
        let (before, after) = around(row);
        format!("{before}{}{after}\n", String::from_iter(values.iter().map(|value| format!("{value:10.3}"))))
    };
    values.chunks(width).enumerate().map(line).collect()
}

fn bare(values: &[f64], width: usize) -> String {
    lines(values, width, |_| Default::default())
}

#[test]
fn blocks_under_titles_are_components() {
    for name in ["stacked_comments.dat", "stacked_plain.dat"] {
        assert_refused(read(bytes(name), json!({})), "1 = NS; 2 = EW; 3 = UD");
        let east = read(bytes(name), json!({ "component": "EW" })).unwrap();
        assert_eq!((east.acceleration().len(), east.pga(), east.warnings().len()), (200, 2.5, 0));
    }
    let (first, second, given) =
        (wave(90, 10.0), wave(90, 30.0), json!({ "dt": "0.01 s", "unit": "gal", "component": 2 }));
    let timed = |values: &[f64]| lines(values, 1, |row| (format!("{:.2}", row as f64 * 0.01), String::new()));
    for text in [
        format!("site A\n{}site B\n{}", bare(&first, 1), bare(&second, 1)),
        format!("{}\n{}", timed(&first), timed(&second)),
        format!("{}\n{}\n{}", bare(&first, 1), bare(&second, 1), bare(&first, 1)),
        format!("90 0.01\nsite A\n{}90 0.01\nsite A\n{}", bare(&first, 6), bare(&second, 6)),
        format!("{}\n{}", bare(&first, 8), bare(&second, 8)),
    ] {
        assert!(holds(&read(&text, given.clone()).unwrap(), &second), "{text}");
    }
}

#[test]
fn a_block_of_velocity_is_no_component_and_a_remark_parts_nothing() {
    let values = wave(90, 10.0);
    let text = format!(
        "# acceleration (gal), dt = 0.01 s\n{}# velocity (cm/s)\n{}",
        bare(&values, 5),
        bare(&wave(90, 1.0), 5)
    );
    assert!(holds(&read(text, json!({})).unwrap(), &values));
    let remarked = format!("dt = 0.01 s, unit: gal\n{}# checked\n{}", bare(&values[..30], 1), bare(&values[30..], 1));
    let joined = read(remarked, json!({})).unwrap();
    assert!(holds(&joined, &values));
    assert_warns(&joined, "after line 32 are joined");
}

#[test]
fn card_numbers_are_no_samples() {
    for layout in [json!(null), json!("free")] {
        let record =
            read(bytes("card_numbers.dat"), json!({ "dt": "0.02 s", "unit": "gal", "layout": layout })).unwrap();
        assert_eq!((record.acceleration().len(), record.pga(), record.warnings().len()), (200, 2.5, 0));
    }
}

#[test]
fn a_stale_line_past_the_count_of_an_smc_file_is_left_out() {
    for name in ["stale_ahead.smc", "stale_back.smc"] {
        let record = read(bytes(name), json!({})).unwrap();
        assert!((record.duration() - 1.99).abs() < record.dt() && (record.pga() - 2.0).abs() < 0.002, "{name}");
    }
}

#[test]
fn every_name_of_a_vertical_component_is_known_and_down_is_turned_up() {
    let up = read(bytes("v_UP.AT2"), json!({})).unwrap();
    for name in ["V", "Z", "VRT", "VERT", "UD2", "U-D", "HNZ", "EHZ", "BLZ", "V1", "Vertical"] {
        let record =
            read(edited("v_V.AT2", "STA101, V", &format!("STA101, {name}")), json!({ "component": "UD" })).unwrap();
        assert_eq!(
            (record.is_vertical(), record.hash(), record.warnings().len()),
            (Some(true), up.hash(), 0),
            "{name}"
        );
    }
    for name in ["DWN", "DOWN", "dn"] {
        assert_eq!(read(edited("v_DWN.AT2", "DWN", name), json!({})).unwrap().hash(), up.hash(), "{name}");
    }
    for text in ["t (s),DOWN (gal)\n0,1\n0.01,-3\n", "vertical in gal, positive downward\ndt = 0.01 s\n1\n-3\n"] {
        assert!(holds(&read(text, json!({})).unwrap(), &[-1.0, 3.0]), "{text}");
    }
    let first = |text: String| read(text, json!({ "component": "UD" })).unwrap().acceleration()[1];
    assert!(first(edited("cwb.dat", "U(+)", "U(-)")) < 0.0 && first(edited("cwb.dat", "U(+)", "D(+)")) < 0.0);
    assert!(
        first(edited("cosmos.V2c", "      90", "     401")) < 0.0
            && first(edited("cosmos.V2c", "      90", "     400")) > 0.0
    );
}

#[test]
fn times_are_read_in_the_unit_of_their_heading() {
    for (heading, step) in [
        ("time (min),a (gal)", 0.0005),
        ("t_minutes,a_gal", 0.0005),
        ("Time,Acc\nmin,gal", 0.0005),
        ("time in minutes, values in gal\n", 0.0005),
        ("t [µs],a [gal]", 30000.0),
    ] {
        let rows = String::from_iter((0..12).map(|row| format!("{},{}\n", f64::from(row) * step, row % 3)));
        let record = read(format!("{heading}\n{rows}"), json!({})).unwrap();
        assert!((record.dt() - 0.03).abs() < 1e-12, "{heading}: {}", record.dt());
    }
}

#[test]
fn the_column_numbers_of_pandas_are_no_samples() {
    let given = json!({ "dt": "0.01 s", "unit": "gal" });
    for text in [
        "0\n1.25\n-2.0\n3.5\n",
        "0\n1.25\n-2.00\n3.50\n",
        ",0\n0,1.25\n1,-2.0\n2,3.5\n",
        "0,1\n0.0,1.25\n0.01,-2.0\n0.02,3.5\n",
    ] {
        assert!(holds(&read(text, given.clone()).unwrap(), &[1.25, -2.0, 3.5]), "{text}");
    }
    let spreadsheet = read("0\n1.25\n-20\n3.5\n", given.clone()).unwrap();
    assert!(holds(&spreadsheet, &[0.0, 1.25, -20.0, 3.5]) && spreadsheet.warnings().is_empty());
    assert_warns(&read("0\n1.25\n-2.1\n3.5\n", given).unwrap(), "taken as a sample");
}

#[test]
fn a_layout_is_suggested_only_where_it_cures() {
    let (values, given) = (wave(60, 10.0), json!({ "dt": "0.01 s", "unit": "gal" }));
    let timed =
        lines(&values, 1, |row| (format!("{:.2}", row as f64 * 0.01), if row == 30 { " 7" } else { "" }.to_owned()));
    for text in [
        timed,
        bare(&values, 1).replacen(&format!("{:.3}", values[9]), "NaN", 1),
        edited("esm.ASC", "100.0", "1.0.0"),
        format!("{}{}", "1 2 3\n".repeat(7), bare(&values, 1)),
    ] {
        let message = read(&text, given.clone()).unwrap_err();
        assert!(!message.contains("layout"), "{message}");
    }
    let touching = bare(&values, 5).replacen(&format!("{:10.3}", values[21]), "123456.789", 1);
    assert_refused(read(&touching, given), "--layout");
    let cured = read(&touching, json!({ "dt": "0.01 s", "unit": "mm/s2", "layout": "5F10.3" })).unwrap();
    assert_eq!(cured.acceleration().len(), 60);
    assert_refused(read("1\n1e30\n2\n", json!({ "dt": "0.01 s", "unit": "gal" })), "in any unit");
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn any_margin_of_a_wrapped_series_is_passed_over(count in 250..400usize, width in 4..11usize, first in 0..990usize, kind in 0..5) {
        let values = wave(count, 100.0);
        let text = lines(&values, width, |row| match kind {
            0 => (String::new(), format!("{:6}", first + row)),
            1 => (format!("{:5}", first + row), String::new()),
            2 => (String::new(), format!(" ELC {:3}", (first + row) % 1000)),
            3 => (String::new(), format!("  NS{:03}", row + 1)),
            _ => (format!("{:7.2}", (row * width) as f64 * 0.01), String::new()),
        });
        let record = read(text, json!({ "dt": "0.01 s", "unit": "gal" })).unwrap();
        prop_assert!(holds(&record, &values) && record.warnings().is_empty(), "{:?}", record.warnings());
    }

    #[test]
    fn any_stack_gives_each_block_back(counts in [60..300usize, 60..300, 60..300], width in 1..9usize, mark in "(# |% |)") {
        let blocks = counts.map(|count| wave(count, count as f64));
        let titled = ["N-S", "E-W", "U-D"].iter().zip(&blocks).map(|(name, values)| format!("{mark}site 3, {name}\n{}", bare(values, width)));
        let text = String::from_iter(titled);
        for (axis, values) in ["NS", "EW", "UD"].iter().zip(&blocks).filter(|(_, values)| width == 1 || values.len() >= 21 * width) {
            let record = read(&text, json!({ "dt": "0.01 s", "unit": "gal", "component": axis }));
            prop_assert!(record.as_ref().is_ok_and(|record| holds(record, values)), "{axis}: {:?}", record.err());
        }
    }
}
