//! Systems that cannot exist get one message before any run.

use serde_json::{Value, json};

use super::setbacks::stepped;
use super::{portal, system};
use crate::support::{Outcome, Scratch, edited};

fn check(model: &Value, edits: &[(&str, Value)]) -> Outcome {
    Scratch::new().write("a.json", edited(model, edits).to_string()).run(&["check", "a.json"])
}

#[test]
fn a_device_must_stand_in_a_bay_that_exists() {
    let model = system("yielding_braces");
    check(&model, &[("/frame/stories/1/braces/0/bay", json!(2))])
        .refuses(&["/frame/stories/1/braces/0/bay", "no bay 2"]);
    check(&model, &[("/frame/stories/0/braces/0/device", json!("brv"))]).refuses(&["did you mean \"brb\""]);
    let edits =
        [("/devices", model["devices"].clone()), ("/frame/stories/1/braces", json!([{ "device": "brb", "bay": 1 }]))];
    check(&stepped(), &edits).refuses(&["story 2 has no bay 1"]);
}

#[test]
fn a_tendon_must_cross_hinges_that_can_open() {
    let hinges = "/frame/stories/1/beam/hinges";
    for shut in [json!("pc_trilinear"), json!({ "both": { "axial": "free" } })] {
        check(&system("hybrid"), &[(hinges, shut)]).refuses(&[hinges, "story 2 beam 1", "cannot open", "coupled"]);
    }
    check(&system("hybrid"), &[(hinges, json!("fiber"))]).succeeds();
    check(&system("hybrid"), &[("/frame/rigid_floors", json!(true))]).refuses(&["set rigid_floors to false"]);
    check(&system("tied_columns"), &[("/frame/stories/0/column/hinges", json!("takeda"))])
        .refuses(&["story 1 column 1"]);
    check(&system("tied_columns"), &[("/frame/column_tendons/0/stories", json!(4))]).refuses(&["between 1 and 3"]);
}

#[test]
fn a_mechanism_is_named() {
    let pinned = ("/frame/base", json!("pinned"));
    let single = [pinned.clone(), ("/frame/spans", json!([])), ("/frame/stories/0/beam", Value::Null)];
    check(&portal(&[]), &single).refuses(&["/frame/base", "mechanism"]);
    check(&portal(&[]), &[pinned, ("/frame/stories/0/beam", json!([null]))]).refuses(&["/frame/base", "mechanism"]);
    check(&system("viscous_dampers"), &[("/frame/base", json!({ "horizontal": "fluid" }))]).refuses(&["not viscous"]);
    check(&portal(&[]), &[("/frame/base", json!("pined"))]).refuses(&["did you mean \"pinned\""]);
}

#[test]
fn nothing_may_be_left_hanging() {
    let (model, upper) = (stepped(), "/frame/stories/1");
    check(&model, &[(&format!("{upper}/column"), json!([null, null, null]))])
        .refuses(&["story 2 has no column", "hanging"]);
    let member = &model["frame"]["stories"][0]["column"];
    check(&model, &[(&format!("{upper}/column"), json!([member, null, null]))]).refuses(&["hanging in bay 2"]);
    check(&model, &[(&format!("{upper}/column"), member.clone())]).refuses(&["story 2 column 1 carries nothing"]);
    let edits =
        [("/frame/stories/0/column", json!([member, member, null])), ("/frame/stories/0/beam", json!([member, null]))];
    check(&model, &edits).refuses(&["story 2 column 3 is left hanging"]);
}

#[test]
fn damping_that_misleads_on_bearings_is_warned_of() {
    assert_eq!(check(&system("isolated"), &[]).succeeds().stderr, "");
    assert!(check(&system("isolated"), &[("/analysis/damping/periods", Value::Null)]).stderr.contains("overdamps"));
    assert!(check(&system("isolated"), &[("/analysis/damping", json!("rayleigh"))]).stderr.contains("move too little"));
}

#[test]
fn stand_ins_for_a_pin_and_an_unbonded_tendon_are_warned_of() {
    let weak = json!({ "bottom": { "model": "elastic_plastic", "length": "10 cm", "yield_moment": "1 kN*m" } });
    assert!(check(&portal(&[]), &[("/frame/stories/0/column/hinges", weak)]).stderr.contains("\"base\": \"pinned\""));
    assert!(check(&system("soil_springs"), &[("/sections/G1/tendons/0/bond", json!(0))]).stderr.contains("bond 0"));
}
