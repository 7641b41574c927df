//! Standard output and standard error, without the panic of `println!` when the reader has gone.

use std::fmt::Display;
use std::io::{self, Write};

use serde::Serialize;

use crate::error::CommandError;

/// Writes `text` to standard output, ending it with one line end. A closed pipe, as after `| head`, is no failure.
pub(crate) fn print(text: impl Display) -> Result<(), CommandError> {
    let text = text.to_string();
    let text = text.trim_end_matches('\n');
    let mut stdout = io::stdout().lock();
    match writeln!(stdout, "{text}").and_then(|()| stdout.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(CommandError::other(format!("cannot write to standard output: {error}")))
        }
        _ => Ok(()),
    }
}

/// `value` as the text of a JSON file.
pub(crate) fn json_text(value: &impl Serialize) -> Result<String, CommandError> {
    serde_json::to_string_pretty(value).map(|text| text + "\n").map_err(CommandError::other)
}

/// Writes one JSON document to standard output.
pub(crate) fn json(value: &impl Serialize) -> Result<(), CommandError> {
    print(json_text(value)?)
}

/// Writes a line to standard error.
pub(crate) fn note(text: impl Display) {
    // There is nowhere left to report a failure of standard error.
    let _ = writeln!(io::stderr(), "{text}");
}

/// Writes a warning to standard error.
pub(crate) fn warn(text: impl Display) {
    note(format_args!("warning: {text}"));
}
