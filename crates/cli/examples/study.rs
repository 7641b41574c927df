//! Runs the study that `pcframe init` writes, prints its table, and repeats one of its runs alone.
//!
//!     cargo run --example study

use std::sync::atomic::AtomicBool;

use pcframe::study::{RunOptions, Study, StudyRun, TEMPLATE, study_table, write_study_report};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let folder = tempfile::tempdir()?;
    for (name, contents) in TEMPLATE {
        std::fs::write(folder.path().join(name), contents)?;
    }

    let study = Study::read(folder.path().join("study.json"))?;
    for warning in study.check(None)? {
        eprintln!("warning: {warning}");
    }
    let (out, cancel) = (folder.path().join("results"), AtomicBool::new(false));
    let counts = study.run(&out, &RunOptions::default(), &|_progress| {}, &cancel)?.manifest.counts;
    write_study_report(&out)?;
    println!("{}", study_table(&out)?);

    let first = StudyRun::find(&out, 1, None)?;
    let result = first.model().run(&first.shaking())?;
    println!("{}: the first story drifts by {:.4}", first.label(), result.stories[0].drift_peak);

    // Two amounts of tendon, two bond factors and three records; and a run alone gives what it gave in the study.
    assert_eq!((counts.completed, first.discrepancy(&result)), (12, None));
    Ok(())
}
