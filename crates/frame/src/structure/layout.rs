//! A frame as it is described: joints, members and hinges.

#![warn(clippy::wildcard_enum_match_arm)]

use std::sync::Arc;

use pcframe_fiber_section::FiberSection;
use pcframe_hysteresis::Hysteresis;

/// The description from which a [`Frame`](crate::Frame) is made.
///
/// The floor above a story is the top joints of that story's columns. A beam of story 0 at the level of its columns'
/// feet is a foundation beam, and belongs to no floor. [`Systems`](crate::Systems) holds what else a frame may have.
#[derive(Clone, Debug, Default)]
pub struct Layout {
    /// The joints, in any order.
    pub joints: Vec<Joint>,
    /// The columns and beams, in any order. Results follow this order.
    pub members: Vec<Member>,
    /// Whether all joints of a floor share one horizontal displacement.
    pub rigid_floors: bool,
    /// Whether each column's current axial force acts on the tilt of its flexible length and of its rigid ends.
    pub p_delta: bool,
    /// Whether each floor is stressed when it is the top of the frame built so far, rather than all at once.
    pub staged_stressing: bool,
}

/// A point at which members meet.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Joint {
    /// `x` and `y`.
    pub position: [f64; 2],
    /// Whether it is built into the ground.
    pub fixed: bool,
    /// The mass that moves with it in `x` and in `y`. There is no rotary mass.
    pub mass: [f64; 2],
    /// Permanent forces in `x` and `y`, and moment. Weight is negative in `y`.
    pub load: [f64; 3],
}

/// An elastic column or beam, in series with a hinge at either end.
#[derive(Clone, Debug, Default)]
pub struct Member {
    /// What messages call it, such as "story 2 column 1".
    pub name: String,
    /// Its bottom and top joint, or its left and right joint.
    pub joints: [usize; 2],
    /// The story, from 0, that a column stands in or that a beam tops.
    pub story: usize,
    /// `E*A`.
    pub axial_rigidity: f64,
    /// `E*I`.
    pub flexural_rigidity: f64,
    /// `G` times the shear area; `None` for no shear deformation.
    pub shear_rigidity: Option<f64>,
    /// The rigid length at each end. Hinges and end moments are at the faces of these zones.
    pub rigid_ends: [f64; 2],
    /// A beam's permanent downward load a unit length, from joint to joint.
    pub load: f64,
    /// A beam's tendon, as far as it deforms the elastic member.
    pub drape: Option<Drape>,
    /// The hinge at each end.
    pub hinges: [Option<Hinge>; 2],
}

/// A parabolic tendon of constant force.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Drape {
    /// The effective force.
    pub force: f64,
    /// Its distance below the centroid at the start, the middle and the end of the member's flexible length.
    pub eccentricity: [f64; 3],
}

/// A length at a member's end over which the section's inelastic deformation is taken as uniform.
#[derive(Clone, Debug)]
pub struct Hinge {
    /// That length.
    pub length: f64,
    /// How the section behaves.
    pub law: HingeLaw,
}

/// The behaviour of a hinge's section.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum HingeLaw {
    /// Fibres that carry the member's axial force, and whose lengthening reaches the frame.
    CoupledFibers(Arc<FiberSection>),
    /// Fibres that carry no axial force besides their tendons, and lengthen freely.
    FreeFibers(Arc<FiberSection>),
    /// A moment-curvature law.
    Flexure(Arc<dyn Hysteresis>),
}

impl Hinge {
    pub(crate) fn section(&self) -> Option<&FiberSection> {
        match &self.law {
            HingeLaw::CoupledFibers(section) | HingeLaw::FreeFibers(section) => Some(section),
            HingeLaw::Flexure(_) => None,
        }
    }

    pub(crate) fn is_coupled(&self) -> bool {
        match self.law {
            HingeLaw::CoupledFibers(_) => true,
            HingeLaw::FreeFibers(_) | HingeLaw::Flexure(_) => false,
        }
    }
}

impl Member {
    /// From its first joint to its second.
    pub(crate) fn extent(&self, layout: &Layout) -> [f64; 2] {
        let [from, to] = self.joints.map(|joint| layout.joints[joint].position);
        [to[0] - from[0], to[1] - from[1]]
    }
}
