//! The response of a frame to ground motion.

mod damping;
mod events;
mod ground;
mod integrator;
mod massless;
mod motion;
mod recorder;
mod rest;
mod result;
mod run;
mod settings;
mod stepping;

pub use damping::{Anchor, Damping, DampingCoefficients, DampingModel, ModalDamping};
pub use events::EventResponse;
pub use ground::{GroundMotion, Shaking};
pub use integrator::Integrator;
pub use result::{Energy, History, Rest, StoryResponse, TimeHistory};
pub use settings::{Dynamics, RunOptions};
