//! A wrong value of a model, which the errors of the mechanics convert into.

use std::fmt::Display;

use pcframe_files::json;
pub(crate) use pcframe_files::json::quoted;

use crate::error::Error;

#[derive(Debug, thiserror::Error)]
#[error(transparent)]
pub(crate) struct Fault(pub(super) json::Fault);

impl Fault {
    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self(json::Fault::new(message))
    }

    /// `name` is not one of the `known` names of a `kind` of thing.
    pub(crate) fn unknown<'a>(kind: &str, name: &str, known: impl IntoIterator<Item = &'a str>) -> Self {
        Self(json::Fault::unknown(kind, name, known))
    }

    /// The same fault, seen from the parent of `key`.
    pub(crate) fn within(self, key: impl Display) -> Self {
        Self(self.0.within(key))
    }

    pub(crate) fn noting(mut self, note: impl Display) -> Self {
        self.0.message = format!("{self} ({note})");
        self
    }

    pub(crate) fn in_file(self, file: &str) -> Error {
        Error::invalid(file, self.0.pointer, self.0.message)
    }
}

/// [`Fault::within`] for results.
pub(crate) trait Within {
    fn within(self, key: impl Display) -> Self;
}

impl<T> Within for Result<T, Fault> {
    fn within(self, key: impl Display) -> Self {
        self.map_err(|fault| fault.within(key))
    }
}
