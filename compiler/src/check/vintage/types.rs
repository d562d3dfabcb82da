//! Warns about strings where numbers belong and the reverse, and about calls that cannot succeed.

use std::collections::HashMap;

use crate::diagnostic::{Code, Diagnostic, Diagnostics, codes};
use crate::source::Span;
use crate::syntax::ast::{BinaryOp, ExprKind};
use crate::syntax::vintage::ast::{Builtin, Definition, Expr, Function, Statement, StatementKind};
use crate::syntax::vintage::name::Kind;

pub(super) fn check(statements: &[&Statement], diagnostics: &mut Diagnostics) {
    let mut checker = Checker { definitions: HashMap::new(), diagnostics };
    for statement in statements {
        if let StatementKind::Def(definition) = &statement.kind {
            checker.definitions.entry(&definition.name).or_default().push(definition);
        }
    }
    for statement in statements {
        statement.operands(|operand, wanted| match wanted {
            Some(kind) => checker.expect(operand, kind == Kind::String),
            None => drop(checker.is_string(operand)),
        });
        let assigned = statement.assigned();
        for variable in assigned {
            variable.subscripts.iter().for_each(|subscript| checker.expect(subscript, false));
            let wanted = match statement.kind {
                StatementKind::For(_) => false,
                StatementKind::Let(..) => is_string_name(&assigned[0].name),
                _ => continue,
            };
            checker.compare(is_string_name(&variable.name), wanted, variable.span);
        }
    }
}

fn is_string_name(name: &str) -> bool {
    Kind::of(name) == Kind::String
}

struct Checker<'a> {
    definitions: HashMap<&'a str, Vec<&'a Definition>>,
    diagnostics: &'a mut Diagnostics,
}

impl Checker<'_> {
    fn expect(&mut self, expr: &Expr, string: bool) {
        let found = self.is_string(expr);
        self.compare(found, string, expr.span);
    }

    fn compare(&mut self, found: bool, wanted: bool, span: Span) {
        let (label, help) = match (found, wanted) {
            (true, false) => {
                ("expected a number, found a string", "`VAL` gives the number that a string spells")
            }
            (false, true) => {
                ("expected a string, found a number", "`STR$` turns a number into a string")
            }
            _ => return,
        };
        self.warn(&codes::vintage::TMM, "type mismatch".to_owned(), span, label, help);
    }

    /// Checks the parts of `expr`, and tells its type.
    fn is_string(&mut self, expr: &Expr) -> bool {
        match &expr.kind {
            ExprKind::String(_) => true,
            ExprKind::Binary(op @ (BinaryOp::Add | BinaryOp::Compare(_)), left, right) => {
                let strings = self.is_string(left);
                self.expect(right, strings);
                strings && *op == BinaryOp::Add
            }
            ExprKind::Apply(Function::Builtin(builtin), arguments) => {
                self.builtin(*builtin, arguments, expr.span);
                builtin.gives_string()
            }
            ExprKind::Apply(Function::Defined(name), arguments) => {
                self.call(name, arguments, expr.span);
                is_string_name(name)
            }
            kind => {
                expr.children().for_each(|operand| self.expect(operand, false));
                matches!(kind, ExprKind::Variable(variable) if is_string_name(&variable.name))
            }
        }
    }

    fn builtin(&mut self, builtin: Builtin, arguments: &[Expr], span: Span) {
        let arity = builtin.arity();
        if !arity.contains(&arguments.len()) {
            let counts: Vec<_> = arity.map(|count| count.to_string()).collect();
            return self.wrong_count(&counts.join(" or "), arguments, span);
        }
        for (argument, position) in arguments.iter().zip(0..) {
            self.expect(argument, position == 0 && builtin.takes_string());
        }
    }

    /// Which of several definitions holds is known only at run time.
    fn call(&mut self, name: &str, arguments: &[Expr], span: Span) {
        match self.definitions.get(name).map(Vec::as_slice) {
            None => {
                let message = format!("function `FN{name}` is not defined");
                let help = format!("add `DEF FN{name}` above its first use");
                self.warn(&codes::vintage::FNC, message, span, "no `DEF` names this", &help);
            }
            Some(&[only]) if only.parameters.len() != arguments.len() => {
                self.wrong_count(&only.parameters.len().to_string(), arguments, span);
            }
            Some(&[only]) => {
                for (argument, parameter) in arguments.iter().zip(&only.parameters) {
                    self.expect(argument, is_string_name(&parameter.name));
                }
            }
            Some(_) => arguments.iter().for_each(|argument| _ = self.is_string(argument)),
        }
    }

    fn wrong_count(&mut self, wanted: &str, arguments: &[Expr], span: Span) {
        let label = format!("expected {wanted}, found {}", arguments.len());
        let message = "wrong number of arguments".to_owned();
        self.warn(&codes::vintage::FNC, message, span, &label, "add or remove arguments");
    }

    fn warn(&mut self, code: &'static Code, message: String, span: Span, label: &str, help: &str) {
        let warning = Diagnostic::warning(code, message).label(span, label);
        self.diagnostics
            .push(warning.note("the program stops with an error if it gets here").help(help));
    }
}
