//! Free decay of each mode against the damping ratio that was asked for.

use std::f64::consts::TAU;

use pcframe_frame::*;

use crate::frames::*;

/// The ratio at which each of the four modes of a frame decays after a short blow, and the periods.
fn decay_ratios(damping: Damping) -> Vec<(f64, f64)> {
    let layout = grid(4, 2, [6.0, 3.5], &member(1e10, 2e8), &member(1e10, 4e8), [2e4, 0.0]);
    let frame = Frame::new(Layout { rigid_floors: true, ..layout }).unwrap();
    let step = 1e-4;
    let result = frame
        .time_history(&dynamics(step, Integrator::default(), damping), &horizontal(&[0.0, 1.0, 0.0], step, 0.2))
        .unwrap();
    assert!(result.energy_error < 1e-9 && result.stories.iter().all(|story| story.damping_shear > 0.0));
    let drifts = result.history.unwrap().drifts;
    let ratio = |mode: &Mode| {
        let floor = |floor: usize, row: usize| drifts[..=floor].iter().map(|story| story[row]).sum::<f64>();
        let amplitude =
            |row: usize| mode.floors.iter().enumerate().map(|(index, shape)| shape * floor(index, row)).sum::<f64>();
        // For a damped sine, x(t)^2 - x(t - d)*x(t + d) decays as exp(-2*ratio*omega*t).
        let squared = |row: usize| amplitude(row).powi(2) - amplitude(row - 100) * amplitude(row + 100);
        ((squared(200) / squared(1200)).ln() / (2.0 * TAU / mode.period * 1000.0 * step), mode.period)
    };
    frame.modes(4).unwrap().iter().map(ratio).collect()
}

#[test]
fn modal_damping_holds_in_every_mode() {
    let found = decay_ratios(Damping::Modal(vec![0.05, 0.01, 0.03]));
    assert_eq!(found.len(), 4);
    for ((found, _), asked) in found.into_iter().zip([0.05, 0.01, 0.03, 0.03]) {
        assert_close(found, asked, 1e-3);
    }
}

#[test]
fn rayleigh_damping_holds_at_its_anchors() {
    for on_tangent in [false, true] {
        let found = decay_ratios(Damping::Rayleigh {
            ratios: [0.02, 0.04],
            at: [Anchor::Mode(1), Anchor::Mode(3)],
            on_tangent,
        });
        assert_close(found[0].0, 0.02, 1e-3);
        assert_close(found[2].0, 0.04, 1e-3);
    }
}

#[test]
fn stiffness_damping_grows_with_frequency() {
    for (found, period) in decay_ratios(Damping::Stiffness { ratio: 0.01, at: Anchor::Period(0.3), on_tangent: false })
    {
        assert_close(found, 0.01 * 0.3 / period, 1e-3);
    }
}

#[test]
fn tangent_damping_vanishes_while_an_oscillator_yields() {
    // A constant force of twice the strength: once yielding, the mass gains 1 of speed a second.
    let damping = Damping::Stiffness { ratio: 0.2, at: Anchor::Mode(1), on_tangent: true };
    let result = oscillator(1.0, 100.0, Some(1.0))
        .time_history(&dynamics(0.001, Integrator::default(), damping), &horizontal(&[-2.0, -2.0], 5.0, 3.0));
    let drift = &result.unwrap().history.unwrap().drifts[0];
    assert_close(drift[3000] - 2.0 * drift[2000] + drift[1000], 1.0, 1e-4);
}
