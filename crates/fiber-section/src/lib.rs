//! Reinforced and prestressed concrete sections made of fibres.
//!
//! Strain at the height `y` above the centroid of the outline is `axial_strain - y*curvature`. Tension is positive,
//! and a positive moment stretches the bottom. Both deformations count from the state in which concrete and bars
//! balance the tendons, and forces include the tendons, so an unloaded prestressed section reads zero throughout.

mod balance;
mod bundle;
mod curve;
mod cycles;
mod failure;
mod fibers;
mod in_lanes;
mod interaction;
mod limits;
mod outline;
mod point;
mod resultants;
mod section;
mod sweep;

pub use balance::{Balanced, YieldPoint};
pub use curve::{BentSection, MomentCurvature};
pub use cycles::{Cycles, Loop};
pub use failure::{Condition, Failure, FailureMode};
pub use fibers::{Fiber, FiberSection, Role};
pub use in_lanes::{FiberDamage, Fibers, Shares};
pub use interaction::InteractionPoint;
pub use limits::{Limit, LimitPoint, cracking_stress};
pub use outline::{Outline, Strip};
pub use point::SectionPoint;
pub use resultants::{Deformation, Forces, SectionResponse, Stiffness};
pub use section::{Bar, Bond, Core, MOST_LAYERS, Section, SectionError, Tendon};
