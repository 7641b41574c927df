//! A checked frame, ready for any number of analyses on any number of threads.

use std::sync::OnceLock;

use pcframe_fiber_section::YieldPoint;

use crate::element::Element;
use crate::error::{positive, require};
use crate::numbering::Numbering;
use crate::{FrameError, HingeLaw, Layout, LoadCase, Member, prestress};

/// Past this many numbers in the stiffness matrix a frame is refused: 200 stories of 50 bays need a quarter of it.
const MOST_MATRIX_ENTRIES: usize = 20_000_000;

/// A frame whose description has been checked and whose freedoms are numbered.
#[derive(Clone, Debug)]
pub struct Frame {
    pub(crate) layout: Layout,
    pub(crate) numbering: Numbering,
    pub(crate) elements: Vec<Element>,
    pub(crate) stories: Vec<Story>,
    /// The mass at each freedom.
    pub(crate) mass: Vec<f64>,
    /// For each member, the deformations that leave the frame with the secondary forces of its prestress.
    pub(crate) stressing: Vec<[f64; 3]>,
    pub(crate) period: OnceLock<Result<f64, FrameError>>,
    yield_points: OnceLock<Result<Vec<YieldPoints>, FrameError>>,
}

/// First yield at each end of a member, in each direction.
pub(crate) type YieldPoints = [[Option<YieldPoint>; 2]; 2];

#[derive(Clone, Debug, Default)]
pub(crate) struct Story {
    pub height: f64,
    inverse_height: f64,
    /// One over the number of its columns.
    pub share: f64,
    /// The horizontal freedoms of its columns' top joints.
    pub tops: Vec<usize>,
    /// Every joint of the floor above it, those inside beams too.
    pub joints: Vec<usize>,
}

impl Story {
    /// The mean of `values` over the floor's column joints, horizontally.
    #[inline]
    pub fn mean(&self, values: &[f64]) -> f64 {
        self.tops.iter().map(|&freedom| values[freedom]).sum::<f64>() * self.share
    }
}

impl Frame {
    /// Checks `layout`, numbers its freedoms and stresses its tendons.
    pub fn new(layout: Layout) -> Result<Self, FrameError> {
        let mut frame = Self::unstressed(layout)?;
        frame.stressing = prestress::imposed_deformations(&frame)?;
        Ok(frame)
    }

    pub(crate) fn unstressed(layout: Layout) -> Result<Self, FrameError> {
        check(&layout)?;
        let mut stories = stories(&layout)?;
        let numbering = Numbering::new(&layout, &stories);
        let small = numbering.count * (numbering.bandwidth + 1) <= MOST_MATRIX_ENTRIES;
        require(small, "the frame", "have fewer joints: its stiffness matrix would hold over 20 million numbers")?;
        for top in stories.iter_mut().flat_map(|story| &mut story.tops) {
            *top = numbering.freedoms[*top][0];
        }
        let mut mass = vec![0.0; numbering.room()];
        for (joint, freedoms) in layout.joints.iter().zip(&numbering.freedoms).filter(|(joint, _)| !joint.fixed) {
            mass[freedoms[0]] += joint.mass[0];
            mass[freedoms[1]] += joint.mass[1];
        }
        let elements: Vec<_> = layout.members.iter().map(|member| Element::new(member, &layout, &numbering)).collect();
        let stressing = vec![[0.0; 3]; elements.len()];
        let (period, yield_points) = (OnceLock::new(), OnceLock::new());
        Ok(Self { layout, numbering, elements, stories, mass, stressing, period, yield_points })
    }

    /// The description that it was made from.
    pub fn layout(&self) -> &Layout {
        &self.layout
    }

    /// For each member, the lengthening and the two end rotations against its chord that stand for the draped tendons.
    pub fn stressing(&self) -> &[[f64; 3]] {
        &self.stressing
    }

    /// The story heights, from the ground up.
    pub fn story_heights(&self) -> Vec<f64> {
        self.stories.iter().map(|story| story.height).collect()
    }

    /// The horizontal mass of each floor, from the first up.
    pub fn floor_masses(&self) -> Vec<f64> {
        self.stories.iter().map(|story| story.joints.iter().map(|&j| self.layout.joints[j].mass[0]).sum()).collect()
    }

    /// Zeros for each freedom, and for the ground and the padding after them.
    pub(crate) fn zeros(&self) -> Vec<f64> {
        vec![0.0; self.numbering.room()]
    }

    /// The story drifts of `displacement`.
    #[inline]
    pub(crate) fn drifts<'a>(&'a self, displacement: &'a [f64]) -> impl Iterator<Item = f64> + 'a {
        self.stories.iter().scan(0.0, |below, story| {
            let floor = story.mean(displacement);
            Some((floor - std::mem::replace(below, floor)) * story.inverse_height)
        })
    }

    /// Horizontal floor forces spread over the floors' joints in proportion to their mass, or evenly without any.
    pub(crate) fn spread(&self, forces: &[f64]) -> Result<Vec<f64>, FrameError> {
        let fits = forces.len() == self.stories.len() && forces.iter().all(|force| force.is_finite());
        require(fits, "the lateral loads", format_args!("be {} numbers, one a floor", self.stories.len()))?;
        let mut load = self.zeros();
        for ((story, force), total) in self.stories.iter().zip(forces).zip(self.floor_masses()) {
            for &joint in &story.joints {
                let even = 1.0 / story.joints.len() as f64;
                let share = if total > 0.0 { self.layout.joints[joint].mass[0] / total } else { even };
                load[self.numbering.freedoms[joint][0]] += force * share;
            }
        }
        Ok(load)
    }

    /// The axial force of each member of the elastic frame under gravity and prestress.
    pub(crate) fn permanent_axial_forces(&self) -> Result<Vec<f64>, FrameError> {
        Ok(self.statics(LoadCase::Permanent)?.members.iter().map(|forces| forces.axial).collect())
    }

    /// First yield of every hinge; coupled fibres carry the axial force of the elastic frame under permanent load.
    pub(crate) fn yield_points(&self) -> Result<&[YieldPoints], FrameError> {
        let ends = |(member, axial): (&Member, f64)| {
            member.hinges.each_ref().map(|hinge| match hinge.as_ref().map(|hinge| &hinge.law) {
                None => [None; 2],
                Some(HingeLaw::CoupledFibers(section)) => section.first_yield(axial),
                Some(HingeLaw::FreeFibers(section)) => section.first_yield(0.0),
                Some(HingeLaw::Flexure(law)) => [0, 1].map(|side| {
                    Some(YieldPoint { curvature: law.yield_curvature()[side], moment: law.yield_moment()[side] })
                }),
            })
        };
        let find = || Ok(self.layout.members.iter().zip(self.permanent_axial_forces()?).map(ends).collect());
        self.yield_points.get_or_init(find).as_deref().map_err(Clone::clone)
    }

    /// A freedom in words, such as "rotation at the top of story 2 column 1".
    pub(crate) fn describe(&self, freedom: usize) -> String {
        for (member, element) in self.layout.members.iter().zip(&self.elements) {
            for (end, &joint) in member.joints.iter().enumerate() {
                if let Some(direction) = self.numbering.freedoms[joint].iter().position(|&own| own == freedom) {
                    let motion = ["horizontal motion", "vertical motion", "rotation"][direction];
                    return format!("{motion} at the {} of {}", element.end_name(end), member.name);
                }
            }
        }
        "the motion of a joint that no member reaches".to_owned()
    }
}

fn check(layout: &Layout) -> Result<(), FrameError> {
    for (index, joint) in layout.joints.iter().enumerate() {
        let finite = joint.position.iter().chain(&joint.load).chain(&joint.mass).all(|value| value.is_finite());
        let valid = finite && joint.mass.iter().all(|&mass| mass >= 0.0);
        require(valid, format_args!("joint {index}"), "have a finite position and load, and no negative mass")?;
    }
    for member in &layout.members {
        let name = &member.name;
        require(member.joints.iter().all(|&joint| joint < layout.joints.len()), name, "join joints that exist")?;
        require(member.story < layout.members.len(), name, "belong to a story that has columns")?;
        let [dx, dy] = member.extent(layout);
        require(dx.min(dy) == 0.0 && positive(dx.max(dy)), name, "run straight up or straight to the right")?;
        let rigidities = [member.axial_rigidity, member.flexural_rigidity, member.shear_rigidity.unwrap_or(1.0)];
        require(rigidities.into_iter().all(positive), name, "have a positive modulus, area and second moment of area")?;
        let clear = dx.max(dy) - member.rigid_ends[0] - member.rigid_ends[1];
        let fits = member.rigid_ends.iter().all(|&length| length >= 0.0) && clear > 0.0;
        require(fits, name, "be longer than its rigid joint zones; shorten them or lengthen it")?;
        let drape = member.drape.iter().flat_map(|drape| drape.eccentricity.into_iter().chain([drape.force]));
        require(drape.chain([member.load]).all(f64::is_finite), name, "have a finite load and tendon")?;
        require(
            dy == 0.0 || (member.load == 0.0 && member.drape.is_none()),
            name,
            "be a beam to carry a load or a drape",
        )?;
        require(
            member.hinges.iter().flatten().all(|hinge| positive(hinge.length)),
            name,
            "have hinges of positive length",
        )?;
    }
    Ok(())
}

/// The stories, whose `tops` still hold joints rather than freedoms.
fn stories(layout: &Layout) -> Result<Vec<Story>, FrameError> {
    let mut stories = vec![Story::default(); layout.members.iter().map(|member| member.story + 1).max().unwrap_or(1)];
    for member in &layout.members {
        let (story, rise) = (&mut stories[member.story], member.extent(layout)[1]);
        if rise > 0.0 {
            story.height = rise;
            story.tops.push(member.joints[1]);
        }
        story.joints.extend(&member.joints[usize::from(rise > 0.0)..]);
    }
    for (index, story) in stories.iter_mut().enumerate() {
        story.joints.sort_unstable();
        story.joints.dedup();
        (story.inverse_height, story.share) = (1.0 / story.height, 1.0 / story.tops.len() as f64);
        let free = !story.tops.is_empty() && story.joints.iter().all(|&joint| !layout.joints[joint].fixed);
        require(free, format_args!("story {}", index + 1), "have columns, and a floor that is not fixed")?;
    }
    Ok(stories)
}

impl Member {
    /// From its first joint to its second.
    pub(crate) fn extent(&self, layout: &Layout) -> [f64; 2] {
        let [from, to] = self.joints.map(|joint| layout.joints[joint].position);
        [to[0] - from[0], to[1] - from[1]]
    }
}
