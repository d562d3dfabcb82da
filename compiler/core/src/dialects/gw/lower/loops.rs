//! `FOR` and `WHILE`. Each has one end, which must find it running: a jump into a loop is an error.
//!
//! What a loop keeps is local, so each call of a subroutine has loops of its own.

use super::Lowering;
use super::variables::Slot;
use crate::dialects::gw::syntax::ast::{self, For};
use crate::ir::routines::gw::faults;
use crate::ir::{BlockId, Expr, Fault, Relation, Type, Var};
use crate::syntax::ast::BinaryOp;

pub(super) struct Loop {
    is_running: Var,
    /// Where the next pass starts.
    top: BlockId,
    /// For a `FOR`, one for each typing of its head.
    countings: Vec<Counting>,
    /// Which of them is in use, if there can be several.
    choice: Option<Var>,
    /// Whether each loop directly inside is running. The end of a pass ends those that a jump has left.
    inner: Vec<Var>,
}

struct Counting {
    /// That of the counter, with its suffix.
    name: String,
    counter: Slot,
    limit: Expr,
    step: Expr,
}

impl Counting {
    /// With a step of 0, the loop ends when the counter is set to the limit.
    fn goes_on(&self) -> Expr {
        let counter = Expr::from(self.counter.place.clone());
        let [up, down, still] = [Relation::Le, Relation::Ge, Relation::Ne]
            .map(|relation| counter.clone().compare(relation, self.limit.clone()));
        let step_is = |relation| self.step.clone().compare(relation, 0);
        step_is(Relation::Gt).select(up, step_is(Relation::Lt).select(down, still))
    }
}

impl Lowering<'_> {
    pub(super) fn open_for(&mut self, head: &For) {
        let top = self.after(self.position);
        let mut opened = self.new_loop(top);
        let is_fixed = self.flow.nodes[self.position].typings.is_fixed();
        opened.choice = (!is_fixed).then(|| self.b.local("typing of loop", Type::Int));
        self.in_each_typing(|this| this.start_counting(head, &mut opened));
        if !opened.countings.is_empty() {
            self.open_loop(opened);
        }
    }

    /// All three numbers are evaluated before the counter is set.
    fn start_counting(&mut self, head: &For, opened: &mut Loop) {
        let counter = self.slot(&head.counter);
        let ty = counter.place.ty();
        if !matches!(ty, Type::Int | Type::F32) {
            return self.b.fail(faults::TYPE_MISMATCH);
        }
        let [start, limit] = [&head.start, &head.limit].map(|expr| self.typed(expr, ty));
        let step = head.step.as_ref().map_or(Expr::number(ty, 1.0), |step| self.typed(step, ty));
        let [limit, step] = [("limit", limit), ("step", step)].map(|(name, value)| {
            if value.is_constant() {
                return value;
            }
            let kept = self.b.local(name, ty);
            self.b.assign(kept, value);
            kept.into()
        });
        let end = match self.flow.nodes[self.position].partner {
            Some(next) if self.flow.ends_loop(self.position, next, self.types) => self.after(next),
            Some(next) => return self.fail_in_line_of(next, faults::NEXT_WITHOUT_FOR),
            None => return self.b.fail(faults::FOR_WITHOUT_NEXT),
        };
        self.b.assign(counter.place.clone(), start);
        let counting =
            Counting { name: self.types.full_name(&head.counter.name), counter, limit, step };
        opened.choice.into_iter().for_each(|it| self.b.assign(it, opened.countings.len() as i64));
        self.b.assign(opened.is_running, true);
        self.b.jump_if(counting.goes_on(), opened.top);
        // A loop without a pass goes by way of its `NEXT`, and so takes one step.
        self.take_step(&counting);
        self.b.assign(opened.is_running, false);
        self.b.jump(end);
        opened.countings.push(counting);
    }

    fn new_loop(&mut self, top: BlockId) -> Loop {
        let is_running = self.b.local("in loop", Type::Bool);
        Loop { is_running, top, countings: Vec::new(), choice: None, inner: Vec::new() }
    }

    fn open_loop(&mut self, opened: Loop) {
        if let Some(mut outer) = self.loops.last_entry() {
            outer.get_mut().inner.push(opened.is_running);
        }
        self.loops.insert(self.position, opened);
    }

    /// Fails in the present statement, with an error that names the line of the node at `position`.
    fn fail_in_line_of(&mut self, position: usize, fault: Fault) {
        let outline = &self.flow.lines[self.flow.nodes[position].line].outline;
        self.b.start_line(outline, outline.number);
        self.b.fail(fault);
        self.b.set_line(self.lines.id);
    }

    fn take_step(&mut self, Counting { counter, step, .. }: &Counting) {
        let sum = self.binary(
            BinaryOp::Add,
            Expr::from(counter.place.clone()).into(),
            step.clone().into(),
        );
        self.store(counter, sum);
    }

    /// The `counter` must still mean the variable that the `FOR` set.
    pub(super) fn next(&mut self, counter: Option<&ast::Variable>) {
        let Some(ending) = self.running_loop(faults::NEXT_WITHOUT_FOR) else {
            return;
        };
        for (number, counting) in (0..).zip(&ending.countings) {
            let is_chosen =
                ending.choice.map_or(true.into(), |it| it.compare(Relation::Eq, number));
            self.only_if(is_chosen, |this| {
                this.in_each_typing(|this| {
                    if counter.is_some_and(|it| this.types.full_name(&it.name) != counting.name) {
                        this.b.fail(faults::NEXT_WITHOUT_FOR);
                    }
                });
                this.take_step(counting);
                this.b.jump_if(counting.goes_on(), ending.top);
            });
        }
        self.b.assign(ending.is_running, false);
    }

    pub(super) fn open_while(&mut self, condition: &ast::Expr) {
        let Some(wend) = self.flow.nodes[self.position].partner else {
            return self.b.fail(faults::WHILE_WITHOUT_WEND);
        };
        let (top, end) = (self.b.block(), self.after(wend));
        let opened = self.new_loop(top);
        self.b.enter(top);
        self.b.assign(opened.is_running, false);
        self.in_each_typing(|this| {
            let condition = this.typed(condition, Type::Bool);
            this.b.jump_if(!condition, end);
        });
        self.b.assign(opened.is_running, true);
        self.open_loop(opened);
    }

    pub(super) fn wend(&mut self) {
        self.running_loop(faults::WEND_WITHOUT_WHILE)
            .into_iter()
            .for_each(|it| self.b.jump(it.top));
    }

    /// The loop that the present statement ends. Unless that is running, this fails with `fault`.
    fn running_loop(&mut self, fault: Fault) -> Option<Loop> {
        let found =
            self.flow.nodes[self.position].partner.and_then(|head| self.loops.remove(&head));
        match &found {
            Some(found) => {
                self.b.check(found.is_running.into(), fault);
                found.inner.iter().for_each(|&is_running| self.b.assign(is_running, false));
            }
            None => self.b.fail(fault),
        }
        found
    }
}
