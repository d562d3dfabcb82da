//! The `bascc` command.

fn main() {}
