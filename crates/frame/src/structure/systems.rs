//! What a frame has besides its members: supports that give, and links.

#![warn(clippy::wildcard_enum_match_arm)]

use std::sync::Arc;

use pcframe_hysteresis::Hysteresis;
use pcframe_material::Material;

/// The companion of a [`Layout`](crate::Layout). Start from the default, which adds nothing.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Systems {
    /// Fixed joints that the ground holds only in part, each with whether it is free in `x`, `y` and rotation.
    pub releases: Vec<(usize, [bool; 3])>,
    /// The links. Results follow this order.
    pub links: Vec<Link>,
}

/// A force that follows a law, on a deformation that is a fixed linear combination of the joints' motions.
///
/// It draws none of the damping that is in proportion to stiffness.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Link {
    /// What messages call it.
    pub name: String,
    /// Up to four terms of its deformation: a joint, 0 to 2 for `x`, `y` or rotation, and a factor. One term alone
    /// makes a support.
    pub terms: Vec<(usize, usize, f64)>,
    /// Its force.
    pub law: LinkLaw,
}

impl Link {
    /// From its three parts.
    pub fn new(name: impl Into<String>, terms: Vec<(usize, usize, f64)>, law: LinkLaw) -> Self {
        Self { name: name.into(), terms, law }
    }

    pub(crate) fn is_support(&self) -> bool {
        self.terms.len() == 1
    }
}

/// The force of a link against its deformation.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum LinkLaw {
    /// A spring of this stiffness.
    Elastic(f64),
    /// A steel law, with force for its stress and deformation for its strain.
    Steel(Material),
    /// A hinge law, with force for its moment and deformation for its curvature.
    Hysteretic(Arc<dyn Hysteresis>),
    /// A dashpot in series with a spring. It resists nothing in statics.
    Viscous(Dashpot),
    /// An unbonded tendon.
    Tendon(UnbondedTendon),
    /// The P-delta of a leaning column: the load on it over its height. It acts only where the layout has P-delta.
    Leaning(f64),
}

impl LinkLaw {
    /// The slope of its first loading.
    pub(crate) fn stiffness(&self) -> f64 {
        match self {
            Self::Elastic(stiffness) | Self::Viscous(Dashpot { stiffness, .. }) => *stiffness,
            Self::Steel(material) => material.properties().modulus,
            Self::Hysteretic(law) => law.initial_stiffness(),
            Self::Tendon(tendon) => tendon.material.properties().modulus * tendon.area / tendon.length,
            Self::Leaning(_) => 0.0,
        }
    }

    /// What it adds to the elastic frame.
    pub(crate) fn elastic_stiffness(&self) -> f64 {
        match self {
            Self::Elastic(_) | Self::Steel(_) | Self::Hysteretic(_) => self.stiffness(),
            Self::Viscous(_) | Self::Tendon(_) | Self::Leaning(_) => 0.0,
        }
    }

    /// Whether it is part of the elastic frame, and may lose that stiffness.
    pub(crate) fn can_yield(&self) -> bool {
        match self {
            Self::Steel(_) | Self::Hysteretic(_) => true,
            Self::Elastic(_) | Self::Viscous(_) | Self::Tendon(_) | Self::Leaning(_) => false,
        }
    }

    /// The least and the greatest force that it gives to a plastic mechanism.
    pub(crate) fn plastic_forces(&self) -> [f64; 2] {
        match self {
            Self::Elastic(_) => [f64::NEG_INFINITY, f64::INFINITY],
            Self::Steel(material) => [-material.properties().strength, material.properties().strength],
            Self::Hysteretic(law) => law.yield_moment(),
            Self::Tendon(tendon) => [tendon.area * tendon.stress; 2],
            Self::Viscous(_) | Self::Leaning(_) => [0.0; 2],
        }
    }
}

/// A Maxwell damper: a dashpot of force `force*(rate/velocity)^exponent` behind a spring.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Dashpot {
    /// That of the spring.
    pub stiffness: f64,
    /// The dashpot's force at `velocity`.
    pub force: f64,
    /// The rate at which it has that force.
    pub velocity: f64,
    /// From 0.05 to 2.
    pub exponent: f64,
    /// For a linear dashpot with a valve: the force at which it opens, and the slope beyond over the slope before.
    pub relief: Option<(f64, f64)>,
}

impl Dashpot {
    /// One with no relief valve.
    pub fn new(stiffness: f64, force: f64, velocity: f64, exponent: f64) -> Self {
        Self { stiffness, force, velocity, exponent, relief: None }
    }
}

/// A given force while the permanent loads go on. Then it is anchored, and follows its steel until it goes slack.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct UnbondedTendon {
    /// Its steel.
    pub material: Material,
    /// Its area.
    pub area: f64,
    /// Its stress under the permanent loads.
    pub stress: f64,
    /// The length that takes up its deformation.
    pub length: f64,
    /// The columns in whose ducts it lies. It tilts with them, which cancels the P-delta of its force on them.
    pub ducts: Vec<usize>,
}

impl UnbondedTendon {
    /// One that lies in no column.
    pub fn new(material: Material, area: f64, stress: f64, length: f64) -> Self {
        Self { material, area, stress, length, ducts: Vec::new() }
    }
}
