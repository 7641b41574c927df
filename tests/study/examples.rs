//! The studies in `models/five_story`.

use std::process::Command;

use super::*;
use crate::support::{reference, repository};

fn example(scratch: &Scratch, name: &str, options: &[&str]) -> Command {
    let path = repository(&format!("models/five_story/{name}.json"));
    scratch.command(&[&["study", path.to_str().unwrap(), "--out", name], options].concat())
}

#[test]
fn the_shipped_studies_complete_with_a_closed_energy_balance() {
    let scratch = Scratch::new();
    for (name, shard, count) in [("study", "1/11", 5), ("study_trilinear", "1/11", 3)] {
        let manifest = Outcome::of(&mut example(&scratch, name, &["--shard", shard, "--json"])).json();
        assert!(!manifest["warnings"].to_string().contains("ends before the peak"));
        let runs = table(&scratch, &format!("{name}/runs.csv"));
        assert_eq!(column(&runs, "status"), vec!["completed"; count]);
        assert!(runs.iter().all(|run| cell(run, "energy_error").abs() < 0.005 && run["at_rest"] == "1"));
    }
}

#[test]
fn the_ida_reaches_collapse() {
    let scratch = Scratch::new();
    let manifest = Outcome::of(&mut example(&scratch, "ida", &["--shard", "2/44", "--json"])).json();
    assert_eq!(manifest["records"].as_array().unwrap().len(), 44);
    assert!(manifest["counts"]["collapsed"].as_u64() > Some(0));
}

/// Kishimoto (2000, part II, chapter 2) found about 1.3 for q = 0.3 under El Centro.
#[test]
#[cfg_attr(not(has_reference), ignore = "needs PCFRAME_REFERENCE")]
fn more_tendon_gives_the_published_rise_in_mean_drift() {
    let records = reference("ground_motions/check_only");
    let scratch = Scratch::new();
    Outcome::of(example(&scratch, "study_75_kine", &[]).env("PCFRAME_RECORDS", records)).succeeds();
    let run = &table(&scratch, "study_75_kine/runs.csv")[15];
    assert_eq!(["model", "bond", "record"].map(|name| run[name].as_str()), ["q03.json", "0.8", "el_centro_ns"]);
    let second_story = &table(&scratch, "study_75_kine/stories.csv")[15 * 5 + 1];
    assert!((cell(second_story, "drift_mean_ratio") - 1.3).abs() < 0.05);
}
