//! The keys of `bars` as layers.

use std::f64::consts::TAU;

use pcframe_fiber_section::Outline;
use pcframe_files::{Diagnostic, require};
use pcframe_units::Length;

use crate::file::check::{not_negative, positive};
use crate::file::section::BarEntry;

/// A ring of more bars, or of an unknown number, is modelled as this many. It differs from a tube by under 1 % in moment.
const RING: u32 = 24;

impl BarEntry {
    /// The depth and area of each layer. Checked here because a `cover` makes several layers of one entry, which would
    /// shift the place of a later error.
    pub fn layers(&mut self, outline: &Outline) -> Result<Vec<(f64, f64)>, Diagnostic> {
        let (area, whole) = (not_negative(self.area.si(), "area")?, outline.depth());
        require(area < outline.area(), "area", "less than the area of the section; check its unit")?;
        if let Some(diameter) = self.diameter {
            require(positive(diameter.si(), "diameter")? < whole, "diameter", "that of one bar; check its unit")?;
        }
        let is_ring = outline.diameter().is_some() && self.cover.is_some();
        require(is_ring || self.count.is_none(), "count", "left out, but for a ring of bars in a circular section")?;
        match (self.depth.map(Length::si), self.cover.map(Length::si)) {
            (Some(depth), None) => {
                let inside = format_args!("inside the section: between zero and {}", Length::from_si(whole));
                require(depth > 0.0 && depth < whole, "depth", inside).map(|()| vec![(depth, area)])
            }
            (None, Some(cover)) => {
                require(cover > 0.0 && 2.0 * cover <= whole, "cover", "between zero and half the section's depth")?;
                if !is_ring {
                    return Ok(vec![(cover, area), (whole - cover, area)]);
                }
                let written = self.area.bars.map(|(count, _)| count as u32);
                let count = *self.count.get_or_insert(written.unwrap_or(RING));
                require(
                    count >= 3,
                    "count",
                    "at least 3: the area of a ring is that of all its bars, as in \"12-D25\"",
                )?;
                let layers = ring(count.min(RING)).into_iter();
                Ok(layers.map(|(level, share)| (0.5 * whole + level * (0.5 * whole - cover), share * area)).collect())
            }
            _ => Err(Diagnostic::new(
                "give either \"depth\", for one layer, or \"cover\", for a layer at each face or a ring in a circle",
            )),
        }
    }

    /// The diameter of one bar, if it is stated or follows from the size.
    pub fn bar_diameter(&self) -> Option<f64> {
        self.diameter.map(Length::si).or(self.area.bars.map(|(_, diameter)| diameter))
    }
}

/// The level, from -1 to 1, and the share of the area of each layer of `count` evenly spaced bars. An even number has a
/// bar at each extreme, and an odd number has one on the axis, so that both directions of bending are alike.
fn ring(count: u32) -> Vec<(f64, f64)> {
    let (step, share) = (TAU / f64::from(count), 1.0 / f64::from(count));
    if count.is_multiple_of(2) {
        let bars = |index: u32| if index == 0 || 2 * index == count { 1.0 } else { 2.0 };
        (0..=count / 2).map(|index| (-(step * f64::from(index)).cos(), share * bars(index))).collect()
    } else {
        (0..count).map(|index| ((step * f64::from(index)).sin(), share)).collect()
    }
}
