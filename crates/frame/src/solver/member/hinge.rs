//! The hinges at one end of a block of members.

#![warn(clippy::wildcard_enum_match_arm)]

use pcframe_fiber_section::{Condition, Deformation, SectionResponse, Stiffness};
use pcframe_hysteresis::HingeState;
use pcframe_lanes::Real;

use super::interface::{LEAST_STIFFNESS, Tangent};
use crate::structure::element::Symmetric;
use crate::structure::layout::{Hinge, HingeLaw};

/// Where the outer bars usually lie, over half the depth.
const BAR_LEVEL: f64 = 0.82;
/// A correction against the motion may turn a bar round if it is more than this share of a step like the last.
const TURNING: f64 = 0.2;

/// A state of the hinges. Pairs hold the axial part, then the bending part.
#[derive(Clone, Copy)]
pub(super) struct SectionState<T> {
    pub deformation: [T; 2],
    pub resistance: [T; 2],
    stiffness: Stiffness<T>,
}

impl<T: Copy> SectionState<T> {
    #[inline(always)]
    pub fn plane(&self) -> Deformation<T> {
        Deformation { axial_strain: self.deformation[0], curvature: self.deformation[1] }
    }
}

pub(super) struct Hinges<T> {
    /// 0 or 1: the end of the members.
    pub end: usize,
    pub length: T,
    /// 1 where the section takes the member's axial force, and where it takes its moment; else 0.
    takes: [T; 2],
    initial_stiffness: Stiffness<T>,
    pub initial_flexibility: Stiffness<T>,
    /// The stiffness added to every tangent. It is 1 on the diagonal of what a lane does not model.
    filler: Stiffness<T>,
    inverse_strength: [T; 2],
    /// One over the square of the tolerance factor.
    pub strictness: T,
    half_depth: T,

    laws: Vec<(usize, Box<dyn HingeState>)>,
    /// Whether any of those laws can lose strength.
    laws_can_fail: bool,
    pub committed: SectionState<T>,
    pub trial: SectionState<T>,
    /// The flexibility of the last linearisation.
    flexibility: Stiffness<T>,
    change: [T; 2],
}

/// One lane's constants.
struct Constants {
    stiffness: Stiffness,
    strength: [f64; 2],
    depth: f64,
}

impl Constants {
    fn new(hinge: Option<&Hinge>) -> Self {
        let flexure = |flexural, moment| Self {
            stiffness: Stiffness { axial: 1.0, coupling: 0.0, flexural },
            strength: [f64::INFINITY, moment],
            depth: 0.0,
        };
        match hinge.map(|hinge| &hinge.law) {
            None => flexure(1.0, f64::INFINITY),
            Some(HingeLaw::Flexure(law)) => {
                flexure(law.initial_stiffness(), 0.5 * (law.yield_moment()[1] - law.yield_moment()[0]))
            }
            Some(HingeLaw::CoupledFibers(section) | HingeLaw::FreeFibers(section)) => Self {
                stiffness: section.initial_stiffness(),
                strength: [section.force_scale().axial, section.force_scale().moment],
                depth: section.section().outline.depth(),
            },
        }
    }
}

/// The axial force and the moment against which the unbalance of `hinge` is measured.
pub(super) fn strengths(hinge: &Hinge) -> [f64; 2] {
    Constants::new(Some(hinge)).strength
}

impl<T: Real> Hinges<T> {
    /// `hinges` has one entry a lane. `None` if all are empty.
    pub fn new(like: T, end: usize, hinges: &[Option<&Hinge>]) -> Option<Self> {
        hinges.iter().flatten().next()?;
        let constants: Vec<_> = hinges.iter().copied().map(Constants::new).collect();
        let column = |value: &dyn Fn(&Constants) -> f64| like.gather_slowly(&|lane| value(&constants[lane]));
        let matrix = |value: &dyn Fn(&Constants) -> Stiffness| Stiffness {
            axial: column(&|lane| value(lane).axial),
            coupling: column(&|lane| value(lane).coupling),
            flexural: column(&|lane| value(lane).flexural),
        };
        let of_hinge = |value: fn(&Hinge) -> f64| like.gather_slowly(&|lane| hinges[lane].map_or(0.0, value));

        let laws = hinges.iter().enumerate().filter_map(|(lane, hinge)| match &(*hinge)?.law {
            HingeLaw::Flexure(law) => Some((lane, law.at_rest())),
            HingeLaw::CoupledFibers(_) | HingeLaw::FreeFibers(_) => None,
        });
        let laws = Vec::from_iter(laws);
        let (zeros, initial_stiffness) = ([like.zero(); 2], matrix(&|lane| lane.stiffness));
        let state = SectionState { deformation: zeros, resistance: zeros, stiffness: initial_stiffness };
        Some(Self {
            end,
            length: of_hinge(|hinge| hinge.length),
            takes: [of_hinge(|hinge| f64::from(u8::from(hinge.is_coupled()))), of_hinge(|_| 1.0)],
            initial_stiffness,
            initial_flexibility: matrix(&|lane| lane.stiffness.inverse()),
            filler: matrix(&|lane| {
                let mut filler = Stiffness::default().plus(LEAST_STIFFNESS, &lane.stiffness);
                filler.axial = if lane.strength[0].is_finite() { filler.axial } else { 1.0 };
                filler.flexural = if lane.strength[1].is_finite() { filler.flexural } else { 1.0 };
                filler
            }),
            inverse_strength: [0, 1].map(|part| column(&|lane| 1.0 / lane.strength[part])),
            strictness: column(&|_| 1.0),
            half_depth: column(&|lane| 0.5 * lane.depth),

            laws_can_fail: laws.iter().any(|(_, law)| law.condition().is_some()),
            laws,
            committed: state,
            trial: state,
            flexibility: Stiffness::zero(like),
            change: zeros,
        })
    }

    /// Whether any of its moment-curvature laws has failed.
    pub fn any_law_failed(&self) -> bool {
        self.laws_can_fail && self.laws.iter().any(|(_, law)| law.has_failed())
    }

    /// That of the moment-curvature law in `lane`.
    pub fn condition(&self, lane: usize) -> Option<Condition> {
        self.laws.iter().find(|(own, _)| *own == lane)?.1.condition()
    }

    /// Sets it for the lanes with fibres, which are those with a depth.
    pub fn set_tolerance_factor(&mut self, factor: f64) {
        let depth = self.half_depth;
        self.strictness = depth.gather_slowly(&|lane| if depth.lanes()[lane] > 0.0 { factor.powi(-2) } else { 1.0 });
    }

    /// The section forces `b*q`.
    #[inline(always)]
    fn demand(&self, basic: &[T; 3]) -> [T; 2] {
        [self.takes[0] * basic[0], self.takes[1] * if self.end == 0 { basic[1] } else { basic[2] }]
    }

    /// Demand less resistance at the trial state.
    #[inline(always)]
    pub fn excess(&self, basic: &[T; 3]) -> [T; 2] {
        let demand = self.demand(basic);
        [demand[0] - self.trial.resistance[0], demand[1] - self.trial.resistance[1]]
    }

    /// Adds `length*b'*section*b` to a member's flexibility.
    #[inline(always)]
    pub fn add_flexibility(&self, length: T, section: &Stiffness<T>, member: &mut Symmetric<T>) {
        let axial_length = length * self.takes[0];
        member.nn += axial_length * section.axial;
        let (coupling, bending) = (axial_length * section.coupling, length * section.flexural);
        if self.end == 0 {
            (member.ni, member.ii) = (member.ni + coupling, member.ii + bending);
        } else {
            (member.nj, member.jj) = (member.nj + coupling, member.jj + bending);
        }
    }

    /// Takes a flexibility from the trial state, and adds it to the member's.
    #[inline(always)]
    pub fn linearize(&mut self, tangent: Tangent, member: &mut Symmetric<T>) {
        let mut stiffness = self.trial.stiffness;
        if let Tangent::Stiffened(share) = tangent {
            // The lesser eigenvalue of the tangent relative to the initial stiffness.
            let initial = &self.initial_flexibility;
            let mean = (stiffness.axial * initial.axial + stiffness.flexural * initial.flexural) * 0.5
                + stiffness.coupling * initial.coupling;
            let spread = mean * mean - stiffness.determinant() * initial.determinant();
            let least = mean - spread.max(mean.zero()).sqrt();
            stiffness = stiffness.plus((-least).max(mean.zero()) + (share + LEAST_STIFFNESS), &self.initial_stiffness);
        }
        self.flexibility = stiffness.inverse();
        self.add_flexibility(self.length, &self.flexibility, member);
    }

    /// Adds the flexibility of the last linearisation, beyond the initial one, to a member's.
    #[inline(always)]
    pub fn add_inelastic_flexibility(&self, member: &mut Symmetric<T>) {
        self.add_flexibility(self.length, &self.flexibility, member);
        self.add_flexibility(-self.length, &self.initial_flexibility, member);
    }

    /// Subtracts from `gap` the basic deformations that the hinges would have if they carried `basic`.
    #[inline(always)]
    pub fn subtract_deformation(&self, basic: &[T; 3], gap: &mut [T; 3]) {
        let change = self.flexibility.times(self.excess(basic));
        gap[0] -= self.length * self.takes[0] * (self.trial.deformation[0] + change[0]);
        let rotation = self.length * (self.trial.deformation[1] + change[1]);
        *(if self.end == 0 { &mut gap[1] } else { &mut gap[2] }) -= rotation;
    }

    /// Finds the change of deformation that should make the hinges carry `basic`.
    #[inline(always)]
    pub fn solve_increment(&mut self, basic: &[T; 3]) {
        self.change = self.flexibility.times(self.excess(basic));
    }

    /// Goes `fraction` of the change further, and evaluates the moment-curvature laws there.
    #[inline(always)]
    pub fn determine_state(&mut self, fraction: T) {
        let axial_strain = fraction.mul_add(self.change[0], self.trial.deformation[0]);
        let curvature = fraction.mul_add(self.change[1], self.trial.deformation[1]);
        let resistance = [fraction.zero(); 2];
        self.trial = SectionState { deformation: [axial_strain, curvature], resistance, stiffness: self.filler };
        for (lane, law) in &self.laws {
            let bending = law.respond(curvature.lanes()[*lane]);
            self.trial.resistance[1].lanes_mut()[*lane] = bending.moment;
            self.trial.stiffness.flexural.lanes_mut()[*lane] += bending.tangent;
        }
    }

    /// Adds the fibres' response to the trial state. Lanes without a hinge may hold idle fibres, which stay at rest.
    #[inline(always)]
    pub fn add_fibers(&mut self, SectionResponse { forces, stiffness }: &SectionResponse<T>) {
        let (present, trial) = (self.takes[1], &mut self.trial);
        trial.resistance = [present * forces.axial, present.mul_add(forces.moment, trial.resistance[1])];
        trial.stiffness = trial.stiffness.plus(present, stiffness);
    }

    /// The unbalance under `basic` over the strength, squared.
    #[inline(always)]
    pub fn unbalance(&self, basic: &[T; 3]) -> T {
        self.size(self.excess(basic))
    }

    /// The same over the tolerance factor, after a step that `moved` the basic forces.
    ///
    /// The factor is 1 where getting back into balance might turn a bar round although the next step goes on. Such a
    /// reversal, however small, starts a new branch of the bar's law.
    #[inline(always)]
    pub fn relaxed_unbalance(&self, basic: &[T; 3], moved: &[T; 3]) -> T {
        let (excess, Stiffness { axial, coupling, flexural }) = (self.excess(basic), self.trial.stiffness);
        // Only the ratio of the two deformations counts, so the inverse needs no determinant.
        let adjugate = Stiffness { axial: flexural, coupling: -coupling, flexural: axial };
        let (back, next) = (adjugate.times(excess), adjugate.times(self.demand(moved)));
        let mut strictness = self.strictness;
        for height in [self.half_depth * BAR_LEVEL, self.half_depth * -BAR_LEVEL] {
            let (back, next) = (height.mul_add(back[1], back[0]), height.mul_add(next[1], next[0]));
            let turns =
                (back * next.mul_add(next.splat(TURNING), back)).above(back.zero()) & (back * next).below(back.zero());
            strictness = T::select(turns, back.splat(1.0), strictness);
        }
        self.size(excess) * strictness
    }

    /// The same measure for basic forces that the joints do not balance.
    #[inline(always)]
    pub fn measure(&self, basic: &[T; 3]) -> T {
        self.size(self.demand(basic))
    }

    #[inline(always)]
    fn size(&self, forces: [T; 2]) -> T {
        let (axial, bending) = (forces[0] * self.inverse_strength[0], forces[1] * self.inverse_strength[1]);
        axial.mul_add(axial, bending * bending)
    }

    #[inline(always)]
    pub fn slope(&self, basic: &[T; 3]) -> T {
        let excess = self.excess(basic);
        -self.length * excess[0].mul_add(self.change[0], excess[1] * self.change[1])
    }

    #[inline(always)]
    pub fn reach(&self) -> T {
        self.half_depth.mul_add(self.change[1].abs(), self.change[0].abs())
    }

    #[inline(always)]
    pub fn commit(&mut self) {
        self.committed = self.trial;

        for (lane, law) in &mut self.laws {
            law.commit(self.trial.deformation[1].lanes()[*lane]);
        }
    }
}
