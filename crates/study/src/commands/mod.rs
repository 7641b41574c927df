//! What a program calls: read a study, run it, merge its shards, repeat a run.

pub(crate) mod execute;
pub(crate) mod merge;
pub(crate) mod rerun;
pub(crate) mod slurm;
mod stored_run;
pub(crate) mod study;
pub(crate) mod template;
