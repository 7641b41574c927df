//! The branch from a peak to the opposite peak (Kishimoto 2000, chapter 5 and appendix 1-5-1 of part I).
//!
//! Everything is in the positive terms of the side that the branch leaves, and compression is positive.

use super::analysis::LAST_SHAPE;
use super::law::{PcTrilinear, Unloading};
use crate::envelope::Point;

/// A branch has two peaks and at most four corners between them.
pub(super) const MOST_POINTS: usize = 6;
/// A corner is dropped if it makes a leg steeper than this many times the first slope of the envelope (assumed).
const STEEPEST: f64 = 2.0;

/// The points of a branch, in order of falling curvature.
#[derive(Clone, Copy)]
pub(super) struct Branch {
    pub points: [Point; MOST_POINTS],
    pub count: usize,
}

impl PcTrilinear {
    /// Points 2, 3 and 6 of the source for a peak of `side` at `curvature`, before any is dropped.
    pub(super) fn corners(&self, side: usize, curvature: f64) -> [Point; 3] {
        let envelope = &self.sides[side].envelope;
        let (peak, shape) = (envelope.point(curvature), envelope.point(curvature.min(LAST_SHAPE / self.depth)));
        let [second, third, sixth] = self.formulas(side, shape);
        // Beyond the last shape only point 2 moves, with the peak.
        let second = Point {
            curvature: second.curvature + (peak.curvature - shape.curvature),
            moment: second.moment + (peak.moment - shape.moment),
        };
        [second, third, sixth]
    }

    fn formulas(&self, side: usize, peak: Point) -> [Point; 3] {
        let Self { width, depth, prestress, beta, concrete_modulus, .. } = *self;
        let (stretched, pressed) = (&self.sides[side].bars, &self.sides[1 - side].bars);
        let axis = self.sides[side].analysis.neutral_axis(peak.curvature);
        let (stretched_lever, pressed_lever) = (depth - stretched.inset - axis, axis - pressed.inset);
        let (stretched_arm, pressed_arm) = (0.5 * depth - stretched.inset, 0.5 * depth - pressed.inset);
        let (stretch, shortening) = (peak.curvature * stretched_lever, peak.curvature * pressed_lever);
        // The force that would push the stretched bars back to their first length.
        let closing = stretched.rigidity * (stretch - stretched.yield_strain).max(0.0);

        // The unloading modulus of the extreme fibre, and the mean over the compression zone (assumed).
        let damage = (peak.curvature * axis / self.concrete_peak_strain).max(0.3) + 0.7;
        let extreme_modulus = concrete_modulus * 3.4 * damage / (2.4 + damage.powf(3.4));
        let mean_modulus = 0.5 * (concrete_modulus + extreme_modulus);
        let (block, pressed_stiffness) =
            (mean_modulus * width * axis.powi(3), pressed.rigidity * pressed_lever.powi(2));

        // Point 2: the stretched bars soften in compression.
        let back = ((1.0 + beta) * stretched.yield_strain).min(stretch) / stretched_lever;
        let stretched_force = (beta * stretched.yield_force).min(closing);
        let pressed_force = (pressed.rigidity * (shortening.min(pressed.yield_strain) - back * pressed_lever))
            .max(-pressed.yield_force)
            .min(pressed.yield_force);
        let bar_moment = pressed_force * pressed_arm - stretched_force * stretched_arm;
        let second = match self.unloading {
            Unloading::Published => {
                let curvature = peak.curvature - back;
                Point { curvature, moment: block * curvature / 3.0 + bar_moment } // eq 5.4-1
            }
            Unloading::Equilibrium => {
                let concrete_force = (prestress - pressed_force - stretched_force).max(0.0);
                let moment = (0.5 * depth - axis / 3.0) * concrete_force + bar_moment;
                let slope = pressed_stiffness + stretched.rigidity * stretched_lever.powi(2) + block / 3.0;
                Point { curvature: peak.curvature - (peak.moment - moment) / slope, moment }
            }
        };

        // The closed crack: a line that has `closed_moment` at zero curvature.
        let closed_slope = extreme_modulus * width * depth.powi(3) / 12.0;
        let closed_force = stretched.yield_force.min(closing).min(prestress);
        let locked = (pressed.yield_strain - shortening).min(0.0);
        let strain =
            (prestress - closed_force - locked * pressed.rigidity) / (mean_modulus * width * depth + pressed.rigidity);
        let closed_moment = pressed.rigidity * (strain + locked) * pressed_arm - closed_force * stretched_arm;

        // Point 3: the crack closes. The source prints the square of the axis here, which has the wrong dimension.
        let open_slope = pressed_stiffness + block / 4.0;
        let curvature = (second.moment - open_slope * second.curvature - closed_moment) / (closed_slope - open_slope);
        let third = Point { curvature, moment: closed_moment + closed_slope * curvature };

        // Point 6: the other bars soften in tension (eq 5.4-2, as moments about the face that is now compressed).
        let pull = beta * pressed.yield_force;
        let moment = -0.5 * prestress * depth - pull * (depth - pressed.inset)
            + stretched.yield_force * stretched.inset
            + (prestress + pull - stretched.yield_force) * 0.42 * axis;
        [second, third, Point { curvature: (moment - closed_moment) / closed_slope, moment }]
    }

    /// The branch that leaves `side`, when the sizes of the two peak curvatures are `peaks`.
    pub(super) fn branch(&self, side: usize, peaks: [f64; 2]) -> Branch {
        let (own, other) = (&self.sides[side], &self.sides[1 - side]);
        let ends = [own.envelope.point(peaks[side]), other.envelope.point(peaks[1 - side]).mirrored()];
        if own.bars.area == 0.0 || peaks[side] <= own.envelope.yielding.curvature {
            let corners = [own.envelope.yielding, own.envelope.cracking, other.envelope.cracking.mirrored()];
            let last = (other.bars.area == 0.0).then(|| other.envelope.yielding.mirrored());
            return self.through(ends, corners.into_iter().chain(last));
        }
        // Just past yield the formulas can lead above the envelope, where unloading would return more work than was
        // done. The envelope is concave, so it is enough to hold the corners and the crossing of zero curvature.
        let corners = self.corners(side, peaks[side]).map(|corner| Point {
            moment: corner.moment.min(own.envelope.at(corner.curvature.max(0.0)).moment),
            ..corner
        });
        let branch = self.through(ends, corners);
        if !branch.passes_above_origin() {
            return branch;
        }
        let kept = &branch.points[1..branch.count - 1];
        let (before, after) = kept.split_at(kept.partition_point(|corner| corner.curvature > 0.0));
        self.through(ends, before.iter().chain([&Point::default()]).chain(after).copied())
    }

    /// From `start` to `end` by way of those `corners` that keep curvature and moment falling.
    fn through(&self, [start, end]: [Point; 2], corners: impl IntoIterator<Item = Point>) -> Branch {
        let mut branch = Branch { points: [start; MOST_POINTS], count: 1 };
        let falls = |from: Point, to: Point| {
            let (run, drop) = (from.curvature - to.curvature, from.moment - to.moment);
            drop > 0.0 && drop < STEEPEST * self.stiffness * run
        };
        for corner in corners {
            if falls(branch.points[branch.count - 1], corner) && falls(corner, end) {
                branch.points[branch.count] = corner;
                branch.count += 1;
            }
        }
        branch.points[branch.count] = end;
        branch.count += 1;
        branch
    }
}

impl Branch {
    fn passes_above_origin(&self) -> bool {
        let crossing = self.points[..self.count].windows(2).find(|leg| leg[1].curvature <= 0.0);
        crossing.is_some_and(|leg| leg[0].along(leg[0].slope_to(leg[1]), 0.0).moment > 0.0)
    }
}
