//! Figures: what is shown (`axis`, `series`, `panels`), where (`scale`, `layout`), and how (`style`, `cycle`, `draw`).

pub(crate) mod axis;
mod canvas;
mod cycle;
mod data;
mod draw;
mod layout;
pub(crate) mod panels;
mod scale;
pub(crate) mod series;
pub(crate) mod style;
#[cfg(test)]
mod tests;
mod thin;

pub use axis::Axis;
pub use panels::{Figure, Panel};
pub use series::Series;

impl Figure {
    /// The picture as an SVG document, which may also be pasted into HTML. Long series are thinned to what the eye
    /// can tell apart.
    pub fn svg(&self) -> String {
        draw::svg(self)
    }

    /// Every point, unthinned, in the units of the axes. The columns are `panel`, `series` and one for each axis title.
    pub fn csv(&self) -> String {
        data::csv(self)
    }

    /// The height of the picture in pixels.
    pub(crate) fn height(&self) -> f64 {
        layout::Layout::of(self).size.1
    }
}
