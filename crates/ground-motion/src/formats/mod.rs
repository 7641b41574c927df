//! The readers, one a format, chosen by what the file holds and never by its name.

mod at2;
mod block;
mod cosmos;
mod csmip;
mod esm;
mod header;
mod jma;
mod knet;
mod layout;
mod numbers;
mod plain;
mod smc;
mod unit;

use std::borrow::Cow;

pub(crate) use unit::Unit;

use crate::channel::Contents;
use crate::error::{Fault, RecordError};
use crate::{RecordRequest, limits};

/// The lines of a file. The last is empty if the file ends with a line end.
type Lines<'a> = [&'a str];

/// A reader answers `None` to a file that is not in its format.
type Reading = Result<Option<Contents>, RecordError>;

const READERS: [fn(&Lines<'_>, &RecordRequest) -> Reading; 8] =
    [knet::read, esm::read, esm::read_old_itaca, cosmos::read, smc::read, csmip::read, jma::read, at2::read];

pub(crate) fn read(text: &str, request: &RecordRequest) -> Result<Contents, RecordError> {
    check_text(text)?;
    let text = narrow(text);
    let lines: Vec<&str> = text.split('\n').collect();
    // A careless conversion of line ends leaves a blank line after each, which would hide headers of fixed length.
    let is_double_spaced = lines.len() > 2 && lines.iter().skip(1).step_by(2).all(|line| line.is_empty());
    let spacing = 1 + usize::from(is_double_spaced);
    let closed_up: Cow<'_, Lines<'_>> =
        if is_double_spaced { lines.iter().copied().step_by(2).collect() } else { lines[..].into() };
    for reader in READERS {
        if let Some(contents) = reader(&closed_up, request).map_err(|error| error.moved(|index| spacing * index))? {
            return Ok(contents);
        }
    }
    plain::read(&lines, request)
}

/// Refuses in one quick pass what is empty, binary or too large to read.
fn check_text(text: &str) -> Result<(), RecordError> {
    if text.trim().is_empty() {
        return Err(Fault::Empty.into());
    }
    if text.bytes().take(4096).filter(|byte| *byte < b'\t').count() > 40 {
        return Err(Fault::Binary.into());
    }
    let mut numbers = 0;
    for (index, line) in text.split('\n').enumerate() {
        if index > limits::LINES {
            return Err(Fault::TooMany { what: "samples, one a line", limit: limits::SAMPLES }.into());
        }
        if line.len() > limits::LINE_BYTES {
            return Err(Fault::TooMany { what: "bytes in a line", limit: limits::LINE_BYTES }.at(index));
        }
        let ends_number = |pair: &&[u8]| matches!(pair, [b'0'..=b'9' | b'.', b' ' | b'\t' | b',' | b';' | b'-']);
        numbers += 1 + line.as_bytes().windows(2).filter(ends_number).count();
        if numbers > limits::NUMBERS {
            return Err(Fault::TooMany { what: "numbers in a file", limit: limits::NUMBERS }.into());
        }
    }
    Ok(())
}

/// Full-width characters, typographic minus signs and odd spaces in ASCII.
fn narrow(text: &str) -> Cow<'_, str> {
    if text.is_ascii() {
        return text.into();
    }
    let narrow = text.chars().map(|letter| match letter {
        '！'..='～' => char::from_u32(u32::from(letter) - 0xFEE0).unwrap_or(letter),
        '−' | '–' => '-',
        '\u{A0}' | '\u{3000}' | '\u{FEFF}' => ' ',
        other => other,
    });
    narrow.collect()
}
