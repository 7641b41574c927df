//! Units as headers spell them. A unit is taken only where the text says that the values are in it.

use pcframe_units::{Dimension, GRAVITY, UnitError, unit_factor};

use super::lines::lowered;
use crate::error::excerpt;

/// A unit of acceleration.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Unit {
    pub(crate) name: String,
    /// Its value in m/s².
    pub(crate) factor: f64,
}

/// What a unit in a header measures.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Measured {
    Acceleration(Unit),
    Velocity,
    Length,
}

impl Unit {
    pub(super) fn gal() -> Self {
        Self { name: "gal".to_owned(), factor: 0.01 }
    }

    pub(super) fn g() -> Self {
        Self { name: "g".to_owned(), factor: GRAVITY }
    }

    /// The unit that a user typed.
    pub(crate) fn given(text: &str) -> Result<Self, UnitError> {
        match spelled(&lowered(text)) {
            Some(Measured::Acceleration(unit)) => Ok(unit),
            _ => Ok(Self { name: excerpt(text, 40), factor: unit_factor(text, Dimension::Acceleration)? }),
        }
    }

    pub(crate) fn differs(&self, other: &Self) -> bool {
        (self.factor / other.factor - 1.0).abs() > 1e-9
    }

    /// The unit of acceleration that the lines state, unless they state several.
    pub(crate) fn stated_in(lines: &[&str]) -> Option<Self> {
        let mut units = lines.iter().flat_map(|line| units_in(line)).filter_map(|measured| match measured {
            Measured::Acceleration(unit) => Some(unit),
            _ => None,
        });
        let first = units.next()?;
        units.all(|unit| !unit.differs(&first)).then_some(first)
    }
}

fn spelled(word: &str) -> Option<Measured> {
    let acceleration = |name: &str, factor| Some(Measured::Acceleration(Unit { name: name.to_owned(), factor }));
    let word = word.replace(['^', '*', '.'], "").replace("second", "s").replace("sec", "s");
    let (length, time) = word.split_once('/').unwrap_or((&word, ""));
    let metres = match (length, time) {
        ("g", "") => return acceleration("g", GRAVITY),
        ("mg", "") => return acceleration("mg", GRAVITY / 1000.0),
        ("%g", "") => return acceleration("%g", GRAVITY / 100.0),
        ("g", "10") => return acceleration("g/10", GRAVITY / 10.0),
        ("gal" | "gals", "") => return acceleration("gal", 0.01),
        ("ms2", "") => return acceleration("m/s2", 1.0),
        ("kine", "") => return Some(Measured::Velocity),
        ("m", _) => 1.0,
        ("cm", _) => 0.01,
        ("mm", _) => 0.001,
        ("in" | "inch", _) => 0.0254,
        ("ft", _) => 0.3048,
        _ => return None,
    };
    match time {
        "" if length != "in" => Some(Measured::Length),
        "s" => Some(Measured::Velocity),
        "s2" | "s/s" | "ss" => acceleration(&format!("{length}/s2"), metres),
        _ => None,
    }
}

/// The units that a line gives for the values: not that of a peak ("PGA in g"), of a figure ("341.7 gal") or of a
/// multiple ("0.1 gal", "gal x 10"). A word as short as "g" needs brackets, or "in" or "unit" before it.
pub(super) fn units_in(line: &str) -> Vec<Measured> {
    const OTHER_SUBJECTS: [&str; 10] =
        ["peak", "pga", "pgv", "pgd", "max", "min", "vs30", "depth", "sensitiv", "scale"];
    #[rustfmt::skip]
    const SPELLINGS: [(&str, &str); 23] = [
        ("単位", " unit "), ("单位", " unit "), ("ガル", " gal "), ("最大", " max "), ("峰值", " peak "), ("×", " x "),
        ("s^-2", "s-2"), (" s-2", "/s2"), (".s-2", "/s2"), ("·s-2", "/s2"), ("ms-2", "m/s2"), ("m_s", "m/s"),
        ("in_s", "in/s"), ("mps2", "m/s2"), (" / s", "/s"), ("acc/", "acc in "), ("accel/", "acc in "), ("tion/", "tion in "),
        ("μ", "u"), ("percent", "%"), ("% of g", "%g"), ("% g", "%g"), ("ths of ", " 10 x "),
    ];
    let line = SPELLINGS.iter().fold(lowered(line), |line, (written, plain)| line.replace(written, plain));
    let in_word = |letter: char| letter.is_ascii_alphanumeric() || "/^*%.".contains(letter);
    let (mut found, mut other_subject) = (Vec::new(), false);
    for clause in line.split([',', ';', '\t']) {
        let words: Vec<&str> = clause.split(|letter| !in_word(letter)).filter(|word| !word.is_empty()).collect();
        other_subject &= !words.first().is_some_and(|word| word.starts_with("unit"));
        for (index, word) in words.iter().enumerate() {
            other_subject |= OTHER_SUBJECTS.iter().any(|subject| word.starts_with(subject));
            let before = clause[..word.as_ptr().addr() - clause.as_ptr().addr()].trim_end();
            let (previous, next) = (index.checked_sub(1).map_or("", |index| words[index]), words.get(index + 1));
            let multiplied = before
                .trim_end_matches(['.', ' ', 'x', '*'])
                .ends_with(|last: char| last.is_ascii_digit())
                || previous.starts_with("10^")
                || next.is_some_and(|next| *next == "x" || ["*", "/", "x1"].iter().any(|sign| next.starts_with(sign)));
            let announced = word.len() > 2
                || words.len() == 1
                || before.ends_with(['(', '[', '{', '_'])
                || ["in", "of", "are", "unit", "units"].contains(&previous);
            if announced && !multiplied && !other_subject && next != Some(&"code") {
                found.extend(spelled(word));
            }
        }
    }
    found
}
