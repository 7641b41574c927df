//! Statics, modes, pushover and time history of plane frames with end hinges. It knows no files.
//!
//! Values are SI. `x` runs to the right, `y` up, and rotations counterclockwise. A member runs left to right or bottom
//! to top; its axial force is positive in tension, and its moment is positive when it stretches a beam's bottom or a
//! column's right face. Pairs that belong to the two directions of bending hold the negative one first.

mod analysis;
mod error;
mod response;
mod solver;
mod structure;
mod vectors;

pub use analysis::dynamics::{
    Anchor, Damping, DampingCoefficients, Dynamics, Energy, EventResponse, GroundMotion, History, Integrator, Rest,
    RunOptions, Shaking, StoryResponse, TimeHistory,
};
#[doc(hidden)]
pub use analysis::dynamics::{DampingModel, ModalDamping};
pub use analysis::modes::Mode;
pub use analysis::pushover::{LoadPattern, Pushover, PushoverCurve, PushoverPoint};
pub use analysis::statics::{LoadCase, MemberForces, Statics};
pub use error::FrameError;
pub use pcframe_lanes::{Width, WidthError};
pub use response::{HingeResponse, LinkResponse, MemberResponse, Range, Status, Stop, StopReason, Work};
pub use structure::frame::Frame;
pub use structure::layout::{Drape, Hinge, HingeLaw, Joint, Layout, Member};
pub use structure::systems::{Dashpot, Link, LinkLaw, Systems, UnbondedTendon};
