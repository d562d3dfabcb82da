//! The looks of QBasic and QuickBASIC.

use super::statement::{Statement, after_each};
use super::{Evidence, Stranger};
use crate::dialect::meaning::Place;
use crate::dialect::meaning::common::*;
use crate::source::Source;
use crate::syntax::line::{Outline, Token, TokenKind, is_mostly_unnumbered, tokens};

pub(super) const QBASIC: Stranger = Stranger {
    title: "QBasic",
    evidence: |statement| match statement.text {
        "END SUB" | "END FUNCTION" => Some(Evidence::Hint),
        _ => is_own(statement).then_some(Evidence::Proof),
    },
    has_style,
    meanings: &[
        KEEPS_FRACTION,
        KEEPS_PRODUCT,
        CINT_ROUNDS,
        MOD_BINDS_LOOSELY,
        MOD_ROUNDS,
        HEXADECIMAL_IS_SIGNED,
        RND_REPEATS,
        RND_IS_FRACTION,
        SKIPS_LOOP,
        FIXES_LIMIT,
        DEFINT_BY_LETTER,
        ERRORS_OF_MICROSOFT,
        FILES_NEVER_WRAP,
        WHOLE_NAMES,
        (Place::Parameter, "it changes the caller's variable too"),
        (Place::SharedVariable, "each procedure has its own variable of this name"),
    ],
    advice: "QB64 and FreeBASIC compile it; the closest dialect of bascc is Bas",
};

#[rustfmt::skip]
const DECLARATIONS: &[&str] = &[
    "COMMON SHARED ", "CONST ", "DECLARE FUNCTION ", "DECLARE SUB ", "DEFLNG ", "DIM SHARED ",
    "END TYPE", "REDIM ", "SHARED ", "STATIC ",
];

const TYPES: &[&str] = &[" AS DOUBLE", " AS INTEGER", " AS LONG", " AS SINGLE", " AS STRING"];

/// Statements of the PC that no dialect of bascc takes without a line number.
#[rustfmt::skip]
const OF_THE_PC: &[&str] = &[
    "BEEP", "CIRCLE(", "DEFSEG", "DEFSNG", "DRAW\"", "KEYOFF", "LINE(", "PAINT(", "PALETTE",
    "PLAY\"", "PSET(", "SCREEN", "VIEWPRINT",
];

/// The keywords and functions that QBasic shares with the dialects that need no line numbers.
#[rustfmt::skip]
const WORDS: &[&str] = &[
    "'", "ABS", "ACCESS", "APPEND", "AS", "ASC", "ATN", "BINARY", "CALL", "CASE", "CASE ELSE",
    "CHDIR", "CHR$", "CINT", "CLEAR", "CLOSE", "CLS", "COLOR", "COMMAND$", "COS", "CVD", "CVI",
    "CVS", "DATA", "DATE$", "DEF", "DEFDBL", "DEFINT", "DEFSTR", "DIM", "DO", "ELSE", "ELSEIF",
    "END", "END FUNCTION", "END IF", "END SELECT", "ENVIRON", "ENVIRON$", "EOF", "ERASE", "ERL",
    "ERR", "EXIT DO", "EXIT FOR", "EXIT FUNCTION", "EXP", "FIELD", "FIX", "FN", "FOR", "FREEFILE",
    "FUNCTION", "GET", "GOSUB", "GOTO", "HEX$", "IF", "INKEY$", "INP", "INPUT", "INPUT$", "INSTR",
    "INT", "IS", "KILL", "LCASE$", "LEFT$", "LEN", "LET", "LINE INPUT", "LOC", "LOCATE", "LOCK",
    "LOF", "LOG", "LOOP", "LPRINT", "LSET", "LTRIM$", "MID$", "MKD$", "MKDIR", "MKI$", "MKS$",
    "NAME", "NEXT", "OCT$", "ON", "ON ERROR", "OPEN", "OPTION BASE", "OUT", "OUTPUT", "PEEK",
    "POKE", "POS", "PRINT", "PUT", "RANDOM", "RANDOMIZE", "READ", "REM", "RESTORE", "RESUME",
    "RETURN", "RIGHT$", "RND", "RSET", "RTRIM$", "RUN", "SELECT CASE", "SGN", "SHELL", "SIN",
    "SLEEP", "SPACE$", "SPC", "SQR", "STEP", "STOP", "STR$", "STRING$", "SUB", "SUBEND",
    "SUBEXIT", "SWAP", "SYSTEM", "TAB", "TAN", "THEN", "TIME$", "TIMER", "TO", "UCASE$", "UNTIL",
    "USING", "VAL", "WEND", "WHILE", "WIDTH", "WRITE",
];

fn is_own(statement: &Statement) -> bool {
    let words = statement.words.trim_end();
    let is_metacommand = || {
        let rest = statement.text.strip_prefix('\'').or(statement.text.strip_prefix("REM "));
        let command = rest.and_then(|rest| rest.trim_start().strip_prefix('$'));
        command.is_some_and(|it| {
            ["DYNAMIC", "INCLUDE", "STATIC"].iter().any(|word| it.starts_with(word))
        })
    };
    let declares =
        |start: &&str| words.strip_prefix(start).is_some_and(|it| !it.starts_with(['=', '(']));
    let ends_name = |rest: &str| rest.is_empty() || rest.starts_with([',', ')', ' ', '*']);
    let has_type = |name: &&str| after_each(words, name).next().is_some_and(ends_name);
    let jumps_to_label = || {
        let target = words.strip_prefix("GOTO ").or(words.strip_prefix("GOSUB "));
        target.is_some_and(|name| name.len() > 2 && name.bytes().all(|c| c.is_ascii_alphabetic()))
    };
    DECLARATIONS.iter().any(declares)
        || after_each(words, " AS ").next().is_some() && TYPES.iter().any(has_type)
        || is_metacommand()
        || words.starts_with("SUB ") && words.ends_with(" STATIC")
        || !statement.is_numbered && (statement.is_one_of(OF_THE_PC) || jumps_to_label())
}

/// Whether most lines have no number, all words are QBasic's, and the capitals are as its editor or
/// QB64's leaves them: in the head of a procedure, or in every keyword.
fn has_style(source: &Source, lines: &[Outline]) -> bool {
    let word = |token: &Token| match token.kind {
        TokenKind::Keyword(word) | TokenKind::Builtin(word) => {
            Some((word, source.slice(token.span)))
        }
        _ => None,
    };
    let words = || tokens(lines).filter_map(word);
    is_mostly_unnumbered(lines)
        && lines.iter().all(|line| line.strings_opened_by('\'', source) == 0)
        && words().all(|(word, _)| WORDS.binary_search(&word).is_ok())
        && (words().any(|(_, typed)| matches!(typed, "SUB" | "Sub" | "FUNCTION" | "Function"))
            || words().all(|(word, typed)| word == typed && word != "LET"))
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_words_can_be_searched() {
        assert!(super::WORDS.is_sorted());
    }
}
