//! The scripts of `pcframe slurm`, run in a shell.
#![cfg(unix)]

use std::os::unix::fs::PermissionsExt;
use std::process::Command;

use super::*;

fn small() -> Scratch {
    let scratch = workshop();
    write_study(&scratch, json!({ "vary": { "bond": { "path": BOND, "values": [0.2, 0.5, 0.8] } } }));
    scratch
}

/// `scripts/slurm-loopback` tries a real Slurm. Here the job scripts run in a shell, with names that test the quoting.
#[test]
fn the_slurm_scripts_give_the_tables_of_a_plain_run() {
    let scratch = small();
    let (job, set) = ("Ann's $(job) `x`", "/name=a 'b' $c");
    study(&scratch, "plain", &["--set", set]).succeeds();
    scratch.run(&["slurm", "study.json", "--shards", "2", "--set", set, "--out", job]).succeeds();
    for (script, task) in [("array.sbatch", "0"), ("array.sbatch", "1"), ("merge.sbatch", "")] {
        Outcome::of(Command::new("bash").arg(scratch.path(job).join(script)).env("SLURM_ARRAY_TASK_ID", task))
            .succeeds();
    }
    assert_eq!(tables(&scratch, &format!("{job}/results")), tables(&scratch, "plain"));
}

#[test]
fn both_jobs_run_the_set_up_lines() {
    let scratch = small();
    // Like `module load`, it reads an unset variable and puts the program on the path.
    let setup = format!("PATH=$NOT_SET'{}':$PATH", scratch.path("modules").display());
    fs::create_dir(scratch.path("modules")).unwrap();
    std::os::unix::fs::symlink(env!("CARGO_BIN_EXE_pcframe"), scratch.path("modules/loaded")).unwrap();
    scratch.run(&["slurm", "study.json", "--shards=1", "--program=loaded", "--setup", &setup, "--out=job"]).succeeds();
    for script in ["job/array.sbatch", "job/merge.sbatch"] {
        Outcome::of(Command::new("bash").arg(scratch.path(script)).env("SLURM_ARRAY_TASK_ID", "0")).succeeds();
    }
    assert_eq!(table(&scratch, "job/results/runs.csv").len(), 3);
}

#[test]
fn the_merge_job_takes_every_option_but_the_array() {
    let scratch = small();
    scratch.write("bin/sbatch", "#!/bin/sh\necho \"$* ${SBATCH_ARRAY_INX:-}\" >> calls\necho '7;cluster'\n");
    fs::set_permissions(scratch.path("bin/sbatch"), fs::Permissions::from_mode(0o755)).unwrap();
    scratch
        .run(&["slurm", "study.json", "--shards=3", "--sbatch=--array=0-2%1", "--sbatch=-t5", "--out=job"])
        .succeeds();
    let options = "--array 0-2%2 -A lab -a 1 -a2 --arr=0-1 --account=lab";
    let path = format!("{}:/usr/bin:/bin", scratch.path("bin").display());
    let mut submit = Command::new("bash");
    submit.arg(scratch.path("job/submit.sh")).args(options.split(' ')).env("PATH", path).env("SBATCH_ARRAY_INX", "0");
    Outcome::of(&mut submit).succeeds();
    let array = format!("--parsable --array=0-2%1 -t5 {options} array.sbatch 0");
    let merge = "--parsable -t5 -A lab --account=lab --dependency=afterany:7 merge.sbatch ";
    assert_eq!(scratch.read("job/calls"), format!("{array}\n{merge}\n"));
}

#[test]
fn more_shards_than_a_default_cluster_takes_get_a_warning() {
    let scratch = small();
    let warns = |shards| {
        let outcome = scratch.run(&["slurm", "study.json", "--shards", shards, "--out", "job"]).succeeds();
        outcome.stderr.contains("MaxArraySize of 1001")
    };
    assert_eq!([warns("1001"), warns("1002")], [false, true]);
}
