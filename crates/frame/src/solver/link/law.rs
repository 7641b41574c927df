//! The law of a link with its history.

#![warn(clippy::wildcard_enum_match_arm)]

use pcframe_hysteresis::HingeState;
use pcframe_material::MaterialPoint;

use super::dashpot::Maxwell;
use crate::structure::systems::{LinkLaw, UnbondedTendon};

pub(super) enum Law {
    Linear(f64),
    /// This force, times the share of the permanent loads.
    Given(f64),
    /// This stiffness, times that share or the force of a tendon.
    Leaning(f64),
    Steel(MaterialPoint),
    Hysteretic(Box<dyn HingeState>),
    Viscous(Maxwell),
    /// Its strain is `strain + deformation/length`.
    Tendon {
        steel: MaterialPoint,
        area: f64,
        length: f64,
        strain: f64,
    },
}

impl Law {
    /// Unloaded. Unless it is to be `nonlinear`, it is what the elastic frame has of it.
    pub fn new(law: &LinkLaw, nonlinear: bool, p_delta: bool) -> Self {
        match law {
            LinkLaw::Tendon(tendon) => Self::Given(tendon.area * tendon.stress),
            LinkLaw::Leaning(load) if nonlinear && p_delta => Self::Leaning(-load),
            LinkLaw::Steel(material) if nonlinear => Self::Steel(MaterialPoint::new(material)),
            LinkLaw::Hysteretic(law) if nonlinear => Self::Hysteretic(law.at_rest()),
            &LinkLaw::Viscous(dashpot) if nonlinear => Self::Viscous(Maxwell::new(dashpot)),
            LinkLaw::Elastic(_)
            | LinkLaw::Leaning(_)
            | LinkLaw::Steel(_)
            | LinkLaw::Hysteretic(_)
            | LinkLaw::Viscous(_) => Self::Linear(law.elastic_stiffness()),
        }
    }

    /// `tendon`, with its effective stress at `deformation`.
    pub fn anchored(tendon: &UnbondedTendon, deformation: f64) -> Self {
        let mut steel = MaterialPoint::new(&tendon.material);
        let strain = tendon.material.strain_at(tendon.stress);
        steel.load(strain);
        Self::Tendon { steel, area: tendon.area, length: tendon.length, strain: strain - deformation / tendon.length }
    }

    /// Force and tangent at `deformation`, which is `moved` beyond the committed one.
    #[inline(always)]
    pub fn respond(&mut self, deformation: f64, moved: f64, load: f64) -> (f64, f64) {
        match self {
            Self::Linear(stiffness) => (*stiffness * deformation, *stiffness),
            Self::Given(force) => (*force * load, 0.0),
            Self::Leaning(stiffness) => (*stiffness * load * deformation, *stiffness * load),
            Self::Steel(steel) => {
                let response = steel.respond(deformation);
                (response.stress, response.tangent)
            }
            Self::Hysteretic(law) => {
                let response = law.respond(deformation);
                (response.moment, response.tangent)
            }
            Self::Viscous(damper) => damper.respond(moved),
            Self::Tendon { steel, area, length, strain } => {
                let response = steel.respond(*strain + deformation / *length);
                if response.stress < 0.0 {
                    (0.0, 0.0)
                } else {
                    (*area * response.stress, *area * response.tangent / *length)
                }
            }
        }
    }

    /// Accepts the last trial, which was at `deformation`.
    #[inline(always)]
    pub fn commit(&mut self, deformation: f64) {
        match self {
            Self::Linear(_) | Self::Given(_) | Self::Leaning(_) => {}
            Self::Steel(steel) => drop(steel.load(deformation)),
            Self::Hysteretic(law) => law.commit(deformation),
            Self::Viscous(damper) => damper.commit(),
            Self::Tendon { steel, length, strain, .. } => {
                // A slack tendon buckles in its duct, and its steel stays as it was.
                let strain = *strain + deformation / *length;
                if steel.respond(strain).stress >= 0.0 {
                    steel.load(strain);
                }
            }
        }
    }

    /// Sets the length of the time steps. Returns the new tangent of a law that depends on it.
    pub fn set_step(&mut self, length: f64) -> Option<f64> {
        match self {
            Self::Viscous(damper) => Some(damper.set_step(length)),
            Self::Linear(_) | Self::Given(_) | Self::Leaning(_) => None,
            Self::Steel(_) | Self::Hysteretic(_) | Self::Tendon { .. } => None,
        }
    }

    /// Whether it gives back all the work that is done on it.
    pub fn is_elastic(&self) -> bool {
        match self {
            Self::Linear(_) | Self::Leaning(_) => true,
            Self::Given(_) | Self::Steel(_) | Self::Hysteretic(_) | Self::Viscous(_) | Self::Tendon { .. } => false,
        }
    }

    /// The force if the link did not move in this step, as far as the tangent `assembled` predicts it.
    #[inline(always)]
    pub fn start(&self, committed: f64, assembled: f64, load: f64) -> f64 {
        match self {
            Self::Given(force) => force * load,
            Self::Viscous(damper) => committed - assembled * damper.coasting(),
            Self::Linear(_) | Self::Leaning(_) | Self::Steel(_) | Self::Hysteretic(_) | Self::Tendon { .. } => {
                committed
            }
        }
    }
}
