//! What every moment-curvature law provides.

use std::fmt::Debug;

use pcframe_fiber_section::{Condition, Cycles};

/// A moment-curvature law with no history yet. Pairs hold the negative direction first, and carry their signs.
pub trait Hysteresis: Debug + Send + Sync {
    /// The slope at the origin. A hinge adds only the curvature beyond moment over this slope.
    fn initial_stiffness(&self) -> f64;
    /// The curvatures at yield.
    fn yield_curvature(&self) -> [f64; 2];
    /// The moments at yield.
    fn yield_moment(&self) -> [f64; 2];
    /// An unloaded hinge that follows this law.
    fn at_rest(&self) -> Box<dyn HingeState>;

    /// Symmetric cycles of curvature from rest: `repeats` at each amplitude.
    fn cycles(&self, amplitudes: &[f64], repeats: usize) -> Cycles {
        let mut hinge = self.at_rest();
        Cycles::new(amplitudes, repeats, |curvature| {
            let moment = hinge.respond(curvature).moment;
            hinge.commit(curvature);
            Some(moment)
        })
    }
}

pub use Flexure as HingeState;

/// A law with its history. Neither method allocates. `HingeState` and `Flexure` are two names for it.
pub trait Flexure: Send + Sync {
    /// Moment and tangent at `curvature`, reached in one move from the committed state.
    fn respond(&self, curvature: f64) -> Bending;
    /// Accepts the move to `curvature`.
    fn commit(&mut self, curvature: f64);

    /// How near it is to failure; `None` for a law that never loses strength.
    fn condition(&self) -> Option<Condition> {
        None
    }

    /// Whether its condition holds a failure. This is asked after every step, so a law may have a quicker way to tell.
    fn has_failed(&self) -> bool {
        self.condition().is_some_and(|condition| condition.failure.is_some())
    }
}

/// A law's answer to a curvature.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Bending {
    /// The moment.
    pub moment: f64,
    /// The slope of moment against curvature.
    pub tangent: f64,
}
