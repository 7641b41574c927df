//! Ranges, links, cases, samples and paths.

use super::*;

/// The runs of a study of the frame, each a few steps long.
fn runs(scratch: &Scratch, keys: Value) -> Vec<Row> {
    write_study(scratch, keys);
    study(scratch, "out", &["--set", "/analysis/duration=0.1 s"]).succeeds();
    table(scratch, "out/runs.csv")
}

fn resolved(scratch: &Scratch, variant: u32) -> Value {
    serde_json::from_str(&scratch.read(&format!("out/inputs/variant-{variant}.json"))).unwrap()
}

#[test]
fn parameters_are_crossed_in_the_order_of_the_file_and_linked_ones_move_in_step() {
    let vary = json!({
        "span": { "path": "/frame/spans/0", "range": { "from": "12 m", "to": "15 m", "step": "3 m" } },
        "bond": { "path": BOND, "values": [0.2, 0.8], "labels": ["weak", "strong"] },
        "weight": { "path": "/frame/weight", "values": ["600 kN", "750 kN"], "with": "span" },
    });
    let runs = runs(&workshop(), json!({ "vary": vary }));
    assert_eq!(column(&runs, "span"), ["12 m", "12 m", "15 m", "15 m"]);
    assert_eq!(column(&runs, "weight"), ["600 kN", "600 kN", "750 kN", "750 kN"]);
    assert_eq!(column(&runs, "bond"), ["weak", "strong", "weak", "strong"]);
}

#[test]
fn a_table_of_cases_equals_the_same_values_listed() {
    let scratch = workshop();
    scratch.write("cases.csv", "\u{FEFF}Frames\r\ncase;Span (m);bond\r\nA;12,5;0,2\r\nB;15;0,8\r\n");
    let vary = json!({ "span": { "path": "/frame/spans/0" }, "bond": { "path": BOND } });
    let tabled = runs(&scratch, json!({ "vary": vary, "cases": "cases.csv", "baseline": { "case": "B" } }));
    let vary = json!({
        "span": { "path": "/frame/spans/0", "values": ["12.5 m", "15 m"] },
        "bond": { "path": BOND, "values": [0.2, 0.8], "with": "span" },
    });
    let listed = runs(&scratch, json!({ "vary": vary, "baseline": { "bond": 0.8 } }));
    assert_eq!(column(&tabled, "case"), ["A", "B"]);
    for name in ["span", "bond", "drift_peak", "drift_peak_ratio"] {
        assert_eq!(column(&tabled, name), column(&listed, name));
    }
}

#[test]
fn samples_reach_the_model_and_depend_on_the_seed_alone() {
    let scratch = workshop();
    let vary = json!({ "weight": { "path": "/frame/weight", "random": { "law": "uniform", "from": "500 kN", "to": "1000 kN" } } });
    let draw = |seed: u32| runs(&scratch, json!({ "vary": vary, "sampling": { "count": 5, "seed": seed } }));
    let first = draw(1);
    let weight = |row: &Row| row["weight"].trim_end_matches(" kN").parse::<f64>().unwrap();
    let mut hundreds: Vec<_> = first.iter().map(|row| (weight(row) / 100.0) as u32).collect();
    hundreds.sort_unstable();
    assert_eq!(hundreds, [5, 6, 7, 8, 9]);
    let flexibility = |row: &Row| cell(row, "period_s").powi(2) / weight(row);
    assert!(first.iter().all(|row| (flexibility(row) / flexibility(&first[0]) - 1.0).abs() < 1e-9));
    assert_eq!(table(&scratch, "out/statistics.csv")[0]["runs"], "5");
    assert_ne!(column(&draw(2), "weight"), column(&first, "weight"));
    assert_eq!(draw(1), first);
}

#[test]
fn a_path_reaches_defaults_and_shorthands_and_adds_no_parts() {
    let scratch = workshop();
    let paths = ["/frame/stories/*/beam/hinges/*/length_ratio", "/frame/stories/*/column/hinges/bottom/length_ratio"];
    let vary = json!({
        "length": { "path": paths, "values": [0.6] },
        "layers": { "path": "/sections/*/layers", "values": [9, 11] },
    });
    runs(&scratch, json!({ "vary": vary, "set": { "/materials/concrete/ft": "3 MPa" } }));
    let model = resolved(&scratch, 2);
    let stories = &model["frame"]["stories"];
    assert_eq!(model["sections"]["column"]["layers"], 11);
    assert!(model["materials"]["concrete"]["ft"].is_string());
    assert_eq!(stories[2]["beam"]["hinges"]["right"]["length_ratio"], 0.6);
    assert_eq!(stories[0]["column"]["hinges"]["bottom"]["length_ratio"], 0.6);
    assert!(stories[1]["column"]["hinges"]["bottom"].is_null());
}

#[test]
fn each_variant_of_a_building_is_the_frame_that_design_gives() {
    let scratch = Scratch::new();
    scratch.copy("models/buildings/05_15m.json", "building.json");
    let vary = json!({
        "q": { "path": "/beams/q", "values": [0.15, 0.25] },
        "bond": { "path": BOND, "values": [0.3] },
    });
    let runs = runs(&scratch, json!({ "models": ["building.json"], "vary": vary }));
    assert_eq!(column(&runs, "q"), ["0.15", "0.25"]);

    edit(&scratch, "building.json", "second.json", |building| building["beams"]["q"] = json!(0.25));
    scratch.run(&["design", "second.json", "--out", "designed.json"]).succeeds();
    let designed: Value = serde_json::from_str(&scratch.read("designed.json")).unwrap();
    let tendon = |model: &Value, key: &str| model["sections"]["G1"]["tendons"][0][key].clone();
    let area =
        |model: &Value| tendon(model, "area").as_str().unwrap().parse::<pcframe_units::SteelArea>().unwrap().si();
    crate::support::assert_close("tendon", area(&resolved(&scratch, 2)), area(&designed), 1e-9);
    assert!(area(&resolved(&scratch, 1)) < 0.7 * area(&designed));
    assert_eq!(tendon(&resolved(&scratch, 2), "bond"), 0.3);
}
