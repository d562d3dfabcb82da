//! `IF`, `GOTO`, `GOSUB`, `ON` and `RETURN`. A missing line is an error when it is needed.

use super::Lowering;
use super::departures::Departure;
use crate::dialects::gw::syntax::ast;
use crate::ir::routines::gw::faults;
use crate::ir::{BlockId, Type};
use crate::syntax::ast::LineReference;

impl Lowering<'_> {
    pub(super) fn conditional(&mut self, condition: &ast::Expr) {
        let condition = self.typed(condition, Type::Bool);
        let otherwise = match self.flow.nodes[self.position].partner {
            Some(alternative) => self.after(alternative),
            None => self.lines.following(),
        };
        self.b.jump_if(!condition, otherwise);
    }

    /// The start of the line `number`. If there is none, this ends the block with the error.
    pub(super) fn existing_line(&mut self, number: u32) -> Option<BlockId> {
        let start = self.lines.numbered(number);
        if start.is_none() {
            self.b.fail(faults::UNDEFINED_LINE);
        }
        start
    }

    pub(super) fn goto(&mut self, number: u32) {
        self.existing_line(number).into_iter().for_each(|start| self.b.jump(start));
    }

    pub(super) fn gosub(&mut self, number: u32) {
        self.existing_line(number).into_iter().for_each(|start| self.call_subroutine(start));
    }

    pub(super) fn on(
        &mut self,
        selector: &ast::Expr,
        targets: &[Option<LineReference>],
        gosub: bool,
    ) {
        let selector = self.value(selector);
        let selector = self.byte(selector);
        let arms: Vec<_> =
            (1..).zip(targets).map(|(case, target)| (case, target, self.b.block())).collect();
        let done = self.after(self.position);
        self.b.switch(selector, arms.iter().map(|&(case, _, arm)| (case, arm)).collect(), done);
        for (_, target, arm) in arms {
            self.b.enter(arm);
            match target {
                Some(line) if gosub => self.gosub(line.number),
                Some(line) => self.goto(line.number),
                None => self.b.fail(faults::SYNTAX),
            }
            // A subroutine returns past a faulty rest of the list.
            let end = self.after(self.flow.end_of_whole(self.position));
            self.b.jump(end);
        }
    }

    pub(super) fn return_to(&mut self, line: Option<LineReference>) {
        let code = line.map(|line| self.departures.code(Departure::ReturnTo(line.number)).into());
        self.b.return_from_gosub(code, faults::RETURN_WITHOUT_GOSUB);
    }

    /// `RUN [line]`
    pub(super) fn restart(&mut self, line: Option<LineReference>) {
        if line.is_none_or(|line| self.existing_line(line.number).is_some()) {
            self.clear(true);
            self.depart(Departure::Restart(line.map(|line| line.number)));
        }
    }
}
