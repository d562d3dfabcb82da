//! How a dialect lists a program.

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Spacing {
    /// `LET A = B + 1, C = 2`
    Open,
    /// `let a=b+1`
    Tight,
}

#[derive(Clone, Copy)]
pub(crate) struct Style {
    pub spacing: Spacing,
    pub upper_case_keywords: bool,
    /// Otherwise names, those of built-in functions included, stay as they were typed.
    pub upper_case_names: bool,
    /// `A0` is listed as `A`.
    pub implied_zero: bool,
    /// A number stays as it was typed, since how many digits it has decides its type.
    pub keeps_numbers: bool,
    /// `FN A` is listed as `FNA`.
    pub joins_fn: bool,
    /// The numbers that `ERL` is compared with are those of lines, and change with them.
    pub renumbers_erl: bool,
    /// The dialect's own interpreter loads no line without a number, not even a comment.
    pub numbers_comments: bool,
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
    /// The dialect's own interpreter loads no line of more characters. One that its layout would take
    /// past this stays as it was typed.
    pub longest_line: usize,
    /// Where renumbering starts unless told otherwise.
    pub first_line: u32,
}

impl Style {
    pub const PLAIN: Self = Self {
        spacing: Spacing::Open,
        upper_case_keywords: true,
        upper_case_names: true,
        implied_zero: false,
        keeps_numbers: false,
        joins_fn: false,
        renumbers_erl: false,
        numbers_comments: false,
        explicit_goto: false,
        brackets_are_parentheses: false,
        number_width: 0,
        gap: 1,
        paragraphs: false,
        parts_stand_alone: false,
        jumps_only: false,
        longest_line: usize::MAX,
        first_line: 10,
    };

    pub fn can_load(&self, line: &str) -> bool {
        line.chars().count() <= self.longest_line
    }
}
