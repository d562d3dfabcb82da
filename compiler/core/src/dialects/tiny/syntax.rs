//! The parser of Tiny BASIC.

use crate::diagnostic::{Diagnostic, Diagnostics, codes};
use crate::kit::integer::syntax as integer;
use crate::source::Source;
use crate::syntax::ast::{self, BinaryOp, ExprKind, Relation, UnaryOp};
use crate::syntax::expression::{Grammar, Operator};
use crate::syntax::line::{Access, Line, TokenKind};
use crate::syntax::scanner::{Scanner, StringRules};
use crate::syntax::{Parsed, parse_lines};

pub(super) const HIGHEST_LINE: u32 = 32767;

/// `RND(n)`, the only function.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Random;

pub(crate) type Expr = ast::Expr<Random>;
pub(crate) type Target = integer::Target<Random>;

/// A line holds its conditions, then at most one other statement. A comment leaves none.
#[derive(Clone, Debug)]
pub(crate) enum Statement {
    /// Skips the rest of the line unless the relation holds.
    If(Expr, Relation, Expr),
    Print {
        items: Vec<PrintItem>,
        newline: bool,
    },
    Input(Vec<String>),
    Let(String, Expr),
    Goto(Target),
    Gosub(Target),
    Return,
    List,
    Run,
    Clear,
    End,
}

#[derive(Clone, Debug)]
pub(crate) enum PrintItem {
    Text(String),
    Number(Expr),
    /// A comma.
    Zone,
}

pub(crate) fn parse(source: &Source, diagnostics: &mut Diagnostics) -> Vec<Line<Statement>> {
    parse_lines(source.lines(), false, diagnostics, |line, _, diagnostics| {
        let mut parser = Parser { scanner: Scanner::new(line) };
        let mut statements = Vec::with_capacity(1);
        let outcome = match parser.scanner.line_number(HIGHEST_LINE) {
            Ok(number) => parser.line(&mut statements).map_err(|error| numbered(*error, number)),
            Err(error) => Err(numbered(*error, None)),
        };
        let facts = &mut parser.scanner.facts;
        facts.passive = statements.is_empty();
        facts.ends_flow = {
            use Statement::*;
            matches!(statements.first(), Some(Goto(_) | Return | Run | Clear | End))
        };
        parser.scanner.finish(statements, outcome, diagnostics)
    })
}

/// Adds the number that the manual gives to `error`.
fn numbered(error: Diagnostic, line: Option<u32>) -> Box<Diagnostic> {
    let number = match error.code {
        Some(&codes::LIN) => 3,
        Some(&codes::LIM) => 6,
        _ => 1,
    };
    let place = line.map(|line| format!(" AT {line}")).unwrap_or_default();
    Box::new(error.note(format!("in Tiny BASIC's words: ! {number}{place}")))
}

struct Parser<'a> {
    scanner: Scanner<'a>,
}

impl<'a> Grammar<'a> for Parser<'a> {
    type Function = Random;

    const PREFIX: &'static [Operator<UnaryOp>] = integer::PREFIX;
    const INFIX: &'static [Operator<BinaryOp>] = integer::INFIX;

    fn scanner(&mut self) -> &mut Scanner<'a> {
        &mut self.scanner
    }

    /// `var | number | "(" expression ")" | "RND" "(" expression ")"`
    fn primary(&mut self) -> Parsed<Expr> {
        let start = self.scanner.mark();
        let kind = match self.scanner.peek() {
            Some('(') => self.parenthesized(Self::expression)?.kind,
            Some('0'..='9') => integer::number(&mut self.scanner),
            _ if self.scanner.eat_as("RND", TokenKind::Builtin("RND")) => {
                ExprKind::Apply(Random, vec![self.parenthesized(Self::expression)?])
            }
            Some(letter) if letter.is_ascii_alphabetic() => {
                let name = self.var(Access::Read)?;
                let span = self.scanner.span_from(start);
                ExprKind::Variable(ast::Variable { name, subscripts: Vec::new(), span })
            }
            _ => return Err(self.scanner.expected("an expression")),
        };
        Ok(Expr::new(kind, self.scanner.span_from(start)))
    }
}

impl Parser<'_> {
    /// `{"IF" expression relop expression ["THEN"]} (statement | "REM" text)`
    fn line(&mut self, statements: &mut Vec<Statement>) -> Parsed<()> {
        while self.scanner.eat_keyword("IF") {
            let left = self.expression()?;
            let relation = integer::relop(&mut self.scanner)?;
            statements.push(Statement::If(left, relation, self.expression()?));
            self.scanner.eat_keyword("THEN");
        }
        if self.scanner.eat_keyword("REM") {
            self.scanner.take_rest(TokenKind::Comment);
        } else if !statements.is_empty() && self.scanner.peek().is_some_and(char::is_numeric) {
            statements.push(Statement::Goto(integer::target(self)?));
        } else if !statements.is_empty() || !self.scanner.at_end() {
            statements.push(self.statement()?);
        }
        match self.scanner.at_end() {
            true => Ok(()),
            false => Err(self.scanner.expected("the end of the line")),
        }
    }

    fn statement(&mut self) -> Parsed<Statement> {
        const COMMANDS: [&str; 9] =
            ["LET", "PRINT", "INPUT", "RETURN", "END", "LIST", "RUN", "CLEAR", "PR"];
        if let Some(jump) = integer::jump_word(&mut self.scanner) {
            let target = integer::target(self)?;
            return Ok(match jump {
                integer::Jump::Goto => Statement::Goto(target),
                integer::Jump::Gosub => Statement::Gosub(target),
            });
        }
        Ok(match COMMANDS.into_iter().find(|word| self.scanner.eat_keyword(word)) {
            Some("PRINT" | "PR") => self.expr_list()?,
            Some("INPUT") => Statement::Input(self.list(|parser| parser.var(Access::Set))?),
            Some("RETURN") => Statement::Return,
            Some("END") => Statement::End,
            Some("LIST") => Statement::List,
            Some("RUN") => Statement::Run,
            Some("CLEAR") => Statement::Clear,
            None if !integer::at_variable(&self.scanner) => {
                return Err(self.scanner.expected("a statement"));
            }
            _ => {
                let name = self.var(Access::Set)?;
                self.scanner.expect("=")?;
                Statement::Let(name, self.expression()?)
            }
        })
    }

    /// `[string | expression] {("," | ";") [string | expression]}`
    fn expr_list(&mut self) -> Parsed<Statement> {
        let rules = StringRules { doubled_quotes: false, open_ended: false };
        let (mut items, mut separated) = (Vec::new(), None);
        while let Some(next) = self.scanner.peek() {
            let is_separator = self.scanner.eat(",") || self.scanner.eat(";");
            items.extend(match next {
                ',' => Some(PrintItem::Zone),
                ';' => None,
                _ if separated == Some(false) => return Err(self.scanner.expected("`,` or `;`")),
                '"' | '\'' => Some(PrintItem::Text(self.scanner.string(rules)?)),
                _ => Some(PrintItem::Number(self.expression()?)),
            });
            separated = Some(is_separator);
        }
        Ok(Statement::Print { items, newline: separated != Some(true) })
    }

    fn var(&mut self, access: Access) -> Parsed<String> {
        integer::letter(&mut self.scanner, access)
    }
}
