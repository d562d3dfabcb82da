//! The parser of Bas: lines and their lists of statements.

mod assignment;
pub(crate) mod ast;
mod block;
pub(crate) mod builtins;
mod command;
mod declaration;
mod expression;
mod flow;
mod io;
mod matrix;
mod statements;
#[cfg(test)]
mod tests;
mod words;

use std::collections::HashSet;

use self::ast::{Block, Declaration, Flow, Kind, Line, Statement};
use crate::diagnostic::{Diagnostics, codes};
use crate::dialect::Options;
use crate::source::{Source, SourceLine};
use crate::syntax::line::TokenKind;
use crate::syntax::scanner::{Mark, Scanner};
use crate::syntax::{Parsed, parse_lines};

const HIGHEST_LINE: u32 = i32::MAX as u32;

/// Parses every line of `source`, in the order of the file.
pub(crate) fn parse(
    source: &Source,
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> Vec<Line> {
    let procedures = procedure_names(source, options);
    let lines = source.lines().filter(|line| !is_shebang(line));
    parse_lines(lines, false, diagnostics, |line, _, diagnostics| {
        Parser::new(line, options, Some(&procedures)).line(diagnostics)
    })
}

fn is_shebang(line: &SourceLine<'_>) -> bool {
    line.row == 1 && line.text.starts_with("#!")
}

/// A call may come before its definition and looks like an array, so a first pass over the lines
/// that could hold a definition finds the names.
fn procedure_names(source: &Source, options: &Options) -> HashSet<String> {
    let mut names = HashSet::new();
    for line in source.lines() {
        let text = line.text.to_ascii_uppercase();
        if ["DEF", "SUB", "FUNCTION"].iter().any(|w| text.contains(w)) {
            let mut parser = Parser::new(line, options, None);
            // The second pass reports the errors.
            let _ = parser.numbered_statements();
            names.extend(parser.defined);
        }
    }
    names
}

struct Parser<'a> {
    scanner: Scanner<'a>,
    /// The names of the program's procedures; `None` in the pass that looks for them.
    procedures: Option<&'a HashSet<String>>,
    /// The procedures whose headers are on this line.
    defined: Vec<String>,
    backslash_colon: bool,
    /// The statements so far of the innermost list.
    statements: Vec<Statement>,
    /// Where the current statement starts.
    start: Mark,
    /// Whether the statement is part of a one-line `IF` or an `ON ERROR`.
    conditional: bool,
}

impl<'a> Parser<'a> {
    fn new(
        line: SourceLine<'a>,
        options: &Options,
        procedures: Option<&'a HashSet<String>>,
    ) -> Self {
        let scanner = Scanner::new(line);
        Self {
            start: scanner.mark(),
            scanner,
            procedures,
            defined: Vec::new(),
            backslash_colon: options.backslash_colon,
            statements: Vec::new(),
            conditional: false,
        }
    }

    fn line(mut self, diagnostics: &mut Diagnostics) -> Line {
        let outcome = self.numbered_statements();
        let mut kinds = self.statements.iter().map(|statement| &statement.kind);
        let facts = &mut self.scanner.facts;
        facts.ends_flow = kinds.clone().any(ends_flow);
        facts.passive = outcome.is_ok() && kinds.clone().all(is_passive);
        facts.entry = kinds.any(is_entry) || facts.closes > 0;
        self.scanner.finish(self.statements, outcome, diagnostics)
    }

    /// `[line-number] statements`
    fn numbered_statements(&mut self) -> Parsed<()> {
        self.scanner.line_number(HIGHEST_LINE)?;
        loop {
            self.statements()?;
            if self.scanner.at_end() {
                return Ok(());
            }
            // An `ELSE` that no one-line `IF` took belongs to a block.
            self.statement()?;
        }
    }

    /// `statement {":" statement} ["'" comment]`, up to the end of the line or an `ELSE`.
    fn statements(&mut self) -> Parsed<()> {
        loop {
            while self.separator() {}
            self.trailing_comment();
            if self.scanner.at_end() || self.at_else() {
                return Ok(());
            }
            self.statement()?;
            self.end_of_statement()?;
        }
    }

    fn end_of_statement(&mut self) -> Parsed<()> {
        if self.at_statement_end() {
            return Ok(());
        }
        let error = self.scanner.expected("the end of the statement");
        Err(error.help("separate statements with `:`").into())
    }

    /// The statements of one branch of a one-line `IF`, or of a handler. A line number at their
    /// start is a `GOTO`.
    fn branch(&mut self) -> Parsed<Vec<Statement>> {
        self.scanner.descend()?;
        let (start, conditional) = (self.start, self.conditional);
        let outer = std::mem::take(&mut self.statements);
        self.conditional = true;
        let outcome = self.implied_goto().and_then(|()| self.statements());
        (self.start, self.conditional) = (start, conditional);
        self.scanner.ascend();
        let branch = std::mem::replace(&mut self.statements, outer);
        outcome.map(|()| branch)
    }

    fn implied_goto(&mut self) -> Parsed<()> {
        if self.at_digit() {
            self.start = self.scanner.mark();
            let goto = self.goto()?;
            self.emit(goto);
            self.end_of_statement()?;
        }
        Ok(())
    }

    fn statement(&mut self) -> Parsed<()> {
        self.start = self.scanner.mark();
        let kind = match self.statement_keyword() {
            Some((keyword, rule)) => {
                let is_assigned = self.scanner.at("=") && keyword != "=";
                rule(self).map_err(|error| {
                    match is_assigned && error.code == Some(&codes::SYN) {
                        true => error.note(words::reserved_note(keyword)).into(),
                        false => error,
                    }
                })?
            }
            None => self.assignment_or_call()?,
        };
        self.emit(kind);
        Ok(())
    }

    /// Adds a statement that reaches from the start of the current one to here. A rule calls this
    /// itself for all but the last if its text stands for several statements.
    fn emit(&mut self, kind: Kind) {
        let span = self.scanner.span_from(self.start);
        self.statements.push(Statement { kind, span });
    }

    fn separator(&mut self) -> bool {
        self.scanner.eat_as(":", TokenKind::Separator)
            || self.backslash_colon && self.scanner.eat_as("\\", TokenKind::Separator)
    }

    fn trailing_comment(&mut self) {
        if self.at_comment() {
            self.scanner.take(1, TokenKind::Keyword("'"));
            self.scanner.take_rest(TokenKind::Comment);
        }
    }

    fn at_comment(&self) -> bool {
        matches!(self.scanner.peek(), Some('\'' | '!'))
    }

    fn at_else(&self) -> bool {
        self.at_word("ELSE") || self.at_word("EL.")
    }

    fn at_statement_end(&self) -> bool {
        match self.scanner.peek() {
            None | Some(':') => true,
            Some('\\') => self.backslash_colon,
            _ => self.at_comment() || self.at_else(),
        }
    }

    fn at_digit(&self) -> bool {
        self.scanner.peek().is_some_and(|c| c.is_ascii_digit())
    }

    /// Applies `rule` unless the statement ends here.
    fn unless_at_end<T>(&mut self, rule: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<Option<T>> {
        (!self.at_statement_end()).then(|| rule(self)).transpose()
    }
}

fn ends_flow(kind: &Kind) -> bool {
    matches!(
        kind,
        Kind::Flow(
            Flow::End
                | Flow::Goto(_)
                | Flow::Resume(_)
                | Flow::Return
                | Flow::Run(_)
                | Flow::RunFile(_)
                | Flow::Stop
                | Flow::System
        )
    )
}

fn is_passive(kind: &Kind) -> bool {
    matches!(
        kind,
        Kind::Remark
            | Kind::Declaration(
                Declaration::Data(_) | Declaration::Image(_) | Declaration::Types(..)
            )
    )
}

fn is_entry(kind: &Kind) -> bool {
    matches!(kind, Kind::Block(Block::Procedure(_)))
}
