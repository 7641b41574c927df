//! Numbers in headers, and damaged ones.

pub(crate) use pcframe_files::numbers::{fields, number};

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
