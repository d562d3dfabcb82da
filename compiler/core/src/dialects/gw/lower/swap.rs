//! `SWAP`, whose second variable must exist. A scalar does from when a statement first has it as a target.

use super::Lowering;
use crate::dialects::gw::syntax::ast::{Kind, Part, Variable};
use crate::ir::routines::gw::faults;
use crate::ir::{Place, Type, Var};
use crate::kit::strings;

impl Lowering<'_> {
    pub(super) fn swap(&mut self, first: &Variable, second: &Variable) {
        let existed = self.existence(second).map(|exists| {
            let existed = self.b.hold(exists.into());
            self.b.assign(exists, true);
            existed
        });
        let [first, second] = [first, second].map(|variable| self.slot(variable));
        let ty = first.place.ty();
        if ty != second.place.ty() {
            return self.b.fail(faults::TYPE_MISMATCH);
        }
        existed.into_iter().for_each(|existed| self.b.check(existed, faults::ILLEGAL_CALL));
        match ty {
            Type::Str => strings::swap(&mut self.b, first.place, second.place),
            _ => self.swap_numbers(first.place, second.place),
        }
        if let (Some(first), Some(second)) = (first.field, second.field) {
            self.swap_numbers(first, second);
        }
    }

    fn swap_numbers(&mut self, first: Place, second: Place) {
        let held = self.b.hold(first.clone().into());
        self.b.assign(first, second.clone());
        self.b.assign(second, held);
    }

    /// What tells whether `variable` exists, if some `SWAP` asks that.
    fn existence(&mut self, variable: &Variable) -> Option<Var> {
        let name = self.types.full_name(&variable.name);
        let is_asked = variable.subscripts.is_empty() && self.survey.swapped.contains(&name);
        is_asked.then(|| self.existence_of(&name))
    }

    fn existence_of(&mut self, name: &str) -> Var {
        self.b.global(&format!("{name} exists"), Type::Bool)
    }

    /// Comes before the code of each statement.
    pub(super) fn create_targets(&mut self, kind: &Kind) {
        let targets: Vec<_> = match kind {
            _ if self.survey.swapped.is_empty() => return,
            Kind::Swap(first, _) => vec![first],
            Kind::Def(definition) => definition.parameters.iter().collect(),
            _ => kind.parts().iter().filter_map(Part::target).collect(),
        };
        self.in_each_typing(|this| {
            for target in &targets {
                this.existence(target).into_iter().for_each(|exists| this.b.assign(exists, true));
            }
        });
    }

    /// The part of `CLEAR` that `SWAP` can see.
    pub(super) fn forget_existence(&mut self) {
        for name in self.survey.swapped.clone() {
            let exists = self.existence_of(&name);
            self.b.assign(exists, false);
        }
    }
}
