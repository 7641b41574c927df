use std::error::Error;
use std::io;
use std::path::{Path, PathBuf};

use pcframe_study::results::TableError;

/// Why a figure or a page could not be made.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ReportError {
    /// A file or folder could not be written.
    #[error("{}: cannot write: {source}", path.display())]
    Write {
        /// The file or folder.
        path: PathBuf,
        /// What the operating system said.
        source: io::Error,
    },
    /// A file of a study's results is missing or damaged.
    #[error("{}: cannot read: {source}; run the study again to remake its tables", path.display())]
    Read {
        /// The file.
        path: PathBuf,
        /// What is wrong with it.
        source: Box<dyn Error + Send + Sync>,
    },
    /// The built-in template failed, which is a fault of pcframe.
    #[error("the template of the page failed: {0}")]
    Template(#[source] Box<dyn Error + Send + Sync>),
}

#[doc(hidden)]
impl From<TableError> for ReportError {
    fn from(TableError { path, cause }: TableError) -> Self {
        Self::Read { path, source: cause }
    }
}

impl ReportError {
    pub(crate) fn read(path: &Path, source: impl Into<Box<dyn Error + Send + Sync>>) -> Self {
        Self::Read { path: path.to_owned(), source: source.into() }
    }

    pub(crate) fn write(path: &Path, source: io::Error) -> Self {
        Self::Write { path: path.to_owned(), source }
    }
}
