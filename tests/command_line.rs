//! What holds for every command.

use std::process::Stdio;

use crate::support::{Outcome, Scratch};

#[test]
fn an_unknown_command_is_bad_input() {
    Scratch::new().run(&["completion5"]).refuses(&["completions"]);
}

#[test]
fn a_closed_pipe_is_not_a_failure() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let outcome = Outcome::of(Scratch::new().command(&["completions", "bash"]).stdout(Stdio::from(writer)));
    assert_eq!(outcome.succeeds().stderr, "");
}
