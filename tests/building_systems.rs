//! What a building file can add to its frame: a foundation beam, a leaning weight, devices and unbonded tendons.

use serde_json::{Value, json};

use crate::support::{Outcome, Scratch, analyze, assert_close, edited, number, repository_json};

fn office(edits: &[(&str, Value)]) -> Value {
    let office =
        json!({ "stories": 3, "span": "9 m", "height": "3.7 m", "line_load": "50 kN/m", "beams": {}, "columns": {} });
    edited(&office, edits)
}

fn design(building: &Value) -> Outcome {
    Scratch::new().write("building.json", building.to_string()).run(&["design", "building.json", "--json"])
}

/// Each column of a portal on pins is restrained by `6 EI/L` at either end. The hand solution leaves out shear and
/// axial deformation, which is why the members are slender.
#[test]
fn a_foundation_beam_shares_the_moment_as_slope_deflection_says() {
    let (span, height, shear) = (24.0, 12.0, 0.3 * 360e3);
    let portal = json!({
        "stories": 1, "span": "24 m", "height": "12 m", "weight": "360 kN", "rigid_zones": 0,
        "materials": { "column_fc": "36 MPa", "beam_fc": "36 MPa" }, "columns": { "size": "60 cm" },
        "beams": { "width": "40 cm", "depth": "90 cm", "stiffness_factor": 1 },
        "foundation_beam": { "width": "40 cm", "depth": "70 cm" },
    });
    let [below, above] = [0.7_f64, 0.9].map(|depth| 0.4 * depth.powi(3) / span * height / 0.6_f64.powi(4));
    let bottom = 0.5 * shear * height * (3.0 + 1.0 / above) / (6.0 + 1.0 / below + 1.0 / above);
    let column = &design(&portal).json()["stories"][0]["columns"][0];
    assert_close("bottom", -number(&column["bottom"]["moments"]["seismic_N_m"]), bottom, 0.005);
    assert_close("top", number(&column["top"]["moments"]["seismic_N_m"]), 0.5 * shear * height - bottom, 0.005);
}

#[test]
fn the_model_stands_on_the_pins_and_the_foundation_beam_of_its_design() {
    let building = office(&[("/bays", json!(2)), ("/foundation_beam", json!({ "width": "50 cm", "depth": "120 cm" }))]);
    let stories = design(&building).json()["stories"].clone();
    let shear = |story: usize| stories[story]["shear_N"].as_f64().unwrap_or(0.0);
    let loads = Vec::from_iter((0..3).map(|floor| format!("{} N", shear(floor) - shear(floor + 1)))).join(",");
    let statics = analyze(&building, &["statics", "--loads", &loads]);
    for line in 0..3 {
        assert!(number(&statics["lateral"]["reactions"][line]["moment_N_m"]).abs() < 1e-3);
        let members = statics["lateral"]["members"].as_array().unwrap();
        let is_it = |own: &&Value| own["member"] == "column" && own["story"] == 1 && own["position"] == line + 1;
        let designed = &stories[0]["columns"][line]["bottom"]["moments"]["seismic_N_m"];
        assert_close("base", number(&members.iter().find(is_it).unwrap()["moments_N_m"][0]), number(designed), 1e-4);
    }
}

#[test]
fn a_leaning_weight_adds_shear_and_mass_but_no_gravity() {
    let sized = [("/columns/size", json!("80 cm")), ("/beams", json!({ "width": "55 cm", "depth": "80 cm" }))];
    let leaning = edited(&office(&sized), &[("/leaning_weight", json!("225 kN"))]);
    let [bare, leaning] = [office(&sized), leaning].map(|building| design(&building).json());
    for (pointer, ratio, tolerance) in [
        ("/stories/0/shear_N", 1.5, 1e-9),
        ("/stories/2/shear_N", 1.5, 1e-9),
        ("/stories/0/beams/0/left/gravity_N_m", 1.0, 1e-9),
        ("/period_s", 1.5_f64.sqrt(), 1e-3),
    ] {
        let [before, after] = [&bare, &leaning].map(|design| number(design.pointer(pointer).unwrap()));
        assert_close(pointer, after / before, ratio, tolerance);
    }
}

#[test]
fn devices_stand_in_the_stories_that_are_named() {
    let devices = json!({ "spring": { "law": "elastic", "stiffness": "50 kN/mm" } });
    let braces =
        json!([{ "device": "spring" }, { "device": "spring", "bay": 2, "layout": "shear", "stories": [1, 3] }]);
    let building = office(&[("/bays", json!(2)), ("/devices", devices), ("/braces", braces)]);
    let scratch = Scratch::new();
    let model = scratch.write("a.json", building.to_string()).run(&["check", "a.json", "--resolved"]).json();
    let counts = [0, 1, 2].map(|story| model["frame"]["stories"][story]["braces"].as_array().unwrap().len());
    assert_eq!(counts, [2, 1, 2]);
    assert_eq!(model["frame"]["stories"][2]["braces"][1], json!({ "device": "spring", "bay": 2, "layout": "shear" }));

    let unplaced = design(&edited(&building, &[("/braces", Value::Null)]));
    assert!(unplaced.stderr.contains("stand nowhere"), "{}", unplaced.stderr);
    let (bare, braced) = (unplaced.json(), design(&building).json());
    assert!(bare["stories"] == braced["stories"] && number(&braced["period_s"]) < 0.9 * number(&bare["period_s"]));
    for (pointer, value) in [
        ("/braces/1/bay", json!(3)),
        ("/braces/1/device", json!("sprung")),
        ("/braces/1/layout", json!("chevron")),
        ("/braces/1/stories/1", json!(4)),
        ("/devices/spring/stiffness", json!("-1 kN/mm")),
    ] {
        design(&edited(&building, &[(pointer, value)])).refuses(&[&format!("building.json: {pointer}")]);
    }
}

#[test]
fn unbonded_tendons_give_their_share_of_the_moment_in_the_design_and_in_the_fibres() {
    for (share, spans) in [(1.0, vec![9.0]), (0.6, vec![9.0]), (0.5, vec![9.0, 6.0])] {
        let building = office(&[
            ("/span", Value::Null),
            ("/spans", spans.iter().map(|span| format!("{span} m")).collect()),
            ("/beams/unbonded", json!({ "moment_share": share, "debonded_length": "50 cm" })),
            ("/columns/hinges", json!("base")),
        ]);
        let beams = design(&building).json()["stories"][0]["beams"].clone();
        let [width, depth, area, stress, bars] =
            ["width_m", "depth_m", "tendon_area_m2", "tendon_stress_Pa", "bar_area_m2"]
                .map(|key| number(&beams[0][key]));
        let demands = beams.as_array().unwrap().iter().flat_map(|beam| beam["design_moments_N_m"].as_array().unwrap());
        let (moment, kgf) = (demands.map(number).fold(0.0, f64::max), 98_066.5);
        let (tendons, bars) = (area * stress, bars * 3500.0 * kgf);
        let block = (tendons + bars) / (width * 360.0 * kgf);
        assert_close("tendons", tendons * 0.5 * (depth - block), share * moment, 1e-6);
        assert!((bars * (depth - 0.08 - 0.5 * block) - (1.0 - share) * moment).abs() < 1e-6 * moment);
        let stretch = 0.02 * (depth - 2.0 * block / 0.85) * spans.len() as f64 / spans.iter().sum::<f64>();
        assert_close("stress", stress, (0.68 * 15000.0 + 2e6 * stretch) * kgf, 1e-6);

        // The fibres know nothing of the stress block, and the columns take up or add some of the tendon's force.
        let push = analyze(&building, &["pushover", "--drift", "2 %"]);
        let first = push["hinges"].as_array().unwrap().iter().find(|hinge| hinge["hinge"] == "story 2 beam 1 right");
        let strength = &design(&building).json()["stories"][1]["beams"][0]["strengths_N_m"][0];
        assert_close("fibres", number(&first.unwrap()["moment_peak_N_m"]), number(strength), 0.15);
    }
}

fn six_dry_bays(edits: &[(&str, Value)]) -> Value {
    edited(&repository_json("tests/data/mechanics/dry_six_bays.json"), edits)
}

/// The same frame with bonded beams has columns of 750 mm, and carries 1.2 times its design shear.
#[test]
fn a_long_floor_of_dry_joints_gets_a_beam_mechanism_near_its_design_shear() {
    let outcome = design(&six_dry_bays(&[]));
    assert!(outcome.stderr.contains("prestress shortens these floors of 48 m"), "{}", outcome.stderr);
    let first = outcome.json()["stories"][0].clone();
    assert!(number(&first["columns"][0]["size_m"]) < 1.2 * 0.75);
    let push = analyze(&six_dry_bays(&[]), &["pushover", "--drift", "2 %", "--step", "0.0005"]);
    let peak = push["base_shear_N"].as_array().unwrap().iter().map(number).fold(0.0, f64::max);
    assert!(push["status"] == "completed" && (1.0..1.4).contains(&(peak / number(&first["shear_N"]))), "{peak}");
    // The rule of overstrength leaves the base and the roof to the columns.
    for hinge in push["hinge_order"].as_array().unwrap().iter().map(|own| own["hinge"].as_str().unwrap()) {
        let at = |story: &str, end: &str| hinge.starts_with(story) && hinge.ends_with(end);
        assert!(hinge.contains("beam") || at("story 1 ", "bottom") || at("story 5 ", "top"), "{hinge}");
    }
}

/// More bays bring more columns for their weight, so only shortening could make them much larger than those of two.
#[test]
fn shortening_does_not_run_away_with_the_columns() {
    let stiff = json!({ "width": "80 cm", "depth": "200 cm" });
    for edits in [
        vec![],
        vec![("/foundation_beam", stiff)],
        vec![("/beams/unbonded/moment_share", json!(0.6))],
        vec![("/beams", json!({ "q": 0.25 })), ("/span", json!("12 m"))],
    ] {
        let side = |bays: usize| {
            let building = edited(&six_dry_bays(&edits), &[("/stories", json!(3)), ("/bays", json!(bays))]);
            number(&design(&building).json()["stories"][0]["columns"][0]["size_m"])
        };
        let [short, long] = [2, 9].map(side);
        assert!(long < 1.25 * short, "{edits:?}: {short}, {long}");
    }
}

#[test]
fn shortening_is_counted_whole_unless_it_enlarges_members_and_refused_where_it_yields_them() {
    let short = design(&six_dry_bays(&[("/bays", json!(3))]));
    assert_eq!((short.stderr.clone(), number(&short.json()["shortening_counted"])), (String::new(), 1.0));
    let sizes =
        [("/columns/size", json!("110 cm")), ("/beams/width", json!("90 cm")), ("/beams/depth", json!("90 cm"))];
    let given = design(&six_dry_bays(&sizes));
    assert!(given.stderr.contains("much stronger than base_shear asks"), "{}", given.stderr);
    assert_eq!(number(&given.json()["shortening_counted"]), 1.0);
    let endless = six_dry_bays(&[("/stories", json!(2)), ("/span", json!("20 m")), ("/bays", json!(10))]);
    design(&endless).refuses(&["200 m long", "12.0 mm", "fewer bays"]);
}

#[test]
fn mirrored_spans_get_a_mirrored_design() {
    for (leaning, beams) in [("0 kN", json!({})), ("900 kN", json!({})), ("900 kN", json!({ "unbonded": {} }))] {
        let [first, second] = [["12 m", "9 m", "5 m"], ["5 m", "9 m", "12 m"]].map(|spans| {
            let keys = [
                ("/span", Value::Null),
                ("/spans", json!(spans)),
                ("/leaning_weight", json!(leaning)),
                ("/beams", beams.clone()),
            ];
            design(&edited(&office(&keys), &[("/columns/overstrength", json!(1.3))])).json()["stories"].clone()
        });
        for (members, keys) in [
            ("columns", ["/size_m", "/bottom/bar_area_m2", "/top/bar_area_m2"]),
            ("beams", ["/width_m", "/bar_area_m2", "/tendon_area_m2"]),
        ] {
            for story in 0..3 {
                let [left, right] = [&first, &second].map(|stories| stories[story][members].as_array().unwrap());
                for ((one, other), key) in
                    left.iter().zip(right.iter().rev()).flat_map(|pair| keys.map(|key| (pair, key)))
                {
                    assert_close(key, number(one.pointer(key).unwrap()), number(other.pointer(key).unwrap()), 1e-6);
                }
            }
        }
    }
}

#[test]
fn given_bars_are_kept_and_a_weak_beam_is_named() {
    let building = office(&[("/beams", json!({ "q": 0.1, "bars": ["4-D25", "2 cm2", "0 cm2"] }))]);
    let outcome = design(&building);
    assert!(outcome.stderr.contains("given bars, the beams of floor 2"), "{}", outcome.stderr);
    let stories = outcome.json()["stories"].clone();
    for (floor, area) in [4.0 * 506.7e-6, 2e-4, 0.0].into_iter().enumerate() {
        assert_close("bars", number(&stories[floor]["beams"][0]["bar_area_m2"]), area, 1e-9);
    }
}

#[test]
fn what_cannot_be_built_is_named() {
    let small = json!({ "unbonded": {}, "width": "25 cm", "depth": "40 cm" });
    for (pointer, value, words) in [
        ("/foundation_beam", json!({ "width": "60 cm" }), ["/foundation_beam", "depth"]),
        ("/foundation_beam", json!({ "width": "60 cm", "depth": "150 m" }), ["/foundation_beam/depth", "5 m"]),
        ("/leaning_weight", json!(["1 kN", "-1 kN", "1 kN"]), ["/leaning_weight/1", "from 0"]),
        ("/beams/unbonded", json!({ "moment_share": 60 }), ["/beams/unbonded/moment_share", "0.1 to 1"]),
        ("/beams", json!({ "unbonded": {}, "hinges": "takeda" }), ["/beams/hinges", "fibre hinges"]),
        ("/beams", small, ["beam of floor 1", "unbonded tendons"]),
        ("/beams", json!({ "bars": "300 cm2", "width": "50 cm", "depth": "80 cm" }), ["beam of floor 1", "7.5 %"]),
    ] {
        design(&office(&[(pointer, value)])).refuses(&words);
    }
    let ignored = design(&office(&[("/beams", json!({ "unbonded": {}, "q": 0.2 }))])).succeeds();
    assert!(ignored.stderr.contains("\"q\" of the beams has no effect"), "{}", ignored.stderr);
}
