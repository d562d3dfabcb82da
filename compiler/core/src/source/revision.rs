//! Carries a change to a program's plain text over to the text as its file has it, so that each line
//! keeps its own line end and typography.

use std::collections::{HashMap, VecDeque};

use super::typography;

/// How a new text is related to the old one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Revision {
    /// It has the same lines in the same order, but for empty ones and for any added near the top.
    LineForLine,
    /// Lines may have been added, removed, moved and renumbered.
    Edited,
    /// Likewise, by something that holds no empty lines. The old ones are put back.
    EditedWithoutEmptyLines,
}

#[derive(Clone, Copy, Default)]
struct Row<'a> {
    text: &'a str,
    /// Empty only at the end of the file.
    end: &'a str,
}

/// A line, and the empty ones above it. The last of a text has only those.
#[derive(Default)]
struct Entry<'a> {
    above: Vec<Row<'a>>,
    row: Row<'a>,
    plain: String,
}

/// `new`, a revision of the plain form of `old`, with the line ends and typography of `old`.
pub(super) fn apply(old: &str, new: &str, revision: Revision) -> String {
    let first_end = rows(old).next().map(|row| row.end).filter(|end| !end.is_empty());
    let mut output = Output { text: String::new(), end: first_end.unwrap_or("\n") };
    let ((old, old_last), (new, new_last)) = (entries(old), entries(new));
    let partners = match revision {
        Revision::LineForLine => pair_in_order(&old, &new),
        _ => pair_by_likeness(&old, &new),
    };
    let none = Entry::default();
    let partners = partners.into_iter().map(|index| index.map_or(&none, |index| &old[index]));
    for (old, new) in partners.zip(&new).chain([(&old_last, &new_last)]) {
        if revision == Revision::EditedWithoutEmptyLines && !old.above.is_empty() {
            old.above.iter().for_each(|row| output.text.extend([row.text, row.end]));
        } else {
            for (index, &row) in new.above.iter().enumerate() {
                output.push(old.above.get(index).copied().unwrap_or_default(), row);
            }
        }
        output.push(old.row, new.row);
    }
    output.text
}

struct Output<'a> {
    text: String,
    /// The line end last used, which a line that has none of its own gets too.
    end: &'a str,
}

impl<'a> Output<'a> {
    fn push(&mut self, old: Row<'a>, new: Row) {
        self.text += &typography::restore(old.text, new.text);
        if !old.end.is_empty() {
            self.end = old.end;
        }
        if !new.end.is_empty() {
            self.text += self.end;
        }
    }
}

fn rows(mut rest: &str) -> impl Iterator<Item = Row<'_>> {
    std::iter::from_fn(move || {
        let (text, after) = rest.split_at(rest.find(['\n', '\r']).unwrap_or(rest.len()));
        let end;
        (end, rest) =
            after.split_at(if after.starts_with("\r\n") { 2 } else { after.len().min(1) });
        (text.len() + end.len() > 0).then_some(Row { text, end })
    })
}

pub(super) fn is_blank(line: &str) -> bool {
    line.chars().filter_map(typography::plain_space).all(char::is_whitespace)
}

fn entries(text: &str) -> (Vec<Entry<'_>>, Entry<'_>) {
    let (mut entries, mut above) = (Vec::new(), Vec::new());
    for row in rows(text) {
        if is_blank(row.text) {
            above.push(row);
        } else {
            let plain = typography::make_plain(row.text.into()).text;
            entries.push(Entry { above: std::mem::take(&mut above), row, plain });
        }
    }
    (entries, Entry { above, ..Entry::default() })
}

/// For each new line, the index of the old one that it came from.
fn pair_in_order(old: &[Entry], new: &[Entry]) -> Vec<Option<usize>> {
    let mut taken = 0;
    let partners = new.iter().enumerate().map(|(index, line)| {
        let is_added = new.len() - index > old.len() - taken
            && old.get(taken).is_none_or(|next| next.plain != line.plain);
        (!is_added).then(|| {
            taken += 1;
            taken - 1
        })
    });
    partners.collect()
}

/// What two lines may have in common, from the surest sign of being one line to none at all.
const LIKENESSES: [fn(&str) -> String; 5] =
    [str::to_owned, |line| number(line) + &wording(line), wording, number, |_| String::new()];

fn number(line: &str) -> String {
    line.trim_start().chars().take_while(char::is_ascii_digit).collect()
}

/// What neither renumbering nor a change of spacing and letter case alters.
fn wording(line: &str) -> String {
    let kept = line.chars().filter(|c| !c.is_ascii_digit() && !c.is_whitespace());
    kept.map(|c| c.to_ascii_uppercase()).collect()
}

/// Like [`pair_in_order`], for lines that may have moved.
fn pair_by_likeness(old: &[Entry], new: &[Entry]) -> Vec<Option<usize>> {
    let mut partners = vec![None; new.len()];
    let mut is_taken = vec![false; old.len()];
    for likeness in LIKENESSES {
        let mut free: HashMap<_, VecDeque<_>> = HashMap::new();
        for (index, line) in old.iter().enumerate().filter(|&(index, _)| !is_taken[index]) {
            free.entry(likeness(&line.plain)).or_default().push_back(index);
        }
        for (line, partner) in new.iter().zip(&mut partners).filter(|pair| pair.1.is_none()) {
            *partner = free.get_mut(&likeness(&line.plain)).and_then(VecDeque::pop_front);
            partner.iter().for_each(|&index| is_taken[index] = true);
        }
    }
    partners
}

#[cfg(test)]
mod tests {
    use super::Revision::*;
    use super::*;

    #[test]
    fn each_line_keeps_its_end_and_typography() {
        for (old, new, revision, expected) in [
            ("1 a\r\n2 b\n3 c\r", "1 A\n\n2 B\n3 C\n", LineForLine, "1 A\r\n\r\n2 B\n3 C\r"),
            ("1 a\r\n2 b", "1 A\n2 B\n", LineForLine, "1 A\r\n2 B\r\n"),
            ("#!\n1 ?“a”\r", "#!\nREM\n1 ? \"a\"\n", LineForLine, "#!\nREM\n1 ? “a”\r"),
            ("1 a\r\n2 ‘b’\n3 c\r", "10 c\n20 'b'\n30 d\n", Edited, "10 c\r20 ‘b’\n30 d\r\n"),
            ("a\n\nb\n", "a\nb\n", Edited, "a\nb\n"),
            ("1 a\n \n2 b\n\n", "1 a\n2 b\n3 c\n", EditedWithoutEmptyLines, "1 a\n \n2 b\n3 c\n\n"),
            ("", "1 a\n", Edited, "1 a\n"),
        ] {
            assert_eq!(apply(old, new, revision), expected);
        }
    }
}
