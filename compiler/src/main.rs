//! The `bascc` command.

fn main() -> std::process::ExitCode {
    bascc::main()
}
