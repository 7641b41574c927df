//! Natural modes.

use crate::error::Error;
use crate::model::Model;
use crate::results::common::FORMAT;
use crate::results::modes::{JointMotion, ModeResult, ModesResult};

/// Of all joints in all modes.
const MOST_MOTIONS: usize = 500_000;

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
            damping_ratio: Some(self.damping_model.in_mode(&self.frame, &mode).ratio),
            joints: self.joint_motions(&mode.shape),
            shape: mode.floors,
        });
        Ok(ModesResult { format: FORMAT, periods_s, sway_period_s: Some(self.period()), modes: modes.collect() })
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
