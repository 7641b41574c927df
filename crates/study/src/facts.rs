//! The parts of the manifest that the plan and the tables supply.

use serde::{Deserialize, Serialize};

use crate::result::{Status, Summary};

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
    /// The records of a sequence, in order.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub events: Vec<String>,
    /// The name of the first record from the same station and earthquake. Such records are not independent.
    #[serde(default)]
    pub station: Option<String>,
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

/// The numbers of completed runs whose results need care.
#[derive(Clone, Copy, Debug, Default, Deserialize, Serialize)]
#[non_exhaustive]
pub struct Cautions {
    /// A hinge turned further than its hoops allow.
    pub past_capacity: u64,
    /// The residual drift is not that of a frame at rest.
    pub not_at_rest: u64,
    /// The frame swung further after the end of the run than during it.
    pub late_peak: u64,
}

impl Cautions {
    pub(crate) fn add(&mut self, run: &Summary) {
        self.past_capacity += u64::from(run.is_past_capacity());
        self.not_at_rest += u64::from(run.is_restless());
        self.late_peak += u64::from(run.value("drift_peak_after_end").is_some());
    }
}

/// What writing the tables has counted.
pub(crate) type Tally = (Counts, Cautions);

/// A modelling choice in words.
#[derive(Clone, Debug, Deserialize, Serialize)]
#[non_exhaustive]
pub struct Assumption {
    /// What it is about, such as "Damping".
    pub title: String,
    /// The first few ways in which the frames make it.
    pub choices: Vec<String>,
    /// Whether there are more.
    pub has_more: bool,
}

/// What checking the frames has found.
#[derive(Clone, Debug, Default)]
pub(crate) struct Notes {
    pub warnings: Vec<String>,
    pub assumptions: Vec<Assumption>,
}

impl Notes {
    pub(crate) fn assume(&mut self, title: &str, choice: String) {
        const MOST_CHOICES: usize = 4;
        match self.assumptions.iter_mut().find(|known| known.title == title) {
            None => {
                self.assumptions.push(Assumption { title: title.to_owned(), choices: vec![choice], has_more: false })
            }
            Some(known) if known.choices.contains(&choice) => {}
            Some(known) if known.choices.len() < MOST_CHOICES => known.choices.push(choice),
            Some(known) => known.has_more = true,
        }
    }
}
