//! The fibres at the ends of a block of members.

use pcframe_fiber_section::Fibers;
use pcframe_lanes::Real;

use super::hinge::Hinges;
use crate::structure::layout::Hinge;

/// Each set of fibres serves the block's hinges from one index to another: one end, or both if they are alike.
pub(super) struct Sections<T>(Vec<(Fibers<T>, [usize; 2])>);

impl<T: Real> Sections<T> {
    /// `ends` has, for each of the block's `Hinges`, one entry a lane.
    pub fn new(like: T, ends: &[Vec<Option<&Hinge>>]) -> Self {
        let sections = |end: usize| ends[end].iter().map(|hinge| hinge.and_then(Hinge::section)).collect::<Vec<_>>();
        let fibrous: Vec<usize> = (0..ends.len()).filter(|&end| sections(end).iter().any(Option::is_some)).collect();
        let alike = |pair: (&Option<&Hinge>, &Option<&Hinge>)| match pair {
            (Some(one), Some(other)) => match (one.section(), other.section()) {
                (Some(one), Some(other)) => {
                    one.section() == other.section()
                        && one.failure() == other.failure()
                        && one.fibers().eq(other.fibers())
                }
                (one, other) => one.is_none() && other.is_none(),
            },
            _ => true,
        };
        if fibrous.len() == 2 && ends[0].iter().zip(&ends[1]).all(alike) {
            let either: Vec<_> =
                sections(0).into_iter().zip(sections(1)).map(|(first, second)| first.or(second)).collect();
            return Self(vec![(Fibers::in_lanes(like, &either, true), [0, 1])]);
        }
        Self(fibrous.into_iter().map(|end| (Fibers::in_lanes(like, &sections(end), false), [end; 2])).collect())
    }

    /// Evaluates the fibres at the hinges' trial state, and adds their response to it.
    #[inline(always)]
    pub fn respond(&mut self, hinges: &mut [Hinges<T>]) {
        for &mut (ref mut fibers, [first, last]) in &mut self.0 {
            let responses = fibers.respond_copies(hinges[first].trial.plane(), hinges[last].trial.plane());
            hinges[first].add_fibers(&responses[0]);
            if last != first {
                hinges[last].add_fibers(&responses[1]);
            }
        }
    }

    /// Makes the fibres forget a discarded trial.
    pub fn return_to_committed(&mut self, hinges: &[Hinges<T>]) {
        for (fibers, ends) in &mut self.0 {
            fibers.respond_copies(hinges[ends[0]].committed.plane(), hinges[ends[1]].committed.plane());
        }
    }

    #[inline(always)]
    pub fn commit(&mut self) {
        for (fibers, _) in &mut self.0 {
            fibers.commit();
        }
    }

    /// Whether any hinge failed in the last accepted step.
    #[inline(always)]
    pub fn just_failed(&self) -> bool {
        self.0.iter().any(|(fibers, _)| fibers.just_failed())
    }

    /// The fibres of the block's hinges number `index`, and which copy of them is theirs.
    pub fn of(&self, index: usize) -> Option<(&Fibers<T>, usize)> {
        self.0.iter().find(|(_, ends)| ends.contains(&index)).map(|(fibers, ends)| (fibers, index - ends[0]))
    }
}
