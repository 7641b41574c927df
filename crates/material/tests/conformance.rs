//! What every law must do. A new law joins by a line in `laws`.

use pcframe_lanes::{Job, Real, Width};
use pcframe_material::*;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

/// One material of every law and option; `scale` varies their strengths.
fn laws(scale: f64) -> Vec<Material> {
    let (fc, fy, fpy) = (30e6 * scale, 345e6 * scale, 1500e6 * scale);
    let kent_park = Material::from(KentPark::new(fc, 0.002, 0.2 * fc, 0.008).unwrap());
    let hoops = Hoops::rectangular(127e-6, 0.1, 2, fy, 0.6);
    let confined = Material::from(Nakatsuka::confined(fc, &hoops).unwrap());
    let bar = RambergOsgood::new(fy, 205e9, 11.0 * scale).unwrap();
    let tendon = TendonSteel::new(fpy, 196e9, 0.03).unwrap();
    vec![
        kent_park,
        kent_park.with_tension(0.1 * fc, None).unwrap(),
        Nakatsuka::plain(fc).unwrap().into(),
        Mander::plain(fc).unwrap().into(),
        Material::from(Mander::plain(fc).unwrap()).with_tension(0.1 * fc, None).unwrap(),
        Mander::confined(fc, &hoops).unwrap().into(),
        confined,
        confined.with_tension(0.1 * fc, Some(0.002)).unwrap(),
        kent_park.with_wedging(0.5 * scale).unwrap(),
        confined.with_wedging(2.0 * scale).unwrap(),
        Material::from(Mander::plain(fc).unwrap()).with_wedging(4.0 * scale).unwrap(),
        kent_park.with_tension(0.1 * fc, None).unwrap().with_wedging(0.5 * scale).unwrap(),
        confined.with_wedging(4.0 * scale).unwrap().with_tension(0.1 * fc, Some(0.002)).unwrap(),
        Material::from(bar.with_hardening(1.5 * fy, 0.012, 0.12).unwrap()).with_pinching(0.6 * scale).unwrap(),
        Bilinear::new(fy, 205e9, 0.02).unwrap().into(),
        MenegottoPinto::new(fy, 205e9, 0.01, 18.0, 0.925, 0.15).unwrap().into(),
        bar.into(),
        bar.with_hardening(1.5 * fy, 0.012, 0.12).unwrap().into(),
        tendon.into(),
        tendon.with_rupture(0.02).unwrap().into(),
    ]
}

fn concretes() -> [Material; 3] {
    let kent_park = KentPark::new(30e6, 0.002, 6e6, 0.008).unwrap();
    [kent_park.into(), Mander::plain(30e6).unwrap().into(), Nakatsuka::plain(30e6).unwrap().into()]
}

/// Strain histories whose moves range from tiny reversals to several percent.
fn history() -> impl Strategy<Value = Vec<f64>> {
    prop::collection::vec((-1.0..1.0_f64, -5.5..-1.3_f64), 1..60).prop_map(|moves| {
        let add = |strain: &mut f64, (part, size): (f64, f64)| {
            *strain += part * 10_f64.powf(size);
            Some(*strain)
        };
        moves.into_iter().scan(0.0, add).collect()
    })
}

fn stresses(material: &Material, path: &[f64]) -> Vec<f64> {
    let mut point = MaterialPoint::new(material);
    path.iter().map(|&strain| point.load(strain).stress).collect()
}

/// The stresses of lane 0, with `neighbour` in the other lanes on paths of their own.
struct FirstLane<'a> {
    material: Material,
    neighbour: Material,
    path: &'a [f64],
    others: &'a [f64],
}

impl Job for FirstLane<'_> {
    type Output = Vec<(f64, f64)>;

    fn run<T: Real>(self, like: T) -> Self::Output {
        let (material, neighbour) = (self.material, self.neighbour);
        material.in_lanes(like, &|lane| (lane > 0).then_some(neighbour), Driven(self, like))
    }
}

struct Driven<'a, T>(FirstLane<'a>, T);

impl<T: Real> LawUser<T> for Driven<'_, T> {
    type Output = Vec<(f64, f64)>;

    fn with<L: Law<T>>(self, law: L) -> Self::Output {
        let (Self(FirstLane { path, others, .. }, like), mut state) = (self, law.at_rest());
        let step = |index: usize| {
            let strain = like.gather(|lane| if lane == 0 { path[index] } else { others[index * lane % others.len()] });
            let response = law.respond(&state, strain);
            law.commit(&mut state, strain, response.stress);
            (response.stress.lanes()[0], response.tangent.lanes()[0])
        };
        (0..path.len()).map(step).collect()
    }
}

proptest! {
    #![proptest_config(Config { cases: 128, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn discarded_trials_leave_no_trace(path in history(), trials in history()) {
        for material in laws(1.0) {
            let mut tried = MaterialPoint::new(&material);
            for (&strain, expected) in path.iter().zip(stresses(&material, &path)) {
                for &trial in trials.iter().take(5).chain(&[f64::NAN, 1e3]) {
                    tried.respond(trial);
                }
                prop_assert_eq!(tried.load(strain).stress.to_bits(), expected.to_bits());
            }
        }
    }

    #[test]
    fn a_failed_step_then_two_halves_equals_the_two_halves(path in history()) {
        for material in laws(1.0) {
            let (mut failed, mut plain, mut last) = (MaterialPoint::new(&material), MaterialPoint::new(&material), 0.0);
            for &strain in &path {
                failed.respond(strain);
                for part in [0.5 * (last + strain), strain] {
                    prop_assert_eq!(failed.load(part), plain.load(part));
                }
                last = strain;
            }
        }
    }

    #[test]
    fn one_step_equals_a_thousand(path in history()) {
        let path = &path[..path.len().min(8)];
        for material in laws(1.0) {
            let (mut fine, mut last) = (MaterialPoint::new(&material), 0.0);
            for (&strain, coarse) in path.iter().zip(stresses(&material, path)) {
                for part in 1..1000 {
                    fine.load(last + (strain - last) * f64::from(part) / 1000.0);
                }
                let gap = (fine.load(strain).stress - coarse).abs();
                prop_assert!(gap < 1e-8 * material.properties().strength, "{material:?}: {gap} at {strain}");
                last = strain;
            }
        }
    }

    #[test]
    fn repeated_points_and_a_leading_zero_change_nothing(path in history()) {
        for material in laws(1.0) {
            let mut repeated = MaterialPoint::new(&material);
            prop_assert_eq!(repeated.load(0.0).stress, 0.0);
            for (&strain, expected) in path.iter().zip(stresses(&material, &path)) {
                for _ in 0..3 {
                    let gap = (repeated.load(strain).stress - expected).abs();
                    prop_assert!(gap < 1e-10 * material.properties().strength, "{material:?}: {gap} at {strain}");
                }
            }
        }
    }

    /// No move from a committed state changes the stress faster than the initial modulus does, so there is no jump.
    #[test]
    fn stress_is_continuous_and_the_tangent_is_its_slope(path in history(), trials in history()) {
        for material in laws(1.0) {
            let (mut point, modulus) = (MaterialPoint::new(&material), material.properties().modulus);
            // Pinching adds `stress*rate` to the slope, which is largest at a range of four yield strains.
            let modulus = modulus * if matches!(material, Material::Pinched(_)) { 1.0 + 0.6 / 8.0 } else { 1.0 };
            for &strain in &path {
                let mut last = (strain, point.load(strain).stress);
                for trial in [1e-9, -1e-9].iter().chain(trials.iter().take(10)).map(|step| strain + step) {
                    let [before, at, after] = [-1e-8, 0.0, 1e-8].map(|shift| point.respond(trial + shift));
                    let allowed = modulus * ((trial - last.0).abs() * (1.0 + 1e-6) + 1e-12);
                    prop_assert!((at.stress - last.1).abs() <= allowed, "{material:?} jumps before {trial}");
                    prop_assert!(at.tangent.abs() <= modulus * (1.0 + 1e-9));
                    let slope = (after.stress - before.stress) / 2e-8;
                    let kink = (after.tangent - before.tangent).abs();
                    // Wedging has a short elastic piece at the committed point, whose two kinks would hide each other.
                    let two_kinks = matches!(material, Material::Wedging(_)) && (trial - strain).abs() < 2e-8;
                    prop_assert!(two_kinks || (slope - at.tangent).abs() <= 1e-4 * modulus + kink, "{material:?} at {trial}");
                    last = (trial, at.stress);
                }
            }
        }
    }

    #[test]
    fn every_width_agrees_and_no_lane_feels_its_neighbours(path in history(), others in history()) {
        for (material, neighbour) in laws(1.0).into_iter().zip(laws(1.3)) {
            let scalar = stresses(&material, &path);
            for width in Width::available() {
                let crowded = width.run(FirstLane { material, neighbour, path: &path, others: &others });
                let quiet = width.run(FirstLane { material, neighbour: material, path: &path, others: &[0.0] });
                prop_assert_eq!(&crowded, &quiet);
                for ((stress, _), expected) in crowded.iter().zip(&scalar) {
                    prop_assert!((stress - expected).abs() < 1e-9 * material.properties().strength, "{width}");
                }
            }
        }
    }

    /// Without wedging, or with next to no tension, the pair is the other modifier alone.
    #[test]
    fn tension_and_wedging_each_vanish_from_the_pair(path in history()) {
        for plain in concretes() {
            let (pulled, wedged) = (plain.with_tension(3e6, None).unwrap(), plain.with_wedging(2.0).unwrap());
            for (pair, alone) in [(pulled.with_wedging(0.0), pulled), (wedged.with_tension(1e-3, None), wedged)] {
                for (both, one) in stresses(&pair.unwrap(), &path).into_iter().zip(stresses(&alone, &path)) {
                    prop_assert!((both - one).abs() < 2e-3, "{alone:?}: {both} for {one}");
                }
            }
        }
    }

    /// Any excursion that stays between two turning points is forgotten when the strain returns to the first.
    #[test]
    fn ramberg_osgood_resumes_its_branch_after_loops_of_any_depth(inner in prop::collection::vec(0.0..1.0, 1..80)) {
        for material in laws(1.0).iter().filter(|material| matches!(material, Material::RambergOsgood(_))) {
            let mut path = vec![0.03, -0.01, 0.015];
            let shrinking = |(index, part): (usize, &f64)| 0.002 + 0.012 * part * (-0.93_f64).powi(index as i32 + 1);
            path.extend(inner.iter().enumerate().map(shrinking));
            path.push(0.02);
            let unbroken = stresses(material, &[0.03, -0.01, 0.02])[2];
            prop_assert!((stresses(material, &path)[path.len() - 1] - unbroken).abs() < 1.0);
        }
    }

    #[test]
    fn no_history_gives_back_more_work_than_it_took(path in history()) {
        let exact = |material: &Material| {
            use Material::{Pinched, RambergOsgood, TendonSteel, Wedging};
            matches!(material, RambergOsgood(_) | TendonSteel(_) | Pinched(_) | Wedging(_))
        };
        for material in laws(1.0).into_iter().filter(exact) {
            let (mut point, mut last, mut work) = (MaterialPoint::new(&material), (0.0, 0.0), 0.0);
            for &target in &path {
                let from = last.0;
                for strain in (1..=50).map(|part| from + (target - from) * f64::from(part) / 50.0) {
                    let stress = point.load(strain).stress;
                    // The second term bounds what the trapezoid rule misses at a corner.
                    let step = strain - last.0;
                    work += 0.5 * (stress + last.1) * step + material.properties().modulus * step * step / 8.0;
                    last = (strain, stress);
                    prop_assert!(work >= 0.0, "{material:?}: {work}");
                }
            }
        }
    }
}

#[test]
fn a_crack_opens_as_with_tension_alone_and_closes_as_with_wedging_alone() {
    for plain in concretes() {
        let (pulled, wedged) = (plain.with_tension(3e6, None).unwrap(), plain.with_wedging(2.0).unwrap());
        let both = pulled.with_wedging(2.0).unwrap();
        assert_eq!((both, both.plain()), (wedged.with_tension(3e6, None).unwrap(), pulled));
        assert_eq!(both.properties(), pulled.properties());
        let path = [-0.003, -0.0005, 0.005, 0.0];
        let [both, pulled, wedged] = [both, pulled, wedged].map(|material| stresses(&material, &path));
        assert!(both[1] > 0.0 && both[1] == pulled[1] && wedged[1] == 0.0, "{plain:?}: {both:?}");
        assert!(both[3] < 0.0 && both[3] == wedged[3] && pulled[3] >= 0.0, "{plain:?}: {both:?}");
    }
}

#[test]
fn absurd_strains_give_finite_answers() {
    for material in laws(1.0) {
        let mut point = MaterialPoint::new(&material);
        for strain in [-1e-300, 1e-300, -1e-17, 0.0, 5.0, -5.0, 1e6, -1e6, 0.0] {
            let Response { stress, tangent } = point.load(strain);
            assert!(stress.is_finite() && tangent.is_finite(), "{material:?} at {strain}");
        }
    }
}

#[test]
fn every_law_starts_on_its_initial_modulus() {
    for material in laws(1.0) {
        let properties = material.properties();
        let strain = if properties.family == Family::Concrete { -1e-7 } else { 1e-7 };
        let point = MaterialPoint::new(&material);
        assert_eq!(point.respond(0.0).tangent, properties.modulus, "{material:?}");
        assert!((point.respond(strain).stress / strain / properties.modulus - 1.0).abs() < 1e-3, "{material:?}");
    }
}
