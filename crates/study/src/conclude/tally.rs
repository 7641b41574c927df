//! How the runs ended, and which of them need care.

use pcframe_model::{HINGE_DAMPING_LIMIT, PRESTRESS_LIMIT};
use serde::{Deserialize, Serialize};

use crate::results::summary::{HINGE_DAMPING, LATE_PEAK, PRESTRESS_LEFT, Status, Summary};

/// Variants whose hinges' damping takes shares of the energy that differ by this much are not compared fairly.
const UNEQUAL_DAMPING: f64 = 0.15;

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
    /// An unbonded tendon kept less than half of its force.
    #[serde(default)]
    pub lost_prestress: u64,
    /// The variants in which viscous forces on the hinges' rotation take the least and the most of the input energy.
    #[serde(default)]
    pub hinge_damping: Option<[HingeDamping; 2]>,
}

/// The share of the input energy that viscous forces on the hinges' rotation take in one variant.
#[derive(Clone, Copy, Debug, Deserialize, Serialize)]
#[non_exhaustive]
pub struct HingeDamping {
    /// Its number, from 1.
    pub variant: u64,
    /// The mean over its completed runs.
    pub share: f64,
}

/// The shares of the variant whose runs are being counted.
#[derive(Default)]
pub(crate) struct DampingShares {
    variant: u64,
    sum: f64,
    count: f64,
}

impl DampingShares {
    /// Runs come variant by variant.
    pub(crate) fn add(&mut self, variant: u64, run: &Summary, cautions: &mut Cautions) {
        if variant != self.variant {
            std::mem::replace(self, Self { variant, ..Self::default() }).finish(cautions);
        }
        if let Some(share) = run.value(HINGE_DAMPING).filter(|_| run.status == Status::Completed) {
            (self.sum, self.count) = (self.sum + share, self.count + 1.0);
        }
    }

    pub(crate) fn finish(self, cautions: &mut Cautions) {
        if self.count > 0.0 {
            let own = HingeDamping { variant: self.variant + 1, share: self.sum / self.count };
            let [least, most] = cautions.hinge_damping.get_or_insert([own; 2]);
            *least = if own.share < least.share { own } else { *least };
            *most = if own.share > most.share { own } else { *most };
        }
    }
}

impl Cautions {
    pub(crate) fn add(&mut self, run: &Summary) {
        self.past_capacity += u64::from(run.is_past_capacity());
        self.not_at_rest += u64::from(run.is_not_at_rest());
        self.late_peak += u64::from(run.value(LATE_PEAK).is_some());
        let is_slack = run.value(PRESTRESS_LEFT).is_some_and(|left| left < PRESTRESS_LIMIT);
        self.lost_prestress += u64::from(is_slack && run.status == Status::Completed);
    }

    /// What the runs show that may change a conclusion. `label` names a variant, counted from 0.
    pub(crate) fn warnings(&self, label: impl Fn(u64) -> String) -> Vec<String> {
        let slack = (self.lost_prestress > 0).then(|| {
            format!(
                "in {} of the completed runs an unbonded tendon keeps less than half of its prestress (\"prestress_left\" in \
                 runs.csv); they count as standing, though joints that only prestress holds might not carry their floor",
                self.lost_prestress
            )
        });
        let viscous = self.hinge_damping.and_then(|[least, most]| {
            let with =
                |own: HingeDamping| format!("{:.0} % with {}", 100.0 * own.share.max(0.0), label(own.variant - 1));
            let finding = if most.share - least.share > UNEQUAL_DAMPING {
                format!("{} but {}, so the comparison may hang on the kind of damping", with(most), with(least))
            } else if most.share > HINGE_DAMPING_LIMIT {
                format!("{}, which lowers the drifts", with(most))
            } else {
                return None;
            };
            Some(format!(
                "of the input energy, viscous forces on the hinges' rotation take {finding}; repeat the study with \
                 rayleigh_elastic_parts or modal damping"
            ))
        });
        slack.into_iter().chain(viscous).collect()
    }
}

/// What writing the tables has counted.
pub(crate) type Tally = (Counts, Cautions);
