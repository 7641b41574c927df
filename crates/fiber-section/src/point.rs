//! A point of a moment-curvature curve.

use crate::in_lanes::Shares;
use crate::resultants::Deformation;

/// One state of a loaded section.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct SectionPoint {
    /// The deformation, counted from the prestressed state.
    pub at: Deformation,
    /// The moment.
    pub moment: f64,
    /// What concrete, bars and tendons carry.
    pub shares: Shares,
    /// The largest stress of a tendon; zero where there is none.
    pub tendon_stress: f64,
}
