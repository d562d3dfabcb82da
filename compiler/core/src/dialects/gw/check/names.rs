//! The names whose types matter when a statement or a function runs.

use super::flow::Flow;
use crate::dialects::gw::syntax::ast::{Definition, Expr, Function, Kind, Part, Variable};
use crate::source::Span;
use crate::syntax::ast::ExprKind;

pub(super) struct Name<'a> {
    pub text: &'a str,
    pub span: Span,
    /// It is that of a function which is called there.
    pub is_call: bool,
}

pub(super) fn in_statement<'a>(flow: &Flow<'a>, position: usize) -> Vec<Name<'a>> {
    let node = &flow.nodes[position];
    let mut names = Vec::new();
    for part in node.statement.kind.parts() {
        match part {
            Part::Value(value, _) => collect(value, &mut names),
            Part::Target(target, _) => {
                names.push(of_variable(target));
                target.subscripts.iter().for_each(|subscript| collect(subscript, &mut names));
            }
        }
    }
    let partner = node.partner.map(|partner| &flow.nodes[partner].statement.kind);
    match (&node.statement.kind, partner) {
        // A `FOR` looks ahead at the name in its `NEXT`.
        (Kind::Next(Some(counter)), _) | (Kind::For(_), Some(Kind::Next(Some(counter)))) => {
            names.push(of_variable(counter))
        }
        (Kind::Erase(arrays), _) => names.extend(arrays.iter().map(of_variable)),
        (Kind::Def(definition), _) => {
            names.push(Name { text: &definition.name, span: node.statement.span, is_call: false })
        }
        _ => {}
    }
    names
}

pub(super) fn in_function(definition: &Definition) -> Vec<Name<'_>> {
    let mut names = definition.parameters.iter().map(of_variable).collect();
    collect(&definition.body, &mut names);
    names
}

fn of_variable(variable: &Variable) -> Name<'_> {
    Name { text: &variable.name, span: variable.span, is_call: false }
}

fn collect<'a>(expr: &'a Expr, names: &mut Vec<Name<'a>>) {
    match &expr.kind {
        ExprKind::Variable(variable) => names.push(of_variable(variable)),
        ExprKind::Apply(Function::Defined(text), _) => {
            names.push(Name { text, span: expr.span, is_call: true })
        }
        _ => {}
    }
    expr.children().for_each(|child| collect(child, names));
}
