//! The elastic forces of a frame of given sizes, with the tendons that they call for.

use pcframe_frame::{Drape, Frame, FrameError, Joint, Layout, LoadCase, LoadPattern, Member, MemberForces};
use pcframe_units::GRAVITY;

use super::beam;
use super::brief::Brief;
use super::outcome::Moments;

/// The members of one story.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Sizes {
    pub column: f64,
    pub beam: [f64; 2],
}

pub(super) struct Forces {
    pub stories: Vec<StoryForces>,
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
    pub(super) fn of(brief: &Brief, sizes: &[Sizes], last: Option<&Self>, tolerance: f64) -> Result<Self, FrameError> {
        let (lines, per_story) = (brief.spans.len() + 1, 2 * brief.spans.len() + 1);
        let mut layout = layout(brief, sizes);
        let drape = |story: usize, force: f64| {
            let depth = sizes[story].beam[1];
            let [end, middle] = beam::tendon_depths(brief, depth).map(|level| level - 0.5 * depth);
            Some(Drape { force, eccentricity: [end, middle, end] })
        };
        for (story, forces) in last.iter().flat_map(|last| last.stories.iter().enumerate()) {
            for (member, beam) in layout.members[story * per_story + lines..].iter_mut().zip(&forces.beams) {
                member.drape = drape(story, beam.tendon);
            }
        }
        let frame = Frame::new(layout.clone())?;
        let weight_above = |story: usize| brief.stories[story..].iter().map(|story| story.weight).sum::<f64>();
        let base_shear = brief.base_shear * weight_above(0);
        let loads: Vec<f64> = frame.floor_shares(&LoadPattern::Ai)?.iter().map(|share| share * base_shear).collect();
        let seismic = frame.statics(LoadCase::Lateral(&loads))?.members;
        let gravity = frame.statics(LoadCase::Gravity)?.members;
        let mut secondary = frame.statics(LoadCase::Prestress)?.members;
        let moments = |secondary: &[MemberForces], member: usize, at: usize| {
            let [seismic, gravity, secondary] = [&seismic[member], &gravity[member], &secondary[member]]
                .map(|forces| [forces.end_moments[0], forces.middle_moment, forces.end_moments[1]][at]);
            Moments { seismic, gravity, secondary }
        };

        // More tendon gives more secondary moment, which calls for more tendon. The secondary moment is at most two
        // thirds of the relief, so each round closes a third of the gap or more.
        for _ in 0..100 {
            let mut settled = true;
            for (index, member) in layout.members.iter_mut().enumerate().filter(|(index, _)| index % per_story >= lines)
            {
                let size = sizes[member.story].beam;
                let force =
                    beam::tendon_force(brief, brief.stories[member.story].q, size, moments(&secondary, index, 1));
                settled &= member.drape.is_some_and(|drape| (force - drape.force).abs() <= tolerance * force);
                member.drape = drape(member.story, force);
            }
            if settled {
                break;
            }
            secondary = Frame::new(layout.clone())?.statics(LoadCase::Prestress)?.members;
        }

        let story = |story: usize| {
            let (first, shear) = (story * per_story, loads[story..].iter().sum::<f64>());
            let column = |member: usize| ColumnForces {
                long_term_axial: -gravity[member].axial
                    - if brief.seismic_only { 0.0 } else { secondary[member].axial },
                seismic_axial: -seismic[member].axial,
                ends: [0, 2].map(|at| moments(&secondary, member, at)),
            };
            let beam = |member: usize| BeamForces {
                tendon: layout.members[member].drape.map_or(0.0, |drape| drape.force),
                sections: [0, 1, 2].map(|at| moments(&secondary, member, at)),
            };
            StoryForces {
                shear_factor: shear / (brief.base_shear * weight_above(story)),
                shear,
                columns: (first..first + lines).map(column).collect(),
                beams: (first + lines..first + per_story).map(beam).collect(),
            }
        };
        Ok(Self { stories: (0..sizes.len()).map(story).collect() })
    }
}

/// The elastic frame with no tendons. Each story lists its columns, then its beams.
fn layout(brief: &Brief, sizes: &[Sizes]) -> Layout {
    let (spans, lines) = (&brief.spans, brief.spans.len() + 1);
    let width: f64 = spans.iter().sum();
    let added = brief.columns.added_axial * brief.stories.iter().map(|story| story.weight).sum::<f64>();
    let mut joints = Vec::new();
    for level in 0..=sizes.len() {
        let height = brief.stories[..level].iter().map(|story| story.height).sum();
        let weight = level.checked_sub(1).map_or(0.0, |floor| brief.stories[floor].weight);
        joints.extend((0..lines).map(|line| {
            let share = 0.5 * spans[line.saturating_sub(1)..spans.len().min(line + 1)].iter().sum::<f64>() / width;
            Joint {
                position: [spans[..line].iter().sum(), height],
                fixed: level == 0,
                mass: [share * weight / GRAVITY; 2],
                load: [0.0, if level == 1 { -share * added } else { 0.0 }, 0.0],
            }
        }));
    }
    let mut members = Vec::new();
    for (story, size) in sizes.iter().enumerate() {
        let member = |joints, [width, depth]: [f64; 2], modulus: f64, factor: f64, rigid: [f64; 2], load| Member {
            name: format!("a member of story {}", story + 1),
            story,
            joints,
            axial_rigidity: modulus * width * depth,
            flexural_rigidity: factor * modulus * width * depth.powi(3) / 12.0,
            shear_rigidity: Some(modulus / 2.4 * width * depth / 1.2),
            rigid_ends: rigid.map(|size| 0.5 * brief.rigid_zones * size),
            load,
            drape: None,
            hinges: [None, None],
        };
        let (foot, head) = (story * lines, (story + 1) * lines);
        let beams = [story.checked_sub(1).map_or(0.0, |below| sizes[below].beam[1]), size.beam[1]];
        members.extend(
            (0..lines).map(|line| {
                member([foot + line, head + line], [size.column; 2], brief.columns.modulus, 1.0, beams, 0.0)
            }),
        );
        let (modulus, factor, load) =
            (brief.beams.modulus, brief.beams.stiffness_factor, brief.stories[story].weight / width);
        members.extend(
            (head..head + spans.len())
                .map(|left| member([left, left + 1], size.beam, modulus, factor, [size.column; 2], load)),
        );
    }
    Layout { joints, members, staged_stressing: true, ..Layout::default() }
}
