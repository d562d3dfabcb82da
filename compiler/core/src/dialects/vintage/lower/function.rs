//! `DEF FN` and its calls.
//!
//! Running a `DEF` makes it the definition that holds for its name. All definitions of a name with
//! the same kinds of parameter share a function of the IR, which chooses among their bodies. While a
//! function runs, its parameters hide the variables of the same names, even from the functions that it
//! calls.

use std::collections::HashMap;

use super::expression::Value;
use super::{Lowering, WRONG_ARGUMENTS, fail, storage_type};
use crate::dialects::vintage::syntax::ast::{self, Definition, Function, Statement, StatementKind};
use crate::dialects::vintage::syntax::name::Kind;
use crate::ir::{BlockId, Exit, Expr, FunctionId, Type, Var};
use crate::kit::builder::Builder;
use crate::source::Span;
use crate::syntax::ast::ExprKind;

pub(super) struct Functions<'a> {
    by_name: HashMap<&'a str, Vec<Variant>>,
    /// By the span of each definition's expression.
    bodies: HashMap<Span, Body>,
    /// The parameters of the function being lowered, if no other can see them.
    private: Vec<(&'a str, Var)>,
}

/// The definitions of a name whose parameters are of the same kinds.
#[derive(Clone)]
struct Variant {
    function: FunctionId,
    /// Where each argument arrives: in a parameter of the function, or for a string in a global.
    arguments: Vec<(Kind, Var)>,
}

#[derive(Clone, Copy)]
struct Body {
    /// Its variant's position among those of the name, and its own in the variant.
    variant: usize,
    number: i64,
    start: BlockId,
}

impl Variant {
    /// Declares the function for `definitions`, and gives the block at which each body is to start.
    fn declare(b: &mut Builder, definitions: &[&Definition], float: Type) -> (Self, Vec<BlockId>) {
        let first = definitions[0];
        let name = format!("FN{}", first.name);
        let arguments = first.parameters.iter().zip(1..).map(|(parameter, position)| {
            let variable = match storage_type(&parameter.name, float) {
                Type::Str => b.global(&format!("{name}_argument{position}"), Type::Str),
                ty => b.local(&parameter.name, ty),
            };
            (Kind::of(&parameter.name), variable)
        });
        let arguments: Vec<_> = arguments.collect();
        let numbers = arguments.iter().map(|it| it.1).filter(|it| it.ty != Type::Str).collect();
        let result = Some(storage_type(&name, float)).filter(|&ty| ty != Type::Str);
        let function = match definitions.iter().any(|definition| calls_others(definition)) {
            true => b.function(&name, numbers, result),
            false => b.helper(&name, numbers, result),
        };
        let starts = b.define(function, |b| {
            let starts: Vec<_> = definitions.iter().map(|_| b.block()).collect();
            let [_, body] = selectors(b, &first.name);
            b.switch(body, (0..).zip(starts.iter().copied()).skip(1).collect(), starts[0]);
            starts
        });
        (Self { function, arguments }, starts)
    }
}

impl<'a> Functions<'a> {
    pub fn declare(b: &mut Builder, statements: &[&'a Statement], float: Type) -> Self {
        let mut groups: Vec<Vec<&Definition>> = Vec::new();
        let mut positions = HashMap::new();
        for statement in statements {
            if let StatementKind::Def(definition) = &statement.kind {
                let kinds = definition.parameters.iter().map(|it| Kind::of(&it.name));
                let signature = (&definition.name, kinds.collect::<Vec<_>>());
                let position = *positions.entry(signature).or_insert_with(|| {
                    groups.push(Vec::new());
                    groups.len() - 1
                });
                groups[position].push(definition);
            }
        }
        let (mut by_name, mut bodies) = (HashMap::<_, Vec<_>>::new(), HashMap::new());
        for definitions in groups {
            let variants = by_name.entry(definitions[0].name.as_str()).or_default();
            let (variant, starts) = Variant::declare(b, &definitions, float);
            for ((definition, start), number) in definitions.iter().zip(starts).zip(0..) {
                bodies
                    .insert(definition.body.span, Body { variant: variants.len(), number, start });
            }
            variants.push(variant);
        }
        Self { by_name, bodies, private: Vec::new() }
    }

    pub fn parameter(&self, name: &str) -> Option<Var> {
        let found = self.private.iter().rfind(|&&(parameter, _)| parameter == name);
        found.map(|&(_, variable)| variable)
    }
}

fn calls_others(definition: &Definition) -> bool {
    definition.body.any(&|part| matches!(part.kind, ExprKind::Apply(Function::Defined(_), _)))
}

/// Which variant of `name` holds, from 1, or zero before any `DEF` has run; and which of its bodies.
fn selectors(b: &mut Builder, name: &str) -> [Var; 2] {
    ["definition", "body"].map(|part| b.global(&format!("FN{name}_{part}"), Type::Int))
}

impl<'a> Lowering<'a> {
    fn string_result(&mut self) -> Var {
        self.b.global("function_result", Type::Str)
    }

    pub(super) fn define(&mut self, definition: &'a Definition) {
        let body = self.functions.bodies[&definition.body.span];
        let variant = self.functions.by_name[definition.name.as_str()][body.variant].clone();
        let [current_variant, current_body] = selectors(&mut self.b, &definition.name);
        self.b.assign(current_variant, body.variant as i64 + 1);
        self.b.assign(current_body, body.number);

        let outer = self.b.begin_at(variant.function, body.start);
        let hidden = self.bind_parameters(definition, &variant);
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
    fn bind_parameters(
        &mut self,
        definition: &'a Definition,
        variant: &Variant,
    ) -> Vec<(Var, Expr)> {
        let names = definition.parameters.iter().map(|parameter| parameter.name.as_str());
        let bindings = names.zip(variant.arguments.iter().map(|argument| argument.1));
        if !calls_others(definition) {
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
        let [current, _] = selectors(&mut self.b, name);
        let result = self.b.temporary(self.type_of(name));
        self.b.switch(current, (1..).zip(choices.iter().copied()).collect(), undefined);
        self.b.enter(undefined);
        fail(&mut self.b, &format!("undefined function {name}"));
        for (variant, choice) in candidates.iter().zip(choices) {
            self.b.enter(choice);
            match variant.arguments.len() == values.len() {
                true => self.call_variant(variant, &values, result),
                false => self.b.fail(WRONG_ARGUMENTS),
            }
            self.b.jump(done);
        }
        self.b.enter(done);
        Expr::from(result).into()
    }

    fn call_variant(&mut self, variant: &Variant, values: &[Value], result: Var) {
        let mut numbers = Vec::new();
        for (&(kind, argument), value) in variant.arguments.iter().zip(values) {
            let value = self.for_kind(kind, value.clone());
            match argument.ty {
                Type::Str => self.b.assign(argument, value),
                _ => numbers.push(value),
            }
        }
        match self.b.call(variant.function, numbers) {
            Some(number) => self.b.assign(result, number),
            None => {
                let text = self.string_result();
                self.b.transfer(result, text);
            }
        }
    }
}
