//! The parser of MINI BASIC.

pub(crate) mod ast;
mod expression;
mod statement;

use crate::diagnostic::{Diagnostic, Diagnostics, codes};
use crate::dialect::Options;
use crate::kit::integer::syntax::Jump;
use crate::source::Source;
use crate::syntax::line::{Line, TokenKind};
use crate::syntax::scanner::Scanner;
use crate::syntax::{Parsed, parse_lines};
use ast::Statement;

const HIGHEST_LINE: u32 = 65534;

pub(crate) fn parse(
    source: &Source,
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> Vec<Line<Statement>> {
    parse_lines(source.lines(), options.interactive, diagnostics, |line, direct, diagnostics| {
        let mut parser = Parser { scanner: Scanner::new(line), mistake: Mistake::Statement };
        let mut statements = Vec::with_capacity(1);
        let outcome = parser.scanner.line_number(HIGHEST_LINE).and_then(|number| {
            if number.is_none() && !direct && !parser.scanner.at("REM") {
                return Err(parser.scanner.expected("a line number"));
            }
            let outcome = parser.statements(&mut statements);
            outcome.map_err(|error| parser.numbered(*error, line.text, number))
        });
        parser.record_facts(&statements);
        parser.scanner.finish(statements, outcome, diagnostics)
    })
}

struct Parser<'a> {
    scanner: Scanner<'a>,
    /// What a syntax error is a mistake in, as far as the failing rule knows.
    mistake: Mistake,
}

/// The manual's numbers for faults in a program's text.
#[derive(Clone, Copy)]
enum Mistake {
    Character = 3,
    Quotes = 4,
    Complexity = 5,
    Expression = 6,
    Variable = 11,
    Statement = 12,
    Parentheses = 13,
}

impl Parser<'_> {
    /// `statement {"$" statement}`, where an `IF` needs no `$` after it
    fn statements(&mut self, statements: &mut Vec<Statement>) -> Parsed<()> {
        let mut required = false;
        while required || !self.scanner.at_end() {
            if self.scanner.eat_keyword("REM") {
                self.scanner.take_rest(TokenKind::Comment);
                break;
            }
            let statement = self.statement()?;
            required = matches!(statement, Statement::If(..) | Statement::IfText(..));
            statements.push(statement);
            if !self.scanner.eat_as("$", TokenKind::Separator)
                && !required
                && !self.scanner.at_end()
            {
                return Err(self.scanner.expected("`$` or the end of the line"));
            }
        }
        Ok(())
    }

    fn record_facts(&mut self, statements: &[Statement]) {
        let facts = &mut self.scanner.facts;
        facts.passive = statements.is_empty();
        for statement in statements {
            match statement {
                Statement::If(..) | Statement::IfText(..) => break,
                Statement::For { .. } => facts.open_block(),
                Statement::Next(_) => facts.close_block(),
                Statement::Jump(Jump::Goto, _)
                | Statement::On(_, Jump::Goto, _)
                | Statement::Return
                | Statement::End => facts.ends_flow = true,
                _ => {}
            }
        }
    }

    /// Adds the number that the manual gives to `error`, which is in the line `text`.
    fn numbered(&self, error: Diagnostic, text: &str, line: Option<u32>) -> Box<Diagnostic> {
        let is_legal = |c: char| c.is_ascii_alphanumeric() || "+-*/()<=>,;$#\"".contains(c);
        let outside_strings = || text.split('"').step_by(2).flat_map(str::chars);
        let count = |sign| outside_strings().filter(|&c| c == sign).count();
        let mistake = match error.code {
            Some(&codes::STR) => Mistake::Quotes,
            Some(&codes::LIM) => Mistake::Complexity,
            _ if !self.scanner.peek().is_none_or(is_legal) => Mistake::Character,
            _ if text.matches('"').count() % 2 == 1 => Mistake::Quotes,
            _ if count('(') != count(')') => Mistake::Parentheses,
            _ => self.mistake,
        };
        let place = line.map(|line| format!(" {line}")).unwrap_or_default();
        Box::new(error.note(format!("in MINI BASIC's words: ERR {}{place}", mistake as u8)))
    }
}
