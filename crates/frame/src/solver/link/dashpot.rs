//! One time step of a Maxwell damper, by the trapezoid rule.
//!
//! The spring's force `F` is its stiffness `K` times the deformation less the dashpot's stroke, which grows at the rate
//! `g(F)`. So over a step `h`, `F + (K*h/2)*g(F)` equals a known force. The rule is stable at any step and never gives
//! energy back. With a rigid spring it is the dashpot under Newmark's average acceleration.

use pcframe_lanes::Real;

use crate::structure::systems::Dashpot;

/// A correction this small beside the force, over the power of `g`, leaves an error of about 1e-9 once it is made.
const CLOSE: f64 = 3e-3;

/// The dashpot at the end of a step.
#[derive(Clone, Copy, Default)]
pub(super) struct Stroke {
    pub force: f64,
    pub tangent: f64,
    /// How far the dashpot would move in half a step, times the spring's stiffness.
    pub relaxation: f64,
}

impl Dashpot {
    /// The state in which force and relaxation add up to `sum`, for a `step` above zero. It starts from `guess`.
    #[inline(always)]
    pub(super) fn stroke(&self, step: f64, sum: f64, guess: f64) -> Stroke {
        let (size, weight) = (sum.abs(), 0.5 * self.stiffness * step * self.velocity);
        let (force, share) = if self.exponent == 1.0 {
            self.linear(size, weight / self.force)
        } else {
            self.power_law(size, weight, guess * 1.0_f64.copysign(sum))
        };
        let force = force.copysign(sum);
        Stroke { force, tangent: share * self.stiffness, relaxation: sum - force }
    }

    /// The force, and its slope against `size`, where the relaxation is `ratio` times the force until the valve opens.
    fn linear(&self, size: f64, ratio: f64) -> (f64, f64) {
        let share = 1.0 / (1.0 + ratio);
        match self.relief {
            Some((opening, slope)) if size * share > opening => {
                let beyond = slope / (slope + ratio);
                (opening + beyond * (size - opening / share), beyond)
            }
            _ => (size * share, share),
        }
    }

    /// The same where the relaxation is `weight` at the stated force. Newton's method, with a last step of Halley's.
    #[inline(always)]
    fn power_law(&self, size: f64, weight: f64, guess: f64) -> (f64, f64) {
        if size < 1e-100 {
            return (0.0, if self.exponent < 1.0 { 1.0 } else { 0.0 });
        }
        let power = 1.0 / self.exponent;
        // Either term alone would need more force. From this bound the iteration cannot go astray.
        let bound = || Real::min(size, self.force * Real::powf(size / weight, self.exponent));
        let (mut force, mut guessed) = if guess > 0.0 { (Real::min(guess, size), true) } else { (bound(), false) };
        let mut share = 1.0;
        for _ in 0..100 {
            let relaxation = weight * Real::powf(force / self.force, power);
            share = force / (force + power * relaxation);
            let change = (size - force - relaxation) * share;
            let relative = change / force;
            if relative.abs() * Real::max(power, 1.0) < CLOSE {
                return (force + change * (1.0 - 0.5 * relative * (power - 1.0) * (1.0 - share)), share);
            }
            force = if guessed && (relative * power).abs() > 0.5 { bound() } else { force + change };
            guessed = false;
        }
        (force, share)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_force_solves_its_equation_from_any_guess() {
        for exponent in [0.05, 0.2, 0.5, 1.0, 2.0] {
            for (stiffness, sum) in
                [1e6, 1e8, 1e13].into_iter().flat_map(|k| [1e-3, -4e5, 3e6, 1e10].map(|sum| (k, sum)))
            {
                for guess in [0.0, 1e-9, -1e5, 4e5, 1e12] {
                    let force = Dashpot::new(stiffness, 4e5, 0.2, exponent).stroke(0.004, sum, guess).force;
                    let rate = 0.2 * (force.abs() / 4e5).powf(1.0 / exponent).copysign(force);
                    assert!(((force + 0.002 * stiffness * rate) / sum - 1.0).abs() < 1e-7, "{exponent} {sum} {guess}");
                }
            }
        }
    }
}
