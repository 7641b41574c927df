//! Why a record was refused.

use std::fmt;

use pcframe_units::{ReadError, UnitError, round_to_digits};

/// A record that cannot be used. The message names the record, the line where there is one, the cause and the cure.
#[derive(Debug)]
pub struct RecordError {
    record: String,
    line: Option<usize>,
    fault: Box<Fault>,
}

impl RecordError {
    pub(crate) fn within(self, record: &str) -> Self {
        Self { record: record.to_owned(), ..self }
    }

    /// Turns an index into some of a file's lines into one into all of them.
    pub(crate) fn moved(self, index_in_file: impl Fn(usize) -> usize) -> Self {
        Self { line: self.line.map(|line| index_in_file(line - 1) + 1), ..self }
    }
}

impl fmt::Display for RecordError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.line, &*self.fault) {
            (_, Fault::Read(_)) => {}
            (Some(line), _) => write!(f, "{}, line {line}: ", self.record)?,
            (None, _) => write!(f, "{}: ", self.record)?,
        }
        self.fault.fmt(f)
    }
}

impl std::error::Error for RecordError {}

impl From<Fault> for RecordError {
    fn from(fault: Fault) -> Self {
        Self { record: String::new(), line: None, fault: Box::new(fault) }
    }
}

#[derive(Debug, thiserror::Error)]
pub(crate) enum Fault {
    #[error(transparent)]
    Read(ReadError),
    #[error("no such file, and no catalogue record of that name; {cure}")]
    NotFound { cure: String },
    #[error(
        "this record is not shipped; download {file} (RSN{sequence}) from the PEER NGA-West2 ground-motion database and \
         put it in ground_motions/ or in a folder listed in PCFRAME_RECORDS"
    )]
    NotInstalled { file: &'static str, sequence: u32 },
    #[error(
        "the peak is {found:.4} m/s2, but {name} has {expected:.4} m/s2; download the unscaled record again, or name \
         this file by its path"
    )]
    NotTheCatalogueRecord { name: String, found: f64, expected: f64 },
    #[error("this is a set of {count} records; name one of them, such as {first}, or use the set in a study")]
    SetForOne { count: usize, first: String },
    #[error("no file matches this pattern in {folder}; patterns are relative to the study file")]
    NoMatch { folder: String },
    #[error("this is not a valid file pattern: {cause}")]
    Pattern { cause: &'static str },
    #[error("more than the limit of {limit} {what}; check that this is the right input, or split it")]
    TooMany { what: &'static str, limit: usize },
    #[error("the file is empty; download or export it again")]
    Empty,
    #[error("this is a binary file, such as miniSEED or SAC; convert it to text or CSV")]
    Binary,
    #[error(
        "the first column rises by 1 or more a row, unevenly; give times in seconds, or head the column \"time (ms)\""
    )]
    UnevenIndex,
    #[error("no rows of numbers were found{}; a record needs at least two acceleration values", first_line(.0))]
    NoNumbers(String),
    #[error("there are fewer than two samples; the file may be truncated")]
    TooShort,
    #[error("this holds {0}, not acceleration; use the acceleration file of the record")]
    NotAcceleration(&'static str),
    #[error("this holds raw recorder counts; use the processed (V2) file of the record")]
    RawCounts,
    #[error("the header speaks of {0}, not acceleration; use the acceleration file, or give --unit if this is one")]
    PerhapsNotAcceleration(&'static str),
    #[error("the only column of numbers holds times{}; export the acceleration column as plain numbers", first_line(.0))]
    OnlyTimes(String),
    #[error("the {format} header has no readable {field}; the file may be damaged or truncated")]
    Header { format: &'static str, field: &'static str },
    #[error(
        "\"{0}\" is not a finite number; write plain numbers such as -1.25 or 3.4E-02, or give --layout (such as \
         10F7.2) if the fields have fixed widths"
    )]
    NotANumber(String),
    #[error("a value is missing; fill the empty cell")]
    EmptyCell,
    #[error(
        "this line has {found} value(s) where most have {expected}; mend it, or give --layout free to read every \
         number in order"
    )]
    Ragged { found: usize, expected: usize },
    #[error(
        "each of several lines holds hundreds of values, as if the series lay along rows; put them in columns, or give \
         --layout free to read every number in order"
    )]
    SeriesInRows,
    #[error("the file is truncated: it stops inside a line after {found} of {stated} values; copy it again")]
    Truncated { found: usize, stated: usize },
    #[error("sample {0} is not a finite number")]
    NotFinite(usize),
    #[error("time goes back from {from} to {to} at sample {sample}; keep one record in a file, in order of time")]
    TimeGoesBack { sample: usize, from: f64, to: f64 },
    #[error("the time step is {0} s; it must be between 1e-6 s and 1 s")]
    Step(f64),
    #[error("the file does not state {0}")]
    Unstated(String),
    #[error("unit: {0}")]
    Unit(UnitError),
    #[error("the file holds several components; choose one with --component (\"component\" in a study): {0}")]
    ChooseComponent(String),
    #[error("component \"{asked}\" does not name exactly one of: {choices}")]
    NoSuchComponent { asked: String, choices: String },
    #[error("layout \"{0}\" is not understood; write a Fortran format such as 10F7.2, 5E14.7 or 8X,8I8, or \"free\"")]
    Layout(String),
    #[error(
        "read in {unit}, the peak is an implausible {} g, beyond any earthquake; check the unit and set it with --unit \
         (the peak would be {candidates})",
        figure(*.peak_g)
    )]
    ImpossiblePeak { unit: String, peak_g: f64, candidates: String },
    #[error("{option} must be {needs}")]
    Option { option: &'static str, needs: String },
    #[error("the record's {0} is zero, so no factor can scale it to the target; check that the file is not all zeros")]
    CannotScale(&'static str),
}

impl Fault {
    /// Places the fault at a line, by its index from 0.
    pub(crate) fn at(self, index: usize) -> RecordError {
        RecordError { line: Some(index + 1), ..self.into() }
    }

    pub(crate) fn option(option: &'static str, needs: impl Into<String>) -> Self {
        Self::Option { option, needs: needs.into() }
    }
}

fn first_line(text: &str) -> String {
    if text.is_empty() { String::new() } else { format!(" (a line reads \"{text}\")") }
}

/// The start of a user's text, without the control characters that would act on a terminal.
pub(crate) fn excerpt(text: &str, length: usize) -> String {
    text.trim().chars().take(length).map(|letter| if letter.is_control() { ' ' } else { letter }).collect()
}

/// A number to four significant digits, for messages.
pub(crate) fn figure(value: f64) -> String {
    let rounded = round_to_digits(value, 4);
    if rounded == 0.0 || (1e-4..1e7).contains(&rounded.abs()) { rounded.to_string() } else { format!("{rounded:e}") }
}
