//! The files that GW-BASIC saves: tokenised, or text in code page 437.

use bascc_runtime::internal::routines::gw::glyph;

use super::tokenised;
use crate::dialect::files::{Files, Listed};
use crate::source::encoding::Encoding;

pub(super) const FILES: Files = Files {
    code_page: Encoding::CP437,
    list: |file, encoding| tokenised::list(file, encoding).or_else(|| cut_at_nuls(file, encoding)),
    join_lines,
};

/// GW-BASIC loads no text file with a line of more characters.
pub(super) const LONGEST_LINE: usize = 255;

/// What a text file has where the user typed Ctrl-Enter, which breaks the row and not the line.
const CONTINUATION: &str = "\n\r";

/// The part of a line that a character is in.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Part {
    Code,
    Data,
    Comment,
}

/// `line` without control characters, but for tabs. A line feed between words becomes a blank, and
/// any other the picture that the PC has for it, which in a string stands for the same byte.
pub(super) fn make_visible(line: &str) -> String {
    let (mut part, mut is_quoted) = (Part::Code, false);
    let mut text = String::with_capacity(line.len());
    for (position, c) in line.char_indices() {
        let rest = &line[position..];
        match c {
            _ if part == Part::Comment => {}
            '"' => is_quoted = !is_quoted,
            _ if is_quoted => {}
            ':' => part = Part::Code,
            _ if part == Part::Data => {}
            '\'' => part = Part::Comment,
            _ if text.ends_with(|c: char| c.is_ascii_alphabetic()) => {}
            _ if starts_with_word(rest, "REM") => part = Part::Comment,
            _ if starts_with_word(rest, "DATA") => part = Part::Data,
            _ => {}
        }
        let is_blank = || !is_quoted && (part != Part::Data || is_between_items(&text, rest));
        text.push(match c {
            '\n' if is_blank() => ' ',
            '\t' => c,
            _ if c.is_ascii_control() => glyph(c as u8),
            _ => c,
        });
    }
    text
}

fn starts_with_word(text: &str, word: &str) -> bool {
    text.split_at_checked(word.len()).is_some_and(|(start, rest)| {
        start.eq_ignore_ascii_case(word) && !rest.starts_with(is_in_word)
    })
}

pub(super) fn is_in_word(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '.'
}

/// Whether the place in a `DATA` statement with this text around it is outside every item.
fn is_between_items(before: &str, after: &str) -> bool {
    let before = before.trim_ascii_end();
    let keyword = before.get(before.len().saturating_sub("DATA".len())..);
    before.ends_with([',', '"'])
        || keyword.is_some_and(|word| word.eq_ignore_ascii_case("DATA"))
        || matches!(after.trim_ascii_start().chars().next(), None | Some(',' | ':'))
}

/// A text with a NUL here and there, which to GW-BASIC ends its line. Each line must have a number and
/// end in CR LF, and a run of NULs is damage.
fn cut_at_nuls(file: &[u8], encoding: Encoding) -> Option<Listed> {
    if !file.first()?.is_ascii_digit() || !file.contains(&0) {
        return None;
    }
    let text = encoding.decode(file)?;
    let text = text.split("\r\n\x1a").next()?.trim_end_matches('\0');
    let lines = || text.split_terminator("\r\n");
    let is_sound =
        |line: &str| line.starts_with(|c: char| c.is_ascii_digit()) && !line.contains("\0\0");
    if !text.contains('\0')
        || text.contains('\x1a')
        || lines().count() < 2
        || !lines().all(is_sound)
    {
        return None;
    }
    let kept = lines().filter_map(|line| line.split('\0').next());
    let text = kept.map(|line| make_visible(line) + "\n").collect();
    Some(Listed { form: "has a NUL in a line", text, fault: None })
}

/// A file in which every row ends in LF CR comes from another machine, and has no continued line.
fn join_lines(text: &str) -> Option<String> {
    if !text.contains(CONTINUATION) {
        return None;
    }
    let is_break = |c: char| c == '\n' || c == '\r';
    let (mut joined, mut line, mut rest) = (String::new(), String::new(), text);
    let (mut continues, mut ends) = (false, false);
    while !rest.is_empty() {
        let (row, after) = rest.split_at(rest.find(is_break).unwrap_or(rest.len()));
        rest = after.trim_start_matches(is_break);
        let breaks = &after[..after.len() - rest.len()];
        line += row;
        if !rest.is_empty() && breaks.trim_start_matches(CONTINUATION).is_empty() {
            line += &"\n".repeat(breaks.len() / CONTINUATION.len());
            continues = true;
        } else {
            joined += &make_visible(&std::mem::take(&mut line));
            joined.push('\n');
            ends |= breaks.contains("\r\n") && !breaks.starts_with('\n');
        }
    }
    (continues && ends).then_some(joined)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_line_feed_is_a_blank_unless_it_is_data() {
        for (line, visible) in [
            ("10 IF A\nTHEN ?\"a\nb\x1b\":\n\tEND", "10 IF A THEN ?\"a◙b←\": \tEND"),
            ("10 DATA\n1,\n\"a\n\"\n,b\nc\n:\nEND", "10 DATA 1, \"a◙\" ,b◙c : END"),
            ("10 DATA it's a\nb", "10 DATA it's a◙b"),
            ("10 A=B'say \"\nDATA a\nb\x07", "10 A=B'say \" DATA a b•"),
            ("10 REMAINS=1:?\"\n", "10 REMAINS=1:?\"◙"),
        ] {
            assert_eq!(make_visible(line), visible);
        }
    }

    #[test]
    fn a_nul_ends_its_line() {
        let cut = |file: &str| cut_at_nuls(file.as_bytes(), Encoding::CP437).map(|it| it.text);
        let listed = cut("10 ?\"a\0b\":?1\r\n20 ?\"c\nd\"\r\n\x1a\0\0");
        assert_eq!(listed.as_deref(), Some("10 ?\"a\n20 ?\"c◙d\"\n"));
        for file in
            ["10 A\r\n20 B\r\n\0\0", "10 A\0\0B\r\n20 C\r\n", "10 A\0\r\nB\r\n", "1\0 \0\r\0\n\0"]
        {
            assert_eq!(cut(file), None, "{file:?}");
        }
    }

    #[test]
    fn only_lf_cr_among_dos_line_ends_continues_a_line() {
        let joined = join_lines("10 A=1:\n\r\n\rB=2\r\n20 ?\"a\n\rb\"\r\n");
        assert_eq!(joined.as_deref(), Some("10 A=1:  B=2\n20 ?\"a◙b\"\n"));
        for text in ["10 A\r\n\r\n20 B\r\n", "10 A\n\r20 B\n\r", "10 A\n\r\n20 B\r\n"] {
            assert_eq!(join_lines(text), None, "{text:?}");
        }
    }
}
