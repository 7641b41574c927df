//! The keys of `frame` as checked values, story by story.

use std::ops::Range;

use pcframe_files::{Diagnostic, Warnings, Within, require};
use pcframe_units::{Force, Length, Mass, Moment};

use super::member::Checked;
use super::parts::Parts;
use super::sections::MOST_LAYERS;
use super::systems::{Base, Brace, Unbonded, each};
use crate::file::check::{bounded, given, not_negative, positive};
use crate::file::frame::{FrameEntry, Gravity, JointEntry, Members, Share, StoryEntry, Stressing};
use crate::file::inherit;
use crate::file::member::MemberEntry;
use crate::file::shorthand::{OrList, OrNull, OrText};
use crate::results::common::MemberKind;

const MOST_STORIES: usize = 500;
const MOST_BAYS: usize = 100;
/// Each segment of a beam counts.
const MOST_MEMBERS: usize = 25_000;
const MOST_LINKS: usize = 10_000;

/// A frame's values in SI units.
pub(crate) struct Grid {
    pub spans: Vec<f64>,
    pub gravity: Gravity,
    pub vertical_mass: bool,
    pub rigid_floors: bool,
    pub rigid_zones: f64,
    pub staged_stressing: bool,
    pub base: Base,
    pub foundation_beam: OrList<Option<Checked>>,
    pub column_tendons: Vec<Unbonded>,
    pub stories: Vec<Story>,
}

impl Grid {
    /// The column that rises from `floor` on `line`, if there is one.
    pub fn column_above(&self, floor: usize, line: usize) -> Option<&Checked> {
        self.stories.get(floor)?.columns.at(line).as_ref()
    }

    pub fn column_below(&self, floor: usize, line: usize) -> Option<&Checked> {
        self.column_above(floor.checked_sub(1)?, line)
    }

    /// The bays that `floor` spans. The base, which is floor 0, reaches from its first column to its last.
    pub fn spans_bay(&self, floor: usize, bay: usize) -> bool {
        let stands = |line| self.column_above(0, line).is_some();
        match floor {
            0 => (0..=bay).any(stands) && (bay + 1..=self.spans.len()).any(stands),
            _ => self.stories[floor - 1].beams.at(bay).is_some(),
        }
    }

    pub fn beam(&self, floor: usize, bay: usize) -> Option<&Checked> {
        match floor {
            0 => self.foundation_beam.at(bay).as_ref().filter(|_| self.spans_bay(0, bay)),
            _ => self.stories[floor - 1].beams.at(bay).as_ref(),
        }
    }

    pub fn bays_beside(&self, line: usize) -> Range<usize> {
        line.saturating_sub(1)..self.spans.len().min(line + 1)
    }

    /// The beams of `floor` that meet at `line`.
    pub fn beams_at(&self, floor: usize, line: usize) -> impl Iterator<Item = &Checked> {
        self.bays_beside(line).filter_map(move |bay| self.beam(floor, bay))
    }
}

#[derive(Clone)]
pub(crate) struct Story {
    /// Its place in the file's list, for errors.
    pub entry: usize,
    pub height: f64,
    pub weight: f64,
    pub mass: f64,
    pub added_load: f64,
    pub leaning_weight: f64,
    pub columns: OrList<Option<Checked>>,
    pub beams: OrList<Option<Checked>>,
    pub braces: Vec<Brace>,
    pub tendons: Vec<Unbonded>,
    /// Loads in `x`, `y` and rotation, and masses in `x` and `y`.
    pub joints: OrList<([f64; 3], [f64; 2])>,
}

impl FrameEntry {
    pub fn resolve(&mut self, parts: &Parts, warnings: &mut Warnings) -> Result<Grid, Diagnostic> {
        let (bays, limit) = (self.spans.len(), format_args!("within the limit of {MOST_BAYS} bays"));
        require(bays <= MOST_BAYS, "spans", limit)?;
        let span = |(bay, span): (usize, &Length)| {
            positive(span.si(), "a span").map_err(|error| Diagnostic::new(error).within(bay).within("spans"))
        };
        let spans = self.spans.iter().enumerate().map(span).collect::<Result<Vec<_>, _>>()?;
        let gravity = *self.gravity.get_or_insert(if bays == 0 { Gravity::Joints } else { Gravity::Beams });
        require(bays > 0 || gravity != Gravity::Beams, "gravity", "\"joints\" in a frame with no spans")?;
        let rigid_zones = match *self.rigid_zones.get_or_insert(Share::Whole(false)) {
            Share::Whole(rigid) => f64::from(u8::from(rigid)),
            Share::Part(share) => share,
        };
        require((0.0..=1.0).contains(&rigid_zones), "rigid_zones", "true, false or between 0 and 1")?;
        let stories = self.resolve_stories(parts, warnings)?;
        let base = self.base.as_mut().map(|base| base.0.resolve(parts)).transpose().within("base")?;
        require(bays > 0 || self.foundation_beam.is_none(), "foundation_beam", "left out of a frame with no spans")?;
        let foundation_beam = self.foundation_beam.as_mut().map_or(Ok(OrList::One(None)), |beams| {
            beams.check_count(bays, "bay")?;
            beams.try_map(|OrNull(beam)| {
                let Some(OrText(beam)) = beam else { return Ok(None) };
                beam.check(MemberKind::Beam, parts, warnings)?;
                beam.resolve(&MemberEntry::default(), MemberKind::Beam, false, parts).map(Some)
            })
        });
        Ok(Grid {
            base: base.unwrap_or_default(),
            foundation_beam: foundation_beam.within("foundation_beam")?,
            column_tendons: each(&mut self.column_tendons, "column_tendons", |own| {
                own.resolve(Some(stories.len()), parts)
            })?,
            stories,
            spans,
            gravity,
            vertical_mass: *self.vertical_mass.get_or_insert(true),
            rigid_floors: *self.rigid_floors.get_or_insert(false),
            rigid_zones,
            staged_stressing: *self.stressing.get_or_insert(Stressing::FloorByFloor) == Stressing::FloorByFloor,
        })
    }

    fn resolve_stories(&mut self, parts: &Parts, warnings: &mut Warnings) -> Result<Vec<Story>, Diagnostic> {
        let count = self.stories.iter().fold(0_usize, |count, story| count.saturating_add(story.repeat.unwrap_or(1)));
        let limit = format_args!("at least one, and within the limit of {MOST_STORIES}; found {count}");
        require((1..=MOST_STORIES).contains(&count), "stories", limit)?;
        self.height.map(|height| positive(height.si(), "height")).transpose()?;
        self.weight.map(|weight| not_negative(weight.si(), "weight")).transpose()?;
        // The third serves the beams that a tendon runs through.
        let mut defaults =
            [self.column.take(), self.beam.clone(), self.beam.take()].map(|own| own.unwrap_or_default().0);
        defaults[2].hinges.iter_mut().for_each(|hinges| hinges.0.couple());
        for (member, kind) in defaults.iter_mut().zip([MemberKind::Column, MemberKind::Beam, MemberKind::Beam]) {
            member.check(kind, parts, warnings).within(kind)?;
        }
        let (bays, mut stories, mut size, mut links) = (self.spans.len(), Vec::new(), [0, 0], 0);
        for (index, mut entry) in std::mem::take(&mut self.stories).into_iter().enumerate() {
            inherit!(entry, self, height, weight);
            let repeat = entry.repeat.take().unwrap_or(1);
            require(repeat > 0, "repeat", "at least 1").within(index).within("stories")?;
            let story = entry.resolve(index, bays, &defaults, parts, warnings).within(index).within("stories")?;
            let members = (0..=bays).map(|line| story.columns.at(line)).chain((0..bays).map(|bay| story.beams.at(bay)));
            for member in members.flatten() {
                let layers = member.hinges.iter().flatten().map(|hinge| parts.sections[&hinge.section].size);
                size = [size[0] + repeat * member.segments, size[1] + repeat * layers.sum::<usize>()];
            }
            links += repeat * (story.braces.len() + story.tendons.len());
            require(
                links <= MOST_LINKS,
                "stories",
                format_args!("within the limit of {MOST_LINKS} braces and tendons"),
            )?;
            let limits =
                format_args!("within the limits of {MOST_MEMBERS} members and {MOST_LAYERS} layers in all hinges");
            require(size[0] <= MOST_MEMBERS && size[1] <= MOST_LAYERS, "stories", limits)?;
            stories.extend(std::iter::repeat_n(story, repeat));
            self.stories.extend(std::iter::repeat_n(entry, repeat));
        }
        (self.height, self.weight) = (None, None);
        Ok(stories)
    }
}

impl StoryEntry {
    fn resolve(
        &mut self,
        entry: usize,
        bays: usize,
        defaults: &[MemberEntry; 3],
        parts: &Parts,
        warnings: &mut Warnings,
    ) -> Result<Story, Diagnostic> {
        let height = positive(given(&self.height, "height", "\"3.7 m\"")?.si(), "height")?;
        if self.mass.is_some() {
            self.weight.get_or_insert_default();
        }
        let weight = not_negative(given(&self.weight, "weight", "\"800 kN\"")?.si(), "weight")?;
        let tendons = each(&mut self.tendons, "tendons", |tendon| tendon.resolve(None, parts))?;
        let pressed = !tendons.is_empty();
        let mut members = |written: &mut Option<Members>, kind, defaults, count, place| {
            let written = written.get_or_insert(OrList::One(OrNull(Some(OrText::default()))));
            written.check_count(count, place)?;
            written.try_map(|OrNull(member)| {
                let Some(OrText(member)) = member else { return Ok(None) };
                let pressed = pressed && kind == MemberKind::Beam;
                if pressed {
                    member.hinges.iter_mut().for_each(|hinges| hinges.0.couple());
                }
                member.check(kind, parts, warnings)?;
                member.resolve(defaults, kind, pressed, parts).map(Some)
            })
        };
        let columns =
            members(&mut self.column, MemberKind::Column, &defaults[0], bays + 1, "column line").within("column")?;
        let beams = if bays == 0 {
            require(self.beam.is_none(), "beam", "left out of a frame with no spans, or the frame needs a span")?;
            OrList::Each(Vec::new())
        } else {
            members(&mut self.beam, MemberKind::Beam, &defaults[1 + usize::from(pressed)], bays, "bay")
                .within("beam")?
        };
        let joints = self.joints.as_mut().map_or(Ok(OrList::One(Default::default())), |joints| {
            joints.check_count(bays + 1, "column line").and_then(|()| joints.try_map(|joint| joint.resolve()))
        });
        Ok(Story {
            entry,
            height,
            weight,
            mass: not_negative(self.mass.map_or(weight / pcframe_units::GRAVITY, Mass::si), "mass")?,
            added_load: bounded(self.added_load.map_or(0.0, Force::si), "added_load")?,
            leaning_weight: not_negative(self.leaning_weight.map_or(0.0, Force::si), "leaning_weight")?,
            braces: each(&mut self.braces, "braces", |brace| brace.resolve(bays, parts))?,
            tendons,
            columns,
            beams,
            joints: joints.within("joints")?,
        })
    }
}

impl JointEntry {
    fn resolve(&self) -> Result<([f64; 3], [f64; 2]), Diagnostic> {
        let force = |force: Option<Force>, key| bounded(force.map_or(0.0, Force::si), key);
        let mass = |mass: Option<Mass>, key| not_negative(mass.map_or(0.0, Mass::si), key);
        let moment = bounded(self.moment.map_or(0.0, Moment::si), "moment")?;
        Ok((
            [force(self.horizontal_load, "horizontal_load")?, -force(self.downward_load, "downward_load")?, moment],
            [mass(self.horizontal_mass, "horizontal_mass")?, mass(self.vertical_mass, "vertical_mass")?],
        ))
    }
}
