//! Jumps and subroutines.

use super::{Lowering, faults};
use crate::dialects::bas::syntax::ast::{self, Flow};
use crate::ir::routines::bas;
use crate::ir::{self, Array, BlockId, Element, Exit, Expr, Place, Relation, Var};
use crate::syntax::ast::LineReference;

/// How deep subroutines nest on a [`ReturnStack`]. A handler that does not `RETURN` leaves its
/// subroutine's address behind, so there is plenty of room.
const RETURN_ADDRESSES: usize = 1 << 18;

/// The subroutines of a function that keeps their return addresses itself. All such functions share
/// one array.
pub(super) struct ReturnStack {
    addresses: Array,
    height: Var,
    /// The height when the function was entered.
    floor: Expr,
    /// The code that all `RETURN`s end in.
    pop: BlockId,
    /// Each `GOSUB`, whose position here is its address: its line, and what follows it.
    sites: Vec<(Option<u32>, BlockId)>,
}

impl<'a> Lowering<'a> {
    pub(super) fn flow(&mut self, flow: &'a Flow) {
        if !matches!(flow, Flow::If { .. } | Flow::End | Flow::Stop | Flow::System | Flow::Trace(_))
        {
            self.in_prologue = false;
        }
        match flow {
            Flow::Call(call) => _ = self.expression(call),
            Flow::End => self.b.exit(Exit::Halt),
            Flow::Gosub(target) => self.gosub(*target),
            Flow::Goto(target) => self.goto(*target),
            Flow::If { condition, then, otherwise } => {
                let condition = self.condition(condition);
                self.scope.conditions += 1;
                self.either(
                    condition,
                    |this| this.statements(then),
                    |this| this.statements(otherwise),
                );
                self.scope.conditions -= 1;
            }
            Flow::OnError(statements) => self.on_error(statements),
            Flow::OnErrorGotoZero => self.on_error_goto_zero(),
            Flow::OnErrorOff => self.choose_handler(0),
            Flow::OnGosub(choice, targets) => self.on(choice, targets, Self::gosub),
            Flow::OnGoto(choice, targets) => self.on(choice, targets, Self::goto),
            Flow::Resume(target) => {
                let target = self.label(target.number);
                self.resume(target);
            }
            Flow::Return => self.return_from_subroutine(),
            Flow::Run(line) => self.run(line.map(|line| line.number)),
            Flow::RunFile(file) => {
                let file = self.expression(file).expr;
                self.b.run(&bas::bas_run_file, [file]);
                self.b.exit(Exit::Halt);
            }
            Flow::Stop => {
                let line = self.line_number(self.position).map_or(-1, i64::from);
                self.b.run(&bas::bas_stop, [line.into()]);
                self.b.exit(Exit::Halt);
            }
            Flow::System => {
                self.b.run(&bas::bas_system, []);
                self.b.exit(Exit::Halt);
            }
            Flow::Trace(on) => self.b.run(&bas::bas_set_trace, [(*on).into()]),
        }
    }

    fn goto(&mut self, target: LineReference) {
        let target = self.label(target.number);
        self.b.jump(target);
    }

    fn on(
        &mut self,
        choice: &'a ast::Expr,
        targets: &[LineReference],
        go: fn(&mut Self, LineReference),
    ) {
        let choice = self.integer(choice);
        let cases: Vec<_> =
            (1..=targets.len() as i64).map(|value| (value, self.b.block())).collect();
        let after = self.b.block();
        self.b.switch(choice, cases.clone(), after);
        for ((_, case), &target) in cases.into_iter().zip(targets) {
            self.b.enter(case);
            go(self, target);
            self.b.jump(after);
        }
        self.b.enter(after);
    }

    fn gosub(&mut self, target: LineReference) {
        let target = self.label(target.number);
        let line = self.line_number(self.position);
        if let Some(stack) = &mut self.scope.returns {
            let (address, after) = (stack.sites.len() as i64, self.b.block());
            stack.sites.push((line, after));
            self.b
                .check(stack.height.compare(Relation::Lt, RETURN_ADDRESSES as i64), faults::DEPTH);
            self.b.assign(Place::Element(stack.addresses, stack.height.into()), address);
            self.b.assign(stack.height, stack.height + 1);
            self.b.jump(target);
            self.b.enter(after);
        } else {
            self.noting_caller(|b| b.gosub(target, None));
        }
        self.trace();
    }

    fn return_from_subroutine(&mut self) {
        match &self.scope.returns {
            Some(stack) => {
                self.b
                    .check(stack.height.compare(Relation::Gt, stack.floor.clone()), faults::RETURN);
                self.b.jump(stack.pop);
            }
            None if self.scope.procedure.is_some() => self.b.fail(faults::RETURN),
            None => self.b.return_from_gosub(None, faults::RETURN),
        }
    }

    pub(super) fn open_return_stack(&mut self, is_main: bool) {
        let height = self.b.global("return height", ir::Type::Int);
        if is_main {
            self.b.assign(height, 0);
        }
        self.scope.returns = Some(ReturnStack {
            addresses: self.b.array("return addresses", Element::I32, Some(RETURN_ADDRESSES)),
            height,
            floor: if is_main { 0.into() } else { self.b.hold(height.into()) },
            pop: self.b.block(),
            sites: Vec::new(),
        });
    }

    /// Forgets the subroutines that the function is still in.
    pub(super) fn drop_return_addresses(&mut self) {
        if let Some(stack) = &self.scope.returns {
            self.b.assign(stack.height, stack.floor.clone());
        }
    }

    /// Like [`Self::drop_return_addresses`], and adds their lines to the chain of callers.
    pub(super) fn unwind_return_stack(&mut self) {
        let Some(stack) = &self.scope.returns else {
            return;
        };
        let (b, height) = (&mut self.b, stack.height);
        let (next, done) = (b.cold_block(), b.cold_block());
        b.enter(next);
        b.jump_if(height.compare(Relation::Le, stack.floor.clone()), done);
        b.assign(height, height - 1);
        let lines =
            (0..).zip(&stack.sites).filter_map(|(address, &(line, _))| Some((address, line?)));
        let (cases, lines): (Vec<_>, Vec<_>) =
            lines.map(|(address, line)| ((address, b.cold_block()), line)).unzip();
        b.switch(stack.addresses.load(height), cases.clone(), next);
        for ((_, case), line) in cases.into_iter().zip(lines) {
            b.enter(case);
            b.run(&bas::bas_called_from, [i64::from(line).into()]);
            b.jump(next);
        }
        b.enter(done);
    }

    /// Emits the code that all `RETURN`s end in.
    pub(super) fn close_return_stack(&mut self) {
        if let Some(stack) = &self.scope.returns
            && let Some((&(_, last), others)) = stack.sites.split_last()
        {
            let cases = (0..).zip(others).map(|(address, &(_, after))| (address, after));
            self.b.enter(stack.pop);
            self.b.assign(stack.height, stack.height - 1);
            self.b.switch(stack.addresses.load(stack.height), cases.collect(), last);
        }
    }
}
