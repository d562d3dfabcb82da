//! `ON KEY`, `ON TIMER` and `ON PLAY`. A program that has them polls at the start of each line and at
//! the end of each loop, by calling a subroutine that calls the trap which is due.

use super::Lowering;
use crate::dialects::gw::syntax::ast::{self, Kind};
use crate::ir::routines::gw;
use crate::ir::{Exit, LineId, Routine};
use crate::syntax::ast::LineReference;

impl Lowering<'_> {
    pub(super) fn on_event(
        &mut self,
        routine: &'static Routine,
        argument: &ast::Expr,
        line: Option<LineReference>,
    ) {
        let argument = self.typed(argument, routine.parameters[0]);
        if line.is_none_or(|line| self.existing_line(line.number).is_some()) {
            self.b.run(routine, [argument, line.map_or(0, |line| i64::from(line.number)).into()]);
        }
    }

    /// Polls, if the statement that comes next is a place for that.
    pub(super) fn poll_if_due(&mut self) {
        let node = &self.flow.nodes[self.position];
        let kind = &node.statement.kind;
        let starts_line = self.flow.firsts[node.line] == self.position;
        if self.survey.traps.is_empty()
            || !(starts_line || matches!(kind, Kind::Next(_) | Kind::Wend))
        {
            return;
        }
        let poll = *self.poll.get_or_insert_with(|| self.b.block());
        self.call_subroutine(poll);
    }

    pub(super) fn define_poll(&mut self) {
        let Some(poll) = self.poll else { return };
        self.b.set_line(LineId::NONE);
        self.b.set_on_error(None);
        let lines = self.survey.traps.iter().filter_map(|&it| Some((it, self.lines.numbered(it)?)));
        let traps: Vec<_> = lines.map(|(line, start)| (line, start, self.b.cold_block())).collect();
        let (done, never) = (self.b.block(), self.b.cold_block());
        self.b.enter(poll);
        self.b.jump_if(self.handlers.is_running.into(), done);
        if self.survey.traps_music {
            self.b.run(&gw::gw_watch_music, []);
        }
        let due = self.b.evaluate(&gw::gw_next_event, []);
        self.b.switch(due, traps.iter().map(|&(line, _, arm)| (line.into(), arm)).collect(), done);
        for (_, start, arm) in traps {
            self.b.enter(arm);
            let outcome = self.call_code(start);
            self.b.run(&gw::gw_end_event, []);
            self.b.exit(Exit::ReturnFromGosub { value: outcome.map(Into::into), otherwise: never });
        }
        self.b.enter(done);
        self.b.exit(Exit::ReturnFromGosub { value: None, otherwise: never });
    }
}
