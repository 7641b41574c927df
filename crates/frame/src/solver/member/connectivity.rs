//! Where a block of members lies in the frame's vectors and matrix: gathering from them, and scattering to them.

use pcframe_lanes::Real;

use crate::solver::band::Shape;
use crate::structure::element::MOTIONS;
use crate::structure::frame::Frame;
use crate::vectors::CHUNK;

/// The entries on and above the diagonal of a member's 6 x 6 stiffness matrix.
const ENTRIES: usize = 21;

pub(super) struct Connectivity {
    /// For each lane in use, the places of its `ENTRIES` in the matrix.
    places: Vec<[u32; ENTRIES]>,
    /// Spare lanes hang on the ground.
    dofs: [[u32; 6]; CHUNK],
}

impl Connectivity {
    pub fn new(frame: &Frame, members: &[usize], shape: Shape) -> Self {
        let mut dofs = [[shape.size as u32; 6]; CHUNK];
        let mut places = Vec::new();
        for (lane, own) in members.iter().map(|&member| frame.elements[member].dofs).enumerate() {
            dofs[lane] = own.map(|dof| dof as u32);
            let mut pairs = (0..6).flat_map(|row| (row..6).map(move |column| (own[row], own[column])));
            let place =
                |entry| pairs.next().and_then(|(row, column)| shape.find(row, column)).unwrap_or(shape.spare(entry));
            places.push(std::array::from_fn(place).map(|place| place as u32));
        }
        Self { places, dofs }
    }

    /// The four motions of each member under a vector over the degrees of freedom.
    #[inline(always)]
    pub fn motions<T: Real>(&self, like: T, vector: &[f64]) -> [T; 4] {
        let mut motions = [like.zero(); 4];
        for (index, motion) in motions.iter_mut().enumerate() {
            *motion = motion.gather(
                #[inline(always)]
                |lane| {
                    let at = |dof: usize| vector[self.dofs[lane][dof] as usize];
                    if index < 2 { at(2 * index + 1) - at(2 * index) } else { at(index + 2) }
                },
            );
        }
        motions
    }

    /// Adds the upper triangle of each member's stiffness over its motions: stretch `e`, sway `d`, rotations `a` and `b`.
    #[inline(always)]
    pub fn add_stiffness<T: Real>(&self, [ee, ed, ea, eb, dd, da, db, aa, ab, bb]: [T; 10], matrix: &mut [f64]) {
        #[rustfmt::skip]
        let entries: [T; ENTRIES] = [
            ee, -ee,  ed, -ed, -ea, -eb,
                 ee, -ed,  ed,  ea,  eb,
                      dd, -dd, -da, -db,
                           dd,  da,  db,
                                aa,  ab,
                                     bb,
        ];
        for (lane, places) in self.places.iter().enumerate().take(T::LANES) {
            for (&place, entry) in places.iter().zip(&entries) {
                matrix[place as usize] += entry.lanes()[lane];
            }
        }
    }

    /// Subtracts from `load` the `forces` on each member's four motions.
    #[inline(always)]
    pub fn subtract_forces<T: Real>(&self, forces: &[T; 4], load: &mut [f64]) {
        for (lane, dofs) in self.dofs[..T::LANES].iter().enumerate().take(self.places.len()) {
            for (&dof, (motion, positive)) in dofs.iter().zip(MOTIONS) {
                let value = forces[motion].lanes()[lane];
                load[dof as usize] -= if positive { value } else { -value };
            }
        }
    }
}
