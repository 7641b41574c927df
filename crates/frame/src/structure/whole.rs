//! Whole members: what lies between two real joints, however many pieces the layout cuts it into.

use super::element::{Element, Symmetric};
use super::layout::{Layout, Member};
use super::numbering::Numbering;

impl Layout {
    /// The members grouped into whole ones, each from its bottom or left piece on. Two pieces are of one whole if they
    /// run on in a line through a joint that nothing else meets and that is not fixed.
    #[doc(hidden)]
    pub fn whole_members(&self) -> Vec<Vec<usize>> {
        let mut meeting = vec![Vec::new(); self.joints.len()];
        for (index, member) in self.members.iter().enumerate() {
            member.joints.iter().for_each(|&joint| meeting[joint].push(index));
        }
        let is_upright = |member: usize| self.members[member].extent(self)[1] > 0.0;
        let neighbour = |member: usize, end: usize| {
            let joint = self.members[member].joints[end];
            let [one, other] = meeting[joint][..] else { return None };
            let next = one + other - member;
            let runs_on = self.members[next].joints[1 - end] == joint && is_upright(next) == is_upright(member);
            (runs_on && !self.joints[joint].fixed).then_some(next)
        };
        let firsts = (0..self.members.len()).filter(|&member| neighbour(member, 0).is_none());
        firsts.map(|first| std::iter::successors(Some(first), |&piece| neighbour(piece, 1)).collect()).collect()
    }

    /// Those of several pieces that have a hinge.
    #[doc(hidden)]
    pub fn divided_members(&self) -> Vec<Vec<usize>> {
        let is_hinged = |&piece: &usize| self.members[piece].hinges.iter().any(Option::is_some);
        self.whole_members().into_iter().filter(|pieces| pieces.len() > 1 && pieces.iter().any(is_hinged)).collect()
    }

    /// The first joint of the first of `pieces`, and the last of the last.
    pub(crate) fn ends_of(&self, pieces: &[usize]) -> [usize; 2] {
        [self.members[pieces[0]].joints[0], self.members[pieces[pieces.len() - 1]].joints[1]]
    }
}

/// A member of several pieces, as the one element that it would be if it were not divided.
#[derive(Clone, Debug)]
pub(crate) struct Divided {
    pub element: Element,
    pub pieces: Vec<Piece>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Piece {
    pub member: usize,
    /// Where its two faces lie, from 0 to 1 between those of the whole.
    faces: [f64; 2],
}

impl Piece {
    /// What the piece's basic deformations add to those of the whole.
    pub fn deformations(&self, [stretch, first, second]: [f64; 3]) -> [f64; 3] {
        let [from, to] = self.faces;
        [stretch, (1.0 - from) * first + (1.0 - to) * second, from * first + to * second]
    }

    /// The same for a flexibility.
    pub fn flexibility(&self, own: &Symmetric) -> Symmetric {
        let [from, to] = self.faces;
        let under = |forces| self.deformations(own.times(forces));
        let ([nn, ni, nj], [_, ii, ij]) = (under([1.0, 0.0, 0.0]), under([0.0, 1.0 - from, 1.0 - to]));
        Symmetric { nn, ni, nj, ii, ij, jj: under([0.0, from, to])[2] }
    }
}

impl Divided {
    pub fn new(members: &[usize], layout: &Layout, numbering: &Numbering, elements: &[Element]) -> Self {
        let [first, last] = [members[0], members[members.len() - 1]].map(|member| &layout.members[member]);
        let rigid_ends = [first.rigid_ends[0], last.rigid_ends[1]];
        let whole = Member { joints: layout.ends_of(members), rigid_ends, ..first.clone() };
        let mut element = Element::new(&whole, layout, numbering);
        let along = |joint: usize| layout.joints[joint].position[usize::from(element.is_column)];
        let piece = |&member: &usize| {
            let own = &layout.members[member];
            let from = along(own.joints[0]) + own.rigid_ends[0] - along(whole.joints[0]) - rigid_ends[0];
            Piece { member, faces: [from, from + elements[member].length].map(|face| face / element.length) }
        };
        let pieces = Vec::from_iter(members.iter().map(piece));
        let add =
            |sum: Symmetric, piece: &Piece| sum.plus(1.0, &piece.flexibility(&elements[piece.member].flexibility));
        element.flexibility = pieces.iter().fold(element.flexibility.scaled(0.0), add);
        Self { element, pieces }
    }
}
