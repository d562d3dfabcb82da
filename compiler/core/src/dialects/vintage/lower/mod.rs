//! Lowers Vintage BASIC to IR.

mod array;
mod builtin;
mod control;
mod expression;
mod function;
mod io;
mod loops;
mod settings;

use std::collections::HashMap;

use crate::dialect::Options;
use crate::dialects::vintage::check;
use crate::dialects::vintage::syntax::ast::{self, Statement, StatementKind, Variable};
use crate::dialects::vintage::syntax::name::Kind;
use crate::ir::{Exit, Expr, Fault, Nesting, Place, Program, Type, routines};
use crate::kit::builder::{Builder, MAX_DEPTH};
use crate::kit::data::Data;
use crate::kit::line_blocks::LineBlocks;
use crate::kit::strings;
use crate::source::Source;
use crate::syntax::ast::{BinaryOp, ExprKind};
use crate::syntax::line::Line;
use expression::Value;
use settings::{Redirections, Settings};

const OUT_OF_MEMORY: Fault = fault("out of memory");
const RETURN_WITHOUT_GOSUB: Fault = fault("RETURN without GOSUB error");
const TYPE_MISMATCH: Fault = fault("type mismatch");
const WRONG_ARGUMENTS: Fault = fault("wrong number of arguments");

/// The dialect's errors have no codes.
const fn fault(message: &'static str) -> Fault {
    Fault::new("", message)
}

pub(crate) fn lower(source: &Source, options: &Options, lines: &[Line<Statement>]) -> Program {
    let nesting = Nesting { limit: MAX_DEPTH, fault: OUT_OF_MEMORY };
    let mut b = Builder::new(source, options, nesting);
    b.floats().zero_has_sign = false;
    let float = if options.double { Type::F64 } else { Type::F32 };
    let statements = check::statements(lines);
    b.run(&routines::vintage::vintage_start, [options.double.into()]);
    let data = io::gather_data(lines);
    data.load(&mut b);
    let mut lowering = Lowering {
        source,
        float,
        lines: LineBlocks::new(&mut b, lines),
        labels: check::labels(lines),
        data,
        settings: Settings::default(),
        redirections: Redirections::of(&statements),
        arrays: array::Arrays::new(lines, options),
        functions: function::Functions::declare(&mut b, &statements, float),
        loops: loops::Loops::new(&mut b, lines),
        blocks: Vec::new(),
        b,
    };
    for (position, line) in lines.iter().enumerate() {
        lowering.lines.enter(&mut lowering.b, position, &line.outline);
        lowering.statements(&line.statements);
    }
    lowering.loops.resolve(&mut lowering.b);
    lowering.b.finish()
}

struct Lowering<'a> {
    b: Builder<'a>,
    source: &'a Source,
    /// The type of numbers.
    float: Type,
    lines: LineBlocks,
    /// The position of each label's line.
    labels: HashMap<&'a str, usize>,
    data: Data,
    settings: Settings,
    redirections: Redirections,
    arrays: array::Arrays<'a>,
    functions: function::Functions<'a>,
    loops: loops::Loops,
    /// The block `IF`s that are open.
    blocks: Vec<control::Block>,
}

impl<'a> Lowering<'a> {
    fn statements(&mut self, statements: &'a [Statement]) {
        statements.iter().for_each(|statement| self.statement(statement));
    }

    fn statement(&mut self, statement: &'a Statement) {
        use StatementKind::*;
        if let Directive(directive) = &statement.kind {
            self.settings.apply(directive);
        }
        self.select_streams(&statement.kind);
        match &statement.kind {
            Directive(ast::Directive::ListVersions) => self.list_versions(),
            Data(_) | Directive(_) | Label(_) => {}
            Def(definition) => self.define(definition),
            Dim(declarations) => declarations.iter().for_each(|declaration| self.dim(declaration)),
            End | System => self.b.exit(Exit::Halt),
            For(head) => self.open_loop(head),
            Next(variable) => self.next(variable.as_ref(), statement.span),
            Gosub(target) => self.gosub(target),
            Goto(target) => self.goto(target),
            On { selector, targets, gosub } => self.on(selector, targets, *gosub),
            Return => self.b.return_from_gosub(None, RETURN_WITHOUT_GOSUB),
            If { condition, then, otherwise } => self.conditional(condition, then, otherwise),
            BlockIf(condition) => self.open_block(condition),
            ElseIf(condition) => self.next_branch(Some(condition)),
            Else => self.next_branch(None),
            EndIf => self.close_block(),
            Input { prompt, variables } => self.input(prompt, variables),
            Let(variables, value) => self.assignment(variables, value),
            Print { format, items, newline } => self.print(format.as_ref(), items, *newline),
            Randomize => self.b.run(&routines::randomize, []),
            Read(variables) => self.read(variables),
            Restore(target) => self.restore(target.as_ref()),
            Stop => {
                self.b.run(&routines::vintage::vintage_stop, [self.lines.argument().into()]);
                self.b.exit(Exit::Halt);
            }
        }
    }

    fn assignment(&mut self, variables: &[Variable], expr: &ast::Expr) {
        let places: Vec<_> = variables.iter().map(|variable| self.place(variable)).collect();
        let mut value = self.value(expr);
        if let ([variable], Value::Text(pieces)) = (variables, &mut value)
            && self.extends(variable, expr)
        {
            // An element's subscripts were evaluated twice, to the same result.
            pieces[0] = places[0].clone().into();
        }
        if variables.len() > 1 {
            value = self.held(value);
        }
        for (variable, place) in variables.iter().zip(places) {
            self.store(&variable.name, place, value.clone());
        }
    }

    /// Whether `expr` is `variable + ...`, and names the same element each time.
    fn extends(&self, variable: &Variable, mut expr: &ast::Expr) -> bool {
        while let ExprKind::Binary(BinaryOp::Add, left, _) = &expr.kind {
            expr = left;
        }
        let calls = |part: &ast::Expr| matches!(part.kind, ExprKind::Apply(..));
        let [read, set] = [expr.span, variable.span].map(|span| self.source.slice(span));
        read.eq_ignore_ascii_case(set) && !expr.any(&calls)
    }

    /// Assigns `value` to the `place` of the variable `name`.
    fn store(&mut self, name: &str, place: Place, value: Value) {
        if Kind::of(name) != Kind::String {
            let number = self.for_kind(Kind::of(name), value);
            return self.b.assign(place, number);
        }
        let pieces = self.pieces(value);
        strings::assign_joined(&mut self.b, place, pieces);
    }

    fn type_of(&self, name: &str) -> Type {
        storage_type(name, self.float)
    }
}

/// The type of the variable or function `name`.
fn storage_type(name: &str, float: Type) -> Type {
    match Kind::of(name) {
        Kind::String => Type::Str,
        Kind::Number | Kind::Whole => float,
    }
}

/// Ends the block with an error whose `message` names a part of the program.
fn fail(b: &mut Builder, message: &str) {
    let cold = b.cold_block();
    b.enter(cold);
    b.run(&routines::vintage::vintage_fail, [message.into()]);
    b.exit(Exit::Halt);
}

fn string(text: &str) -> Expr {
    bytes_of(text)[..].into()
}

/// `text` as strings hold it: a character of Latin-1 in one byte, any other in UTF-8.
fn bytes_of(text: &str) -> Vec<u8> {
    let mut bytes = Vec::with_capacity(text.len());
    for character in text.chars() {
        match u8::try_from(character) {
            Ok(byte) => bytes.push(byte),
            Err(_) => bytes.extend(character.to_string().bytes()),
        }
    }
    bytes
}
