//! Loops between the peaks (assumed: the source gives no rule).
//!
//! The moment is the mean of the ascending and the descending branch, plus an offset. The offset changes with
//! curvature at a fixed rate until it meets either branch. That rate is at least the steepest slope of their half gap,
//! which makes the result independent of the size of the steps.

use super::branch::MOST_POINTS;
use super::law::PcTrilinear;
use crate::envelope::{Point, SIGNS};
use crate::law::{Bending, HingeState, Hysteresis};

/// The corners of both branches cut the range between the peaks into at most this many pieces.
const MOST_PIECES: usize = 2 * (MOST_POINTS - 2) + 1;

/// Mean and half gap at the start of a piece, and their slopes.
#[derive(Clone, Copy, Default)]
struct Piece {
    mean: Bending,
    gap: Bending,
}

/// A hinge with its history. Curvature and moment are those of the section with a central tendon.
pub(super) struct Loaded {
    law: PcTrilinear,
    /// The state that the hinge reads as zero.
    origin: Point,
    /// The sizes of the largest curvatures so far, at least those at yield.
    peaks: [f64; 2],
    /// Where each piece starts; infinite for those not in use.
    starts: [f64; MOST_PIECES],
    pieces: [Piece; MOST_PIECES],
    rate: f64,
    curvature: f64,
    offset: f64,
}

impl Loaded {
    pub fn new(law: PcTrilinear) -> Self {
        let mut loaded = Self {
            origin: law.origin,
            peaks: law.sides.each_ref().map(|side| side.envelope.yielding.curvature),
            starts: [f64::INFINITY; MOST_PIECES],
            pieces: [Piece::default(); MOST_PIECES],
            rate: 0.0,
            curvature: law.origin.curvature,
            offset: 0.0,
            law,
        };
        loaded.rebuild();
        // The same to rounding, but now the moment at rest is exactly zero.
        loaded.origin.moment = loaded.central(loaded.curvature).0.moment;
        loaded
    }

    /// Cuts the range between the peaks at the corners of both branches.
    fn rebuild(&mut self) {
        let (up, down) = (self.law.branch(0, self.peaks), self.law.branch(1, self.peaks));
        let upper_point = |index: usize| up.points[index].mirrored();
        let lower_point = |index: usize| down.points[down.count - 1 - index];
        (self.starts, self.rate) = ([f64::INFINITY; MOST_PIECES], 0.0);
        let (mut above, mut below, mut start) = (0, 0, -self.peaks[0]);
        for (slot, piece) in self.starts.iter_mut().zip(&mut self.pieces) {
            let (upper_end, lower_end) = (upper_point(above + 1), lower_point(below + 1));
            let upper = upper_point(above).along(upper_point(above).slope_to(upper_end), start);
            let lower = lower_point(below).along(lower_point(below).slope_to(lower_end), start);
            let half = |sign: f64| Bending {
                moment: 0.5 * (upper.moment + sign * lower.moment),
                tangent: 0.5 * (upper.tangent + sign * lower.tangent),
            };
            (*slot, *piece) = (start, Piece { mean: half(1.0), gap: half(-1.0) });
            let end = upper_end.curvature.min(lower_end.curvature);
            // Where the branches coincide or cross there is no gap, whatever rounding leaves.
            let widest = piece.gap.moment + (piece.gap.tangent * (end - start)).max(0.0);
            if widest > 1e-12 * self.law.stiffness * self.peaks[1] {
                self.rate = self.rate.max(piece.gap.tangent.abs());
            }
            if end >= self.peaks[1] {
                break;
            }
            above += usize::from(upper_end.curvature == end);
            below += usize::from(lower_end.curvature == end);
            start = end;
        }
    }

    /// The side whose peak `curvature` passes.
    #[inline]
    fn beyond(&self, curvature: f64) -> Option<usize> {
        let side = usize::from(curvature > 0.0);
        (curvature.abs() > self.peaks[side]).then_some(side)
    }

    /// The response and the offset.
    #[inline]
    fn central(&self, curvature: f64) -> (Bending, f64) {
        if let Some(side) = self.beyond(curvature) {
            return (self.law.sides[side].envelope.at(curvature.abs()).signed(SIGNS[side]), 0.0);
        }
        let index = self.starts[1..].iter().filter(|&&start| start <= curvature).count();
        let (Piece { mean, gap }, run) = (self.pieces[index], curvature - self.starts[index]);
        let (room, free) = (gap.moment + gap.tangent * run, self.offset + self.rate * (curvature - self.curvature));
        let (offset, slope) = if room <= 0.0 {
            (0.0, 0.0)
        } else if free.abs() <= room {
            (free, self.rate)
        } else {
            (room.copysign(free), gap.tangent * free.signum())
        };
        (Bending { moment: mean.moment + mean.tangent * run + offset, tangent: mean.tangent + slope }, offset)
    }
}

impl Hysteresis for PcTrilinear {
    /// The slope of the uncracked section, even where an eccentric tendon has cracked it at rest.
    fn initial_stiffness(&self) -> f64 {
        self.stiffness
    }

    fn yield_curvature(&self) -> [f64; 2] {
        [0, 1].map(|side| SIGNS[side] * self.sides[side].envelope.yielding.curvature - self.origin.curvature)
    }

    fn yield_moment(&self) -> [f64; 2] {
        [0, 1].map(|side| SIGNS[side] * self.sides[side].envelope.yielding.moment - self.origin.moment)
    }

    fn at_rest(&self) -> Box<dyn HingeState> {
        Box::new(Loaded::new(self.clone()))
    }
}

impl HingeState for Loaded {
    fn respond(&self, curvature: f64) -> Bending {
        let (bending, _) = self.central(curvature + self.origin.curvature);
        Bending { moment: bending.moment - self.origin.moment, ..bending }
    }

    fn commit(&mut self, curvature: f64) {
        let curvature = curvature + self.origin.curvature;
        (self.offset, self.curvature) = (self.central(curvature).1, curvature);
        if let Some(side) = self.beyond(curvature) {
            self.peaks[side] = curvature.abs();
            self.rebuild();
        }
    }
}
