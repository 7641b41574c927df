//! The one error type of the commands, and its exit statuses.

use std::error::Error;

type Cause = Box<dyn Error + Send + Sync>;

/// Why a command stopped.
#[derive(Debug, thiserror::Error)]
pub(crate) enum Failure {
    #[error("{0}")]
    BadInput(Cause),
    #[error("{0}")]
    NotConverged(Cause),
    #[error("{0}")]
    Other(Cause),
}

impl Failure {
    /// The user can cure it by changing a file or an argument: status 2.
    pub(crate) fn input(cause: impl Into<Cause>) -> Self {
        Self::BadInput(cause.into())
    }

    /// An analysis found no equilibrium: status 3.
    pub(crate) fn not_converged(cause: impl Into<Cause>) -> Self {
        Self::NotConverged(cause.into())
    }

    /// Anything else, such as a full disk: status 1.
    pub(crate) fn other(cause: impl Into<Cause>) -> Self {
        Self::Other(cause.into())
    }

    /// The exit status.
    pub(crate) fn status(&self) -> u8 {
        match self {
            Self::Other(_) => 1,
            Self::BadInput(_) => 2,
            Self::NotConverged(_) => 3,
        }
    }
}
