//! The form that a file was in, and the way back from a program's text to bytes in that form.
//!
//! The tools work on plain text. A form is all that reading took away to get it: the encoding, the
//! byte-order mark, each line's end, curly quotes and odd spaces, and the padding after the text.

use super::Source;
use super::encoding::{self, Encoding, Parts, Undecodable};
use super::revision::{self, Revision};

#[derive(Clone, Debug)]
pub struct Form {
    parts: Parts,
    /// The encoding that the user named, with which the file will be read again.
    named: Option<Encoding>,
    /// Encoding the text gives the very bytes that it was decoded from.
    is_reversible: bool,
}

/// Why a text cannot be written in a form. Each completes "cannot rewrite FILE: ".
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum Misfit {
    #[error("some of its bytes would change on the way from {0} and back")]
    Irreversible(Encoding),
    #[error("it is in {0}, which has no `{1}`")]
    Character(Encoding, char),
    #[error("the new text would not be read back as it is")]
    Misread,
}

impl Form {
    /// The form of the file that holds `bytes`.
    pub fn of(bytes: &[u8], named: Option<Encoding>) -> Result<Self, Undecodable> {
        let parts = encoding::take_apart(bytes, named)?;
        let is_reversible = assemble(&parts, &parts.text).is_ok_and(|again| again == bytes);
        Ok(Self { parts, named, is_reversible })
    }

    /// Likewise for a file that was read as `source`. `None` if that is a conversion of it.
    pub fn behind(source: &Source, bytes: &[u8], named: Option<Encoding>) -> Option<Self> {
        let form = || Self::of(bytes, named.or(source.code_page)).ok();
        source.conversion.is_none().then(form)?
    }

    /// The form of a file that does not exist yet.
    pub fn fresh(named: Option<Encoding>) -> Self {
        let parts = Parts {
            encoding: named.unwrap_or(Encoding::UTF_8),
            guessed: false,
            mark: Vec::new(),
            text: String::new(),
            padding: Vec::new(),
        };
        Self { parts, named, is_reversible: true }
    }

    /// Whether the last line has text and no line end.
    pub fn ends_within_line(&self) -> bool {
        let last = self.parts.text.rsplit(['\n', '\r']).next();
        last.is_some_and(|line| !revision::is_blank(line))
    }

    /// The file with `text`, a revision of its plain text, in place of that.
    pub fn rewrite(&self, text: &str, revision: Revision) -> Result<Vec<u8>, Misfit> {
        if !self.is_reversible {
            return Err(Misfit::Irreversible(self.parts.encoding));
        }
        let text = revision::apply(&self.parts.text, text, revision);
        let bytes = assemble(&self.parts, &text)?;
        // An encoding that is guessed, or the place where the text ends, can depend on the text.
        match encoding::take_apart(&bytes, self.named) {
            Ok(again) if again.text == text => Ok(bytes),
            _ => Err(Misfit::Misread),
        }
    }

    /// `text` in UTF-8, for when it does not fit. A mark keeps a named encoding from applying.
    pub fn in_utf8(&self, text: &str) -> Vec<u8> {
        let mark = if self.named.is_some() { "\u{feff}" } else { "" };
        [mark, text].concat().into_bytes()
    }
}

fn assemble(parts: &Parts, text: &str) -> Result<Vec<u8>, Misfit> {
    let body = parts.encoding.encode(text).map_err(|c| Misfit::Character(parts.encoding, c))?;
    Ok([&parts.mark[..], &body, &parts.padding].concat())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn rewrite(bytes: &[u8], named: Option<&str>, text: &str) -> Result<Vec<u8>, Misfit> {
        let form = Form::of(bytes, named.map(|name| name.parse().unwrap())).unwrap();
        form.rewrite(text, Revision::LineForLine)
    }

    #[test]
    fn a_text_that_does_not_fit_is_refused() {
        let refusal = |bytes, named, text| rewrite(bytes, named, text).unwrap_err().to_string();
        assert_eq!(
            refusal(b"1 REM \xe9", None, "1 REM ☃"),
            "it is in windows-1252, which has no `☃`"
        );
        assert_eq!(refusal(b"1 REM", Some("cp437"), "1 REM €"), "it is in CP437, which has no `€`");
        // Half of a surrogate pair, and a character that has two codes.
        assert!(refusal(b"\xff\xfe1\0 \0\0\xd8\n\0", None, "2 \u{fffd}\n").contains("and back"));
        assert!(refusal(b"1 REM \x87\x90", Some("shift_jis"), "2 REM ≒").contains("and back"));
        // Without its last byte the file would be valid UTF-8.
        assert_eq!(rewrite(b"1 REM \xc3\xa9\xe9", None, "1 REM Ã©"), Err(Misfit::Misread));
    }
}
