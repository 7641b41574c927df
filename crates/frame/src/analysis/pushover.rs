//! Lateral loads in a fixed pattern, scaled so that the roof follows a given path.

use pcframe_lanes::Width;

use crate::error::{FrameError, positive, require};
use crate::response::{HingeResponse, LinkResponse, MemberResponse, Status, Work};
use crate::solver::equilibrium::{Control, Equilibrium, Roof};
use crate::solver::halt::Halt;
use crate::solver::recovery::Stepper;
use crate::structure::frame::Frame;

/// The most points times stories that a curve may hold.
const MOST_VALUES: f64 = 5e6;
/// A frame has no strength left once it resists with less than this share of its peak.
const NO_STRENGTH: f64 = 1e-3;

/// How the lateral load is shared among the floors.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum LoadPattern {
    /// The story shears of the Japanese code, `A_i = 1 + (1/sqrt(a) - a)*2T/(1 + 3T)` times the weight above,
    /// where `a` is the share of the weight above and `T` is 0.02 s a metre of height.
    Ai,
    /// In proportion to mass times height.
    Triangular,
    /// In proportion to mass.
    Uniform,
    /// In proportion to mass times the shape of the first mode that sways.
    FirstMode,
    /// In proportion to these forces, from the first floor up.
    Given(Vec<f64>),
}

/// A monotonic or cyclic pushover.
#[derive(Clone, Debug, PartialEq)]
pub struct Pushover {
    /// The load pattern.
    pub pattern: LoadPattern,
    /// The roof drifts to visit in turn: roof displacement from the unloaded frame, over its height.
    pub targets: Vec<f64>,
    /// The longest step, in roof drift. Each leg is cut into equal steps, so there is a point at every target.
    pub step: f64,
}

/// The result of a pushover.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct PushoverCurve {
    /// How it ended. No drift limit applies, but a frame with no lateral strength left has collapsed.
    pub status: Status,
    /// The share of the base shear on each floor.
    pub pattern: Vec<f64>,
    /// The state under the permanent loads, then one point a step.
    pub points: Vec<PushoverPoint>,
    /// The index of the point at each target that was reached.
    pub target_points: Vec<usize>,
    /// For each member.
    pub members: Vec<MemberResponse>,
    /// For each hinge, in the order of the members.
    pub hinges: Vec<HingeResponse>,
    /// For each link.
    pub links: Vec<LinkResponse>,
    /// The work that it took.
    pub work: Work,
}

/// One state of a pushover.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct PushoverPoint {
    /// The roof displacement over the height.
    pub roof_drift: f64,
    /// The sum of the lateral loads.
    pub base_shear: f64,
    /// For each story.
    pub drifts: Vec<f64>,
    /// For each story, the horizontal restoring forces of its columns, with P-delta, and of its links.
    pub shears: Vec<f64>,
}

impl PushoverPoint {
    /// The base shear in the direction in which the roof has moved from `start`.
    #[doc(hidden)]
    pub fn resistance(&self, start: &Self) -> f64 {
        self.base_shear * (self.roof_drift - start.roof_drift).signum()
    }
}

impl Frame {
    /// The share of the base shear that `pattern` puts on each floor, from the first up.
    pub fn floor_shares(&self, pattern: &LoadPattern) -> Result<Vec<f64>, FrameError> {
        let (masses, heights) = (self.floor_masses(), self.story_heights());
        let weighted = |shape: Vec<f64>| masses.iter().zip(shape).map(|(mass, shape)| mass * shape).collect();
        let forces: Vec<f64> = match pattern {
            LoadPattern::Ai => {
                let (total, period) = (masses.iter().sum::<f64>(), 0.02 * heights.iter().sum::<f64>());
                let shear = |story: usize| {
                    let above = masses[story..].iter().sum::<f64>() / total;
                    above + (above.sqrt() - above * above) * 2.0 * period / (1.0 + 3.0 * period)
                };
                (0..masses.len()).map(|story| shear(story) - shear(story + 1)).collect()
            }
            LoadPattern::Triangular => {
                weighted((1..=heights.len()).map(|floor| heights[..floor].iter().sum()).collect())
            }
            LoadPattern::Uniform => masses.clone(),
            LoadPattern::FirstMode => {
                let first = self.sway_modes(1)?;
                weighted(first.iter().flat_map(|(_, shape)| self.stories.iter().map(|own| own.mean(shape))).collect())
            }
            LoadPattern::Given(forces) => forces.clone(),
        };
        let total: f64 = forces.iter().sum();
        let usable = total.is_normal() && total.abs() > 1e-9 * forces.iter().map(|force| force.abs()).sum::<f64>();
        require(usable, "the lateral loads", "not add up to zero; give the floors a weight, or give the loads")?;
        Ok(forces.iter().map(|force| force / total).collect())
    }

    /// Applies the permanent loads, then pushes the frame.
    pub fn pushover(&self, pushover: &Pushover) -> Result<PushoverCurve, FrameError> {
        let Pushover { targets, step, .. } = pushover;
        require(positive(*step), "the pushover step", "be greater than zero")?;
        let valid = !targets.is_empty() && targets.iter().all(|target| target.abs() <= 1.0);
        require(valid, "the roof drifts of a pushover", "be ratios between -1 and 1, such as 0.02")?;
        let travel: f64 =
            targets.iter().scan(0.0, |at, &target| Some((target - std::mem::replace(at, target)).abs())).sum();
        let values = (travel / step + targets.len() as f64) * self.stories.len() as f64;
        require(
            values <= MOST_VALUES,
            "the pushover",
            "have at most 5 million steps times stories; lengthen its step",
        )?;
        let pattern = self.floor_shares(&pushover.pattern)?;
        let load = self.spread(&pattern)?;

        let tops = self.stories.iter().rev().take(1).flat_map(|roof| roof.tops.iter().copied());
        let (mut equilibrium, mut status) = self.load_permanently(self.numbering.span(tops), Width::chosen()?)?;
        // The roof's spring is about as stiff as the top story.
        let top = self
            .elements
            .iter()
            .zip(&self.layout.members)
            .filter(|(own, member)| own.is_column && member.story + 1 == self.stories.len());
        let spring = top.map(|(element, member)| 12.0 * member.flexural_rigidity / element.length.powi(3)).sum();
        equilibrium.control = Control::Roof(Roof::new(load, spring));
        equilibrium.set_springs(0.0, 0.0, None);
        let mut pushing = Pushing {
            equilibrium,
            height: self.story_heights().iter().sum(),
            points: Vec::new(),
            furthest: [0.0; 2],
            peaks: [0.0; 2],
        };
        pushing.add_point();
        let mut target_points = Vec::new();
        if status == Status::Completed
            && let Err((halt, at)) = pushing.follow(pushover, &mut target_points)
        {
            status = halt.status(self, at, &format!("at a roof drift of {at:.5}"));
        }
        let (members, hinges) = pushing.equilibrium.members.responses(self);
        Ok(PushoverCurve {
            status,
            pattern,
            points: pushing.points,
            target_points,
            members,
            hinges,
            links: pushing.equilibrium.links.responses(self),
            work: pushing.equilibrium.work,
        })
    }
}

struct Pushing<'a> {
    equilibrium: Equilibrium<'a>,
    height: f64,
    points: Vec<PushoverPoint>,
    /// The largest roof drift from the start to the left and to the right, and the strength so far in each direction.
    furthest: [f64; 2],
    peaks: [f64; 2],
}

impl Pushing<'_> {
    fn follow(&mut self, pushover: &Pushover, target_points: &mut Vec<usize>) -> Result<(), (Halt, f64)> {
        let mut from = self.points[0].roof_drift;
        for &target in &pushover.targets {
            let steps = ((target - from).abs() / pushover.step - 1e-6).ceil();
            for step in 1..=steps as u32 {
                let length = (target - from) / steps;
                self.step_or_halve(target - (steps - f64::from(step)) * length, length, 0)?;
            }
            target_points.push(self.points.len() - 1);
            from = target;
        }
        Ok(())
    }

    /// Fails if the last point is the furthest yet in its direction, and the frame does not resist there. Short of that
    /// point a pinched loop may pass through zero with its strength still ahead, and so may one on its first way back.
    /// A frame whose resistance still grows has not reached its strength: a failed hinge reloads softly.
    fn check_strength(&mut self) -> Result<(), Halt> {
        let (start, last) = (&self.points[0], &self.points[self.points.len() - 1]);
        let (moved, resistance) = (last.roof_drift - start.roof_drift, last.resistance(start));
        let side = usize::from(moved > 0.0);
        let passes = |side: usize| moved.abs() >= self.furthest[side] * (1.0 - 1e-9);
        let has_resisted = self.peaks[side] > 0.1 * self.peaks[1 - side];
        let is_tried = passes(side) && (has_resisted || passes(1 - side) && self.furthest[side] > 0.0);
        (self.furthest[side], self.peaks[side]) =
            (self.furthest[side].max(moved.abs()), self.peaks[side].max(resistance));
        let before = &self.points[self.points.len().saturating_sub(2)];
        let grows = (last.base_shear - before.base_shear) * (last.roof_drift - before.roof_drift) > 0.0;
        let story = (0..last.drifts.len()).max_by(|&a, &b| last.drifts[a].abs().total_cmp(&last.drifts[b].abs()));
        story
            .filter(|_| is_tried && !grows && resistance < NO_STRENGTH * self.peaks[side])
            .map_or(Ok(()), |own| Err(Halt::Exhausted(own)))
    }

    fn add_point(&mut self) {
        let Equilibrium { frame, displacement, control, shears, .. } = &self.equilibrium;
        self.points.push(PushoverPoint {
            roof_drift: frame.stories.last().map_or(0.0, |roof| roof.mean(displacement)) / self.height,
            base_shear: if let Control::Roof(roof) = control { roof.factor } else { 0.0 },
            drifts: frame.drifts(displacement).collect(),
            shears: shears.restoring.clone(),
        });
    }
}

impl<'a> Stepper<'a> for Pushing<'a> {
    fn equilibrium(&mut self) -> &mut Equilibrium<'a> {
        &mut self.equilibrium
    }

    fn step(&mut self, roof_drift: f64, _length: f64) -> Result<(), Halt> {
        if let Control::Roof(roof) = &mut self.equilibrium.control {
            roof.target = roof_drift * self.height;
        }
        self.equilibrium.solve().map_err(Halt::Failed)?;
        let index = self.points.len() as f64;
        let result = self.equilibrium.commit(index - 1.0, index);
        self.add_point();
        result.and_then(|()| self.check_strength())
    }
}
