//! `DEF`. Each function's name is a subroutine that runs the body of whichever `DEF` ran last.

use super::Lowering;
use super::expression::calls;
use crate::dialects::minbasic::check::flow::Position;
use crate::dialects::minbasic::syntax::ast::{self, Definition};
use crate::ir::{Expr, Fault, LineId, Place, Relation, Type, Var};
use crate::kit::builder::Builder;

const UNDEFINED: Fault = Fault::new("FUN", "the function has not been defined");

struct SavedParameter {
    place: Place,
    outer: Expr,
    /// Whether its `DEF` is the one being applied.
    in_force: Expr,
}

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
        let saved = if calls(argument) { self.save_parameters(b, name) } else { Vec::new() };
        let argument = self.value(b, argument);
        let entry = *self.functions.entry(name).or_insert_with(|| b.block());
        let (carrier, result) = (b.global("argument", Type::Int), b.temporary(Type::Int));
        b.assign(carrier, argument);
        b.gosub(entry, Some(result));
        for SavedParameter { place, outer, in_force } in saved {
            b.when(in_force, |b| b.assign(place, outer));
        }
        result.into()
    }

    /// Saves the parameter of every `DEF` of `name`.
    fn save_parameters(&self, b: &mut Builder, name: char) -> Vec<SavedParameter> {
        let selector = Self::selector(b, name);
        let selector = b.hold(selector.into());
        b.check(selector.clone().truth(), UNDEFINED);
        let named = self.flow.definitions().filter(|each| each.1.name == name);
        let save = |(position, definition): (Position, &Definition)| {
            let place = self.store.scalar(&definition.parameter);
            let in_force = selector.clone().compare(Relation::Eq, self.definition_number(position));
            SavedParameter { outer: b.hold(place.clone().into()), place, in_force }
        };
        named.map(save).collect()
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
