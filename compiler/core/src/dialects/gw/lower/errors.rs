//! `ON ERROR` and `RESUME`.
//!
//! An edge from the handler back to every statement would make each loop a tangle. So where `RESUME` or
//! `RESUME NEXT` can lead back, the failing statement calls the handler, whose answer says how to go on:
//!
//! ```text
//! 30 A(K) = 1       again: A[K] = 1, or on failure:
//!                              match handler() { AGAIN => goto again, NEXT => goto next, ... }
//!                   next:
//! ```
//!
//! In a program without those two, a failure simply jumps to the handler.

use std::collections::HashMap;

use fixedbitset::FixedBitSet;

use super::Lowering;
use super::departures::Departure;
use super::survey::Survey;
use crate::dialects::gw::check::flow::Flow;
use crate::dialects::gw::check::paths;
use crate::dialects::gw::syntax::ast::Resume;
use crate::ir::routines::gw::{self, faults};
use crate::ir::{BlockId, Exit, Expr, LineId, Type, Var};
use crate::kit::builder::Builder;
use crate::syntax::ast::LineReference;

pub(super) struct Handlers {
    /// The line that `ON ERROR` named last, or 0.
    line: Var,
    /// An error has been trapped, and `RESUME` has not come yet. Another ends the program.
    pub is_running: Var,
    /// Takes the error just caught to the handler, or raises it again.
    entry: BlockId,
    /// The nodes that a handler may run.
    own_nodes: FixedBitSet,
    /// The blocks that start the statements which `RESUME` repeats, by their positions.
    starts: HashMap<usize, BlockId>,
}

impl Handlers {
    pub fn new(b: &mut Builder, flow: &Flow, survey: &Survey) -> Self {
        let (line, is_running) =
            (b.global("handler line", Type::Int), b.global("in handler", Type::Bool));
        if b.options.interactive {
            b.assign(is_running, false);
            b.run(&gw::gw_set_trapping, [Expr::from(line).truth() & !survey.handlers.is_empty()]);
        }
        Self {
            line,
            is_running,
            entry: b.cold_block(),
            own_nodes: paths::in_handlers(flow),
            starts: HashMap::new(),
        }
    }
}

impl Lowering<'_> {
    /// Says where a failure of the statement that comes next goes.
    pub(super) fn guard_statement(&mut self) {
        if !self.survey.calls_handlers() {
            self.b.set_on_error((!self.survey.handlers.is_empty()).then_some(self.handlers.entry));
            return;
        }
        let (start, failure) = (self.b.block(), self.b.cold_block());
        self.handlers.starts.insert(self.position, start);
        let mut cases = Vec::new();
        if self.survey.resumes_again {
            let again = self.handlers.starts[&self.flow.start_of_whole(self.position)];
            cases.push((self.departures.code(Departure::ResumeAgain), again));
        }
        if self.survey.resumes_next {
            let next = self.after(self.flow.end_of_whole(self.position));
            cases.push((self.departures.code(Departure::ResumeNext), next));
        }
        self.b.jump(start);
        self.b.enter(failure);
        self.b.set_on_error(None);
        // The handler's entry tests this too. Here the optimiser can see that it does not recurse.
        if self.handlers.own_nodes[self.position] {
            self.b.seldom(self.handlers.is_running.into(), |b| b.exit(Exit::Reraise));
        }
        self.call_code(self.handlers.entry);
        self.b.switch(self.departures.outcome, cases, self.departures.after_handler);
        self.b.enter(start);
        self.b.set_on_error(Some(failure));
    }

    pub(super) fn on_error(&mut self, line: Option<LineReference>) {
        if line.is_some_and(|line| self.existing_line(line.number).is_none()) {
            return;
        }
        self.b.assign(self.handlers.line, line.map_or(0, |line| i64::from(line.number)));
        self.b.run(&gw::gw_set_trapping, [line.is_some().into()]);
        if line.is_none() {
            self.b.set_on_error(None);
            self.b
                .seldom(self.handlers.is_running.into(), |b| b.run(&gw::gw_raise_noted_error, []));
        }
    }

    pub(super) fn resume(&mut self, resume: Resume) {
        // No handler gets the error of a stray `RESUME`.
        let handler = self.b.set_on_error(None);
        self.b.check(self.handlers.is_running.into(), faults::RESUME_WITHOUT_ERROR);
        self.b.set_on_error(handler);
        self.b.assign(self.handlers.is_running, false);
        self.b.run(&gw::gw_forget_error, []);
        match resume {
            Resume::Again => self.depart(Departure::ResumeAgain),
            Resume::Next => self.depart(Departure::ResumeNext),
            Resume::At(line) if !self.survey.calls_handlers() => self.goto(line.number),
            Resume::At(line) if self.existing_line(line.number).is_none() => {}
            Resume::At(line) => self.depart(Departure::ResumeAt(line.number)),
        }
    }

    /// The handlers' part of `CLEAR`.
    pub(super) fn forget_handler(&mut self) {
        self.b.assign(self.handlers.line, 0);
        self.b.assign(self.handlers.is_running, false);
    }

    /// Running off the last line.
    pub(super) fn end_program(&mut self) {
        self.b.enter(self.lines.at(self.flow.lines.len()));
        self.b.set_on_error(None);
        if !self.survey.handlers.is_empty() {
            self.b.check(!Expr::from(self.handlers.is_running), faults::NO_RESUME);
        }
        self.b.halt_at_end();
    }

    pub(super) fn define_handling(&mut self) {
        let Handlers { line, is_running, entry, .. } = self.handlers;
        let lines = self.survey.handlers.iter();
        let starts: Vec<_> =
            lines.filter_map(|&it| Some((it.into(), self.lines.numbered(it)?))).collect();
        let untrapped = self.b.cold_block();
        self.b.set_line(LineId::NONE);
        self.b.set_on_error(None);
        self.b.enter(entry);
        self.b.jump_if(Expr::from(is_running) | !Expr::from(line).truth(), untrapped);
        self.b.assign(is_running, true);
        self.b.run(&gw::gw_note_error, []);
        self.b.switch(line, starts, untrapped);
        self.b.enter(untrapped);
        self.b.exit(Exit::Reraise);
    }
}
