//! Loss of strength that fibres do not show: buckling and fatigue of bars, broken hoops, and shear.
//!
//! It shrinks the section's lever arms. With the share `r` of the strength left, the fibres bend by `r` times each
//! change of curvature and their moment counts `r` times. Work is thus conserved, the tangent stays symmetric, and the
//! section keeps its axial strength. `r` changes between steps only, so no iteration meets a falling branch of it.

use pcframe_lanes::{Real, lanewise};

use crate::resultants::{Deformation, SectionResponse};

/// How a hinge has failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FailureMode {
    /// Its bars buckled.
    Buckling,
    /// Its bars broke, more by the number of cycles than by the size of the largest.
    Fatigue,
    /// Its core burst the hoops.
    HoopFracture,
    /// Its member failed in shear.
    Shear,
    /// A moment-curvature law passed the peak of its envelope.
    Capping,
    /// Cycles took a fifth of the strength of a moment-curvature law.
    Deterioration,
}

/// When a section starts to lose strength, and how fast. Its damage is the largest of the demands over these limits.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Failure {
    /// The size of curvature at which bars buckle; infinite for never.
    pub buckling_curvature: f64,
    /// The size of curvature at which the member fails in shear; infinite for never.
    pub shear_curvature: f64,
    /// The shortening of the core's edge, or of the face without a core, at which hoops break; infinite for never.
    pub hoop_fracture_strain: f64,
    /// The share of the cumulative plastic curvature that adds to the largest curvature, for buckling and shear.
    pub fatigue: f64,
    /// The share of the strength that is lost for each unit of damage beyond 1.
    pub softening: f64,
    /// The share of the strength that is never lost.
    pub residual_strength: f64,
}

impl Failure {
    /// No limit is ever reached.
    pub const NEVER: Self = Self {
        buckling_curvature: f64::INFINITY,
        shear_curvature: f64::INFINITY,
        hoop_fracture_strain: f64::INFINITY,
        fatigue: 0.0,
        softening: 0.0,
        residual_strength: 1.0,
    };
}

/// How far a hinge has gone towards failure, or beyond.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Condition {
    /// How it first failed, if it has.
    pub failure: Option<FailureMode>,
    /// Its largest deformation over that at which a single push would start to take its strength.
    pub demand_ratio: f64,
    /// The share of its strength that is left.
    pub strength_left: f64,
    /// Its demand over its capacity, with the harm that cycles have done. It is above 1 once the hinge has failed.
    pub damage: f64,
    /// The size of curvature at which it starts to lose strength if cycles do no harm, where that is known.
    pub capacity: Option<f64>,
}

impl Condition {
    /// From its three parts.
    pub fn new(failure: Option<FailureMode>, demand_ratio: f64, strength_left: f64) -> Self {
        Self { failure, demand_ratio, strength_left, damage: demand_ratio, capacity: None }
    }

    /// The same with its [`damage`](Self::damage) and its [`capacity`](Self::capacity).
    pub fn with_damage(self, damage: f64, capacity: Option<f64>) -> Self {
        Self { damage, capacity, ..self }
    }
}

lanewise! {
    /// A [`Failure`] with its limits inverted, and what it needs to know of its section.
    pub(crate) struct Limits {
        buckling,
        shear,
        hoop_fracture,
        fatigue,
        softening,
        residual_strength,
        yield_curvature,
        top,
        bottom,
    }
}

impl Limits {
    /// `edges` are the heights of the core's top and bottom.
    pub fn new(failure: &Failure, yield_curvature: f64, [top, bottom]: [f64; 2]) -> Self {
        Self {
            buckling: failure.buckling_curvature.recip(),
            shear: failure.shear_curvature.recip(),
            hoop_fracture: failure.hoop_fracture_strain.recip(),
            fatigue: failure.fatigue,
            softening: failure.softening,
            residual_strength: failure.residual_strength,
            yield_curvature,
            top,
            bottom,
        }
    }
}

/// The damage of one section a lane.
#[derive(Clone, Copy)]
pub(crate) struct Damage<T> {
    limits: Limits<T>,
    pub strength_left: T,
    /// The fibres' curvature is `strength_left` times the section's, plus this.
    offset: T,
    /// The section's curvature at the last trial.
    curvature: T,
    largest_curvature: T,
    plastic_curvature: T,
    cumulative_curvature: T,
    largest_shortening: T,
    /// The largest curvature up to the step in which the hoops broke; zero before it.
    burst_curvature: T,
    /// One more than the place of the first failure in `MODES`; zero before it.
    mode: T,
}

const MODES: [FailureMode; 4] =
    [FailureMode::Buckling, FailureMode::Fatigue, FailureMode::Shear, FailureMode::HoopFracture];

impl<T: Real> Damage<T> {
    pub fn new(like: T, lane: impl Fn(usize) -> Option<Limits>) -> Self {
        let (zero, never) = (like.zero(), Limits::new(&Failure::NEVER, 0.0, [0.0; 2]));
        Self {
            limits: Limits::pack(like, |index| lane(index).unwrap_or(never)),
            strength_left: like.splat(1.0),
            offset: zero,
            curvature: zero,
            largest_curvature: zero,
            plastic_curvature: zero,
            cumulative_curvature: zero,
            largest_shortening: zero,
            burst_curvature: zero,
            mode: zero,
        }
    }

    /// Turns a trial deformation of the section into that of its fibres.
    #[inline(always)]
    pub fn deform(&mut self, at: &mut Deformation<T>) {
        self.curvature = at.curvature;
        at.curvature = self.strength_left.mul_add(at.curvature, self.offset);
    }

    /// Turns the response of the fibres into that of the section.
    #[inline(always)]
    pub fn weaken(&self, SectionResponse { forces, stiffness }: &mut SectionResponse<T>) {
        forces.moment = forces.moment * self.strength_left;
        stiffness.coupling = stiffness.coupling * self.strength_left;
        stiffness.flexural = stiffness.flexural * (self.strength_left * self.strength_left);
    }

    /// Accepts the last trial, at which the fibres had the deformation `own`. Returns whether a lane has just failed.
    #[inline(always)]
    pub fn commit(&mut self, own: &Deformation<T>) -> bool {
        let (limits, curvature, one) = (&self.limits, self.curvature, self.curvature.splat(1.0));
        let plastic =
            self.plastic_curvature.max(curvature - limits.yield_curvature).min(curvature + limits.yield_curvature);
        self.cumulative_curvature += (plastic - self.plastic_curvature).abs();
        self.plastic_curvature = plastic;
        self.largest_curvature = self.largest_curvature.max(curvature.abs());
        let shortening = -own.strain_at(limits.top).min(own.strain_at(limits.bottom));
        self.largest_shortening = self.largest_shortening.max(shortening);

        let cycled = limits.fatigue * self.cumulative_curvature;
        let bent = (self.largest_curvature + cycled) * limits.buckling.max(limits.shear);
        let burst = self.largest_shortening * limits.hoop_fracture;
        let damage = bent.max(burst);
        let failed = damage.above(one);
        if !T::any(failed) {
            return false;
        }
        let left = (one - limits.softening * (damage - 1.0)).max(limits.residual_strength).min(self.strength_left);
        self.offset += (self.strength_left - left) * curvature;
        self.strength_left = left;
        let bursts = burst.above(one) & self.mode.below(one);
        self.burst_curvature = T::select(bursts, self.largest_curvature, self.burst_curvature);

        let of_bars = T::select(cycled.above(self.largest_curvature), one + 1.0, one);
        let of_bending = T::select(limits.shear.above(limits.buckling), one + 2.0, of_bars);
        let first = failed & self.mode.below(one);
        self.mode = T::select(first, T::select(burst.above(bent), one + 3.0, of_bending), self.mode);
        T::any(first)
    }

    /// `None` for a lane with no limit.
    pub fn condition(&self, lane: usize) -> Option<Condition> {
        let own = |vector: &T| vector.lanes()[lane];
        let (bending, bursting) =
            (f64::max(own(&self.limits.buckling), own(&self.limits.shear)), own(&self.limits.hoop_fracture));
        let (largest, burst) = (own(&self.largest_curvature), own(&self.largest_shortening) * bursting);
        let cycled = own(&self.limits.fatigue) * own(&self.cumulative_curvature);
        // Whole hoops are taken to break where the curvature and the strain, growing in proportion, would break them.
        let at_burst = Some(own(&self.burst_curvature)).filter(|&at| at > 0.0).unwrap_or(largest / burst);
        (bending + bursting > 0.0).then(|| Condition {
            failure: (own(&self.mode) as usize).checked_sub(1).map(|index| MODES[index]),
            demand_ratio: f64::max(largest * bending, burst),
            strength_left: own(&self.strength_left),
            damage: f64::max((largest + cycled) * bending, burst),
            capacity: Some(bending.recip().min(at_burst)).filter(|capacity| capacity.is_finite()),
        })
    }
}
