//! The concrete shape of a section.

/// One rectangle of an outline.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Strip {
    /// Its width.
    pub width: f64,
    /// Its extent in the direction of the section's depth.
    pub height: f64,
}

/// Rectangles stacked from the top face down: one for a rectangle, two for a T, three for an I.
#[derive(Clone, Debug, PartialEq)]
pub struct Outline(pub Vec<Strip>);

impl Outline {
    /// A solid rectangle.
    pub fn rectangle(width: f64, depth: f64) -> Self {
        Self(vec![Strip { width, height: depth }])
    }

    /// The overall depth.
    pub fn depth(&self) -> f64 {
        self.0.iter().map(|strip| strip.height).sum()
    }

    /// The least width.
    pub fn web_width(&self) -> f64 {
        self.0.iter().map(|strip| strip.width).fold(f64::INFINITY, f64::min)
    }

    /// The gross area.
    pub fn area(&self) -> f64 {
        self.moment(0, 0.0, self.depth())
    }

    /// The depth of the centroid below the top face. Members have their axis there.
    pub fn centroid(&self) -> f64 {
        self.moment(1, 0.0, self.depth()) / self.area()
    }

    /// The second moment of area about the centroid.
    pub fn inertia(&self) -> f64 {
        self.moment(2, 0.0, self.depth()) - self.area() * self.centroid().powi(2)
    }

    /// The integral of `width * depth^order` between two depths.
    pub(crate) fn moment(&self, order: i32, from: f64, to: f64) -> f64 {
        let (mut top, mut sum) = (0.0, 0.0);
        for strip in &self.0 {
            let (upper, lower) = (from.max(top), to.min(top + strip.height));
            if lower > upper {
                sum += strip.width * (lower.powi(order + 1) - upper.powi(order + 1)) / f64::from(order + 1);
            }
            top += strip.height;
        }
        sum
    }
}
