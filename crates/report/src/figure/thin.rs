//! Cutting lines to a panel and dropping the points that the eye cannot see. Coordinates are pixels.

use std::collections::HashSet;

use super::style::Point;

/// A thinned line stays this close to the true one.
const TOLERANCE: f64 = 0.12;
/// A longer line first loses all but the extremes of each stretch.
const MOST_VERTICES: usize = 8000;
/// More markers than this are thinned where they overlap.
const MOST_MARKERS: usize = 1500;

/// The pieces of a line inside the rectangle from the origin to `size` (Liang and Barsky 1984). NaN breaks the line.
pub(super) fn clipped(points: &[Point], size: Point) -> Vec<Vec<Point>> {
    let mut pieces: Vec<Vec<Point>> = Vec::new();
    let mut joined = false;
    for pair in points.windows(2) {
        let ((x, y), (dx, dy)) = (pair[0], (pair[1].0 - pair[0].0, pair[1].1 - pair[0].1));
        let (mut enter, mut leave) = (0.0f64, if (dx + dy).is_finite() { 1.0f64 } else { -1.0 });
        for (outward, room) in [(-dx, x), (dx, size.0 - x), (-dy, y), (dy, size.1 - y)] {
            let room = room + 1e-6;
            if outward < 0.0 {
                enter = enter.max(room / outward);
            } else if outward > 0.0 {
                leave = leave.min(room / outward);
            } else if room < 0.0 {
                leave = -1.0;
            }
        }
        if enter <= leave {
            let at = |share: f64| ((x + share * dx).clamp(0.0, size.0), (y + share * dy).clamp(0.0, size.1));
            match pieces.last_mut() {
                Some(piece) if joined => piece.push(at(leave)),
                _ => pieces.push(vec![at(enter), at(leave)]),
            }
        }
        joined = enter <= leave && leave == 1.0;
    }
    pieces
}

/// The two edges of each piece of a band, held inside the rectangle. Edges of one length are pairs, and the band breaks
/// where either is NaN: joining what is left would shade values that lie outside it.
pub(super) fn band(lower: &[Point], upper: &[Point], size: Point) -> Vec<[Vec<Point>; 2]> {
    let is_known = |point: &Point| !point.0.is_nan() && !point.1.is_nan();
    let edge = |points: &[Point]| {
        let known = points.iter().filter(|point| is_known(point));
        line(known.map(|(x, y)| (x.clamp(0.0, size.0), y.clamp(0.0, size.1))).collect())
    };
    if lower.len() != upper.len() {
        return vec![[edge(lower), edge(upper)]];
    }
    let pairs: Vec<(Point, Point)> = lower.iter().copied().zip(upper.iter().copied()).collect();
    let pieces = pairs.split(|(low, high)| !is_known(low) || !is_known(high)).filter(|piece| piece.len() > 1);
    let edges = |piece: &[(Point, Point)]| {
        let (lower, upper): (Vec<Point>, Vec<Point>) = piece.iter().copied().unzip();
        [edge(&lower), edge(&upper)]
    };
    pieces.map(edges).collect()
}

/// The line with fewer points, and every peak kept.
pub(super) fn line(mut points: Vec<Point>) -> Vec<Point> {
    if points.len() > MOST_VERTICES {
        points = points.chunks((6 * points.len()).div_ceil(MOST_VERTICES)).flat_map(extremes).collect();
    }
    let mut kept: Vec<Point> = points.first().copied().into_iter().collect();
    // Short stretches bound the quadratic worst case of the simplification.
    for start in (0..points.len().saturating_sub(1)).step_by(128) {
        simplify(&points[start..points.len().min(start + 129)], &mut kept);
    }
    kept
}

/// The ends of a stretch and its outermost points, in their order.
fn extremes(stretch: &[Point]) -> Vec<Point> {
    let outermost = |key: fn(&Point) -> f64| {
        (0..stretch.len()).max_by(|&a, &b| key(&stretch[a]).total_cmp(&key(&stretch[b]))).unwrap_or(0)
    };
    let mut indices = vec![0, stretch.len() - 1];
    indices.extend([outermost(|p| p.0), outermost(|p| -p.0), outermost(|p| p.1), outermost(|p| -p.1)]);
    indices.sort_unstable();
    indices.dedup();
    indices.into_iter().map(|index| stretch[index]).collect()
}

/// Appends all but the first point that Douglas and Peucker (1973) keep. Distance is to the chord, not to the line
/// through it, so a loop that turns back on itself keeps its tip.
fn simplify(points: &[Point], kept: &mut Vec<Point>) {
    let (first, last) = (points[0], points[points.len() - 1]);
    let (dx, dy) = (last.0 - first.0, last.1 - first.1);
    let inverse = 1.0 / (dx * dx + dy * dy).max(1e-12);
    let (mut farthest, mut greatest) = (0, TOLERANCE * TOLERANCE);
    for (index, point) in points.iter().enumerate().take(points.len() - 1).skip(1) {
        let (x, y) = (point.0 - first.0, point.1 - first.1);
        let share = ((x * dx + y * dy) * inverse).clamp(0.0, 1.0);
        let squared = (x - share * dx).powi(2) + (y - share * dy).powi(2);
        if squared > greatest {
            (farthest, greatest) = (index, squared);
        }
    }
    if farthest == 0 {
        kept.push(last);
    } else {
        simplify(&points[..=farthest], kept);
        simplify(&points[farthest..], kept);
    }
}

/// At most [`MOST_MARKERS`] points, one in each cell of a grid just coarse enough, so that outliers stay.
pub(super) fn markers(mut points: Vec<Point>) -> Vec<Point> {
    let mut cell = 1.0;
    while points.len() > MOST_MARKERS {
        let mut taken = HashSet::new();
        points.retain(|point| taken.insert(((point.0 / cell) as i64, (point.1 / cell) as i64)));
        cell *= 1.5;
    }
    points
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_line_is_cut_at_the_edge_and_not_bent() {
        let pieces = clipped(&[(0.0, 0.0), (4.0, 20.0), (8.0, 0.0)], (10.0, 10.0));
        let rounded: Vec<Vec<_>> = pieces.iter().map(|piece| piece.iter().map(|p| p.0.round()).collect()).collect();
        assert_eq!(rounded, [[0.0, 2.0], [6.0, 8.0]]);
    }

    #[test]
    fn a_band_breaks_at_an_unknown_bound_and_is_open_at_an_infinite_one() {
        let lower = [(1.0, 1.0), (1.0, 2.0), (1.0, 3.0), (1.0, 4.0)];
        let upper = [(2.0, 1.0), (f64::INFINITY, 2.0), (f64::NAN, 3.0), (2.0, 4.0)];
        assert_eq!(band(&lower, &upper, (9.0, 9.0)), [[[(1.0, 1.0), (1.0, 2.0)], [(2.0, 1.0), (9.0, 2.0)]]]);
    }

    #[test]
    fn thinning_keeps_a_single_spike_and_the_tip_of_a_reversal() {
        let height = |index| if index == 77_777 { 99.0 } else { f64::from(index % 7) };
        let kept = line((0..200_000).map(|index| (f64::from(index) / 400.0, height(index))).collect());
        assert!(kept.len() <= MOST_VERTICES && kept.iter().any(|point| point.1 == 99.0));
        assert_eq!(line(vec![(0.0, 0.0), (5.0, 5.0), (9.0, 9.0), (2.0, 2.0)]), [(0.0, 0.0), (9.0, 9.0), (2.0, 2.0)]);
    }
}
