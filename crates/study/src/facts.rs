//! The parts of the manifest that the plan and the tables supply.

use serde::{Deserialize, Serialize};

use crate::result::Status;

/// A record of a study. For a pair of components the figures are those of the horizontal one.
#[derive(Clone, Debug, Deserialize, Serialize)]
#[non_exhaustive]
pub struct RecordFacts {
    /// Its name in the tables.
    pub name: String,
    /// The hash of the horizontal samples as they were applied; empty if there are none.
    pub sha256: String,
    /// The hash of the vertical samples.
    pub vertical_sha256: Option<String>,
    /// The number of samples.
    pub npts: usize,
    /// The time between samples.
    pub dt_s: f64,
    /// Peak acceleration.
    pub pga_m_s2: f64,
    /// Peak velocity.
    pub pgv_m_s: f64,
}

/// The number of runs with each status.
#[derive(Clone, Copy, Debug, Default, Deserialize, Serialize)]
#[non_exhaustive]
pub struct Counts {
    /// Ran to the end.
    pub completed: u64,
    /// Passed the collapse drift.
    pub collapsed: u64,
    /// Found no equilibrium.
    pub not_converged: u64,
    /// Could not start.
    pub failed: u64,
}

impl Counts {
    /// All runs.
    pub fn total(&self) -> u64 {
        self.completed + self.collapsed + self.unresolved()
    }

    pub(crate) fn unresolved(&self) -> u64 {
        self.not_converged + self.failed
    }

    pub(crate) fn add(&mut self, status: Status) {
        *match status {
            Status::Completed => &mut self.completed,
            Status::Collapsed => &mut self.collapsed,
            Status::NotConverged => &mut self.not_converged,
            Status::Failed => &mut self.failed,
        } += 1;
    }
}
