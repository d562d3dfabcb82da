//! The programs that a program starts, and the variables that it hands them.

use super::syntax::ast::{Kind, Passes, Type};
use super::{lower, syntax};
use crate::diagnostic::Diagnostics;
use crate::dialect::Options;
use crate::dialect::linking::{Entry, Link, Linking, Links};
use crate::ir::routines::gw;
use crate::source::Source;
use crate::syntax::ast::ExprKind;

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

/// `name` without its suffix, which `DEFINT` and the like may supply in one program and not the other.
pub(super) fn stem(name: &str) -> &str {
    name.trim_end_matches(Type::ALL.map(Type::suffix))
}
