//! The plastic collapse load (Okamoto, c. 1958).
//!
//! The least load over all mechanisms equals the largest load that is in equilibrium with moments nowhere above the
//! plastic ones. That dual form is a linear programme, so no mechanism has to be guessed.

use std::collections::BTreeMap;

use microlp::{ComparisonOp, OptimizationDirection, Problem};
use pcframe_fiber_section::{FiberSection, Fibers};

use super::pushover::LoadPattern;
use crate::error::FrameError;
use crate::structure::element::Element;
use crate::structure::frame::Frame;
use crate::structure::layout::HingeLaw;

/// Beyond this the programme would take longer than the pushover that it is set beside.
const MOST_MEMBERS: usize = 1500;
/// A fibre hinge's plastic moment is its largest up to this curvature times depth (assumed).
const PLASTIC_BENDING: f64 = 0.02;

impl Frame {
    /// The base shear at which `pattern`, acting to the right with gravity, turns the frame into a mechanism.
    ///
    /// It assumes ductile hinges and no P-delta. A moment-curvature law has its yield moment; fibres have their largest
    /// moment up to a curvature of 0.02 over the depth, under the permanent axial force. A device has its yield force,
    /// and an unbonded tendon its effective force. `None` if the hinges allow no
    /// mechanism, if gravity alone forms one, or if the frame has over 1500 members.
    pub fn mechanism_load(&self, pattern: &LoadPattern) -> Result<Option<f64>, FrameError> {
        self.mechanism_load_towards(pattern, 1.0)
    }

    /// The same, to the left if `sign` is -1.
    #[doc(hidden)]
    pub fn mechanism_load_towards(&self, pattern: &LoadPattern, sign: f64) -> Result<Option<f64>, FrameError> {
        let (lateral, gravity) = (self.spread(&self.floor_shares(pattern)?)?, self.gravity_load());
        let strengths = self.layout.members.iter().zip(self.permanent_axial_forces()?).map(|(member, axial)| {
            member.hinges.each_ref().map(|hinge| match hinge.as_ref().map(|hinge| &hinge.law) {
                None => [f64::NEG_INFINITY, f64::INFINITY],
                Some(HingeLaw::CoupledFibers(section)) => plastic_moments(section, axial),
                Some(HingeLaw::FreeFibers(section)) => plastic_moments(section, 0.0),
                Some(HingeLaw::Flexure(law)) => law.yield_moment(),
            })
        });
        if self.elements.len() > MOST_MEMBERS {
            return Ok(None);
        }
        let strengths: Vec<_> = strengths.collect();
        // The solver's tolerances are absolute, so forces are counted in units of the greatest strength.
        let of_links = self.link_elements.iter().flat_map(|element| element.link.law.plastic_forces());
        let finite = strengths.iter().flatten().flatten().copied().chain(of_links).filter(|force| force.is_finite());
        let unit = finite.fold(0.0, |most: f64, moment| most.max(moment.abs()));
        if unit == 0.0 {
            return Ok(None);
        }
        let mut problem = Problem::new(OptimizationDirection::Maximize);
        let shear = problem.add_var(1.0, (0.0, f64::INFINITY));
        let mut rows: Vec<_> = lateral.iter().map(|share| BTreeMap::from([(shear, -sign * share)])).collect();
        for (element, [first, second]) in self.elements.iter().zip(strengths) {
            for (part, [least, most]) in [[f64::NEG_INFINITY, f64::INFINITY], first, second].into_iter().enumerate() {
                let force = problem.add_var(0.0, (least / unit, most / unit));
                let alone = std::array::from_fn(|other| f64::from(u8::from(other == part)));
                for (&dof, share) in element.dofs.iter().zip(Element::joint_forces(element.geometry.forces(alone))) {
                    *rows[dof].entry(force).or_default() += share;
                }
            }
        }
        for element in &self.link_elements {
            let [least, most] = element.link.law.plastic_forces();
            let force = problem.add_var(0.0, (least / unit, most / unit));
            element.terms().for_each(|(dof, factor)| *rows[dof].entry(force).or_default() += factor);
        }
        for (row, load) in rows.into_iter().zip(gravity).take(self.numbering.count) {
            problem.add_constraint(row.into_iter().filter(|(_, share)| *share != 0.0), ComparisonOp::Eq, load / unit);
        }
        Ok(problem
            .solve()
            .ok()
            .and_then(|outcome| Some(outcome.solution()?.objective() * unit))
            .filter(|load| load.is_finite()))
    }
}

fn plastic_moments(section: &FiberSection, axial: f64) -> [f64; 2] {
    const STEPS: u32 = 100;
    [-1.0, 1.0].map(|sign| {
        let (mut fibers, mut strain, mut most) = (Fibers::new(section), 0.0, 0.0_f64);
        for step in 0..=STEPS {
            let curvature =
                sign * PLASTIC_BENDING * f64::from(step) / f64::from(STEPS) / section.section().outline.depth();
            let Some(state) = fibers.balance(axial, curvature, strain) else { break };
            fibers.commit();
            (strain, most) = (state.at.axial_strain, most.max(sign * state.response.forces.moment));
        }
        sign * most
    })
}
