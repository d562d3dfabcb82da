//! Finds the type of each name without a suffix.
//!
//! `DEFINT` and the like act when they run, and `CLEAR` undoes them. Many programs have them in a
//! subroutine at the end, so their place in the text says little. This follows the flow of control:
//!
//! ```text
//! 10 A = 1: GOSUB 90       A is A!
//! 20 PRINT A               A is A%
//! 90 DEFINT A-Z: RETURN
//! ```
//!
//! The parameters and the body of a `DEF FN` have the types that hold where it is called.

use std::collections::HashMap;

use fixedbitset::FixedBitSet;

use super::flow::Flow;
use super::names::{self, Name};
use super::paths::{callees, onward, reachable, reversed};
use super::typings::{ALL_LETTERS, DefaultTypes, Letters, Typings, initial};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::dialect::Options;
use crate::dialects::gw::codes::DFT;
use crate::dialects::gw::links::stem;
use crate::dialects::gw::syntax::ast::{Kind, Resume, Type};

/// What may hold at a statement. All is false where control never comes.
#[derive(Clone, Copy, Default, PartialEq)]
struct Possible {
    /// For each type, the letters that may have it.
    letters: [Letters; 4],
    /// A handler or trap may take over.
    is_trapped: bool,
}

impl Possible {
    const START: Self = Self { letters: [0, ALL_LETTERS, 0, 0], is_trapped: false };

    fn join(self, other: Self) -> Self {
        let letters = std::array::from_fn(|ty| self.letters[ty] | other.letters[ty]);
        Self { letters, is_trapped: self.is_trapped || other.is_trapped }
    }

    fn after(mut self, kind: &Kind) -> Self {
        match *kind {
            Kind::DefaultType(ty, letters) => {
                self.letters = self.letters.map(|bits| bits & !letters);
                self.letters[ty as usize] |= letters;
            }
            Kind::Clear(_) | Kind::Run(_) => self = Self::START,
            Kind::OnError(Some(_)) | Kind::OnEvent(.., Some(_)) => self.is_trapped = true,
            _ => {}
        }
        self
    }

    /// The declared types first.
    fn types(self, letter: usize) -> impl Iterator<Item = Type> {
        let all = [Type::Integer, Type::Double, Type::String, Type::Single].into_iter();
        all.filter(move |&ty| self.letters[ty as usize] & 1 << letter != 0)
    }
}

/// Sets the typings of every statement and function, and warns where there are too many.
pub(super) fn assign(flow: &mut Flow, options: &Options, diagnostics: &mut Diagnostics) {
    if !flow.kinds().any(|kind| matches!(kind, Kind::DefaultType(..))) {
        return;
    }
    let mut typer = Typer { groups: groups(flow), warned: 0, diagnostics };
    let mut before = Possible::START;
    let mut calls = Vec::new();
    let states = solve(flow, options);
    for (position, &possible) in states[..flow.nodes.len()].iter().enumerate() {
        // What nothing reaches, such as a `COMMON` after the end, goes by the text above it.
        let is_reached = possible != Possible::default();
        let possible = if is_reached { possible } else { before };
        let can_run = is_reached || options.interactive;
        let names = if can_run { names::in_statement(flow, position) } else { Vec::new() };
        let node = &mut flow.nodes[position];
        before = possible.after(&node.statement.kind);
        node.typings = typer.typings(possible, &names);
        calls.extend(called(&names).map(|function| (function, possible)));
    }
    let at_calls = at_calls(flow, calls);
    for (position, definition) in flow.definitions().collect::<Vec<_>>() {
        if let Some(&possible) = at_calls.get(stem(&definition.name)) {
            flow.bodies.insert(position, typer.typings(possible, &names::in_function(definition)));
        }
    }
}

struct Typer<'d> {
    groups: [Letters; 26],
    warned: Letters,
    diagnostics: &'d mut Diagnostics,
}

impl Typer<'_> {
    fn typings(&mut self, possible: Possible, names: &[Name]) -> Typings {
        let likeliest = |letter| possible.types(letter).next().unwrap_or(Type::Single);
        let mut typings = Typings::only(DefaultTypes(std::array::from_fn(likeliest)));
        for Name { text, span, .. } in names.iter().filter(|it| Type::by_suffix(it.text).is_none())
        {
            let group = self.groups[initial(text)];
            let further: Vec<_> = possible.types(initial(text)).skip(1).collect();
            if !typings.vary(group, &further) && self.warned & group == 0 {
                self.warned |= group;
                let (taken, other) = (typings.usual.full_name(text), further[0].suffix());
                let message = format!("`{text}` can be `{taken}` or `{text}{other}` here");
                let warning = Diagnostic::warning(&DFT, message)
                    .label(*span, format!("always taken as `{taken}`"))
                    .note("too many of the types in this statement depend on the path");
                self.diagnostics.push(warning.help("write the suffix, or declare the types first"));
            }
        }
        typings
    }
}

/// For each letter, those that no declaration parts from it, and that so always have its type.
fn groups(flow: &Flow) -> [Letters; 26] {
    let mut groups = [ALL_LETTERS; 26];
    for kind in flow.kinds() {
        if let &Kind::DefaultType(_, letters) = kind {
            for (letter, group) in groups.iter_mut().enumerate() {
                *group &= if letters & 1 << letter != 0 { letters } else { !letters };
            }
        }
    }
    groups
}

/// The functions among `names`, without their suffixes.
fn called<'a>(names: &[Name<'a>]) -> impl Iterator<Item = &'a str> {
    names.iter().filter(|name| name.is_call).map(|name| stem(name.text))
}

/// What is possible where each function is called, by one of the statements' `calls` or by another function.
fn at_calls<'a>(
    flow: &Flow<'a>,
    mut calls: Vec<(&'a str, Possible)>,
) -> HashMap<&'a str, Possible> {
    let mut inner: HashMap<_, Vec<_>> = HashMap::new();
    for (_, definition) in flow.definitions() {
        let names = names::in_function(definition);
        inner.entry(stem(&definition.name)).or_default().extend(called(&names));
    }
    let mut states: HashMap<_, Possible> = HashMap::new();
    while let Some((function, arriving)) = calls.pop() {
        let state = states.entry(function).or_default();
        if state.join(arriving) != *state {
            *state = state.join(arriving);
            calls.extend(inner.get(function).into_iter().flatten().map(|&it| (it, *state)));
        }
    }
    states
}

/// What is possible before each node.
fn solve(flow: &Flow, options: &Options) -> Vec<Possible> {
    let successors = successors(flow);
    let traps = flow.kinds().filter(|kind| matches!(kind, Kind::OnError(_) | Kind::OnEvent(..)));
    let traps: Vec<_> = traps.flat_map(Kind::references).filter_map(|it| flow.target(it)).collect();
    let left_by_traps = left_by_traps(flow, &successors, &traps);
    let entries = options.linkage.iter().flat_map(|linkage| &linkage.entry_lines);
    let entries = entries.filter_map(|&line| flow.index.position(line)).map(|it| flow.firsts[it]);

    let mut states = vec![Possible::default(); successors.len()];
    let mut trapped = Possible::default();
    let mut pending: Vec<_> = entries.chain([0]).map(|entry| (entry, Possible::START)).collect();
    while let Some((position, arriving)) = pending.pop() {
        let arriving = if arriving.is_trapped { arriving.join(left_by_traps) } else { arriving };
        let state = states[position].join(arriving);
        if std::mem::replace(&mut states[position], state) == state {
            continue;
        }
        let kind = flow.nodes.get(position).map(|node| &node.statement.kind);
        let after = kind.map_or(state, |kind| state.after(kind));
        pending.extend(successors[position].iter().map(|&next| (next, after)));
        if state.is_trapped && trapped.join(state) != trapped && kind.is_some_and(may_fail) {
            trapped = trapped.join(state);
            pending.extend(traps.iter().map(|&trap| (trap, trapped)));
        }
    }
    states
}

/// The declarations and jumps that often follow `ON ERROR` are not where errors come from.
fn may_fail(kind: &Kind) -> bool {
    use Kind::*;
    !kind.parts().is_empty() || matches!(kind, Faulty(_) | Unavailable(..) | Erase(_))
}

/// The types that a handler or trap may declare, and then go back to whatever it interrupted.
fn left_by_traps(flow: &Flow, successors: &[Vec<usize>], traps: &[usize]) -> Possible {
    let mut edges = successors.to_vec();
    let mut ends = FixedBitSet::with_capacity(edges.len());
    for (position, kind) in flow.kinds().enumerate() {
        match kind {
            Kind::Resume(Resume::Again | Resume::Next) | Kind::Return(None) => {
                ends.insert(position)
            }
            Kind::Resume(_) | Kind::Run(_) | Kind::Clear(_) => edges[position].clear(),
            _ => {}
        }
    }
    let mut on_the_way = reachable(&edges, traps.iter().copied());
    on_the_way.intersect_with(&reachable(&reversed(&edges), ends.ones()));
    let mut left = Possible::default();
    for (position, kind) in flow.kinds().enumerate() {
        if let (&Kind::DefaultType(ty, letters), true) = (kind, on_the_way[position]) {
            left.letters[ty as usize] |= letters;
        }
    }
    left
}

/// Where control goes from each node. After the nodes come the end of the program, and a position for
/// the return from each subroutine that can change types. Others pass them from before the call.
fn successors(flow: &Flow) -> Vec<Vec<usize>> {
    let positions = 0..flow.nodes.len();
    let onward = onward(flow);
    let mut successors = onward.clone();
    positions.clone().for_each(|at| successors[at].extend(callees(flow, at)));

    let predecessors = reversed(&successors);
    let kind = |position: usize| flow.nodes.get(position).map(|node| &node.statement.kind);
    let declares = |&at: &usize| matches!(kind(at), Some(Kind::DefaultType(..) | Kind::Clear(_)));
    let leads_to_declaration = reachable(&predecessors, positions.clone().filter(declares));

    let mut returns = HashMap::new();
    for call in positions {
        for entry in callees(flow, call).filter(|&entry| leads_to_declaration[entry]) {
            let back = *returns.entry(entry).or_insert_with(|| {
                let back = successors.len();
                successors.push(Vec::new());
                let body = reachable(&onward, [entry]);
                let ends = body.ones().filter(|&at| matches!(kind(at), Some(Kind::Return(None))));
                ends.for_each(|end| successors[end].push(back));
                back
            });
            successors[back].push(call + 1);
            if let Some(Kind::Gosub(_)) = kind(call) {
                successors[call] = vec![entry];
            }
        }
    }
    successors
}
