//! How the environment of each dialect behaves, as data.

use bascc_core::dialect::Dialect;

use super::Session;
use super::commands::{self, Command};
use super::reply::Outcome;

pub(super) struct Manner {
    pub commands: &'static [Command],
    /// Shown only on a terminal.
    pub prompt: &'static str,
    /// The commands that load and save a program.
    pub load: &'static str,
    pub save: &'static str,
    /// What a line number by itself does.
    pub bare_number: fn(&mut Session, u32) -> Outcome,
    /// Every line gets `OK` or an error code on standard output.
    pub acknowledges: bool,
    /// A line of output that is left open is ended before the next command.
    pub ends_lines: bool,
    /// Files named on the command line are opened as devices, not loaded.
    pub has_devices: bool,
    /// `LIST` shows the standard form of a line, not what was typed.
    pub lists_standard_form: bool,
    /// `RUN` leaves the variables as they are.
    pub keeps_variables: bool,
    /// `RUN` is also a statement, which can start at an unnumbered line.
    pub has_run_statement: bool,
    /// No line can be stored by its number while some lines have none.
    pub needs_numbers: bool,
}

const PLAIN: Manner = Manner {
    commands: &[],
    prompt: "> ",
    load: "LOAD",
    save: "SAVE",
    bare_number: Session::remove,
    acknowledges: false,
    ends_lines: false,
    has_devices: false,
    lists_standard_form: false,
    keeps_variables: false,
    has_run_statement: false,
    needs_numbers: false,
};

impl Manner {
    pub fn of(dialect: Dialect) -> &'static Self {
        match dialect {
            Dialect::Minbasic => &Self {
                commands: commands::MINBASIC,
                prompt: "",
                bare_number: Session::edit_line,
                acknowledges: true,
                has_devices: true,
                lists_standard_form: true,
                ..PLAIN
            },
            Dialect::Vintage => &Self { commands: commands::VINTAGE, ..PLAIN },
            Dialect::Bas => &Self {
                commands: commands::BAS,
                bare_number: |session, number| session.delete(number, number),
                lists_standard_form: true,
                has_run_statement: true,
                needs_numbers: true,
                ends_lines: true,
                ..PLAIN
            },
            Dialect::Mini => &Self {
                commands: commands::MINI,
                prompt: ":",
                load: "TRE",
                save: "TWR",
                keeps_variables: true,
                ..PLAIN
            },
            Dialect::Tiny => &Self {
                commands: commands::TINY,
                prompt: ":",
                keeps_variables: true,
                has_run_statement: true,
                ..PLAIN
            },
        }
    }
}
