//! The keys of one earthquake of a sequence.

use serde::{Deserialize, Serialize};

/// One earthquake and the quiet after it. Drifts count from the unloaded frame, so they include what earlier ones left.
#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
#[non_exhaustive]
pub struct EventResult {
    /// From 1.
    pub event: usize,
    /// The name of its record.
    pub record: String,
    /// When it starts.
    pub start_s: f64,
    /// The largest size of any story's drift until the next one starts.
    pub drift_peak: f64,
    /// The story that has it.
    pub drift_peak_story: usize,
    /// The largest size of any story's residual drift; none if the run ended early in this earthquake.
    pub drift_residual: Option<f64>,
    /// The peak of each story, from the ground up.
    pub story_drift_peaks: Vec<f64>,
    /// The residual drift of each story, with its sign.
    pub story_drift_residuals: Option<Vec<f64>>,
}
