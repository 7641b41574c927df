//! Each law against values from outside: OpenSees, the formulas worked independently, and closed forms.

use pcframe_material::*;

const MPA: f64 = 1e6;

#[track_caller]
fn assert_close(actual: f64, expected: f64, tolerance: f64) {
    assert!((actual - expected).abs() <= tolerance * expected.abs(), "{actual}, expected {expected}");
}

/// The stress in MPa at the end of `path`.
fn after(material: impl Into<Material>, path: &[f64]) -> f64 {
    let mut point = MaterialPoint::new(&material.into());
    path.iter().fold(0.0, |_, &strain| point.load(strain).stress) / MPA
}

#[test]
fn the_reference_laws_follow_opensees_to_a_millionth_of_their_strength() {
    let laws: [(&str, Material); 3] = [
        ("kent_park", KentPark::new(35e6, 0.0022, 7e6, 0.008).unwrap().into()),
        ("bilinear", Bilinear::new(1470e6, 196e9, 0.02).unwrap().into()),
        ("menegotto_pinto", MenegottoPinto::new(345e6, 206e9, 0.01, 18.0, 0.925, 0.15).unwrap().into()),
    ];
    for (name, material) in laws {
        let path = format!("{}/../../tests/data/laws/{name}.csv", env!("CARGO_MANIFEST_DIR"));
        let (table, mut point) = (std::fs::read_to_string(path).unwrap(), MaterialPoint::new(&material));
        assert!(table.lines().count() > 50);
        for (strain, stress) in table.lines().skip(2).map(|line| line.split_once(',').unwrap()) {
            let gap = point.load(strain.parse().unwrap()).stress - stress.parse::<f64>().unwrap() * MPA;
            assert!(gap.abs() < 1e-6 * material.properties().strength, "{name} at {strain}: {gap}");
        }
    }
}

fn nakatsuka([fc, ratio, fy, pitch_ratio, ties]: [f64; 5]) -> Nakatsuka {
    let hoops = Hoops { ratio, yield_stress: fy * MPA, pitch_ratio, cross_ties: Some(ties as u32) };
    if ratio == 0.0 { Nakatsuka::plain(fc * MPA) } else { Nakatsuka::confined(fc * MPA, &hoops) }.unwrap()
}

#[test]
fn nakatsuka_gives_the_worked_envelopes() {
    // Fc, pc, fyh, s, ns; then Fcf, ecf, n, Ecf and the stresses at 0.002 and 0.01.
    for (input, expected) in [
        ([30.0, 0.0, 0.0, 0.0, 0.0], [30.0, 0.0021765, 2.0, 4680.0, 29.803, 0.0]),
        ([30.0, 0.005, 345.0, 0.1, 2.0], [35.662, 0.0049713, 3.7066, 1672.5, 30.369, 27.251]),
        ([30.0, 0.005, 400.0, 0.1, 0.0], [33.863, 0.0037967, 2.9811, 3162.6, 30.223, 14.245]),
        ([60.0, 0.01, 800.0, 0.15, 1.0], [77.341, 0.0054031, 2.3403, 9860.3, 51.126, 32.015]),
        ([90.0, 0.01, 1300.0, 0.1, 4.0], [122.347, 0.0067488, 2.1153, 9442.3, 64.176, 91.648]),
    ] {
        let law = nakatsuka(input);
        let NakatsukaFigures { strength, peak_strain, exponent, falling_modulus, .. } = law.figures();
        let found = [
            strength / MPA,
            peak_strain,
            exponent,
            falling_modulus / MPA,
            -after(law, &[-0.002]),
            -after(law, &[-0.01]),
        ];
        found.into_iter().zip(expected).for_each(|(found, expected)| assert_close(found, expected, 1e-4));
        assert!(law.in_range());
    }
    assert!(!nakatsuka([130.0, 0.0, 0.0, 0.0, 0.0]).in_range());
}

#[test]
fn nakatsuka_gives_the_worked_stress_blocks() {
    let (plain, confined) = (nakatsuka([30.0, 0.0, 0.0, 0.0, 0.0]), nakatsuka([30.0, 0.005, 345.0, 0.1, 2.0]));
    let found = [confined.figures().block_strain, confined.figures().k1k3, confined.figures().k2];
    found.into_iter().zip([0.008352, 0.8414, 0.4545]).for_each(|(found, expected)| assert_close(found, expected, 2e-4));
    assert_close(confined.figures().hoop_fracture_strain.unwrap(), 0.01435, 1e-12);
    assert_eq!(plain.figures().hoop_fracture_strain, None);
    let column = nakatsuka([30.0, 0.0091475, 345.0, 1.0 / 9.0, 2.0]).figures();
    assert_close(column.confinement_index, 0.4, 1e-4);
    assert_close(column.strength, 40.2e6, 1e-4);
}

/// Kishimoto (2000), eqs 2.2-1(b) and 2.2-2(b), without confinement.
#[test]
fn plain_nakatsuka_gives_the_stress_block_of_the_thesis() {
    for fc in (26..=59).map(f64::from) {
        let (found, hundreds) = (nakatsuka([fc, 0.0, 0.0, 0.0, 0.0]).figures(), fc / 9.80665);
        assert!((found.k1k3 - (0.797 - 0.014 * hundreds)).abs() < 0.005, "k1k3 at {fc} MPa: {}", found.k1k3);
        assert!((found.k2 - (0.456 - 0.007 * hundreds)).abs() < 0.005, "k2 at {fc} MPa: {}", found.k2);
    }
}

#[test]
fn a_nakatsuka_core_never_falls_faster_than_its_cover() {
    for fc in [10.0, 15.0, 30.0, 60.0, 120.0] {
        let fall = |ratio| nakatsuka([fc, ratio, 295.0, 0.5, 0.0]).figures().falling_modulus;
        let falls = [0.03, 0.01, 0.003, 0.001, 1e-5, 0.0].map(fall);
        assert!(falls.is_sorted(), "{fc} MPa: {falls:?}");
    }
}

#[test]
fn mander_follows_its_formulas() {
    // A spiral of effective pressure 0.1 fc, for which the source's chart gives a strength of 1.565 fc.
    let spiral = Hoops { ratio: 0.01 / 0.95_f64.powi(2), yield_stress: 300e6, pitch_ratio: 0.1, cross_ties: None };
    let law = Mander::confined(30e6, &spiral).unwrap();
    let properties = Material::from(law).properties();
    assert_close(properties.strength, 1.565 * 30e6, 1e-4);
    assert_close(properties.strain_at_strength, 0.00765, 1e-4);
    // r = 27386/(27386 - 46.95/0.00765) = 1.2888.
    assert_close(after(law, &[-0.0306]), -46.95 * 4.0 * 1.2888 / (0.2888 + 4_f64.powf(1.2888)), 1e-3);
    let plain = Mander::plain(30e6).unwrap();
    assert_close(after(plain, &[-0.002]), -30.0, 1e-9);
    assert_close(after(plain, &[-0.005]), 0.5 * after(plain, &[-0.004]), 1e-9);
    assert_eq!(after(plain, &[-0.0061]), 0.0);
}

#[test]
fn tension_cracks_softens_and_starts_at_the_foot_of_the_unloading_line() {
    let plain = Material::from(KentPark::new(30e6, 0.002, 6e6, 0.008).unwrap());
    let concrete = plain.with_tension(3e6, None).unwrap();
    assert_close(after(concrete, &[0.0001]), 3.0, 1e-12);
    assert_close(after(concrete, &[0.00055]), 1.5, 1e-12);
    assert_close(after(concrete, &[0.00055, 0.00011]), 0.3, 1e-12);
    assert_eq!(after(concrete, &[0.002, 0.0001]), 0.0);
    assert_eq!(after(concrete, &[0.002, -0.003, -0.002]), after(plain, &[-0.003, -0.002]));
    // From the peak the line ends at 0.275 of the peak strain.
    assert_close(after(concrete, &[-0.002, -0.0005]), 30.0 * 0.00005 / 0.00145, 1e-9);
    assert_eq!(concrete.properties().modulus, plain.properties().modulus);
}

#[test]
fn a_tendon_is_trilinear_goes_slack_and_stays_broken() {
    let strand = TendonSteel::new(1500e6, 200e9, 0.02).unwrap();
    for (strain, stress) in [(0.006375, 1275.0), (0.0079375, 1387.5), (0.0095, 1500.0), (0.0195, 1540.0)] {
        assert_close(after(strand, &[strain]), stress, 1e-12);
    }
    assert_close(after(strand, &[0.0195, -0.01, 0.0175]), 1140.0, 1e-12);
    assert_eq!(after(strand, &[0.0195, 0.005]), 0.0);
    let brittle = strand.with_rupture(0.0195).unwrap();
    assert_close(after(brittle, &[0.0195]), 1540.0, 1e-12);
    assert_eq!([after(brittle, &[0.03]), after(brittle, &[0.03, 0.0, 0.015])], [0.0; 2]);
}

#[test]
fn ramberg_osgood_has_a_plateau_and_branches_on_its_curve() {
    let bar = RambergOsgood::new(400e6, 200e9, 11.0).unwrap();
    for (strain, stress) in [(0.0019, 380.0), (0.0021, 400.0), (-0.05, -400.0)] {
        assert_close(after(bar, &[strain]), stress, 1e-12);
    }
    assert_close(after(bar.with_hardening(600e6, 0.02, 0.12).unwrap(), &[0.07]), 575.0, 1e-12);
    for peak in [0.004, 0.02, 0.05] {
        for half in (1..=100).map(|step| 4.0 * f64::from(step)) {
            let travel = 2.0 * (half / 200e3 + (peak - 0.002) * (half / 400.0).powi(11));
            let gap = after(bar, &[peak, peak - travel]) - (400.0 - 2.0 * half);
            assert!(gap.abs() < 0.02 * 400.0, "{gap} MPa at {travel} from {peak}");
        }
    }
}

#[test]
fn ramberg_osgood_does_not_overshoot_after_a_tiny_reversal_but_menegotto_pinto_does() {
    let overshoot = |material: Material, before: &[f64]| {
        let gap = |end| {
            after(material, &[before, &[0.02, 0.0199, end]].concat()) - after(material, &[before, &[end]].concat())
        };
        (0..200).map(|step| gap(0.02 + 1e-4 * f64::from(step)).abs()).fold(0.0, f64::max) / 345.0
    };
    let bar = RambergOsgood::new(345e6, 206e9, RambergOsgood::EXPONENT).unwrap();
    for material in [bar, bar.with_hardening(500e6, 0.012, 0.12).unwrap()] {
        assert!(overshoot(material.into(), &[]) < 1e-9 && overshoot(material.into(), &[0.04, 0.012]) < 1e-9);
    }
    let published = MenegottoPinto::new(345e6, 206e9, 0.01, 18.0, 0.925, 0.15).unwrap();
    assert!(overshoot(published.into(), &[0.04, 0.012]) > 0.05);
}

#[test]
fn impossible_parameters_are_named() {
    let bar = RambergOsgood::new(345e6, 206e9, 11.0).unwrap();
    let named = [
        (Nakatsuka::plain(30.0).err(), "fc"),
        (Mander::confined(30e6, &Hoops::rectangular(127e-6, 0.0, 0, 345e6, 0.5)).err(), "hoops"),
        (RambergOsgood::new(345e6, 206e9, f64::NAN).err(), "n"),
        (bar.with_hardening(300e6, 0.012, 0.12).err(), "fu"),
        (bar.with_hardening(500e6, 0.012, 0.0121).err(), "eps_u"),
        (TendonSteel::new(1500e6, 200e9, 0.02).unwrap().with_rupture(0.005).err(), "eps_u"),
        (Material::from(bar).with_tension(3e6, None).err(), "ft"),
    ];
    for (error, parameter) in named {
        assert_eq!(error.map(|error| error.parameter), Some(parameter));
    }
}

/// At twice the peak strain the unloading line ends at 0.834 of it. Expected stresses are worked by hand.
#[test]
fn wedging_concrete_reloads_above_its_unloading_line() {
    let plain = Material::from(KentPark::new(30e6, 0.002, 30e6, 0.01).unwrap());
    let mut point = MaterialPoint::new(&plain.with_wedging(2.0).unwrap());
    let foot = 0.834 * 0.002;
    let unloading = -30e6 * (0.003 - foot) / (0.004 - foot);
    let path = [
        (-0.004, -30e6),
        (-0.003, unloading),
        (-0.0031, unloading - 3e6),
        (0.005, 0.0),
        (foot, 0.0),
        (0.0, -30e6 * foot / (0.004 + foot)),
        (-0.004, -30e6),
    ];
    for (strain, expected) in path {
        assert!((point.load(strain).stress - expected).abs() < 1e-3, "at {strain}");
    }
}

/// Over a range of ten yield strains, a pinching of 0.5 takes `0.5*0.8` of the stress at the far end, and half that midway.
#[test]
fn pinched_bars_keep_their_peaks_and_lose_stress_between_them() {
    let steel = Material::from(RambergOsgood::new(400e6, 200e9, 6.0).unwrap());
    let (mut plain, mut pinched) = (MaterialPoint::new(&steel), MaterialPoint::new(&steel.with_pinching(0.5).unwrap()));
    for (strain, share) in [(0.01, 1.0), (-0.01, 1.0), (0.0, 0.8), (0.005, 0.9), (0.01, 1.0), (0.0, 0.8), (-0.02, 1.0)]
    {
        assert!((pinched.load(strain).stress - share * plain.load(strain).stress).abs() < 1e-3, "at {strain}");
    }
}
