//! The reserved words, which are found even in the middle of a name.

use super::ast::Builtin;

#[derive(Clone, Copy, Debug)]
pub(super) struct Word {
    pub spelling: &'static str,
    pub role: Role,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    /// It starts a statement.
    Command,
    /// It stands inside a statement, or is an operator.
    Particle,
    Function(Builtin),
}

impl Word {
    pub fn is_command(&self) -> bool {
        self.role == Role::Command
    }
}

/// The reserved word that `text` starts with.
pub(super) fn at_start_of(text: &str) -> Option<Word> {
    use Builtin::*;
    use Role::*;
    let [first, second, ..] = *text.as_bytes() else {
        return None;
    };
    if !second.is_ascii_alphabetic() {
        return None;
    }
    // A word comes before any that it starts with.
    let words: &[(&str, Role)] = match first.to_ascii_uppercase() {
        b'A' => &[
            ("ABS", Function(Abs)),
            ("AND", Particle),
            ("ASC", Function(Asc)),
            ("ATN", Function(Atn)),
        ],
        b'C' => &[("CHR$", Function(Chr)), ("COS", Function(Cos))],
        b'D' => &[("DATA", Command), ("DEF", Command), ("DIM", Command)],
        b'E' => &[("ELSEIF", Command), ("ELSE", Command), ("END", Command), ("EXP", Function(Exp))],
        b'F' => &[("FN", Particle), ("FOR", Command)],
        b'G' => &[("GOSUB", Command), ("GOTO", Command), ("GO", Command)],
        b'I' => &[("IF", Command), ("INPUT", Command), ("INT", Function(Int))],
        b'L' => &[
            ("LEFT$", Function(Left)),
            ("LEN", Function(Len)),
            ("LET", Command),
            ("LOG", Function(Log)),
        ],
        b'M' => &[("MAINTAINER", Command), ("MID$", Function(Mid))],
        b'N' => &[("NEXT", Command), ("NOT", Particle)],
        b'O' => &[("ON", Command), ("OPTION", Command), ("OR", Particle)],
        b'P' => &[("PRINT", Command)],
        b'R' => &[
            ("RANDOMIZE", Command),
            ("READ", Command),
            ("REM", Command),
            ("RESTORE", Command),
            ("RETURN", Command),
            ("RIGHT$", Function(Right)),
            ("RND", Function(Rnd)),
        ],
        b'S' => &[
            ("SGN", Function(Sgn)),
            ("SIN", Function(Sin)),
            ("SPC", Function(Spc)),
            ("SQR", Function(Sqr)),
            ("STEP", Particle),
            ("STOP", Command),
            ("STR$", Function(Str)),
            ("SUB", Particle),
            ("SYSTEM", Command),
        ],
        b'T' => {
            &[("TAB", Function(Tab)), ("TAN", Function(Tan)), ("THEN", Particle), ("TO", Particle)]
        }
        b'V' => &[("VAL", Function(Val))],
        _ => &[],
    };
    let comes_next = |spelling: &str| {
        let ahead = text.as_bytes().get(..spelling.len());
        ahead.is_some_and(|ahead| ahead.eq_ignore_ascii_case(spelling.as_bytes()))
    };
    let &(spelling, role) = words.iter().find(|(spelling, _)| comes_next(spelling))?;
    Some(Word { spelling, role })
}
