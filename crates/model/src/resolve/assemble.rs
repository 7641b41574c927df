//! From bays and stories to joints and members.

use pcframe_files::{Diagnostic, Within};
use pcframe_frame::{Drape, Joint, Layout, Member};
use pcframe_units::GRAVITY;

use super::grid::Grid;
use super::member::Checked;
use super::placed::Placed;
use super::setbacks;
use crate::file::frame::Gravity;
use crate::file::shorthand::OrList;
use crate::results::common::MemberKind;

/// The layout without its hinges. Column joints come first, floor by floor from the ground, left to right.
pub(crate) struct Assembly<'a> {
    pub grid: &'a Grid,
    pub layout: Layout,
    /// In the order of the layout's members.
    pub placed: Vec<Placed>,
    /// For each floor from the base and each column line, the joint there if any member reaches it.
    pub joints: Vec<Vec<Option<usize>>>,
    /// The sum of the bays that each floor spans.
    widths: Vec<f64>,
}

impl<'a> Assembly<'a> {
    pub fn new(grid: &'a Grid, p_delta: bool) -> Result<Self, Diagnostic> {
        setbacks::check(grid)?;
        let running = |lengths: &mut dyn Iterator<Item = f64>| -> Vec<f64> {
            let ends = lengths.scan(0.0, |sum, length| {
                *sum += length;
                Some(*sum)
            });
            std::iter::once(0.0).chain(ends).collect()
        };
        let xs = running(&mut grid.spans.iter().copied());
        let ys = running(&mut grid.stories.iter().map(|story| story.height));
        let (rigid_floors, staged_stressing) = (grid.rigid_floors, grid.staged_stressing);
        let mut layout = Layout { rigid_floors, p_delta, staged_stressing, ..Layout::default() };
        let mut joints = vec![Vec::new(); ys.len()];
        for (floor, &y) in ys.iter().enumerate() {
            for (line, &x) in xs.iter().enumerate() {
                let column = grid.column_above(floor, line).or(grid.column_below(floor, line));
                let reached = column.or(grid.beams_at(floor, line).next()).is_some();
                joints[floor].push(reached.then_some(layout.joints.len()));
                let fixed = floor == 0 && column.is_some();
                layout.joints.extend(reached.then_some(Joint { position: [x, y], fixed, ..Joint::default() }));
            }
        }
        let bays = 0..grid.spans.len();
        let width = |floor| bays.clone().filter(|&bay| grid.spans_bay(floor, bay)).map(|bay| grid.spans[bay]).sum();
        let mut assembly =
            Self { grid, layout, placed: Vec::new(), joints, widths: (0..ys.len()).map(width).collect() };
        for story in 1..ys.len() {
            (0..xs.len()).try_for_each(|line| assembly.add(MemberKind::Column, story, line))?;
            bays.clone().try_for_each(|bay| assembly.add(MemberKind::Beam, story, bay))?;
            assembly.load_floor(story)?;
        }
        bays.clone().try_for_each(|bay| assembly.add(MemberKind::Beam, 0, bay))?;
        assembly.load_base();
        assembly.check_hinges().map(|()| assembly)
    }

    fn check_hinges(&self) -> Result<(), Diagnostic> {
        for whole in self.layout.whole_members() {
            let length = Placed::length(&self.layout, &whole);
            let mut entries = Placed::among(&self.placed, &whole).into_iter().map(|entry| &self.placed[entry]);
            if let Some(own) =
                entries.find(|own| own.hinges.iter().flatten().any(|hinge| hinge.length > length * (1.0 + 1e-9)))
            {
                let cure = "check its length, its section's depth and the length_ratio";
                return Err(own.blame(Diagnostic::new(format!("{} is shorter than its hinge; {cure}", own.name()))));
            }
        }
        Ok(())
    }

    fn add_floor_mass(&mut self, joint: usize, mass: f64) {
        self.layout.joints[joint].mass[0] += mass;
        self.layout.joints[joint].mass[1] += if self.grid.vertical_mass { mass } else { 0.0 };
    }

    /// Each joint of `floor` with its line and its share of the floor: by tributary span, or evenly if there is none.
    pub fn shares(&self, floor: usize) -> Vec<(usize, usize, f64)> {
        let (grid, joints) = (self.grid, &self.joints[floor]);
        let tributary = |line: usize| {
            // A base with no foundation beam has no joint where it has no column, and its neighbours share that span.
            let next = |mut lines: &mut dyn Iterator<Item = usize>| (&mut lines).find(|&own| joints[own].is_some());
            let (left, right) = (next(&mut (0..line).rev()), next(&mut (line + 1..joints.len())));
            let bays = (left.unwrap_or(line)..right.unwrap_or(line)).filter(|&bay| grid.spans_bay(floor, bay));
            bays.map(|bay| grid.spans[bay]).sum::<f64>() / 2.0
        };
        let (width, even) = (self.widths[floor], 1.0 / joints.iter().flatten().count() as f64);
        let share = |line| if width > 0.0 { tributary(line) / width } else { even };
        joints.iter().enumerate().filter_map(|(line, joint)| Some(((*joint)?, line, share(line)))).collect()
    }

    fn load_floor(&mut self, floor: usize) -> Result<(), Diagnostic> {
        let (story, gravity, has_beams) = (&self.grid.stories[floor - 1], self.grid.gravity, self.widths[floor] > 0.0);
        let weighs_on_joints = gravity == Gravity::Joints || (gravity == Gravity::Beams && !has_beams);
        let on_joints = story.added_load + if weighs_on_joints { story.weight } else { 0.0 };
        let shares = self.shares(floor);
        for &(at, line, share) in &shares {
            let (joint, (load, mass)) = (&mut self.layout.joints[at], story.joints.at(line));
            joint.load = [load[0], load[1] - share * on_joints, load[2]];
            joint.mass = [joint.mass[0] + mass[0] + share * story.leaning_weight / GRAVITY, joint.mass[1] + mass[1]];
            if !has_beams {
                self.add_floor_mass(at, share * story.mass);
            }
        }
        let OrList::Each(loads) = &story.joints else { return Ok(()) };
        let lost = |&line: &usize| self.joints[floor][line].is_none() && loads[line] != Default::default();
        (0..loads.len()).find(lost).map_or(Ok(()), |line| {
            let message =
                format!("no member of floor {floor} reaches this joint; write {{}} for it, or restore a member");
            Err(Diagnostic::new(message).within(line)).within("joints").within(story.entry).within("stories")
        })
    }

    fn load_base(&mut self) {
        let weight = self.grid.base.weight;
        for (at, _, share) in self.shares(0) {
            self.add_floor_mass(at, share * weight / GRAVITY);
            self.layout.joints[at].load[1] -= if self.grid.gravity == Gravity::None { 0.0 } else { share * weight };
        }
    }

    /// A beam's zones reach to the faces of the columns below it, or above a foundation beam; a column's to those of
    /// the deeper beam beside it.
    fn rigid_ends(&self, kind: MemberKind, story: usize, position: usize) -> Option<[f64; 2]> {
        let grid = self.grid;
        if grid.rigid_zones == 0.0 {
            return Some([0.0; 2]);
        }
        let beams = |floor| grid.beams_at(floor, position).try_fold(0.0, |most: f64, beam| Some(most.max(beam.depth?)));
        let column = |line| grid.column_above(story.saturating_sub(1), line).map_or(Some(0.0), |column| column.depth);
        let depths = match kind {
            MemberKind::Beam => [column(position)?, column(position + 1)?],
            MemberKind::Column => [beams(story - 1)?, beams(story)?],
        };
        Some(depths.map(|depth| grid.rigid_zones * depth / 2.0))
    }

    /// Adds a member of `story`, which counts from 1, unless the file leaves it out.
    fn add(&mut self, kind: MemberKind, story: usize, position: usize) -> Result<(), Diagnostic> {
        let (grid, own) = (self.grid, &self.grid.stories[story.saturating_sub(1)]);
        let (member, length, ends) = match kind {
            MemberKind::Column => {
                (grid.column_below(story, position), own.height, [(story - 1, position), (story, position)])
            }
            MemberKind::Beam => {
                (grid.beam(story, position), grid.spans[position], [(story, position), (story, position + 1)])
            }
        };
        let (Some(member), [Some(from), Some(to)]) = (member, ends.map(|(floor, line)| self.joints[floor][line]))
        else {
            return Ok(());
        };
        let first = self.layout.members.len();
        let (members, hinges) = (first..first + member.segments, member.hinges.clone());
        let placed = Placed {
            kind,
            story,
            position,
            entry: own.entry,
            members,
            section: member.section.clone(),
            pressed: false,
            hinges,
        };
        let refuse = |message: &str| placed.blame(Diagnostic::new(format!("{} {message}", placed.name())));
        let rigid_ends = member.rigid_ends.or_else(|| self.rigid_ends(kind, story, position));
        let rigid_ends =
            rigid_ends.ok_or_else(|| refuse("meets a section with no depth, which rigid_zones needs; add it"))?;
        if length <= rigid_ends[0] + rigid_ends[1] {
            return Err(refuse(
                "is no longer than its rigid joint zones; check its length and the depths that it meets",
            ));
        }
        self.divide(&placed, member, [from, to], length, rigid_ends);
        self.placed.push(placed);
        Ok(())
    }

    /// Cuts the flexible length into equal segments, and hands half of each one's mass to either joint.
    fn divide(&mut self, placed: &Placed, member: &Checked, ends: [usize; 2], length: f64, rigid_ends: [f64; 2]) {
        let index = placed.story.saturating_sub(1);
        let (story, width) = (&self.grid.stories[index], self.widths[placed.story]);
        let carries_floor = placed.kind == MemberKind::Beam && placed.story > 0;
        let (count, [x, y]) = (member.segments, self.layout.joints[ends[0]].position);
        let piece = (length - rigid_ends[0] - rigid_ends[1]) / count as f64;
        let floor_load = if carries_floor && self.grid.gravity == Gravity::Beams { story.weight / width } else { 0.0 };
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
                self.add_floor_mass(joint, if carries_floor { story.mass * half / width } else { 0.0 });
            }
            self.layout.members.push(Member {
                name: if count == 1 { placed.name() } else { format!("{} segment {}", placed.name(), segment + 1) },
                joints: [from, to],
                story: index,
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

/// The piece of the parabola that lies in one of `count` equal segments.
fn part_of(drape: Drape, segment: usize, count: usize) -> Drape {
    let [start, middle, end] = drape.eccentricity;
    let eccentricity = [0.0, 0.5, 1.0].map(|within| {
        let at = (segment as f64 + within) / count as f64;
        start + (end - start) * at + 4.0 * (middle - 0.5 * (start + end)) * at * (1.0 - at)
    });
    Drape { eccentricity, ..drape }
}
