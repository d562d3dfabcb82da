//! How each dialect lists a program.

use crate::dialect::{Dialect, Options};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Spacing {
    /// `LET A = B + 1, C = 2`
    Open,
    /// `let a=b+1`
    Tight,
}

#[derive(Clone, Copy)]
pub(super) struct Style {
    pub spacing: Spacing,
    pub upper_case_keywords: bool,
    /// Otherwise names, those of built-in functions included, stay as they were typed.
    pub upper_case_names: bool,
    /// `A0` is listed as `A`.
    pub implied_zero: bool,
    /// `THEN 10` is listed as `THEN GOTO 10`.
    pub explicit_goto: bool,
    /// `A[1]` is listed as `A(1)`.
    pub brackets_are_parentheses: bool,
    /// Line numbers are set flush right in at least this many columns.
    pub number_width: usize,
    /// The blanks after a line's number.
    pub gap: usize,
    /// An empty line goes before each comment or label that is in no block.
    pub paragraphs: bool,
    /// A part of the program is listed as if nothing came before it.
    pub parts_stand_alone: bool,
    /// The cross-reference leaves out `RESTORE` and the like.
    pub jumps_only: bool,
    pub highest_line: u32,
    /// Where renumbering starts unless told otherwise.
    pub first_line: u32,
}

impl Style {
    pub fn of(dialect: Dialect, options: &Options) -> Self {
        let plain = Self {
            spacing: Spacing::Open,
            upper_case_keywords: true,
            upper_case_names: true,
            implied_zero: false,
            explicit_goto: false,
            brackets_are_parentheses: false,
            number_width: 0,
            gap: 1,
            paragraphs: false,
            parts_stand_alone: false,
            jumps_only: false,
            highest_line: dialect.highest_line(),
            first_line: 10,
        };
        match dialect {
            Dialect::Minbasic => Self {
                implied_zero: true,
                number_width: 5,
                gap: 2,
                paragraphs: true,
                parts_stand_alone: true,
                first_line: 100,
                ..plain
            },
            Dialect::Bas => Self {
                spacing: Spacing::Tight,
                upper_case_keywords: options.uppercase,
                upper_case_names: false,
                explicit_goto: true,
                brackets_are_parentheses: true,
                jumps_only: true,
                ..plain
            },
            Dialect::Vintage | Dialect::Mini | Dialect::Tiny => plain,
        }
    }
}

impl Dialect {
    /// The greatest number that a line may have.
    pub fn highest_line(self) -> u32 {
        match self {
            Self::Minbasic | Self::Tiny => 32767,
            Self::Mini => 65534,
            Self::Vintage | Self::Bas => i32::MAX as u32,
        }
    }
}
