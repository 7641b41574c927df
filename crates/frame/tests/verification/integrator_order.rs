//! Each integrator against the closed form of a damped oscillator under a sine, as its step is halved.

use std::f64::consts::TAU;

use pcframe_frame::*;

use crate::frames::*;

const RATIO: f64 = 0.05;
const FORCING: f64 = 4.0;

/// The displacement from rest of an oscillator of unit period under the ground acceleration `-sin(FORCING*t)`.
fn exact(time: f64) -> f64 {
    let (real, imaginary) = (TAU * TAU - FORCING * FORCING, 2.0 * RATIO * TAU * FORCING);
    let (of_sine, of_cosine) = (real / real.hypot(imaginary).powi(2), -imaginary / real.hypot(imaginary).powi(2));
    let damped = TAU * (1.0 - RATIO * RATIO).sqrt();
    let free_sine = (-RATIO * TAU * of_cosine - FORCING * of_sine) / damped;
    let free = (-RATIO * TAU * time).exp() * (free_sine * (damped * time).sin() - of_cosine * (damped * time).cos());
    of_sine * (FORCING * time).sin() + of_cosine * (FORCING * time).cos() + free
}

fn error(integrator: Integrator, step: f64) -> f64 {
    let ground = sine(-1.0, FORCING, step, 2.0);
    let dynamics = dynamics(step, integrator, stiffness_damping(RATIO));
    let result = oscillator(1.0, TAU * TAU, None).time_history(&dynamics, &horizontal(&ground, step, 2.0)).unwrap();
    let history = result.history.unwrap();
    history.time.iter().zip(&history.drifts[0]).map(|(&time, found)| (found - exact(time)).abs()).fold(0.0, f64::max)
}

#[test]
fn each_shows_its_order() {
    for (integrator, order) in [
        (Integrator::default(), 2.0),
        (Integrator::Newmark { beta: 1.0 / 6.0, gamma: 0.5 }, 2.0),
        (Integrator::Newmark { beta: 0.01, gamma: 0.5 }, 2.0),
        (Integrator::Newmark { beta: 0.3025, gamma: 0.6 }, 1.0),
        (Integrator::WilsonTheta { theta: 1.4 }, 2.0),
        (Integrator::Hht { alpha: -0.2 }, 2.0),
    ] {
        let errors = [0.004, 0.002, 0.001].map(|step| error(integrator, step));
        for pair in errors.windows(2) {
            assert!(((pair[0] / pair[1]).log2() - order).abs() < 0.05, "{integrator:?}: {errors:?}");
        }
    }
}

#[test]
fn all_agree_on_a_yielding_frame() {
    let (frame, ground) = (concrete_frame(), sine(4.0, 9.0, 0.005, 2.0));
    let drift = |integrator| {
        let dynamics = dynamics(0.0005, integrator, stiffness_damping(0.03));
        let result = frame.time_history(&dynamics, &horizontal(&ground, 0.005, 2.0)).unwrap();
        assert_eq!(result.status, Status::Completed, "{integrator:?}");
        assert!(
            result.energy_error < 0.005 && result.hinges.iter().any(|hinge| hinge.ductility > Some(2.0)),
            "{integrator:?}"
        );
        result.stories[0].drift.peak()
    };
    let average = drift(Integrator::default());
    let linear = Integrator::Newmark { beta: 1.0 / 6.0, gamma: 0.5 };
    for integrator in [linear, Integrator::WilsonTheta { theta: 1.4 }, Integrator::Hht { alpha: -0.1 }] {
        assert_close(drift(integrator), average, 0.002);
    }
}

#[test]
fn a_step_past_the_stability_limit_is_refused() {
    // Linear acceleration is stable up to 0.551 of the period.
    let linear = Integrator::Newmark { beta: 1.0 / 6.0, gamma: 0.5 };
    let check = |step| oscillator(1.0, TAU * TAU, None).check_dynamics(&dynamics(step, linear, stiffness_damping(0.0)));
    assert!(check(0.55).is_ok());
    assert!(check(0.553).unwrap_err().to_string().contains("shortest period is 1.00e0 s"));
}
