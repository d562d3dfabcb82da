//! The statements of MINI BASIC.

use super::Parser;
use super::ast::{PrintItem, Statement, Variable};
use crate::diagnostic::{Diagnostic, codes};
use crate::kit::integer::syntax as integer;
use crate::syntax::Parsed;
use crate::syntax::expression::Grammar;
use crate::syntax::line::{Access, TokenKind};
use crate::syntax::scanner::Mark;

const COMMANDS: [&str; 11] =
    ["IF", "PR", "LET", "FOR", "NXT", "RET", "IN", "ON", "DIM", "DTA", "END"];
const IMMEDIATE_COMMANDS: [&str; 7] = ["NEW", "LST", "SZE", "RUN", "CLR", "TRE", "TWR"];

impl Parser<'_> {
    pub(super) fn statement(&mut self) -> Parsed<Statement> {
        if let Some(jump) = integer::jump_word(&mut self.scanner) {
            return Ok(Statement::Jump(jump, integer::target(self)?));
        }
        match COMMANDS.into_iter().find(|word| self.scanner.eat_keyword(word)) {
            Some("DIM") => self.list(Self::declaration).map(Statement::Dim),
            Some("IN") => self.input(),
            Some("PR") => self.print(),
            Some("DTA") => self.data(),
            Some("IF") => self.condition(),
            Some("ON") => self.on(),
            Some("FOR") => self.for_head(),
            Some("NXT") => self.var(Access::Read).map(Statement::Next),
            Some("RET") => Ok(Statement::Return),
            Some("END") => Ok(Statement::End),
            None if !self.scanner.at("#") && !integer::at_variable(&self.scanner) => {
                let error = self.scanner.expected("a statement");
                Err(match IMMEDIATE_COMMANDS.iter().any(|word| self.scanner.at(word)) {
                    true => {
                        error.help("this command works only at the prompt of `bascc repl`").into()
                    }
                    false => error,
                })
            }
            _ => self.assignment(),
        }
    }

    /// `var subscripts | strvar "(" expr ")"`
    fn declaration(&mut self) -> Parsed<Variable> {
        let variable = self.avar(Access::Declare)?;
        match variable.subscripts.is_empty() {
            true => Err(self.scanner.expected("`(`")),
            false => Ok(variable),
        }
    }

    /// `avar {("," | ";") avar}`
    fn input(&mut self) -> Parsed<Statement> {
        let mut variables = vec![self.avar(Access::Set)?];
        while self.scanner.eat(",") || self.scanner.eat(";") {
            variables.push(self.avar(Access::Set)?);
        }
        Ok(Statement::Input(variables))
    }

    /// `var "=" expr | strvar "=" text`
    fn assignment(&mut self) -> Parsed<Statement> {
        let is_text = self.at_text();
        let variable = self.avar(Access::Set)?;
        self.scanner.expect("=")?;
        Ok(match is_text {
            true => Statement::LetText(variable.name, self.text()?),
            false => Statement::Let(variable, self.expression()?),
        })
    }

    /// `[item] {("," | ";") [item]}`
    fn print(&mut self) -> Parsed<Statement> {
        let (mut items, mut separated) = (Vec::new(), true);
        while !matches!(self.scanner.peek(), None | Some('$')) {
            let item = if self.scanner.eat(",") {
                PrintItem::Zone
            } else if self.scanner.eat(";") {
                PrintItem::Space
            } else if !separated {
                return Err(self.scanner.expected("`,` or `;`"));
            } else if self.scanner.eat_as("TB", TokenKind::Builtin("TB")) {
                PrintItem::Spaces(self.parenthesized(Self::expression)?)
            } else if self.at_text() {
                PrintItem::Text(self.text()?)
            } else {
                PrintItem::Number(self.expression()?)
            };
            separated = matches!(item, PrintItem::Zone | PrintItem::Space);
            items.push(item);
        }
        let newline = items.is_empty() || !separated;
        Ok(Statement::Print { items, newline })
    }

    /// `run {";" run}`, where a run is `var "=" expr {"," expr}`
    fn data(&mut self) -> Parsed<Statement> {
        let mut runs = Vec::new();
        loop {
            let first = self.var(Access::Set)?;
            self.scanner.expect("=")?;
            runs.push((first, self.list(Self::expression)?));
            if !self.scanner.eat(";") {
                return Ok(Statement::Data(runs));
            }
        }
    }

    /// `expr relop expr | text relop text`
    fn condition(&mut self) -> Parsed<Statement> {
        let (start, text) = (self.scanner.mark(), self.scanner.rest());
        let statement = match self.at_text() {
            true => {
                let left = self.text()?;
                Statement::IfText(left, integer::relop(&mut self.scanner)?, self.text()?)
            }
            false => {
                let left = self.expression()?;
                Statement::If(left, integer::relop(&mut self.scanner)?, self.expression()?)
            }
        };
        self.blank_after_name(start, text)?;
        Ok(statement)
    }

    /// `expr ("GOTO" | "GOSUB") expr {"," expr}`
    fn on(&mut self) -> Parsed<Statement> {
        let (start, text) = (self.scanner.mark(), self.scanner.rest());
        let selector = self.expression()?;
        self.blank_after_name(start, text)?;
        let jump = integer::jump_word(&mut self.scanner);
        let jump = jump.ok_or_else(|| self.scanner.expected("`GOTO` or `GOSUB`"))?;
        Ok(Statement::On(selector, jump, self.list(integer::target)?))
    }

    /// Fails if what was taken of `text` since `start` ends in a letter that runs into the next.
    fn blank_after_name(&self, start: Mark, text: &str) -> Parsed<()> {
        let is_letter = |c: char| c.is_ascii_alphabetic();
        let (taken, rest) = text.split_at(self.scanner.span_from(start).range().len());
        if !taken.ends_with(is_letter) || !rest.starts_with(is_letter) {
            return Ok(());
        }
        let error = Diagnostic::error(&codes::SYN, "a variable runs into the word after it")
            .label(self.scanner.next_span(), "expected a blank before this");
        Err(error.into())
    }

    /// `var "=" expr "TO" expr`
    fn for_head(&mut self) -> Parsed<Statement> {
        let variable = self.var(Access::Set)?;
        self.scanner.expect("=")?;
        let start = self.expression()?;
        if !self.scanner.eat_keyword("TO") {
            return Err(self.scanner.expected("`TO`"));
        }
        Ok(Statement::For { variable, start, limit: self.expression()? })
    }
}
