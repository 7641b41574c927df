//! The data of a figure as CSV.

use std::fmt::Write;

use pcframe_units::csv_field;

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
    let mut text = String::from("panel,series");
    for &(side, title) in &titles {
        let _ = write!(text, ",{}", csv_field(if title.is_empty() { ["x", "y"][side] } else { title }));
    }
    text.push('\n');
    for panel in &figure.panels {
        let axes = [&panel.x, &panel.y];
        let filled: Vec<bool> = titles.iter().map(|&(side, title)| axes[side].title == title).collect();
        let mut rows = |name: &str, points: &[(f64, f64)]| {
            let start = format!("{},{}", csv_field(&panel.title), csv_field(name));
            for &(x, y) in points.iter().filter(|(x, y)| x.is_finite() || y.is_finite()) {
                text.push_str(&start);
                for (&(side, _), &filled) in titles.iter().zip(&filled) {
                    text.push(',');
                    if filled {
                        cell(&mut text, axes[side], [x, y][side]);
                    }
                }
                text.push('\n');
            }
        };
        for series in &panel.series {
            match series.kind {
                Kind::Band(split) => {
                    rows(format!("{} (lower)", series.name).trim_start(), &series.points[..split]);
                    rows(format!("{} (upper)", series.name).trim_start(), &series.points[split..]);
                }
                Kind::HorizontalRule(y) if !series.name.is_empty() => rows(&series.name, &[(f64::NAN, y)]),
                Kind::VerticalRule(x) if !series.name.is_empty() => rows(&series.name, &[(x, f64::NAN)]),
                _ => rows(series.hint.as_ref().unwrap_or(&series.name), &series.points),
            }
        }
    }
    text
}

/// A number to ten significant figures, which hides the rounding of the unit factor; nothing if it is not finite.
fn cell(text: &mut String, axis: &Axis, value: f64) {
    let value = value * axis.factor + 0.0;
    let _ = match &axis.spacing {
        _ if !value.is_finite() => Ok(()),
        Spacing::Categories(names) => {
            text.write_str(&csv_field(names.get(value.round() as usize).map_or("", String::as_str)))
        }
        _ if value == 0.0 => text.write_str("0"),
        _ if (1e-6..1e10).contains(&value.abs()) => {
            let power = 10f64.powi(9 - value.abs().log10().floor() as i32);
            write!(text, "{}", (value * power).round() / power)
        }
        _ => write!(text, "{value:.9e}"),
    };
}
