//! Where control can go from statement to statement, errors aside.

use fixedbitset::FixedBitSet;

use super::flow::Flow;
use crate::dialects::gw::syntax::ast::{Kind, Resume};

/// For each node, and then the end of the program, where control goes if calls are passed over.
pub(super) fn onward(flow: &Flow) -> Vec<Vec<usize>> {
    (0..flow.nodes.len()).map(|position| from_node(flow, position)).chain([Vec::new()]).collect()
}

/// The nodes that a handler may run before its `RESUME`, those of its subroutines aside.
pub(crate) fn in_handlers(flow: &Flow) -> FixedBitSet {
    let mut edges = onward(flow);
    for (kind, edges) in flow.kinds().zip(&mut edges) {
        if matches!(kind, Kind::Resume(_) | Kind::Run(_)) {
            edges.clear();
        }
    }
    let handlers = flow.kinds().filter(|kind| matches!(kind, Kind::OnError(_)));
    reachable(&edges, handlers.flat_map(Kind::references).filter_map(|line| flow.target(line)))
}

fn from_node(flow: &Flow, position: usize) -> Vec<usize> {
    let node = &flow.nodes[position];
    let (next, next_line) = (position + 1, flow.firsts[node.line + 1]);
    let past_partner = node.partner.map(|partner| partner + 1);
    let kind = &node.statement.kind;
    let jumps = kind.references().into_iter().filter_map(|line| flow.target(line));
    match kind {
        Kind::If(_) => vec![next, past_partner.unwrap_or(next_line)],
        Kind::Else => vec![next_line],
        Kind::For(_) | Kind::Next(_) | Kind::While(_) => {
            past_partner.into_iter().chain([next]).collect()
        }
        Kind::Wend => Vec::from_iter(node.partner),
        Kind::Run(None) => vec![0],
        Kind::Goto(_) | Kind::Return(_) | Kind::Run(_) | Kind::Resume(Resume::At(_)) => {
            jumps.collect()
        }
        Kind::On { gosub: false, .. } => jumps.chain([next]).collect(),
        _ if kind.ends_flow() => Vec::new(),
        _ => vec![next],
    }
}

/// The subroutines that the node at `position` calls.
pub(super) fn callees<'a>(flow: &'a Flow, position: usize) -> impl Iterator<Item = usize> + 'a {
    let kind = &flow.nodes[position].statement.kind;
    let calls = matches!(kind, Kind::Gosub(_) | Kind::On { gosub: true, .. });
    let lines = if calls { kind.references() } else { Vec::new() };
    lines.into_iter().filter_map(|line| flow.target(line))
}

pub(super) fn reachable(
    edges: &[Vec<usize>],
    starts: impl IntoIterator<Item = usize>,
) -> FixedBitSet {
    let mut reached = FixedBitSet::with_capacity(edges.len());
    let mut pending = Vec::from_iter(starts);
    while let Some(position) = pending.pop() {
        if !reached.put(position) {
            pending.extend(&edges[position]);
        }
    }
    reached
}

pub(super) fn reversed(edges: &[Vec<usize>]) -> Vec<Vec<usize>> {
    let mut reversed = vec![Vec::new(); edges.len()];
    for (position, targets) in edges.iter().enumerate() {
        targets.iter().for_each(|&target| reversed[target].push(position));
    }
    reversed
}
