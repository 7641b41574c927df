//! The rounds of analysis and member design, in which members grow until all pass.

use super::beam::{self, Steel};
use super::column::{self, SWAYS};
use super::input::{Additions, DesignInput, StoryInput};
use super::limits::Limits;
use super::outcome::{BeamDesign, ColumnDesign, Design, DesignError, MemberName, Moments, Shortfall, StoryDesign};
use super::shortening::{COUNTED, GOVERNS, check_drift};
use super::statics::{Forces, Sizes, StoryForces, beam_depths};
use super::unbonded;

const STEP: f64 = 0.05;
/// No column side or beam depth is chosen above this.
const LARGEST: f64 = 3.0;
/// The tolerance on tendon forces while sizes still change, and in the last round.
const ROUGH: f64 = 1e-2;
const FINE: f64 = 1e-6;

fn in_steps(size: f64) -> f64 {
    (size / STEP).round() * STEP
}

/// Whether the columns or the beams of some story of `one` are larger than those of `other`.
fn has_larger_members(one: &Design, other: &Design) -> bool {
    let sizes = |story: &StoryDesign| [story.columns[0].side, story.beams[0].width, story.beams[0].depth];
    let [one, other] = [one, other].map(|design| design.stories.iter().flat_map(sizes));
    one.zip(other).any(|(one, other)| one > other + 0.5 * STEP)
}

impl DesignInput {
    /// Sizes the members, tendons, bars and hoops.
    pub fn design(&self) -> Result<Design, DesignError> {
        self.design_with(&Additions::default())
    }

    /// The same for a frame that has more than this input can say.
    pub fn design_with(&self, added: &Additions) -> Result<Design, DesignError> {
        let Some(share) = added.unbonded_share else { return self.without_runaway(added) };
        let mut central = self.clone();
        (central.beams.end_depth_ratio, central.beams.mid_depth_ratio) = (0.5, Some(0.5));
        central.stories.iter_mut().for_each(|story| story.q = None);
        if (0.0..=1.0).contains(&share) { central.without_runaway(added) } else { Err(DesignError::Analysis) }
    }

    /// The design for all of the floors' shortening, unless that governs the columns and has enlarged the members.
    fn without_runaway(&self, added: &Additions) -> Result<Design, DesignError> {
        let whole = self.rounds(added, None);
        if self.seismic_only || whole.as_ref().is_ok_and(|whole| whole.shortening_ratio <= GOVERNS) {
            return whole;
        }
        match (whole, self.rounds(added, Some(COUNTED))) {
            (Ok(whole), Ok(part)) if !has_larger_members(&whole, &part) => Ok(whole),
            (Ok(whole), Err(_)) => Ok(whole),
            (_, part) => check_drift(self, part?),
        }
    }

    fn rounds(&self, added: &Additions, most_shortening: Option<f64>) -> Result<Design, DesignError> {
        if self.stories.is_empty() || self.spans.is_empty() {
            return Err(DesignError::Analysis);
        }
        let mut sizes: Vec<Sizes> = self.stories.iter().map(|story| self.first_sizes(story)).collect();
        let (mut last, mut tolerance) = (None, ROUGH);
        loop {
            // No chosen column is smaller than the one that it carries.
            for story in (1..sizes.len()).rev() {
                if self.stories[story - 1].column_side.is_none() {
                    sizes[story - 1].column = sizes[story - 1].column.max(sizes[story].column);
                }
            }
            self.check_geometry(added, &sizes)?;
            let forces = Forces::of(self, added, &sizes, last.as_ref(), tolerance, most_shortening)
                .map_err(|_| DesignError::Analysis)?;
            let before = sizes.clone();
            let mut beams = Vec::new();
            for (floor, size) in sizes.iter_mut().enumerate() {
                beams.push(self.design_beams(added, floor, size, &forces.stories[floor])?);
            }
            let mut stories = Vec::new();
            for (story, size) in sizes.iter_mut().enumerate() {
                let clear_height = self.clear_height(added, &before, story);
                let columns = self.design_columns(story, &mut size.column, clear_height, &forces, &beams)?;
                stories.push(self.assemble(&forces.stories[story], clear_height, columns, &beams[story]));
            }
            if sizes == before && tolerance == FINE {
                let shortening_counted = most_shortening.map_or(1.0, |most| forces.shortening.share_within(most));
                return Ok(Design { stories, shortening_ratio: forces.shortening.ratio, shortening_counted });
            }
            (last, tolerance) = (Some(forces), if sizes == before { FINE } else { ROUGH });
        }
    }

    /// Beams run from 900 mm deep at 15 m to 1300 mm at 25 m, and from 550 mm wide, as in the thesis.
    fn first_sizes(&self, story: &StoryInput) -> Sizes {
        let span = self.spans.iter().copied().fold(0.0, f64::max);
        let depth = story.beam_depth.unwrap_or(in_steps(0.3 + 0.04 * span));
        let width = story.beam_width.unwrap_or(in_steps(0.6 * depth).clamp(0.3, 0.55));
        Sizes { column: story.column_side.unwrap_or(0.5), beam: [width, depth] }
    }

    /// Between the rigid zones, which a fixed base does not have.
    fn clear_height(&self, added: &Additions, sizes: &[Sizes], story: usize) -> f64 {
        let [below, above] = beam_depths(added, sizes, story);
        self.stories[story].height - 0.5 * self.rigid_zones * (below + above)
    }

    fn check_geometry(&self, added: &Additions, sizes: &[Sizes]) -> Result<(), DesignError> {
        let fail = |member, size| Err(DesignError::Member { member, size, shortfall: Shortfall::Geometry });
        for (story, size) in sizes.iter().enumerate() {
            if self.clear_height(added, sizes, story) < 0.1 * self.stories[story].height
                || size.column <= 2.5 * self.bar_inset
            {
                return fail(MemberName::Column(story + 1, 1), [size.column; 2]);
            }
            let thin = size.beam[0].min(size.beam[1]) <= 2.5 * self.bar_inset;
            if let Some(bay) = self.spans.iter().position(|&span| thin || size.column > 0.9 * span) {
                return fail(MemberName::Beam(story + 1, bay + 1), size.beam);
            }
        }
        Ok(())
    }

    /// The beams of a floor. If one fails and may grow, `size` grows by a step and no beams are returned.
    fn design_beams(
        &self,
        added: &Additions,
        floor: usize,
        size: &mut Sizes,
        forces: &StoryForces,
    ) -> Result<Vec<BeamDesign>, DesignError> {
        let (story, [width, depth]) = (&self.stories[floor], size.beam);
        let widens = story.beam_width.is_none() && width + STEP < depth * 1.001;
        let deepens = story.beam_depth.is_none() && depth < LARGEST.min(0.5 * story.height);
        let mut limits = if widens || deepens { Limits::CHOSEN } else { Limits::GIVEN };
        if story.q.is_some() {
            limits.q = Limits::GIVEN.q;
        }
        let through = added.unbonded_share.map(|share| {
            let moment = unbonded::governing_moment(self, forces.beams.iter().map(|beam| beam.sections));
            unbonded::steel(self, share, size.beam, moment).map_err(|_| Shortfall::Concrete(moment))
        });
        let (mut beams, bars) = (Vec::new(), added.beam_bars.get(floor).copied());
        for (bay, forces) in forces.beams.iter().enumerate() {
            let bonded = Steel { force: forces.tendon, tendon_stress: self.beams.tendon_yield, bars };
            match through
                .unwrap_or(Ok(bonded))
                .and_then(|steel| beam::design(self, limits, size.beam, steel, forces.sections))
            {
                Ok(beam) => beams.push(beam),
                // With q given, a larger beam has the same q and so needs no fewer hoops.
                Err(shortfall)
                    if (widens || deepens) && !(story.q.is_some() && matches!(shortfall, Shortfall::Rotation(_))) =>
                {
                    size.beam[usize::from(!widens)] += STEP;
                    return Ok(Vec::new());
                }
                Err(shortfall) => {
                    return Err(DesignError::Member {
                        member: MemberName::Beam(floor + 1, bay + 1),
                        size: size.beam,
                        shortfall,
                    });
                }
            }
        }
        Ok(beams)
    }

    /// The columns of a story. If one fails and may grow, `side` grows by a step and no columns are returned.
    fn design_columns(
        &self,
        story: usize,
        side: &mut f64,
        clear_height: f64,
        forces: &Forces,
        beams: &[Vec<BeamDesign>],
    ) -> Result<Vec<ColumnDesign>, DesignError> {
        let chosen = self.stories[story].column_side.is_none();
        let mut columns = Vec::new();
        for (line, column) in forces.stories[story].columns.iter().enumerate() {
            let moments = [0, 1].map(|end| {
                SWAYS.map(|sway| {
                    let factor = match (story + end).checked_sub(1) {
                        None => self.columns.base_strength,
                        Some(floor) => self.joint_factor(forces, &beams[floor], floor, line, sway),
                    };
                    factor * self.column_moment(column.ends[end], sway)
                })
            });
            let designed = if chosen {
                column::check_size(self, *side, clear_height, column)
                    .and_then(|()| column::design(self, Limits::CHOSEN, *side, column, moments))
            } else {
                column::design(self, Limits::GIVEN, *side, column, moments)
            };
            match designed {
                Ok(column) => columns.push(column),
                Err(_) if chosen && *side < LARGEST - 0.5 * STEP => {
                    *side = in_steps(*side + STEP);
                    return Ok(Vec::new());
                }
                Err(shortfall) => {
                    return Err(DesignError::Member {
                        member: MemberName::Column(story + 1, line + 1),
                        size: [*side; 2],
                        shortfall,
                    });
                }
            }
        }
        Ok(columns)
    }

    fn column_moment(&self, moments: Moments, sway: f64) -> f64 {
        (sway * moments.seismic + self.long_term(moments)).abs()
    }

    /// The factor on the column moments at a joint that makes their sum the overstrength times that of its beams.
    fn joint_factor(&self, forces: &Forces, beams: &[BeamDesign], floor: usize, line: usize, sway: f64) -> f64 {
        let (Some(overstrength), Some(above)) = (self.columns.overstrength, forces.stories.get(floor + 1)) else {
            return 1.0;
        };
        // In sway to the right, the beam on the left of a joint hogs and the one on its right sags.
        let hogging_side = usize::from(sway < 0.0);
        let left = line.checked_sub(1).and_then(|bay| beams.get(bay)).map_or(0.0, |beam| beam.strengths[hogging_side]);
        let right = beams.get(line).map_or(0.0, |beam| beam.strengths[1 - hogging_side]);
        let ends = [forces.stories[floor].columns[line].ends[1], above.columns[line].ends[0]];
        let columns: f64 = ends.iter().map(|&end| self.column_moment(end, sway)).sum();
        (overstrength * (left + right) / columns).max(1.0)
    }

    fn assemble(
        &self,
        forces: &StoryForces,
        clear_height: f64,
        columns: Vec<ColumnDesign>,
        beams: &[BeamDesign],
    ) -> StoryDesign {
        let strength =
            |sway: usize| columns.iter().flat_map(|column| column.ends).map(|end| end.strengths[sway]).sum::<f64>();
        let column_overstrength = strength(0).min(strength(1)) / (clear_height * forces.shear);
        StoryDesign {
            shear_factor: forces.shear_factor,
            shear: forces.shear,
            column_overstrength,
            columns,
            beams: beams.to_vec(),
        }
    }
}
