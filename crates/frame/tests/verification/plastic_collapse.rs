//! Pushover and the mechanism method against the collapse loads of a portal frame by virtual work.

use pcframe_frame::*;

use crate::frames::*;

/// Height 4, span 8, plastic moment 100 at the bases, the knees and midspan, where `load` hangs.
fn portal(load: f64) -> Frame {
    let hinged = Member { hinges: [plastic_hinge(1e5, 100.0), plastic_hinge(1e5, 100.0)], ..member(1e8, 1e5) };
    let mut layout = grid(1, 1, [8.0, 4.0], &hinged, &hinged, [1.0, 0.0]);
    layout.joints.push(Joint { position: [4.0, 4.0], load: [0.0, -load, 0.0], ..Joint::default() });
    layout.members[2].joints = [2, 4];
    layout.members.push(Member { joints: [4, 3], ..hinged });
    Frame::new(layout).unwrap()
}

fn push(frame: &Frame, targets: &[f64]) -> PushoverCurve {
    let curve = frame.pushover(&Pushover { pattern: LoadPattern::Ai, targets: targets.to_vec(), step: 5e-4 }).unwrap();
    assert_eq!(curve.status, Status::Completed);
    curve
}

#[test]
fn pushover_and_linear_programme_reach_the_mechanism_load() {
    // Sway: 4*Mp/h. Combined: (6*Mp - V*L/2)/h.
    for (load, collapse) in [(25.0, 100.0), (75.0, 75.0), (90.0, 60.0)] {
        let frame = portal(load);
        assert_close(frame.mechanism_load(&LoadPattern::Ai).unwrap().unwrap(), collapse, 1e-9);
        let last = push(&frame, &[0.05]).points.pop().unwrap();
        assert_close(last.base_shear, collapse, 1e-5);
        assert_close(last.shears[0], collapse, 1e-5);
        assert_close(last.roof_drift, 0.05, 1e-9);
    }
}

#[test]
fn gravity_past_the_beam_mechanism_is_no_result() {
    // The beam fails at 8*Mp/L = 100.
    let frame = portal(120.0);
    assert_eq!(frame.mechanism_load(&LoadPattern::Ai).unwrap(), None);
    let message = frame.initial_state().unwrap_err().to_string();
    assert!(message.contains("83 % of the gravity load") && message.contains("story 1"), "{message}");
}

#[test]
fn a_cycle_dissipates_the_area_of_its_loop() {
    // Stiffness 10 and strength 1: the legs to 0.5, -0.5 and 0.5 yield over 0.4, 0.8 and 0.8.
    let curve = push(&oscillator(1.0, 10.0, Some(1.0)), &[0.5, -0.5, 0.5]);
    let hinge = &curve.hinges[0];
    assert_close(hinge.energy, 2.0, 1e-4);
    assert_close(hinge.yielded_at.unwrap(), 200.0, 1e-3);
    assert_eq!(curve.target_points, [1000, 3000, 5000]);
    // The hinge turns by 0.03 elastically, and by 0.4 more at each target.
    assert_close(hinge.ductility.unwrap(), 0.43 / 0.03, 1e-5);
    assert_close(hinge.cumulative_rotation, 5.0 * 0.43, 1e-5);
}

#[test]
fn p_delta_makes_the_curve_fall_past_its_peak() {
    let mut layout = oscillator(1.0, 10.0, Some(1.0)).layout().clone();
    (layout.p_delta, layout.joints[1].load[1]) = (true, -2.0);
    let curve = push(&Frame::new(layout).unwrap(), &[0.4]);
    assert_close(curve.points.last().unwrap().base_shear, 1.0 - 2.0 * 0.4, 1e-5);
}

#[test]
fn brittle_concrete_is_pushed_far_past_its_peak() {
    let shears: Vec<f64> = push(&concrete_frame(), &[0.03]).points.iter().map(|point| point.base_shear).collect();
    assert!(shears[shears.len() - 1] < 0.7 * shears.iter().copied().fold(0.0, f64::max));
}

#[test]
fn a_column_that_loses_its_axial_capacity_is_crushed() {
    // The concrete carries 12.6 MN while it is whole, and the bars with all their hardening up to 10 % 4.4 MN.
    let column = concrete_frame().layout().members[0].clone();
    let mut layout = grid(1, 0, [0.0, 3.0], &column, &column, [1.0; 2]);
    layout.joints[1].load[1] = -8e6;
    let pushover = Pushover { pattern: LoadPattern::Ai, targets: vec![0.03], step: 1e-4 };
    let Status::Collapsed(stop) = Frame::new(layout).unwrap().pushover(&pushover).unwrap().status else { panic!() };
    assert_eq!(stop.reason, StopReason::Crushing);
    assert!(stop.at > 0.0 && stop.to_string().starts_with("the bottom of story 1 column 1 was crushed"), "{stop}");
}

#[test]
fn the_ai_pattern_follows_the_code() {
    // Two equal floors, 10 m high: A_2 = 1 + (sqrt(2) - 1/2)*0.4/1.6 on half the weight.
    let frame = Frame::new(grid(2, 1, [6.0, 5.0], &member(1e9, 1e8), &member(1e9, 1e8), [1.0; 2])).unwrap();
    assert_close(frame.floor_shares(&LoadPattern::Ai).unwrap()[1], 0.5 * 1.228_553, 1e-6);
    assert_close(frame.floor_shares(&LoadPattern::Triangular).unwrap()[1], 2.0 / 3.0, 1e-12);
}
