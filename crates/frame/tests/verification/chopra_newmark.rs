//! Chopra's tables for Newmark's method: a half-sine force on a mass of 0.2533 and a spring of 10, with 5 % damping.

use pcframe_frame::*;

use crate::frames::*;

fn check(beta: f64, strength: Option<f64>, damping: Damping, expected: [f64; 10]) {
    let ground = sine(-10.0 / 0.2533, std::f64::consts::PI / 0.6, 0.1, 0.6);
    let dynamics = dynamics(0.1, Integrator::Newmark { beta, gamma: 0.5 }, damping);
    let result = oscillator(0.2533, 10.0, strength).time_history(&dynamics, &horizontal(&ground, 0.1, 1.0)).unwrap();
    let found = &result.history.unwrap().drifts[0][1..];
    assert_eq!(found.len(), expected.len());
    assert!(found.iter().zip(expected).all(|(found, expected)| (found - expected).abs() < 0.001), "{found:?}");
}

const ON_MASS: Damping = Damping::Mass { ratio: 0.05, at: Anchor::Mode(1) };

#[test]
fn average_acceleration() {
    for damping in [ON_MASS, stiffness_damping(0.05), Damping::Modal(vec![0.05])] {
        check(0.25, None, damping, [0.0437, 0.2326, 0.6121, 1.0825, 1.4309, 1.4231, 0.9622, 0.1908, -0.6044, -1.1442]);
    }
}

#[test]
fn linear_acceleration() {
    for damping in [ON_MASS, stiffness_damping(0.05)] {
        check(
            1.0 / 6.0,
            None,
            damping,
            [0.0300, 0.2193, 0.6166, 1.1130, 1.4782, 1.4625, 0.9514, 0.1273, -0.6954, -1.2208],
        );
    }
}

#[test]
fn elastoplastic() {
    check(0.25, Some(7.5), ON_MASS, [0.0437, 0.2326, 0.6121, 1.1143, 1.6214, 1.9891, 2.0951, 1.9240, 1.5602, 1.1416]);
}
