//! The rules of time integration, all as variants of Newmark's.

use std::f64::consts::TAU;

use crate::error::{FrameError, require};
use crate::solver::member::rate;
use crate::structure::frame::Frame;

/// A rule of time integration.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Integrator {
    /// Newmark (1959). It is stable at any step if `2*beta >= gamma`, and of second order if `gamma` is 1/2.
    Newmark {
        /// The weight of the new acceleration in the displacement: 1/4 for average, 1/6 for linear acceleration.
        beta: f64,
        /// The weight of the new acceleration in the velocity; at least 1/2.
        gamma: f64,
    },
    /// Wilson's theta method (Bathe and Wilson 1973): linear acceleration over `theta` steps, with the load extrapolated.
    WilsonTheta {
        /// At least 1.37, for stability; usually 1.4.
        theta: f64,
    },
    /// Hilber, Hughes and Taylor (1977), with `beta = (1 - alpha)^2/4` and `gamma = 1/2 - alpha`.
    Hht {
        /// From -1/3, which damps high frequencies most, to 0, which is average acceleration.
        alpha: f64,
    },
}

impl Default for Integrator {
    fn default() -> Self {
        Self::Newmark { beta: 0.25, gamma: 0.5 }
    }
}

/// Newmark's equations for one length of step, solved for the new velocity and acceleration.
#[derive(Clone, Copy, Default)]
pub(super) struct Rule {
    /// The new velocity and acceleration as multiples of the increment, the old velocity and the old acceleration.
    pub velocity: [f64; 3],
    pub acceleration: [f64; 3],
    /// The share of the old step's unbalance between loads and resistance that acts in the new one.
    pub memory: f64,
    /// The factor on the inertia forces.
    pub inertia: f64,
    /// How many steps ahead equilibrium is sought.
    pub theta: f64,
}

impl Integrator {
    pub(super) fn rule(self, step: f64) -> Rule {
        let (beta, gamma, alpha, theta) = match self {
            Self::Newmark { beta, gamma } => (beta, gamma, 0.0, 1.0),
            Self::WilsonTheta { theta } => (1.0 / 6.0, 0.5, 0.0, theta),
            Self::Hht { alpha } => ((1.0 - alpha).powi(2) / 4.0, 0.5 - alpha, alpha, 1.0),
        };
        let step = theta * step;
        Rule {
            velocity: [gamma / (beta * step), 1.0 - gamma / beta, step * (1.0 - 0.5 * gamma / beta)],
            acceleration: [1.0 / (beta * step * step), -1.0 / (beta * step), 1.0 - 0.5 / beta],
            memory: alpha / (1.0 + alpha),
            inertia: 1.0 / (1.0 + alpha),
            theta,
        }
    }

    /// The rule for the rates inside the members, where equilibrium is sought `ahead` steps on.
    pub(super) fn rate(self, step: f64, ahead: f64) -> rate::Rule {
        match self {
            Self::WilsonTheta { theta } if ahead == 1.0 => rate::Rule::Back { step, theta },
            Self::WilsonTheta { .. } => rate::Rule::Ahead(ahead * step),
            _ if self.stability_limit().is_some() => rate::Rule::OverTwoSteps(step),
            _ => rate::Rule::Trapezoid(step),
        }
    }

    /// The longest stable step over the shortest period, if there is a limit.
    pub(super) fn stability_limit(self) -> Option<f64> {
        match self {
            Self::Newmark { beta, gamma } if 2.0 * beta < gamma => Some(1.0 / (TAU * (0.5 * gamma - beta).sqrt())),
            _ => None,
        }
    }

    pub(super) fn check(self, frame: &Frame, step: f64) -> Result<(), FrameError> {
        match self {
            Self::Newmark { beta, gamma } => {
                require((1e-4..=1.0).contains(&beta), "Newmark's beta", "be between 0.0001 and 1 (usually 0.25)")?;
                require(
                    (0.5..=1.5).contains(&gamma),
                    "Newmark's gamma",
                    "be between 0.5 and 1.5; below 0.5 motion grows by itself",
                )?;
            }
            Self::WilsonTheta { theta } => {
                require(
                    (1.37..=2.0).contains(&theta),
                    "Wilson's theta",
                    "be between 1.37 and 2 to be stable (usually 1.4)",
                )?;
            }
            Self::Hht { alpha } => {
                let requirement = "be between -1/3 and 0 (OpenSees's alpha less 1)";
                require((-1.0 / 3.0 - 1e-3..=0.0).contains(&alpha), "the alpha of HHT", requirement)?;
            }
        }
        let Some(limit) = self.stability_limit() else { return Ok(()) };
        frame.period_below(step / limit)?.map_or(Ok(()), |period| {
            let requirement = format!(
                "be at most {:.2e} s for this beta and gamma to be stable, as the frame's shortest period is {period:.2e} s; \
                 shorten it, or raise beta to gamma/2",
                0.99 * limit * period
            );
            require(false, "the time step", requirement)
        })
    }
}
