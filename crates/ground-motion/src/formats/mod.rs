//! The readers, one a format, chosen by what the file holds and never by its name.

mod afad;
mod asa;
mod at2;
mod block;
pub(crate) mod channel;
mod checked;
mod columns;
mod cosmos;
mod csmip;
mod csmnc;
mod cwb;
mod esm;
mod geonet;
mod header;
mod jma;
mod knet;
mod layout;
mod lines;
mod numbers;
mod plain;
mod sac;
mod smc;
pub(crate) mod unit;
mod volume1;

use std::borrow::Cow;

use pcframe_files::{decode_text, not_text};

use channel::{Contents, Reading};
use lines::Lines;

use crate::error::{Fault, RecordError};
use crate::limits;
use crate::request::RecordRequest;

const READERS: [fn(&Lines<'_>, &RecordRequest) -> Reading; 15] = [
    knet::read,
    esm::read,
    esm::read_old_itaca,
    cosmos::read,
    smc::read,
    csmip::read,
    geonet::read,
    volume1::read,
    csmnc::read,
    cwb::read,
    afad::read,
    asa::read,
    sac::read_text,
    jma::read,
    at2::read,
];

pub(crate) const PLAIN: &str = plain::FORMAT;

pub(crate) fn read(bytes: &[u8], request: &RecordRequest) -> Result<Contents, RecordError> {
    if let Some(contents) = sac::read_binary(bytes)? {
        return Ok(contents);
    }
    if is_seed(bytes) {
        return Err(Fault::Seed.into());
    }
    if let Some((kind, cure)) = not_text(bytes) {
        return Err(Fault::NotText { kind, cure }.into());
    }
    let text = decode_text(bytes);
    check_text(&text)?;
    let text = narrow(&text);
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

/// Whether a file is a table of numbers rather than notes.
pub(crate) fn is_mostly_numbers(bytes: &[u8]) -> bool {
    let text = decode_text(&bytes[..bytes.len().min(1 << 18)]);
    let count = |test: fn(&u8) -> bool| text.bytes().filter(test).count();
    let is_row = |line: &&str| {
        line.trim_start_matches([' ', '\t', '"', '-', '+', '.']).starts_with(|first: char| first.is_ascii_digit())
    };
    let rows = text.lines().filter(is_row).count();
    count(u8::is_ascii_digit) > count(u8::is_ascii_alphabetic).max(20)
        || (rows >= 10 && 2 * rows > text.lines().count())
}

/// A record of SEED 2 opens with its number and a letter for its quality or kind, one of miniSEED 3 with "MS".
fn is_seed(bytes: &[u8]) -> bool {
    let Some((number, rest)) = bytes.split_at_checked(6) else { return false };
    let is_numbered = number.iter().all(|byte| matches!(byte, b'0'..=b'9' | b' ' | 0));
    let is_binary = bytes.iter().take(64).any(|byte| *byte < b'\t');
    bytes.starts_with(b"MS\x03")
        || (is_numbered
            && is_binary
            && matches!(
                rest,
                [b'D' | b'R' | b'Q' | b'M', b' ', ..] | [b'D' | b'R' | b'Q' | b'M', 0, 1..=255, 1..=255, ..]
            ))
        || bytes.starts_with(b"000001V 01")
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
        // A shorter text cannot hold too many numbers.
        if text.len() < limits::NUMBERS / 2 {
            continue;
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
pub(crate) fn narrow(text: &str) -> Cow<'_, str> {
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
