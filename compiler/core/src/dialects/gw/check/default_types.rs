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

use std::collections::HashMap;

use super::flow::Flow;
use super::paths::{callees, onward, reachable};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::dialect::Options;
use crate::dialects::gw::codes::DFT;
use crate::dialects::gw::syntax::ast::{Kind, Type};

/// The type of each initial letter.
#[derive(Clone, Copy)]
pub(crate) struct DefaultTypes([Type; 26]);

impl DefaultTypes {
    pub const SINGLE: Self = Self([Type::Single; 26]);

    pub fn type_of(&self, name: &str) -> Type {
        Type::by_suffix(name).unwrap_or_else(|| self.0[initial(name)])
    }

    /// `name` with its suffix.
    pub fn full_name(&self, name: &str) -> String {
        match Type::by_suffix(name) {
            Some(_) => name.to_owned(),
            None => format!("{name}{}", self.type_of(name).suffix()),
        }
    }
}

fn initial(name: &str) -> usize {
    (name.as_bytes()[0] - b'A').into()
}

/// What may hold at a statement. All is false where control never comes.
#[derive(Clone, Copy, Default, PartialEq)]
struct Possible {
    /// For each type, a bit for each letter that may have it.
    letters: [u32; 4],
    /// A handler or trap may take over.
    is_trapped: bool,
}

impl Possible {
    const START: Self = Self { letters: [0, (1 << 26) - 1, 0, 0], is_trapped: false };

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

/// Sets the types of every node, and warns where they are a guess.
pub(super) fn assign(flow: &mut Flow, options: &Options, diagnostics: &mut Diagnostics) {
    if !flow.kinds().any(|kind| matches!(kind, Kind::DefaultType(..))) {
        return;
    }
    let mut before = Possible::START;
    let mut warned = [false; 26];
    for (possible, node) in solve(flow, options).into_iter().zip(&mut flow.nodes) {
        // What nothing reaches, such as a `COMMON` after the end, goes by the text above it.
        let is_reached = possible != Possible::default();
        let possible = if is_reached { possible } else { before };
        let likeliest = |letter| possible.types(letter).next().unwrap_or(Type::Single);
        node.types = DefaultTypes(std::array::from_fn(likeliest));
        before = possible.after(&node.statement.kind);
        node.statement.kind.each_variable(&mut |variable| {
            let (name, letter) = (&variable.name, initial(&variable.name));
            if is_reached
                && Type::by_suffix(name).is_none()
                && let Some(other) = possible.types(letter).nth(1)
                && !std::mem::replace(&mut warned[letter], true)
            {
                let (taken, other) = (node.types.full_name(name), other.suffix());
                let message = format!("`{name}` can be `{taken}` or `{name}{other}` here");
                let warning = Diagnostic::warning(&DFT, message)
                    .label(variable.span, format!("always taken as `{taken}`"));
                diagnostics.push(warning.help("write the suffix, or declare the types first"));
            }
        });
    }
}

/// What is possible before each node.
fn solve(flow: &Flow, options: &Options) -> Vec<Possible> {
    let successors = successors(flow);
    let traps = flow.kinds().filter(|kind| matches!(kind, Kind::OnError(_) | Kind::OnEvent(..)));
    let traps: Vec<_> = traps.flat_map(Kind::references).filter_map(|it| flow.target(it)).collect();
    let entries = options.linkage.iter().flat_map(|linkage| &linkage.entry_lines);
    let entries = entries.filter_map(|&line| flow.index.position(line)).map(|it| flow.firsts[it]);

    let mut states = vec![Possible::default(); successors.len()];
    let mut trapped = Possible::default();
    let mut pending: Vec<_> = entries.chain([0]).map(|entry| (entry, Possible::START)).collect();
    while let Some((position, arriving)) = pending.pop() {
        let state = states[position].join(arriving);
        if std::mem::replace(&mut states[position], state) == state {
            continue;
        }
        let kind = flow.nodes.get(position).map(|node| &node.statement.kind);
        let after = kind.map_or(state, |kind| state.after(kind));
        pending.extend(successors[position].iter().map(|&next| (next, after)));
        // The declarations that often follow `ON ERROR` are not where errors come from.
        let may_fail = kind.is_some_and(|kind| !kind.parts().is_empty());
        if state.is_trapped && may_fail && trapped.join(state) != trapped {
            trapped = trapped.join(state);
            pending.extend(traps.iter().map(|&trap| (trap, trapped)));
        }
    }
    states
}

/// Where control goes from each node. After the nodes come the end of the program, and a position for
/// the return from each subroutine that can change types. Others pass them from before the call.
fn successors(flow: &Flow) -> Vec<Vec<usize>> {
    let positions = 0..flow.nodes.len();
    let onward = onward(flow);
    let mut successors = onward.clone();
    positions.clone().for_each(|at| successors[at].extend(callees(flow, at)));

    let mut predecessors = vec![Vec::new(); successors.len()];
    for (position, targets) in successors.iter().enumerate() {
        targets.iter().for_each(|&target| predecessors[target].push(position));
    }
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
