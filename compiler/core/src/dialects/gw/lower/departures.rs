//! The ways out of a subroutine or handler that do not lead back to just after its call.
//!
//! Subroutines and handlers are calls, so these are the numbers that they return. A caller that gets
//! one other than 0 goes where it says, or returns it in turn:
//!
//! ```text
//! 10 GOSUB 90: PRINT "NOT HERE"      outcome = sub90(); if outcome == 3 goto line 20
//! 20 END
//! 90 RETURN 20                       return 3
//! ```

use super::Lowering;
use crate::ir::routines::gw::faults;
use crate::ir::{BlockId, Exit, Expr, LineId, Type, Var};
use crate::kit::builder::Builder;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Departure {
    /// `RETURN line`, which ends at the nearest `GOSUB`.
    ReturnTo(u32),
    /// The three forms of `RESUME`, which end at the statement that failed.
    ResumeAgain,
    ResumeNext,
    ResumeAt(u32),
    /// `RUN`, which leaves every call, as does the next.
    Restart(Option<u32>),
    /// The program is over, and has named another to follow it.
    Finish,
}

pub(super) struct Departures {
    /// What the last call returned.
    pub outcome: Var,
    /// Those that the program has; each is known by its position, from 1.
    used: Vec<Departure>,
    /// Where a call goes on with an outcome that it does not deal with itself.
    after_gosub: BlockId,
    pub after_handler: BlockId,
    /// Returns the outcome.
    onward: BlockId,
}

impl Departures {
    pub fn new(b: &mut Builder) -> Self {
        let [after_gosub, after_handler, onward] = [(); 3].map(|()| b.cold_block());
        let outcome = b.local("outcome", Type::Int);
        Self { outcome, used: Vec::new(), after_gosub, after_handler, onward }
    }

    pub fn code(&mut self, departure: Departure) -> i64 {
        let position = self.used.iter().position(|&used| used == departure).unwrap_or_else(|| {
            self.used.push(departure);
            self.used.len() - 1
        });
        position as i64 + 1
    }
}

impl Lowering<'_> {
    pub(super) fn depart(&mut self, departure: Departure) {
        let code = self.departures.code(departure);
        self.b.assign(self.departures.outcome, code);
        self.b.jump(self.departures.onward);
    }

    /// Calls the code at `entry`, and gives its outcome if it can have one.
    pub(super) fn call_code(&mut self, entry: BlockId) -> Option<Var> {
        let outcome = self.survey.departs.then_some(self.departures.outcome);
        // An error that comes out of the call has been offered to the handler already.
        let handler = self.b.set_on_error(None);
        self.b.gosub(entry, outcome);
        self.b.set_on_error(handler);
        outcome
    }

    pub(super) fn call_subroutine(&mut self, entry: BlockId) {
        if let Some(outcome) = self.call_code(entry) {
            self.b.jump_if(Expr::from(outcome).truth(), self.departures.after_gosub);
        }
    }

    pub(super) fn define_departures(&mut self) {
        let Departures { outcome, after_gosub, after_handler, onward, .. } = self.departures;
        let (outermost, stray) = (self.b.cold_block(), self.b.cold_block());
        self.b.set_line(LineId::NONE);
        self.b.set_on_error(None);
        self.dispatch(after_gosub, onward, |it| matches!(it, Departure::ReturnTo(_)));
        self.dispatch(after_handler, onward, |it| matches!(it, Departure::ResumeAt(_)));
        self.b.enter(onward);
        self.b.exit(Exit::ReturnFromGosub { value: Some(outcome.into()), otherwise: outermost });
        // A handler has left by `RETURN`, and so nothing waits for its `RESUME`, or the reverse.
        self.dispatch(outermost, stray, |it| !matches!(it, Departure::ReturnTo(_)));
        self.b.enter(stray);
        self.b.fail(faults::RETURN_WITHOUT_GOSUB);
    }

    /// Fills in `block`, which carries out the departures that `ends_here`.
    fn dispatch(&mut self, block: BlockId, otherwise: BlockId, ends_here: fn(&Departure) -> bool) {
        let used = (1..).zip(self.departures.used.clone()).filter(|(_, it)| ends_here(it));
        let arms: Vec<_> = used.map(|(code, it)| (code, it, self.b.cold_block())).collect();
        self.b.enter(block);
        let cases = arms.iter().map(|&(code, _, arm)| (code, arm)).collect();
        self.b.switch(self.departures.outcome, cases, otherwise);
        for (_, departure, arm) in arms {
            self.b.enter(arm);
            match departure {
                Departure::ReturnTo(line)
                | Departure::ResumeAt(line)
                | Departure::Restart(Some(line)) => self.goto(line),
                Departure::Restart(None) => self.b.jump(self.lines.at(0)),
                Departure::Finish => self.b.exit(Exit::Return(None)),
                Departure::ResumeAgain | Departure::ResumeNext => {
                    self.b.fail(faults::RESUME_WITHOUT_ERROR)
                }
            }
        }
    }
}
