//! Why a study could not be read, run or merged.

use std::io;
use std::path::{Path, PathBuf};
use std::str::FromStr;

use pcframe_files::{Code, Diagnostic};
use serde::de::DeserializeOwned;
use serde_json::Value;

use crate::shard::Shard;

/// An error whose message names the file, the place, the cause and the cure.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the messages describe the variants")]
pub enum Error {
    #[error(transparent)]
    Input(#[from] pcframe_model::Error),
    #[error("{file}: /records: {cause}")]
    #[non_exhaustive]
    Record { file: String, cause: pcframe_ground_motion::RecordError },
    #[error("{cause}\n  (with {label})")]
    #[non_exhaustive]
    Variant { label: String, cause: pcframe_model::Error },
    #[error("\"{0}\" is not a shard; write I/N with I from 0 to N - 1, such as 0/4")]
    Shard(String),
    #[error("{}: {contents}, so nothing was written; choose another folder, or add --force to replace the results there", .folder.display())]
    #[non_exhaustive]
    Occupied { folder: PathBuf, contents: String },
    #[error("{}: this is a file; name a folder for the results", .0.display())]
    NotAFolder(PathBuf),
    #[error("{}: another process is working in this folder; wait for it to end, or give each process a folder of its own", .0.display())]
    Busy(PathBuf),
    #[error("the shards cannot be merged:\n  {}", .0.join("\n  "))]
    Shards(Vec<String>),
    #[error("the stored result of a run of shard {0} is damaged or lost; repeat that shard's `pcframe study` command")]
    Lost(Shard),
    #[error("{}: {cause}{}", .path.display(), cure(.cause))]
    #[non_exhaustive]
    Io { path: PathBuf, cause: io::Error },
    #[error(
        "cannot start the threads: {0}; ask for fewer jobs, or under a limit on address space set MALLOC_ARENA_MAX=2"
    )]
    Threads(String),
    #[error("the study was stopped; its finished runs are kept, and the same call resumes it")]
    Cancelled,
}

fn cure(cause: &io::Error) -> &'static str {
    match cause.kind() {
        io::ErrorKind::StorageFull | io::ErrorKind::QuotaExceeded | io::ErrorKind::FileTooLarge => {
            "; the finished runs are kept: make room on the disk and repeat the command"
        }
        _ => "",
    }
}

impl Error {
    /// Whether changing a file or an argument cures it, as against a fault of the machine.
    pub fn is_bad_input(&self) -> bool {
        !matches!(self, Self::Busy(_) | Self::Io { .. } | Self::Threads(_) | Self::Cancelled)
    }

    /// Names the `study` in an error that names no file yet.
    pub(crate) fn in_study(mut self, study: &str) -> Self {
        if let Self::Input(pcframe_model::Error::Invalid { file, .. }) | Self::Record { file, .. } = &mut self
            && file.is_empty()
        {
            study.clone_into(file);
        }
        self
    }
}

impl From<Diagnostic> for Error {
    fn from(error: Diagnostic) -> Self {
        Self::Input(error.into())
    }
}

impl FromStr for Shard {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::read(text).ok_or_else(|| Error::Shard(text.to_owned()))
    }
}

impl TryFrom<String> for Shard {
    type Error = Error;

    fn try_from(text: String) -> Result<Self, Error> {
        text.parse()
    }
}

/// Adds the path to a fault of the file system.
pub(crate) trait InFile<T> {
    fn in_file(self, path: &Path) -> Result<T, Error>;
}

impl<T, E: Into<io::Error>> InFile<T> for Result<T, E> {
    fn in_file(self, path: &Path) -> Result<T, Error> {
        self.map_err(|cause| Error::Io { path: path.to_owned(), cause: cause.into() })
    }
}

/// `name` is none of the `known` names.
pub(crate) fn unknown<'a>(pointer: impl AsRef<str>, name: &str, known: impl Iterator<Item = &'a str>) -> Diagnostic {
    let known: Vec<&str> = known.take(1000).collect();
    let cure = match pcframe_units::nearest(name, known.iter().copied()) {
        Some(guess) => format!("did you mean \"{guess}\"?"),
        None if known.is_empty() => "there is nothing to choose from".to_owned(),
        None => format!("choose from \"{}\"", known[..known.len().min(20)].join("\", \"")),
    };
    Diagnostic::coded(Code::UnknownName, format!("\"{name}\" is not part of this study; {cure}"))
        .under(pointer.as_ref())
}

/// Reads the part of the study file at `pointer`.
pub(crate) fn part<T: DeserializeOwned>(value: Value, pointer: &str) -> Result<T, Diagnostic> {
    pcframe_files::json::deserialize(&value).map_err(|error| error.under(pointer))
}
