//! One time step after another.

use super::damping::DampingModel;
use super::ground::Shaking;
use super::integrator::{Integrator, Rule};
use super::massless::Massless;
use super::motion::Motion;
use super::recorder::Recorder;
use super::result::{History, TimeHistory};
use super::settings::Dynamics;
use crate::error::FrameError;
use crate::response::Status;
use crate::solver::equilibrium::{Control, Equilibrium};
use crate::solver::halt::Halt;
use crate::solver::recovery::Stepper;
use crate::vectors::{add_multiple, subtract_product, update};

pub(super) struct Stepping<'a> {
    equilibrium: Equilibrium<'a>,
    dynamics: &'a Dynamics,
    shaking: &'a Shaking<'a>,
    damping: &'a DampingModel,
    /// The length of step that `rule` and the matrix are made for.
    length: f64,
    integrator: Integrator,
    rule: Rule,
    gravity: Vec<f64>,
    /// The mass that horizontal and that vertical ground motion acts on.
    excited: [Vec<f64>; 2],
    /// The motion now, and room for that of the next step.
    now: Motion,
    next: Motion,
    /// Resistance and damping less the loads, at the last step.
    remembered: Vec<f64>,
    massless: Option<Massless>,
    pub recorder: Recorder,
}

impl<'a> Stepping<'a> {
    /// Starts from rest under the permanent loads.
    pub fn new(
        mut equilibrium: Equilibrium<'a>,
        dynamics: &'a Dynamics,
        shaking: &'a Shaking<'a>,
        damping: &'a DampingModel,
        history: Option<History>,
    ) -> Result<Self, FrameError> {
        let (frame, ground) = (equilibrium.frame, shaking.at(0.0));
        let directions = frame.directions();
        let along = |axis| {
            frame.mass.iter().zip(&directions).map(|(&mass, &own)| if own == axis { mass } else { 0.0 }).collect()
        };
        let excited: [Vec<f64>; 2] = [along(0), along(1)];
        // At rest, no force acts on the masses: relative to the ground they accelerate against it.
        let acceleration: Vec<f64> =
            directions.iter().map(|&own| ground.get(own).map_or(0.0, |value| -value)).collect();
        let remembered =
            acceleration.iter().zip(&frame.mass).map(|(acceleration, mass)| -mass * acceleration).collect();
        let now = Motion { time: 0.0, ground, velocity: frame.zeros(), acceleration, mass_damping: frame.zeros() };
        equilibrium.members.set_viscosity(damping.viscosity());
        let mut stepping = Self {
            recorder: Recorder::new(&equilibrium, &now, shaking, history),
            massless: dynamics.integrator.stability_limit().map(|_| Massless::new(frame)).transpose()?,
            equilibrium,
            dynamics,
            shaking,
            damping,
            length: 0.0,
            integrator: dynamics.integrator,
            rule: Rule::default(),
            gravity: frame.gravity_load(),
            excited,
            next: now.clone(),
            now,
            remembered,
        };
        stepping.add_to_history();
        Ok(stepping)
    }

    pub fn add_to_history(&mut self) {
        self.recorder.add_to_history(&self.equilibrium, &self.now, &self.gravity);
    }

    pub fn finish(&mut self, status: Status) -> TimeHistory {
        self.recorder.finish(&mut self.equilibrium, &self.now, &self.gravity, status, self.damping.coefficients)
    }

    /// From here on takes steps of average acceleration, which is stable however long they are.
    pub fn step_stably(&mut self) {
        (self.integrator, self.massless, self.length) = (Integrator::default(), None, 0.0);
    }

    /// The story drifts at the last step.
    pub fn drifts(&self) -> impl Iterator<Item = f64> {
        self.equilibrium.frame.drifts(&self.equilibrium.displacement)
    }

    /// The force of each link at the last step.
    pub fn link_forces(&self) -> impl Iterator<Item = f64> {
        self.equilibrium.links.states().map(|(force, _)| force)
    }

    #[inline(never)]
    fn set_length(&mut self, length: f64) {
        (self.length, self.rule) = (length, self.integrator.rule(length));
        let Rule { velocity: [velocity_slope, ..], acceleration: [acceleration_slope, ..], inertia, .. } = self.rule;
        let of_mass = inertia * acceleration_slope + self.damping.coefficients.mass * velocity_slope;
        self.reach_ahead(self.rule.theta);
        self.equilibrium.set_springs(of_mass, velocity_slope, self.damping.modal.as_ref());
    }

    /// Tells what depends on rates inside the members and links that equilibrium is sought so many `steps` ahead.
    #[inline(never)]
    fn reach_ahead(&mut self, steps: f64) {
        self.equilibrium.links.set_step(steps * self.length);
        self.equilibrium.members.set_rate(self.integrator.rate(self.length, steps));
    }

    /// Sets `next` to the motion if the joints did not move, and the load to what then acts on them.
    #[inline(always)]
    fn predict(&mut self) {
        let Self { rule, now, next, equilibrium, .. } = self;
        let ahead = |axis: usize| now.ground[axis] + rule.theta * (next.ground[axis] - now.ground[axis]);
        let ground = [ahead(0), ahead(1)];
        let (new_velocity, old) = (&mut next.velocity, [&now.velocity[..], &now.acceleration[..]]);
        for (new, [_, of_velocity, of_acceleration]) in
            [(&mut *new_velocity, rule.velocity), (&mut next.acceleration, rule.acceleration)]
        {
            update(new, old, |_, [velocity, acceleration]| of_velocity * velocity + of_acceleration * acceleration);
        }
        let (load, inertia, of_mass) = (&mut equilibrium.load, rule.inertia, self.damping.coefficients.mass);
        let sources = [
            &self.gravity[..],
            &self.excited[0],
            &self.excited[1],
            &equilibrium.frame.mass,
            new_velocity,
            &next.acceleration,
        ];
        update(load, sources, |_, [gravity, horizontal, vertical, mass, velocity, acceleration]| {
            gravity
                - horizontal * ground[0]
                - vertical * ground[1]
                - mass * (inertia * acceleration + of_mass * velocity)
        });
        if rule.memory != 0.0 {
            add_multiple(load, rule.memory, &self.remembered);
        }
        if let Some(matrix) = &self.damping.modal {
            subtract_product(matrix, new_velocity, load);
        }
        if rule.velocity[2] == 0.0 && !self.damping.on_tangent {
            equilibrium.members.scale_velocity(rule.velocity[1]);
        } else {
            equilibrium.members.set_velocity(new_velocity);
        }
    }

    #[inline(always)]
    fn take_step(&mut self, time: f64, length: f64) -> Result<(), Halt> {
        if length != self.length {
            self.set_length(length);
        }
        if self.damping.on_tangent {
            self.equilibrium.forget_factors();
        }
        (self.next.time, self.next.ground) = (time, self.shaking.at(time));
        self.predict();
        self.equilibrium.solve().map_err(Halt::Failed)?;
        add_multiple(&mut self.next.velocity, self.rule.velocity[0], &self.equilibrium.increment);
        add_multiple(&mut self.next.acceleration, self.rule.acceleration[0], &self.equilibrium.increment);
        if self.rule.theta != 1.0 {
            self.step_back()?;
        }
        self.settle();
        let damps_masses = self.damping.damps_masses();
        self.recorder.add_work(&self.equilibrium.increment, &self.excited, [&self.now, &self.next], damps_masses);
        let standing = self.equilibrium.commit(self.now.time, time);
        if self.rule.theta != 1.0 {
            self.reach_ahead(self.rule.theta);
        }
        std::mem::swap(&mut self.now, &mut self.next);
        let (story, drift) = self.recorder.observe(&self.equilibrium, &self.now, length, damps_masses);
        if drift >= self.dynamics.collapse_drift {
            return Err(Halt::Drifted(story, self.dynamics.collapse_drift));
        }
        standing
    }

    /// Wilson's method has found the acceleration `theta` steps ahead; this moves the frame one step along it.
    #[inline(never)]
    fn step_back(&mut self) -> Result<(), Halt> {
        let Self { now, next, equilibrium, length: step, .. } = self;
        for (at, increment) in equilibrium.load.iter_mut().enumerate() {
            let (velocity, old) = (now.velocity[at], now.acceleration[at]);
            let new = old + (next.acceleration[at] - old) / self.rule.theta;
            (next.velocity[at], next.acceleration[at]) = (velocity + 0.5 * *step * (old + new), new);
            *increment = *step * (velocity + *step * (2.0 * old + new) / 6.0);
        }
        self.reach_ahead(1.0);
        let equilibrium = &mut self.equilibrium;
        equilibrium.revert();
        equilibrium.members.set_velocity(&self.next.velocity);
        equilibrium.members.set_velocity_slope(0.0);
        equilibrium.control = Control::Increment;
        let result = equilibrium.solve();
        equilibrium.control = Control::Load;
        equilibrium.members.set_velocity_slope(self.rule.velocity[0]);
        if result.is_err() {
            self.reach_ahead(self.rule.theta);
        }
        result.map_err(Halt::Failed)
    }

    /// Updates what follows from the new velocity and acceleration.
    #[inline(always)]
    fn settle(&mut self) {
        let Self { rule, next, equilibrium, damping, .. } = self;
        let mass = &equilibrium.frame.mass;
        if let Some(massless) = &mut self.massless {
            massless.follow(&mut next.velocity, |at| equilibrium.increment[at] / self.length);
            massless.follow(&mut next.acceleration, |_| 0.0);
        }
        if rule.memory != 0.0 {
            for ((remembered, mass), acceleration) in self.remembered.iter_mut().zip(mass).zip(&next.acceleration) {
                *remembered = rule.memory * *remembered - rule.inertia * mass * acceleration;
            }
        }
        if damping.damps_masses() {
            for ((force, mass), velocity) in next.mass_damping.iter_mut().zip(mass).zip(&next.velocity) {
                *force = -damping.coefficients.mass * mass * velocity;
            }
            if let Some(matrix) = &damping.modal {
                subtract_product(matrix, &next.velocity, &mut next.mass_damping);
            }
        }
    }
}

impl<'a> Stepper<'a> for Stepping<'a> {
    fn equilibrium(&mut self) -> &mut Equilibrium<'a> {
        &mut self.equilibrium
    }

    fn step(&mut self, time: f64, length: f64) -> Result<(), Halt> {
        self.equilibrium.width.vectorized(
            #[inline(always)]
            || self.take_step(time, length),
        )
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use pcframe_fiber_section::{Bar, FiberSection, Outline, Section};
    use pcframe_material::{KentPark, MenegottoPinto};

    use super::*;
    use crate::*;

    fn column() -> Frame {
        let steel = MenegottoPinto::new(345e6, 205e9, 0.01, 18.0, 0.925, 0.15).unwrap().into();
        let section = Section {
            outline: Outline::rectangle(0.5, 0.5),
            layers: 10,
            concrete: KentPark::new(30e6, 0.002, 6e6, 0.006).unwrap().into(),
            core: None,
            bars: [0.05, 0.45].map(|depth| Bar { material: steel, area: 20e-4, depth }).to_vec(),
            tendons: Vec::new(),
        };
        let hinge = Hinge { length: 0.25, law: HingeLaw::CoupledFibers(Arc::new(FiberSection::new(section).unwrap())) };
        let column = Member {
            joints: [0, 1],
            axial_rigidity: 6e9,
            flexural_rigidity: 1.3e8,
            hinges: [Some(hinge), None],
            ..Member::default()
        };
        let top = Joint { position: [0.0, 3.0], fixed: false, mass: [1e5; 2], load: [0.0, -1e6, 0.0] };
        let joints = vec![Joint { fixed: true, ..Joint::default() }, top];
        Frame::new(Layout { joints, members: vec![column], p_delta: true, ..Layout::default() }).unwrap()
    }

    #[test]
    fn a_failed_step_then_two_halves_equals_the_two_halves() {
        let frame = column();
        // The last sample is one that no frame can follow.
        let acceleration = [0.0, 4.0, -4.0, 1e300];
        let ground = [Some(GroundMotion { acceleration: &acceleration, interval: 0.25, scale: 1.0 }), None];
        let shaking = Shaking { ground, duration: 1.0, ..Shaking::default() };
        for integrator in
            [Integrator::default(), Integrator::WilsonTheta { theta: 1.4 }, Integrator::Hht { alpha: -0.1 }]
        {
            let (ratio, at) = (0.03, Anchor::Mode(1));
            let across = [false, true].map(|on_tangent| Damping::Stiffness { ratio, at, on_tangent });
            for damping in across.into_iter().chain([Damping::ElasticParts { ratio, at }]) {
                let dynamics =
                    Dynamics { step: 0.01, integrator, damping, collapse_drift: 1.0, tolerance: Dynamics::TOLERANCE };
                let model = frame.damping_model(&dynamics).unwrap();
                let run = |fail_first: bool| {
                    let (equilibrium, _) = frame.load_permanently(0, Width::chosen().unwrap()).unwrap();
                    let mut stepping = Stepping::new(equilibrium, &dynamics, &shaking, &model, None).unwrap();
                    assert!((1..=40).all(|step| stepping.step(0.01 * f64::from(step), 0.01).is_ok()));
                    assert!(!fail_first || matches!(stepping.step(0.75, 0.01), Err(Halt::Failed(_))));
                    assert!(stepping.step(0.405, 0.005).is_ok() && stepping.step(0.41, 0.005).is_ok());
                    TimeHistory { work: Work::default(), ..stepping.finish(Status::Completed) }
                };
                assert!(run(false).hinges[0].ductility > Some(1.0));
                assert_eq!(run(true), run(false), "{integrator:?}");
            }
        }
    }
}
