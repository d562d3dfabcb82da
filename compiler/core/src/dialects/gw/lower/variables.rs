//! Reading and assigning variables, whether or not `FIELD` has tied them to a record, and `CLEAR`.

use std::collections::{BTreeMap, HashMap};

use super::Lowering;
use super::value::Value;
use crate::dialects::gw::check::typings::ALL_LETTERS;
use crate::dialects::gw::syntax::ast::{self, Variable};
use crate::ir::routines::gw;
use crate::ir::{Exit, Expr, FunctionId, Place, Type, Var};

#[derive(Default)]
pub(super) struct Variables {
    /// By their names with suffixes, as in the next.
    pub scalars: BTreeMap<String, Slot>,
    /// Those of the function being defined.
    pub parameters: HashMap<String, Var>,
    clear: Option<FunctionId>,
}

/// A scalar, or an element whose subscripts have been checked.
#[derive(Clone)]
pub(super) struct Slot {
    pub place: Place,
    /// For a string that may be tied: the runtime's handle of its part of a record, or 0.
    pub field: Option<Place>,
}

impl Lowering<'_> {
    pub(super) fn slot(&mut self, variable: &Variable) -> Slot {
        let name = self.types.full_name(&variable.name);
        match (&variable.subscripts[..], self.variables.parameters.get(&name)) {
            ([], Some(&parameter)) => Slot { place: parameter.into(), field: None },
            ([], None) => self.scalar(name),
            (subscripts, _) => {
                let subscripts = self.subscripts(subscripts);
                self.element(name, subscripts)
            }
        }
    }

    pub(super) fn scalar(&mut self, name: String) -> Slot {
        if let Some(slot) = self.variables.scalars.get(&name) {
            return slot.clone();
        }
        let ty = self.types.type_of(&name).into();
        let is_fielded = self.may_be_fielded(&name, ty);
        let slot = Slot {
            place: self.b.global(name.trim_end_matches('!'), ty).into(),
            field: is_fielded.then(|| self.b.global(&format!("{name} field"), Type::Int).into()),
        };
        self.variables.scalars.insert(name, slot.clone());
        slot
    }

    /// An earlier command of a session may have tied any string.
    pub(super) fn may_be_fielded(&self, name: &str, ty: Type) -> bool {
        ty == Type::Str && (self.b.options.interactive || self.survey.fielded.contains(name))
    }

    pub(super) fn read(&mut self, slot: &Slot) -> Expr {
        if let Some(handle) = slot.field.clone().map(Expr::from) {
            self.b.when(handle.clone().truth(), |b| {
                let text = b.evaluate(&gw::gw_field_text, [handle]);
                b.transfer(slot.place.clone(), text);
            });
        }
        slot.place.clone().into()
    }

    /// Assigns `value`, which unties a string from its record.
    pub(super) fn store(&mut self, slot: &Slot, value: Value) {
        if slot.place.ty() == Type::Str {
            self.assign_text(&slot.place, value);
            slot.field.iter().for_each(|field| self.b.assign(field.clone(), 0));
        } else {
            let number = self.argument(value, slot.place.ty());
            self.b.assign(slot.place.clone(), number);
        }
    }

    /// Replaces bytes of a string that has just been read, and those of its record.
    pub(super) fn store_part(&mut self, slot: &Slot, offset: Expr, text: Expr) {
        self.b.overwrite(slot.place.clone(), offset, text);
        if let Some(handle) = slot.field.clone().map(Expr::from) {
            self.b.when(handle.clone().truth(), |b| {
                b.run(&gw::gw_field_store, [handle, slot.place.clone().into()]);
            });
        }
    }

    /// The slot of `variable`, or after a type mismatch `None` if that is no string.
    pub(super) fn string_slot(&mut self, variable: &Variable) -> Option<Slot> {
        let slot = Some(self.slot(variable)).filter(|slot| slot.place.ty() == Type::Str);
        if slot.is_none() {
            self.mismatch(Type::Str);
        }
        slot
    }

    pub(super) fn assignment(&mut self, target: &Variable, value: &ast::Expr) {
        let slot = self.slot(target);
        let value = self.value(value);
        self.store(&slot, value);
    }

    /// `CLEAR`, and the same part of `RUN`.
    pub(super) fn clear(&mut self, closes_files: bool) {
        self.clear_runtime(closes_files);
        self.set_default_type(ast::Type::Single, ALL_LETTERS);
        // Most programs that have `CLEAR` start with it.
        if self.position >= self.survey.untouched {
            let clear = self
                .variables
                .clear
                .get_or_insert_with(|| self.b.helper("clear", Vec::new(), None));
            self.b.call(*clear, []);
        }
    }

    /// The runtime's part of that, and of `CHAIN`.
    pub(super) fn clear_runtime(&mut self, closes_files: bool) {
        if self.survey.draws {
            self.b.run(&gw::gw_graphics_clear, []);
        }
        if self.survey.plays {
            self.b.run(&gw::gw_sound_clear, []);
        }
        self.b.run(&gw::gw_clear, [closes_files.into()]);
    }

    /// Fills in the function that [`Self::clear`] calls, now that all variables are known.
    pub(super) fn define_clear(&mut self) {
        let Some(clear) = self.variables.clear else {
            return;
        };
        let outer = self.b.begin(clear);
        for slot in std::mem::take(&mut self.variables.scalars).into_values() {
            self.store(&slot, Expr::zero(slot.place.ty()).into());
        }
        self.erase_all();
        self.forget_existence();
        self.forget_functions();
        self.forget_handler();
        self.b.exit(Exit::Return(None));
        self.b.go_back(outer);
    }
}
