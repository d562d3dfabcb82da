//! Undoes what web pages and word processors do to a listing: curly quotes and odd spaces.
//!
//! Text between straight quotes is the program's own and stays as it is. A string that opens with
//! a curly quote has been through such a program, so the quotes inside it are straightened too.

use similar::{Algorithm, DiffTag, capture_diff_slices};

use super::Span;

/// A listing in plain characters.
pub struct Plain {
    pub text: String,
    /// Where the curly quotes were.
    pub straightened: Vec<Span>,
}

pub fn make_plain(text: String) -> Plain {
    let mut plain = Plain { text: String::new(), straightened: Vec::new() };
    if text.is_ascii() {
        plain.text = text;
    } else {
        text.split_inclusive('\n').for_each(|line| plain.line(line));
    }
    plain
}

/// `new`, a revision of the plain form of the line `old`, with the characters that `old` has wherever
/// the two agree. In a guessed encoding an odd space may be a letter, so none is trimmed away.
pub(super) fn restore(old: &str, new: &str) -> String {
    let plain = make_plain(old.into()).text;
    if plain == old && old.trim_end() == old.trim_ascii_end() {
        return new.into();
    } else if plain == new {
        return old.into();
    }
    let (plain_body, new_body) = (plain.trim_end(), new.trim_end());
    let (before, after): (Vec<_>, Vec<_>) =
        (plain_body.chars().collect(), new_body.chars().collect());

    // What `old` has for each plain character: any without width, then the character itself.
    let mut rest = old;
    let pieces = before.iter().map(|&plain| {
        let mut characters = rest.char_indices();
        let own = characters.find(|&(_, c)| c == plain || plain_space(c).is_some());
        let piece;
        (piece, rest) = rest.split_at(own.map_or(0, |(start, c)| start + c.len_utf8()));
        piece
    });
    let pieces: Vec<_> = pieces.collect();

    let mut restored = String::new();
    for change in capture_diff_slices(Algorithm::Myers, &before, &after) {
        let (tag, old, new) = change.as_tag_tuple();
        if tag == DiffTag::Equal {
            restored.extend(pieces[old].iter().copied());
        } else {
            let dropped = pieces[old].iter().flat_map(|piece| piece.chars());
            restored.extend(dropped.filter(|&c| plain_space(c).is_none()));
            restored.extend(&after[new]);
        }
    }
    restored += match &new[new_body.len()..] {
        blanks if blanks == &plain[plain_body.len()..] => rest,
        "" => rest.trim_ascii_end(),
        blanks => blanks,
    };
    match make_plain(restored.clone()).text.trim_end() == new_body {
        true => restored,
        false => new.into(),
    }
}

impl Plain {
    fn line(&mut self, mut rest: &str) {
        let mut after_letter = false;
        while let Some(next) = rest.chars().next() {
            if !after_letter && is_remark(rest) {
                return self.remark(rest);
            }
            after_letter = next.is_alphabetic();
            rest = &rest[next.len_utf8()..];
            match straight(next) {
                Some(quote) => rest = self.string(next, quote, rest),
                None => self.text.extend(plain_space(next)),
            }
        }
    }

    /// Copies a comment, whose quotes mean nothing.
    fn remark(&mut self, text: &str) {
        self.text.extend(text.chars().filter_map(plain_space));
    }

    /// Copies a string from its `opening` quote on, and returns the text after it.
    fn string<'a>(&mut self, opening: char, quote: char, rest: &'a str) -> &'a str {
        self.quote(opening);
        let is_curly = opening != quote;
        let closes = |&(position, c): &(usize, char)| {
            let is_apostrophe = c == '’' && rest[position + 3..].starts_with(char::is_alphabetic);
            straight(c) == Some(quote) && !is_apostrophe
        };
        let exact = if is_curly { None } else { rest.find(quote) };
        let closing = exact.or_else(|| Some(rest.char_indices().find(closes)?.0));

        let (inside, after) = rest.split_at(closing.unwrap_or(rest.len()));
        match is_curly {
            true => inside.chars().for_each(|c| self.quote(c)),
            false => self.text.push_str(inside),
        }
        let mut after = after.chars();
        after.next().into_iter().for_each(|c| self.quote(c));
        after.as_str()
    }

    /// Copies a character, straightened if it is a curly quote.
    fn quote(&mut self, c: char) {
        let plain = straight(c).unwrap_or(c);
        if plain != c {
            let start = self.text.len();
            self.straightened.push(Span::new(start, start + 1));
        }
        self.text.push(plain);
    }
}

fn is_remark(text: &str) -> bool {
    let keyword = text.get(..3).is_some_and(|k| k.eq_ignore_ascii_case("REM"));
    keyword && text[3..].starts_with(char::is_whitespace)
}

/// The ASCII quote that `c` is or stands for.
fn straight(c: char) -> Option<char> {
    match c {
        '"' | '“' | '”' | '„' | '‟' | '″' => Some('"'),
        '\'' | '‘' | '’' | '‚' | '‛' | '′' => Some('\''),
        _ => None,
    }
}

/// A blank for any kind of space, nothing for one without width, and other characters unchanged.
pub(super) fn plain_space(c: char) -> Option<char> {
    match c {
        '\u{200b}' | '\u{2060}' | '\u{feff}' => None,
        c if c.is_whitespace() && !c.is_ascii() => Some(' '),
        c => Some(c),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_revised_line_gets_its_own_characters_back() {
        for (old, new, restored) in [
            ("1 ?“IT’S”;a", "10 PRINT \"IT'S\"; A", "10 PRINT “IT’S”; A"),
            ("1 rem est\u{a0} a\u{200b}\u{a0} ", "1 REM est  a", "1 REM est\u{a0} a\u{200b}\u{a0}"),
            ("\u{feff}1\u{a0}END", "20 END", "\u{feff}20\u{a0}END"),
            ("x 'est\u{a0}", "X 'est", "X 'est\u{a0}"),
            // Inside straight quotes it would be the program's own.
            ("1 ?\u{a0}A", "1 ?\" \"", "1 ?\" \""),
        ] {
            assert_eq!(restore(old, new), restored);
        }
    }

    #[test]
    fn quotes_are_straightened_where_they_delimit() {
        for (typed, plain, count) in [
            ("PRINT “A”;“B”", "PRINT \"A\";\"B\"", 4),
            ("PRINT “IT’S”", "PRINT \"IT'S\"", 3),
            ("PRINT ‘IT’’S’;A", "PRINT 'IT''S';A", 4),
            ("PRINT \"A”", "PRINT \"A\"", 1),
            ("PRINT “A\"", "PRINT \"A\"", 1),
            ("PRINT \"“A” IT’S\"", "PRINT \"“A” IT’S\"", 0),
            ("PRINT 'A “B”'", "PRINT 'A “B”'", 0),
            ("10 REM it’s “so”", "10 REM it’s “so”", 0),
            ("x = 1 ' it’s so", "x = 1 ' it’s so", 0),
            ("PRINT\u{a0}\"\u{a0}\"\u{200b}", "PRINT \"\u{a0}\"", 0),
        ] {
            let result = make_plain(typed.into());
            assert_eq!(result.text, plain);
            assert_eq!(result.straightened.len(), count, "{typed}");
        }
    }
}
