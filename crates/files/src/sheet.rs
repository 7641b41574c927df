//! A CSV file, written cell by cell.

use std::convert::Infallible;
use std::io::{self, Write};

use crate::safe_text::csv_field;

/// Where a [`Sheet`] goes.
pub trait Output: Write {
    type Error;

    /// A failure to write, as its owner reports it.
    fn error(&self, cause: io::Error) -> Self::Error;
}

impl Output for Vec<u8> {
    type Error = Infallible;

    fn error(&self, _: io::Error) -> Infallible {
        unreachable!("memory takes every byte")
    }
}

pub struct Sheet<W: Output = Vec<u8>> {
    writer: csv::Writer<W>,
    row: csv::StringRecord,
}

/// The text of a table, in which `cells` fills in each of the `rows`.
pub fn text<T>(
    titles: impl IntoIterator<Item: AsRef<str>>,
    rows: impl IntoIterator<Item = T>,
    mut cells: impl FnMut(&mut Sheet, T) -> &mut Sheet,
) -> String {
    let Ok(mut sheet) = Sheet::new(Vec::new(), titles);
    rows.into_iter().for_each(|row| _ = cells(&mut sheet, row).end());
    let Ok(bytes) = sheet.finish();
    String::from_utf8(bytes).expect("every cell is text")
}

impl<W: Output> Sheet<W> {
    pub fn new(output: W, titles: impl IntoIterator<Item: AsRef<str>>) -> Result<Self, W::Error> {
        // `csv_field` quotes, since the crate would leave the semicolons and tabs at which some spreadsheets split.
        let writer = csv::WriterBuilder::new().quote_style(csv::QuoteStyle::Never).flexible(true).from_writer(output);
        let mut sheet = Self { writer, row: csv::StringRecord::new() };
        sheet.texts(titles).end()?;
        Ok(sheet)
    }

    /// A number that is spelt already, or nothing. All else needs the guard of [`Self::text`].
    pub fn digits(&mut self, digits: &str) -> &mut Self {
        self.row.push_field(digits);
        self
    }

    /// Guarded, so that no spreadsheet takes it for a formula.
    pub fn text(&mut self, text: &str) -> &mut Self {
        self.digits(&csv_field(text))
    }

    pub fn texts(&mut self, texts: impl IntoIterator<Item: AsRef<str>>) -> &mut Self {
        texts.into_iter().fold(self, |sheet, text| sheet.text(text.as_ref()))
    }

    /// The shortest digits that read back to the same bits; nothing for a number that is not finite.
    pub fn number(&mut self, number: impl Into<Option<f64>>) -> &mut Self {
        let mut buffer = ryu::Buffer::new();
        let digits =
            number.into().filter(|number| number.is_finite()).map_or("", |number| buffer.format_finite(number));
        self.digits(digits.strip_suffix(".0").unwrap_or(digits))
    }

    pub fn numbers(&mut self, numbers: impl IntoIterator<Item: Into<Option<f64>>>) -> &mut Self {
        numbers.into_iter().fold(self, |sheet, number| sheet.number(number))
    }

    /// Numbers that read back to the same bits, and as floats even where they are whole: `1.0`.
    pub fn floats(&mut self, numbers: impl IntoIterator<Item: Into<Option<f64>>>) -> &mut Self {
        let spelt = numbers.into_iter().map(|number| number.into().map_or(String::new(), |own| format!("{own:?}")));
        spelt.fold(self, |sheet, digits| sheet.digits(&digits))
    }

    pub fn count(&mut self, count: u64) -> &mut Self {
        self.number(count as f64)
    }

    /// An index from 0, as the tables count: from 1.
    pub fn ordinal(&mut self, index: u64) -> &mut Self {
        self.count(index + 1)
    }

    pub fn end(&mut self) -> Result<(), W::Error> {
        let written = self.writer.write_byte_record(self.row.as_byte_record());
        self.row.clear();
        // The crate's own conversion would hide the kind of the error, which tells a full disk.
        written.map_err(|error| match error.into_kind() {
            csv::ErrorKind::Io(cause) => self.writer.get_ref().error(cause),
            other => unreachable!("rows of any length are taken: {other:?}"),
        })
    }

    pub fn finish(mut self) -> Result<W, W::Error> {
        self.writer.flush().map_err(|cause| self.writer.get_ref().error(cause))?;
        Ok(self.writer.into_inner().unwrap_or_else(|_| unreachable!("nothing is left to write")))
    }
}
