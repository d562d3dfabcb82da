//! Warns about strings where numbers belong and the reverse, and about calls that cannot succeed.

use std::collections::HashMap;

use crate::diagnostic::{Code, Diagnostic, Diagnostics};
use crate::dialects::vintage::codes::{FNC, TMM};
use crate::dialects::vintage::syntax::ast::{
    Builtin, Definition, Expr, Function, Statement, StatementKind, Variable,
};
use crate::dialects::vintage::syntax::name::Kind;
use crate::kit::types::{Class, TypeCheck};
use crate::source::Span;

pub(super) fn check(statements: &[&Statement], diagnostics: &mut Diagnostics) {
    let mut checker = Checker { definitions: HashMap::new(), diagnostics };
    for statement in statements {
        if let StatementKind::Def(definition) = &statement.kind {
            checker.definitions.entry(&definition.name).or_default().push(definition);
        }
    }
    for statement in statements {
        statement.operands(|operand, wanted| checker.expect(operand, wanted.map(class_of), None));
        let assigned = statement.assigned();
        for variable in assigned {
            let found = checker.class_of_variable(variable);
            let wanted = match statement.kind {
                StatementKind::For(_) => Class::Number,
                StatementKind::Let(..) => class_of_name(&assigned[0].name),
                _ => continue,
            };
            if found != Some(wanted) {
                checker.mismatch(variable.span, wanted, None);
            }
        }
    }
}

fn class_of(kind: Kind) -> Class {
    Class::string_if(kind == Kind::String)
}

fn class_of_name(name: &str) -> Class {
    class_of(Kind::of(name))
}

struct Checker<'a> {
    definitions: HashMap<&'a str, Vec<&'a Definition>>,
    diagnostics: &'a mut Diagnostics,
}

impl<'a> TypeCheck<'a> for Checker<'a> {
    type Function = Function;

    fn class_of_variable(&mut self, variable: &'a Variable) -> Option<Class> {
        self.numbers(&variable.subscripts);
        Some(class_of_name(&variable.name))
    }

    fn class_of_call(
        &mut self,
        function: &'a Function,
        arguments: &'a [Expr],
        span: Span,
    ) -> Option<Class> {
        Some(match function {
            Function::Builtin(builtin) => {
                self.builtin(*builtin, arguments, span);
                Class::string_if(builtin.gives_string())
            }
            Function::Defined(name) => {
                self.call(name, arguments, span);
                class_of_name(name)
            }
        })
    }

    fn mismatch(&mut self, span: Span, wanted: Class, _: Option<Span>) {
        let (label, help) = match wanted {
            Class::Number => {
                ("expected a number, found a string", "`VAL` gives the number that a string spells")
            }
            Class::String => {
                ("expected a string, found a number", "`STR$` turns a number into a string")
            }
        };
        self.warn(&TMM, "type mismatch".to_owned(), span, label, help);
    }
}

impl<'a> Checker<'a> {
    fn builtin(&mut self, builtin: Builtin, arguments: &'a [Expr], span: Span) {
        let arity = builtin.arity();
        if !arity.contains(&arguments.len()) {
            let counts: Vec<_> = arity.map(|count| count.to_string()).collect();
            return self.wrong_count(&counts.join(" or "), arguments, span);
        }
        for (argument, position) in arguments.iter().zip(0..) {
            let wanted = Class::string_if(position == 0 && builtin.takes_string());
            self.expect(argument, Some(wanted), None);
        }
    }

    /// Which of several definitions holds is known only at run time.
    fn call(&mut self, name: &str, arguments: &'a [Expr], span: Span) {
        match self.definitions.get(name).map(Vec::as_slice) {
            None => {
                let message = format!("function `FN{name}` is not defined");
                let help = format!("add `DEF FN{name}` above its first use");
                self.warn(&FNC, message, span, "no `DEF` names this", &help);
            }
            Some(&[only]) if only.parameters.len() != arguments.len() => {
                self.wrong_count(&only.parameters.len().to_string(), arguments, span);
            }
            Some(&[only]) => {
                for (argument, parameter) in arguments.iter().zip(&only.parameters) {
                    self.expect(argument, Some(class_of_name(&parameter.name)), None);
                }
            }
            Some(_) => arguments.iter().for_each(|argument| _ = self.class_of(argument)),
        }
    }

    fn wrong_count(&mut self, wanted: &str, arguments: &[Expr], span: Span) {
        let label = format!("expected {wanted}, found {}", arguments.len());
        let message = "wrong number of arguments".to_owned();
        self.warn(&FNC, message, span, &label, "add or remove arguments");
    }

    fn warn(&mut self, code: &'static Code, message: String, span: Span, label: &str, help: &str) {
        let warning = Diagnostic::warning(code, message).label(span, label);
        self.diagnostics
            .push(warning.note("the program stops with an error if it gets here").help(help));
    }
}
