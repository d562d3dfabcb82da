//! The programs that a program starts, and the variables that it hands them.

use super::syntax::ast::{Kind, Passes, Statement, Type};
use super::{STYLE, lower, syntax};
use crate::diagnostic::Diagnostics;
use crate::dialect::Options;
use crate::dialect::linking::{Entry, Link, Linking, Links};
use crate::ir::routines::gw;
use crate::source::Source;
use crate::syntax::ast::ExprKind;
use crate::syntax::line::{Line, Outline};

pub(super) const LINKING: Linking = Linking {
    links,
    path_parts: |name| {
        let parts = gw::program_name(name.as_bytes()).into_iter().rev();
        parts.map(|part| String::from_utf8_lossy(&part).into_owned()).collect()
    },
    key: |name| gw::program_name(name.as_bytes()).swap_remove(0),
    unit_name: lower::bytes_of,
};

fn links(source: &Source, options: &Options) -> Links {
    let mut links = Links::default();
    let text = source.text().to_ascii_uppercase();
    if !["CHAIN", "COMMON", "LOAD", "RUN"].iter().any(|word| text.contains(word)) {
        return links;
    }
    let lines = syntax::parse(source, options, &mut Diagnostics::default());
    for statement in lines.iter().flat_map(|line| &line.statements) {
        match &statement.kind {
            Kind::Common(names) => {
                links.variables.names.extend(names.iter().map(|(it, _)| stem(&it.name).to_owned()))
            }
            Kind::Chain(chain) => {
                links.variables.all |= chain.passes == Passes::All;
                let name = match &chain.file.kind {
                    ExprKind::String(name) => Some(name.clone()),
                    _ => None,
                };
                let entry = match chain.line.as_ref().map(|line| &line.kind) {
                    None => Entry::Start,
                    Some(&ExprKind::Integer(line)) => Entry::Line(line as u16 as u32),
                    Some(ExprKind::Real { single, .. }) => Entry::Line(single.round() as u32),
                    Some(_) => Entry::Computed,
                };
                links.programs.push(Link { name, entry, span: chain.file.span });
            }
            _ => {}
        }
    }
    links
}

/// The line for which `CHAIN`, `LOAD` and `RUN` refuse this program. Only a text file can have one: the
/// listing of a tokenised line may be of any length.
pub(super) fn overlong_line<'a>(
    source: &Source,
    lines: &'a [Line<Statement>],
    options: &Options,
) -> Option<&'a Outline> {
    options.linkage.as_ref().filter(|it| it.is_loaded && source.conversion().is_none())?;
    let mut outlines = lines.iter().map(|line| &line.outline);
    outlines.find(|line| !STYLE.can_load(source.slice(line.span)))
}

/// `name` without its suffix, which `DEFINT` and the like may supply in one program and not the other.
pub(super) fn stem(name: &str) -> &str {
    name.trim_end_matches(Type::ALL.map(Type::suffix))
}
