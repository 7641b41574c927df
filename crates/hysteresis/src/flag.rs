//! The flag-shaped loop of a self-centring joint (Christopoulos, Filiatrault and Folz 2002).

use pcframe_material::{positive, require};

use crate::error::HysteresisError;
use crate::law::{Bending, HingeState, Hysteresis};

/// Bilinear on loading. It unloads elastically by `beta` times the yield moment, then parallel to the second slope
/// back to the first, and so to the origin.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Flag {
    stiffness: f64,
    yield_moment: f64,
    hardening: f64,
    beta: f64,
}

impl Flag {
    /// From the elastic `stiffness`, the moment at which the joint opens, the slope after that over `stiffness`, and
    /// the height of the flag over that moment.
    pub fn new(stiffness: f64, yield_moment: f64, hardening: f64, beta: f64) -> Result<Self, HysteresisError> {
        positive(stiffness, "EI")?;
        positive(yield_moment, "yield_moment")?;
        require((0.0..1.0).contains(&hardening), "hardening", "at least 0 and below 1")?;
        require((0.0..=1.0).contains(&beta), "beta", "between 0 and 1")?;
        Ok(Self { stiffness, yield_moment, hardening, beta })
    }
}

impl Hysteresis for Flag {
    fn initial_stiffness(&self) -> f64 {
        self.stiffness
    }

    fn yield_curvature(&self) -> [f64; 2] {
        self.yield_moment().map(|moment| moment / self.stiffness)
    }

    fn yield_moment(&self) -> [f64; 2] {
        [-self.yield_moment, self.yield_moment]
    }

    fn at_rest(&self) -> Box<dyn HingeState> {
        Box::new(Loaded { law: *self, curvature: 0.0, moment: 0.0 })
    }
}

struct Loaded {
    law: Flag,
    curvature: f64,
    moment: f64,
}

impl HingeState for Loaded {
    fn respond(&self, curvature: f64) -> Bending {
        let Flag { stiffness, yield_moment, hardening, beta } = self.law;
        let (sign, closed) = (1.0_f64.copysign(curvature), stiffness * curvature.abs());
        let [lower, upper] =
            [1.0 - beta, 1.0].map(|share| hardening * closed + (1.0 - hardening) * share * yield_moment);
        let elastic = sign * (self.moment + stiffness * (curvature - self.curvature));
        let open = elastic.max(lower).min(upper);
        let tangent = if closed <= open || open == elastic { stiffness } else { hardening * stiffness };
        Bending { moment: sign * open.min(closed), tangent }
    }

    fn commit(&mut self, curvature: f64) {
        (self.moment, self.curvature) = (self.respond(curvature).moment, curvature);
    }
}
