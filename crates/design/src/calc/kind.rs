//! The dimensions that the methods use, and how to show them.

use pcframe_units::{Dimension, SteelArea, SteelWarning, UnitError, parse, parse_ratio, round_to_digits};

use crate::kgf::KGF_CM2;

/// Dimension of an input or result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// A plain number.
    Ratio,
    /// A fraction that people write in percent.
    Share,
    /// Radians.
    Rotation,
    /// m.
    Length,
    /// m².
    Area,
    /// m³.
    SectionModulus,
    /// m⁴.
    SecondMoment,
    /// N.
    Force,
    /// Pa.
    Stress,
    /// N·m.
    Moment,
    /// 1/m.
    Curvature,
}

/// The units in which results are shown to people.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum UnitSystem {
    /// mm, kN and MPa.
    #[default]
    Si,
    /// cm, tf and kgf/cm², as in the sources.
    Gravitational,
}

impl Kind {
    /// The SI value, and what is doubtful about a size of steel.
    pub(super) fn read(self, text: &str, of_tendons: bool) -> Result<(f64, Option<SteelWarning>), UnitError> {
        let value = match self {
            Self::Ratio | Self::Share | Self::SectionModulus => parse_ratio(text),
            Self::Rotation => parse_ratio(text.trim().trim_end_matches("rad")),
            Self::Length => parse(text, Dimension::Length),
            Self::Area => return SteelArea::read(text, of_tendons).map(|(area, warning)| (area.si(), warning)),
            Self::SecondMoment => parse(text, Dimension::SecondMoment),
            Self::Force => parse(text, Dimension::Force),
            Self::Stress => parse(text, Dimension::Stress),
            Self::Moment => parse(text, Dimension::Moment),
            Self::Curvature => parse(text, Dimension::Curvature),
        };
        Ok((value?, None))
    }

    /// What `value` must be, if its size is so far from any structure that the methods would lose their digits.
    pub(super) fn refusal(self, value: f64) -> Option<String> {
        let [least, most] = match self {
            Self::Ratio | Self::Share | Self::Rotation => [1e-12, 1e12],
            Self::Length => [1e-6, 1e3],
            Self::Area | Self::SectionModulus | Self::SecondMoment | Self::Curvature => [1e-12, 1e6],
            Self::Force | Self::Moment => [1e-6, 1e13],
            Self::Stress => [1.0, 1e13],
        };
        let [low, high] = [least, most].map(|size| self.show(size, UnitSystem::Si));
        (value != 0.0 && !(least..=most).contains(&value.abs())).then(|| format!("between {low} and {high} in size"))
    }

    /// The ending of a result key, which names the SI unit.
    pub fn suffix(self) -> &'static str {
        match self {
            Self::Ratio | Self::Share => "",
            Self::Rotation => "_rad",
            Self::Length => "_m",
            Self::Area => "_m2",
            Self::SectionModulus => "_m3",
            Self::SecondMoment => "_m4",
            Self::Force => "_N",
            Self::Stress => "_Pa",
            Self::Moment => "_N_m",
            Self::Curvature => "_1_m",
        }
    }

    /// The unit for display, and its size in SI units.
    pub fn unit(self, system: UnitSystem) -> (&'static str, f64) {
        let (si, gravitational) = match self {
            Self::Ratio => return ("", 1.0),
            Self::Share => return ("%", 0.01),
            Self::Rotation => return ("rad", 1.0),
            Self::Length => (("mm", 1e-3), ("cm", 1e-2)),
            Self::Area => (("mm2", 1e-6), ("cm2", 1e-4)),
            Self::SectionModulus => (("mm3", 1e-9), ("cm3", 1e-6)),
            Self::SecondMoment => (("mm4", 1e-12), ("cm4", 1e-8)),
            Self::Force => (("kN", 1e3), ("tf", 9806.65)),
            Self::Stress => (("MPa", 1e6), ("kgf/cm2", KGF_CM2)),
            Self::Moment => (("kN*m", 1e3), ("tf*m", 9806.65)),
            Self::Curvature => (("1/m", 1.0), ("1/cm", 100.0)),
        };
        if system == UnitSystem::Si { si } else { gravitational }
    }

    /// An SI value to five significant digits, with its unit.
    pub fn show(self, value: f64, system: UnitSystem) -> String {
        let (unit, size) = self.unit(system);
        let rounded = round_to_digits(value / size, 5);
        let plain = rounded == 0.0 || (1e-4..1e7).contains(&rounded.abs());
        let number = if plain { format!("{}", rounded + 0.0) } else { format!("{rounded:e}") };
        format!("{number} {unit}").trim_end().to_owned()
    }
}
