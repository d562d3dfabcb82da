//! The types of expressions and variables.

use super::names::Use;
use super::statement::Checker;
use super::symbols::Meaning;
use crate::diagnostic::Diagnostic;
use crate::dialects::bas::codes::{MIS, PAR, RED, UNA};
use crate::dialects::bas::syntax::ast::{
    Expr, ExprKind, Function, Header, Name, ProcedureKind, Type, Variable,
};
use crate::dialects::bas::syntax::builtins::{self, Signature};
use crate::kit::types::{Class, TypeCheck};
use crate::source::Span;

impl<'a> TypeCheck<'a> for Checker<'a, '_> {
    type Function = Function;

    fn class_of_call(
        &mut self,
        function: &'a Function,
        arguments: &'a [Expr],
        span: Span,
    ) -> Option<Class> {
        match function {
            Function::Builtin(signature) => Some(self.builtin(signature, arguments, span)),
            Function::Procedure(name) => {
                let header = self.symbols.procedure(&name.text)?;
                self.function(header, arguments, span)
            }
        }
    }

    fn mismatch(&mut self, span: Span, wanted: Class, reason: Option<Span>) {
        self.diagnostics.push(mismatch(span, wanted, reason).help(match wanted {
            Class::Number => "`VAL` makes a number from a string",
            Class::String => "`STR$` makes a string from a number",
        }));
    }

    /// A bare name may also call a function.
    fn class_of_variable(&mut self, variable: &'a Variable) -> Option<Class> {
        if variable.subscripts.is_empty() && !self.is_local(&variable.name) {
            match self.symbols.meaning(&variable.name) {
                Meaning::Builtin(signature) => {
                    return Some(self.builtin(signature, &[], variable.span));
                }
                Meaning::Procedure(header) => return self.function(header, &[], variable.span),
                Meaning::Variable(_) => {}
            }
        }
        self.variable(variable, Use::Read).map(Class::from)
    }
}

impl<'a> Checker<'a, '_> {
    /// The type of a scalar or element that is put to the use `how`.
    pub(super) fn variable(&mut self, variable: &'a Variable, how: Use) -> Option<Type> {
        let (name, span) = (variable.name.as_str(), variable.span);
        if !variable.subscripts.is_empty() {
            self.numbers(&variable.subscripts);
            self.usage.ranks.insert((name, variable.subscripts.len()));
            return self.array(name, span, how);
        }
        if self.is_local(name) {
            return Some(Type::of_name(name));
        }
        let Meaning::Variable(ty) = self.symbols.meaning(name) else {
            return self.name_of_function(name, span);
        };
        self.usage.record(name, false, how, span);
        Some(ty)
    }

    /// The type of the elements of an array that is put to the use `how`.
    pub(super) fn array(&mut self, name: &'a str, span: Span, how: Use) -> Option<Type> {
        if self.symbols.procedure(name).is_some() || builtins::find(name).is_some() {
            return self.name_of_function(name, span);
        }
        self.usage.record(name, true, how, span);
        Some(Type::of_name(name))
    }

    pub(super) fn matrix(&mut self, name: &'a Name, how: Use) -> Option<Class> {
        self.array(&name.text, name.span, how).map(Class::from)
    }

    fn name_of_function(&mut self, name: &str, span: Span) -> Option<Type> {
        let error = match self.symbols.procedure(name) {
            Some(header) => Diagnostic::error(&RED, format!("`{name}` is a procedure"))
                .label(span, "used as a variable")
                .label(header.name.span, "defined here"),
            None => Diagnostic::error(&RED, format!("`{name}` is a built-in function"))
                .label(span, "used as a variable"),
        };
        self.diagnostics.push(error.help("give the variable another name"));
        None
    }

    /// Checks a variable that is assigned and must be of the class `wanted`.
    pub(super) fn target(&mut self, variable: &'a Variable, wanted: Class) {
        let found = self.variable(variable, Use::Assigned).map(Class::from);
        self.require(found, Some(wanted), variable.span, None);
    }

    /// Checks that the variable at `span`, of the class `found`, is of the class `wanted`.
    pub(super) fn require(
        &mut self,
        found: Option<Class>,
        wanted: Option<Class>,
        span: Span,
        reason: Option<Span>,
    ) {
        if let (Some(found), Some(wanted)) = (found, wanted)
            && found != wanted
        {
            let error = mismatch(span, wanted, reason);
            self.diagnostics.push(error.note("the name of a string variable ends in `$`"));
        }
    }

    fn builtin(&mut self, signature: &Signature, arguments: &'a [Expr], span: Span) -> Class {
        let Signature { name, forms, .. } = signature;
        let mut fitting = forms.iter().filter(|form| form.len() == arguments.len());
        if let (Some(only), None) = (fitting.next(), fitting.next()) {
            for (argument, &class) in arguments.iter().zip(*only) {
                self.expect(argument, Some(class), None);
            }
        } else {
            let found: Option<Vec<_>> = arguments.iter().map(|it| self.class_of(it)).collect();
            if found.is_some_and(|found| !forms.contains(&found.as_slice())) {
                let spelt: Vec<_> = forms.iter().map(|form| spell(name, form)).collect();
                self.diagnostics.push(
                    Diagnostic::error(&PAR, format!("wrong arguments for `{name}`"))
                        .label(span, "fits no form of this function")
                        .help(format!("write {}", spelt.join(" or "))),
                );
            }
        }
        Type::of_name(name).into()
    }

    /// A call whose value is used.
    fn function(&mut self, header: &Header, arguments: &'a [Expr], span: Span) -> Option<Class> {
        self.arguments(header, arguments, span);
        if header.kind == ProcedureKind::Sub {
            self.diagnostics.push(
                Diagnostic::error(&MIS, format!("`{}` has no value", header.name.text))
                    .label(span, "used in an expression")
                    .label(header.name.span, "defined without a result")
                    .help("define it with `FUNCTION`, or call it as a statement"),
            );
            return None;
        }
        Some(Type::of_name(&header.name.text).into())
    }

    /// A call as a statement.
    pub(super) fn call(&mut self, call: &'a Expr) {
        let (name, arguments) = match &call.kind {
            ExprKind::Apply(Function::Procedure(name), arguments) => (&name.text, &arguments[..]),
            ExprKind::Variable(variable) => (&variable.name, &variable.subscripts[..]),
            _ => {
                self.class_of(call);
                return;
            }
        };
        match (self.symbols.procedure(name), builtins::find(name)) {
            (Some(header), _) => self.arguments(header, arguments, call.span),
            (None, Some(signature)) => _ = self.builtin(signature, arguments, call.span),
            (None, None) => self.diagnostics.push(
                Diagnostic::error(&UNA, format!("there is no procedure `{name}`"))
                    .label(call.span, "never defined")
                    .help(format!("define it with `SUB {name}`")),
            ),
        }
    }

    fn arguments(&mut self, header: &Header, arguments: &'a [Expr], span: Span) {
        let Header { name, parameters, .. } = header;
        if arguments.len() != parameters.len() {
            let wanted = match parameters.len() {
                1 => "1 argument".to_owned(),
                count => format!("{count} arguments"),
            };
            self.diagnostics.push(
                Diagnostic::error(&PAR, format!("`{}` takes {wanted}", name.text))
                    .label(span, format!("called with {}", arguments.len()))
                    .label(name.span, "defined here"),
            );
        }
        for (argument, parameter) in arguments.iter().zip(parameters) {
            let class = Type::of_name(&parameter.text).into();
            self.expect(argument, Some(class), Some(parameter.span));
        }
    }
}

fn noun(class: Class) -> &'static str {
    match class {
        Class::Number => "number",
        Class::String => "string",
    }
}

/// A form of a function as a user would write it.
fn spell(name: &str, form: &[Class]) -> String {
    let nouns: Vec<_> = form.iter().copied().map(noun).collect();
    match form {
        [] => format!("`{name}`"),
        _ => format!("`{name}({})`", nouns.join(", ")),
    }
}

fn mismatch(span: Span, wanted: Class, reason: Option<Span>) -> Diagnostic {
    let found = noun(match wanted {
        Class::Number => Class::String,
        Class::String => Class::Number,
    });
    let wanted = noun(wanted);
    let message = format!("type mismatch: expected a {wanted}, found a {found}");
    let error = Diagnostic::error(&MIS, message).label(span, format!("this is a {found}"));
    match reason {
        Some(reason) => error.label(reason, format!("this calls for a {wanted}")),
        None => error,
    }
}
