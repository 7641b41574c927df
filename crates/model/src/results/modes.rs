//! Natural modes.

use serde::{Deserialize, Serialize};

use super::FORMAT;
use crate::{Error, Model};

/// Of all joints in all modes.
const MOST_MOTIONS: usize = 500_000;

/// The modes of the elastic frame, with rigid hinges and no P-delta.
#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
#[non_exhaustive]
pub struct ModesResult {
    /// The version of these keys.
    pub format: u32,
    /// The longest first.
    pub periods_s: Vec<f64>,
    /// In the same order.
    pub modes: Vec<ModeResult>,
}

/// One mode, scaled so that its largest translation is 1.
#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
#[non_exhaustive]
pub struct ModeResult {
    /// From 1.
    pub mode: usize,
    /// Its period.
    pub period_s: f64,
    /// The participation factor for horizontal ground motion.
    pub participation: f64,
    /// The effective mass over the whole mass, horizontally.
    pub mass_ratio: f64,
    /// The participation factor for vertical ground motion.
    pub vertical_participation: f64,
    /// The effective mass over the whole mass, vertically.
    pub vertical_mass_ratio: f64,
    /// The mean horizontal displacement of each floor, from the first up.
    pub shape: Vec<f64>,
    /// The motion of every joint.
    pub joints: Vec<JointMotion>,
}

/// Where a joint is and how it moves.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize, Serialize)]
#[non_exhaustive]
pub struct JointMotion {
    /// From the left column.
    pub x_m: f64,
    /// From the ground.
    pub y_m: f64,
    /// To the right.
    pub horizontal_m: f64,
    /// Upward.
    pub vertical_m: f64,
    /// Counterclockwise.
    pub rotation_rad: f64,
}

impl Model {
    /// The `count` longest modes, or all if there are fewer. By default two a story, at least 3 and at most 30.
    pub fn modes(&self, count: Option<usize>) -> Result<ModesResult, Error> {
        let count = count.unwrap_or((2 * self.story_heights().len()).clamp(3, 30));
        let most = (MOST_MOTIONS / self.frame.layout().joints.len()).max(30);
        if count > most {
            let message = format!(
                "the shapes of {count} modes are past the limit for this many joints; ask for at most {}",
                most
            );
            return Err(Error::invalid(&self.parts.file, "", message));
        }
        let modes = self.frame.modes(count).map_err(|cause| self.failed(cause))?;
        let periods_s = modes.iter().map(|mode| mode.period).collect();
        let modes = modes.into_iter().enumerate().map(|(index, mode)| ModeResult {
            mode: index + 1,
            period_s: mode.period,
            participation: mode.participation[0],
            mass_ratio: mode.mass_ratio[0],
            vertical_participation: mode.participation[1],
            vertical_mass_ratio: mode.mass_ratio[1],
            joints: self.joint_motions(&mode.shape),
            shape: mode.floors,
        });
        Ok(ModesResult { format: FORMAT, periods_s, modes: modes.collect() })
    }

    pub(super) fn joint_motions(&self, motions: &[[f64; 3]]) -> Vec<JointMotion> {
        let joints = self.frame.layout().joints.iter().zip(motions);
        let motions = joints.map(|(joint, &[horizontal_m, vertical_m, rotation_rad])| {
            let [x_m, y_m] = joint.position;
            JointMotion { x_m, y_m, horizontal_m, vertical_m, rotation_rad }
        });
        motions.collect()
    }
}
