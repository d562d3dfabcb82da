//! Statements that open and close blocks: conditionals, loops and procedures.

use super::Parser;
use super::ast::{
    Block, Condition, Counter, Expr, Flow, Header, Kind, LoopKind, Name, Pattern, ProcedureKind,
};
use crate::diagnostic::{Diagnostic, codes};
use crate::syntax::Parsed;
use crate::syntax::ast::Relation;
use crate::syntax::expression::Grammar;
use crate::syntax::line::{Access, TokenKind};

impl Parser<'_> {
    pub(super) fn open_block(&mut self, block: Block) -> Kind {
        self.scanner.facts.open_block();
        Kind::Block(block)
    }

    pub(super) fn close_block(&mut self, block: Block) -> Kind {
        self.scanner.facts.close_block();
        Kind::Block(block)
    }

    /// Ends one arm of a block and starts the next.
    pub(super) fn divide(&mut self, block: Block) -> Kind {
        self.scanner.facts.close_block();
        self.open_block(block)
    }

    /// `"IF" condition (end-of-line | branches)`
    pub(super) fn if_statement(&mut self) -> Parsed<Kind> {
        match self.condition_then()? {
            (condition, true) => Ok(self.open_block(Block::If(condition))),
            (condition, false) => self.branches(condition),
        }
    }

    /// `"ELSEIF" condition (end-of-line | branches)`. With branches it is the end of its block.
    pub(super) fn else_if(&mut self) -> Parsed<Kind> {
        let (condition, is_block) = self.condition_then()?;
        if is_block {
            return Ok(self.divide(Block::ElseIf(condition)));
        }
        self.emit(Kind::Block(Block::Else));
        let last = self.branches(condition)?;
        self.emit(last);
        Ok(self.close_block(Block::EndIf))
    }

    /// `expression ["THEN"]`, and whether nothing but a comment follows.
    fn condition_then(&mut self) -> Parsed<(Expr, bool)> {
        let condition = self.expression()?;
        let has_then = self.eat_word("THEN") || self.eat_spelling("TH.", "THEN");
        if !has_then && (self.at_statement_end() || self.at_digit()) {
            return Err(self.scanner.expected("`THEN`"));
        }
        if self.eat_word("REM") {
            self.remark();
        }
        Ok((condition, self.scanner.at_end() || self.at_comment()))
    }

    /// `branch ["ELSE" branch]`
    fn branches(&mut self, condition: Expr) -> Parsed<Kind> {
        let then = self.branch()?;
        let has_else = self.eat_word("ELSE") || self.eat_spelling("EL.", "ELSE");
        let otherwise = if has_else { self.branch()? } else { Vec::new() };
        Ok(Kind::Flow(Flow::If { condition, then, otherwise }))
    }

    /// `"SELECT CASE" expression`. A listing indents the cases once and their statements twice.
    pub(super) fn select(&mut self) -> Parsed<Kind> {
        let selector = self.expression()?;
        self.scanner.facts.open_block();
        Ok(self.open_block(Block::Select(selector)))
    }

    pub(super) fn end_select(&mut self) -> Kind {
        self.scanner.facts.close_block();
        self.close_block(Block::EndSelect)
    }

    /// `"CASE" pattern {"," pattern}`
    pub(super) fn case(&mut self) -> Parsed<Kind> {
        let patterns = self.list(Self::pattern)?;
        Ok(self.divide(Block::Case(patterns)))
    }

    pub(super) fn case_else(&mut self) -> Kind {
        self.divide(Block::Case(Vec::new()))
    }

    /// `"IS" relation expression | expression ["TO" expression]`
    fn pattern(&mut self) -> Parsed<Pattern> {
        if self.eat_word("IS") {
            return Ok(Pattern::Is(self.relation()?, self.expression()?));
        }
        let value = self.expression()?;
        Ok(match self.eat_word("TO") {
            true => Pattern::Range(value, self.expression()?),
            false => Pattern::Is(Relation::Equal, value),
        })
    }

    /// `"FOR" variable "=" expression "TO" expression ["STEP" expression]`
    pub(super) fn for_loop(&mut self) -> Parsed<Kind> {
        let variable = self.target()?;
        self.scanner.expect("=")?;
        let first = self.expression()?;
        self.expect_word("TO")?;
        let limit = self.expression()?;
        let step = self.eat_word("STEP").then(|| self.expression());
        let counter = Counter { variable, first, limit, step: step.transpose()? };
        Ok(self.open_block(Block::For(Box::new(counter))))
    }

    /// `"NEXT" [variable {"," variable}]`. Subscripts are read but have no say.
    pub(super) fn next(&mut self) -> Parsed<Kind> {
        let mut variable = self.unless_at_end(Self::target)?;
        loop {
            let name = variable.map(|variable| Name { text: variable.name, span: variable.span });
            let next = self.close_block(Block::Next(name));
            if !self.scanner.eat(",") {
                return Ok(next);
            }
            self.emit(next);
            variable = Some(self.target()?);
        }
    }

    /// `"DO" [loop-condition]`
    pub(super) fn do_loop(&mut self) -> Parsed<Kind> {
        let condition = self.loop_condition()?;
        Ok(self.open_block(Block::Loop(LoopKind::Do, condition)))
    }

    /// `"LOOP" [loop-condition]`
    pub(super) fn loop_end(&mut self) -> Parsed<Kind> {
        let condition = self.loop_condition()?;
        Ok(self.close_block(Block::EndLoop(LoopKind::Do, condition)))
    }

    /// `("WHILE" | "UNTIL") expression`
    fn loop_condition(&mut self) -> Parsed<Option<Condition>> {
        Ok(if self.eat_word("WHILE") {
            Some(Condition::While(self.expression()?))
        } else if self.eat_word("UNTIL") {
            Some(Condition::Until(self.expression()?))
        } else {
            None
        })
    }

    /// `"WHILE" expression`
    pub(super) fn while_loop(&mut self) -> Parsed<Kind> {
        let condition = Condition::While(self.expression()?);
        Ok(self.open_block(Block::Loop(LoopKind::While, Some(condition))))
    }

    /// `"UNTIL" expression`
    pub(super) fn until(&mut self) -> Parsed<Kind> {
        let condition = Condition::Until(self.expression()?);
        Ok(self.close_block(Block::EndLoop(LoopKind::Repeat, Some(condition))))
    }

    /// `"DEF" header ["=" expression]`, where the name starts with `FN` or `PROC`.
    pub(super) fn def(&mut self) -> Parsed<Kind> {
        if self.scanner.at("PROC") {
            return self.header(ProcedureKind::Sub);
        }
        if !self.scanner.at("FN") {
            let error = self.scanner.expected("a name that starts with `FN` or `PROC`");
            return Err(error.help("`FUNCTION` and `SUB` take any name").into());
        }
        let header = self.header(ProcedureKind::Function)?;
        if !self.scanner.eat("=") {
            return Ok(header);
        }
        self.emit(header);
        self.function_end()
    }

    /// `name ["(" [name {"," name}] ")"]`
    pub(super) fn header(&mut self, kind: ProcedureKind) -> Parsed<Kind> {
        let name = self.name(TokenKind::Function)?;
        self.defined.push(name.text.clone());
        if self.conditional {
            let error = Diagnostic::error(&codes::SYN, "a definition cannot be conditional")
                .label(name.span, "defined inside a one-line `IF` or an `ON ERROR`")
                .help("give the definition a line of its own");
            return Err(error.into());
        }
        let parameters = match self.at_parenthesis() {
            true => self.optional_list(|parser| parser.scalar_name(Access::Set))?,
            false => Vec::new(),
        };
        Ok(self.open_block(Block::Procedure(Header { kind, name, parameters })))
    }

    /// `("=" | "FNEND") [expression]`
    pub(super) fn function_end(&mut self) -> Parsed<Kind> {
        let value = self.unless_at_end(Self::expression)?;
        Ok(self.procedure_end(ProcedureKind::Function, value))
    }

    /// `"FNRETURN" expression`
    pub(super) fn function_return(&mut self) -> Parsed<Kind> {
        let value = Some(self.expression()?);
        Ok(Kind::Block(Block::ExitProcedure(ProcedureKind::Function, value)))
    }

    /// Under a condition the end of a procedure only leaves it, as in `IF N = 0 THEN = 1`.
    pub(super) fn procedure_end(&mut self, kind: ProcedureKind, value: Option<Expr>) -> Kind {
        match self.conditional {
            true => Kind::Block(Block::ExitProcedure(kind, value)),
            false => self.close_block(Block::EndProcedure(kind, value)),
        }
    }
}
