//! A checked frame, ready for any number of analyses on any number of threads.

use std::sync::OnceLock;

use pcframe_fiber_section::YieldPoint;

use super::checks::{check, check_systems};
use super::element::Element;
use super::layout::Layout;
use super::link_element::{LinkElement, link_elements};
use super::numbering::Numbering;
use super::story::{Story, base, stories};
use super::systems::Systems;
use super::whole::Divided;
use crate::error::{FrameError, require};

/// Past this many numbers in the stiffness matrix a frame is refused: 200 stories of 50 bays need a quarter of it.
const MOST_MATRIX_ENTRIES: usize = 20_000_000;
/// A joint with less than this share of the heaviest one's mass stands for one with none.
const LEAST_MASS: f64 = 1e-4;

/// A frame whose description has been checked and whose degrees of freedom are numbered.
#[derive(Clone, Debug)]
pub struct Frame {
    pub(crate) layout: Layout,
    pub(crate) systems: Systems,
    pub(crate) numbering: Numbering,
    pub(crate) elements: Vec<Element>,
    /// The members of several pieces that have hinges.
    pub(crate) divided: Vec<Divided>,
    pub(crate) link_elements: Vec<LinkElement>,
    /// The level of the supports. Its `joints` are those that can move horizontally.
    pub(crate) base: Story,
    pub(crate) stories: Vec<Story>,
    /// The mass at each degree of freedom.
    pub(crate) mass: Vec<f64>,
    /// For each member, the deformations that leave the frame with the secondary forces of its prestress.
    pub(crate) stressing: Vec<[f64; 3]>,
    pub(crate) period: OnceLock<Result<f64, FrameError>>,
    pub(crate) overload: OnceLock<Result<Option<f64>, FrameError>>,
    pub(crate) yield_points: OnceLock<Result<Vec<YieldPoints>, FrameError>>,
}

/// First yield at each end of a member, in each direction.
pub(crate) type YieldPoints = [[Option<YieldPoint>; 2]; 2];

impl Frame {
    pub(crate) fn unstressed(layout: Layout, systems: Systems) -> Result<Self, FrameError> {
        check(&layout)?;
        check_systems(&systems, &layout)?;
        let mut base = base(&layout);
        let mut stories = stories(&layout, &base)?;
        let divided = layout.divided_members();
        let numbering = Numbering::new(&layout, &systems, &stories, &divided);
        let small = numbering.count * (numbering.bandwidth + 1) <= MOST_MATRIX_ENTRIES;
        require(small, "the frame", "have fewer joints: its stiffness matrix would hold over 20 million numbers")?;
        for top in stories.iter_mut().chain([&mut base]).flat_map(|story| &mut story.tops) {
            *top = numbering.dofs[*top][0];
        }
        base.joints.retain(|&joint| numbering.dofs[joint][0] < numbering.count);
        let mut mass = vec![0.0; numbering.room()];
        for (joint, dofs) in layout.joints.iter().zip(&numbering.dofs) {
            mass[dofs[0]] += joint.mass[0];
            mass[dofs[1]] += joint.mass[1];
        }
        mass[numbering.count] = 0.0;
        let heaviest = stories.iter().flat_map(|story| &story.tops).map(|&top| mass[top]).fold(0.0, f64::max);
        for story in &mut stories {
            story.massive_tops = story.tops.iter().copied().filter(|&top| mass[top] > LEAST_MASS * heaviest).collect();
        }
        let mut elements =
            Vec::from_iter(layout.members.iter().map(|member| Element::new(member, &layout, &numbering)));
        divided.iter().flatten().for_each(|&piece| elements[piece].is_piece = true);
        let link_elements = link_elements(&systems, &layout, &elements, &numbering, &stories);
        Ok(Self {
            divided: divided.iter().map(|pieces| Divided::new(pieces, &layout, &numbering, &elements)).collect(),
            stressing: vec![[0.0; 3]; elements.len()],
            layout,
            systems,
            numbering,
            elements,
            link_elements,
            base,
            stories,
            mass,
            period: OnceLock::new(),
            overload: OnceLock::new(),
            yield_points: OnceLock::new(),
        })
    }

    /// The description that it was made from.
    pub fn layout(&self) -> &Layout {
        &self.layout
    }

    /// Its supports that give, and its links.
    pub fn systems(&self) -> &Systems {
        &self.systems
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

    /// Zeros for each degree of freedom, and for the ground and the padding after them.
    pub(crate) fn zeros(&self) -> Vec<f64> {
        vec![0.0; self.numbering.room()]
    }

    /// The story drifts of `displacement`. The first counts from the base.
    #[inline]
    pub(crate) fn drifts<'a>(&'a self, displacement: &'a [f64]) -> impl Iterator<Item = f64> + 'a {
        self.stories.iter().scan(self.base.mean(displacement), |below, story| {
            let floor = story.mean(displacement);
            Some((floor - std::mem::replace(below, floor)) * story.inverse_height)
        })
    }

    /// A degree of freedom in words, such as "rotation at the top of story 2 column 1".
    pub(crate) fn describe(&self, dof: usize) -> String {
        for (member, element) in self.layout.members.iter().zip(&self.elements) {
            for (end, &joint) in member.joints.iter().enumerate() {
                if let Some(direction) = self.numbering.dofs[joint].iter().position(|&own| own == dof) {
                    let motion = ["horizontal motion", "vertical motion", "rotation"][direction];
                    return format!("{motion} at the {} of {}", element.end_name(end), member.name);
                }
            }
        }
        "the motion of a joint that no member reaches".to_owned()
    }
}
