//! The statements of Vintage BASIC, other than `OPTION`.

use super::Parser;
use super::ast::{
    Bounds, Declaration, Definition, For, PrintItem, Statement, StatementKind, Target,
};
use super::notation::Sign;
use super::word::{self, Word};
use crate::diagnostic::Diagnostic;
use crate::dialects::vintage::codes::NSP;
use crate::syntax::Parsed;
use crate::syntax::expression::Grammar;
use crate::syntax::line::{Access, TokenKind};

impl Parser<'_, '_> {
    /// `[statement] {":" [statement]}`. In a `branch` of a one-line `IF`, an `ELSE` ends them.
    pub(super) fn statements(&mut self, list: &mut Vec<Statement>, branch: bool) -> Parsed<()> {
        let mut separated = true;
        loop {
            match self.sign() {
                Some(Sign::Separator) => {
                    self.scanner.take(1, TokenKind::Separator);
                    separated = true;
                }
                Some(Sign::Comment) => {
                    self.scanner.take(self.scanner.rest().len(), TokenKind::Comment);
                }
                _ if self.scanner.at_end() || (branch && self.at_else()) => return Ok(()),
                _ if !separated => return Err(self.scanner.expected("the end of the statement")),
                _ => {
                    self.statement(list)?;
                    separated = list.last().is_some_and(|s| matches!(s.kind, StatementKind::Else));
                }
            }
        }
    }

    fn at_else(&self) -> bool {
        self.word().is_some_and(|word| word.spelling.starts_with("ELSE"))
    }

    pub(super) fn at_statement_end(&self) -> bool {
        self.scanner.at_end()
            || matches!(self.sign(), Some(Sign::Separator | Sign::Comment))
            || self.at_else()
    }

    fn statement(&mut self, list: &mut Vec<Statement>) -> Parsed<()> {
        let start = self.scanner.mark();
        let kind = match self.command()? {
            None => self.assignment()?,
            Some("REM") => {
                self.scanner.take_rest(TokenKind::Comment);
                return Ok(());
            }
            Some("NEXT") if !self.at_statement_end() => {
                let variables = self.list(|parser| parser.scalar(Access::Read))?;
                list.extend(variables.into_iter().map(|variable| Statement {
                    span: variable.span,
                    kind: StatementKind::Next(Some(variable)),
                }));
                return Ok(());
            }
            Some("OPTION") => match self.option(start)? {
                Some(directive) => StatementKind::Directive(directive),
                None => return Ok(()),
            },
            Some("MAINTAINER") => {
                let error = unsupported("`MAINTAINER`").label(
                    self.scanner.span_from(start),
                    "this inspects the inside of the Bywater interpreter",
                );
                return Err(error.help("remove the statement").into());
            }
            Some(command) => self.operands(command)?,
        };
        let span = self.scanner.span_from(start);
        list.push(Statement { kind, span });
        Ok(())
    }

    /// Takes the word or sign that starts a statement, and gives its full spelling.
    fn command(&mut self) -> Parsed<Option<&'static str>> {
        let span = self.scanner.next_span();
        let (length, command) = match (self.sign(), self.word().filter(Word::is_command)) {
            (Some(Sign::Print), _) => (1, "PRINT"),
            (Some(Sign::Input), _) => (1, "INPUT"),
            (_, Some(word)) => (word.spelling.len(), word.spelling),
            (_, None) => return self.no_command().map(|()| None),
        };
        self.scanner.take(length, TokenKind::Keyword(command));
        let command = match command {
            "GO" if self.scanner.eat_keyword("TO") => "GOTO",
            "GO" if self.scanner.eat_keyword("SUB") => "GOSUB",
            "GO" => return Err(self.scanner.expected("`TO` or `SUB`")),
            command => command,
        };
        self.notation.allow(command, span)?;
        Ok(Some(command))
    }

    /// Fails unless what comes next can be an assignment.
    fn no_command(&self) -> Parsed<()> {
        let rest = self.scanner.rest();
        if let Some(disabled) = word::at_start_of(rest).filter(Word::is_command) {
            let after = rest.trim_start_matches(|c: char| c.is_ascii_alphanumeric());
            if !after.trim_start().starts_with('=') {
                self.notation.allow(disabled.spelling, self.scanner.next_span())?;
            }
        }
        match self.at_letter() && self.word().is_none() {
            true => Ok(()),
            false => Err(self.scanner.expected("a statement")),
        }
    }

    /// What follows `command`.
    fn operands(&mut self, command: &str) -> Parsed<StatementKind> {
        use StatementKind::*;
        Ok(match command {
            "DATA" => self.data(),
            "DEF" => self.definition()?,
            "DIM" => Dim(self.list(Self::declaration)?),
            "ELSE" if !self.at_block_if() => Else,
            "ELSE" | "ELSEIF" => {
                self.scanner.eat_keyword("IF");
                let condition = self.expression()?;
                self.scanner.eat_keyword("THEN");
                ElseIf(condition)
            }
            "END" if self.scanner.eat_keyword("IF") => EndIf,
            "END" => End,
            "FOR" => self.for_head()?,
            "GOSUB" => Gosub(self.target()?),
            "GOTO" => Goto(self.target()?),
            "IF" => self.nested(Self::conditional)?,
            "INPUT" => self.input()?,
            "NEXT" => Next(None),
            "ON" => self.on()?,
            "PRINT" => self.print()?,
            "RANDOMIZE" => Randomize,
            "READ" => Read(self.list(|parser| parser.variable(Access::Set))?),
            "RESTORE" if self.at_statement_end() => Restore(None),
            "RESTORE" => Restore(Some(self.target()?)),
            "RETURN" => Return,
            "STOP" => Stop,
            "SYSTEM" => System,
            _ => self.assignment()?,
        })
    }

    /// `variable {"," variable} "=" expression`
    fn assignment(&mut self) -> Parsed<StatementKind> {
        let variables = self.list(|parser| parser.variable(Access::Set))?;
        self.scanner.expect("=")?;
        Ok(StatementKind::Let(variables, self.expression()?))
    }

    /// The items run to the end of the line, colons included.
    fn data(&mut self) -> StatementKind {
        let quote = self.notation.character(Sign::Quote);
        let mut rest = self.scanner.take_rest(TokenKind::Verbatim);
        let mut items = Vec::new();
        loop {
            rest = rest.trim_start();
            let quoted = quote.and_then(|quote| {
                let inside = rest.strip_prefix(quote)?;
                Some(inside.split_once(quote).unwrap_or((inside, "")))
            });
            let (item, after) = quoted.unwrap_or_else(|| {
                let (item, after) = rest.split_at(rest.find(',').unwrap_or(rest.len()));
                (item.trim_end(), after)
            });
            items.push(item.to_owned());
            match after.trim_start().strip_prefix(',') {
                Some(more) => rest = more,
                None => return StatementKind::Data(items),
            }
        }
    }

    /// `"FN" name ["(" name {"," name} ")"] "=" expression`
    fn definition(&mut self) -> Parsed<StatementKind> {
        let name = self.function_name()?;
        let parameters = match self.sign() {
            Some(Sign::Open) => {
                self.parenthesized(|parser| parser.list(|parser| parser.scalar(Access::Set)))?
            }
            _ => Vec::new(),
        };
        self.scanner.expect("=")?;
        let body = self.expression()?;
        Ok(StatementKind::Def(Box::new(Definition { name, parameters, body })))
    }

    /// `name ["(" bounds {"," bounds} ")"]`
    fn declaration(&mut self) -> Parsed<Declaration> {
        if self.scanner.at("#") {
            let error = unsupported("`DIM #`")
                .label(self.scanner.next_span(), "this would keep the array in a file")
                .help("leave out the file number, to keep the array in memory");
            return Err(error.into());
        }
        let (start, access) = (self.scanner.mark(), Access::Declare);
        let name = self.scalar(access)?.name;
        let mut bounds = Vec::new();
        if self.sign() == Some(Sign::Open) {
            self.scanner.reclassify(start, TokenKind::Variable { array: true, access });
            bounds = self.parenthesized(|parser| parser.list(Self::bounds))?;
        }
        Ok(Declaration { name, bounds })
    }

    /// `[expression "TO"] expression`
    fn bounds(&mut self) -> Parsed<Bounds> {
        let first = self.expression()?;
        Ok(match self.scanner.eat_keyword("TO") {
            true => Bounds { lower: Some(first), upper: self.expression()? },
            false => Bounds { lower: None, upper: first },
        })
    }

    /// `name "=" expression "TO" expression ["STEP" expression]`
    fn for_head(&mut self) -> Parsed<StatementKind> {
        let variable = self.scalar(Access::Set)?;
        self.scanner.expect("=")?;
        let start = self.expression()?;
        self.expect_keyword("TO")?;
        let limit = self.expression()?;
        let step = self.scanner.eat_keyword("STEP").then(|| self.expression()).transpose()?;
        Ok(StatementKind::For(Box::new(For { variable, start, limit, step })))
    }

    /// `line | label`
    fn target(&mut self) -> Parsed<Target> {
        match self.label_word() {
            Some(word) if self.notation.labels => {
                let span = self.scanner.take(word.len(), TokenKind::Label);
                Ok(Target::Label(word.to_ascii_uppercase(), span))
            }
            Some(word) if word.len() > 2 => {
                let error = self.scanner.expected("a line number");
                Err(error.help("to jump to labels, write `OPTION LABELS ON` first").into())
            }
            _ => self.scanner.line_reference().map(Target::Line),
        }
    }

    /// Whether the rest of the line is `"IF" ... "THEN"`, as in `ELSE IF X THEN`.
    fn at_block_if(&mut self) -> bool {
        let start = self.scanner.mark();
        let found = self.scanner.eat_keyword("IF")
            && self.expression().is_ok()
            && self.scanner.eat_keyword("THEN")
            && self.at_line_end();
        self.scanner.reset(start);
        found
    }

    fn at_line_end(&self) -> bool {
        self.scanner.at_end() || self.sign() == Some(Sign::Comment)
    }

    /// `expression "THEN"` or `expression ("THEN" branch | goto statements) ["ELSE" branch]`
    fn conditional(&mut self) -> Parsed<StatementKind> {
        let condition = self.expression()?;
        if !self.scanner.at("GO") {
            self.expect_keyword("THEN")?;
        }
        if self.at_line_end() {
            return Ok(StatementKind::BlockIf(condition));
        }
        let then = self.branch()?;
        let otherwise = match self.scanner.eat_keyword("ELSE") {
            true => self.branch()?,
            false => Vec::new(),
        };
        Ok(StatementKind::If { condition, then, otherwise })
    }

    /// `line | statements`. What follows a line number is outside the `IF`, and so runs if the jump
    /// is not taken.
    fn branch(&mut self) -> Parsed<Vec<Statement>> {
        let mut statements = Vec::with_capacity(1);
        if self.scanner.peek().is_some_and(|c| c.is_ascii_digit()) {
            let line = self.scanner.line_reference()?;
            let kind = StatementKind::Goto(Target::Line(line));
            statements.push(Statement { kind, span: line.span });
            let end = self.scanner.mark();
            if self.sign() == Some(Sign::Separator) {
                self.scanner.take(1, TokenKind::Separator);
            }
            if !self.at_else() {
                self.scanner.reset(end);
            }
        } else {
            self.statements(&mut statements, true)?;
        }
        Ok(statements)
    }

    /// `[string ";"] variable {"," variable}`
    fn input(&mut self) -> Parsed<StatementKind> {
        let mut prompt = String::new();
        if self.sign() == Some(Sign::Quote) {
            prompt = self.string()?;
            self.scanner.expect(";")?;
        }
        let variables = self.list(|parser| parser.variable(Access::Set))?;
        Ok(StatementKind::Input { prompt, variables })
    }

    /// `expression ("GOTO" | "GOSUB") target {"," target}`
    fn on(&mut self) -> Parsed<StatementKind> {
        let selector = self.expression()?;
        if !self.scanner.at("GO") {
            return Err(self.scanner.expected("`GOTO` or `GOSUB`"));
        }
        let gosub = self.command()? == Some("GOSUB");
        let targets = self.list(Self::target)?;
        Ok(StatementKind::On { selector, targets, gosub })
    }

    /// `["USING" expression (";" | ",")] {expression | ";" | ","}`
    fn print(&mut self) -> Parsed<StatementKind> {
        let mut format = None;
        if self.scanner.eat_keyword("USING") {
            format = Some(self.expression()?);
            if !self.scanner.eat(",") {
                self.scanner.expect(";")?;
            }
        }
        let (mut items, mut newline) = (Vec::new(), true);
        while !self.at_statement_end() {
            newline = false;
            if self.scanner.eat(",") {
                items.push(PrintItem::Zone);
            } else if !self.scanner.eat(";") {
                items.push(PrintItem::Value(self.expression()?));
                newline = true;
            }
        }
        Ok(StatementKind::Print { format, items, newline })
    }
}

fn unsupported(what: &str) -> Diagnostic {
    Diagnostic::error(&NSP, format!("{what} is not supported"))
}
