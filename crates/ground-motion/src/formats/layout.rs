//! Fortran formats: fields of fixed width, which may touch and may leave out the decimal point.

use std::ops::Range;

use super::numbers::number;
use crate::limits;

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Layout {
    /// Columns and implied decimal places.
    fields: Vec<(Range<usize>, i32)>,
}

impl Layout {
    /// Reads formats such as `10F7.2`, `(1P5E15.7)` and `8X,8I8`.
    pub(super) fn parse(format: &str) -> Option<Self> {
        let format = format.to_ascii_uppercase().replace(' ', "");
        let format = format.trim_start_matches('(').trim_end_matches(')');
        let (mut fields, mut column) = (Vec::new(), 0);
        for item in format.split(',') {
            // A scale factor leaves numbers with an exponent unchanged.
            let item = item.strip_prefix("1P").filter(|_| !format.contains('F')).unwrap_or(item);
            let (repeat, descriptor) = item.split_at(item.bytes().take_while(u8::is_ascii_digit).count());
            let repeat: u8 = if repeat.is_empty() { 1 } else { repeat.parse().ok()? };
            match descriptor {
                "" if item.is_empty() => {}
                "X" => column += usize::from(repeat),
                _ => {
                    let size = descriptor.strip_prefix("ES").or(descriptor.strip_prefix(['F', 'E', 'D', 'G', 'I']))?;
                    let (width, decimals) = size.split_once('.').unwrap_or((size, "0"));
                    let (width, decimals): (u8, u8) = (width.parse().ok()?, decimals.parse().ok()?);
                    if width == 0 || decimals > width || fields.len() + usize::from(repeat) > limits::CHANNELS {
                        return None;
                    }
                    let decimals = if descriptor.starts_with('I') { 0 } else { i32::from(decimals) };
                    for _ in 0..repeat {
                        fields.push((column..column + usize::from(width), decimals));
                        column += usize::from(width);
                    }
                }
            }
        }
        (!fields.is_empty()).then_some(Self { fields })
    }

    /// The last format in brackets in a line of a header.
    pub(super) fn stated_in(line: &str) -> Option<Self> {
        line.rsplit('(').find_map(|rest| Self::parse(rest.split_once(')')?.0))
    }

    /// The trimmed fields that a line reaches.
    pub(super) fn split<'a>(&self, line: &'a str) -> impl Iterator<Item = &'a str> {
        let line = line.trim_end();
        let reached = self.fields.iter().take_while(move |(columns, _)| columns.start < line.len());
        reached.map(move |(columns, _)| line.get(columns.start..columns.end.min(line.len())).unwrap_or(line).trim())
    }

    /// What a line holds past the last field.
    pub(super) fn beyond<'a>(&self, line: &'a str) -> &'a str {
        self.fields.last().and_then(|(columns, _)| line.get(columns.end..)).unwrap_or_default().trim()
    }

    pub(super) fn number(&self, field: usize, text: &str) -> Option<f64> {
        let implied = if text.contains('.') { 0 } else { self.fields.get(field)?.1 };
        Some(number(text)? / 10f64.powi(implied))
    }
}
