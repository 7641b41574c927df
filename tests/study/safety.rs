//! Kills, threads, shards, full disks and other people's files leave the tables as they should be.

use std::process::{Child, Command, Stdio};
use std::time::Duration;

use super::*;

/// A study of `6 * levels` runs with a baseline.
fn prepared(levels: u32) -> Scratch {
    let scratch = workshop();
    let keys = json!({
        "vary": { "bond": { "path": BOND, "values": [0.2, 0.5, 0.8] } },
        "records": ["el_centro_ns", "el_centro_ew"],
        "intensity": { "scale": { "from": 1, "to": 3, "count": levels } },
        "baseline": { "bond": 0.8 },
    });
    write_study(&scratch, keys);
    scratch
}

fn start(scratch: &Scratch, out: &str) -> Child {
    scratch.command(&["study", "study.json", "--out", out]).stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap()
}

fn stored_bytes(scratch: &Scratch, out: &str) -> u64 {
    fs::metadata(scratch.path(out).join("store/results.log")).map_or(0, |file| file.len())
}

#[track_caller]
fn assert_work(outcome: Outcome, computed: u32, reused: u32) {
    let stderr = outcome.succeeds().stderr;
    assert!(
        stderr.contains(&format!("\n{computed} computed in")) && stderr.contains(&format!(" {reused} reused")),
        "{stderr}"
    );
}

#[test]
fn twenty_kills_two_jobs_and_three_shards_give_the_same_bytes() {
    let scratch = prepared(40);
    study(&scratch, "one", &["--jobs", "1"]).succeeds();
    let expected = tables(&scratch, "one");
    study(&scratch, "two", &["--jobs", "2"]).succeeds();
    assert_eq!(tables(&scratch, "two"), expected);

    for shard in 0..3 {
        study(&scratch, &format!("part{shard}"), &["--shard", &format!("{shard}/3")]).succeeds();
    }
    scratch.run(&["merge", "part2", "part0", "part1", "--out", "merged"]).succeeds();
    assert_eq!(tables(&scratch, "merged"), expected);
    assert_eq!(scratch.read("merged/manifest.json"), scratch.read("one/manifest.json"));

    // Each kill waits for a share of the results and then a random time, so that on any machine the kills cover the
    // start, the runs and the writing of the tables.
    let (whole, mut random, mut interrupted) = (stored_bytes(&scratch, "one"), 1_u64, 0);
    for kill in 0..20_u64 {
        let mut child = start(&scratch, "killed");
        let share = whole * kill.saturating_sub(2).min(15) / 15;
        while stored_bytes(&scratch, "killed") < share && child.try_wait().unwrap().is_none() {
            std::thread::sleep(Duration::from_micros(300));
        }
        random = random * 48_271 % 2_147_483_647;
        std::thread::sleep(Duration::from_micros(random % if share % whole == 0 { 60_000 } else { 3_000 }));
        child.kill().unwrap();
        interrupted += u32::from(!child.wait().unwrap().success());
    }
    assert!(interrupted >= 10);
    assert_work(study(&scratch, "killed", &[]), 0, 240);
    assert_eq!(tables(&scratch, "killed"), expected);
}

#[test]
fn only_runs_with_new_inputs_are_computed() {
    let scratch = workshop();
    scratch.write("other.json", scratch.read("frame.json").replace("780 kN", "700 kN")).write("w.txt", "0\n90\n0\n");
    let wave = json!({ "file": "w.txt", "dt": "0.1 s", "unit": "gal" });
    write_study(&scratch, json!({ "models": ["frame.json", "other.json"], "records": [wave] }));
    assert_work(study(&scratch, "out", &[]), 2, 0);
    assert_work(study(&scratch, "out", &[]), 0, 2);
    write_study(&scratch, json!({ "models": ["other.json", "frame.json"], "records": ["el_centro_ns", wave] }));
    assert_work(study(&scratch, "out", &[]), 2, 2);
    scratch.write("other.json", scratch.read("other.json").replace("700 kN", "600 kN"));
    assert_work(study(&scratch, "out", &[]), 2, 2);
    scratch.write("w.txt", "0\n91\n0\n").write("frame.json", format!("// a note\n{}", scratch.read("frame.json")));
    assert_work(study(&scratch, "out", &[]), 2, 2);
    assert_work(study(&scratch, "fresh", &[]), 4, 0);
    assert_eq!(tables(&scratch, "out"), tables(&scratch, "fresh"));
    assert_work(study(&scratch, "out", &["--force"]), 4, 0);
}

#[test]
fn merge_names_missing_unfinished_and_foreign_shards() {
    let scratch = prepared(2);
    for (out, shard) in [("a", "0/4"), ("b", "1/4"), ("half", "1/2")] {
        study(&scratch, out, &["--shard", shard]).succeeds();
    }
    study(&scratch, "changed", &["--shard", "2/4", "--set", "/analysis/dt=0.02 s"]).succeeds();
    fs::remove_file(scratch.path("b/manifest.json")).unwrap();
    let words = [
        "changed: foreign",
        "half: foreign",
        "b: shard 1/4 is not finished",
        "gone: no such",
        "missing: shard 2/4, 3/4",
    ];
    scratch.run(&["merge", "changed", "a", "b", "half", "gone", "--out", "all"]).refuses(&words);
    assert!(!scratch.path("all").exists());

    study(&scratch, "other_half", &["--shard", "0/2"]).succeeds();
    scratch.write("half/store/results.log", scratch.read("half/store/results.log").replacen("0.0", "0.1", 1));
    scratch.run(&["merge", "half", "other_half", "--out", "all"]).refuses(&["shard 1/2", "damaged"]);
    assert_work(study(&scratch, "half", &["--shard", "1/2"]), 1, 5);
    scratch.run(&["merge", "half", "other_half", "--out", "all"]).succeeds();
}

#[test]
fn a_folder_with_other_contents_is_left_alone() {
    let scratch = prepared(2);
    scratch.write("mine/runs.csv", "precious");
    study(&scratch, "mine", &[]).refuses(&["mine", "runs.csv", "--force"]);
    assert_eq!(scratch.read("mine/runs.csv"), "precious");
    study(&scratch, "frame.json", &[]).refuses(&["this is a file"]);

    study(&scratch, "out", &[]).succeeds();
    let before = tables(&scratch, "out");
    edit(&scratch, "study.json", "second.json", |study| study["records"] = json!(["el_centro_ns"]));
    scratch.run(&["study", "second.json", "--out", "out"]).refuses(&["another study", "study.json"]);
    study(&scratch, "out", &["--shard", "0/2"]).refuses(&["the whole study"]);
    assert_eq!(tables(&scratch, "out"), before);
    scratch.write("out/notes.txt", "kept").run(&["study", "second.json", "--out", "out", "--force"]).succeeds();
    assert_eq!((table(&scratch, "out/runs.csv").len(), scratch.read("out/notes.txt")), (6, "kept".to_owned()));
}

#[test]
fn two_processes_cannot_corrupt_a_folder() {
    let scratch = prepared(5);
    study(&scratch, "alone", &[]).succeeds();
    let ends = [(); 3].map(|()| start(&scratch, "shared")).map(|mut child| child.wait().unwrap().code());
    assert!(ends.contains(&Some(0)) && ends.iter().all(|end| matches!(end, Some(0 | 1))), "{ends:?}");
    assert_eq!(tables(&scratch, "shared"), tables(&scratch, "alone"));
    assert_eq!(stored_bytes(&scratch, "shared"), stored_bytes(&scratch, "alone"));

    let lock = fs::File::open(scratch.path("shared/store/pcframe.lock")).unwrap();
    lock.lock().unwrap();
    let second = study(&scratch, "shared", &["--force"]);
    assert!(second.status == Some(1) && second.stderr.contains("another process"), "{second:?}");
    assert_eq!(tables(&scratch, "shared"), tables(&scratch, "alone"));
}

/// A limit on the size of files makes a write stop halfway, as a full disk does, and needs no privilege.
#[cfg(unix)]
#[test]
fn a_full_disk_gives_a_message_and_loses_no_finished_run() {
    let scratch = prepared(10);
    let script = "trap '' XFSZ; ulimit -f 70; exec \"$0\" study study.json --out out";
    let mut shell = Command::new("sh");
    let full = Outcome::of(shell.args(["-c", script, env!("CARGO_BIN_EXE_pcframe")]).current_dir(scratch.path("")));
    assert!(full.status == Some(1) && full.stderr.contains("make room"), "{full:?}");
    assert!(!scratch.path("out/runs.csv").exists());
    let finished = scratch.read("out/store/results.log").matches('\n').count() as u32;
    assert!(finished > 0);
    assert_work(study(&scratch, "out", &[]), 60 - finished, finished);
    study(&scratch, "roomy", &[]).succeeds();
    assert_eq!(tables(&scratch, "out"), tables(&scratch, "roomy"));
}
