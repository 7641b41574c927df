//! One time step of a Maxwell damper, by the trapezoid rule.
//!
//! The spring's force `F` is its stiffness `K` times the deformation less the dashpot's stroke, which grows at the rate
//! `g(F)`. So over a step `h`, `F + (K*h/2)*g(F)` equals a known force. The rule is stable at any step and never gives
//! energy back. With a rigid spring it is the dashpot under Newmark's average acceleration.
//!
//! Where the force changes quickly, as when a damper of low exponent starts to slide, the rule would overshoot and ring.
//! Such a step is taken in parts, with the rate of deformation changing linearly through it.

use pcframe_lanes::Real;

use crate::structure::systems::Dashpot;

/// A correction this small beside the force, over the power of `g`, leaves an error of about 1e-9 once it is made.
const CLOSE: f64 = 3e-3;

/// The spring's force may change by about this share of its peak so far in one part of a step.
const PART: f64 = 0.08;
const MOST_PARTS: u32 = 8;

/// A damper with its history.
pub(super) struct Maxwell {
    dashpot: Dashpot,
    /// The length of the steps, which is zero in statics, and the parts that the next one takes.
    step: f64,
    parts: u32,
    committed: State,
    trial: State,
    peak: f64,
}

#[derive(Clone, Copy, Default)]
struct State {
    force: f64,
    /// The rates of the whole deformation and of the dashpot's stroke.
    rate: f64,
    stroke_rate: f64,
    /// That of the last part's [`Stroke`].
    share: f64,
}

impl Maxwell {
    pub fn new(dashpot: Dashpot) -> Self {
        Self { dashpot, step: 0.0, parts: 1, committed: State::default(), trial: State::default(), peak: 0.0 }
    }

    /// Returns the tangent of a step of that length in which the dashpot goes on as it does.
    pub fn set_step(&mut self, step: f64) -> f64 {
        self.step = step;
        self.respond(self.coasting()).1
    }

    /// The deformation in a step that would leave the force as it is.
    #[inline(always)]
    pub fn coasting(&self) -> f64 {
        self.step * self.committed.stroke_rate
    }

    /// Force and tangent once it has `moved` beyond the committed deformation.
    #[inline(always)]
    pub fn respond(&mut self, moved: f64) -> (f64, f64) {
        if self.step == 0.0 {
            return (0.0, 0.0);
        }
        let (stiffness, fraction) = (self.dashpot.stiffness, 1.0 / f64::from(self.parts));
        let (length, State { mut force, rate, stroke_rate, mut share }) = (self.step * fraction, self.committed);
        let (mut relaxation, gained) = (0.5 * stiffness * length * stroke_rate, moved - self.step * rate);
        // The slopes of the force and of the relaxation against `moved`, over the stiffness.
        let mut slopes = (0.0, 0.0);
        for part in 0..self.parts {
            let weight = f64::from(2 * part + 1) * fraction * fraction;
            let stretch = stiffness * (length * rate + weight * gained) - relaxation;
            let guess = force + share * (stretch - relaxation);
            Stroke { force, share, relaxation } = self.dashpot.stroke(length, force + stretch, guess);
            let slope = slopes.0 + weight - slopes.1;
            slopes = (share * slope, (1.0 - share) * slope);
        }
        let stroke_rate = 2.0 * relaxation / (stiffness * length);
        self.trial = State { force, rate: rate + 2.0 * gained / self.step, stroke_rate, share };
        (force, stiffness * slopes.0)
    }

    /// Accepts the last trial. The parts of the next step are settled here, so that its force has no jump.
    #[inline(always)]
    pub fn commit(&mut self) {
        let (old, new) = (self.committed, self.trial);
        let lag = (new.rate - new.stroke_rate).abs() + (new.rate - old.rate).abs();
        self.peak = Real::max(self.peak, new.force.abs());
        self.committed = new;
        // A linear dashpot has no corner to overshoot.
        if self.dashpot.exponent == 1.0 && self.dashpot.relief.is_none() {
            return;
        }
        self.parts = 1 + ((self.dashpot.stiffness * self.step * lag / (PART * self.peak)) as u32).min(MOST_PARTS - 1);
    }
}

/// The dashpot at the end of a step.
struct Stroke {
    force: f64,
    /// The slope of the force against the known sum.
    share: f64,
    /// How far the dashpot would move in half a step, times the spring's stiffness.
    relaxation: f64,
}

impl Dashpot {
    /// The state in which force and relaxation add up to `sum`, for a `step` above zero. It starts from `guess`.
    #[inline(always)]
    fn stroke(&self, step: f64, sum: f64, guess: f64) -> Stroke {
        let (size, weight) = (sum.abs(), 0.5 * self.stiffness * step * self.velocity);
        let (force, share) = if self.exponent == 1.0 {
            self.linear(size, weight / self.force)
        } else {
            self.power_law(size, weight, guess * 1.0_f64.copysign(sum))
        };
        let force = force.copysign(sum);
        Stroke { force, share, relaxation: sum - force }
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

    #[test]
    fn a_damper_of_low_exponent_starts_to_slide_without_overshoot() {
        // A harmonic stroke of 4 cm at 2 Hz, in steps of 0.005 s. A stiff brace leaves the dashpot's own force.
        let (mut damper, omega) = (Maxwell::new(Dashpot::new(2.5e8, 1e5, 0.2, 0.2)), 4.0 * std::f64::consts::PI);
        damper.set_step(0.005);
        for step in 1..=200 {
            let at = |step: i32| -0.04 * (omega * 0.005 * f64::from(step)).cos();
            let (force, rate) =
                (damper.respond(at(step) - at(step - 1)).0, 0.04 * omega * (omega * 0.005 * f64::from(step)).sin());
            damper.commit();
            if rate.abs() > 0.17 {
                assert!((force / (1e5 * (rate.abs() / 0.2).powf(0.2).copysign(rate)) - 1.0).abs() < 0.01, "{step}");
            }
        }
    }
}
