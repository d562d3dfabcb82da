//! `INPUT` and `LINE INPUT` from the keyboard.

use std::collections::VecDeque;

use super::SCREEN;
use crate::dialects::gw::LONGEST_STRING;
use crate::dialects::gw::numbers::scan::Scanned;
use crate::error::Result;
use crate::runtime::Runtime;
use crate::text::Text;

routines! {
    waits gw_input(prompt: Str, kinds: Str, stays_in_line: Bool);
    fails gw_input_number(channel: Int) -> F64;
    fails gw_input_text(channel: Int) -> Str;
    waits gw_line_input(prompt: Str, stays_in_line: Bool) -> Str;
}

/// The answers to an `INPUT` that have yet to be assigned.
pub(crate) type Answers = VecDeque<Vec<u8>>;

/// The string that `line` starts with, and the rest, which should be empty or start with a comma.
pub(super) fn split_string(line: &[u8]) -> (&[u8], &[u8]) {
    let until = |text: &[u8], end| text.iter().position(|&byte| byte == end).unwrap_or(text.len());
    match line.trim_ascii_start() {
        [b'"', quoted @ ..] => {
            let (string, rest) = quoted.split_at(until(quoted, b'"'));
            (string, rest.get(1..).unwrap_or_default().trim_ascii_start())
        }
        plain => {
            let (string, rest) = plain.split_at(until(plain, b','));
            (string.trim_ascii_end(), rest)
        }
    }
}

/// One answer for each of `kinds`, which are the suffixes of the variables, if `line` has just that.
fn split_answers(line: &[u8], kinds: &[u8]) -> Option<Answers> {
    let (mut answers, mut rest) = (Answers::new(), line);
    for &kind in kinds {
        if !answers.is_empty() {
            rest = rest.strip_prefix(b",")?;
        }
        let (answer, after) = split_string(rest);
        let typed = &rest[..rest.len() - after.len()];
        if kind != b'$' && Scanned::new(typed).is_ok_and(|number| !number.is_whole_text) {
            return None;
        }
        answers.push_back(answer.to_vec());
        rest = after;
    }
    rest.is_empty().then_some(answers)
}

fn ask(runtime: &mut Runtime, prompt: &[u8], stays_in_line: bool) -> Result<Vec<u8>> {
    // Whoever looks at the files while the program waits finds them up to date.
    runtime.flush_gw_files()?;
    runtime.screen_write(prompt)?;
    let mut line = runtime.screen_read_line(stays_in_line)?;
    line.truncate(LONGEST_STRING);
    Ok(line)
}

impl Runtime {
    /// Asks until a line suits `kinds`, so that no variable changes before all can.
    pub fn gw_input(&mut self, prompt: &[u8], kinds: &[u8], stays_in_line: bool) -> Result {
        self.dialects.gw.answers = loop {
            if let Some(answers) = split_answers(&ask(self, prompt, stays_in_line)?, kinds) {
                break answers;
            }
            if stays_in_line {
                self.screen_end_line()?;
            }
            self.gw_print_line(SCREEN, b"?Redo from start")?;
        };
        Ok(())
    }

    /// In a file, what is no number counts as 0.
    pub fn gw_input_number(&mut self, channel: i64) -> Result<f64> {
        let text = match channel {
            SCREEN => self.dialects.gw.answers.pop_front().unwrap_or_default().into(),
            file => self.read_number_from(file)?,
        };
        Scanned::new(&text)?.in_range(self)
    }

    pub fn gw_input_text(&mut self, result: &mut Text, channel: i64) -> Result {
        match channel {
            SCREEN => result.set(&self.dialects.gw.answers.pop_front().unwrap_or_default()),
            file => self.read_string_from(file, result),
        }
    }

    pub fn gw_line_input(&mut self, result: &mut Text, prompt: &[u8], stays: bool) -> Result {
        result.set(&ask(self, prompt, stays)?)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_line_must_suit_the_variables() {
        for (line, kinds, expected) in [
            ("", "!", ""),
            (" 1 2 , two words ,", "%$#", "1 2|two words|"),
            (" \" a, b \" ,\"open, ", "$$", " a, b |open, "),
            ("say \"hi\": go", "$", "say \"hi\": go"),
            ("\"a\"b", "$", "malformed"),
            ("1,2", "!", "malformed"),
            ("1", "!!", "malformed"),
            ("1x", "!", "malformed"),
            ("\"1\"", "!", "malformed"),
        ] {
            let answers = split_answers(line.as_bytes(), kinds.as_bytes());
            let found = answers.map_or(b"malformed".into(), |it| Vec::from(it).join(&b'|'));
            assert_eq!(found, expected.as_bytes(), "{line}");
        }
    }
}
