//! `pcframe design` against hand solutions and the design published by Kishimoto (2000).

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use serde_json::{Value, json};

use crate::support::{Outcome, Scratch, assert_close, number, repository_json};

fn with(mut building: Value, changes: Value) -> Value {
    building.as_object_mut().unwrap().extend(changes.as_object().unwrap().clone());
    building
}

fn office(changes: Value) -> Value {
    with(json!({ "stories": 5, "span": "15 m", "height": "3.7 m", "weight": "79 tf" }), changes)
}

fn run(building: &Value) -> Outcome {
    Scratch::new().write("building.json", building.to_string()).run(&["design", "building.json", "--json"])
}

fn stories(building: &Value) -> Vec<Value> {
    run(building).json()["stories"].as_array().unwrap().clone()
}

#[test]
fn story_shears_follow_ai_and_the_columns_carry_them() {
    let stories =
        stories(&office(json!({ "stories": 4, "height": "5 m", "weight": "1000 kN", "rigid_zones": 0, "bays": 2 })));
    // T = 0.4 s, so 2T/(1 + 3T) = 4/11.
    for (story, above) in stories.iter().zip([1.0_f64, 0.75, 0.5, 0.25]) {
        let shear = 0.3 * (1.0 + (1.0 / above.sqrt() - above) * 4.0 / 11.0) * above * 4e6;
        assert_close("shear", number(&story["shear_N"]), shear, 1e-9);
        let moment = |column: &Value, end: &str| number(&column[end]["moments"]["seismic_N_m"]);
        let moments: f64 =
            story["columns"].as_array().unwrap().iter().map(|c| moment(c, "top") - moment(c, "bottom")).sum();
        assert_close("moments", moments, shear * 5.0, 1e-9);
    }
}

/// The hand solution leaves out shear and most axial deformation, which is why the members are slender.
#[test]
fn a_portal_agrees_with_slope_deflection() {
    let portal = json!({
        "stories": 1, "span": "24 m", "height": "12 m", "line_load": "15 kN/m", "rigid_zones": 0,
        "materials": { "column_fc": "36 MPa", "beam_fc": "36 MPa", "bar_fy": "400 MPa", "tendon_fy": "1500 MPa" },
        "columns": { "size": "60 cm" },
        "beams": { "width": "40 cm", "depth": "90 cm", "stiffness_factor": 1, "end_depth_ratio": 0.5, "minimum_bars": 0 },
        "base_shear": 1.2,
    });
    let story = &stories(&portal)[0];
    let (beam, span, height, load) = (&story["beams"][0], 24.0, 12.0, 15e3);
    let (column_inertia, beam_inertia) = (0.6_f64.powi(4) / 12.0, 0.4 * 0.9_f64.powi(3) / 12.0);
    let k = beam_inertia / span * height / column_inertia;
    let gravity = -load * span * span / (6.0 * (k + 2.0));
    let seismic = 1.2 * load * span * height / 2.0 * 3.0 * k / (6.0 * k + 1.0);
    // For a unit force: the drape's equivalent load, and the bending of the columns as the beam shortens.
    let shortening = span / (2.0 * 0.4 * 0.9);
    let secondary =
        2.0 / 3.0 * 0.33 * 2.0 / (k + 2.0) + 6.0 * column_inertia * shortening / (height * height) * k / (k + 2.0);
    let force = (load * span * span / 8.0 + gravity) / (0.33 + 0.15 - secondary);
    assert_close("gravity", number(&beam["left"]["gravity_N_m"]), gravity, 0.01);
    assert_close("seismic", number(&beam["left"]["seismic_N_m"]), seismic, 0.01);
    assert_close("secondary", number(&beam["left"]["secondary_N_m"]), secondary * force, 0.01);
    assert_close("tendons", number(&beam["tendon_area_m2"]), force / (0.68 * 1500e6), 0.01);

    let (tendon, bars) = (number(&beam["tendon_area_m2"]) * 1500e6, number(&beam["bar_area_m2"]) * 400e6);
    let centroid = 0.5 * (tendon + bars) / (0.4 * 36e6);
    assert!(bars > 0.0);
    assert_close(
        "beam",
        tendon * (0.45 - centroid) + bars * (0.82 - centroid),
        seismic - gravity - secondary * force,
        0.01,
    );
    let axial = load * span / 2.0 + 2.0 * seismic / span;
    let bars = number(&story["columns"][0]["top"]["bar_area_m2"]) * 400e6;
    let strength = 0.8 * bars * 0.6 + 0.5 * axial * 0.6 * (1.0 - axial / (0.36 * 36e6));
    assert_close("column", strength, seismic - gravity - secondary * force, 0.01);
}

/// The thesis prints no floor weight. The assumed 79 tf gives a fifth more bars in the middle floors; 72 tf does not.
#[test]
fn the_published_eight_story_design() {
    let published = repository_json("models/buildings/08_15m.json");
    for (building, bar_tolerance) in
        [(published.clone(), None), (with(published, json!({ "line_load": "4.8 tf/m" })), Some(0.2))]
    {
        for (floor, story) in stories(&building).iter().enumerate() {
            let beam = &story["beams"][0];
            assert_close(
                "strands",
                number(&beam["tendon_area_m2"]) / 312.9e-6,
                if floor == 7 { 6.0 } else { 5.0 },
                0.2,
            );
            // The first floor is left out: the thesis's frame stands on a foundation beam, this one on fixed bases.
            if let Some(tolerance) = bar_tolerance.filter(|_| floor > 0) {
                let bars = [14.4, 13.9, 13.1, 11.1, 8.6, 5.6, 3.9, 3.9][floor];
                assert_close("bars", number(&beam["bar_area_m2"]) / 507e-6, bars, tolerance);
            }
        }
    }
}

#[test]
fn the_beams_of_the_nine_buildings_are_as_wide_as_in_the_thesis() {
    let set = &repository_json("models/kishimoto/chapter1_overstrength.json")["set"];
    let base = json!({ "rigid_zones": set["/rigid_zones"], "foundation_beam": set["/foundation_beam"] });
    for (count, span) in [5, 8, 12].into_iter().flat_map(|count| [15, 20, 25].map(|span| (count, span))) {
        for story in stories(&with(repository_json(&format!("models/buildings/{count:02}_{span}m.json")), base.clone()))
        {
            let width = (1e3 * number(&story["beams"][0]["width_m"])).round();
            assert!((550.0..=700.0).contains(&width), "{count} stories at {span} m: {width}");
        }
    }
}

#[test]
fn seismic_design_by_q_gives_beams_of_equal_strength() {
    let first_beam = |q: f64| {
        let beams = json!({ "q": q, "width": "60 cm", "end_depth_ratio": 0.5, "minimum_bars": 0 });
        let columns = json!({ "size": "70 cm" });
        stories(&office(json!({ "moments": "seismic", "beams": beams, "columns": columns })))[0]["beams"][0].clone()
    };
    for (beam, area) in [(first_beam(0.1), 12.96e-4), (first_beam(0.2), 25.92e-4)] {
        assert_close("tendons", number(&beam["tendon_area_m2"]), area, 1e-9);
        assert_close("strength", number(&beam["strengths_N_m"][0]), number(&beam["left"]["seismic_N_m"]), 1e-6);
    }
}

#[test]
fn column_overstrength_holds_at_every_joint_below_the_roof() {
    let stories = stories(&office(json!({ "bays": 2, "weight": "160 tf", "columns": { "overstrength": 1.4 } })));
    for pair in stories.windows(2) {
        for (line, sway) in (0..3).flat_map(|line| [(line, 0), (line, 1)]) {
            let column = |story: &Value, end: &str| number(&story["columns"][line][end]["strengths_N_m"][sway]);
            let beam = |bay: usize, sign: usize| pair[0]["beams"][bay]["strengths_N_m"][sign].as_f64().unwrap_or(0.0);
            let beams = beam(line.wrapping_sub(1), sway) + beam(line, 1 - sway);
            assert!(column(&pair[0], "top") + column(&pair[1], "bottom") >= 1.4 * beams * (1.0 - 1e-9));
        }
    }
}

#[test]
fn hoops_are_as_given_or_reach_their_rotation() {
    let columns = json!({ "size": "65 cm", "hoops": { "pitch": "80 mm", "cross_ties": 2 } });
    let story =
        &stories(&office(json!({ "columns": columns, "beams": { "q": 0.25, "hoops": { "rotation": "1/30" } } })))[0];
    assert_close("given", number(&story["columns"][0]["hoops"]["ratio"]), 4.0 * 126.7 / (80.0 * 650.0), 1e-9);
    assert!((1.0 / 30.0..1.0 / 25.0).contains(&number(&story["beams"][0]["hoops"]["rotation_capacity_rad"])));
}

#[test]
fn a_failing_member_and_a_wrong_key_are_named() {
    for (changes, words) in [
        (json!({ "columns": { "size": "40 cm" } }), &["building.json", "column of story 1", "400 x 400"][..]),
        (json!({ "beams": { "width": "30 cm", "depth": "50 cm" } }), &["beam of floor 1, bay 1", "tendons"]),
        (json!({ "base_shear": 1.5, "beams": { "width": "55 cm", "depth": "90 cm" } }), &["beam of floor", "kN*m"]),
        (
            json!({ "beams": { "q": 0.3, "hoops": { "pitch": "20 cm", "cross_ties": 0, "rotation": 0.05 } } }),
            &["beam of floor 1", "1/20"],
        ),
        (json!({ "height": 3.7 }), &["/height", "m"]),
        (json!({ "height": ["4 m", "3 m"] }), &["/height", "2 entries for 5 stories"]),
        (json!({ "beams": { "widht": "60 cm" } }), &["/beams/widht", "\"width\""]),
        (json!({ "beams": { "bond": 3 } }), &["/beams/bond"]),
        (json!({ "beams": { "hinges": "fibre_glass" } }), &["/beams/hinges"]),
        (json!({ "analysis": { "dt": 0.01 } }), &["/analysis/dt"]),
        (json!({ "stories": 1e9 }), &["/stories", "60"]),
        (json!({ "line_load": "5 tf/m" }), &["weight", "line_load"]),
    ] {
        run(&office(changes)).refuses(words);
    }
}

#[test]
fn the_written_model_runs_is_as_strong_as_designed_and_replaces_nothing_unasked() {
    let scratch = Scratch::new();
    scratch.copy("models/buildings/05_15m.json", "building.json").write("mine.json", "{}");
    scratch.run(&["design", "building.json", "--out", "mine.json"]).refuses(&["--force"]);
    scratch.run(&["design", "building.json", "--out", "building.json", "--force"]).refuses(&["itself"]);
    let design = scratch.run(&["design", "building.json", "--out", "model.json", "--json"]).json();
    let run = scratch.run(&["run", "model.json", "--record", "el_centro_ns", "--pgv", "75 kine", "--json"]).json();
    assert_eq!(run["status"], "completed");
    // Strain hardening and the cautious column formula put the frame's strength above C_B = 0.3, but not far.
    let coefficient = number(&run["base_shear_peak_N"]) / number(&design["stories"][0]["shear_N"]) * 0.3;
    assert!((0.3..0.5).contains(&coefficient), "{coefficient}");
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..ProptestConfig::with_cases(24) })]
    #[test]
    fn any_building_gets_members_that_meet_their_moments_or_a_named_failure(
        count in 1..7_usize,
        spans in prop::collection::vec(3.0..30.0_f64, 1..4),
        load in 5.0..150.0_f64,
        base_shear in 0.05..0.8_f64,
        q in prop::option::of(0.0..0.4_f64),
    ) {
        let spans: Vec<String> = spans.iter().map(|span| format!("{span} m")).collect();
        let building = json!({
            "stories": count, "spans": spans, "height": "4 m", "line_load": format!("{load} kN/m"),
            "base_shear": base_shear, "beams": { "q": q },
        });
        let outcome = run(&building);
        if outcome.status != Some(0) {
            outcome.refuses(&["no design exists: the"]);
            return Ok(());
        }
        for story in outcome.json()["stories"].as_array().unwrap() {
            let ends = story["columns"].as_array().unwrap().iter().flat_map(|column| [&column["bottom"], &column["top"]]);
            for section in ends.chain(story["beams"].as_array().unwrap()) {
                for side in 0..2 {
                    let demand = number(&section["design_moments_N_m"][side]);
                    prop_assert!(demand == 0.0 || number(&section["strengths_N_m"][side]) >= demand - 1.0, "{section}");
                }
            }
        }
    }
}

#[test]
fn a_study_redesigns_each_variant() {
    let vary = |path: &str, values: Value| json!({ "path": path, "values": values });
    let study = json!({
        "models": ["building.json"],
        "set": { "/analysis/duration": "0.1 s" },
        "vary": {
            "count": vary("/stories", json!([1, 2])),
            "span": vary("/span", json!(["12 m", "18 m"])),
            "strength": vary("/base_shear", json!([0.3, 0.6])),
            "q": vary("/beams/q", json!([0.15, 0.2])),
        },
        "records": ["el_centro_ns"],
    });
    let scratch = Scratch::new();
    scratch.write("building.json", office(json!({})).to_string()).write("study.json", study.to_string());
    scratch.run(&["study", "study.json", "--out", "out"]).succeeds();
    let last = office(json!({ "stories": 2, "span": "18 m", "base_shear": 0.6, "beams": { "q": 0.2 } }));
    let sections = |file: &str| {
        ["G1", "C1"].map(|name| {
            scratch.run(&["calc", "whitney", "--model", file, "--section", name, "--json"]).json()["inputs"].clone()
        })
    };
    scratch.write("last.json", last.to_string());
    assert_eq!(sections("out/inputs/variant-16.json"), sections("last.json"));
    assert_ne!(sections("out/inputs/variant-14.json"), sections("last.json"));
}

#[test]
fn strong_concrete_is_warned_of_until_its_law_is_chosen() {
    let warnings = |materials: Value| {
        let outcome = run(&office(json!({ "materials": materials })));
        let count = outcome.stderr.matches("concrete_law").count();
        assert_eq!(outcome.json()["warnings"].as_array().unwrap().len(), count);
        count
    };
    assert_eq!(warnings(json!({ "column_fc": "48 MPa", "beam_fc": "60 MPa" })), 2);
    assert_eq!(warnings(json!({ "column_fc": "30 MPa", "beam_fc": "40 MPa" })), 0);
    assert_eq!(warnings(json!({ "column_fc": "48 MPa", "beam_fc": "60 MPa", "concrete_law": "mander" })), 0);
}

#[test]
fn the_chosen_laws_reach_the_model() {
    let bars = json!({ "law": "menegotto_pinto", "b": 0.02, "E": "200 GPa" });
    let laws = json!({ "bar_fy": "390 MPa", "concrete_law": "kent_park", "bar_law": bars, "tendon_law": "bilinear" });
    let scratch = Scratch::new();
    scratch.write("building.json", office(json!({ "materials": laws })).to_string());
    let materials = &scratch.run(&["check", "building.json", "--resolved"]).json()["materials"];
    let names = ["column", "beam", "bar", "tendon"].map(|name| &materials[name]["law"]);
    assert_eq!(names, ["kent_park", "kent_park", "menegotto_pinto", "bilinear"]);
    assert_eq!(["fy", "E", "b"].map(|key| materials["bar"][key].to_string()), ["\"390 MPa\"", "\"200 GPa\"", "0.02"]);

    for (materials, words) in [
        (json!({ "concrete_law": "manders" }), ["/materials/concrete_law", "\"mander\""]),
        (json!({ "bar_law": "mander" }), ["/materials/bar_law", "\"bilinear\""]),
        (json!({ "bar_law": { "b": 0.02 } }), ["/materials/bar_law", "\"law\""]),
        (json!({ "bar_law": { "law": "bilinear", "fy": "400 MPa" } }), ["/materials/bar_law/fy", "one strength"]),
        (json!({ "tendon_law": { "law": "tendon", "epsu": 0.03 } }), ["/materials/tendon_law/epsu", "\"eps_u\""]),
    ] {
        run(&office(json!({ "materials": materials }))).refuses(&words);
    }
}
