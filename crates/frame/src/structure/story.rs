//! The stories that the columns make.

use super::layout::{Layout, Member};
use crate::error::{FrameError, require};

#[derive(Clone, Debug, Default)]
pub(crate) struct Story {
    pub height: f64,
    /// The `y` of its floor.
    pub level: f64,
    pub inverse_height: f64,
    /// One over the number of its columns.
    pub share: f64,
    /// The horizontal degrees of freedom of its columns' top joints.
    pub tops: Vec<usize>,
    /// Those of them that have mass.
    pub massive_tops: Vec<usize>,
    /// Every joint of the floor above it, those inside beams too.
    pub joints: Vec<usize>,
}

impl Story {
    /// The mean of `values` over the floor's column joints, horizontally.
    #[inline]
    pub fn mean(&self, values: &[f64]) -> f64 {
        self.tops.iter().map(|&dof| values[dof]).sum::<f64>() * self.share
    }

    /// The same for accelerations. No force sets those of a joint without mass, so a floor with none gives NaN.
    #[inline]
    pub fn acceleration(&self, values: &[f64]) -> f64 {
        if self.massive_tops.len() == self.tops.len() {
            return self.mean(values);
        }
        self.massive_tops.iter().map(|&dof| values[dof]).sum::<f64>() / self.massive_tops.len() as f64
    }
}

/// The level of the first story's feet, as a story with no height. Its `tops` still hold joint numbers.
pub(super) fn base(layout: &Layout) -> Story {
    let columns = layout.members.iter().filter(|member| member.story == 0 && member.extent(layout)[1] > 0.0);
    let tops: Vec<usize> = columns.map(|column| column.joints[0]).collect();
    let level = tops.iter().map(|&joint| layout.joints[joint].position[1]).fold(f64::INFINITY, f64::min);
    let joints = (0..layout.joints.len()).filter(|&joint| layout.joints[joint].position[1] <= level).collect();
    Story { level, share: 1.0 / tops.len() as f64, tops, joints, ..Story::default() }
}

/// The stories above `base`, likewise.
pub(super) fn stories(layout: &Layout, base: &Story) -> Result<Vec<Story>, FrameError> {
    let mut stories = vec![Story::default(); layout.members.iter().map(|member| member.story + 1).max().unwrap_or(1)];
    let level = |member: &Member| layout.joints[member.joints[1]].position[1];
    for member in layout.members.iter().filter(|member| member.story > 0 || level(member) != base.level) {
        let (story, rise) = (&mut stories[member.story], member.extent(layout)[1]);
        if rise > 0.0 {
            (story.height, story.level) = (rise, level(member));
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
