//! Where the panels and the legend go, in pixels from the top left corner.

use super::axis::Axis;
use super::panels::{Figure, Panel};
use super::scale::{Extent, Scale, position};
use super::series::{Kind, Series};
use super::style::Point;
use crate::text::{ems, shortened, wrapped};

/// Height of text.
pub(super) const EM: f64 = 12.0;
/// Length of the sample line of a legend entry.
pub(super) const SAMPLE: f64 = 32.0;
pub(super) const MARGIN: f64 = 8.0;
const LINE: f64 = 1.5 * EM;
/// From one line of a wrapped title to the next.
pub(super) const LEADING: f64 = 1.15 * EM;
/// A longer legend is cut short, since no reader could match it to the lines.
const MOST_ENTRIES: usize = 48;

pub(super) struct Layout<'a> {
    pub size: Point,
    pub panels: Vec<PlacedPanel<'a>>,
    pub legend: Vec<LegendEntry<'a>>,
}

pub(super) struct PlacedPanel<'a> {
    pub panel: &'a Panel,
    pub x: Scale,
    pub y: Scale,
    /// The top left corner and the size of the area inside the axes.
    pub corner: Point,
    pub size: Point,
    /// Room for the labels of the y axis (none if the panel to the left has them) and of the x axis.
    pub left: f64,
    pub below: f64,
    /// The lines of its title, and of that of the x axis unless the panel under this one repeats it.
    pub title: Vec<String>,
    pub x_title: Vec<String>,
}

pub(super) struct LegendEntry<'a> {
    pub text: String,
    /// The first series of each kind that bears this name.
    pub series: Vec<&'a Series>,
    /// The left end of the sample line.
    pub at: Point,
}

impl<'a> Layout<'a> {
    pub fn of(figure: &'a Figure) -> Self {
        let columns = figure.columns.min(figure.panels.len()).max(1);
        let size = figure.panel_size.unwrap_or([(420.0, 280.0), (320.0, 230.0), (230.0, 180.0)][columns.min(3) - 1]);
        let mut panels = scaled_panels(figure, size);
        for index in (0..panels.len()).filter(|index| index % columns > 0) {
            let (before, this) = (&panels[index - 1], &panels[index]);
            if before.y == this.y && before.panel.y == this.panel.y {
                panels[index].left = 0.0;
            }
        }

        for index in 0..panels.len().saturating_sub(columns) {
            let (this, under) = (&panels[index], &panels[index + columns]);
            if this.panel.x.title == under.panel.x.title {
                let title = std::mem::take(&mut panels[index].x_title);
                panels[index].below -= height(&title);
            }
        }

        let mut right = MARGIN;
        for column in 0..columns {
            let members = || panels.iter().skip(column).step_by(columns);
            let start = right + members().map(|placed| placed.left).fold(0.0, f64::max);
            let overhang = members().map(|placed| placed.x.widest_label() * EM / 2.0).fold(0.0, f64::max).min(24.0);
            let widens = column + 1 < columns;
            right = start + size.0 + (overhang * if widens { 2.0 } else { 1.0 }).max(8.0).ceil() + 4.0;
            for placed in panels.iter_mut().skip(column).step_by(columns) {
                placed.corner.0 = start;
            }
        }
        let heading = if figure.headed { ems(&figure.title) * (EM + 2.0) * 1.08 } else { 0.0 };
        let mut bottom = MARGIN + if heading > 0.0 { LINE + 4.0 } else { 0.0 };
        for row in panels.chunks_mut(columns) {
            bottom += row.iter().map(|placed| height(&placed.title)).fold(2.0, f64::max);
            row.iter_mut().for_each(|placed| placed.corner.1 = bottom);
            bottom += size.1 + row.iter().map(|placed| placed.below).fold(0.0, f64::max) + MARGIN;
        }

        let mut legend = legend_entries(figure);
        let widest = column_widths(&legend, 1).iter().sum::<f64>();
        let width = right.max(heading.min(900.0) + 2.0 * MARGIN).max(widest + MARGIN).ceil();
        bottom += place_legend(&mut legend, width, bottom);
        Self { size: (width, bottom.ceil()), panels, legend }
    }
}

fn height(lines: &[String]) -> f64 {
    if lines.is_empty() { 0.0 } else { LINE + LEADING * (lines.len() - 1) as f64 }
}

/// The width of each column of a legend with so many entries `across`.
fn column_widths(legend: &[LegendEntry], across: usize) -> Vec<f64> {
    let column =
        |first: usize| legend.iter().skip(first).step_by(across).map(|entry| ems(&entry.text)).fold(0.0, f64::max);
    (0..across).map(|first| column(first) * EM + SAMPLE + 22.0).collect()
}

/// Centres the legend under `top` in as few rows as `width` allows, and returns its height.
fn place_legend(legend: &mut [LegendEntry], width: f64, top: f64) -> f64 {
    let mut choices = (1..=legend.len()).map(|rows| column_widths(legend, legend.len().div_ceil(rows)));
    let Some(widths) = choices.find(|widths| widths.iter().sum::<f64>() <= width - MARGIN + 0.01) else { return 0.0 };
    let start = ((width - widths.iter().sum::<f64>() + 16.0) / 2.0).max(MARGIN);
    for (index, entry) in legend.iter_mut().enumerate() {
        let (row, column) = (index / widths.len(), index % widths.len());
        entry.at = (start + widths[..column].iter().sum::<f64>(), top + (row as f64 + 0.5) * LINE);
    }
    legend.len().div_ceil(widths.len()) as f64 * LINE + MARGIN / 2.0
}

fn scaled_panels(figure: &Figure, size: Point) -> Vec<PlacedPanel<'_>> {
    let extents: Vec<[Extent; 2]> = figure.panels.iter().map(extents).collect();
    let scale = |index: usize, side: usize, length: f64| {
        let axis = |index: usize| [&figure.panels[index].x, &figure.panels[index].y][side];
        let sharing = (0..extents.len()).filter(|&other| other == index || figure.shared && axis(other) == axis(index));
        let data = sharing.fold(Extent::EMPTY, |all, other| all.union(extents[other][side]));
        Scale::fit(axis(index), data, length / EM, side == 0)
    };
    let room = |axis: &Axis, labels: f64| match (axis.hidden, axis.title.is_empty()) {
        (true, _) => 0.0,
        (false, untitled) => labels.ceil() + 8.0 + if untitled { 0.0 } else { LINE },
    };
    let place = |(index, panel): (usize, _)| {
        let (x, y) = (scale(index, 0, size.0), scale(index, 1, size.1));
        let Panel { x: x_axis, y: y_axis, .. } = &figure.panels[index];
        let (left, below) = (room(y_axis, y.widest_label() * EM), room(x_axis, EM - 2.0));
        let title = wrapped(&figure.panels[index].title, (size.0 + 10.0) / EM);
        let x_title = if x_axis.hidden { Vec::new() } else { wrapped(&x_axis.title, (size.0 + 20.0) / EM) };
        let below = below + LEADING * x_title.len().saturating_sub(1) as f64;
        PlacedPanel { panel, x, y, corner: (0.0, 0.0), size, left, below, title, x_title }
    };
    figure.panels.iter().enumerate().map(place).collect()
}

/// What the data covers along x and y. A point cut off by a fixed end of one axis does not stretch the other.
fn extents(panel: &Panel) -> [Extent; 2] {
    let within = |axis: &Axis, value: f64| {
        !(axis.minimum.is_some_and(|minimum| value < minimum) || axis.maximum.is_some_and(|maximum| value > maximum))
    };
    let [mut along_x, mut along_y] = [Extent::EMPTY; 2];
    for series in &panel.series {
        match series.kind {
            Kind::HorizontalRule(y) => along_y = along_y.with(position(&panel.y, y)),
            Kind::VerticalRule(x) => along_x = along_x.with(position(&panel.x, x)),
            _ => {}
        }
        for &(x, y) in &series.points {
            let at = (position(&panel.x, x), position(&panel.y, y));
            if (at.0 + at.1).is_finite() && within(&panel.x, x) && within(&panel.y, y) {
                (along_x, along_y) = (along_x.with(at.0), along_y.with(at.1));
            }
        }
    }
    [along_x, along_y]
}

fn legend_entries(figure: &Figure) -> Vec<LegendEntry<'_>> {
    let mut groups: Vec<Vec<&Series>> = Vec::new();
    let all = figure.panels.iter().flat_map(|panel| &panel.series);
    for series in all.filter(|series| series.listed && !series.name.is_empty()) {
        let kind = std::mem::discriminant(&series.kind);
        match groups.iter_mut().find(|group| group[0].name == series.name) {
            Some(group) if group.iter().any(|other| std::mem::discriminant(&other.kind) == kind) => {}
            Some(group) => group.push(series),
            None => groups.push(vec![series]),
        }
    }
    let left_out = groups.len().saturating_sub(MOST_ENTRIES);
    let entry = |text, series| LegendEntry { text, series, at: (0.0, 0.0) };
    let listed = groups.into_iter().take(MOST_ENTRIES).map(|group| entry(shortened(&group[0].name, 80.0), group));
    listed.chain((left_out > 0).then(|| entry(format!("and {left_out} more"), Vec::new()))).collect()
}
