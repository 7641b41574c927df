//! The cyclic test of a reinforcing bar in the examples of quoFEM (NHERI SimCenter).

use std::fs;

use pcframe_material::{Bilinear, Material, MenegottoPinto, RambergOsgood, Specimen};
use pcframe_report::{Axis, Figure, Series, Table};

use crate::support::{reference, save_experiment};

/// Read from the plateau of the test.
const FY: f64 = 525e6;
const MODULUS: f64 = 200e9;

#[test]
#[cfg_attr(not(has_reference), ignore = "needs PCFRAME_REFERENCE")]
fn ramberg_osgood_follows_the_measured_bar() {
    let folder = reference("reference/experiments/rebar_coupon");
    let read = |name: &str| -> Vec<f64> {
        let text = fs::read_to_string(folder.join(name)).unwrap();
        text.split([',', ' ', '\n', '\r']).filter(|word| !word.is_empty()).map(|word| word.parse().unwrap()).collect()
    };
    let measured =
        Vec::from_iter(read("stress.1.coords").into_iter().zip(read("calDataField.csv").iter().map(|mpa| 1e6 * mpa)));
    let bar = RambergOsgood::new(FY, MODULUS, RambergOsgood::EXPONENT).unwrap();
    // The test stops short of the tensile strength; 1.5 fy is what the columns assume where none is reported.
    let hardening = bar.with_hardening(1.5 * FY, RambergOsgood::HARDENING_STRAIN, RambergOsgood::ULTIMATE_STRAIN);
    let laws: [(&str, Material); 4] = [
        ("ramberg_osgood with fu", hardening.unwrap().into()),
        ("ramberg_osgood", bar.into()),
        ("menegotto_pinto", MenegottoPinto::new(FY, MODULUS, 0.01, 20.0, 0.925, 0.15).unwrap().into()),
        ("bilinear", Bilinear::new(FY, MODULUS, 0.01).unwrap().into()),
    ];
    let work = |curve: &[(f64, f64)]| {
        curve.windows(2).map(|pair| (pair[0].1 + pair[1].1) * (pair[1].0 - pair[0].0)).sum::<f64>()
    };
    let mut table = Table::new(["law", "rms error (% of fy)", "error in work (%)"]);
    let results = laws.map(|(name, material)| {
        let mut specimen = Specimen::new(&material);
        let curve = Vec::from_iter(measured.iter().map(|&(strain, _)| (strain, specimen.load(strain).stress)));
        let squares: f64 = curve.iter().zip(&measured).map(|(own, test)| (own.1 - test.1).powi(2)).sum();
        let errors = [(squares / curve.len() as f64).sqrt() / FY, work(&curve) / work(&measured) - 1.0];
        table.row(std::iter::once(name.to_owned()).chain(errors.map(|error| format!("{:.1}", 100.0 * error))));
        (errors, curve)
    });
    let figure = Figure::single("Measured bar", Axis::percent("Strain"), Axis::new("Stress", "MPa").factor(1e-6))
        .with(Series::line("measured", measured).solid().muted())
        .with(Series::line(laws[0].0, results[0].1.clone()).solid());
    save_experiment("bar.txt", &table.to_string());
    save_experiment("bar_loops.svg", &figure.svg());
    assert!(results[0].0.iter().all(|error| error.abs() < 0.06), "{table}");
}
