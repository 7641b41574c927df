//! The order of the degrees of freedom, chosen to keep the stiffness matrix narrow.

use sprs::TriMat;
use sprs::linalg::reverse_cuthill_mckee;

use super::layout::Layout;
use super::story::Story;
use super::systems::{Link, LinkLaw, Systems};
use crate::vectors::CHUNK;

#[derive(Clone, Debug)]
pub(crate) struct Numbering {
    /// Each joint's `x`, `y` and rotation. Those of the ground are all `count`, one past the last,
    /// so that vectors with one spare entry need no test for supports.
    pub dofs: Vec<[usize; 3]>,
    pub count: usize,
    /// The furthest that an entry lies from the diagonal.
    pub bandwidth: usize,
    /// The tendons that reach further, by their place among the links.
    pub far: Vec<usize>,
}

impl Numbering {
    /// The narrowest of three orders: floor by floor, column by column, and reverse Cuthill-McKee. With links there
    /// is a fourth, floor by floor from the right, which brings the ends of a rising diagonal close together.
    /// The ends of a `divided` member count as joined.
    pub fn new(layout: &Layout, systems: &Systems, stories: &[Story], divided: &[Vec<usize>]) -> Self {
        let ends = divided.iter().map(|pieces| layout.ends_of(pieces));
        let joined = Vec::from_iter(layout.members.iter().map(|member| member.joints).chain(ends));
        let sorted = |first: usize, sign: f64| {
            let mut order: Vec<usize> = (0..layout.joints.len()).collect();
            let key = |joint: usize, axis: usize| layout.joints[joint].position[axis];
            order.sort_by(|&a, &b| {
                key(a, first)
                    .total_cmp(&key(b, first))
                    .then((sign * key(a, 1 - first)).total_cmp(&(sign * key(b, 1 - first))))
            });
            order
        };
        let numbered =
            |order: Vec<usize>| Self::in_order(layout, systems, stories, &order).banded(&joined, &systems.links);
        let mut best = numbered(sorted(1, 1.0));
        let from_the_right = (!systems.links.is_empty()).then(|| sorted(1, -1.0));
        for other in [sorted(0, 1.0), cuthill_mckee(layout.joints.len(), &joined)]
            .into_iter()
            .chain(from_the_right)
            .map(numbered)
        {
            if other.cost() < best.cost() {
                best = other;
            }
        }
        best
    }

    fn in_order(layout: &Layout, systems: &Systems, stories: &[Story], order: &[usize]) -> Self {
        // On a rigid floor every joint takes the horizontal degree of freedom of the middle one.
        let mut leader: Vec<usize> = (0..order.len()).collect();
        for story in stories.iter().filter(|_| layout.rigid_floors) {
            for &joint in &story.joints {
                leader[joint] = story.tops[story.tops.len() / 2];
            }
        }
        let mut dofs = vec![[usize::MAX; 3]; order.len()];
        let mut count = 0;
        let mut free: Vec<[bool; 3]> = layout.joints.iter().map(|joint| [!joint.fixed; 3]).collect();
        systems.releases.iter().for_each(|&(joint, directions)| free[joint] = directions);
        for &joint in order {
            for direction in (usize::from(leader[joint] != joint)..3).filter(|&direction| free[joint][direction]) {
                dofs[joint][direction] = count;
                count += 1;
            }
        }
        for joint in 0..order.len() {
            dofs[joint][0] = dofs[leader[joint]][0];
            dofs[joint] = dofs[joint].map(|dof| dof.min(count));
        }
        Self { dofs, count, bandwidth: 0, far: Vec::new() }
    }

    /// With the band that the `joined` pairs and the `links` need. Tendons stay outside it where that costs less.
    fn banded(self, joined: &[[usize; 2]], links: &[Link]) -> Self {
        let span = |link: &Link| self.span(link.terms.iter().map(|&(joint, direction, _)| self.dofs[joint][direction]));
        let pairs = joined.iter().map(|pair| self.span(pair.iter().flat_map(|&joint| self.dofs[joint])));
        let near = links.iter().filter(|link| !matches!(link.law, LinkLaw::Tendon(_))).map(span);
        let bandwidth = pairs.chain(near).max().unwrap_or(0);
        let far = Vec::from_iter((0..links.len()).filter(|&link| span(&links[link]) > bandwidth));
        let whole = Self { bandwidth: links.iter().map(span).fold(bandwidth, usize::max), ..self.clone() };
        let narrow = Self { bandwidth, far, ..self };
        if narrow.cost() < whole.cost() { narrow } else { whole }
    }

    /// About the work for one degree of freedom in one factorisation and the six or seven solutions that follow it.
    fn cost(&self) -> usize {
        let far = self.far.len();
        self.bandwidth * (self.bandwidth + 4 * far + 26) + 13 * far + far.pow(3) / self.count.max(1)
    }

    /// The length of a vector: the degrees of freedom, the ground, and zeros up to a whole number of chunks.
    pub fn room(&self) -> usize {
        (self.count + 1).next_multiple_of(CHUNK)
    }

    /// The bandwidth that couples all of `dofs`.
    pub fn span(&self, dofs: impl Iterator<Item = usize> + Clone) -> usize {
        let free = dofs.filter(|&dof| dof < self.count);
        free.clone().max().unwrap_or(0) - free.min().unwrap_or(0)
    }
}

fn cuthill_mckee(joints: usize, joined: &[[usize; 2]]) -> Vec<usize> {
    let mut graph = TriMat::new((joints, joints));
    for &[from, to] in joined {
        graph.add_triplet(from, to, 1.0);
        graph.add_triplet(to, from, 1.0);
    }
    reverse_cuthill_mckee(graph.to_csr::<usize>().view()).perm.vec()
}

#[cfg(test)]
mod tests {
    use pcframe_material::Bilinear;

    use crate::*;

    /// Twenty stories of ten bays on springs, with or without a tendon up each column line.
    fn frame(has_tendons: bool) -> Frame {
        let joint = |at: usize| Joint {
            position: [(at % 11) as f64, (at / 11) as f64],
            fixed: at < 11,
            mass: [1.0; 2],
            ..Joint::default()
        };
        let member = |joints: [usize; 2]| Member {
            joints,
            story: joints[1] / 11 - 1,
            axial_rigidity: 1e9,
            flexural_rigidity: 1e8,
            ..Member::default()
        };
        let beams = (11..231).filter(|at| at % 11 > 0).map(|at| [at - 1, at]);
        let members = (11..231).map(|at| [at - 11, at]).chain(beams).map(member).collect();
        let mut systems = Systems::default();
        let tendon = UnbondedTendon::new(Bilinear::new(1.5e9, 2e11, 0.01).unwrap().into(), 1e-3, 1e9, 20.0);
        for line in 0..11 {
            systems.releases.push((line, [false, true, false]));
            systems.links.push(Link::new("", vec![(line, 1, 1.0)], LinkLaw::Elastic(1e9)));
            let terms = vec![(line, 1, -1.0), (220 + line, 1, 1.0)];
            systems.links.extend(has_tendons.then(|| Link::new("", terms, LinkLaw::Tendon(tendon.clone()))));
        }
        Frame::with_systems(Layout { joints: (0..231).map(joint).collect(), members, ..Layout::default() }, systems)
            .unwrap()
    }

    #[test]
    fn tendons_up_the_columns_neither_widen_the_band_nor_slow_the_iteration() {
        let (bare, tied) = (frame(false), frame(true));
        assert_eq!((tied.numbering.bandwidth, tied.numbering.far.len()), (bare.numbering.bandwidth, 11));
        // The frame is linear, so with an exact matrix one pass ends each step.
        let curve =
            tied.pushover(&Pushover { pattern: LoadPattern::Uniform, targets: vec![1e-3], step: 1e-4 }).unwrap();
        assert_eq!((curve.work.passes, curve.status), (curve.work.steps, Status::Completed));
    }
}
