//! One oscillator of the fit: where its response peaks, and how each sample of the wave moves such a peak.

use std::f64::consts::TAU;

use crate::spectrum::transition;

pub(super) const DAMPING: f64 = 0.05;
const POINTS_PER_CYCLE: f64 = 32.0;
/// So many of the highest peaks are kept from passing the target.
const RIVALS: usize = 10;

pub(super) struct Oscillator {
    pub(super) period: f64,
    pub(super) target: f64,
    /// The next state, from (u, v, the ground's acceleration, its rise in the step).
    step: [[f64; 4]; 2],
    /// The absolute acceleration at each point of a step, from the same four.
    outputs: Vec<[f64; 4]>,
    /// For each point of a step, the response there to a unit sample: from samples long past to the step's end.
    influences: Vec<Vec<f64>>,
}

/// An extreme of the absolute acceleration, at a `point` of the step that ends at `sample`.
#[derive(Clone, Copy)]
pub(super) struct Peak {
    sample: usize,
    point: usize,
    pub(super) value: f64,
}

/// Where a response is largest. Many programs look only at the samples, so a wave must fit there as well.
pub(super) struct Peaks {
    pub(super) on_a_sample: Peak,
    /// The highest, one a half cycle, the highest first.
    pub(super) anywhere: Vec<Peak>,
}

fn apply(row: &[f64; 4], [u, v, ground, rise]: [f64; 4]) -> f64 {
    row[0] * u + (row[1] * v + (row[2] * ground + row[3] * rise))
}

impl Oscillator {
    pub(super) fn new(period: f64, target: f64, dt: f64) -> Self {
        let (angle, points) = (TAU * dt / period, (POINTS_PER_CYCLE * dt / period).ceil());
        let after = |share: f64| {
            let [u, v, ..] = transition(share * angle, DAMPING);
            [u, v].map(|row| [row[0], row[1], row[2], row[3] * share])
        };
        let output = |point: u32| {
            let [u, v] = after(f64::from(point) / points);
            std::array::from_fn(|k| u[k] + 2.0 * DAMPING * v[k])
        };
        let (step, outputs) = (after(1.0), Vec::from_iter((1..=points as u32).map(output)));
        // By then the response has decayed to 2 %.
        let memory = (4.0 / (DAMPING * angle)) as usize + 2;
        let (mut state, mut influences) = ([0.0; 2], vec![vec![0.0; memory]; outputs.len()]);
        for age in 0..memory {
            let [ground, rise] = [[0.0, 1.0], [1.0, -1.0], [0.0, 0.0]][age.min(2)];
            let now = [state[0], state[1], ground, rise];
            influences
                .iter_mut()
                .zip(&outputs)
                .for_each(|(influence, row)| influence[memory - 1 - age] = apply(row, now));
            state = step.each_ref().map(|row| apply(row, now));
        }
        Self { period, target, step, outputs, influences }
    }

    pub(super) fn peaks(&self, wave: &[f64]) -> Peaks {
        let mut on_a_sample = Peak { sample: 1, point: self.outputs.len() - 1, value: 0.0 };
        let mut peaks = vec![on_a_sample];
        let (mut u, mut v, mut highest, mut was_near) = (0.0, 0.0, 0.0f64, false);
        let half_cycle = self.influences[0].len() / 25;
        for sample in 1..wave.len() {
            let now = [u, v, wave[sample - 1], wave[sample] - wave[sample - 1]];
            (u, v) = (apply(&self.step[0], now), apply(&self.step[1], now));
            let value = u + 2.0 * DAMPING * v;
            if value.abs() > on_a_sample.value.abs() {
                (on_a_sample.sample, on_a_sample.value) = (sample, value);
            }
            let is_near = u * u + v * v > 0.5 * highest * highest;
            if !(std::mem::replace(&mut was_near, is_near) || is_near) {
                continue;
            }
            for (point, row) in self.outputs.iter().enumerate() {
                let value = apply(row, now);
                if value.abs() <= 0.85 * highest {
                    continue;
                }
                highest = highest.max(value.abs());
                let peak = Peak { sample, point, value };
                match peaks.last_mut().filter(|last| last.value * value > 0.0 && sample - last.sample <= half_cycle) {
                    Some(last) if value.abs() > last.value.abs() => *last = peak,
                    Some(_) => {}
                    None => peaks.push(peak),
                }
            }
        }
        peaks.sort_by(|a, b| b.value.abs().total_cmp(&a.value.abs()));
        peaks.truncate(RIVALS);
        Peaks { on_a_sample, anywhere: peaks }
    }

    /// The first sample that moves a peak, and by how much it and each that follows do so.
    pub(super) fn influence(&self, peak: Peak) -> (usize, &[f64]) {
        let (all, end) = (&self.influences[peak.point], peak.sample + 1);
        (end.saturating_sub(all.len()), &all[all.len().saturating_sub(end)..])
    }
}
