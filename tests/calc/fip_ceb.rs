//! The tables and examples of Inomata (1973).

use super::*;

/// The charts for the tendon of a row.
fn reading(row: &Row, flags: &str) -> Sheet {
    let kind = match &row.text("tendon")[..4] {
        "bar1" => "bar-1",
        "bar2" => "bar-2",
        _ => "strand",
    };
    let strength = row.text("Rp_design").parse().unwrap_or(10_000.0) * 1.15;
    calc("fip-charts", &format!("--tendon {kind} --fpu {strength}kgf/cm2 {flags}"))
}

#[test]
fn tables_1_and_2_limits_of_the_bars() {
    for row in published("inomata1973_table1_2_alpha_crit") {
        let sheet = calc("fip-charts", &format!("--fy {}kgf/cm2", row.text("fy")));
        assert_printed("Rs", value(&sheet, "bar_design_strength_Pa") / KGF_CM2, row.text("fy_design"), 0.0);
        assert_within("alpha", value(&sheet, "critical_alpha"), row.number("alpha_crit"), 0.0005);
        assert_within("m", value(&sheet, "critical_moment_ratio"), row.number("m_u_max"), 0.0005);
    }
}

#[test]
fn table_3_stress_block() {
    for row in published("inomata1973_table3_stress_block") {
        let strain = row.number("eps_c_permille") / 1000.0;
        let at = if row.number("alpha") < 0.26 {
            format!("--top-strain {strain}")
        } else {
            format!("--alpha {}", row.text("alpha"))
        };
        let sheet = calc("fip-charts", &at);
        assert_within(&at, value(&sheet, "top_strain"), strain, 1e-12);
        for (column, key) in [("psi", "psi"), ("alpha", "alpha"), ("m_u", "moment_ratio")] {
            if row.trusts(column) {
                assert_within(&format!("{column} {at}"), value(&sheet, key), row.number(column), 0.00015);
            }
        }
    }
}

#[test]
fn table_4_elastic_limits() {
    for row in published("inomata1973_table4_tendons") {
        let limit = 1000.0 * value(&reading(&row, ""), "tendon_elastic_limit");
        assert_within(row.text("tendon"), limit, row.number("eps_pe_permille"), 0.01);
    }
}

/// Checks a table in which a `mean` row averages the rows of its group that come before it.
fn check_with_means(
    table: &str,
    column: &str,
    margin: f64,
    group: impl Fn(&Row) -> String,
    ours: impl Fn(&Row) -> f64,
) {
    let mut groups: BTreeMap<String, Vec<f64>> = BTreeMap::new();
    for row in published(table) {
        let members = groups.entry(group(&row)).or_default();
        let actual = if row.text("tendon").starts_with("mean") {
            let members = std::mem::take(members);
            members.iter().sum::<f64>() / members.len() as f64
        } else {
            members.push(ours(&row));
            members[members.len() - 1]
        };
        if row.trusts(column) {
            assert_within(&format!("{table} {row:?}"), actual, row.number(column), margin);
        }
    }
}

#[test]
fn tables_5_to_7_neutral_axis_at_a_tendon_stress() {
    let alpha = |row: &Row, eta: &str| {
        value(&reading(row, &format!("--prestress-ratio {} --eta {eta}", row.text("eta0"))), "alpha")
    };
    for table in ["inomata1973_table5_eta_alpha_wire_strand", "inomata1973_table6_eta_alpha_bar1"] {
        let group = |row: &Row| format!("{} {}", row.text("eta0"), row.text("eta"));
        check_with_means(table, "alpha", 0.0015, group, |row| alpha(row, row.text("eta")));
    }
    check_with_means(
        "inomata1973_table7_bar2",
        "alpha_max",
        0.0015,
        |row| row.text("eta0").into(),
        |row| alpha(row, "0.8"),
    );
}

#[test]
fn table_8_stress_at_the_strain_limit() {
    let eta = |row: &Row| value(&reading(row, &format!("--prestress-ratio {}", row.text("eta0"))), "eta_10");
    check_with_means("inomata1973_table8_eta10", "eta10", 0.0005, |row| row.text("eta0").into(), eta);
}

const SLAB: &str = "--width 100cm --fc 350kgf/cm2 --fpu 15500kgf/cm2 --prestress-ratio 0.6";
const TEE: &str = "--width 200cm --web-width 20cm --flange 21.5cm --tendon-depth 267cm --fc 400kgf/cm2 \
                   --fpu 17500kgf/cm2 --prestress-ratio 0.5547";

#[test]
fn worked_examples() {
    for row in published("inomata1973_examples") {
        let sheet = match row.text("example") {
            "slab_d90" => calc("fip-steel", &format!("{SLAB} --moment 375tf*m --tendon-depth 90cm")),
            "slab_d81" => calc("fip-steel", &format!("{SLAB} --moment 375tf*m --tendon-depth 81cm")),
            "tee_design" => calc("fip-steel", &format!("{TEE} --moment 2220tf*m")),
            _ => calc("fip-moment", &format!("{TEE} --tendon-area 78.05cm2")),
        };
        let actual = match row.text("quantity") {
            "m_u" => value(&sheet, "moment_ratio"),
            "w_p" => value(&sheet, "tendon_index"),
            "A_p" => value(&sheet, "tendon_area_m2") * 1e4,
            "M_u" => value(&sheet, "moment_N_m") / TF_M,
            key => value(&sheet, key),
        };
        assert_printed(&format!("{row:?}"), actual, row.text("computed"), 1e-3);
        if row.trusts("printed") {
            assert_printed(&format!("{row:?}"), actual, row.text("printed"), 0.01);
        }
    }
    let as_built = calc("fip-moment", &format!("{SLAB} --tendon-depth 81cm --tendon-area 40.06cm2"));
    assert_results(&as_built, &[("moment_N_m", TF_M, "329")]);
}

#[test]
fn bars_sized_beside_tendons_give_the_moment_back() {
    let section = format!("{TEE} --tendon-area 40cm2 --fy 400MPa --bar-depth 267cm");
    let bars = value(&calc("fip-steel", &format!("{section} --find bars --moment 3000tf*m")), "bar_area_m2");
    assert_results(
        &calc("fip-moment", &format!("{section} --tension-bars {bars}m2")),
        &[("moment_N_m", TF_M, "3000.0")],
    );
    assert_eq!(value(&calc("fip-steel", &format!("{section} --find bars --moment 500tf*m")), "bar_area_m2"), 0.0);
}
