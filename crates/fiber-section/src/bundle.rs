//! Fibres of one law, from one section a lane. This is the innermost loop of every analysis.

use std::f64::consts::LOG2_E;
use std::sync::Arc;

use pcframe_lanes::Real;
use pcframe_material::{Law, LawUser};

use crate::fibers::Group;
use crate::{Deformation, Forces, SectionResponse, Stiffness};

pub(crate) trait Bundle<T>: Send + Sync {
    /// Adds the fibres' forces and stiffness at `at` to `sum`.
    fn respond(&mut self, at: &Deformation<T>, sum: &mut SectionResponse<T>);
    /// Accepts the last trial.
    fn commit(&mut self);
    /// The stress of the first fibre at the last trial. Only for steel, whose state changes with every move.
    fn steel_stress(&self) -> &T;
    /// The forces in `lane` at `at`.
    fn forces(&self, at: &Deformation<T>, lane: usize) -> Forces;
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
        layers: (0..count)
            .map(|index| {
                let height = column(&|group| group.fibers[index.min(group.fibers.len() - 1)].0);
                Layer { height, area: column(&|group| group.fibers.get(index).map_or(0.0, |fiber| fiber.1)) }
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
    layers: Arc<[Layer<T>]>,
}

impl<T: Real> LawUser<T> for Parts<T> {
    type Output = Box<dyn Bundle<T>>;

    fn with<L: Law<T>>(self, law: L) -> Self::Output {
        let state = law.at_rest();
        let (count, zero) = (self.layers.len(), self.link.bond.zero());
        Box::new(OneLaw {
            law,
            link: self.link,
            layers: self.layers,
            states: vec![state; count],
            changes: vec![Change { fiber: 0, strain: zero, stress: zero }; count],
            change_count: 0,
        })
    }
}

#[derive(Clone, Copy)]
struct Layer<T> {
    height: T,
    area: T,
}

#[derive(Clone, Copy)]
struct Change<T> {
    fiber: usize,
    strain: T,
    stress: T,
}

/// One trial on its way through the fibres of a bundle.
struct Sweep<'a, T> {
    own: Deformation<T>,
    sum: SectionResponse<T>,
    changes: &'a mut [Change<T>],
    count: usize,
}

impl<T: Real> Sweep<'_, T> {
    /// Adds `N` fibres, the first of which is number `first`.
    #[inline(always)]
    fn add<L: Law<T>, const N: usize>(
        &mut self,
        law: &L,
        first: usize,
        layers: &[Layer<T>; N],
        states: &[L::State; N],
    ) {
        let (mut strains, mut changing) = ([self.own.curvature; N], false);
        for fiber in 0..N {
            strains[fiber] = self.own.strain_at(layers[fiber].height);
            changing |= law.would_change(&states[fiber], strains[fiber]);
        }
        // The law is called in both arms, so that in the second the compiler drops what only a change needs.
        let responses = if changing {
            let changes = &mut self.changes[self.count..][..N];
            let responses = law.respond_each(states, strains);
            for fiber in 0..N {
                changes[fiber] =
                    Change { fiber: first + fiber, strain: strains[fiber], stress: responses[fiber].stress };
            }
            self.count += N;
            responses
        } else {
            law.respond_each(states, strains)
        };
        for (Layer { height, area }, response) in layers.iter().zip(responses) {
            self.sum.forces.add_fiber(*height, *area * response.stress);
            self.sum.stiffness.add_fiber(*height, *area * response.tangent);
        }
    }
}

#[derive(Clone)]
struct OneLaw<T: Real, L: Law<T>> {
    law: L,
    link: Link<T>,
    /// Copies share these, as the two ends of a member usually can, which spares the cache.
    layers: Arc<[Layer<T>]>,
    states: Vec<L::State>,
    /// What accepting the last trial would change; only the first `change_count` entries count.
    changes: Vec<Change<T>>,

    change_count: usize,
}

impl<T: Real, L: Law<T>> Bundle<T> for OneLaw<T, L> {
    fn respond(&mut self, at: &Deformation<T>, sum: &mut SectionResponse<T>) {
        at.curvature.vectorized(
            #[inline(always)]
            || {
                let (own, bond) = self.link.follow(at);
                let mut sweep = Sweep {
                    own,
                    sum: SectionResponse { forces: sum.forces, stiffness: Stiffness::zero(bond) },
                    changes: &mut self.changes,
                    count: 0,
                };
                let ((layer_pairs, last_layer), (state_pairs, last_state)) =
                    (self.layers.as_chunks(), self.states.as_chunks());
                for (pair, (layers, states)) in layer_pairs.iter().zip(state_pairs).enumerate() {
                    sweep.add::<L, 2>(&self.law, 2 * pair, layers, states);
                }
                if let (Ok(layer), Ok(state)) = (last_layer.try_into(), last_state.try_into()) {
                    sweep.add::<L, 1>(&self.law, 2 * layer_pairs.len(), layer, state);
                }
                *sum = SectionResponse {
                    forces: sweep.sum.forces,
                    stiffness: sum.stiffness.plus(bond, &sweep.sum.stiffness),
                };
                self.change_count = sweep.count;
            },
        );
    }

    fn commit(&mut self) {
        if self.change_count == 0 {
            return;
        }
        self.link.bond.vectorized(
            #[inline(always)]
            || {
                for change in &self.changes[..self.change_count] {
                    self.law.commit(&mut self.states[change.fiber], change.strain, change.stress);
                }
            },
        );
        self.change_count = 0;
    }

    fn steel_stress(&self) -> &T {
        &self.changes[0].stress
    }

    fn forces(&self, at: &Deformation<T>, lane: usize) -> Forces {
        let mut sum = Forces::default();
        at.curvature.vectorized(
            #[inline(always)]
            || {
                let (own, _) = self.link.follow(at);
                for (Layer { height, area }, state) in self.layers.iter().zip(&self.states) {
                    let force = *area * self.law.respond(state, own.strain_at(*height)).stress;
                    sum.add_fiber(height.lanes()[lane], force.lanes()[lane]);
                }
            },
        );
        sum
    }

    fn residual_strengths(&self, lane: usize) -> Vec<(f64, f64)> {
        let present = self.layers.iter().zip(&self.states).filter(|(layer, _)| layer.area.lanes()[lane] > 0.0);
        let ratio = |(layer, state): (&Layer<T>, _)| {
            let ratio = layer.area.vectorized(
                #[inline(always)]
                || self.law.residual_strength(state),
            )?;
            Some((layer.height.lanes()[lane], ratio.lanes()[lane]))
        };
        present.filter_map(ratio).collect()
    }

    fn duplicate(&self) -> Box<dyn Bundle<T>> {
        Box::new(self.clone())
    }
}
