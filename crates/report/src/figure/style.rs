//! Colours, dashes and markers.

/// An `(x, y)` pair.
pub(crate) type Point = (f64, f64);

/// The point that breaks a line.
pub(crate) const GAP: Point = (f64::NAN, f64::NAN);

/// Red, green and blue.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Colour(pub u8, pub u8, pub u8);

impl Colour {
    pub const INK: Self = Self(0x1a, 0x1a, 0x1a);
    pub const RULE: Self = Self(0x55, 0x55, 0x55);
    pub const MUTED: Self = Self(0xba, 0xba, 0xba);
    pub const GRID: Self = Self(0xe8, 0xe8, 0xe8);
    /// The palette of Okabe and Ito (2008) for colour-blind readers, without its yellow, which is faint on white.
    pub(super) const CYCLE: [Self; 7] = [
        Self(0x00, 0x72, 0xb2),
        Self(0xd5, 0x5e, 0x00),
        Self(0x00, 0x9e, 0x73),
        Self(0xcc, 0x79, 0xa7),
        Self(0xe6, 0x9f, 0x00),
        Self(0x56, 0xb4, 0xe9),
        Self(0x00, 0x00, 0x00),
    ];
}

/// An SVG dash array in canvas units.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Dash(pub &'static str);

impl Dash {
    pub const SOLID: Self = Self("");
    pub const DASHED: Self = Self("60 30");
    /// Six against seven colours, so that 42 series differ in one or the other.
    pub(super) const CYCLE: [Self; 6] =
        [Self::SOLID, Self::DASHED, Self("16 20"), Self("80 22 16 22"), Self("120 30"), Self("60 20 16 20 16 20")];
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Shape {
    Circle,
    Square,
    Triangle,
    Diamond,
    Nabla,
    Cross,
}

impl Shape {
    pub(super) const CYCLE: [Self; 6] =
        [Self::Circle, Self::Square, Self::Triangle, Self::Diamond, Self::Nabla, Self::Cross];

    /// Corners of a polygon with about the area of the unit circle, y downwards; none for the circle itself.
    #[rustfmt::skip]
    pub(super) fn corners(self) -> &'static [Point] {
        match self {
            Self::Circle => &[],
            Self::Square => &[(-0.9, -0.9), (0.9, -0.9), (0.9, 0.9), (-0.9, 0.9)],
            Self::Triangle => &[(0.0, -1.35), (1.25, 0.85), (-1.25, 0.85)],
            Self::Diamond => &[(0.0, -1.3), (1.2, 0.0), (0.0, 1.3), (-1.2, 0.0)],
            Self::Nabla => &[(0.0, 1.35), (1.25, -0.85), (-1.25, -0.85)],
            Self::Cross => &[
                (0.0, -0.5), (0.8, -1.3), (1.3, -0.8), (0.5, 0.0), (1.3, 0.8), (0.8, 1.3),
                (0.0, 0.5), (-0.8, 1.3), (-1.3, 0.8), (-0.5, 0.0), (-1.3, -0.8), (-0.8, -1.3),
            ],
        }
    }
}

/// How one series is drawn.
#[derive(Clone, Copy, Debug)]
pub(super) struct Look {
    pub colour: Colour,
    pub dash: Dash,
    pub shape: Shape,
    pub band_opacity: f64,
}
