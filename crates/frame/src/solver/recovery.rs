//! What is done when plain Newton iteration fails: line search, then step halving.
//!
//! Once one full correction has been made, the joints are in equilibrium and stay so along every later correction.
//! What remains is to find a stationary point of the step's potential energy as a function of the hinge deformations,
//! and its slope along a correction is the work of the hinges' unbalance. Going downhill reaches a stable state even
//! where a softening hinge snaps and no state is near the last one. The tolerance is the same as in plain iteration.

use super::equilibrium::Equilibrium;
use super::halt::{Halt, StepError};
use super::member::interface::Tangent;

/// A step is split at most this many times over.
const MOST_HALVINGS: u32 = 8;
const MOST_SEARCHES: usize = 150;
/// The furthest that one search strains a fibre: about the peak strain of concrete, so that no peak is stepped over.
const SEARCH_REACH: f64 = 0.002;
/// A search ends once the slope has fallen to this share of its start.
const FLAT_ENOUGH: f64 = 0.3;

impl Equilibrium<'_> {
    /// Finds the step's equilibrium, or returns to the start of the step.
    #[inline(always)]
    pub fn solve(&mut self) -> Result<(), StepError> {
        self.iterate().or_else(|_| self.recover())
    }

    #[cold]
    fn recover(&mut self) -> Result<(), StepError> {
        self.revert();
        self.work.line_searches += 1;
        self.descend().inspect_err(|_| self.revert())
    }

    fn descend(&mut self) -> Result<(), StepError> {
        // With stiff hinges the first correction balances the joints and hardly strains the fibres.
        self.linearize(Tangent::Stiffened(1.0))?;
        self.solve_increment(true);
        let mut unbalance = self.determine_state(1.0);
        for _ in 0..MOST_SEARCHES {
            if !unbalance.is_finite() {
                break;
            }
            let (mut slope, mut reach) = (f64::NAN, f64::NAN);
            for tangent in [Tangent::Current, Tangent::Stiffened(1e-4)] {
                if self.linearize(tangent).is_ok() {
                    reach = self.solve_increment(false);
                    slope = self.slope();
                }
                if slope <= 0.0 {
                    break;
                }
            }
            if slope.is_nan() {
                break;
            }
            match self.search(slope, reach) {
                Some(left) => unbalance = left,
                None => return self.recover_linear_members(),
            }
        }
        Err(self
            .members
            .still_crushing()
            .map_or_else(|| self.unbalanced(), |(member, end)| StepError::Crushing(member, end)))
    }

    /// Moves along the correction to near the lowest energy. Returns the unbalance there, or `None` if the full
    /// correction ends the step.
    fn search(&mut self, start_slope: f64, reach: f64) -> Option<f64> {
        let furthest = SEARCH_REACH / reach;
        let mut at = furthest.min(1.0);
        let mut unbalance = self.determine_state(at);
        if at == 1.0 && self.accepts(unbalance) {
            return None;
        }
        let (mut downhill, mut uphill) = ((0.0, start_slope), None);
        for _ in 0..10 {
            let slope = self.slope();
            if start_slope >= 0.0 || !slope.is_finite() || slope.abs() <= -FLAT_ENOUGH * start_slope {
                break;
            }
            if slope < 0.0 {
                downhill = (at, slope);
            } else {
                uphill = Some((at, slope));
            }
            let next = match uphill {
                Some((far, far_slope)) => {
                    downhill.0 + (far - downhill.0) * (downhill.1 / (downhill.1 - far_slope)).clamp(0.1, 0.9)
                }
                None if at < furthest => furthest.min(3.0 * at),
                None => break,
            };
            unbalance = self.determine_state(next - at);
            at = next;
        }
        Some(unbalance)
    }
}

/// An analysis that moves along a scale of its own: time, load or roof displacement.
pub(crate) trait Stepper<'a> {
    fn equilibrium(&mut self) -> &mut Equilibrium<'a>;

    /// Takes one step of `length` that ends at `to`. A failure leaves everything as it was.
    fn step(&mut self, to: f64, length: f64) -> Result<(), Halt>;

    /// Takes that step, in halves where it fails. A halt comes with where it happened.
    fn step_or_halve(&mut self, to: f64, length: f64, halvings: u32) -> Result<(), (Halt, f64)> {
        match self.step(to, length) {
            Err(Halt::Failed(_)) if halvings < MOST_HALVINGS => {
                self.equilibrium().work.halvings += 1;
                self.step_or_halve(to - 0.5 * length, 0.5 * length, halvings + 1)?;
                self.step_or_halve(to, 0.5 * length, halvings + 1)
            }
            result => result.map_err(|halt| (halt, to)),
        }
    }
}
