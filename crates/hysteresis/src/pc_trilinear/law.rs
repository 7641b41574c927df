//! The constants of the law, from its section.

use pcframe_fiber_section::Section;
use pcframe_material::require;

use super::analysis::Analysis;
use super::beam::{Bars, range_warnings};
use crate::envelope::{Envelope, Point, SIGNS};
use crate::error::{HysteresisError, RangeWarning};

/// How the first corner after a peak is found.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Unloading {
    /// The concrete force comes from axial balance. Closer to the fibre section.
    #[default]
    Equilibrium,
    /// The concrete force comes from its strain, as in eq 5.4-1 of the source.
    Published,
}

/// One direction of bending.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Side {
    pub envelope: Envelope,
    pub analysis: Analysis,
    /// The bars that this direction stretches.
    pub bars: Bars,
}

/// A moment-curvature law computed from the section alone, for a beam whose tendon force stays constant.
///
/// The formulas are for a central tendon. An eccentric one adds its moment to every point, and curvature then counts
/// from where the sum is zero (assumed).
#[derive(Clone, Debug, PartialEq)]
pub struct PcTrilinear {
    pub(super) width: f64,
    pub(super) depth: f64,
    pub(super) prestress: f64,
    pub(super) concrete_modulus: f64,
    pub(super) concrete_peak_strain: f64,
    pub(super) stiffness: f64,
    pub(super) beta: f64,
    pub(super) unloading: Unloading,
    pub(super) sides: [Side; 2],
    /// The point of the central-tendon law at which the moment with the real tendons is zero.
    pub(super) origin: Point,
    warnings: Vec<RangeWarning>,
}

impl PcTrilinear {
    /// Kishimoto's Bauschinger factor. With 1 the bars stay elastic-plastic.
    pub const BETA: f64 = 0.5;

    /// The law of a rectangular `section` that [`FiberSection::new`](pcframe_fiber_section::FiberSection::new) accepts.
    ///
    /// Bars soften at `beta` times their yield force when they are reversed after yield.
    pub fn new(section: &Section, beta: f64, unloading: Unloading) -> Result<Self, HysteresisError> {
        require((0.0..=1.0).contains(&beta), "beta", "between 0 and 1 (usually 0.5)")?;
        let (outline, concrete, pull) = (&section.outline, section.concrete.properties(), section.prestress());
        let (width, depth) = (outline.web_width(), outline.depth());
        if outline.0.iter().any(|strip| strip.width != width) {
            return Err(HysteresisError::NotRectangular);
        }
        let stiffness = concrete.modulus * outline.inertia();
        let cracking = (pull.axial / outline.area() + section.cracking_stress()) * width * depth * depth / 6.0;
        let faces = [false, true].map(|bottom| Bars::at_face(section, bottom));
        if pull.axial == 0.0 && faces.iter().any(|bars| bars.area == 0.0) {
            return Err(HysteresisError::NoStrength);
        }
        let side = |index: usize| {
            let analysis = Analysis::new(section, index == 1, &faces[index]).ok_or(HysteresisError::NoYield)?;
            let envelope = Envelope::new(stiffness, cracking, analysis.yielding, analysis.reference)?;
            Ok::<_, HysteresisError>(Side { envelope, analysis, bars: faces[index] })
        };
        let sides = [side(0)?, side(1)?];

        let bent = usize::from(pull.moment < 0.0);
        let envelope = &sides[bent].envelope;
        if pull.moment.abs() >= envelope.yielding.moment {
            return Err(HysteresisError::NoStrength);
        }
        let origin = Point { curvature: SIGNS[bent] * envelope.curvature_at(pull.moment.abs()), moment: -pull.moment };

        let mut warnings = range_warnings(section, &faces);
        let crushed = sides.iter().filter(|side| side.analysis.reference.is_none());
        let first = crushed.map(|side| side.analysis.last_curvature() * depth).min_by(f64::total_cmp);
        warnings.extend(first.map(RangeWarning::Crushing));
        Ok(Self {
            width,
            depth,
            prestress: pull.axial,
            concrete_modulus: concrete.modulus,
            concrete_peak_strain: concrete.strain_at_strength,
            stiffness,
            beta,
            unloading,
            sides,
            origin,
            warnings,
        })
    }

    /// How the section lies outside the range of the law.
    pub fn warnings(&self) -> &[RangeWarning] {
        &self.warnings
    }
}
