//! Loops that can only be waiting for a key, a trap, the music or the clock, and so sleep in each round.
//!
//! Such a loop keeps nothing from one round to the next, as in `10 IF INKEY$="" THEN 10`. It may have
//! work to do under an `IF`, and a round that does that work does not sleep.

use std::collections::HashMap;
use std::ops::RangeInclusive;

use super::Lowering;
use crate::dialects::gw::check::flow::{Flow, Node};
use crate::dialects::gw::syntax::ast::{Channel, Expr, Function, Kind, Part};
use crate::ir::routines::gw;
use crate::syntax::ast::ExprKind;

/// A loop of more statements is taken to be at work, which keeps the search linear.
const LONGEST_LOOP: usize = 64;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    /// The jump that ends a round. Unless the loop `polls`, only a trap can end it.
    Sleeps {
        polls: bool,
    },
    Works,
}

/// The roles of the statements in such loops, by position.
pub(super) fn roles(flow: &Flow, has_traps: bool) -> HashMap<usize, Role> {
    let mut roles = HashMap::new();
    for (end, node) in flow.nodes.iter().enumerate() {
        let start = match node.statement.kind {
            Kind::Goto(line) => flow.target(line),
            Kind::Wend => node.partner,
            _ => None,
        };
        let Some(start) = start.filter(|&start| start <= end && end - start < LONGEST_LOOP) else {
            continue;
        };
        let (work, rest): (Vec<_>, Vec<_>) =
            (start..=end).partition(|&at| works(flow, at, start..=end));
        let is_under_if = |&position: &usize| {
            let earlier = &flow.nodes[flow.firsts[flow.nodes[position].line]..position];
            earlier
                .iter()
                .rev()
                .take(LONGEST_LOOP)
                .any(|it| matches!(it.statement.kind, Kind::If(_)))
        };
        let polls = rest.iter().any(|&position| evaluates(&flow.nodes[position], is_poll));
        let only_tests = |&position: &usize| {
            let node = &flow.nodes[position];
            !matches!(node.statement.kind, Kind::Let(..) | Kind::Print { .. })
                && !evaluates(node, is_call)
        };
        let awaits_trap = (has_traps || work.is_empty()) && rest.iter().all(only_tests);
        if (polls || awaits_trap) && work.iter().all(is_under_if) {
            work.into_iter().for_each(|position| _ = roles.entry(position).or_insert(Role::Works));
            roles.insert(end, Role::Sleeps { polls });
        }
    }
    roles
}

/// Whether the statement at `position` may leave something to the next round of its loop.
fn works(flow: &Flow, position: usize, round: RangeInclusive<usize>) -> bool {
    let node = &flow.nodes[position];
    let kind = &node.statement.kind;
    let is_harmless = match kind {
        Kind::Let(target, value) => {
            let is_set_later = |expr: &Expr| {
                let ExprKind::Variable(read) = &expr.kind else { return false };
                let name = node.typings.usual.full_name(&read.name);
                flow.nodes[position..=*round.end()].iter().any(|later| {
                    matches!(&later.statement.kind, Kind::Let(set, _) if later.typings.usual.full_name(&set.name) == name)
                })
            };
            target.subscripts.is_empty() && !value.any(&is_set_later)
        }
        // Control may come back from elsewhere, after any work.
        Kind::Goto(_) | Kind::On { gosub: false, .. } => kind
            .references()
            .into_iter()
            .all(|line| flow.target(line).is_some_and(|it| round.contains(&it))),
        Kind::Routine(routine, _) => {
            [&gw::gw_locate, &gw::gw_color, &gw::gw_def_seg].contains(routine)
        }
        Kind::If(_) | Kind::Else | Kind::While(_) | Kind::Wend => true,
        Kind::Print { channel: Channel::Screen, .. } => true,
        _ => false,
    };
    !is_harmless || evaluates(node, |expr| builtin_name(expr) == Some("INPUT$"))
}

fn evaluates(node: &Node, test: fn(&Expr) -> bool) -> bool {
    let parts = node.statement.kind.parts();
    parts.iter().any(|part| matches!(part, Part::Value(value, _) if value.any(&test)))
}

fn builtin_name(expr: &Expr) -> Option<&'static str> {
    match expr.kind {
        ExprKind::Apply(Function::Builtin(builtin), _) => Some(builtin.name),
        _ => None,
    }
}

fn is_call(expr: &Expr) -> bool {
    matches!(expr.kind, ExprKind::Apply(Function::Builtin(_) | Function::Defined(_), _))
}

/// Whether `expr` changes from outside. A `PEEK` of a computed address is a search.
fn is_poll(expr: &Expr) -> bool {
    match builtin_name(expr) {
        Some("PEEK") => expr.children().all(|address| matches!(address.kind, ExprKind::Integer(_))),
        name => matches!(name, Some("INKEY$" | "PLAY" | "TIMER" | "TIME$")),
    }
}

impl Lowering<'_> {
    /// Comes before the code of each statement.
    pub(super) fn sleep_if_waiting(&mut self) {
        match self.survey.waiting.get(&self.position) {
            Some(Role::Sleeps { polls }) => {
                if self.survey.plays {
                    self.b.run(&gw::gw_skip_tone, []);
                }
                self.b.run(&gw::gw_idle, [(!polls).into()]);
            }
            Some(Role::Works) => self.b.run(&gw::gw_note_work, []),
            None => {}
        }
    }

    /// So does this, for `--pace`. The optimiser keeps every call, and so every loop that only counts.
    pub(super) fn keep_pace(&mut self) {
        let statement = self.flow.nodes[self.position].statement;
        let counts = !statement.is_branch && !matches!(statement.kind, Kind::Else | Kind::Data(_));
        if let Some(rate) = self.b.options.pace.filter(|_| counts) {
            self.b.run(&gw::gw_pace, [i64::from(rate.get()).into()]);
        }
    }
}
