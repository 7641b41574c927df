//! The concrete shape of a section.

/// A circle is held as this many strips.
const SLICES: usize = 64;

/// One rectangle of an outline.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Strip {
    /// Its width.
    pub width: f64,
    /// Its extent in the direction of the section's depth.
    pub height: f64,
}

/// Rectangles stacked from the top face down: one for a rectangle, two for a T, three for an I.
///
/// The strips of [`Outline::circle`] stand for the true circle.
#[derive(Clone, Debug, PartialEq)]
pub struct Outline(pub Vec<Strip>);

impl Outline {
    /// A solid rectangle.
    pub fn rectangle(width: f64, depth: f64) -> Self {
        Self(vec![Strip { width, height: depth }])
    }

    /// A solid circle.
    pub fn circle(diameter: f64) -> Self {
        Self((0..SLICES).map(|index| slice(diameter, index)).collect())
    }

    /// The diameter, if it is a circle.
    pub fn diameter(&self) -> Option<f64> {
        let diameter = self.0.first().filter(|_| self.0.len() == SLICES)?.height * SLICES as f64;
        self.0.iter().enumerate().all(|(index, strip)| *strip == slice(diameter, index)).then_some(diameter)
    }

    /// The overall depth.
    pub fn depth(&self) -> f64 {
        self.diameter().unwrap_or_else(|| self.0.iter().map(|strip| strip.height).sum())
    }

    /// The least width; of a circle, its diameter.
    pub fn web_width(&self) -> f64 {
        self.diameter().unwrap_or_else(|| self.0.iter().map(|strip| strip.width).fold(f64::INFINITY, f64::min))
    }

    /// The gross area.
    pub fn area(&self) -> f64 {
        self.moment(0, 0.0, self.depth())
    }

    /// The depth of the centroid below the top face. Members have their axis there.
    pub fn centroid(&self) -> f64 {
        self.diameter().map_or_else(|| self.moment(1, 0.0, self.depth()) / self.area(), |diameter| 0.5 * diameter)
    }

    /// The second moment of area about the centroid.
    pub fn inertia(&self) -> f64 {
        self.moment(2, 0.0, self.depth()) - self.area() * self.centroid().powi(2)
    }

    /// The area between two depths of the core that lies `cover` in from the faces.
    pub(crate) fn core_area(&self, cover: f64, from: f64, to: f64) -> f64 {
        match self.diameter() {
            Some(diameter) => segment(0.5 * diameter - cover, 0, from - cover, to - cover),
            None => (self.web_width() - 2.0 * cover) * (to.min(self.depth() - cover) - from.max(cover)).max(0.0),
        }
    }

    /// The integral of `width * depth^order` between two depths, for an order of 0, 1 or 2.
    pub(crate) fn moment(&self, order: i32, from: f64, to: f64) -> f64 {
        if let Some(diameter) = self.diameter() {
            return segment(0.5 * diameter, order, from, to);
        }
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

/// One strip of a circle, as wide as the chord through its middle.
fn slice(diameter: f64, index: usize) -> Strip {
    let place = (index as f64 + 0.5) / SLICES as f64;
    Strip { width: 2.0 * diameter * (place * (1.0 - place)).sqrt(), height: diameter / SLICES as f64 }
}

/// [`Outline::moment`] of a circle.
fn segment(radius: f64, order: i32, from: f64, to: f64) -> f64 {
    let integral = |depth: f64| {
        let sine = (depth / radius - 1.0).clamp(-1.0, 1.0);
        let cosine = (1.0 - sine * sine).sqrt();
        // The area and its first and second moment about the centre, for a radius of 1.
        let area = sine * cosine + sine.asin();
        let first = -2.0 / 3.0 * cosine.powi(3);
        let second = 0.25 * area - 0.5 * sine * cosine.powi(3);
        [area, area + first, area + 2.0 * first + second][order as usize]
    };
    (integral(to) - integral(from)) * radius.powi(order + 2)
}
