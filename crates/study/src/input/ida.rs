//! Incremental dynamic analysis: hunt for collapse, bracket it, fill the curve (Vamvatsikos and Cornell 2004),
//! then bracket each drift limit.
//!
//! The next intensity is a pure function of the runs so far, so a search replays exactly from stored results.

use pcframe_units::round_to_digits;
use serde::{Deserialize, Serialize};

use crate::results::summary::Status;
use crate::statistics::fragility::Observation;

#[derive(Clone, Debug, Deserialize, Serialize)]
pub(crate) struct Search {
    pub start: f64,
    pub stop: f64,
    pub growth: f64,
    pub tolerance: f64,
    pub fill: usize,
    pub max_runs: usize,
    /// Those that are bracketed. Version 0.1.0 only interpolated them.
    #[serde(default)]
    pub drift_limits: Vec<f64>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Point {
    pub intensity: f64,
    pub status: Status,
    /// The peak drift, or another demand.
    pub demand: f64,
}

/// The runs of one frame under one record, by rising intensity.
#[derive(Debug, Default)]
pub(crate) struct Curve {
    pub points: Vec<Point>,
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
    /// Without its value if the bracket is wider than `tolerance`.
    pub(crate) fn within(self, tolerance: f64) -> Self {
        Self { value: self.value.filter(|_| self.upper / self.lower <= 1.0 + tolerance), ..self }
    }

    pub(crate) fn observation(&self) -> Observation {
        Observation { lower: self.value.unwrap_or(self.lower), upper: self.value.unwrap_or(self.upper), count: 1.0 }
    }
}

impl Search {
    /// Adds `limits`, and room for their runs unless the most runs were `stated`.
    pub(crate) fn bracket_too(&mut self, limits: Vec<f64>, stated: bool) {
        self.max_runs += if stated { 0 } else { 10 * limits.len() };
        self.drift_limits = limits;
    }

    /// Traces one curve. `run` gives the status and peak drift at an intensity.
    pub(crate) fn trace<E>(&self, mut run: impl FnMut(f64) -> Result<(Status, f64), E>) -> Result<Curve, E> {
        let mut curve = Curve::default();
        let mut filled = 0;
        while curve.points.len() < self.max_runs {
            let next = self.hunt(&curve).or_else(|| {
                filled += 1;
                (filled <= self.fill).then(|| curve.widest_gap())?
            });
            // These come last, so that the runs before them do not depend on the limits.
            let next = next.or_else(|| self.drift_limits.iter().find_map(|limit| self.close_in(&curve, *limit)));
            let Some(intensity) = next.map(|next| round_to_digits(next, 6)) else { break };
            let Err(place) = curve.points.binary_search_by(|point| point.intensity.total_cmp(&intensity)) else {
                break;
            };
            let (status, demand) = run(intensity)?;
            curve.points.insert(place, Point { intensity, status, demand });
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
        self.bisect(curve, lower, upper)
    }

    /// The next intensity towards a bracket of a drift limit: where the curve, taken as straight, meets it, but far
    /// enough from both ends that the run may close the bracket. Every third run bisects, which bounds their number.
    fn close_in(&self, curve: &Curve, limit: f64) -> Option<f64> {
        let Capacity { value, lower, upper, unresolved } = curve.capacity(Some(limit), self.tolerance);
        let step = 1.0 + 0.9 * self.tolerance;
        match value.filter(|_| unresolved == 0) {
            _ if upper.is_infinite() || upper / lower <= 1.0 + self.tolerance => None,
            Some(guess) if lower == 0.0 => (upper > 1e-6 * self.start).then(|| guess.min(upper / step)),
            Some(guess) if !curve.points.len().is_multiple_of(3) => Some(guess.min(upper / step).max(lower * step)),
            _ => self.bisect(curve, lower, upper),
        }
    }

    fn bisect(&self, curve: &Curve, lower: f64, upper: f64) -> Option<f64> {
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

    /// The least intensity that reaches a `limit` on its demand, or collapse if that is `None`. A collapse passes every limit.
    ///
    /// Between two completed runs the curve is taken as straight. Against a collapse the value is the geometric mean
    /// of the bracket, if that is within `tolerance`.
    pub(crate) fn capacity(&self, limit: Option<f64>, tolerance: f64) -> Capacity {
        let limit = limit.unwrap_or(f64::INFINITY);
        let (mut lower, mut lower_demand, mut unresolved) = (0.0, 0.0, 0);
        for &Point { intensity: upper, status, demand } in &self.points {
            let value = match status {
                Status::Completed if demand < limit => {
                    (lower, lower_demand, unresolved) = (upper, demand, 0);
                    continue;
                }
                Status::NotConverged | Status::Failed => {
                    unresolved += 1;
                    continue;
                }
                Status::Completed => Some(lower + (upper - lower) * (limit - lower_demand) / (demand - lower_demand)),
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

    const SEARCH: Search = Search {
        start: 1.0,
        stop: 100.0,
        growth: 1.5,
        tolerance: 0.02,
        fill: 4,
        max_runs: 40,
        drift_limits: Vec::new(),
    };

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
    fn each_drift_limit_is_bracketed_on_a_bent_curve() {
        let limits = [1e-4, 0.005, 0.01, 0.02, 0.04];
        for power in [0.5, 1.0, 1.7, 4.0] {
            let mut search = SEARCH;
            search.bracket_too(limits.to_vec(), false);
            let drift = |x: f64| 0.003 * x.powf(power);
            let status = |x| if drift(x) < 0.1 { Status::Completed } else { Status::Collapsed };
            search.stop = 1e4;
            let curve = search.trace(|x| Ok::<_, ()>((status(x), drift(x)))).unwrap();
            for limit in limits {
                let (found, exact) = (curve.capacity(Some(limit), 0.02), (limit / 0.003).powf(1.0 / power));
                assert!(found.lower <= exact && exact <= found.upper && found.upper <= 1.02 * found.lower, "{found:?}");
            }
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
