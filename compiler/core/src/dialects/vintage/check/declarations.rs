//! `OPTION EXPLICIT` and `OPTION STRICT`, which want variables declared.

use std::collections::HashSet;

use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::dialects::vintage::codes::DCL;
use crate::dialects::vintage::syntax::ast::{Directive, Statement, StatementKind};
use crate::source::{Source, Span};

pub(super) fn check(source: &Source, statements: &[&Statement], diagnostics: &mut Diagnostics) {
    // Each is a name, and whether it is that of an array.
    let mut known: HashSet<(&str, bool)> = HashSet::new();
    for statement in statements {
        if let StatementKind::Dim(declarations) = &statement.kind {
            known.extend(declarations.iter().map(|d| (d.name.as_str(), !d.bounds.is_empty())));
        }
    }
    let (mut explicit, mut strict): (Option<Span>, Option<Span>) = (None, None);
    for statement in statements {
        let mut parameters = &[][..];
        match &statement.kind {
            StatementKind::Directive(Directive::Explicit(on)) => {
                explicit = on.then_some(statement.span)
            }
            StatementKind::Directive(Directive::Strict(on)) => {
                strict = on.then_some(statement.span)
            }
            StatementKind::Directive(Directive::Defaults) => (explicit, strict) = (None, None),
            StatementKind::Def(definition) => parameters = &definition.parameters,
            _ => {}
        }
        if explicit.or(strict).is_none() {
            continue;
        }
        statement.variables(&mut |variable| {
            let is_array = !variable.subscripts.is_empty();
            let is_parameter = !is_array && parameters.iter().any(|p| p.name == variable.name);
            let Some(option) = explicit.or(strict.filter(|_| is_array)) else {
                return;
            };
            if !is_parameter && known.insert((&variable.name, is_array)) {
                let name = source.slice(variable.span).split('(').next().unwrap_or_default();
                let size = if is_array { "(10)" } else { "" };
                diagnostics.push(
                    Diagnostic::error(&DCL, format!("`{name}` is not declared"))
                        .label(variable.span, "no `DIM` names this")
                        .label(option, "this asks for declarations")
                        .help(format!("add `DIM {name}{size}`")),
                );
            }
        });
    }
}
