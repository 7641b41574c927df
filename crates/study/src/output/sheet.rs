//! A CSV file, written cell by cell.

use crate::error::Error;
use crate::store::folder::{Draft, Folder};

pub(super) struct Sheet {
    draft: Draft,
    row: String,
}

impl Sheet {
    pub(super) fn new(folder: &Folder, name: &str, titles: impl IntoIterator<Item: AsRef<str>>) -> Result<Self, Error> {
        let mut sheet = Self { draft: folder.draft(name)?, row: String::new() };
        sheet.texts(titles).end()?;
        Ok(sheet)
    }

    fn cell(&mut self, text: &str) -> &mut Self {
        self.row.push_str(text);
        self.row.push(',');
        self
    }

    pub(super) fn text(&mut self, text: &str) -> &mut Self {
        self.cell(&pcframe_units::csv_field(text))
    }

    pub(super) fn texts(&mut self, texts: impl IntoIterator<Item: AsRef<str>>) -> &mut Self {
        texts.into_iter().fold(self, |sheet, text| sheet.text(text.as_ref()))
    }

    /// The shortest digits that read back to the same bits; nothing for a number that is not finite.
    pub(super) fn number(&mut self, number: impl Into<Option<f64>>) -> &mut Self {
        let mut buffer = ryu::Buffer::new();
        let digits =
            number.into().filter(|number| number.is_finite()).map_or("", |number| buffer.format_finite(number));
        self.cell(digits.strip_suffix(".0").unwrap_or(digits))
    }

    pub(super) fn numbers(&mut self, numbers: impl IntoIterator<Item: Into<Option<f64>>>) -> &mut Self {
        numbers.into_iter().fold(self, |sheet, number| sheet.number(number))
    }

    pub(super) fn count(&mut self, count: u64) -> &mut Self {
        self.number(count as f64)
    }

    /// An index from 0, as the tables count: from 1.
    pub(super) fn ordinal(&mut self, index: u64) -> &mut Self {
        self.count(index + 1)
    }

    pub(super) fn end(&mut self) -> Result<(), Error> {
        self.row.pop();
        self.row.push('\n');
        let written = self.draft.write(self.row.as_bytes());
        self.row.clear();
        written
    }

    pub(super) fn finish(self) -> Result<(), Error> {
        self.draft.finish()
    }
}
