//! `DEF FN` and its calls.
//!
//! Each `DEF` becomes a function of the IR. Running the statement makes it the definition that holds
//! for its name. While a function runs, its parameters hide the variables of the same names, even
//! from the functions that it calls.

use std::collections::HashMap;

use super::expression::Value;
use super::{Lowering, WRONG_ARGUMENTS, fail, storage_type};
use crate::dialects::vintage::syntax::ast::{self, Definition, Function, Statement, StatementKind};
use crate::dialects::vintage::syntax::name::Kind;
use crate::ir::{Exit, Expr, FunctionId, Type, Var};
use crate::kit::builder::Builder;
use crate::syntax::ast::ExprKind;

pub(super) struct Functions<'a> {
    by_name: HashMap<&'a str, Vec<Defined<'a>>>,
    /// The parameters of the function being lowered, if no other can see them.
    private: Vec<(&'a str, Var)>,
}

#[derive(Clone)]
struct Defined<'a> {
    definition: &'a Definition,
    function: FunctionId,
    /// Where each argument arrives: in a parameter of the function, or for a string in a global.
    arguments: Vec<Var>,
}

impl<'a> Functions<'a> {
    pub fn declare(b: &mut Builder, statements: &[&'a Statement], float: Type) -> Self {
        let mut by_name: HashMap<_, Vec<_>> = HashMap::new();
        for statement in statements {
            let StatementKind::Def(definition) = &statement.kind else {
                continue;
            };
            let name = format!("FN{}", definition.name);
            let arguments =
                definition.parameters.iter().zip(1..).map(
                    |(parameter, position)| match storage_type(&parameter.name, float) {
                        Type::Str => b.global(&format!("{name}_argument{position}"), Type::Str),
                        ty => b.local(&parameter.name, ty),
                    },
                );
            let arguments: Vec<_> = arguments.collect();
            let numbers =
                arguments.iter().copied().filter(|argument| argument.ty != Type::Str).collect();
            let result = Some(storage_type(&name, float)).filter(|&ty| ty != Type::Str);
            let function = match calls_others(definition) {
                true => b.function(&name, numbers, result),
                false => b.helper(&name, numbers, result),
            };
            let defined = Defined { definition, function, arguments };
            by_name.entry(definition.name.as_str()).or_default().push(defined);
        }
        Self { by_name, private: Vec::new() }
    }

    pub fn parameter(&self, name: &str) -> Option<Var> {
        let found = self.private.iter().rfind(|&&(parameter, _)| parameter == name);
        found.map(|&(_, variable)| variable)
    }
}

fn calls_others(definition: &Definition) -> bool {
    definition.body.any(&|part| matches!(part.kind, ExprKind::Apply(Function::Defined(_), _)))
}

impl<'a> Lowering<'a> {
    /// Which of the definitions of `name` holds, from 1; zero before the first has run.
    fn current_definition(&mut self, name: &str) -> Var {
        self.b.global(&format!("FN{name}_definition"), Type::Int)
    }

    fn string_result(&mut self) -> Var {
        self.b.global("function_result", Type::Str)
    }

    pub(super) fn define(&mut self, definition: &'a Definition) {
        let mut all = (1..).zip(&self.functions.by_name[definition.name.as_str()]);
        let Some((number, defined)) =
            all.find(|(_, defined)| std::ptr::eq(defined.definition, definition))
        else {
            return;
        };
        let defined = defined.clone();
        let current = self.current_definition(&definition.name);
        self.b.assign(current, Expr::Int(number));

        let outer = self.b.begin(defined.function);
        let hidden = self.bind_parameters(&defined);
        let value = self.value(&definition.body);
        let result = self.for_kind(Kind::of(&definition.name), value);
        let result = match result.ty() {
            Type::Str => {
                let variable = self.string_result();
                self.b.assign(variable, result);
                None
            }
            _ => Some(self.b.hold(result)),
        };
        hidden.into_iter().rev().for_each(|(variable, saved)| self.b.assign(variable, saved));
        self.b.exit(Exit::Return(result));
        self.functions.private.clear();
        self.b.go_back(outer);
    }

    /// Gives the variables that the parameters have taken over, with their saved values.
    fn bind_parameters(&mut self, defined: &Defined<'a>) -> Vec<(Var, Expr)> {
        let names = defined.definition.parameters.iter().map(|parameter| parameter.name.as_str());
        let bindings = names.zip(defined.arguments.iter().copied());
        if !calls_others(defined.definition) {
            self.functions.private = bindings.collect();
            return Vec::new();
        }
        let hidden = bindings.map(|(name, argument)| {
            let variable = self.b.global(name, argument.ty);
            let saved = self.b.hold(variable.into());
            self.b.assign(variable, argument);
            (variable, saved)
        });
        hidden.collect()
    }

    pub(super) fn call(&mut self, name: &str, arguments: &[ast::Expr]) -> Value {
        let values: Vec<_> = arguments.iter().map(|argument| self.value(argument)).collect();
        let candidates = self.functions.by_name.get(name).cloned().unwrap_or_default();
        let choices: Vec<_> = candidates.iter().map(|_| self.b.block()).collect();
        let (undefined, done) = (self.b.cold_block(), self.b.block());
        let (current, result) =
            (self.current_definition(name), self.b.temporary(self.type_of(name)));
        self.b.switch(current, (1..).zip(choices.iter().copied()).collect(), undefined);
        self.b.enter(undefined);
        fail(&mut self.b, &format!("undefined function {name}"));
        for (defined, choice) in candidates.iter().zip(choices) {
            self.b.enter(choice);
            match defined.arguments.len() == values.len() {
                true => self.call_definition(defined, &values, result),
                false => self.b.fail(WRONG_ARGUMENTS),
            }
            self.b.jump(done);
        }
        self.b.enter(done);
        Expr::from(result).into()
    }

    fn call_definition(&mut self, defined: &Defined, values: &[Value], result: Var) {
        let mut numbers = Vec::new();
        let parameters = defined.definition.parameters.iter().zip(&defined.arguments);
        for ((parameter, &argument), value) in parameters.zip(values) {
            let value = self.for_kind(Kind::of(&parameter.name), value.clone());
            match argument.ty {
                Type::Str => self.b.assign(argument, value),
                _ => numbers.push(value),
            }
        }
        match self.b.call(defined.function, numbers) {
            Some(number) => self.b.assign(result, number),
            None => {
                let text = self.string_result();
                self.b.transfer(result, text);
            }
        }
    }
}
