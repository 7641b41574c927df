//! The elastic part of a member, and how it hangs between its joints.
//!
//! A member has three basic forces `q`: its axial force and the bending moments at its two faces. Their partners `v`
//! are its lengthening and the rotations of its ends against its chord. Its joints move it through four motions:
//! stretch, sway (the second joint across the axis, less the first) and the two joint rotations.

use pcframe_lanes::{Real, lanewise};

use super::layout::{Drape, Layout, Member};
use super::numbering::Numbering;

lanewise! {
    /// A symmetric matrix over the basic forces: `n` is the axial one, `i` and `j` the end moments.
    pub(crate) struct Symmetric { pub nn, pub ni, pub nj, pub ii, pub ij, pub jj }
}

impl<T: Real> Symmetric<T> {
    #[inline(always)]
    pub fn times(&self, [n, i, j]: [T; 3]) -> [T; 3] {
        [
            self.nn.mul_add(n, self.ni.mul_add(i, self.nj * j)),
            self.ni.mul_add(n, self.ii.mul_add(i, self.ij * j)),
            self.nj.mul_add(n, self.ij.mul_add(i, self.jj * j)),
        ]
    }

    #[inline(always)]
    pub fn scaled(&self, factor: T) -> Self {
        let Self { nn, ni, nj, ii, ij, jj } = *self;
        Self { nn: nn * factor, ni: ni * factor, nj: nj * factor, ii: ii * factor, ij: ij * factor, jj: jj * factor }
    }

    /// `self + factor*other`.
    #[inline(always)]
    pub fn plus(&self, factor: T, other: &Self) -> Self {
        Self {
            nn: factor.mul_add(other.nn, self.nn),
            ni: factor.mul_add(other.ni, self.ni),
            nj: factor.mul_add(other.nj, self.nj),
            ii: factor.mul_add(other.ii, self.ii),
            ij: factor.mul_add(other.ij, self.ij),
            jj: factor.mul_add(other.jj, self.jj),
        }
    }

    #[inline(always)]
    pub fn inverse(&self) -> Self {
        let Self { nn, ni, nj, ii, ij, jj } = *self;
        let cofactors = Self {
            nn: ii * jj - ij * ij,
            ni: nj * ij - ni * jj,
            nj: ni * ij - nj * ii,
            ii: nn * jj - nj * nj,
            ij: ni * nj - nn * ij,
            jj: nn * ii - ni * ni,
        };
        cofactors.scaled(dot([nn, ni, nj], [cofactors.nn, cofactors.ni, cofactors.nj]).recip())
    }
}

#[inline(always)]
pub(crate) fn dot<T: Real>(a: [T; 3], b: [T; 3]) -> T {
    a[0].mul_add(b[0], a[1].mul_add(b[1], a[2] * b[2]))
}

/// `a + factor*b`.
#[inline(always)]
pub(crate) fn plus<T: Real>(a: [T; 3], factor: T, b: [T; 3]) -> [T; 3] {
    [factor.mul_add(b[0], a[0]), factor.mul_add(b[1], a[1]), factor.mul_add(b[2], a[2])]
}

lanewise! {
    /// The map between a member's four motions and its basic deformations.
    pub(crate) struct Geometry {
        /// The rotation of the chord for a unit sway, and the rigid lengths over the flexible one.
        pub chord, pub first_arm, pub second_arm,
        /// One over the flexible length for a column with P-delta, else zero.
        pub p_delta,
    }
}

impl<T: Real> Geometry<T> {
    #[inline(always)]
    pub fn deformations(&self, [stretch, sway, first, second]: [T; 4]) -> [T; 3] {
        let chord = self.chord * sway - self.first_arm.mul_add(first, self.second_arm * second);
        [stretch, chord - first, second - chord]
    }

    /// The transpose of `deformations`: the forces that do work on the four motions.
    #[inline(always)]
    pub fn forces(&self, [axial, first, second]: [T; 3]) -> [T; 4] {
        let rise = second - first;
        [axial, -(self.chord * rise), self.first_arm * rise - first, self.second_arm.mul_add(rise, second)]
    }
}

/// For each of a member's six degrees of freedom, the motion that it takes part in, and whether with a positive sign.
pub(crate) const MOTIONS: [(usize, bool); 6] = [(0, false), (0, true), (1, false), (1, true), (2, true), (3, true)];

#[derive(Clone, Debug)]
pub(crate) struct Element {
    pub is_column: bool,
    /// Whether it is a piece of a divided member that has hinges.
    pub is_piece: bool,
    /// Both joints along the axis, both across it, and both rotations.
    pub dofs: [usize; 6],
    pub geometry: Geometry,
    /// The length between the rigid zones.
    pub length: f64,
    pub flexibility: Symmetric,
}

impl Element {
    pub fn new(member: &Member, layout: &Layout, numbering: &Numbering) -> Self {
        let [dx, dy] = member.extent(layout);
        let is_column = dy > 0.0;
        let length = dx.max(dy) - member.rigid_ends[0] - member.rigid_ends[1];
        let [first, second] = member.joints.map(|joint| numbering.dofs[joint]);
        let (along, across) = if is_column { (1, 0) } else { (0, 1) };
        let mut dofs = [first[along], second[along], first[across], second[across], first[2], second[2]];
        if dofs[0] == dofs[1] {
            // A beam in a rigid floor cannot stretch, and pulls on nothing.
            dofs[..2].fill(numbering.count);
        }
        let geometry = Geometry {
            chord: if is_column { -1.0 } else { 1.0 } / length,
            first_arm: member.rigid_ends[0] / length,
            second_arm: member.rigid_ends[1] / length,
            p_delta: if is_column && layout.p_delta { 1.0 / length } else { 0.0 },
        };
        let (bending, shear) = (length / (6.0 * member.flexural_rigidity), member.shear_compliance() / length);
        let (near, far) = (2.0 * bending + shear, bending - shear);
        let flexibility =
            Symmetric { nn: length / member.axial_rigidity, ni: 0.0, nj: 0.0, ii: near, ij: far, jj: near };
        Self { is_column, is_piece: false, dofs, geometry, length, flexibility }
    }

    pub fn end_name(&self, end: usize) -> &'static str {
        (if self.is_column { ["bottom", "top"] } else { ["left end", "right end"] })[end]
    }

    /// The four motions of `displacement`.
    pub fn motions(&self, displacement: &[f64]) -> [f64; 4] {
        let at = self.dofs.map(|dof| displacement[dof]);
        [at[1] - at[0], at[3] - at[2], at[4], at[5]]
    }

    /// What `forces` on the four motions amount to at the six degrees of freedom.
    pub fn joint_forces(forces: [f64; 4]) -> [f64; 6] {
        MOTIONS.map(|(motion, positive)| if positive { forces[motion] } else { -forces[motion] })
    }

    /// The rows, columns and entries that a `stiffness` over the basic forces gives the matrix of the frame.
    pub fn entries(&self, stiffness: &Symmetric) -> impl Iterator<Item = (usize, usize, f64)> {
        self.dofs.into_iter().zip(MOTIONS).flat_map(move |(column, (motion, positive))| {
            let mut motions = [0.0; 4];
            motions[motion] = if positive { 1.0 } else { -1.0 };
            let forces = self.geometry.forces(stiffness.times(self.geometry.deformations(motions)));
            self.dofs.into_iter().zip(Self::joint_forces(forces)).map(move |(row, entry)| (row, column, entry))
        })
    }

    /// P-delta, as the tilts of the flexible length and of the two rigid arms. Each is a combination `c` of the four
    /// motions with a factor `k`, and puts the forces `N*k*(c.motions)*c` on them.
    pub fn tilts(&self, member: &Member) -> impl Iterator<Item = ([f64; 4], f64)> {
        let ([first, second], p_delta) = (member.rigid_ends, self.geometry.p_delta);
        [([0.0, 1.0, first, second], p_delta), ([0.0, 0.0, 1.0, 0.0], first), ([0.0, 0.0, 0.0, 1.0], second)]
            .into_iter()
            .filter(move |(_, factor)| p_delta > 0.0 && *factor > 0.0)
    }

    /// The midspan moment of the simply supported beam under its load.
    pub fn free_moment(&self, member: &Member) -> f64 {
        member.load * self.length * self.length / 8.0
    }

    /// What the simply supported beam under its load hands to its six degrees of freedom.
    pub fn carried_load(&self, member: &Member) -> [f64; 6] {
        let force = member.rigid_ends.map(|arm| member.load * (0.5 * self.length + arm));
        let moment = member.rigid_ends.map(|arm| 0.5 * member.load * (self.length + arm) * arm);
        [0.0, 0.0, -force[0], -force[1], -moment[0], moment[1]]
    }

    /// The basic deformations under an axial force and a parabola of moment given at the start, middle and end.
    pub fn deformations_under(&self, member: &Member, axial: f64, [start, middle, end]: [f64; 3]) -> [f64; 3] {
        let bulge = (middle - 0.5 * (start + end)) * self.length / (3.0 * member.flexural_rigidity);
        plus(self.flexibility.times([axial, start, end]), bulge, [0.0, 1.0, 1.0])
    }

    /// The downward deflection of the middle from the chord under such a parabola of moment.
    pub fn sag_under(&self, member: &Member, [start, middle, end]: [f64; 3]) -> f64 {
        (start + 10.0 * middle + end) * self.length * self.length / (96.0 * member.flexural_rigidity)
            + (middle - 0.5 * (start + end)) * member.shear_compliance()
    }
}

impl Member {
    fn shear_compliance(&self) -> f64 {
        self.shear_rigidity.map_or(0.0, f64::recip)
    }
}

impl Drape {
    /// The moment that the tendon puts on the concrete at the start, middle and end.
    pub(crate) fn primary_moments(&self) -> [f64; 3] {
        self.eccentricity.map(|eccentricity| -self.force * eccentricity)
    }
}
