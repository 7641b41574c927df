//! Python's keywords, read as the flags of a command so that the two have the same names and messages.

use std::ffi::OsString;

use clap::{Args, Command};

use crate::error::CommandError;

/// Reads `words` as the arguments `A`, after `adapt` has changed their rules.
pub(crate) fn read<A: Args>(words: Vec<OsString>, adapt: fn(Command) -> Command) -> Result<A, CommandError> {
    let command = adapt(A::augment_args(Command::new("pcframe").no_binary_name(true)));
    command.try_get_matches_from(words).and_then(|matches| A::from_arg_matches(&matches)).map_err(|usage| {
        // The usage of a command line is of no help to the caller of a function.
        let text = usage.to_string();
        CommandError::input(text.split("\n\nUsage:").next().unwrap_or_default().trim_start_matches("error: "))
    })
}
