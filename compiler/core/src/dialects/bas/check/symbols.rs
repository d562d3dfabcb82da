//! What a program declares for all of its lines: procedures, types and fielded variables.

use std::collections::{HashMap, HashSet};

use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::dialects::bas::codes::{MIS, RED};
use crate::dialects::bas::syntax::ast::{
    Block, Declaration, Header, Io, Kind, Line, Name, Type, walk,
};
use crate::dialects::bas::syntax::builtins::{self, Signature};
use crate::source::Span;

#[derive(Default)]
pub(crate) struct Symbols<'a> {
    procedures: HashMap<&'a str, &'a Header>,
    /// The global scalars that `DEFINT` and its kin name.
    declared: HashMap<&'a str, Type>,
    /// The names in `FIELD` statements, and whether each is an array.
    fielded: HashSet<(&'a str, bool)>,
    /// Each array with each number of dimensions that some statement needs it to have.
    pub(super) ranks: HashSet<(&'a str, usize)>,
}

/// What a name without subscripts stands for where no local variable hides it.
pub(crate) enum Meaning<'a> {
    Builtin(&'static Signature),
    Procedure(&'a Header),
    Variable(Type),
}

impl<'a> Symbols<'a> {
    pub(super) fn collect(lines: &'a [Line], diagnostics: &mut Diagnostics) -> Self {
        let mut symbols = Self::default();
        for line in lines {
            walk(&line.statements, &mut |statement| match &statement.kind {
                Kind::Block(Block::Procedure(header)) => symbols.define(header, diagnostics),
                Kind::Declaration(Declaration::Types(ty, names)) => {
                    for name in names {
                        symbols.declare(name, *ty, diagnostics);
                    }
                }
                Kind::Io(Io::Field(_, fields)) => {
                    let variables = fields.iter().map(|(_, variable)| variable);
                    let keys = variables.map(|v| (v.name.as_str(), !v.subscripts.is_empty()));
                    symbols.fielded.extend(keys);
                }
                _ => {}
            });
        }
        symbols
    }

    fn define(&mut self, header: &'a Header, diagnostics: &mut Diagnostics) {
        let name = &header.name;
        let first = self.procedures.entry(&name.text).or_insert(header);
        if first.name.span != name.span {
            diagnostics.push(declared_twice(name, first.name.span));
        }
    }

    fn declare(&mut self, name: &'a Name, ty: Type, diagnostics: &mut Diagnostics) {
        if name.text.ends_with(['%', '$', '#']) && Type::of_name(&name.text) != ty {
            let message = format!("`{}` cannot be given another type", name.text);
            diagnostics.push(
                Diagnostic::error(&MIS, message)
                    .label(name.span, "the suffix fixes its type")
                    .help("declare the name without a suffix"),
            );
        } else {
            self.declared.insert(&name.text, ty);
        }
    }

    pub fn procedure(&self, name: &str) -> Option<&'a Header> {
        self.procedures.get(name).copied()
    }

    pub fn meaning(&self, name: &str) -> Meaning<'a> {
        if let Some(header) = self.procedure(name) {
            return Meaning::Procedure(header);
        }
        match builtins::find(name) {
            Some(signature) if signature.stands_alone() => Meaning::Builtin(signature),
            _ => Meaning::Variable(self.global_type(name)),
        }
    }

    /// The type of a global scalar. That of any other variable is its suffix's.
    pub fn global_type(&self, name: &str) -> Type {
        let declared = self.declared.get(name).copied();
        declared.unwrap_or_else(|| Type::of_name(name))
    }

    /// Whether the program treats the array as having rows and columns, and never as a list.
    pub fn is_grid(&self, name: &str) -> bool {
        self.ranks.contains(&(name, 2)) && !self.ranks.contains(&(name, 1))
    }

    /// Whether the variable may stand for a part of a file's record.
    pub fn is_fielded(&self, name: &str, is_array: bool) -> bool {
        self.fielded.contains(&(name, is_array))
    }
}

pub(super) fn declared_twice(name: &Name, first: Span) -> Diagnostic {
    Diagnostic::error(&RED, format!("`{}` is declared twice", name.text))
        .label(name.span, "declared again here")
        .label(first, "first declared here")
        .help("rename one of them")
}
