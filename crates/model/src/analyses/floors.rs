//! Floor response spectra.

use pcframe_ground_motion::{RecordError, SpectralOrdinate, spectrum_of};
use serde::Serialize;

use crate::results::run::RunResult;

/// The peak responses of a light oscillator that stands on a floor.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct FloorOrdinate {
    /// The story that the floor tops; 0 is the ground.
    pub story: usize,
    /// Its responses, relative to the floor but for the absolute acceleration.
    #[serde(flatten)]
    pub response: SpectralOrdinate,
}

impl RunResult {
    /// The spectra of the ground's and each floor's absolute horizontal acceleration, from the ground up. They are
    /// empty unless the run kept its history. A floor with no mass has none.
    pub fn floor_spectra(&self, periods: &[f64], damping: f64) -> Result<Vec<FloorOrdinate>, RecordError> {
        let Some(history) = self.history() else { return Ok(Vec::new()) };
        let mut ordinates = Vec::new();
        for (story, floor) in
            [&history.ground_acceleration[0]].into_iter().chain(&history.floor_accelerations).enumerate()
        {
            if floor.iter().any(|value| value.is_nan()) {
                continue;
            }
            let spectrum = spectrum_of(&history.time, floor, periods, damping)?;
            ordinates.extend(spectrum.into_iter().map(|response| FloorOrdinate { story, response }));
        }
        Ok(ordinates)
    }
}
