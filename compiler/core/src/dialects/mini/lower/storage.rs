//! Numeric variables and arrays: `DIM`, subscripts and `DTA`.
//!
//! An array's sizes are variables, zero until its `DIM`, so that one check finds both a subscript
//! out of range and a missing `DIM`. Elements lie row by row.

use std::collections::HashMap;

use super::Lowering;
use crate::dialects::mini::syntax::ast::{self, Statement, Variable};
use crate::ir::{Array, Element, Expr, Fault, Op, Place, Relation, Type, Var};
use crate::kit::integer::arithmetic::Arithmetic;
use crate::syntax::ast::ExprKind;
use crate::syntax::line::Line;

pub(super) const LARGEST_SIZE: i64 = 255;
pub(super) const BAD_SIZE: Fault = Fault::new("11", "a DIM size must be from 1 to 255");
const BAD_SUBSCRIPT: Fault = Fault::new("11", "subscript out of range, or array without a DIM");
const PAST_ARRAY: Fault = Fault::new("11", "DTA runs past the end of the array");
const INTO_ARRAY: Fault = Fault::new("11", "DTA runs into an array");
const PAST_Z: Fault = Fault::new("11", "DTA runs past Z");

/// One size for each dimension.
pub(super) type Sizes = Vec<i64>;

pub(super) fn fixed_sizes(lines: &[Line<Statement>]) -> HashMap<&str, Sizes> {
    let mut sizes: HashMap<&str, Option<Sizes>> = HashMap::new();
    for statement in lines.iter().flat_map(|line| &line.statements) {
        let Statement::Dim(variables) = statement else {
            continue;
        };
        for variable in variables {
            let literal = |size: &ast::Expr| match size.kind {
                ExprKind::Integer(size @ 1..=LARGEST_SIZE) => Some(size),
                _ => None,
            };
            let given: Option<Sizes> = variable.subscripts.iter().map(literal).collect();
            let known = sizes.entry(&variable.name).or_insert_with(|| given.clone());
            known.take_if(|known| given.as_ref() != Some(known));
        }
    }
    let known = sizes.into_iter();
    known.filter_map(|(name, sizes)| Some((name, sizes?))).collect()
}

/// An array has either a length, or rows and columns.
struct Storage {
    elements: Array,
    length: Var,
    rows: Var,
    columns: Var,
    /// How far apart the rows are: the number of columns, as a constant if that is known.
    stride: Expr,
    is_fixed: bool,
}

impl Lowering<'_> {
    fn storage(&mut self, name: &str) -> Storage {
        let fixed = self.fixed.get(name);
        let count = fixed.map(|sizes| sizes.iter().product::<i64>() as usize);
        let [length, rows, columns] = ["length", "rows", "columns"]
            .map(|size| self.b.global(&format!("{name}_{size}"), Type::Int));
        Storage {
            elements: self.b.array(name, Element::I16, count),
            length,
            rows,
            columns,
            stride: match fixed.map(Vec::as_slice) {
                Some(&[_, columns]) => columns.into(),
                _ => columns.into(),
            },
            is_fixed: fixed.is_some(),
        }
    }

    /// A `DIM` that gives an array the sizes it has keeps its values: programs share them that way.
    pub(super) fn dim(&mut self, variable: &Variable) {
        let sizes = self.operands(&variable.subscripts);
        for size in &sizes {
            self.b.check(size.clone().within(1, LARGEST_SIZE), BAD_SIZE);
        }
        let (length, rows, columns) = match (variable.name.starts_with('#'), &sizes[..]) {
            (true, _) => return self.dim_text(&variable.name, sizes[0].clone()),
            (_, [rows, columns]) => (Expr::Int(0), rows.clone(), columns.clone()),
            _ => (sizes[0].clone(), Expr::Int(0), Expr::Int(0)),
        };
        let storage = self.storage(&variable.name);
        let count = length.clone() + rows.clone() * columns.clone();
        let sizes = [(storage.length, length), (storage.rows, rows), (storage.columns, columns)];
        if !storage.is_fixed {
            let changes = sizes.iter().map(|(old, new)| old.compare(Relation::Ne, new.clone()));
            let changed = changes.fold(Expr::Bool(false), |any, change| any | change);
            self.b.when(changed, |b| b.emit(Op::Allocate(storage.elements, count)));
        }
        sizes.into_iter().for_each(|(variable, size)| self.b.assign(variable, size));
    }

    /// Evaluates `exprs` into values that later assignments leave alone.
    pub(super) fn operands(&mut self, exprs: &[ast::Expr]) -> Vec<Expr> {
        let values = exprs.iter().map(|expr| {
            let value = self.number(expr);
            self.b.hold(value)
        });
        values.collect()
    }

    pub(super) fn place(&mut self, variable: &Variable) -> Place {
        if variable.subscripts.is_empty() {
            return self.b.global(&variable.name, Type::Int).into();
        }
        let (storage, subscripts) = self.checked_subscripts(variable);
        storage.element(&subscripts)
    }

    fn checked_subscripts(&mut self, variable: &Variable) -> (Storage, Vec<Expr>) {
        let subscripts = self.operands(&variable.subscripts);
        let storage = self.storage(&variable.name);
        let sizes = match subscripts.len() {
            1 => vec![storage.length.into()],
            _ => vec![storage.rows.into(), storage.stride.clone()],
        };
        for (subscript, size) in subscripts.iter().zip(sizes) {
            self.b.check(subscript.clone().within(1, size), BAD_SUBSCRIPT);
        }
        (storage, subscripts)
    }

    /// Assigns `values` to `first` and the variables or elements that follow it.
    pub(super) fn data(&mut self, first: &Variable, values: &[ast::Expr]) {
        if first.subscripts.is_empty() {
            return self.data_for_scalars(&first.name, values);
        }
        let (storage, start) = self.checked_subscripts(first);
        for (step, value) in (0..).zip(values) {
            let value = self.number(value);
            let (subscripts, size) = match &start[..] {
                // The first subscript runs fastest.
                [row, column] => {
                    let down = self.b.share(row.clone() - 1 + step);
                    let column = self.b.share(column.clone() + down.clone() / storage.rows);
                    (vec![down % storage.rows + 1, column], storage.columns)
                }
                _ => (vec![start[0].clone() + step], storage.length),
            };
            let last = subscripts[subscripts.len() - 1].clone();
            self.b.check(last.compare(Relation::Le, size), PAST_ARRAY);
            self.b.assign(storage.element(&subscripts), value);
        }
    }

    fn data_for_scalars(&mut self, first: &str, values: &[ast::Expr]) {
        let mut names = ('A'..='Z').map(String::from).skip_while(|name| name != first);
        for value in values {
            let value = self.number(value);
            let Some(name) = names.next() else {
                return self.b.fail(PAST_Z);
            };
            let Storage { length, rows, .. } = self.storage(&name);
            self.b.check((length + rows).compare(Relation::Eq, 0), INTO_ARRAY);
            let variable = self.b.global(&name, Type::Int);
            self.b.assign(variable, value);
        }
    }
}

impl Storage {
    fn element(&self, subscripts: &[Expr]) -> Place {
        let offsets = subscripts.iter().map(|subscript| subscript.clone() - 1);
        let index = offsets.fold(Expr::Int(0), |row, column| row * self.stride.clone() + column);
        Place::Element(self.elements, index)
    }
}
