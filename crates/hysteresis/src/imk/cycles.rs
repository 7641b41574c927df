//! The rules of loading, unloading and deterioration. A half cycle lasts while the moment keeps its sign, and its values
//! are in the positive terms of its side.

use pcframe_fiber_section::{Condition, FailureMode};

use super::law::{Backbone, Imk};
use crate::envelope::{Point, SIGNS};
use crate::law::{Bending, HingeState, Hysteresis};

/// Cycles have failed a hinge when they leave it this share of its yield moment (assumed).
const FAILED_STRENGTH: f64 = 0.8;

impl Hysteresis for Imk {
    fn initial_stiffness(&self) -> f64 {
        self.stiffness
    }

    fn yield_curvature(&self) -> [f64; 2] {
        self.yield_moment().map(|moment| moment / self.stiffness)
    }

    fn yield_moment(&self) -> [f64; 2] {
        [0, 1].map(|side| SIGNS[side] * self.backbones[side].yield_moment)
    }

    fn at_rest(&self) -> Box<dyn HingeState> {
        let state = State {
            sides: self.backbones.map(|backbone| Side::new(&backbone, self.stiffness)),
            stage: Stage::Elastic,
            side: 1,
            start: 0.0,
            pinch: None,
            path: Path::default(),
            top: Point::default(),
            slope: self.stiffness,
            work: 0.0,
            earlier_work: 0.0,
        };
        Box::new(Loaded { law: *self, state, failure: None, demand_ratio: 0.0, side: 1, damage: 0.0 })
    }
}

/// The present backbone of one side, and what the side remembers.
#[derive(Clone, Copy)]
struct Side {
    yielding: Point,
    hardening: f64,
    /// The moment of the falling line at zero curvature, and the size of its slope.
    intercept: f64,
    softening: f64,
    residual: f64,
    peak: Point,
    /// Where it last turned back.
    turn: Point,
}

impl Side {
    fn new(backbone: &Backbone, stiffness: f64) -> Self {
        let yielding = Point { curvature: backbone.yield_moment / stiffness, moment: backbone.yield_moment };
        let (softening, cap) = (backbone.softening(), yielding.curvature + backbone.plastic_curvature);
        Self {
            yielding,
            hardening: backbone.hardening(),
            intercept: softening * (cap + backbone.post_capping_curvature),
            softening,
            residual: backbone.residual_strength * yielding.moment,
            peak: yielding,
            turn: yielding,
        }
    }

    /// The point of the backbone at a `curvature` beyond yield.
    fn point(&self, curvature: f64) -> Point {
        let rising = self.yielding.along(self.hardening, curvature).moment;
        Point { curvature, moment: rising.min(self.intercept - self.softening * curvature).max(self.residual) }
    }

    fn cap(&self) -> f64 {
        (self.intercept - self.yielding.along(self.hardening, 0.0).moment) / (self.hardening + self.softening)
    }

    /// The largest moment that lies ahead.
    fn strength(&self) -> f64 {
        self.point(self.cap().max(self.peak.curvature)).moment
    }

    /// Ends `path` with the peak and the corners of the backbone beyond it.
    fn complete(&self, path: &mut Path) {
        path.push(self.peak);
        let (cap, end) = (self.cap(), (self.intercept - self.residual) / self.softening);
        let above_residual = self.yielding.curvature + (self.residual - self.yielding.moment) / self.hardening;
        if above_residual < cap {
            path.push(self.point(above_residual));
        }
        path.push(self.point(cap));
        path.push(Point { curvature: end, moment: self.residual });
    }
}

/// The corners of loading, in order. It is flat beyond the last.
#[derive(Clone, Copy, Default)]
struct Path {
    points: [Point; 7],
    count: usize,
}

impl Path {
    fn starting_at(first: Point) -> Self {
        Self { points: [first; 7], count: 1 }
    }

    fn last(&self) -> Point {
        self.points[self.count - 1]
    }

    /// Adds `point` if it lies ahead.
    fn push(&mut self, point: Point) {
        if point.curvature > self.last().curvature {
            self.points[self.count] = point;
            self.count += 1;
        }
    }

    fn at(&self, curvature: f64) -> Bending {
        match self.points[..self.count].windows(2).find(|leg| curvature <= leg[1].curvature) {
            Some(leg) => leg[0].along(leg[0].slope_to(leg[1]), curvature),
            None => self.last().along(0.0, curvature),
        }
    }

    /// The work between two of its points.
    fn work(&self, from: Point, to: Point) -> f64 {
        let between = |corner: &&Point| corner.curvature > from.curvature && corner.curvature < to.curvature;
        let legs = self.points[..self.count].iter().filter(between).chain([&to]);
        let add = |(work, last): (f64, Point), &next: &Point| {
            (work + 0.5 * (last.moment + next.moment) * (next.curvature - last.curvature), next)
        };
        legs.fold((0.0, from), add).0
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Stage {
    /// It has never yielded.
    Elastic,
    Loading,
    /// It is on the unloading line from the top.
    Unloading,
    Exhausted,
}

#[derive(Clone, Copy)]
struct State {
    sides: [Side; 2],
    stage: Stage,
    side: usize,
    /// The curvature at which the half cycle began, and its pinching point.
    start: f64,
    pinch: Option<Point>,
    path: Path,
    /// Its furthest point, and the slope of unloading.
    top: Point,
    slope: f64,
    /// All work up to the top, and up to the start.
    work: f64,
    earlier_work: f64,
}

impl State {
    /// The answer at `curvature` if no rule comes into force on the way there.
    #[inline]
    fn on_branch(&self, law: &Imk, curvature: f64) -> Option<Bending> {
        let sign = SIGNS[self.side];
        let own = sign * curvature;
        match self.stage {
            Stage::Exhausted => Some(Bending::default()),
            Stage::Elastic => {
                let elastic = Point::default().along(law.stiffness, curvature);
                (elastic.moment.abs() <= law.backbones[usize::from(curvature > 0.0)].yield_moment).then_some(elastic)
            }
            _ if own >= self.top.curvature => Some(self.path.at(own).signed(sign)),
            Stage::Loading => None,
            Stage::Unloading => {
                let bending = self.top.along(self.slope, own);
                (bending.moment >= 0.0).then(|| bending.signed(sign))
            }
        }
    }

    /// Applies the rules on the way to `curvature`, and gives the answer there.
    fn reach(&mut self, law: &Imk, curvature: f64) -> Bending {
        // At most: turning back, then crossing zero moment.
        for _ in 0..2 {
            if let Some(bending) = self.on_branch(law, curvature) {
                return bending;
            }
            match self.stage {
                Stage::Elastic => self.begin(law, usize::from(curvature > 0.0), 0.0),
                Stage::Loading => self.turn_back(law),
                _ => self.cross(law),
            }
        }
        // Rounding may leave `curvature` a hair short of the new start.
        self.on_branch(law, curvature).unwrap_or(Bending { moment: 0.0, tangent: self.slope })
    }

    /// The share that the half cycle, with `work` dissipated in all, takes of a mode with this `capacity`.
    fn loss(&self, law: &Imk, capacity: f64, work: f64) -> f64 {
        let left = capacity * law.backbones[1].yield_moment - work;
        if left <= 0.0 { 1.0 } else { ((work - self.earlier_work).max(0.0) / left).powf(law.deterioration.exponent) }
    }

    fn dissipated(&self) -> f64 {
        self.work - 0.5 * self.top.moment * self.top.moment / self.slope
    }

    fn turn_back(&mut self, law: &Imk) {
        let (top, softened) =
            (self.top, self.slope * (1.0 - self.loss(law, law.deterioration.unloading, self.dissipated())));
        // Unloading is never flatter than the loading before it, which would give back more work than was done.
        if top.curvature > self.start {
            let mean = 0.5 * top.moment * top.moment / (self.work - self.earlier_work);
            self.slope = softened.max(top.moment / (top.curvature - self.start)).max(mean).min(law.stiffness);
        }
        let side = &mut self.sides[self.side];
        side.turn = top;
        (self.stage, self.path) = (Stage::Unloading, Path::starting_at(top));
        if let Some(pinch) = self.pinch.filter(|&pinch| top.slope_to(pinch) < top.slope_to(side.peak)) {
            self.path.push(pinch);
        }
        side.complete(&mut self.path);
    }

    fn cross(&mut self, law: &Imk) {
        let (foot, work) = (self.top.curvature - self.top.moment / self.slope, self.dissipated());
        let [strength, reloading] =
            [law.deterioration.strength, law.deterioration.reloading].map(|capacity| self.loss(law, capacity, work));
        (self.work, self.earlier_work) = (work, work);
        let side = &mut self.sides[1 - self.side];
        let kept = 1.0 - strength;
        side.yielding = Point { curvature: kept * side.yielding.curvature, moment: kept * side.yielding.moment };
        (side.hardening, side.intercept) = (kept * side.hardening, kept * side.intercept);
        side.peak = side.point(side.peak.curvature * (1.0 + reloading));
        if strength >= 1.0 || reloading >= 1.0 || side.peak.moment <= 0.0 {
            self.stage = Stage::Exhausted;
        } else {
            self.begin(law, 1 - self.side, -foot);
        }
    }

    /// Starts a half cycle of `side` with zero moment at `start`.
    fn begin(&mut self, law: &Imk, side: usize, start: f64) {
        let (Side { peak, turn, .. }, zero) = (self.sides[side], Point { curvature: start, moment: 0.0 });
        let pinch = law.pinching.filter(|_| self.stage != Stage::Elastic).map(|[force, deformation]| {
            let curvature = (1.0 - deformation) * (peak.curvature - peak.moment / self.slope);
            Point { curvature, moment: force * zero.along(zero.slope_to(peak), curvature).moment }
        });
        (self.stage, self.side, self.start, self.top) = (Stage::Loading, side, start, zero);
        (self.path, self.pinch) = (Path::starting_at(zero), pinch.filter(|pinch| pinch.curvature > start));
        self.path.push(self.pinch.unwrap_or(zero));
        let from = self.path.last();
        if turn.curvature > from.curvature && turn.moment < peak.moment && from.slope_to(turn) > from.slope_to(peak) {
            // A turning point just beyond the pinching point is not climbed faster than the hinge unloads.
            let onward = turn.slope_to(peak);
            let meeting =
                from.curvature + (turn.along(onward, from.curvature).moment - from.moment) / (self.slope - onward);
            let curvature = if meeting > turn.curvature && meeting < peak.curvature { meeting } else { turn.curvature };
            self.path.push(Point { curvature, moment: turn.along(onward, curvature).moment });
        }
        self.sides[side].complete(&mut self.path);
    }
}

struct Loaded {
    law: Imk,
    state: State,
    failure: Option<FailureMode>,
    demand_ratio: f64,
    /// The side that gives `demand_ratio`.
    side: usize,
    /// The largest share that it has used of the way to its cap, which cycles move in, or to its failure by cycles.
    damage: f64,
}

impl Imk {
    /// The curvature at the cap of a `side` that cycles have not harmed.
    fn first_cap(&self, side: usize) -> f64 {
        let backbone = &self.backbones[side];
        backbone.yield_moment / self.stiffness + backbone.plastic_curvature
    }
}

impl HingeState for Loaded {
    fn respond(&self, curvature: f64) -> Bending {
        self.state.on_branch(&self.law, curvature).unwrap_or_else(|| { self.state }.reach(&self.law, curvature))
    }

    fn commit(&mut self, curvature: f64) {
        let (law, state) = (&self.law, &mut self.state);
        let moment = state.reach(law, curvature).moment;
        let bent = usize::from(curvature > 0.0);
        let demand_ratio = curvature.abs() / law.first_cap(bent);
        if demand_ratio > self.demand_ratio {
            (self.demand_ratio, self.side) = (demand_ratio, bent);
        }

        let sign = SIGNS[state.side];
        let point = Point { curvature: sign * curvature, moment: sign * moment };
        let mut capped = false;
        if matches!(state.stage, Stage::Loading | Stage::Unloading) && point.curvature > state.top.curvature {
            state.work += state.path.work(state.top, point);
            (state.stage, state.top) = (Stage::Loading, point);
            let side = &mut state.sides[state.side];
            if point.curvature > side.peak.curvature {
                (side.peak, capped) = (point, point.curvature > side.cap());
                self.damage = self.damage.max((point.curvature / side.cap()).min(1.0));
                state.stage = if point.moment > 0.0 { state.stage } else { Stage::Exhausted };
            }
        }
        let left = state.sides[state.side].yielding.moment / law.backbones[state.side].yield_moment;
        self.damage = self.damage.max((1.0 - left) / (1.0 - FAILED_STRENGTH));
        let deteriorated = left < FAILED_STRENGTH || (state.stage == Stage::Exhausted && !capped);
        self.failure = self
            .failure
            .or(deteriorated.then_some(FailureMode::Deterioration))
            .or(capped.then_some(FailureMode::Capping));
    }

    fn has_failed(&self) -> bool {
        self.failure.is_some()
    }

    fn condition(&self) -> Option<Condition> {
        let left = |side: usize| {
            let backbone = &self.law.backbones[side];
            self.state.sides[side].strength() / (backbone.capping_ratio * backbone.yield_moment)
        };
        let strength_left = if self.state.stage == Stage::Exhausted { 0.0 } else { left(0).min(left(1)).min(1.0) };
        let least = if self.has_failed() { 1.0_f64.next_up() } else { 0.0 };
        let (damage, capacity) = (self.damage.max(self.demand_ratio).max(least), self.law.first_cap(self.side));
        Some(Condition::new(self.failure, self.demand_ratio, strength_left).with_damage(damage, Some(capacity)))
    }
}
