//! Typed quantities for file formats (serde, JSON Schema) and arguments (`FromStr`).

use std::borrow::Cow;
use std::fmt;
use std::str::FromStr;

use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use crate::dimension::Dimension;
use crate::parse::{UnitError, parse, parse_ratio, unit_factor};

/// Reads a quantity of the dimension, or a ratio. Numbers pass through the text parser, which refuses a bare one
/// with its likely unit.
struct Reader(Option<Dimension>);

impl de::Visitor<'_> for Reader {
    type Value = f64;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Some(dimension) => write!(f, "{dimension} such as \"1.5 {}\"", dimension.usual_units()[0]),
            None => f.write_str("a ratio such as 0.02, \"1/50\" or \"2 %\""),
        }
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<f64, E> {
        self.0.map_or_else(|| parse_ratio(text), |dimension| parse(text, dimension)).map_err(E::custom)
    }

    fn visit_f64<E: de::Error>(self, number: f64) -> Result<f64, E> {
        self.visit_str(&decimal(number))
    }

    fn visit_i64<E: de::Error>(self, number: i64) -> Result<f64, E> {
        self.visit_f64(number as f64)
    }

    fn visit_u64<E: de::Error>(self, number: u64) -> Result<f64, E> {
        self.visit_f64(number as f64)
    }
}

fn decimal(number: f64) -> String {
    if number == 0.0 || (1e-5..1e12).contains(&number.abs()) { number.to_string() } else { format!("{number:e}") }
}

/// The shortest text in a usual unit that reads back as exactly `si`.
fn shortest(si: f64, dimension: Dimension) -> String {
    let units = dimension.usual_units();
    let rounded = units.iter().filter_map(|unit| {
        let number: f64 = format!("{:.11e}", si / unit_factor(unit, dimension).ok()?).parse().ok()?;
        let number = decimal(number);
        (parse(&format!("{number} {unit}"), dimension) == Ok(si)).then_some((number, unit))
    });
    let (number, unit) =
        rounded.min_by_key(|(number, _)| number.len()).unwrap_or_else(|| (decimal(si), &units[units.len() - 1]));
    format!("{number} {unit}")
}

macro_rules! quantities {
    ($($name:ident),*) => {$(
        #[doc = concat!("A value of [`Dimension::", stringify!($name), "`], read and written as text with a unit, without loss.")]
        #[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
        pub struct $name(f64);

        impl $name {
            /// From a value in SI units.
            pub const fn from_si(value: f64) -> Self {
                Self(value)
            }

            /// The value in SI units.
            pub const fn si(self) -> f64 {
                self.0
            }
        }

        impl FromStr for $name {
            type Err = UnitError;

            fn from_str(text: &str) -> Result<Self, UnitError> {
                parse(text, Dimension::$name).map(Self)
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad(&shortest(self.0, Dimension::$name))
            }
        }

        impl Serialize for $name {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.collect_str(self)
            }
        }

        impl<'de> Deserialize<'de> for $name {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                deserializer.deserialize_any(Reader(Some(Dimension::$name))).map(Self)
            }
        }

        impl JsonSchema for $name {
            fn schema_name() -> Cow<'static, str> {
                stringify!($name).into()
            }

            fn json_schema(_: &mut SchemaGenerator) -> Schema {
                let dimension = Dimension::$name;
                let description = format!("A number with the unit of {dimension}: {}.", dimension.usual_units().join(", "));
                json_schema!({ "type": "string", "description": description })
            }
        }
    )*};
}

quantities!(Length, Area, SecondMoment, Curvature, Time, Frequency, Velocity, Acceleration);
quantities!(Force, LineLoad, Stress, Moment, FlexuralRigidity, Mass, LineMass);

/// A ratio, drift or rotation: a plain number, or text such as `"1/50"` or `"2 %"`.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd, Serialize)]
pub struct Ratio(pub f64);

impl FromStr for Ratio {
    type Err = UnitError;

    fn from_str(text: &str) -> Result<Self, UnitError> {
        parse_ratio(text).map(Self)
    }
}

impl<'de> Deserialize<'de> for Ratio {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(Reader(None)).map(Self)
    }
}

impl JsonSchema for Ratio {
    fn schema_name() -> Cow<'static, str> {
        "Ratio".into()
    }

    fn json_schema(_: &mut SchemaGenerator) -> Schema {
        json_schema!({ "type": ["number", "string"], "description": "A plain number, or text such as \"1/50\" or \"2 %\"." })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn quantities_are_written_as_people_wrote_them_and_without_loss() {
        for text in ["270 kgf/cm2", "206 GPa", "29500 ksi"] {
            assert_eq!(text.parse::<Stress>().unwrap().to_string(), text);
        }
        for si in [0.1 + 0.2, 1.0 / 3.0, -2.5e-17, 7e300, 0.0] {
            assert_eq!(Length::from_si(si).to_string().parse::<Length>().unwrap().si(), si);
        }
    }

    #[test]
    fn a_bare_json_number_is_refused_with_its_likely_unit() {
        assert!(serde_json::from_str::<Length>("15").unwrap_err().to_string().contains("\"15 m\""));
        assert_eq!(serde_json::from_str::<Ratio>("0.1").unwrap(), Ratio(0.1));
    }
}
