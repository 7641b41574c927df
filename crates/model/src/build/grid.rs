//! The keys of `frame` as checked values, story by story.

use pcframe_units::{Force, Length, Mass, Moment};

use super::member::Checked;
use super::parts::{MOST_LAYERS, Parts};
use crate::document::fault::{Fault, Within};
use crate::file::check::{Warnings, bounded, given, not_negative, positive, require};
use crate::file::frame::{FrameEntry, Gravity, JointEntry, Members, Share, StoryEntry, Stressing};
use crate::file::inherit;
use crate::file::member::MemberEntry;
use crate::file::shorthand::{OrList, OrText};
use crate::results::common::MemberKind;

const MOST_STORIES: usize = 500;
const MOST_BAYS: usize = 100;
/// Each segment of a beam counts.
const MOST_MEMBERS: usize = 25_000;

/// A frame's values in SI units.
pub(crate) struct Grid {
    pub spans: Vec<f64>,
    pub gravity: Gravity,
    pub vertical_mass: bool,
    pub rigid_floors: bool,
    pub rigid_zones: f64,
    pub staged_stressing: bool,
    pub stories: Vec<Story>,
}

#[derive(Clone)]
pub(crate) struct Story {
    /// Its place in the file's list, for errors.
    pub entry: usize,
    pub height: f64,
    pub weight: f64,
    pub mass: f64,
    pub added_load: f64,
    pub columns: OrList<Checked>,
    pub beams: OrList<Checked>,
    /// Loads in `x`, `y` and rotation, and masses in `x` and `y`.
    pub joints: OrList<([f64; 3], [f64; 2])>,
}

impl FrameEntry {
    pub fn resolve(&mut self, parts: &Parts, warnings: &mut Warnings) -> Result<Grid, Fault> {
        let (bays, limit) = (self.spans.len(), format_args!("within the limit of {MOST_BAYS} bays"));
        require(bays <= MOST_BAYS, "spans", limit)?;
        let span = |(bay, span): (usize, &Length)| {
            positive(span.si(), "a span").map_err(|fault| Fault::new(fault.to_string()).within(bay).within("spans"))
        };
        let spans = self.spans.iter().enumerate().map(span).collect::<Result<Vec<_>, _>>()?;
        let gravity = *self.gravity.get_or_insert(if bays == 0 { Gravity::Joints } else { Gravity::Beams });
        require(bays > 0 || gravity != Gravity::Beams, "gravity", "\"joints\" in a frame with no spans")?;
        let rigid_zones = match *self.rigid_zones.get_or_insert(Share::Whole(false)) {
            Share::Whole(rigid) => f64::from(u8::from(rigid)),
            Share::Part(share) => share,
        };
        require((0.0..=1.0).contains(&rigid_zones), "rigid_zones", "true, false or between 0 and 1")?;
        Ok(Grid {
            stories: self.resolve_stories(parts, warnings)?,
            spans,
            gravity,
            vertical_mass: *self.vertical_mass.get_or_insert(true),
            rigid_floors: *self.rigid_floors.get_or_insert(false),
            rigid_zones,
            staged_stressing: *self.stressing.get_or_insert(Stressing::FloorByFloor) == Stressing::FloorByFloor,
        })
    }

    fn resolve_stories(&mut self, parts: &Parts, warnings: &mut Warnings) -> Result<Vec<Story>, Fault> {
        let count = self.stories.iter().fold(0_usize, |count, story| count.saturating_add(story.repeat.unwrap_or(1)));
        let limit = format_args!("at least one, and within the limit of {MOST_STORIES}; found {count}");
        require((1..=MOST_STORIES).contains(&count), "stories", limit)?;
        self.height.map(|height| positive(height.si(), "height")).transpose()?;
        self.weight.map(|weight| not_negative(weight.si(), "weight")).transpose()?;
        let mut defaults = [self.column.take(), self.beam.take()].map(|member| member.unwrap_or_default().0);
        for (member, kind) in defaults.iter_mut().zip([MemberKind::Column, MemberKind::Beam]) {
            member.check(kind, parts, warnings).within(kind)?;
        }
        let (bays, mut stories, mut size) = (self.spans.len(), Vec::new(), [0, 0]);
        for (index, mut entry) in std::mem::take(&mut self.stories).into_iter().enumerate() {
            inherit!(entry, self, height, weight);
            let repeat = entry.repeat.take().unwrap_or(1);
            require(repeat > 0, "repeat", "at least 1").within(index).within("stories")?;
            let story = entry.resolve(index, bays, &defaults, parts, warnings).within(index).within("stories")?;
            let members = (0..=bays).map(|line| story.columns.at(line)).chain((0..bays).map(|bay| story.beams.at(bay)));
            for member in members {
                let layers = member.hinges.iter().flatten().map(|hinge| parts.sections[&hinge.section].size);
                size = [size[0] + repeat * member.segments, size[1] + repeat * layers.sum::<usize>()];
            }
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
        defaults: &[MemberEntry; 2],
        parts: &Parts,
        warnings: &mut Warnings,
    ) -> Result<Story, Fault> {
        let height = positive(given(&self.height, "height", "\"3.7 m\"")?.si(), "height")?;
        if self.mass.is_some() {
            self.weight.get_or_insert_default();
        }
        let weight = not_negative(given(&self.weight, "weight", "\"800 kN\"")?.si(), "weight")?;
        let mut members = |written: &mut Option<Members>, kind, defaults, count, place| {
            let written = written.get_or_insert(OrList::One(OrText::default()));
            written.check_count(count, place)?;
            written.try_map(|OrText(member)| {
                member.check(kind, parts, warnings)?;
                member.resolve(defaults, kind, parts)
            })
        };
        let columns =
            members(&mut self.column, MemberKind::Column, &defaults[0], bays + 1, "column line").within("column")?;
        let beams = if bays == 0 {
            require(self.beam.is_none(), "beam", "left out of a frame with no spans, or the frame needs a span")?;
            OrList::Each(Vec::new())
        } else {
            members(&mut self.beam, MemberKind::Beam, &defaults[1], bays, "bay").within("beam")?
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
            columns,
            beams,
            joints: joints.within("joints")?,
        })
    }
}

impl JointEntry {
    fn resolve(&self) -> Result<([f64; 3], [f64; 2]), Fault> {
        let force = |force: Option<Force>, key| bounded(force.map_or(0.0, Force::si), key);
        let mass = |mass: Option<Mass>, key| not_negative(mass.map_or(0.0, Mass::si), key);
        let moment = bounded(self.moment.map_or(0.0, Moment::si), "moment")?;
        Ok((
            [force(self.horizontal_load, "horizontal_load")?, -force(self.downward_load, "downward_load")?, moment],
            [mass(self.horizontal_mass, "horizontal_mass")?, mass(self.vertical_mass, "vertical_mass")?],
        ))
    }
}
