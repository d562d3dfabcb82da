//! Numbers the statements of a program and finds where its jumps and skips lead.

use std::collections::BTreeMap;

use crate::diagnostic::codes::NST;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::dialects::minbasic::codes::{DUP, LAB};
use crate::dialects::minbasic::syntax::ast::{Definition, Kind, Label, Statement, Target};
use crate::kit::lines::LineIndex;
use crate::source::Span;
use crate::syntax::line::Line;

/// How many labels on each side in the alphabet are tried as the one that was meant.
const NEIGHBOURS: usize = 32;

/// The position of a statement among all those of the program. The one past the last is its end.
pub(crate) type Position = usize;

/// The kinds of loop, in the order of [`Node::loop_ends`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Loop {
    For,
    While,
    Repeat,
}

impl Loop {
    pub fn opened_by(kind: &Kind) -> Option<Self> {
        match kind {
            Kind::For(_) => Some(Self::For),
            Kind::While(_) => Some(Self::While),
            Kind::Repeat => Some(Self::Repeat),
            _ => None,
        }
    }

    pub fn closed_by(kind: &Kind) -> Option<Self> {
        match kind {
            Kind::Next => Some(Self::For),
            Kind::Wend => Some(Self::While),
            Kind::Until(_) => Some(Self::Repeat),
            _ => None,
        }
    }
}

/// A statement in its place.
pub(crate) struct Node<'a> {
    pub kind: &'a Kind,
    pub span: Span,
    /// The index of its line.
    pub line: usize,
    /// Where a false `IF` or `WHILE` goes on, or an `ELSE` that is run into.
    pub skip: Option<Position>,
    /// For each kind of loop, the next closing statement that no later loop takes for itself.
    loop_ends: [Option<Position>; 3],
}

impl Node<'_> {
    /// The statement that closes the innermost loop around this one, if that is of kind `open`.
    pub fn loop_end(&self, open: Loop) -> Option<Position> {
        self.loop_ends[open as usize]
    }
}

pub(crate) struct Flow<'a> {
    pub lines: &'a [Line<Statement>],
    pub nodes: Vec<Node<'a>>,
    /// Where execution starts.
    pub entry: Position,
    /// The first statement of each line, and then the end.
    starts: Vec<Position>,
    numbers: LineIndex,
    /// The index of the line that holds each label.
    labels: BTreeMap<&'a str, (usize, Span)>,
}

impl<'a> Flow<'a> {
    pub(super) fn new(
        lines: &'a [Line<Statement>],
        interactive: bool,
        diagnostics: &mut Diagnostics,
    ) -> Self {
        let mut flow = Self {
            lines,
            nodes: Vec::new(),
            entry: 0,
            starts: Vec::new(),
            numbers: LineIndex::new(lines),
            labels: BTreeMap::new(),
        };
        for (line, statements) in lines.iter().map(|line| &line.statements).enumerate() {
            flow.starts.push(flow.nodes.len());
            for Statement { kind, span } in statements {
                if let Kind::Label(label) = kind {
                    flow.define(label, line, diagnostics);
                }
                flow.nodes.push(Node { kind, span: *span, line, skip: None, loop_ends: [None; 3] });
            }
        }
        if interactive {
            flow.entry = flow.starts.last().copied().unwrap_or_default();
        }
        flow.starts.push(flow.nodes.len());
        flow.match_loops();
        flow.match_conditionals();
        if !lines.iter().any(|line| line.outline.faulty) {
            flow.warn_of_open_blocks(diagnostics);
        }
        flow
    }

    fn define(&mut self, label: &'a Label, line: usize, diagnostics: &mut Diagnostics) {
        let name = label.name.as_str();
        let &mut (_, first) = self.labels.entry(name).or_insert((line, label.span));
        if first != label.span {
            diagnostics.push(
                Diagnostic::error(&DUP, format!("the label `{name}` is defined twice"))
                    .label(label.span, "defined again here")
                    .label(first, "first defined here")
                    .help("rename one of them"),
            );
        }
    }

    /// Goes backwards with a stack of closing statements for each kind of loop. What a one-line
    /// `IF` guards is seen only from its own line, so `IF C NEXT` is not the end of its loop.
    fn match_loops(&mut self) {
        let mut closers: [Vec<Position>; 3] = Default::default();
        for line in self.starts.windows(2).rev() {
            let mut positions = line[0]..line[1];
            let guard = positions.find(|&at| matches!(self.nodes[at].kind, Kind::If(_)));
            for position in (line[0]..line[1]).rev() {
                let node = &mut self.nodes[position];
                let in_line = |closer: &Position| *closer < line[1];
                if Some(position) == guard {
                    for stack in &mut closers {
                        while stack.pop_if(|closer| in_line(closer)).is_some() {}
                    }
                }
                node.loop_ends = closers.each_ref().map(|stack| stack.last().copied());
                if let Some(open) = Loop::closed_by(node.kind) {
                    closers[open as usize].push(position);
                } else if let Some(open) = Loop::opened_by(node.kind) {
                    let guarded = guard.is_some_and(|guard| guard < position);
                    closers[open as usize].pop_if(|closer| !guarded || in_line(closer));
                }
            }
        }
    }

    fn match_conditionals(&mut self) {
        // For each enclosing block: what follows its next `ELSE` or `ENDIF`, and its `ENDIF`.
        let mut blocks: Vec<(Position, Position)> = Vec::new();
        for (position, node) in self.nodes.iter_mut().enumerate().rev() {
            node.skip = match node.kind {
                Kind::If(_) => Some(self.starts[node.line + 1]),
                Kind::While(_) => node.loop_end(Loop::While).map(|wend| wend + 1),
                Kind::IfThen(_) => blocks.pop().map(|(otherwise, _)| otherwise),
                Kind::Else => blocks.last_mut().map(|(otherwise, end)| {
                    *otherwise = position + 1;
                    *end
                }),
                Kind::EndIf => {
                    blocks.push((position + 1, position));
                    None
                }
                _ => None,
            };
        }
    }

    fn warn_of_open_blocks(&self, diagnostics: &mut Diagnostics) {
        for node in self.nodes.iter().filter(|node| node.skip.is_none()) {
            let (opener, closer) = match node.kind {
                Kind::IfThen(_) => ("IF", "ENDIF"),
                Kind::Else => ("ELSE", "ENDIF"),
                Kind::While(_) => ("WHILE", "WEND"),
                _ => continue,
            };
            diagnostics.push(
                Diagnostic::warning(&NST, format!("`{opener}` without `{closer}`"))
                    .label(node.span, "the program fails when it has to skip this block")
                    .help(format!("end the block with `{closer}`")),
            );
        }
    }

    /// The index of the line that `target` names. A label names the line below its own.
    pub fn line_of(&self, target: &Target) -> Option<usize> {
        match target {
            Target::Line(line) => self.numbers.position(line.number),
            Target::Label(label) => Some(self.labels.get(label.name.as_str())?.0 + 1),
        }
    }

    pub fn position_of(&self, target: &Target) -> Option<Position> {
        Some(self.starts[self.line_of(target)?])
    }

    /// Every `DEF`, with its position.
    pub fn definitions(&self) -> impl Iterator<Item = (Position, &'a Definition)> {
        let nodes = self.nodes.iter().enumerate();
        nodes.filter_map(|(position, node)| match node.kind {
            Kind::Def(definition) => Some((position, &**definition)),
            _ => None,
        })
    }

    pub fn starts_line(&self, position: Position) -> bool {
        let node = self.nodes.get(position);
        node.is_none_or(|node| self.starts[node.line] == position)
    }

    /// The error LIN or LAB, if the program has no such target.
    pub(super) fn missing(&self, target: &Target) -> Option<Diagnostic> {
        let Label { name, span } = match target {
            Target::Line(line) => return self.numbers.missing(*line),
            Target::Label(label) => label,
        };
        if self.labels.contains_key(name.as_str()) {
            return None;
        }
        let before = self.labels.range(..name.as_str()).rev().take(NEIGHBOURS);
        let after = self.labels.range(name.as_str()..).take(NEIGHBOURS);
        let mut candidates = before.chain(after).map(|(known, _)| known);
        let help = match candidates.find(|known| one_edit_apart(name, known)) {
            Some(similar) => format!("there is a label `{similar}`"),
            None => format!("put `LABEL {name}` on the line above the target"),
        };
        let error = Diagnostic::error(&LAB, format!("there is no label `{name}`"));
        Some(error.label(*span, "no such label").help(help))
    }
}

/// Whether one character was added, dropped or changed, or two neighbours were swapped.
fn one_edit_apart(left: &str, right: &str) -> bool {
    let same = |(left, right): &(u8, u8)| left == right;
    let prefix = left.bytes().zip(right.bytes()).take_while(same).count();
    let (left, right) = (&left.as_bytes()[prefix..], &right.as_bytes()[prefix..]);
    match (left, right) {
        ([a, b, left @ ..], [c, d, right @ ..]) if (a, b, left) == (d, c, right) => true,
        _ => {
            let (left_rest, right_rest) = (left.get(1..), right.get(1..));
            left_rest == right_rest || left_rest == Some(right) || right_rest == Some(left)
        }
    }
}
