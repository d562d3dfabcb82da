//! `DEF`. Each function's name is a subroutine that runs the body of whichever `DEF` ran last.

use std::collections::BTreeMap;

use super::Lowering;
use super::expression::calls;
use crate::dialects::minbasic::check::flow::Position;
use crate::dialects::minbasic::syntax::ast;
use crate::ir::{Exit, Expr, Fault, FunctionId, LineId, Place, Type, Var};
use crate::kit::builder::Builder;

const UNDEFINED: Fault = Fault::new("FUN", "the function has not been defined");

/// For each name, the functions that read and that set the parameter of the `DEF` with a given number.
pub(super) type Accessors = BTreeMap<char, [FunctionId; 2]>;

impl Lowering<'_> {
    /// The global that says which `DEF` of `name` is in force; 0 for none.
    pub(super) fn selector(b: &mut Builder, name: char) -> Var {
        b.global(&format!("{name}%"), Type::Int)
    }

    /// How the selector knows the `DEF` at `position`. Edits to other lines do not change that.
    pub(super) fn definition_number(&self, position: Position) -> i64 {
        let node = &self.flow.nodes[position];
        let outline = &self.flow.lines[node.line].outline;
        let column = (node.span.start() - outline.span.start()) as i64;
        (column << 16) + i64::from(outline.number.unwrap_or_default())
    }

    /// The body saves its parameter itself. That is too late if the argument can change it, and then
    /// the caller saves it first.
    pub(super) fn apply(&mut self, b: &mut Builder, name: char, argument: &ast::Expr) -> Expr {
        let saved = calls(argument).then(|| self.save_parameter(b, name));
        let argument = self.value(b, argument);
        let entry = *self.functions.entry(name).or_insert_with(|| b.block());
        let (carrier, result) = (b.global("argument", Type::Int), b.temporary(Type::Int));
        b.assign(carrier, argument);
        b.gosub(entry, Some(result));
        if let Some((restore, arguments)) = saved {
            b.call(restore, arguments);
        }
        result.into()
    }

    /// Saves the parameter of the `DEF` of `name` that is in force. Gives the call that restores it.
    fn save_parameter(&mut self, b: &mut Builder, name: char) -> (FunctionId, Vec<Expr>) {
        let selector = Self::selector(b, name);
        let selector = b.hold(selector.into());
        b.check(selector.clone().truth(), UNDEFINED);
        let [read, set] = match self.accessors.get(&name) {
            Some(&known) => known,
            None => self.define_accessors(b, name),
        };
        let outer = b.call(read, [selector.clone()]).map(Expr::from);
        (set, [selector].into_iter().chain(outer).collect())
    }

    fn define_accessors(&mut self, b: &mut Builder, name: char) -> [FunctionId; 2] {
        let [number, value] = ["definition", "value"].map(|name| b.local(name, Type::Int));
        let read = b.helper(&format!("parameter of {name}"), vec![number], Some(Type::Int));
        let set = b.helper(&format!("set parameter of {name}"), vec![number, value], None);
        b.define(read, |b| {
            self.with_parameter(b, name, number, |b, place| {
                b.exit(Exit::Return(Some(place.into())))
            });
        });
        b.define(set, |b| {
            self.with_parameter(b, name, number, |b, place| {
                b.assign(place, value);
                b.exit(Exit::Return(None));
            });
        });
        *self.accessors.entry(name).or_insert([read, set])
    }

    /// Goes on with `action` on the parameter of the `DEF` of `name` that has this `number`.
    fn with_parameter(
        &self,
        b: &mut Builder,
        name: char,
        number: Var,
        action: impl Fn(&mut Builder, Place),
    ) {
        let mut arms = BTreeMap::new();
        let named = self.flow.definitions().filter(|each| each.1.name == name);
        let cases = named.map(|(position, definition)| {
            let parameter = &definition.parameter;
            let arm = arms.entry(parameter.base()).or_insert_with(|| (b.block(), parameter));
            (self.definition_number(position), arm.0)
        });
        let cases: Vec<_> = cases.collect();
        if let Some(&(_, first)) = cases.first() {
            b.switch(number, cases, first);
        }
        for (block, parameter) in arms.into_values() {
            b.enter(block);
            action(b, self.store.scalar(parameter));
        }
    }

    /// Bodies can use functions that nothing else does, so this goes on until none is left.
    pub(super) fn define_functions(&mut self, b: &mut Builder) {
        let mut done = Vec::new();
        while let Some((&name, &entry)) = self.functions.iter().find(|f| !done.contains(f.0)) {
            done.push(name);
            let named = self.flow.definitions().filter(|each| each.1.name == name);
            let bodies: Vec<_> = named.map(|(at, each)| (at, each, b.block())).collect();
            let cases = bodies.iter();
            let cases = cases.map(|&(at, _, block)| (self.definition_number(at), block));
            let (selector, undefined) = (Self::selector(b, name), b.cold_block());
            // Code in no line reports its errors in the line of the call.
            b.set_line(LineId::NONE);
            b.enter(entry);
            b.switch(selector, cases.collect(), undefined);
            b.enter(undefined);
            b.fail(UNDEFINED);
            for (position, definition, block) in bodies {
                self.position = position;
                b.start_line(&self.flow.lines[self.flow.nodes[position].line].outline, None);
                b.enter(block);
                let (argument, outer) = (b.global("argument", Type::Int), b.temporary(Type::Int));
                let parameter = self.store.scalar(&definition.parameter);
                b.assign(outer, parameter.clone());
                b.assign(parameter.clone(), argument);
                let result = self.value(b, &definition.body);
                let result = b.hold(result);
                b.assign(parameter, outer);
                b.return_from_gosub(Some(result), UNDEFINED);
            }
        }
    }
}
