//! What counts in a name: its first two letters, its first digit and its suffix.

/// What a variable holds or a function gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Number,
    /// A number that is rounded when it is stored.
    Whole,
    String,
}

impl Kind {
    /// `name` has the usual suffix for its type, whichever `OPTION PUNCT` chose.
    pub fn of(name: &str) -> Self {
        match name.as_bytes().last() {
            Some(b'$') => Self::String,
            Some(b'%' | b'&' | b'~' | b'@') => Self::Whole,
            _ => Self::Number,
        }
    }
}

/// The characters of `spelling` that tell it from other names, in upper case.
pub(crate) fn significant(spelling: &str) -> String {
    let digits = spelling.trim_start_matches(|c: char| c.is_ascii_alphabetic());
    let suffix = digits.trim_start_matches(|c: char| c.is_ascii_digit());
    let mut name = String::with_capacity(4);
    name.push_str(&spelling[..(spelling.len() - digits.len()).min(2)]);
    name.push_str(&digits[..(digits.len() - suffix.len()).min(1)]);
    name.push_str(suffix);
    name.make_ascii_uppercase();
    name
}
