//! The post-tensioned bent of PEER's blind prediction contest of 2017, pushed through its measured peaks.

use crate::support::{analyze, number, reference, repository_json, save_experiment};

/// The displacement is over 148 in in the model, and the drift over the columns' clear 132 in.
const HEIGHT_MM: f64 = 3759.2;
const CLEAR_MM: f64 = 3352.8;

#[test]
#[cfg_attr(not(has_reference), ignore = "needs PCFRAME_REFERENCE")]
fn the_measured_bent_is_within_a_tenth_in_shear_and_tendon_force() {
    let path = reference("reference/experiments/pt_bent/measured_peaks.csv");
    let (text, model) = (std::fs::read_to_string(path).unwrap(), repository_json("models/post_tensioned_bent.json"));
    let (mut drifts, mut table) = (Vec::new(), String::new());
    for line in text.lines().skip(1) {
        let (motion, cells) = line.split_once(',').unwrap();
        let cells = Vec::from_iter(cells.split(',').map(|cell| cell.parse::<f64>().unwrap()));
        let compared = cells[0].max(-cells[1]) / CLEAR_MM >= 0.017;
        let (mut shear, mut tendon) = (0.0_f64, 0.0_f64);
        for peak in &cells[..2] {
            drifts.push((peak / HEIGHT_MM).to_string());
            if compared {
                let result =
                    analyze(&model, &["pushover", &format!("--drift={}", drifts.join(",")), "--step", "0.0005"]);
                shear = shear.max(number(result["base_shear_N"].as_array().unwrap().last().unwrap()).abs() / 1e3);
                let forces = result["links"].as_array().unwrap().iter().map(|link| number(&link["force_end_N"]) / 1e3);
                tendon = forces.fold(tendon, f64::max);
            }
        }
        if compared {
            let errors = [shear / cells[2].max(-cells[3]) - 1.0, tendon / cells[7].max(cells[8]) - 1.0];
            assert!(errors.iter().all(|error| error.abs() < 0.1), "{motion}: {errors:?}");
            table += &format!(
                "{motion}: base shear {:+.1} %, tendon force {:+.1} %\n",
                100.0 * errors[0],
                100.0 * errors[1]
            );
        }
    }
    assert_eq!(table.lines().count(), 6);
    save_experiment("bent.txt", &table);
}
