//! Checks each statement by itself: types, the sizes of literals, and targets.

use super::flow::{Flow, Node};
use crate::diagnostic::codes::OVF;
use crate::diagnostic::codes::SYN;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::dialects::minbasic::codes::{INT, RNG, SBO};
use crate::dialects::minbasic::syntax::ast::{
    Builtin, Expr, Function, Kind, MAX_NUMBER, MAX_STRING, Target, Variable,
};
use crate::kit::types::{Class, TypeCheck};
use crate::source::Span;
use crate::syntax::ast::ExprKind;

const MAX_TARGETS: usize = 16;

fn class_of(variable: &Variable) -> Option<Class> {
    Some(Class::string_if(variable.base().string))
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

impl<'a> Checker<'a> {
    fn statement(&mut self, node: &'a Node) {
        for variable in node.kind.variables() {
            self.numbers(&variable.subscripts);
        }
        match node.kind {
            Kind::Let(pairs) | Kind::Local(pairs) => {
                for (variable, value) in pairs {
                    self.expect(value, class_of(variable), None);
                }
            }
            Kind::Erase(name) => self.string(name),
            Kind::Ioctl(pair) | Kind::Open(pair) => {
                let [device, text] = &**pair;
                self.number(device);
                self.string(text);
            }
            Kind::Print(device, items) => {
                self.numbers(device);
                for (item, _) in items {
                    self.class_of(item);
                }
            }
            Kind::Data(items) => {
                for item in items {
                    self.class_of(item);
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

impl<'a> TypeCheck<'a> for Checker<'a> {
    type Function = Function;

    fn class_of_variable(&mut self, variable: &'a Variable) -> Option<Class> {
        self.numbers(&variable.subscripts);
        class_of(variable)
    }

    fn class_of_call(
        &mut self,
        function: &'a Function,
        arguments: &'a [Expr],
        _: Span,
    ) -> Option<Class> {
        match function {
            Function::Builtin(builtin) => {
                let (strings, numbers) = arguments.split_at(match builtin {
                    Builtin::Pos => 2,
                    Builtin::Asc | Builtin::Len | Builtin::Mid | Builtin::Val => 1,
                    _ => 0,
                });
                strings.iter().for_each(|string| self.string(string));
                self.numbers(numbers);
                return Some(Class::string_if(builtin.gives_string()));
            }
            Function::Call(call) => {
                self.target(&call.target);
                for (variable, value) in call.variables.iter().zip(arguments) {
                    self.expect(value, class_of(variable), None);
                }
            }
            Function::Defined(_) => self.numbers(arguments),
        }
        Some(Class::Number)
    }

    fn mismatch(&mut self, span: Span, wanted: Class, _: Option<Span>) {
        let (message, label, help) = match wanted {
            Class::Number => (
                "expected a number, found a string",
                "this is a string",
                "`VAL(` gives the number that a string spells",
            ),
            Class::String => (
                "expected a string, found a number",
                "this is a number",
                "`STR$(` gives the digits of a number",
            ),
        };
        self.report(Diagnostic::error(&SYN, message).label(span, label).help(help));
    }

    fn literal(&mut self, literal: &'a Expr) {
        match &literal.kind {
            ExprKind::Integer(value) => self.magnitude(*value, "number", literal.span),
            ExprKind::String(text) if text.len() > MAX_STRING as usize => {
                let label = format!("{} bytes; the most is {MAX_STRING}", text.len());
                let error = Diagnostic::error(&SBO, "string too long");
                let help = "split it into several items of `PRINT`";
                self.report(error.label(literal.span, label).help(help));
            }
            _ => {}
        }
    }
}
