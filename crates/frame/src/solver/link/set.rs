//! All links of a frame in one Newton iteration.
//!
//! Each link knows the force that the joints balance, which moves with the tangent that is in the matrix, and the force
//! that its law gives. Their difference is its unbalance, as demand less resistance is a hinge's.

#![warn(clippy::wildcard_enum_match_arm)]

use super::law::Law;
use crate::response::{LinkResponse, Range};
use crate::solver::band::Shape;
use crate::solver::member::interface::{LEAST_STIFFNESS, Part, Tangent};
use crate::structure::frame::Frame;
use crate::structure::link_element::{LinkElement, TERMS};
use crate::structure::systems::LinkLaw;

#[derive(Clone, Copy, Default)]
struct State {
    deformation: f64,
    force: f64,
    tangent: f64,
}

struct Active {
    dofs: [usize; TERMS],
    factors: [f64; TERMS],
    /// The entries of its stiffness: a place in the matrix, and the product of two factors.
    entries: Vec<(usize, f64)>,
    law: Law,
    tendon: Option<usize>,
    /// The stiffness that a tangent may be stiffened with; zero for a law that needs none.
    initial_stiffness: f64,
    inverse_strength: f64,
    committed: State,
    trial: State,
    assembled: f64,
    /// The force that the joints balance.
    carried: f64,
    /// The change that was solved for, of the deformation and of that force.
    change: [f64; 2],
    force: Range,
    deformation: Range,
    work: f64,
}

impl Active {
    fn new(element: &LinkElement, frame: &Frame, nonlinear: bool, shape: Shape, weight: f64) -> Self {
        let pairs =
            element.terms().enumerate().flat_map(|(index, row)| element.terms().skip(index).map(move |own| (row, own)));
        let entries = pairs.filter_map(|(row, column)| Some((shape.find(row.0, column.0)?, row.1 * column.1)));
        let strength = match &element.link.law {
            LinkLaw::Viscous(dashpot) => dashpot.relief.map_or(dashpot.force, |relief| relief.0),
            LinkLaw::Tendon(tendon) => tendon.area * tendon.material.properties().strength,
            LinkLaw::Leaning(_) => weight,
            law @ (LinkLaw::Elastic(_) | LinkLaw::Steel(_) | LinkLaw::Hysteretic(_)) => law.plastic_forces()[1],
        };
        let mut law = Law::new(&element.link.law, nonlinear, frame.layout.p_delta);
        let rest = State { tangent: law.respond(0.0, 0.0, 0.0).1, ..State::default() };
        Self {
            dofs: element.dofs,
            factors: element.factors,
            entries: entries.collect(),
            initial_stiffness: if nonlinear && element.link.law.can_yield() { rest.tangent } else { 0.0 },
            law,
            tendon: element.tendon,
            inverse_strength: 1.0 / strength.min(weight),
            committed: rest,
            trial: rest,
            assembled: 0.0,
            carried: 0.0,
            change: [0.0; 2],
            force: Range::default(),
            deformation: Range::default(),
            work: 0.0,
        }
    }

    /// Over its strength, squared; infinite if it is not finite.
    #[inline(always)]
    fn unbalance(&self) -> f64 {
        let size = ((self.trial.force - self.carried) * self.inverse_strength).powi(2);
        if size < f64::INFINITY { size } else { f64::INFINITY }
    }

    /// The work done on it, less what a spring of its initial stiffness would give back.
    fn energy(&self, element: &LinkElement) -> f64 {
        if self.law.is_elastic() {
            return 0.0;
        }
        self.work - 0.5 * (self.force.end.powi(2) - self.force.initial.powi(2)) / element.link.law.stiffness()
    }
}

/// The methods mean what those of `Members` do.
pub(crate) struct Links {
    links: Vec<Active>,
    load_share: f64,
    pub vary: bool,
}

impl Links {
    pub fn new(frame: &Frame, nonlinear: bool, shape: Shape) -> Self {
        let weight = if frame.link_elements.is_empty() { 1.0 } else { frame.load_scale() };
        let at_rest = |element| Active::new(element, frame, nonlinear, shape, weight);
        let mut links = Vec::from_iter(frame.link_elements.iter().map(at_rest));
        frame.numbering.far.iter().for_each(|&link| links[link].entries.clear());
        let vary = nonlinear && links.iter().any(|link| !matches!(link.law, Law::Linear(_)));
        Self { links, load_share: 0.0, vary }
    }

    #[inline(always)]
    pub fn any(&self) -> bool {
        !self.links.is_empty()
    }

    pub fn set_load_share(&mut self, share: f64) {
        self.load_share = share;
    }

    pub fn set_tolerance_factor(&mut self, factor: f64) {
        self.links.iter_mut().for_each(|link| link.inverse_strength /= factor);
    }

    /// Sets the length of the time steps. The matrix must be assembled anew.
    pub fn set_step(&mut self, step: f64) {
        for link in &mut self.links {
            if let Some(tangent) = link.law.set_step(step) {
                (link.committed.tangent, link.trial.tangent) = (tangent, tangent);
            }
        }
    }

    /// Ends the permanent loading: anchors the tendons, and starts the log.
    pub fn anchor(&mut self, frame: &Frame) {
        for (link, element) in self.links.iter_mut().zip(&frame.link_elements) {
            let State { deformation, force, .. } = link.committed;
            if let LinkLaw::Tendon(tendon) = &element.link.law {
                (link.law, link.initial_stiffness) = (Law::anchored(tendon, deformation), element.link.law.stiffness());
                (link.committed.tangent, link.trial.tangent) = (link.initial_stiffness, link.initial_stiffness);
            }
            (link.force, link.deformation) = (Range::starting_at(force), Range::starting_at(deformation));
            link.work = 0.0;
        }
    }

    pub fn assemble(&mut self, tangent: Tangent, matrix: &mut [f64]) {
        for link in &mut self.links {
            link.assembled = match tangent {
                Tangent::Stiffened(share) if link.initial_stiffness > 0.0 => {
                    link.trial.tangent.max(0.0) + (share + LEAST_STIFFNESS) * link.initial_stiffness
                }
                Tangent::Current | Tangent::Stiffened(_) => {
                    link.trial.tangent + LEAST_STIFFNESS * link.initial_stiffness
                }
            };
            link.entries.iter().for_each(|&(place, product)| matrix[place] += product * link.assembled);
        }
    }

    /// The stiffness with which `link` was last assembled.
    pub fn assembled(&self, link: usize) -> f64 {
        self.links[link].assembled
    }

    #[inline(never)]
    pub fn subtract_forces(&mut self, part: Part, load: &mut [f64]) {
        for link in &mut self.links {
            let mut force = link.trial.force - link.carried;
            link.change[1] = force;
            if part != Part::Unbalanced {
                let start = link.law.start(link.committed.force, link.assembled, self.load_share);
                force = if part == Part::WithResidual { start + force } else { start };
                (link.carried, link.change[1]) = (start, 0.0);
            }
            for (&dof, factor) in link.dofs.iter().zip(link.factors) {
                load[dof] -= factor * force;
            }
        }
    }

    #[inline(never)]
    pub fn solve_increment(&mut self, correction: &[f64]) {
        for link in &mut self.links {
            let term = |index: usize| link.factors[index] * correction[link.dofs[index]];
            let moved = (term(0) + term(1)) + (term(2) + term(3));
            link.change = [moved, link.change[1] + link.assembled * moved];
        }
    }

    #[inline(never)]
    pub fn determine_state(&mut self, fraction: f64) -> f64 {
        let mut worst = 0.0;
        for index in 0..self.links.len() {
            let load = self.links[index].tendon.map_or(self.load_share, |tendon| self.links[tendon].trial.force);
            let link = &mut self.links[index];
            let deformation = link.trial.deformation + fraction * link.change[0];
            let (force, tangent) = link.law.respond(deformation, deformation - link.committed.deformation, load);
            link.trial = State { deformation, force, tangent };
            link.carried += fraction * link.change[1];
            worst = pcframe_lanes::Real::max(worst, link.unbalance());
        }
        worst
    }

    pub fn slope(&self) -> f64 {
        self.links.iter().map(|link| (link.trial.force - link.carried) * link.change[0]).sum()
    }

    /// The link with the largest unbalance, and that unbalance, squared.
    pub fn least_balanced(&self) -> Option<(usize, f64)> {
        self.links.iter().map(Active::unbalance).enumerate().max_by(|a, b| a.1.total_cmp(&b.1))
    }

    /// Accepts the trial state, and adds the links' share to the story `shears`.
    #[inline(never)]
    pub fn commit(&mut self, frame: &Frame, shears: &mut [f64]) {
        for (link, element) in self.links.iter_mut().zip(&frame.link_elements) {
            let (old, new) = (link.committed, link.trial);
            link.law.commit(new.deformation);
            link.work += 0.5 * (old.force + new.force) * (new.deformation - old.deformation);
            link.force.extend(new.force);
            link.deformation.extend(new.deformation);
            link.committed = new;
            element.shears.iter().for_each(|&(story, share)| shears[story] += share * new.force);
        }
    }

    pub fn revert(&mut self) {
        self.links.iter_mut().for_each(|link| link.trial = link.committed);
    }

    /// The committed force and deformation of each.
    pub fn states(&self) -> impl Iterator<Item = (f64, f64)> {
        self.links.iter().map(|link| (link.committed.force, link.committed.deformation))
    }

    /// The work done on them all since they were anchored: what is stored, and what is not.
    pub fn work(&self, frame: &Frame) -> (f64, f64) {
        self.links.iter().zip(&frame.link_elements).fold((0.0, 0.0), |(stored, spent), (link, element)| {
            let energy = link.energy(element);
            (stored + (link.work - energy), spent + energy)
        })
    }

    /// Those of the frame's systems.
    pub fn responses(&self, frame: &Frame) -> Vec<LinkResponse> {
        let stated = self.links.iter().zip(&frame.link_elements).take(frame.systems.links.len());
        let response = |(link, element): (&Active, &LinkElement)| LinkResponse {
            force: link.force,
            deformation: link.deformation,
            energy: link.energy(element),
        };
        stated.map(response).collect()
    }
}
