//! Members that are left out.

use serde_json::{Value, json};

use super::portal;
use crate::support::{analyze, assert_close, edited, number};

/// Two bays of 8 and 4 m below, and only the right one above.
pub(super) fn stepped() -> Value {
    let model = portal(&[("/frame/spans", json!(["8 m", "4 m"]))]);
    let lower = model["frame"]["stories"][0].clone();
    let (column, beam) = (&lower["column"], &lower["beam"]);
    let upper = edited(&lower, &[("/column", json!([null, column, column])), ("/beam", json!([null, beam]))]);
    edited(&model, &[("/frame/stories", json!([lower, upper]))])
}

#[test]
fn weight_spreads_over_the_bays_that_remain_and_stories_drift_by_their_own_columns() {
    let result = analyze(&stepped(), &["statics", "--loads", "0 kN,90 kN"]);
    let total: f64 = (0..3).map(|line| number(&result["gravity"]["reactions"][line]["vertical_N"])).sum();
    assert_close("weight", total, 2e6, 1e-9);
    let members = result["gravity"]["members"].as_array().unwrap();
    let upper = Vec::from_iter(members.iter().filter(|member| member["story"] == 2 && member["member"] == "column"));
    assert_eq!(Vec::from_iter(upper.iter().map(|column| column["position"].clone())), [2, 3]);
    assert_close("upper column", number(&upper[0]["axial_N"]), -0.5e6, 1e-4);
    for (story, columns) in [(0, 3.0), (1, 2.0)] {
        assert_close(
            "drift",
            number(&result["lateral"]["drifts"][story]),
            90e3 / (columns * super::STIFFNESS / 2.0) / 4.0,
            1e-3,
        );
    }
}

#[test]
fn a_frame_with_a_whole_bay_left_out_is_the_narrower_frame() {
    let narrow = edited(
        &super::system("leaning_column"),
        &[("/analysis/duration", json!("3 s")), ("/frame/rigid_zones", json!(true))],
    );
    let mut wide = edited(&narrow, &[("/frame/spans", json!(["15 m", "6 m"]))]);
    for story in wide["frame"]["stories"].as_array_mut().unwrap() {
        (story["column"], story["beam"]) =
            (json!([story["column"], story["column"], null]), json!([story["beam"], null]));
    }
    let shake = ["run", "--record", "el_centro_ns", "--scale", "2"];
    assert_eq!(analyze(&wide, &shake)["stories"], analyze(&narrow, &shake)["stories"]);
}
