//! Cycles of curvature and their equivalent viscous damping, for anything that turns curvature into moment.

use std::f64::consts::PI;

/// Steps from zero curvature to a peak.
const QUARTER: u32 = 50;

/// The last loop at one amplitude.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Loop {
    /// The size of the curvature at both peaks.
    pub amplitude: f64,
    /// The moments at the negative and the positive peak.
    pub peak_moments: [f64; 2],
    /// The area of the loop: energy a unit length of member.
    pub energy: f64,
    /// That area over `4*pi` times the mean of the triangles under the two peaks (Jacobsen 1930). `None` where the
    /// peaks have no strength left.
    pub damping: Option<f64>,
    /// Its first and last index in the path.
    pub steps: [usize; 2],
}

/// A history of symmetric cycles.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Cycles {
    /// Curvature and moment at every step.
    pub path: Vec<(f64, f64)>,
    /// One loop for each amplitude that was completed.
    pub loops: Vec<Loop>,
}

impl Cycles {
    /// Makes `repeats` closed loops at each amplitude, from and to its positive peak. `bend_to` moves to a curvature for
    /// good and gives the moment; `None` ends the history.
    pub fn new(amplitudes: &[f64], repeats: usize, mut bend_to: impl FnMut(f64) -> Option<f64>) -> Self {
        let mut cycles = Self::default();
        cycles.path.extend(bend_to(0.0).map(|moment| (0.0, moment)));
        cycles.loops = amplitudes.iter().map_while(|&size| cycles.repeat(size, repeats, &mut bend_to)).collect();
        cycles
    }

    fn repeat(&mut self, amplitude: f64, repeats: usize, bend_to: &mut dyn FnMut(f64) -> Option<f64>) -> Option<Loop> {
        self.sweep(amplitude, QUARTER, bend_to)?;
        let mut last = None;
        for _ in 0..repeats {
            let first = self.path.len() - 1;
            let (negative, down) = self.sweep(-amplitude, 2 * QUARTER, bend_to)?;
            let (positive, up) = self.sweep(amplitude, 2 * QUARTER, bend_to)?;
            let (energy, stored) = (down + up, (positive - negative) * amplitude);
            let damping = (stored > 0.0).then(|| energy / (PI * stored));
            let steps = [first, self.path.len() - 1];
            last = Some(Loop { amplitude, peak_moments: [negative, positive], energy, damping, steps });
        }
        last
    }

    /// The moment at `target`, and the work on the way.
    fn sweep(&mut self, target: f64, steps: u32, bend_to: &mut dyn FnMut(f64) -> Option<f64>) -> Option<(f64, f64)> {
        let (mut last, mut work) = (*self.path.last()?, 0.0);
        let from = last.0;
        for step in 1..=steps {
            let curvature = target + (from - target) * f64::from(steps - step) / f64::from(steps);
            let moment = bend_to(curvature)?;
            work += 0.5 * (moment + last.1) * (curvature - last.0);
            last = (curvature, moment);
            self.path.push(last);
        }
        Some((last.1, work))
    }
}
