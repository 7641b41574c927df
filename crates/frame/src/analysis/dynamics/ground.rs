//! Ground acceleration at any time.

use std::sync::atomic::AtomicBool;

use pcframe_lanes::Width;

use crate::error::{FrameError, positive, require};

/// Equally spaced accelerations from time zero, joined by straight lines, and zero after the last.
#[derive(Clone, Copy, Debug)]
pub struct GroundMotion<'a> {
    /// The samples.
    pub acceleration: &'a [f64],
    /// The time between them.
    pub interval: f64,
    /// The factor on them.
    pub scale: f64,
}

/// What a frame is put through.
#[derive(Clone, Copy, Debug, Default)]
pub struct Shaking<'a> {
    /// The horizontal and the vertical ground motion.
    pub ground: [Option<GroundMotion<'a>>; 2],
    /// How long the ground shakes. Motion beyond it is cut off.
    pub duration: f64,
    /// How long the analysis goes on afterwards, with the ground at rest.
    pub free_vibration: f64,
    /// Whether to keep every step in a [`History`](crate::History).
    pub keep_history: bool,
    /// Set this from another thread to end the analysis with [`FrameError::Cancelled`].
    pub cancel: Option<&'a AtomicBool>,
    /// The vector width; by default [`Width::chosen`].
    pub width: Option<Width>,
}

/// How far, in samples or seconds, a time may miss an end through rounding.
const ROUNDING: f64 = 1e-9;

impl GroundMotion<'_> {
    /// Checks the motion and gives its peak within `duration`.
    pub(super) fn peak(&self, duration: f64) -> Result<f64, FrameError> {
        require(positive(self.interval), "the time step of the record", "be greater than zero")?;
        let sane = self.acceleration.iter().all(|sample| (sample * self.scale).abs() <= 1e9);
        require(sane, "the scaled record", "stay below 1e9 m/s2; check its unit and scale")?;
        let used = self.acceleration.iter().take(((duration / self.interval) as usize).saturating_add(2));
        Ok(used.fold(0.0, |most, sample| (sample * self.scale).abs().max(most)))
    }

    fn at(&self, time: f64) -> f64 {
        let place = time / self.interval;
        let (index, fraction) = (place as usize, place - (place as usize) as f64);
        self.scale
            * match self.acceleration.get(index..) {
                Some([before, after, ..]) => before + fraction * (after - before),
                Some([last]) if fraction < ROUNDING => *last,
                _ => 0.0,
            }
    }
}

impl Shaking<'_> {
    /// The horizontal and vertical acceleration of the ground.
    pub(super) fn at(&self, time: f64) -> [f64; 2] {
        let along = |axis: usize| match &self.ground[axis] {
            Some(motion) if time <= self.duration + ROUNDING => motion.at(time),
            _ => 0.0,
        };
        [along(0), along(1)]
    }
}
