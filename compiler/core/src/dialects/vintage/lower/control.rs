//! Jumps, subroutines and both forms of `IF`.

use super::{Lowering, fail};
use crate::dialects::vintage::syntax::ast::{self, Statement, Target};
use crate::ir::BlockId;
use crate::ir::routines::vintage;

/// An `IF` whose end is yet to come.
pub(super) struct Block {
    /// Where control goes if the latest condition is false; `None` after `ELSE`.
    otherwise: Option<BlockId>,
    end: BlockId,
}

impl<'a> Lowering<'a> {
    /// The position of the line that `target` names. If there is none, `statement` fails.
    pub(super) fn position(&mut self, statement: &str, target: &Target) -> Option<usize> {
        let (position, name) = match target {
            Target::Line(line) => (self.lines.index.position(line.number), line.number.to_string()),
            Target::Label(name, _) if self.b.options.obfuscate => {
                (self.labels.get(name.as_str()).copied(), "label".to_owned())
            }
            Target::Label(name, _) => (self.labels.get(name.as_str()).copied(), name.clone()),
        };
        if position.is_none() {
            fail(&mut self.b, &format!("bad {statement} target {name}"));
        }
        position
    }

    pub(super) fn goto(&mut self, target: &Target) {
        if let Some(position) = self.position("GOTO", target) {
            self.b.jump(self.lines.at(position));
        }
    }

    pub(super) fn gosub(&mut self, target: &Target) {
        let Some(position) = self.position("GOSUB", target) else {
            return;
        };
        let is_traced = self.redirections.trace && self.lines.number.is_some();
        if is_traced {
            self.b.run(&vintage::vintage_enter, [self.lines.argument().into()]);
        }
        self.b.gosub(self.lines.at(position), self.loops.escape_from(target));
        if is_traced {
            self.b.run(&vintage::vintage_leave, []);
        }
        self.loops.follow_escape(&mut self.b, target);
    }

    /// Targets count from 1. With any other selector the statement does nothing.
    pub(super) fn on(&mut self, selector: &ast::Expr, targets: &[Target], gosub: bool) {
        let selector = self.integer(selector);
        let choices: Vec<_> = targets.iter().map(|_| self.b.block()).collect();
        let done = self.b.block();
        self.b.switch(selector, (1..).zip(choices.iter().copied()).collect(), done);
        for (target, choice) in targets.iter().zip(choices) {
            self.b.enter(choice);
            match gosub {
                true => self.gosub(target),
                false => self.goto(target),
            }
            self.b.jump(done);
        }
        self.b.enter(done);
    }

    pub(super) fn conditional(
        &mut self,
        condition: &ast::Expr,
        then: &'a [Statement],
        otherwise: &'a [Statement],
    ) {
        self.open_block(condition);
        self.loops.enter_branch();
        self.statements(then);
        if !otherwise.is_empty() {
            self.next_branch(None);
            self.statements(otherwise);
        }
        self.loops.leave_branch();
        self.close_block();
    }

    pub(super) fn open_block(&mut self, condition: &ast::Expr) {
        let (otherwise, end) = (Some(self.unless(condition)), self.b.block());
        self.blocks.push(Block { otherwise, end });
    }

    /// Starts the branch of an `ELSEIF`, or without a condition that of an `ELSE`.
    pub(super) fn next_branch(&mut self, condition: Option<&ast::Expr>) {
        if let Some(Block { otherwise: Some(branch), end }) = self.blocks.pop() {
            self.b.jump(end);
            self.b.enter(branch);
            let otherwise = condition.map(|condition| self.unless(condition));
            self.blocks.push(Block { otherwise, end });
        }
    }

    pub(super) fn close_block(&mut self) {
        if let Some(Block { otherwise, end }) = self.blocks.pop() {
            otherwise.into_iter().chain([end]).for_each(|block| self.b.enter(block));
        }
    }

    /// Goes on if `condition` holds, and gives the block for when it does not.
    fn unless(&mut self, condition: &ast::Expr) -> BlockId {
        let holds = self.truth(condition);
        let (then, otherwise) = (self.b.block(), self.b.block());
        self.b.branch(holds, then, otherwise);
        self.b.enter(then);
        otherwise
    }
}
