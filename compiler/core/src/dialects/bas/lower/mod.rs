//! Lowers Bas to IR: the main program and each procedure become one function.

mod array;
mod assignment;
mod block;
mod builtin;
mod command;
mod expression;
mod failure;
mod faults;
mod flow;
mod input;
mod matrix;
mod output;
mod procedure;
mod strings;
mod survey;
#[cfg(test)]
mod tests;
mod value;
mod variable;

use std::collections::{BTreeMap, HashMap};

use self::array::Shape;
use self::block::OpenBlock;
use self::failure::Handlers;
use self::flow::ReturnStack;
use self::procedure::Procedure;
use self::survey::{Body, Survey};
use self::variable::Slot;
use crate::dialect::Options;
use crate::dialects::bas::check::symbols::Symbols;
use crate::dialects::bas::syntax::ast::{Declaration, Kind, Line, Statement};
use crate::ir::routines::bas;
use crate::ir::{self, BlockId, Exit, Expr, FunctionId, LineId, Nesting};
use crate::kit::builder::{Builder, MAX_DEPTH};
use crate::source::Source;

/// Where `LPRINT` goes unless the user names a file.
const NO_PRINTER: &str = "/dev/null";

struct Lowering<'a> {
    b: Builder<'a>,
    source: &'a Source,
    lines: &'a [Line],
    line_ids: Vec<LineId>,
    symbols: &'a Symbols<'a>,
    survey: &'a Survey<'a>,
    procedures: HashMap<&'a str, Procedure>,
    /// The global scalars so far, and below the arrays, for `CLEAR`.
    scalars: BTreeMap<&'a str, Slot>,
    /// With each array its shape, where that is sure to hold from here on.
    arrays: BTreeMap<&'a str, Option<Shape>>,
    /// The lowest subscript that `DIM` gives an array.
    base: Expr,
    clear: Option<FunctionId>,
    /// No jump, call or handler has been met yet. An unconditional statement then runs before all
    /// the text after it, and before any procedure.
    in_prologue: bool,
    /// The position of the current line.
    position: usize,
    scope: Scope<'a>,
}

/// The state that belongs to the function being lowered.
#[derive(Default)]
struct Scope<'a> {
    /// `None` in the main program.
    procedure: Option<Epilogue>,
    locals: HashMap<&'a str, Slot>,
    labels: HashMap<u32, BlockId>,
    blocks: Vec<OpenBlock<'a>>,
    /// How many one-line `IF`s surround the statement.
    conditions: usize,
    handlers: Handlers,
    /// `None` where `GOSUB` is left to the IR.
    returns: Option<ReturnStack>,
}

/// How a procedure ends.
#[derive(Clone)]
struct Epilogue {
    block: BlockId,
    /// The variable that holds a function's value.
    result: Option<Slot>,
}

/// The IR of a program that has passed its checks.
pub(crate) fn lower(
    source: &Source,
    lines: &[Line],
    symbols: &Symbols<'_>,
    options: &Options,
) -> ir::Program {
    let survey = Survey::new(lines, options);
    let nesting = Nesting { limit: MAX_DEPTH, fault: faults::DEPTH };
    let mut lowering = Lowering {
        b: Builder::new(source, options, nesting),
        source,
        lines,
        line_ids: Vec::new(),
        symbols,
        survey: &survey,
        procedures: HashMap::new(),
        scalars: BTreeMap::new(),
        arrays: BTreeMap::new(),
        base: 0.into(),
        clear: None,
        in_prologue: !options.interactive && survey.restarts.is_empty(),
        position: 0,
        scope: Scope::default(),
    };
    lowering.program();
    lowering.b.finish()
}

impl<'a> Lowering<'a> {
    fn program(&mut self) {
        for (position, line) in self.lines.iter().enumerate() {
            let id = self.b.start_line(&line.outline, self.line_number(position));
            self.line_ids.push(id);
        }
        self.b.set_line(LineId::NONE);
        if self.survey.base_options > 0 || self.b.options.interactive {
            self.base = self.base_variable().into();
        }
        let bodies = &self.survey.bodies;
        for header in bodies.iter().filter_map(|body| body.header) {
            self.declare_procedure(header);
        }
        for body in bodies {
            match body.header {
                None => self.main(body),
                Some(header) => self.define_procedure(header, body),
            }
        }
        self.define_clear();
    }

    fn main(&mut self, body: &'a Body<'a>) {
        let options = self.b.options;
        self.b.run(&bas::bas_start, []);
        self.survey.data.load(&mut self.b);
        if let Some(file) =
            options.printer.as_deref().or(self.survey.uses_printer.then_some(NO_PRINTER))
        {
            self.b.run(&bas::bas_open_printer, [file.into()]);
        }
        self.open_scope(body);
        let first_line = self.b.block();
        let direct_line = options.interactive.then(|| self.b.block());
        self.b.jump(direct_line.unwrap_or(first_line));
        self.b.enter(first_line);
        for piece in &body.pieces {
            if let Some(direct_line) = direct_line.filter(|_| self.is_direct(piece.position)) {
                self.b.exit(Exit::Halt);
                self.b.enter(direct_line);
            }
            self.piece(piece);
        }
        self.b.halt_at_end();
        self.in_prologue = false;
        self.restarts(first_line);
        self.close_scope();
    }

    /// Sets up what `GOSUB` and `ON ERROR` need in `body`.
    fn open_scope(&mut self, body: &Body<'a>) {
        let is_main = body.header.is_none();
        let restarts = is_main && !self.survey.restarts.is_empty();
        // A handler or a restart can go anywhere from inside any subroutine, so that subroutines
        // would make poor functions.
        if body.has_gosub && (!is_main || body.has_handler || restarts) {
            self.open_return_stack(is_main);
        }
        self.open_handlers(body.has_handler, restarts);
    }

    fn close_scope(&mut self) {
        self.close_return_stack();
        self.close_handlers();
        self.scope = Scope::default();
    }

    fn is_direct(&self, position: usize) -> bool {
        self.b.options.interactive && position + 1 == self.lines.len()
    }

    /// What errors and `ERL` call a line: its number, or else its place in the file.
    fn line_number(&self, position: usize) -> Option<u32> {
        let outline = &self.lines[position].outline;
        (!self.is_direct(position)).then(|| outline.number.unwrap_or(outline.row))
    }

    fn piece(&mut self, piece: &survey::Piece<'a>) {
        self.position = piece.position;
        self.b.set_line(self.line_ids[piece.position]);
        if piece.starts_line {
            let number = self.lines[piece.position].outline.number;
            if let Some(number) = number.filter(|number| self.survey.targets.contains(number)) {
                let label = self.label(number);
                self.b.enter(label);
            }
            self.trace();
        }
        self.statements(piece.statements);
    }

    fn label(&mut self, number: u32) -> BlockId {
        *self.scope.labels.entry(number).or_insert_with(|| self.b.block())
    }

    fn trace(&mut self) {
        if let Some(number) = self.line_number(self.position).filter(|_| self.survey.traces) {
            self.b.run(&bas::bas_trace, [i64::from(number).into()]);
        }
    }

    /// Whether the current statement runs before all that is lowered after it.
    fn comes_first(&self) -> bool {
        self.in_prologue && self.scope.blocks.is_empty() && self.scope.conditions == 0
    }

    fn statements(&mut self, statements: &'a [Statement]) {
        for statement in statements {
            match &statement.kind {
                Kind::Assignment(assignment) => self.assignment(assignment),
                Kind::Block(block) => self.block(block),
                Kind::Command(command, operands) => self.command(*command, operands),
                Kind::Declaration(Declaration::Local(names)) => {
                    for name in names {
                        self.declare_local(&name.text);
                    }
                }
                Kind::Flow(flow) => self.flow(flow),
                Kind::Io(io) => self.io(io),
                Kind::Matrix(matrix) => self.matrix_statement(matrix),
                Kind::Declaration(_) | Kind::Direct(_) | Kind::Remark => {}
            }
        }
    }

    /// Runs what `body` emits only if `condition` holds.
    fn when(&mut self, condition: Expr, body: impl FnOnce(&mut Self)) {
        self.either(condition, body, |_| {});
    }

    fn either(
        &mut self,
        condition: Expr,
        then: impl FnOnce(&mut Self),
        otherwise: impl FnOnce(&mut Self),
    ) {
        let [yes, no, done] = [(); 3].map(|()| self.b.block());
        self.b.branch(condition, yes, no);
        self.b.enter(yes);
        then(self);
        self.b.jump(done);
        self.b.enter(no);
        otherwise(self);
        self.b.enter(done);
    }
}
