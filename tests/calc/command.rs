//! `pcframe calc` as people use it.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;
use crate::support::{Outcome, Scratch};

pub(super) fn run(scratch: &Scratch, line: &str) -> Outcome {
    scratch.run(&["calc"].into_iter().chain(line.split_whitespace()).collect::<Vec<_>>())
}

#[test]
fn every_example_prints_its_source_gives_json_and_draws_its_charts() {
    let scratch = Scratch::new();
    for method in Method::all() {
        let line = format!("{} {}", method.name, method.example);
        assert!(run(&scratch, &line).succeeds().stdout.contains(method.source));
        let document = run(&scratch, &format!("{line} --json --out {}", method.name)).json();
        let sheet = calc(method.name, method.example);
        assert_eq!(
            document["results"].as_object().unwrap().len(),
            sheet.results().count(),
            "{}: a key repeats",
            method.name
        );
        for chart in &sheet.charts {
            assert!(scratch.read(&format!("{}/{}.svg", method.name, chart.name)).contains(chart.title));
        }
    }
}

#[test]
fn a_case_outside_the_range_is_answered_with_the_range() {
    let line = "beam-hoops --rotation 1/10 --q 0.25 --fc 100MPa --hoop-fy 345MPa --cross-ties 0 --pitch-ratio 0.25";
    let warnings = run(&Scratch::new(), line).succeeds().stderr;
    assert!(warnings.contains("0.02 rad to 0.05 rad") && warnings.contains("29.42 MPa to 78.453 MPa"), "{warnings}");
}

#[test]
fn a_slip_of_unit_in_any_stress_gets_a_warning_or_a_refusal() {
    for method in Method::all() {
        let example = calc(method.name, method.example);
        assert!(!example.warnings.concat().contains("usual"), "{}: {:?}", method.name, example.warnings);
        for line in &example.inputs {
            let pcframe_design::calc::Value::Number(stress, pcframe_design::calc::Kind::Stress) = line.value else {
                continue;
            };
            for factor in [1e-3, 1e3].into_iter().filter(|_| stress > 0.0) {
                let mut given = method.read(&pairs(method.example)).unwrap();
                given.set(&line.label, stress * factor);
                let named = |sheet: Sheet| sheet.warnings.iter().any(|warning| warning.starts_with(&line.label));
                assert!(method.run(&given).map_or(true, named), "{}: {} times {factor}", method.name, line.label);
            }
        }
    }
}

#[test]
fn impossible_input_is_refused_by_name() {
    let scratch = Scratch::new();
    let beam = "--bar-depth 90cm --fc 30MPa --fy 345MPa";
    let hoops = "column-hoops --axial-ratio 0.3 --fc 30MPa --hoop-fy 345MPa --core-ratio 0.8 --pitch-ratio 0.1";
    for (line, words) in [
        (format!("whitney {beam}"), &["--width", "--tension-bars"][..]),
        (format!("whitney {beam} --tension-bars 4-D25 --width 40"), &["--width", "unit"]),
        (format!("whitney {beam} --tension-bars 4-D25 --width -40cm"), &["--width", "greater than zero"]),
        (format!("whitney {beam} --tension-bars 4-D25 --width 1e300m"), &["--width", "in size"]),
        (format!("whitney {beam} --tension-bars 900cm2 --width 40cm"), &["--tension-bars", "rc-balanced"]),
        (format!("rc-stages {beam} --tension-bars 4-D25 --width 40cm --depth 80cm"), &["--bar-depth", "--depth"]),
        (format!("{hoops} --cross-ties 0 --rotation 1/50"), &["--cross-ties", "1 or more"]),
        (format!("{hoops} --cross-ties 2 --hoop-ratio 0.5"), &["--hoop-ratio", "percentage"]),
        (format!("{hoops} --cross-ties 2"), &["--rotation", "--hoop-ratio"]),
    ] {
        run(&scratch, &line).refuses(words);
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(6), failure_persistence: None, ..ProptestConfig::with_cases(400) })]
    #[test]
    fn any_input_gives_a_refusal_or_finite_results_with_no_negative_strength(
        index in 0..Method::all().len(),
        changes in prop::collection::vec((0..40_usize, prop::sample::select(&[0.0, -1.0, 1e-300, 1e-3, 0.1, 0.5, 2.0, 10.0, 1e3, 1e300][..])), 1..4),
    ) {
        let method = &Method::all()[index];
        let example = calc(method.name, method.example);
        let mut given = method.read(&pairs(method.example)).unwrap();
        for (input, factor) in changes {
            let line = &example.inputs[input % example.inputs.len()];
            if let pcframe_design::calc::Value::Number(number, _) = line.value {
                given.set(&line.label, number * factor);
            }
        }
        for line in method.run(&given).iter().flat_map(Sheet::results) {
            if let pcframe_design::calc::Value::Number(number, _) = line.value {
                prop_assert!(number.is_finite() && (number >= 0.0 || !line.key.ends_with("_N_m")), "{}: {line:?} {given:?}", method.name);
            }
        }
    }
}
