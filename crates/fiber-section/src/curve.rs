//! A section bent under a constant axial force.

use crate::balance::Balanced;
use crate::fibers::FiberSection;
use crate::in_lanes::{Fibers, Shares};
use crate::limits::{Gauges, Limit, LimitPoint, peak_and_drop};
use crate::point::SectionPoint;
use crate::resultants::Deformation;
use crate::section::SectionError;

/// A section that keeps its axial force and remembers its history while its curvature is changed.
#[derive(Clone)]
pub struct BentSection {
    fibers: Fibers,
    axial: f64,
    now: SectionPoint,
}

impl BentSection {
    /// Loads `section` with `axial`, positive in tension, at no curvature.
    pub fn new(section: &FiberSection, axial: f64) -> Result<Self, SectionError> {
        let now =
            SectionPoint { at: Deformation::default(), moment: 0.0, shares: Shares::default(), tendon_stress: 0.0 };
        let mut bent = Self { fibers: Fibers::new(section), axial, now };
        let [compression, tension] = section.axial_strength().map(|forces| forces.axial);
        let carried = (compression..=tension).contains(&axial) && bent.bend_to(0.0).is_some();
        if carried { Ok(bent) } else { Err(SectionError::Axial { force: axial, compression, tension }) }
    }

    /// The present state.
    pub fn point(&self) -> SectionPoint {
        self.now
    }

    /// Moves to `curvature` in one step. `None`, and no move, where the section cannot carry its axial force there.
    pub fn bend_to(&mut self, curvature: f64) -> Option<SectionPoint> {
        let Balanced { at, response } = self.try_at(curvature)?;
        self.fibers.commit();
        let (shares, tendon_stress) = (self.fibers.shares(0, 0), self.fibers.tendon_stress(0, 0)[0]);
        self.now = SectionPoint { at, moment: response.forces.moment, shares, tendon_stress };
        Some(self.now)
    }

    fn try_at(&mut self, curvature: f64) -> Option<Balanced> {
        // Once the concrete gives way, hardening bars alone may balance the force at an absurd shortening.
        const GREATEST_JUMP: f64 = 0.02;
        const GREATEST_SHORTENING: f64 = 0.1;
        let from = self.now.at.axial_strain;
        let found = self.fibers.balance(self.axial, curvature, from)?;
        (found.at.axial_strain > (from - GREATEST_JUMP).max(-GREATEST_SHORTENING)).then_some(found)
    }

    /// The first curvature on the way to `beyond` at which `reached` holds.
    fn bisect(&mut self, mut beyond: f64, reached: impl Fn(Deformation) -> bool) -> f64 {
        let mut before = self.now.at.curvature;
        for _ in 0..16 {
            let middle = 0.5 * (before + beyond);
            *(if self.try_at(middle).is_none_or(|state| reached(state.at)) { &mut beyond } else { &mut before }) =
                middle;
        }
        beyond
    }
}

/// A curve of first loading in one direction.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct MomentCurvature {
    /// The states, from zero curvature.
    pub points: Vec<SectionPoint>,
    /// The limits that were reached, in order of curvature.
    pub limits: Vec<LimitPoint>,
    /// Whether the curve ends early, because the section no longer carries its axial force.
    pub failed: bool,
}

impl MomentCurvature {
    /// The point of one limit, if it was reached.
    pub fn limit(&self, limit: Limit) -> Option<LimitPoint> {
        self.limits.iter().find(|point| point.limit == limit).copied()
    }

    /// The moment that goes furthest in the direction of bending, be it a peak or the end of the curve.
    pub fn largest_moment(&self) -> f64 {
        let sign = self.points.last().map_or(1.0, |point| point.at.curvature.signum());
        sign * self.points.iter().map(|point| sign * point.moment).fold(f64::NEG_INFINITY, f64::max)
    }
}

impl FiberSection {
    /// Bends the section under `axial`, positive in tension, up to `curvature`, which carries the sign.
    ///
    /// The `steps` grow steadily, to resolve cracking and yield. Fibres that unload on the way do so by their laws.
    pub fn moment_curvature(&self, axial: f64, curvature: f64, steps: usize) -> Result<MomentCurvature, SectionError> {
        let (mut bent, sign) = (BentSection::new(self, axial)?, curvature.signum());
        let gauges = Gauges::new(self, sign);
        let mut waiting = Gauges::CROSSINGS.to_vec();
        waiting.retain(|&limit| !gauges.reached(limit, bent.now.at));
        let (mut points, mut limits, mut failed) = (vec![bent.now], Vec::new(), false);
        for target in (1..=steps).map(|step| curvature * (step as f64 / steps as f64).powi(2)) {
            while !failed && bent.now.at.curvature != target {
                let crossed = |at| waiting.iter().any(|&limit| gauges.reached(limit, at));
                let on_the_way = !waiting.is_empty() && bent.try_at(target).is_some_and(|state| crossed(state.at));
                let next = if on_the_way { bent.bisect(target, crossed) } else { target };
                failed = bent.bend_to(next).map(|point| points.push(point)).is_none();
                let made = waiting.extract_if(.., |limit| gauges.reached(*limit, bent.now.at));
                limits.extend(made.map(|limit| LimitPoint::at(limit, &bent.now)));
            }
        }
        limits.extend(self.cracking(axial)[usize::from(sign > 0.0)]);
        limits.extend(peak_and_drop(&points, sign, failed).into_iter().flatten().chain(gauges.lc(&points)));
        limits.sort_by(|a, b| a.curvature.abs().total_cmp(&b.curvature.abs()));
        Ok(MomentCurvature { points, limits, failed })
    }
}
