//! Conditionals and loops. The checks have made sure that they pair up.

use super::Lowering;
use super::value::type_of;
use super::variable::Address;
use crate::dialects::bas::syntax::ast::{self, Block, Condition, Counter, LoopKind, Pattern, Type};
use crate::ir::{BlockId, Expr, Relation};

pub(super) struct OpenBlock<'a> {
    /// What follows the block.
    end: BlockId,
    kind: OpenKind<'a>,
}

enum OpenKind<'a> {
    /// `IF` or `SELECT CASE`.
    Choice {
        /// Where control goes if no arm so far is chosen.
        next_arm: BlockId,
        selector: Option<Expr>,
    },
    Loop {
        kind: LoopKind,
        top: BlockId,
    },
    For {
        counter: &'a Counter,
        step: Expr,
        body: BlockId,
    },
}

impl<'a> Lowering<'a> {
    pub(super) fn block(&mut self, block: &'a Block) {
        match block {
            Block::If(condition) => {
                self.open_choice(None);
                self.conditional_arm(condition);
            }
            Block::ElseIf(condition) => self.conditional_arm(condition),
            Block::Else => _ = self.next_arm(),
            Block::Select(selector) => {
                let selector = self.expression(selector).expr;
                let selector = self.b.hold(selector);
                self.open_choice(Some(selector));
            }
            Block::Case(patterns) => self.case(patterns),
            Block::For(counter) => self.open_for(counter),
            Block::Loop(kind, condition) => {
                let (top, end) = (self.b.block(), self.b.block());
                self.b.enter(top);
                self.leave_unless(condition.as_ref(), end);
                let kind = OpenKind::Loop { kind: *kind, top };
                self.scope.blocks.push(OpenBlock { end, kind });
            }
            Block::EndIf | Block::EndSelect | Block::Next(_) => self.close(None),
            Block::EndLoop(_, condition) => self.close(condition.as_ref()),
            Block::ExitLoop(kind) => self.exit_loop(*kind),
            Block::Procedure(_) => {}
            Block::EndProcedure(_, value) | Block::ExitProcedure(_, value) => {
                self.leave_procedure(value.as_ref())
            }
        }
    }

    fn open_choice(&mut self, selector: Option<Expr>) {
        let (next_arm, end) = (self.b.block(), self.b.block());
        self.b.jump(next_arm);
        let kind = OpenKind::Choice { next_arm, selector };
        self.scope.blocks.push(OpenBlock { end, kind });
    }

    /// Ends one arm and starts the next. Gives where to go if that is not chosen, and the selector.
    fn next_arm(&mut self) -> Option<(BlockId, Option<Expr>)> {
        let OpenBlock { end, kind: OpenKind::Choice { next_arm, selector } } =
            self.scope.blocks.last_mut()?
        else {
            return None;
        };
        self.b.jump(*end);
        self.b.enter(*next_arm);
        *next_arm = self.b.block();
        Some((*next_arm, selector.clone()))
    }

    fn conditional_arm(&mut self, condition: &'a ast::Expr) {
        if let Some((otherwise, _)) = self.next_arm() {
            let condition = self.condition(condition);
            self.b.jump_if(!condition, otherwise);
        }
    }

    /// The values of a `CASE` are converted to the type of the selector.
    fn case(&mut self, patterns: &'a [Pattern]) {
        let Some((otherwise, Some(selector))) = self.next_arm().filter(|_| !patterns.is_empty())
        else {
            return;
        };
        let ty = type_of(&selector);
        // The whole list is evaluated, even after a value that fits.
        let fits = patterns.iter().map(|pattern| {
            let fits = match pattern {
                Pattern::Is(relation, value) => {
                    selector.clone().compare((*relation).into(), self.typed(value, ty))
                }
                Pattern::Range(low, high) => {
                    let above = selector.clone().compare(Relation::Ge, self.typed(low, ty));
                    let above = if self.calls(high) { self.b.hold(above) } else { above };
                    above & selector.clone().compare(Relation::Le, self.typed(high, ty))
                }
            };
            self.b.hold(fits)
        });
        let fits: Vec<Expr> = fits.collect();
        let body = self.b.block();
        fits.into_iter().for_each(|fits| self.b.jump_if(fits, body));
        self.b.jump(otherwise);
        self.b.enter(body);
    }

    fn leave_unless(&mut self, condition: Option<&'a Condition>, end: BlockId) {
        let is_over = match condition {
            None => return,
            Some(Condition::While(condition)) => !self.condition(condition),
            Some(Condition::Until(condition)) => self.condition(condition),
        };
        self.b.jump_if(is_over, end);
    }

    /// The step is evaluated once. The counter's subscripts, then the limit, are before every pass.
    fn open_for(&mut self, counter: &'a Counter) {
        let address = self.address(&counter.variable, true);
        let first = self.expression(&counter.first);
        let slot = self.resolve(address.clone());
        self.write(&slot, first);
        let ty = self.type_of(&counter.variable);
        let limit = self.typed(&counter.limit, ty);
        let limit = self.b.hold(limit);
        let step = match &counter.step {
            Some(step) => self.typed(step, ty),
            None if ty == Type::String => "".into(),
            None => Expr::number(ty.into(), 1.0),
        };
        let step = self.keep_step(step, counter);
        let (body, end) = (self.b.block(), self.b.block());
        self.repeat_within(address, limit, &step, [body, end]);
        self.b.enter(body);
        let kind = OpenKind::For { counter, step, body };
        self.scope.blocks.push(OpenBlock { end, kind });
    }

    /// In the main program the step is global, since a subroutine may jump to the `NEXT`.
    fn keep_step(&mut self, step: Expr, counter: &Counter) -> Expr {
        if step.is_constant() || self.scope.procedure.is_some() {
            return self.b.hold(step);
        }
        let name = format!("step {} {:?}", counter.variable.span.start(), step.ty());
        let variable = self.b.global(&name, step.ty());
        self.b.assign(variable, step);
        variable.into()
    }

    fn repeat_within(
        &mut self,
        counter: Address<'a>,
        limit: Expr,
        step: &Expr,
        [body, end]: [BlockId; 2],
    ) {
        let limit = self.share_expr(limit);
        let slot = self.resolve(counter);
        let value = self.read(&slot);
        let descends = step.clone().compare(Relation::Lt, Expr::zero(step.ty()));
        let is_within = descends.select(
            value.clone().compare(Relation::Ge, limit.clone()),
            value.compare(Relation::Le, limit),
        );
        self.b.branch(is_within, body, end);
    }

    /// Ends the innermost block. `condition` is that at the end of a loop.
    fn close(&mut self, condition: Option<&'a Condition>) {
        let Some(OpenBlock { end, kind }) = self.scope.blocks.pop() else {
            return;
        };
        match kind {
            OpenKind::Choice { next_arm, .. } => self.b.enter(next_arm),
            OpenKind::Loop { top, .. } => {
                self.leave_unless(condition, end);
                self.b.jump(top);
            }
            OpenKind::For { counter, step, body } => {
                let address = self.address(&counter.variable, true);
                let slot = self.resolve(address.clone());
                self.add_to(&slot, step.clone());
                let limit = self.typed(&counter.limit, slot.ty);
                self.repeat_within(address, limit, &step, [body, end]);
            }
        }
        self.b.enter(end);
    }

    fn exit_loop(&mut self, wanted: LoopKind) {
        let is_wanted = |block: &&OpenBlock<'_>| match block.kind {
            OpenKind::Choice { .. } => false,
            OpenKind::Loop { kind, .. } => kind == wanted,
            OpenKind::For { .. } => wanted == LoopKind::For,
        };
        if let Some(block) = self.scope.blocks.iter().rfind(is_wanted) {
            self.b.jump(block.end);
        }
    }
}
