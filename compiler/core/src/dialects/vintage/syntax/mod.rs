//! The parser of Vintage BASIC.
//!
//! Keywords need no blanks around them, so a name ends where a keyword begins. Some `OPTION`s change
//! the grammar itself; the parser carries their effect from one line to the next.

pub(crate) mod ast;
mod expression;
pub(crate) mod name;
mod notation;
mod option;
mod statement;
mod word;

pub(crate) use option::version;

use crate::diagnostic::{Diagnostic, Diagnostics, codes};
use crate::dialect::Options;
use crate::source::{Source, SourceLine};
use crate::syntax::line::{Line, TokenKind};
use crate::syntax::scanner::Scanner;
use crate::syntax::{Parsed, parse_lines};
use ast::{Statement, StatementKind};
use notation::Notation;

pub(crate) fn parse(
    source: &Source,
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> Vec<Line<Statement>> {
    let is_numbered =
        |line: SourceLine| line.text.trim_start().starts_with(|c: char| c.is_ascii_digit());
    let numbered = source.lines().any(is_numbered);
    let mut notation = Notation::default();
    parse_lines(source.lines(), options.interactive, diagnostics, |line, direct, diagnostics| {
        let mut parser = Parser { scanner: Scanner::new(line), notation: &mut notation };
        let mut statements = Vec::with_capacity(1);
        let outcome = parser
            .line(numbered && !direct, &mut statements)
            .map_err(|error| explain_reserved_word(error, line));
        parser.record_facts(&statements);
        parser.scanner.finish(statements, outcome, diagnostics)
    })
}

struct Parser<'a, 'n> {
    scanner: Scanner<'a>,
    notation: &'n mut Notation,
}

impl Parser<'_, '_> {
    /// `[number] [label ":"] statements`
    fn line(&mut self, needs_number: bool, statements: &mut Vec<Statement>) -> Parsed<()> {
        let number = self.scanner.line_number(u32::MAX)?;
        let is_passive = self.scanner.at("REM") || self.scanner.at("OPTION");
        if number.is_none() && needs_number && !self.notation.labels && !is_passive {
            return Err(self.scanner.expected("a line number"));
        }
        statements.extend(self.label());
        let outcome = self.statements(statements, false);
        outcome.map_err(|error| match number {
            Some(number) if error.code == Some(&codes::SYN) => Box::new(
                error.note(format!("in Vintage BASIC's words: !SYNTAX ERROR IN LINE {number}")),
            ),
            _ => error,
        })
    }

    /// `word ":"`, under `OPTION LABELS ON`
    fn label(&mut self) -> Option<Statement> {
        if !self.notation.labels {
            return None;
        }
        let word = self.label_word()?;
        let after = self.scanner.rest()[word.len()..].strip_prefix(':')?;
        // `RETURN:` is a statement, and so is the `NEXTI:` of `NEXTI:END`.
        let keyword = word::at_start_of(word).filter(word::Word::is_command);
        let is_statement = keyword.is_some_and(|keyword| {
            keyword.spelling.len() == word.len() || !after.trim().is_empty()
        });
        if is_statement {
            return None;
        }
        let span = self.scanner.take(word.len(), TokenKind::Label);
        self.scanner.eat_as(":", TokenKind::Separator);
        self.scanner.facts.entry = true;
        let kind = StatementKind::Label(word.to_ascii_uppercase());
        Some(Statement { kind, span })
    }

    fn record_facts(&mut self, statements: &[Statement]) {
        let facts = &mut self.scanner.facts;
        facts.passive = true;
        for statement in statements {
            use StatementKind::*;
            match statement.kind {
                For(_) | BlockIf(_) => facts.open_block(),
                Next(_) | EndIf => facts.close_block(),
                ElseIf(_) | Else => {
                    facts.close_block();
                    facts.open_block();
                }
                _ => {}
            }
            facts.ends_flow |= statement.ends_flow();
            facts.passive &= matches!(statement.kind, Data(_) | Directive(_));
        }
    }
}

/// Adds a hint to a syntax error at or after a name like `TOTAL`, which hides a keyword.
fn explain_reserved_word(error: Box<Diagnostic>, line: SourceLine) -> Box<Diagnostic> {
    let Some(span) = error.span().filter(|_| error.help.is_none()) else {
        return error;
    };
    let is_letter = |c: char| c.is_ascii_alphabetic();
    let before = line.text[..span.start() - line.span.start()].trim_end_matches(is_letter);
    let rest = &line.text[before.len()..];
    let name = &rest[..rest.find(|c| !is_letter(c)).unwrap_or(rest.len())];
    match (0..name.len()).find_map(|start| word::at_start_of(&name[start..])) {
        Some(word) if word.spelling.len() < name.len() && name.len() <= 24 => {
            Box::new(error.help(format!(
                "if `{name}` is meant as a name, choose one without the keyword `{}` in it",
                word.spelling
            )))
        }
        _ => error,
    }
}
