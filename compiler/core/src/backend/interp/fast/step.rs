//! The steps that a translated program is made of, and the links between them.
//!
//! A step ends by calling the next, which an optimised build does with a jump. Nothing relies on that:
//! each step uses up some *fuel*, and when none is left they all return.

use std::cell::Cell;

use bascc_runtime::internal::{Error, Result, Runtime};

use super::call::Stack;
use super::operand::Operand;
use crate::backend::interp::memory::Memory;
use crate::backend::interp::position::Position;

pub(super) struct State<'a> {
    pub memory: Memory<'a>,
    pub runtime: &'a mut Runtime,
    pub stack: Stack<'a>,
    pub failure: Option<(Position, Error)>,
}

impl<'a> State<'a> {
    #[cold]
    #[inline(never)]
    pub fn fail(&mut self, at: &Position, error: Error) -> Pause<'a> {
        self.failure = Some((*at, error));
        None
    }
}

pub(super) trait Step<'a> {
    /// There is `fuel` for this step at least.
    fn run(&'a self, state: &mut State<'a>, fuel: u32) -> Pause<'a>;
}

pub(super) type Code<'a> = &'a (dyn Step<'a> + 'a);

/// The link that is to be followed next. There is none after a [failure](State::failure), or at the end
/// of the program.
pub(super) type Pause<'a> = Option<&'a Link<'a>>;

/// Leads to a step, which may not have been made yet.
#[derive(Clone)]
pub(super) struct Link<'a> {
    code: Cell<Option<Code<'a>>>,
    pub target: Target,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Target {
    Start(Position),
    /// The same, with the statement or exit there done by itself. That is how a check fails.
    Alone(Position),
    /// A later step of the same statement.
    Inside,
}

impl<'a> From<Target> for Link<'a> {
    fn from(target: Target) -> Self {
        Self { code: Cell::new(None), target }
    }
}

impl<'a> From<Code<'a>> for Link<'a> {
    fn from(code: Code<'a>) -> Self {
        Self { code: Cell::new(Some(code)), target: Target::Inside }
    }
}

impl<'a> Link<'a> {
    #[inline(always)]
    pub fn follow(&'a self, state: &mut State<'a>, fuel: u32) -> Pause<'a> {
        let fuel = fuel - 1;
        if fuel == 0 {
            return self.pause();
        }
        let Some(code) = self.code.get() else { return Some(self) };
        code.run(state, fuel)
    }

    /// Were this inline, the two tests in `follow` would be merged into a slower one.
    #[cold]
    #[inline(never)]
    fn pause(&'a self) -> Pause<'a> {
        std::hint::black_box(Some(self))
    }

    /// The step that it leads to. The first time, `translate` makes that.
    pub fn resolve(&self, translate: impl FnOnce(Target) -> Code<'a>) -> Code<'a> {
        let code = self.code.get().unwrap_or_else(|| translate(self.target));
        self.code.set(Some(code));
        code
    }
}

/// Does something quick that cannot fail.
pub(super) struct Plain<'a, F> {
    pub action: F,
    pub next: Link<'a>,
}

impl<'a, F: Fn(&mut Memory<'a>)> Step<'a> for Plain<'a, F> {
    fn run(&'a self, state: &mut State<'a>, fuel: u32) -> Pause<'a> {
        (self.action)(&mut state.memory);
        self.next.follow(state, fuel)
    }
}

/// Goes on by the first link if its test holds, and else by the second.
pub(super) struct Fork<'a, F> {
    pub test: F,
    pub links: [Link<'a>; 2],
}

impl<'a, F: Operand<'a, bool>> Step<'a> for Fork<'a, F> {
    fn run(&'a self, state: &mut State<'a>, fuel: u32) -> Pause<'a> {
        match self.test.get(&state.memory) {
            true => self.links[0].follow(state, fuel),
            false => self.links[1].follow(state, fuel),
        }
    }
}

/// Does something that may fail. It may also take long, so it burns more fuel, and Ctrl-C is noticed
/// in time.
pub(super) struct Fallible<'a, F> {
    pub action: F,
    pub at: Position,
    pub next: Link<'a>,
}

impl<'a, F: Fn(&mut State<'a>) -> Result> Fallible<'a, F> {
    /// A function that lends out part of its own stack frame cannot end with a jump.
    #[inline(never)]
    fn act(&self, state: &mut State<'a>) -> Result {
        (self.action)(state)
    }
}

impl<'a, F: Fn(&mut State<'a>) -> Result> Step<'a> for Fallible<'a, F> {
    fn run(&'a self, state: &mut State<'a>, fuel: u32) -> Pause<'a> {
        match self.act(state) {
            Ok(()) => self.next.follow(state, fuel.saturating_sub(7).max(1)),
            Err(error) => state.fail(&self.at, error),
        }
    }
}

/// Goes on by the link that `choose` gives.
pub(super) struct Switch<F> {
    pub choose: F,
}

impl<'a, F: Fn(&Memory<'a>) -> &'a Link<'a>> Step<'a> for Switch<F> {
    fn run(&'a self, state: &mut State<'a>, fuel: u32) -> Pause<'a> {
        (self.choose)(&state.memory).follow(state, fuel)
    }
}

pub(super) struct Halt;

impl<'a> Step<'a> for Halt {
    fn run(&'a self, _: &mut State<'a>, _: u32) -> Pause<'a> {
        None
    }
}
