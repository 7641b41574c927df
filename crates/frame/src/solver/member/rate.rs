//! How the rate of a quantity inside the members follows from its change in a time step.

use pcframe_lanes::Real;

use crate::structure::element::plus;

/// A rule for such rates, over a step of the length that it holds.
#[derive(Clone, Copy)]
pub(crate) enum Rule {
    /// As average acceleration gives the joints their velocities.
    Trapezoid(f64),
    /// The mean over this step and the last. It adds no stiffness to a motion that turns round in every step, so it
    /// leaves the longest stable step as it is.
    OverTwoSteps(f64),
    /// Wilson's linear acceleration. His method is stable only if all rates follow it, and from where it has put them.
    Ahead(f64),
    /// One step along the motion that was found `theta` steps ahead.
    Back { step: f64, theta: f64 },
}

/// The damping's `time` times a rate is `slope` times the change, plus what is known at the start of the step.
#[derive(Clone, Copy)]
pub(super) struct Rate {
    rule: Rule,
    time: f64,
    pub slope: f64,
}

impl Rate {
    pub const NONE: Self = Self { rule: Rule::Trapezoid(1.0), time: 0.0, slope: 0.0 };

    pub fn new(rule: Rule, time: f64) -> Self {
        let slope = match rule {
            Rule::Trapezoid(step) => 2.0 / step,
            Rule::OverTwoSteps(step) => 0.5 / step,
            Rule::Ahead(length) => 3.0 / length,
            Rule::Back { .. } => 0.0,
        };
        Self { rule, time, slope: time * slope }
    }
}

/// What the rates of three quantities keep from step to step, besides their last values. All include the damping's time.
#[derive(Clone, Copy, Default)]
pub(super) struct Past<T> {
    /// The slope times the last change; in Wilson's method, the rates' own rates.
    memory: [T; 3],
    /// How far Wilson's method has put the quantities beyond where the hinges let them be.
    lead: [T; 3],
    /// The trial rates when the rule was last set.
    pub ahead: [T; 3],
}

#[inline(always)]
fn sum<T: Real, const N: usize>(terms: [(f64, [T; 3]); N]) -> [T; 3] {
    let like = terms[0].1[0];
    let mut sum = [like.zero(); 3];
    for (factor, term) in terms {
        sum = plus(sum, like.splat(factor), term);
    }
    sum
}

impl<T: Real> Past<T> {
    pub fn new(like: T) -> Self {
        Self { memory: [like.zero(); 3], lead: [like.zero(); 3], ahead: [like.zero(); 3] }
    }

    /// The part of the new rates that is known at the start of a step, after the rates `last`.
    #[inline(always)]
    pub fn known(&self, rate: Rate, last: [T; 3]) -> [T; 3] {
        match rate.rule {
            Rule::Trapezoid(_) => [-last[0], -last[1], -last[2]],
            Rule::OverTwoSteps(_) => self.memory,
            Rule::Ahead(length) => sum([(-2.0, last), (-0.5 * length, self.memory), (-3.0 / length, self.lead)]),
            Rule::Back { step, theta } => {
                sum([(1.0 - theta.powi(-2), last), (step - step / theta, self.memory), (theta.powi(-2), self.ahead)])
            }
        }
    }

    /// Accepts a step in which the quantities `moved`, and their rates went from `last` to `new`.
    #[inline(always)]
    pub fn commit(&mut self, rate: Rate, moved: [T; 3], [last, new]: [[T; 3]; 2]) {
        match rate.rule {
            Rule::Trapezoid(_) | Rule::Ahead(_) => {}
            Rule::OverTwoSteps(_) => self.memory = sum([(rate.slope, moved)]),
            Rule::Back { step, .. } => {
                let memory = sum([(2.0 / step, new), (-2.0 / step, last), (-1.0, self.memory)]);
                let (third, sixth) = (step * step / 3.0, step * step / 6.0);
                self.lead =
                    sum([(1.0, self.lead), (step, last), (third, self.memory), (sixth, memory), (-rate.time, moved)]);
                self.memory = memory;
            }
        }
    }
}
