//! A section as members and hinges use it.

use std::sync::Arc;

use pcframe_design::HoopedSection;
use pcframe_fiber_section::{FiberSection, SectionError};
use pcframe_files::{Diagnostic, quoted};
use pcframe_material::Hoops;

#[derive(Clone, Debug, Default)]
pub(crate) struct Part {
    pub area: f64,
    pub inertia: f64,
    pub shear_area: Option<f64>,
    pub depth: Option<f64>,
    /// The depth of the member's axis; mid-depth where there is no outline.
    pub centroid: f64,
    /// Absent where no concrete is named.
    pub fibers: Option<Arc<FiberSection>>,
    pub hoops: Option<HoopedSection>,
    pub ties: Option<Ties>,
    /// The mean by area, if the size of every bar is known.
    pub bar_diameter: Option<f64>,
    /// For each layer of bars, the length over which it is debonded.
    pub unbonded: Vec<Option<f64>>,
    pub size: usize,
}

/// The hoops of a section of any shape.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Ties {
    /// The area of all legs in one direction, over the pitch.
    pub area_per_length: f64,
    pub fy: f64,
    pub pitch: f64,
    pub core_width: f64,
}

impl Ties {
    pub fn new(hoops: &Hoops, core_width: f64) -> Self {
        let (area_per_length, pitch) = (hoops.ratio * core_width, hoops.pitch_ratio * core_width);
        Self { area_per_length, fy: hoops.yield_stress, pitch, core_width }
    }
}

impl Part {
    pub fn has_steel(&self) -> bool {
        self.fibers.as_ref().map(|fibers| fibers.section()).is_some_and(|section| {
            section.bars.iter().any(|bar| bar.area > 0.0) || section.tendons.iter().any(|tendon| tendon.area > 0.0)
        })
    }

    pub fn fibers(&self, name: &str) -> Result<&Arc<FiberSection>, Diagnostic> {
        let cure = "give it a width, a depth and a concrete";
        self.fibers.as_ref().ok_or_else(|| Diagnostic::new(format!("section {} is only elastic; {cure}", quoted(name))))
    }
}

/// `section` in a hinge of `length`, with its layers of bars debonded over `unbonded`; `None` if all are bonded.
pub(crate) fn debonded(
    section: &FiberSection,
    unbonded: &[Option<f64>],
    length: f64,
) -> Result<Option<FiberSection>, SectionError> {
    let factors: Vec<_> = unbonded.iter().map(|own| own.map(|own| length / own)).collect();
    factors.iter().any(Option::is_some).then(|| section.with_debonded_bars(&factors)).transpose()
}
