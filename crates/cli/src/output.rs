//! Standard output and standard error, without the panic of `println!` when the reader has gone.

use std::cell::RefCell;
use std::fmt::Display;
use std::io::{self, Write};

use serde::Serialize;

use crate::failure::Failure;

thread_local! {
    /// Standard output and standard error, while this thread keeps them.
    static KEPT: RefCell<Option<[String; 2]>> = const { RefCell::new(None) };
}

/// Does `work`, and gives what it would have written to standard output and to standard error.
pub(crate) fn kept<T>(work: impl FnOnce() -> T) -> (T, [String; 2]) {
    KEPT.set(Some(Default::default()));
    (work(), KEPT.take().unwrap_or_default())
}

/// Returns whether the line was kept, and so is not to be written.
fn keep(stream: usize, line: &str) -> bool {
    KEPT.with_borrow_mut(|kept| kept.as_mut().map(|streams| streams[stream].extend([line, "\n"])).is_some())
}

/// Writes `text` to standard output, ending it with one line end. A closed pipe, as after `| head`, is no failure.
pub(crate) fn print(text: impl Display) -> Result<(), Failure> {
    let text = text.to_string();
    let text = text.trim_end_matches('\n');
    if keep(0, text) {
        return Ok(());
    }
    let mut stdout = io::stdout().lock();
    match writeln!(stdout, "{text}").and_then(|()| stdout.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Failure::other(format!("cannot write to standard output: {error}")))
        }
        _ => Ok(()),
    }
}

/// `value` as the text of a JSON file.
pub(crate) fn json_text(value: &impl Serialize) -> Result<String, Failure> {
    serde_json::to_string_pretty(value).map(|text| text + "\n").map_err(Failure::other)
}

/// Writes one JSON document to standard output.
pub(crate) fn json(value: &impl Serialize) -> Result<(), Failure> {
    print(json_text(value)?)
}

/// Writes a line to standard error.
pub(crate) fn note(text: impl Display) {
    if !keep(1, &text.to_string()) {
        // There is nowhere left to report a failure of standard error.
        let _ = writeln!(io::stderr(), "{text}");
    }
}

/// Writes a warning to standard error.
pub(crate) fn warn(text: impl Display) {
    note(format_args!("warning: {text}"));
}
