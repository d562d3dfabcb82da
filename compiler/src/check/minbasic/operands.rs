//! Checks each statement by itself: types, the sizes of literals, and targets.

use super::flow::{Flow, Node};
use crate::diagnostic::codes::SYN;
use crate::diagnostic::codes::minbasic::{INT, OVF, RNG, SBO};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::source::Span;
use crate::syntax::ast::{BinaryOp, ExprKind};
use crate::syntax::minbasic::ast::{
    Builtin, Expr, Function, Kind, MAX_NUMBER, MAX_STRING, Target, Variable,
};

const MAX_TARGETS: usize = 16;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Type {
    Number,
    String,
}

impl Type {
    fn of(variable: &Variable) -> Self {
        match variable.base().string {
            true => Self::String,
            false => Self::Number,
        }
    }
}

pub(super) fn check(flow: &Flow, diagnostics: &mut Diagnostics) {
    let mut checker = Checker { flow, diagnostics };
    for outline in flow.lines.iter().map(|line| &line.outline) {
        if let (Some(number), Some(token)) = (outline.number, outline.tokens.first()) {
            checker.magnitude(number.into(), "line number", token.span);
        }
    }
    flow.nodes.iter().for_each(|node| checker.statement(node));
}

struct Checker<'a> {
    flow: &'a Flow<'a>,
    diagnostics: &'a mut Diagnostics,
}

impl Checker<'_> {
    fn statement(&mut self, node: &Node) {
        for variable in node.kind.variables() {
            self.numbers(&variable.subscripts);
        }
        match node.kind {
            Kind::Let(pairs) | Kind::Local(pairs) => {
                for (variable, value) in pairs {
                    self.expect(value, Type::of(variable));
                }
            }
            Kind::Erase(name) => self.expect(name, Type::String),
            Kind::Ioctl(pair) | Kind::Open(pair) => {
                let [device, text] = &**pair;
                self.expect(device, Type::Number);
                self.expect(text, Type::String);
            }
            Kind::Print(device, items) => {
                self.numbers(device);
                for (item, _) in items {
                    self.infer(item);
                }
            }
            Kind::Data(items) => {
                for item in items {
                    self.infer(item);
                }
            }
            kind => self.numbers(kind.operands()),
        }
        match node.kind {
            Kind::Def(_) | Kind::Dim(_) | Kind::For(_) => {
                for variable in node.kind.variables().filter(|each| each.base().string) {
                    let error = Diagnostic::error(&SYN, "expected a numeric variable");
                    self.report(error.label(variable.span, "this is a string variable"));
                }
            }
            Kind::Goto(target) | Kind::Restore(Some(target)) => self.target(target),
            Kind::On(_, targets) => self.targets(targets, node.span),
            Kind::Interactive(command) => self.report(
                Diagnostic::error(&INT, format!("`{command}` is an interactive command"))
                    .label(node.span, "cannot be part of a program")
                    .help("type it at the prompt of `bascc repl`"),
            ),
            _ => {}
        }
    }

    fn targets(&mut self, targets: &[Target], statement: Span) {
        targets.iter().for_each(|target| self.target(target));
        if targets.len() > MAX_TARGETS {
            let help = format!("move the rest to `ON ... - {MAX_TARGETS} GOTO` on the next line");
            self.report(
                Diagnostic::error(&RNG, format!("`ON` takes at most {MAX_TARGETS} targets"))
                    .label(statement, format!("this has {}", targets.len()))
                    .help(help),
            );
        }
    }

    fn target(&mut self, target: &Target) {
        if let Some(error) = self.flow.missing(target) {
            self.report(error);
        }
    }

    fn numbers<'e>(&mut self, exprs: impl IntoIterator<Item = &'e Expr>) {
        for expr in exprs {
            self.expect(expr, Type::Number);
        }
    }

    fn expect(&mut self, expr: &Expr, wanted: Type) {
        let (message, label, help) = match (wanted, self.infer(expr)) {
            (Type::Number, Type::String) => (
                "expected a number, found a string",
                "this is a string",
                "`VAL(` gives the number that a string spells",
            ),
            (Type::String, Type::Number) => (
                "expected a string, found a number",
                "this is a number",
                "`STR$(` gives the digits of a number",
            ),
            _ => return,
        };
        let error = Diagnostic::error(&SYN, message);
        self.report(error.label(expr.span, label).help(help));
    }

    fn infer(&mut self, expr: &Expr) -> Type {
        match &expr.kind {
            ExprKind::Integer(value) => self.magnitude(*value, "number", expr.span),
            ExprKind::String(text) => {
                if text.len() > MAX_STRING as usize {
                    let label = format!("{} bytes; the most is {MAX_STRING}", text.len());
                    let error = Diagnostic::error(&SBO, "string too long");
                    let help = "split it into several items of `PRINT`";
                    self.report(error.label(expr.span, label).help(help));
                }
                return Type::String;
            }
            ExprKind::Variable(variable) => {
                self.numbers(&variable.subscripts);
                return Type::of(variable);
            }
            ExprKind::Binary(op @ (BinaryOp::Add | BinaryOp::Compare(_)), left, right) => {
                let operands = self.infer(left);
                self.expect(right, operands);
                if *op == BinaryOp::Add {
                    return operands;
                }
            }
            ExprKind::Apply(Function::Builtin(builtin), arguments) => {
                return self.builtin(*builtin, arguments);
            }
            ExprKind::Apply(Function::Call(call), values) => {
                self.target(&call.target);
                for (variable, value) in call.variables.iter().zip(values) {
                    self.expect(value, Type::of(variable));
                }
            }
            _ => self.numbers(expr.children()),
        }
        Type::Number
    }

    fn builtin(&mut self, builtin: Builtin, arguments: &[Expr]) -> Type {
        let strings = match builtin {
            Builtin::Pos => 2,
            Builtin::Asc | Builtin::Len | Builtin::Mid | Builtin::Val => 1,
            _ => 0,
        };
        for string in &arguments[..strings] {
            self.expect(string, Type::String);
        }
        self.numbers(&arguments[strings..]);
        match builtin.gives_string() {
            true => Type::String,
            false => Type::Number,
        }
    }

    fn magnitude(&mut self, value: i64, what: &str, span: Span) {
        if value > MAX_NUMBER {
            let error = Diagnostic::error(&OVF, format!("{what} too large"));
            self.report(error.label(span, format!("the greatest is {MAX_NUMBER}")));
        }
    }

    fn report(&mut self, error: Diagnostic) {
        self.diagnostics.push(error);
    }
}
