//! The kinds of quantity that files and arguments hold.

use std::fmt;

/// Powers of force, length and time.
pub(crate) type Powers = [i32; 3];

/// A kind of physical quantity.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Dimension {
    /// m
    Length,
    /// m²
    Area,
    /// m⁴
    SecondMoment,
    /// 1/m
    Curvature,
    /// s
    Time,
    /// Hz
    Frequency,
    /// m/s
    Velocity,
    /// m/s²
    Acceleration,
    /// N
    Force,
    /// N/m
    LineLoad,
    /// Pa
    Stress,
    /// N·m
    Moment,
    /// N·m²
    FlexuralRigidity,
    /// kg
    Mass,
    /// kg/m
    LineMass,
}

struct Facts {
    dimension: Dimension,
    noun: &'static str,
    powers: Powers,
    /// The units in everyday use, the most readable first and the SI unit last.
    units: &'static [&'static str],
}

const fn facts(dimension: Dimension, noun: &'static str, powers: Powers, units: &'static [&'static str]) -> Facts {
    Facts { dimension, noun, powers, units }
}

/// In the order of the variants.
const FACTS: [Facts; 15] = [
    facts(Dimension::Length, "a length", [0, 1, 0], &["cm", "mm", "in", "ft", "m"]),
    facts(Dimension::Area, "an area", [0, 2, 0], &["cm2", "mm2", "in2", "m2"]),
    facts(Dimension::SecondMoment, "a second moment of area", [0, 4, 0], &["cm4", "mm4", "in4", "m4"]),
    facts(Dimension::Curvature, "a curvature", [0, -1, 0], &["1/mm", "1/m"]),
    facts(Dimension::Time, "a time", [0, 0, 1], &["s"]),
    facts(Dimension::Frequency, "a frequency", [0, 0, -1], &["Hz"]),
    facts(Dimension::Velocity, "a velocity", [0, 1, -1], &["kine", "cm/s", "in/s", "m/s"]),
    facts(Dimension::Acceleration, "an acceleration", [0, 1, -2], &["g", "gal", "cm/s2", "m/s2"]),
    facts(Dimension::Force, "a force", [1, 0, 0], &["kN", "tf", "kgf", "kip", "N"]),
    facts(Dimension::LineLoad, "a force per length", [1, -1, 0], &["kN/m", "tf/m", "kip/ft", "N/m"]),
    facts(Dimension::Stress, "a stress", [1, -2, 0], &["MPa", "GPa", "N/mm2", "kgf/cm2", "ksi", "psi", "Pa"]),
    facts(Dimension::Moment, "a moment", [1, 1, 0], &["kN*m", "tf*m", "kip*in", "N*m"]),
    facts(Dimension::FlexuralRigidity, "a flexural rigidity", [1, 2, 0], &["kN*m2", "tf*m2", "N*m2"]),
    facts(Dimension::Mass, "a mass", [1, -1, 2], &["t", "kip*s2/in", "kg"]),
    facts(Dimension::LineMass, "a mass per length", [1, -2, 2], &["t/m", "kg/m"]),
];

impl Dimension {
    pub(crate) fn powers(self) -> Powers {
        FACTS[self as usize].powers
    }

    pub(crate) fn with_powers(powers: Powers) -> Option<Self> {
        FACTS.iter().find(|facts| facts.powers == powers).map(|facts| facts.dimension)
    }

    /// The units in everyday use; the last is the SI unit.
    pub fn usual_units(self) -> &'static [&'static str] {
        FACTS[self as usize].units
    }

    /// The unit that a structural engineer most likely meant by a bare `number`. Only ever suggested, never assumed.
    pub(crate) fn likely_unit(self, number: f64) -> &'static str {
        let by_size: &[(f64, &str)] = match self {
            Self::Length => &[(35.0, "m"), (200.0, "cm"), (f64::INFINITY, "mm")],
            Self::Area => &[(1.0, "m2"), (200.0, "cm2"), (f64::INFINITY, "mm2")],
            Self::SecondMoment => &[(10.0, "m4"), (1e8, "cm4"), (f64::INFINITY, "mm4")],
            Self::Velocity => &[(5.0, "m/s")],
            Self::Acceleration => &[(3.0, "g"), (20.0, "m/s2"), (f64::INFINITY, "gal")],
            Self::Force => &[(1e5, "kN"), (f64::INFINITY, "N")],
            Self::Stress => &[(2e3, "MPa"), (2e4, "kgf/cm2"), (2.2e5, "MPa"), (3e6, "kgf/cm2"), (f64::INFINITY, "Pa")],
            Self::Curvature => &[(f64::INFINITY, "1/m")],
            _ => &[],
        };
        by_size.iter().find(|(below, _)| number.abs() < *below).map_or(self.usual_units()[0], |(_, unit)| unit)
    }
}

/// With its article: "a length".
impl fmt::Display for Dimension {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(FACTS[*self as usize].noun)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::unit_factor;

    #[test]
    fn every_usual_unit_has_its_dimension_and_the_last_is_si() {
        for (index, facts) in FACTS.iter().enumerate() {
            assert_eq!(facts.dimension as usize, index);
            let factors: Vec<f64> =
                facts.units.iter().map(|unit| unit_factor(unit, facts.dimension).unwrap()).collect();
            assert_eq!(factors.last(), Some(&1.0));
        }
    }
}
