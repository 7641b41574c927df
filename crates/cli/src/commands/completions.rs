//! `pcframe completions`.

use crate::error::CommandError;
use crate::output;

/// Print a script that lets a shell complete pcframe's commands and options
#[derive(clap::Args)]
#[command(after_help = "Example:\n  pcframe completions bash > ~/.local/share/bash-completion/completions/pcframe")]
pub(crate) struct Arguments {
    /// The shell to write the script for
    shell: clap_complete::Shell,
}

pub(crate) fn run(arguments: Arguments, mut line: clap::Command) -> Result<(), CommandError> {
    let mut script = Vec::new();
    clap_complete::generate(arguments.shell, &mut line, "pcframe", &mut script);
    output::print(String::from_utf8_lossy(&script))
}
