//! A study's tables, read a row at a time. No other code parses them.

use std::collections::HashMap;
use std::error::Error;
use std::fs::File;
use std::ops::Deref;
use std::path::{Path, PathBuf};

use pcframe_units::plain_text;

use super::summary::Status;

/// A table that is missing or damaged.
#[derive(Debug)]
pub struct TableError {
    pub path: PathBuf,
    /// It names the row and the column of a bad cell.
    pub cause: Box<dyn Error + Send + Sync>,
}

/// What a cell holds.
pub trait Cell: Sized {
    /// The value, or what the text should have been.
    fn parse(text: &str) -> Result<Self, &'static str>;
}

impl Cell for String {
    fn parse(text: &str) -> Result<Self, &'static str> {
        Ok(plain_text(text).to_owned())
    }
}

impl Cell for usize {
    fn parse(text: &str) -> Result<Self, &'static str> {
        text.parse().map_err(|_| "a whole number")
    }
}

impl Cell for f64 {
    fn parse(text: &str) -> Result<Self, &'static str> {
        if text.is_empty() { Ok(Self::NAN) } else { text.parse().map_err(|_| "a number") }
    }
}

impl Cell for Status {
    fn parse(text: &str) -> Result<Self, &'static str> {
        let all = [Self::Completed, Self::Collapsed, Self::NotConverged, Self::Failed];
        all.into_iter().find(|status| status.name() == text).ok_or("a status")
    }
}

impl<T: Cell> Cell for Option<T> {
    fn parse(text: &str) -> Result<Self, &'static str> {
        (!text.is_empty()).then(|| T::parse(text)).transpose()
    }
}

/// The present row of any table.
pub struct Cells {
    path: PathBuf,
    reader: csv::Reader<File>,
    /// As they are written, like the cells.
    pub titles: csv::StringRecord,
    pub written: csv::StringRecord,
    places: HashMap<String, usize>,
}

impl Cells {
    pub(crate) fn open(path: PathBuf) -> Result<Self, TableError> {
        let error = |cause: csv::Error| TableError { path: path.clone(), cause: cause.into() };
        let mut reader = csv::Reader::from_path(&path).map_err(error)?;
        let titles = reader.headers().map_err(error)?.clone();
        let places = (0..titles.len()).rev().map(|place| (plain_text(&titles[place]).to_owned(), place)).collect();
        Ok(Self { path, reader, titles, written: csv::StringRecord::new(), places })
    }

    fn error(&self, cause: impl Into<Box<dyn Error + Send + Sync>>) -> TableError {
        TableError { path: self.path.clone(), cause: cause.into() }
    }

    /// Whether there was another row.
    pub(crate) fn advance(&mut self) -> Result<bool, TableError> {
        self.reader.read_record(&mut self.written).map_err(|cause| self.error(cause))
    }

    /// The cell at `place`. An error counts the rows as a spreadsheet does, with the titles in row 1.
    pub fn at<T: Cell>(&self, place: usize) -> Result<T, TableError> {
        let text = &self.written[place];
        T::parse(text).map_err(|wanted| {
            let (row, title) = (self.reader.position().record(), &self.titles[place]);
            let shown = pcframe_files::quoted(text);
            self.error(format!("row {row}, column {title:?}: {shown} is not {wanted}"))
        })
    }

    pub(crate) fn get<T: Cell>(&self, title: &str) -> Result<T, TableError> {
        self.at(*self.places.get(title).ok_or_else(|| self.error(format!("there is no column {title:?}")))?)
    }

    pub(super) fn get_or_default<T: Cell + Default>(&self, title: &str) -> Result<T, TableError> {
        self.places.get(title).map_or(Ok(T::default()), |place| self.at(*place))
    }
}

/// The typed row of one table.
pub trait Row: Default {
    const FILE: &str;

    fn read(cells: &Cells) -> Result<Self, TableError>;
}

/// A table that is being read. It dereferences to its present row.
pub struct Rows<R> {
    pub cells: Cells,
    row: R,
}

impl<R> Deref for Rows<R> {
    type Target = R;

    fn deref(&self) -> &R {
        &self.row
    }
}

impl<R: Row> Rows<R> {
    pub fn open(folder: &Path) -> Result<Self, TableError> {
        Ok(Self { cells: Cells::open(folder.join(R::FILE))?, row: R::default() })
    }

    pub fn next_row(&mut self) -> Result<Option<&Self>, TableError> {
        let found = self.cells.advance()?;
        self.row = if found { R::read(&self.cells)? } else { R::default() };
        Ok(found.then_some(self))
    }

    /// The first row from the present one on whose `key`, which rises from 1, is `number`.
    pub fn seek(&mut self, key: fn(&R) -> usize, number: usize) -> Result<Option<&Self>, TableError> {
        while key(self) < number && self.next_row()?.is_some() {}
        Ok((number > 0 && key(self) == number).then_some(self))
    }

    /// The labels that these parameters have in the present row.
    pub fn parameters(&self, names: &[impl AsRef<str>]) -> Result<Vec<String>, TableError> {
        names.iter().map(|name| self.cells.get(name.as_ref())).collect()
    }

    /// Hands every row of the table in `folder` to `visit`.
    pub fn each(folder: &Path, mut visit: impl FnMut(&R)) -> Result<(), TableError> {
        let mut rows = Self::open(folder)?;
        while let Some(row) = rows.next_row()? {
            visit(row);
        }
        Ok(())
    }
}
