//! The kinds of place at which BASICs differ in values or flow, and the usual things to do there.
//!
//! A dialect lists what it does at each kind that it has, as a clause for the note that tells of a
//! guess. Two dialects agree at a place if they give the same clause.

use crate::source::Span;

/// A place in a program.
pub(crate) type Occurrence = (Place, Span);

/// What a dialect does at each kind of place.
pub(crate) type Meanings = &'static [(Place, &'static str)];

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Place {
    /// `7/2`
    Division,
    /// `200*200`
    LargeProduct,
    /// A comparison, `AND`, `OR` or `NOT` whose result is assigned or printed.
    TruthValue,
    /// A fraction as a subscript, in a `%` variable, or wherever else a whole number is due.
    Rounding,
    Cint,
    /// `A MOD B*C`, `A\B*C`
    ModPrecedence,
    /// `7.6 MOD 3`
    ModOfFraction,
    /// `&HFFFF`
    HighHexadecimal,
    /// `STR$(1)`
    NumberAsString,
    RndOfNegative,
    RndOfZero,
    RndOfOne,
    RndOfMore,
    /// A `FOR` whose start may lie past its limit.
    EmptyLoop,
    /// A `FOR` whose limit may change while it runs.
    MovingLimit,
    /// A `DEFINT` whose letters start a longer name, or that of an array.
    DefInt,
    /// `ERR`
    ErrorNumber,
    /// `IF A THEN 10:PRINT`
    AfterThenLine,
    /// `DATA 1:PRINT`
    ColonAfterData,
    /// `DATA 1D3`
    ExponentInData,
    /// `DATA 5!`
    SuffixInData,
    /// `DATA &H1F`
    RadixInData,
    /// `DATA A ,B`
    BlankInData,
    /// `INPUT A,B`
    InputOfSeveral,
    /// `INPUT A`
    InputOfNumber,
    /// `PRINT #1,A$`
    FileWidth,
    /// `LPRINT`, or the name of a device in `OPEN`.
    Device,
    /// `MKI$` and its like.
    NumberAsBytes,
    /// An array that reaches over another variable.
    Overlap,
    /// Two names that start alike.
    LongNames,
    /// A procedure's assignment to its parameter.
    Parameter,
    /// A variable that both a procedure and the main program use.
    SharedVariable,
}

impl Place {
    /// What a note calls such a place.
    pub fn title(self) -> &'static str {
        use Place::*;
        match self {
            Division => "division",
            LargeProduct => "product",
            TruthValue => "truth value",
            Rounding => "fraction",
            Cint => "`CINT`",
            ModPrecedence | ModOfFraction => "operator",
            HighHexadecimal => "number",
            ExponentInData | SuffixInData | RadixInData | BlankInData => "item",
            NumberAsString | NumberAsBytes => "conversion",
            RndOfNegative | RndOfZero | RndOfOne | RndOfMore => "`RND`",
            EmptyLoop | MovingLimit => "loop",
            DefInt => "`DEFINT`",
            ErrorNumber => "`ERR`",
            AfterThenLine => "statement",
            ColonAfterData => "colon",
            InputOfSeveral | InputOfNumber => "`INPUT`",
            FileWidth => "`PRINT #`",
            Device => "device",
            Overlap => "array",
            LongNames => "name",
            Parameter => "assignment",
            SharedVariable => "variable",
        }
    }
}

/// What several dialects do.
pub(crate) mod common {
    use super::Place::{self, *};

    type Meaning = (Place, &'static str);

    pub const KEEPS_FRACTION: Meaning = (Division, "the quotient keeps its fraction");
    pub const DROPS_FRACTION: Meaning = (Division, "the quotient loses its fraction");
    pub const KEEPS_PRODUCT: Meaning = (LargeProduct, "numbers may pass 32767");
    pub const WRAPS_PRODUCT: Meaning = (LargeProduct, "numbers wrap around at 32767");
    pub const TRUE_IS_MINUS_ONE: Meaning = (TruthValue, "true is -1, and logic works bit by bit");
    pub const TRUE_IS_ONE: Meaning = (TruthValue, "true is 1");
    pub const ROUNDS: Meaning = (Rounding, "it is rounded to the nearest whole number");
    pub const ROUNDS_DOWN: Meaning = (Rounding, "it is rounded down");
    pub const CINT_ROUNDS: Meaning = (Cint, "it rounds to the nearest whole number");
    pub const MOD_BINDS_LOOSELY: Meaning =
        (ModPrecedence, "`*` and `/` come before `\\` and `MOD`");
    pub const MOD_ROUNDS: Meaning = (ModOfFraction, "its operands are rounded first");
    pub const HEXADECIMAL_IS_SIGNED: Meaning = (HighHexadecimal, "it is negative");
    pub const STR_HAS_BLANK: Meaning = (NumberAsString, "a blank stands in place of a plus sign");
    pub const RND_SEEDS: Meaning = (RndOfNegative, "a negative argument starts a fixed sequence");
    pub const RND_REPEATS: Meaning = (RndOfZero, "`RND(0)` repeats the last number");
    pub const RND_IS_FRESH: Meaning = (RndOfZero, "`RND(0)` is a new number between 0 and 1");
    pub const RND_ONE_IS_FRACTION: Meaning = (RndOfOne, "`RND(1)` is between 0 and 1");
    pub const RND_ONE_IS_ZERO: Meaning = (RndOfOne, "`RND(1)` is always 0");
    pub const RND_IS_FRACTION: Meaning = (RndOfMore, "`RND(n)` is between 0 and 1");
    pub const RND_IS_BELOW: Meaning = (RndOfMore, "`RND(n)` is a whole number from 0 to n-1");
    pub const RUNS_LOOP_ONCE: Meaning = (EmptyLoop, "it runs once if it starts past its limit");
    pub const SKIPS_LOOP: Meaning = (EmptyLoop, "it is skipped if it starts past its limit");
    pub const FIXES_LIMIT: Meaning = (MovingLimit, "its limit is evaluated once");
    pub const DEFINT_BY_LETTER: Meaning =
        (DefInt, "it covers all names that start with its letters");
    pub const ERRORS_OF_MICROSOFT: Meaning =
        (ErrorNumber, "errors have Microsoft's numbers, from 1");
    pub const SKIPS_AFTER_THEN: Meaning = (AfterThenLine, "nothing after `THEN line` ever runs");
    pub const COLON_ENDS_DATA: Meaning = (ColonAfterData, "it ends the `DATA`");
    pub const DATA_TAKES_SUFFIX: Meaning = (SuffixInData, "it can be read as a number");
    pub const DATA_TAKES_RADIX: Meaning = (RadixInData, "it can be read as a number");
    pub const DATA_IS_TRIMMED: Meaning = (BlankInData, "the blanks at its end are dropped");
    pub const INPUT_TAKES_COMMAS: Meaning = (InputOfSeveral, "one line may hold all the values");
    pub const INPUT_TAKES_LINES: Meaning = (InputOfSeveral, "each value takes a line of its own");
    pub const INPUT_TAKES_FRACTIONS: Meaning = (InputOfNumber, "the number may have a fraction");
    pub const FILES_NEVER_WRAP: Meaning = (FileWidth, "a line of a file may have any length");
    pub const SEPARATE_ARRAYS: Meaning = (Overlap, "each array has storage of its own");
    pub const WHOLE_NAMES: Meaning = (LongNames, "the whole of a name counts");
    pub const SHORT_NAMES: Meaning = (LongNames, "names that start alike are one variable");
}
