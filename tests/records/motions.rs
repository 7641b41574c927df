//! Records cut short, fitted waves, floor spectra and constant-ductility spectra, from the command line.

use std::f64::consts::TAU;

use serde_json::{Value, json};

use crate::support::{Scratch, analyze, assert_close, edited, number, repository_json};

#[test]
fn a_duration_that_holds_the_peak_but_not_the_energy_is_warned_of() {
    let (short, run) =
        (repository_json("models/five_story/q01.json"), ["run", "--record", "p695_11b", "--pgv", "75 kine"]);
    let drift = |result: &Value| {
        result["stories"].as_array().unwrap().iter().map(|story| number(&story["drift_peak"])).fold(0.0, f64::max)
    };
    let cut = analyze(&short, &run);
    assert!(
        cut["warnings"][0]
            .as_str()
            .unwrap()
            .contains("the duration of 15 s leaves out 79 % of the energy of the horizontal record"),
        "{}",
        cut["warnings"]
    );
    let whole = analyze(&edited(&short, &[("/analysis/duration", Value::Null)]), &run);
    assert_eq!(whole["warnings"], json!([]));
    assert_close("cut", drift(&cut), 0.0038, 0.015);
    assert_close("whole", drift(&whole), 0.0162, 0.005);
}

#[test]
fn a_window_is_judged_by_energy_and_a_large_factor_is_named() {
    let said =
        |options: &[&str]| Scratch::new().run(&[&["record", "--periods", "1"], options].concat()).succeeds().stderr;
    assert_eq!(said(&["el_centro_ns", "--window", "0.5s,40s", "--pgv", "100 kine"]), "");
    assert!(said(&["el_centro_ns", "--window", "3s,50s"]).contains("the window from 3 s to 50 s leaves out"));
    assert!(said(&["p695_19a", "--window", "0s,20s", "--pgv", "75 kine"]).contains("implausible factor"));
}

/// Absolute acceleration at 5 % damping by Newmark's average acceleration, at 100 steps a cycle or more.
fn sa(ground: &[f64], period: f64) -> f64 {
    let substeps = (2.0 / period).clamp(2.0, 50.0).ceil();
    let (omega, h) = (TAU / period, 0.01 / substeps);
    let (mut u, mut v, mut a, mut peak) = (0.0, 0.0, 0.0, 0.0f64);
    for pair in ground.windows(2) {
        for step in 1..=substeps as u32 {
            let now = pair[0] + (pair[1] - pair[0]) * f64::from(step) / substeps;
            let (place, speed) = (u + h * v + h * h * a / 4.0, v + h * a / 2.0);
            a = -(now + 0.1 * omega * speed + omega * omega * place)
                / (1.0 + 0.05 * omega * h + (omega * h).powi(2) / 4.0);
            (u, v, peak) = (place + h * h * a / 4.0, speed + h * a / 2.0, peak.max((a + now).abs()));
        }
    }
    peak
}

fn wave(scratch: &Scratch, options: &[&str]) -> Vec<f64> {
    scratch.run(&[&["wave", "--out", "w.csv", "--force"], options].concat()).succeeds();
    scratch.read("w.csv").lines().skip(1).map(|line| line.split_once(',').unwrap().1.parse().unwrap()).collect()
}

#[track_caller]
fn assert_fits(ground: &[f64], target: impl Fn(f64) -> f64) {
    let periods = (0..60).map(|step| 0.02 * 250f64.powf(f64::from(step) / 59.0));
    let ratios = Vec::from_iter(periods.map(|period| sa(ground, period) / target(period)));
    let mean = |f: fn(&f64) -> f64| ratios.iter().map(f).sum::<f64>() / 60.0;
    assert!(ratios.iter().all(|ratio| *ratio >= 0.85), "{ratios:?}");
    assert!(
        mean(|ratio| (ratio - 1.0).powi(2)).sqrt() <= 0.05 && (mean(|ratio| *ratio) - 1.0).abs() <= 0.02,
        "{ratios:?}"
    );
    let end = ground.windows(2).fold((0.0, 0.0), |(v, d), pair| {
        let next = v + 0.005 * (pair[0] + pair[1]);
        (next, d + 0.005 * (v + next))
    });
    assert!(end.0.abs() < 1e-5 && end.1.abs() < 1e-3, "{end:?}");
}

fn bedrock(period: f64) -> f64 {
    match period {
        ..0.16 => 3.2 + 30.0 * period,
        ..0.64 => 8.0,
        _ => 5.12 / period,
    }
}

#[test]
fn a_wave_of_random_phases_fits_and_keeps_to_its_envelope() {
    let ground = wave(&Scratch::new(), &["kokuji", "--level", "very-rare", "--seed", "3"]);
    assert_eq!(ground.len(), 12001);
    assert_fits(&ground, bedrock);
    let rms = |from: usize, to: usize| {
        (ground[100 * from..100 * to].iter().map(|a| a * a).sum::<f64>() / (to - from) as f64).sqrt()
    };
    assert_close("decay", rms(90, 110) / rms(5, 35), (-0.027f64 * 65.0).exp(), 0.25);
    assert!(rms(0, 1) < 0.05 * rms(5, 35));
}

#[test]
fn a_wave_with_the_phases_of_a_record_fits_and_resembles_it() {
    let scratch = Scratch::new();
    let ground = wave(&scratch, &["kokuji", "--level", "rare", "--zone", "0.8", "--phase", "el_centro_ns"]);
    assert_fits(&ground, |period| 0.16 * bedrock(period));
    scratch.run(&["record", "el_centro_ns", "--periods", "1", "--out", "r"]).succeeds();
    let record = Vec::from_iter(
        scratch
            .read("r/history.csv")
            .lines()
            .skip(1)
            .map(|line| line.split(',').nth(1).unwrap().parse::<f64>().unwrap()),
    );
    let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
    assert!(
        ground.len() == record.len()
            && dot(&ground, &record) > 0.7 * (dot(&ground, &ground) * dot(&record, &record)).sqrt()
    );
}

#[test]
fn a_wave_that_misses_the_fit_is_an_error_and_no_file() {
    let scratch = Scratch::new();
    // No motion has a quiet band this narrow, nor less at 0.1 s than its own peak.
    scratch.write("notch.csv", "T (s),Sa (g)\n0,1\n0.09,1\n0.1,0.05\n0.5,0.05\n0.51,3\n5,0.01\n");
    scratch.run(&["wave", "notch.csv", "--out", "w.csv"]).refuses(&["misses the fit", "smoother target"]);
    scratch.run(&["wave", "kokuji", "--out", "w.csv"]).refuses(&["level", "very-rare"]);
    scratch.run(&["wave", "kokuji", "--level", "rare", "--ag", "1g", "--out", "w.csv"]).refuses(&["ag", "ec8"]);
    scratch.run(&["wave", "kokugi", "--out", "w.csv"]).refuses(&["kokuji"]);
    assert!(!scratch.path("w.csv").exists());
}

/// Chopra, Dynamics of Structures, sections 7.4 and 7.5: El Centro at 0.5 s and 5 % damping.
#[test]
fn chopras_strengths_give_his_ductilities() {
    let found = Scratch::new()
        .run(&["record", "el_centro_chopra", "--json", "--periods", "0.5", "--ductility", "1,3.11,4,7.36"])
        .json();
    let rows = found["ductility_spectrum"].as_array().unwrap();
    for (row, strength) in rows.iter().zip([1.0, 0.25, 0.195, 0.125]) {
        assert_close(&row["ductility"].to_string(), 1.0 / number(&row["strength_reduction"]), strength, 0.015);
    }
    assert_close("elastic", number(&rows[0]["sd_m"]), number(&found["spectrum"][0]["sd_m"]), 0.002);
}

#[test]
fn a_floor_in_steady_resonance_amplifies_as_in_the_closed_form() {
    let column = json!({ "section": "C", "E": "25 GPa" });
    let model = json!({
        "sections": { "C": { "width": "50 cm", "depth": "50 cm" } },
        "frame": { "spans": [], "stories": [{ "height": "4 m", "weight": "300 kN", "column": column }] },
        "analysis": { "dt": "0.002 s", "damping": { "kind": "mass", "ratio": 0.1 }, "p_delta": false },
    });
    let (scratch, period) = (Scratch::new(), number(&analyze(&model, &["modes"])["modes"][0]["period_s"]));
    let sine = (0..10_000).map(|step| format!("{:?}\n", 0.1 * (TAU * 0.002 * f64::from(step) / period).sin()));
    scratch.write("a.json", model.to_string()).write("sine.txt", String::from_iter(sine));
    let (periods, reading) = (format!("0,{period}"), ["--record", "sine.txt", "--dt", "0.002s", "--unit", "m/s2"]);
    let options =
        ["run", "a.json", "--json", "--out", "out", "--floor-spectra", "--periods", &periods, "--floor-damping", "20%"];
    let found = scratch.run(&[&options[..], &reading].concat()).json();
    let gain = |damping: f64| (1.0 + 4.0 * damping * damping).sqrt() / (2.0 * damping);
    let expected = [(0, 0.1), (0, 0.1 * gain(0.2)), (1, 0.1 * gain(0.1)), (1, 0.1 * gain(0.1) * gain(0.2))];
    for (row, (story, sa)) in found["floor_spectra"].as_array().unwrap().iter().zip(expected) {
        assert_eq!(row["story"], story);
        assert_close("Sa", number(&row["sa_m_s2"]), sa, 0.003);
    }
    assert_eq!(scratch.read("out/floor_spectra.csv").lines().count(), 5);
}
