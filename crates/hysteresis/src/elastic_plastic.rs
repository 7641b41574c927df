//! The plastic hinge of limit analysis, with optional kinematic hardening.

use crate::law::{Bending, HingeState, Hysteresis};

/// Elastic up to a yield moment in each direction.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ElasticPlastic {
    stiffness: f64,
    yield_moment: [f64; 2],
    hardening: f64,
}

impl ElasticPlastic {
    /// From the elastic `stiffness`, the sizes of the negative and positive yield moments, and the slope after yield
    /// over `stiffness`. `None` unless the first three are positive and `0 <= hardening < 1`.
    pub fn new(stiffness: f64, negative: f64, positive: f64, hardening: f64) -> Option<Self> {
        let valid = [stiffness, negative, positive].iter().all(|value| *value > 0.0 && value.is_finite());
        (valid && (0.0..1.0).contains(&hardening)).then_some(Self {
            stiffness,
            yield_moment: [-negative, positive],
            hardening,
        })
    }
}

impl Hysteresis for ElasticPlastic {
    fn initial_stiffness(&self) -> f64 {
        self.stiffness
    }

    fn yield_curvature(&self) -> [f64; 2] {
        self.yield_moment.map(|moment| moment / self.stiffness)
    }

    fn yield_moment(&self) -> [f64; 2] {
        self.yield_moment
    }

    fn at_rest(&self) -> Box<dyn HingeState> {
        Box::new(Loaded { law: *self, curvature: 0.0, moment: 0.0 })
    }
}

struct Loaded {
    law: ElasticPlastic,
    curvature: f64,
    moment: f64,
}

impl HingeState for Loaded {
    fn respond(&self, curvature: f64) -> Bending {
        let ElasticPlastic { stiffness, yield_moment, hardening } = self.law;
        let elastic = self.moment + stiffness * (curvature - self.curvature);
        let [lower, upper] = yield_moment.map(|moment| hardening * stiffness * curvature + (1.0 - hardening) * moment);
        let moment = elastic.max(lower).min(upper);
        Bending { moment, tangent: if moment == elastic { stiffness } else { hardening * stiffness } }
    }

    fn commit(&mut self, curvature: f64) {
        (self.moment, self.curvature) = (self.respond(curvature).moment, curvature);
    }
}
