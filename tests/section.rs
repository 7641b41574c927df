//! `pcframe section`.

use serde_json::{Value, json};

use crate::support::{Scratch, assert_close, number};

/// The base column of Kishimoto (2000), and a beam inside the range of `pc_trilinear`. There is no frame.
fn sections() -> Scratch {
    let model = json!({
        "materials": {
            "plain": { "law": "nakatsuka", "fc": "29.42 MPa" },
            "bar": { "law": "bilinear", "fy": "343.2 MPa", "E": "205940 MPa", "b": 0 },
            "beam": { "law": "kent_park", "fc": "350 kgf/cm2", "eps0": 0.0022, "fcu": "280 kgf/cm2", "epscu": 0.015 },
            "smooth": { "law": "menegotto_pinto", "fy": "3500 kgf/cm2", "E": "2.1e6 kgf/cm2", "b": 0.002 },
            "strand": { "law": "tendon", "fy": "15000 kgf/cm2" }
        },
        "sections": {
            "column": {
                "width": "1 m", "depth": "1 m", "concrete": "plain",
                "hoops": { "bar": "112.5 mm2", "pitch": "100 mm", "cross_ties": 2, "fy": "343.2 MPa", "cover": "50 mm" },
                "bars": [{ "material": "bar", "area": "10000 mm2", "cover": "100 mm" }]
            },
            "beam": {
                "width": "40 cm", "depth": "100 cm", "layers": 100, "concrete": "beam",
                "bars": [{ "material": "smooth", "area": "40 cm2", "cover": "10 cm" }],
                "tendons": [{ "material": "strand", "area": "28 cm2", "stress": "10200 kgf/cm2", "bond": 0 }]
            },
            "<tee>": { "like": "beam", "top_flange": { "width": "1.2 m", "thickness": "15 cm" } },
            "plain": { "width": "40 cm", "depth": "40 cm", "concrete": "plain" },
            "elastic": { "A": "1 m2", "I": "0.1 m4" }
        }
    });
    let scratch = Scratch::new();
    scratch.write("sections.json", model.to_string());
    scratch
}

fn entry<'a>(list: &'a Value, key: &str, name: &str) -> &'a Value {
    list.as_array().unwrap().iter().find(|entry| entry[key] == name).unwrap_or_else(|| panic!("no {name} in {list}"))
}

#[test]
fn the_base_column_has_its_limit_points_in_both_directions() {
    let arguments = ["section", "sections.json", "column", "--axial", "7355 kN", "--layers", "200", "--json"];
    let result = sections().run(&arguments).json();
    for (direction, sign) in [("positive", 1.0), ("negative", -1.0)] {
        assert_close("Mmax", number(&result[direction]["moment_max_N_m"]), sign * 5450e3, 0.001);
        for (limit, rotation) in [("max_k1k3", 0.0243), ("hoop_fracture", 0.0377), ("lc", 0.0470), ("0.8_peak", 0.0492)]
        {
            let point = entry(&result[direction]["limits"], "limit", limit);
            assert_close(limit, number(&point["rotation_rad"]), sign * rotation, 0.015);
        }
    }
    for state in result["positive"]["points"].as_array().unwrap() {
        let sum: f64 = ["concrete", "bars", "tendons"].iter().map(|share| number(&state[share]["tension_N"])).sum();
        assert_close("shares", sum, -7355e3, 1e-7);
    }
}

#[test]
fn a_prestressed_beam_shows_pc_trilinear_beside_its_fibres() {
    let scratch = sections();
    let result =
        scratch.run(&["section", "sections.json", "beam", "--cycles", "1/100", "--json", "--out", "beam"]).json();
    assert_close(
        "cracking",
        number(&entry(&result["positive"]["limits"], "limit", "cracking")["moment_N_m"]),
        685.5e3,
        1e-4,
    );
    for (model, damping) in [("fiber", 0.146), ("pc_trilinear", 0.159), ("pc_trilinear_published", 0.167)] {
        let found = &entry(&result["cyclic"], "model", model)["loops"][0]["equivalent_damping"];
        assert_close(model, number(found), damping, 0.005);
        assert!(scratch.read("beam/cycles.svg").contains(model) && scratch.read("beam/loops.csv").contains(model));
    }
    assert_eq!(serde_json::from_str::<Value>(&scratch.read("beam/result.json")).unwrap(), result);
    let printed = scratch.run(&["section", "sections.json", "beam", "--csv"]).succeeds().stdout;
    assert_eq!(printed, scratch.read("beam/moment_curvature.csv"));
}

#[test]
fn laws_that_do_not_apply_are_left_out_with_the_reason() {
    let scratch = sections();
    let tee = scratch.run(&["section", "sections.json", "<tee>", "--layers", "20", "--out", "tee"]).succeeds();
    assert!(tee.stderr.contains("rectangular") && tee.stdout.contains("Top in tension"), "{tee:?}");
    assert!(scratch.read("tee/interaction.svg").contains("&lt;tee&gt;"));
    let plain = scratch.run(&["section", "sections.json", "plain", "--out", "plain"]).succeeds();
    assert!(plain.stderr.contains("no takeda loops") && !plain.stdout.contains("NaN"), "{plain:?}");
    let crushed = scratch.run(&["section", "sections.json", "column", "--axial", "30 MN"]).succeeds();
    assert!(crushed.stdout.contains("no longer be carried") && crushed.stderr.contains("loses its axial force"));
}

#[test]
fn bad_requests_are_refused_with_the_cause() {
    let scratch = sections();
    for (arguments, words) in [
        (&["colum"][..], &["colum", "column"][..]),
        (&["elastic"], &["only elastic"]),
        (&["column", "--axial", "2000"], &["unit"]),
        (&["column", "--axial", "50 MN"], &["sections.json", "50000 kN in compression"]),
        (&["column", "--axial", "-7 MN"], &["7000 kN in tension", "6864 kN"]),
        (&["column", "--cycles", "1/100,0"], &["--cycles"]),
        (&["column", "--layers", "1000000"], &["--layers", "2000"]),
        (&["column", "--length-ratio", "-1"], &["--length-ratio"]),
    ] {
        scratch.run(&[&["section", "sections.json"], arguments].concat()).refuses(words);
    }
}
