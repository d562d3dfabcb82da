//! Arrays, `DIM`, `ERASE` and `OPTION BASE`.
//!
//! An array that does not exist has the size 0, so one test of the subscripts is all that an access
//! costs. If that fails, a cold function finds the error or makes the array:
//!
//! ```text
//! A(I) = 1        if !(i >= 0 && i < size) { reach_A(i) }
//!                 A[i] = 1
//! ```

use std::collections::{BTreeMap, HashMap};

use super::Lowering;
use super::survey::storage_name;
use super::value::Value;
use super::variables::Slot;
use crate::dialects::gw::syntax::ast::{self, Variable};
use crate::ir::routines::gw::faults;
use crate::ir::{Array, Element, Exit, Expr, FunctionId, Op, Place, Relation, Type, Var};
use crate::kit::arrays;

/// The highest subscript of an array without a `DIM`.
const IMPLICIT_HIGHEST: i64 = 10;

#[derive(Default)]
pub(super) struct Arrays {
    /// By their names, which end in `()`.
    pub known: BTreeMap<String, Storage>,
    /// The cold functions, by name and rank.
    reachers: HashMap<(String, usize), FunctionId>,
}

/// Elements start at the subscript 0, whatever the base.
#[derive(Clone)]
pub(super) struct Storage {
    name: String,
    pub elements: Array,
    /// See [`Slot::field`].
    fields: Option<Array>,
    /// The number of dimensions; 0 while the array does not exist.
    pub rank: Var,
}

impl Storage {
    pub fn slot(&self, index: Expr) -> Slot {
        Slot {
            field: self.fields.map(|fields| Place::Element(fields, index.clone())),
            place: Place::Element(self.elements, index),
        }
    }
}

impl Lowering<'_> {
    pub(super) fn storage(&mut self, full_name: String) -> Storage {
        let ty = self.types.type_of(&full_name).into();
        let name = full_name.trim_end_matches('!').to_owned();
        let key = storage_name(full_name, true);
        let is_fielded = self.may_be_fielded(&key, ty);
        let b = &mut self.b;
        let element = if ty == Type::Int { Element::I16 } else { Element::of(ty) };
        let storage = self.arrays.known.entry(key).or_insert_with(|| Storage {
            elements: b.array(&name, element, None),
            fields: is_fielded.then(|| b.array(&format!("{name} fields"), Element::I64, None)),
            rank: b.global(&format!("{name} rank"), Type::Int),
            name,
        });
        storage.clone()
    }

    /// The number of elements along each of the first `rank` dimensions.
    pub(super) fn sizes(&mut self, storage: &Storage, rank: usize) -> Vec<Var> {
        let size =
            |dimension| self.b.global(&format!("{} size {dimension}", storage.name), Type::Int);
        (1..=rank).map(size).collect()
    }

    /// The lowest subscript, and whether anything has settled it, if the program can change it.
    pub(super) fn base_variables(&mut self) -> Option<[Var; 2]> {
        let variables = [("option base", Type::Int), ("base is settled", Type::Bool)];
        self.survey.has_option_base.then(|| variables.map(|(name, ty)| self.b.global(name, ty)))
    }

    pub(super) fn base(&mut self) -> Expr {
        self.base_variables().map_or(Expr::Int(0), |[base, _]| base.into())
    }

    pub(super) fn option_base(&mut self, wanted: i64) {
        if let Some([base, is_settled]) = self.base_variables() {
            let is_allowed = !Expr::from(is_settled) | base.compare(Relation::Eq, wanted);
            self.b.check(is_allowed, faults::DUPLICATE_DEFINITION);
            self.b.assign(base, wanted);
            self.b.assign(is_settled, true);
        }
    }

    pub(super) fn subscripts(&mut self, subscripts: &[ast::Expr]) -> Vec<Expr> {
        let subscript = |expr| {
            let value = self.value(expr);
            let subscript = self.rounded(value).expr;
            // It may be read from the very array that a later step makes or assigns.
            self.b.share(subscript)
        };
        subscripts.iter().map(subscript).collect()
    }

    pub(super) fn element(&mut self, name: String, subscripts: Vec<Expr>) -> Slot {
        let ranks = self.survey.ranks.get(&storage_name(name.clone(), true));
        let has_one_rank =
            !self.b.options.interactive && ranks.is_some_and(|ranks| ranks.len() == 1);
        let storage = self.storage(name);
        let mut is_there = self.are_inside(&storage, &subscripts);
        if !has_one_rank {
            is_there = storage.rank.compare(Relation::Eq, subscripts.len() as i64) & is_there;
        }
        let reacher = self.reacher(&storage, subscripts.len());
        self.b.seldom(!is_there, |b| _ = b.call(reacher, subscripts.clone()));
        let sizes = self.sizes(&storage, subscripts.len());
        let dimensions = subscripts.into_iter().zip(sizes).map(|(at, size)| [at, size.into()]);
        storage.slot(arrays::flat_index(&mut self.b, dimensions))
    }

    fn are_inside(&mut self, storage: &Storage, subscripts: &[Expr]) -> Expr {
        let (base, sizes) = (self.base(), self.sizes(storage, subscripts.len()));
        subscripts.iter().zip(sizes).fold(true.into(), |all, (subscript, size)| {
            all & subscript.clone().compare(Relation::Ge, base.clone())
                & subscript.clone().compare(Relation::Lt, size)
        })
    }

    /// The function that fails for subscripts outside the array, unless making it brings them inside.
    fn reacher(&mut self, storage: &Storage, rank: usize) -> FunctionId {
        if let Some(&reacher) = self.arrays.reachers.get(&(storage.name.clone(), rank)) {
            return reacher;
        }
        let parameters: Vec<_> = (0..rank).map(|_| self.b.local("subscript", Type::Int)).collect();
        let reacher = self.b.helper(&format!("reach {}", storage.name), parameters.clone(), None);
        self.arrays.reachers.insert((storage.name.clone(), rank), reacher);

        let outer = self.b.begin(reacher);
        let subscripts: Vec<_> = parameters.into_iter().map(Expr::from).collect();
        for subscript in &subscripts {
            self.subscript(Value::whole(subscript.clone(), -i64::MAX, i64::MAX));
        }
        self.b.check(storage.rank.compare(Relation::Eq, 0), faults::SUBSCRIPT);
        self.create(storage, vec![(IMPLICIT_HIGHEST + 1).into(); rank]);
        let are_inside = self.are_inside(storage, &subscripts);
        self.b.check(are_inside, faults::SUBSCRIPT);
        self.b.exit(Exit::Return(None));
        self.b.go_back(outer);
        reacher
    }

    fn subscript(&mut self, value: Value) -> Expr {
        self.bounded(value, [0, i16::MAX.into()])
    }

    pub(super) fn dim(&mut self, array: &Variable) {
        if array.subscripts.is_empty() {
            return;
        }
        let highest = |expr| {
            let value = self.value(expr);
            self.subscript(value)
        };
        let highest: Vec<_> = array.subscripts.iter().map(highest).collect();
        let (storage, base) = (self.storage(self.types.full_name(&array.name)), self.base());
        self.b.check(storage.rank.compare(Relation::Eq, 0), faults::DUPLICATE_DEFINITION);
        for highest in &highest {
            self.b.check(highest.clone().compare(Relation::Ge, base.clone()), faults::SUBSCRIPT);
        }
        self.create(&storage, highest.into_iter().map(|highest| highest + 1).collect());
    }

    /// Makes an array that does not exist, and gives the number of its elements.
    pub(super) fn create(&mut self, storage: &Storage, sizes: Vec<Expr>) -> Expr {
        let count = arrays::element_count(&mut self.b, sizes.clone(), faults::OUT_OF_MEMORY);
        self.allocate(storage, count.clone());
        self.b.assign(storage.rank, sizes.len() as i64);
        for (variable, size) in self.sizes(storage, sizes.len()).into_iter().zip(sizes) {
            self.b.assign(variable, size);
        }
        self.base_variables()
            .into_iter()
            .for_each(|[_, is_settled]| self.b.assign(is_settled, true));
        count
    }

    fn allocate(&mut self, storage: &Storage, count: Expr) {
        for array in [storage.elements].into_iter().chain(storage.fields) {
            self.b.emit(Op::Allocate(array, count.clone()));
        }
    }

    pub(super) fn erase(&mut self, array: &Variable) {
        let storage = self.storage(self.types.full_name(&array.name));
        self.b.check(storage.rank.compare(Relation::Ne, 0), faults::ILLEGAL_CALL);
        self.remove(&storage);
    }

    fn remove(&mut self, storage: &Storage) {
        for variable in self.sizes(storage, 1).into_iter().chain([storage.rank]) {
            self.b.assign(variable, 0);
        }
        self.allocate(storage, 0.into());
    }

    /// The arrays' part of `CLEAR`.
    pub(super) fn erase_all(&mut self) {
        for storage in self.arrays.known.clone().values() {
            self.remove(storage);
        }
        for variable in self.base_variables().into_iter().flatten() {
            self.b.assign(variable, Expr::zero(variable.ty));
        }
    }
}
