//! Numbers as Fortran programs and spreadsheets print them.

/// A finite number, with an `E` or `D` exponent or none.
pub(super) fn number(text: &str) -> Option<f64> {
    let with_d = || text.contains(['D', 'd']).then(|| text.replace(['D', 'd'], "e").parse().ok()).flatten();
    text.parse::<f64>().ok().or_else(with_d).filter(|value| value.is_finite())
}

/// The words of a line, with touching numbers such as `1.5E+0-2.2E+0` parted at the sign. Both parts must have a
/// decimal point, so that a date stays whole.
pub(super) fn fields(line: &str) -> impl Iterator<Item = &str> {
    line.split_ascii_whitespace().flat_map(|mut word| {
        std::iter::from_fn(move || {
            let touching = |pair: &[u8]| matches!(pair, [b'0'..=b'9' | b'.', b'-' | b'+']);
            let sign = word.as_bytes().windows(2).position(touching).map(|before| before + 1);
            let end = sign.filter(|sign| word[..*sign].contains('.') && word[*sign..].contains('.'));
            let (field, rest) = word.split_at(end.unwrap_or(word.len()));
            word = rest;
            (!field.is_empty()).then_some(field)
        })
    })
}

/// The number at the start of `text`, and what follows it.
pub(super) fn leading_number(text: &str) -> Option<(f64, &str)> {
    let run = text
        .bytes()
        .take(40)
        .take_while(|byte| matches!(byte, b'0'..=b'9' | b'.' | b'+' | b'-' | b'e' | b'E' | b'd' | b'D'));
    (1..=run.count()).rev().find_map(|end| Some((number(&text[..end])?, &text[end..])))
}

/// Every number in a line of a header.
pub(super) fn numbers_in(mut text: &str) -> impl Iterator<Item = f64> {
    std::iter::from_fn(move || {
        loop {
            text = &text[text.find(|letter: char| letter.is_ascii_digit() || letter == '.' || letter == '-')?..];
            match leading_number(text) {
                Some((value, rest)) => {
                    text = rest;
                    return Some(value);
                }
                None => text = &text[1..],
            }
        }
    })
}

/// A count given in a header.
pub(super) fn count(value: f64) -> Option<usize> {
    (value.fract() == 0.0 && (0.0..1e15).contains(&value)).then_some(value as usize)
}

/// Whether a word stands where a number should: a mark of a missing value, or digits that do not read as a number.
pub(super) fn is_damaged(word: &str) -> bool {
    const MARKS: [&str; 9] = ["nan", "inf", "infinity", "∞", "n/a", "na", "null", "none", "nd"];
    let bare = word.trim_start_matches(['+', '-', '(', '.']);
    let letters = || word.chars().filter(|letter| letter.is_alphabetic() || "/:".contains(*letter)).count();
    let is_date = || bare.matches('-').count() == 2 && !bare.contains('.');
    MARKS.iter().any(|mark| bare.eq_ignore_ascii_case(mark))
        || is_spreadsheet_error(word)
        || (bare.starts_with(|first: char| first.is_ascii_digit())
            && number(word).is_none()
            && letters() <= 1
            && !is_date())
}

pub(super) fn is_spreadsheet_error(text: &str) -> bool {
    ["#N/A", "#VALUE!", "#DIV/0!", "#REF!", "#NAME?", "#NUM!", "#NULL!"].iter().any(|error| text.starts_with(error))
}
