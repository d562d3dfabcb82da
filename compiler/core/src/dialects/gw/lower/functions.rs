//! `DEF FN`. A definition counts from when it runs, until another of its name does.
//!
//! All definitions of one name whose parameters have the same types share an IR function, which
//! chooses among their bodies. Numbers are its parameters and result, and strings pass through globals.

use std::collections::{BTreeMap, HashSet};

use super::Lowering;
use super::value::Value;
use crate::dialects::gw::check::flow::Flow;
use crate::dialects::gw::check::typings::DefaultTypes;
use crate::dialects::gw::syntax::ast::{self, Definition, Function, each_variable};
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
    signature: i64,
    /// One for each typing of the body.
    forms: Vec<Form>,
    /// Each with the position of its node.
    definitions: Vec<(usize, &'a Definition)>,
}

#[derive(Clone)]
struct Form {
    function: FunctionId,
    parameters: Vec<Var>,
}

/// A number other than 0 for the types of the parameters, or for a definition that has several
/// typings and so shares no code. Like that of a body, it stays the same when the program is edited in
/// a session.
fn signature(flow: &Flow, position: usize, definition: &Definition) -> i64 {
    let typings = flow.body_typings(position);
    if !typings.is_fixed() {
        return body_number(flow, position) | 1 << 61;
    }
    let types = definition.parameters.iter().map(|it| Type::from(typings.usual.type_of(&it.name)));
    types.fold(1, |number: i64, ty| number.wrapping_mul(5).wrapping_add(ty as i64)) | 1 << 62
}

fn body_number(flow: &Flow, position: usize) -> i64 {
    let line = flow.nodes[position].line;
    let number = flow.lines[line].outline.number.unwrap_or_default();
    ((position - flow.firsts[line]) as i64) << 16 | i64::from(number)
}

impl Form {
    fn new(b: &mut Builder, definition: &Definition, types: DefaultTypes, result: Type) -> Self {
        let local = |it: &ast::Variable| {
            b.local(&types.full_name(&it.name), types.type_of(&it.name).into())
        };
        let parameters: Vec<_> = definition.parameters.iter().map(local).collect();
        let numbers = parameters.iter().copied().filter(|it| it.ty != Type::Str).collect();
        let result = Some(result).filter(|&ty| ty != Type::Str);
        Self {
            function: b.function(&format!("FN{}", definition.name), numbers, result),
            parameters,
        }
    }
}

impl<'a> Functions<'a> {
    pub fn declare(b: &mut Builder, flow: &Flow<'a>) -> Self {
        let mut functions = Self { named: BTreeMap::new(), free: HashSet::new() };
        for (position, definition) in flow.definitions() {
            let (body, signature) =
                (flow.body_typings(position), signature(flow, position, definition));
            body.all().for_each(|types| functions.note_free(definition, types));
            for types in flow.nodes[position].typings.all() {
                let variants =
                    functions.named.entry(types.full_name(&definition.name)).or_default();
                if let Some(variant) = variants.iter_mut().find(|it| it.signature == signature) {
                    variant.definitions.push((position, definition));
                    continue;
                }
                let result = types.type_of(&definition.name).into();
                let forms = body.all().map(|it| Form::new(b, definition, it, result)).collect();
                variants.push(Variant {
                    signature,
                    forms,
                    definitions: vec![(position, definition)],
                });
            }
        }
        functions
    }

    fn note_free(&mut self, definition: &Definition, types: DefaultTypes) {
        let names: Vec<_> =
            definition.parameters.iter().map(|it| types.full_name(&it.name)).collect();
        each_variable(&definition.body, &mut |variable| {
            let name = types.full_name(&variable.name);
            self.free.extend((!names.contains(&name)).then_some(name));
        });
    }
}

impl<'a> Lowering<'a> {
    /// The globals that tell the signature and the body of the definition of `name` in force.
    fn selectors(&mut self, name: &str) -> [Var; 2] {
        ["signature", "body"].map(|part| self.b.global(&format!("FN{name} {part}"), Type::Int))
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
        let (flow, position) = (self.flow, self.position);
        let numbers = [signature(flow, position, definition), body_number(flow, position)];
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
            .map(|it| (it.signature, it.definitions[0].0, it.forms.clone(), self.b.block()))
            .collect();
        let (undefined, done) = (self.b.cold_block(), self.b.block());
        let [signature, _] = self.selectors(&name);
        self.b.switch(signature, variants.iter().map(|it| (it.0, it.3)).collect(), undefined);
        self.b.enter(undefined);
        self.b.fail(faults::UNDEFINED_FUNCTION);
        for (_, position, forms, block) in variants {
            self.b.enter(block);
            let mut forms = forms.iter();
            self.in_each(self.flow.body_typings(position), |this| {
                match forms.next().filter(|form| form.parameters.len() == values.len()) {
                    Some(form) => this.call_form(form, values.clone(), result),
                    None => this.b.fail(faults::SYNTAX),
                }
            });
            self.b.jump(done);
        }
        self.b.enter(done);
        result.into()
    }

    fn call_form(&mut self, form: &Form, values: Vec<Value>, result: Var) {
        let mut numbers = Vec::new();
        for (position, (value, parameter)) in values.into_iter().zip(&form.parameters).enumerate() {
            let value = self.argument(value, parameter.ty);
            if parameter.ty == Type::Str {
                let carrier = self.string_argument(position);
                self.b.assign(carrier, value);
            } else {
                numbers.push(value);
            }
        }
        match self.b.call(form.function, numbers) {
            Some(number) => self.b.assign(result, number),
            None => {
                let carrier = self.string_result();
                self.b.transfer(result, carrier);
            }
        }
    }

    pub(super) fn define_functions(&mut self) {
        for (name, variants) in self.functions.named.clone() {
            for variant in &variants {
                (0..variant.forms.len())
                    .for_each(|typing| self.define_form(&name, variant, typing));
            }
        }
    }

    fn define_form(&mut self, name: &str, variant: &Variant, typing: usize) {
        let (flow, form) = (self.flow, &variant.forms[typing]);
        let outer = self.b.begin(form.function);
        for (position, &parameter) in form.parameters.iter().enumerate() {
            if parameter.ty == Type::Str {
                let carrier = self.string_argument(position);
                self.b.transfer(parameter, carrier);
            }
        }
        let bodies =
            variant.definitions.iter().map(|&(at, _)| (body_number(flow, at), self.b.block()));
        let bodies: Vec<_> = bodies.collect();
        let [_, selector] = self.selectors(name);
        self.b.switch(selector, bodies[1..].to_vec(), bodies[0].1);
        for (&(position, definition), (_, block)) in variant.definitions.iter().zip(bodies) {
            let node = &flow.nodes[position];
            self.types = flow.body_typings(position).all().nth(typing).unwrap_or(self.types);
            // An error in a line without a number is reported in that of the call.
            self.b.start_line(&self.flow.lines[node.line].outline, None);
            self.b.enter(block);
            self.body(definition, &form.parameters, self.types.type_of(name).into());
        }
        self.b.go_back(outer);
    }

    fn body(&mut self, definition: &Definition, parameters: &[Var], result: Type) {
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
        let result = self.typed(&definition.body, result);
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
