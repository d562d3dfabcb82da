//! Reading and writing scalars and elements, fielded or not.

use super::Lowering;
use super::value::Value;
use crate::dialects::bas::check::symbols::Meaning;
use crate::dialects::bas::syntax::ast::{Type, Variable};
use crate::ir::routines::bas;
use crate::ir::{self, Expr, Place, Relation};

/// A scalar, or an element whose subscripts have been checked.
#[derive(Clone)]
pub(super) struct Slot {
    pub place: Place,
    pub ty: Type,
    /// For a variable that some `FIELD` names: the runtime's handle of its part of a record, or 0.
    pub field: Option<Place>,
}

/// A variable whose subscripts have been evaluated but not yet checked. A call in between may give
/// the array another shape.
#[derive(Clone)]
pub(super) struct Address<'a> {
    name: &'a str,
    subscripts: Vec<Expr>,
}

impl<'a> Lowering<'a> {
    pub(super) fn is_local(&self, name: &str) -> bool {
        self.scope.locals.contains_key(name)
    }

    /// Whether `name` stands for a variable here, and not for a function.
    pub(super) fn is_variable(&self, name: &str) -> bool {
        self.is_local(name) || matches!(self.symbols.meaning(name), Meaning::Variable(_))
    }

    pub(super) fn type_of(&self, variable: &Variable) -> Type {
        match variable.subscripts.is_empty() && !self.is_local(&variable.name) {
            true => self.symbols.global_type(&variable.name),
            false => Type::of_name(&variable.name),
        }
    }

    pub(super) fn new_local(&mut self, name: &str) -> Slot {
        let ty = Type::of_name(name);
        let is_fielded = self.symbols.is_fielded(name, false);
        Slot {
            place: self.b.local(name, ty.into()).into(),
            ty,
            field: is_fielded.then(|| self.b.local(&format!("{name} field"), ir::Type::Int).into()),
        }
    }

    pub(super) fn declare_local(&mut self, name: &'a str) -> Slot {
        let slot = self.new_local(name);
        self.scope.locals.insert(name, slot.clone());
        slot
    }

    fn scalar(&mut self, name: &'a str) -> Slot {
        if let Some(slot) = self.scope.locals.get(name).or(self.scalars.get(name)) {
            return slot.clone();
        }
        let ty = self.symbols.global_type(name);
        // An interactive session keeps values by name, and may have known this one as a real.
        let key = match ty == Type::of_name(name) {
            true => name.to_owned(),
            false => format!("{name} {ty:?}"),
        };
        let is_fielded = self.may_be_fielded(name, ty, false);
        let slot = Slot {
            place: self.b.global(&key, ty.into()).into(),
            ty,
            field: is_fielded
                .then(|| self.b.global(&format!("{name} field"), ir::Type::Int).into()),
        };
        self.scalars.insert(name, slot.clone());
        slot
    }

    /// An earlier command of an interactive session may have fielded any global string.
    pub(super) fn may_be_fielded(&self, name: &str, ty: Type, is_array: bool) -> bool {
        ty == Type::String
            && (self.b.options.interactive || self.symbols.is_fielded(name, is_array))
    }

    /// Evaluates the subscripts. With `lasting` they keep their values whatever is assigned later.
    pub(super) fn address(&mut self, variable: &'a Variable, lasting: bool) -> Address<'a> {
        let values = self.operands(&variable.subscripts);
        let subscript = |value: Value| {
            // What does not fit an integer becomes the lowest, which no array has room for.
            let subscript = match value.ty() {
                Type::Integer => value.expr,
                _ => value.expr.unary(ir::Unary::RoundToInt),
            };
            if lasting { self.b.hold(subscript) } else { subscript }
        };
        Address { name: &variable.name, subscripts: values.into_iter().map(subscript).collect() }
    }

    pub(super) fn resolve(&mut self, address: Address<'a>) -> Slot {
        match address.subscripts.is_empty() {
            true => self.scalar(address.name),
            false => self.element(address.name, address.subscripts),
        }
    }

    pub(super) fn slot(&mut self, variable: &'a Variable) -> Slot {
        let address = self.address(variable, false);
        self.resolve(address)
    }

    pub(super) fn read(&mut self, slot: &Slot) -> Expr {
        self.if_fielded(slot, |this, handle| {
            let text = this.b.evaluate(&bas::bas_field_text, [handle]);
            this.b.transfer(slot.place.clone(), text);
        });
        slot.place.clone().into()
    }

    /// Assigns `value`, which parts a fielded variable from its record.
    pub(super) fn write(&mut self, slot: &Slot, value: impl Into<Value>) {
        let value = self.convert(value.into(), slot.ty);
        self.b.assign(slot.place.clone(), value);
        self.unfield(slot);
    }

    /// Like [`Self::write`], for a temporary that is not needed afterwards.
    pub(super) fn write_temporary(&mut self, slot: &Slot, temporary: ir::Var) {
        if slot.ty != Type::String {
            return self.write(slot, temporary);
        }
        self.b.transfer(slot.place.clone(), temporary);
        self.unfield(slot);
    }

    pub(super) fn unfield(&mut self, slot: &Slot) {
        if let Some(field) = &slot.field {
            self.b.assign(field.clone(), 0);
        }
    }

    /// Replaces bytes of a string that has just been read, and those of its record.
    pub(super) fn overwrite(&mut self, slot: &Slot, offset: Expr, text: Expr) {
        self.b.overwrite(slot.place.clone(), offset, text);
        self.if_fielded(slot, |this, handle| {
            this.b.run(&bas::bas_field_store, [handle, slot.place.clone().into()]);
        });
    }

    fn if_fielded(&mut self, slot: &Slot, action: impl FnOnce(&mut Self, Expr)) {
        if let Some(field) = &slot.field {
            let handle = Expr::from(field.clone());
            self.when(handle.clone().compare(Relation::Ne, 0), |this| action(this, handle));
        }
    }
}
