//! What can be wrong with a file, and with the analysis of a sound one.

use pcframe_files::{Code, Diagnostic};
use pcframe_frame::FrameError;
use pcframe_units::ReadError;

/// An error whose message names the file, the place, the cause and the cure.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The file could not be read.
    #[error(transparent)]
    Read(#[from] ReadError),
    /// The text is not JSON.
    #[error("{file}: line {line}, column {column}: {message}")]
    #[non_exhaustive]
    Syntax {
        /// The name of the document.
        file: String,
        /// Counted from 1.
        line: usize,
        /// Counted from 1, in characters.
        column: usize,
        /// The cause and the cure.
        message: String,
    },
    /// A key or value is wrong.
    #[error("{file}: {pointer}{}{message}", if .pointer.is_empty() { "" } else { ": " })]
    #[non_exhaustive]
    Invalid {
        /// The name of the document.
        file: String,
        /// The place as a JSON pointer, such as `/sections/G1/width`; empty for the whole document.
        pointer: String,
        /// The cause and the cure.
        message: String,
        /// What kind of error it is.
        code: Code,
    },
    /// An analysis could not start, or was cancelled. One that ends early is a result instead.
    #[error("{file}: {cause}")]
    #[non_exhaustive]
    Analysis {
        /// The name of the model.
        file: String,
        /// What the frame reported.
        cause: FrameError,
    },
}

impl Error {
    /// A wrong value at the JSON `pointer` of `file`.
    pub fn invalid(file: impl Into<String>, pointer: impl Into<String>, message: impl Into<String>) -> Self {
        Self::Invalid { file: file.into(), pointer: pointer.into(), message: message.into(), code: Code::InvalidValue }
    }
}

impl From<Diagnostic> for Error {
    fn from(Diagnostic { file, place, message, code, .. }: Diagnostic) -> Self {
        Self::Invalid { file, pointer: place, message, code }
    }
}
