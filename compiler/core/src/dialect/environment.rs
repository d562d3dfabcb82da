//! How the interactive environment behaves in a dialect, as data.

use std::path::{Path, PathBuf};

use bascc_runtime::internal::{Error, Result, Runtime, Text};

pub struct Environment {
    /// Its commands, besides those that all dialects have.
    pub commands: &'static [(&'static str, Command)],
    /// Shown only on a terminal.
    pub prompt: &'static str,
    /// The commands that load and save a program.
    pub load: &'static str,
    pub save: &'static str,
    pub bare_number: BareNumber,
    /// If every line gets `OK` or an error on standard output, the form of such an error.
    pub acknowledgement: Option<fn(&Error) -> String>,
    /// A line of output that is left open is ended before the next command.
    pub ends_lines: bool,
    /// With these, files named on the command line are opened as devices, not loaded.
    pub devices: Option<&'static Devices>,
    /// `--fold-case` applies to the lines that are typed.
    pub folds_case: bool,
    /// `LIST` shows the standard form of a line, not what was typed.
    pub lists_standard_form: bool,
    /// `RUN` leaves the variables as they are.
    pub keeps_variables: bool,
    /// `RUN` is also a statement, which can start at an unnumbered line.
    pub has_run_statement: bool,
    /// `RUN line` is that statement too, and not just a jump.
    pub run_takes_line: bool,
    /// No line can be stored by its number while some lines have none.
    pub needs_numbers: bool,
    /// The name of a program matches in any letter case, and may leave out its `.bas`.
    pub has_dos_names: bool,
}

impl Environment {
    pub(crate) const PLAIN: Self = Self {
        commands: &[],
        prompt: "> ",
        load: "LOAD",
        save: "SAVE",
        bare_number: BareNumber::Removes,
        acknowledgement: None,
        ends_lines: false,
        devices: None,
        folds_case: false,
        lists_standard_form: false,
        keeps_variables: false,
        has_run_statement: false,
        run_takes_line: false,
        needs_numbers: false,
        has_dos_names: false,
    };
}

/// What a line number by itself does to its line.
#[derive(Clone, Copy)]
pub enum BareNumber {
    /// Removes it, if it is there.
    Removes,
    /// Removes it, and is an error if it is not there.
    Deletes,
    Edits,
}

/// All that the environment can do. A dialect gives names to those that it has.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Command {
    ClearScreen,
    ClearVariables,
    Compile,
    CopyLines,
    /// Takes a first and a last line.
    DeleteLines,
    /// Takes a range such as `10-50`.
    DeleteRange,
    EditLine,
    /// Hands the program to the user's editor.
    EditOutside,
    /// Erases the program and keeps the variables.
    EraseProgram,
    Insert,
    /// Lists from a line that must exist.
    ListExisting,
    ListFrom,
    ListRange,
    ListToPrinter,
    Load,
    /// Takes `,R` to run the program too.
    LoadOrRun,
    /// Adds the lines of a file to the program.
    Merge,
    MoveLines,
    /// Erases the program and the variables, and runs this statement.
    New(&'static str),
    /// Numbers the lines that are typed next, which replace any that are there.
    NumberLines,
    Quit,
    Renumber,
    RenumberEvenly,
    /// Takes the new number, the first line to get one, and the step.
    RenumberFromLine,
    Run,
    RunLineOrFile,
    Save,
    /// Takes the `,A` that asks for text, which is all that it writes.
    SaveAsText,
    Search,
    ShowPage,
    ShowSize,
    /// Goes this many pages on.
    TurnPage(i8),
    Unnumber,
    Xref,
}

/// The routines for a dialect's numbered devices, which outlive its programs.
pub struct Devices {
    pub attach: fn(&mut Runtime, i64, &Path) -> Result,
    pub path: fn(&mut Runtime, i64) -> Result<PathBuf>,
    /// The files of all that are open.
    pub paths: fn(&Runtime) -> Vec<PathBuf>,
    pub rewind: fn(&mut Runtime, i64) -> Result,
    pub go_to_end: fn(&mut Runtime, i64) -> Result,
    /// Reads from the device that a program chose for input. Gives `false` if that has no line.
    pub read_command: fn(&mut Runtime, &mut Text) -> Result<bool>,
    /// Writes to the device that a program chose for output.
    pub print: fn(&mut Runtime, &[u8]) -> Result,
    pub select_standard_output: fn(&mut Runtime) -> Result,
}
