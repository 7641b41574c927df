//! Incremental dynamic analysis: hunt for collapse, bracket it, fill the curve (Vamvatsikos and Cornell 2004).
//!
//! The next intensity is a pure function of the runs so far, so a search replays exactly from stored results.

use pcframe_units::round_to_digits;
use serde::{Deserialize, Serialize};

use crate::result::Status;
use crate::statistics::fragility::Observation;

#[derive(Clone, Debug, Deserialize, Serialize)]
pub(crate) struct Search {
    pub start: f64,
    pub stop: f64,
    pub growth: f64,
    pub tolerance: f64,
    pub fill: usize,
    pub max_runs: usize,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Point {
    pub intensity: f64,
    pub status: Status,
    pub drift: f64,
}

/// The runs of one frame under one record, by rising intensity.
#[derive(Debug, Default)]
pub(crate) struct Curve {
    points: Vec<Point>,
}

/// Where a curve first reaches a limit.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Capacity {
    /// `None` if the runs only bound it.
    pub value: Option<f64>,
    /// The last completed run short of the limit, or zero.
    pub lower: f64,
    /// The first run at or past the limit, or infinity.
    pub upper: f64,
    /// Runs between the two that gave no answer.
    pub unresolved: usize,
}

impl Capacity {
    pub(crate) fn observation(&self) -> Observation {
        Observation { lower: self.value.unwrap_or(self.lower), upper: self.value.unwrap_or(self.upper), count: 1.0 }
    }
}

impl Search {
    /// Traces one curve. `run` gives the status and peak drift at an intensity.
    pub(crate) fn trace<E>(&self, mut run: impl FnMut(f64) -> Result<(Status, f64), E>) -> Result<Curve, E> {
        let mut curve = Curve::default();
        let mut filled = 0;
        while curve.points.len() < self.max_runs {
            let next = self.hunt(&curve).or_else(|| {
                filled += 1;
                (filled <= self.fill).then(|| curve.widest_gap())?
            });
            let Some(intensity) = next.map(|next| round_to_digits(next, 6)) else { break };
            let Err(place) = curve.points.binary_search_by(|point| point.intensity.total_cmp(&intensity)) else {
                break;
            };
            let (status, drift) = run(intensity)?;
            curve.points.insert(place, Point { intensity, status, drift });
            if status == Status::Failed {
                break;
            }
        }
        Ok(curve)
    }

    /// The next intensity towards a bracket of the first collapse, or `None` once that is as narrow as it can be.
    fn hunt(&self, curve: &Curve) -> Option<f64> {
        let (Some(first), Some(last)) = (curve.points.first(), curve.points.last()) else {
            return Some(self.start);
        };
        let Capacity { lower, upper, .. } = curve.capacity(None, self.tolerance);
        if upper.is_infinite() {
            let higher = (last.intensity * self.growth).min(self.stop);
            return (last.intensity < round_to_digits(self.stop, 6)).then_some(higher);
        }
        if lower == 0.0 {
            return (first.intensity > 1e-3 * self.start).then_some(first.intensity / self.growth.max(2.0));
        }
        // Runs that did not converge split the bracket; only the gaps beside its two ends can narrow it.
        let gaps = curve.points.windows(2).map(|pair| (pair[0].intensity, pair[1].intensity));
        gaps.filter(|&(below, above)| below == lower || above == upper)
            .max_by(|a, b| (a.1 / a.0).total_cmp(&(b.1 / b.0)))
            .filter(|(below, above)| above / below > 1.0 + self.tolerance)
            .map(|(below, above)| (below * above).sqrt())
    }
}

impl Curve {
    /// The middle of the widest gap below the first collapse.
    fn widest_gap(&self) -> Option<f64> {
        let standing = self.points.iter().take_while(|point| point.status != Status::Collapsed);
        let intensities = standing.map(|point| point.intensity);
        std::iter::once(0.0)
            .chain(intensities.clone())
            .zip(intensities)
            .max_by(|a, b| (a.1 - a.0).total_cmp(&(b.1 - b.0)))
            .map(|(below, above)| 0.5 * (below + above))
    }

    /// The least intensity that reaches `drift_limit`, or collapse if that is `None`. A collapse passes every limit.
    ///
    /// Between two completed runs the curve is taken as straight. Against a collapse the value is the geometric mean
    /// of the bracket, if that is within `tolerance`.
    pub(crate) fn capacity(&self, drift_limit: Option<f64>, tolerance: f64) -> Capacity {
        let limit = drift_limit.unwrap_or(f64::INFINITY);
        let (mut lower, mut lower_drift, mut unresolved) = (0.0, 0.0, 0);
        for &Point { intensity: upper, status, drift } in &self.points {
            let value = match status {
                Status::Completed if drift < limit => {
                    (lower, lower_drift, unresolved) = (upper, drift, 0);
                    continue;
                }
                Status::NotConverged | Status::Failed => {
                    unresolved += 1;
                    continue;
                }
                Status::Completed => Some(lower + (upper - lower) * (limit - lower_drift) / (drift - lower_drift)),
                Status::Collapsed => (upper / lower <= 1.0 + tolerance).then(|| (lower * upper).sqrt()),
            };
            return Capacity { value, lower, upper, unresolved };
        }
        Capacity { value: None, lower, upper: f64::INFINITY, unresolved }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const SEARCH: Search = Search { start: 1.0, stop: 100.0, growth: 1.5, tolerance: 0.02, fill: 4, max_runs: 40 };

    /// A frame whose drift is a hundredth of the intensity.
    fn trace(status: impl Fn(f64) -> Status) -> Curve {
        SEARCH.trace(|x| Ok::<_, ()>((status(x), 0.01 * x))).unwrap()
    }

    #[test]
    fn collapse_is_bracketed_from_either_side_of_the_start() {
        for exact in [0.03, 0.99, 1.0, 7.3, 99.0] {
            let curve = trace(|x| if x < exact { Status::Completed } else { Status::Collapsed });
            let found = curve.capacity(None, SEARCH.tolerance);
            assert!(found.lower < exact && exact <= found.upper);
            assert!((found.value.unwrap() / exact - 1.0).abs() <= 0.01);
            assert!(curve.points.len() <= 22);
            let half = curve.capacity(Some(0.005 * exact), SEARCH.tolerance);
            assert!((half.value.unwrap() / exact - 0.5).abs() < 1e-12);
        }
    }

    #[test]
    fn a_run_that_did_not_converge_is_no_collapse() {
        let curve = trace(|x| match x {
            ..5.0 => Status::Completed,
            ..8.0 => Status::NotConverged,
            _ => Status::Collapsed,
        });
        let found = curve.capacity(None, SEARCH.tolerance);
        assert!(found.value.is_none() && found.unresolved > 0);
        assert!((4.9..5.0).contains(&found.lower) && (8.0..8.16).contains(&found.upper));

        let curve = trace(|x| if x < 5.0 { Status::Completed } else { Status::NotConverged });
        assert!(curve.capacity(None, SEARCH.tolerance).upper.is_infinite());
    }

    #[test]
    fn a_frame_that_never_falls_is_censored_at_the_stop() {
        let found = trace(|_| Status::Completed).capacity(None, SEARCH.tolerance);
        assert_eq!((found.value, found.lower, found.upper), (None, 100.0, f64::INFINITY));
    }

    #[test]
    fn a_collapse_met_while_filling_is_bracketed_anew() {
        let falls = |x| (13.5..15.0).contains(&x) || x > 20.0;
        let curve = trace(|x| if falls(x) { Status::Collapsed } else { Status::Completed });
        assert!((curve.capacity(None, SEARCH.tolerance).value.unwrap() / 13.5 - 1.0).abs() <= 0.01);
    }
}
