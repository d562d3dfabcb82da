//! Warns about strings where numbers belong and the reverse, and about calls that cannot succeed.

use std::collections::{BTreeSet, HashMap};

use super::flow::Flow;
use super::typings::DefaultTypes;
use super::{failure, unavailable};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::dialects::gw::codes::CHR;
use crate::dialects::gw::syntax::ast::{Expr, Function, Kind, Part, Statement, Type, Variable};
use crate::ir::routines::gw;
use crate::kit::types::{Class, TypeCheck};
use crate::source::Span;
use crate::syntax::ast::ExprKind;

/// The classes of the parameters in the definitions of each function.
type Signatures = HashMap<String, Vec<Vec<Class>>>;

pub(super) fn check(flow: &Flow, diagnostics: &mut Diagnostics) {
    let functions = &signatures(flow);
    for (position, node) in flow.nodes.iter().enumerate() {
        let mut runs = Vec::new();
        for types in node.typings.all() {
            let checker = |types| Checker { types, functions, warnings: Vec::new() };
            match &node.statement.kind {
                Kind::Def(it) => runs.extend(flow.body_typings(position).all().map(|inside| {
                    let mut checker = checker(inside);
                    checker.expect(&it.body, Some(types.type_of(&it.name).class()), None);
                    checker.warnings
                })),
                _ => {
                    let mut checker = checker(types);
                    checker.statement(node.statement);
                    runs.push(checker.warnings);
                }
            }
        }
        in_all(runs).for_each(|warning| diagnostics.push(warning));
    }
}

/// The warnings that hold under every typing.
fn in_all(mut runs: Vec<Vec<Diagnostic>>) -> impl Iterator<Item = Diagnostic> {
    let usual = runs.pop().unwrap_or_default();
    let spans = |run: Vec<Diagnostic>| run.iter().map(Diagnostic::span).collect::<BTreeSet<_>>();
    let others: Vec<_> = runs.into_iter().map(spans).collect();
    usual.into_iter().filter(move |it| others.iter().all(|spans| spans.contains(&it.span())))
}

fn signatures(flow: &Flow) -> Signatures {
    let mut functions = Signatures::new();
    for (position, definition) in flow.definitions() {
        for types in flow.nodes[position].typings.all() {
            let known = functions.entry(types.full_name(&definition.name)).or_default();
            for inside in flow.body_typings(position).all() {
                let classes =
                    definition.parameters.iter().map(|it| inside.type_of(&it.name).class());
                let signature = classes.collect();
                if !known.contains(&signature) {
                    known.push(signature);
                }
            }
        }
    }
    functions
}

struct Checker<'c> {
    types: DefaultTypes,
    functions: &'c Signatures,
    warnings: Vec<Diagnostic>,
}

impl Checker<'_> {
    fn statement(&mut self, statement: &Statement) {
        let types = self.types;
        let type_of = |variable: &Variable| types.type_of(&variable.name);
        match &statement.kind {
            Kind::Let(target, value) => {
                let class = self.class_of_variable(target);
                return self.expect(value, class, None);
            }
            Kind::Data(items) => items.iter().for_each(|it| self.characters(it, statement.span)),
            Kind::Swap(first, second) if type_of(first) != type_of(second) => {
                let label = "`SWAP` needs two variables of one type";
                self.warnings.push(failure("type mismatch", statement.span, label));
            }
            Kind::For(head) if type_of(&head.counter) == Type::Double => {
                let label = "a counter must be an integer or a single";
                self.warnings.push(failure("type mismatch", head.counter.span, label));
            }
            _ => {}
        }
        for part in statement.kind.parts() {
            match part {
                Part::Value(value, class) => self.expect(value, class, None),
                Part::Target(variable, class) => {
                    let found = self.class_of_variable(variable);
                    if let Some(wanted) = class.filter(|_| found != class) {
                        self.mismatch(variable.span, wanted, None);
                    }
                }
            }
        }
    }

    fn characters(&mut self, text: &str, span: Span) {
        if let Some(character) = text.chars().find(|&c| gw::encode_char(c).is_none()) {
            let message = format!("code page 437 has no `{character}`");
            let warning = Diagnostic::warning(&CHR, message).label(span, "it becomes `?` here");
            self.warnings.push(warning.help("write another, or name the `--encoding`"));
        }
    }

    /// The classes that the arguments of `FN name` must have, if that is known.
    fn parameters(&mut self, name: &str, count: usize, span: Span) -> Option<Vec<Class>> {
        let warning = match self.functions.get(&self.types.full_name(name)).map(Vec::as_slice) {
            None => failure(format!("`FN{name}` is not defined"), span, "no `DEF` names this"),
            Some([only]) if only.len() == count => return Some(only.clone()),
            Some([only]) => {
                let label = format!("expected {}, found {count}", only.len());
                failure("wrong number of arguments", span, label)
            }
            Some(_) => return None,
        };
        self.warnings.push(warning);
        None
    }
}

impl<'a> TypeCheck<'a> for Checker<'_> {
    type Function = Function;

    const SIGNS_KEEP_STRINGS: bool = true;

    fn class_of_variable(&mut self, variable: &'a Variable) -> Option<Class> {
        self.numbers(&variable.subscripts);
        Some(self.types.type_of(&variable.name).class())
    }

    fn class_of_call(
        &mut self,
        function: &'a Function,
        arguments: &'a [Expr],
        span: Span,
    ) -> Option<Class> {
        let (parameters, result): (Vec<_>, _) = match function {
            Function::Double(_) => return Some(Class::Number),
            Function::Faulty(_) => return None,
            Function::Builtin(builtin) if builtin.keeps_strings() => {
                return self.class_of(&arguments[0]);
            }
            Function::Builtin(builtin) => {
                if let Some(feature) = builtin.needs() {
                    self.warnings.push(unavailable((builtin.name, feature), span));
                }
                let parameters = builtin.parameters(arguments.len()).unwrap_or_default();
                (parameters, Class::string_if(builtin.name.ends_with('$')))
            }
            Function::Defined(name) => {
                let parameters = self.parameters(name, arguments.len(), span).unwrap_or_default();
                (parameters.into_iter().map(Some).collect(), self.types.type_of(name).class())
            }
        };
        for (position, argument) in arguments.iter().enumerate() {
            self.expect(argument, parameters.get(position).copied().flatten(), None);
        }
        Some(result)
    }

    fn mismatch(&mut self, span: Span, wanted: Class, _: Option<Span>) {
        let (label, help) = match wanted {
            Class::Number => ("expected a number", "`VAL` gives the number that a string spells"),
            Class::String => ("expected a string", "`STR$` turns a number into a string"),
        };
        self.warnings.push(failure("type mismatch", span, label).help(help));
    }

    fn literal(&mut self, literal: &'a Expr) {
        if let ExprKind::String(text) = &literal.kind {
            self.characters(text, literal.span);
        }
    }
}
