//! An answer does not depend on how its frame is typed: mirrored, divided or spelt another way.

mod cases;
mod random;

use serde_json::Value;

use crate::support::{assert_close, number};

/// The values of `key` in the list `list` of a result, from the least.
fn sorted(result: &Value, list: &str, key: &str) -> Vec<f64> {
    let mut values = Vec::from_iter(result[list].as_array().unwrap().iter().map(|part| number(&part[key])));
    values.sort_by(f64::total_cmp);
    values
}

/// Asserts that two runs have the same period, base shear, energies and hinge rotations. Their stories may differ.
#[track_caller]
fn assert_alike(what: &str, one: &Value, other: &Value, tolerance: f64) {
    assert_eq!(one["status"], other["status"], "{what}");
    for key in ["/period_s", "/base_shear_peak_N", "/energy/input_J", "/energy/damping_J"] {
        let [one, other] = [one, other].map(|result| number(result.pointer(key).unwrap()));
        assert_close(&format!("{what}: {key}"), other, one, tolerance);
    }
    let [one, other] = [one, other].map(|result| sorted(result, "hinges", "rotation_peak_rad"));
    assert_eq!(one.len(), other.len(), "{what}: hinges");
    let most = one[one.len() - 1];
    assert!(one.iter().zip(&other).all(|(a, b)| (a - b).abs() <= tolerance * most), "{what}: {one:?} and {other:?}");
}
