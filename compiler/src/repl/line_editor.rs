//! MINBASIC's `ED`, whose commands are typed under the characters that they act on.

use bascc_core::diagnostic::codes::{LIN, SYN};

use super::Session;
use super::operands::Operands;
use super::reply::{Outcome, refuse};
use super::terminal::Entry;

impl Session {
    /// `ED [line]`
    pub(super) fn ed(&mut self, operands: &Operands) -> Outcome {
        let named = self.numbers(operands, 0..=1)?.pop().or(self.edited);
        self.edit_line(named.ok_or_else(|| refuse(&LIN, "no line has been edited yet"))?)
    }

    pub(super) fn edit_line(&mut self, number: u32) -> Outcome {
        let index = self.program.find(number)?;
        self.edited = Some(number);
        let prompt = format!("> {number} ");
        loop {
            let text = self.with_listing(|listing, lines| listing.statements(&lines[index]));
            self.say(&format!("{prompt}{text}\n"))?;
            let commands = match self.read(Some(&prompt))? {
                Entry::Line(commands) if !commands.is_empty() => commands,
                _ => return Ok(()),
            };
            let (edited, quit) = apply(&commands, &text).map_err(|unknown| {
                refuse(&SYN, format!("`{unknown}` is not one of ED's commands A, C, D, I, Q and X"))
            })?;
            // Deleting a line is for `DEL`.
            if !edited.trim().is_empty() && edited != text {
                self.store(number, edited.trim())?;
            }
            if quit {
                return Ok(());
            }
        }
    }
}

/// What `commands` make of `text`, and whether they ask to quit; or else the unknown one.
fn apply(commands: &str, text: &str) -> Result<(String, bool), char> {
    let mut edited = String::new();
    let (mut commands, mut rest) = (commands.chars(), text.chars());
    while let Some(command) = commands.next() {
        let (typed, old) = (commands.as_str(), rest.as_str());
        match command.to_ascii_uppercase() {
            ' ' => edited.extend(rest.next()),
            'X' => drop(rest.next()),
            'D' => rest = "".chars(),
            'A' => return Ok((edited + old + typed, false)),
            'C' => return Ok((edited + typed, false)),
            'I' => return Ok((edited + typed + old, false)),
            'Q' => return Ok((edited + old, true)),
            _ => return Err(command),
        }
    }
    Ok((edited + rest.as_str(), false))
}

#[cfg(test)]
mod tests {
    use super::apply;

    #[test]
    fn commands_act_on_the_characters_above_them() {
        for (commands, edited) in [
            ("      XXI9", "PRINT 9 + 34"),
            ("      x     x", "PRINT 2 + 3"),
            ("        D", "PRINT 12"),
            ("      DI'x'", "PRINT 'x'"),
            ("      C5 q", "PRINT 5 q"),
            (" A;", "PRINT 12 + 34;"),
            ("                    I5", "PRINT 12 + 345"),
        ] {
            let expected = Ok((edited.to_owned(), false));
            assert_eq!(apply(commands, "PRINT 12 + 34"), expected, "{commands}");
        }
        assert_eq!(apply("XQX", "ABC"), Ok(("BC".to_owned(), true)));
        assert_eq!(apply(" Z", "ABC"), Err('Z'));
    }
}
