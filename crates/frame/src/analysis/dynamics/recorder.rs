//! The extremes of the stories and joints, the energy balance and the histories.

use pcframe_lanes::Real;

use super::damping::DampingCoefficients;
use super::events::Events;
use super::ground::Shaking;
use super::motion::Motion;
use super::result::{Energy, History, StoryResponse, TimeHistory};
use crate::response::{Range, Status};
use crate::solver::equilibrium::Equilibrium;
use crate::vectors::{dot, update};

pub(super) struct Recorder {
    stories: Vec<StoryResponse>,
    /// For each degree of freedom, 1 if it is horizontal, and 1 if it is vertical.
    directions: [Vec<f64>; 2],
    peak_accelerations: Vec<f64>,
    initial_displacement: Vec<f64>,
    base_displacement: Range,
    input: f64,
    peak_input: f64,
    mass_damping_work: f64,
    /// The time from which drifts are averaged, how long they have been, and their integrals.
    residual_from: f64,
    residual_time: f64,
    residual_sums: Vec<f64>,
    history: Option<History>,
    pub events: Option<Events>,
}

impl Recorder {
    pub fn new(equilibrium: &Equilibrium, start: &Motion, shaking: &Shaking, history: Option<History>) -> Self {
        let frame = equilibrium.frame;
        let stories = frame.drifts(&equilibrium.displacement).zip(&equilibrium.shears.restoring).zip(&frame.stories);
        let stories = stories.map(|((drift, &shear), story)| StoryResponse {
            drift: Range::starting_at(drift),
            residual_drift: None,
            shear: Range::starting_at(shear),
            damping_shear: 0.0,
            floor_acceleration: (story.acceleration(&start.acceleration) + start.ground[0]).abs(),
        });
        let waits = shaking.free_vibration > 0.0;
        Self {
            stories: stories.collect(),
            directions: [0, 1]
                .map(|axis| frame.directions().iter().map(|&own| f64::from(u8::from(own == axis))).collect()),
            peak_accelerations: frame.zeros(),
            initial_displacement: equilibrium.displacement.clone(),
            base_displacement: Range::starting_at(frame.base.mean(&equilibrium.displacement)),
            input: 0.0,
            peak_input: 0.0,
            mass_damping_work: 0.0,
            residual_from: if waits { shaking.duration + 0.5 * shaking.free_vibration } else { f64::INFINITY },
            residual_time: 0.0,
            residual_sums: vec![0.0; frame.stories.len()],
            history,
            events: None,
        }
    }

    /// Adds the work of the earthquake and of the damping on the masses, if they are `damped`, by the trapezoid rule.
    #[inline(always)]
    pub fn add_work(&mut self, increment: &[f64], excited: &[Vec<f64>; 2], [old, new]: [&Motion; 2], damped: bool) {
        for (axis, mass) in excited.iter().enumerate() {
            let ground = 0.5 * (old.ground[axis] + new.ground[axis]);
            if ground != 0.0 {
                self.input -= ground * dot(mass, increment);
            }
        }
        self.peak_input = Real::max(self.peak_input, self.input);
        if damped {
            self.mass_damping_work -= 0.5 * (dot(&old.mass_damping, increment) + dot(&new.mass_damping, increment));
        }
    }

    /// Takes in an accepted step of `length`. Returns the story that drifts most, and the size of its drift.
    #[inline(always)]
    pub fn observe(&mut self, equilibrium: &Equilibrium, motion: &Motion, length: f64, damped: bool) -> (usize, f64) {
        let (frame, shears) = (equilibrium.frame, &equilibrium.shears);
        let mut most = (0, 0.0);
        let drifts = frame.drifts(&equilibrium.displacement);
        for (index, ((response, story), drift)) in self.stories.iter_mut().zip(&frame.stories).zip(drifts).enumerate() {
            response.drift.extend(drift);
            response.shear.extend(shears.restoring[index]);
            let acceleration = story.acceleration(&motion.acceleration) + motion.ground[0];
            response.floor_acceleration = f64::max(response.floor_acceleration, acceleration.abs());
            most = if drift.abs() > most.1 { (index, drift.abs()) } else { most };
        }
        self.base_displacement.extend(frame.base.mean(&equilibrium.displacement));
        let mut damping_above = 0.0;
        for ((response, story), viscous) in self.stories.iter_mut().zip(&frame.stories).zip(&shears.viscous).rev() {
            if damped {
                // The joints of a rigid floor share one degree of freedom.
                let joints = &story.joints[..if frame.layout.rigid_floors { 1 } else { story.joints.len() }];
                damping_above -=
                    joints.iter().map(|&joint| motion.mass_damping[frame.numbering.dofs[joint][0]]).sum::<f64>();
            }
            response.damping_shear = Real::max(response.damping_shear, (viscous + damping_above).abs());
        }
        let sources = [&motion.acceleration[..], &self.directions[0], &self.directions[1]];
        update(&mut self.peak_accelerations, sources, |peak, [relative, x, y]| {
            Real::max(peak, (relative + x * motion.ground[0] + y * motion.ground[1]).abs())
        });
        if motion.time > self.residual_from {
            self.residual_time += length;
            self.residual_sums.iter_mut().zip(&self.stories).for_each(|(sum, story)| *sum += length * story.drift.end);
        }
        if let Some(events) = &mut self.events {
            events.observe(motion.time, length, self.stories.iter().map(|story| story.drift.end));
        }
        most
    }

    fn energy(&self, equilibrium: &Equilibrium, motion: &Motion, gravity: &[f64]) -> Energy {
        let (members, (stored, links)) = (equilibrium.members.work(), equilibrium.links.work(equilibrium.frame));
        let moved = equilibrium.displacement.iter().zip(&self.initial_displacement).map(|(now, then)| now - then);
        Energy {
            input: self.input,
            kinetic: motion
                .velocity
                .iter()
                .zip(&equilibrium.frame.mass)
                .map(|(speed, mass)| 0.5 * mass * speed * speed)
                .sum(),
            damping: members.viscous + self.mass_damping_work,
            damping_in_hinges: members.viscous_in_hinges,
            hinges: members.hinges,
            links,
            potential: members.elastic + stored - moved.zip(gravity).map(|(moved, load)| moved * load).sum::<f64>(),
        }
    }

    /// Adds the last accepted step to the history, if one is kept and does not hold it yet.
    pub fn add_to_history(&mut self, equilibrium: &Equilibrium, motion: &Motion, gravity: &[f64]) {
        if self.history.as_ref().is_none_or(|history| history.time.last() == Some(&motion.time)) {
            return;
        }
        let (frame, energy) = (equilibrium.frame, self.energy(equilibrium, motion, gravity));
        let Some(history) = &mut self.history else { return };
        history.time.push(motion.time);
        history.energy.push(energy);
        history.ground_acceleration.iter_mut().zip(motion.ground).for_each(|(column, value)| column.push(value));
        for (index, (response, story)) in self.stories.iter().zip(&frame.stories).enumerate() {
            history.floor_displacements[index].push(story.mean(&equilibrium.displacement));
            history.drifts[index].push(response.drift.end);
            history.shears[index].push(response.shear.end);
            history.floor_accelerations[index].push(story.acceleration(&motion.acceleration) + motion.ground[0]);
        }
        for (link, (force, deformation)) in equilibrium.links.states().take(frame.systems.links.len()).enumerate() {
            history.link_forces[link].push(force);
            history.link_deformations[link].push(deformation);
        }
        let members = frame.layout.members.iter().enumerate();
        let hinges = members
            .flat_map(|(index, own)| (0..2).filter(|&end| own.hinges[end].is_some()).map(move |end| (index, end)));
        for (column, (member, end)) in hinges.enumerate() {
            history.hinge_rotations[column].push(equilibrium.members.rotation(member, end));
            history.hinge_moments[column].push(equilibrium.members.forces(member)[1 + end]);
            history.hinge_tendon_forces[column].push(equilibrium.members.tendon_force(member, end));
        }
        for (member, forces) in history.axial_forces.iter_mut().enumerate() {
            forces.push(equilibrium.members.forces(member)[0]);
        }
    }

    pub fn finish(
        &mut self,
        equilibrium: &mut Equilibrium,
        motion: &Motion,
        gravity: &[f64],
        status: Status,
        damping: DampingCoefficients,
    ) -> TimeHistory {
        let (frame, energy) = (equilibrium.frame, self.energy(equilibrium, motion, gravity));
        if status == Status::Completed && self.residual_time > 0.0 {
            for (story, sum) in self.stories.iter_mut().zip(&self.residual_sums) {
                story.residual_drift = Some(sum / self.residual_time);
            }
        }
        let peak = |dof: usize| if frame.mass[dof] > 0.0 { self.peak_accelerations[dof] } else { 0.0 };
        let (members, hinges) = equilibrium.members.responses(frame);
        TimeHistory {
            status,
            end_time: motion.time,
            joint_accelerations: frame.numbering.dofs.iter().map(|own| [peak(own[0]), peak(own[1])]).collect(),
            stories: self.stories.clone(),
            members,
            hinges,
            links: equilibrium.links.responses(frame),
            base_displacement: self.base_displacement,
            energy,
            energy_error: if self.peak_input > 0.0 { energy.unexplained().abs() / self.peak_input } else { 0.0 },
            damping,
            work: equilibrium.work,
            history: self.history.take(),
            rest: None,
            events: self.events.take().map(|events| events.responses).unwrap_or_default(),
        }
    }
}
