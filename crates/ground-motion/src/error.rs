//! Why a record was refused.

use std::fmt;

use pcframe_files::ReadError;
use pcframe_files::archive::UnpackError;
use pcframe_units::{UnitError, round_to_digits};

/// A record that cannot be used. The message names the record, the line where there is one, the cause and the cure.
#[derive(Debug)]
pub struct RecordError {
    record: String,
    line: Option<usize>,
    fault: Box<Fault>,
}

impl RecordError {
    /// Names the record, unless the error already names a file inside it.
    pub(crate) fn within(self, record: &str) -> Self {
        if self.record.is_empty() { Self { record: record.to_owned(), ..self } } else { self }
    }

    /// Whether the file is sound, but something else than acceleration.
    pub(crate) fn is_other_data(&self) -> bool {
        use Fault::*;
        matches!(
            *self.fault,
            Empty | Binary | NotText { .. } | NoNumbers(_) | NotAcceleration(_) | PerhapsNotAcceleration(_)
        )
    }

    /// Whether the file holds a recorder's counts.
    pub(crate) fn is_raw(&self) -> bool {
        matches!(*self.fault, Fault::Seed | Fault::RawCounts)
    }

    /// Whether the file is a network's record, but a damaged one.
    pub(crate) fn is_of_a_format(&self) -> bool {
        matches!(*self.fault, Fault::Header { .. } | Fault::Truncated { .. })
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
    #[error(transparent)]
    Unpack(UnpackError),
    #[error("nothing in it is named \"{asked}\"; it holds {names}")]
    NoMember { asked: String, names: String },
    #[error("nothing in it is a record of acceleration; it holds {0}")]
    NoRecordInside(String),
    #[error("this stands for {count} records; use it in a study, or name one of them: {names}")]
    Several { count: usize, names: String },
    #[error(
        "this is no record but the list of a PEER download, with its scale factors, and {0} is not beside it; name the \
         zip archive as it was downloaded, or unpack all of it"
    )]
    ListedFileMissing(String),
    #[error(
        "no wave was made, as it misses the fit: {fit}, where 0.85, 0.98 to 1.02 and 0.05 are asked for; try {cure}, or a \
         smoother target"
    )]
    Unfitted { fit: String, cure: &'static str },
    #[error("the file is empty; download or export it again")]
    Empty,
    #[error("this binary file is in no format that pcframe reads; export the acceleration as text, CSV or SAC")]
    Binary,
    #[error("this is not a text file but {kind}; {cure}")]
    NotText { kind: &'static str, cure: &'static str },
    #[error(
        "this is SEED or miniSEED, which holds raw recorder counts; download the network's processed file, or remove \
         the instrument response with its StationXML (in ObsPy, remove_response(output=\"ACC\")) and save as SAC"
    )]
    Seed,
    #[error("a value of {0:e} is no acceleration in any unit; it may mark a gap, which must be filled or cut off")]
    PeakInNoUnit(f64),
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
    #[error("\"{0}\" is not a finite number; write plain numbers such as -1.25 or 3.4E-02")]
    NotANumber(String),
    #[error("\"{0}\" is not a finite number; if fields of fixed width touch, give --layout (such as 10F7.2)")]
    Touching(String),
    #[error("a value is missing; fill the empty cell")]
    EmptyCell,
    #[error(
        "this line has {found} value(s) where most have {expected}; mend it, or give --layout free to read every \
         number in order"
    )]
    RaggedSeries { found: usize, expected: usize },
    #[error("this line has {found} value(s) where most have {expected}; mend it")]
    Ragged { found: usize, expected: usize },
    #[error(
        "these lines of numbers are not like the rows below; if they are a header, delete them or start each with #"
    )]
    NumericHeader,
    #[error(
        "each of several lines holds hundreds of values, as if the series lay along rows; put them in columns, or give \
         --layout free to read every number in order"
    )]
    SeriesInRows,
    #[error("the file is truncated: it stops after {found} of {stated} values; copy it again")]
    Truncated { found: usize, stated: usize },
    #[error("sample {0} is not a finite number")]
    NotFinite(usize),
    #[error("time goes back from {from} to {to} at sample {sample}; mend the time, or put a title above each record")]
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

/// A share as a percentage that is not rounded up to the whole.
pub(crate) fn percent(share: f64) -> String {
    if share > 0.995 && share < 1.0 { "over 99 %".to_owned() } else { format!("{:.0} %", 100.0 * share) }
}
