//! What must be known about the whole program before its first line is lowered.

use std::collections::{BTreeSet, HashMap};

use crate::dialect::Options;
use crate::dialects::bas::syntax::ast::{
    Assignment, Block, Channel, Declaration, Flow, Header, Io, Kind, Line, Matrix, Statement, walk,
};
use crate::kit::data::Data;
use crate::syntax::line::TokenKind;

/// The main program or one procedure.
#[derive(Default)]
pub(super) struct Body<'a> {
    pub header: Option<&'a Header>,
    pub pieces: Vec<Piece<'a>>,
    pub has_handler: bool,
    pub has_gosub: bool,
}

/// Those statements of a line that belong to one body.
pub(super) struct Piece<'a> {
    pub position: usize,
    /// Whether a jump to the line comes here.
    pub starts_line: bool,
    pub statements: &'a [Statement],
}

#[derive(Default)]
pub(super) struct Survey<'a> {
    /// The main program comes first.
    pub bodies: Vec<Body<'a>>,
    /// The line numbers that statements name.
    pub targets: BTreeSet<u32>,
    /// Where `RUN` statements start the program; `None` is its first line.
    pub restarts: BTreeSet<Option<u32>>,
    /// By the numbers of its lines.
    pub data: Data,
    pub images: HashMap<u32, &'a str>,
    pub base_options: usize,
    pub traces: bool,
    pub uses_printer: bool,
    /// For each array, how many statements can change its shape.
    reshapings: HashMap<&'a str, usize>,
    /// Something can change the shape of any array.
    clears: bool,
}

impl<'a> Survey<'a> {
    pub fn new(lines: &'a [Line], options: &Options) -> Self {
        let mut survey = Self {
            bodies: split(lines),
            clears: options.interactive,
            traces: options.interactive,
            ..Self::default()
        };
        for line in lines {
            walk(&line.statements, &mut |statement| survey.note(&statement.kind, line));
            for token in &line.outline.tokens {
                if let TokenKind::LineReference(number) = token.kind {
                    survey.targets.insert(number);
                }
            }
        }
        survey
    }

    /// Whether the array keeps for ever the shape that its one `DIM` gives it.
    pub fn is_permanent(&self, array: &str) -> bool {
        !self.clears && self.reshapings.get(array) == Some(&1)
    }

    fn note(&mut self, kind: &'a Kind, line: &Line) {
        let number = line.outline.number;
        match kind {
            Kind::Assignment(Assignment::Clear) => self.clears = true,
            Kind::Assignment(Assignment::Dim(arrays)) => {
                arrays.iter().for_each(|array| self.reshape(&array.name));
            }
            Kind::Assignment(Assignment::Erase(names)) => {
                names.iter().for_each(|name| self.reshape(&name.text));
            }
            Kind::Assignment(Assignment::OptionBase(_)) => self.base_options += 1,
            Kind::Declaration(Declaration::Data(items)) => {
                let line = number.map(|number| number as usize);
                items.iter().for_each(|item| self.data.add(line, item.as_bytes()));
            }
            Kind::Declaration(Declaration::Image(format)) => {
                if let Some(number) = number {
                    self.images.entry(number).or_insert(format);
                }
            }
            Kind::Flow(Flow::Run(line)) => {
                self.clears = true;
                self.restarts.insert(line.map(|line| line.number));
            }
            Kind::Flow(Flow::Trace(true)) => self.traces = true,
            Kind::Io(Io::Print { channel, .. } | Io::List { channel, .. }) => {
                self.uses_printer |= matches!(channel, Channel::Printer);
            }
            Kind::Matrix(Matrix::Assign(target, _)) => self.reshape(&target.text),
            Kind::Matrix(Matrix::Fill(target, _)) if !target.subscripts.is_empty() => {
                self.reshape(&target.name);
            }
            Kind::Matrix(
                Matrix::Input(_, targets) | Matrix::Read(targets) | Matrix::Redim(targets),
            ) => {
                let resized = targets.iter().filter(|target| !target.subscripts.is_empty());
                resized.for_each(|target| self.reshape(&target.name));
            }
            _ => {}
        }
    }

    fn reshape(&mut self, array: &'a str) {
        *self.reshapings.entry(array).or_default() += 1;
    }
}

/// Cuts the lines where a procedure starts or ends.
fn split(lines: &[Line]) -> Vec<Body<'_>> {
    let mut bodies = vec![Body::default()];
    let mut current = 0;
    for (position, line) in lines.iter().enumerate() {
        let is_border = |statement: &Statement| {
            matches!(statement.kind, Kind::Block(Block::Procedure(_) | Block::EndProcedure(..)))
        };
        let empty = line.statements.is_empty().then_some(&[][..]);
        let parts = line.statements.split_inclusive(is_border).chain(empty);
        for (part, statements) in parts.enumerate() {
            bodies[current].add(Piece { position, starts_line: part == 0, statements });
            match statements.last().map(|last| &last.kind) {
                Some(Kind::Block(Block::Procedure(header))) => {
                    current = bodies.len();
                    bodies.push(Body { header: Some(header), ..Body::default() });
                }
                Some(Kind::Block(Block::EndProcedure(..))) => current = 0,
                _ => {}
            }
        }
    }
    bodies
}

impl<'a> Body<'a> {
    fn add(&mut self, piece: Piece<'a>) {
        walk(piece.statements, &mut |statement| match statement.kind {
            Kind::Flow(Flow::OnError(_)) => self.has_handler = true,
            Kind::Flow(Flow::Gosub(_) | Flow::OnGosub(..)) => self.has_gosub = true,
            _ => {}
        });
        self.pieces.push(piece);
    }
}
