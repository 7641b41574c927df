//! The `pcframe` command.

fn main() {}
