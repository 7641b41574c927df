use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;

fn plain() -> Axis {
    Axis::new("", "")
}

#[test]
fn names_stay_text_in_the_picture_and_the_data() {
    let figure = Figure::new("<b>")
        .panel(Panel::new("神戸\u{1b}", Axis::new("<i>", "m"), Axis::percent("Drift")))
        .with(Series::line("<script>", [(-1.0, -0.0007)]))
        .with(Series::line("=1+1", [(2.0, f64::NAN)]));
    let svg = figure.svg();
    assert!(["<b>", "<i>", "<script>", "\u{1b}"].iter().all(|text| !svg.contains(text)));
    assert!(["&lt;b&gt;", "&lt;i&gt; (m)", "&lt;script&gt;", "神戸"].iter().all(|text| svg.contains(text)));
    assert_eq!(figure.csv(), "panel,series,<i> (m),Drift (%)\n神戸\u{1b},<script>,-1,-0.07\n神戸\u{1b},'=1+1,2,\n");
}

#[test]
fn the_legend_lies_below_every_panel_and_inside_the_picture() {
    let lines = || (0..30).map(|index| Series::line(format!("変数 {}", "x".repeat(3 * index)), [(0.0, 1.0)]));
    let figure = Figure::new("").panels((0..4).map(|_| Panel::new("a", plain(), plain()).with_all(lines())));
    let layout = layout::Layout::of(&figure);
    let lowest = layout.panels.iter().map(|placed| placed.corner.1 + placed.size.1 + placed.below).fold(0.0, f64::max);
    assert_eq!(layout.legend.len(), 30);
    for entry in &layout.legend {
        assert!(entry.at.1 - layout::EM / 2.0 > lowest && entry.at.1 < layout.size.1);
        assert!(entry.at.0 + layout::SAMPLE + crate::text::ems(&entry.text) * layout::EM < layout.size.0);
    }
}

#[test]
fn a_long_series_is_thinned_in_the_picture_only() {
    let points = (0..50_000).map(|index| (f64::from(index), (f64::from(index) / 500.0).sin()));
    let figure = Figure::single("", plain(), plain()).with(Series::line("", points));
    assert!(figure.svg().len() < 30_000);
    assert_eq!(figure.csv().lines().count(), 50_001);
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 300, rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn any_numbers_give_a_finite_picture(
        points in prop::collection::vec((number(), number()), 0..6), x in axis(), y in axis(),
    ) {
        let rule = points.first().map_or(0.0, |point| point.0);
        let svg = Figure::single("", x, y)
            .with(Series::line("a", points.clone()).with_markers())
            .with(Series::steps("b", points.clone()))
            .with(Series::band("a", points.clone(), points.iter().map(|&(x, y)| (y, x))))
            .with(Series::vertical_rule("c", rule))
            .svg();
        prop_assert!(!svg.contains("NaN") && !svg.contains("inf") && !svg.contains("2147483") && svg.len() < 40_000);
    }
}

fn number() -> impl Strategy<Value = f64> {
    prop_oneof![prop::num::f64::ANY, -3.0..3.0, Just(1.0), Just(1.0 + 1e-15), Just(0.0), Just(f64::NAN)]
}

fn axis() -> impl Strategy<Value = Axis> {
    (0..8, number(), number()).prop_map(|(kind, low, high)| match kind {
        0 => plain().log(),
        1 => plain().log().range(low, high),
        2 => plain().range(low, high),
        3 => plain().minimum(low).symmetric(),
        4 => plain().whole_numbers(),
        5 => Axis::categories("", ["a", "b"]),
        _ => plain(),
    })
}
