//! What rigid joint zones add to the P-delta of a block of columns.
//!
//! The flexible length tilts by the sway between its faces, which the joints' rotations move through the arms. An arm
//! of length `a` also tilts by itself, which adds the moment `N*a*rotation` at its joint.

use pcframe_lanes::Real;

use crate::structure::frame::Frame;

pub(super) struct Arms<T> {
    /// Zero in a lane that has no arm, or no P-delta.
    lengths: [T; 2],
    /// The rotations of the two joints.
    committed: [T; 2],
    trial: [T; 2],
    change: [T; 2],
    /// The part of `N*rotation` that the joints do not balance, and how much of that the change is meant to correct.
    residual: [T; 2],
    corrected: [T; 2],
}

impl<T: Real> Arms<T> {
    /// `None` unless one of `members` has P-delta and a rigid end.
    pub fn new(like: T, frame: &Frame, members: &[usize]) -> Option<Self> {
        let length = |lane: usize, end: usize| match members.get(lane) {
            Some(&member) if frame.elements[member].geometry.p_delta > 0.0 => {
                frame.layout.members[member].rigid_ends[end]
            }
            _ => 0.0,
        };
        let zeros = [like.zero(); 2];
        (0..members.len()).any(|lane| length(lane, 0) + length(lane, 1) > 0.0).then(|| Self {
            lengths: [0, 1].map(|end| like.gather_slowly(&|lane| length(lane, end))),
            committed: zeros,
            trial: zeros,
            change: zeros,
            residual: zeros,
            corrected: zeros,
        })
    }

    /// Adds to the stiffness between sway `d` and the rotations `a` and `b`. `p_delta` is one over the flexible length.
    #[inline(always)]
    pub fn stiffen(&self, axial: T, p_delta: T, [da, db, aa, ab, bb]: [&mut T; 5]) {
        let [first, second] = self.lengths;
        let (with_first, with_second) = (axial * p_delta * first, axial * p_delta * second);
        *da += with_first;
        *db += with_second;
        *aa += (with_first + axial) * first;
        *ab += with_first * second;
        *bb += (with_second + axial) * second;
    }

    /// Adds the moments of P-delta, whose `shear` is given. Without an `axial` force, only what is unbalanced counts.
    #[inline(always)]
    pub fn add_moments(&mut self, axial: Option<T>, shear: T, forces: &mut [T; 4]) {
        for end in 0..2 {
            let mut own = self.residual[end];
            if let Some(axial) = axial {
                (own, self.residual[end]) = (axial * self.trial[end], axial.zero());
            }
            forces[2 + end] += self.lengths[end] * (shear + own);
        }
        self.corrected = self.residual;
    }

    /// Takes the change of the four motions, and returns that of the sway between the faces.
    #[inline(always)]
    pub fn solve_increment(&mut self, [_, sway, first, second]: [T; 4]) -> T {
        self.change = [first, second];
        sway + (self.lengths[0] * first + self.lengths[1] * second)
    }

    /// Goes `fraction` of the change further, while the axial force goes from `old` to `new` and the matrix holds
    /// `assembled`. Returns the larger size of the two unbalanced moments.
    #[inline(always)]
    pub fn determine_state(&mut self, fraction: T, [old, new, assembled]: [T; 3]) -> T {
        let mut worst = fraction.zero();
        for end in 0..2 {
            let moved = fraction * self.change[end];
            let predicted = assembled.mul_add(moved, old * self.trial[end]);
            self.trial[end] += moved;
            self.residual[end] += new * self.trial[end] - predicted - fraction * self.corrected[end];
            worst = worst.max((self.lengths[end] * self.residual[end]).abs());
        }
        worst
    }

    /// The work of the arms' own tilt from the committed to the trial state, with the axial force at each.
    #[inline(always)]
    pub fn work(&self, old: T, new: T) -> T {
        let mut sum = old.zero();
        for end in 0..2 {
            let (from, to) = (self.committed[end], self.trial[end]);
            sum += self.lengths[end] * (old * from + new * to) * (to - from);
        }
        sum * 0.5
    }

    #[inline(always)]
    pub fn commit(&mut self) {
        self.committed = self.trial;
    }

    pub fn revert(&mut self) {
        self.trial = self.committed;
    }
}
