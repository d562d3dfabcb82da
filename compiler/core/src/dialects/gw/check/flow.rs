//! A program's statements in one row, and which of them belong together.
//!
//! GW-BASIC finds the end of a loop when it enters it, by counting openings and ends in the text that
//! follows, without regard to jumps. So unlike in older BASICs the pairs are known at compile time.

use std::collections::HashMap;

use super::typings::{DefaultTypes, Typings};
use crate::dialect::Options;
use crate::dialects::gw::syntax::ast::{Definition, Kind, Statement};
use crate::kit::lines::LineIndex;
use crate::syntax::ast::LineReference;
use crate::syntax::line::{Line, Outline};

pub(crate) struct Flow<'a> {
    pub lines: &'a [Line<Statement>],
    pub index: LineIndex,
    pub nodes: Vec<Node<'a>>,
    /// For each line, and then the end of the program, the position of the first node in or after it.
    pub firsts: Vec<usize>,
    /// The line whose length keeps other programs from starting this one.
    pub overlong_line: Option<&'a Outline>,
    /// See [`Self::body_typings`].
    pub(super) bodies: HashMap<usize, Typings>,
}

pub(crate) struct Node<'a> {
    pub statement: &'a Statement,
    /// The position of its line.
    pub line: usize,
    /// The other of `IF` and `ELSE`, `FOR` and `NEXT`, or `WHILE` and `WEND`.
    pub partner: Option<usize>,
    pub typings: Typings,
}

impl<'a> Flow<'a> {
    pub fn new(lines: &'a [Line<Statement>], options: &Options) -> Self {
        let (mut nodes, mut firsts) = (Vec::<Node>::new(), Vec::new());
        let (mut fors, mut whiles) = (Vec::new(), Vec::new());
        for (line, Line { statements, .. }) in lines.iter().enumerate() {
            firsts.push(nodes.len());
            if options.interactive && line + 1 == lines.len() {
                (fors, whiles) = Default::default();
            }
            let mut ifs = Vec::new();
            for statement in statements {
                let (position, mut partner) = (nodes.len(), None);
                match statement.kind {
                    Kind::If(_) => ifs.push(position),
                    Kind::For(_) => fors.push(position),
                    Kind::While(_) => whiles.push(position),
                    Kind::Else => partner = ifs.pop(),
                    Kind::Next(_) => partner = fors.pop(),
                    Kind::Wend => partner = whiles.pop(),
                    _ => {}
                }
                partner.into_iter().for_each(|opening| nodes[opening].partner = Some(position));
                let typings = Typings::only(DefaultTypes::SINGLE);
                nodes.push(Node { statement, line, partner, typings });
            }
        }
        firsts.push(nodes.len());
        let index = LineIndex::new(lines);
        Self { lines, index, nodes, firsts, overlong_line: None, bodies: HashMap::new() }
    }

    pub fn kinds(&self) -> impl Iterator<Item = &'a Kind> + Clone {
        self.nodes.iter().map(|node| &node.statement.kind)
    }

    /// Each `DEF FN`, with its position.
    pub fn definitions(&self) -> impl Iterator<Item = (usize, &'a Definition)> {
        self.kinds().enumerate().filter_map(|(position, kind)| match kind {
            Kind::Def(definition) => Some((position, definition)),
            _ => None,
        })
    }

    /// Those of the parameters and the body of the `DEF FN` at `position`.
    pub fn body_typings(&self, position: usize) -> &Typings {
        self.bodies.get(&position).unwrap_or(&self.nodes[position].typings)
    }

    /// The position at which a jump to `line` arrives.
    pub fn target(&self, line: LineReference) -> Option<usize> {
        self.index.position(line.number).map(|line| self.firsts[line])
    }

    /// Whether the `NEXT` at `next` names no counter but that of the `FOR` at `head`, under `types`.
    pub fn ends_loop(&self, head: usize, next: usize, types: DefaultTypes) -> bool {
        let [head, next] = [&self.nodes[head], &self.nodes[next]];
        match (&head.statement.kind, &next.statement.kind) {
            (Kind::For(counting), Kind::Next(Some(counter))) => {
                types.full_name(&counting.counter.name) == types.full_name(&counter.name)
            }
            _ => true,
        }
    }

    /// The statement that `RESUME` repeats after an error at `position`: for a branch, its `IF`.
    pub fn start_of_whole(&self, mut position: usize) -> usize {
        while self.nodes[position].statement.is_branch {
            position -= 1;
            if let Kind::Else = self.nodes[position].statement.kind {
                position = self.nodes[position].partner.unwrap_or(position);
            }
        }
        position
    }

    /// The statement after which `RESUME NEXT` goes on: the last before a colon or `ELSE`.
    pub fn end_of_whole(&self, position: usize) -> usize {
        let later = self.nodes[position + 1..].iter();
        position + later.take_while(|node| node.statement.is_branch).count()
    }
}
