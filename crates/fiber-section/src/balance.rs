//! A section at a given curvature under a given axial force, and its first yield.

use crate::fibers::{FiberSection, Group, Role};
use crate::in_lanes::Fibers;
use crate::resultants::{Deformation, SectionResponse};

/// A state that carries the axial force asked for.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Balanced {
    /// The deformation.
    pub at: Deformation,
    /// Forces and stiffness there.
    pub response: SectionResponse,
}

/// Where a section first yields.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct YieldPoint {
    /// The curvature, with its sign.
    pub curvature: f64,
    /// The moment, with its sign.
    pub moment: f64,
}

impl Fibers {
    /// Finds, as a trial, the axial strain nearest to `guess` at which the section carries `axial` at `curvature`.
    ///
    /// `None` where it cannot carry that force within a strain of 1.
    pub fn balance(&mut self, axial: f64, curvature: f64, guess: f64) -> Option<Balanced> {
        // Newton's method, with bisection once the root is bracketed. Before that a step is limited, so as not to
        // jump over the narrow range in which softening concrete still carries the force.
        let (mut short, mut long) = (f64::NEG_INFINITY, f64::INFINITY);
        let (mut axial_strain, mut reach) = (guess, 5e-4_f64);
        for _ in 0..300 {
            let at = Deformation { axial_strain, curvature };
            let response = self.respond(at);
            let excess = response.forces.axial - axial;
            let step = -excess / response.stiffness.axial;
            if excess == 0.0 || step.abs() < 1e-13 || long - short < 1e-14 {
                return Some(Balanced { at, response });
            }
            *(if excess > 0.0 { &mut long } else { &mut short }) = axial_strain;
            let newton = axial_strain + step;
            axial_strain = if newton > short && newton < long && step.abs() <= reach {
                newton
            } else if (long - short).is_finite() {
                0.5 * (short + long)
            } else {
                reach *= 1.2;
                axial_strain - reach.copysign(excess)
            };
            if axial_strain.is_nan() || axial_strain.abs() > 1.0 {
                break;
            }
        }
        None
    }
}

impl FiberSection {
    /// First yield under `axial`, for negative and for positive bending.
    ///
    /// It is the first of: a bar or tendon reaches its yield strain in tension, or the extreme fibre of the concrete
    /// reaches its strain at peak stress. `None` where the axial force alone does that.
    pub fn first_yield(&self, axial: f64) -> [Option<YieldPoint>; 2] {
        let mut fibers = Fibers::new(self);
        let unbent = fibers.balance(axial, 0.0, 0.0).filter(|state| self.yield_ratio(state.at) < 1.0);
        [-1.0, 1.0].map(|sign| self.bend_to_yield(&mut fibers, axial, unbent?, sign))
    }

    /// Regula falsi in the Illinois form on the yield ratio.
    fn bend_to_yield(&self, fibers: &mut Fibers, axial: f64, unbent: Balanced, sign: f64) -> Option<YieldPoint> {
        let (mut below, mut above) = ((0.0, self.yield_ratio(unbent.at) - 1.0), None);
        let (mut state, mut was_below) = (unbent, true);
        let mut curvature = sign * 0.003 / self.section().outline.depth();
        for _ in 0..60 {
            let found = fibers.balance(axial, curvature, state.at.axial_strain);
            state = found.unwrap_or(state);
            let excess = found.map_or(1.0, |state| self.yield_ratio(state.at) - 1.0);
            if excess.abs() < 1e-7 {
                break;
            }
            if excess < 0.0 {
                below = (curvature, excess);
                above = above.map(|(at, far): (f64, f64)| (at, if was_below { 0.5 * far } else { far }));
            } else {
                above = Some((curvature, excess));
                below.1 *= if was_below { 1.0 } else { 0.5 };
            }
            was_below = excess < 0.0;
            curvature = above.map_or(2.0 * curvature, |(at, far)| (below.0 * far - at * below.1) / (far - below.1));
        }
        let point = YieldPoint { curvature: state.at.curvature, moment: state.response.forces.moment };
        (point.curvature != 0.0).then_some(point)
    }

    /// The largest strain of any material over its strain at strength.
    fn yield_ratio(&self, at: Deformation) -> f64 {
        let outline = &self.section().outline;
        let faces = [outline.centroid(), outline.centroid() - outline.depth()].map(|height| self.lever * height);
        let concrete = self.groups.iter().filter(|group| matches!(group.role, Role::Cover | Role::Core));
        let crushing = concrete.flat_map(|group| faces.map(|height| -group.strain_ratio(at, height)));
        crushing.chain([Role::Bar, Role::Tendon].map(|role| self.steel_yield_ratio(role, at))).fold(0.0, f64::max)
    }

    /// The largest tensile strain of the bars, or of the tendons, over their yield strain.
    pub(crate) fn steel_yield_ratio(&self, role: Role, at: Deformation) -> f64 {
        let steel = self.groups.iter().filter(|group| group.role == role);
        steel
            .flat_map(|group| group.fibers.iter().map(move |fiber| group.strain_ratio(at, fiber.0)))
            .fold(0.0, f64::max)
    }
}

impl Group {
    /// The strain at `height` over the material's strain at strength.
    fn strain_ratio(&self, at: Deformation, height: f64) -> f64 {
        let strain = self.origin.strain_at(height) + self.bond.factor(at.curvature) * at.strain_at(height);
        strain / self.material.properties().strain_at_strength
    }
}
