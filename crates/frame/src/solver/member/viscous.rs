//! The viscous forces of a block of members, in proportion to their stiffness.
//!
//! ```text
//!  across the hinges            on the elastic part alone
//!
//!  o--+--hinge--spring--+--o    o--hinge--+--spring--+--o
//!     +-----dashpot-----+                 +--dashpot-+
//! ```
//!
//! Across the hinges, the force follows the joints' velocities. On the elastic part it is the damping's time times the
//! rate of the spring's force, and it passes through the hinges. The pieces of a divided member have a force of that size
//! too, but beside their hinges; [`Bypass`](super::bypass::Bypass) adds what their hinges' rotation draws.

use pcframe_lanes::Real;

use super::interface::Viscosity;
use super::rate::{Past, Rate};
use crate::structure::element::{Symmetric, plus};

/// Where the viscous forces act that follow the rate of a member's own force.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Path {
    /// No lane has any.
    None,
    BesideHinges,
    ThroughHinges,
}

pub(super) struct Viscous<T> {
    /// The forces for unit rates of the basic deformations.
    pub matrix: Symmetric<T>,
    pub path: Path,
    /// 1 in the lanes that are pieces of a divided member, and in those whose force follows its own rate.
    divided: T,
    following: T,
    /// The change of the viscous forces with the basic forces within a step.
    pub slope: T,
    /// What the joints feel of a change of the basic forces.
    pub gain: T,
    rate: Rate,
    past: Past<T>,
    /// The viscous forces if neither the joints nor the basic forces moved in this step.
    pub starting: [T; 3],
}

impl<T: Real> Viscous<T> {
    pub fn new(divided: T, flexibility: &Symmetric<T>) -> Self {
        let (zero, zeros) = (divided.zero(), [divided.zero(); 3]);
        Self {
            matrix: flexibility.scaled(zero),
            path: Path::None,
            divided,
            following: zero,
            slope: zero,
            gain: zero.splat(1.0),
            rate: Rate::NONE,
            past: Past::new(zero),
            starting: zeros,
        }
    }

    #[inline(always)]
    pub fn set(&mut self, viscosity: Viscosity, stiffness: &Symmetric<T>) {
        let (zero, one) = (self.gain.zero(), self.gain.splat(1.0));
        (self.path, self.following) = match viscosity {
            Viscosity { time: 0.0, .. } => (Path::None, zero),
            Viscosity { elastic_parts: true, .. } => (Path::ThroughHinges, one),
            _ if T::any(self.divided.above(zero)) => (Path::BesideHinges, self.divided),
            _ => (Path::None, zero),
        };
        self.matrix = stiffness.scaled((one - self.following) * viscosity.time);
    }

    /// `rate` includes the damping's time.
    #[inline(always)]
    pub fn set_rate(&mut self, rate: Rate, trial: [T; 3]) {
        (self.rate, self.past.ahead) = (rate, trial);
        if self.path == Path::ThroughHinges {
            self.slope = self.following * (rate.slope / (1.0 + rate.slope));
        } else {
            self.slope = self.following * rate.slope;
            self.gain = self.slope + 1.0;
        }
    }

    /// Starts a step from the viscous forces `committed`. Those that follow the joints start at `moving`.
    #[inline(always)]
    pub fn start(&mut self, moving: [T; 3], committed: [T; 3]) {
        self.starting = moving;
        if self.path == Path::None {
            return;
        }
        let (follows, mut own) = (self.following.above(self.following.zero()), self.past.known(self.rate, committed));
        if self.path == Path::ThroughHinges {
            own = plus(own, self.slope, plus(committed, self.slope.splat(-1.0), own));
        }
        for part in 0..3 {
            self.starting[part] = T::select(follows, own[part], moving[part]);
        }
    }

    /// Accepts a step from the first to the second of the basic `forces` and of the `viscous` ones.
    #[inline(always)]
    pub fn commit(&mut self, forces: [[T; 3]; 2], viscous: [[T; 3]; 2]) {
        if self.path != Path::None {
            let (last, new) = (self.restoring(forces[0], viscous[0]), self.restoring(forces[1], viscous[1]));
            self.past.commit(self.rate, plus(new, self.gain.splat(-1.0), last), viscous);
        }
    }

    /// The forces of the elastic part's spring, from the basic and the viscous ones.
    #[inline(always)]
    pub fn restoring(&self, force: [T; 3], viscous: [T; 3]) -> [T; 3] {
        if self.path == Path::ThroughHinges { plus(force, self.gain.splat(-1.0), viscous) } else { force }
    }
}
