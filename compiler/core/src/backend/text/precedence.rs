//! Puts parentheses where C and Rust need them, and where their compilers or readers would miss them.

use std::fmt;

/// The text of an expression, and how tightly it holds together.
pub(in crate::backend) struct Code {
    text: String,
    level: Level,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::backend) enum Level {
    /// A choice between two values.
    Choice,
    Logic,
    Comparison,
    Bits,
    Sum,
    Product,
    /// Under a prefix operator or a cast.
    Prefix,
    Atom,
}

impl Code {
    pub fn new(level: Level, text: impl Into<String>) -> Self {
        Self { text: text.into(), level }
    }

    pub fn atom(text: impl Into<String>) -> Self {
        Self::new(Level::Atom, text)
    }

    /// A literal that may start with a minus sign.
    pub fn number(text: String) -> Self {
        Self::new(if text.starts_with('-') { Level::Prefix } else { Level::Atom }, text)
    }

    pub fn call(function: &str, arguments: impl IntoIterator<Item = Code>) -> Self {
        let arguments: Vec<String> = arguments.into_iter().map(|argument| argument.text).collect();
        Self::atom(format!("{function}({})", arguments.join(", ")))
    }

    pub fn prefix(sign: &str, operand: Code) -> Self {
        Self::new(Level::Prefix, format!("{sign}{}", operand.at_least(Level::Atom)))
    }

    pub fn infix(left: Code, sign: &str, right: Code) -> Self {
        let (level, left_needs, right_needs) = match sign {
            "*" | "/" | "%" => (Level::Product, Level::Product, Level::Prefix),
            "+" | "-" => (Level::Sum, Level::Sum, Level::Product),
            "&" | "|" | "^" => (Level::Bits, Level::Prefix, Level::Prefix),
            "&&" | "||" => (Level::Logic, Level::Comparison, Level::Comparison),
            _ => (Level::Comparison, Level::Sum, Level::Sum),
        };
        Self::new(
            level,
            format!("{} {sign} {}", left.at_least(left_needs), right.at_least(right_needs)),
        )
    }

    /// The text, in parentheses if it is looser than `level`.
    pub fn at_least(self, level: Level) -> String {
        if self.level < level { format!("({})", self.text) } else { self.text }
    }
}

impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}
