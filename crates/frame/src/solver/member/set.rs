//! All members of a frame, in blocks of one vector width.

use std::ops::Range;

use pcframe_lanes::{Job, Real, Width};

use super::block::Block;
use super::bypass::{Bypass, Shares};
use super::grouping::Grouping;
use super::interface::{Behavior, MemberWork, Members, Part, Shears, Tangent, Viscosity};
use super::log::Log;
use super::rate::{Rate, Rule};
use super::viscous::Path;
use crate::response::{HingeResponse, MemberResponse};
use crate::solver::band::Shape;
use crate::structure::frame::{Frame, YieldPoints};

/// The strain at the centroid of a hinge beyond which it counts as crushed (assumed).
const CRUSHING_STRAIN: f64 = -0.1;

/// The members of `frame` at rest, which assemble into a matrix of `shape`.
pub(crate) fn members(frame: &Frame, behavior: Behavior, shape: Shape, width: Width) -> Box<dyn Members> {
    width.run(Builder { frame, behavior, shape })
}

struct Builder<'a> {
    frame: &'a Frame,
    behavior: Behavior<'a>,
    shape: Shape,
}

impl Job for Builder<'_> {
    type Output = Box<dyn Members>;

    fn run<T: Real>(self, like: T) -> Self::Output {
        let Self { frame, behavior, shape } = self;
        let grouping = Grouping::new(frame, behavior.nonlinear, T::LANES);
        let weight = frame.load_scale();
        let blocks = grouping.groups.iter().map(|own| Block::new(like, frame, own, behavior, shape, weight)).collect();
        let mut set = Set {
            like,
            blocks,
            bypasses: frame
                .divided
                .iter()
                .filter(|_| behavior.nonlinear)
                .map(|own| Bypass::new(frame, own, shape))
                .collect(),
            bypassed: false,
            logs: Vec::new(),
            grouping,
            viscosity: Viscosity::default(),
            velocity_slope: 0.0,
            load_share: 0.0,
            backwards: false,
        };
        set.start_log(&[]);
        Box::new(set)
    }
}

struct Set<T> {
    like: T,
    blocks: Vec<Block<T>>,
    grouping: Grouping,
    /// The fibres are visited to and fro, so that a tall frame starts each pass with those that are still in the cache.
    backwards: bool,
    bypasses: Vec<Bypass>,
    /// Whether there are any, and the damping acts on them.
    bypassed: bool,
    logs: Vec<Log<T>>,
    viscosity: Viscosity,
    velocity_slope: f64,
    load_share: f64,
}

/// Runs the statements compiled for the set's vector width.
macro_rules! in_lanes {
    ($set:ident, $work:expr) => {
        $set.like.vectorized(
            #[inline(always)]
            || $work,
        )
    };
}

/// The same for one statement on each of some blocks.
macro_rules! each_block {
    ($set:ident, $block:ident in $blocks:expr => $work:expr) => {
        in_lanes!(
            $set,
            for $block in $blocks {
                $work
            }
        )
    };
}

impl<T: Real> Set<T> {
    /// Visits the bypasses that act.
    #[inline(always)]
    fn bypass(&mut self, mut visit: impl FnMut(&mut Bypass, Shares)) {
        if self.bypassed {
            self.visit_bypasses(&mut visit);
        }
    }

    #[inline(never)]
    fn visit_bypasses(&mut self, visit: &mut dyn FnMut(&mut Bypass, Shares)) {
        let shares = |member: usize| {
            let (block, lane) = self.grouping.homes[member];
            in_lanes!(self, self.blocks[block].hinge_share(lane))
        };
        self.bypasses.iter_mut().for_each(|bypass| visit(bypass, &shares));
    }

    #[inline(never)]
    fn assemble(&mut self, blocks: Range<usize>, tangent: Tangent, matrix: &mut [f64]) {
        in_lanes!(
            self,
            for block in &mut self.blocks[blocks] {
                block.linearize(tangent);
                block.assemble(self.velocity_slope, matrix);
            }
        );
    }

    #[inline(never)]
    fn solve_blocks(&mut self, blocks: Range<usize>, correction: &[f64]) -> f64 {
        in_lanes!(self, {
            let mut reach = self.like.zero();
            for block in &mut self.blocks[blocks] {
                reach = reach.max(block.solve_increment(self.velocity_slope, correction));
            }
            reach.greatest()
        })
    }

    #[inline(never)]
    fn determine_blocks(&mut self, blocks: Range<usize>, fraction: f64) -> f64 {
        in_lanes!(self, {
            let (fraction, mut unbalance) = (self.like.splat(fraction), self.like.zero());
            let blocks = &mut self.blocks[blocks];
            for place in 0..blocks.len() {
                let block = if self.backwards { blocks.len() - 1 - place } else { place };
                unbalance = unbalance.max(blocks[block].determine_state(fraction));
            }
            unbalance.greatest()
        })
    }
}

impl<T: Real> Members for Set<T> {
    fn vary(&self) -> bool {
        self.grouping.varying > 0
    }

    fn set_tolerance_factor(&mut self, factor: f64) {
        self.blocks.iter_mut().for_each(|block| block.set_tolerance_factor(factor));
        self.bypasses.iter_mut().for_each(|bypass| bypass.set_tolerance_factor(factor));
    }

    fn set_viscosity(&mut self, viscosity: Viscosity) {
        self.viscosity = viscosity;
        each_block!(self, block in &mut self.blocks => block.set_viscosity(viscosity));
        self.bypassed = viscosity.time > 0.0 && !viscosity.elastic_parts && !self.bypasses.is_empty();
        self.bypass(|bypass, shares| bypass.set_viscosity(viscosity, shares));
    }

    fn set_rate(&mut self, rule: Rule) {
        let rate = Rate::new(rule, self.viscosity.time);
        in_lanes!(
            self,
            for block in self.blocks.iter_mut().filter(|block| block.viscous.path != Path::None) {
                block.viscous.set_rate(rate, block.trial.viscous_force);
                block.linearize(Tangent::Current);
            }
        );
        self.bypass(|bypass, _| bypass.set_rate(rate));
    }

    fn set_velocity_slope(&mut self, slope: f64) {
        self.velocity_slope = slope;
    }

    fn set_load_share(&mut self, share: f64) {
        self.load_share = share;
    }

    fn set_velocity(&mut self, velocity: &[f64]) {
        each_block!(self, block in &mut self.blocks => block.set_velocity(velocity));
        self.bypass(|bypass, _| bypass.start());
    }

    fn scale_velocity(&mut self, factor: f64) {
        each_block!(self, block in &mut self.blocks => block.scale_velocity(factor));
        self.bypass(|bypass, _| bypass.start());
    }

    fn assemble_constant(&mut self, matrix: &mut [f64]) {
        self.assemble(self.grouping.varying..self.blocks.len(), Tangent::Current, matrix);
    }

    fn assemble_varying(&mut self, tangent: Tangent, matrix: &mut [f64]) {
        self.assemble(0..self.grouping.varying, tangent, matrix);
        self.bypass(|bypass, shares| bypass.assemble(shares, matrix));
    }

    fn linearize(&mut self) {
        each_block!(self, block in &mut self.blocks[..self.grouping.varying] => block.linearize(Tangent::Current));
    }

    fn subtract_forces(&mut self, part: Part, load: &mut [f64]) {
        let count = if part == Part::Unbalanced { self.grouping.varying } else { self.blocks.len() };
        in_lanes!(
            self,
            for (index, block) in self.blocks[..count].iter_mut().enumerate() {
                // Linear members are never out of balance, and carrying their rounding over would only feed it back.
                let part = if index < self.grouping.varying { part } else { Part::Whole };
                block.subtract_forces(part, self.load_share, load);
            }
        );
        self.bypass(|bypass, shares| bypass.subtract_forces(part, shares, load));
    }

    fn solve_increment(&mut self, correction: &[f64]) -> f64 {
        self.bypass(|bypass, _| bypass.solve_increment(correction));
        self.solve_blocks(0..self.grouping.varying, correction)
    }

    fn determine_state(&mut self, fraction: f64) -> f64 {
        self.backwards = !self.backwards;
        let mut unbalance = self.determine_blocks(0..self.grouping.varying, fraction);
        self.bypass(|bypass, shares| unbalance = bypass.determine_state(fraction, shares).max(unbalance));
        unbalance
    }

    fn recover_linear_members(&mut self, movement: &[f64]) -> bool {
        let constant = self.grouping.varying..self.blocks.len();
        constant.is_empty() || {
            self.solve_blocks(constant.clone(), movement);
            self.determine_blocks(constant, 1.0).is_finite()
        }
    }

    fn outdated(&self) -> f64 {
        in_lanes!(self, {
            let mut worst = self.like.zero();
            for block in &self.blocks[..self.grouping.varying] {
                worst = worst.max(block.outdated());
            }
            self.bypasses.iter().map(Bypass::unbalance).fold(worst.greatest(), f64::max)
        })
    }

    fn slope(&self) -> f64 {
        in_lanes!(self, {
            let mut sum: f64 = self.bypasses.iter().map(Bypass::slope).sum();
            for block in &self.blocks {
                let mut slope = self.like.zero();
                for end in &block.hinges {
                    slope += end.slope(&block.trial.force);
                }
                sum = (slope * block.viscous.gain).lanes().iter().fold(sum, |sum, lane| sum + lane);
            }
            sum
        })
    }

    fn least_balanced(&self) -> (usize, usize) {
        let mut worst = (-1.0, (0, 0));
        for block in &self.blocks {
            for end in &block.hinges {
                let unbalance = in_lanes!(self, end.unbalance(&block.trial.force));
                for ((&member, &value), &length) in block.members.iter().zip(unbalance.lanes()).zip(end.length.lanes())
                {
                    if length > 0.0 && value > worst.0 {
                        worst = (value, (member, end.end));
                    }
                }
            }
        }
        worst.1
    }

    fn still_crushing(&self) -> Option<(usize, usize)> {
        let mut crushing = None;
        for (block, end) in self.blocks.iter().flat_map(|block| block.hinges.iter().map(move |end| (block, end))) {
            let (strain, excess) = (end.trial.deformation[0], in_lanes!(self, end.excess(&block.trial.force)[0]));
            let lanes = (0..block.members.len())
                .filter(|&lane| strain.lanes()[lane] < CRUSHING_STRAIN && excess.lanes()[lane] < 0.0);
            crushing = lanes.map(|lane| (block.members[lane], end.end)).chain(crushing).min();
        }
        crushing
    }

    fn commit(&mut self, from: f64, to: f64, shears: &mut Shears) -> Option<(usize, usize)> {
        let mut crushed = None;
        shears.restoring.fill(0.0);
        shears.viscous.fill(0.0);
        in_lanes!(
            self,
            for ((block, log), columns) in self.blocks.iter_mut().zip(&mut self.logs).zip(&self.grouping.columns) {
                log.extend(block, from, to);
                block.commit();
                log.note_failures(block, to);
                let restoring =
                    block.geometry.forces(block.restoring(&block.trial))[1] + block.p_delta_shear(&block.trial);
                let viscous = block.geometry.forces(block.trial.viscous_force)[1];
                for &(lane, story) in columns {
                    shears.restoring[story] += restoring.lanes()[lane];
                    shears.viscous[story] += viscous.lanes()[lane];
                }
                for end in &block.hinges {
                    let strain = end.trial.deformation[0];
                    if T::any(strain.below(strain.splat(CRUSHING_STRAIN))) {
                        let lanes = columns.iter().filter(|(lane, _)| strain.lanes()[*lane] < CRUSHING_STRAIN);
                        crushed = lanes.map(|&(lane, _)| (block.members[lane], end.end)).chain(crushed).min();
                    }
                }
            }
        );
        self.bypass(|bypass, _| bypass.commit(shears));
        if self.viscosity.on_tangent {
            self.set_viscosity(self.viscosity);
        }
        crushed
    }

    fn revert(&mut self) {
        self.blocks.iter_mut().for_each(Block::revert);
        self.bypass(|bypass, _| bypass.revert());
    }

    fn start_log(&mut self, yield_points: &[YieldPoints]) {
        self.logs.clear();
        each_block!(self, block in &self.blocks => self.logs.push(Log::new(block, yield_points)));
    }

    fn work(&self) -> MemberWork {
        let mut sum = MemberWork::default();
        in_lanes!(
            self,
            for (block, log) in self.blocks.iter().zip(&self.logs) {
                log.add_work(block, &mut sum);
            }
        );
        for Bypass { work: [all, in_hinges], .. } in &self.bypasses {
            (sum.viscous, sum.viscous_in_hinges) = (sum.viscous + all, sum.viscous_in_hinges + in_hinges);
        }
        sum
    }

    fn forces(&self, member: usize) -> [f64; 3] {
        let (block, lane) = self.grouping.homes[member];
        self.blocks[block].committed.force.each_ref().map(|force| force.lanes()[lane])
    }

    fn rotation(&self, member: usize, end: usize) -> f64 {
        let (block, lane) = self.grouping.homes[member];
        let hinges = self.blocks[block].hinges.iter().find(|hinges| hinges.end == end);
        hinges.map_or(0.0, |hinges| hinges.length.lanes()[lane] * hinges.committed.deformation[1].lanes()[lane])
    }

    fn tendon_force(&self, member: usize, end: usize) -> f64 {
        let (block, lane) = self.grouping.homes[member];
        let block = &self.blocks[block];
        let fibers =
            block.hinges.iter().position(|hinges| hinges.end == end).and_then(|index| block.sections.of(index));
        fibers.map_or(f64::NAN, |(fibers, copy)| fibers.tendon_force(copy, lane))
    }

    fn responses(&mut self, frame: &Frame) -> (Vec<MemberResponse>, Vec<HingeResponse>) {
        for block in &mut self.blocks {
            block.sections.return_to_committed(&block.hinges);
        }
        let (mut members, mut hinges) = (Vec::new(), Vec::new());
        for ((member, element), &(block, lane)) in
            frame.layout.members.iter().zip(&frame.elements).zip(&self.grouping.homes)
        {
            let (log, block) = (&self.logs[block], &self.blocks[block]);
            members.push(log.member(block, lane, element.free_moment(member)));
            hinges.extend((0..2).filter_map(|end| log.hinge(block, lane, end, member.hinges[end].as_ref()?)));
        }
        (members, hinges)
    }
}
