//! Checks the line numbers that statements name.

use super::blocks::{Scope, Scopes};
use crate::diagnostic::{Diagnostic, Diagnostics, codes};
use crate::dialects::bas::codes::SCO;
use crate::dialects::bas::syntax::ast::{Declaration, Flow, Format, Io, Kind, Line, Matrix, walk};
use crate::kit::lines::LineIndex;
use crate::syntax::ast::LineReference;

struct Targets<'a> {
    lines: &'a [Line],
    scopes: &'a [Scope],
    index: LineIndex,
}

pub(super) fn check(lines: &[Line], scopes: &Scopes, diagnostics: &mut Diagnostics) {
    let targets = Targets { lines, scopes: &scopes.lines, index: LineIndex::new(lines) };
    let mut statement_scopes = scopes.statements.iter().copied();
    for line in lines {
        walk(&line.statements, &mut |statement| {
            let scope = statement_scopes.next().flatten();
            for error in targets.faults(&statement.kind, scope) {
                diagnostics.push(error);
            }
        });
    }
}

impl Targets<'_> {
    fn faults(&self, kind: &Kind, scope: Scope) -> Vec<Diagnostic> {
        let fault = match kind {
            Kind::Flow(Flow::OnGoto(_, targets) | Flow::OnGosub(_, targets)) => {
                return targets.iter().filter_map(|&to| self.jump(to, scope)).collect();
            }
            Kind::Flow(Flow::Goto(to) | Flow::Gosub(to) | Flow::Resume(to)) => {
                self.jump(*to, scope)
            }
            Kind::Flow(Flow::Run(Some(to))) => self.jump(*to, None),
            Kind::Io(Io::Restore(Some(target))) => {
                self.holder(*target, "DATA", |found| matches!(found, Declaration::Data(_)))
            }
            Kind::Io(Io::Print { format: Some(Format::Image(target)), .. })
            | Kind::Matrix(Matrix::Print { format: Some(Format::Image(target)), .. }) => {
                self.holder(*target, "IMAGE", |found| matches!(found, Declaration::Image(_)))
            }
            _ => None,
        };
        fault.into_iter().collect()
    }

    /// The fault, if any, of a jump from `scope` to `target`.
    fn jump(&self, target: LineReference, scope: Scope) -> Option<Diagnostic> {
        let Some(position) = self.index.position(target.number) else {
            return self.index.missing(target);
        };
        let (direction, header) = match (scope, self.scopes[position]) {
            (from, to) if from == to => return None,
            (Some(header), _) => ("out of", header),
            (None, header) => ("into", header?),
        };
        let error = Diagnostic::error(&SCO, format!("jump {direction} a procedure"))
            .label(target.span, "this line is in another scope")
            .label(header, "the procedure")
            .help("a procedure is entered by a call and left by its end or an `EXIT`");
        Some(error)
    }

    /// The fault, if any, of naming `target` as a line that holds the declaration `keyword`.
    fn holder(
        &self,
        target: LineReference,
        keyword: &str,
        is_wanted: impl Fn(&Declaration) -> bool,
    ) -> Option<Diagnostic> {
        let Some(position) = self.index.position(target.number) else {
            return self.index.missing(target);
        };
        let line = &self.lines[position];
        let mut found = false;
        walk(&line.statements, &mut |statement| {
            found |= matches!(&statement.kind, Kind::Declaration(it) if is_wanted(it));
        });
        (!found).then(|| {
            Diagnostic::error(&codes::LIN, format!("line {} has no `{keyword}`", target.number))
                .label(target.span, format!("expected a line with `{keyword}`"))
                .label(line.outline.span, "that line")
        })
    }
}
