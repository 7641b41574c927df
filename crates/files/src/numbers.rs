//! Numbers as Fortran programs and spreadsheets print them.

/// A finite number, with an `E` or `D` exponent or none.
pub fn number(text: &str) -> Option<f64> {
    let with_d = || text.contains(['D', 'd']).then(|| text.replace(['D', 'd'], "e").parse().ok()).flatten();
    text.parse::<f64>().ok().or_else(with_d).filter(|value| value.is_finite())
}

/// The words of a line, with touching numbers such as `1.5E+0-2.2E+0` parted at the sign. Both parts must have a
/// decimal point, so that a date stays whole.
pub fn fields(line: &str) -> impl Iterator<Item = &str> {
    line.split_ascii_whitespace().flat_map(|mut word| {
        std::iter::from_fn(move || {
            let (field, rest) = word.split_at(first_field(word));
            word = rest;
            (!field.is_empty()).then_some(field)
        })
    })
}

/// The length of the first field of `word`. It is not generic, so that it is optimised with this crate.
fn first_field(word: &str) -> usize {
    let touching = |pair: &[u8]| matches!(pair, [b'0'..=b'9' | b'.', b'-' | b'+']);
    let sign = word.as_bytes().windows(2).position(touching).map(|before| before + 1);
    sign.filter(|sign| word[..*sign].contains('.') && word[*sign..].contains('.')).unwrap_or(word.len())
}
