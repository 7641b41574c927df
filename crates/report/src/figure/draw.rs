//! Drawing a laid-out figure.

use plotters::prelude::*;
use plotters::style::text_anchor::HPos;

use super::canvas::{Area, Canvas, Drawn, font, paint, point, stroke, units};
use super::cycle::Cycle;
use super::layout::{EM, LEADING, Layout, LegendEntry, MARGIN, PlacedPanel, SAMPLE};
use super::panels::Figure;
use super::scale::position;
use super::series::{Kind, Series};
use super::style::{Colour, Dash, Look, Point};
use super::thin;
use crate::text::{ems, shortened};

const MARKER_RADIUS: f64 = 2.8;

pub(super) fn svg(figure: &Figure) -> String {
    let (layout, cycle) = (Layout::of(figure), Cycle::of(figure));
    let mut canvas = Canvas::new(&figure.title, layout.size);
    if figure.headed && !figure.title.is_empty() {
        let title = shortened(&figure.title, (layout.size.0 - 2.0 * MARGIN) / (EM + 2.0));
        let (style, at) = (font(EM + 2.0, FontStyle::Bold, HPos::Center), (layout.size.0 / 2.0, MARGIN + EM / 2.0));
        canvas.layer(Dash::SOLID, |area| area.draw_text(&title, &style, point(at)));
    }
    for placed in &layout.panels {
        canvas.layer(Dash::SOLID, |area| axes(area, placed));
        // Grey lines lie under the bands, and those under all else.
        let mut layers: Vec<&Series> = placed.panel.series.iter().collect();
        layers.sort_by_key(|series| (series.colour != Some(Colour::MUTED), !matches!(series.kind, Kind::Band(_))));
        for series in layers {
            let is_line = series.kind == Kind::Line && !series.points.is_empty();
            let name = series.hint.as_deref().unwrap_or(if is_line { &series.name } else { "" });
            canvas.named(name, |canvas| plot(canvas, placed, series, cycle.look(series)));
        }
    }
    for entry in &layout.legend {
        legend_entry(&mut canvas, entry, &cycle);
    }
    canvas.finish()
}

fn axes(area: &Area, placed: &PlacedPanel) -> Drawn {
    let PlacedPanel { panel, corner, size, left, below, .. } = *placed;
    let titles = placed.title.iter().map(|line| (line, corner.1 - 0.8 * EM)).rev().enumerate();
    let x_titles = placed.x_title.iter().map(|line| (line, corner.1 + size.1 + below - 0.5 * EM)).rev().enumerate();
    for (above, (line, last)) in titles.chain(x_titles) {
        let at = (corner.0 + size.0 / 2.0, last - LEADING * above as f64);
        area.draw_text(line, &font(EM, FontStyle::Normal, HPos::Center), point(at))?;
    }
    if panel.x.hidden && panel.y.hidden {
        return Ok(());
    }
    let whole = area.clone().shrink(point((corner.0 - left, corner.1)), point((left + size.0, size.1 + below)));
    ChartBuilder::on(&whole)
        .y_label_area_size(units(left))
        .x_label_area_size(units(below))
        .build_cartesian_2d(&placed.x, &placed.y)?
        .configure_mesh()
        .bold_line_style(stroke(Colour::GRID, 0.7))
        .light_line_style(stroke(Colour::GRID, 0.4))
        .axis_style(stroke(Colour::INK, 0.8))
        .set_all_tick_mark_size(units(3.0))
        .label_style(font(EM - 1.0, FontStyle::Normal, HPos::Center))
        .axis_desc_style(font(EM, FontStyle::Normal, HPos::Center))
        .y_desc(shortened(&panel.y.title, (size.1 + 30.0) / EM))
        .draw()?;
    if !panel.has_data() {
        let centre = point((corner.0 + size.0 / 2.0, corner.1 + size.1 / 2.0));
        area.draw_text("no values", &font(EM, FontStyle::Italic, HPos::Center), centre)?;
    }
    let outline = [(0.0, 0.0), (size.0, 0.0), size, (0.0, size.1), (0.0, 0.0)];
    area.draw(&PathElement::new(outline.map(|(x, y)| point((corner.0 + x, corner.1 + y))), stroke(Colour::INK, 0.8)))
}

/// Pixels from the top left corner of the panel.
fn pixels(placed: &PlacedPanel, series: &Series) -> Vec<Point> {
    let (width, height) = placed.size;
    let is_band = matches!(series.kind, Kind::Band(_));
    let place = |axis, value: f64| if is_band && value.is_infinite() { value } else { position(axis, value) };
    let across = |x| placed.x.fraction(place(&placed.panel.x, x)) * width;
    let down = |y| (1.0 - placed.y.fraction(place(&placed.panel.y, y))) * height;
    let points = series.points.iter().map(|&(x, y)| (across(x), down(y)));
    match series.kind {
        Kind::HorizontalRule(y) => vec![(0.0, down(y)), (width, down(y))],
        Kind::VerticalRule(x) => vec![(across(x), 0.0), (across(x), height)],
        _ => points.collect(),
    }
}

fn plot(canvas: &mut Canvas, placed: &PlacedPanel, series: &Series, look: Look) {
    let (points, size) = (pixels(placed, series), placed.size);
    let shifted = |&(x, y): &Point| (placed.corner.0 + x, placed.corner.1 + y);
    let inside = |(x, y): &Point| (-0.01..size.0 + 0.01).contains(x) && (-0.01..size.1 + 0.01).contains(y);
    let mut pieces = Vec::new();
    match series.kind {
        Kind::Band(split) => {
            for [lower, upper] in thin::band(&points[..split], &points[split..], size) {
                shade(canvas, lower.iter().chain(upper.iter().rev()).map(shifted), look);
            }
        }
        Kind::Label { centred } => {
            for at in points.iter().filter(|at| inside(at)) {
                let text = shortened(&series.name, size.0 / EM / 2.0);
                let fits = at.0 + 5.0 + ems(&text) * EM < size.0;
                let down = if at.1 < size.1 - 18.0 { 10.0 } else { -8.0 };
                let (anchor, offset) = match (centred, fits) {
                    (true, _) => (HPos::Center, (0.0, 0.0)),
                    (false, true) => (HPos::Left, (5.0, down)),
                    (false, false) => (HPos::Right, (-5.0, down)),
                };
                let at = shifted(&(at.0 + offset.0, at.1 + offset.1));
                let style = font(EM - 1.0, FontStyle::Normal, anchor);
                canvas.layer(Dash::SOLID, |area| area.draw_text(&text, &style, point(at)));
            }
        }
        Kind::Markers => {}
        Kind::Steps => {
            let corners = points.windows(2).flat_map(|pair| [pair[0], (pair[1].0, pair[0].1)]);
            pieces = thin::clipped(&corners.chain(points.last().copied()).collect::<Vec<_>>(), size);
        }
        Kind::Line | Kind::HorizontalRule(_) | Kind::VerticalRule(_) => pieces = thin::clipped(&points, size),
    }
    // A line of one point would be invisible.
    let lone = pieces.is_empty() && matches!(series.kind, Kind::Line | Kind::Steps);
    for piece in pieces {
        line(canvas, thin::line(piece).iter().map(shifted), series.width, look);
    }
    if series.marked || lone {
        let visible = thin::markers(points.into_iter().filter(inside).collect());
        let crowded = visible.len() > 150;
        let radius = series.size.unwrap_or(if crowded { 1.6 } else { MARKER_RADIUS });
        let opacity = if crowded && series.size.is_none() { 0.55 } else { 1.0 };
        markers(canvas, visible.iter().map(shifted), radius, opacity, look);
    }
}

fn legend_entry(canvas: &mut Canvas, entry: &LegendEntry, cycle: &Cycle) {
    let (x, y) = entry.at;
    for series in &entry.series {
        let look = cycle.look(series);
        match series.kind {
            Kind::Band(_) => {
                shade(canvas, [(x, y - 5.0), (x + SAMPLE, y - 5.0), (x + SAMPLE, y + 5.0), (x, y + 5.0)], look);
            }
            Kind::Markers | Kind::Label { .. } => {}
            _ => line(canvas, [(x, y), (x + SAMPLE, y)], series.width, look),
        }
        if series.marked {
            let radius = series.size.unwrap_or(0.0).clamp(MARKER_RADIUS, 7.0);
            markers(canvas, [(x + SAMPLE / 2.0, y)], radius, 1.0, look);
        }
    }
    let style = font(EM, FontStyle::Normal, HPos::Left);
    canvas.layer(Dash::SOLID, |area| area.draw_text(&entry.text, &style, point((x + SAMPLE + 6.0, y))));
}

fn line(canvas: &mut Canvas, points: impl IntoIterator<Item = Point>, width: f64, look: Look) {
    let path: Vec<_> = points.into_iter().map(point).collect();
    canvas.layer(look.dash, |area| area.draw(&PathElement::new(path, stroke(look.colour, width))));
}

fn shade(canvas: &mut Canvas, outline: impl IntoIterator<Item = Point>, look: Look) {
    let outline: Vec<_> = outline.into_iter().map(point).collect();
    if !outline.is_empty() {
        canvas.layer(Dash::SOLID, |area| area.draw(&Polygon::new(outline, paint(look.colour).mix(look.band_opacity))));
    }
}

fn markers(canvas: &mut Canvas, centres: impl IntoIterator<Item = Point>, radius: f64, opacity: f64, look: Look) {
    let fill = paint(look.colour).mix(opacity).filled();
    canvas.layer(Dash::SOLID, |area| {
        centres.into_iter().try_for_each(|(x, y)| match look.shape.corners() {
            [] => area.draw(&Circle::new(point((x, y)), units(radius), fill)),
            corners => {
                let outline: Vec<_> =
                    corners.iter().map(|(dx, dy)| point((x + radius * dx, y + radius * dy))).collect();
                area.draw(&Polygon::new(outline, fill))
            }
        })
    });
}
