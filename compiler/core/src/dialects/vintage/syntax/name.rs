//! What counts in a name: its first two letters, its first digit and its suffix.

/// What a variable holds or a function gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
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

/// Whether some characters of `spelling` do not count.
pub(crate) fn has_surplus(spelling: &str) -> bool {
    let count = |class: fn(&u8) -> bool| spelling.bytes().filter(class).count();
    spelling.len() > 2 && (count(u8::is_ascii_alphabetic) > 2 || count(u8::is_ascii_digit) > 1)
}

/// The characters of `spelling` that tell it from other names, in upper case.
pub(crate) fn significant(spelling: &str) -> String {
    if !has_surplus(spelling) {
        return spelling.to_ascii_uppercase();
    }
    let digits = spelling.trim_start_matches(|c: char| c.is_ascii_alphabetic());
    let suffix = digits.trim_start_matches(|c: char| c.is_ascii_digit());
    let letters = &spelling[..(spelling.len() - digits.len()).min(2)];
    let digit = &digits[..(digits.len() - suffix.len()).min(1)];
    [letters, digit, suffix].concat().to_ascii_uppercase()
}
