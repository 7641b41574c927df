//! Unit symbols and their products, such as `kgf/cm²` or `kip-in`.

use unicode_normalization::UnicodeNormalization;

use crate::dimension::Powers;

/// Standard gravity in m/s², which also defines the kilogram-force.
pub const GRAVITY: f64 = 9.80665;

/// The size of a unit is `factor * 10^decades`. Keeping the decades apart lets "70 cm" and "700 mm" both round to
/// the very number 0.7.
#[derive(Clone, Copy)]
pub(crate) struct Unit {
    factor: f64,
    decades: i32,
    pub(crate) powers: Powers,
}

const LENGTH: Powers = [0, 1, 0];
const TIME: Powers = [0, 0, 1];
const FORCE: Powers = [1, 0, 0];
const STRESS: Powers = [1, -2, 0];
const MASS: Powers = [1, -1, 2];
const ACCELERATION: Powers = [0, 1, -2];
const POUND_FORCE: f64 = 0.45359237 * GRAVITY;
const PSI: f64 = POUND_FORCE / (0.0254 * 0.0254);
const ONE: Unit = Unit { factor: 1.0, decades: 0, powers: [0; 3] };

/// Where letter case is wrong the first match wins, so `MPa` stands before `mPa`. "ton" is absent on purpose: it is
/// a mass or a force, of three sizes.
const SYMBOLS: &[(&[&str], f64, i32, Powers)] = &[
    (&["m"], 1.0, 0, LENGTH),
    (&["cm"], 1.0, -2, LENGTH),
    (&["mm"], 1.0, -3, LENGTH),
    (&["dm"], 1.0, -1, LENGTH),
    (&["km"], 1.0, 3, LENGTH),
    (&["μm", "um"], 1.0, -6, LENGTH),
    (&["nm"], 1.0, -9, LENGTH),
    (&["in", "inch", "inches"], 254.0, -4, LENGTH),
    (&["ft", "foot", "feet"], 3048.0, -4, LENGTH),
    (&["s", "sec", "second", "seconds", "秒"], 1.0, 0, TIME),
    (&["ms", "msec"], 1.0, -3, TIME),
    (&["μs", "us"], 1.0, -6, TIME),
    (&["min"], 60.0, 0, TIME),
    (&["Hz"], 1.0, 0, [0, 0, -1]),
    (&["kHz"], 1.0, 3, [0, 0, -1]),
    (&["N"], 1.0, 0, FORCE),
    (&["daN"], 1.0, 1, FORCE),
    (&["kN"], 1.0, 3, FORCE),
    (&["MN"], 1.0, 6, FORCE),
    (&["GN"], 1.0, 9, FORCE),
    (&["mN"], 1.0, -3, FORCE),
    (&["kgf"], GRAVITY, 0, FORCE),
    (&["tf", "tonf"], GRAVITY, 3, FORCE),
    (&["lbf"], POUND_FORCE, 0, FORCE),
    (&["kip", "kips"], POUND_FORCE, 3, FORCE),
    (&["Pa"], 1.0, 0, STRESS),
    (&["hPa"], 1.0, 2, STRESS),
    (&["kPa"], 1.0, 3, STRESS),
    (&["MPa"], 1.0, 6, STRESS),
    (&["GPa"], 1.0, 9, STRESS),
    (&["TPa"], 1.0, 12, STRESS),
    (&["mPa"], 1.0, -3, STRESS),
    (&["psi"], PSI, 0, STRESS),
    (&["ksi"], PSI, 3, STRESS),
    (&["psf"], PSI / 144.0, 0, STRESS),
    (&["ksf"], PSI / 144.0, 3, STRESS),
    (&["kg"], 1.0, 0, MASS),
    (&["t", "tonne"], 1.0, 3, MASS),
    (&["g"], GRAVITY, 0, ACCELERATION),
    (&["gal", "Gal", "ガル"], 1.0, -2, ACCELERATION),
    (&["kine", "カイン"], 1.0, -2, [0, 1, -1]),
    (&["rad"], 1.0, 0, [0; 3]),
];

impl Unit {
    /// `None` if `text` is not a product of known symbols. Everything after a `/` divides.
    pub(crate) fn parse(text: &str) -> Option<Self> {
        if text.len() > 64 {
            return None;
        }
        let text = plain(text);
        let mut parts = text.split('/');
        let numerator = parts.next()?.trim();
        let mut unit = if text.contains('/') && matches!(numerator, "" | "1") { ONE } else { product(numerator)? };
        for part in parts {
            unit = unit.times(product(part.trim().trim_start_matches('(').trim_end_matches(')'))?, -1);
        }
        Some(unit)
    }

    /// The SI value of the decimal `number` of this unit.
    pub(crate) fn convert(self, number: &str) -> Option<f64> {
        let (digits, exponent) = number.split_once(['e', 'E']).unwrap_or((number, "0"));
        let exponent = exponent.parse::<i32>().ok()?.checked_add(self.decades)?;
        let value = format!("{digits}e{exponent}").parse::<f64>().ok()? * self.factor;
        value.is_finite().then_some(value)
    }

    fn times(self, other: Self, power: i32) -> Self {
        let scale = (0..power.abs()).fold(1.0, |scale, _| scale * other.factor);
        Self {
            factor: if power < 0 { self.factor / scale } else { self.factor * scale },
            decades: self.decades + other.decades * power,
            powers: std::array::from_fn(|k| self.powers[k] + other.powers[k] * power),
        }
    }
}

/// Full-width, squared (㎝) and superscript characters in ASCII, with `*` for every product sign.
fn plain(text: &str) -> String {
    let ascii = text.nfkc().map(|letter| match letter {
        '·' | '・' | '⋅' | '∙' | '×' | '.' => '*',
        '∕' | '⁄' => '/',
        '−' | '‐' | '–' => '-',
        other => other,
    });
    ascii.collect::<String>().replace("**", "^")
}

fn product(mut text: &str) -> Option<Unit> {
    let mut unit = ONE;
    loop {
        let (name, rest) = text.split_at(text.find(|letter: char| !letter.is_alphabetic()).unwrap_or(text.len()));
        let (power, rest) = exponent(rest)?;
        unit = match symbol(name) {
            Some(single) => unit.times(single, power),
            None => force_and_length(name).map(|(force, length)| unit.times(force, 1).times(length, power))?,
        };
        if rest.is_empty() {
            return Some(unit);
        }
        text = rest.trim_start_matches(['*', '-', ' ']);
    }
}

/// A leading `2`, `^2` or `-1`, and what follows it.
fn exponent(text: &str) -> Option<(i32, &str)> {
    let signed = text.strip_prefix('^').unwrap_or(text);
    let (sign, digits) = signed.strip_prefix('-').map_or((1, signed), |digits| (-1, digits));
    match digits.bytes().next() {
        Some(digit @ b'1'..=b'9') => Some((sign * i32::from(digit - b'0'), &digits[1..])),
        _ => (!text.starts_with('^')).then_some((1, text)),
    }
}

fn lookup(matches: impl Fn(&str) -> bool) -> Option<Unit> {
    let &(_, factor, decades, powers) = SYMBOLS.iter().find(|entry| entry.0.iter().any(|name| matches(name)))?;
    Some(Unit { factor, decades, powers })
}

fn symbol(name: &str) -> Option<Unit> {
    // "Nm" is a newton metre, not a miscased nanometre.
    lookup(|known| known == name).or_else(|| lookup(|known| known != "nm" && known.eq_ignore_ascii_case(name)))
}

/// A moment written without a sign between its symbols: `kNm`, `tfm`.
fn force_and_length(name: &str) -> Option<(Unit, Unit)> {
    name.char_indices().find_map(|(at, _)| {
        let pair = (symbol(&name[..at])?, symbol(&name[at..])?);
        (pair.0.powers == FORCE && pair.1.powers == LENGTH).then_some(pair)
    })
}
