//! `DRAW`, `PLAY` and `VARPTR$`.
//!
//! A string that is computed may name any variable, so one function can supply them all. A program whose
//! strings are literals that name none has no such function.

use super::Lowering;
use super::variables::Slot;
use crate::dialects::gw::syntax::ast::{self, Kind};
use crate::ir::routines::gw::{self, faults};
use crate::ir::{Exit, Expr, Routine, Type};
use crate::syntax::ast::ExprKind;

/// A variable comes after one of these.
const MARKS: [char; 3] = ['=', 'X', 'x'];

pub(super) fn may_name_variables(kind: &Kind) -> bool {
    matches!(kind, Kind::Macro(_, commands) if !is_self_contained(commands))
}

fn is_self_contained(commands: &ast::Expr) -> bool {
    matches!(&commands.kind, ExprKind::String(text) if !text.contains(MARKS))
}

/// What looks like the name of a scalar in `commands`, as `A` does in `U=A;`.
fn names_in(commands: &str) -> impl Iterator<Item = String> {
    commands.match_indices(MARKS).filter_map(|(start, _)| {
        let name = commands[start + 1..].split_once(';')?.0.replace(' ', "").to_ascii_uppercase();
        let stem = name.strip_suffix(ast::Type::ALL.map(ast::Type::suffix)).unwrap_or(&name);
        let is_name = stem.starts_with(|c: char| c.is_ascii_alphabetic())
            && stem.chars().all(|c| c.is_ascii_alphanumeric() || c == '.');
        is_name.then_some(name)
    })
}

impl Lowering<'_> {
    pub(super) fn run_macro(&mut self, routine: &'static Routine, commands: &ast::Expr) {
        let text = self.typed(commands, Type::Str);
        self.b.run(routine, [text]);
        if is_self_contained(commands) {
            return;
        }
        // A variable from a session or another program may stand nowhere else in this one.
        if let ExprKind::String(text) = &commands.kind
            && (self.b.options.interactive || self.b.options.linkage.is_some())
        {
            for name in names_in(text) {
                match ast::Type::by_suffix(&name) {
                    Some(_) => _ = self.scalar(name),
                    None => ast::Type::ALL
                        .iter()
                        .for_each(|ty| _ = self.scalar(format!("{name}{}", ty.suffix()))),
                }
            }
        }
        let supplier =
            self.supplier.get_or_insert_with(|| self.b.helper("supply", Vec::new(), None));
        self.b.call(*supplier, []);
    }

    /// Fills in the function that [`Self::run_macro`] calls, now that all variables are known.
    pub(super) fn define_supplier(&mut self) {
        let Some(supplier) = self.supplier else { return };
        for name in self.survey.common.clone().into_iter().filter(|name| !name.ends_with("()")) {
            self.scalar(name);
        }
        let names = self.variables.scalars.keys().chain(self.arrays.known.keys());
        let names: Vec<_> = names.cloned().collect();

        let outer = self.b.begin(supplier);
        let (top, done) = (self.b.block(), self.b.block());
        let arms: Vec<_> = (0..).zip(&names).map(|(number, _)| (number, self.b.block())).collect();
        let types = self.packed_default_types();
        self.b.enter(top);
        let wanted = self.b.evaluate(&gw::gw_macro_wants, [names.join(" ").as_str().into(), types]);
        self.b.switch(wanted, arms.clone(), done);
        for (name, (_, arm)) in names.iter().zip(arms) {
            self.b.enter(arm);
            let Some(array) = name.strip_suffix("()") else {
                let slot = self.scalar(name.clone());
                self.supply(&slot);
                self.b.jump(top);
                continue;
            };
            let rank = self.b.evaluate(&gw::gw_macro_rank, []);
            self.by_rank(name, rank.into(), |this, rank| {
                let subscript =
                    |it: usize| this.b.evaluate(&gw::gw_macro_subscript, [(it as i64).into()]);
                let subscripts = (0..rank).map(subscript).map(Expr::from).collect();
                let slot = this.element(array.to_owned(), subscripts);
                this.supply(&slot);
                this.b.jump(top);
            });
            self.b.fail(faults::SUBSCRIPT);
        }
        self.b.enter(done);
        self.b.exit(Exit::Return(None));
        self.b.go_back(outer);
    }

    fn supply(&mut self, slot: &Slot) {
        match self.read(slot) {
            text if text.ty() == Type::Str => self.b.run(&gw::gw_macro_text, [text]),
            number => self.b.run(&gw::gw_macro_number, [number.into_float(Type::F64)]),
        }
    }

    /// `VARPTR$`
    pub(super) fn pointer(&mut self, argument: &ast::Expr) -> Expr {
        let ExprKind::Variable(variable) = &argument.kind else {
            self.b.fail(faults::SYNTAX);
            return "".into();
        };
        let (name, subscripts) =
            (self.types.full_name(&variable.name), self.subscripts(&variable.subscripts));
        match subscripts.is_empty() {
            true => self.scalar(name.clone()),
            false => self.element(name.clone(), subscripts.clone()),
        };
        subscripts.into_iter().for_each(|it| self.b.run(&gw::gw_varptr_subscript, [it]));
        self.b.evaluate(&gw::gw_varptr, [name.as_str().into()]).into()
    }
}
