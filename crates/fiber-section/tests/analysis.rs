//! Section analysis against Kishimoto (2000), exact integration of the same sections, and closed forms.

use pcframe_fiber_section::*;
use pcframe_material::{Bilinear, Hoops, KentPark, Material, Nakatsuka, TendonSteel};

const FC: f64 = 29.42e6;

#[track_caller]
fn assert_close(actual: f64, expected: f64, tolerance: f64) {
    assert!((actual - expected).abs() <= tolerance * expected.abs(), "{actual}, expected {expected}");
}

fn bars(area: f64) -> Vec<Bar> {
    let material = Bilinear::new(343.2e6, 205_940e6, 0.0).unwrap().into();
    [0.1, 0.9].map(|depth| Bar { material, area, depth }).into()
}

/// The base column of the thesis, 1 m square with 0.45 % of hoops. Its cover falls at Kent and Park's slope, like that
/// of the exact integration below.
fn base_column() -> FiberSection {
    let peak = Nakatsuka::plain(FC).unwrap().figures().peak_strain;
    let cover = KentPark::new(FC, peak, 0.0, peak + 1.0 / (14.5e-6 * FC - 100.0)).unwrap();
    let hoops = Hoops { ratio: 0.005, yield_stress: 343.2e6, pitch_ratio: 1.0 / 9.0, cross_ties: Some(2) };
    FiberSection::new(Section {
        outline: Outline::rectangle(1.0, 1.0),
        layers: 200,
        concrete: cover.into(),
        core: Some(Core { concrete: Nakatsuka::confined(FC, &hoops).unwrap().into(), cover: 0.05 }),
        bars: bars(0.01),
        tendons: Vec::new(),
    })
    .unwrap()
}

/// The base beam of the thesis, 0.6 m by 1 m, with no hoops.
fn base_beam(q: f64, depth: f64, bond: Bond) -> Section {
    let material = TendonSteel::new(1471e6, 196_133e6, 0.0).unwrap().into();
    Section {
        outline: Outline::rectangle(0.6, 1.0),
        layers: 200,
        concrete: Nakatsuka::plain(FC).unwrap().into(),
        core: None,
        bars: bars(0.006),
        tendons: vec![Tendon { material, area: q * 0.6 * FC / 1471e6, depth, stress: 0.68 * 1471e6, bond }],
    }
}

#[test]
fn the_base_column_has_the_limit_points_of_exact_integration() {
    let limits = [Limit::Peak, Limit::MaxK1k3, Limit::HoopFracture, Limit::Drop20, Limit::Lc];
    for (ratio, peak, rotations, at_lc) in [
        (0.25, 5406e3, [0.0057, 0.0238, 0.0372, 0.049, 0.0464], 4621e3),
        (0.5, 6193e3, [0.0046, 0.0119, 0.0186, 0.0188, 0.0192], 4876e3),
    ] {
        let curve = base_column().moment_curvature(-ratio * FC, 0.08, 1000).unwrap();
        assert_close(curve.largest_moment(), peak, 0.001);
        // Lc lies on the fall, where 1.5 % of rotation is worth from 0.5 to 1 % of moment.
        assert_close(curve.limit(Limit::Lc).unwrap().moment, at_lc, 0.005);
        for (limit, rotation) in limits.into_iter().zip(rotations) {
            // 1.5 %, and half of the last digit that is listed.
            assert_close(0.75 * curve.limit(limit).unwrap().curvature, rotation, 0.015 + 0.00005 / rotation);
        }
    }
}

#[test]
fn tendon_stresses_agree_with_table_4_3_1() {
    let path =
        concat!(env!("CARGO_MANIFEST_DIR"), "/../../tests/data/published/kishimoto2000_table4_3_1_tendon_stress.csv");
    let table = std::fs::read_to_string(path).unwrap();
    assert_eq!(table.lines().skip(2).count(), 8);
    for line in table.lines().skip(2) {
        let row: Vec<f64> = line.split(',').take(4).map(|cell| cell.parse().unwrap()).collect();
        let section = FiberSection::new(base_beam(row[2], row[1], Bond::constant(row[0]))).unwrap();
        let curve = section.moment_curvature(0.0, 0.01, 50).unwrap();
        assert_close(curve.points.last().unwrap().tendon_stress, row[3] * 98_066.5, 0.015);
    }
}

#[test]
fn a_fading_bond_follows_its_formula_and_ends_like_its_limit() {
    assert_close(Bond::DECAY_TO_035.factor(0.01), 0.4380, 1e-4);
    assert_close(Bond::DECAY_TO_052.factor(-0.01), 0.5232, 1e-4);
    let stress = |bond, curvature| {
        let curve = FiberSection::new(base_beam(0.1, 0.7, bond)).unwrap().moment_curvature(0.0, curvature, 1).unwrap();
        curve.points.last().unwrap().tendon_stress
    };
    for (bond, curvature) in [(Bond::DECAY_TO_035, 0.002), (Bond::DECAY_TO_035, -0.002), (Bond::DECAY_TO_052, 0.001)] {
        assert_close(stress(bond, curvature), stress(Bond::constant(bond.factor(curvature)), curvature), 1e-9);
    }
    assert_close(stress(Bond::DECAY_TO_052, 0.01), stress(Bond::constant(0.52), 0.01), 0.001);
}

#[test]
fn shares_hold_the_prestress_and_add_up() {
    let section = FiberSection::new(base_beam(0.2, 0.7, Bond::constant(0.5))).unwrap();
    let at_rest = BentSection::new(&section, 0.0).unwrap().point();
    assert_close(at_rest.shares.tendons.axial, 0.68 * 0.2 * 0.6 * FC, 1e-9);
    assert!(at_rest.moment.abs() < 1e-2);
    for point in section.moment_curvature(-1e6, -0.01, 20).unwrap().points {
        let Shares { concrete, bars, tendons, .. } = point.shares;
        assert_close(concrete.axial + bars.axial + tendons.axial, -1e6, 1e-7);
        assert_close(concrete.moment + bars.moment + tendons.moment, point.moment, 1e-9);
    }
}

#[test]
fn concrete_with_tension_cracks_where_beam_theory_says() {
    let concrete = Material::from(KentPark::new(30e6, 0.002, 6e6, 0.008).unwrap()).with_tension(1.5e6, None).unwrap();
    let outline = Outline(vec![Strip { width: 1.2, height: 0.2 }, Strip { width: 0.4, height: 0.8 }]);
    let section = Section { outline, layers: 100, concrete, core: None, bars: Vec::new(), tendons: Vec::new() };
    let section = FiberSection::new(section).unwrap();
    // The centroid is 0.38571 m down and the second moment is 0.052152 m4.
    for (point, lever) in section.cracking(0.0).into_iter().flatten().zip([-0.38571, 0.61429]) {
        assert_close(point.moment, 1.5e6 * 0.052152 / lever, 1e-4);
        assert_close(
            BentSection::new(&section, 0.0).unwrap().bend_to(point.curvature).unwrap().moment,
            point.moment,
            0.01,
        );
    }
}

#[test]
fn the_interaction_curve_runs_between_the_axial_strengths() {
    let (column, steel) = (base_column(), 0.02 * 343.2e6);
    let curve = column.interaction(0.05, 10);
    assert_eq!(curve.len(), 11);
    assert_close(curve[0].axial, steel, 1e-12);
    // The cover is at its peak well before the core is, so their strengths do not quite add.
    assert!((steel + FC..steel + 0.19 * FC + 0.81 * 35.1e6).contains(&-curve[10].axial), "{curve:?}");
    assert!(curve.iter().all(|point| (point.largest[0] + point.largest[1]).abs() < 1.0));
    for point in &curve[2..5] {
        let code = 0.8 * 0.01 * 343.2e6 - 0.5 * point.axial * (1.0 + point.axial / FC);
        assert_close(point.nominal[1].unwrap(), code, 0.03);
    }
    assert!(matches!(column.moment_curvature(-50e6, 0.01, 10), Err(SectionError::Axial { .. })));
}

#[test]
fn a_section_that_its_tendon_has_cracked_still_carries_some_compression() {
    let section = Section { bars: bars(1e-4), ..base_beam(0.15, 0.05, Bond::constant(0.0)) };
    let beam = FiberSection::new(section).unwrap();
    assert!(beam.origin().axial_strain > 0.0, "{:?}", beam.origin());
    // The strength is the most that the section carries as it shortens from rest, found here in fine steps.
    let mut fibers = Fibers::new(&beam);
    let forces = (0..20_000).map(|step| Deformation { axial_strain: -1e-6 * f64::from(step), curvature: 0.0 });
    let most = forces.map(|at| fibers.respond(at).forces.axial).fold(0.0, f64::min);
    assert_close(beam.axial_strength()[0].axial, most, 0.01);
}

#[test]
fn a_prestress_that_only_broken_bars_could_balance_is_refused() {
    let material = Bilinear::new(343.2e6, 205_940e6, 0.01).unwrap().into();
    let bars = vec![Bar { material, area: 1e-4, depth: 0.9 }];
    // The tendon lies above the middle of the upper layer, so the bars must hold the section shut.
    let section = Section { bars, layers: 2, ..base_beam(0.1, 0.1, Bond::constant(0.0)) };
    assert!(matches!(FiberSection::new(section), Err(SectionError::Prestress { .. })));
}

#[test]
fn an_elastic_plastic_loop_has_the_damping_of_the_closed_form() {
    let (mut last, mut moment) = (0.0, 0.0_f64);
    let cycles = Cycles::new(&[5.0], 1, |curvature| {
        moment = (moment + curvature - std::mem::replace(&mut last, curvature)).clamp(-1.0, 1.0);
        Some(moment)
    });
    assert_close(cycles.loops[0].damping.unwrap(), 2.0 / std::f64::consts::PI * (1.0 - 1.0 / 5.0), 1e-9);
}
