//! A number with its unit, and ratios.

use pcframe_files::nearest;

use crate::dimension::Dimension;
use crate::symbols::Unit;

/// Why a quantity could not be read. The message gives the cure; the caller adds the place.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the messages describe the variants")]
pub enum UnitError {
    #[error("{number} has no unit; write {expected} with its unit, such as \"{number} {likely}\"{}", others(*.expected, .likely))]
    MissingUnit { number: String, expected: Dimension, likely: &'static str },
    #[error("unknown unit \"{unit}\"; {}", cure(.unit, *.expected))]
    UnknownUnit { unit: String, expected: Dimension },
    #[error("\"{unit}\" is {}, but {expected} is needed; {}", found_noun(*.found), cure(.unit, *.expected))]
    WrongDimension { unit: String, expected: Dimension, found: Option<Dimension> },
    #[error(
        "\"{text}\" is not a finite number followed by a unit; write {expected} like \"1.5 {0}\" or \"2.1e3 {0}\", with a \
         decimal point and no thousands separator",
        .expected.usual_units()[0]
    )]
    NotANumber { text: String, expected: Dimension },
    #[error("\"{text}\" is not a ratio; write it like 0.02, \"1/50\" or \"2 %\"")]
    NotARatio { text: String },
    #[error(
        "unknown bar or strand size \"{size}\"; write a standard one, as in \"8-{guess}\", or an area, as in \"57 cm2\""
    )]
    UnknownSize { size: String, guess: &'static str },
}

fn found_noun(found: Option<Dimension>) -> String {
    found.map_or("another kind of unit".to_owned(), |dimension| dimension.to_string())
}

fn others(expected: Dimension, likely: &str) -> String {
    let others: Vec<&str> = expected.usual_units().iter().copied().filter(|unit| *unit != likely).collect();
    if others.is_empty() { String::new() } else { format!(" (or {})", others.join(", ")) }
}

fn cure(unit: &str, expected: Dimension) -> String {
    let usual = expected.usual_units();
    // Older texts write kg and t for the forces kgf and tf.
    let as_force = [("kg", "kgf"), ("ton", "tf"), ("t", "tf"), ("lb", "lbf")]
        .iter()
        .filter_map(|(mass, force)| Some(format!("{force}{}", unit.strip_prefix(mass)?)))
        .find(|unit| Unit::parse(unit).is_some_and(|unit| unit.powers == expected.powers()));
    let misspelt = || nearest(unit, usual.iter().copied()).filter(|_| Unit::parse(unit).is_none());
    match as_force.as_deref().or_else(misspelt) {
        Some(guess) => format!("did you mean \"{guess}\"?"),
        None => format!("write {expected} in {}", usual.join(", ")),
    }
}

/// The start of what someone typed, short enough for a message.
fn excerpt(text: &str) -> String {
    text.trim().chars().take(60).collect()
}

/// Full-width characters in ASCII. Superscripts stay, since flattening them would read 10³ as 103.
fn narrow(text: &str) -> String {
    let ascii = text.trim().chars().map(|letter| match letter {
        '！'..='～' => char::from_u32(letter as u32 - 0xFEE0).unwrap_or(letter),
        '−' => '-',
        space if space.is_whitespace() => ' ',
        other => other,
    });
    ascii.collect()
}

/// The leading decimal number and the trimmed rest.
fn split_number(text: &str) -> (&str, &str) {
    let digits = |from: usize, point: bool| {
        let from = from + usize::from(text[from..].starts_with(['+', '-']));
        from + text[from..].bytes().take_while(|byte| byte.is_ascii_digit() || (point && *byte == b'.')).count()
    };
    let mut end = digits(0, true);
    if text[end..].starts_with(['e', 'E']) {
        let with_exponent = digits(end + 1, false);
        if text[..with_exponent].ends_with(|last: char| last.is_ascii_digit()) {
            end = with_exponent;
        }
    }
    (&text[..end], text[end..].trim())
}

fn unit_of(unit: &str, expected: Dimension) -> Result<Unit, UnitError> {
    match Unit::parse(unit.trim()) {
        Some(known) if known.powers == expected.powers() => Ok(known),
        Some(known) => Err(UnitError::WrongDimension {
            unit: excerpt(unit),
            expected,
            found: Dimension::with_powers(known.powers),
        }),
        None => Err(UnitError::UnknownUnit { unit: excerpt(unit), expected }),
    }
}

/// The SI value of one `unit`, such as 0.01 for `gal`.
pub fn unit_factor(unit: &str, expected: Dimension) -> Result<f64, UnitError> {
    unit_of(unit, expected)?.convert("1").ok_or_else(|| UnitError::UnknownUnit { unit: excerpt(unit), expected })
}

/// The finite SI value of a number with its unit, such as `"75 kine"` or `"0.4g"`.
pub fn parse(text: &str, expected: Dimension) -> Result<f64, UnitError> {
    let not_a_number = || UnitError::NotANumber { text: excerpt(text), expected };
    let narrow = narrow(text);
    let (number, unit) = split_number(&narrow);
    let value: f64 = number.parse().map_err(|_| not_a_number())?;
    if unit.is_empty() {
        return Err(UnitError::MissingUnit { number: excerpt(number), expected, likely: expected.likely_unit(value) });
    }
    let divided = unit.strip_prefix('1').unwrap_or(unit).strip_prefix('/').unwrap_or(unit).trim_start();
    if !divided.starts_with(|first: char| !first.is_numeric() && !",.'_×*^".contains(first)) {
        return Err(not_a_number());
    }
    unit_of(unit, expected)?.convert(number).ok_or_else(not_a_number)
}

/// The finite SI value of a number with a unit of any dimension.
#[doc(hidden)]
pub fn parse_any(text: &str) -> Option<f64> {
    let narrow = narrow(text);
    let (number, unit) = split_number(&narrow);
    Unit::parse(unit)?.convert(number)
}

/// A finite ratio, drift or rotation: `"0.02"`, `"1/50"`, `"2 %"`, `"20 ‰"` or `"0.02 rad"`.
pub fn parse_ratio(text: &str) -> Result<f64, UnitError> {
    let narrow = narrow(text);
    let (number, rest) = split_number(narrow.strip_suffix("rad").unwrap_or(&narrow));
    let divisor = match rest {
        "" => Some(1.0),
        "%" => Some(100.0),
        "‰" => Some(1000.0),
        _ => rest.strip_prefix('/').and_then(|divisor| divisor.trim().parse::<f64>().ok()).filter(|x| x.is_finite()),
    };
    let ratio = number.parse::<f64>().ok().zip(divisor).map(|(number, divisor)| number / divisor);
    ratio.filter(|ratio| ratio.is_finite()).ok_or_else(|| UnitError::NotARatio { text: excerpt(text) })
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;
    use crate::Dimension::*;

    /// Factors from NIST Special Publication 811, to its seven digits.
    #[test]
    fn units_have_their_defined_sizes() {
        for (text, dimension, si) in [
            ("1 kgf/cm2", Stress, 9.80665e4),
            ("1 N/mm^2", Stress, 1e6),
            ("1 ksi", Stress, 6.894757e6),
            ("1 psi", Stress, 6.894757e3),
            ("1 kip", Force, 4.448222e3),
            ("1 tf", Force, 9.80665e3),
            ("1 kip-ft", Moment, 1.355818e3),
            ("2 kNm", Moment, 2e3),
            ("2 Nm", Moment, 2.0),
            ("1 in4", SecondMoment, 4.162314e-7),
            ("1 kip*s2/ft", Mass, 1.459390e4),
            ("0.4g", Acceleration, 3.92266),
            ("100 CM/SEC/SEC", Acceleration, 1.0),
            ("1 m s⁻²", Acceleration, 1.0),
            ("75 Kine", Velocity, 0.75),
            ("2e-5/mm", Curvature, 0.02),
            ("0.02 1/m", Curvature, 0.02),
            ("５７　ｃｍ²", Area, 57e-4),
            ("70㎝", Length, 0.7),
            ("270 ㎏f/㎠", Stress, 2.6477955e7),
            ("30 Mpa", Stress, 3e7),
            ("−4 ms", Time, -0.004),
        ] {
            let value = parse(text, dimension).unwrap();
            assert!((value / si - 1.0).abs() < 5e-7, "{text} gave {value}");
        }
    }

    #[test]
    fn metric_prefixes_do_not_change_the_rounding() {
        for text in ["0.7 m", "70 cm", "700 mm", "7e2mm"] {
            assert_eq!(parse(text, Length), Ok(0.7));
        }
    }

    #[test]
    fn refusals_give_the_cure() {
        for (text, dimension, cure) in [
            ("70", Length, "\"70 cm\""),
            ("0.004", Time, "\"0.004 s\""),
            ("270 kg/cm2", Stress, "\"kgf/cm2\""),
            ("79 t", Force, "\"tf\""),
            ("75 kien", Velocity, "\"kine\""),
            ("3 kN", Length, "is a force"),
            ("1,5 m", Length, "decimal point"),
            ("1 500 mm", Length, "thousands"),
            ("10³ kN", Force, "2.1e3"),
            ("1½ in", Length, "decimal point"),
            ("1e999 m", Length, "finite"),
            ("NaN m", Length, "finite"),
        ] {
            let message = parse(text, dimension).unwrap_err().to_string();
            assert!(message.contains(cure), "{text}: {message}");
        }
    }

    #[test]
    fn ratios_read_in_every_form() {
        for text in ["0.02", "1/50", "1 / 50 rad", "2 %", "２％", "20‰"] {
            assert_eq!(parse_ratio(text), Ok(0.02), "{text}");
        }
        for text in ["1/0", "1/inf", "2 cm", "", "0,02"] {
            assert!(parse_ratio(text).is_err(), "{text}");
        }
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::with_cases(2000) })]
        #[test]
        fn any_text_gives_a_finite_value_or_an_error(text in "[-+0-9.eE]{0,6}[ /*^()²㎝%1-9kNmcsgfμ-]{0,8}") {
            prop_assert!(parse(&text, Stress).map_or_else(|error| !error.to_string().is_empty(), f64::is_finite));
            prop_assert!(parse_ratio(&text).map_or(true, f64::is_finite));
        }
    }
}
