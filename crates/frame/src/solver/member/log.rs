//! The extremes and the work of a block of members over an analysis.

use pcframe_fiber_section::Condition;
use pcframe_lanes::Real;

use super::block::Block;
use super::hinge::Hinges;
use super::interface::MemberWork;
use super::viscous::Path;
use crate::response::{HingeResponse, MemberResponse, Range};
use crate::structure::element::{dot, plus};
use crate::structure::frame::YieldPoints;
use crate::structure::layout::Hinge;

#[derive(Clone, Copy)]
struct Extremes<T> {
    initial: T,
    min: T,
    max: T,
}

impl<T: Real> Extremes<T> {
    #[inline(always)]
    fn new(value: T) -> Self {
        Self { initial: value, min: value, max: value }
    }

    #[inline(always)]
    fn extend(&mut self, value: T) {
        (self.min, self.max) = (self.min.min(value), self.max.max(value));
    }

    fn range(&self, lane: usize, end: f64) -> Range {
        Range { initial: self.initial.lanes()[lane], min: self.min.lanes()[lane], max: self.max.lanes()[lane], end }
    }
}

pub(super) struct Log<T> {
    /// The three basic forces, and the sum of the end moments.
    forces: [Extremes<T>; 4],
    initial_strain_energy: T,
    p_delta_work: T,
    /// On the elastic parts' deformation, and on the hinges'.
    viscous_work: [T; 2],
    hinges: Vec<HingeLog<T>>,
}

struct HingeLog<T> {
    curvature: Extremes<T>,
    cumulative_curvature: T,
    /// Infinite where there is none.
    yield_curvature: [T; 2],
    /// Infinite until it yields.
    yielded_at: T,
    /// Infinite where there is none.
    yield_moment: [T; 2],
    /// Infinite until it fails.
    failed_at: T,
    /// The work on a unit length, counted on from what the initial stiffness stored at the start.
    work: T,
}

#[inline(always)]
fn strain_energy<T: Real>(block: &Block<T>) -> T {
    let force = block.restoring(&block.committed);
    dot(force, block.elastic_flexibility.times(force)) * 0.5
}

/// That of the hinge in `lane` of the block's hinges number `index`.
fn condition<T: Real>(block: &Block<T>, index: usize, lane: usize) -> Option<Condition> {
    block.hinges[index].condition(lane).or_else(|| {
        let (fibers, copy) = block.sections.of(index)?;
        fibers.condition(copy, lane)
    })
}

/// What a unit length of hinge would store at its initial stiffness.
#[inline(always)]
fn stored<T: Real>(hinges: &Hinges<T>) -> T {
    let force = hinges.committed.resistance;
    let deformation = hinges.initial_flexibility.times(force);
    force[0].mul_add(deformation[0], force[1] * deformation[1]) * 0.5
}

impl<T: Real> Log<T> {
    /// Starts at the committed state. Without `yield_points` no hinge is seen to yield.
    #[inline(always)]
    pub fn new(block: &Block<T>, yield_points: &[YieldPoints]) -> Self {
        let [axial, first, second] = block.committed.force;
        let mut hinges = Vec::new();
        for end in &block.hinges {
            let point = |lane: usize, side: usize| yield_points.get(*block.members.get(lane)?)?[end.end][side];
            let limit = |side: usize, none: f64| {
                axial.gather_slowly(&|lane| point(lane, side).map_or(none, |point| point.curvature))
            };
            let moment = |side: usize| {
                axial.gather_slowly(&|lane| point(lane, side).map_or(f64::INFINITY, |point| point.moment))
            };
            let yield_curvature = [limit(0, f64::NEG_INFINITY), limit(1, f64::INFINITY)];
            let curvature = end.committed.deformation[1];
            let yielded = curvature.at_most(yield_curvature[0]) | yield_curvature[1].at_most(curvature);
            hinges.push(HingeLog {
                curvature: Extremes::new(curvature),
                cumulative_curvature: axial.zero(),
                yield_curvature,
                yielded_at: T::select(yielded, axial.zero(), axial.splat(f64::INFINITY)),
                yield_moment: [0, 1].map(moment),
                failed_at: axial.splat(f64::INFINITY),
                work: stored(end),
            });
        }
        let forces = [axial, first, second, first + second].map(Extremes::new);
        let mut log = Self {
            forces,
            initial_strain_energy: strain_energy(block),
            p_delta_work: axial.zero(),
            viscous_work: [axial.zero(); 2],
            hinges,
        };
        log.date_failures(block, 0.0);
        log
    }

    /// Notes the failures of a step that was accepted at `now`.
    #[inline(always)]
    pub fn note_failures(&mut self, block: &Block<T>, now: f64) {
        if block.sections.just_failed() || block.hinges.iter().any(|end| end.any_law_failed()) {
            self.date_failures(block, now);
        }
    }

    #[inline(never)]
    fn date_failures(&mut self, block: &Block<T>, now: f64) {
        for (index, log) in self.hinges.iter_mut().enumerate() {
            for (lane, at) in log.failed_at.lanes_mut().iter_mut().enumerate().filter(|(_, at)| at.is_infinite()) {
                if condition(block, index, lane).is_some_and(|condition| condition.failure.is_some()) {
                    *at = now;
                }
            }
        }
    }

    /// Logs the move from the committed to the trial state, which lasted from `from` to `to`.
    #[inline(always)]
    pub fn extend(&mut self, block: &Block<T>, from: f64, to: f64) {
        let (old, new, one) = (&block.committed, &block.trial, self.p_delta_work.splat(1.0));
        self.forces[0].extend(new.force[0]);
        self.forces[1].extend(new.force[1]);
        self.forces[2].extend(new.force[2]);
        self.forces[3].extend(new.force[1] + new.force[2]);
        self.p_delta_work += (block.p_delta_shear(old) + block.p_delta_shear(new)) * (new.sway - old.sway) * 0.5;
        if let Some(arms) = &block.arms {
            self.p_delta_work += arms.work(old.force[0], new.force[0]);
        }
        let twice = plus(old.viscous_force, one, new.viscous_force);
        let elastic = dot(twice, block.elastic_movement());
        self.viscous_work[0] += elastic * 0.5;
        if block.viscous.path != Path::ThroughHinges {
            self.viscous_work[1] += (dot(twice, plus(new.deformation, -one, old.deformation)) - elastic) * 0.5;
        }
        for (log, hinges) in self.hinges.iter_mut().zip(&block.hinges) {
            log.extend(hinges, from, to);
        }
    }

    /// Adds each member's work in turn, so that the sum rounds alike at every width.
    #[inline(always)]
    pub fn add_work(&self, block: &Block<T>, sum: &mut MemberWork) {
        let elastic = strain_energy(block) - self.initial_strain_energy + self.p_delta_work;
        let mut in_hinges = elastic.zero();
        for (log, hinges) in self.hinges.iter().zip(&block.hinges) {
            in_hinges += log.energy(hinges);
        }
        for lane in 0..block.members.len() {
            sum.elastic += elastic.lanes()[lane];
            sum.hinges += in_hinges.lanes()[lane];
            sum.viscous += self.viscous_work[0].lanes()[lane] + self.viscous_work[1].lanes()[lane];
            sum.viscous_in_hinges += self.viscous_work[1].lanes()[lane];
        }
    }

    pub fn member(&self, block: &Block<T>, lane: usize, free_moment: f64) -> MemberResponse {
        let [axial, first, second] = block.committed.force.map(|force| force.lanes()[lane]);
        MemberResponse {
            axial: self.forces[0].range(lane, axial),
            end_moments: [self.forces[1].range(lane, first), self.forces[2].range(lane, second)],
            middle_moment: self.forces[3].range(lane, first + second).mapped(0.5, free_moment),
        }
    }

    /// The response of `hinge`, which is at `end` of the member in `lane`.
    pub fn hinge(&self, block: &Block<T>, lane: usize, end: usize, hinge: &Hinge) -> Option<HingeResponse> {
        let index = block.hinges.iter().position(|hinges| hinges.end == end)?;
        let (log, hinges) = (&self.hinges[index], &block.hinges[index]);
        let own = |vector: T| vector.lanes()[lane];
        let finite = |value: f64| value.is_finite().then_some(value);
        let rotation = log.curvature.range(lane, own(hinges.committed.deformation[1])).mapped(hinge.length, 0.0);
        let yield_rotation = log.yield_curvature.map(|curvature| finite(own(curvature) * hinge.length));
        let fibers = hinge.section().and(block.sections.of(index));
        let tendons = hinge.section().is_some_and(|fibers| fibers.section().tendons.iter().any(|one| one.area > 0.0));
        Some(HingeResponse {
            member: block.members[lane],
            end,
            rotation,
            cumulative_rotation: own(log.cumulative_curvature) * hinge.length,
            yield_rotation,
            yield_moment: log.yield_moment.map(|moment| finite(own(moment))),
            condition: condition(block, index, lane),
            failed_at: finite(own(log.failed_at)),
            ductility: yield_rotation[0]
                .zip(yield_rotation[1])
                .map(|(min, max)| f64::max(rotation.min / min, rotation.max / max)),
            yielded_at: finite(own(log.yielded_at)),
            energy: own(log.work.vectorized(
                #[inline(always)]
                || log.energy(hinges),
            )),
            tendon_stress: fibers.filter(|_| tendons).map(|(fibers, copy)| fibers.tendon_stress(copy, lane)[1]),
            shares: fibers.map(|(fibers, copy)| fibers.shares(copy, lane)),
            damage: fibers.map_or_else(Vec::new, |(fibers, copy)| fibers.damage(copy, lane)),
        })
    }
}

impl<T: Real> HingeLog<T> {
    #[inline(always)]
    fn extend(&mut self, hinges: &Hinges<T>, from: f64, to: f64) {
        let (old, new) = (&hinges.committed, &hinges.trial);
        let (stretch, bend) = (new.deformation[0] - old.deformation[0], new.deformation[1] - old.deformation[1]);
        let curvature = new.deformation[1];
        self.curvature.extend(curvature);
        self.cumulative_curvature += bend.abs();
        self.work += (old.resistance[0] + new.resistance[0])
            .mul_add(stretch, (old.resistance[1] + new.resistance[1]) * bend)
            * 0.5;

        let beyond = curvature - curvature.max(self.yield_curvature[0]).min(self.yield_curvature[1]);
        let yields = beyond.abs().above(bend.zero()) & self.yielded_at.above(bend.splat(f64::MAX));
        if T::any(yields) {
            self.yielded_at = T::select(yields, beyond / bend * (from - to) + to, self.yielded_at);
        }
    }

    #[inline(always)]
    fn energy(&self, hinges: &Hinges<T>) -> T {
        (self.work - stored(hinges)) * hinges.length
    }
}
