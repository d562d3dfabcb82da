//! `DEF`. Each function's name is a subroutine that runs the body of whichever `DEF` ran last.

use super::Lowering;
use crate::check::minbasic::flow::Position;
use crate::ir::{Expr, Fault, LineId, Type, Var};
use crate::lower::builder::Builder;

const UNDEFINED: Fault = Fault::new("FUN", "the function has not been defined");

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

    pub(super) fn apply(&mut self, b: &mut Builder, name: char, argument: Expr) -> Expr {
        let entry = *self.functions.entry(name).or_insert_with(|| b.block());
        let (carrier, result) = (b.global("argument", Type::Int), b.temporary(Type::Int));
        b.assign(carrier, argument);
        b.gosub(entry, Some(result));
        result.into()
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
                b.resume(Some(result), UNDEFINED);
            }
        }
    }
}
