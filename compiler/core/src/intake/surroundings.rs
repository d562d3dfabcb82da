//! Tells the program from what stands around it: a `#!` line, a title, `RUN` and `READY.`.
//!
//! Some dialects allow unnumbered lines, so a title is only what does not parse as a statement.

use super::{number, trimmed};
use crate::diagnostic::{Diagnostic, Diagnostics, codes};
use crate::dialect::{Dialect, Options};
use crate::front::{self, Stage};
use crate::source::{Source, SourceLine, Span};
use crate::syntax::line::{Access, Outline, TokenKind};

/// Text longer than this is no title.
const LONGEST_TITLE: usize = 40;

/// What a screen shows around a listing.
const SCREEN_WORDS: [&str; 5] = ["RUN", "LIST", "READY", "READY.", "OK"];

/// The span of the lines that are the program. Warns about the others.
pub(super) fn find_program(
    source: &Source,
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> Span {
    let text = source.text();
    let after = |line: &SourceLine| (line.span.end() + 1).min(text.len());
    let mut program = below_shebang(source).range();

    let listing = Listing::new(source.lines().skip_while(|line| line.span.start() < program.start));
    let title = listing.title(options);
    if let (Some(&first), Some(last)) = (title.first(), title.last()) {
        diagnostics.push(skipped(first, title.len(), "title above the listing"));
        program.start = after(last);
    }
    let trailer = listing.trailer(listing.head.len() - title.len());
    if let Some(&first) = trailer.first() {
        let what = format!("`{}` below the listing", first.text.trim());
        diagnostics.push(skipped(first, trailer.len(), &what));
        program.end = first.span.start();
    }
    Span::new(program.start, program.end)
}

/// The span of all that follows a `#!` line, or else of the whole text.
pub fn below_shebang(source: &Source) -> Span {
    let end = source.text().len();
    let shebang = source.lines().next().filter(|line| line.text.starts_with("#!"));
    Span::new(shebang.map_or(0, |line| (line.span.end() + 1).min(end)), end)
}

/// Where a file's unnumbered lines are.
#[derive(Default)]
struct Listing<'a> {
    /// The first of the lines above the first numbered one.
    head: Vec<SourceLine<'a>>,
    /// The screen words that the file ends in.
    tail: Vec<SourceLine<'a>>,
    numbered: usize,
    /// How many other unnumbered lines there are.
    inside: usize,
}

impl<'a> Listing<'a> {
    fn new(lines: impl Iterator<Item = SourceLine<'a>>) -> Self {
        let mut listing = Self::default();
        for line in lines {
            let is_numbered = number(line).is_some();
            let above = listing.numbered == 0 && !is_numbered;
            if above && listing.head.len() < LONGEST_TITLE {
                listing.head.push(line);
            } else if is_screen_word(line) && listing.tail.len() < LONGEST_TITLE {
                listing.tail.push(line);
            } else {
                listing.inside += listing.tail.len() + usize::from(!is_numbered);
                listing.numbered += usize::from(is_numbered);
                listing.tail.clear();
            }
        }
        listing
    }

    fn title(&self, options: &Options) -> &[SourceLine<'a>] {
        if self.numbered <= self.inside {
            return &[];
        }
        let is_title = |&&line: &&SourceLine| is_screen_word(line) || !is_statement(line, options);
        let length = self.head.iter().take_while(is_title).count();
        &self.head[..length]
    }

    /// Where unnumbered lines are the rule, `RUN` is a statement of the program.
    fn trailer(&self, statements_above: usize) -> &[SourceLine<'a>] {
        match self.numbered > self.inside + statements_above {
            true => &self.tail,
            false => &[],
        }
    }
}

fn is_screen_word(line: SourceLine) -> bool {
    let mut words = SCREEN_WORDS.iter();
    words.any(|word| line.text.trim().eq_ignore_ascii_case(word))
}

/// Whether the program's dialect, or any if that is open, takes an unnumbered `line`.
fn is_statement(line: SourceLine, options: &Options) -> bool {
    let source = Source::new("", line.text);
    let possible = |&dialect: &Dialect| options.dialect.is_none_or(|chosen| chosen == dialect);
    Dialect::ALL.into_iter().filter(possible).any(|dialect| {
        let ignored = &mut Diagnostics::default();
        let analysis = front::analyze(dialect, &source, options, Stage::Parse, ignored);
        analysis.outlines.first().is_some_and(is_unmistakable)
    })
}

/// Bare words may parse as a call, and so are not enough.
fn is_unmistakable(line: &Outline) -> bool {
    let is_code = |kind| {
        matches!(
            kind,
            TokenKind::Keyword(_)
                | TokenKind::Comment
                | TokenKind::String
                | TokenKind::Variable { access: Access::Set, .. }
        )
    };
    !line.faulty && line.tokens.iter().any(|token| is_code(token.kind))
}

fn skipped(first: SourceLine, count: usize, what: &str) -> Diagnostic {
    let label = match count {
        1 => "not part of the program".into(),
        _ => format!("{count} lines from here are not part of the program"),
    };
    Diagnostic::warning(&codes::SKP, format!("skipped the {what}"))
        .label(trimmed(first), label)
        .help("delete it, or make it a numbered `REM` line")
}
