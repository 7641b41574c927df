//! Rigid zones, shear deformation and reactions against closed forms.

use pcframe_frame::*;

use crate::frames::*;

#[test]
fn a_cantilever_bends_and_shears_only_between_its_rigid_zones() {
    let column = Member { rigid_ends: [0.3, 0.5], shear_rigidity: Some(2e9), ..member(1e10, 4e8) };
    let frame = Frame::new(grid(1, 0, [0.0, 4.0], &column, &column, [1.0; 2])).unwrap();
    let statics = frame.statics(LoadCase::Lateral(&[1e5])).unwrap();
    assert_close(
        statics.displacements[1][0],
        1e5 * ((3.7_f64.powi(3) - 0.5_f64.powi(3)) / (3.0 * 4e8) + 3.2 / 2e9),
        1e-12,
    );
    assert_close(statics.members[0].end_moments[0], -1e5 * 3.7, 1e-12);
    assert_close(statics.reactions[0][2], 1e5 * 4.0, 1e-12);
}

#[test]
fn a_beam_between_stiff_columns_is_clamped_at_their_faces() {
    let beam = Member { rigid_ends: [0.4, 0.6], load: 5e4, shear_rigidity: Some(3e9), ..member(1e10, 1e9) };
    let statics = Frame::new(grid(1, 1, [11.0, 4.0], &member(1e18, 1e18), &beam, [1.0; 2]))
        .unwrap()
        .statics(LoadCase::Gravity)
        .unwrap();
    let beam = statics.members[2];
    assert_close(beam.end_moments[1], -5e4 * 100.0 / 12.0, 1e-7);
    assert_close(beam.middle_moment, 5e4 * 100.0 / 24.0, 1e-7);
    assert_close(beam.end_shears[0], 5e4 * 5.0, 1e-7);
    assert_close(beam.middle_displacement, -5e4 * (1e4 / (384.0 * 1e9) + 100.0 / (8.0 * 3e9)), 1e-6);
    assert_close(statics.reactions[0][1], 5e4 * 5.4, 1e-7);
}

#[test]
fn reactions_balance_the_loads_with_p_delta() {
    let mut layout = concrete_frame().layout().clone();
    layout.joints[9].load[0] = 6e5;
    layout.members.iter_mut().for_each(|member| member.rigid_ends = [0.3, 0.4]);
    let statics = Frame::new(layout).unwrap().initial_state().unwrap();
    let sum = |part: usize| statics.reactions.iter().map(|reaction| reaction[part]).sum::<f64>();
    let weight = 3.0 * 24.0 * 60e3;
    assert_close(sum(0), -6e5, 1e-5);
    assert_close(sum(1), weight, 1e-9);
    // About the left base. Each floor's weight has moved sideways with it, by the drifts of the stories below.
    let lean: f64 =
        statics.drifts.iter().zip([3.0, 2.0, 1.0]).map(|(drift, floors)| drift * 3.8 * floors * weight / 3.0).sum();
    let resisted = sum(2) + 12.0 * statics.reactions[1][1] + 24.0 * statics.reactions[2][1];
    assert_close(resisted - 12.0 * weight - 6e5 * 11.4, lean, 0.01);
}

#[test]
fn a_frame_that_nothing_holds_is_refused_by_name() {
    let mut layout = grid(2, 1, [6.0, 3.0], &member(1e10, 1e8), &member(1e10, 1e8), [1.0; 2]);
    layout.joints.iter_mut().for_each(|joint| joint.fixed = false);
    let message = Frame::new(layout).unwrap().period().unwrap_err().to_string();
    assert!(message.starts_with("nothing resists") && message.contains("story"), "{message}");
}
