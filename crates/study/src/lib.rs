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

mod entries;
mod error;
mod excel;
mod execute;
mod facts;
mod file;
mod folder;
mod hazard;
mod ida;
mod intensity;
mod limits;
mod lock;
mod manifest;
mod measure;
mod merge;
mod motion;
mod names;
mod p695;
mod plan;
mod pointer;
mod recipe;
mod rerun;
mod result;
mod shard;
mod slurm;
mod stations;
mod statistics;
mod store;
mod stored_run;
mod study;
mod sweep;
mod tables;
mod target;
mod template;
mod variant;
mod warnings;

pub use error::Error;
pub use execute::{Outcome, Progress, RunOptions};
pub use facts::{Assumption, Cautions, Counts, HingeDamping, RecordFacts};
pub use file::schema;
pub use manifest::{IntensityFacts, Level, Manifest, ModelFacts, ParameterFacts};
pub use merge::merge;
#[doc(hidden)]
pub use recipe::edited_model;
pub use rerun::StudyRun;
pub use shard::Shard;
pub use slurm::SlurmJob;
#[doc(hidden)]
pub use statistics::paired::STATIONS_FOR_A_VERDICT;
pub use study::Study;
pub use target::{TargetFacts, TargetOrdinate};
pub use template::TEMPLATE;
