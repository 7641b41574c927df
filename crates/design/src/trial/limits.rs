//! How much steel and load a member may have.

/// Upper bounds on the steel of a member (assumed); bars are a face's share of `b D`.
#[derive(Clone, Copy)]
pub(super) struct Limits {
    pub q: f64,
    pub beam_bars: f64,
    pub column_bars: f64,
    pub axial: f64,
}

impl Limits {
    /// A member whose size is chosen grows until it meets these.
    pub(super) const CHOSEN: Self = Self { q: 0.3, beam_bars: 0.025, column_bars: 0.0125, axial: 2.0 / 3.0 };
    /// A member whose size is given fails beyond these.
    pub(super) const GIVEN: Self = Self { q: 0.5, beam_bars: 0.04, column_bars: 0.04, axial: 2.0 / 3.0 };
}
