//! Reads the grammar of a dialect's random programs, from `grammars/DIALECT.txt`.
//!
//! ```text
//! # A comment. It and the name of a rule start in the first column.
//! var = A | B | C
//! statement =
//!     | PRINT {var}
//!     | FOR I=1 TO 3
//!       {body}
//!       NEXT
//!     | !PRINT 1/{var}
//! ```
//!
//! A bar between blanks, or at the start of a line, begins an alternative. Any other indented line is
//! the next line of the same alternative. One that starts with `!` often ends in an error, and is
//! chosen seldom. The first of a rule should not lead back to the rule.
//!
//! A program is `start`, some lines of `statement`, `finish`, a few of `subroutine`, and `appendix` if
//! there is one. That has a single alternative, for procedures, which are no target of jumps. It can
//! read the numbers 3, -2 and 7, a line each. The first four lines are for `DIM` and
//! the like: `back` and `anywhere` never lead there.
//!
//! `{name}` stands for one of the alternatives of the rule `name`. These are built in:
//!
//! | name | stands for |
//! | --- | --- |
//! | `body` | a few lines of `statement` |
//! | `1`, `2`, `3` | what the first, second or third `{name}` of this alternative stood for |
//! | `ahead`, `back` | the number of a line a little further on, or a little before |
//! | `anywhere` | that of any line of the main program or of a subroutine |
//! | `sub`, `later` | that of the first line of any subroutine, or of one further on |

pub struct Grammar {
    /// Each name with its alternatives.
    rules: Vec<(String, Vec<String>)>,
}

impl Grammar {
    pub fn parse(text: &str) -> Self {
        let mut rules: Vec<(String, Vec<String>)> = Vec::new();
        let split = |text: &str| text.trim().split(" | ").map(str::to_owned).collect::<Vec<_>>();
        for line in text.lines().filter(|line| !line.trim().is_empty() && !line.starts_with('#')) {
            if !line.starts_with(' ') {
                let (name, rest) = line.split_once(" =").expect("a rule starts with `name =`");
                let alternatives = if rest.trim().is_empty() { Vec::new() } else { split(rest) };
                rules.push((name.to_owned(), alternatives));
                continue;
            }
            let (_, alternatives) = rules.last_mut().expect("an indented line follows a rule");
            match line.trim().strip_prefix("| ") {
                Some(more) => alternatives.extend(split(more)),
                None => {
                    let last = alternatives.last_mut().expect("an alternative starts with a bar");
                    *last += &format!("\n{}", line.trim());
                }
            }
        }
        Self { rules }
    }

    pub fn alternatives(&self, name: &str) -> Option<&[String]> {
        self.rules.iter().find(|rule| rule.0 == name).map(|rule| &rule.1[..])
    }
}
