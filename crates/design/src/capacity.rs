//! Hoops that give a hinge a rotation capacity, and the inverse (Kishimoto 2000, part I, chapters 1 and 3).
//!
//! A hinge rotation is `0.75 D φ`, and the capacity is the point Lc, where the softening compression zone can no
//! longer balance the tension steel. The fits are in kgf/cm² and percent; the interfaces here are SI and fractions.

use crate::kgf::KGF_CM2;

/// Least hoop ratio of a column, whatever the formula gives.
pub(crate) const MINIMUM_COLUMN_HOOPS: f64 = 0.002;

/// Which of the two published versions of a hoop formula.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Fit {
    /// Eqs 1.4-1 and 3.4-1, fitted to section analyses.
    Analysis,
    /// Eqs 1.5-1 and 3.5-1, with the strength terms corrected by tests.
    Tests,
}

/// The two readings of the column's geometry factor, which the thesis prints inconsistently.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Geometry {
    /// Equal to 1 for the column of the thesis's analyses.
    Base,
    /// As printed in eq 1.5-1; it meets the design charts and asks for more hoops.
    Chart,
}

impl Geometry {
    pub(crate) fn factor(self, core_ratio: f64, pitch_ratio: f64) -> f64 {
        let core = |ratio: f64| 1.5 / ratio - 1.0 / 3.0;
        match self {
            Self::Base => core(core_ratio) / core(0.81) * (1.25 * pitch_ratio + 0.875),
            Self::Chart => core(core_ratio) * (5.0 * pitch_ratio / 12.0 + 0.875),
        }
    }
}

/// The factors of a hoop formula that do not depend on the rotation.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Factors {
    pub concrete: f64,
    pub hoop_strength: f64,
    pub cross_ties: f64,
    pub geometry: f64,
}

impl Factors {
    pub(crate) fn column(fit: Fit, fc: f64, hoop_yield: f64, cross_ties: f64, geometry: f64) -> Self {
        let power = if fit == Fit::Tests { 2.0 / 3.0 } else { 1.0 };
        Self {
            concrete: concrete_factor(fit, fc, 3.0),
            hoop_strength: (3500.0 * KGF_CM2 / hoop_yield).powf(power),
            cross_ties: 0.6 + 0.8 / cross_ties,
            geometry,
        }
    }

    pub(crate) fn beam(fit: Fit, fc: f64, hoop_yield: f64, cross_ties: f64, pitch_over_width: f64) -> Self {
        Self {
            concrete: concrete_factor(fit, fc, 2.5),
            hoop_strength: 3500.0 * KGF_CM2 / hoop_yield,
            cross_ties: if cross_ties == 0.0 { 2.0 } else { 0.2 + 0.8 / cross_ties },
            geometry: 2.5 * pitch_over_width + 0.45,
        }
    }

    pub(crate) fn product(self) -> f64 {
        self.concrete * self.hoop_strength * self.cross_ties * self.geometry
    }
}

fn concrete_factor(fit: Fit, fc: f64, analysis_power: f64) -> f64 {
    let strength = fc / KGF_CM2;
    (strength / 300.0).powf(if fit == Fit::Tests { 430.0 / strength + 3.0 / 7.0 } else { analysis_power })
}

/// The hoop ratio of the base section in percent, which both formulas make linear in the rotation.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Demand {
    slope: f64,
    intercept: f64,
}

impl Demand {
    pub(crate) fn column(axial_ratio: f64) -> Self {
        Self { slope: 200.0 * axial_ratio / 9.0 + 10.0, intercept: 8.0 * axial_ratio / 9.0 - 5.0 / 12.0 }
    }

    pub(crate) fn beam(q: f64) -> Self {
        Self { slope: 60.0 * q + 1.0, intercept: -0.2 * q }
    }

    /// Hoop ratio of the base section; negative where it needs no hoops.
    pub(crate) fn base_ratio(self, rotation: f64) -> f64 {
        (self.slope * rotation + self.intercept) / 100.0
    }

    pub(crate) fn hoop_ratio(self, factors: Factors, rotation: f64) -> f64 {
        (self.base_ratio(rotation) * factors.product()).max(0.0)
    }

    pub(crate) fn rotation(self, factors: Factors, hoop_ratio: f64) -> f64 {
        ((100.0 * hoop_ratio / factors.product() - self.intercept) / self.slope).max(0.0)
    }
}

/// A rectangular section with hoops, in SI units.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct HoopedSection {
    /// Gross width `b`.
    pub width: f64,
    /// Gross depth `D`.
    pub depth: f64,
    /// Area inside the outside of the hoops.
    pub core_area: f64,
    /// Strength of the plain concrete.
    pub fc: f64,
    /// Area of all legs in one direction within one pitch.
    pub hoop_area: f64,
    /// Yield strength of the hoops.
    pub hoop_yield: f64,
    /// Hoop spacing.
    pub pitch: f64,
    /// Number of cross-ties in one direction.
    pub cross_ties: u32,
}

/// The rotation that a hinge can sustain.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct RotationCapacity {
    /// In radians. The formulas take it as a curvature times 0.75 D.
    pub rotation: f64,
    /// Whether the section and the result lie in the range to which the formula was fitted.
    pub in_range: bool,
}

/// Ranges of the analyses and tests behind the formulas.
pub(crate) mod fitted {
    use crate::kgf::KGF_CM2;

    pub(crate) type Range = [f64; 2];
    pub(crate) const ROTATION: Range = [0.02, 0.05];
    pub(crate) const COLUMN_AXIAL_RATIO: Range = [1.0 / 6.0, 0.8];
    pub(crate) const COLUMN_FC: Range = [289.0 * KGF_CM2, 1015.0 * KGF_CM2];
    pub(crate) const COLUMN_HOOP_YIELD: Range = [2280.0 * KGF_CM2, 17800.0 * KGF_CM2];
    pub(crate) const COLUMN_CORE_RATIO: Range = [0.72, 0.81];
    pub(crate) const COLUMN_CROSS_TIES: Range = [2.0, 4.0];
    pub(crate) const COLUMN_PITCH_RATIO: Range = [0.07, 0.24];
    pub(crate) const BEAM_Q: Range = [0.1, 0.4];
    pub(crate) const BEAM_FC: Range = [300.0 * KGF_CM2, 800.0 * KGF_CM2];
    pub(crate) const BEAM_HOOP_YIELD: Range = [3500.0 * KGF_CM2, 7500.0 * KGF_CM2];
    pub(crate) const BEAM_CROSS_TIES: Range = [0.0, 2.0];
    pub(crate) const BEAM_PITCH_RATIO: Range = [0.2, 0.5];

    /// The bounds are printed to three digits, so a value that rounds to one counts as inside.
    pub(crate) fn holds([low, high]: Range, value: f64) -> bool {
        value >= low - 1e-3 * low.abs() && value <= high + 1e-3 * high.abs()
    }
}

impl HoopedSection {
    /// Capacity of an RC column hinge under the compression `axial` (eq 1.5-1, geometry factor as printed).
    ///
    /// Tension counts as no axial load. There is no answer without cross-ties, where the formula has a pole.
    pub fn column_capacity(&self, axial: f64) -> Option<RotationCapacity> {
        if self.cross_ties == 0 {
            return None;
        }
        let axial_ratio = (axial / (self.width * self.depth * self.fc)).max(0.0);
        let ranges = [
            (fitted::COLUMN_AXIAL_RATIO, axial_ratio),
            (fitted::COLUMN_FC, self.fc),
            (fitted::COLUMN_HOOP_YIELD, self.hoop_yield),
            (fitted::COLUMN_CORE_RATIO, self.core_ratio()),
            (fitted::COLUMN_CROSS_TIES, self.cross_ties.into()),
            (fitted::COLUMN_PITCH_RATIO, self.pitch / self.depth),
        ];
        self.capacity(Demand::column(axial_ratio), self.column_factors(), &ranges)
    }

    /// Capacity of a PC beam hinge (eq 3.5-1), with `q = (Ap fpy + At fy − Ac fy) / (b D fc)`.
    ///
    /// There is no answer unless `q` is positive.
    pub fn beam_capacity(&self, q: f64) -> Option<RotationCapacity> {
        let ranges = [
            (fitted::BEAM_Q, q),
            (fitted::BEAM_FC, self.fc),
            (fitted::BEAM_HOOP_YIELD, self.hoop_yield),
            (fitted::BEAM_CROSS_TIES, self.cross_ties.into()),
            (fitted::BEAM_PITCH_RATIO, self.pitch / self.width),
        ];
        self.capacity(Demand::beam(q), self.beam_factors(), &ranges).filter(|_| q > 0.0)
    }

    pub(crate) fn column_factors(&self) -> Factors {
        let geometry = Geometry::Chart.factor(self.core_ratio(), self.pitch / self.depth);
        Factors::column(Fit::Tests, self.fc, self.hoop_yield, self.cross_ties.into(), geometry)
    }

    pub(crate) fn beam_factors(&self) -> Factors {
        Factors::beam(Fit::Tests, self.fc, self.hoop_yield, self.cross_ties.into(), self.pitch / self.width)
    }

    fn core_ratio(&self) -> f64 {
        self.core_area / (self.width * self.depth)
    }

    fn capacity(&self, demand: Demand, factors: Factors, ranges: &[(fitted::Range, f64)]) -> Option<RotationCapacity> {
        let rotation = demand.rotation(factors, self.hoop_area / (self.pitch * self.width));
        let in_range = fitted::holds(fitted::ROTATION, rotation) && ranges.iter().all(|&(r, v)| fitted::holds(r, v));
        (rotation.is_finite() && factors.product().is_finite()).then_some(RotationCapacity { rotation, in_range })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn section(width: f64, hoop_ratio: f64, pitch: f64, cross_ties: u32) -> HoopedSection {
        let (fc, hoop_yield) = (300.0 * KGF_CM2, 3500.0 * KGF_CM2);
        let hoop_area = hoop_ratio * pitch * width;
        HoopedSection { width, depth: 1.0, core_area: 0.9 * width, fc, hoop_area, hoop_yield, pitch, cross_ties }
    }

    #[test]
    fn the_hoops_of_a_published_chart_case_give_its_rotation() {
        let column = section(1.0, 0.0055, 0.15, 2);
        let capacity = column.column_capacity(0.5 * column.fc).unwrap();
        assert!((capacity.rotation - 0.02).abs() < 0.001);
        assert!(!capacity.in_range, "a core of 0.9 is larger than any tested");
        assert_eq!(section(1.0, 0.0055, 0.15, 0).column_capacity(1e6), None);
    }

    #[test]
    fn a_beam_with_the_required_hoops_reaches_the_rotation() {
        let capacity = section(0.4, 0.005805, 0.1, 0).beam_capacity(0.25).unwrap();
        assert!((capacity.rotation - 0.02).abs() < 1e-6 && capacity.in_range);
    }
}
