//! Figures of a quantity over the height of the frame.

use pcframe_study::results::{Quantity, Status};

use super::quantity::axis_of;
use super::results::{Results, Scene, Statistics, joined};
use super::runs::Runs;
use crate::figure::axis::Axis;
use crate::figure::panels::{Figure, Panel};
use crate::figure::series::Series;
use crate::figure::style::{Colour, Point};
use crate::page::Page;
use crate::sample::evenly;
use crate::text::counted;

const MOST_RECORD_PANELS: usize = 18;
const MOST_VARIANT_PANELS: usize = 36;
/// More bands than this in one panel hide each other.
pub(super) const MOST_BANDS: usize = 3;
const BOTH_DIRECTIONS: &[Quantity] = &[Quantity::DriftMin, Quantity::DriftMax];
const GAP: Point = (f64::NAN, f64::NAN);

/// The comparison of drifts, with which the page opens.
pub(super) fn drifts(page: &mut Page, results: &Results, runs: &Runs) {
    let record_panels = results.scenes().len() * results.manifest.records.len();
    let has_record_panels = results.samples() <= 1 && record_panels <= MOST_RECORD_PANELS;
    let has_medians = results.observations() > 1;
    let baseline = results.manifest.baseline.as_deref();

    page.section("Story drift");
    if has_record_panels {
        let title = match &results.manifest.records[..] {
            [record] => format!("Peak story drift in both directions under {}", record.name),
            _ => "Peak story drift in both directions, by record".into(),
        };
        let figure = by_record(results, runs, &title, BOTH_DIRECTIONS);
        page.figure("drift-by-record", figure, &unfinished_note(results));
    }
    if let Some(baseline) = baseline.filter(|_| has_record_panels) {
        let caption = format!("The baseline is {baseline}. A ratio needs both runs to have completed.");
        let figure = by_record(results, runs, "Peak drift over that of the baseline", &[Quantity::PeakRatio]);
        page.figure("peak-ratio-by-record", figure, &caption);
        let title = "Mean of the two directions' peak drifts over that of the baseline";
        page.figure("mean-ratio-by-record", by_record(results, runs, title, &[Quantity::MeanRatio]), "");
    }
    if has_medians {
        medians(page, results, "drift-median", "Peak story drift", Quantity::DriftPeak);
        if baseline.is_some() {
            medians(page, results, "peak-ratio", "Peak drift over that of the baseline", Quantity::PeakRatio);
            medians(
                page,
                results,
                "mean-ratio",
                "Mean drift of both directions over the baseline's",
                Quantity::MeanRatio,
            );
        }
        by_variant(page, results, runs);
    }
}

/// The medians at a level that the rest of the page leaves out.
pub(super) fn of_level(page: &mut Page, results: &Results) {
    let suffix = format!("-level-{}", results.top_level());
    medians(page, results, &format!("drift-median{suffix}"), "Peak story drift", Quantity::DriftPeak);
    medians(page, results, &format!("peak-ratio{suffix}"), "Peak drift over that of the baseline", Quantity::PeakRatio);
    other_responses(page, results, &suffix);
}

/// `suffix` ends the names of the figures.
pub(super) fn other_responses(page: &mut Page, results: &Results, suffix: &str) {
    medians(page, results, &format!("residual-drift{suffix}"), "Residual story drift", Quantity::Residual);
    medians(
        page,
        results,
        &format!("hinge-rotation{suffix}"),
        "Largest hinge rotation of each story",
        Quantity::Rotation,
    );
    let title = "Peak absolute acceleration of the floor above each story";
    medians(page, results, &format!("floor-acceleration{suffix}"), title, Quantity::Acceleration);
}

/// Columns that leave the last row as full as can be.
pub(super) fn columns(panels: usize) -> usize {
    match panels {
        0..=4 => panels,
        5..=6 | 9 => 3,
        _ if panels.is_multiple_of(3) && !panels.is_multiple_of(4) && panels < 18 => 3,
        _ => 4,
    }
}

/// `panels` in a grid that fits the page; three figures of one panel fit side by side.
fn grid(title: &str, panels: Vec<Panel>, columns: usize) -> Figure {
    let width = [270, 225, 290, 235, 180, 140][columns.clamp(1, 6) - 1];
    let height = if panels.len() > 2 * columns { 170 } else { 220 };
    Figure::new(title).columns(columns).panel_size(width, height).panels(panels)
}

/// Only frames of as many `stories` share the upright scale.
fn panel(title: String, stories: usize, quantity: Quantity, axis: Axis) -> Panel {
    let panel =
        Panel::new(title, axis, Axis::new("Story", "").whole_numbers().including(1.0).including(stories.max(1) as f64));
    match quantity {
        Quantity::DriftMin => panel.with(Series::vertical_rule("", 0.0)),
        Quantity::PeakRatio | Quantity::MeanRatio => panel.with(Series::vertical_rule("", 1.0)),
        _ => panel,
    }
}

/// One series of several profiles, such as the two directions.
fn lines<I: Iterator<Item = Point>>(name: &str, quantities: &[Quantity], profile: impl Fn(Quantity) -> I) -> Series {
    Series::line(name, quantities.iter().flat_map(|&quantity| profile(quantity).chain([GAP])))
}

/// An axis for the completed runs, where a collapse would squeeze them into a corner.
fn drift_axis(runs: &Runs) -> Axis {
    let all = || runs.drawn.values().flatten();
    let largest = all().filter(|run| run.status == Status::Completed).map(|run| run.drift_peak).fold(0.0, f64::max);
    let axis = axis_of(Quantity::DriftMin);
    let squeezed = largest > 0.0 && all().any(|run| run.status == Status::Collapsed && run.drift_peak > 1.5 * largest);
    if squeezed { axis.range(-1.25 * largest, 1.25 * largest) } else { axis }
}

/// `title`, and how many of its runs did not complete.
fn with_endings(title: String, collapsed: usize, unresolved: usize) -> String {
    let part = |count: usize, word: &str| if count > 0 { format!("{count} {word}") } else { String::new() };
    match joined(&[&part(collapsed, "collapsed"), &part(unresolved, "unresolved")]) {
        endings if endings.is_empty() => title,
        endings => format!("{title} ({endings})"),
    }
}

fn unfinished_note(results: &Results) -> String {
    let counts = &results.manifest.counts;
    let notes = [
        (counts.collapsed > 0, "A collapsed run is drawn as it stood at collapse, and may leave the panel."),
        (counts.not_converged + counts.failed > 0, "Unresolved runs (not converged, or not started) are not drawn."),
    ];
    notes.iter().filter(|(applies, _)| *applies).map(|(_, note)| *note).collect::<Vec<_>>().join(" ")
}

fn by_record(results: &Results, runs: &Runs, title: &str, quantities: &[Quantity]) -> Figure {
    let axis = if quantities == BOTH_DIRECTIONS { drift_axis(runs) } else { axis_of(quantities[0]) };
    let (scenes, records) = (results.scenes(), &results.manifest.records);
    let mut panels = Vec::new();
    for scene in &scenes {
        for (index, record) in records.iter().enumerate() {
            let run = |variant: usize| runs.of(variant, scene.level).iter().find(|run| run.record == index);
            let members = || scene.family.members.iter().map(|(variant, name)| (*variant, name, run(*variant)));
            let ended =
                |so: fn(Status) -> bool| members().filter_map(|(.., run)| run).filter(|run| so(run.status)).count();
            let series = members().map(|(variant, name, run)| {
                let line = match run.filter(|run| !run.status.is_unresolved()) {
                    Some(run) => lines(name, quantities, |quantity| run.profile(quantity)),
                    None => Series::line(name, []),
                };
                results.variants.styled(variant, line.with_markers())
            });
            let record = if records.len() > 1 || scenes.len() == 1 { &record.name[..] } else { "" };
            let title = with_endings(
                joined(&[record, &scene.title]),
                ended(|status| status == Status::Collapsed),
                ended(Status::is_unresolved),
            );
            let lost = members().filter(|(.., run)| run.is_some_and(|run| run.drift_ratio.is_nan())).count();
            let is_short = quantities != BOTH_DIRECTIONS && lost > 0;
            let title = if is_short { format!("{title}, {} lost", counted(lost, "pair")) } else { title };
            panels.push(panel(title, scene.family.stories, quantities[0], axis.clone()).with_all(series));
        }
    }
    let across =
        if scenes.len() > 1 && (2..=4).contains(&records.len()) { records.len() } else { columns(panels.len()) };
    grid(title, panels, across)
}

fn band(name: &str, statistics: &Statistics, quantity: Quantity) -> Series {
    Series::band(name, statistics.profile(quantity, 0), statistics.profile(quantity, 2))
}

/// The median of each variant, side by side; with one record and one sample that is the run itself.
fn medians(page: &mut Page, results: &Results, name: &str, title: &str, quantity: Quantity) {
    let scenes = results.scenes();
    let has_spread = results.observations() > 1;
    let has_bands = has_spread && scenes.iter().all(|scene| scene.family.members.len() <= MOST_BANDS);
    let empty = Statistics::default();
    let panels = scenes.iter().map(|scene| {
        let series = scene.family.members.iter().flat_map(|(variant, name)| {
            let statistics = results.statistics.get(&(*variant, scene.level)).unwrap_or(&empty);
            let median =
                results.variants.styled(*variant, Series::line(name, statistics.profile(quantity, 1)).with_markers());
            [median].into_iter().chain(has_bands.then(|| band(name, statistics, quantity)))
        });
        let count = |count: fn(&Statistics) -> usize| {
            let own =
                scene.family.members.iter().filter_map(|(variant, _)| results.statistics.get(&(*variant, scene.level)));
            own.map(count).sum::<usize>()
        };
        let flag = match quantity {
            Quantity::PeakRatio | Quantity::MeanRatio => lost_pairs(results, scene),
            Quantity::Residual if count(|own| own.counts.not_at_rest) > 0 => {
                format!("{} not at rest", counted(count(|own| own.counts.not_at_rest), "run"))
            }
            _ => String::new(),
        };
        panel(joined(&[&scene.title, &flag]), scene.family.stories, quantity, axis_of(quantity)).with_all(series)
    });
    let spread = match (has_spread, has_bands) {
        (false, _) => String::new(),
        (true, false) => format!("Median of {}.", results.population()),
        (true, true) => format!("Median of {}, with the band from 16 to 84 %.", results.population()),
    };
    let note = match quantity {
        Quantity::PeakRatio | Quantity::MeanRatio if results.manifest.counts.collapsed > 0 => {
            "Only pairs of completed runs count."
        }
        Quantity::Residual if results.manifest.mechanics.is_none() => {
            "For a record without a tail of free vibration it is the drift of the last step."
        }
        Quantity::Residual if results.manifest.cautions.not_at_rest > 0 => "Some frames did not come to rest.",
        Quantity::Residual => "It is that of the frame once it has come to rest.",
        _ => "",
    };
    page.figure(name, grid(title, panels.collect(), columns(scenes.len())), &format!("{spread} {note}"));
}

/// Such as `bond 0.2 loses 4 of 12 pairs`, for each variant that loses any.
fn lost_pairs(results: &Results, scene: &Scene) -> String {
    let lost = scene.family.members.iter().filter_map(|(variant, name)| {
        let own = results.statistics.get(&(*variant, scene.level)).filter(|own| own.pairs_lost() > 0)?;
        Some(format!("{name}: {} of {} pairs lost", own.pairs_lost(), own.counts.runs))
    });
    Vec::from_iter(lost).join(", ")
}

/// A panel for each variant, with every record in it.
fn by_variant(page: &mut Page, results: &Results, runs: &Runs) {
    let drawn = results.variants.drawn();
    let variants: Vec<usize> = evenly(drawn.len(), MOST_VARIANT_PANELS).iter().map(|place| drawn[place - 1]).collect();
    let levels = evenly(results.levels.len(), MOST_VARIANT_PANELS / 2 / variants.len().max(1));
    let (axis, empty) = (drift_axis(runs), Statistics::default());
    let statistics = |variant, level| results.statistics.get(&(variant, level)).unwrap_or(&empty);
    let single = if results.samples() > 1 { "single runs" } else { "single records" };
    let mut panels = Vec::new();
    for level in levels.iter().map(|place| results.levels[place - 1]) {
        for &number in &variants {
            let (variant, own) = (&results.variants.kept[&number], statistics(number, level));
            let title = joined(&[&variant.title, &results.level_title(level)]);
            let resolved = runs.of(number, level).iter().filter(|run| !run.status.is_unresolved());
            let each = resolved.map(|run| lines(&run.name(results), BOTH_DIRECTIONS, |side| run.profile(side)));
            let title = with_endings(title, own.counts.collapsed, own.counts.unresolved);
            let mut panel = panel(title, variant.stories, Quantity::DriftMin, axis.clone())
                .with(Series::line(single, []).muted())
                .with_all(each.map(|series| series.muted().unlisted()))
                .with_all(BOTH_DIRECTIONS.iter().map(|&side| band("16 to 84 %", own, side).style(0)))
                .with(lines("median", BOTH_DIRECTIONS, |side| own.profile(side, 1)).style(0).with_markers());
            if let Some(baseline) =
                results.statistics.get(&(variant.baseline, level)).filter(|_| variant.baseline != number)
            {
                let median = lines("median of the baseline", BOTH_DIRECTIONS, |side| baseline.profile(side, 1));
                panel = panel.with(median.colour(Colour::INK).dashed().width(1.1));
            }
            panels.push(panel);
        }
    }
    let family = results.variants.families.first().map_or(1, |family| family.members.len());
    let across = match family {
        2 | 3 if panels.len() > 18 => 6,
        3..=5 if results.variants.families.len() * levels.len() > 1 => family,
        _ if levels.len() > 1 && variants.len() > 1 => columns(variants.len()),
        _ => columns(panels.len()),
    };
    let mut notes = vec![format!("Percentiles are of {}, story by story.", results.population())];
    notes.extend(runs.sampled.then(|| "The grey lines are a sample of the runs.".into()));
    notes.extend((variants.len() < drawn.len()).then(|| format!("It shows {}.", counted(variants.len(), "variant"))));
    notes.push(unfinished_note(results));

    let figure = grid("Peak story drift in both directions, by variant", panels, across);
    page.figure("drift-by-variant", figure, &notes.join(" "));
}
