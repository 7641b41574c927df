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
    if text.trim().is_empty() {
        return Err(Fault::Empty.into());
    }
    if text.bytes().filter(|byte| *byte == b'\n').count() > limits::LINES {
        return Err(Fault::TooMany { what: "samples, one a line", limit: limits::SAMPLES }.into());
    }
    let text = narrow(text);
    let lines: Vec<&str> = text.split('\n').collect();
    for reader in READERS {
        if let Some(contents) = reader(&lines, request)? {
            return Ok(contents);
        }
    }
    plain::read(&lines, request)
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
