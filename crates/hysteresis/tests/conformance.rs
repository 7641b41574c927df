//! What every moment-curvature law must do, on random sections and histories.

use pcframe_fiber_section::{Bar, Bond, Core, FiberSection, Outline, Section, Tendon};
use pcframe_hysteresis::{
    Backbone, Deterioration, ElasticPlastic, Flag, Hysteresis, Imk, PcTrilinear, Takeda, Trilinear, Unloading,
};
use pcframe_material::{Bilinear, Hoops, KentPark, Nakatsuka};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

/// A beam 0.5 m by 1 m, so that curvature reads as curvature times depth.
fn beam(q: f64, bar_ratios: [f64; 2], tendon_depth: f64, hoops: bool) -> Section {
    let (fc, steel) = (35e6, Bilinear::new(345e6, 205e9, 0.01).unwrap().into());
    let confined = Nakatsuka::confined(fc, &Hoops::rectangular(127e-6, 0.1, 1, 345e6, 0.4)).unwrap().into();
    let strand = Bilinear::new(1470e6, 196e9, 0.02).unwrap().into();
    let (area, bond) = (q * 0.5 * fc / 1470e6, Bond::constant(0.1));
    Section {
        outline: Outline::rectangle(0.5, 1.0),
        layers: 15,
        concrete: KentPark::new(fc, 0.0022, if hoops { 0.2 } else { 0.8 } * fc, 0.015).unwrap().into(),
        core: hoops.then_some(Core { concrete: confined, cover: 0.05 }),
        bars: [0, 1].map(|face| Bar { material: steel, area: 0.5 * bar_ratios[face], depth: [0.1, 0.9][face] }).into(),
        tendons: vec![Tendon { material: strand, area, depth: tendon_depth, stress: 1000e6, bond }],
    }
}

/// Every law, for beams inside the range of `pc_trilinear` and, unless `in_range`, well outside it.
fn laws(in_range: bool) -> impl Strategy<Value = Vec<Box<dyn Hysteresis>>> {
    let bars = move || if in_range { (0.25..1.0).boxed() } else { prop_oneof![Just(0.0), 0.0..3.0].boxed() };
    (0.1..0.35, bars(), bars(), 0.3..0.7, any::<bool>(), 0.3..=1.0).prop_map(
        move |(q, top, bottom, depth, hoops, beta)| {
            // An eccentric tendon only shifts the law, but it starts it with stored energy that a history may release.
            let depth = if in_range { 0.5 } else { depth };
            let most = f64::min(0.1 * q, 0.01);
            let section = beam(
                q,
                [top, bottom].map(|part| f64::max(part * most, if in_range { 0.0025 } else { 0.0 })),
                depth,
                hoops,
            );
            let trilinear =
                |unloading| -> Box<dyn Hysteresis> { Box::new(PcTrilinear::new(&section, beta, unloading).unwrap()) };
            let takeda = Takeda::new(&FiberSection::new(section.clone()).unwrap(), -2e6 * (1.0 - beta), 0.4).unwrap();
            let plastic = ElasticPlastic::new(1e9, 1e6, 2e6, 0.01).unwrap();
            let stated = Trilinear::new(Some(0.4e6), 1e6, q, 0.005);
            let backbones = [1e6, 2e6].map(|moment| Backbone::new(moment, 1.0, 1.0 + q, 1.0, 0.2));
            let imk = Imk::new(1e9, backbones, Deterioration::NONE).unwrap();
            vec![
                trilinear(Unloading::Equilibrium),
                trilinear(Unloading::Published),
                Box::new(takeda),
                Box::new(plastic),
                Box::new(Flag::new(1e9, 1e6, 0.1 * q, beta).unwrap()),
                Box::new(Takeda::stated(1e9, [stated, Trilinear::new(None, 2e6, 1.0, 0.01)], 0.4).unwrap()),
                Box::new(imk),
                Box::new(imk.with_pinching(beta, 2.0 * q).unwrap()),
            ]
        },
    )
}

/// The same laws, and the `imk` laws with caps and deterioration that the histories reach.
fn with_softening(in_range: bool) -> impl Strategy<Value = Vec<Box<dyn Hysteresis>>> {
    let lives = prop::array::uniform3(-1.5..1.0_f64);
    (laws(in_range), 0.005..0.05, 0.0..0.4_f64, lives, 0.1..1.0, 0.0..1.0).prop_map(
        |(mut laws, plastic, residual, lives, force, deformation)| {
            let backbone = |moment| Backbone::new(moment, plastic, 1.2, 0.06, (residual - 0.1).max(0.0));
            let mut cyclic = Deterioration::NONE;
            [cyclic.strength, cyclic.reloading, cyclic.unloading] = lives.map(|life| 10_f64.powf(life));
            let imk = Imk::new(1e9, [1e6, 2e6].map(backbone), cyclic).unwrap();
            laws.push(Box::new(imk));
            laws.push(Box::new(imk.with_pinching(force, deformation).unwrap()));
            laws
        },
    )
}

/// Curvatures from tiny reversals to ten times the range of the sources.
fn history() -> impl Strategy<Value = Vec<f64>> {
    (prop::collection::vec((-1.0..1.0_f64, 0.0..1.0_f64), 1..30), -2.5..-0.7_f64).prop_map(|(moves, size)| {
        let next = |last: &mut f64, (target, part): (f64, f64)| {
            *last += (target * 10_f64.powf(size) - *last) * part * part;
            Some(*last)
        };
        moves.into_iter().scan(0.0, next).collect()
    })
}

/// Curvature and moment at the end of each of `steps` parts of every move.
fn trace(law: &dyn Hysteresis, path: &[f64], steps: usize) -> Vec<(f64, f64)> {
    let (mut hinge, mut points) = (law.at_rest(), vec![(0.0, 0.0)]);
    for &target in path {
        let from = points[points.len() - 1].0;
        for curvature in (0..steps).rev().map(|left| target + (from - target) * left as f64 / steps as f64) {
            points.push((curvature, hinge.respond(curvature).moment));
            hinge.commit(curvature);
        }
    }
    points.split_off(1)
}

#[test]
fn unloading_from_just_past_yield_stays_below_the_envelope() {
    for (bar_ratios, beta) in [([0.0025, 0.01], 1.0), ([0.01, 0.01], 0.5)] {
        let law = PcTrilinear::new(&beam(0.2, bar_ratios, 0.5, false), beta, Unloading::Equilibrium).unwrap();
        for peak in law.yield_curvature().map(|curvature| 1.001 * curvature) {
            for (curvature, moment) in trace(&law, &[peak, 0.0], 100).split_off(100) {
                let excess = peak.signum() * (moment - law.at_rest().respond(curvature).moment);
                assert!(excess < 1e-3 * law.yield_moment()[1], "{bar_ratios:?}: {excess} at {curvature}");
            }
        }
    }
}

/// Yield softens the beam, so an eccentric tendon bends it further and gives up some of the energy that it stored.
#[test]
fn an_eccentric_tendon_releases_a_little_energy_and_only_once() {
    for (q, depth) in [(0.2, 1.0 / 3.0), (0.2, 0.3), (0.35, 0.3)] {
        let law = PcTrilinear::new(&beam(q, [0.0025, 0.01], depth, false), 1.0, Unloading::Equilibrium).unwrap();
        let ([back, ahead], unit) = (law.yield_curvature(), law.yield_moment()[1] * law.yield_curvature()[1]);
        let points = [vec![(0.0, 0.0)], trace(&law, &[1.001 * back, ahead].repeat(3), 500)].concat();
        let work = Vec::from_iter(points.windows(2).scan(0.0, |work, step| {
            *work += 0.5 * (step[0].1 + step[1].1) * (step[1].0 - step[0].0) / unit;
            Some(*work)
        }));
        let least = Vec::from_iter(work.chunks(1000).map(|cycle| cycle.iter().copied().fold(f64::INFINITY, f64::min)));
        assert!(least[0] > -0.005 && least[2] >= least[1], "{q}, {depth}: {least:?}");
    }
}

proptest! {
    #![proptest_config(Config { cases: 200, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn failed_trials_and_repeated_points_change_nothing(laws in with_softening(false), path in history()) {
        for law in laws {
            let mut hinge = law.at_rest();
            prop_assert_eq!(hinge.respond(0.0).moment, 0.0);
            hinge.commit(0.0);
            for (curvature, moment) in trace(&*law, &path, 2) {
                hinge.respond(-3.0 * curvature);
                hinge.respond(f64::NAN);
                for _ in 0..2 {
                    prop_assert!((hinge.respond(curvature).moment - moment).abs() < 1e-11 * law.yield_moment()[1]);
                    hinge.commit(curvature);
                }
            }
        }
    }

    #[test]
    fn one_step_equals_a_thousand(laws in with_softening(false), path in history()) {
        for law in laws {
            let fine = trace(&*law, &path, 1000);
            for (coarse, fine) in trace(&*law, &path, 1).iter().zip(fine.iter().skip(999).step_by(1000)) {
                prop_assert!((coarse.1 - fine.1).abs() < 1e-8 * law.yield_moment()[1], "{coarse:?} {fine:?} {law:?}");
            }
        }
    }

    #[test]
    fn the_moment_rises_without_a_jump_and_the_tangent_is_its_slope(laws in laws(false), path in history()) {
        for law in laws {
            let (mut hinge, steepest) = (law.at_rest(), 3.0 * law.initial_stiffness());
            for &curvature in &path {
                let moment = hinge.respond(curvature).moment;
                hinge.commit(curvature);
                for step in (0..16).flat_map(|size| [-1e-8, 1e-8].map(|least| least * 3_f64.powi(size))) {
                    let [before, at, after] = [-1e-9, 0.0, 1e-9].map(|shift| hinge.respond(curvature + step + shift));
                    prop_assert!((0.0..steepest).contains(&((at.moment - moment) / step)), "{step} {law:?}");
                    prop_assert!(at.tangent > 0.0 && at.tangent < steepest, "{at:?} {law:?}");
                    let (slope, kink) = ((after.moment - before.moment) / 2e-9, (after.tangent - before.tangent).abs());
                    prop_assert!((slope - at.tangent).abs() <= 1e-6 * steepest + kink, "{slope} {at:?} {law:?}");
                }
            }
        }
    }

    #[test]
    fn a_softening_law_has_no_jump_and_the_tangent_is_its_slope(laws in with_softening(false), path in history()) {
        for law in laws.iter().rev().take(2) {
            let (mut hinge, steepest) = (law.at_rest(), 3.0 * law.initial_stiffness());
            for &curvature in &path {
                let moment = hinge.respond(curvature).moment;
                hinge.commit(curvature);
                for step in (0..16).flat_map(|size| [-1e-8, 1e-8].map(|least| least * 3_f64.powi(size))) {
                    let [before, at, after] = [-1e-9, 0.0, 1e-9].map(|shift| hinge.respond(curvature + step + shift));
                    prop_assert!(((at.moment - moment) / step).abs() < steepest, "{step} {law:?}");
                    let (slope, kink) = ((after.moment - before.moment) / 2e-9, (after.tangent - before.tangent).abs());
                    prop_assert!((slope - at.tangent).abs() <= 1e-6 * steepest + kink, "{slope} {at:?} {law:?}");
                }
            }
        }
    }

    #[test]
    fn no_history_gives_back_more_work_than_it_took(laws in with_softening(true), path in history()) {
        // Repeating the history lets any gain of a closed loop add up.
        let path = [path.repeat(5), vec![0.0]].concat();
        for law in laws {
            let (mut last, mut work) = ((0.0, 0.0), 0.0);
            let mut rounding = 0.0_f64;
            for (curvature, moment) in trace(&*law, &path, 200) {
                let step: f64 = curvature - last.0;
                work += 0.5 * (moment + last.1) * step;
                // What the trapezoid rule can miss at the corners of a few branches.
                rounding = rounding.max(law.initial_stiffness() * step * step);
                last = (curvature, moment);
                prop_assert!(work >= -rounding, "{work} at {curvature} {law:?}");
            }
        }
    }

    #[test]
    fn first_loading_passes_through_the_yield_points(laws in with_softening(false)) {
        for law in laws {
            for (curvature, moment) in law.yield_curvature().into_iter().zip(law.yield_moment()) {
                prop_assert!(curvature * moment > 0.0);
                prop_assert!((law.at_rest().respond(curvature).moment / moment - 1.0).abs() < 1e-9);
            }
        }
    }
}
