//! How a dialect's own interpreter keeps programs in files, where that is not plain Unicode text.

use crate::source::encoding::Encoding;

pub(crate) struct Files {
    /// The encoding of a file that is not Unicode.
    pub code_page: Encoding,
    /// Lists a file that only this dialect can read, such as a tokenised one. Its strings are in the
    /// given encoding. `None` for any other file.
    pub list: fn(&[u8], Encoding) -> Option<Listed>,
    /// Joins the lines of a text, with its own line ends, that go on in the next row. `None` if none does.
    pub join_lines: fn(&str) -> Option<String>,
}

/// The text of such a file.
#[derive(Debug)]
pub(crate) struct Listed {
    /// What sets the file apart, as a clause.
    pub form: &'static str,
    /// After a fault, the lines that could be read.
    pub text: String,
    pub fault: Option<Unreadable>,
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Unreadable {
    /// Its author saved it so that it cannot be listed. Holds what the user can do.
    Protected(&'static str),
    /// Holds what is wrong, as a clause.
    Damaged(String),
    /// Its strings or comments are not in the encoding that the user named.
    Malformed(Encoding),
}
