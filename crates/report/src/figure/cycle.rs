//! Which series gets which colour, dash and marker.

use super::panels::Figure;
use super::series::{Kind, Series};
use super::style::{Colour, Dash, Look, Shape};

/// The looks of one figure. Names take their places in the cycle in order of first appearance.
pub(super) struct Cycle<'a> {
    names: Vec<&'a str>,
    /// Bands of several colours overlap, and must be fainter than one alone.
    band_opacity: f64,
}

impl<'a> Cycle<'a> {
    pub fn of(figure: &'a Figure) -> Self {
        let mut names = Vec::new();
        for series in figure.panels.iter().flat_map(|panel| &panel.series) {
            if series.colour.is_none() && !names.contains(&&series.name[..]) {
                names.push(&series.name[..]);
            }
        }
        let all = figure.panels.iter().flat_map(|panel| &panel.series);
        let mut bands = all.filter(|series| matches!(series.kind, Kind::Band(_))).map(|series| &series.name);
        let several = bands.next().is_some_and(|first| bands.any(|name| name != first));
        Self { names, band_opacity: if several { 0.12 } else { 0.25 } }
    }

    pub fn look(&self, series: &Series) -> Look {
        let named = || self.names.iter().position(|name| *name == series.name).filter(|_| series.colour.is_none());
        let place = series.style.or_else(named).unwrap_or(0);
        let is_rule = matches!(series.kind, Kind::HorizontalRule(_) | Kind::VerticalRule(_));
        let dash = if is_rule && !series.name.is_empty() { Dash::DASHED } else { Dash::CYCLE[place % 6] };
        Look {
            colour: series.colour.unwrap_or(Colour::CYCLE[place % 7]),
            dash: series.dash.unwrap_or(dash),
            shape: series.shape.unwrap_or(Shape::CYCLE[place % 6]),
            band_opacity: self.band_opacity,
        }
    }
}
