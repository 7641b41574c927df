//! Figures of the whole frame's response against what the study varies.

use std::collections::BTreeSet;

use pcframe_study::results::{Quantity, Status};

use super::profiles::{MOST_BANDS, columns};
use super::quantity::{axis_of, numbers};
use super::results::{Results, Statistics};
use super::runs::{Draw, Runs};
use crate::figure::axis::Axis;
use crate::figure::panels::{Figure, Panel};
use crate::figure::series::Series;
use crate::figure::style::{Colour, Point, Shape};
use crate::page::Page;
use crate::sample::median;

const QUANTITIES: [Quantity; 4] = [Quantity::DriftPeak, Quantity::Residual, Quantity::Rotation, Quantity::Acceleration];
/// The most parameters of each kind that get a figure or a panel.
const MOST_PARAMETERS: usize = 12;
/// More lines than this are told apart by no legend.
const MOST_NAMED: usize = 9;
/// Runs in each step of a running median.
const BIN: usize = 50;

pub(super) fn add(page: &mut Page, results: &Results, runs: &Runs) {
    page.section("Parameters");
    let varied = results.variants.differing(results.variants.kept.keys());
    for &factor in varied.iter().take(MOST_PARAMETERS) {
        listed(page, results, factor, &varied);
    }
    random(page, results, runs);
    intensity(page, results);
}

/// An axis for these values of a parameter, and the place of each on it.
fn parameter_axis<'a>(name: &str, values: &[&'a str]) -> (Axis, Vec<f64>) {
    if let Some((places, unit)) = numbers(values.iter().copied()) {
        let (least, most) = places.iter().fold((f64::MAX, f64::MIN), |(a, b), &place| (a.min(place), b.max(place)));
        let is_count = most - least < 20.0 && most - least >= 1.0 && places.iter().all(|place| place.fract() == 0.0);
        let axis = match Axis::new(name, unit) {
            axis if least > 0.0 && most > 200.0 * least => axis.log(),
            axis if is_count => axis.whole_numbers(),
            axis => axis.range(least - 0.06 * (most - least), most + 0.06 * (most - least)),
        };
        return (axis, places);
    }
    let mut names: Vec<&str> = Vec::new();
    let place = |value: &&'a str| {
        let known = names.iter().position(|name| name == value);
        known.unwrap_or_else(|| {
            names.push(value);
            names.len() - 1
        }) as f64
    };
    let places: Vec<f64> = values.iter().map(place).collect();
    // The first name goes to the top of an upright axis.
    let last = names.len() as f64 - 1.0;
    (Axis::categories(name, names.into_iter().rev()), places.iter().map(|place| last - place).collect())
}

/// Medians against one listed parameter; a line joins the variants that differ in nothing else.
fn listed(page: &mut Page, results: &Results, factor: usize, varied: &[usize]) {
    let variants = &results.variants;
    let name = &variants.factors[factor];
    let values: Vec<&str> = variants.kept.values().map(|variant| &variant.values[factor][..]).collect();
    let (axis, places) = parameter_axis(name, &values);
    let others: Vec<usize> = varied.iter().copied().filter(|&other| other != factor).collect();
    let mut groups: Vec<(String, Vec<(usize, f64)>)> = Vec::new();
    for (&number, &place) in variants.kept.keys().zip(&places) {
        let key = variants.describe(number, &others);
        match groups.iter_mut().find(|(other, _)| *other == key) {
            Some((_, members)) => members.push((number, place)),
            None => groups.push((key, vec![(number, place)])),
        }
    }
    let is_cloud = 2 * groups.len() > places.len() || variants.kept.len() < variants.count && groups.len() > 1;
    if is_cloud {
        groups = vec![(String::new(), groups.into_iter().flat_map(|(_, members)| members).collect())];
    }
    groups.iter_mut().for_each(|(_, members)| members.sort_by(|a, b| a.1.total_cmp(&b.1)));
    let is_names = axis.has_categories();
    let has_bands = results.observations() > 1 && !is_cloud && !is_names && groups.len() <= MOST_BANDS;

    // Where a legend cannot name every line, it names them by as many of the other parameters as it can.
    let names = |count: usize| {
        BTreeSet::from_iter(variants.kept.keys().map(|number| variants.describe(*number, &others[..count])))
    };
    let named =
        (1..=others.len()).take_while(|count| names(*count).len() <= MOST_NAMED).last().unwrap_or(others.len().min(1));

    let mut panels = Vec::new();
    for &level in &results.levels {
        for quantity in QUANTITIES {
            let mut series = Vec::new();
            for (name, members) in &groups {
                let percentile = |which: usize| {
                    members.iter().map(move |&(number, place)| {
                        let value =
                            results.statistics.get(&(number, level)).map_or(f64::NAN, |s| s.frame(quantity)[which]);
                        // Names are read best down the side.
                        if is_names { (value, place) } else { (place, value) }
                    })
                };
                series.extend(has_bands.then(|| Series::band(name, percentile(0), percentile(2))));
                series.push(match Series::line(name, percentile(1)) {
                    _ if is_cloud || is_names && groups.len() <= MOST_NAMED => Series::markers(name, percentile(1)),
                    _ if groups.len() > MOST_NAMED => {
                        let group = variants.describe(members[0].0, &others[..named]);
                        Series::line(group, percentile(1)).hint(name).width(0.9)
                    }
                    line if members.len() > 20 => line,
                    line => line.with_markers(),
                });
            }
            let (x, y) = if is_names { (axis_of(quantity), axis.clone()) } else { (axis.clone(), axis_of(quantity)) };
            panels.push(Panel::new(results.level_title(level), x, y).with_all(series));
        }
    }
    let mut caption = vec!["Each value is that of the frame's worst story.".to_owned()];
    caption.extend((results.observations() > 1).then(|| format!("Median of {}.", results.population())));
    caption.extend(has_bands.then(|| "Bands run from 16 to 84 %.".into()));
    caption.extend(
        (groups.len() > MOST_NAMED)
            .then(|| "A line joins variants that differ in nothing else; point at it for its values.".into()),
    );
    caption.extend((is_cloud && !others.is_empty()).then(|| "Other parameters vary from point to point.".into()));

    let height =
        if is_names { (18 * (places.iter().fold(0.0f64, |a, &b| a.max(b)) as u32 + 1)).clamp(120, 540) } else { 180 };
    let figure = Figure::new(format!("Response against {name}")).panels(panels).columns(4).panel_size(190, height);
    page.figure(&if factor == 0 { "models".into() } else { format!("parameter-{factor}") }, figure, &caption.join(" "));
}

/// Single runs against each random parameter.
fn random(page: &mut Page, results: &Results, runs: &Runs) {
    let names =
        results.manifest.parameters.iter().filter(|parameter| parameter.random).map(|parameter| &parameter.name);
    let draws: Vec<&Draw> = runs.draws.iter().filter(|draw| !draw.status.is_unresolved()).collect();
    let scatter = |(index, name): (usize, &String)| {
        let values: Vec<&str> = draws.iter().map(|draw| &draw.values[index][..]).collect();
        let (axis, places) = parameter_axis(name, &values);
        let ended = |status: Status| {
            let points = places.iter().zip(&draws).filter(move |(_, draw)| draw.status == status);
            points.map(|(&place, draw)| (place, draw.drift_peak))
        };
        let all: Vec<Point> = ended(Status::Completed).chain(ended(Status::Collapsed)).collect();
        let collapsed = Series::markers("collapsed", ended(Status::Collapsed)).style(1).shape(Shape::Cross);
        let trend = running_median(all);
        Panel::new("", axis, axis_of(Quantity::DriftPeak))
            .with(Series::markers("completed", ended(Status::Completed)).style(0))
            .with_all(ended(Status::Collapsed).next().map(|_| collapsed))
            .with_all((trend.len() > 1).then(|| Series::line("running median", trend).colour(Colour::INK).solid()))
    };
    let panels: Vec<Panel> = names.take(MOST_PARAMETERS).enumerate().map(scatter).collect();
    let total = results.observations() * results.variants.count;
    let level = results.level_name(results.top_level());
    let which =
        if runs.draws.len() < total { format!("A sample of {} of the", runs.draws.len()) } else { "The".into() };
    let caption = format!("{which} {total} runs at {level}; all other parameters vary too.");
    let figure = Figure::new("Peak drift against each random parameter").columns(columns(panels.len()).min(3));
    page.figure("random-parameters", figure.panel_size(290, 220).panels(panels), &caption);
}

/// The median point of each bin of neighbours along x.
fn running_median(mut points: Vec<Point>) -> Vec<Point> {
    points.sort_by(|a, b| a.0.total_cmp(&b.0));
    let bins = (points.len() / BIN).max(1);
    let middle = |bin: &[Point], pick: fn(&Point) -> f64| median(&mut bin.iter().map(pick).collect::<Vec<_>>());
    points.chunks(points.len().div_ceil(bins).max(1)).map(|bin| (middle(bin, |p| p.0), middle(bin, |p| p.1))).collect()
}

/// Peak drift against the level of shaking, with the intensity upwards as in an IDA.
fn intensity(page: &mut Page, results: &Results) {
    let (levels, families) = (&results.manifest.intensity.levels, &results.variants.families);
    if levels.len() < 3 {
        return;
    }
    let has_bands = results.observations() > 1 && families.iter().all(|family| family.members.len() <= MOST_BANDS);
    let panels = families.iter().map(|family| {
        let series = family.members.iter().flat_map(|(variant, name)| {
            let curve = |which: usize| {
                let stripes = results.statistics.range((*variant, 1)..=(*variant, levels.len()));
                let point = |(&(_, level), statistics): (&(usize, usize), &Statistics)| {
                    (statistics.frame(Quantity::DriftPeak)[which], levels[level - 1].value)
                };
                let mut points: Vec<Point> = stripes.map(point).collect();
                points.sort_by(|a, b| a.1.total_cmp(&b.1));
                points
            };
            let line = results.variants.styled(*variant, Series::line(name, curve(1)));
            let line = if levels.len() <= 20 { line.with_markers() } else { line };
            [line].into_iter().chain(has_bands.then(|| Series::band(name, curve(0), curve(2))))
        });
        Panel::new(&family.title, axis_of(Quantity::DriftPeak), results.measure.axis()).with_all(series)
    });
    let mut caption = Vec::new();
    caption.extend((results.observations() > 1).then(|| format!("Median of {}.", results.population())));
    caption.extend(has_bands.then(|| "Bands run from 16 to 84 %.".into()));

    let figure = Figure::new("Peak drift at each intensity").columns(columns(families.len())).panels(panels);
    page.figure("drift-by-intensity", figure, &caption.join(" "));
}
