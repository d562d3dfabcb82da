//! `bascc explain [CODE]`: what an error code means.

use bascc_core::dialect::all_codes;

use crate::driver::{self, Failure};

#[derive(clap::Args, Debug)]
pub(super) struct Args {
    /// A code such as VAL; without one, all are listed
    code: Option<String>,
}

pub(super) fn run(args: &Args) -> Result<(), Failure> {
    let Some(typed) = &args.code else {
        return driver::print(index());
    };
    // The code may have been copied with the marks around it.
    let bracketed = typed.rsplit('[').next().unwrap_or(typed);
    let name = bracketed.trim_matches(['*', '!', ']', ':', ' ']);

    // A bare number is the error of that number in each dialect that counts its errors.
    let matching = all_codes().filter(|code| {
        let number = code.name.trim_start_matches(char::is_alphabetic);
        code.name.eq_ignore_ascii_case(name) || (!number.is_empty() && number == name)
    });
    let texts: Vec<_> = matching
        .map(|code| format!("{}: {}\n\n{}\n", code.name, code.title, code.explanation))
        .collect();
    if texts.is_empty() {
        let message = format!("there is no code `{typed}`");
        return Err(Failure::usage(message, "`bascc explain` lists them all"));
    }
    driver::print(texts.join("\n"))
}

fn index() -> String {
    let width = all_codes().map(|code| code.name.len()).max().unwrap_or(0);
    let lines = all_codes().map(|code| format!("{:width$}  {}\n", code.name, code.title));
    lines.collect()
}
