//! Fibres of one law, from one section a lane, behind a trait that hides the law.

use std::f64::consts::LOG2_E;

use pcframe_lanes::Real;
use pcframe_material::{Law, LawUser};

use crate::fibers::Group;
use crate::resultants::{Deformation, Forces, SectionResponse};
use crate::sweep::{Changes, Layer, Link, Sweep};

/// It holds one or two copies of its fibres, each with its own deformation and history.
pub(crate) trait Bundle<T>: Send + Sync {
    /// Adds each copy's forces and stiffness at its deformation to its sum.
    fn respond(&mut self, at: &[Deformation<T>; 2], sums: &mut [SectionResponse<T>; 2]);
    /// Accepts the last trial.
    fn commit(&mut self);
    /// The stress of a copy's first fibre in `lane`: at the last trial, and the largest accepted so far. Only for steel,
    /// whose state changes with every move.
    fn steel_stress(&self, copy: usize, lane: usize) -> [f64; 2];
    /// The forces of a copy in `lane` at `at`.
    fn forces(&self, at: &Deformation<T>, copy: usize, lane: usize) -> Forces;
    /// Height and residual strength ratio of each concrete fibre of a copy in `lane`.
    fn residual_strengths(&self, copy: usize, lane: usize) -> Vec<(f64, f64)>;
    fn duplicate(&self) -> Box<dyn Bundle<T>>;
}

/// Packs one group a lane; all must follow the law of `first`. An empty lane has no area and never strains.
pub(crate) fn bundle<T: Real>(like: T, first: &Group, lanes: &[Option<&Group>], copies: usize) -> Box<dyn Bundle<T>> {
    let column = |value: &dyn Fn(&Group) -> f64| like.gather_slowly(&|lane| lanes[lane].map_or(0.0, value));
    let count = lanes.iter().flatten().map(|group| group.fibers.len()).max().unwrap_or(0);
    let decays = lanes.iter().flatten().any(|group| group.bond.decay.is_some());
    let parts = Parts {
        copies,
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

struct Parts<T> {
    copies: usize,
    link: Link<T>,
    layers: Vec<Layer<T>>,
}

impl<T: Real> LawUser<T> for Parts<T> {
    type Output = Box<dyn Bundle<T>>;

    fn with<L: Law<T>>(self, law: L) -> Self::Output {
        let (count, zero) = (self.copies * self.layers.len(), self.link.bond.zero());
        Box::new(OneLaw {
            law,
            copies: self.copies,
            link: self.link,
            layers: self.layers,
            states: vec![law.at_rest(); count],
            peak_stresses: [zero; 2],
            changes: Changes {
                own: [self.link.origin; 2],
                fibers: vec![0; count],
                stresses: vec![zero; count],
                count: 0,
            },
        })
    }
}

#[derive(Clone)]
struct OneLaw<T: Real, L: Law<T>> {
    law: L,
    copies: usize,
    link: Link<T>,
    layers: Vec<Layer<T>>,
    /// Layer by layer, the copies side by side.
    states: Vec<L::State>,
    changes: Changes<T>,
    peak_stresses: [T; 2],
}

impl<T: Real, L: Law<T>> OneLaw<T, L> {
    /// `TWO_LAYERS` is twice `COPIES`.
    #[inline(always)]
    fn sweep<const COPIES: usize, const TWO_LAYERS: usize>(
        &mut self,
        at: &[Deformation<T>; 2],
        sums: &mut [SectionResponse<T>; 2],
    ) {
        self.link.bond.vectorized(
            #[inline(always)]
            || {
                let mut sweep = Sweep::<T, COPIES>::new(&self.link, at, &mut self.changes);
                let paired = if L::WAITS { self.layers.len() / 2 * 2 } else { 0 };
                let (layers, states) = (self.layers.split_at(paired), self.states.split_at(paired * COPIES));
                for (layers, states) in layers.0.as_chunks::<2>().0.iter().zip(states.0.as_chunks::<TWO_LAYERS>().0) {
                    sweep.add(&self.law, layers, states);
                }
                for (layers, states) in layers.1.as_chunks::<1>().0.iter().zip(states.1.as_chunks::<COPIES>().0) {
                    sweep.add(&self.law, layers, states);
                }
                sweep.finish(sums);
            },
        );
    }

    fn fibers(&self, copy: usize) -> impl Iterator<Item = (&Layer<T>, &L::State)> {
        self.layers.iter().zip(self.states.iter().skip(copy).step_by(self.copies))
    }
}

impl<T: Real, L: Law<T>> Bundle<T> for OneLaw<T, L> {
    fn respond(&mut self, at: &[Deformation<T>; 2], sums: &mut [SectionResponse<T>; 2]) {
        if self.copies == 2 { self.sweep::<2, 4>(at, sums) } else { self.sweep::<1, 2>(at, sums) }
    }

    fn commit(&mut self) {
        if self.changes.count == 0 {
            return;
        }
        self.link.bond.vectorized(
            #[inline(always)]
            || {
                let Changes { own, fibers, stresses, count } = &self.changes;
                for (peak, &stress) in self.peak_stresses.iter_mut().zip(stresses) {
                    *peak = peak.max(stress);
                }
                for (&fiber, &stress) in fibers[..*count].iter().zip(stresses) {
                    let (layer, copy) = if self.copies == 2 { (fiber / 2, fiber % 2) } else { (fiber, 0) };
                    self.law.commit(&mut self.states[fiber], own[copy].strain_at(self.layers[layer].height), stress);
                }
            },
        );
        self.changes.count = 0;
    }

    fn steel_stress(&self, copy: usize, lane: usize) -> [f64; 2] {
        [&self.changes.stresses[copy], &self.peak_stresses[copy]].map(|stress| stress.lanes()[lane])
    }

    fn forces(&self, at: &Deformation<T>, copy: usize, lane: usize) -> Forces {
        let mut sum = Forces::default();
        at.curvature.vectorized(
            #[inline(always)]
            || {
                let (own, _) = self.link.follow(at);
                for (Layer { height, area }, state) in self.fibers(copy) {
                    let force = *area * self.law.respond(state, own.strain_at(*height)).stress;
                    sum.add_fiber(height.lanes()[lane], force.lanes()[lane]);
                }
            },
        );
        sum
    }

    fn residual_strengths(&self, copy: usize, lane: usize) -> Vec<(f64, f64)> {
        let present = self.fibers(copy).filter(|(layer, _)| layer.area.lanes()[lane] > 0.0);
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
