//! Reserved words and names. A reserved word counts only as a whole: `TOTAL` is a name.

use crate::dialects::gw::lower::builtins;

/// Those that are no function, in alphabetical order.
#[rustfmt::skip]
const KEYWORDS: &[&str] = &[
    "AND", "AUTO", "BEEP", "BLOAD", "BSAVE", "CALL", "CALLS", "CHAIN", "CHDIR", "CIRCLE", "CLEAR",
    "CLOSE", "CLS", "COLOR", "COM", "COMMON", "CONT", "DATA", "DEF", "DEFDBL", "DEFINT", "DEFSNG",
    "DEFSTR", "DELETE", "DIM", "DRAW", "EDIT", "ELSE", "END", "ENVIRON", "EQV", "ERASE", "ERROR",
    "FIELD", "FILES", "FOR", "GET", "GOSUB", "GOTO", "IF", "IMP", "INPUT", "IOCTL", "KEY", "KILL",
    "LCOPY", "LET", "LINE", "LIST", "LLIST", "LOAD", "LOCATE", "LOCK", "LPRINT", "LSET", "MERGE",
    "MKDIR", "MOD", "MOTOR", "NAME", "NEW", "NEXT", "NOT", "OFF", "ON", "OPEN", "OPTION", "OR", "OUT",
    "PAINT", "PALETTE", "PCOPY", "POKE", "PRESET", "PRINT", "PSET", "PUT", "RANDOMIZE", "READ", "REM",
    "RENUM", "RESET", "RESTORE", "RESUME", "RETURN", "RMDIR", "RSET", "RUN", "SAVE", "SHELL", "SOUND",
    "STEP", "STOP", "SWAP", "SYSTEM", "THEN", "TO", "TROFF", "TRON", "UNLOCK", "USING", "VIEW", "WAIT",
    "WEND", "WHILE", "WIDTH", "WINDOW", "WRITE", "XOR",
];

/// Only this many characters of a name count.
pub(super) const SIGNIFICANT: usize = 40;

/// A reserved word in a line.
#[derive(Clone, Copy)]
pub(super) struct Word {
    /// Its usual spelling.
    pub spelling: &'static str,
    /// The bytes that it takes up.
    pub length: usize,
}

/// The letters, digits and dots that `text` starts with, if the first is a letter.
pub(super) fn name_at(text: &str) -> &str {
    let length = text.bytes().take_while(|&c| c.is_ascii_alphanumeric() || c == b'.').count();
    if text.starts_with(|c: char| c.is_ascii_alphabetic()) { &text[..length] } else { "" }
}

/// The reserved word that `text` starts with.
pub(super) fn word_at(text: &str) -> Option<Word> {
    let name = name_at(text);
    if name.len() < 2 {
        return None;
    }
    let (upper, rest) = (name.to_ascii_uppercase(), &text[name.len()..]);
    let whole = |spelling: &'static str| Word { spelling, length: spelling.len() };
    match (upper.as_str(), rest.bytes().next()) {
        ("GO", _) => {
            let second = name_at(rest.trim_start());
            let blanks = rest.len() - rest.trim_start().len();
            let spelling = match second.to_ascii_uppercase().as_str() {
                "TO" => "GOTO",
                "SUB" if blanks == 1 => "GOSUB",
                _ => return None,
            };
            Some(Word { spelling, length: name.len() + blanks + second.len() })
        }
        ("SPC", Some(b'(')) => Some(whole("SPC")),
        ("TAB", Some(b'(')) => Some(whole("TAB")),
        _ if upper.starts_with("FN") => Some(whole("FN")),
        _ if upper.strip_prefix("USR").is_some_and(|n| n.len() == 1 && n.parse::<u8>().is_ok()) => {
            Some(Word { spelling: "USR", length: name.len() })
        }
        (_, Some(b'$')) => builtins::find(&(upper + "$")).map(|builtin| whole(builtin.name)),
        _ => match KEYWORDS.binary_search(&upper.as_str()) {
            Ok(position) => Some(whole(KEYWORDS[position])),
            Err(_) => builtins::find(&upper).map(|builtin| whole(builtin.name)),
        },
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_reserved_word_counts_only_as_a_whole() {
        assert!(KEYWORDS.is_sorted());
        let spelling = |text| word_at(text).map(|word| word.spelling);
        let words = ["to 1", "go sub 1", "fnord", "tab(", "usr7(", "mid$(", "print#1", "key(1)"];
        let expected = ["TO", "GOSUB", "FN", "TAB", "USR", "MID$", "PRINT", "KEY"];
        assert_eq!(words.map(spelling), expected.map(Some));
        assert_eq!(
            ["TOTAL", "TO1", "TO.", "GO", "GO  SUB", "TAB (", "MID(", "NAME$"].map(spelling),
            [None; 8]
        );
    }
}
