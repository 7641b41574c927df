//! The `pcframe` command.

fn main() -> std::process::ExitCode {
    pcframe::main(std::env::args_os()).into()
}
