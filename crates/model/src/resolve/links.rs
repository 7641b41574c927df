//! The supports and links of an assembled frame.

use pcframe_files::{Diagnostic, Within, require};
use pcframe_frame::{Link, LinkLaw, Systems};

use super::assemble::Assembly;
use super::placed::Placed;
use super::systems::{Brace, DIRECTIONS, Spring, Support, Unbonded};
use crate::file::frame::Gravity;
use crate::file::hinge::Axial;
use crate::file::systems::BraceLayout;
use crate::results::common::MemberKind;
use crate::results::link::LinkKind;

/// What a link of the frame stands for in the file.
#[derive(Clone, Debug)]
pub(crate) struct PlacedLink {
    pub kind: LinkKind,
    /// From 1; 0 at the base. For a tendon, the floor of its upper anchor.
    pub story: usize,
    /// Its bay or column line, from 1; 0 if it has neither.
    pub position: usize,
    pub device: Option<String>,
}

#[derive(Default)]
pub(crate) struct Links {
    pub systems: Systems,
    /// In the order of the links.
    pub placed: Vec<PlacedLink>,
}

impl Links {
    /// Supports come first, then each story's braces, tendons and leaning column, then the tendons of the columns.
    pub fn new(assembly: &mut Assembly) -> Result<Self, Diagnostic> {
        let (mut links, grid) = (Self::default(), assembly.grid);
        links.support(assembly).within("base")?;
        for (story, own) in (1..).zip(&grid.stories) {
            let blame =
                |key, index, error: Diagnostic| error.within(index).within(key).within(own.entry).within("stories");
            for (index, brace) in own.braces.iter().enumerate() {
                let twins = own.braces[..index].iter().filter(|other| other.bay == brace.bay).count();
                links.brace(assembly, story, brace, twins).map_err(|error| blame("braces", index, error))?;
            }
            for (index, tendon) in own.tendons.iter().enumerate() {
                links.floor_tendon(assembly, story, tendon, index).map_err(|error| blame("tendons", index, error))?;
            }
            if !own.tendons.is_empty() {
                assembly
                    .placed
                    .iter_mut()
                    .filter(|own| own.kind == MemberKind::Beam && own.story == story)
                    .try_for_each(press)?;
            }
            links.leaning_column(assembly, story);
        }
        for (index, tendon) in grid.column_tendons.iter().enumerate() {
            (0..=grid.spans.len()).try_for_each(|line| links.column_tendon(assembly, line, tendon, index))?;
        }
        Ok(links)
    }

    fn add(&mut self, name: String, terms: Vec<(usize, usize, f64)>, spring: Spring, place: (LinkKind, usize, usize)) {
        self.systems.links.push(Link::new(name, terms, spring.law));
        self.placed.push(PlacedLink { kind: place.0, story: place.1, position: place.2, device: spring.device });
    }

    fn support(&mut self, assembly: &Assembly) -> Result<(), Diagnostic> {
        let (grid, supports) = (assembly.grid, &assembly.grid.base.supports);
        let free = supports.each_ref().map(|support| !matches!(support, Support::Fixed));
        for (line, joint) in assembly.joints[0].iter().enumerate().filter(|_| free.contains(&true)) {
            let Some(joint) = joint.filter(|&joint| assembly.layout.joints[joint].fixed) else { continue };
            self.systems.releases.push((joint, free));
            for (direction, support) in supports.iter().enumerate() {
                let Support::Spring(spring) = support else { continue };
                let name = format!("base {} {}", line + 1, DIRECTIONS[direction]);
                self.add(name, vec![(joint, direction, 1.0)], Spring::clone(spring), (LinkKind::Support, 0, line + 1));
            }
        }
        let tied =
            (0..=grid.stories.len()).any(|floor| (0..grid.spans.len()).any(|bay| grid.beam(floor, bay).is_some()));
        let braced = grid.stories.iter().flat_map(|story| &story.braces).next().is_some();
        if !supports[2].holds() && (self.systems.releases.len() == 1 || !(tied || braced)) {
            let cure = "fix the base, give it a stiffness in rotation, or join two columns by a beam";
            return Err(Diagnostic::new(format!(
                "on pinned bases this frame is a mechanism and would fall over; {cure}"
            )));
        }
        Ok(())
    }

    fn brace(&mut self, assembly: &Assembly, story: usize, brace: &Brace, twins: usize) -> Result<(), Diagnostic> {
        let (bay, joints) = (brace.bay, &assembly.joints);
        let (near, far) = if brace.mirrored { (bay + 1, bay) } else { (bay, bay + 1) };
        let (Some(foot), Some(above), Some(across)) =
            (joints[story - 1][near], joints[story][near], joints[story][far])
        else {
            let message =
                format!("story {story} has no bay {}, as its members are left out; choose another bay", bay + 1);
            return Err(Diagnostic::new(message).within("bay"));
        };
        let (run, rise) = (assembly.grid.spans[bay], assembly.grid.stories[story - 1].height);
        let length = (run * run + rise * rise).sqrt();
        let (cosine, sine) = (if brace.mirrored { -run } else { run } / length, rise / length);
        let terms = match brace.layout {
            BraceLayout::Diagonal => vec![(foot, 0, -cosine), (foot, 1, -sine), (across, 0, cosine), (across, 1, sine)],
            BraceLayout::Shear => vec![(foot, 0, -1.0), (above, 0, 1.0)],
        };
        let name = format!("story {story} bay {} brace{}", bay + 1, further(twins));
        self.add(name, terms, brace.spring.clone(), (LinkKind::Brace, story, bay + 1));
        Ok(())
    }

    fn floor_tendon(
        &mut self,
        assembly: &Assembly,
        story: usize,
        tendon: &Unbonded,
        index: usize,
    ) -> Result<(), Diagnostic> {
        let (grid, joints) = (assembly.grid, &assembly.joints[story]);
        let beams: Vec<_> = (0..grid.spans.len()).filter_map(|bay| Some((bay, grid.beam(story, bay)?))).collect();
        let whole = beams.first().zip(beams.last()).filter(|(first, last)| last.0 - first.0 + 1 == beams.len());
        let ends = whole.and_then(|(first, last)| Some((joints[first.0]?, joints[last.0 + 1]?)));
        let Some((left, right)) = ends else {
            return Err(Diagnostic::new(format!(
                "a tendon needs an unbroken row of beams, which story {story} lacks; add them"
            )));
        };
        if grid.rigid_floors {
            let cause = "a rigid floor cannot shorten or open its joints, so the tendon would do nothing";
            return Err(Diagnostic::new(format!("{cause}; set rigid_floors to false")));
        }
        // A depth that is meant to be the axis may miss it by rounding.
        let top = beams.iter().map(|(_, beam)| beam.centroid).fold(0.0, f64::max);
        let rise = tendon.depth.map(|depth| top - depth).filter(|rise| rise.abs() > 1e-6).unwrap_or(0.0);
        for (_, beam) in beams.iter().filter(|_| tendon.depth.is_some()) {
            let inside = beam.depth.is_some_and(|depth| rise < beam.centroid && beam.centroid - rise < depth);
            require(inside, "depth", "inside every beam of the floor, and their sections must have a depth")?;
        }
        let [from, to] = [left, right].map(|joint| assembly.layout.joints[joint].position[0]);
        let terms = vec![(left, 0, -1.0), (left, 2, rise), (right, 0, 1.0), (right, 2, -rise)];
        let spring = Spring { law: LinkLaw::Tendon(tendon.between(to - from)), device: None };
        self.add(format!("story {story} tendon{}", further(index)), terms, spring, (LinkKind::FloorTendon, story, 0));
        Ok(())
    }

    /// On a line whose columns end lower, it is anchored at their top.
    fn column_tendon(
        &mut self,
        assembly: &mut Assembly,
        line: usize,
        tendon: &Unbonded,
        index: usize,
    ) -> Result<(), Diagnostic> {
        let stories = 1..=tendon.stories.unwrap_or(assembly.grid.stories.len());
        let top = stories.take_while(|&story| assembly.grid.column_below(story, line).is_some()).count();
        let (Some(foot), Some(head), 1..) = (assembly.joints[0][line], assembly.joints[top][line], top) else {
            return Ok(());
        };
        let mut own = tendon.between(assembly.layout.joints[head].position[1]);
        let crossed = |own: &&mut Placed| own.kind == MemberKind::Column && own.position == line && own.story <= top;
        for column in assembly.placed.iter_mut().filter(crossed) {
            press(column)?;
            own.ducts.push(column.members.start);
        }
        let (name, terms) =
            (format!("column {} tendon{}", line + 1, further(index)), vec![(foot, 1, -1.0), (head, 1, 1.0)]);
        self.add(
            name,
            terms,
            Spring { law: LinkLaw::Tendon(own), device: None },
            (LinkKind::ColumnTendon, top, line + 1),
        );
        Ok(())
    }

    /// It is pinned at the base, at each floor with beams, and wherever it takes weight. There it follows the middle joint,
    /// or the mean of the middle two.
    fn leaning_column(&mut self, assembly: &Assembly, story: usize) {
        let grid = assembly.grid;
        let is_pinned = |&floor: &usize| {
            floor == 0
                || grid.stories[floor - 1].leaning_weight > 0.0
                || (0..grid.spans.len()).any(|bay| grid.spans_bay(floor, bay))
        };
        let load: f64 = grid.stories[story - 1..].iter().map(|own| own.leaning_weight).sum();
        if load == 0.0 || grid.gravity == Gravity::None || !is_pinned(&story) {
            return;
        }
        let below = (0..story).rfind(is_pinned).unwrap_or(0);
        let middle = |floor: usize, sign: f64| {
            let joints = Vec::from_iter(assembly.shares(floor).into_iter().filter(|own| own.2 > 0.0).map(|own| own.0));
            let middle = &joints[(joints.len() - 1) / 2..=joints.len() / 2];
            Vec::from_iter(middle.iter().map(|&joint| (joint, 0, sign / middle.len() as f64)))
        };
        let height: f64 = grid.stories[below..story].iter().map(|own| own.height).sum();
        let spring = Spring { law: LinkLaw::Leaning(load / height), device: None };
        let terms = [middle(below, -1.0), middle(story, 1.0)].concat();
        self.add(format!("story {story} leaning column"), terms, spring, (LinkKind::LeaningColumn, story, 0));
    }
}

/// What tells a link from the `earlier` ones in the same place.
fn further(earlier: usize) -> String {
    if earlier == 0 { String::new() } else { format!(" {}", earlier + 1) }
}

/// Notes that an unbonded tendon crosses `member`, whose hinges must then feel its force and stretch it.
fn press(member: &mut Placed) -> Result<(), Diagnostic> {
    member.pressed = true;
    let shut =
        member.hinges.iter().position(|own| own.as_ref().is_some_and(|own| own.entry.axial != Some(Axial::Coupled)));
    let Some(end) = shut.map(|end| member.kind.ends()[end]) else { return Ok(()) };
    let message = format!(
        "an unbonded tendon crosses the {end} hinge of {}, which cannot open; make it a fiber hinge with \"axial\": \"coupled\"",
        member.name()
    );
    Err(member.blame(Diagnostic::new(message).within(end).within("hinges")))
}
