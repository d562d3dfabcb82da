//! Constant tracking: finds the lengths that `DIM` is given by running the program on abstract
//! values, along every path.
//!
//! Only the variables that some length depends on are followed. A subroutine is run once for each
//! distinct state that it is called in, so what one caller passes never taints another. The work is
//! bounded; past the bound every length is left to run time, which is always right.

mod evaluate;
mod relevance;
mod state;

use std::collections::{BTreeMap, BTreeSet, HashMap};

use self::state::{State, Value};
use super::flow::{Flow, Loop, Position};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::dialects::minbasic::codes::VAL;
use crate::dialects::minbasic::syntax::ast::{Definition, Kind, NUMERIC_SLOTS, Slot, Variable};
use crate::source::Span;

/// The steps that tracking may take: so many for any program, and more for each statement.
const BASE_BUDGET: usize = 200_000;
const BUDGET_PER_STATEMENT: usize = 16;
/// The most statements in a row before which no state is kept.
const LONGEST_STRETCH: usize = 32;
/// A subroutine that is called in more states than this is no longer told their constants.
const PRECISE_CALLS: usize = 8;

/// What is known about the number of numeric variables.
#[derive(Default)]
pub(crate) struct Sizes {
    /// Each time that an element was reached; in the end, in the order of the text.
    at: Vec<(Span, Value)>,
    /// The most that there ever are.
    pub greatest: Option<i64>,
}

impl Sizes {
    /// How many there are when `element` is reached, or once it is dimensioned.
    pub fn at(&self, element: &Variable) -> Option<i64> {
        match self.greatest {
            Some(NUMERIC_SLOTS) => self.greatest,
            _ => {
                let found = self.at.binary_search_by_key(&element.span, |seen| seen.0);
                self.at[found.ok()?].1.known()
            }
        }
    }
}

pub(super) fn track(flow: &Flow, dynamic_dim: bool, diagnostics: &mut Diagnostics) -> Sizes {
    let mut kinds = flow.nodes.iter().map(|node| node.kind);
    if !kinds.any(|kind| matches!(kind, Kind::Dim(_))) {
        let greatest = Some(NUMERIC_SLOTS);
        let at = Vec::new();
        return Sizes { at, greatest };
    }
    let mut tracker = Tracker::new(flow);
    tracker.run();
    for (&length, &cause) in tracker.unknown_lengths.iter().filter(|_| !dynamic_dim) {
        diagnostics.push(
            Diagnostic::error(&VAL, "the length of an array is not known at compile time")
                .label(length, "this must be computed from constants")
                .label(cause, "the value becomes unknown here")
                .help("give the greatest length as a constant, or compile with `--dynamic-dim`"),
        );
    }
    tracker.sizes.at.sort_unstable_by_key(|seen| seen.0);
    tracker.sizes.at.dedup_by(|later, kept| {
        let is_same = later.0 == kept.0;
        if is_same {
            kept.1.widen_to(later.1);
        }
        is_same
    });
    match tracker.complete {
        true => tracker.sizes,
        false => Sizes::default(),
    }
}

/// A block that is open in the running subroutine.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Frame {
    Loop(Loop, Position),
    /// One `LOCAL` statement, and how many saved values lie below its own.
    Local(Position, usize),
}

/// One run of a subroutine or of the main program, with one stack of open blocks.
#[derive(Clone, PartialEq, Eq)]
struct Context {
    activation: usize,
    frames: Vec<Frame>,
}

/// A subroutine as called in one state.
#[derive(Default)]
struct Activation {
    /// The state and the result at its `RETURN`s.
    exit: Option<(State, Value)>,
    callers: BTreeSet<Visit>,
}

/// A statement, and the index of one of its [`Tracker::states`].
type Visit = (Position, usize);

struct Tracker<'a> {
    flow: &'a Flow<'a>,
    /// The variables that are followed, in the order of a state's values.
    slots: Vec<Slot>,
    definitions: Vec<&'a Definition>,
    /// The functions being evaluated.
    expanding: Vec<char>,
    /// For each statement at which paths meet, what holds before it in each context.
    states: Vec<Vec<(Context, State)>>,
    pending: BTreeSet<Visit>,
    current: Visit,
    has_called: bool,
    activations: Vec<Activation>,
    entries: HashMap<Position, HashMap<State, usize>>,
    budget: usize,
    /// Every path has been followed.
    complete: bool,
    sizes: Sizes,
    unknown_lengths: BTreeMap<Span, Span>,
}

impl<'a> Tracker<'a> {
    fn new(flow: &'a Flow<'a>) -> Self {
        let definitions: Vec<_> = flow.definitions().map(|each| each.1).collect();
        Self {
            flow,
            slots: relevance::slots(flow, &definitions),
            definitions,
            expanding: Vec::new(),
            states: vec![Vec::new(); flow.nodes.len()],
            pending: BTreeSet::new(),
            current: (0, 0),
            has_called: false,
            activations: Vec::new(),
            entries: HashMap::new(),
            budget: BASE_BUDGET + BUDGET_PER_STATEMENT * flow.nodes.len(),
            complete: true,
            sizes: Sizes { at: Vec::new(), greatest: Some(NUMERIC_SLOTS) },
            unknown_lengths: BTreeMap::new(),
        }
    }

    fn run(&mut self) {
        self.activate(self.flow.entry, State::initial(self.slots.len()));
        while let Some(visit) = self.pending.pop_first() {
            self.follow(visit);
        }
    }

    /// Goes on from `visit` in a straight line, and records the state where that ends. It ends after
    /// a call, since all of it is followed again when more is learnt about the subroutine.
    fn follow(&mut self, visit: Visit) -> Option<()> {
        (self.current, self.has_called) = (visit, false);
        let (mut context, mut state) = self.states[visit.0][visit.1].clone();
        let mut position = visit.0;
        loop {
            self.spend(1 + self.slots.len() / 8)?;
            let next = self.step(position, &mut context, &mut state)?;
            let is_straight = next == position + 1 && self.states.get(next)?.is_empty();
            if !is_straight || self.has_called || next == visit.0 + LONGEST_STRETCH {
                self.reach(next, context, state);
                return Some(());
            }
            position = next;
        }
    }

    fn spend(&mut self, steps: usize) -> Option<()> {
        self.budget = self.budget.saturating_sub(steps);
        self.complete &= self.budget > 0;
        (self.budget > 0).then_some(())
    }

    /// The activation of the subroutine at `entry` for a call in `state`.
    fn activate(&mut self, entry: Position, mut state: State) -> usize {
        let known = self.entries.entry(entry).or_default();
        if known.len() >= PRECISE_CALLS && !known.contains_key(&state) {
            state.forget_constants();
        }
        let fresh = self.activations.len();
        let activation = *known.entry(state.clone()).or_insert(fresh);
        if activation == fresh {
            self.activations.push(Activation::default());
            let frames = Vec::new();
            self.reach(entry, Context { activation, frames }, state);
        }
        activation
    }

    /// Runs a subroutine. There is no result until some path through it is known to return.
    fn call(&mut self, entry: Position, state: &mut State) -> Option<Value> {
        self.has_called = true;
        let saved = std::mem::take(&mut state.saved);
        let activation = self.activate(entry, state.clone());
        let activation = &mut self.activations[activation];
        activation.callers.insert(self.current);
        let (exit, result) = activation.exit.clone()?;
        *state = State { saved, ..exit };
        Some(result)
    }

    fn leave(&mut self, activation: usize, state: State, result: Value) {
        let activation = &mut self.activations[activation];
        let changed = match &mut activation.exit {
            Some((exit, joined)) => exit.widen_to(&state) | joined.widen_to(result),
            none => none.replace((state, result)).is_none(),
        };
        if changed {
            self.pending.extend(&activation.callers);
        }
    }

    fn reach(&mut self, position: Position, context: Context, state: State) {
        let Some(states) = self.states.get_mut(position) else {
            return;
        };
        self.budget = self.budget.saturating_sub(states.len() / 8);
        let index = states.iter().position(|(known, _)| *known == context);
        let changed = index.is_none_or(|index| states[index].1.widen_to(&state));
        if changed {
            self.pending.insert((position, index.unwrap_or(states.len())));
        }
        if index.is_none() {
            states.reserve_exact(1);
            states.push((context, state));
        }
    }

    fn branch(&mut self, target: Option<Position>, context: &Context, state: &State) {
        if let Some(target) = target {
            self.reach(target, context.clone(), state.clone());
        }
    }

    /// Applies a statement, takes its branches, and gives where control goes otherwise.
    fn step(
        &mut self,
        position: Position,
        context: &mut Context,
        state: &mut State,
    ) -> Option<Position> {
        let flow = self.flow;
        let node = &flow.nodes[position];
        let mut next = position + 1;
        if let Kind::Local(_) = node.kind {
            let frame = Frame::Local(position, state.saved.len());
            self.open(frame, context, state);
        }
        let result = self.execute(node.kind, state)?;
        match node.kind {
            Kind::End | Kind::Quit | Kind::Stop => return None,
            Kind::Else => next = node.skip?,
            // After the error for a missing target, the lines below are still worth checking.
            Kind::Goto(target) => next = flow.position_of(target).unwrap_or(next),
            Kind::If(_) | Kind::IfThen(_) | Kind::While(_) => {
                self.branch(node.skip, context, state);
            }
            Kind::On(_, targets) => {
                for target in targets {
                    self.branch(flow.position_of(target), context, state);
                }
            }
            Kind::Exit => match context.frames.pop()? {
                Frame::Loop(open, _) => next = node.loop_end(open)? + 1,
                Frame::Local(..) => return None,
            },
            Kind::EndLoc => close_locals(context, state)?,
            Kind::Return(_) => {
                close_locals(context, state);
                if context.frames.is_empty() {
                    self.leave(context.activation, state.clone(), result);
                }
                return None;
            }
            _ => {}
        }
        if let Some(open) = Loop::opened_by(node.kind) {
            self.open(Frame::Loop(open, position), context, state);
        }
        if let Some(closed) = Loop::closed_by(node.kind) {
            let head = match *context.frames.last()? {
                Frame::Loop(open, head) if open == closed => head,
                _ => return None,
            };
            if let Kind::For(counting) = flow.nodes[head].kind {
                self.step_counter(&counting.counter, state);
            }
            match closed {
                Loop::While => next = head,
                _ => self.branch(Some(head + 1), context, state),
            }
            context.frames.pop();
        }
        Some(next)
    }

    /// Opens a block. One that is open already was left with `GOTO`; the stack is then cut back to
    /// keep it finite, and some paths are lost.
    fn open(&mut self, frame: Frame, context: &mut Context, state: &mut State) {
        let statement = |frame: &Frame| match *frame {
            Frame::Loop(_, position) | Frame::Local(position, _) => position,
        };
        let mut frames = context.frames.iter();
        let Some(stale) = frames.position(|open| statement(open) == statement(&frame)) else {
            return context.frames.push(frame);
        };
        self.complete = false;
        for dropped in context.frames.drain(stale + 1..) {
            if let Frame::Local(_, below) = dropped {
                state.saved.truncate(below);
            }
        }
        if let Frame::Local(_, below) = context.frames[stale] {
            state.saved.truncate(below);
        }
    }
}

/// Ends the innermost `LOCAL` block, if that is what is open.
fn close_locals(context: &mut Context, state: &mut State) -> Option<()> {
    let mut closed = None;
    while let Some(&Frame::Local(_, below)) = context.frames.last() {
        context.frames.pop();
        state.restore(below);
        closed = Some(());
    }
    closed
}
