//! Checks the operands of each statement, and notes what it does to variables.

use std::collections::HashMap;

use super::names::{Usage, Use};
use super::symbols::{Symbols, declared_twice};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::dialect::Options;
use crate::dialects::bas::codes::{DIR, JMP, MIS};
use crate::dialects::bas::syntax::ast::{
    Assignment, Block, Condition, Declaration, Expr, Flow, Header, Kind, Line, Name, Pattern,
    ProcedureKind, Statement, Type, Variable,
};
use crate::kit::types::{Class, TypeCheck};
use crate::source::Span;

pub(super) struct Checker<'a, 'c> {
    pub symbols: &'c Symbols<'a>,
    pub diagnostics: &'c mut Diagnostics,
    pub usage: Usage<'a>,
    options: &'c Options,
    /// The procedure that the statement is in.
    procedure: Option<&'a Header>,
    /// Its variables so far, and where each is declared.
    locals: HashMap<&'a str, Span>,
    /// The class and place of the selector of each open `SELECT CASE`.
    selectors: Vec<(Option<Class>, Span)>,
    is_direct_line: bool,
}

pub(super) fn check<'a>(
    lines: &'a [Line],
    symbols: &Symbols<'a>,
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> Usage<'a> {
    let mut checker = Checker {
        symbols,
        diagnostics,
        usage: Usage::default(),
        options,
        procedure: None,
        locals: HashMap::new(),
        selectors: Vec::new(),
        is_direct_line: false,
    };
    for (position, line) in lines.iter().enumerate() {
        checker.is_direct_line = options.interactive && position + 1 == lines.len();
        checker.statements(&line.statements);
    }
    checker.usage
}

impl<'a> Checker<'a, '_> {
    pub fn is_local(&self, name: &str) -> bool {
        self.locals.contains_key(name)
    }

    fn statements(&mut self, statements: &'a [Statement]) {
        for statement in statements {
            self.statement(statement);
        }
        let is_dead_end = |kind: &Kind| {
            matches!(kind, Kind::Flow(Flow::Goto(_) | Flow::Return | Flow::Resume(_) | Flow::End))
        };
        let is_reached = |kind: &Kind| matches!(kind, Kind::Remark | Kind::Block(Block::Else));
        for pair in statements.windows(2) {
            if is_dead_end(&pair[0].kind) && !is_reached(&pair[1].kind) {
                self.diagnostics.push(
                    Diagnostic::error(&JMP, "unreachable statement")
                        .label(pair[1].span, "this can never run")
                        .label(pair[0].span, "only a comment may follow this")
                        .help("remove it, or move it to a line of its own"),
                );
            }
        }
    }

    fn statement(&mut self, statement: &'a Statement) {
        let span = statement.span;
        match &statement.kind {
            Kind::Block(Block::Procedure(_)) | Kind::Declaration(Declaration::Data(_))
                if self.is_direct_line =>
            {
                self.diagnostics.push(
                    Diagnostic::error(&DIR, "this statement only stands in a program")
                        .label(span, "not allowed in direct mode")
                        .help("give the line a number"),
                );
            }
            Kind::Assignment(assignment) => self.assignment(assignment),
            Kind::Block(block) => self.block(block),
            Kind::Command(command, operands) => {
                for operand in operands.iter().flatten() {
                    self.expect(operand, Some(command.operand_type().into()), None);
                }
            }
            Kind::Declaration(declaration) => self.declaration(declaration),
            Kind::Direct(keyword) => self.diagnostics.push(
                Diagnostic::error(&DIR, format!("`{keyword}` cannot stand in a program"))
                    .label(span, "a command for direct mode")
                    .help("type it on a line of its own in `bascc repl --dialect bas`"),
            ),
            Kind::Flow(flow) => self.flow(flow, span),
            Kind::Io(io) => self.io(io),
            Kind::Matrix(matrix) => self.matrix_statement(matrix),
            Kind::Remark => {}
        }
    }

    fn declaration(&mut self, declaration: &'a Declaration) {
        match declaration {
            Declaration::Data(_) | Declaration::Image(_) => {}
            Declaration::Local(names) => self.declare_locals(names),
            Declaration::Types(_, names) => {
                for name in names {
                    self.usage.record(&name.text, false, Use::Assigned, name.span);
                }
            }
        }
    }

    fn declare_locals(&mut self, names: &'a [Name]) {
        for name in names {
            if let Some(first) = self.locals.insert(&name.text, name.span) {
                self.diagnostics.push(declared_twice(name, first));
            }
        }
    }

    fn assignment(&mut self, assignment: &'a Assignment) {
        match assignment {
            Assignment::Clear => {}
            Assignment::Dim(arrays) => self.dimension(arrays),
            Assignment::Erase(names) => {
                for name in names {
                    self.matrix(name, Use::Dimensioned);
                }
            }
            Assignment::Increment(targets, _) => {
                for target in targets {
                    self.target(target, Class::Number);
                }
            }
            Assignment::Justify(_, target, value) => {
                self.target(target, Class::String);
                self.string(value);
            }
            Assignment::Let(targets, value) => self.assign(targets, [value]),
            Assignment::OptionBase(base) => self.number(base),
            Assignment::Overwrite { target, position, length, value } => {
                self.target(target, Class::String);
                self.number(position);
                self.numbers(length);
                self.string(value);
            }
            Assignment::Swap(first, second) => self.swap(first, second),
        }
    }

    /// Checks that all `targets` and `values` are of one class.
    fn assign(&mut self, targets: &'a [Variable], values: impl IntoIterator<Item = &'a Expr>) {
        let [first, others @ ..] = targets else {
            return;
        };
        let class = self.variable(first, Use::Assigned).map(Class::from);
        for other in others {
            let found = self.variable(other, Use::Assigned).map(Class::from);
            self.require(found, class, other.span, Some(first.span));
        }
        for value in values {
            self.expect(value, class, Some(first.span));
        }
    }

    fn swap(&mut self, first: &'a Variable, second: &'a Variable) {
        let types = [first, second].map(|variable| self.variable(variable, Use::Assigned));
        if let [Some(a), Some(b)] = types
            && a != b
        {
            let noun = |ty| match ty {
                Type::Integer => "an integer",
                Type::Real => "a real",
                Type::String => "a string",
            };
            self.diagnostics.push(
                Diagnostic::error(&MIS, "type mismatch: `SWAP` needs two variables of one type")
                    .label(second.span, format!("this is {}", noun(b)))
                    .label(first.span, format!("this is {}", noun(a))),
            );
        }
    }

    pub fn dimension(&mut self, arrays: &'a [Variable]) {
        for array in arrays {
            self.numbers(&array.subscripts);
            self.array(&array.name, array.span, Use::Dimensioned);
        }
    }

    fn block(&mut self, block: &'a Block) {
        match block {
            Block::If(condition) | Block::ElseIf(condition) => _ = self.class_of(condition),
            Block::Loop(_, Some(condition)) | Block::EndLoop(_, Some(condition)) => {
                let (Condition::While(condition) | Condition::Until(condition)) = condition;
                self.class_of(condition);
            }
            Block::Select(selector) => {
                let class = self.class_of(selector);
                self.selectors.push((class, selector.span));
            }
            Block::Case(patterns) => self.case(patterns),
            Block::EndSelect => _ = self.selectors.pop(),
            Block::For(counter) => {
                let values = [&counter.first, &counter.limit].into_iter().chain(&counter.step);
                self.assign(std::slice::from_ref(&counter.variable), values);
            }
            Block::Procedure(header) => {
                self.procedure = Some(header);
                self.locals.clear();
                if header.kind == ProcedureKind::Function {
                    self.declare_locals(std::slice::from_ref(&header.name));
                }
                self.declare_locals(&header.parameters);
            }
            Block::ExitProcedure(_, value) => self.result(value.as_ref()),
            Block::EndProcedure(_, value) => {
                self.result(value.as_ref());
                self.procedure = None;
                self.locals.clear();
            }
            Block::Else
            | Block::EndIf
            | Block::Next(_)
            | Block::Loop(_, None)
            | Block::EndLoop(_, None)
            | Block::ExitLoop(_) => {}
        }
    }

    fn case(&mut self, patterns: &'a [Pattern]) {
        let (class, selector) = self.selectors.last().copied().unwrap_or_default();
        for pattern in patterns {
            let (first, last) = match pattern {
                Pattern::Is(_, value) => (value, None),
                Pattern::Range(first, last) => (first, Some(last)),
            };
            for value in [first].into_iter().chain(last) {
                self.expect(value, class, Some(selector));
            }
        }
    }

    fn result(&mut self, value: Option<&'a Expr>) {
        if let (Some(value), Some(Header { name, .. })) = (value, self.procedure) {
            self.expect(value, Some(Type::of_name(&name.text).into()), Some(name.span));
        }
    }

    fn flow(&mut self, flow: &'a Flow, span: Span) {
        match flow {
            Flow::Call(call) => self.call(call),
            Flow::If { condition, then, otherwise } => {
                self.class_of(condition);
                self.statements(then);
                self.statements(otherwise);
            }
            Flow::OnError(handler) => self.statements(handler),
            Flow::OnGosub(choice, _) | Flow::OnGoto(choice, _) => self.number(choice),
            Flow::RunFile(file) => {
                self.string(file);
                if !self.options.interpreted {
                    self.diagnostics.push(
                        Diagnostic::error(&DIR, "a native program cannot `RUN` another file")
                            .label(span, "this needs the compiler at run time")
                            .note("`SHELL` can start another compiled program")
                            .help("use `bascc repl` or `bascc run --backend interp`"),
                    );
                }
            }
            _ => {}
        }
    }
}
