//! The `pcframe` command line as a function, so that the binary and the Python package offer the same command.

mod commands;
mod failure;
mod files;
mod inputs;
mod output;
mod record_flags;

use std::ffi::OsString;

use clap::Parser;

use crate::commands::CommandLine;

/// Runs the command line `arguments`, the first of which is the program's name, and returns the exit status.
pub fn main(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    let outcome = match CommandLine::try_parse_from(arguments) {
        Ok(line) => line.command.run(),
        Err(usage) => {
            // Help that nobody is left to read is not a failure.
            let _ = usage.print();
            return if usage.use_stderr() { 2 } else { 0 };
        }
    };
    let Err(failure) = outcome else { return 0 };
    output::note(format_args!("error: {failure}"));
    failure.status()
}

/// Runs a command for another program, and gives its standard output and its warnings; or its exit status and error.
#[doc(hidden)]
pub fn answer(arguments: Vec<OsString>) -> Result<(String, Vec<String>), (u8, String)> {
    let line = CommandLine::try_parse_from(arguments).map_err(|usage| {
        let text = usage.to_string();
        (2, text.split("\n\nUsage:").next().unwrap_or_default().trim_start_matches("error: ").to_owned())
    })?;
    let (outcome, [printed, notes]) = output::kept(|| line.command.run());
    outcome.map_err(|failure| (failure.status(), failure.to_string()))?;
    Ok((printed, notes.lines().filter_map(|note| note.strip_prefix("warning: ")).map(str::to_owned).collect()))
}

#[cfg(test)]
mod tests {
    use clap::CommandFactory;

    fn assert_has_example(command: &clap::Command) {
        let help = command.get_after_help().or(command.get_after_long_help()).map(ToString::to_string);
        assert!(help.is_some_and(|help| help.contains("pcframe ")), "{} has no example", command.get_name());
        command.get_subcommands().filter(|own| own.get_name() != "help").for_each(assert_has_example);
    }

    #[test]
    fn every_help_has_an_example() {
        let mut command = super::CommandLine::command();
        // Building fills in the subcommands that are deferred, and runs clap's own checks.
        command.build();
        assert_has_example(&command);
    }
}
