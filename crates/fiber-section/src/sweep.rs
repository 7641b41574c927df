//! One trial on its way through the fibres of a bundle. This is the innermost loop of every analysis.

use pcframe_lanes::Real;
use pcframe_material::{Law, Response};

use crate::resultants::{Deformation, SectionResponse};

/// How the fibres' strain follows the section's.
#[derive(Clone, Copy)]
pub(crate) struct Link<T> {
    pub origin: Deformation<T>,
    pub bond: T,
    /// The part of the bond factor that fades with curvature, and its rate as a power of two.
    pub fading_bond: Option<(T, T)>,
}

impl<T: Real> Link<T> {
    /// The fibres' own deformation, and the bond factor.
    #[inline(always)]
    pub fn follow(&self, section: &Deformation<T>) -> (Deformation<T>, T) {
        let bond = match self.fading_bond {
            Some((fading, rate)) => fading.mul_add((rate * section.curvature.abs()).exp2(), self.bond),
            None => self.bond,
        };
        let axial_strain = bond.mul_add(section.axial_strain, self.origin.axial_strain);
        (Deformation { axial_strain, curvature: bond.mul_add(section.curvature, self.origin.curvature) }, bond)
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Layer<T> {
    pub height: T,
    pub area: T,
}

/// What accepting a trial would change.
#[derive(Clone)]
pub(crate) struct Changes<T> {
    /// The fibres' own deformation in each copy.
    pub own: [Deformation<T>; 2],
    /// Which fibres, and their stresses. Only the first `count` entries hold.
    pub fibers: Vec<usize>,
    pub stresses: Vec<T>,
    pub count: usize,
}

pub(crate) struct Sweep<'a, T, const COPIES: usize> {
    own: [Deformation<T>; COPIES],
    bond: [T; COPIES],
    sums: [SectionResponse<T>; COPIES],
    changes: &'a mut Changes<T>,
    change_count: usize,
    next_fiber: usize,
}

impl<'a, T: Real, const COPIES: usize> Sweep<'a, T, COPIES> {
    #[inline(always)]
    pub fn new(link: &Link<T>, at: &[Deformation<T>; 2], changes: &'a mut Changes<T>) -> Self {
        let (mut own, mut bond) = ([at[0]; COPIES], [link.bond; COPIES]);
        for copy in 0..COPIES {
            (own[copy], bond[copy]) = link.follow(&at[copy]);
        }

        Self { own, bond, sums: [SectionResponse::zero(link.bond); COPIES], changes, change_count: 0, next_fiber: 0 }
    }

    /// Adds the next layers, which have `FIBERS` fibres in all copies together.
    #[inline(always)]
    pub fn add<L: Law<T>, const LAYERS: usize, const FIBERS: usize>(
        &mut self,
        law: &L,
        layers: &[Layer<T>; LAYERS],
        states: &[L::State; FIBERS],
    ) {
        let (mut strains, mut changing) = ([self.bond[0]; FIBERS], false);
        for fiber in 0..FIBERS {
            strains[fiber] = self.own[fiber % COPIES].strain_at(layers[fiber / COPIES].height);
            changing |= law.would_change(&states[fiber], strains[fiber]);
        }
        // The law is called in both arms, so that in the second the compiler drops what only a change needs.
        let responses = if changing {
            let fibers = &mut self.changes.fibers[self.change_count..][..FIBERS];
            let stresses = &mut self.changes.stresses[self.change_count..][..FIBERS];
            let responses = law.respond_each(states, strains);
            for fiber in 0..FIBERS {
                (fibers[fiber], stresses[fiber]) = (self.next_fiber + fiber, responses[fiber].stress);
            }
            self.change_count += FIBERS;
            responses
        } else {
            law.respond_each(states, strains)
        };
        self.next_fiber += FIBERS;
        for (fiber, Response { stress, tangent }) in responses.into_iter().enumerate() {
            let (Layer { height, area }, SectionResponse { forces, stiffness }) =
                (layers[fiber / COPIES], &mut self.sums[fiber % COPIES]);
            let first_moment = area * height;
            forces.axial = area.mul_add(stress, forces.axial);
            forces.moment = (-first_moment).mul_add(stress, forces.moment);
            stiffness.axial = area.mul_add(tangent, stiffness.axial);
            stiffness.coupling = (-first_moment).mul_add(tangent, stiffness.coupling);
            stiffness.flexural = (first_moment * height).mul_add(tangent, stiffness.flexural);
        }
    }

    /// Adds what was found to `sums`.
    #[inline(always)]
    pub fn finish(self, sums: &mut [SectionResponse<T>; 2]) {
        for ((sum, own), bond) in sums.iter_mut().zip(self.sums).zip(self.bond) {
            sum.forces.axial += own.forces.axial;
            sum.forces.moment += own.forces.moment;
            sum.stiffness = sum.stiffness.plus(bond, &own.stiffness);
        }
        self.changes.count = self.change_count;
        self.changes.own[..COPIES].copy_from_slice(&self.own);
    }
}
