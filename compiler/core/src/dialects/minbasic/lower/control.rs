//! Conditionals, loops and `LOCAL` blocks.
//!
//! Loops and `LOCAL` share one control stack, and every closing statement looks at its top.

use super::Lowering;
use super::expression::restore;
use super::store::{Location, Store};
use crate::dialects::minbasic::check::flow::{Flow, Loop, Position};
use crate::dialects::minbasic::syntax::ast::{self, CountingLoop, Kind, Target, Variable};
use crate::ir::routines::minbasic;
use crate::ir::{BlockId, Exit, Expr, Fault, Place, Relation, Type, Unary, Var};
use crate::kit::builder::Builder;
use crate::kit::frames::{Found, Opener, Search};

/// The IR blocks at which statements start.
pub(super) struct Blocks<'a> {
    flow: &'a Flow<'a>,
    /// For each position that something jumps to.
    starts: Vec<Option<BlockId>>,
    /// Where execution starts. A direct line follows the program, which must not run into it.
    entry: BlockId,
    /// True outside subroutines, since each call starts with fresh local variables.
    outermost: Var,
    tracing: bool,
}

impl<'a> Blocks<'a> {
    /// Ends the current block with a jump to the program's first statement.
    pub fn new(b: &mut Builder, flow: &'a Flow<'a>) -> Self {
        let outermost = b.local("outermost", Type::Bool);
        b.assign(outermost, true);
        let is_boundary = |kind: &Kind| {
            matches!(kind, Kind::Else | Kind::EndIf)
                || Loop::opened_by(kind).or(Loop::closed_by(kind)).is_some()
        };
        let starts = (0..=flow.nodes.len()).map(|position| {
            let needed = flow.starts_line(position) || is_boundary(flow.nodes[position - 1].kind);
            needed.then(|| b.block())
        });
        let mut kinds = flow.nodes.iter().map(|node| node.kind);
        let mut blocks = Self {
            flow,
            starts: starts.collect(),
            entry: BlockId::ENTRY,
            outermost,
            tracing: b.options.interactive || kinds.any(|kind| matches!(kind, Kind::Trace(true))),
        };
        blocks.entry = blocks.at(flow.entry);
        if b.options.interactive {
            blocks.starts[flow.entry] = blocks.starts[flow.nodes.len()];
        }
        b.jump(blocks.entry);
        blocks
    }

    fn at(&self, position: Position) -> BlockId {
        self.starts[position].expect("jumps lead to the starts of lines and the edges of blocks")
    }

    pub fn target(&self, target: &Target) -> BlockId {
        let position = self.flow.position_of(target);
        self.at(position.expect("targets have been checked"))
    }

    /// Goes on with the statement at `position`.
    pub fn continue_at(&self, b: &mut Builder, position: Position) {
        let Some(block) = self.starts[position] else {
            return;
        };
        b.jump(block);
        let first = position == self.flow.entry;
        b.enter(if first { self.entry } else { block });
        if let Some(node) = self.flow.nodes.get(position)
            && self.flow.starts_line(position)
        {
            let outline = &self.flow.lines[node.line].outline;
            b.start_line(outline, outline.number);
            self.trace(b, position);
        }
    }

    /// Shows, after `TRON`, that control has come to the line of `position`.
    pub fn trace(&self, b: &mut Builder, position: Position) {
        let outline = &self.flow.lines[self.flow.nodes[position].line].outline;
        if let Some(number) = outline.number.filter(|_| self.tracing) {
            b.run(&minbasic::minbasic_trace, [i64::from(number).into()]);
        }
    }

    /// Jumps to just after the statement at `position`.
    fn jump_past(&self, b: &mut Builder, position: Position) {
        self.trace(b, position);
        b.jump(self.at(position + 1));
    }
}

/// What opened a frame.
pub(super) enum Scope {
    For(Position, Box<Counter>),
    While(Position),
    Repeat(Position),
    /// Each variable's place and its outer value.
    Local(Vec<(Place, Var)>),
}

impl Opener for Scope {
    /// `None` is a `LOCAL`.
    type Kind = Option<Loop>;

    fn kind(&self) -> Option<Loop> {
        match self {
            Self::For(..) => Some(Loop::For),
            Self::While(_) => Some(Loop::While),
            Self::Repeat(_) => Some(Loop::Repeat),
            Self::Local(_) => None,
        }
    }
}

pub(super) struct Counter {
    location: Location,
    limit: Expr,
    step: Expr,
}

/// A statement that looks at the top frame.
pub(super) enum Question {
    Next(Position),
    Wend,
    Until(Position, Expr),
    Exit(Position),
    /// Goes on to its [`Question::Unwind`] if there is a `LOCAL` to end.
    EndLoc(BlockId),
    /// Ends all the `LOCAL`s on top, then goes on in the block.
    Unwind(BlockId),
    Return(Option<Expr>),
    End,
}

const NO_END: Fault = Fault::new("NST", "the block to be skipped has no end");

impl Lowering<'_> {
    /// `IF`, and the test of `WHILE`.
    pub(super) fn guard(&mut self, b: &mut Builder, condition: &ast::Expr) {
        let condition = self.condition(b, condition);
        let (then, otherwise) = (b.block(), b.block());
        b.branch(condition, then, otherwise);
        b.enter(otherwise);
        self.skip(b);
        b.enter(then);
    }

    pub(super) fn skip(&mut self, b: &mut Builder) {
        let node = &self.flow.nodes[self.position];
        match (node.skip, node.kind) {
            (Some(after), Kind::While(_)) => self.blocks.jump_past(b, after - 1),
            (Some(after), _) => b.jump(self.blocks.at(after)),
            (None, _) => b.fail(NO_END),
        }
    }

    pub(super) fn open_for(&mut self, b: &mut Builder, counting: &CountingLoop) {
        let [start, limit] = &counting.bounds;
        let mut location = self.assign(b, &counting.counter, start);
        let [mut limit, mut step] = match &counting.step {
            Some(step) => self.pair(b, limit, step),
            None => [self.value(b, limit), Expr::Int(1)],
        };
        let index = match &mut location {
            Location::Computed { index, .. } => Some(("counter slot", index)),
            Location::Fixed(_) => None,
        };
        let mut kept = Vec::new();
        let operands = [("limit", &mut limit), ("step", &mut step)].into_iter();
        for (name, value) in operands.chain(index) {
            if !value.is_constant() {
                let variable = b.local(name, Type::Int);
                kept.push((variable, std::mem::replace(value, variable.into())));
            }
        }
        let counter = Counter { location, limit, step };
        let variables = kept.iter().map(|pair| pair.0).collect();
        let scope = Scope::For(self.position, Box::new(counter));
        self.frames.open(b, 0, variables, scope);
        for (variable, value) in kept {
            b.assign(variable, value);
        }
    }

    pub(super) fn open_while(&mut self, b: &mut Builder, condition: &ast::Expr) {
        self.guard(b, condition);
        let scope = Scope::While(self.position);
        self.frames.open(b, 0, Vec::new(), scope);
    }

    pub(super) fn open_repeat(&mut self, b: &mut Builder) {
        let scope = Scope::Repeat(self.position);
        self.frames.open(b, 0, Vec::new(), scope);
    }

    pub(super) fn open_local(&mut self, b: &mut Builder, pairs: &[(Variable, ast::Expr)]) {
        let saved = self.save_slots(b, pairs.iter().map(|pair| &pair.0));
        let outers: Vec<_> = saved.iter().map(|pair| pair.1).collect();
        let scope = Scope::Local(saved);
        self.frames.open(b, 0, outers.clone(), scope);
        for ((variable, value), outer) in pairs.iter().zip(outers) {
            self.shadow(b, variable, value, outer);
        }
    }

    /// Lowers a statement that needs the top frame. [`answer`] supplies the rest.
    pub(super) fn close(&mut self, b: &mut Builder, kind: &Kind) {
        let question = match kind {
            Kind::Next => Question::Next(self.position),
            Kind::Wend => Question::Wend,
            Kind::Until(condition) => Question::Until(self.position, self.condition(b, condition)),
            Kind::Exit => Question::Exit(self.position),
            Kind::Return(result) => Question::Return(result.as_ref().map(|result| {
                let result = self.value(b, result);
                b.hold(result)
            })),
            Kind::EndLoc => {
                let (unwind, after) = (b.block(), b.block());
                self.frames.ask(b, Search::Top, Question::EndLoc(unwind));
                b.enter(unwind);
                self.frames.ask(b, Search::Top, Question::Unwind(after));
                return b.enter(after);
            }
            _ => Question::End,
        };
        self.frames.ask(b, Search::Top, question);
    }
}

/// Emits what `question` does when it finds the frame `found` on top.
pub(super) fn answer(
    b: &mut Builder,
    blocks: &Blocks,
    question: &Question,
    found: Option<&mut Found<Option<Loop>>>,
) {
    let Some(found) = found else {
        return answer_without_frame(b, blocks, question);
    };
    match (question, found.kind) {
        (&Question::Next(position), Some(Loop::For)) => {
            found.act(b);
            found.close(b);
            b.jump(blocks.at(position + 1));
        }
        (Question::Wend, Some(Loop::While)) => {
            found.close(b);
            found.act(b);
        }
        (Question::Until(position, done), Some(Loop::Repeat)) => {
            b.when(!done.clone(), |b| found.act(b));
            found.close(b);
            b.jump(blocks.at(position + 1));
        }
        (&Question::Exit(position), Some(open)) => {
            found.close(b);
            match blocks.flow.nodes[position].loop_end(open) {
                Some(end) => blocks.jump_past(b, end),
                None => b.fail(NO_END),
            }
        }
        (Question::Unwind(_) | Question::Return(_), None) => {
            found.act(b);
            found.close(b);
            found.ask_again(b);
        }
        (&Question::EndLoc(next), None) | (&Question::Unwind(next), _) => b.jump(next),
        (_, kind) => b.fail(Fault::new("NST", still_open(kind))),
    }
}

/// Emits the end of a pass through `scope`: a loop goes back unless it is over.
pub(super) fn end_pass(b: &mut Builder, blocks: &Blocks, store: &Store, scope: &Scope) {
    match scope {
        Scope::For(head, counter) => {
            let Counter { location, limit, step } = &**counter;
            let current = store.load(b, location.clone());
            let next = b.hold(current + step.clone());
            let [within_up, within_down] = [Relation::Le, Relation::Ge]
                .map(|relation| next.clone().compare(relation, limit.clone()));
            let upwards = step.clone().compare(Relation::Ge, 0);
            b.when(upwards.select(within_up, within_down), |b| {
                store.assign(b, location.clone(), next.clone());
                blocks.jump_past(b, *head);
            });
            store.assign(b, location.clone(), next.unary(Unary::Wrap16));
        }
        Scope::While(head) => b.jump(blocks.at(*head)),
        Scope::Repeat(head) => blocks.jump_past(b, *head),
        Scope::Local(saved) => restore(b, saved),
    }
}

fn answer_without_frame(b: &mut Builder, blocks: &Blocks, question: &Question) {
    let message = match question {
        Question::Unwind(after) => return b.jump(*after),
        Question::Return(result) => {
            return b.return_from_gosub(result.clone(), Fault::new("STK", "RETURN without GOSUB"));
        }
        Question::End => {
            let fault = Fault::new("NST", "the program ends inside a subroutine");
            b.check(blocks.outermost.into(), fault);
            return b.exit(Exit::Halt);
        }
        Question::Next(_) => "NEXT without FOR",
        Question::Wend => "WEND without WHILE",
        Question::Until(..) => "UNTIL without REPEAT",
        Question::Exit(_) => "EXIT without a loop",
        Question::EndLoc(_) => "ENDLOC without LOCAL",
    };
    b.check(blocks.outermost.into(), Fault::new("NST", message));
    b.fail(Fault::new("STK", message));
}

fn still_open(kind: Option<Loop>) -> &'static str {
    match kind {
        Some(Loop::For) => "a FOR still waits for its NEXT",
        Some(Loop::While) => "a WHILE still waits for its WEND",
        Some(Loop::Repeat) => "a REPEAT still waits for its UNTIL",
        None => "a LOCAL still waits for its ENDLOC",
    }
}
