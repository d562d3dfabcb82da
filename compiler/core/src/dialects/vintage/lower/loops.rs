//! `FOR` and `NEXT`, which pair up at run time.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use super::expression::Value;
use super::{Lowering, TYPE_MISMATCH, fail, fault};
use crate::dialects::vintage::check::escapes::{Escapes, escapes};
use crate::dialects::vintage::syntax::ast::{For, Statement, Target, Variable};
use crate::dialects::vintage::syntax::name::Kind;
use crate::ir::{BlockId, Exit, Expr, Fault, LineId, Relation, Type, Var};
use crate::kit::builder::Builder;
use crate::kit::frames::{Discipline, Found, Frames, Opener, Search};
use crate::source::Span;
use crate::syntax::line::Line;

const NEXT_WITHOUT_FOR: Fault = fault("NEXT without FOR error");
const FOR_WITHOUT_NEXT: Fault = fault("FOR without NEXT error");

/// Calls that more `NEXT`s than this can end share one switch, which bounds the size of the code.
const MOST_PRIVATE_ESCAPES: usize = 8;

pub(super) struct Loops {
    frames: Frames<Loop, Next>,
    /// A number for each control variable.
    keys: HashMap<String, u32>,
    /// The loops whose `NEXT` has not come yet in the text.
    unclosed: Vec<Unclosed>,
    /// How many one-line `IF`s the current statement is in.
    branches: usize,
    escapes: Escapes,
    /// For each `NEXT` that can end a subroutine, the value it then returns and its own block.
    escaping: BTreeMap<Span, (i64, BlockId)>,
    /// Receives that value.
    escape: Var,
    /// Goes to the `NEXT` for any such value.
    any_escape: BlockId,
}

#[derive(Clone)]
struct Loop {
    counter: Var,
    limit: Expr,
    step: Expr,
    body: BlockId,
}

#[derive(Clone)]
struct Next {
    variable: Option<String>,
    after: BlockId,
    /// What it returns to the caller, if it may have to look for its loop there.
    escape: Option<i64>,
}

/// A loop that is to run no pass skips to the `NEXT` that matches it in the text.
struct Unclosed {
    key: u32,
    branches: usize,
    skip: Option<(BlockId, LineId)>,
}

impl Opener for Loop {
    type Kind = ();

    fn kind(&self) {}
}

impl Loop {
    fn goes_on(&self) -> Expr {
        let compared = |relation| self.counter.compare(relation, self.limit.clone());
        let ascends = self.step.clone().compare(Relation::Ge, 0);
        ascends.select(compared(Relation::Le), compared(Relation::Ge))
    }

    /// Takes a step, and goes to the body unless that was the last.
    fn repeat(&self, b: &mut Builder) {
        b.assign(self.counter, self.counter + self.step.clone());
        b.jump_if(self.goes_on(), self.body);
    }
}

impl Next {
    fn answer(&self, b: &mut Builder, found: Option<&mut Found<()>>) {
        let Some(found) = found else {
            return self.without_loop(b);
        };
        found.act(b);
        found.close(b);
        b.jump(self.after);
    }

    fn without_loop(&self, b: &mut Builder) {
        if let Some(value) = self.escape {
            let otherwise = b.cold_block();
            b.exit(Exit::ReturnFromGosub { value: Some(value.into()), otherwise });
            b.enter(otherwise);
        }
        match &self.variable {
            Some(name) => fail(b, &format!("NEXT without FOR error (var {name})")),
            None => b.fail(NEXT_WITHOUT_FOR),
        }
    }
}

impl Loops {
    pub fn new(b: &mut Builder, lines: &[Line<Statement>]) -> Self {
        let escapes = escapes(lines);
        let nexts: BTreeSet<Span> = escapes.sets.iter().flatten().copied().collect();
        let escaping = nexts.into_iter().zip(1..).map(|(next, value)| (next, (value, b.block())));
        Self {
            frames: Frames::new(Discipline::Keyed),
            keys: HashMap::new(),
            unclosed: Vec::new(),
            branches: 0,
            escaping: escaping.collect(),
            escapes,
            escape: b.local("escape", Type::Int),
            any_escape: b.cold_block(),
        }
    }

    fn escapes_from(&self, target: &Target) -> &[Span] {
        self.escapes.by_target.get(&target.span()).map_or(&[], |&set| &self.escapes.sets[set])
    }

    /// Where the result of a call of `target` goes, if a `NEXT` can end that subroutine.
    pub fn escape_from(&self, target: &Target) -> Option<Var> {
        (!self.escapes_from(target).is_empty()).then_some(self.escape)
    }

    /// After a call of `target`, repeats the `NEXT` that has ended it, if one has.
    pub fn follow_escape(&self, b: &mut Builder, target: &Target) {
        match self.escapes_from(target) {
            [] => {}
            nexts if nexts.len() > MOST_PRIVATE_ESCAPES => {
                b.jump_if(Expr::from(self.escape).truth(), self.any_escape);
            }
            nexts => {
                let returned = b.block();
                b.switch(self.escape, nexts.iter().map(|it| self.escaping[it]).collect(), returned);
                b.enter(returned);
            }
        }
    }

    pub fn enter_branch(&mut self) {
        self.branches += 1;
    }

    pub fn leave_branch(&mut self) {
        self.branches -= 1;
    }

    fn key(&mut self, variable: &Variable) -> u32 {
        let fresh = self.keys.len() as u32;
        *self.keys.entry(variable.name.clone()).or_insert(fresh)
    }

    /// Takes the loops that a `NEXT` closes in the text. `IF ... THEN NEXT` only starts the next pass
    /// early, unless its `FOR` is in a branch too.
    fn close_in_text(&mut self, key: Option<u32>) -> Vec<Unclosed> {
        let Some(key) = key.or(self.unclosed.last().map(|innermost| innermost.key)) else {
            return Vec::new();
        };
        let closes = |open: &mut Unclosed| open.key == key && open.branches >= self.branches;
        self.unclosed.extract_if(.., closes).collect()
    }

    /// Emits the ends of all loops, now that their beginnings are known.
    pub fn resolve(self, b: &mut Builder) {
        b.halt_at_end();
        for (skip, line) in self.unclosed.iter().filter_map(|open| open.skip) {
            b.set_line(line);
            b.enter(skip);
            b.fail(FOR_WITHOUT_NEXT);
        }
        let mut cases: Vec<_> = self.escaping.into_values().collect();
        if let Some((_, last)) = cases.pop() {
            b.set_line(LineId::NONE);
            b.enter(self.any_escape);
            b.switch(self.escape, cases, last);
        }
        self.frames.resolve(b, |b, next, found| next.answer(b, found), |b, it| it.repeat(b));
    }
}

impl Lowering<'_> {
    /// The variable has its first value before the limit is evaluated.
    pub(super) fn open_loop(&mut self, head: &For) {
        let name = &head.variable.name;
        if Kind::of(name) == Kind::String {
            return self.b.fail(TYPE_MISMATCH);
        }
        let (counter, start) = (self.b.global(name, self.float), self.value(&head.start));
        self.store(name, counter.into(), start);
        let limit = self.number(&head.limit);
        let step = head.step.as_ref().map_or(Value::Whole(1.into()), |step| self.value(step));
        let step = self.for_kind(Kind::of(name), step);
        let mut opened = Loop { counter, limit, step, body: self.b.block() };

        let key = self.loops.key(&head.variable);
        let skip = self.settings.tests_first.then(|| (self.b.block(), self.lines.id));
        if let Some((skip, _)) = skip {
            self.b.jump_if(!opened.goes_on(), skip);
        }
        self.loops.unclosed.push(Unclosed { key, branches: self.loops.branches, skip });

        let mut kept = Vec::new();
        for (name, value) in [("limit", &mut opened.limit), ("step", &mut opened.step)] {
            if !value.is_constant() {
                let variable = self.b.local(name, self.float);
                kept.push((variable, std::mem::replace(value, variable.into())));
            }
        }
        let variables = kept.iter().map(|&(variable, _)| variable).collect();
        self.loops.frames.open(&mut self.b, key, variables, opened.clone());
        kept.into_iter().for_each(|(variable, value)| self.b.assign(variable, value));
        self.b.enter(opened.body);
    }

    pub(super) fn next(&mut self, variable: Option<&Variable>, span: Span) {
        let escape = self.loops.escaping.get(&span).map(|&(value, block)| {
            self.b.enter(block);
            value
        });
        let key = variable.map(|variable| self.loops.key(variable));
        let next = Next {
            variable: variable.map(|variable| variable.name.clone()),
            after: self.b.block(),
            escape,
        };
        self.loops.frames.ask(&mut self.b, key.map_or(Search::Top, Search::Key), next.clone());
        let skips = self.loops.close_in_text(key).into_iter().filter_map(|closed| closed.skip);
        skips.for_each(|(skip, _)| self.b.enter(skip));
        self.b.enter(next.after);
    }
}
