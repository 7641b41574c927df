//! The staged RC beam, limit design (Okamoto) and contact pressure (Fujii, Kajimura and Aya).

use super::*;

const BEAM: &str = "--width 40cm --bar-depth 90cm --fc 300kgf/cm2 --fy 3000kgf/cm2 --es 2.1e6kgf/cm2";

#[test]
fn stages_of_the_worked_beam() {
    let sheet = calc("rc-stages", &format!("{BEAM} --depth 100cm --tension-bars 36cm2 --ft 30kgf/cm2"));
    for row in published("rc_bending_notes_example") {
        let (key, unit) = match row.text("quantity") {
            "x" => ("neutral_axis_m", 0.01),
            "j" => ("lever_arm_m", 0.01),
            "I" => ("second_moment_m4", 1e-8),
            "M" => ("moment_N_m", TF_M),
            "sigma_c" => ("concrete_stress_Pa", KGF_CM2),
            "sigma_s" => ("bar_stress_Pa", KGF_CM2),
            "phi" => ("curvature_1_m", 100.0),
            key => (key, 1.0),
        };
        let key = format!("{}_{key}", row.text("stage"));
        assert_results(&sheet, &[(&key, unit, row.text("computed"))]);
        if row.trusts("printed") {
            assert_printed(&key, value(&sheet, &key) / unit, row.text("printed"), 0.003);
        }
    }
}

#[test]
fn balanced_ratio_and_both_kinds_of_failure() {
    let heavy = calc("rc-balanced", &format!("{BEAM} --tension-bars 216cm2"));
    let expected =
        [("balanced_ratio", 1.0, "0.04829"), ("neutral_axis_ratio", 1.0, "0.7440"), ("moment_ratio", 1.0, "0.3553")];
    assert_results(&heavy, &expected);
    assert_results(&calc("rc-balanced", &format!("{BEAM} --tension-bars 36cm2")), &[("moment_N_m", TF_M, "91.47")]);
    assert_results(&calc("whitney", &format!("{BEAM} --tension-bars 36cm2")), &[("moment_N_m", TF_M, "91.48")]);
}

#[test]
fn plastic_moments_of_a_rectangle_an_i_and_a_t() {
    let rectangle = calc("plastic-moment", "--width 12cm --depth 20cm --yield-stress 2600kgf/cm2 --elastic-core 5cm");
    let expected =
        [("yield_moment_N_m", TF_M, "20.80"), ("plastic_moment_N_m", TF_M, "31.20"), ("moment_N_m", TF_M, "28.60")];
    assert_results(&rectangle, &expected);
    // Zp = 200 x 13 x 387 + 8 x 374^2 / 4, and Z = (200 x 400^3 - 192 x 374^3) / 2400.
    let i = calc(
        "plastic-moment",
        "--width 200mm --depth 400mm --web-width 8mm --flange 13mm --bottom-flange 13mm --yield-stress 235MPa",
    );
    assert_results(&i, &[("plastic_modulus_m3", 1e-9, "1285952"), ("elastic_modulus_m3", 1e-9, "1148243")]);
    // Flange and web have 2000 mm2 each, with their centroids 60 mm apart.
    let t = calc("plastic-moment", "--width 100mm --depth 120mm --web-width 20mm --flange 20mm --yield-stress 235MPa");
    assert_results(&t, &[("plastic_axis_m", 1e-3, "20.00"), ("plastic_modulus_m3", 1e-9, "120000")]);
}

#[test]
fn bonded_pc_beam() {
    let sheet = calc("bonded-pc", Method::named("bonded-pc").unwrap().example);
    assert_results(
        &sheet,
        &[("tendon_stress_Pa", 1e6, "1540.6"), ("neutral_axis_m", 1e-3, "151.04"), ("moment_N_m", 1e3, "653.96")],
    );
}

#[test]
fn three_mechanisms_of_a_portal() {
    for (vertical, factor) in [(0.25, "100.0"), (1.0, "75.00"), (3.0, "33.33")] {
        let flags = format!("--height 4m --span 8m --plastic-moment 100N*m --horizontal 1N --vertical {vertical}N");
        assert_results(&calc("portal-collapse", &flags), &[("collapse_factor", 1.0, factor)]);
    }
}

#[test]
fn contact_pressure_of_table_1() {
    let computed = [
        ["326.8", "3.525", "180.3", "4.899", "147.0"],
        ["326.8", "3.045", "201.6", "3.965", "158.6"],
        ["326.8", "2.718", "218.9", "3.375", "168.8"],
        ["322.8", "3.556", "166.0", "7.327", "89.4"],
        ["322.8", "3.066", "189.2", "4.605", "131.6"],
        ["322.8", "2.733", "207.8", "3.699", "149.0"],
    ];
    for (index, (row, computed)) in published("fujii_table1_contact_pressure").iter().zip(computed).enumerate() {
        let cover =
            if row.text("beta") == "inf" { String::new() } else { format!("--radius-ratio {}", row.text("beta")) };
        let flags = format!("--initial-stress 10000kgf/cm2 --ec 2.83e5kgf/cm2 --ft {}kgf/cm2 {cover}", row.text("ft"));
        let sheet = calc("contact-pressure", &flags);
        // The fourth cracked zone is close to splitting the cover, where the root is sensitive.
        let cracked = if index == 3 { 0.03 } else { 0.005 };
        let columns = [
            ("elastic_pressure_Pa", KGF_CM2, "p_elastic", 0.0),
            ("plastic_radius_ratio", 1.0, "alpha_plastic", 0.04),
            ("plastic_pressure_Pa", KGF_CM2, "p_plastic", 0.05),
            ("cracked_radius_ratio", 1.0, "alpha_cracked", cracked),
            ("cracked_pressure_Pa", KGF_CM2, "p_cracked", cracked),
        ];
        for ((key, unit, column, tolerance), computed) in columns.into_iter().zip(computed) {
            assert_results(&sheet, &[(key, unit, computed)]);
            if row.trusts(column) {
                assert_printed(column, value(&sheet, key) / unit, row.text(column), tolerance);
            }
        }
        // The ratios repeat the pressures, and add the rounding of two three-digit numbers to their tolerance.
        let rounding = 0.5 / 198.0 + 0.5 / 323.0;
        for (zone, tolerance) in [("plastic", 0.05 + rounding), ("cracked", cracked + rounding)] {
            let ratio = value(&sheet, &format!("{zone}_pressure_Pa")) / value(&sheet, "elastic_pressure_Pa");
            assert_printed(zone, ratio, row.text(&format!("{zone}_over_elastic")), tolerance);
        }
    }
}

#[test]
fn strong_concrete_stays_elastic_and_thin_cover_splits() {
    let wire = "--initial-stress 10000kgf/cm2 --ec 2.83e5kgf/cm2";
    let strong = calc("contact-pressure", &format!("{wire} --ft 400kgf/cm2"));
    assert_results(&strong, &[("cracked_pressure_Pa", KGF_CM2, "326.8"), ("plastic_pressure_Pa", KGF_CM2, "326.8")]);
    let thin = calc("contact-pressure", &format!("{wire} --ft 30kgf/cm2 --radius-ratio 5"));
    assert!(thin.number("cracked_pressure_Pa").is_none() && thin.warnings[0].contains("through the cover"));
}
