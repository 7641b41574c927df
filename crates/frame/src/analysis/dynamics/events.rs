//! The drifts of each earthquake of a sequence.

/// What one earthquake and the quiet after it did to the stories.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct EventResponse {
    /// The largest size of each story's drift.
    pub drift_peaks: Vec<f64>,
    /// Each story's mean drift over the later half of the quiet, once the next earthquake has begun.
    pub residual_drifts: Option<Vec<f64>>,
}

pub(super) struct Events {
    /// When each spell of quiet between two earthquakes starts and ends.
    pauses: Vec<[f64; 2]>,
    /// Those begun so far.
    pub responses: Vec<EventResponse>,
    sums: Vec<f64>,
    weight: f64,
}

impl Events {
    pub fn new(pauses: &[[f64; 2]], stories: usize) -> Self {
        let first = EventResponse { drift_peaks: vec![0.0; stories], residual_drifts: None };
        Self { pauses: pauses.to_vec(), responses: vec![first], sums: vec![0.0; stories], weight: 0.0 }
    }

    /// Takes in the drifts after a step of `length`.
    #[inline(never)]
    pub fn observe(&mut self, time: f64, length: f64, drifts: impl Iterator<Item = f64> + Clone) {
        loop {
            let pause = self.pauses.get(self.responses.len() - 1).copied();
            let Some(response) = self.responses.last_mut() else { return };
            let [start, end] = pause.unwrap_or([f64::INFINITY; 2]);
            if time > end {
                let means = self
                    .sums
                    .iter()
                    .zip(drifts.clone())
                    .map(|(sum, drift)| if self.weight > 0.0 { sum / self.weight } else { drift });
                response.residual_drifts = Some(means.collect());
                self.responses.push(EventResponse { drift_peaks: vec![0.0; self.sums.len()], residual_drifts: None });
                self.sums.fill(0.0);
                self.weight = 0.0;
                continue;
            }
            response
                .drift_peaks
                .iter_mut()
                .zip(drifts.clone())
                .for_each(|(peak, drift)| *peak = drift.abs().max(*peak));
            if time > start.midpoint(end) {
                // Bell-shaped weights cancel what is left of the swing.
                let weight = length * ((time - start.midpoint(end)) * (end - time)).powi(2);
                self.sums.iter_mut().zip(drifts).for_each(|(sum, drift)| *sum += weight * drift);
                self.weight += weight;
            }
            return;
        }
    }
}
