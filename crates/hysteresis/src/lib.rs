//! Moment-curvature laws for hinges. A positive moment stretches the bottom, and values are SI.
//!
//! Like a material law, each is a pure function of its parameters, a committed state and a curvature.

mod elastic_plastic;
mod envelope;
mod error;
mod flag;
mod imk;
mod law;
mod pc_trilinear;
mod takeda;

pub use elastic_plastic::ElasticPlastic;
pub use error::{HysteresisError, RangeWarning};
pub use flag::Flag;
pub use imk::{Backbone, Deterioration, Imk};
pub use law::{Bending, Flexure, HingeState, Hysteresis};
pub use pc_trilinear::{PcTrilinear, Unloading};
pub use takeda::{Takeda, Trilinear};
