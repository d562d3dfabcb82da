//! The looks of listings for the Commodore 64 and its kin, and for the Apple II.

use super::Evidence::{self, Disproof, Effect, Proof};
use super::Stranger;
use super::statement::Statement;
use crate::dialect::meaning::Place;
use crate::dialect::meaning::common::*;

const ADVICE: &str = "run it in an emulator, or rewrite what uses the machine; `--dialect vintage` \
                      takes the rest";

pub(super) const COMMODORE: Stranger = Stranger {
    title: "Commodore BASIC",
    evidence: of_commodore,
    has_style: |_, _| false,
    meanings: &[
        KEEPS_FRACTION,
        ROUNDS_DOWN,
        RND_SEEDS,
        RND_IS_FRESH,
        RND_IS_FRACTION,
        RUNS_LOOP_ONCE,
        FIXES_LIMIT,
        SKIPS_AFTER_THEN,
        COLON_ENDS_DATA,
        SEPARATE_ARRAYS,
    ],
    advice: ADVICE,
};

pub(super) const APPLESOFT: Stranger = Stranger {
    title: "Applesoft BASIC",
    evidence: of_applesoft,
    has_style: |_, _| false,
    meanings: &[
        KEEPS_FRACTION,
        TRUE_IS_ONE,
        ROUNDS_DOWN,
        (Place::NumberAsString, "no blank comes before the digits"),
        RND_SEEDS,
        RND_REPEATS,
        RND_IS_FRACTION,
        RUNS_LOOP_ONCE,
        FIXES_LIMIT,
        SKIPS_AFTER_THEN,
        COLON_ENDS_DATA,
        SEPARATE_ARRAYS,
    ],
    advice: ADVICE,
};

/// How listings spell the control characters of Commodore's screen, after a `{`.
#[rustfmt::skip]
const SCREEN_CODES: &[&str] = &[
    "BLK}", "CLEAR}", "CLR}", "CYN}", "DOWN}", "GRN}", "HOME}", "LEFT}", "RIGHT}", "RVON}",
    "RVS ON}", "RVS}", "UP}", "WHITE}", "WHT}", "YEL}",
];

/// Neither machine has these statements, or lines without numbers.
fn is_of_a_pc(statement: &Statement) -> bool {
    !statement.is_numbered
        || statement.is_one_of(&[
            "CLS",
            "DEFINT",
            "KEYOFF",
            "LINEINPUT",
            "LOCATE",
            "LPRINT",
            "WEND",
        ])
}

fn addresses(statement: &Statement) -> impl Iterator<Item = i32> {
    statement.numbers_after("POKE").chain(statement.numbers_after("PEEK("))
}

fn of_commodore(statement: &Statement) -> Option<Evidence> {
    let code = &statement.code;
    // The chips of the C64 and the VIC-20, and the colour of the cursor.
    let is_register = |address| matches!(address, 646 | 36874..=36879 | 53248..=53294 | 54272..=54296 | 56320 | 56321);
    let has_screen_code = || {
        let codes = statement.text.split('{').skip(1).map(str::to_ascii_uppercase);
        !code.is_empty()
            && codes.into_iter().any(|it| SCREEN_CODES.iter().any(|name| it.starts_with(name)))
    };
    let prints = code.starts_with("PRINT") || code.starts_with('?');
    if is_of_a_pc(statement) {
        Some(Disproof)
    } else if addresses(statement).any(is_register) {
        Some(Effect("this reaches the machine's screen, sound or joystick"))
    } else if has_screen_code() {
        Some(Effect("a name in braces stands for a character that controls the screen"))
    } else if prints && code.trim_start_matches(|c| "PRINT?".contains(c)).starts_with("CHR$(147)") {
        Some(Effect("this clears the screen"))
    } else if code.starts_with("SYS")
        && statement.numbers_after("SYS").next().is_some()
        && !code.contains('=')
    {
        Some(Effect("this calls machine code"))
    } else if code == "TI$=\"\"" && statement.text.contains("\"000000\"") {
        Some(Effect("this sets the clock"))
    } else {
        None
    }
}

fn of_applesoft(statement: &Statement) -> Option<Evidence> {
    const BARE: &[&str] = &["FLASH", "GR", "HGR", "HGR2", "HOME", "INVERSE", "NORMAL", "TEXT"];
    const WITH_OPERANDS: &[&str] =
        &["HLIN", "HPLOT", "HTAB", "IN#", "ONERRGOTO", "PR#", "VLIN", "VTAB"];
    let code = &statement.code;
    let is_switch = |address| matches!(address, -16384..=-16285 | 49152 | 49168 | 49200);
    if is_of_a_pc(statement) {
        Some(Disproof)
    } else if BARE.contains(&code.as_str()) || statement.is_one_of(WITH_OPERANDS) {
        Some(Proof)
    } else if code.starts_with("HCOLOR=") && statement.numbers_after("HCOLOR=").any(|it| it < 8) {
        Some(Effect("this sets the colour of drawings"))
    } else if addresses(statement).any(is_switch) {
        Some(Effect("this reaches the machine's keyboard, screen or speaker"))
    } else if code.starts_with("CALL-") {
        Some(Effect("this calls the machine's ROM"))
    } else if code == "D$=CHR$(4)"
        || code.starts_with("PRINTCHR$(4)\"")
        || code.starts_with("PRINTCHR$(4);\"")
    {
        Some(Effect("printing this character starts a command for the disk"))
    } else {
        None
    }
}
