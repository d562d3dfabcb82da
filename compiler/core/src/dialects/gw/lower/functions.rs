//! `DEF FN`. A definition counts from when it runs, until another of its name does.
//!
//! All definitions of one name whose parameters have the same types share an IR function, which
//! chooses among their bodies. Numbers are its parameters and result, and strings pass through globals.

use std::collections::{BTreeMap, HashSet};

use super::Lowering;
use super::value::Value;
use crate::dialects::gw::check::flow::Flow;
use crate::dialects::gw::syntax::ast::{self, Definition, Function, Kind, each_variable};
use crate::ir::routines::gw::faults;
use crate::ir::{Exit, Expr, FunctionId, Place, Type, Var};
use crate::kit::builder::Builder;
use crate::syntax::ast::ExprKind;

pub(super) struct Functions<'a> {
    /// By their names with suffixes.
    named: BTreeMap<String, Vec<Variant<'a>>>,
    /// The scalars that some body reads without having them as parameters.
    free: HashSet<String>,
}

/// The definitions of a name with one signature.
#[derive(Clone)]
struct Variant<'a> {
    function: FunctionId,
    parameters: Vec<Var>,
    /// Each with the position of its node.
    definitions: Vec<(usize, &'a Definition)>,
}

impl Variant<'_> {
    fn signature(&self) -> i64 {
        signature(self.parameters.iter().map(|parameter| parameter.ty))
    }
}

/// A number other than 0 for a list of types. Like that of a body, it stays the same when the program
/// is edited in a session.
fn signature(types: impl Iterator<Item = Type>) -> i64 {
    types.fold(1, |number: i64, ty| number.wrapping_mul(5).wrapping_add(ty as i64)) | 1 << 62
}

impl<'a> Functions<'a> {
    pub fn declare(b: &mut Builder, flow: &Flow<'a>) -> Self {
        let mut functions = Self { named: BTreeMap::new(), free: HashSet::new() };
        for (position, node) in flow.nodes.iter().enumerate() {
            let Kind::Def(definition) = &node.statement.kind else {
                continue;
            };
            let names: Vec<_> =
                definition.parameters.iter().map(|it| node.types.full_name(&it.name)).collect();
            each_variable(&definition.body, &mut |variable| {
                let name = node.types.full_name(&variable.name);
                functions.free.extend((!names.contains(&name)).then_some(name));
            });
            let type_of = |name: &str| Type::from(node.types.type_of(name));
            let wanted = signature(names.iter().map(|name| type_of(name)));
            let variants =
                functions.named.entry(node.types.full_name(&definition.name)).or_default();
            if let Some(variant) = variants.iter_mut().find(|variant| variant.signature() == wanted)
            {
                variant.definitions.push((position, definition));
                continue;
            }
            let parameters: Vec<_> =
                names.iter().map(|name| b.local(name, type_of(name))).collect();
            let numbers = parameters.iter().copied().filter(|it| it.ty != Type::Str).collect();
            let result = Some(type_of(&definition.name)).filter(|&ty| ty != Type::Str);
            let function = b.function(&format!("FN{}", definition.name), numbers, result);
            variants.push(Variant {
                function,
                parameters,
                definitions: vec![(position, definition)],
            });
        }
        functions
    }
}

impl<'a> Lowering<'a> {
    /// The globals that tell the signature and the body of the definition of `name` in force.
    fn selectors(&mut self, name: &str) -> [Var; 2] {
        ["signature", "body"].map(|part| self.b.global(&format!("FN{name} {part}"), Type::Int))
    }

    fn body_number(&self, position: usize) -> i64 {
        let line = self.flow.nodes[position].line;
        let number = self.flow.lines[line].outline.number.unwrap_or_default();
        ((position - self.flow.firsts[line]) as i64) << 16 | i64::from(number)
    }

    fn string_argument(&mut self, position: usize) -> Var {
        self.b.global(&format!("argument {}", position + 1), Type::Str)
    }

    fn string_result(&mut self) -> Var {
        self.b.global("string result", Type::Str)
    }

    pub(super) fn define(&mut self, definition: &Definition) {
        if self.lines.number.is_none() {
            return self.b.fail(faults::ILLEGAL_DIRECT);
        }
        let types = definition.parameters.iter().map(|it| self.types.type_of(&it.name).into());
        let numbers = [signature(types), self.body_number(self.position)];
        let selectors = self.selectors(&self.types.full_name(&definition.name));
        selectors.into_iter().zip(numbers).for_each(|(it, number)| self.b.assign(it, number));
    }

    /// The functions' part of `CLEAR`.
    pub(super) fn forget_functions(&mut self) {
        for name in self.functions.named.keys().cloned().collect::<Vec<_>>() {
            let [signature, _] = self.selectors(&name);
            self.b.assign(signature, 0);
        }
    }

    pub(super) fn call(&mut self, name: &str, arguments: &[ast::Expr]) -> Value {
        let name = self.types.full_name(name);
        let result = self.b.temporary(self.types.type_of(&name).into());
        let values: Vec<_> = arguments.iter().map(|argument| self.value(argument)).collect();
        let variants = self.functions.named.get(&name).into_iter().flatten();
        let variants: Vec<_> = variants
            .map(|it| (it.signature(), it.function, it.parameters.clone(), self.b.block()))
            .collect();
        let (undefined, done) = (self.b.cold_block(), self.b.block());
        let [signature, _] = self.selectors(&name);
        self.b.switch(signature, variants.iter().map(|it| (it.0, it.3)).collect(), undefined);
        self.b.enter(undefined);
        self.b.fail(faults::UNDEFINED_FUNCTION);
        for (_, function, parameters, block) in variants {
            self.b.enter(block);
            match parameters.len() == values.len() {
                true => self.call_variant(function, &parameters, values.clone(), result),
                false => self.b.fail(faults::SYNTAX),
            }
            self.b.jump(done);
        }
        self.b.enter(done);
        result.into()
    }

    fn call_variant(
        &mut self,
        function: FunctionId,
        parameters: &[Var],
        values: Vec<Value>,
        result: Var,
    ) {
        let mut numbers = Vec::new();
        for (position, (value, parameter)) in values.into_iter().zip(parameters).enumerate() {
            let value = self.argument(value, parameter.ty);
            if parameter.ty == Type::Str {
                let carrier = self.string_argument(position);
                self.b.assign(carrier, value);
            } else {
                numbers.push(value);
            }
        }
        match self.b.call(function, numbers) {
            Some(number) => self.b.assign(result, number),
            None => {
                let carrier = self.string_result();
                self.b.transfer(result, carrier);
            }
        }
    }

    pub(super) fn define_functions(&mut self) {
        for (name, variants) in self.functions.named.clone() {
            variants.into_iter().for_each(|variant| self.define_variant(&name, variant));
        }
    }

    fn define_variant(&mut self, name: &str, variant: Variant) {
        let outer = self.b.begin(variant.function);
        for (position, &parameter) in variant.parameters.iter().enumerate() {
            if parameter.ty == Type::Str {
                let carrier = self.string_argument(position);
                self.b.transfer(parameter, carrier);
            }
        }
        let bodies =
            variant.definitions.iter().map(|&(at, _)| (self.body_number(at), self.b.block()));
        let bodies: Vec<_> = bodies.collect();
        let [_, selector] = self.selectors(name);
        self.b.switch(selector, bodies[1..].to_vec(), bodies[0].1);
        for ((position, definition), (_, block)) in variant.definitions.into_iter().zip(bodies) {
            let node = &self.flow.nodes[position];
            self.types = node.types;
            // An error in a line without a number is reported in that of the call.
            self.b.start_line(&self.flow.lines[node.line].outline, None);
            self.b.enter(block);
            self.body(definition, &variant.parameters);
        }
        self.b.go_back(outer);
    }

    fn body(&mut self, definition: &Definition, parameters: &[Var]) {
        let names = definition.parameters.iter().map(|it| self.types.full_name(&it.name));
        let bound: Vec<_> = names.zip(parameters.iter().copied()).collect();
        self.variables.parameters = bound.iter().cloned().collect();

        // A function that this one calls sees the parameters in place of the variables of their names.
        let calls =
            definition.body.any(&|it| matches!(it.kind, ExprKind::Apply(Function::Defined(_), _)));
        let mut shadowed: Vec<(Place, Expr)> = Vec::new();
        for (name, parameter) in bound {
            if calls && self.functions.free.contains(&name) {
                let place = self.scalar(name).place;
                shadowed.push((place.clone(), self.b.hold(place.clone().into())));
                self.b.assign(place, parameter);
            }
        }
        let result = self.typed(&definition.body, self.types.type_of(&definition.name).into());
        let result = match result.ty() {
            Type::Str => {
                let carrier = self.string_result();
                self.b.assign(carrier, result);
                None
            }
            _ => Some(self.b.hold(result)),
        };
        shadowed.into_iter().rev().for_each(|(place, outer)| self.b.assign(place, outer));
        self.b.exit(Exit::Return(result));
        self.variables.parameters.clear();
    }
}
