//! Small frames and loadings for the tests.

use std::sync::Arc;

use pcframe_fiber_section::{Bar, Bond, FiberSection, Outline, Section, Tendon};
use pcframe_frame::*;
use pcframe_hysteresis::ElasticPlastic;
use pcframe_material::{Bilinear, KentPark, MenegottoPinto};

#[track_caller]
pub fn assert_close(found: f64, expected: f64, relative: f64) {
    assert!((found - expected).abs() <= relative * expected.abs(), "found {found}, expected {expected}");
}

pub fn member(axial_rigidity: f64, flexural_rigidity: f64) -> Member {
    Member { axial_rigidity, flexural_rigidity, ..Member::default() }
}

/// Equal stories and bays with `mass` at every joint. Each story lists its columns, then its beams.
pub fn grid(
    stories: usize,
    bays: usize,
    [span, height]: [f64; 2],
    column: &Member,
    beam: &Member,
    mass: [f64; 2],
) -> Layout {
    let mut layout = Layout::default();
    for (floor, line) in (0..=stories).flat_map(|floor| (0..=bays).map(move |line| (floor, line))) {
        let position = [line as f64 * span, floor as f64 * height];
        layout.joints.push(Joint { position, fixed: floor == 0, mass, load: [0.0; 3] });
    }
    for story in 0..stories {
        let (below, above) = (story * (bays + 1), (story + 1) * (bays + 1));
        let named = |kind: &str, index: usize, joints, like: &Member| Member {
            name: format!("story {} {kind} {}", story + 1, index + 1),
            joints,
            story,
            ..like.clone()
        };
        layout.members.extend((0..=bays).map(|line| named("column", line, [below + line, above + line], column)));
        layout.members.extend((0..bays).map(|bay| named("beam", bay, [above + bay, above + bay + 1], beam)));
    }
    layout
}

pub fn plastic_hinge(stiffness: f64, moment: f64) -> Option<Hinge> {
    let law = ElasticPlastic::new(stiffness, moment, moment, 0.0).unwrap();
    Some(Hinge { length: 0.1, law: HingeLaw::Flexure(Arc::new(law)) })
}

/// A mass on a cantilever of unit height.
pub fn oscillator(mass: f64, stiffness: f64, strength: Option<f64>) -> Frame {
    let mut column = member(1e6 * stiffness, stiffness / 3.0);
    column.hinges[0] = strength.and_then(|strength| plastic_hinge(stiffness / 3.0, strength));
    Frame::new(grid(1, 0, [0.0, 1.0], &column, &column, [mass, 0.0])).unwrap()
}

fn section(depth: f64, bar_area: f64, tendon_area: f64) -> Arc<FiberSection> {
    let steel = MenegottoPinto::new(345e6, 205e9, 0.01, 18.0, 0.925, 0.15).unwrap().into();
    let strand = Bilinear::new(1470e6, 196e9, 0.02).unwrap().into();
    let section = Section {
        outline: Outline::rectangle(0.6, depth),
        layers: 15,
        concrete: KentPark::new(30e6, 0.002, 0.0, 0.005).unwrap().into(),
        core: None,
        bars: [0.07, depth - 0.07].map(|depth| Bar { material: steel, area: bar_area, depth }).to_vec(),
        tendons: vec![Tendon {
            material: strand,
            area: tendon_area,
            depth: 0.4 * depth,
            stress: 1e9,
            bond: Bond::constant(0.5),
        }],
    };
    Arc::new(FiberSection::new(section).unwrap())
}

/// Three stories and two bays of brittle, unconfined concrete, with gravity on the beams and P-delta.
pub fn concrete_frame() -> Frame {
    let (mut column, mut beam) = (member(1e10, 4e8), member(1.4e10, 1.8e9));
    let hinge = |length, law| [(); 2].map(|()| Some(Hinge { length, law: Clone::clone(&law) }));
    column.hinges = hinge(0.35, HingeLaw::CoupledFibers(section(0.7, 40e-4, 0.0)));
    beam.hinges = hinge(0.6, HingeLaw::FreeFibers(section(0.9, 15e-4, 15e-4)));
    beam.load = 60e3;
    Frame::new(Layout { p_delta: true, ..grid(3, 2, [12.0, 3.8], &column, &beam, [50e3; 2]) }).unwrap()
}

pub fn dynamics(step: f64, integrator: Integrator, damping: Damping) -> Dynamics {
    Dynamics { step, integrator, damping, collapse_drift: 1e9, tolerance: Dynamics::TOLERANCE }
}

pub fn stiffness_damping(ratio: f64) -> Damping {
    Damping::Stiffness { ratio, at: Anchor::Mode(1), on_tangent: false }
}

pub fn horizontal(acceleration: &[f64], interval: f64, duration: f64) -> Shaking<'_> {
    let ground = [Some(GroundMotion { acceleration, interval, scale: 1.0 }), None];
    Shaking { ground, duration, keep_history: true, ..Shaking::default() }
}

/// `seconds` of `amplitude*sin(frequency*t)`, sampled every `interval`.
pub fn sine(amplitude: f64, frequency: f64, interval: f64, seconds: f64) -> Vec<f64> {
    (0..=(seconds / interval).round() as u32)
        .map(|index| amplitude * (frequency * f64::from(index) * interval).sin())
        .collect()
}
