//! Required hoops and code rules: Kishimoto (2000), part I, chapters 1 and 3.

use pcframe_design::calc::Value;

use super::*;

#[test]
fn column_hoops_meet_the_published_chart_readings() {
    let computed = ["0.321", "0.183", "0.563", "0.323", "1.189", "1.613", "1.193"];
    for (row, computed) in published("kishimoto2000_sec1_7_chart_cases").iter().zip(computed) {
        let [rotation, axial, fc, fy, ties, core, pitch] =
            ["theta_u", "eta", "Fc", "fy_hoop", "ns", "Ac_over_Ag", "S_over_D"].map(|column| row.text(column));
        let column = format!(
            "--axial-ratio {axial} --fc {fc}kgf/cm2 --hoop-fy {fy}kgf/cm2 --cross-ties {ties} --core-ratio {core} --pitch-ratio {pitch}"
        );
        let sheet = calc("column-hoops", &format!("{column} --rotation {rotation}"));
        assert_within(row.text("case"), 100.0 * value(&sheet, "required_hoop_ratio"), row.number("ps_percent"), 0.05);
        assert_results(&sheet, &[("formula_hoop_ratio", 0.01, computed)]);
        let inverse = calc("column-hoops", &format!("{column} --hoop-ratio {}", value(&sheet, "formula_hoop_ratio")));
        assert_within("inverse", value(&inverse, "rotation_capacity_rad"), row.number("theta_u"), 1e-12);
    }
}

#[test]
fn the_analysis_fit_and_both_geometry_factors() {
    let column = "--rotation 0.02 --axial-ratio 0.5 --fc 400kgf/cm2 --hoop-fy 4500kgf/cm2 --cross-ties 1";
    let sheet = calc("column-hoops", &format!("{column} --core-ratio 0.64 --pitch-ratio 0.2 --fit analysis"));
    assert_results(&sheet, &[("required_hoop_ratio", 0.01, "1.730")]);
    for (geometry, factor) in [("base", "1.0000"), ("chart", "1.39")] {
        let sheet =
            calc("column-hoops", &format!("{column} --core-ratio 0.81 --pitch-ratio 0.1 --geometry {geometry}"));
        assert_results(&sheet, &[("geometry_factor", 1.0, factor)]);
    }
}

#[test]
fn beam_hoops_in_both_directions() {
    for (fc, ties, percent) in [(300, 0, "0.5805"), (500, 1, "0.5606")] {
        let beam = format!("--q 0.25 --fc {fc}kgf/cm2 --hoop-fy 3500kgf/cm2 --cross-ties {ties} --pitch-ratio 0.25");
        let sheet = calc("beam-hoops", &format!("{beam} --rotation 1/50 --hoop-ratio {percent}%"));
        assert_results(&sheet, &[("required_hoop_ratio", 0.01, percent), ("rotation_capacity_rad", 1.0, "0.02000")]);
    }
    let small = "--q 0.25 --fc 300kgf/cm2 --hoop-fy 3500kgf/cm2 --cross-ties 0 --rotation 0.02 --size small";
    assert_results(&calc("beam-hoops", small), &[("required_hoop_ratio", 0.01, "0.2700")]);
}

#[test]
fn new_rc_factors_and_limit_drift() {
    let column = "--fc 36MPa --hoop-ratio 0.008 --hoop-fy 345MPa --pitch-ratio 0.125 --axial 5000kN --width 0.8m \
                  --depth 0.8m --core-width 0.7m --core-depth 0.7m";
    for row in published("kishimoto2000_newrc_alpha_beta") {
        let sheet = calc("new-rc", &format!("{column} --cross-ties {}", row.text("ns")));
        assert_results(&sheet, &[("new_rc_alpha", 1.0, row.text("alpha")), ("new_rc_beta", 1.0, row.text("beta"))]);
    }
    for method in ["new-rc", "column-hoops"] {
        let sheet = calc(method, &format!("{column} --cross-ties 2"));
        assert_results(
            &sheet,
            &[("new_rc_core_strength_Pa", 1e6, "38.89"), ("new_rc_limit_drift_rad", 1.0, "0.03394")],
        );
    }
}

#[test]
fn nzs_3101_amounts_and_detailing() {
    let column = "--bar-ratio 0.02 --fy 400MPa --fc 30MPa --hoop-fy 300MPa --axial-ratio 0.4 --width 0.8m --depth 0.8m \
                  --core-width 0.7m --core-depth 0.7m --bar-diameter 25mm --pitch 100mm --restrained-bars 720mm2";
    let expected = [
        ("nzs_rectangular_ratio", 1.0, "0.01237"),
        ("nzs_spiral_ratio", 1.0, "0.01686"),
        ("nzs_protected_rectangular_ratio", 0.7, "0.01237"),
        ("nzs_leg_area_m2", 1e-6, "40.00"),
        ("nzs_pitch_m", 1e-3, "150.0"),
    ];
    assert_results(&calc("nzs-3101", column), &expected);
}

#[test]
fn aij_pitch_is_the_base_pitch_for_the_base_member_and_scales_with_the_hoop_area() {
    for (table, member, width, hoop) in [("column", "column", 100.0, 13.0), ("beam", "beam", 50.0, 10.0)] {
        for row in published(&format!("kishimoto2000_aij1990_{table}_pitch")) {
            let base = row.number("S0_cm");
            let sheet = |width: f64, hoop: f64| {
                calc(
                    "aij-pitch",
                    &format!("--member {member} --base-pitch {base}cm --width {width}cm --hoop-diameter {hoop}mm"),
                )
            };
            let cap = if member == "beam" { 10.0 } else { 15.0 };
            assert_within(table, 100.0 * value(&sheet(width, hoop), "aij_pitch_m"), base.min(cap), 1e-9);
            assert_within(
                table,
                100.0 * value(&sheet(0.5 * width, 2.0 * hoop), "aij_scaled_pitch_m"),
                8.0 * base,
                1e-9,
            );
        }
    }
}

#[test]
fn rank_of_1983() {
    let beam = "--fc 300kgf/cm2 --fpy 15000kgf/cm2";
    let rank = |flags: &str| calc("pc-rank", &format!("{beam} {flags}"));
    let expected = [
        ("rank_strain", 1.0, "0.00575"),
        ("rank_critical_index", 1.0, "0.2950"),
        ("rank_fa_hoop_ratio", 0.01, "0.84"),
        ("rank_fb_hoop_ratio", 0.01, "0.62"),
        ("rank_fc_hoop_ratio", 0.01, "0.34"),
    ];
    assert_results(&rank("--tension-index 0.3 --hoop-ratio 0.8%"), &expected);
    assert_results(&rank("--tension-index 0.4"), &[("rank_fc_hoop_ratio", 0.01, "1.04")]);
    for (flags, word) in [("0.29", "FA"), ("0.3", "FB"), ("0.35", "FC"), ("0.36", "FD"), ("0.2 --pitch 12cm", "FD")] {
        let sheet = rank(&format!("--hoop-ratio 0.8% --tension-index {flags}"));
        assert_eq!(sheet.results().last().unwrap().value, Value::Word(word.into()), "{flags}");
    }
}
