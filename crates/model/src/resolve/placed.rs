//! Where the members of the file went in the layout.

use std::ops::Range;

use pcframe_files::Diagnostic;
use pcframe_frame::Layout;

use super::member::CheckedHinge;
use crate::results::common::MemberKind;

/// A column or a whole beam of the file, and the members of the layout that it became.
#[derive(Clone, Debug)]
pub(crate) struct Placed {
    pub kind: MemberKind,
    /// The story that it stands in or tops, from 1; 0 for a foundation beam.
    pub story: usize,
    /// The column line or the bay, from 0 at the left.
    pub position: usize,
    /// The place of its story in the file's list.
    pub entry: usize,
    pub members: Range<usize>,
    pub section: String,
    /// Whether an unbonded tendon presses on it.
    pub pressed: bool,
    pub hinges: [Option<CheckedHinge>; 2],
}

impl Placed {
    /// The places in `all` of those that make the members `whole` of the layout.
    pub fn among(all: &[Self], whole: &[usize]) -> Vec<usize> {
        let mut places =
            Vec::from_iter(whole.iter().map(|&member| all.partition_point(|own| own.members.end <= member)));
        places.dedup();
        places
    }

    /// From the first joint of `whole` to its last.
    pub fn length(layout: &Layout, whole: &[usize]) -> f64 {
        let joint = |member: usize, end: usize| layout.joints[layout.members[member].joints[end]].position;
        let (from, to) = (joint(whole[0], 0), joint(whole[whole.len() - 1], 1));
        to[0] - from[0] + to[1] - from[1]
    }

    /// The member of the layout that holds its first or its second end.
    pub fn member_at(&self, end: usize) -> usize {
        if end == 0 { self.members.start } else { self.members.end - 1 }
    }

    /// The member at its middle, and whether the middle is that member's first joint rather than its own middle.
    pub fn middle(&self) -> (usize, bool) {
        (self.members.start + self.members.len() / 2, self.members.len().is_multiple_of(2))
    }

    pub fn name(&self) -> String {
        match self.story {
            0 => format!("foundation beam {}", self.position + 1),
            story => format!("story {story} {} {}", self.kind, self.position + 1),
        }
    }

    /// `error` at this member's place in the frame.
    pub fn blame(&self, error: Diagnostic) -> Diagnostic {
        match self.story {
            0 => error.within("foundation_beam"),
            _ => error.within(self.kind).within(self.entry).within("stories"),
        }
    }
}
