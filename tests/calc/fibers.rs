//! The methods on sections of a model file, beside the fibre analysis.

use serde_json::{Value, json};

use super::command::run;
use super::*;
use crate::support::{Scratch, assert_close, number, repository_json};

/// The results of a method on the base sections, after `changes` to the file, each a pointer and its value.
fn on_section(changes: &[(&str, Value)], line: &str) -> Value {
    let mut model = repository_json("models/base_sections.json");
    for (pointer, value) in changes {
        *model.pointer_mut(pointer).unwrap() = value.clone();
    }
    run(Scratch::new().write("model.json", model.to_string()), &format!("{line} --model model.json --json")).json()["results"].clone()
}

/// Checks a table of required hoops against `exact`, which `scripts/exact_sections.py` integrates with no
/// unloading, and against the copy in the manual. Returns the root-mean-square gap to the formula, in points.
fn check_table<const N: usize>(
    rows: [(&str, [f64; N]); 3],
    margins: [f64; 2],
    ratios: impl Fn(&str, usize) -> (f64, f64),
) -> f64 {
    let manual = std::fs::read_to_string(repository("docs/calc.md")).unwrap();
    let (mut squares, mut missing) = (0.0, String::new());
    for (rotation, exact) in rows {
        let mut row = format!("| {rotation} |");
        for (column, exact) in exact.into_iter().enumerate() {
            let (fibers, formula) = ratios(rotation, column);
            assert!((-margins[0]..=margins[1]).contains(&(100.0 * fibers - exact)), "{rotation}, {column}: {fibers}");
            squares += (100.0 * (fibers - formula)).powi(2);
            row += &format!(" {:.2} / {:.2} |", 100.0 * fibers, 100.0 * formula);
        }
        if !manual.contains(&row) {
            missing += &format!("{row}\n");
        }
    }
    let gap = (squares / (3 * N) as f64).sqrt();
    assert!(
        missing.is_empty() && manual.contains(&format!("gap is {gap:.2} points")),
        "docs/calc.md lacks:\n{missing}{gap}"
    );
    gap
}

#[test]
fn hoops_required_in_the_base_column() {
    let exact = [
        ("1/50", [0.00, 0.17, 0.26, 0.34, 0.46, 0.59, 0.69]),
        ("1/30", [0.19, 0.32, 0.45, 0.55, 0.70, 0.86, 0.97]),
        ("1/20", [0.31, 0.48, 0.63, 0.76, 0.94, 1.12, 1.24]),
    ];
    let gap = check_table(exact, [0.02, 0.02], |rotation, column| {
        let axial = ["1/6", "1/4", "1/3", "0.4", "0.5", "0.6", "2/3"][column];
        let results = on_section(
            &[],
            &format!("column-hoops --section column --fit analysis --rotation {rotation} --axial-ratio {axial}"),
        );
        (number(&results["fiber_required_hoop_ratio"]), number(&results["formula_hoop_ratio"]))
    });
    assert!(gap < 0.1);
}

#[test]
fn hoops_required_in_the_base_beam() {
    let exact =
        [("1/50", [0.00, 0.20, 0.37, 0.58]), ("1/33", [0.00, 0.35, 0.61, 0.86]), ("1/20", [0.25, 0.64, 0.97, 1.28])];
    // Elastic unloading of the yielded tendon delays Lc: with 0.4 % of hoops and q = 0.3, from 0.0203 to 0.0223
    // under a cover that falls at Kent and Park's slope. The exact values, which leave it out, bound ours from above.
    let steep = json!({ "law": "kent_park", "fc": "300 kgf/cm2", "eps0": 0.002166, "fcu": "0 MPa", "epscu": 0.005228 });
    let unloading = on_section(&[("/materials/concrete", steep)], "beam-hoops --section beam --rotation 0.0223");
    assert_within("with unloading", 100.0 * number(&unloading["fiber_required_hoop_ratio"]), 0.4, 0.02);
    let gap = check_table(exact, [f64::INFINITY, 0.02], |rotation, column| {
        let tendons = [("/sections/beam/tendons/0/area", json!(format!("{} cm2", 12 * (column + 1))))];
        let results = on_section(&tendons, &format!("beam-hoops --section beam --fit analysis --rotation {rotation}"));
        (number(&results["fiber_required_hoop_ratio"]), number(&results["formula_hoop_ratio"]))
    });
    assert!(gap < 0.15);
}

#[test]
fn a_section_gives_the_same_as_its_quantities_and_a_fibre_moment() {
    let beam = "--width 60cm --depth 1m --fc 300kgf/cm2 --tension-bars 60cm2 --compression-bars 60cm2 --fy 3500kgf/cm2 \
                --bar-depth 90cm --compression-bar-depth 10cm --tendon-area 36cm2 --fpy 15000kgf/cm2 --fpe 10200kgf/cm2";
    for (face, depth) in [("top", 80), ("bottom", 20)] {
        let results = on_section(&[], &format!("beam-moment --section beam --compressed {face}"));
        let by_hand = calc("beam-moment", &format!("{beam} --tendon-depth {depth}cm"));
        assert_close(face, number(&results["moment_N_m"]), value(&by_hand, "moment_N_m"), 1e-9);
    }
    let column = on_section(&[], "column-moment --section column --axial 7355kN");
    assert_close("fibres", number(&column["fiber_moment_N_m"]), 5450e3, 0.01);
    assert_close("Lc", number(&column["fiber_lc_rotation_rad"]), 0.0470, 0.03);
}

#[test]
fn the_column_formula_lies_near_the_fibres_with_intermediate_bars() {
    let layer = |area: f64, depth: f64| json!({ "material": "bar", "area": format!("{area} mm2"), "depth": format!("{depth} mm") });
    let spread = (0..20).map(|index| layer(600.0, 80.0 + 42.0 * (f64::from(index) + 0.5)));
    let changes = [
        ("/sections/column/bars", spread.chain([layer(6000.0, 80.0), layer(6000.0, 920.0)]).collect()),
        ("/sections/column/hoops/bar", json!("205.819 mm2")),
        ("/sections/column/hoops/fy", json!("345 MPa")),
        ("/materials/concrete/fc", json!("30 MPa")),
        ("/materials/bar", json!({ "law": "bilinear", "fy": "345 MPa", "E": "205 GPa", "b": 0 })),
    ];
    for (axial, formula, fibers) in
        [(-6, 989.0, 1033.0), (0, 3500.5, 3499.0), (9, 5626.2, 5885.0), (18, 5890.5, 6497.0), (27, 4338.8, 5188.0)]
    {
        let results = on_section(&changes, &format!("column-moment --section column --axial {axial}MN"));
        assert_close("formula", number(&results["moment_N_m"]), formula * 1e3, 0.001);
        assert_close("fibres", number(&results["fiber_moment_N_m"]), fibers * 1e3, 0.01);
    }
}

/// The thesis's own analysis, met by fibres with no hoops and a tendon that is linear to 0.85 of its yield stress.
#[test]
fn tendon_stress_of_the_fibres_is_near_the_published_analysis() {
    for row in published("kishimoto2000_table4_3_1_tendon_stress") {
        let changes = [
            ("/materials/tendon", json!({ "law": "tendon", "fy": "15000 kgf/cm2", "E": "2.0e6 kgf/cm2", "b": 0 })),
            ("/sections/beam/hoops", Value::Null),
            ("/sections/beam/tendons/0/area", json!(format!("{} cm2", 120.0 * row.number("q_sp")))),
            ("/sections/beam/tendons/0/depth", json!(format!("{} m", row.text("dp_over_D")))),
            ("/sections/beam/tendons/0/bond", json!(row.number("F"))),
        ];
        let results = on_section(&changes, "beam-moment --section beam --rotation 0.0075");
        assert_close(
            &format!("{row:?}"),
            number(&results["fiber_tendon_stress_Pa"]) / KGF_CM2,
            row.number("stress_analysis"),
            0.015,
        );
    }
}
