//! The data of a figure as CSV.

use std::borrow::Cow;

use pcframe_files::sheet::{self, Sheet};

use super::axis::{Axis, Spacing};
use super::panels::Figure;
use super::series::Kind;

pub(super) fn csv(figure: &Figure) -> String {
    let mut titles: Vec<(usize, &str)> = Vec::new();
    for panel in &figure.panels {
        for column in [(0, &panel.x.title[..]), (1, &panel.y.title[..])] {
            if !titles.contains(&column) {
                titles.push(column);
            }
        }
    }
    titles.sort_by_key(|&(side, _)| side);
    let mut lines = Vec::new();
    for panel in &figure.panels {
        for series in &panel.series {
            let side = |side: &str| format!("{} ({side})", series.name).trim_start().to_owned();
            let mut add = |name: String, points| lines.push((panel, name, points));
            match series.kind {
                Kind::Band(split) => {
                    add(side("lower"), Cow::from(&series.points[..split]));
                    add(side("upper"), Cow::from(&series.points[split..]));
                }
                Kind::HorizontalRule(y) if !series.name.is_empty() => {
                    add(series.name.clone(), vec![(f64::NAN, y)].into())
                }
                Kind::VerticalRule(x) if !series.name.is_empty() => {
                    add(series.name.clone(), vec![(x, f64::NAN)].into())
                }
                _ => add(series.hint.as_ref().unwrap_or(&series.name).clone(), Cow::from(&series.points[..])),
            }
        }
    }
    let rows = lines.iter().flat_map(|(panel, name, points)| {
        points.iter().filter(|(x, y)| x.is_finite() || y.is_finite()).map(move |&(x, y)| (panel, name, [x, y]))
    });
    let named = titles.iter().map(|&(side, title)| if title.is_empty() { ["x", "y"][side] } else { title });
    sheet::text(["panel", "series"].into_iter().chain(named), rows, |row, (panel, name, point)| {
        titles.iter().fold(row.text(&panel.title).text(name), |row, &(side, title)| {
            let axis = [&panel.x, &panel.y][side];
            cell(row, axis, if axis.title == title { point[side] } else { f64::NAN })
        })
    })
}

/// A number to ten significant figures, which hides the rounding of the unit factor; nothing if it is not finite.
fn cell<'a>(row: &'a mut Sheet, axis: &Axis, value: f64) -> &'a mut Sheet {
    let value = value * axis.factor + 0.0;
    match &axis.spacing {
        _ if !value.is_finite() => row.digits(""),
        Spacing::Categories(names) => row.text(names.get(value.round() as usize).map_or("", String::as_str)),
        _ if value == 0.0 => row.digits("0"),
        _ if (1e-6..1e10).contains(&value.abs()) => {
            let power = 10f64.powi(9 - value.abs().log10().floor() as i32);
            row.digits(&((value * power).round() / power).to_string())
        }
        _ => row.digits(&format!("{value:.9e}")),
    }
}
