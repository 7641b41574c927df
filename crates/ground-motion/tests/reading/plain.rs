//! Plain text and CSV as people save them.

use proptest::prelude::*;
use proptest::sample::select;
use serde_json::{Value, json};

use crate::{SERIES, assert_refused, assert_warns, holds, read, seeded};

/// `head`, then a `row` for each sample, in which `T`, `I` and `A` stand for its time, index and value.
fn table(head: &str, row: &str) -> String {
    let rows = SERIES.iter().enumerate().map(|(index, gal)| {
        let time = format!("{:.2}", 0.01 * index as f64);
        row.replace('T', &time).replace('I', &index.to_string()).replace('A', &gal.to_string()) + "\n"
    });
    format!("{head}{}", rows.collect::<String>())
}

fn told() -> Value {
    json!({ "dt": "0.01 s", "unit": "gal" })
}

fn wave(count: usize, phase: f64) -> Vec<f64> {
    let value = |step: f64| 100.0 * (0.11 * step + phase).sin() + 40.0 * (0.29 * step * (1.0 + phase)).sin();
    (0..count).map(|step| (100.0 * value(step as f64)).round() / 100.0).collect()
}

fn wrapped(values: &[f64], width: usize, field: impl Fn(f64) -> String) -> String {
    values.chunks(width).map(|row| row.iter().map(|value| field(*value)).collect::<String>() + "\n").collect()
}

#[test]
fn files_that_state_their_step_and_unit_need_no_options() {
    for (head, row) in [
        ("time,acc (gal)\n", "T,A"),
        ("Report,\n,\nTIME,ACC\ns,gal\n", "\"T\", \"A\","),
        ("acc_cm_s2,time_s,remarks\n", "A,T,checked"),
        ("# Time (s)   Acceleration (cm/sec^2)\n", " T \t A"),
        ("時間(秒)\t加速度（㎝/s²）\n", "T\tA"),
        ("No.,Time [s],Accel [cm/s/s],Vel [cm/s],Disp [cm]\n", "I,T,A,I.5,-2.5"),
        ("t (ms);a (Gal)\n", "I0;A"),
        ("% DT = 10 ms\n% PGA = 0.15 g\n% units: cm s-2\n", "A"),
        ("Sampling rate: 100 Hz\nsample,acceleration in gal\n", "I,A"),
        ("A test\nFrequency range: 0.1-40.0 Hz\nTime[s]\tAccel[cm/s2]\n", "T\tA"),
        ("13 points at equal spacing of 0.01 sec\nThe units are (gal)\n*** Begin data ***\n", "A"),
        ("when,time,acc (gal),unused\n", "2003-01-02 04:05:06.5,T,A,"),
        ("event,2003-01-02\ndt,0.01\nunit,gal\n", "A,"),
        ("PEER\nA, B, 90\nACCELERATION IN UNITS OF CM/S/S\nNPTS= 13, DT= .01 SEC\n", "T A"),
    ] {
        let record = read(table(head, row), json!({})).unwrap_or_else(|error| panic!("{head}: {error}"));
        assert!(holds(&record, &SERIES) && record.dt() == 0.01 && record.warnings().is_empty(), "{head}: {record:?}");
    }
}

#[test]
fn a_unit_is_never_guessed() {
    for head in [
        "",
        "t,acc\n",
        "PGA (g): 0.15\n",
        "max 150.25 gal\n",
        "t,acc (0.1 gal)\n",
        "t,acc (gal x 10)\n",
        "in g or in gal\n",
        "Site G\n",
    ] {
        assert_refused(read(table(head, "T,A"), json!({})), "0.1532 g with gal");
    }
    assert_refused(read(table("acc (gal)\n", "A"), json!({})), "--dt");
    assert_refused(read(table("acc (gal)\n", "I A"), json!({})), "--dt");
    assert_refused(read(table("Ground velocity\n\n", "T,A"), json!({})), "velocity");
}

#[test]
fn numbers_in_a_header_are_left_out_with_a_warning() {
    for (head, row) in [
        ("13 0.01\n", "A"),
        ("13\n", "A"),
        ("13\n0.01\n", "A"),
        ("0.01\n13\n", "A"),
        ("2688\n", "A"),
        ("13 0.01\n", "T A"),
        ("13,\n", "T,A"),
        ("2003\nTest event at a station\n", "A"),
    ] {
        let record = read(table(head, row), told()).unwrap_or_else(|error| panic!("{head}: {error}"));
        assert!(holds(&record, &SERIES), "{head}: {record:?}");
        assert_warns(&record, "taken as a header");
    }
    assert_warns(&read(table("0.01\n", "A"), told()).unwrap(), "equals the time step");
}

#[test]
fn a_bad_cell_is_refused_in_any_row() {
    for row in ["A", "T,A", "T A", "T;A"] {
        for line in [0, 1, 6, 12] {
            for bad in ["NaN", "-inf", "n/a", "#N/A", "1e999", "1.2.3", "0.5-"] {
                let mut lines: Vec<String> = table("", row).lines().map(str::to_owned).collect();
                lines[line] = row.replace('T', &format!("{:.2}", 0.01 * line as f64)).replace('A', bad);
                assert_refused(read(lines.join("\n"), told()), &format!("line {}: \"{bad}\"", line + 1));
            }
        }
    }
    assert_refused(read(table("", "T,A").replace(",-25\n", ",\n"), told()), "line 3: a value is missing");
    assert_refused(read(table("t,a\n", "T,A").replace("0.00,0\n", "0.00,oops\n"), told()), "line 2: \"oops\"");
    assert_refused(read(table("", "T,A gal,I.5"), told()), "line 7: \"-37.5 gal\"");
    assert_refused(read(table("", "T s,A gal"), told()), "is not a finite number");
    assert_refused(read(table("", "A").replace("-25\n", "oops\n"), told()), "line 3: \"oops\"");
    assert_refused(read(table("", "A").replace("-25\n", "-25 4\n"), told()), "line 3: this line has 2");
}

#[test]
fn faulty_times_are_refused_or_resampled_with_a_warning() {
    let gal = json!({ "unit": "gal" });
    assert_refused(read(table("", "T,A").repeat(2), gal.clone()), "line 14: time goes back");
    assert_refused(read(table("", "0,A"), gal.clone()), "time step is 0 s");
    assert_refused(read(table("time\n", "T"), told()), "holds times");
    assert_refused(read(table("", "I,A").replace("3,100\n", ""), told()), "unevenly");

    let record = read(table("", "T,A").replace("0.03,100\n", ""), gal.clone()).unwrap();
    let mut bridged = SERIES;
    bridged[3] = (-25.0 - 150.25) / 2.0;
    assert!(holds(&record, &bridged));
    assert_warns(&record, "resampled linearly at 0.01 s");

    let rounded: String = (0..2000).map(|step| format!("{:.3} {}\n", f64::from(step) / 128.0, step % 17)).collect();
    let record = read(rounded, gal).unwrap();
    assert!(record.acceleration().len() == 2000 && (128.0 * record.dt() - 1.0).abs() < 1e-4);
}

#[test]
fn components_side_by_side_are_not_taken_for_one_series() {
    for width in [2, 3, 6] {
        let columns: Vec<Vec<f64>> = (0..width).map(|column| wave(300, f64::from(column))).collect();
        let values: Vec<f64> = (0..300).flat_map(|row| columns.iter().map(move |column| column[row])).collect();
        let text = wrapped(&values, width as usize, |value| format!("{value:9.2}"));
        assert_refused(read(&text, told()), "--component");
        let record = read(&text, json!({ "dt": "0.01 s", "unit": "gal", "component": 2 })).unwrap();
        assert!(holds(&record, &columns[1]));
    }
}

#[test]
fn several_pairs_of_time_and_value_may_share_a_line() {
    let pairs: Vec<f64> = SERIES.iter().enumerate().flat_map(|(index, gal)| [0.01 * index as f64, *gal]).collect();
    let record = read(wrapped(&pairs, 8, |value| format!("{value:9.2}")), json!({ "unit": "gal" })).unwrap();
    assert!(holds(&record, &SERIES) && record.dt() == 0.01);
}

#[test]
fn a_layout_gives_implied_decimals_and_must_fit() {
    let with = |layout: &str| json!({ "dt": "0.01 s", "unit": "gal", "layout": layout });
    let cards = wrapped(&SERIES, 5, |gal| format!("{:6.0}", 100.0 * gal));
    assert!(holds(&read(format!("TEST EVENT  13  0.01\n{cards}"), with("(5F6.2)")).unwrap(), &SERIES));
    assert_refused(read(&cards, told()), "--layout");
    assert_refused(read(&cards, with("5Q6")), "not understood");
    assert_warns(&read(&cards, with("4F6.2")).unwrap(), "past the layout's last field");
    let ragged = "0 12.5 -25\n100 -150.25\n75 -37.5 18.75 -6.25\n3.5 -1.5 0.5\n10.25";
    assert!(holds(&read("0,12.5,-25", told()).unwrap(), &SERIES[..3]));
    assert_refused(read(ragged, told()), "--layout free");
    assert!(holds(&read(ragged, with("free")).unwrap(), &SERIES));
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn a_table_reads_the_same_in_every_dialect(
        count in 30..200usize,
        phase in 0.0..1.0,
        (separator, point) in select(&[(",", "."), (", ", "."), (";", ","), (";", "."), ("\t", ","), ("\t", "."), ("  ", "."), (" ", ",")][..]),
        exponent in select(&["", "e", "E", "D"][..]),
        head in select(&["", "# made 2003-01-02\n", "Test event 2003\n\n", "$ 試験\n", "sep=;\n"][..]),
        end in select(&["\n", "\r\n", "\r"][..]),
        first_step in 0..2usize,
        timed: bool,
    ) {
        let values = wave(count, phase);
        let cell = |value: f64| {
            let text = if exponent.is_empty() { format!("{value:.2}") } else { format!("{value:.5e}").replace('e', exponent) };
            text.replace('.', point)
        };
        let rows = values.iter().enumerate().map(|(step, gal)| {
            let time = if timed { cell(0.01 * (step + first_step) as f64) + separator } else { String::new() };
            format!("{time}{}\n", cell(*gal))
        });
        let text = (head.to_owned() + &rows.collect::<String>()).replace('\n', end);
        let record = read(text, if timed { json!({ "unit": "gal" }) } else { told() }).map_err(TestCaseError::fail)?;
        prop_assert!(holds(&record, &values) && record.dt() == 0.01, "{record:?}");
    }

    #[test]
    fn a_series_reads_the_same_however_it_is_wrapped(count in 250..400usize, width in 1..13usize, phase in 0.0..1.0) {
        let values = wave(count, phase);
        let touching = wrapped(&values, width, |gal| format!("{gal:7.2}"));
        let layout = json!({ "dt": "0.01 s", "unit": "gal", "layout": format!("{width}F7.2") });
        for (text, options) in [(&touching, layout), (&touching, told()), (&wrapped(&values, width, |gal| format!("{gal},")), told())] {
            prop_assert!(holds(&read(text, options).map_err(TestCaseError::fail)?, &values));
        }
    }
}

#[test]
fn a_step_in_a_title_is_read_whole_or_not_at_all() {
    let step =
        |title: &str| read(table(&format!("{title}\n"), "A"), json!({ "unit": "gal" })).map(|record| record.dt());
    assert_eq!(step("NPTS= 13, DT= 0.2D-01 SEC"), Ok(0.02));
    assert_eq!(step("dt = 2,0E-02 s"), Ok(0.02));
    assert_eq!(step("sampling rate: 62,5 Hz"), Ok(0.016));
    assert!(step("sampling rate: 2,000 Hz").is_err());
}

#[test]
fn a_part_of_a_unit_is_never_taken_for_the_unit() {
    let with = |heading: &str| read(table(&format!("time,{heading}\n"), "T,A"), json!({}));
    assert_refused(with("acc (µm/s2)"), "--unit");
    assert_refused(with("acc in thousandths of g"), "--unit");
    assert!((with("acc (percent of g)").unwrap().pga() - 1.5025 * 9.80665).abs() < 1e-9);
    assert_warns(&read(table("scale factor: 0.1\n", "T,A"), told()).unwrap(), "factor of 0.1");
}

#[test]
fn series_along_rows_are_not_joined_end_to_end() {
    let rows = wrapped(&wave(600, 0.0), 300, |value| format!("{value} "));
    assert_refused(read(&rows, told()), "along rows");
    assert!(holds(&read(&rows, json!({ "dt": "0.01 s", "unit": "gal", "layout": "free" })).unwrap(), &wave(600, 0.0)));
}
