//! The keys of natural modes.

use serde::{Deserialize, Serialize};

/// The modes of the elastic frame, with rigid hinges and no P-delta.
#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
#[non_exhaustive]
pub struct ModesResult {
    /// The version of these keys.
    pub format: u32,
    /// The longest first.
    pub periods_s: Vec<f64>,
    /// That of the first mode that sways, which scaling and damping use.
    pub sway_period_s: Option<f64>,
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
    /// The share of critical damping that it has under the model's `damping`, without viscous devices.
    pub damping_ratio: Option<f64>,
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
