//! Finds the variables that the length in some `DIM` can depend on, whatever the order of events.

use std::collections::{BTreeMap, BTreeSet};

use crate::dialects::minbasic::check::flow::Flow;
use crate::dialects::minbasic::syntax::ast::{Definition, Expr, Function, Kind, Slot, Variable};
use crate::syntax::ast::ExprKind;

/// Something that holds a value.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Holder {
    Variable(Slot),
    /// Everything stored through a subscript.
    Elements,
    /// What any subroutine or function gives back.
    Results,
}

fn holders(variable: &Variable) -> impl Iterator<Item = Holder> {
    let elements = variable.subscripts.first().map(|_| Holder::Elements);
    let slot = variable.slot().map(Holder::Variable);
    slot.into_iter().chain(elements)
}

/// The variables, in ascending order.
pub(super) fn slots(flow: &Flow, definitions: &[&Definition]) -> Vec<Slot> {
    let mut pending: Vec<&Expr> = Vec::new();
    for node in &flow.nodes {
        if let Kind::Dim(arrays) = node.kind {
            pending.extend(arrays.iter().flat_map(|array| &array.subscripts));
        }
    }
    if pending.iter().all(|length| length.literal().is_some()) {
        return Vec::new();
    }
    let mut sources = sources(flow, definitions);
    let mut slots = BTreeSet::new();
    while let Some(expr) = pending.pop() {
        pending.extend(expr.children());
        let read: Vec<_> = match &expr.kind {
            ExprKind::Variable(variable) => holders(variable).collect(),
            ExprKind::Apply(Function::Call(_) | Function::Defined(_), _) => vec![Holder::Results],
            _ => continue,
        };
        for holder in read {
            pending.extend(sources.remove(&holder).unwrap_or_default());
            if let Holder::Variable(slot) = holder {
                slots.insert(slot);
            }
        }
    }
    slots.into_iter().collect()
}

/// The expressions whose values go into each holder.
fn sources<'a>(flow: &Flow<'a>, definitions: &[&Definition]) -> BTreeMap<Holder, Vec<&'a Expr>> {
    let mut sources = BTreeMap::<_, Vec<_>>::new();
    let mut results = Vec::new();
    let mut assign = |variable: &Variable, value: &'a Expr| {
        holders(variable).for_each(|holder| sources.entry(holder).or_default().push(value));
    };
    let mut parameters = BTreeMap::new();
    for definition in definitions {
        parameters.insert((definition.name, definition.parameter.base()), &definition.parameter);
    }
    for node in &flow.nodes {
        match node.kind {
            Kind::Let(pairs) | Kind::Local(pairs) => {
                pairs.iter().for_each(|pair| assign(&pair.0, &pair.1));
            }
            Kind::For(counting) => {
                let operands = node.kind.operands();
                operands.for_each(|operand| assign(&counting.counter, operand));
            }
            Kind::Return(_) | Kind::Def(_) => results.extend(node.kind.operands()),
            _ => {}
        }
        node.kind.walk(&mut |expr| match &expr.kind {
            ExprKind::Apply(Function::Call(call), values) => {
                let bindings = call.variables.iter().zip(values);
                bindings.for_each(|(variable, value)| assign(variable, value));
            }
            ExprKind::Apply(Function::Defined(name), arguments) => {
                let named = parameters.iter().filter(|(key, _)| key.0 == *name);
                named.for_each(|(_, parameter)| assign(parameter, &arguments[0]));
            }
            _ => {}
        });
    }
    sources.insert(Holder::Results, results);
    sources
}
