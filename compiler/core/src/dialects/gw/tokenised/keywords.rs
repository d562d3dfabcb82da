//! The words and signs that a tokenised file stores as one or two bytes.

/// Stretches of consecutive codes: the first code, and the keywords from there on.
#[rustfmt::skip]
const CODES: &[(u16, &[&str])] = &[
    (0x81, &[
        "END", "FOR", "NEXT", "DATA", "INPUT", "DIM", "READ", "LET", "GOTO", "RUN", "IF",
        "RESTORE", "GOSUB", "RETURN", "REM", "STOP", "PRINT", "CLEAR", "LIST", "NEW", "ON", "WAIT",
        "DEF", "POKE", "CONT",
    ]),
    (0x9c, &["OUT", "LPRINT", "LLIST"]),
    (0xa0, &[
        "WIDTH", "ELSE", "TRON", "TROFF", "SWAP", "ERASE", "EDIT", "ERROR", "RESUME", "DELETE",
        "AUTO", "RENUM", "DEFSTR", "DEFINT", "DEFSNG", "DEFDBL", "LINE", "WHILE", "WEND", "CALL",
    ]),
    (0xb7, &[
        "WRITE", "OPTION", "RANDOMIZE", "OPEN", "CLOSE", "LOAD", "MERGE", "SAVE", "COLOR", "CLS",
        "MOTOR", "BSAVE", "BLOAD", "SOUND", "BEEP", "PSET", "PRESET", "SCREEN", "KEY", "LOCATE",
    ]),
    (0xcc, &[
        "TO", "THEN", "TAB(", "STEP", "USR", "FN", "SPC(", "NOT", "ERL", "ERR", "STRING$", "USING",
        "INSTR", "'", "VARPTR", "CSRLIN", "POINT", "OFF", "INKEY$",
    ]),
    (0xe6, &[
        ">", "=", "<", "+", "-", "*", "/", "^", "AND", "OR", "XOR", "EQV", "IMP", "MOD", "\\",
    ]),
    (0xfd81, &["CVI", "CVS", "CVD", "MKI$", "MKS$", "MKD$"]),
    (0xfd8b, &["EXTERR"]),
    (0xfe81, &[
        "FILES", "FIELD", "SYSTEM", "NAME", "LSET", "RSET", "KILL", "PUT", "GET", "RESET",
        "COMMON", "CHAIN", "DATE$", "TIME$", "PAINT", "COM", "CIRCLE", "DRAW", "PLAY", "TIMER",
        "ERDEV", "IOCTL", "CHDIR", "MKDIR", "RMDIR", "SHELL", "ENVIRON", "VIEW", "WINDOW", "PMAP",
        "PALETTE", "LCOPY", "CALLS",
    ]),
    (0xfea4, &["NOISE", "PCOPY", "TERM", "LOCK", "UNLOCK"]),
    (0xff81, &[
        "LEFT$", "RIGHT$", "MID$", "SGN", "INT", "ABS", "SQR", "RND", "SIN", "LOG", "EXP", "COS",
        "TAN", "ATN", "FRE", "INP", "POS", "LEN", "STR$", "VAL", "ASC", "CHR$", "PEEK", "SPACE$",
        "OCT$", "HEX$", "LPOS", "CINT", "CSNG", "CDBL", "FIX", "PEN", "STICK", "STRIG", "EOF",
        "LOC", "LOF",
    ]),
];

/// Only the PCjr and the Tandy 1000 reserve these.
const UNRESERVED: [&str; 2] = ["NOISE", "TERM"];

/// The keyword that `bytes` start with, and the bytes after it.
pub(super) fn take(bytes: &[u8]) -> Option<(&'static str, &[u8])> {
    let (code, rest) = match *bytes {
        [page @ 0xfd..=0xff, code, ref rest @ ..] => (u16::from_be_bytes([page, code]), rest),
        [code, ref rest @ ..] => (code.into(), rest),
        [] => return None,
    };
    let (first, words) = CODES.iter().rfind(|&&(first, _)| first <= code)?;
    Some((words.get(usize::from(code - first))?, rest))
}

/// Whether a name spelled `word`, in front of the byte `next`, would be read as a keyword.
pub(super) fn is_reserved(word: &[u8], next: Option<u8>) -> bool {
    let keywords = CODES.iter().flat_map(|&(_, words)| words);
    keywords.filter(|keyword| !UNRESERVED.contains(keyword)).any(|keyword| {
        keyword.as_bytes().split_at_checked(word.len()).is_some_and(|(start, end)| {
            start.eq_ignore_ascii_case(word)
                && (end.is_empty() || (end == b"$" && next == Some(b'$')))
        })
    })
}
