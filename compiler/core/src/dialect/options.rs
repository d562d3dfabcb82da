//! The options that change what a program means.

use super::Dialect;
use super::linking::Linkage;

/// What the user chose for the front end. A dialect ignores the switches of the others.
#[derive(Clone, Debug, Default)]
pub struct Options {
    /// `None` leaves the choice to detection.
    pub dialect: Option<Dialect>,
    /// The last line of the source is an unnumbered direct line, where execution starts. Variables
    /// hold whatever earlier commands left in them.
    pub interactive: bool,
    /// The program will run on the interpreter, which can load other programs.
    pub interpreted: bool,
    /// The program is one of several in its executable.
    pub linkage: Option<Linkage>,
    /// Keep no frame of the control stack out of it, even where its pairing is proved.
    pub general_form: bool,
    /// Leave comments, source lines and label names out of the result.
    pub obfuscate: bool,
    /// MINBASIC: upper-case string literals and input.
    pub fold_case: bool,
    /// MINBASIC: accept `DIM` sizes that are known only at run time.
    pub dynamic_dim: bool,
    /// Vintage BASIC: 64-bit numbers. GW-BASIC: functions that give doubles.
    pub double: bool,
    /// Bas: a backslash separates statements.
    pub backslash_colon: bool,
    /// Bas and GW-BASIC: the file that `LPRINT` writes to.
    pub printer: Option<String>,
    /// Bas and GW-BASIC: no shell and no editor. GW-BASIC: no file outside the starting folder.
    pub restricted: bool,
    /// Bas: list keywords in upper case.
    pub uppercase: bool,
    /// GW-BASIC: a syntax error is a warning, and an error when it is reached.
    pub defer_errors: bool,
    /// GW-BASIC: the screen can be saved as a picture even if the program does not draw.
    pub picture: bool,
    /// GW-BASIC: the most statements that run in a second.
    pub pace: Option<std::num::NonZeroU32>,
}
