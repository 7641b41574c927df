//! The order of the freedoms, chosen to keep the stiffness matrix narrow.

use sprs::TriMat;
use sprs::linalg::reverse_cuthill_mckee;

use super::layout::Layout;
use super::story::Story;
use crate::vectors::CHUNK;

#[derive(Clone, Debug)]
pub(crate) struct Numbering {
    /// The freedoms `x`, `y` and rotation of each joint. Those of the ground are all `count`, one past the last,
    /// so that vectors with one spare entry need no test for supports.
    pub freedoms: Vec<[usize; 3]>,
    pub count: usize,
    /// The furthest that an entry lies from the diagonal.
    pub bandwidth: usize,
}

impl Numbering {
    /// The narrowest of three orders: floor by floor, column by column, and reverse Cuthill-McKee.
    pub fn new(layout: &Layout, stories: &[Story]) -> Self {
        let sorted = |first: usize| {
            let mut order: Vec<usize> = (0..layout.joints.len()).collect();
            let key = |joint: usize, axis: usize| layout.joints[joint].position[axis];
            order.sort_by(|&a, &b| {
                key(a, first).total_cmp(&key(b, first)).then(key(a, 1 - first).total_cmp(&key(b, 1 - first)))
            });
            order
        };
        let [mut best, others @ ..] =
            [sorted(1), sorted(0), cuthill_mckee(layout)].map(|order| Self::in_order(layout, stories, &order));
        for other in others {
            if other.bandwidth < best.bandwidth {
                best = other;
            }
        }
        best
    }

    fn in_order(layout: &Layout, stories: &[Story], order: &[usize]) -> Self {
        // On a rigid floor every joint takes the horizontal freedom of the middle one.
        let mut leader: Vec<usize> = (0..order.len()).collect();
        for story in stories.iter().filter(|_| layout.rigid_floors) {
            for &joint in &story.joints {
                leader[joint] = story.tops[story.tops.len() / 2];
            }
        }
        let mut freedoms = vec![[usize::MAX; 3]; order.len()];
        let mut count = 0;
        for &joint in order.iter().filter(|&&joint| !layout.joints[joint].fixed) {
            for freedom in &mut freedoms[joint][usize::from(leader[joint] != joint)..] {
                *freedom = count;
                count += 1;
            }
        }
        for joint in 0..order.len() {
            freedoms[joint][0] = freedoms[leader[joint]][0];
            freedoms[joint] = freedoms[joint].map(|freedom| freedom.min(count));
        }
        let mut numbering = Self { freedoms, count, bandwidth: 0 };
        let spans = layout
            .members
            .iter()
            .map(|member| numbering.span(member.joints.iter().flat_map(|&joint| numbering.freedoms[joint])));
        numbering.bandwidth = spans.max().unwrap_or(0);
        numbering
    }

    /// The length of a vector over the freedoms: they, the ground, and zeros up to a whole number of chunks.
    pub fn room(&self) -> usize {
        (self.count + 1).next_multiple_of(CHUNK)
    }

    /// The bandwidth that couples all of `freedoms`.
    pub fn span(&self, freedoms: impl Iterator<Item = usize> + Clone) -> usize {
        let free = freedoms.filter(|&freedom| freedom < self.count);
        free.clone().max().unwrap_or(0) - free.min().unwrap_or(0)
    }
}

fn cuthill_mckee(layout: &Layout) -> Vec<usize> {
    let mut graph = TriMat::new((layout.joints.len(), layout.joints.len()));
    for [from, to] in layout.members.iter().map(|member| member.joints) {
        graph.add_triplet(from, to, 1.0);
        graph.add_triplet(to, from, 1.0);
    }
    reverse_cuthill_mckee(graph.to_csr::<usize>().view()).perm.vec()
}
