//! A beam of 40 by 100 cm, against values from an independent implementation of the same formulas.

use pcframe_fiber_section::{Bar, BentSection, Bond, Cycles, FiberSection, Outline, Section, Strip, Tendon};
use pcframe_material::{Bilinear, KentPark, MenegottoPinto};

use super::law::{PcTrilinear, Unloading};
use crate::error::{HysteresisError, RangeWarning};
use crate::law::Hysteresis;

/// One kgf/cm2.
const KGF: f64 = 98_066.5;

fn beam(q: f64, bar_ratio: f64) -> Section {
    let steel = MenegottoPinto::new(3500.0 * KGF, 2.1e6 * KGF, 0.002, 20.0, 0.925, 0.15).unwrap().into();
    let strand = Bilinear::new(15_000.0 * KGF, 2e6 * KGF, 0.0).unwrap().into();
    let (area, stress) = (q * 0.4 * 350.0 / 15_000.0, 10_200.0 * KGF);
    Section {
        outline: Outline::rectangle(0.4, 1.0),
        layers: 100,
        concrete: KentPark::new(350.0 * KGF, 0.0022, 280.0 * KGF, 0.015).unwrap().into(),
        core: None,
        bars: [0.1, 0.9].map(|depth| Bar { material: steel, area: 0.4 * bar_ratio, depth }).into(),
        tendons: vec![Tendon { material: strand, area, depth: 0.5, stress, bond: Bond::constant(0.0) }],
    }
}

fn law(section: &Section) -> PcTrilinear {
    PcTrilinear::new(section, PcTrilinear::BETA, Unloading::Equilibrium).unwrap()
}

fn damping(law: &PcTrilinear, amplitude: f64) -> f64 {
    law.cycles(&[amplitude], 2).loops[0].damping.unwrap()
}

#[test]
fn the_points_of_the_descending_branch_agree() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../../tests/data/laws/pc_trilinear_points.csv");
    let table = std::fs::read_to_string(path).unwrap();
    let rows: Vec<Vec<&str>> = table.lines().skip(2).map(|line| line.split(',').collect()).collect();
    assert_eq!(rows.len(), 20);
    for row in rows {
        let number = |column: usize| row[column].parse::<f64>().unwrap();
        let unloading = if row[2] == "published" { Unloading::Published } else { Unloading::Equilibrium };
        let law = PcTrilinear::new(&beam(number(0), number(1)), 0.5, unloading).unwrap();
        let (envelope, [second, third, sixth]) = (law.sides[1].envelope, law.corners(1, number(3)));
        let points = [envelope.point(number(3)), second, third, sixth, envelope.cracking, envelope.yielding];
        for (point, column) in points.into_iter().zip((3..).step_by(2)) {
            let (curvature, moment) = (number(column), 1e3 * number(column + 1));
            assert!((point.curvature / curvature - 1.0).abs() < 0.01, "{row:?}: {point:?}");
            assert!((point.moment - moment).abs() < f64::max(0.01 * moment.abs(), 5e3), "{row:?}: {point:?}");
        }
    }
}

/// `q`, the bar ratio, and at 1/100 and 1/50 the damping of the fibre section (from OpenSees 3.8), of the equilibrium
/// form and of the published form.
const DAMPING: [(f64, f64, [[f64; 3]; 2]); 5] = [
    (0.30, 0.01, [[0.146, 0.159, 0.167], [0.202, 0.206, 0.196]]),
    (0.15, 0.01, [[0.187, 0.211, 0.192], [0.258, 0.235, 0.202]]),
    (0.30, 0.005, [[0.096, 0.116, 0.162], [0.134, 0.146, 0.178]]),
    (0.15, 0.005, [[0.136, 0.162, 0.197], [0.193, 0.184, 0.212]]),
    (0.30, 0.0025, [[0.058, 0.084, 0.160], [0.081, 0.101, 0.166]]),
];

fn fiber_damping(section: &Section, amplitude: f64) -> f64 {
    let mut bent = BentSection::new(&FiberSection::new(section.clone()).unwrap(), 0.0).unwrap();
    Cycles::new(&[amplitude], 2, |curvature| Some(bent.bend_to(curvature)?.moment)).loops[0].damping.unwrap()
}

#[test]
fn the_steady_loops_have_the_listed_damping() {
    for (q, bar_ratio, listed) in DAMPING {
        let section = beam(q, bar_ratio);
        let published = PcTrilinear::new(&section, 0.5, Unloading::Published).unwrap();
        for (amplitude, listed) in [0.01, 0.02].into_iter().zip(listed) {
            let found = [
                fiber_damping(&section, amplitude),
                damping(&law(&section), amplitude),
                damping(&published, amplitude),
            ];
            assert!(found.iter().zip(listed).all(|(found, listed)| (found - listed).abs() < 0.001), "{found:?}");
        }
    }
}

#[test]
fn loops_far_beyond_the_range_stay_near_the_fibre_loops() {
    for (q, bar_ratio, _) in DAMPING {
        for amplitude in [0.03, 0.04, 0.06, 0.1] {
            let section = beam(q, bar_ratio);
            let ratio = damping(&law(&section), amplitude) / fiber_damping(&section, amplitude);
            assert!((0.5..1.35).contains(&ratio), "q {q}, bars {bar_ratio}, amplitude {amplitude}: {ratio}");
        }
    }
}

#[test]
fn with_no_bars_it_follows_the_envelope_both_ways() {
    let law = law(&beam(0.3, 0.0));
    assert_eq!(law.warnings(), [RangeWarning::BarRatio(0.0)]);
    for (curvature, moment) in law.cycles(&[0.002, 0.01, 0.05], 1).path {
        assert!((moment - law.at_rest().respond(curvature).moment).abs() < 1e-3, "{curvature}");
    }
}

#[test]
fn an_eccentric_tendon_adds_its_moment_even_where_it_cracks_the_beam() {
    let (central, prestress) = (law(&beam(0.3, 0.01)), 0.68 * 0.3 * 0.4 * 350.0 * KGF);
    for depth in [0.6, 0.85, 0.2] {
        let mut section = beam(0.3, 0.01);
        section.tendons[0].depth = depth;
        let (shifted, added) = (law(&section), prestress * (depth - 0.5));
        let shift = shifted.yield_curvature()[1] - central.yield_curvature()[1];
        assert!((central.at_rest().respond(-shift).moment + added).abs() < 1e-3);
        let (mut one, mut other) = (central.at_rest(), shifted.at_rest());
        for curvature in [0.012, 0.003, -0.02, -0.001, -0.004, 0.03] {
            assert!((other.respond(curvature + shift).moment - one.respond(curvature).moment - added).abs() < 1e-3);
            one.commit(curvature);
            other.commit(curvature + shift);
        }
    }
}

#[test]
fn unequal_bars_turn_over_with_the_section_and_follow_its_fibres() {
    let [top_heavy, bottom_heavy] = [1, 0].map(|light| {
        let mut section = beam(0.3, 0.01);
        section.bars[light].area *= 0.4;
        section
    });
    let (mut one, mut other) = (law(&top_heavy).at_rest(), law(&bottom_heavy).at_rest());
    for curvature in [0.012, 0.003, -0.02, -0.001, -0.004, 0.03] {
        assert!((one.respond(curvature).moment + other.respond(-curvature).moment).abs() < 1.0);
        one.commit(curvature);
        other.commit(-curvature);
    }
    let fibers = FiberSection::new(top_heavy.clone()).unwrap().first_yield(0.0);
    for (moment, expected) in law(&top_heavy).yield_moment().into_iter().zip(fibers) {
        assert!((moment / expected.unwrap().moment - 1.0).abs() < 0.02);
    }
    assert!((damping(&law(&top_heavy), 0.02) / fiber_damping(&top_heavy, 0.02) - 1.0).abs() < 0.2);
}

#[test]
fn layers_and_tendons_that_are_split_give_the_same_law() {
    let (whole, mut split) = (beam(0.3, 0.01), beam(0.3, 0.005));
    split.bars = split.bars.repeat(2);
    split.tendons =
        [0.3, 0.7].map(|depth| Tendon { area: whole.tendons[0].area / 2.0, depth, ..whole.tendons[0] }).into();
    assert!((damping(&law(&split), 0.02) - damping(&law(&whole), 0.02)).abs() < 1e-7);
}

#[test]
fn sections_outside_the_range_get_a_warning_or_a_refusal() {
    assert_eq!(law(&beam(0.3, 0.0025)).warnings(), []);
    let mut section = beam(0.05, 0.01);
    section.tendons[0].bond = Bond::constant(0.8);
    section.bars.push(Bar { depth: 0.5, ..section.bars[0] });
    let warned = law(&section);
    let [RangeWarning::PrestressShare(share), RangeWarning::Bond(0.8), RangeWarning::WebBars] = *warned.warnings()
    else {
        panic!("{:?}", warned.warnings());
    };
    assert!((share - 1.0 / 3.0).abs() < 1e-12);

    let refusal = |section: &Section| PcTrilinear::new(section, 0.5, Unloading::Published).unwrap_err();
    assert_eq!(refusal(&beam(1.4, 0.01)), HysteresisError::NoYield);
    assert_eq!(refusal(&beam(0.0, 0.0)), HysteresisError::NoStrength);
    section.outline = Outline(vec![Strip { width: 1.0, height: 0.2 }, Strip { width: 0.4, height: 0.8 }]);
    assert_eq!(refusal(&section), HysteresisError::NotRectangular);
}
