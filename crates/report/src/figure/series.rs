use super::style::{Colour, Dash, Point, Shape};

/// Points of one panel, drawn as a line, markers or a band.
///
/// The name goes into the legend, unless it is empty. Colour, dash and marker follow the order in which names first
/// appear in the figure.
#[derive(Clone, Debug)]
pub struct Series {
    pub(super) name: String,
    /// Its own name, where the legend names a group of series.
    pub(super) hint: Option<String>,
    pub(super) kind: Kind,
    pub(super) points: Vec<Point>,
    pub(super) marked: bool,
    pub(super) listed: bool,
    pub(super) style: Option<usize>,
    pub(super) colour: Option<Colour>,
    pub(super) dash: Option<Dash>,
    pub(super) shape: Option<Shape>,
    pub(super) size: Option<f64>,
    pub(super) width: f64,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Kind {
    Line,
    Steps,
    Markers,
    /// The points are the lower edge, and from this index on the upper edge.
    Band(usize),
    HorizontalRule(f64),
    VerticalRule(f64),
    /// Beside its point, or centred on it.
    Label {
        centred: bool,
    },
}

impl Series {
    fn new(name: impl Into<String>, kind: Kind, points: impl IntoIterator<Item = Point>) -> Self {
        Self {
            name: name.into(),
            hint: None,
            kind,
            points: points.into_iter().collect(),
            marked: false,
            listed: true,
            style: None,
            colour: None,
            dash: None,
            shape: None,
            size: None,
            width: 1.5,
        }
    }

    /// A line through `(x, y)` points in their order. A NaN point breaks it.
    pub fn line(name: impl Into<String>, points: impl IntoIterator<Item = (f64, f64)>) -> Self {
        Self::new(name, Kind::Line, points)
    }

    /// A line that keeps each y until the next x.
    pub fn steps(name: impl Into<String>, points: impl IntoIterator<Item = (f64, f64)>) -> Self {
        Self::new(name, Kind::Steps, points)
    }

    /// A marker at each `(x, y)` point.
    pub fn markers(name: impl Into<String>, points: impl IntoIterator<Item = (f64, f64)>) -> Self {
        Self::new(name, Kind::Markers, points).with_markers()
    }

    /// One value a story along x, against the story number (from 1) along y, as a line with markers.
    pub fn profile(name: impl Into<String>, values: impl IntoIterator<Item = f64>) -> Self {
        Self::line(name, values.into_iter().zip((1..).map(f64::from))).with_markers()
    }

    /// The shaded area between two lines that run the same way. It takes the colour of the line of the same name.
    /// An infinite value opens it to the edge of the panel.
    pub fn band(
        name: impl Into<String>,
        lower: impl IntoIterator<Item = (f64, f64)>,
        upper: impl IntoIterator<Item = (f64, f64)>,
    ) -> Self {
        let mut series = Self::new(name, Kind::Line, lower);
        series.kind = Kind::Band(series.points.len());
        series.points.extend(upper);
        series
    }

    /// A thin dark line across the panel at `y`, for a limit or a reference value.
    pub fn horizontal_rule(name: impl Into<String>, y: f64) -> Self {
        Self::new(name, Kind::HorizontalRule(y), []).colour(Colour::RULE).width(0.8)
    }

    /// A thin dark line up the panel at `x`.
    pub fn vertical_rule(name: impl Into<String>, x: f64) -> Self {
        Self::new(name, Kind::VerticalRule(x), []).colour(Colour::RULE).width(0.8)
    }

    /// A short text beside the point `(x, y)`.
    pub fn label(text: impl Into<String>, point: (f64, f64)) -> Self {
        Self::new(text, Kind::Label { centred: false }, [point]).colour(Colour::INK).unlisted()
    }

    pub(crate) fn centred_label(text: String, point: Point) -> Self {
        Self { kind: Kind::Label { centred: true }, ..Self::label(text, point) }
    }

    /// Also marks each point of a line.
    pub fn with_markers(self) -> Self {
        Self { marked: true, ..self }
    }

    /// Keeps the name out of the legend; the CSV still has it.
    pub fn unlisted(self) -> Self {
        Self { listed: false, ..self }
    }

    /// Takes the colour, dash and marker of place `index` (from 0) in the cycle, to pair series or to match figures.
    pub fn style(self, index: usize) -> Self {
        Self { style: Some(index), ..self }
    }

    /// Draws the series thin and grey, as a background to others.
    pub fn muted(self) -> Self {
        self.colour(Colour::MUTED).solid().width(0.7)
    }

    /// Draws a solid line whatever the place in the cycle, as histories and loops need.
    pub fn solid(self) -> Self {
        Self { dash: Some(Dash::SOLID), ..self }
    }

    /// Draws a dashed line whatever the place in the cycle.
    pub fn dashed(self) -> Self {
        Self { dash: Some(Dash::DASHED), ..self }
    }

    /// Line width in pixels; 1.5 by default.
    pub fn width(self, width: f64) -> Self {
        Self { width: width.clamp(0.1, 20.0), ..self }
    }

    /// Marker radius in pixels; by default 2.8, and less in a crowd.
    pub fn marker_size(self, radius: f64) -> Self {
        Self { size: Some(radius.clamp(0.5, 20.0)), ..self }
    }

    /// Takes the dash of place `index` in the cycle, whatever the colour and marker.
    pub(crate) fn pattern(self, index: usize) -> Self {
        Self { dash: Some(Dash::CYCLE[index % 6]), ..self }
    }

    pub(crate) fn hint(self, hint: &str) -> Self {
        Self { hint: Some(hint.to_owned()), ..self }
    }

    pub(crate) fn colour(self, colour: Colour) -> Self {
        Self { colour: Some(colour), ..self }
    }

    pub(crate) fn shape(self, shape: Shape) -> Self {
        Self { shape: Some(shape), ..self }
    }
}
