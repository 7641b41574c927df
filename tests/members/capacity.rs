//! A hinge has one rotation capacity: where it fails, or else what its hoops were designed for.

use serde_json::{Value, json};

use super::{HINGE, column};
use crate::support::{analyze, assert_close, edited, number, repository_json};

fn dry_joints() -> Value {
    repository_json("tests/data/mechanics/dry_joints_rules.json")
}

fn hinges(model: &Value, flags: &[&str]) -> Vec<Value> {
    analyze(model, &[&["pushover", "--drift"], flags].concat())["hinges"].as_array().unwrap().clone()
}

#[test]
fn a_dry_joint_reports_the_rotation_at_which_it_fails() {
    let far = hinges(&dry_joints(), &["0.04", "--step", "0.0002"]);
    for hinge in &far {
        assert_eq!(number(&hinge["rotation_demand_ratio"]) > 1.0, !hinge["failure"].is_null(), "{}", hinge["hinge"]);
        assert_eq!(hinge["rotation_capacity_rad"], hinge["rotation_ultimate_rad"]);
    }
    let failed = far.iter().enumerate().filter_map(|(at, hinge)| Some((at, hinge["failure_roof_drift"].as_f64()?)));
    let (first, drift) = failed.min_by(|a, b| a.1.total_cmp(&b.1)).unwrap();
    let then = &hinges(&dry_joints(), &[&drift.to_string(), "--step", "0.0002"])[first];
    assert_close("capacity", number(&far[first]["rotation_capacity_rad"]), number(&then["rotation_peak_rad"]), 0.01);
}

#[test]
fn the_demand_ratio_passes_one_when_cycles_fail_a_hinge_short_of_its_capacity() {
    let fiber = json!({ "failure": { "buckling_rotation": 0.03, "fatigue": 0.1 } });
    let imk = json!({
        "model": "imk", "yield_moment": "300 kN*m", "plastic_rotation": [0.05, 0.03], "capping_ratio": 1.2,
        "post_capping_rotation": 0.06, "lambda": 0.5, "length": "1 cm",
    });
    for hinge in [fiber, imk] {
        let model = edited(&column(), &[(HINGE, hinge)]);
        for (cycles, fails) in [("1", false), ("10", true)] {
            let hinge = &hinges(&model, &["0.012", "--cycles", cycles])[0];
            assert_close("capacity", number(&hinge["rotation_capacity_rad"]), 0.03, 1e-3);
            assert!(number(&hinge["rotation_peak_rad"]) < 0.015);
            assert_eq!((number(&hinge["rotation_demand_ratio"]) > 1.0, !hinge["failure"].is_null()), (fails, fails));
        }
    }
}

#[test]
fn without_limits_a_hinge_of_any_length_has_the_capacity_of_its_design() {
    let building = json!({
        "stories": 2, "span": "12 m", "height": "3.8 m", "line_load": "45 kN/m",
        "beams": { "q": 0.2, "hinges": { "length_ratio": 0.4 } },
    });
    let first = analyze(&building, &["design"])["stories"][0].clone();
    let hinges = hinges(&building, &["0.01"]);
    // A column's axial force in the push is near that of its design, but not the same.
    for (name, member, tolerance) in
        [("story 1 beam 1 right", &first["beams"][0], 1e-3), ("story 1 column 2 bottom", &first["columns"][1], 0.03)]
    {
        let hinge = hinges.iter().find(|hinge| hinge["hinge"] == name).unwrap();
        let promised = number(&member["hoops"]["rotation_capacity_rad"]);
        assert!(promised >= 0.02);
        assert_close(name, number(&hinge["rotation_capacity_rad"]), promised, tolerance);
    }
}
