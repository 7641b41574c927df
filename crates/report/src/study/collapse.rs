//! Incremental dynamic analysis and fragility.

use std::collections::BTreeMap;

use pcframe_study::results::rows::{CurveRow, FitRow, IdaRow, PointRow};
use pcframe_study::results::{Quantity, Rows, Status};

use super::limits::{capacities_table, fits_table, limit_name};
use super::profiles::columns;
use super::quantity::axis_of;
use super::results::{Results, joined};
use super::runs::{Run, Runs};
use crate::error::ReportError;
use crate::figure::axis::Axis;
use crate::figure::panels::{Figure, Panel};
use crate::figure::series::Series;
use crate::figure::style::Point;
use crate::page::Page;

const MOST_PANELS: usize = 27;
const MOST_LIMITS: usize = 7;
const MOST_ROWS: usize = 200;

pub(super) fn ida(page: &mut Page, results: &Results, runs: &Runs) -> Result<(), ReportError> {
    page.section("Incremental dynamic analysis");
    let mut percentiles: BTreeMap<usize, [Vec<Point>; 3]> = BTreeMap::new();
    let drawn = results.variants.drawn();
    Rows::<IdaRow>::each(&results.folder, |row| {
        if drawn.contains(&row.variant) {
            let curves = percentiles.entry(row.variant).or_default();
            for (curve, intensity) in
                curves.iter_mut().zip([row.intensity_p16, row.intensity_median, row.intensity_p84])
            {
                curve.push((row.drift_peak, intensity));
            }
        }
    })?;
    let percentile =
        |variant: usize, which: usize| percentiles.get(&variant).map_or(Vec::new(), |all| all[which].clone());
    let all = || runs.drawn.values().flatten().filter(|run| run.status == Status::Completed).map(|run| run.drift_peak);
    let edge =
        1.02 * percentiles.values().flat_map(|all| &all[1]).map(|point| point.0).chain(all()).fold(1e-4, f64::max);
    let panel = |title: &str| Panel::new(title, axis_of(Quantity::DriftPeak).range(0.0, edge), results.measure.axis());
    let has_spread = results.observations() > 1;

    let panels = runs.drawn.iter().map(|(&(variant, _), own)| {
        let curves = own.chunk_by(|a, b| (a.sample, a.record) == (b.sample, b.record));
        let curves = curves.map(|runs| Series::line(runs[0].name(results), curve(runs, edge)));
        let panel = panel(&results.variants.kept[&variant].title);
        if !has_spread {
            return panel.with_all(curves.map(Series::with_markers));
        }
        panel
            .with(Series::line("single records", []).muted())
            .with_all(curves.map(|series| series.muted().unlisted()))
            .with(Series::band("16 to 84 %", percentile(variant, 0), percentile(variant, 2)).style(0))
            .with(Series::line("median", percentile(variant, 1)).style(0).width(2.0))
    });
    let mut caption =
        "A curve runs through the completed runs below the first collapse, and is flat from the last of them."
            .to_owned();
    if has_spread {
        caption +=
            &format!(" Percentiles are of the intensity that first brings each drift, over {}.", results.population());
    }
    if runs.sampled {
        caption += " The grey curves are a sample.";
    }
    page.figure("ida-curves", Figure::new("IDA curves").columns(columns(runs.drawn.len())).panels(panels), &caption);

    if drawn.len() > 1 {
        let families = &results.variants.families;
        let panels = families.iter().map(|family| {
            let medians = family
                .members
                .iter()
                .map(|(variant, name)| results.variants.styled(*variant, Series::line(name, percentile(*variant, 1))));
            panel(&family.title).with_all(medians)
        });
        page.figure("ida-median", Figure::new("Median IDA curves").columns(columns(families.len())).panels(panels), "");
    }
    let (table, note) = capacities_table(results, MOST_ROWS)?;
    page.table("The intensity at each limit", table, &format!("The bracket is the runs on either side of it. {note}"));
    Ok(())
}

/// `(drift, intensity)` from rest, by rising intensity; flat out to the drift `edge` if the frame collapses.
fn curve(runs: &[Run], edge: f64) -> Vec<Point> {
    let standing = runs.iter().take_while(|run| run.status != Status::Collapsed);
    let completed = standing.filter(|run| run.status == Status::Completed).map(|run| (run.drift_peak, run.intensity));
    let mut points: Vec<Point> = [(0.0, 0.0)].into_iter().chain(completed).collect();
    if runs.iter().any(|run| run.status == Status::Collapsed) {
        points.push((edge, points[points.len() - 1].1));
    }
    points
}

/// The fitted curve of one variant and limit, its bounds, and the observed shares.
#[derive(Default)]
struct Fit {
    curve: [Vec<Point>; 3],
    observed: Vec<Point>,
}

pub(super) fn fragility(page: &mut Page, results: &Results) -> Result<(), ReportError> {
    if !results.has::<FitRow>() {
        return Ok(());
    }
    page.section("Fragility");
    let measure = results.fragility_measure();
    let (mut limits, mut unresolved) = (Vec::<String>::new(), false);
    Rows::<FitRow>::each(&results.folder, |row| {
        unresolved |= row.unresolved > 0;
        if limits.len() < MOST_LIMITS && !limits.contains(&row.limit) {
            limits.push(row.limit.clone());
        }
    })?;
    let drawn = results.variants.drawn();
    let mut fits: BTreeMap<(usize, usize), Fit> = BTreeMap::new();
    let key = |variant: usize, name: &str| {
        Some((variant, limits.iter().position(|limit| limit == name)?)).filter(|_| drawn.contains(&variant))
    };
    Rows::<CurveRow>::each(&results.folder, |row| {
        if let Some(key) = key(row.variant, &row.limit) {
            for (curve, share) in
                fits.entry(key).or_default().curve.iter_mut().zip([row.lower, row.probability, row.upper])
            {
                curve.push((row.intensity, share));
            }
        }
    })?;
    Rows::<PointRow>::each(&results.folder, |row| {
        if let Some(observed) = key(row.variant, &row.limit).map(|key| &mut fits.entry(key).or_default().observed) {
            // Shares rise in steps of a hundredth or more, which bounds the points of a large sample.
            let point = (row.intensity, row.fraction);
            let is_step = observed.last().is_none_or(|last: &Point| (point.1 - last.1).abs() >= 0.0099);
            if is_step || !results.manifest.intensity.ida && observed.len() < 100 {
                observed.push(point);
            }
        }
    })?;

    let probability = Axis::new("Probability of exceedance", "").range(0.0, 1.0);
    let panel = |title: &str, intensity: Axis| Panel::new(title, intensity, probability.clone());
    let ends =
        |limit: usize| fits.iter().filter(move |(key, _)| key.1 == limit).filter_map(|(_, fit)| fit.curve[1].last());
    // Three limits or more usually span a decade, and would crowd at the left of a linear axis.
    let rising = fits.values().flat_map(|fit| fit.curve[2].iter().chain(&fit.observed)).filter(|point| point.1 > 0.002);
    let intensity = match limits.len() {
        0..=2 => measure.axis(),
        _ => measure.axis().log().minimum(0.8 * rising.map(|point| point.0).fold(f64::NAN, f64::min)),
    };
    let fitted = |name: &str, fit: &Fit| Series::line(name, fit.curve[1].clone());
    let shown = &drawn[..drawn.len().min(MOST_PANELS)];
    let panels = shown.iter().map(|&variant| {
        let series = fits.range((variant, 0)..(variant + 1, 0)).flat_map(|(&(_, limit), fit)| {
            let name = limit_name(&limits[limit]);
            let bounds = Series::band(&name, fit.curve[0].clone(), fit.curve[2].clone());
            let observed =
                Series::markers(format!("{name} (observed)"), fit.observed.clone()).marker_size(2.0).unlisted();
            [bounds, fitted(&name, fit), observed].map(|series| series.style(limit))
        });
        panel(&results.variants.kept[&variant].title, intensity.clone()).with_all(series)
    });
    let confidence = results.manifest.confidence.map_or(String::new(), |share| format!("{} % ", 100.0 * share));
    let mut caption = format!(
        "Lines are lognormal fits by maximum likelihood, bands their {confidence}confidence bounds, and markers the \
         observed shares."
    );
    if fits.values().any(|fit| fit.curve[1].is_empty()) {
        caption += " Where the runs allow no fit only markers appear, and the table says why.";
    }
    if results.manifest.cloud_measure.is_some() {
        caption +=
            " In this cloud a marker is one run, and the limits on demand come from its regression on intensity.";
    }
    if unresolved {
        caption += " A run that did not converge is never counted as a collapse; the table gives their number.";
    }
    page.figure("fragility", Figure::new("Fragility curves").columns(columns(shown.len())).panels(panels), &caption);

    if drawn.len() > 1 {
        let families = &results.variants.families;
        let mut panels = Vec::new();
        for family in families {
            for (index, limit) in limits.iter().enumerate() {
                let none = Fit::default();
                let lines = family.members.iter().map(|(variant, name)| {
                    results.variants.styled(*variant, fitted(name, fits.get(&(*variant, index)).unwrap_or(&none)))
                });
                let intensity = measure.axis().including(ends(index).map(|end| end.0).fold(0.0, f64::max));
                panels.push(panel(&joined(&[&family.title, &limit_name(limit)]), intensity).with_all(lines));
            }
        }
        let across = if (2..=4).contains(&limits.len()) { limits.len() } else { columns(panels.len()) };
        let figure = Figure::new("Fitted fragility of the variants, by limit").columns(across).panels(panels);
        page.figure("fragility-by-limit", figure, "");
    }
    let (table, note) = fits_table(results, MOST_ROWS)?;
    let title = format!("Lognormal fits of {}", measure.name);
    let rates = results
        .manifest
        .hazard
        .as_ref()
        .map_or(String::new(), |file| format!("Rates are under the hazard of {file}. "));
    page.table(&title, table, &format!("With {confidence}confidence bounds. {rates}{note}"));
    Ok(())
}
