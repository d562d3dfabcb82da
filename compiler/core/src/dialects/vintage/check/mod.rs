//! The checks of Vintage BASIC.
//!
//! Old listings often have a faulty line that is never reached, and ran all the same. So what the
//! dialect finds only at run time, such as a type mismatch, is a warning here.

pub(crate) mod arrays;
mod blocks;
mod declarations;
pub(crate) mod escapes;
mod flow;
pub(crate) mod names;
mod types;

use std::collections::HashMap;

use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::dialects::vintage::codes::{LBL, OPT};
use crate::dialects::vintage::syntax::ast::{Directive, Statement, StatementKind, Target};
use crate::kit::lines::{LineIndex, warn_if_missing};
use crate::source::{Source, Span};
use crate::syntax::line::Line;

pub(crate) fn check(source: &Source, lines: &[Line<Statement>], diagnostics: &mut Diagnostics) {
    let statements = statements(lines);
    // A faulty line has lost some of its statements, and their absence would mislead.
    if lines.iter().all(|line| !line.outline.faulty) {
        blocks::check(lines, diagnostics);
        declarations::check(source, &statements, diagnostics);
        types::check(&statements, diagnostics);
        targets(lines, &statements, diagnostics);
    }
    let outlines = lines.iter().map(|line| &line.outline);
    names::foreign_functions(source, outlines.clone(), diagnostics);
    for [first, second] in names::clashes(source, outlines) {
        diagnostics.push(names::warning(source, first, second));
    }
    for statement in statements {
        if let StatementKind::Directive(Directive::Ignored) = statement.kind {
            let warning = Diagnostic::warning(&OPT, "this option has no effect");
            let label = "it configures something that Vintage BASIC programs do not have";
            diagnostics.push(warning.label(statement.span, label));
        }
    }
}

/// Every statement in text order, those in the branches of an `IF` included.
pub(crate) fn statements(lines: &[Line<Statement>]) -> Vec<&Statement> {
    let mut all = Vec::with_capacity(2 * lines.len());
    for statement in lines.iter().flat_map(|line| &line.statements) {
        statement.walk(&mut |statement| all.push(statement));
    }
    all
}

/// The position of the line that each label starts.
pub(crate) fn labels(lines: &[Line<Statement>]) -> HashMap<&str, usize> {
    let labelled =
        lines.iter().zip(0..).filter_map(|(line, position)| match &line.statements.first()?.kind {
            StatementKind::Label(name) => Some((name.as_str(), position)),
            _ => None,
        });
    labelled.collect()
}

fn targets(lines: &[Line<Statement>], statements: &[&Statement], diagnostics: &mut Diagnostics) {
    let mut labels: HashMap<&str, Span> = HashMap::new();
    for statement in statements {
        if let StatementKind::Label(name) = &statement.kind
            && let Some(first) = labels.insert(name, statement.span)
        {
            let error = Diagnostic::error(&LBL, format!("label `{name}` is defined twice"));
            diagnostics.push(error.label(statement.span, "again here").label(first, "first here"));
        }
    }
    let index = LineIndex::new(lines);
    for target in statements.iter().flat_map(|statement| statement.targets()) {
        match target {
            Target::Line(line) => warn_if_missing(&index, *line, diagnostics),
            Target::Label(name, _) if labels.contains_key(name.as_str()) => {}
            Target::Label(name, span) => diagnostics.push(
                Diagnostic::warning(&LBL, format!("there is no label `{name}`"))
                    .label(*span, "no such label")
                    .help(format!("start a line with `{name}:`")),
            ),
        }
    }
}
