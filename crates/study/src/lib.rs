//! Parametric studies: sweeps and samples, parallel runs into a store that survives interruption, incremental dynamic
//! analysis, and the tables of results with their statistics.
//!
//! ```no_run
//! use std::sync::atomic::AtomicBool;
//!
//! use pcframe_study::{RunOptions, Study};
//!
//! let study = Study::read("study.json")?;
//! let outcome = study.run("results", &RunOptions::default(), &|_progress| {}, &AtomicBool::new(false))?;
//! println!("{} runs collapsed", outcome.manifest.counts.collapsed);
//! # Ok::<(), pcframe_study::Error>(())
//! ```

mod commands;
mod conclude;
mod error;
mod input;
mod key;
mod output;
mod plan;
#[doc(hidden)]
pub mod results;
mod run;
mod shard;
mod statistics;
mod store;

pub use commands::execute::{Outcome, RunOptions};
pub use commands::merge::merge;
pub use commands::rerun::StudyRun;
pub use commands::slurm::SlurmJob;
pub use commands::study::Study;
pub use commands::template::TEMPLATE;
pub use conclude::tally::{Cautions, Counts, HingeDamping};
pub use error::Error;
pub use input::file::schema;
pub use input::motion::RecordFacts;
#[doc(hidden)]
pub use input::overrides::edited_model;
pub use input::target::{TargetFacts, TargetOrdinate};
pub use output::manifest::{IntensityFacts, Level, Manifest, ModelFacts, ParameterFacts};
pub use pcframe_files::{Code, Diagnostic, Severity};
pub use plan::variants::Assumption;
pub use run::Progress;
pub use shard::Shard;
#[doc(hidden)]
pub use statistics::paired::STATIONS_FOR_A_VERDICT;
