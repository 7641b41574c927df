//! The one error type of the commands, and its exit statuses.

use std::error::Error;

type Cause = Box<dyn Error + Send + Sync>;

/// Why a command stopped.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum CommandError {
    /// The user can cure it by changing a file or an argument: status 2.
    #[error("{0}")]
    BadInput(Cause),
    /// An analysis found no equilibrium: status 3.
    #[error("{0}")]
    NotConverged(Cause),
    /// Anything else, such as a full disk: status 1.
    #[error("{0}")]
    Other(Cause),
}

impl CommandError {
    pub(crate) fn input(cause: impl Into<Cause>) -> Self {
        Self::BadInput(cause.into())
    }

    pub(crate) fn not_converged(cause: impl Into<Cause>) -> Self {
        Self::NotConverged(cause.into())
    }

    pub(crate) fn other(cause: impl Into<Cause>) -> Self {
        Self::Other(cause.into())
    }

    pub(crate) fn exit_status(&self) -> u8 {
        match self {
            Self::Other(_) => 1,
            Self::BadInput(_) => 2,
            Self::NotConverged(_) => 3,
        }
    }
}
