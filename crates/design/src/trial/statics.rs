//! The elastic forces of a frame of given sizes, with the tendons that they call for.

use pcframe_frame::{Drape, Frame, FrameError, Joint, Layout, LoadCase, LoadPattern, Member, MemberForces, Systems};
use pcframe_units::GRAVITY;

use super::input::{Additions, DesignInput};
use super::outcome::Moments;
use super::shortening::{Shortening, stressed};
use super::{beam, unbonded};

/// Free only in rotation.
const PINNED: [bool; 3] = [false, false, true];

/// The members of one story.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Sizes {
    pub column: f64,
    pub beam: [f64; 2],
}

/// The depths of the beams below and above a story.
pub(super) fn beam_depths(added: &Additions, sizes: &[Sizes], story: usize) -> [f64; 2] {
    let below = story.checked_sub(1).map(|floor| sizes[floor].beam).or(added.foundation_beam);
    [below.map_or(0.0, |[_, depth]| depth), sizes[story].beam[1]]
}

pub(super) struct Forces {
    pub stories: Vec<StoryForces>,
    /// The elastic forces of the floors' shortening, of which `stories` may hold only a part.
    pub shortening: Shortening,
}

pub(super) struct StoryForces {
    pub shear_factor: f64,
    pub shear: f64,
    pub columns: Vec<ColumnForces>,
    pub beams: Vec<BeamForces>,
}

/// Compression is positive.
pub(super) struct ColumnForces {
    pub long_term_axial: f64,
    pub seismic_axial: f64,
    /// At the bottom and the top.
    pub ends: [Moments; 2],
}

pub(super) struct BeamForces {
    /// The effective tendon force.
    pub tendon: f64,
    /// At the left end, midspan and the right end.
    pub sections: [Moments; 3],
}

impl Forces {
    /// The tendon forces are iterated from those of the `last` round until none changes by the share `tolerance`.
    /// Shortening counts up to the ratio `most_shortening`, if there is one.
    pub(super) fn of(
        input: &DesignInput,
        added: &Additions,
        sizes: &[Sizes],
        last: Option<&Self>,
        tolerance: f64,
        most_shortening: Option<f64>,
    ) -> Result<Self, FrameError> {
        let (lines, per_story) = (input.spans.len() + 1, 2 * input.spans.len() + 1);
        let mut layout = layout(input, added, sizes);
        let mut systems = Systems::default();
        systems.releases.extend((0..lines).filter(|_| added.foundation_beam.is_some()).map(|base| (base, PINNED)));
        let drape = |story: usize, force: f64| {
            let depth = sizes[story].beam[1];
            let [end, middle] = beam::tendon_depths(input, depth).map(|level| level - 0.5 * depth);
            Some(Drape { force, eccentricity: [end, middle, end] })
        };
        for (story, forces) in last.iter().flat_map(|last| last.stories.iter().enumerate()) {
            for (member, beam) in layout.members[story * per_story + lines..].iter_mut().zip(&forces.beams) {
                member.drape = drape(story, beam.tendon);
            }
        }
        let frame = Frame::with_systems(layout.clone(), systems.clone())?;
        let weight_above = |story: usize| {
            (story..sizes.len()).map(|floor| input.stories[floor].weight + added.leaning_weight(floor)).sum::<f64>()
        };
        let base_shear = input.base_shear * weight_above(0);
        let loads: Vec<f64> = frame.floor_shares(&LoadPattern::Ai)?.iter().map(|share| share * base_shear).collect();
        let seismic = frame.statics(LoadCase::Lateral(&loads))?.members;
        let gravity = frame.statics(LoadCase::Gravity)?.members;
        let shortening = |layout: &Layout| Shortening::of(layout, &systems, [&seismic, &gravity]);
        let counted = |layout: &Layout, mut secondary: Vec<MemberForces>| {
            if let Some(most) = most_shortening {
                shortening(layout)?.release(most, &mut secondary);
            }
            Ok::<_, FrameError>(secondary)
        };
        let mut secondary = counted(&layout, frame.statics(LoadCase::Prestress)?.members)?;
        let moments = |secondary: &[MemberForces], member: usize, at: usize| {
            let [seismic, gravity, secondary] = [&seismic[member], &gravity[member], &secondary[member]]
                .map(|forces| [forces.end_moments[0], forces.middle_moment, forces.end_moments[1]][at]);
            Moments { seismic, gravity, secondary }
        };

        // More tendon gives more secondary moment, which calls for more tendon. The secondary moment is at most two
        // thirds of the relief, so each round closes a third of the gap or more.
        for _ in 0..100 {
            let mut settled = true;
            for (story, size) in sizes.iter().enumerate() {
                let members = story * per_story + lines..(story + 1) * per_story;
                let sections = members.clone().map(|member| [0, 1, 2].map(|at| moments(&secondary, member, at)));
                let through = added.unbonded_share.map(|share| {
                    let moment = unbonded::governing_moment(input, sections.clone());
                    unbonded::steel(input, share, size.beam, moment).unwrap_or_else(|most| most).force
                });
                for (member, [_, midspan, _]) in layout.members[members].iter_mut().zip(sections) {
                    let force =
                        through.unwrap_or(beam::tendon_force(input, input.stories[story].q, size.beam, midspan));
                    settled &= member.drape.is_some_and(|drape| (force - drape.force).abs() <= tolerance * force);
                    member.drape = drape(story, force);
                }
            }
            if settled {
                break;
            }
            secondary = counted(&layout, stressed(layout.clone(), &systems)?)?;
        }

        let story = |story: usize| {
            let (first, shear) = (story * per_story, loads[story..].iter().sum::<f64>());
            let column = |member: usize| ColumnForces {
                long_term_axial: -gravity[member].axial
                    - if input.seismic_only { 0.0 } else { secondary[member].axial },
                seismic_axial: -seismic[member].axial,
                ends: [0, 2].map(|at| moments(&secondary, member, at)),
            };
            let beam = |member: usize| BeamForces {
                tendon: layout.members[member].drape.map_or(0.0, |drape| drape.force),
                sections: [0, 1, 2].map(|at| moments(&secondary, member, at)),
            };
            StoryForces {
                shear_factor: shear / (input.base_shear * weight_above(story)),
                shear,
                columns: (first..first + lines).map(column).collect(),
                beams: (first + lines..first + per_story).map(beam).collect(),
            }
        };
        Ok(Self { stories: (0..sizes.len()).map(story).collect(), shortening: shortening(&layout)? })
    }
}

/// The elastic frame with no tendons. Each story lists its columns, then its beams. Foundation beams come last.
fn layout(input: &DesignInput, added: &Additions, sizes: &[Sizes]) -> Layout {
    let (spans, lines) = (&input.spans, input.spans.len() + 1);
    let width: f64 = spans.iter().sum();
    let added_load = input.columns.added_axial * input.stories.iter().map(|story| story.weight).sum::<f64>();
    let mut joints = Vec::new();
    for level in 0..=sizes.len() {
        let height = input.stories[..level].iter().map(|story| story.height).sum();
        let weight = level.checked_sub(1).map_or(0.0, |floor| input.stories[floor].weight);
        let leaning = level.checked_sub(1).map_or(0.0, |floor| added.leaning_weight(floor));
        joints.extend((0..lines).map(|line| {
            let share = 0.5 * spans[line.saturating_sub(1)..spans.len().min(line + 1)].iter().sum::<f64>() / width;
            Joint {
                position: [spans[..line].iter().sum(), height],
                fixed: level == 0,
                mass: [weight + leaning, weight].map(|weight| share * weight / GRAVITY),
                load: [0.0, if level == 1 { -share * added_load } else { 0.0 }, 0.0],
            }
        }));
    }
    let member = |story: usize, joints, [width, depth]: [f64; 2], modulus: f64, factor: f64, rigid: [f64; 2]| Member {
        name: format!("a member of story {}", story + 1),
        story,
        joints,
        axial_rigidity: modulus * width * depth,
        flexural_rigidity: factor * modulus * width * depth.powi(3) / 12.0,
        shear_rigidity: Some(modulus / 2.4 * width * depth / 1.2),
        rigid_ends: rigid.map(|size| 0.5 * input.rigid_zones * size),
        ..Member::default()
    };
    let (mut members, columns, beams) = (Vec::new(), &input.columns, &input.beams);
    for (story, size) in sizes.iter().enumerate() {
        let (foot, head, sides) = (story * lines, (story + 1) * lines, [size.column; 2]);
        let (depths, load) = (beam_depths(added, sizes, story), input.stories[story].weight / width);
        members.extend((0..lines).map(|at| member(story, [foot + at, head + at], sides, columns.modulus, 1.0, depths)));
        members.extend((head..head + spans.len()).map(|left| Member {
            load,
            ..member(story, [left, left + 1], size.beam, beams.modulus, beams.stiffness_factor, sides)
        }));
    }
    if let Some(size) = added.foundation_beam {
        let sides = [sizes[0].column; 2];
        members.extend((0..spans.len()).map(|left| member(0, [left, left + 1], size, columns.modulus, 1.0, sides)));
    }
    // Unbonded tendons are stressed in the finished frame, as a model has them.
    Layout { joints, members, staged_stressing: added.unbonded_share.is_none(), ..Layout::default() }
}
