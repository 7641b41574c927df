//! What every time history must keep to, whatever the frame.

use pcframe_frame::*;

use crate::frames::*;

fn shake(frame: &Frame, shaking: &Shaking) -> TimeHistory {
    let dynamics = Dynamics { collapse_drift: 0.1, ..dynamics(0.005, Integrator::default(), stiffness_damping(0.03)) };
    frame.time_history(&dynamics, shaking).unwrap()
}

#[test]
fn a_rigid_frame_accelerates_with_the_ground() {
    let frame = Frame::new(grid(2, 1, [6.0, 3.0], &member(1e15, 1e15), &member(1e15, 1e15), [1e3; 2])).unwrap();
    let (across, up) = (sine(3.0, std::f64::consts::TAU, 0.005, 1.0), sine(1.5, std::f64::consts::PI, 0.005, 1.0));
    let mut shaking = horizontal(&across, 0.005, 1.0);
    shaking.ground[1] = Some(GroundMotion { acceleration: &up, interval: 0.005, scale: 1.0 });
    let result = shake(&frame, &shaking);
    assert_close(result.stories[1].floor_acceleration, 3.0, 1e-3);
    assert_close(result.joint_accelerations[5][1], 1.5, 1e-3);
    assert_close(result.stories[0].shear.peak(), 4e3 * 3.0, 1e-3);
}

#[test]
fn steps_allocate_nothing() {
    let (frame, ground) = (concrete_frame(), sine(4.0, 9.0, 0.005, 4.0));
    let allocations = |duration| {
        let run = || assert_eq!(shake(&frame, &horizontal(&ground, 0.005, duration)).status, Status::Completed);
        allocation_counter::measure(run).count_total
    };
    // The first run also fills the frame's caches.
    allocations(0.1);
    assert_eq!(allocations(0.1), allocations(3.0));
}

#[test]
fn fused_widths_give_identical_bits_and_scalar_differs_by_rounding() {
    // Hinged, leaning and linear members, in numbers that fill no vector.
    let mut layout = concrete_frame().layout().clone();
    for member in [3, 5, 8, 9, 10, 11, 14] {
        layout.members[member].hinges = [None, None];
    }
    layout.members[1].hinges[1] = None;
    let (frame, ground) = (Frame::new(layout).unwrap(), sine(4.0, 9.0, 0.005, 3.0));
    let at = |width| shake(&frame, &Shaking { width: Some(width), ..horizontal(&ground, 0.005, 3.0) });
    let mut results: Vec<_> = Width::available().map(at).collect();
    let scalar = results.pop().unwrap();
    for result in &results {
        assert!(*result == results[0]);
        assert_close(result.stories[0].drift.peak(), scalar.stories[0].drift.peak(), 1e-6);
    }
}

#[test]
fn the_usual_tolerance_gives_four_digits_in_weak_and_strong_shaking() {
    let frame = concrete_frame();
    for amplitude in [0.001, 0.1, 1.0, 4.0] {
        let ground = sine(amplitude, 9.0, 0.005, 2.0);
        let [usual, tight] = [Dynamics::TOLERANCE, 1e-9].map(|tolerance| {
            let dynamics = Dynamics { tolerance, ..dynamics(0.005, Integrator::default(), stiffness_damping(0.03)) };
            frame.time_history(&dynamics, &horizontal(&ground, 0.005, 2.0)).unwrap().stories[0].drift.peak()
        });
        assert_close(usual, tight, 1e-4);
    }
}

#[test]
fn one_pass_saves_passes_and_keeps_the_drift() {
    let (frame, ground) = (concrete_frame(), sine(4.0, 9.0, 0.005, 2.0));
    let (shaking, mut options) = (horizontal(&ground, 0.005, 2.0), RunOptions::default());
    let dynamics = dynamics(0.005, Integrator::default(), stiffness_damping(0.03));
    let plain = frame.time_history(&dynamics, &shaking).unwrap();
    options.one_pass = true;
    options.pauses = Some(&[[1.0, 1.5]]);
    let fast = frame.time_history_with(&dynamics, &shaking, &options).unwrap();
    assert!(fast.work.passes < plain.work.passes);
    assert_close(fast.stories[0].drift.peak(), plain.stories[0].drift.peak(), 5e-3);
    assert_eq!((plain.events.len(), fast.events.len()), (0, 2));
}

#[test]
fn a_collapse_names_its_story_and_time() {
    let ground = sine(12.0, 3.0, 0.005, 6.0);
    let result = shake(&concrete_frame(), &horizontal(&ground, 0.005, 6.0));
    let Status::Collapsed(stop) = &result.status else { panic!("{:?}", result.status) };
    assert_eq!((stop.reason, stop.at), (StopReason::Drift, result.end_time));
    assert!((0.1..0.11).contains(&result.stories[stop.story].drift.peak()));
    assert!(stop.to_string().starts_with("story 1 passed the drift limit of 10 % at "), "{stop}");
    assert!(result.energy_error < 0.01);
}

#[test]
fn residual_drift_is_the_plastic_offset() {
    // A force of 3/4 of the strength, applied at once, peaks at twice the yield displacement of 0.01.
    let damping = Damping::Mass { ratio: 0.0, at: Anchor::Mode(1) };
    let shaking = Shaking { free_vibration: 4.0 * std::f64::consts::PI, ..horizontal(&[-0.75, -0.75], 9.0, 1.1) };
    let result =
        oscillator(1.0, 100.0, Some(1.0)).time_history(&dynamics(0.001, Integrator::default(), damping), &shaking);
    let story = result.unwrap().stories[0];
    assert_close(story.drift.max, 0.02, 1e-3);
    assert_close(story.residual_drift.unwrap(), 0.01, 2e-3);
}

#[test]
fn shares_of_concrete_bars_and_tendons_add_up() {
    let ground = sine(4.0, 9.0, 0.005, 1.0);
    let dynamics = Dynamics { tolerance: 1e-6, ..dynamics(0.005, Integrator::default(), stiffness_damping(0.03)) };
    let result = concrete_frame().time_history(&dynamics, &horizontal(&ground, 0.005, 1.0)).unwrap();
    for hinge in &result.hinges {
        let (shares, member) = (hinge.shares.unwrap(), result.members[hinge.member]);
        let parts = [shares.concrete, shares.bars, shares.tendons];
        let axial = if hinge.tendon_stress.is_some() { 0.0 } else { member.axial.end };
        assert!((parts.iter().map(|part| part.axial).sum::<f64>() - axial).abs() < 5.0);
        assert!((parts.iter().map(|part| part.moment).sum::<f64>() - member.end_moments[hinge.end].end).abs() < 5.0);
        assert!(hinge.tendon_stress.is_none_or(|stress| stress > 1e9 && shares.tendons.axial > 1e6));
    }
}
