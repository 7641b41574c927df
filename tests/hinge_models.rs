//! Story drifts with `pc_trilinear` hinges beside those with unbonded fibre hinges, as the manual gives them.

use std::fs;

use crate::support::{Scratch, number, repository, repository_json};

#[test]
fn the_manual_gives_the_drifts_of_both_hinge_models() {
    let (scratch, manual) = (Scratch::new(), fs::read_to_string(repository("docs/hysteresis.md")).unwrap());
    let study = repository_json("models/hinge_models/study.json");
    let mut model = repository_json("models/hinge_models/frame.json");
    let mut missing = Vec::new();
    for record in study["records"].as_array().unwrap().iter().map(|record| record.as_str().unwrap()) {
        let hinges = &study["vary"]["hinge"];
        for (hinge, label) in hinges["values"].as_array().unwrap().iter().zip(hinges["labels"].as_array().unwrap()) {
            model["frame"]["beam"]["hinges"] = hinge.clone();
            scratch.write("frame.json", model.to_string());
            let outcome = scratch.run(&["run", "frame.json", "--record", record, "--pgv", "75 kine", "--json"]);
            assert!(!outcome.stderr.contains("pc_trilinear"), "outside its range: {}", outcome.stderr);
            let result = outcome.json();
            assert_eq!(result["status"], "completed");
            let drifts = Vec::from_iter(
                result["stories"].as_array().unwrap().iter().map(|story| 100.0 * number(&story["drift_peak"])),
            );
            let start = format!("| `{record}` | {} |", label.as_str().unwrap());
            let row = manual.lines().find_map(|line| line.strip_prefix(&start)).unwrap_or_default();
            let listed = Vec::from_iter(row.split('|').filter_map(|cell| cell.trim().parse::<f64>().ok()));
            if listed.len() != drifts.len()
                || listed.iter().zip(&drifts).any(|(listed, drift)| (listed - drift).abs() > 0.006)
            {
                missing.push(drifts.iter().fold(start, |line, drift| format!("{line} {drift:.2} |")));
            }
        }
    }
    assert!(missing.is_empty(), "docs/hysteresis.md should have these rows:\n{}", missing.join("\n"));
}
