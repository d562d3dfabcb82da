//! `INPUT` with its retries, and `READ`.

use super::{characters, error};
use crate::error::Result;
use crate::kit::fields::split_item;
use crate::runtime::Runtime;
use crate::text::Text;

/// The first `limit` values of `line`. Commas separate them, and quotes keep commas and blanks.
/// Anything else that follows a closing quote ends the line.
fn fields(mut line: &[u8], limit: usize) -> Vec<Vec<u8>> {
    let mut fields = Vec::new();
    loop {
        let (field, rest) = split_item(line);
        fields.push(characters::from_utf8(field));
        match rest {
            [b',', more @ ..] if fields.len() < limit => line = more,
            _ => return fields,
        }
    }
}

impl Runtime {
    /// Asks until it has a value for each of `kinds`: `N` for a number and `S` for a string.
    pub fn vintage_input(&mut self, kinds: &[u8]) -> Result {
        let (mut line, mut answers, mut prompt) = (Text::new(), Vec::new(), "? ");
        while answers.len() < kinds.len() {
            self.print(prompt.as_bytes())?;
            if !self.console.read_line(&mut line)? {
                return Err(error("end of input"));
            }
            let wanted = &kinds[answers.len()..];
            let fields = fields(&line, wanted.len() + 1);
            let precision = self.dialects.vintage.precision;
            let fits =
                |(field, &kind): (&Vec<u8>, _)| kind == b'S' || precision.parse(field).is_some();
            if fields.iter().zip(wanted).all(fits) {
                answers.extend(fields);
                prompt = "?? ";
            } else {
                prompt = "!NUMBER EXPECTED - RETRY INPUT LINE\n? ";
            }
        }

        answers.reverse();
        self.dialects.vintage.answers = answers;
        Ok(())
    }

    /// The next of the values that [`vintage_input`](Self::vintage_input) got.
    pub fn vintage_input_number(&mut self) -> f64 {
        let answer = self.dialects.vintage.answers.pop().unwrap_or_default();
        self.vintage_val(&answer)
    }

    pub fn vintage_input_text(&mut self, text: &mut Text) {
        *text = self.dialects.vintage.answers.pop().unwrap_or_default().into();
    }

    pub fn vintage_input_end(&mut self) -> Result {
        match self.dialects.vintage.answers.is_empty() {
            true => Ok(()),
            false => self.print(b"!EXTRA INPUT IGNORED\n"),
        }
    }

    pub fn vintage_read_number(&mut self) -> Result<f64> {
        let item = self.data.next_item().ok_or_else(|| error("out of data"))?;
        let number = self.dialects.vintage.precision.parse(item);
        number.ok_or_else(|| error("type mismatch"))
    }

    pub fn vintage_read_text(&mut self, text: &mut Text) -> Result {
        text.set(self.data.next_item().ok_or_else(|| error("out of data"))?)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn quotes_keep_blanks_and_commas() {
        for (line, expected) in [
            ("", &[""][..]),
            (" a b , c ", &["a b", "c"]),
            ("\" a,\" , b,", &[" a,", "b", ""]),
            ("a\"b,c\"d", &["a\"b", "c\"d"]),
            ("\"open, end", &["open, end"]),
            ("\"a\"b,c", &["a"]),
            ("1,2,3,4,5", &["1", "2", "3", "4"]),
        ] {
            let expected: Vec<_> = expected.iter().map(|field| field.as_bytes()).collect();
            assert_eq!(fields(line.as_bytes(), 4), expected, "{line}");
        }
    }
}
