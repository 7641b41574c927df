//! An SVG document drawn by plotters.
//!
//! Its SVG backend knows whole coordinates and solid lines only. So the drawing is made ten times larger than it is
//! shown, and in layers, each of which is put in a group that can carry a dash pattern.

use std::fmt::Write;

use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::style::{Colour, Dash, Point};
use crate::text::printable;

const UNITS_PER_PIXEL: f64 = 10.0;
/// plotters divides a font size by this.
const FONT_SIZE_RATIO: f64 = 1.24;
const FONT: &str = "Arial,sans-serif";

pub(super) type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;
pub(super) type Drawn = Result<(), DrawingAreaErrorKind<std::io::Error>>;

pub(super) struct Canvas {
    document: String,
    size: (u32, u32),
}

impl Canvas {
    pub fn new(title: &str, (width, height): Point) -> Self {
        let size = (units(width) as u32, units(height) as u32);
        let title = escaped(title);
        let document = format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {0} {1}\" \
             role=\"img\" stroke-linejoin=\"round\">\n<title>{title}</title>\n\
             <rect width=\"{0}\" height=\"{1}\" fill=\"#FFFFFF\"/>\n",
            size.0, size.1
        );
        Self { document, size }
    }

    pub fn layer(&mut self, dash: Dash, draw: impl FnOnce(&Area) -> Drawn) {
        let mut layer = String::new();
        let drawn = draw(&SVGBackend::with_string(&mut layer, self.size).into_drawing_area());
        debug_assert!(drawn.is_ok(), "drawing into a string does no I/O");
        let body = layer.split_once('\n').and_then(|(_, rest)| rest.strip_suffix("</svg>\n")).unwrap_or_default();
        if dash == Dash::SOLID {
            self.document.push_str(body);
        } else {
            let _ = write!(self.document, "<g stroke-dasharray=\"{}\">\n{body}</g>\n", dash.0);
        }
    }

    /// Draws something that a browser calls `name` when it is pointed at, unless that is empty.
    pub fn named(&mut self, name: &str, draw: impl FnOnce(&mut Self)) {
        if name.is_empty() {
            return draw(self);
        }
        let _ = writeln!(self.document, "<g><title>{}</title>", escaped(name));
        draw(self);
        self.document.push_str("</g>\n");
    }

    pub fn finish(self) -> String {
        self.document + "</svg>\n"
    }
}

fn escaped(text: &str) -> String {
    printable(text).replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

pub(super) fn units(pixels: f64) -> i32 {
    (pixels * UNITS_PER_PIXEL).round() as i32
}

pub(super) fn point((x, y): Point) -> (i32, i32) {
    (units(x), units(y))
}

pub(super) fn paint(colour: Colour) -> RGBColor {
    RGBColor(colour.0, colour.1, colour.2)
}

pub(super) fn stroke(colour: Colour, pixels: f64) -> ShapeStyle {
    paint(colour).stroke_width(units(pixels) as u32)
}

pub(super) fn font(pixels: f64, style: FontStyle, anchor: HPos) -> TextStyle<'static> {
    let size = f64::from(units(pixels)) * FONT_SIZE_RATIO;
    FontDesc::new(FontFamily::Name(FONT), size, style).color(&paint(Colour::INK)).pos(Pos::new(anchor, VPos::Center))
}
