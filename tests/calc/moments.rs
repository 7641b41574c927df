//! Ultimate moments of columns and PC beams: Kishimoto (2000), part I, chapters 2 and 4.

use super::*;

#[test]
fn confined_column_and_the_building_center_formula() {
    let column = "--width 1m --depth 1m --core-width 0.9m --core-depth 0.9m --bar-inset 80mm --bar-area 24000mm2 \
                  --outer-share 0.5 --fy 345MPa --hoop-fy 345MPa --fc 30MPa --pitch 100mm --cross-ties 2 \
                  --hoop-ratio 0.00823275";
    for (ratio, whole, core, code) in [
        (-0.2, "989.0", "964.3", "718.2"),
        (0.0, "3500.5", "3378.9", "2608.2"),
        (0.3, "5626.2", "5570.6", "5758.2"),
        (0.6, "5485.4", "5890.5", "4490.3"),
        (0.9, "3237.2", "4338.8", "2497.6"),
    ] {
        let expected = [
            ("confinement_index", 1.0, "0.4000"),
            ("core_strength_Pa", 1e6, "40.20"),
            ("whole_k1k3", 1.0, "0.7542"),
            ("whole_k2", 1.0, "0.4346"),
            ("core_k1k3", 1.0, "0.8593"),
            ("core_k2", 1.0, "0.4645"),
            ("whole_moment_N_m", 1e3, whole),
            ("core_moment_N_m", 1e3, core),
            ("moment_N_m", 1e3, if ratio > 0.5 { core } else { whole }),
            ("building_center_moment_N_m", 1e3, code),
        ];
        assert_results(&calc("column-moment", &format!("{column} --axial {}MN", 30.0 * ratio)), &expected);
    }
}

const BEAM: &str = "--width 600mm --depth 1m --fc 30MPa --tension-bars 6000mm2 --compression-bars 6000mm2 --fy 345MPa \
                    --bar-depth 900mm --compression-bar-depth 100mm --tendon-area 2400mm2 --tendon-depth 700mm \
                    --fpy 1500MPa --fpe 1000MPa --ep 200GPa";

#[test]
fn pc_beam_by_three_codes_and_with_bond() {
    let expected = [
        ("pc_standard_moment_N_m", 1e3, "3490.0"),
        ("prc_bonded_moment_N_m", 1e3, "3745.1"),
        ("prc_unbonded_moment_N_m", 1e3, "3216.4"),
        ("aij_1990_moment_N_m", 1e3, "3811.7"),
        ("tendon_stress_Pa", 1e6, "1366.7"),
        ("moment_N_m", 1e3, "3649.6"),
    ];
    assert_results(&calc("beam-moment", &format!("{BEAM} --bond 0.5 --rotation 0.01")), &expected);
    let printed = calc("beam-moment", &format!("{BEAM} --bond 0.5 --rotation 0.01 --form printed"));
    assert_results(&printed, &[("tendon_stress_Pa", 1e6, "1275"), ("moment_N_m", 1e3, "3534.8")]);
    for (law, factor) in [("eq_4.3-1", "0.4380"), ("eq_4.3-2", "0.5232")] {
        assert_results(
            &calc("beam-moment", &format!("{BEAM} --bond-law {law} --rotation 0.0075")),
            &[("bond", 1.0, factor)],
        );
    }
}

#[test]
fn tendon_stress_is_the_published_formula_column() {
    for row in published("kishimoto2000_table4_3_1_tendon_stress") {
        let flags = format!(
            "--width 60cm --depth 100cm --fc 300kgf/cm2 --fpy 15000kgf/cm2 --fpe 10200kgf/cm2 --rotation 0.0075 \
             --tendon-area {}cm2 --tendon-depth {}m --bond {}",
            120.0 * row.number("q_sp"),
            row.text("dp_over_D"),
            row.text("F")
        );
        let stress = value(&calc("beam-moment", &flags), "tendon_stress_Pa") / KGF_CM2;
        assert_within(&flags, stress, row.number("stress_formula"), 1e-6);
        assert_printed(&flags, stress / row.number("stress_analysis"), row.text("ratio"), 0.0);
    }
}
