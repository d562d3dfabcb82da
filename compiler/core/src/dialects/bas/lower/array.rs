//! Arrays: flat storage in row order, with the shape in ordinary variables.

use bascc_runtime::internal::MAX_ELEMENTS;

use super::expression::wrapping;
use super::variable::Slot;
use super::{Lowering, faults};
use crate::dialects::bas::syntax::ast::{self, Type, Variable};
use crate::ir::{self, Array, Binary, Element, Expr, Op, Place, Relation, Var};
use crate::kit::arrays;

#[derive(Clone)]
pub(super) struct Shape {
    /// How many of the sizes count. An array that is not dimensioned has 0.
    pub rank: Expr,
    /// The lowest subscript.
    pub base: Expr,
    /// The number of elements along each dimension.
    pub sizes: Vec<Expr>,
}

/// Where an array's elements are.
#[derive(Clone, Copy)]
pub(super) struct Store {
    pub ty: Type,
    pub values: Array,
    /// See [`Slot::field`].
    pub fields: Option<Array>,
}

impl Store {
    pub fn slot(self, index: Expr) -> Slot {
        Slot {
            field: self.fields.map(|fields| Place::Element(fields, index.clone())),
            place: Place::Element(self.values, index),
            ty: self.ty,
        }
    }

    pub fn arrays(self) -> impl Iterator<Item = Array> {
        [self.values].into_iter().chain(self.fields)
    }
}

impl<'a> Lowering<'a> {
    pub(super) fn base_variable(&mut self) -> Var {
        self.b.global("option base", ir::Type::Int)
    }

    pub(super) fn option_base(&mut self, base: &'a ast::Expr) {
        let base = self.integer(base);
        let is_for_all =
            self.survey.base_options == 1 && self.comes_first() && self.arrays.is_empty();
        if is_for_all && base.is_constant() {
            self.base = base;
        } else {
            let variable = self.base_variable();
            self.b.assign(variable, base);
        }
    }

    pub(super) fn store(&mut self, name: &'a str) -> Store {
        self.arrays.entry(name).or_default();
        let ty = Type::of_name(name);
        self.named_store(name, ty, self.may_be_fielded(name, ty, true))
    }

    pub(super) fn named_store(&mut self, name: &str, ty: Type, is_fielded: bool) -> Store {
        Store {
            ty,
            values: self.b.array(name, Element::of(ty.into()), None),
            fields: is_fielded.then(|| self.b.array(&format!("{name} fields"), Element::I64, None)),
        }
    }

    fn property(&mut self, name: &str, property: &str) -> Var {
        self.b.global(&format!("{name} {property}"), ir::Type::Int)
    }

    fn size(&mut self, name: &str, dimension: usize) -> Var {
        self.property(name, &format!("size {}", dimension + 1))
    }

    /// The present shape of an array, with the sizes of its first `dimensions`.
    pub(super) fn shape(&mut self, name: &str, dimensions: usize) -> Shape {
        if let Some(Some(known)) = self.arrays.get(name) {
            let mut shape = known.clone();
            shape.sizes.resize(dimensions, 0.into());
            return shape;
        }
        Shape {
            rank: self.property(name, "rank").into(),
            base: match self.base.is_constant() {
                true => self.base.clone(),
                false => self.property(name, "base").into(),
            },
            sizes: (0..dimensions).map(|dimension| self.size(name, dimension).into()).collect(),
        }
    }

    pub(super) fn element(&mut self, name: &'a str, subscripts: Vec<Expr>) -> Slot {
        let store = self.store(name);
        let Shape { rank, base, sizes } = self.shape(name, subscripts.len());
        self.b.check(rank.compare(Relation::Eq, subscripts.len() as i64), faults::RANK);
        let dimensions = subscripts.into_iter().zip(sizes).map(|(subscript, size)| {
            let offset = self.b.share(wrapping(subscript, Binary::Sub, base.clone()));
            let is_inside = offset.clone().compare(Relation::Ge, 0)
                & offset.clone().compare(Relation::Lt, size.clone());
            self.b.check(is_inside, faults::INDEX);
            [offset, size]
        });
        let dimensions: Vec<_> = dimensions.collect();
        store.slot(arrays::flat_index(&mut self.b, dimensions))
    }

    pub(super) fn dim(&mut self, array: &'a Variable) {
        let name = array.name.as_str();
        let shape = self.requested_shape(&array.subscripts, None);
        let rank = self.property(name, "rank");
        self.b.check(rank.compare(Relation::Eq, 0), faults::REDIMENSION);
        self.reshape(name, &shape);
        if self.comes_first() && self.survey.is_permanent(name) {
            let mut known = self.shape(name, shape.sizes.len());
            known.rank = shape.rank;
            for (variable, size) in known.sizes.iter_mut().zip(shape.sizes) {
                if size.is_constant() {
                    *variable = size;
                }
            }
            self.arrays.insert(name, Some(known));
        }
    }

    /// The shape whose highest subscripts are `bounds` and then `extra`.
    pub(super) fn requested_shape(&mut self, bounds: &'a [ast::Expr], extra: Option<i64>) -> Shape {
        let bounds = self.operands(bounds).into_iter().chain(extra.map(Into::into));
        let base = self.base.clone();
        let size = |bound| {
            let bound = self.rounded(bound);
            let bound = self.b.share(bound);
            self.b.check(bound.clone().compare(Relation::Ge, base.clone()), faults::DIMENSION);
            let last = self.b.share(wrapping(bound, Binary::Sub, base.clone()));
            self.b.check(last.clone().within(0, MAX_ELEMENTS), faults::MEMORY);
            self.b.hold(wrapping(last, Binary::Add, 1.into()))
        };
        let sizes: Vec<_> = bounds.map(size).collect();
        Shape { rank: (sizes.len() as i64).into(), base, sizes }
    }

    /// Gives an array `shape`, whose parts must not depend on its present one, and fills it with
    /// zeros. If that fails, the array is left without dimensions.
    pub(super) fn reshape(&mut self, name: &'a str, shape: &Shape) {
        let store = self.store(name);
        let rank = self.property(name, "rank");
        self.b.assign(rank, 0);
        self.allocate(store, shape);
        self.set_shape(name, shape);
    }

    pub(super) fn allocate(&mut self, store: Store, shape: &Shape) {
        let count = arrays::element_count(&mut self.b, shape.sizes.clone(), faults::MEMORY);
        for array in store.arrays() {
            self.b.emit(Op::Allocate(array, count.clone()));
        }
    }

    pub(super) fn set_shape(&mut self, name: &str, shape: &Shape) {
        for (dimension, size) in shape.sizes.iter().enumerate() {
            let variable = self.size(name, dimension);
            self.b.assign(variable, size.clone());
        }
        if !self.base.is_constant() {
            let base = self.property(name, "base");
            self.b.assign(base, shape.base.clone());
        }
        let rank = self.property(name, "rank");
        self.b.assign(rank, shape.rank.clone());
    }

    pub(super) fn erase(&mut self, name: &'a str) {
        let rank = self.property(name, "rank");
        self.b.assign(rank, 0);
        let store = self.store(name);
        self.release(store);
    }

    pub(super) fn release(&mut self, store: Store) {
        for array in store.arrays() {
            self.b.emit(Op::Allocate(array, 0.into()));
        }
    }
}
