//! Fibres of one law, from one section a lane. This is the innermost loop of every analysis.

use std::f64::consts::LOG2_E;

use pcframe_lanes::Real;
use pcframe_material::{Law, LawUser};

use crate::fibers::Group;
use crate::{Deformation, Forces, SectionResponse, Stiffness};

pub(crate) trait Bundle<T>: Send + Sync {
    /// Adds the fibres' forces and stiffness at `at` to `sum`, and keeps their stresses for `commit`.
    fn respond(&mut self, at: &Deformation<T>, sum: &mut SectionResponse<T>);
    /// Accepts `at`, which must be what `respond` last saw.
    fn commit(&mut self, at: &Deformation<T>);
    /// The forces in `lane` at the last trial.
    fn forces(&self, lane: usize) -> Forces;
    /// The stress of the first fibre at the last trial.
    fn first_stress(&self) -> T;
    /// Height and residual strength ratio of each concrete fibre in `lane`.
    fn residual_strengths(&self, lane: usize) -> Vec<(f64, f64)>;
    fn duplicate(&self) -> Box<dyn Bundle<T>>;
}

/// Packs one group a lane; all must follow the law of `first`. An empty lane has no area and never strains.
pub(crate) fn bundle<T: Real>(like: T, first: &Group, lanes: &[Option<&Group>]) -> Box<dyn Bundle<T>> {
    let column = |value: &dyn Fn(&Group) -> f64| like.gather_slowly(&|lane| lanes[lane].map_or(0.0, value));
    let count = lanes.iter().flatten().map(|group| group.fibers.len()).max().unwrap_or(0);
    let decays = lanes.iter().flatten().any(|group| group.bond.decay.is_some());
    let parts = Parts {
        link: Link {
            origin: Deformation {
                axial_strain: column(&|group| group.origin.axial_strain),
                curvature: column(&|group| group.origin.curvature),
            },
            bond: column(&|group| group.bond.limit),
            fading_bond: decays.then(|| {
                let fading = column(&|group| group.bond.decay.map_or(0.0, |_| 1.0 - group.bond.limit));
                (fading, column(&|group| -LOG2_E * group.bond.decay.unwrap_or(0.0)))
            }),
        },
        // A section with fewer fibres repeats its last one with no area.
        fibers: (0..count)
            .map(|index| {
                let height = column(&|group| group.fibers[index.min(group.fibers.len() - 1)].0);
                (height, column(&|group| group.fibers.get(index).map_or(0.0, |fiber| fiber.1)))
            })
            .collect(),
    };
    first.material.in_lanes(like, &|lane| lanes[lane].map(|group| group.material), parts)
}

/// How the fibres' strain follows the section's.
#[derive(Clone, Copy)]
struct Link<T> {
    origin: Deformation<T>,
    bond: T,
    /// The part of the bond factor that fades with curvature, and its rate as a power of two.
    fading_bond: Option<(T, T)>,
}

impl<T: Real> Link<T> {
    /// The fibres' own deformation, and the bond factor.
    #[inline(always)]
    fn follow(&self, section: &Deformation<T>) -> (Deformation<T>, T) {
        let bond = match self.fading_bond {
            Some((fading, rate)) => fading.mul_add((rate * section.curvature.abs()).exp2(), self.bond),
            None => self.bond,
        };
        let axial_strain = bond.mul_add(section.axial_strain, self.origin.axial_strain);
        (Deformation { axial_strain, curvature: bond.mul_add(section.curvature, self.origin.curvature) }, bond)
    }
}

struct Parts<T> {
    link: Link<T>,
    fibers: Vec<(T, T)>,
}

impl<T: Real> LawUser<T> for Parts<T> {
    type Output = Box<dyn Bundle<T>>;

    fn with<L: Law<T>>(self, law: L) -> Self::Output {
        let state = law.at_rest();
        let fibers = self.fibers.iter().map(|&(height, area)| Fiber { height, area, stress: area.zero(), state });
        Box::new(OneLaw { law, link: self.link, fibers: fibers.collect() })
    }
}

#[derive(Clone)]
struct Fiber<T, State> {
    height: T,
    area: T,
    stress: T,
    state: State,
}

#[derive(Clone)]
struct OneLaw<T: Real, L: Law<T>> {
    law: L,
    link: Link<T>,
    fibers: Vec<Fiber<T, L::State>>,
}

impl<T: Real, L: Law<T>> Bundle<T> for OneLaw<T, L> {
    fn respond(&mut self, at: &Deformation<T>, sum: &mut SectionResponse<T>) {
        at.curvature.vectorized(
            #[inline(always)]
            || {
                let (own, bond) = self.link.follow(at);
                let (mut forces, mut stiffness) = (sum.forces, Stiffness::zero(bond));
                for fiber in &mut self.fibers {
                    let response = self.law.respond(&fiber.state, own.strain_at(fiber.height));
                    fiber.stress = response.stress;
                    forces.add_fiber(fiber.height, fiber.area * response.stress);
                    stiffness.add_fiber(fiber.height, fiber.area * response.tangent);
                }
                *sum = SectionResponse { forces, stiffness: sum.stiffness.plus(bond, &stiffness) };
            },
        );
    }

    fn commit(&mut self, at: &Deformation<T>) {
        at.curvature.vectorized(
            #[inline(always)]
            || {
                let (own, _) = self.link.follow(at);
                for fiber in &mut self.fibers {
                    self.law.commit(&mut fiber.state, own.strain_at(fiber.height), fiber.stress);
                }
            },
        );
    }

    fn forces(&self, lane: usize) -> Forces {
        let mut sum = Forces::default();
        for fiber in &self.fibers {
            sum.add_fiber(fiber.height.lanes()[lane], fiber.area.lanes()[lane] * fiber.stress.lanes()[lane]);
        }
        sum
    }

    fn first_stress(&self) -> T {
        self.fibers[0].stress
    }

    fn residual_strengths(&self, lane: usize) -> Vec<(f64, f64)> {
        let present = self.fibers.iter().filter(|fiber| fiber.area.lanes()[lane] > 0.0);
        let ratio = |fiber: &Fiber<T, L::State>| {
            let ratio = fiber.area.vectorized(
                #[inline(always)]
                || self.law.residual_strength(&fiber.state),
            )?;
            Some((fiber.height.lanes()[lane], ratio.lanes()[lane]))
        };
        present.filter_map(ratio).collect()
    }

    fn duplicate(&self) -> Box<dyn Bundle<T>> {
        Box::new(self.clone())
    }
}
