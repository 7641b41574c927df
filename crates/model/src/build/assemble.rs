//! From bays and stories to joints and members.

use std::ops::Range;

use pcframe_frame::{Drape, FrameError, Joint, Layout, Member};

use super::grid::{Grid, Story};
use super::member::{Checked, CheckedHinge};
use crate::document::fault::Fault;
use crate::file::frame::Gravity;
use crate::results::common::MemberKind;

/// A column or a whole beam of the file, and the members of the layout that it became.
#[derive(Clone, Debug)]
pub(crate) struct Placed {
    pub kind: MemberKind,
    /// From 0.
    pub story: usize,
    /// The column line or the bay, from 0 at the left.
    pub position: usize,
    /// The place of its story in the file's list.
    pub entry: usize,
    pub members: Range<usize>,
    pub hinges: [Option<CheckedHinge>; 2],
}

impl Placed {
    /// The member of the layout that holds its first or its second end.
    pub fn member_at(&self, end: usize) -> usize {
        if end == 0 { self.members.start } else { self.members.end - 1 }
    }

    /// The member at its middle, and whether the middle is that member's first joint rather than its own middle.
    pub fn middle(&self) -> (usize, bool) {
        (self.members.start + self.members.len() / 2, self.members.len().is_multiple_of(2))
    }

    pub fn name(&self) -> String {
        format!("story {} {} {}", self.story + 1, self.kind, self.position + 1)
    }

    /// `fault` at this member's place in the frame.
    pub fn blame(&self, fault: Fault) -> Fault {
        fault.within(self.kind).within(self.entry).within("stories")
    }
}

/// The layout without its hinges. Column joints come first, floor by floor from the ground, left to right.
pub(crate) fn assemble(grid: &Grid, p_delta: bool) -> Result<(Layout, Vec<Placed>), Fault> {
    let running = |lengths: &mut dyn Iterator<Item = f64>| -> Vec<f64> {
        let ends = lengths.scan(0.0, |sum, length| {
            *sum += length;
            Some(*sum)
        });
        std::iter::once(0.0).chain(ends).collect()
    };
    let xs = running(&mut grid.spans.iter().copied());
    let ys = running(&mut grid.stories.iter().map(|story| story.height));
    let joint = |x: f64, y: f64| Joint { position: [x, y], fixed: y == 0.0, ..Joint::default() };
    let layout = Layout {
        joints: ys.iter().flat_map(|&y| xs.iter().map(move |&x| joint(x, y))).collect(),
        members: Vec::new(),
        rigid_floors: grid.rigid_floors,
        p_delta,
        staged_stressing: grid.staged_stressing,
    };
    let mut assembly = Assembly { grid, width: xs[xs.len() - 1], layout, placed: Vec::new() };
    for index in 0..grid.stories.len() {
        (0..xs.len()).try_for_each(|line| assembly.add(MemberKind::Column, index, line))?;
        (0..grid.spans.len()).try_for_each(|bay| assembly.add(MemberKind::Beam, index, bay))?;
        assembly.load_joints(index);
    }
    Ok((assembly.layout, assembly.placed))
}

struct Assembly<'a> {
    grid: &'a Grid,
    width: f64,
    layout: Layout,
    placed: Vec<Placed>,
}

impl Assembly<'_> {
    fn joint(&self, floor: usize, line: usize) -> usize {
        floor * (self.grid.spans.len() + 1) + line
    }

    fn add_floor_mass(&mut self, joint: usize, mass: f64) {
        self.layout.joints[joint].mass[0] += mass;
        self.layout.joints[joint].mass[1] += if self.grid.vertical_mass { mass } else { 0.0 };
    }

    fn load_joints(&mut self, index: usize) {
        let (story, spans) = (&self.grid.stories[index], &self.grid.spans);
        let on_joints = story.added_load + if self.grid.gravity == Gravity::Joints { story.weight } else { 0.0 };
        for line in 0..=spans.len() {
            let tributary: f64 = spans[bays_beside(line, spans.len())].iter().sum::<f64>() / 2.0;
            let share = if spans.is_empty() { 1.0 } else { tributary / self.width };
            let (at, (load, mass)) = (self.joint(index + 1, line), story.joints.at(line));
            let joint = &mut self.layout.joints[at];
            joint.load = [load[0], load[1] - share * on_joints, load[2]];
            joint.mass = [joint.mass[0] + mass[0], joint.mass[1] + mass[1]];
            if spans.is_empty() {
                self.add_floor_mass(at, story.mass);
            }
        }
    }

    /// A beam's zones reach to the faces of the columns below it; a column's to those of the deeper beam beside it.
    fn rigid_ends(&self, kind: MemberKind, index: usize, position: usize) -> Option<[f64; 2]> {
        let Grid { stories, spans, rigid_zones, .. } = self.grid;
        if *rigid_zones == 0.0 {
            return Some([0.0; 2]);
        }
        let beams = |story: &Story| {
            bays_beside(position, spans.len())
                .try_fold(0.0, |most: f64, bay| Some(most.max(story.beams.at(bay).depth?)))
        };
        let depths = match kind {
            MemberKind::Beam => {
                [stories[index].columns.at(position).depth?, stories[index].columns.at(position + 1).depth?]
            }
            MemberKind::Column => [if index == 0 { 0.0 } else { beams(&stories[index - 1])? }, beams(&stories[index])?],
        };
        Some(depths.map(|depth| rigid_zones * depth / 2.0))
    }

    fn add(&mut self, kind: MemberKind, index: usize, position: usize) -> Result<(), Fault> {
        let story = &self.grid.stories[index];
        let (member, length, ends) = match kind {
            MemberKind::Column => {
                (story.columns.at(position), story.height, [(index, position), (index + 1, position)])
            }
            MemberKind::Beam => (
                story.beams.at(position),
                self.grid.spans[position],
                [(index + 1, position), (index + 1, position + 1)],
            ),
        };
        let first = self.layout.members.len();
        let (members, hinges) = (first..first + member.segments, member.hinges.clone());
        let placed = Placed { kind, story: index, position, entry: story.entry, members, hinges };
        let refuse = |message: &str| placed.blame(Fault::new(format!("{} {message}", placed.name())));
        let rigid_ends = member.rigid_ends.or_else(|| self.rigid_ends(kind, index, position));
        let rigid_ends =
            rigid_ends.ok_or_else(|| refuse("meets a section with no depth, which rigid_zones needs; add it"))?;
        if length <= rigid_ends[0] + rigid_ends[1] {
            return Err(refuse(
                "is no longer than its rigid joint zones; check its length and the depths that it meets",
            ));
        }
        if member.hinges.iter().flatten().any(|hinge| hinge.length > length) {
            return Err(refuse(
                "is shorter than its hinge; check its length, its section's depth and the length_ratio",
            ));
        }
        self.divide(&placed, member, ends.map(|(floor, line)| self.joint(floor, line)), length, rigid_ends);
        self.placed.push(placed);
        Ok(())
    }

    /// Cuts the flexible length into equal segments, and hands half of each one's mass to either joint.
    fn divide(&mut self, placed: &Placed, member: &Checked, ends: [usize; 2], length: f64, rigid_ends: [f64; 2]) {
        let (story, is_beam) = (&self.grid.stories[placed.story], placed.kind == MemberKind::Beam);
        let (count, [x, y]) = (member.segments, self.layout.joints[ends[0]].position);
        let piece = (length - rigid_ends[0] - rigid_ends[1]) / count as f64;
        let floor_load = if is_beam && self.grid.gravity == Gravity::Beams { story.weight / self.width } else { 0.0 };
        let mut from = ends[0];
        for segment in 0..count {
            let last = segment + 1 == count;
            let to = if last { ends[1] } else { self.layout.joints.len() };
            if !last {
                let position = [x + rigid_ends[0] + (segment + 1) as f64 * piece, y];
                self.layout.joints.push(Joint { position, ..Joint::default() });
            }
            let rigid_ends = [if segment == 0 { rigid_ends[0] } else { 0.0 }, if last { rigid_ends[1] } else { 0.0 }];
            let half = (piece + rigid_ends[0] + rigid_ends[1]) / 2.0;
            for joint in [from, to] {
                self.layout.joints[joint].mass.iter_mut().for_each(|mass| *mass += member.mass * half);
                self.add_floor_mass(joint, if is_beam { story.mass * half / self.width } else { 0.0 });
            }
            self.layout.members.push(Member {
                name: if count == 1 { placed.name() } else { format!("{} segment {}", placed.name(), segment + 1) },
                joints: [from, to],
                story: placed.story,
                axial_rigidity: member.axial_rigidity,
                flexural_rigidity: member.flexural_rigidity,
                shear_rigidity: member.shear_rigidity,
                rigid_ends,
                load: member.load + floor_load,
                drape: member.drape.map(|drape| part_of(drape, segment, count)),
                hinges: [None, None],
            });
            from = to;
        }
    }
}

fn bays_beside(line: usize, bays: usize) -> Range<usize> {
    line.saturating_sub(1)..bays.min(line + 1)
}

/// The piece of the parabola that lies in one of `count` equal segments.
fn part_of(drape: Drape, segment: usize, count: usize) -> Drape {
    let [start, middle, end] = drape.eccentricity;
    let eccentricity = [0.0, 0.5, 1.0].map(|within| {
        let at = (segment as f64 + within) / count as f64;
        start + (end - start) * at + 4.0 * (middle - 0.5 * (start + end)) * at * (1.0 - at)
    });
    Drape { eccentricity, ..drape }
}

impl From<FrameError> for Fault {
    fn from(error: FrameError) -> Self {
        Self::new(error.to_string())
    }
}
