//! Moment-curvature laws for hinges. A positive moment stretches the bottom, and values are SI.
//!
//! Like a material law, each is a pure function of its parameters, a committed state and a curvature.

mod elastic_plastic;
mod law;

pub use elastic_plastic::ElasticPlastic;
pub use law::{Bending, Flexure, Hysteresis};
