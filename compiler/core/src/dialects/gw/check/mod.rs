//! The checks of GW-BASIC. What the original finds only as it runs is a warning here.

mod default_types;
pub(crate) mod flow;
mod names;
pub(crate) mod paths;
mod types;
pub(crate) mod typings;

use self::flow::Flow;
use super::codes::{ADV, ERR};
use super::files::LONGEST_LINE;
use super::links::overlong_line;
use super::syntax::ast::{Feature, Kind, Statement};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::dialect::Options;
use crate::ir::routines::gw;
use crate::kit::lines::warn_if_missing;
use crate::source::{Source, Span};
use crate::syntax::ast::ExprKind;
use crate::syntax::line::Line;

pub(crate) fn check<'a>(
    source: &Source,
    lines: &'a [Line<Statement>],
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> Flow<'a> {
    let mut flow = Flow::new(lines, options);
    // After a syntax error the rest of its line is missing, and with it loops' ends and declarations.
    if diagnostics.has_errors() {
        return flow;
    }
    flow.overlong_line = overlong_line(source, lines, options);
    if let Some(line) = flow.overlong_line {
        diagnostics.push(not_loadable(line.span));
    }
    default_types::assign(&mut flow, options, diagnostics);
    for (position, node) in flow.nodes.iter().enumerate() {
        let Statement { kind, span, .. } = node.statement;
        kind.references()
            .into_iter()
            .for_each(|line| warn_if_missing(&flow.index, line, diagnostics));
        let lack = lacking(kind).map(|it| unavailable(it, *span));
        let warnings = [unpaired(&flow, position), lack, foreign_mode(kind)];
        warnings.into_iter().flatten().for_each(|warning| diagnostics.push(warning));
    }
    types::check(&flow, diagnostics);
    flow
}

/// The warning for a place where the program is bound to fail.
fn failure(message: impl Into<String>, span: Span, label: impl Into<String>) -> Diagnostic {
    Diagnostic::warning(&ERR, message)
        .label(span, label)
        .note("the program stops with an error if it gets here")
}

fn not_loadable(line: Span) -> Diagnostic {
    Diagnostic::warning(&ERR, "GW-BASIC cannot load this program")
        .label(line, format!("this line has more than {LONGEST_LINE} characters"))
        .note("a program that starts this one stops with error 23")
        .help("shorten the line, or split it in two")
}

fn unpaired(flow: &Flow, position: usize) -> Option<Diagnostic> {
    let node = &flow.nodes[position];
    let can_end = |next| node.typings.all().any(|types| flow.ends_loop(position, next, types));
    let (own, other) = match (&node.statement.kind, node.partner) {
        (Kind::For(_), Some(next)) if !can_end(next) => {
            let warning =
                failure("`NEXT` names another variable", flow.nodes[next].statement.span, "this");
            return Some(warning.label(node.statement.span, "is counted as the end of this loop"));
        }
        (Kind::For(_), None) => ("FOR", "NEXT"),
        (Kind::Next(_), None) => ("NEXT", "FOR"),
        (Kind::While(_), None) => ("WHILE", "WEND"),
        (Kind::Wend, None) => ("WEND", "WHILE"),
        _ => return None,
    };
    let label = format!("no `{other}` is left for this");
    Some(failure(format!("`{own}` without `{other}`"), node.statement.span, label))
}

/// The name of what `kind` needs and bascc lacks, as far as its text shows.
fn lacking(kind: &Kind) -> Option<(&'static str, Feature)> {
    match (kind, kind.operand_of(&gw::gw_open, 2).map(|file| &file.kind)) {
        (Kind::Unavailable(name, feature, _), _) => Some((name, *feature)),
        (_, Some(ExprKind::String(file))) if is_serial_port(file) => {
            Some(("OPEN", Feature::SerialPorts))
        }
        _ => None,
    }
}

/// The warning for a `SCREEN` whose mode belongs to other hardware.
fn foreign_mode(kind: &Kind) -> Option<Diagnostic> {
    let mode = kind.operand_of(&gw::gw_screen, 0)?;
    let ExprKind::Integer(number) = mode.kind else { return None };
    (!gw::has_mode(number)).then(|| {
        failure(format!("there is no `SCREEN {number}`"), mode.span, "this needs other hardware")
            .help("bascc has the modes 0, 1, 2, 7, 8 and 9")
    })
}

fn is_serial_port(file: &str) -> bool {
    matches!(file.to_ascii_uppercase().as_bytes(), [b'C', b'O', b'M', b'1'..=b'9', b':', ..])
}

fn unavailable((name, feature): (&str, Feature), span: Span) -> Diagnostic {
    let need = match feature {
        Feature::SoundChip => "needs the sound chip of a PCjr in this form",
        Feature::MachineCode => "needs a real PC's machine code or memory",
        Feature::SerialPorts => "needs a serial port",
        Feature::Editing => "needs GW-BASIC's editor",
    };
    Diagnostic::warning(&ADV, format!("`{name}` {need}"))
        .label(span, "bascc cannot run this")
        .note("the program stops with error 73 if it gets here")
}
