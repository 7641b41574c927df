//! Which members share a vector.

use crate::structure::frame::Frame;
use crate::structure::layout::Hinge;

pub(super) struct Grouping {
    /// The members of each block.
    pub groups: Vec<Vec<usize>>,
    /// How many blocks, from the first, have a stiffness that can change.
    pub varying: usize,
    /// The block and lane of each member.
    pub homes: Vec<(usize, usize)>,
    /// For each block, the lane and story of its columns.
    pub columns: Vec<Vec<(usize, usize)>>,
}

impl Grouping {
    pub fn new(frame: &Frame, nonlinear: bool, lanes: usize) -> Self {
        // Members with like hinges share vectors. Linear members get vectors of their own, since they sit out the
        // iteration: were some to fill up a vector that does not, the rounding would depend on the width.
        let kinds = |member: usize| {
            let kind = |hinge: &Option<Hinge>| hinge.as_ref().map_or(2, |hinge| u8::from(hinge.section().is_none()));
            let [first, second] = frame.layout.members[member].hinges.each_ref().map(kind);
            (first.min(second), first, second, !frame.elements[member].is_column)
        };
        let varies =
            |&member: &usize| nonlinear && (kinds(member).0 < 2 || frame.elements[member].geometry.p_delta > 0.0);
        let (mut varying, linear): (Vec<usize>, Vec<usize>) = (0..frame.elements.len()).partition(varies);
        varying.sort_by_key(|&member| kinds(member));
        let groups = Vec::from_iter(varying.chunks(lanes).chain(linear.chunks(lanes)).map(<[usize]>::to_vec));
        let (mut homes, mut columns) = (vec![(0, 0); frame.elements.len()], vec![Vec::new(); groups.len()]);
        for (block, group) in groups.iter().enumerate() {
            for (lane, &member) in group.iter().enumerate() {
                homes[member] = (block, lane);
                columns[block]
                    .extend(frame.elements[member].is_column.then_some((lane, frame.layout.members[member].story)));
            }
        }
        Self { groups, varying: varying.len().div_ceil(lanes), homes, columns }
    }
}
