//! What a figure shows.

use super::axis::Axis;
use super::series::Series;
use super::style::Point;

/// One pair of axes and the series drawn on it.
#[derive(Clone, Debug)]
pub struct Panel {
    pub(super) title: String,
    pub(super) x: Axis,
    pub(super) y: Axis,
    pub(super) series: Vec<Series>,
}

impl Panel {
    /// An empty panel. Its title, which may be empty, is written above it.
    pub fn new(title: impl Into<String>, x: Axis, y: Axis) -> Self {
        Self { title: title.into(), x, y, series: Vec::new() }
    }

    /// Adds a series, on top of the earlier ones.
    pub fn with(self, series: Series) -> Self {
        self.with_all([series])
    }

    /// Adds several series.
    pub fn with_all(mut self, series: impl IntoIterator<Item = Series>) -> Self {
        self.series.extend(series);
        self
    }

    pub(super) fn has_data(&self) -> bool {
        self.series.iter().flat_map(|series| &series.points).any(|(x, y)| x.is_finite() && y.is_finite())
    }
}

/// A grid of panels with one legend below it.
///
/// Series of the same name look the same in every panel and share a legend entry. Panels whose axes are equal share
/// that scale, so that they compare at a glance. Any data can be drawn: points that are not finite, or not positive on
/// a logarithmic axis, are left out and break a line.
#[derive(Clone, Debug)]
pub struct Figure {
    pub(super) title: String,
    pub(super) panels: Vec<Panel>,
    pub(super) columns: usize,
    pub(super) panel_size: Option<Point>,
    pub(super) shared: bool,
    pub(super) headed: bool,
}

impl Figure {
    /// A figure without panels. Its title, which may be empty, is written above it.
    pub fn new(title: impl Into<String>) -> Self {
        Self { title: title.into(), panels: Vec::new(), columns: 3, panel_size: None, shared: true, headed: true }
    }

    /// A figure of one panel, to be filled by [`Figure::with`].
    pub fn single(title: impl Into<String>, x: Axis, y: Axis) -> Self {
        Self::new(title).panel(Panel::new("", x, y))
    }

    /// Adds a panel; they fill the grid row by row.
    pub fn panel(self, panel: Panel) -> Self {
        self.panels([panel])
    }

    /// Adds several panels.
    pub fn panels(mut self, panels: impl IntoIterator<Item = Panel>) -> Self {
        self.panels.extend(panels);
        self
    }

    /// Adds a series to the last panel.
    pub fn with(self, series: Series) -> Self {
        self.with_all([series])
    }

    /// Adds several series to the last panel, or to a new one with untitled axes if there is none.
    pub fn with_all(mut self, series: impl IntoIterator<Item = Series>) -> Self {
        let last = self.panels.pop().unwrap_or_else(|| Panel::new("", Axis::new("", ""), Axis::new("", "")));
        self.panel(last.with_all(series))
    }

    /// The most panels in a row; three by default.
    pub fn columns(mut self, columns: usize) -> Self {
        self.columns = columns.max(1);
        self
    }

    /// Width and height of each panel inside its axes, in pixels of 1/96 in. Text is 12 pixels (9 points) high.
    pub fn panel_size(mut self, width: u32, height: u32) -> Self {
        self.panel_size = Some((width.clamp(20, 10_000).into(), height.clamp(20, 10_000).into()));
        self
    }

    /// Gives every panel scales of its own.
    pub fn independent_axes(mut self) -> Self {
        self.shared = false;
        self
    }

    /// Keeps the title out of the picture, for a figure that gets a caption. It stays the SVG's accessible name.
    pub fn without_heading(mut self) -> Self {
        self.headed = false;
        self
    }

    pub(crate) fn title(&self) -> &str {
        &self.title
    }

    pub(crate) fn has_data(&self) -> bool {
        self.panels.iter().any(Panel::has_data)
    }
}
