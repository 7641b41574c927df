//! A study's tables, read a row at a time.

use std::cell::Cell;
use std::collections::HashMap;
use std::fs::File;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};

use csv::StringRecord;
use pcframe_units::plain_text;

use crate::error::ReportError;

/// One row, whose cells are found by the name of their column.
pub(crate) struct Row {
    header: StringRecord,
    places: HashMap<String, usize>,
    cells: StringRecord,
    /// A column that was asked for and is not there. It fails the reading, since a blank figure would hide it.
    missing: Cell<Option<String>>,
}

impl Row {
    pub fn text(&self, column: &str) -> &str {
        let index = self.places.get(column).copied();
        let index = index.or_else(|| self.header.iter().position(|name| plain_text(name) == column));
        if index.is_none() {
            self.missing.set(Some(column.into()));
        }
        index.and_then(|index| self.cells.get(index)).map_or("", plain_text)
    }

    /// Whether there is such a column. The tables of version 0.1.0 lack some.
    pub fn has(&self, column: &str) -> bool {
        self.places.contains_key(column)
    }

    /// As they are written.
    pub fn cells(&self) -> impl Iterator<Item = &str> {
        self.cells.iter()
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

/// A table that is being read.
pub(crate) struct Rows {
    path: PathBuf,
    reader: csv::Reader<File>,
    row: Row,
}

impl Rows {
    pub fn open(path: &Path) -> Result<Self, ReportError> {
        let fault = |error: csv::Error| ReportError::read(path, error);
        let mut reader = csv::Reader::from_path(path).map_err(fault)?;
        let header = reader.headers().map_err(fault)?.clone();
        let mut places = HashMap::new();
        for (place, name) in header.iter().enumerate() {
            places.entry(name.to_owned()).or_insert(place);
        }
        let row = Row { header, places, cells: StringRecord::new(), missing: Cell::new(None) };
        Ok(Self { path: path.to_owned(), reader, row })
    }

    pub fn titles(&self) -> impl Iterator<Item = &str> {
        self.row.header.iter()
    }

    fn check(&self) -> Result<(), ReportError> {
        let missing = self.row.missing.take();
        missing.map_or(Ok(()), |column| Err(ReportError::read(&self.path, format!("there is no column {column:?}"))))
    }

    pub fn next(&mut self) -> Result<Option<&Row>, ReportError> {
        self.check()?;
        let found =
            self.reader.read_record(&mut self.row.cells).map_err(|error| ReportError::read(&self.path, error))?;
        if !found {
            self.row.cells.clear();
        }
        Ok(found.then_some(&self.row))
    }

    /// The first row from the present one on that has `number` in `column`, whose numbers rise.
    pub fn seek(&mut self, column: &str, number: usize) -> Result<Option<&Row>, ReportError> {
        while self.row.count(column) < number && self.next()?.is_some() {}
        Ok((self.row.count(column) == number).then_some(&self.row))
    }
}

/// Hands the rows of a table to `visit` until it breaks off.
pub(super) fn until(path: &Path, mut visit: impl FnMut(&Row) -> ControlFlow<()>) -> Result<(), ReportError> {
    let mut rows = Rows::open(path)?;
    while rows.next()?.is_some_and(|row| visit(row).is_continue()) {}
    rows.check()
}

/// Hands every row of a table to `visit`.
pub(super) fn each(path: &Path, mut visit: impl FnMut(&Row)) -> Result<(), ReportError> {
    until(path, |row| {
        visit(row);
        ControlFlow::Continue(())
    })
}
