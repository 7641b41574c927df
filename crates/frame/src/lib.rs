//! Statics, modes, pushover and time history of plane frames with end hinges. It knows no files.
//!
//! Values are SI. `x` runs to the right, `y` up, and rotations counterclockwise. A member runs left to right or bottom
//! to top; its axial force is positive in tension, and its moment is positive when it stretches a beam's bottom or a
//! column's right face. Pairs that belong to the two directions of bending hold the negative one first.

mod band;
mod dynamics;
mod element;
mod equilibrium;
mod error;
mod frame;
mod layout;
mod mechanism;
mod member;
mod modes;
mod numbering;
mod prestress;
mod pushover;
mod recovery;
mod response;
mod statics;
mod vectors;

pub use dynamics::{
    Anchor, Damping, DampingCoefficients, Dynamics, Energy, GroundMotion, History, Integrator, Shaking, StoryResponse,
    TimeHistory,
};
pub use error::FrameError;
pub use frame::Frame;
pub use layout::{Drape, Hinge, HingeLaw, Joint, Layout, Member};
pub use modes::Mode;
pub use pcframe_lanes::{Width, WidthError};
pub use pushover::{LoadPattern, Pushover, PushoverCurve, PushoverPoint};
pub use response::{HingeResponse, MemberResponse, Range, Status, Stop, StopReason, Work};
pub use statics::{LoadCase, MemberForces, Statics};
