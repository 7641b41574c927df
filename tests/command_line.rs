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

#[test]
fn export_writes_its_script_to_a_file_and_destroys_nothing() {
    let scratch = Scratch::new();
    scratch.copy("models/five_story/q01.json", "frame.json").write("mine.py", "precious");
    let export = |options: &[&str]| {
        scratch.run(&[&["export", "opensees", "frame.json", "--record", "el_centro_ns"], options].concat())
    };
    assert_eq!(export(&["--out", "new/frame.py"]).succeeds().stdout, "");
    assert_eq!(scratch.read("new/frame.py"), export(&[]).succeeds().stdout);
    export(&["--out", "mine.py"]).refuses(&["mine.py", "--force"]);
    export(&["--out", "./frame.json", "--force"]).refuses(&["the input file itself"]);
    assert_eq!(scratch.read("mine.py"), "precious");
    export(&["--out", "mine.py", "--force"]).succeeds();
    assert_eq!(scratch.read("mine.py"), scratch.read("new/frame.py"));
}
