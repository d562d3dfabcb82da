//! Statements that change variables.

use super::Lowering;
use super::expression::{links, wrapping};
use super::variable::Slot;
use crate::dialects::bas::syntax::ast::{self, Assignment, ExprKind, Side, Type, Variable};
use crate::ir::routines::bas;
use crate::ir::{self, Binary, Exit, Expr, Unary};
use crate::kit::strings;
use crate::syntax::ast::BinaryOp;

impl<'a> Lowering<'a> {
    pub(super) fn assignment(&mut self, assignment: &'a Assignment) {
        match assignment {
            Assignment::Clear => {
                self.clear_variables();
                self.b.run(&bas::bas_close_all, []);
            }
            Assignment::Dim(arrays) => arrays.iter().for_each(|array| self.dim(array)),
            Assignment::Erase(names) => names.iter().for_each(|name| self.erase(&name.text)),
            Assignment::Increment(targets, by) => {
                for target in targets {
                    let slot = self.slot(target);
                    self.add_to(&slot, Expr::number(slot.ty.into(), *by as f64));
                }
            }
            Assignment::Justify(side, target, value) => self.justify(*side, target, value),
            Assignment::Let(targets, value) => match &targets[..] {
                [target] => self.assign(target, value),
                _ => self.assign_all(targets, value),
            },
            Assignment::OptionBase(base) => self.option_base(base),
            Assignment::Overwrite { target, position, length, value } => {
                self.replace_part(target, position, length.as_ref(), value)
            }
            Assignment::Swap(first, second) => self.swap(first, second),
        }
    }

    pub(super) fn assign(&mut self, target: &'a Variable, value: &'a ast::Expr) {
        if let Some(parts) = self.appended_parts(target, value) {
            return self.append(target, parts);
        }
        let address = self.address(target, self.calls(value));
        let result = self.expression(value);
        let slot = self.resolve(address);
        match (&value.kind, &result.expr) {
            // Strings are joined in a temporary of their own.
            (ExprKind::Binary(..), &Expr::Var(joined)) if slot.ty == Type::String => {
                self.write_temporary(&slot, joined)
            }
            _ => self.write(&slot, result),
        }
    }

    /// The `B$` and `C$` of `A$ = A$ + B$ + C$`, if adding them in place comes to the same.
    fn appended_parts(
        &self,
        target: &Variable,
        value: &'a ast::Expr,
    ) -> Option<Vec<&'a ast::Expr>> {
        let (first, links) = (self.type_of(target) == Type::String).then(|| links(value))?;
        let ExprKind::Variable(first) = &first.kind else {
            return None;
        };
        let is_target =
            self.source.slice(first.span).eq_ignore_ascii_case(self.source.slice(target.span));
        let is_steady = |subscript: &ast::Expr| {
            !subscript.any(&|part| match &part.kind {
                ExprKind::Apply(..) => true,
                ExprKind::Variable(variable) => !self.is_variable(&variable.name),
                _ => false,
            })
        };
        let is_simple = links.iter().all(|&(op, part)| op == BinaryOp::Add && !self.calls(part));
        (is_target && is_simple && target.subscripts.iter().all(is_steady))
            .then(|| links.into_iter().map(|(_, part)| part).collect())
    }

    fn append(&mut self, target: &'a Variable, parts: Vec<&'a ast::Expr>) {
        let slot = self.slot(target);
        self.read(&slot);
        // All parts are evaluated first, so that an error in one leaves the target as it was.
        let parts =
            self.operands(parts).into_iter().map(|part| match slot.place.is_read_by(&part.expr) {
                true => self.b.hold(part.expr),
                false => part.expr,
            });
        for part in parts.collect::<Vec<_>>() {
            self.b.append(slot.place.clone(), part);
        }
        self.unfield(&slot);
    }

    /// `A, B(A) = 1`: no assignment affects another.
    fn assign_all(&mut self, targets: &'a [Variable], value: &'a ast::Expr) {
        let addresses: Vec<_> = targets.iter().map(|target| self.address(target, true)).collect();
        let value = self.expression(value);
        let value = self.hold(value);
        let slots: Vec<_> = addresses.into_iter().map(|address| self.resolve(address)).collect();
        for slot in slots {
            self.write(&slot, value.clone());
        }
    }

    /// Adds `step`, which is of the slot's own type.
    pub(super) fn add_to(&mut self, slot: &Slot, step: Expr) {
        let present = self.read(slot);
        if slot.ty == Type::String {
            self.b.append(slot.place.clone(), step);
            self.unfield(slot);
        } else {
            self.write(slot, wrapping(present, Binary::Add, step));
        }
    }

    fn swap(&mut self, first: &'a Variable, second: &'a Variable) {
        let addresses = [first, second].map(|variable| self.address(variable, true));
        let [first, second] = addresses.map(|address| self.resolve(address));
        if first.ty != Type::String {
            let held = self.b.hold(first.place.clone().into());
            self.b.assign(first.place, second.place.clone());
            return self.b.assign(second.place, held);
        }
        self.when(strings::are_distinct(&first.place, &second.place), |this| {
            this.read(&first);
            this.read(&second);
            // Strings trade buffers through a spare one, so that nothing is copied.
            let spare = this.b.temporary(ir::Type::Str);
            for slot in [&first, &second, &first] {
                this.write_temporary(slot, spare);
            }
        });
    }

    fn justify(&mut self, side: Side, target: &'a Variable, value: &'a ast::Expr) {
        let address = self.address(target, self.calls(value));
        let text = self.expression(value).expr;
        let slot = self.resolve(address);
        let width = self.read(&slot).unary(Unary::Len);
        let justified =
            self.b.evaluate(&bas::bas_justify, [text, width, (side == Side::Right).into()]);
        self.overwrite(&slot, 0.into(), justified.into());
    }

    /// `MID$(target, position, length) = value`
    fn replace_part(
        &mut self,
        target: &'a Variable,
        position: &'a ast::Expr,
        length: Option<&'a ast::Expr>,
        value: &'a ast::Expr,
    ) {
        let address = self.address(target, true);
        let [Some(position), length, Some(value)] =
            self.optional_operands([Some(position), length, Some(value)])
        else {
            return;
        };
        let start = self.offset(position);
        let text = match length {
            Some(length) => value.expr.slice(0, self.length(length)),
            None => value.expr,
        };
        let slot = self.resolve(address);
        self.read(&slot);
        self.overwrite(&slot, start, text);
    }

    /// Calls the function that [`Self::define_clear`] fills in once all variables are known.
    pub(super) fn clear_variables(&mut self) {
        let clear = *self.clear.get_or_insert_with(|| self.b.helper("clear", Vec::new(), None));
        self.b.call(clear, []);
    }

    pub(super) fn define_clear(&mut self) {
        let Some(clear) = self.clear else {
            return;
        };
        let outer = self.b.begin(clear);
        for slot in std::mem::take(&mut self.scalars).into_values() {
            self.write(&slot, Expr::zero(slot.ty.into()));
        }
        for name in std::mem::take(&mut self.arrays).into_keys() {
            self.erase(name);
        }
        self.b.exit(Exit::Return(None));
        self.b.go_back(outer);
    }
}
