//! Where errors go: `ON ERROR`, the chain of callers, and `RUN`, which unwinds like an error.
//!
//! All of it is in cold blocks at the ends of failure edges, so code that does not fail pays
//! nothing.

use std::collections::BTreeMap;

use super::{Lowering, faults};
use crate::dialects::bas::syntax::ast::Statement;
use crate::ir::routines::bas;
use crate::ir::{self, BlockId, Exit, LineId, Relation, Var};
use crate::kit::builder::Builder;

/// The failure edges of one function.
#[derive(Default)]
pub(super) struct Handlers {
    /// Where failures go; `None` lets them leave the function.
    dispatch: Option<BlockId>,
    /// Present in a function with `ON ERROR`.
    state: Option<HandlerState>,
    /// The code of each `ON ERROR`, by its number.
    entries: Vec<(i64, BlockId)>,
    /// The failure edge of the calls in each line.
    callers: BTreeMap<u32, BlockId>,
    /// In a main program that `RUN` may restart.
    restart: Option<BlockId>,
}

#[derive(Clone, Copy)]
struct HandlerState {
    /// The number of the `ON ERROR` in force, or 0.
    chosen: Var,
    /// A handler has been entered, and no `RESUME` has ended it.
    handling: Var,
}

/// The value of [`Lowering::restart_request`] for a `RUN` from `line` or from the top.
fn restart_code(line: Option<u32>) -> i64 {
    line.map_or(-1, |line| i64::from(line) + 1)
}

impl<'a> Lowering<'a> {
    pub(super) fn open_handlers(&mut self, has_handler: bool, restarts: bool) {
        let must_unwind = self.scope.returns.is_some();
        self.scope.handlers = Handlers {
            dispatch: (has_handler || restarts || must_unwind).then(|| self.b.cold_block()),
            state: has_handler.then(|| HandlerState {
                chosen: self.b.local("handler", ir::Type::Int),
                handling: self.b.local("handling", ir::Type::Bool),
            }),
            restart: restarts.then(|| self.b.cold_block()),
            ..Handlers::default()
        };
        self.b.set_on_error(self.scope.handlers.dispatch);
    }

    pub(super) fn close_handlers(&mut self) {
        let handlers = std::mem::take(&mut self.scope.handlers);
        self.b.set_line(LineId::NONE);
        self.b.set_on_error(None);
        for (line, block) in handlers.callers {
            self.b.enter(block);
            self.b.run(&bas::bas_called_from, [i64::from(line).into()]);
            self.b.exit(handlers.dispatch.map_or(Exit::Reraise, Exit::Jump));
        }
        let Some(dispatch) = handlers.dispatch else {
            return;
        };
        let unhandled = self.b.cold_block();
        self.b.enter(dispatch);
        if let Some(restart) = handlers.restart {
            let request = self.restart_request();
            self.b.jump_if(request.compare(Relation::Ne, 0), restart);
        }
        if let Some(HandlerState { chosen, handling }) = handlers.state {
            self.b.jump_if(chosen.compare(Relation::Eq, 0), unhandled);
            let is_caught = self.b.evaluate(&bas::bas_enter_handler, []);
            self.b.jump_if(!ir::Expr::from(is_caught), unhandled);
            self.b.assign(handling, true);
            self.b.switch(chosen, handlers.entries, unhandled);
        }
        self.b.enter(unhandled);
        self.unwind_return_stack();
        self.b.exit(Exit::Reraise);
    }

    /// Emits a call whose failure adds the current line to the chain of callers.
    pub(super) fn noting_caller<T>(&mut self, call: impl FnOnce(&mut Builder<'a>) -> T) -> T {
        if let Some(line) = self.line_number(self.position) {
            let edge =
                *self.scope.handlers.callers.entry(line).or_insert_with(|| self.b.cold_block());
            self.b.set_on_error(Some(edge));
        }
        let result = call(&mut self.b);
        self.b.set_on_error(self.scope.handlers.dispatch);
        result
    }

    pub(super) fn on_error(&mut self, statements: &'a [Statement]) {
        let (handler, after) = (self.b.block(), self.b.block());
        let entries = &mut self.scope.handlers.entries;
        let number = entries.len() as i64 + 1;
        entries.push((number, handler));
        self.choose_handler(number);
        self.b.jump(after);
        self.b.enter(handler);
        self.statements(statements);
        self.b.enter(after);
    }

    /// With 0, `ON ERROR OFF`.
    pub(super) fn choose_handler(&mut self, number: i64) {
        if let Some(state) = self.scope.handlers.state {
            self.b.assign(state.chosen, number);
        }
    }

    pub(super) fn on_error_goto_zero(&mut self) {
        self.choose_handler(0);
        if let Some(state) = self.scope.handlers.state {
            self.when(state.handling.into(), |this| this.b.run(&bas::bas_rethrow, []));
        }
    }

    pub(super) fn resume(&mut self, target: BlockId) {
        let Some(state) = self.scope.handlers.state else {
            return self.b.fail(faults::RESUME);
        };
        self.b.check(state.handling.into(), faults::RESUME);
        self.b.assign(state.handling, false);
        self.b.jump(target);
    }

    /// Not 0 while a `RUN` is on its way out to the main program.
    fn restart_request(&mut self) -> Var {
        self.b.global("restart request", ir::Type::Int)
    }

    pub(super) fn run(&mut self, line: Option<u32>) {
        let request = self.restart_request();
        self.b.assign(request, restart_code(line));
        self.b.fail(faults::RESTART);
    }

    /// The code that `RUN` comes to in the main program.
    pub(super) fn restarts(&mut self, first_line: BlockId) {
        let Some(restart) = self.scope.handlers.restart else {
            return;
        };
        self.b.set_line(LineId::NONE);
        self.b.enter(restart);
        let (request, base) = (self.restart_request(), self.base_variable());
        let code = self.b.hold(request.into());
        self.b.assign(request, 0);
        self.b.assign(base, 0);
        self.choose_handler(0);
        if let Some(state) = self.scope.handlers.state {
            self.b.assign(state.handling, false);
        }
        self.drop_return_addresses();
        self.clear_variables();
        self.b.run(&bas::bas_restart, []);
        let lines = self.survey.restarts.iter().flatten();
        let cases = lines.map(|&line| (restart_code(Some(line)), self.label(line))).collect();
        self.b.switch(code, cases, first_line);
    }
}
