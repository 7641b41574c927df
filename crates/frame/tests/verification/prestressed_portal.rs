//! Secondary moments and camber of a fixed-base portal against the slope-deflection method with equivalent loads.

use pcframe_frame::*;

use crate::frames::*;

const SPAN: f64 = 15.0;
const HEIGHT: f64 = 4.0;
const COLUMN: f64 = 5e8;
const BEAM: f64 = 1e9;
const AXIAL: f64 = 1.5e10;
const DRAPE: Drape = Drape { force: 2e6, eccentricity: [-0.1, 0.3, -0.1] };

fn frame(stories: usize, staged_stressing: bool) -> Frame {
    let beam = Member { drape: Some(DRAPE), ..member(AXIAL, BEAM) };
    let layout = grid(stories, 1, [SPAN, HEIGHT], &member(1e10, COLUMN), &beam, [1e4; 2]);
    Frame::new(Layout { staged_stressing, ..layout }).unwrap()
}

/// The moments at the base and top of the left column, and the camber.
fn by_hand() -> [f64; 3] {
    let (force, end, middle) = (DRAPE.force, DRAPE.eccentricity[0], DRAPE.eccentricity[1]);
    let uplift = 8.0 * force * (middle - end) / SPAN.powi(2);
    // Unknowns at the left knee: its counterclockwise rotation and its inward movement. The right knee mirrors it.
    let (turn_turn, turn_move) = (4.0 * COLUMN / HEIGHT + 2.0 * BEAM / SPAN, 6.0 * COLUMN / HEIGHT.powi(2));
    let move_move = 12.0 * COLUMN / HEIGHT.powi(3) + 2.0 * AXIAL / SPAN;
    let moment = uplift * SPAN.powi(2) / 12.0 + force * end;
    let determinant = turn_turn * move_move - turn_move * turn_move;
    let turn = (moment * move_move - force * turn_move) / determinant;
    let inward = (force * turn_turn - moment * turn_move) / determinant;
    let base = -(2.0 * COLUMN / HEIGHT * turn + turn_move * inward);
    let top = 4.0 * COLUMN / HEIGHT * turn + turn_move * inward;
    [base, top, uplift * SPAN.powi(4) / (384.0 * BEAM) + turn * SPAN / 4.0]
}

#[test]
fn secondary_moments_and_camber_equal_the_hand_solution() {
    let [base, top, camber] = by_hand();
    let frame = frame(1, false);
    for statics in [frame.statics(LoadCase::Prestress).unwrap(), frame.initial_state().unwrap()] {
        let (column, beam) = (statics.members[0], statics.members[2]);
        assert_close(column.end_moments[0], base, 1e-9);
        assert_close(column.end_moments[1], top, 1e-9);
        assert_close(beam.middle_moment, top, 1e-9);
        assert_close(beam.axial, (top - base) / HEIGHT, 1e-9);
        assert_close(beam.middle_displacement, camber, 1e-9);
    }
}

#[test]
fn a_floor_stressed_alone_does_not_load_the_floors_built_later() {
    let mut layout = frame(3, true).layout().clone();
    layout.members.iter_mut().filter(|member| member.story > 0).for_each(|member| member.drape = None);
    let statics = Frame::new(layout).unwrap().initial_state().unwrap();
    let [base, top, camber] = by_hand();
    assert_close(statics.members[0].end_moments[0], base, 1e-9);
    assert_close(statics.members[2].middle_displacement, camber, 1e-9);
    assert!(statics.members[3..].iter().flat_map(|member| member.end_moments).all(|moment| moment.abs() < 1e-9 * top));
}

#[test]
fn floor_by_floor_stressing_sums_its_stages() {
    let stage = |stories: usize| {
        let mut layout = frame(stories, false).layout().clone();
        layout.members.iter_mut().filter(|member| member.story + 1 < stories).for_each(|member| member.drape = None);
        Frame::new(layout).unwrap().statics(LoadCase::Prestress).unwrap().members[2].end_moments[0]
    };
    let staged = frame(3, true).statics(LoadCase::Prestress).unwrap();
    assert_close(staged.members[2].end_moments[0], stage(1) + stage(2) + stage(3), 1e-9);
}
