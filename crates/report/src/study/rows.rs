//! A study's tables, read a row at a time.

use std::cell::Cell;
use std::ops::ControlFlow;
use std::path::Path;

use csv::StringRecord;
use pcframe_units::plain_text;

use crate::error::ReportError;

/// One row, whose cells are found by the name of their column.
pub(super) struct Row {
    header: StringRecord,
    cells: StringRecord,
    /// A column that was asked for and is not there. It fails the reading, since a blank figure would hide it.
    missing: Cell<Option<String>>,
}

impl Row {
    pub fn text(&self, column: &str) -> &str {
        let index = self.header.iter().position(|name| name == column);
        let index = index.or_else(|| self.header.iter().position(|name| plain_text(name) == column));
        if index.is_none() {
            self.missing.set(Some(column.into()));
        }
        index.and_then(|index| self.cells.get(index)).map_or("", plain_text)
    }

    /// NaN for an empty cell.
    pub fn number(&self, column: &str) -> f64 {
        self.text(column).parse().unwrap_or(f64::NAN)
    }

    /// Zero for an empty cell.
    pub fn count(&self, column: &str) -> usize {
        self.text(column).parse().unwrap_or(0)
    }
}

/// Hands the rows of a table to `visit` until it breaks off.
pub(super) fn until(path: &Path, mut visit: impl FnMut(&Row) -> ControlFlow<()>) -> Result<(), ReportError> {
    let fault = |error: csv::Error| ReportError::read(path, error);
    let mut reader = csv::Reader::from_path(path).map_err(fault)?;
    let header = reader.headers().map_err(fault)?.clone();
    let mut row = Row { header, cells: StringRecord::new(), missing: Cell::new(None) };
    while reader.read_record(&mut row.cells).map_err(fault)? && visit(&row).is_continue() {}
    match row.missing.take() {
        Some(column) => Err(ReportError::read(path, format!("there is no column {column:?}"))),
        None => Ok(()),
    }
}

/// Hands every row of a table to `visit`.
pub(super) fn each(path: &Path, mut visit: impl FnMut(&Row)) -> Result<(), ReportError> {
    until(path, |row| {
        visit(row);
        ControlFlow::Continue(())
    })
}
